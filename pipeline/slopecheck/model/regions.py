"""The strata, painted: which material lies where."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np
import shapely
from shapely import Polygon

from slopecheck.model.lines import Array
from slopecheck.model.sections import ROUNDING, Member, Points, Section, Stratum

_FEW = 16  # coats that are painted one by one. More are halved, so that none is cut against all the others
_NOISE = 1e-15  # of a coordinate's size: its last digits
_GRAZING = 0.01  # of a member's length: a longer run along the ground's surface is not in the ground


@dataclass(frozen=True)
class Region:
    """One connected piece of what a line of the Geometry sheet paints."""

    material: str
    stratum: str | None  # None for what is left of the ground's own material
    polygon: Polygon


def regions(section: Section) -> tuple[Region, ...]:
    """Regions that fill the section between its ground and its base, with no overlap."""
    return _painted(section.ground, section.firm_base, section.material, section.strata)


def body(ground: Points, base: Points) -> shapely.Geometry:
    """All that lies below the ground and above the base."""
    bottom = _bottom(ground, base)
    return below(ground, bottom).difference(below(base, bottom - 1))


def below(line: Points, bottom: float) -> Polygon:
    """The area between a line and a level under it."""
    # A step at either end would fold the outline back on itself.
    return shapely.make_valid(Polygon([*line, (line[-1][0], bottom), (line[0][0], bottom)]), method="structure")


def enclosed(ring: Points) -> shapely.Geometry:
    """The area inside a zone's outline, which may touch itself."""
    polygon = Polygon(ring if len(ring) > 2 else ())
    return polygon if polygon.is_valid else shapely.make_valid(polygon, method="structure", keep_collapsed=False)


def paint_of(stratum: Stratum, bottom: float) -> shapely.Geometry:
    """All that a line would paint, down to a level."""
    if stratum.type != "top":
        return enclosed(stratum.points)
    return below(stratum.points, min(bottom, _bottom(stratum.points)))


def embedded(member: Member, ground: Points) -> Member:
    """The longest part of a member that is in the ground: there is no bond in the air, or lying on the surface.

    If that leaves out a buried part nearer the head, the plate goes with it, and only bond holds that end.
    """
    line = shapely.LineString([member.head, member.tail])
    stretches = _buried(line, ground)
    start, stop = max(stretches, key=lambda ends: ends[1] - ends[0], default=(0.0, 0.0))
    if not 0 < stop - start < (1 - ROUNDING) * line.length:
        return member
    head, tail = (line.interpolate(along).coords[0] for along in (start, stop))
    plateless = start > stretches[0][0] and member.can_pull_out
    return replace(member, head=head, tail=tail, head_capacity=0.0 if plateless else member.head_capacity)


def enters_ground(member: Member, ground: Points) -> bool:
    ends = member.head, member.tail
    return bool(shapely.LineString(ends).intersection(below(ground, _bottom(ground, ends))).length)


def origin_of(ground: Points) -> Array:
    """A round point near a section. On a national grid, GEOS would round to a share of the distance from zero."""
    return np.asarray(np.trunc(np.array(ground[0]) / 1e4) * 1e4)


def shifted(shape: shapely.Geometry, by: Array) -> shapely.Geometry:
    moved = shapely.transform(shape, lambda points: points + by) if by.any() else shape
    return moved if moved is shape or moved.is_valid else shapely.make_valid(moved, method="structure")


def polygons(geometry: shapely.Geometry, least_area: float = 0.0) -> list[Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, Polygon) and part.area > least_area]


def _buried(line: shapely.LineString, ground: Points) -> list[tuple[float, float]]:
    """Each stretch of a line that is in the ground, by distance along it. A hair of air does not break one."""
    (left, first), (right, last) = ground[0], ground[-1]
    reach, hair = line.length + right - left, ROUNDING * line.length
    soil = below(((left - reach, first), *ground, (right + reach, last)), _bottom(ground, tuple(line.coords)) - reach)
    soil = soil.intersection(_frame(line, 10 * hair))

    def stretches(margin: float) -> list[tuple[float, float]]:
        parts = shapely.get_parts(line.intersection(soil.buffer(margin)))
        ends = (shapely.line_locate_point(line, shapely.points(part.coords)) for part in parts if part.length)
        return sorted((float(np.min(along)), float(np.max(along))) for along in ends)

    exact, covered, found = stretches(1e-9 * reach), stretches(-hair), []
    for start, stop in stretches(hair):
        within = [[ends for ends in each if start < sum(ends) / 2 < stop] for each in (exact, covered)]
        if all(within):
            (a, b), (c, d) = ((each[0][0], each[-1][1]) for each in within)
            found.append((a if c - a < _GRAZING * line.length else c, b if b - d < _GRAZING * line.length else d))
    return found or exact


Coat = tuple[Stratum, shapely.Geometry]


@lru_cache(maxsize=32)
def _painted(ground: Points, base: Points, material: str, strata: tuple[Stratum, ...]) -> tuple[Region, ...]:
    origin = origin_of(ground)
    soil = shifted(body(ground, base), -origin)
    bottom = _bottom(ground, base, *(stratum.points for stratum in strata))
    coats: list[Coat] = []
    for _, run in groupby(strata, lambda each: (each.name, each.material) if each.type == "gap" else object()):
        first, *others = run
        paints = [shifted(paint_of(stratum, bottom), -origin) for stratum in (first, *others)]
        coats.append((first, shapely.union_all(paints) if others else paints[0]))
    round_off = _RoundOff(1e-12 * soil.area, _NOISE * float(np.abs(ground).max()))
    found, left = _showing(coats, soil, round_off)
    found += [Region(material, None, part) for part in round_off.cleaned(left)]
    return tuple(
        replace(region, polygon=part)
        for region in found[::-1]
        for part in round_off.cleaned(shifted(region.polygon, origin))
    )


@dataclass(frozen=True)
class _RoundOff:
    """What floating-point arithmetic leaves between two lines that are the same."""

    area: float
    width: float

    def cleaned(self, geometry: shapely.Geometry) -> list[Polygon]:
        return [part for part in polygons(geometry, self.area) if part.area > self.width * part.length]


def _showing(coats: list[Coat], left: shapely.Geometry, round_off: _RoundOff) -> tuple[list[Region], shapely.Geometry]:
    """What shows of each coat within an area, from the last coat back, and what they all leave bare."""
    found: list[Region] = []
    if len(coats) <= _FEW:
        for stratum, paint in reversed(coats):
            found += [
                Region(stratum.material, stratum.name, part) for part in round_off.cleaned(left.intersection(paint))
            ]
            left = shapely.MultiPolygon(round_off.cleaned(left.difference(paint)))
        return found, left
    for half in (coats[len(coats) // 2 :], coats[: len(coats) // 2]):
        cover = shapely.union_all([paint for _, paint in half])
        if cover.is_empty:
            continue
        found += _showing(half, shapely.MultiPolygon(polygons(left.intersection(_frame(cover, 1.0)))), round_off)[0]
        left = shapely.MultiPolygon(round_off.cleaned(left.difference(cover)))
    return found, left


def _frame(shape: shapely.Geometry, margin: float) -> Polygon:
    left, bottom, right, top = shape.bounds
    return shapely.box(left - margin, bottom - margin, right + margin, top + margin)


def _bottom(*lines: Points) -> float:
    return min(y for line in lines for _, y in line) - 1
