"""What the tests ask of today's oscquad and record.py asks of the release's. README.md describes the files."""

import dataclasses
import inspect
import math
import os
import re
import shutil
import subprocess
import typing
import warnings
from pathlib import Path

import oscquad

HERE = Path(__file__).parent
# The command is two folders above the Python package, in BUILD/tools/python/oscquad.
BUILD = Path(os.environ.get("OSCQUAD_BUILD") or Path(oscquad.__file__).parents[3]).resolve()

# The files of written/, and the commands that write them if given --output.
WRITTEN = {
    "plain.csv": "integrate --input cases.csv",
    "plain.jsonl": "integrate --input cases.csv --json",
    "goal.csv": "integrate --input cases.csv --digits 12 --abs-tol 1e-40 --round quad --kernel cos --to pi",
    "goal.jsonl": "integrate --input cases.csv --digits 12 --abs-tol 1e-40 --round quad --inputs double --json",
    "options.csv": "integrate --input kappas.txt --columns kappa,status --decimal comma --encoding CP1251"
    " -f 'a*abs(x-1/3)' -g 'x^2' --from -1 --param a=2 --points 1/3 --inputs double --round double",
    "explained.jsonl": "integrate --input cases.jsonl --digits 10 --explain --json",
    "list.csv": "integrate 'exp(x)' -k -pi,1e3 --csv",
    "list.jsonl": "integrate 'exp(x)' -k -pi,1e3 --json",
    "rule.csv": "rule cmfe -f 'exp(x)' -k 1e2,1e3 --csv",
    "rule.jsonl": "rule auto -f 'exp(x)' -k 1e2,1e3 --json",
}


def lines_of(name):
    return [line for line in (HERE / name).read_text().splitlines() if line and not line.startswith("#")]


def manual(language):
    """The examples in one language, by the heading above each."""
    pattern = rf"^## (\S+)\n\n```{language}\n(.*?)^```"
    return dict(re.findall(pattern, (HERE / "manual.md").read_text(), re.DOTALL | re.MULTILINE))


def transcript():
    """Each command of commands.txt, with its output and its exit status."""
    pattern = r"^\$ ([^\n]*)\n(.*?)^exit (\d+)$"
    entries = re.findall(pattern, (HERE / "commands.txt").read_text(), re.DOTALL | re.MULTILINE)
    return {command: (output, int(status)) for command, output, status in entries}


def shell(script, folder):
    """Runs a script in a folder that holds the files of inputs/ and a copy of written/."""
    assert (BUILD / "oscquad").is_file(), f"no command in {BUILD}; set OSCQUAD_BUILD"
    shutil.copytree(HERE / "inputs", folder, dirs_exist_ok=True)
    shutil.copytree(HERE / "written", folder / "written", dirs_exist_ok=True)
    path = f"{BUILD}{os.pathsep}{os.environ['PATH']}"
    command = ["bash", "-o", "pipefail", "-ec", script]
    return subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True, timeout=300
    )


def evaluate(call):
    """The result of a line of calls.txt, or the exception of oscquad's that it raises."""
    with warnings.catch_warnings(action="ignore", category=oscquad.AccuracyWarning):
        try:
            return eval(call, {"math": math, **vars(oscquad)})
        except oscquad.Error as error:
            return error


def parameters(function):
    """Those that may be given by position, and the others, as `name` or `name=default`."""
    positional, keywords = [], []
    for parameter in inspect.signature(function).parameters.values():
        text = parameter.name + ("" if parameter.default is parameter.empty else f"={parameter.default!r}")
        if parameter.kind is parameter.VAR_KEYWORD:
            keywords += [key for group in typing.get_args(parameter.annotation) for key in group.__annotations__]
        else:
            (keywords if parameter.kind is parameter.KEYWORD_ONLY else positional).append(text)
    return {"positional": positional, "keywords": keywords}


def describe(item):
    """The interface of a public function or class."""
    if not isinstance(item, type):
        return parameters(item)
    if issubclass(item, Exception):
        return {"bases": [base.__name__ for base in item.__mro__[1:]]}
    fields = [field.name for field in dataclasses.fields(item) if not field.name.startswith("_")]
    special = ["__bool__", "__complex__", "__contains__", "__float__", "__getitem__", "__iter__", "__len__"]
    members = [name for name in dir(item) if name not in fields and (not name.startswith("_") or name in special)]
    return {"fields": fields, "members": members} | (parameters(item) if item is oscquad.Problem else {})
