"""Highly oscillatory integrals, ∫ f(x) K(κ g(x)) dx, with proved errors.

    r = oscquad.integrate("x^(-1/2)", "x^2", kappa="1e7", digits=50)
    complex(r), r.real.mid, r.real.rad, r.status

`integrate` and `rounded` prove a value. `rule` and `sweep` approximate one. `check` judges another program's values,
`study` how a rule converges, and `verify` the claims of Ma & Xu's paper.
`Problem` describes how an integral is stated.
"""

from . import _core
from ._ball import Ball, Bracket
from ._check import Condition, Judgement, Judgements, check
from ._errors import AccuracyWarning, Diverges, Error, InputError, Refused
from ._integrate import Enclosure, Explanation, Step, integrate
from ._own_rule import Composite, GaussPiece, LevelPanel, Plan, RuleProblem
from ._problem import Problem
from ._rounded import Rounded, rounded
from ._rule import APrioriBound, ErrorBounds, RulePiece, RuleResult, rule
from ._study import Law, Study, StudyPoint, study
from ._sweep import SweepResult, sweep
from ._verify import ClaimPoint, ClaimResult, ClaimSeries, ClaimSummary, Rates, list_claims, verify

__version__: str = _core.version

__all__ = [
    "APrioriBound",
    "AccuracyWarning",
    "Ball",
    "Bracket",
    "ClaimPoint",
    "ClaimResult",
    "ClaimSeries",
    "ClaimSummary",
    "Composite",
    "Condition",
    "Diverges",
    "Enclosure",
    "Error",
    "ErrorBounds",
    "Explanation",
    "GaussPiece",
    "InputError",
    "Judgement",
    "Judgements",
    "Law",
    "LevelPanel",
    "Plan",
    "Problem",
    "Rates",
    "Refused",
    "Rounded",
    "RulePiece",
    "RuleProblem",
    "RuleResult",
    "Step",
    "Study",
    "StudyPoint",
    "SweepResult",
    "check",
    "integrate",
    "list_claims",
    "rounded",
    "rule",
    "study",
    "sweep",
    "verify",
]

# Pickles and tracebacks then hold public names only, so the private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
del _name
