"""The Python package still does what that of release 0.1 did, and reads its pickles."""

import json
import pickle
import subprocess
import sys

import numpy as np
import pytest
from meaning import assert_same_record
from released import HERE, describe, evaluate, manual

import oscquad

INTERFACE = json.loads((HERE / "python.json").read_text())
PICKLES = pickle.loads((HERE / "results.pickle").read_bytes())
EXAMPLES = manual("python")


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_of_the_manual_runs(name, tmp_path):
    (tmp_path / "example.py").write_text(EXAMPLES[name])
    command = [sys.executable, "-W", "error::UserWarning:__main__", "example.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=240)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", INTERFACE)
def test_a_name_keeps_its_interface(name):
    assert name in oscquad.__all__
    today = describe(getattr(oscquad, name))
    for aspect, released in INTERFACE[name].items():
        if aspect in ("positional", "fields"):
            assert today[aspect][: len(released)] == released
        else:
            # A keyword that had no default of its own may get one.
            assert set(released) - {*today[aspect], *(text.split("=")[0] for text in today[aspect])} == set()


def plain(value):
    """What the release's fields and properties show of a value."""
    kind = type(value).__name__
    if isinstance(value, Exception):
        return {"raised": kind}
    if kind in INTERFACE:
        properties = [name for name in INTERFACE[kind]["members"] if not name.startswith(("__", "to_"))]
        return {"class": kind} | {name: plain(read(value, name)) for name in INTERFACE[kind]["fields"] + properties}
    if isinstance(value, np.ndarray):
        return {"dtype": str(value.dtype), "values": value.tolist()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def read(value, name):
    try:
        return getattr(value, name)
    except oscquad.Refused as refusal:
        return refusal


@pytest.mark.parametrize("call", PICKLES)
def test_a_call_gives_what_the_release_pickled(call):
    saved = pickle.loads(PICKLES[call])
    assert repr(saved)
    assert_same_record(plain(saved), plain(evaluate(call)))


def test_the_pickles_hold_each_class_of_results():
    everything = b"".join(PICKLES.values())
    classes = [name for name, interface in INTERFACE.items() if "fields" in interface]
    assert [name for name in classes if name.encode() + b"\x94" not in everything] == []
