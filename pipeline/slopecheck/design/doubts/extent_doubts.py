"""The doubt that the model's edge, or a base that was only assumed, has stopped a lower surface."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.design.solvers import mass_on
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.regions import regions
from slopecheck.model.sections import ROUNDING, Points, Section, Stratum, Water

CLOSE = 1.25  # a trial that is within this of the required factor might fall below it, given more room


def extent_doubts(slope: Slope, result: Critical, _: Fields) -> Iterator[Doubt]:
    assert result.found is not None
    check, section, cut = slope.check, slope.check.section, mass_on(slope, result.found.surface).cut
    toe, head, lowest = _close_trials(slope, result).T
    span, level = float(cut.edge_x[0, -1] - cut.edge_x[0, 0]), section.firm_base[0][1] - slope.axes.y0
    near = 2 * ROUNDING * span
    if section.base is None and np.r_[lowest, cut.edge_y.min()].min() < level + near:
        section = replace(section, base=section.level(section.firm_base[0][1] - 4 * section.height))
        yield Doubt(
            "assumed-base",
            "The level of the firm base was assumed, and a surface with a low factor reaches it.",
            f"If the soil continues down to elevation {section.firm_base[0][1]:g}",
            "On the Geometry sheet, give the section a base at the level of firm ground.",
            replace(check, section=section),
        )
    if check.surface is not None:
        return
    edges = []
    for (x, y), ends, own in zip(slope.ground[[0, -1]], (toe, head), cut.edge_x[0, [0, -1]], strict=True):
        if y > elevation(slope.floor, x) + near and np.abs(np.r_[ends, own] - x).min() < near:
            edges.append(slope.axes.user_x(x))
            # Ground that cuts off the critical surface may go on rising behind it, or falling in front of it.
            gradient = max(_gradient(slope.ground, x), 0) if abs(own - x) < near and not check.fields else 0.0
            run = max(span, 2 * slope.height) * (1 if edges[-1] > np.mean(check.section.span) else -1)
            section = widened(section, run, run * gradient * slope.axes.sign)
    if places := " and ".join(f"{x:g}" for x in edges):
        yield Doubt(
            "model-edge",
            f"A surface with a low factor reaches the edge of the section, at x = {places}.",
            "If the ground continues beyond the edge",
            "On the Geometry sheet, extend the section.",
            replace(check, section=section),
        )


def widened(section: Section, run: float, rise: float) -> Section:
    """The section with its soil, water and loads extended at one edge: to the right if `run` is positive."""
    way = 1 if run > 0 else -1
    edge, top = section.ground[::way][-1]

    def carried(points: Points, rise: float) -> Points:
        y = float(elevation(points, edge, "left" if way > 0 else "right"))
        within = [point for point in points[::way] if way * point[0] < way * edge]
        return (*within, (edge, y), (edge + run, y + rise))[::way]

    def water(old: Water) -> Water:
        if old.is_field:
            return old
        return replace(old, points=carried(old.points, 0.0 if elevation(old.points, edge) > top else rise))

    inside = edge - 1e-9 * run
    column = shapely.LineString([(inside, -1e12), (inside, 1e12)])
    zones: list[Stratum] = []
    for region in regions(section):
        for part in shapely.get_parts(region.polygon.intersection(column)):
            if part.length:
                low, high = part.bounds[1::2]
                corners = [(edge, low), (edge + run, low + rise), (edge + run, high + rise), (edge, high)]
                zones.append(Stratum(f"Beyond {edge:g}, {len(zones)}", "zone", region.material, as_points(corners)))
    loads = []
    for load in section.loads:
        reaches = load.type == "surcharge" and way * (load.x2 if way > 0 else load.x1) >= way * edge
        (x1, x2), q = sorted((edge, edge + run)), load.q2 if way > 0 else load.q1
        loads += [load, replace(load, x1=x1, x2=x2, q1=q, q2=q)] if reaches else [load]
    return replace(
        section,
        ground=(*section.ground[::way], (edge + run, top + rise))[::way],
        base=carried(section.firm_base, rise),
        strata=(*section.strata, *zones),
        waters=tuple(map(water, section.waters)),
        loads=tuple(loads),
    )


def _close_trials(slope: Slope, result: Critical) -> Array:
    """The toe, head and lowest level of each trial that is near the required factor."""
    found = [np.empty((0, 3))]
    for surfaces, factor in (each for search in result.searches for each in search.scorer.scored):
        if len(rows := np.flatnonzero(factor < CLOSE * slope.check.case.required)):
            close = surfaces.take(rows)
            lowest = close.y(close.toe + (close.head - close.toe) * np.linspace(0, 1, 41)).min(axis=1)
            found.append(np.column_stack([close.toe, close.head, lowest]))
    return np.vstack(found)


def _gradient(ground: Array, edge: float) -> float:
    """The ground's gradient over the tenth of the section that is next to an edge."""
    inner = edge + (ground[-1, 0] / 2 - edge) / 5
    return float((elevation(ground, inner) - elevation(ground, edge)) / (inner - edge))
