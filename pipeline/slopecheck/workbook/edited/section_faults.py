"""What is wrong with a section's lines, and with the water, loads, reinforcement and surfaces on it."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import fields

import numpy as np
import shapely

from slopecheck.model.hollows import pool_at
from slopecheck.model.outline import under_base
from slopecheck.model.regions import enters_ground
from slopecheck.model.sections import ROUNDING, GivenSurface, Load, Member, Points, Section, Stratum, Water
from slopecheck.model.units import Units
from slopecheck.workbook.edited.conforming import label, out_of_range
from slopecheck.workbook.schema import SURFACES
from slopecheck.workbook.sheets.snapping import tolerance, widest_gap_in
from slopecheck.workbook.sheets.water_sheets import are_in_line, pool_fault
from slopecheck.workbook.validation.films import is_speck
from slopecheck.workbook.validation.painting import crossing
from slopecheck.workbook.words import fold, quoted

_POOLS = ("level_left", "level_right", "pools", "no_other_pool")
_USED_BY = {"readings": ("readings", *_POOLS, "pool_bed"), "seepage": (*_POOLS, "drain", "drain_level", "edges_held")}


def name_faults(where: str, attribute: str, names: Iterable[str]) -> Iterator[str]:
    """The faults in a list of names. Names match whatever their case and spacing, as in a workbook."""
    names = list(names)
    spelt = {fold(name): name for name in names}
    for name, count in Counter(map(fold, names)).items():
        if not name:
            yield f"{where}: {attribute} has an item with no name. Give it a name."
        elif count > 1:
            yield f"{where}: {attribute} holds {quoted(spelt[name])} more than once. Rename or remove one."


def line_faults(section: Section, units: Units) -> Iterator[str]:
    """The faults in a section's lines that would stop it from being painted."""
    where = label(section)
    if faults := list(_line(where, "ground", section.ground)):
        yield from faults
        return
    if section.base is not None:
        yield from _spanning(where, "base", section.base, section)
    elif section.height < 1e-6:
        yield f"{where}: base is None, but the ground is level, so no base can be assumed. Give one."
    yield from name_faults(where, "strata", (stratum.name for stratum in section.strata))
    for stratum in section.strata:
        its = label(stratum, where)
        yield from _line(its, "points", stratum.points) if stratum.type == "top" else _zone(its, stratum, units)


def attachment_faults(section: Section, units: Units) -> Iterator[str]:
    """The faults in the water, loads, reinforcement and surfaces of a section whose lines are sound."""
    where = label(section)
    for attribute in ("waters", "loads", "surfaces"):
        yield from name_faults(where, attribute, (each.name for each in getattr(section, attribute)))
    yield from name_faults(where, "members", {member.name for member in section.members})
    for water in section.waters:
        yield from _water(label(water, where), water, section)
    for load in section.loads:
        yield from _load(label(load, where), load, section)
    for member in section.members:
        yield from _member(label(member, where), member, section)
    for surface in section.surfaces:
        its = label(surface, where)
        yield from list(_surface(its, surface)) or _under_base(its, surface, section, tolerance(section, units))


def _line(where: str, attribute: str, points: Points) -> Iterator[str]:
    x, y = np.reshape(points, (-1, 2)).T
    run, rise = np.diff(x), np.diff(y)
    if (back := np.flatnonzero(run < 0)).size:
        turn = f"turns back from x = {x[back[0]]:.10g} to {x[back[0] + 1]:.10g}"
        yield f"{where}: {attribute} {turn}. List the points from left to right."
    elif run.sum() < 1e-6:
        yield f"{where}: {attribute} needs at least two points, at different x."
    elif (again := np.flatnonzero((run == 0) & (rise == 0))).size:
        yield f"{where}: {attribute}[{again[0] + 1}] repeats the point before it. Remove it."
    elif (spike := np.flatnonzero((run[:-1] == 0) & (run[1:] == 0) & (rise[:-1] * rise[1:] < 0))).size:
        yield f"{where}: {attribute} goes up and down the same vertical at x = {x[spike[0]]:.10g}. Check its order."


def _spanning(where: str, attribute: str, points: Points, section: Section) -> Iterator[str]:
    left, right = section.span
    if faults := list(_line(where, attribute, points)):
        yield from faults
    elif points[0][0] > left or points[-1][0] < right:
        yield (
            f"{where}: {attribute} does not reach both edges of the section. "
            f"Extend it to run from x = {left:g} to {right:g}."
        )


