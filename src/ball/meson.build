library_sources += files('ball.cpp', 'rational.cpp')
