library_sources += files('audit.cpp')
