library_sources += files(
  'algebra.cpp',
  'arithmetic.cpp',
  'bessel.cpp',
  'constant.cpp',
  'evaluator.cpp',
  'functions.cpp',
  'node.cpp',
  'print.cpp',
  'problem_checks.cpp',
  'program.cpp',
  'root.cpp',
  'series_evaluator.cpp',
  'series_functions.cpp',
  'special_values.cpp',
)
library_sources += files('lexer.cpp', 'parse.cpp', 'constant_list.cpp', 'vocabulary.cpp')
