# Finds the system's libraries, and names in one message the Debian packages of all that are missing.
needed = {}

mpfr = dependency('mpfr', required: false)
gmp = dependency('gmp', required: false)
boost = dependency('boost', required: false)
# Only its headers are needed, and newer versions of Meson do not find a Boost that has no compiled library.
if not boost.found() and cpp.has_header('boost/version.hpp')
  boost = declare_dependency()
endif
needed += {'libmpfr-dev': mpfr, 'libgmp-dev': gmp, 'libboost-dev': boost}

# Before 3.1, FLINT has no usable pkg-config file. Before 3, Arb is a library of its own, under either of two names.
ball_deps = []
arb_name = ''
flint = dependency('flint', version: '>=3.1', method: 'pkg-config', required: false)
if not flint.found()
  # The file of 3.0 leaves out the library itself, but says where it is.
  flint_3_0 = dependency('flint', version: '>=3.0', method: 'pkg-config', required: false)
  if flint_3_0.found()
    flint = cpp.find_library('flint', dirs: flint_3_0.get_variable('libdir'), required: false)
    ball_deps += flint_3_0.partial_dependency(compile_args: true, includes: true)
  endif
endif
if not flint.found()
  flint = cpp.find_library('flint', has_headers: 'flint/flint.h', required: false)
  if not cpp.has_header('flint/acb.h')
    arb_name = cpp.find_library('flint-arb', required: false).found() ? 'flint-arb' : 'arb'
    arb = cpp.find_library(arb_name, has_headers: 'acb.h', required: false)
    needed += {'libflint-arb-dev': arb}
    ball_deps += arb
  endif
endif
needed += {'libflint-dev': flint}
ball_deps += [flint, mpfr, gmp]

# Without quadmath, scalar/quad.hpp falls back to Boost's software type.
quadmath = cpp.find_library('quadmath', required: false)
library_deps = ball_deps + [quadmath, dependency('threads')]

if with_command
  cli11 = dependency('CLI11', required: false)
  csv = cpp.find_library('csv', has_headers: 'csv.h', required: false)
  fmt = dependency('fmt', required: false)
  json = dependency('nlohmann_json', required: false)
  needed += {'libcli11-dev': cli11, 'libcsv-dev': csv, 'libfmt-dev': fmt, 'nlohmann-json3-dev': json}
endif

if with_python
  python = import('python').find_installation(get_option('python_interpreter'), pure: false)
  python_dep = python.dependency(required: false)
  if python_dep.found() and not cpp.has_header('Python.h', dependencies: python_dep)
    python_dep = dependency('', required: false)
  endif
  # The interpreter's own pybind11 comes first, since the system's may be too old for it.
  own_pybind11 = run_command(python, '-c', 'import pybind11; print(pybind11.get_include())', check: false)
  if own_pybind11.returncode() == 0
    pybind11 = declare_dependency(compile_args: '-isystem' + own_pybind11.stdout().strip())
  else
    pybind11 = dependency('pybind11', version: '>=2.10', method: 'pkg-config', required: false)
  endif
  needed += {'python3-dev': python_dep, 'pybind11-dev': pybind11}
endif

if tests_option.allowed()
  catch2 = dependency('catch2-with-main', method: 'pkg-config', required: false)
  if not catch2.found()
    catch2 = dependency('catch2', required: false)
  endif
  # The worked example of `check` runs GSL.
  gsl = dependency('gsl', required: false)
  tests_option = tests_option.disable_auto_if(not (catch2.found() and gsl.found()))
  if tests_option.enabled()
    needed += {'catch2': catch2, 'libgsl-dev': gsl}
  endif
endif

missing = []
foreach package, found : needed
  if not found.found()
    missing += package
  endif
endforeach
if missing.length() > 0
  if not find_program('pkg-config', 'pkgconf', required: false).found()
    missing += 'pkgconf'
  endif
  advice = 'oscquad needs libraries that were not found. Install these Debian packages, or their equivalents:'
  if 'libflint-arb-dev' in missing
    advice += '\n(Where libflint-dev is version 3 or later, it holds Arb: leave out libflint-arb-dev.)'
  endif
  error(advice + '\n    apt-get install ' + ' '.join(missing))
endif

# Without thread-local storage, FLINT's threads share their caches, and would corrupt each other's numbers.
if cpp.get_define('FLINT_USES_TLS', prefix: '#include <flint/flint.h>', dependencies: ball_deps) != '1'
  error('oscquad needs a thread-safe FLINT, but this one lacks FLINT_USES_TLS. Build FLINT without --disable-tls.')
endif
