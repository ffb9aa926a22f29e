# The package is put together in the build tree too, where the tests import it.
python_extension = python.extension_module(
  '_core',
  files(
    '../core/callables.cpp',
    '../core/exact.cpp',
    '../core/module.cpp',
    '../core/own_rule.cpp',
    '../core/study.cpp',
  ),
  cpp_args: '-DOSCQUAD_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [request_dep, python_dep, pybind11],
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  override_options: dialect,
  install: true,
  subdir: 'oscquad',
)

python_sources = [
  '__init__.py',
  '_arguments.py',
  '_ball.py',
  '_callables.py',
  '_check.py',
  '_core.pyi',
  '_errors.py',
  '_exact.py',
  '_integrate.py',
  '_own_rule.py',
  '_problem.py',
  '_rounded.py',
  '_rule.py',
  '_stored.py',
  '_study.py',
  '_sweep.py',
  '_sympy.py',
  '_verify.py',
  'py.typed',
]
python.install_sources(python_sources, subdir: 'oscquad')

python_package = [python_extension]
foreach name : python_sources
  python_package += import('fs').copyfile(name)
endforeach
