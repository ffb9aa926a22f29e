library_sources += files(
  'arithmetic.cpp',
  'behaviour.cpp',
  'elementary.cpp',
  'expander.cpp',
  'expansion.cpp',
  'order.cpp',
  'pieces.cpp',
  'zeros.cpp',
)
