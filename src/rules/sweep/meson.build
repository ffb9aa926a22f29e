library_sources += files(
  'automatic_sweep.cpp',
  'band.cpp',
  'bisection.cpp',
  'callable_sweep.cpp',
  'dispatch.cpp',
  'lobatto_rows.cpp',
  'octave_table.cpp',
  'panel_fits.cpp',
  'singular_end.cpp',
  'wide_list.cpp',
)

# The inner loop is built once for each instruction set, and dispatch.cpp chooses at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f']}
endif
wave_libraries = []
foreach name, flags : instruction_sets
  wave_libraries += static_library(
    'waves_' + name,
    'waves_@0@.cpp'.format(name),
    # The phase reduction needs each product rounded as written.
    cpp_args: flags + ['-ffp-contract=off'],
    pic: true,
    include_directories: private_includes,
    override_options: dialect,
  )
endforeach
