"""Conversions round outward where rounding is all that there is to get wrong."""

from decimal import MAX_EMAX, Decimal
from fractions import Fraction

from mpmath.libmp import to_rational

import oscquad

LIMIT = MAX_EMAX // 10


def test_a_midpoint_too_small_for_decimal_goes_into_the_radius():
    ball = oscquad.Ball(f"5e-{LIMIT + 1}", "0")
    assert ball.mid == 0
    assert ball.rad >= Decimal(f"5e-{LIMIT + 1}")


def test_a_radius_too_small_for_decimal_is_rounded_up():
    assert oscquad.Ball("1", f"5e-{LIMIT + 1}").rad >= Decimal(f"5e-{LIMIT + 1}")


def test_a_radius_below_the_last_bit_still_widens_an_interval():
    low, high = (Fraction(*map(int, to_rational(end))) for end in oscquad.Ball("1", "1e-300").to_mpmath()._mpi_)
    assert low <= 1 - Fraction(1, 10**300)
    assert high >= 1 + Fraction(1, 10**300)
