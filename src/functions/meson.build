library_sources += files('derivatives.cpp', 'enclose.cpp', 'powers.cpp', 'table.cpp')
# The families.
library_sources += files(
  'airy.cpp',
  'bessel.cpp',
  'error.cpp',
  'exponential.cpp',
  'gamma.cpp',
  'hyperbolic.cpp',
  'inverse.cpp',
  'piecewise.cpp',
  'sinc.cpp',
  'trigonometric.cpp',
)
