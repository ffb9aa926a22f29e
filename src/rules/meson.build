library_sources += files(
  'automatic_pieces.cpp',
  'ball_gauss.cpp',
  'ball_sampler.cpp',
  'hypotheses.cpp',
  'option_checks.cpp',
  'precision.cpp',
  'recipe.cpp',
  'rule.cpp',
  'run_automatic_in_double.cpp',
  'run_automatic_in_mpfr.cpp',
  'run_automatic_in_quad.cpp',
  'run_in_balls.cpp',
  'run_in_quad.cpp',
)
subdir('sweep')
