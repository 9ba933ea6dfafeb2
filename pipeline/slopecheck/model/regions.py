"""The strata, painted: which material lies where."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import shapely
from shapely import Polygon

from slopecheck.model.sections import ROUNDING, Member, Points, Section, Stratum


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


def embedded(member: Member, ground: Points) -> Member:
    """The longest part of a member that is in the ground: there is no bond in the air."""
    (left, first), (right, last) = ground[0], ground[-1]
    line = shapely.LineString([member.head, member.tail])
    reach, bottom = line.length + right - left, _bottom(ground, (member.head, member.tail))
    soil = below(((left - reach, first), *ground, (right + reach, last)), bottom).buffer(1e-9 * reach)
    buried = max(shapely.get_parts(line.intersection(soil)), key=lambda part: part.length, default=None)
    if buried is None or not 0 < buried.length < (1 - ROUNDING) * line.length:
        return member
    head, tail = sorted((buried.coords[0], buried.coords[-1]), key=lambda end: math.dist(end, member.head))
    return replace(member, head=head, tail=tail)


def polygons(geometry: shapely.Geometry, least_area: float = 0.0) -> list[Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, Polygon) and part.area > least_area]


@lru_cache(maxsize=32)
def _painted(ground: Points, base: Points, material: str, strata: tuple[Stratum, ...]) -> tuple[Region, ...]:
    left = body(ground, base)
    sliver = 1e-12 * left.area
    bottom = _bottom(ground, base, *(stratum.points for stratum in strata))
    found = []
    for stratum in reversed(strata):  # the last coat is the one that shows
        paint = below(stratum.points, bottom) if stratum.type == "top" else Polygon(stratum.points)
        found += [Region(stratum.material, stratum.name, part) for part in polygons(left.intersection(paint), sliver)]
        left = shapely.MultiPolygon(polygons(left.difference(paint), sliver))
    found += [Region(material, None, part) for part in polygons(left, sliver)]
    return tuple(reversed(found))


def _bottom(*lines: Points) -> float:
    return min(y for line in lines for _, y in line) - 1
