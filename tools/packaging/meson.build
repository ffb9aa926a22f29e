if with_command
  custom_target(
    output: 'oscquad.1',
    command: [find_program('manual_page.py'), oscquad_command],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

if not get_option('install_library')
  subdir_done()
endif

install_subdir('../../include/oscquad', install_dir: get_option('includedir'))

pkgconfig = import('pkgconfig')
pkgconfig.generate(
  name: 'oscquad-rules',
  description: 'Header-only Filon rules for highly oscillatory integrals',
  version: meson.project_version(),
)

cmake_directory = get_option('libdir') / 'cmake' / 'oscquad'
cmake_values = {
  'VERSION': meson.project_version(),
  'CMAKE_DIRECTORY': get_option('prefix') / cmake_directory,
  'INCLUDE_DIRECTORY': get_option('prefix') / get_option('includedir'),
}
cmake_files = ['oscquad-config.cmake', 'oscquad-config-version.cmake']

if not rules_only
  # The headers call Arb and MPFR inline, so a user's program links them too.
  pkgconfig.generate(
    oscquad_library,
    description: 'Proved values of highly oscillatory integrals, and Filon rules',
    libraries: library_deps,
  )
  cmake_files += 'oscquad-library.cmake'
  cmake_values += {
    'LIBRARY_FILE': import('fs').name(oscquad_library.full_path()),
    'LIBRARY_TYPE': get_option('default_library') == 'static' ? 'STATIC' : 'SHARED',
    'ARB': arb_name,
    'QUADMATH': quadmath.found() ? 'quadmath' : '',
  }
endif

foreach name : cmake_files
  configure_file(input: 'cmake' / name + '.in', output: name, configuration: cmake_values, install_dir: cmake_directory)
endforeach
