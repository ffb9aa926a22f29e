"""The table of `tools/soak mutations` keeps up with the proofs, the code and the tests."""

import re

from soak_checks.mutations import ROOT, read_table

TABLE = read_table()
# What a stretch of the path adds to the radius. A term with no lemma of its own name has a label here.
TERMS = {"gauss", "lifted", "step", "ray", "watson", "series", "negligible", "unfinished", "sliver", "in-log"}


def text_of(path):
    return (ROOT / path).read_text(encoding="utf-8")


def test_each_lemma_and_each_term_of_the_radius_has_a_mutation():
    lemmas = set(re.findall(r"^### `(.+)`$", text_of("docs/proofs.md"), re.MULTILINE))
    assert {mutation.label for mutation in TABLE} == lemmas | TERMS


def test_each_old_text_occurs_exactly_once():
    assert [m for m in TABLE if text_of(m.file).count(m.old) != 1 or m.new == m.old] == []


def test_each_named_test_exists():
    cpp = "".join(map(text_of, ROOT.glob("tests/*/*_test.cpp")))

    def exists(mutation):
        if mutation.program != "python":
            return f'TEST_CASE("{mutation.test}"' in cpp
        file, name = mutation.test.split("::")
        return f"def {name}(" in text_of(f"tests/python/{file}")

    assert [mutation for mutation in TABLE if not exists(mutation)] == []
