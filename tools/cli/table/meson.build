cli_sources += files(
  'cells.cpp',
  'columns.cpp',
  'decimal_marks.cpp',
  'encoding.cpp',
  'header.cpp',
  'json_lines.cpp',
  'lines.cpp',
  'numbers.cpp',
  'problem_table.cpp',
  'reported.cpp',
  'roles.cpp',
  'row_problems.cpp',
  'rows.cpp',
  'text.cpp',
)
cli_deps += [cpp.find_library('csv', has_headers: 'csv.h'), dependency('iconv')]
