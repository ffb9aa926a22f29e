library_sources += files(
  'arithmetic.cpp',
  'behaviour.cpp',
  'conditioning.cpp',
  'domain.cpp',
  'elementary.cpp',
  'expander.cpp',
  'expansion.cpp',
  'order.cpp',
  'pieces.cpp',
  'samples.cpp',
  'stirling.cpp',
  'zeros.cpp',
)
