library_sources += files('audit.cpp', 'study.cpp')
library_sources += files('../theorems/tables.cpp', '../theorems/tables_printed.cpp', '../theorems/tables_replay.cpp')
