library_sources += files('audit.cpp', 'check.cpp', 'condition.cpp', 'diagnosis.cpp', 'rounding.cpp')
