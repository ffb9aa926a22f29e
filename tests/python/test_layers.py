"""Imports run one way. docs/architecture.md gives each layer's job."""

import os
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

# The layers in order, each with the public headers that it implements. A layer may use only those before it.
# A name that ends in a slash stands for the rest of that folder.
LAYERS = {
    "include": ["errors.hpp", "kernel.hpp", "rules/", "scalar/"],
    "src/ball": ["ball.hpp", "bracket.hpp", "precision.hpp", "detail/arb.hpp", "detail/ball_text.hpp"],
    "src/parallel": [],
    "src/plot": [],
    "src/functions": [],
    "src/expression": ["expression.hpp", "problem.hpp"],
    "src/local": [],
    "src/rules": ["rule.hpp", "own_rule.hpp", "scalar/ball.hpp", "detail/conversion.hpp", "detail/own_call.hpp"],
    "src/rules/sweep": ["sweep.hpp", "rules/sweep.hpp"],
    "verify/reference": ["integrate.hpp", "decimal.hpp"],
    "verify/audit": ["audit.hpp", "check.hpp", "rounding.hpp"],
    "verify/theorems": ["verify.hpp"],
    "verify/study": ["study.hpp", "oscquad.hpp"],
    "tools/request": [],
    "tools/rows": [],
    "tools/cli": [],
    "tools/python": [],
    "tools/bench": [],
}
FRONT_ENDS = {"tools/cli", "tools/python", "tools/bench"}
INCLUDE_ROOTS = ["include", "src", "verify", "tools"]

OWNERS = {f"{layer}/": layer for layer in LAYERS if layer != "include"} | {
    f"include/oscquad/{header}": layer for layer, headers in LAYERS.items() for header in headers
}
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for root in INCLUDE_ROOTS
    for path in sorted((ROOT / root).rglob("*"))
    if path.suffix in (".c", ".cpp", ".h", ".hpp", ".inc")
}


def layer_of(path):
    return OWNERS.get(max(filter(path.startswith, OWNERS), key=len, default=None))


def imports(path, sources):
    """The project's files that a file includes, found as the compiler finds them."""
    for bracket, name in re.findall(r'^\s*#\s*include\s*(["<])(.*?)[">]', sources[path], re.MULTILINE):
        folders = [os.path.dirname(path), *INCLUDE_ROOTS] if bracket == '"' else INCLUDE_ROOTS
        places = (os.path.normpath(f"{folder}/{name}") for folder in folders)
        if found := next((place for place in places if place in sources), None):
            yield found


def may_use(user, used):
    order = list(LAYERS)
    return user == used or (order.index(used) < order.index(user) and used not in FRONT_ENDS)


def rules_reached_by_the_reference(sources):
    """A judge must not share the mistakes of what it judges, even by way of a lower layer."""
    pending = [path for path in sources if layer_of(path) == "verify/reference"]
    seen = set(pending)
    for path in pending:
        for used in imports(path, sources):
            if used.startswith("include/oscquad/rules/") or layer_of(used) in ("src/rules", "src/rules/sweep"):
                yield f"{path} brings {used} into verify/reference"
            elif used not in seen:
                seen.add(used)
                pending.append(used)


def faults(sources):
    if homeless := [f"{path} is in no layer" for path in sources if layer_of(path) is None]:
        return homeless
    backward = [
        f"{path} ({layer_of(path)}) includes {used} ({layer_of(used)})"
        for path in sources
        for used in imports(path, sources)
        if not may_use(layer_of(path), layer_of(used))
    ]
    return backward + list(rules_reached_by_the_reference(sources))


def test_each_layer_uses_only_those_before_it():
    found = faults(SOURCES)
    assert not found, "\n".join(found)


