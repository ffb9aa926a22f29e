"""Every way out of a ball keeps the enclosure, and its width."""

import decimal
import math
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import pytest

import oscquad


def fraction(number):
    sign, significand, exponent, _ = number._mpf_
    return (-1) ** sign * int(significand) * Fraction(2) ** exponent


def ends_of_interval(interval):
    return [fraction(mpmath.mp.make_mpf(end)) for end in interval._mpi_]


def ends_of_arb(ball):
    mid, rad = (int(m) * Fraction(2) ** int(e) for m, e in (ball.mid().man_exp(), ball.rad().man_exp()))
    return mid - rad, mid + rad


@pytest.fixture
def coarse_contexts(monkeypatch):
    monkeypatch.setattr(mpmath.iv, "prec", 5)
    monkeypatch.setattr(flint.ctx, "prec", 5)
    with decimal.localcontext(prec=2, Emin=-5, Emax=5, traps=list(decimal.getcontext().traps)):
        yield


@pytest.mark.usefixtures("coarse_contexts")
@pytest.mark.parametrize("seed", range(60))
def test_conversions_contain_a_closed_form(seed):
    draw = random.Random(seed)
    digits = draw.choice([1, 5, 16, 30, 100, 200])
    power, kappa = Fraction(draw.randint(-9, 30), 10), draw.choice([-1, 1]) * 10 ** draw.uniform(-3, 15)
    scale = Fraction(10) ** draw.randint(-500, 500)
    r = oscquad.integrate("c*x^p", kappa=kappa, params={"c": scale, "p": power}, digits=digits)
    with mpmath.workdps(2 * digits + 80):
        a = mpmath.mpf(power.numerator) / power.denominator + 1
        truth = mpmath.hyp1f1(a, a + 1, 1j * mpmath.mpf(kappa)) / a
        goal = fraction(abs(truth)) * scale / 10**digits
    interval, acb = r.to_mpmath(), r.to_flint()
    for name in "real", "imag":
        ball, part = getattr(r, name), fraction(getattr(truth, name)) * scale
        mid, rad = Fraction(str(ball.mid)), Fraction(ball.rad)
        assert mid - rad <= part <= mid + rad
        assert rad <= goal
        assert part in ball
        for low, high in ends_of_interval(getattr(interval, name)), ends_of_arb(getattr(acb, name)):
            assert low <= mid - rad
            assert mid + rad <= high
            assert high - low <= 2 * rad * Fraction(1001, 1000)


def test_containment_is_exact_at_the_edge():
    ball = oscquad.integrate("exp(x)").real
    mid, rad, hair = Fraction(ball.mid), Fraction(ball.rad), Fraction(1, 10**3000)
    assert [x in ball for x in (mid - rad - hair, mid - rad, mid + rad, mid + rad + hair)] == [False, True, True, False]
    assert "e - 1" in ball
    assert not any(x in ball for x in (math.e - 1, math.nan, math.inf, "e - 1 + i/10^99"))


def test_an_infinite_ball_holds_the_real_numbers_and_no_others():
    line = oscquad.Ball("0", "inf")
    assert all(x in line for x in (0, -1e300, "pi^1000"))
    assert not any(x in line for x in (1j, "1 - i/10^99", math.inf, math.nan))
    with pytest.raises(oscquad.InputError, match="uses x"):
        line.__contains__("x")


def test_containment_that_cannot_be_decided_is_an_error():
    with pytest.raises(oscquad.InputError, match="edge"):
        oscquad.integrate(0).real.__contains__("atan(1/2) + atan(1/3) - pi/4")


def test_more_digits_than_python_converts_to_an_int():
    r = oscquad.integrate(1, kappa="1e9", digits=5000)
    with mpmath.workdps(5100):
        truth = mpmath.sin(10**9) / 10**9
    assert truth in r.real
    for low, high in ends_of_interval(r.real.to_mpmath()), ends_of_arb(r.real.to_flint()):
        assert low < fraction(truth) < high < low + Fraction(4, 10**5009)


def test_a_number_longer_than_the_parser_takes():
    third = "0." + "3" * 70_000
    ball = oscquad.Ball(third, "4e-70001")
    assert Fraction(1, 3) in ball
    assert Decimal(third + "3") in ball
    assert Decimal(third + "5") not in ball
    assert Fraction(10**70_000 // 3, 10**70_000) in ball
    low, high = ends_of_arb(ball.to_flint())
    assert low < Fraction(1, 3) < high < low + Fraction(1, 10**70_000)


def test_exponents_past_the_range_of_decimal():
    tiny = oscquad.integrate("exp(-1e30)*x", digits=5).real
    huge = oscquad.Ball(f"1.5e+{10**30}", f"2e+{10**30 - 9}")
    assert (tiny.mid, float(tiny), huge.mid, float(huge), huge.rad) == (0, 0, 0, math.inf, Decimal("inf"))
    assert 0 < tiny.rad < Decimal("1e-1000000000")
    assert "exp(-1e30)/2" in tiny
    assert 0 not in tiny
    with mpmath.workdps(100):
        truth = mpmath.exp(-(10**30)) / 2
        low, high = map(mpmath.mp.make_mpf, tiny.to_mpmath()._mpi_)
        assert low < truth < high < low * (1 + mpmath.mpf("2e-5"))


def test_the_optional_packages_are_optional():
    script = """
import sys
sys.modules.update(mpmath=None, flint=None, sympy=None, dask=None)
import oscquad
r = oscquad.integrate("x")
assert 0.5 in r
r.to_flint()
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert run.stderr.endswith("pip install python-flint\n")
