library_sources += files('ball.cpp', 'rational.cpp')
library_sources += files('decimal.cpp')
