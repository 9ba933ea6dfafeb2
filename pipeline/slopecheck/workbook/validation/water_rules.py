"""A check's water: ponds, drawdown, seepage and the crack."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from slopecheck.model.checks import Check
from slopecheck.model.hollows import pools_of
from slopecheck.model.lines import Array, elevation, gaps
from slopecheck.model.materials import Material
from slopecheck.model.regions import below, regions
from slopecheck.model.sections import Points, Section, Water
from slopecheck.workbook.sheets.snapping import thickness, tolerance
from slopecheck.workbook.validation.rule_finding import RuleFinding

_ONE_SIDED = ("steady seepage", "surcharge pool", "flood")  # a pool on one side drives these


def water_findings(check: Check) -> Iterator[RuleFinding]:
    yield from _levels(check)
    yield from _crack(check)
    if any(field.type == "seepage" for field in check.fields):
        yield from _permeabilities(check)
    if check.water and check.water_after:
        yield from _fall(check, check.water, check.water_after)
        yield from _drawdown_parameters(check)


def wetted(check: Check) -> list[Material]:
    """The materials that a slip surface can enter and that lie, even in part, below their water."""
    section = check.section
    geometry = Section(section.name, section.ground, section.material, section.strata, section.base)
    return [
        material
        for material in check.materials
        if not material.impenetrable
        and (water := check.water_of(material))
        and material.name in _materials_below(geometry, _highest_water(water, section))
    ]


@lru_cache(maxsize=32)
def _materials_below(section: Section, line: Points) -> frozenset[str]:
    wet = below(line, min(y for _, y in (*line, *section.firm_base)) - 1)
    return frozenset(
        region.material
        for region in regions(section)
        if region.polygon.intersection(wet).area > 1e-6 * region.polygon.area
    )


def _highest_water(water: Water, section: Section) -> Points:
    """A line that the water does not rise above.

    A field is not made yet, but no water in it stands above its greatest head.
    """
    if not water.is_field:
        return water.points
    return section.level(max((*water.levels, *(head for _, _, head in water.readings))))


def _levels(check: Check) -> Iterator[RuleFinding]:
    section = check.section
    for key, heading, water in (("water", "Water", check.water), ("water_after", "Water after", check.water_after)):
        if water and water.type == "level" and _ponds_on_both_sides(section.ground, water.points[0][1]):
            message = (
                f"{heading} is a level, so water stands on both sides of the high ground of section {section.name}."
            )
            warning = "" if check.case.condition in _ONE_SIDED else "ponds-both-sides"
            yield RuleFinding(
                key, f"{message} For a pool on one side, give a line on Water or a field on Seepage.", warning
            )
    if check.water and max(y for _, y in _highest_water(check.water, section)) < min(y for _, y in section.firm_base):
        message = (
            f"Water lies completely below the base of section {section.name}, so the section is dry. "
            "Give Water as an elevation, not a depth."
        )
        yield RuleFinding("water", message, "no-effect")


def _ponds_on_both_sides(ground: Points, level: float) -> bool:
    drowned = np.flatnonzero(np.array(ground)[:, 1] < level)
    return bool((np.diff(drowned) > 1).any())


def _crack(check: Check) -> Iterator[RuleFinding]:
    depth, water, section = check.case.crack_depth, check.case.crack_water, check.section
    if not isinstance(depth, float):
        return
    if isinstance(water, float) and water > depth:
        yield RuleFinding(
            "crack_water", f"Crack water is {water:g} deep, in a crack {depth:g} deep. Reduce it, or type full."
        )
    if depth >= thickness(section):
        message = f"The crack is deeper than the full depth of soil in section {section.name}."
        yield RuleFinding("crack_depth", f"{message} Give a depth, not an elevation.")


def _permeabilities(check: Check) -> Iterator[RuleFinding]:
    for material in check.materials:
        if material.permeability is None and not material.impenetrable and material.name in check.section.painted_names:
            message = f"{material.name} needs a Permeability, since seepage is solved through it."
            yield RuleFinding("permeability", message, material=material.name)


def _fall(check: Check, before: Water, after: Water) -> Iterator[RuleFinding]:
    section = check.section
    gap = tolerance(section, check.units)
    if before.is_field or after.is_field:  # only their pools can be compared
        x = np.array([*section.span, *(x for x, _ in after.pools)])
        rise = _surface(after, section, x) - _surface(before, section, x)
    else:
        stations = np.unique(np.clip(gaps(after.points, before.points)[0], *section.span))
        starts, ends = stations[:-1], stations[1:]
        x = np.r_[starts, ends]
        lowered, full = (np.r_[elevation(w.points, starts), elevation(w.points, ends, "left")] for w in (after, before))
        rise = lowered - full
    if rise.max() > gap:
        message = f"Water after is {rise.max():.3g} above Water at x = {x[rise.argmax()]:g} of section {section.name}."
        yield RuleFinding(
            "water_after", f"{message} A drawdown must lower the water. Swap the two, or correct Water after."
        )
    elif rise.min() >= -gap and (before == after or not (before.is_field or after.is_field)):
        yield RuleFinding("water_after", "Water after is the same as Water, so nothing is drawn down.", "no-effect")


def _surface(water: Water, section: Section, x: Array) -> Array:
    """The level of the water that stands at each x: that of the ground, where none does."""
    ground = np.where(x > section.span[0], elevation(section.ground, x), section.ground[0][1])
    if not water.is_field:
        return np.asarray(np.maximum(ground, elevation(water.points, x)))
    for pool in pools_of(section.ground, water):
        ground[(pool.start <= x) & (x <= pool.end)] = pool.level
    return ground


def _drawdown_parameters(check: Check) -> Iterator[RuleFinding]:
    key, wanted = ("r_cohesion", "R cohesion and R friction angle") if check.is_staged else ("b_bar", "a B-bar")
    for material in wetted(check):
        if getattr(material, key) is None and not (material.free_draining or check.is_total_stress(material)):
            message = f"{material.name} is under water in the {check.drawdown} drawdown of case {check.case.name}."
            yield RuleFinding(key, f"{message} Give it {wanted}, or mark it Free draining.", material=material.name)
