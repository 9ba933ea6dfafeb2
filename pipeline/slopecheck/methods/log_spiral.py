"""The logarithmic spiral: at the mobilised friction angle, every reaction passes through the pole."""

import numpy as np

from slopecheck.mechanics.slices import Slices
from slopecheck.methods.moments import arms
from slopecheck.model.lines import Array


def log_spiral(s: Slices, tan_spiral: float) -> Array:
    """F = (moment of cohesion) / (driving moment), once the spiral's angle is atan(tan phi / F).

    Until it is, the friction that the spiral mistakes has a moment too. A rough estimate of it is enough, since it
    cancels at the answer, and it brings the next spiral much closer.
    """
    arm, cut = arms(s), s.cut
    cohesion = (s.c * cut.l * arm.shear).sum(axis=1)
    driving = (arm.driving - s.u * cut.l * arm.normal).sum(axis=1)
    bearing = ((s.V - s.u * cut.b) * cut.cos * arm.shear).sum(axis=1)
    demand = driving + tan_spiral * bearing
    F = (cohesion + s.t.max(axis=1) * bearing) / demand
    return np.where((demand > 1e-9 * np.abs(bearing)) & (F > 0), F, np.nan)
