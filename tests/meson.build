test_includes = [include_directories('.'), tool_includes]
# The library does the tests' heavy work, and Catch2's macros compile several times faster without optimisation.
# Most of the rest goes on headers, so the files of a program are compiled as one.
test_options = dialect + ['optimization=0', 'unity=on', 'unity_size=100']

test_support = static_library(
  'test_support',
  files('support/csv.cpp', 'support/main.cpp', 'support/manual.cpp', 'support/process.cpp'),
  cpp_args: [
    '-DOSCQUAD_TEST_DATA="@0@"'.format(meson.current_source_dir() / 'data'),
    '-DOSCQUAD_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: catch2,
  override_options: test_options,
  build_by_default: false,
)

# Each ```cpp block of the manual is a whole program. It is built as tests/PAGE_example_N, and must run with success.
fs = import('fs')
examples = {}
foreach title : ['../README', 'automatic', 'check', 'claims', 'library', 'own-work', 'rules', 'study', 'sweeps']
  page = '../docs' / title
  blocks = fs.read(page + '.md').split('```cpp\n')
  foreach n : range(1, blocks.length())
    name = '@0@_example_@1@'.format(fs.name(title).to_lower(), n)
    source = custom_target(
      input: page + '.md',
      output: name + '.cpp',
      command: ['awk', '/^```/ { inside = /^```cpp/ && ++block == @0@; next } inside'.format(n), '@INPUT@'],
      capture: true,
    )
    code = blocks[n].split('```')[0]
    program = executable(
      name,
      source,
      dependencies: [oscquad_static_dep, code.contains('<gsl/') ? gsl : [], code.contains('<catch2/') ? catch2 : []],
      override_options: dialect + ['optimization=0'],
      build_by_default: false,
    )
    examples += {name: program}
    test(name, program, suite: 'examples')
  endforeach
endforeach

# Each entry becomes build/tests/test_NAME. Its keys:
#   sources       the files
#   suite         'core', the default, also runs under the sanitizers
#   dependencies  libraries beside oscquad and Catch2
#   programs      programs that the tests run
test_programs = {
  'expression': {
    'sources': files(
      'ball/decimal_test.cpp',
      'expression/enclosure_test.cpp',
      'expression/parse_test.cpp',
      'expression/simplify_test.cpp',
      'expression/wide_boxes_test.cpp',
      'expression/zero_test_test.cpp',
      'functions/forms_test.cpp',
      'functions/records_test.cpp',
      'local/expansion_test.cpp',
      'local/pieces_test.cpp',
      'parallel/ordered_map_test.cpp',
    ),
  },
  'reference': {
    'sources': files(
      'audit/check_test.cpp',
      'audit/rounding_test.cpp',
      'reference/bounds_test.cpp',
      'reference/cases_test.cpp',
      'reference/contract_test.cpp',
      'reference/cuts_test.cpp',
      'reference/divergence_test.cpp',
      'reference/domain_test.cpp',
      'reference/leg_series_test.cpp',
      'reference/properties_test.cpp',
      'theorems/claim_file_test.cpp',
      'theorems/claims_test.cpp',
      'theorems/explicit_test.cpp',
    ),
  },
  'rules': {
    'sources': files(
      'rules/automatic_test.cpp',
      'rules/callables_test.cpp',
      'rules/clenshaw_curtis_test.cpp',
      'rules/expressions_test.cpp',
      'rules/named_rules_test.cpp',
      'rules/own_rule_test.cpp',
      'rules/panel_test.cpp',
      'rules/phases_test.cpp',
      'rules/scalars_test.cpp',
      'study/law_test.cpp',
      'study/study_test.cpp',
    ),
  },
  'remainders': {
    'sources': files(
      'audit/error_bounds_test.cpp',
      'expression/near_misses_test.cpp',
      'functions/special_bounds_test.cpp',
      'local/remainders_test.cpp',
      'reference/truncation_test.cpp',
      'rules/wide_balls_test.cpp',
    ),
  },
  'sweep': {
    'sources': files(
      'sweep/expressions_test.cpp',
      'sweep/plan_test.cpp',
      'sweep/waves_test.cpp',
    ),
  },
  'cases': {
    'sources': files(
      'reference/special_test.cpp',
      'reference/stubborn_test.cpp',
      'reference/transforms_test.cpp',
      'rules/automatic_cases_test.cpp',
      'rules/paper_tables_test.cpp',
      'theorems/tables_test.cpp',
    ),
    'suite': 'cases',
  },
  'files': {
    'sources': files(
      '../tools/rows/cell_text.cpp',
      '../tools/rows/numbers.cpp',
      'cli/file_forms_test.cpp',
      'cli/integrate_rows_test.cpp',
      'cli/numbers_test.cpp',
      'cli/requests_test.cpp',
    ),
    'suite': 'command',
    'dependencies': request_dep,
    'programs': [oscquad_command],
  },
  'command': {
    'sources': files(
      'cli/check_test.cpp',
      'cli/integrands_page_test.cpp',
      'cli/integrate_test.cpp',
      'cli/rule_test.cpp',
      'cli/study_test.cpp',
      'cli/sweep_test.cpp',
      'cli/verify_test.cpp',
    ),
    'suite': 'command',
    'dependencies': json,
    'programs': [oscquad_command, examples['readme_example_1'], examples['check_example_1']],
  },
}

foreach name, entry : test_programs
  program = executable(
    'test_' + name,
    entry['sources'],
    include_directories: test_includes,
    link_with: test_support,
    dependencies: [oscquad_static_dep, catch2, entry.get('dependencies', [])],
    override_options: test_options,
    build_by_default: false,
  )
  test(name, program, suite: entry.get('suite', 'core'), depends: entry.get('programs', []), timeout: 600)
endforeach

if with_python
  # Some of these tests run the manual's commands and programs.
  programs = [oscquad_command]
  foreach name, program : examples
    programs += program
  endforeach
  test(
    'python',
    python,
    args: ['-m', 'pytest', '--quiet', '--color=no'],
    env: {'PYTHONPATH': meson.project_build_root() / 'tools/python'},
    workdir: meson.project_source_root(),
    suite: 'python',
    depends: python_package + programs,
    timeout: 600,
  )
endif
