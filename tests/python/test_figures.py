"""`verify figures`, against the paper's printed numbers and against closed forms."""

import csv
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import mpmath as mp
import pytest

import oscquad

# The package is built into tools/python of the directory that has the command.
COMMAND = Path(oscquad.__file__).parents[3] / "oscquad"
SVG = "{http://www.w3.org/2000/svg}"


def verify(folder, *words):
    return subprocess.run([COMMAND, "verify", *words], cwd=folder, capture_output=True, text=True, timeout=300)


@pytest.fixture(scope="module")
def figures(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figures")
    done = verify(folder, "figures", "--output-dir", "new/place", "--json", "--threads", "2")
    assert done.returncode == 0, done.stderr
    return {row["figure"]: row | {"path": folder / row["file"]} for row in map(json.loads, done.stdout.splitlines())}


def curve(figures, name, label):
    """The points of a curve in a panel such as 8B."""
    panel = figures[int(name[0])]["panels"]["ABC".index(name[1])]
    found = next(each for each in panel["curves"] if each["label"].startswith(label))
    return [(point["x"], point["y"]) for point in found["points"]]


def test_each_file_holds_all_the_panels_of_its_figure(figures):
    assert list(figures) == list(range(1, 10))
    for number, figure in figures.items():
        assert figure["file"] == f"new/place/figure-{number}.svg"
        panels = ElementTree.parse(figure["path"]).findall(f"{SVG}g/{SVG}svg/{SVG}title")
        assert [title.text[0] for title in panels] == list("ABC" if number == 6 else "AB")


@pytest.mark.parametrize(
    ("name", "counts", "factor"),
    [("8B", [309, 409, 609, 909, 1429, 2289], 27), ("9B", [505, 545, 609, 693, 829, 1029], 18)],
)
def test_cfcc_costs_what_the_paper_says(figures, name, counts, factor):
    kappas = [10**power for power in range(2, 8)]
    assert curve(figures, name, "CFCC") == list(zip(kappas, counts, strict=True))
    assert dict(curve(figures, name, "(r+1)")) == pytest.approx({k: factor * k ** (1 / 3) for k in kappas})


@pytest.mark.parametrize("name", ["6A", "6B", "6C"])
def test_both_rules_of_figure_6_cost_the_same(figures, name):
    costs = [[x for x, _ in curve(figures, name, label)] for label in ("CMFP", "CFCC")]
    assert costs[0] == costs[1]
    assert 597 in costs[0]  # Table 5, with n = 30.


@pytest.mark.parametrize(
    ("name", "label", "x", "printed"),
    [
        ("1A", "CMFP", 15, 2.21e-9),
        ("1B", "CMFP", 30, 1.62e-10),
        ("5A", "CMFP", 1e3, 477),
        ("5B", "CMFP", 1e7, 4.45),
        ("6C", "CMFP", 997, 9.31e-9),
        ("6C", "CFCC", 797, 2.91e-7),
        ("7A", "CMFE", 100, 9.65e-14),
        ("9A", "CMFE", 1e7, 1.09e-8),
    ],
)
def test_a_point_is_the_tables_where_the_papers_reference_is_good(figures, name, label, x, printed):
    assert dict(curve(figures, name, label))[x] == pytest.approx(printed, rel=0.02, abs=0)


def test_errors_are_bounds_against_the_true_integral(figures):
    def error(truth, *problem, **options):
        value = oscquad.rule("cmfp", *problem, m=4, nodes="equispaced", precision=40, check=False, **options)
        return abs(mp.mpc(str(value.real), str(value.imag)) - truth)

    with mp.workdps(40):
        smooth = error(mp.expm1(1 + 500j) / (1 + 500j), "exp(x)", "x", 500, n=8)
        truth = 2 * mp.hyp1f1(0.25, 1.25, 1000j)
        singular = error(truth, "x^(-1/2)", "x^2", 1000, n=50, s=50, gauss_points=4) / abs(truth)
    # Table 5 has 1.17e-6 for the last, which is the error of its reference.
    for name, x, true in [("2A", 500, 500**2 * smooth), ("2B", 500, 500**3 * smooth), ("3A", 50, singular)]:
        assert true <= dict(curve(figures, name, "CMFP"))[x] <= 1.01 * true


def test_a_figure_that_runs_out_of_time_leaves_the_older_file(tmp_path):
    (tmp_path / "figure-2.svg").write_text("older")
    done = verify(tmp_path, "figures", "--csv", "--time-limit", "1e-9")
    assert done.returncode == 3
    rows = list(csv.DictReader(done.stdout.splitlines()))
    assert [(row["status"], row["reason"]) for row in rows] == 9 * [("refused", "the time limit was reached")]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]


def test_the_default_directory_is_the_current_one(tmp_path):
    (tmp_path / "figure-9.svg").mkdir()
    done = verify(tmp_path, "figures")
    assert (done.returncode, done.stdout) == (2, "")
    assert "cannot write figure-9.svg" in done.stderr
    assert not (tmp_path / "figure-1.svg").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("figures --output-dir file/below", "cannot create the directory file/below"),
        ("figures --output-dir new -k 100", "does not take --kappa"),
        ("figures --output-dir new --report page.html", "does not take --report"),
        ("figures --output-dir new --json --csv", "not both"),
        ("figures tables", "runs alone"),
        ("theorem-2.1 --output-dir new", "only verify figures"),
        ("tables --output-dir new", "only verify figures"),
        ("--list --output-dir new", "does not take --output-dir"),
    ],
)
def test_bad_usage_is_named_before_any_work(tmp_path, words, cause):
    (tmp_path / "file").touch()
    done = verify(tmp_path, *words.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
