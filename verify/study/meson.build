library_sources += files(
  'figure.cpp',
  'floor.cpp',
  'law.cpp',
  'stated_shape.cpp',
  'study.cpp',
  'text.cpp',
  'trials.cpp',
)
