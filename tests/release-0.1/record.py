"""Writes the expected outputs. It must run on the release's own build: see README.md."""

import json
import pickle
import re
import sys
import tempfile
from pathlib import Path

from released import HERE, WRITTEN, describe, evaluate, lines_of, shell, transcript

import oscquad


def run(script):
    with tempfile.TemporaryDirectory() as folder:
        return shell(script, Path(folder))


def record_manual(source):
    text = "# The examples in the manual of release 0.1\n"
    for page in [source / "README.md", *sorted(source.glob("docs/*.md"))]:
        for language in ["cpp", "python", "sh"]:
            blocks = re.findall(rf"^```{language}\n.*?^```\n", page.read_text(), re.DOTALL | re.MULTILINE)
            for number, block in enumerate(blocks, 1):
                if page.stem != "install":
                    text += f"\n## {page.stem.lower()}_example_{number}\n\n{block}"
    (HERE / "manual.md").write_text(text)


def record_flags():
    lines = []
    for command in ["integrate", "rule", "study", "verify", "check"]:
        usages = re.findall(r"^  (-\S+)(?: (\S+))?", run(f"oscquad {command} --help").stdout, re.MULTILINE)
        words = [flags + (f"={value}" if "|" in value else "") for flags, value in usages]
        lines.append(" ".join([command, *words]) + "\n")
    (HERE / "flags.txt").write_text("".join(lines))


def record_commands():
    for name, command in WRITTEN.items():
        run(f"oscquad {command} --output '{HERE / 'written' / name}'")
    runs = {command: run(command) for command in transcript()}
    entries = [f"$ {command}\n{done.stdout}exit {done.returncode}\n" for command, done in runs.items()]
    (HERE / "commands.txt").write_text("\n".join(entries))


def record_python():
    entries = [f'  "{name}": {json.dumps(describe(getattr(oscquad, name)))}' for name in oscquad.__all__]
    (HERE / "python.json").write_text("{\n" + ",\n".join(entries) + "\n}\n")
    results = {call: pickle.dumps(evaluate(call)) for call in lines_of("calls.txt")}
    (HERE / "results.pickle").write_bytes(pickle.dumps(results))


if __name__ == "__main__":
    record_manual(Path(sys.argv[1]))
    record_flags()
    record_commands()
    record_python()
