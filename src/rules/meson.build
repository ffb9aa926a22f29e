library_sources += files(
  'automatic_pieces.cpp',
  'ball_gauss.cpp',
  'expression_rule.cpp',
  'hypotheses.cpp',
  'option_checks.cpp',
  'own_rule.cpp',
  'phase_pieces.cpp',
  'recipe.cpp',
  'run_automatic.cpp',
  'run_own_rule.cpp',
  'run_recipe.cpp',
  'sampler.cpp',
)
subdir('sweep')
