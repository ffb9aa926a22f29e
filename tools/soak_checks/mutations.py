"""Weakens each bound of docs/proofs.md in a copy of the source, and checks that a test notices."""

import argparse
import os
import re
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = ROOT / "build/mutations"
SOURCE = SCRATCH / "source"
BUILD = SCRATCH / "build"
# Each test needs a few seconds at most, so this only ends a mutant that hangs.
TEST_SECONDS = 120

# These take three quarters of the time of compiling a file, so they are precompiled.
SYSTEM_HEADERS = "algorithm array chrono cmath complex functional map memory optional string unordered_map vector"
ARB_HEADER = SOURCE / "include/oscquad/detail/arb.hpp"
ENVIRONMENT = os.environ | {
    "CXX": "ccache c++",
    # Without these, ccache passes over precompiled headers and files that have only just been written.
    "CCACHE_SLOPPINESS": "pch_defines,time_macros,include_file_mtime,include_file_ctime",
    "PYTHONPATH": str(BUILD / "tools/python"),
    "PYTHONDONTWRITEBYTECODE": "1",
}


@dataclass(frozen=True)
class Mutation:
    """One table of a file in `mutants`. Its name is its label: a lemma of docs/proofs.md or a term of the radius."""

    label: str
    weakens: str  # What the mutant wrongly takes to be true.
    file: str  # In which `old` occurs exactly once, and is replaced by `new`.
    old: str
    new: str
    program: str  # A test program of tests/meson.build, or python.
    test: str  # The case that must fail; for python, FILE::FUNCTION in tests/python.

    def applied_to(self, text: str) -> str:
        """Return the mutated text of the file."""
        if (count := text.count(self.old)) != 1:
            raise CheckError(f"its old text occurs {count} times in {self.file}")
        return text.replace(self.old, self.new)


class CheckError(Exception):
    """A step went wrong, so the mutation does not count as caught."""


def read_table() -> list[Mutation]:
    """Return every mutation."""
    files = sorted(Path(__file__).with_name("mutants").glob("*.toml"))
    tables = [tomllib.loads(file.read_text(encoding="utf-8")) for file in files]
    return [Mutation(label, **entry) for table in tables for label, entries in table.items() for entry in entries]


def _run(command: list[str], timeout: float | None = None) -> tuple[int, str]:
    done = subprocess.run(
        command, cwd=SOURCE, env=ENVIRONMENT, timeout=timeout, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    return done.returncode, done.stdout.decode(errors="replace")


def _require(command: list[str], failure: str) -> str:
    status, output = _run(command)
    if status != 0:
        raise CheckError(f"{failure}\n{output[-3000:]}")
    return output


def _copy_source() -> None:
    """Write only the files that differ, so that the last build is reused and an interrupted mutation is undone."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
    for name in (name for name in names if (ROOT / name).is_file()):
        content, copy = (ROOT / name).read_bytes(), SOURCE / name
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)


def _configure() -> None:
    if (BUILD / "build.ninja").exists():
        return
    header = SCRATCH / "system.hpp"
    header.write_text("".join(f"#include <{name}>\n" for name in SYSTEM_HEADERS.split()) + ARB_HEADER.read_text())
    # The compiler uses the precompiled header only with the options that made it.
    shared = ["-fPIC", "-pthread"]
    compiler = ["c++", "-std=gnu++20", "-Wpedantic", "-D_FILE_OFFSET_BITS=64", *shared]
    _require([*compiler, str(header), "-o", f"{header}.gch"], "the system's headers do not compile")
    options = {
        "cpp_args": " ".join([*shared, "-fpch-preprocess", "-include", str(header)]),
        "cpp_link_args": "-fuse-ld=gold",
        "optimization": "0",
        "install_library": "false",
        "tests": "enabled",
        "python": "enabled",
        "python_interpreter": sys.executable,
    }
    _require(["meson", "setup", str(BUILD), *(f"-D{name}={value}" for name, value in options.items())], "Meson failed")


def _build(program: str, jobs: int) -> None:
    ninja = ["ninja", "-C", str(BUILD)]
    targets = [f"tests/test_{program}"]
    if program == "python":
        listing = _require([*ninja, "-t", "targets", "all"], "Ninja failed")
        targets = re.findall(r"^tools/python/oscquad/[^/:]+(?=:)", listing, re.MULTILINE)
    _require([*ninja, f"-j{jobs}", *targets], "it does not compile")


def _passes(program: str, test: str) -> bool:
    """Run one test. Anything but a report that it passed or that it failed is an error."""
    if program == "python":
        command = [sys.executable, "-m", "pytest", "--quiet", "--exitfirst", f"tests/python/{test}"]
    else:
        command = [str(BUILD / f"tests/test_{program}"), "--abort", test.replace(",", "\\,")]
    try:
        status, output = _run(command, TEST_SECONDS)
    except subprocess.TimeoutExpired:
        raise CheckError(f"the test did not end within {TEST_SECONDS} s") from None
    if status == 0 and re.search(r"All tests passed|\d+ passed", output):
        return True
    if status > 0 and re.search(r"\d+ failed", output):
        return False
    raise CheckError(f"the test crashed or does not exist\n{output[-3000:]}")


def _check(mutation: Mutation, jobs: int, sound: set[tuple[str, str]]) -> None:
    """Raise CheckError unless the mutant is caught. `sound` collects the tests that pass without a mutation."""
    file = SOURCE / mutation.file
    original = file.read_text(encoding="utf-8")
    mutant = mutation.applied_to(original)
    test = mutation.program, mutation.test
    if test not in sound:
        _build(mutation.program, jobs)
        if not _passes(*test):
            raise CheckError(f"'{mutation.test}' fails without it")
        sound.add(test)
    try:
        file.write_text(mutant, encoding="utf-8")
        _build(mutation.program, jobs)
        if _passes(*test):
            raise CheckError(f"it survives '{mutation.test}'")
    finally:
        file.write_text(original, encoding="utf-8")


def check_all(mutations: list[Mutation], jobs: int) -> int:
    """Print the outcome of each mutation, and return how many were not caught."""
    _copy_source()
    _configure()
    sound: set[tuple[str, str]] = set()
    failed = 0
    for mutation in mutations:
        try:
            _check(mutation, jobs, sound)
            print(f"caught  {mutation.label}: {mutation.weakens}", flush=True)
        except CheckError as error:
            failed += 1
            print(f"FAILED  {mutation.label}: {mutation.weakens}: {error}", flush=True)
    return failed


def main() -> int:
    """Run the check, and return the exit status."""
    table = read_table()
    parser = argparse.ArgumentParser(prog="tools/soak mutations", description=__doc__)
    parser.add_argument("labels", nargs="*", metavar="LABEL", help="run only the mutations with these labels")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="how many files to compile at once")
    options = parser.parse_args()
    if unknown := set(options.labels) - {mutation.label for mutation in table}:
        parser.error(f"no mutation has the label {', '.join(sorted(unknown))}")
    chosen = [mutation for mutation in table if not options.labels or mutation.label in options.labels]
    try:
        failed = check_all(chosen, options.jobs)
    except CheckError as error:
        print(f"FAILED  {error}")
        failed = len(chosen)
    print(f"{len(chosen) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
