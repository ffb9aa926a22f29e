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
