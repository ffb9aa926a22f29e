executable(
  'bench',
  files('../cli/plot.cpp', 'arb_peer.cpp', 'certified.cpp', 'main.cpp', 'measure.cpp'),
  cpp_args: '-DOSCQUAD_COMMAND="@0@"'.format(oscquad_command.full_path()),
  include_directories: private_includes,
  dependencies: [oscquad_dep, dependency('fmt')],
)
