library_sources += files('line_plot.cpp')