def test_a_public_class_is_implemented_in_the_layer_of_its_header():
    headers = {
        name: path
        for path, text in SOURCES.items()
        if path.startswith("include/")
        for name in re.findall(r"^class (\w+) \{", text, re.MULTILINE)
    }
    constructors = [
        (path, headers[name])
        for path, text in SOURCES.items()
        for name in re.findall(r"^(\w+)::\1\(", text, re.MULTILINE)
        if name in headers
    ]
    assert constructors
    assert [(path, header) for path, header in constructors if layer_of(path) != layer_of(header)] == []


@pytest.mark.parametrize(
    ("includes", "fault"),
    [
        ({"src/local/a.cpp": '"ball/b.hpp"', "src/ball/b.hpp": "<vector>"}, None),
        ({"src/ball/a.cpp": '"local/b.hpp"', "src/local/b.hpp": "<vector>"}, "a.cpp (src/ball) includes"),
        ({"src/ball/a.cpp": '"../local/b.hpp"', "src/local/b.hpp": "<vector>"}, "a.cpp (src/ball) includes"),
        ({"src/rules/a.cpp": '"sweep/b.hpp"', "src/rules/sweep/b.hpp": "<vector>"}, "a.cpp (src/rules) includes"),
        ({"tools/bench/a.cpp": '"cli/b.hpp"', "tools/cli/b.hpp": "<vector>"}, "a.cpp (tools/bench) includes"),
        ({"src/ball/a.cpp": "<oscquad/integrate.hpp>"}, "a.cpp (src/ball) includes"),
        ({"include/oscquad/rules/a.hpp": "<oscquad/integrate.hpp>"}, "a.hpp (include) includes"),
        (
            {"src/ball/a.cpp": "<oscquad/ball.hpp>", "include/oscquad/ball.hpp": "<oscquad/integrate.hpp>"},
            "ball.hpp (src/ball) includes",
        ),
        (
            {
                "verify/reference/a.cpp": '"local/b.hpp"',
                "src/local/b.hpp": "<oscquad/rules/c.hpp>",
                "include/oscquad/rules/c.hpp": "<vector>",
            },
            "b.hpp brings",
        ),
        ({"src/other/a.cpp": "<vector>"}, "is in no layer"),
        ({"include/oscquad/other.hpp": "<vector>"}, "is in no layer"),
    ],
)
def test_a_wrong_import_is_caught(includes, fault):
    sources = {"include/oscquad/integrate.hpp": ""} | {path: f"#include {name}" for path, name in includes.items()}
    assert [fault in found for found in faults(sources)] == ([True] if fault else [])


def test_the_top_level_has_no_other_folder():
    def is_made_here(folder):
        return folder.name.startswith((".", "build")) or (folder / "pyvenv.cfg").exists()

    folders = {path.name for path in ROOT.iterdir() if path.is_dir() and not is_made_here(path)}
    assert folders == {*INCLUDE_ROOTS, "tests", "docs"}


def literals_with_flags(source):
    # Comments and characters are matched too, so that a quote in them starts no string.
    tokens = r"""//[^\n]*|/\*.*?\*/|'(?:\\.|[^\\])'|(R"(\w*)\(.*?\)\2"|"(?:\\.|[^\\"])*")"""
    literals = [match[1] for match in re.finditer(tokens, source, re.DOTALL) if match[1]]
    # A formula may hold -n too, but not between words: only as an argument in a call.
    return [text for text in literals if re.search(r"(?<![\w-])--[a-z]|[a-z;:] '?-[a-z]\b|, '?-[a-z]\b(?![,)])", text)]


def test_the_library_names_no_flag_of_the_command():
    library = {path: text for path, text in SOURCES.items() if not path.startswith("tools/")}
    found = [f"{path}: {literal}" for path, text in library.items() for literal in literals_with_flags(text)]
    assert not found, "\n".join(found)


def test_a_flag_is_found_only_in_a_literal():
    source = (
        """--k; f('"', "raise --digits", "kappa^(-n) - m", "f(1, -x)", "give -k"); // "--tol"\n g(R"(a "--json")");"""
    )
    assert literals_with_flags(source) == ['"raise --digits"', '"give -k"', 'R"(a "--json")"']
