library_sources += files(
  'ball_gauss.cpp',
  'ball_sampler.cpp',
  'hypotheses.cpp',
  'recipe.cpp',
  'rule.cpp',
  'run_in_balls.cpp',
  'run_in_quad.cpp',
)
# Without quadmath, scalar/quad.hpp falls back to Boost's software type.
library_deps += [dependency('boost'), cpp.find_library('quadmath', required: false)]
