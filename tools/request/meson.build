request_library = static_library(
  'request',
  files('arguments.cpp', 'fields.cpp', 'front_end.cpp', 'requests.cpp', 'results.cpp', 'study_fields.cpp'),
  pic: true,
  include_directories: tool_includes,
  dependencies: oscquad_static_dep,
  override_options: dialect + in_batches,
)
request_dep = declare_dependency(
  link_with: request_library,
  include_directories: tool_includes,
  dependencies: oscquad_static_dep,
)
