library_sources += files(
  'claim.cpp',
  'errata.cpp',
  'grids.cpp',
  'judge.cpp',
  'measure.cpp',
  'norms.cpp',
  'paper.cpp',
  'subject.cpp',
  'verify.cpp',
)
library_sources += files('tables.cpp', 'tables_printed.cpp', 'tables_replay.cpp')