def _zone(where: str, zone: Stratum, units: Units) -> Iterator[str]:
    if len(set(zone.points)) < 3 or not shapely.multipoints(zone.points).convex_hull.area:
        yield f"{where}: points encloses no area. Give at least three points that are not on one straight line."
    elif not (shapely.Polygon(zone.points).is_valid or is_speck(zone.points, units)) and (
        near := crossing(zone.points, widest_gap_in(zone.points, units))
    ):
        yield f"{where}: points crosses itself near {near}. List them in order around the zone's edge."


def _outside(where: str, attribute: str, x: float, section: Section) -> Iterator[str]:
    left, right = section.span
    if max(left - x, x - right) > ROUNDING * (right - left):
        yield f"{where}: {attribute} is {x:g}, outside the section, which runs from {left:g} to {right:g}."


def _water(where: str, water: Water, section: Section) -> Iterator[str]:
    used = ("name", "type", *_USED_BY.get(water.type, ("points",)))
    for field in fields(water):
        if field.name not in used and getattr(water, field.name) != field.default:
            yield f"{where}: {field.name} has no meaning for the type {water.type}. Make it {field.default!r}."
    if not water.is_field:
        yield from _spanning(where, "points", water.points, section)
        if water.type == "level" and len({y for _, y in water.points}) > 1:
            yield f'{where}: points is not level. Make the type "piezometric".'
        return
    yield from _readings(where, water) if water.type == "readings" else _seepage(where, water, section)
    for place, (x, level) in enumerate(water.pools):
        if fault := pool_fault(pool_at(section.ground, x, level), water, section):
            yield f"{where}: pools[{place}], at level {level:g} and x = {x:g}, {fault}"


def _readings(where: str, water: Water) -> Iterator[str]:
    heads: dict[tuple[float, float], float] = {}
    for place, (x, y, head) in enumerate(water.readings):
        if heads.setdefault((x, y), head) != head:
            yield f"{where}: readings[{place}] gives another head at the point of an earlier reading. Keep one."
    if are_in_line(list(heads)):
        yield f"{where}: readings needs at least three points that are not on one straight line."


def _seepage(where: str, water: Water, section: Section) -> Iterator[str]:
    given = (water.level_left, water.level_right, *(level for _, level in water.pools))
    floor = min(y for _, y in section.firm_base)
    if all(level is None or level <= floor for level in given):
        yield f"{where}: none of level_left, level_right and pools is above the base, so nothing flows. Give a level."
    if water.drain is None:
        if water.drain_level is not None:
            yield f"{where}: drain_level is given, but there is no drain. Give both, or neither."
        return
    for place, x in enumerate(water.drain):
        yield from _outside(where, f"drain[{place}]", x, section)
    if water.drain[0] >= water.drain[1]:
        yield f"{where}: drain must run from a smaller x to a larger x."
    if isinstance(water.drain_level, float) and water.drain_level > max(y for _, y in section.ground):
        yield f"{where}: drain_level is above the highest ground. Give the elevation of the drain's outlet."


def _load(where: str, load: Load, section: Section) -> Iterator[str]:
    yield from _outside(where, "x1", load.x1, section)
    yield from _outside(where, "x2", load.x2, section)
    if load.type == "surcharge" and load.x1 >= load.x2:
        yield f"{where}: x2 must be greater than x1."
    if load.type == "line" and (load.x1, load.q1) != (load.x2, load.q2):
        yield f"{where}: x2 and q2 of a line load must equal x1 and q1. Change them together."


def _member(where: str, member: Member, section: Section) -> Iterator[str]:
    if member.interaction is not None and (member.type, member.bond, member.spacing) != ("geosynthetic", None, 1):
        yield f"{where}: interaction is only for a geosynthetic with no bond, and a spacing of 1. Make it None."
    if math.dist(member.head, member.tail) < 1e-6:
        yield f"{where}: head and tail are the same point. Give the member a length."
    elif not enters_ground(member, section.ground):
        yield f"{where}: no part of it is in the ground. Check its coordinates."


def _surface(where: str, surface: GivenSurface) -> Iterator[str]:
    if (surface.circle is None) == (not surface.points):
        yield f"{where}: it needs either circle or points, and not both."
    elif surface.circle:
        yield from filter(None, [out_of_range(where, "circle[2]", surface.circle[2], SURFACES.by_key["r"].range)])
    elif (surface.toe_x, surface.head_x) != (None, None):
        yield f"{where}: toe_x and head_x have no meaning for a polyline. Make them None."
    elif faults := list(_line(where, "points", surface.points)):
        yield from faults
    elif len({x for x, _ in surface.points}) < len(surface.points):
        yield f"{where}: points has a vertical step. Give each point a different x."


def _under_base(where: str, surface: GivenSurface, section: Section, gap: float) -> Iterator[str]:
    if (x := under_base(section, surface, gap)) is not None:
        yield f"{where}: points goes below the base near x = {x:g}. Raise it, or lower the base."
