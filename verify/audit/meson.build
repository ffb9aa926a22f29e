library_sources += files('audit.cpp', 'study.cpp')
