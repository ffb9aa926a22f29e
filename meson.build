project(
  'oscquad',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: [
    'cpp_std=gnu++20',
    'warning_level=3',
    'optimization=2',
    'debug=false',
    'pkgconfig.relocatable=true',
  ],
)

cpp = meson.get_compiler('cpp')
# Boost's float128 needs the GNU dialect. Each target says so, because a parent project's cpp_std replaces ours.
dialect = ['cpp_std=gnu++20']
# Before version 1, a minor release may change the binary interface.
version_parts = meson.project_version().split('.')
abi_version = version_parts[0] == '0' ? '0.' + version_parts[1] : version_parts[0]

public_includes = include_directories('include')
oscquad_rules_dep = declare_dependency(include_directories: public_includes)
meson.override_dependency('oscquad-rules', oscquad_rules_dep)

rules_only = get_option('rules_only')
command_option = get_option('command').require(not rules_only, error_message: 'rules_only leaves it out')
with_command = command_option.disable_auto_if(meson.is_subproject()).allowed()
tests_option = get_option('tests').require(with_command, error_message: 'the tests need the command')
tests_option = tests_option.disable_auto_if(meson.is_subproject())
with_python = get_option('python').require(not rules_only, error_message: 'rules_only leaves it out').allowed()

if rules_only
  subdir('tools/packaging')
  subdir_done()
endif

subdir('tools/packaging/dependencies')

private_includes = include_directories('src', 'verify')
tool_includes = [private_includes, include_directories('tools')]
# A clean build spends much of its time on system headers, so files are compiled in batches. That would defeat ccache.
in_batches = []
if not cpp.cmd_array()[0].endswith('ccache') and get_option('unity') == 'off'
  in_batches = ['unity=on', 'unity_size=10']
endif
library_sources = []

subdir('src/ball')
subdir('src/parallel')
subdir('src/plot')
subdir('src/functions')
subdir('src/expression')
subdir('src/local')
subdir('verify/reference')
subdir('src/rules')
subdir('verify/audit')
subdir('verify/theorems')
subdir('verify/study')

# The code is compiled once, here. Our own programs link it statically, which makes them start sooner.
oscquad_objects = static_library(
  'oscquad_objects',
  library_sources,
  pic: true,
  # Without this, position-independent code may not inline its own functions.
  cpp_args: cpp.get_supported_arguments('-fno-semantic-interposition'),
  link_whole: wave_libraries,
  include_directories: [public_includes, private_includes],
  dependencies: [library_deps, boost],
  override_options: dialect + in_batches,
)
interface_deps = [oscquad_rules_dep, library_deps, boost]
oscquad_static_dep = declare_dependency(link_with: oscquad_objects, dependencies: interface_deps)

oscquad_dep = oscquad_static_dep
if get_option('install_library')
  oscquad_library = library(
    'oscquad',
    link_whole: oscquad_objects,
    link_args: cpp.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
    dependencies: library_deps,
    version: meson.project_version(),
    soversion: abi_version,
    install: true,
  )
  oscquad_dep = declare_dependency(link_with: oscquad_library, dependencies: interface_deps)
endif
meson.override_dependency('oscquad', oscquad_dep)

if with_command or with_python
  subdir('tools/request')
endif

if with_command
  subdir('tools/rows')
  subdir('tools/cli')
  # Declared here so that it is built as build/oscquad.
  oscquad_command = executable(
    'oscquad',
    [cli_sources, rows_sources],
    cpp_args: '-DOSCQUAD_VERSION="@0@"'.format(meson.project_version()),
    dependencies: [request_dep, cli11, csv, fmt, json, dependency('iconv')],
    # Binding every symbol at the start is cheaper than binding each on its first call.
    link_args: cpp.get_supported_link_arguments('-Wl,-z,now'),
    override_options: dialect + in_batches,
    install: true,
  )
  meson.override_find_program('oscquad', oscquad_command)
  subdir('tools/bench')
endif

if with_python
  subdir('tools/python/oscquad')
endif

subdir('tools/packaging')
if tests_option.allowed()
  subdir('tests')
endif
