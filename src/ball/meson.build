library_sources += files('ball.cpp', 'binary_format.cpp', 'decimal.cpp', 'precision.cpp', 'rational.cpp', 'series.cpp')
