library_sources += files(
  'cell_replay.cpp',
  'claim.cpp',
  'errata.cpp',
  'grids.cpp',
  'judge.cpp',
  'measure.cpp',
  'norms.cpp',
  'paper.cpp',
  'printed_cells.cpp',
  'subject.cpp',
  'tables.cpp',
  'verify.cpp',
)
