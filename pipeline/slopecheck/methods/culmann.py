"""Culmann's method: a rigid block on one plane."""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.ponds import given_crack_water
from slopecheck.mechanics.slices import Slices
from slopecheck.methods.demand import drives
from slopecheck.methods.solution import Solution


def culmann(s: Slices) -> Solution:
    """F = (c L + (W cos θ - U1 sin θ - U2) tan φ) / (W sin θ + U1 cos θ), with every other load beside W and U1."""
    F = s.R.sum(axis=1) / drives(s.T.sum(axis=1), s)
    F = np.where(F > 0, F, np.nan)
    return Solution(s, F, s.V * s.cut.cos - s.H * s.cut.sin, s.R / F[:, None])


def with_uplift(s: Slices) -> Slices:
    """Water from the crack seeps along the plane, its pressure falling linearly to nothing at the toe."""
    cut, head = s.cut, given_crack_water(s.cut)[:, None]
    uplift = s.water.unit_weight * head * (cut.position[:, :-1] + cut.position[:, 1:]) / 2
    return replace(s, u=np.maximum(s.u, uplift * ~cut.slope.soils.total_stress[cut.material]))
