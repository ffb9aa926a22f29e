"""Runs the shell examples of the manual and of --help, and sees that each C++ example is built."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BUILD = ROOT / "build"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def examples(language, pattern):
    return [
        pytest.param(block, id=f"{page.name}-{number}")
        for page in PAGES
        for number, block in enumerate(blocks(page, language))
        if re.search(pattern, block, re.MULTILINE)
    ]


def shell(script, folder):
    return subprocess.run(
        ["bash", "-ec", script],
        cwd=folder,
        env={**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=300,
    )


@pytest.mark.parametrize("script", examples("sh", r"^(oscquad|tools/run) "))
def test_a_script_succeeds(script, tmp_path):
    # The README's first block also starts these very tests.
    done = shell(script.replace("tools/run ", "oscquad ").replace("tools/test\n", ""), tmp_path)
    assert done.returncode == 0, done.stdout[-2000:]


def without_numbers(text):
    return re.sub(r" *\d[\d.e+-]*", " N", text)


@pytest.mark.parametrize("session", examples("console", r"^\$ "))
def test_a_session_prints_what_it_shows(session, tmp_path):
    """`$ cat FILE` makes the file. Output that ends in three dots goes on."""
    shutil.copy(BUILD / "tests/check_example_1", tmp_path / "gsl_sweep")
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, shown = step.split("\n", 1)
        if command.startswith("cat "):
            (tmp_path / command.removeprefix("cat ")).write_text(shown)
            continue
        printed = shell(command, tmp_path).stdout
        if "gsl_sweep" in command:  # GSL's last digits depend on the machine; the verdicts do not.
            printed, shown = without_numbers(printed), without_numbers(shown)
        if shown.endswith("...\n"):
            assert printed.startswith(shown.removesuffix("...\n"))
        else:
            assert printed == shown


@pytest.mark.parametrize("command", ["integrate", "rule", "study", "verify", "check"])
def test_the_examples_in_the_help_are_accepted(command, tmp_path):
    for name in ["results.csv", "results.txt", "cases.csv"]:
        (tmp_path / name).write_text("f,kappa,value\nx,0,0.5\n")
    (tmp_path / "my_program").write_text("#!/bin/sh\ncat results.csv\n")
    (tmp_path / "my_program").chmod(0o755)
    lines = shell(f"oscquad {command} --help", tmp_path).stdout.split("Examples:\n")[1].strip().splitlines()
    assert len(lines) >= 2
    for line in lines:
        done = shell(line, tmp_path)
        # The values in the file need not be those of the example's integral.
        assert done.returncode in ((0, 1) if command == "check" else (0,)), (line, done.stdout[-2000:])


def test_each_cpp_example_is_one_of_the_test_programs():
    names = [f"{page.stem.lower()}_example_{k + 1}" for page in PAGES for k in range(len(blocks(page, "cpp")))]
    built = {path.name for path in (BUILD / "tests").glob("*_example_*")}
    assert len(names) >= 8
    assert set(names) <= built
