node_table = custom_target(
  output: 'node_table.inc',
  capture: true,
  command: executable(
    'tabulate_nodes',
    'tabulate_nodes.cpp',
    include_directories: [public_includes, private_includes],
    dependencies: ball_deps,
    override_options: dialect,
  ),
)

library_sources += node_table
library_sources += files(
  'attempt.cpp',
  'ellipse.cpp',
  'enclosure_text.cpp',
  'end_series.cpp',
  'ends.cpp',
  'gauss_nodes.cpp',
  'integrate.cpp',
  'leg_series.cpp',
  'lift.cpp',
  'path.cpp',
  'planner.cpp',
  'range.cpp',
  'regular.cpp',
  'scout.cpp',
  'segment.cpp',
  'stationary.cpp',
  'tail.cpp',
  'wave_function.cpp',
  'waves.cpp',
)
