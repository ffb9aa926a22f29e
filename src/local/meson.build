library_sources += files(
  'behaviour.cpp',
  'conditioning.cpp',
  'domain.cpp',
  'elementary.cpp',
  'expander.cpp',
  'expansion.cpp',
  'expansion_arithmetic.cpp',
  'order.cpp',
  'pieces.cpp',
  'samples.cpp',
  'zeros.cpp',
)
