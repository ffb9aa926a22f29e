# shellcheck shell=bash
# Set-up shared by the scripts in tools and .ci. It prints only on standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Naming the compiler keeps Meson from wrapping it in a ccache that may be gone by the next build.
export CXX=${CXX:-c++}
cores=$(getconf _NPROCESSORS_ONLN)

# Prints those of the Debian packages that are not installed.
missing_packages() {
  local installed package
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || echo "$package"
  done
}

has_apt() { command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# Installs what is missing on Debian and its relatives. Elsewhere, remembers the names in case the build fails.
wanted_packages=()
need_packages() {
  wanted_packages+=("$@")
  has_apt || return 0
  local missing as_root=(env DEBIAN_FRONTEND=noninteractive)
  read -ra missing <<<"$(missing_packages "$@" | tr '\n' ' ')"
  ((${#missing[@]} > 0)) || return 0
  echo "oscquad: installing the missing packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  # One unreachable source fails the update, though the others may hold all that is needed.
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
  if ! "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2; then
    echo "oscquad: that failed. As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
}

need_build_packages() {
  # Without dpkg-dev, Meson installs into lib64, where neither Debian's loader nor its CMake looks.
  need_packages g++ meson dpkg-dev ninja-build pkgconf python3 libgmp-dev libmpfr-dev libflint-dev \
    libboost-dev libcli11-dev libcsv-dev libfmt-dev nlohmann-json3-dev
  # Arb is a package of its own until FLINT 3.
  [[ -e /usr/include/flint/acb.h ]] || need_packages libflint-arb-dev
}

# On Debian, the Python whose headers python3-dev holds, whichever comes first on the path.
system_python=python3
if has_apt; then system_python=/usr/bin/python3; fi
venv=$root/build/venv

need_python_packages() { need_packages python3-dev python3-venv pybind11-dev; }

# Brings the Python tools in $venv up to date, from PyPI.
need_venv() {
  local wanted=$root/tests/python/requirements.txt
  if [[ -x $venv/bin/python ]] && cmp -s "$wanted" "$venv/requirements.txt"; then return 0; fi
  echo "oscquad: installing the Python tools in $venv" >&2
  "$system_python" -m venv --clear "$venv" >&2 &&
    "$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check -r "$wanted" >&2 &&
    cp "$wanted" "$venv/requirements.txt"
}

# configure DIRECTORY [OPTION...]: sets up a build directory, or applies the options to one that exists.
configure() {
  local directory=$1
  shift
  if [[ -f $directory/build.ninja ]]; then
    (($# == 0)) || meson configure "$directory" "$@" >&2
  elif ! meson setup "$directory" "$root" "$@" >&2; then
    echo "oscquad: the build needs these Debian packages, or their equivalents: ${wanted_packages[*]}" >&2
    exit 2
  fi
}

# Options of `configure` that compile each target as one unit, so that it reads the system's headers only once.
# shellcheck disable=SC2034
as_one_unit=(-Dunity=on -Dunity_size=1000)

# Prints the option with which Clang finds GCC's quadmath.h. Without it, Quad is Boost's software type.
find_quadmath() { echo "-idirafter$(g++ -print-file-name=include)"; }

# build DIRECTORY TARGET...: says nothing if there is nothing to do.
build() {
  local directory=$1
  shift
  [[ $(ninja -C "$directory" -n "$@" 2>&1) != *"no work to do"* ]] || return 0
  ninja -C "$directory" -j "$cores" "$@" >&2 || exit 2
}

passed=0
failed=0

# check NAME COMMAND...: counts as one test, which fails at the first step that does.
check() {
  local status
  echo "== $1"
  # Not in an `if`, where the shell would ignore -e.
  set +e
  (
    set -e
    "${@:2}"
  )
  status=$?
  set -e
  if ((status == 0)); then
    passed=$((passed + 1))
  else
    echo "FAILED: $1"
    failed=$((failed + 1))
  fi
}

# run_tests DIRECTORY [OPTION...]: runs Meson's tests, and adds their Catch2 and pytest cases to `passed` and `failed`.
# A program that reports no test cases, or dies before it can, counts as one.
run_tests() {
  local directory=$1 status=0 good bad
  shift
  local log=$directory/meson-logs/testlog.txt
  rm -f "$log"
  meson test -C "$directory" --no-rebuild --print-errorlogs "$@" || status=$?
  read -r good bad < <(awk '
    function settle() {
      if (open) { good += (ok && !p) ? 1 : p; bad += (!ok && !f) ? 1 : f }
      p = f = 0
    }
    /^result: / { settle(); open = 1; ok = /exit status 0$/ }
    /^All tests passed \(/ { p = $(NF - 2) }
    /^test cases:/ { for (k = 2; k <= NF; k++) { if ($k == "passed") p = $(k - 1); if ($k == "failed") f = $(k - 1) } }
    /^[0-9]+ [a-z]+.* in [0-9.]+s/ {
      for (k = 2; k <= NF; k++) { if ($k ~ /^passed/) p = $(k - 1); if ($k ~ /^(failed|error)/) f += $(k - 1) }
    }
    END { settle(); print good + 0, bad + 0 }' "$log" || echo 0 1)
  ((status == 0 || bad > 0)) || bad=1
  passed=$((passed + good))
  failed=$((failed + bad))
}

# Prints the totals, and fails if anything did.
summarise() {
  echo "$passed passed, $failed failed"
  ((failed == 0 && passed > 0))
}
