"""Runs each Python example of the manual as a program of its own."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import oscquad

ROOT = Path(__file__).parents[2]
EXAMPLES = [
    pytest.param(block, id=f"{page.name}-{number}")
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for number, block in enumerate(re.findall(r"^```python\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE))
]


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_runs_and_prints_what_it_says(example, tmp_path):
    """The comment after a print is a whole line of the output, or its start if it ends in three dots."""
    (tmp_path / "example.py").write_text(example)
    command = [sys.executable, "-W", "error::UserWarning:__main__", "example.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=240)
    assert done.returncode == 0, done.stderr
    for promised in re.findall(r"^ *print\(.*\)  # (.*)$", example, re.MULTILINE):
        pattern = re.escape(promised).replace(re.escape("..."), ".*")
        assert re.search(f"^{pattern}$", done.stdout, re.MULTILINE), done.stdout


def test_every_public_function_and_exception_is_in_the_manual():
    page = (ROOT / "docs/python.md").read_text()
    public = {name: getattr(oscquad, name) for name in oscquad.__all__}
    names = [name for name, item in public.items() if not isinstance(item, type) or issubclass(item, Exception)]
    assert [name for name in names if f"`{name}" not in page] == []
    assert "LocalCluster" in page
