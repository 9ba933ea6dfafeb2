"""Bishop and Morgenstern's stability coefficients, F = m - n ru, computed for this slope with Bishop's method."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from slopecheck.design.hand_checks.setting import NoSolution, Setting, solved
from slopecheck.design.hand_checks.uniform_slope import NotApplicable, UniformSlope, slope_from
from slopecheck.mechanics.cut import cut
from slopecheck.mechanics.line_arrays import Index
from slopecheck.mechanics.slices import Mass
from slopecheck.mechanics.slope import Slope
from slopecheck.methods.bishop import bishop
from slopecheck.model.cases import Case
from slopecheck.model.lines import Array
from slopecheck.model.results import Chart, MethodResult, Quantity
from slopecheck.search.arcs import Arcs
from slopecheck.search.cma_es import Effort, diagonal, evolve
from slopecheck.search.ends import Ground

DEPTH_FACTORS = (1.0, 1.25, 1.5)
RATIOS = np.array([0.0, 0.3, 0.7])


def bishop_morgenstern(setting: Setting) -> MethodResult:
    slope = setting.for_chart()
    _refuse_out_of_range(slope, lowest=float(setting.reference.cut.edge_y.min()))
    depths = sorted({round(min(factor, 1 + slope.depth / slope.height), 3) for factor in DEPTH_FACTORS})
    lines = dict(zip(depths, coefficients(slope, setting.slope, depths), strict=True))
    F = solved(min(m - n * slope.ru for m, n in lines.values()))

    working = [*slope.properties, Quantity("c/γH", "cohesion number", slope.c / (slope.unit_weight * slope.height))]
    for D, (m, n) in lines.items():
        working += [Quantity("m", f"at D = {D:g}", m), Quantity("n", f"at D = {D:g}; F is the least m − n ru", n)]
    for (shallow, (m1, n1)), (deep, (m2, n2)) in pairwise(lines.items()):
        if n2 > n1 and 0 < (m2 - m1) / (n2 - n1) < 1:  # otherwise one depth is the lower at every ru
            working.append(
                Quantity("rue", f"ru above which D = {deep:g} is lower than {shallow:g}", (m2 - m1) / (n2 - n1))
            )
    last = float(RATIOS[-1])
    curves = tuple((f"D = {D:g}", ((0.0, m), (last, m - n * last))) for D, (m, n) in lines.items())
    chart = Chart("Pore-pressure ratio ru", "Factor of safety", curves, (slope.ru, F))

    published = 1.999 < slope.run / slope.height < 5.001 and 9.99 < np.degrees(np.arctan(slope.tan_phi)) < 40.01
    caveat = None if published else "the published charts cover only 2:1 to 5:1, and φ from 10° to 40°"
    deepest_m, deepest_n = lines[depths[-1]]
    if 1 + slope.depth / slope.height > DEPTH_FACTORS[-1] + 1e-3 and slope.c and deepest_m - deepest_n * slope.ru == F:
        caveat = f"the charts stop at D = {DEPTH_FACTORS[-1]}, where F is still falling"
    return setting.on_chart(MethodResult("ok", F, working=tuple(working), chart=chart), caveat)


def _refuse_out_of_range(slope: UniformSlope, lowest: float) -> None:
    """Raises NotApplicable where m - n ru has no meaning. `lowest` is the lowest level of the governing surface."""
    if slope.run < slope.height:
        raise NotApplicable("The face is steeper than 1:1. The circles that the charts assume are not critical there.")
    if not slope.tan_phi:
        raise NotApplicable("The charts are for effective stress, and the soil has φ = 0. See Taylor's chart.")
    if slope.ru > RATIOS[-1]:
        raise NotApplicable(f"The coefficients are fitted up to ru = {RATIOS[-1]:g}, and ru is {slope.ru:.3g}.")
    reached = round(1 + (slope.toe[1] - lowest) / slope.height, 2)
    if reached > DEPTH_FACTORS[-1]:
        raise NotApplicable(
            f"The charts stop at a depth factor of {DEPTH_FACTORS[-1]}, and the governing surface reaches {reached:g}."
        )


def coefficients(uniform: UniformSlope, original: Slope, depths: list[float]) -> list[tuple[float, float]]:
    """m and n at each depth factor: the straight line through the lowest F at three values of ru."""
    if not uniform.c:  # the infinite slope, at any depth
        m = uniform.tan_phi * uniform.run / uniform.height
        return [(m, m / float(np.cos(uniform.beta)) ** 2)] * len(depths)
    slope = slope_from(replace(uniform, depth=uniform.height), original, Case("", (), 1.0, ()))
    levels = uniform.height * (1 - np.array(depths))
    arcs = Arcs.of(Ground.of(slope), [np.column_stack([slope.ground[[0, -1], 0], [y, y]]) for y in levels])
    level, ratio = np.divmod(np.arange(len(depths) * len(RATIOS)), len(RATIOS))

    def objective(ends: Array, start: Index) -> Array:
        circles, _ = arcs.circles(np.column_stack([ends, np.ones(len(ends))]), level[start] + 1)
        touches = np.flatnonzero(np.abs((circles.yc - circles.r)[:, 0] - levels[level[start]]) < 1e-4 * uniform.height)
        scores = np.full(len(ends), np.inf)
        if len(touches):
            s = Mass(cut(slope, circles.take(touches), 30)).slices
            u = RATIOS[ratio[start[touches]], None] * s.W / (s.cut.b + ~s.cut.real)
            scores[touches] = np.nan_to_num(bishop(replace(s, u=u)).F, nan=np.inf)
        return scores

    ends, problems = arcs.ground.pairs()[0], np.arange(len(level))
    survey = np.array([objective(ends, np.full(len(ends), problem)) for problem in problems[1 :: len(RATIOS)]])
    start = ends[survey.argmin(axis=1)][level]
    spread = diagonal(np.full(start.shape, 0.3 * uniform.height))
    F = evolve(objective, start, objective(start, problems), spread, arcs.ground.bounds(), Effort(12, 22))[1]
    if not np.isfinite(F).all():
        raise NoSolution
    return [(float(m), float(-rate)) for rate, m in np.polyfit(RATIOS, F.reshape(-1, len(RATIOS)).T, 1).T]
