"""A method of slices on curved envelopes: it is solved again until each base has the c and φ of its own stress."""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.slices import Slices
from slopecheck.methods.solution import SliceMethod, Solution
from slopecheck.model.lines import Array

MOST_PASSES = 20
# How far the lines may miss the curves, as a share of the mean strength: on any base of a surface that is solved by
# itself, and so may be reported; and over the whole of each in a batch of trials.
ON_ANY_BASE, ON_THE_WHOLE = 1e-6, 3e-4


def on_curves(method: SliceMethod, s: Slices, *, shear_relieves: bool = True) -> Solution:
    """Newton's method, with each line a tangent to its curve.

    Near its apex a curve is too steep for that alone. So the next tangent is not at the last stress, but where the
    slice would balance with the curve's own strength: shear on a base relieves its normal force, in most methods.
    """
    solution, curves, cut = method(s), s.cut.slope.strength.curves, s.cut
    if s.curved is None or curves is None:
        return solution
    for _ in range(MOST_PASSES):
        stress = solution.normal / (cut.l + ~cut.real) - s.u
        strength = s.c + stress * s.t
        miss = np.abs(strength - curves.shear_strength(cut.material, stress)) * solution.slices.curved
        whole = (np.abs(strength) * cut.l).sum(axis=1)
        if len(whole) == 1:
            is_off = miss.max(axis=1) * cut.l.sum(axis=1) > ON_ANY_BASE * whole
        else:
            is_off = (miss * cut.l).sum(axis=1) > ON_THE_WHOLE * whole
        if not is_off.any():
            return solution
        lean = _lean(solution) if shear_relieves else 0.0
        c, t = curves.chord(cut.material, stress + lean * strength, lean)
        moved = is_off[:, None] & (miss > 0)
        s = replace(s, c=np.where(moved, c, s.c), t=np.where(moved, t, s.t))
        solution = method(s)
    return replace(solution, F=np.where(is_off, np.nan, solution.F))


def _lean(solution: Solution) -> Array:
    """tan(α - θ) / F, where θ is the slope of the side forces: the fall of σ for each unit of strength."""
    cut, E, X = solution.slices.cut, solution.E, solution.X
    side = 0.0 if E is None or X is None else np.nan_to_num((X[:, :-1] + X[:, 1:]) / (E[:, :-1] + E[:, 1:])).clip(-2, 2)
    return np.asarray((cut.sin - side * cut.cos) / np.maximum(cut.cos + side * cut.sin, 0.05) / solution.F[:, None])
