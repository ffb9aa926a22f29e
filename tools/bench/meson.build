executable(
  'bench',
  files(
    'arb_peer.cpp',
    'automatic.cpp',
    'automatic_precise.cpp',
    'certified.cpp',
    'main.cpp',
    'measure.cpp',
    'rows.cpp',
    'special.cpp',
    'sweep.cpp',
    'time_plot.cpp',
  ),
  cpp_args: [
    '-DOSCQUAD_COMMAND="@0@"'.format(oscquad_command.full_path()),
    '-DOSCQUAD_SOURCE="@0@"'.format(meson.project_source_root()),
  ],
  include_directories: tool_includes,
  dependencies: [oscquad_static_dep, fmt],
  override_options: dialect,
  # Only the benchmarks need GSL, and tools/bench/run may install it after the build is configured.
  link_args: '-lgsl',
  build_by_default: false,
)
