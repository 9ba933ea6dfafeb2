"""The depth of an `auto` tension crack, which depends on the factor that it helps to give."""

from dataclasses import replace

import numpy as np

from slopecheck.design.critical import critical
from slopecheck.design.records import deciding_stage
from slopecheck.design.solvers import solution_on
from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.strength import cohesion
from slopecheck.mechanics.surfaces import Surfaces
from slopecheck.methods.solution import Solution


def with_crack(slope: Slope) -> Slope:
    """Searches, settles the depth on the critical surface, and searches again until the depth stays."""
    if slope.check.case.crack_depth != "auto":
        return slope
    tried: list[tuple[float, Slope]] = []
    for _ in range(5):
        result = critical(slope)
        if result.found is None:
            break
        tried.append((result.found.factor, slope))
        settled = _settled(slope, result.governing, result.found.surface)
        if abs(settled.crack_depth - slope.crack_depth) <= 2e-3 * settled.crack_depth:
            return settled
        slope = settled
    # The crack moves the critical surface into another soil, and back. The lowest factor decides.
    return min(tried, key=lambda pair: pair[0])[1] if tried else slope


def _settled(slope: Slope, method: str, surface: Surfaces) -> Slope:
    for _ in range(20):
        solution = solution_on(slope, method, surface)
        if np.isnan(solution.factor[0]):
            break
        depth = tension_depth(deciding_stage(solution))
        change, slope = abs(depth - slope.crack_depth), replace(slope, crack_depth=depth)
        if change < 1e-7 * slope.height:
            break
    return slope


def tension_depth(solution: Solution) -> float:
    """Where the first zone of tension under the head ends: there the overburden is 2 c_m tan(45° + phi_m / 2)."""
    cut, F = solution.slices.cut, solution.factor[0]
    slope, head = cut.slope, cut.edge_x[0, -1] - 1000 * cut.slope.tolerance
    top = cut.edge_y[0, -1] + cut.edge_height[0, -1]
    depths = np.linspace(0, top - cut.edge_y.min(), 2001)[None]
    column = Cut(slope, cut.surfaces, np.full(depths.shape, head), top - depths)

    t = slope.soils.tan_phi[column.material] / F
    limit = 2 * cohesion(column, column.x, column.y) / F * (np.sqrt(1 + t**2) + t)
    tension = (limit - slope.overburden.at(column.cell, column.x, column.y))[0]
    tension[slope.soils.firm[column.material[0]]] = -np.inf
    if not (tension > 0).any():
        return 0.0
    last = np.flatnonzero((tension > 0) & np.r_[tension[1:] <= 0, True])[0]
    step = top - column.y[0, last] - depths[0, last]
    beyond = 2 * step * tension[last] / (tension[last] - tension[last + 1]) if last + 1 < len(tension) else step
    return float(top - column.y[0, last] + beyond)
