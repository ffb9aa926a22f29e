"""Runs the command on a case, and compares what it prints with the truth."""

import json
import shlex
import subprocess
import time
from dataclasses import dataclass
from enum import Enum
from typing import Any

from flint import arb, ctx

from .cases import Case
from .formula import Formula

TIME_LIMIT = 2.0
# How long after its time limit the command may still answer, and when it is killed.
GRACE = 1.0
PATIENCE = 10.0

EXIT_STATUS = {"certified": 0, "partial": 1, "refused": 3}


class Outcome(Enum):
    """What became of a case."""

    CERTIFIED = "certified"
    DIVERGES = "proved to diverge"
    UNSETTLED = "unsettled"
    WRONG_BALL = "WRONG BALL"
    FALSE_DIVERGENCE = "FALSE DIVERGENCE"
    CRASH = "CRASH"
    OVERRUN = "OVERRUN"
    VAGUE_REFERENCE = "VAGUE REFERENCE"

    @property
    def failed(self) -> bool:
        """Whether this fails the check. An honest refusal or a true partial ball does not."""
        return self not in (Outcome.CERTIFIED, Outcome.DIVERGES, Outcome.UNSETTLED)


@dataclass(frozen=True)
class Verdict:
    """An outcome, with what is needed to report it."""

    label: str
    family: str
    converges: bool
    command: str
    outcome: Outcome
    reason: str

    def __str__(self) -> str:
        return f"{self.outcome.value}: {self.label}\n  {self.reason}\n  {self.command}"


def compare(case: Case, value: Formula, record: dict[str, Any]) -> tuple[Outcome, str] | None:
    """Returns what is wrong with a printed ball, or None if it contains the value.

    The reference is refined until it lies inside the ball or outside it. A part that is printed as exact may allow
    neither, so it passes once it meets a reference that is 40 digits sharper than the goal.
    """
    for doubling in range(6):
        with ctx.workprec((4 * case.digits + 256) << doubling):
            truth = value.ball()
            if not truth.is_finite():
                continue
            goal = truth.abs_upper() / arb(10) ** case.digits
            sharp = (goal if goal > 0 and not truth.contains(0) else arb(case.abs_tol or 0)) / arb(10) ** 40
            settled = True
            for name, part in (("re", truth.real), ("im", truth.imag)):
                printed = record.get(name, {"mid": "0", "rad": "0"})
                error, radius = abs(part - arb(printed["mid"])), arb(printed["rad"])
                if error > radius:
                    shown = part.str(case.digits + 10)
                    return Outcome.WRONG_BALL, f"{name} is {shown}, not in [{printed['mid']} +/- {printed['rad']}]"
                settled &= error <= radius or error.rad() <= sharp
            if settled:
                return None
    return Outcome.VAGUE_REFERENCE, f"the check cannot evaluate {value.text()} sharply enough"


def judge(case: Case, status: int, output: str, errors: str = "") -> tuple[Outcome, str]:
    """Judges the exit status and JSON output of a run."""
    try:
        record = json.loads(output)
    except json.JSONDecodeError:
        record = {}
    if EXIT_STATUS.get(record.get("status")) != status:
        return Outcome.CRASH, f"exit status {status}: {errors.strip()}"
    value, reason = case.integral.value, record.get("reason", "")
    if record.get("diverges"):
        return Outcome.DIVERGES if value is None else Outcome.FALSE_DIVERGENCE, reason
    if record["status"] == "refused":
        return Outcome.UNSETTLED, f"refused: {reason}"
    if value is None:
        return Outcome.WRONG_BALL, f"the integral diverges, but got the ball {record['re']}"
    if fault := compare(case, value, record):
        return fault
    return (Outcome.CERTIFIED, "") if record["status"] == "certified" else (Outcome.UNSETTLED, f"partial: {reason}")


def run(binary: str, case: Case, time_limit: float = TIME_LIMIT) -> Verdict:
    """Runs a case and judges it, by the clock too."""
    command = [binary, *case.arguments(), "--time-limit", f"{time_limit:g}", "--json"]
    started = time.monotonic()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=time_limit + PATIENCE)
    except subprocess.TimeoutExpired:
        outcome, reason = Outcome.OVERRUN, f"killed after {time_limit + PATIENCE:g} s"
    else:
        seconds = time.monotonic() - started
        outcome, reason = judge(case, done.returncode, done.stdout, done.stderr)
        if seconds > time_limit + GRACE and not outcome.failed:
            outcome, reason = Outcome.OVERRUN, f"took {seconds:.1f} s"
        elif seconds > time_limit and outcome is Outcome.CERTIFIED:
            outcome, reason = Outcome.UNSETTLED, f"certified only after {seconds:.1f} s"
    return Verdict(case.label, case.family, case.integral.value is not None, shlex.join(command), outcome, reason)
