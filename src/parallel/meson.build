library_sources += files('ordered_map.cpp', 'ordered_stream.cpp')
