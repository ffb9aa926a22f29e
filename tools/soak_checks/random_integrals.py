"""Checks `oscquad integrate` on seeded random integrals whose values are known without it."""

import argparse
import os
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from multiprocessing import Pool

from .cases import generate
from .grammar import FAMILIES
from .judge import TIME_LIMIT, Outcome, Verdict, run

# The share of convergent integrals that must be certified, in a run that is long enough to measure it.
REQUIRED_PERCENT = 99
LONG_RUN = 1000


@dataclass
class Tally:
    """Counts verdicts by family, and under "overall"."""

    convergent: Counter[str] = field(default_factory=Counter)
    certified: Counter[str] = field(default_factory=Counter)
    divergent: Counter[str] = field(default_factory=Counter)
    proved: Counter[str] = field(default_factory=Counter)
    failed: int = 0

    def add(self, verdict: Verdict) -> None:
        """Counts one verdict."""
        for row in (verdict.family, "overall"):
            (self.convergent if verdict.converges else self.divergent)[row] += 1
            self.certified[row] += verdict.outcome is Outcome.CERTIFIED
            self.proved[row] += verdict.outcome is Outcome.DIVERGES
        self.failed += verdict.outcome.failed

    def lines(self) -> Iterator[str]:
        """Yields the shares of each family."""
        for row in (*(family.name for family in FAMILIES), "overall"):
            for part, whole, what in (
                (self.certified[row], self.convergent[row], f"certified within {TIME_LIMIT:g} s"),
                (self.proved[row], self.divergent[row], "proved to diverge"),
            ):
                if whole:
                    yield f"{row:<12} {part:>7} of {whole:>7} {part / whole:>8.2%} {what}"

    def certifies_enough(self) -> bool:
        """Whether the required share is met."""
        return 100 * self.certified["overall"] >= REQUIRED_PERCENT * self.convergent["overall"]


def check(binary: str, seed: int, number: int) -> Verdict:
    """Generates, runs and judges one case."""
    try:
        return run(binary, generate(seed, number))
    except Exception as error:
        error.add_note(f"in the case --seed {seed} --first {number} --count 1")
        raise


def parse_options(arguments: list[str] | None) -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(prog="python -m soak_checks.random_integrals", description=__doc__)
    parser.add_argument("binary", help="the oscquad command")
    parser.add_argument("--count", type=int, default=1000, metavar="N", help="how many cases to run (default: 1000)")
    parser.add_argument("--seed", type=int, default=1, metavar="S", help="the seed (default: 1)")
    parser.add_argument("--first", type=int, default=0, metavar="K", help="the number of the first case (default: 0)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, metavar="J", help="default: all cores")
    parser.add_argument("--failures", metavar="FILE", help="lists each case that is not certified or proved to diverge")
    options = parser.parse_args(arguments)
    if options.count < 1 or options.jobs < 1:
        parser.error("--count and --jobs must be at least 1")
    if not shutil.which(options.binary):
        parser.error(f"{options.binary} is not a program")
    return options


def main(arguments: list[str] | None = None) -> int:
    """Runs the check, and returns its exit status. A missed share counts as one more failure."""
    options = parse_options(arguments)
    numbers = range(options.first, options.first + options.count)
    job = partial(check, options.binary, options.seed)
    tally = Tally()
    with ExitStack() as stack:
        listing = stack.enter_context(open(options.failures or os.devnull, "w"))
        verdicts = (
            map(job, numbers) if options.jobs == 1 else stack.enter_context(Pool(options.jobs)).imap(job, numbers, 16)
        )
        for verdict in verdicts:
            tally.add(verdict)
            if verdict.outcome.failed:
                print(verdict, flush=True)
            if verdict.outcome not in (Outcome.CERTIFIED, Outcome.DIVERGES):
                print(verdict, file=listing, flush=True)
    print(*tally.lines(), sep="\n")
    too_few = options.count >= LONG_RUN and not tally.certifies_enough()
    if too_few:
        print(f"FAILED: fewer than {REQUIRED_PERCENT}% of the convergent integrals were certified")
    print(f"{options.count - tally.failed} passed, {tally.failed + too_few} failed")
    return 1 if tally.failed or too_few else 0


if __name__ == "__main__":
    sys.exit(main())
