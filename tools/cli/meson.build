cli_sources = files(
  'arguments.cpp',
  'command_line.cpp',
  'destination.cpp',
  'integrate.cpp',
  'integrate_record.cpp',
  'integrate_rows.cpp',
  'main.cpp',
  'output.cpp',
  'plot.cpp',
  'problem_options.cpp',
  'rule.cpp',
  'rule_auto.cpp',
  'rule_options.cpp',
  'rule_sweep.cpp',
  'study.cpp',
  'study_design.cpp',
  'tables.cpp',
)
cli_sources += files('check.cpp', 'check_report.cpp', 'claim_records.cpp', 'claim_report.cpp', 'verify.cpp')
cli_deps = [oscquad_static_dep, cli11, csv, fmt, json, dependency('iconv')]
subdir('table')
