"""The value of one input that gives a target factor."""

import math
from itertools import pairwise

from slopecheck.design.studies.factor_curve import FactorCurve
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding, StudyResult

SCAN = 5
# The value is sought this far above the target, so that typed back in it passes whatever else the case then runs.
WINDOW = (2e-4, 1e-3)


def solve(curve: FactorCurve) -> StudyResult:
    """The lowest root."""
    low, high = (curve.target * (1 + margin) for margin in WINDOW)
    scanned = [(value, F) for value in curve.spaced(SCAN) if (F := curve(value)) is not None]
    brackets = [(a, b) for a, b in pairwise(scanned) if (a[1] < low) != (b[1] < low)]
    if not brackets:
        met = [value for value, F in scanned if curve.target <= F <= high]
        return curve.result(met[0]) if met else curve.result(None, _no_root(curve))
    several = Finding("study-roots", "F crosses the target more than once. This is the lowest such value.")
    failing, passing = sorted(brackets[0], key=lambda point: point[1])
    return closed_in(curve, failing, passing, *[several] * (len(brackets) > 1))


def closed_in(
    curve: FactorCurve, failing: tuple[float, float], passing: tuple[float, float], *notes: Finding
) -> StudyResult:
    """The root between two values, each with its F: to as few figures as will do, and with F not below the target."""
    (unsafe, below), (safe, above) = failing, passing
    low, high = (curve.target * (1 + margin) for margin in WINDOW)
    aim, least = (low + high) / 2, 1e-5 * abs(curve.study.stop - curve.study.start)
    for trial in range(30):
        if above <= high or abs(safe - unsafe) < least:
            break
        # False position on 1/F, which loads change linearly; every third step halves, in case F is far from that.
        share = 0.5 if trial % 3 == 2 else (1 / aim - 1 / below) / (1 / above - 1 / below)
        precision = abs(safe - unsafe) * min(0.02, (high - low) / (2 * (above - below)))
        value = round(unsafe + min(max(share, 0.02), 0.98) * (safe - unsafe), -math.floor(math.log10(precision)))
        F = curve(value)
        if F is None:
            return curve.result(None, f"The target lies between {unsafe:g} and {safe:g}, but {value:g} has no factor.")
        unsafe, below, safe, above = (value, F, safe, above) if low > F else (unsafe, below, value, F)

    warnings = []
    if above > 1.01 * curve.target:
        jump = f"F jumps from {printed_factor(below)} to {printed_factor(above)} at this value"
        warnings.append(
            Finding("study-jump", f"{jump}, because the critical surface changes. No value gives the exact target.")
        )
    return curve.result(safe, None, *warnings, *notes)


def _no_root(curve: FactorCurve) -> str:
    ends = (f"{printed_factor(curve(value))} at {value:g}" for value in curve.spaced(2))
    return f"No value in the range gives F = {curve.target:g}. F is {' and '.join(ends)}."
