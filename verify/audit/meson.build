library_sources += files('audit.cpp', 'check.cpp', 'condition.cpp', 'diagnosis.cpp', 'nearest.cpp', 'rounding.cpp')
