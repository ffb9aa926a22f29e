library_sources += files('ball.cpp', 'rational.cpp')
library_sources += files('binary_format.cpp', 'decimal.cpp')
