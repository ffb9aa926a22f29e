"""Compares today's results with the release's by their meaning. Fields may be added, and bounds may be sharpened."""

import csv
import json
import math
import re
from decimal import Decimal
from fractions import Fraction

# Each pattern matches the end of a field's name. A field that matches none must be equal.
FREE = r"seconds|evaluations|working_bits|passes|steps_0_\w+|reason|summary|title|statement|estimate(_\d+)*|true_error"
BOUNDS = r"error_(total|truncation|rounding)"
ESTIMATES = r"rate|rates_\w+|shape|constant|sigma|correct_digits(_\d+)?|attainable_digits|condition_\w+"


def flat(value, name=""):
    """The leaves of nested dictionaries and lists, named as the columns of CSV are."""
    if isinstance(value, list):
        # The prover may take another path, so the first step stands for all.
        value = dict(enumerate(value[:1] if name.endswith("steps") else value))
    if not isinstance(value, dict):
        return {name: value}
    parts = [flat(item, f"{name}_{key}" if name else str(key)) for key, item in value.items()]
    return {key: leaf for part in parts for key, leaf in part.items()}


def interval(record, stem, ending):
    if ending in ("mid", "rad"):
        mid, rad = Fraction(record[stem + "mid"]), Fraction(record[stem + "rad"])
        return mid - rad, mid + rad
    return Decimal(record[stem + "low"]), Decimal(record.get(stem + "high") or "inf")


def overlap(old, new):
    return old[0] <= new[1] and new[0] <= old[1]


def rule_values_agree(name, stem, old, new):
    """To all but the last six digits, or to the rule's tolerance."""
    largest = max((Decimal(old.get(stem + part, 0)) for part in ("re", "im", "real", "imag")), key=abs)
    tolerance = max(10.0 ** (6 - len(largest.as_tuple().digits)), 10 * float(old.get(stem + "parameters_tol", 0)))
    return abs(Fraction(old[name]) - Fraction(new[name])) <= tolerance * abs(float(largest))


def agrees(name, old, new):
    def ends_in(pattern):
        return re.search(rf"(^|_)({pattern})$", name)

    before, now = old[name], new[name]
    if type(before) is not type(now) or (before == "") != (now == ""):
        return False
    if str(before) == str(now) or ends_in(FREE):
        return True
    stem, ending = re.fullmatch(r"(.*_)?(.*)", name).groups("")
    if ending in ("mid", "rad", "low", "high"):
        return overlap(interval(old, stem, ending), interval(new, stem, ending))
    if ending in ("re", "im", "real", "imag") and stem + "evaluations" in old:
        return rule_values_agree(name, stem, old, new)
    if isinstance(before, complex):
        return abs(now - before) <= 1e-9 * abs(before)
    if ends_in(BOUNDS):
        # A value in double may have been lucky in its rounding.
        return float(now) <= max(100 * float(before), 1e-11)
    if ends_in(ESTIMATES):
        return math.isclose(float(before), float(now), rel_tol=0.1, abs_tol=1e-3)
    return before == now


def assert_same_record(old, new):
    old, new = flat(old), flat(new)
    assert [name for name in new if name in old] == list(old)
    assert {name: (old[name], new[name]) for name in old if not agrees(name, old, new)} == {}


def balls(text):
    pairs = re.findall(r"\[(\S+) \+/- (\S+)\]", text)
    return [(Fraction(mid) - Fraction(rad), Fraction(mid) + Fraction(rad)) for mid, rad in pairs]


def assert_same_output(old, new):
    """The output is JSON Lines, CSV or text. Of text, only the balls are compared."""
    if old.startswith("{"):
        for before, now in zip(old.splitlines(), new.splitlines(), strict=True):
            assert_same_record(json.loads(before), json.loads(now))
    elif re.match(r"\w+,", old):
        old_rows, new_rows = csv.DictReader(old.splitlines()), csv.DictReader(new.splitlines())
        # Programs read columns by their position.
        assert new_rows.fieldnames[: len(old_rows.fieldnames)] == old_rows.fieldnames
        for before, now in zip(old_rows, new_rows, strict=True):
            assert_same_record(before, now)
    else:
        assert all(overlap(before, now) for before, now in zip(balls(old), balls(new), strict=True)), new
