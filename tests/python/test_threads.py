"""The GIL is released, and Ctrl-C stops a call.

Each long call here would outlast the test's own time limit, so no test depends on the speed of the machine.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import oscquad

PRELUDE = """
import math, os, signal, threading, time
import numpy, oscquad
SLOW = oscquad.Problem("1/(1+x)")
FOREVER = {"time_limit": 1e6}
signal.signal(signal.SIGINT, signal.default_int_handler)
"""

# The signal comes from a Python thread, which could not run if the call held the GIL.
INTERRUPTED = """
def threads():
    return len(os.listdir("/proc/self/task"))
before = threads()
timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
timer.start()
try:
    {call}
except KeyboardInterrupt:
    timer.join()
    while threads() > before:
        time.sleep(0.01)
    print("interrupted", 0.5 in oscquad.integrate("x"))
"""


def run(script):
    done = subprocess.run([sys.executable, "-c", PRELUDE + script], capture_output=True, text=True, timeout=60)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
@pytest.mark.parametrize(
    "call",
    [
        "oscquad.integrate(SLOW, digits=10000, **FOREVER)",
        "oscquad.integrate(SLOW, kappa=range(1000), digits=10000, threads=3, **FOREVER)",
        "oscquad.check([1] * 1000, SLOW, tol='1e-10000', threads=2, **FOREVER)",
        "oscquad.rule('cmfp', 'gamma(1+x)', kappa=1e6, n=5000, m=100, precision=200, **FOREVER)",
        "oscquad.rule('auto', lambda x: time.sleep(10), kappa=1, **FOREVER)",
        "oscquad.sweep(1, 'sin(x)', numpy.linspace(1e3, 2e3, 1_000_000), to=30000, **FOREVER)",
        "oscquad.verify('single-panel', 'gamma(1+x)', kappa=range(100, 5000), m=60, threads=2, **FOREVER)",
    ],
    ids=lambda call: call[8:30],
)
def test_ctrl_c_stops_a_call_and_its_threads(call):
    assert run(INTERRUPTED.format(call=call)) == (0, "interrupted True\n", "")


def test_python_exits_while_daemon_threads_compute():
    script = """
def work():
    while True:
        oscquad.integrate("log(x)", "x^2", 1000)
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)
"""
    assert run(script) == (0, "", "")


def test_python_threads_get_the_same_results():
    def solve(kappa):
        return oscquad.integrate("log(x)", "x^2", kappa)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(40))) == [solve(kappa) for kappa in range(40)]
