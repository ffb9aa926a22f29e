"""What the command does with work that would take for ever. No test depends on the speed of the machine."""

import json
import os
import pty
import subprocess
from pathlib import Path

import mpmath
import pytest

COMMAND = [str(Path(__file__).parents[2] / "build/oscquad"), "integrate"]


def at_the_limit(*arguments):
    run = subprocess.run([*COMMAND, *arguments, "--time-limit", "0.5", "--json"], capture_output=True, timeout=120)
    return json.loads(run.stdout)


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        (["exp(sin(1e9*x))", "--to", "2*pi"], lambda: 2 * mpmath.pi * mpmath.besseli(0, 1)),
        (["erf(x)", "--digits", "100000"], lambda: mpmath.erf(1) + (mpmath.exp(-1) - 1) / mpmath.sqrt(mpmath.pi)),
        (["gamma(x+1)", "--digits", "100000"], lambda: mpmath.quad(mpmath.factorial, [0, 1])),
    ],
)
def test_the_time_limit_leaves_a_true_ball_and_names_the_stretch(arguments, value):
    result = at_the_limit(*arguments)
    assert result["status"] == "partial"
    assert "time limit" in result["reason"]
    assert "on the stretch from 0 to " in result["reason"]
    with mpmath.workdps(60):
        assert abs(mpmath.mpf(result["re"]["mid"]) - value()) <= mpmath.mpf(result["re"]["rad"]) < 20


def test_a_long_run_shows_progress_on_a_terminal_and_nowhere_else():
    endless = [*COMMAND, "exp(sin(1e12*x))", "--time-limit"]
    screen, terminal = pty.openpty()
    with subprocess.Popen([*endless, "600"], stderr=terminal) as child:
        os.close(terminal)
        shown = os.read(screen, 100)
        child.kill()
    os.close(screen)
    assert shown.startswith(b"\rintegrate: ")
    assert b"\r" not in subprocess.run([*endless, "1.3"], capture_output=True).stderr
