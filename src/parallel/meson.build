library_sources += files('ordered_map.cpp')
