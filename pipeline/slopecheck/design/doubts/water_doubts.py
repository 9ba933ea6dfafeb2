"""The doubts about water that is given as a line, in a crack, or by ru."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array, as_points, elevation, gaps
from slopecheck.model.sections import ROUNDING, Section, Water

LEVEL = 0.02  # of its depth: a pond whose surface varies by less is level


def water_doubts(slope: Slope, _: Critical, __: Fields) -> Iterator[Doubt]:
    check, case = slope.check, slope.check.case
    drained = [m for m in check.materials if not (m.impenetrable or check.is_total_stress(m))]
    if case.crack_water and case.crack_uplift is None and slope.crack and drained:
        yield Doubt(
            "crack-uplift",
            "Crack uplift is blank, so the water in the crack causes no uplift on the slip surface.",
            "With uplift that falls linearly to zero at the toe",
            "On the Cases sheet, set Crack uplift to linear or none.",
            replace(check, case=replace(case, crack_uplift="linear")),
        )
    if "ru" in case.blanks and case.ru is None and case.water is None and any(material.ru for material in drained):
        yield Doubt(
            "ru-unused",
            "This case has no Water and its ru is blank, so the slope is dry. But the Materials sheet gives an ru.",
            "With that ru",
            "On the Cases sheet, set ru to by material or to none.",
            replace(check, case=replace(case, ru="by material")),
        )
    yield from _sloping_pond(slope)


def _sloping_pond(slope: Slope) -> Iterator[Doubt]:
    """The doubt about a water line that slopes above the ground.

    Still water is level. A line that slopes above the ground is more likely an artesian head, and holds no toe.
    """
    check, section = slope.check, slope.check.section
    lines = (water for water in (check.water, check.water_after) if water and not water.is_field)
    sloping = {water: ranges for water in lines if (ranges := _sloping_ranges(section, water))}
    if not sloping:
        return
    other = check
    for water, ranges in sloping.items():
        other = _without_pond(other, water, ranges)
    water, ((start, end), *_) = next(iter(sloping.items()))
    # The head is that of the buried layers. If there are none, it is that of the soil at the ground.
    x = np.concatenate([slope.axes.x(np.linspace(*each, 22)[1:-1]) for each in sloping[water]])
    exposed = set(slope.strata.material[slope.strata.cell(x, elevation(slope.ground, x) - 1000 * slope.tolerance)])
    soils = [(index, m.name) for index, m in enumerate(check.materials) if not m.impenetrable]
    confined = [name for index, name in soils if index not in exposed] or [name for _, name in soils]
    own = dict.fromkeys(confined if water == check.water else (), water.name) | dict(check.case.material_water)
    yield Doubt(
        "sloping-pond",
        f"{water.name} is above the ground from x = {start:z.1f} to {end:z.1f}, and is not level. It is assumed to be "
        "ponded water there.",
        "If it is an artesian head, with no water on the ground",
        "On the Water sheet, keep the line level or below the ground. Assign an artesian line to its own layer on the "
        "Overrides sheet.",
        replace(other, case=replace(other.case, material_water=tuple(own.items()))),
    )


def _sloping_ranges(section: Section, water: Water) -> list[tuple[float, float]]:
    """The ranges of x over which a water line slopes above the ground.

    A reservoir whose line dips a little before it meets the bank is level enough.
    """
    x, start, end = gaps(water.points, section.ground)
    found = []
    for first, last in np.flatnonzero(np.diff(np.r_[False, start + end > 0, False])).reshape(-1, 2):
        left, right = x[first:last], x[first + 1 : last + 1]
        levels = np.array([elevation(water.points, left), elevation(water.points, right, "left")])
        depth = max(start[first:last].max(), end[first:last].max())
        at_top = levels.min(axis=0) > levels.max() - LEVEL * depth
        if depth > 5 * ROUNDING * section.height and (right - left)[at_top].sum() < (x[last] - x[first]) / 2:
            found.append((float(x[first]), float(x[last])))
    return found


def _without_pond(check: Check, water: Water, ranges: list[tuple[float, float]]) -> Check:
    """The check with a copy of the water line that follows the ground over these ranges."""
    section = check.section
    x = gaps(water.points, section.ground)[0]
    middle = (x[:-1] + x[1:]) / 2
    lowered = np.any([(middle > start) & (middle < end) for start, end in ranges], axis=0)

    def sides(line: Array) -> Array:
        return np.column_stack([x[:-1], elevation(line, x[:-1]), x[1:], elevation(line, x[1:], "left")])

    points = np.where(lowered[:, None], sides(np.array(section.ground)), sides(np.array(water.points))).reshape(-1, 2)
    points = points[np.r_[True, np.abs(np.diff(points, axis=0)).sum(axis=1) > 1e-9 * np.ptp(x)]]
    copy, case = replace(water, name=f"{water.name}, in the ground", points=as_points(points)), check.case
    before, after = (copy.name if named == water.name else named for named in (case.water, case.water_after))
    section = replace(section, waters=(*section.waters, copy))
    return replace(check, section=section, case=replace(case, water=before, water_after=after))
