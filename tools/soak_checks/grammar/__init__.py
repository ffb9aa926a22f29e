"""The families of random integrals.

A recipe is a function from a random generator to an `Integral` whose start is below its end. To add one, list it in its
module's `RECIPES`. To add a family, write such a module and list it below. Either changes what each seed generates.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from ..integral import Integral
from . import divergent, faint, kinks, oscillatory, singular, smooth, special, tables, tails


@dataclass(frozen=True)
class Family:
    """Recipes that are reported together. The weight is the family's share of the cases."""

    name: str
    weight: int
    recipes: Sequence[Callable[[Random], Integral]]


FAMILIES = (
    Family("smooth", 22, smooth.RECIPES),
    Family("oscillatory", 20, oscillatory.RECIPES),
    Family("singular", 14, singular.RECIPES),
    Family("tails", 14, tails.RECIPES),
    Family("kinks", 10, kinks.RECIPES),
    Family("faint", 10, faint.RECIPES),
    Family("special", 14, (*special.RECIPES, *tables.RECIPES)),
    Family("divergent", 10, divergent.RECIPES),
)
