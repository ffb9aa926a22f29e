plot_sources = files('line_plot.cpp', 'panels.cpp')
