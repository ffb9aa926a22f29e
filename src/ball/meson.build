library_sources += files('ball.cpp', 'binary_format.cpp', 'decimal.cpp', 'rational.cpp', 'series.cpp')
