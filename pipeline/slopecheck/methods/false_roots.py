"""Keeps a search away from false roots.

Shear between slices is friction, so it can only hold the mass back. Yet on a sharply bent surface the equations
have roots in which it drives the mass, with any factor down to zero, and an optimiser is quick to find them.
"""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.slices import Slices
from slopecheck.methods.bishop import bishop
from slopecheck.methods.janbu import janbu_factor
from slopecheck.methods.solution import SliceMethod, Solution

SLACK = 0.03  # where the soil changes along the base, a sound root may fall this far below the factor without shear
PENALTY = 3.0


def dissipative(method: SliceMethod, slack: float = SLACK, *, graded: bool = False) -> SliceMethod:
    """The method, less any root that is lower than Janbu's factor and, on a circle, than Bishop's too.

    A minimum often lies on that limit. `graded` gives a false root a factor that rises as it gets more false, so that
    a search can feel its way along the limit. Such a factor belongs to no solution.
    """

    def checked(s: Slices) -> Solution:
        solution = method(s)
        if solution.X is None:
            return solution
        s = solution.slices  # on a curved envelope, with the c and φ that the solution has
        # Janbu's equation has thrust to spare at any F below his own.
        F = solution.F[:, None] * (1 + slack)
        A, acting = F * s.cut.cos + s.t * s.cut.sin, s.mobilised(1 / F[:, 0])
        false = (((acting.R - F * acting.T) / A).sum(axis=1) > 0) | (A.min(axis=1) <= 0)
        if s.cut.surfaces.centre is not None and false.any():
            false &= ~(F[:, 0] > bishop(s).F)
        limit = janbu_factor(s) / (1 + slack) if graded and (false & np.isfinite(solution.F)).any() else np.nan
        return replace(solution, F=np.where(false, limit + PENALTY * np.abs(limit - solution.F), solution.F))

    return checked
