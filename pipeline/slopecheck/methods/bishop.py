"""Bishop's simplified method, and its Dutch refinements: no shear between slices, and moments about the centre."""

from collections.abc import Callable

import numpy as np

from slopecheck.mechanics.slices import Slices
from slopecheck.methods.demand import balance, drives, pole
from slopecheck.methods.moments import arms
from slopecheck.methods.solution import Solution
from slopecheck.model.lines import Array


def bishop(s: Slices) -> Solution:
    cos, t_sin = s.cut.cos, s.t * s.cut.sin
    return _by_moments(s, lambda F: s.Q / (F * cos + t_sin), pole(s))


def bishop_koppejan(s: Slices) -> Solution:
    """Near a steep toe, m_alpha takes alpha no lower than phi/2 - 45°."""
    cos = s.cut.cos
    t_tan = s.t * np.maximum(s.cut.sin / cos, -_cut_off(s))
    return _by_moments(s, lambda F: s.Q / (cos * (F + t_tan)), np.maximum((-t_tan).max(axis=1), 0))


def double_sliding(s: Slices) -> Solution:
    """Where K0 < 1, a base may instead fail on planes across it, as a row of books falls over."""
    cos, tan, k0 = s.cut.cos, s.cut.sin / s.cut.cos, s.cut.slope.soils.k0[s.cut.material]
    along, t_along = s.Q, s.t * np.maximum(tan, -_cut_off(s))
    across, t_across = s.c * s.cut.b + k0 * ((s.V - s.u * s.cut.b) * s.t), s.t * np.minimum(tan, _cut_off(s))

    def shear(F: Array) -> Array:
        toppling = np.where((k0 < 1) & (t_across < F), across / (F - t_across), np.inf)
        return np.minimum(along / (F + t_along), toppling) / cos

    return _by_moments(s, shear, np.maximum((-t_along).max(axis=1), 0))


def _cut_off(s: Slices) -> Array:
    """tan(45° - phi/2)."""
    return np.sqrt(1 + s.t**2) - s.t


def _by_moments(s: Slices, shear: Callable[[Array], Array], low: Array) -> Solution:
    """Vertical equilibrium gives N = (V - S sin a) / cos a, which leaves S the only unknown in the moments."""
    arm, sin, cos = arms(s), s.cut.sin, s.cut.cos
    offset = arm.normal / cos
    demand = drives((arm.driving - s.V * offset).sum(axis=1), s, arm.shear)
    F = balance(shear, arm.shear - offset * sin, demand, low)
    S = shear(F[:, None])
    return Solution(s, F, (s.V - S * sin) / cos, S)
