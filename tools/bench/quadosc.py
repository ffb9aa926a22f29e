"""Times mpmath's quadosc on one of the tails of special.cpp. It prints the seconds, and then the value."""

import sys
import time
from collections.abc import Callable
from typing import Any

import mpmath as mp

DIGITS = 30
# Each integrand from 0, by its text in oscquad. quadosc is told its frequency, or where its zeros lie.
TAILS: dict[str, tuple[Callable[[Any], Any], dict[str, Any]]] = {
    "bessel_j(0,x)": (mp.j0, {"omega": 1}),
    "x*bessel_j(0,x)/(1+x^2)": (lambda x: x * mp.j0(x) / (1 + x * x), {"omega": 1}),
    "x^(1/4)*bessel_j(1/3,x)": (lambda x: mp.root(x, 4) * mp.besselj(mp.mpf(1) / 3, x), {"omega": 1}),
    "bessel_j(0,x)*bessel_j(1,x)": (lambda x: mp.j0(x) * mp.j1(x), {"omega": 2}),
    "airy_ai(-x)": (lambda x: mp.airyai(-x), {"zeros": lambda n: (3 * mp.pi * (4 * n - 1) / 8) ** (mp.mpf(2) / 3)}),
}


def main() -> None:
    """Run the tail that the first argument names."""
    mp.mp.dps = DIGITS
    integrand, hint = TAILS[sys.argv[1]]
    start = time.perf_counter()
    value = mp.quadosc(integrand, [0, mp.inf], **hint)
    print(time.perf_counter() - start, mp.nstr(value, DIGITS + 5))


if __name__ == "__main__":
    main()
