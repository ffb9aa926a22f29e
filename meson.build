project(
  'oscquad',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  # Boost's float128 needs the GNU dialect.
  default_options: ['cpp_std=gnu++20', 'warning_level=3', 'optimization=2', 'debug=false'],
)

cpp = meson.get_compiler('cpp')

ball_deps = [dependency('mpfr'), dependency('gmp')]
# Before 3.1, FLINT has no usable pkg-config file.
flint = dependency('flint', version: '>=3.1', method: 'pkg-config', required: false)
if not flint.found()
  flint = cpp.find_library('flint')
  if not cpp.has_header('flint/acb.h')
    arb = cpp.find_library('flint-arb', required: false)
    ball_deps += arb.found() ? arb : cpp.find_library('arb')
  endif
endif
ball_deps += flint

public_includes = include_directories('include')
private_includes = include_directories('src', 'verify')
library_deps = ball_deps + [dependency('threads')]
library_sources = []

subdir('src/ball')
subdir('src/expression')
subdir('src/local')
subdir('verify/reference')
subdir('src/parallel')
subdir('src/rules')
subdir('src/sweep')
subdir('verify/audit')
subdir('verify/theorems')

oscquad_library = static_library(
  'oscquad',
  library_sources,
  link_whole: wave_libraries,
  include_directories: [public_includes, private_includes],
  dependencies: library_deps,
)
oscquad_dep = declare_dependency(
  link_with: oscquad_library,
  include_directories: public_includes,
  dependencies: library_deps,
)

subdir('tools/cli')
# Declared here so that it is built as build/oscquad.
oscquad_command = executable(
  'oscquad',
  cli_sources,
  cpp_args: '-DOSCQUAD_VERSION="@0@"'.format(meson.project_version()),
  include_directories: private_includes,
  dependencies: cli_deps,
  # Binding every symbol at the start is cheaper than binding each on its first call.
  link_args: cpp.get_supported_link_arguments('-Wl,-z,now'),
  install: true,
)

subdir('tools/bench')
subdir('tests')
