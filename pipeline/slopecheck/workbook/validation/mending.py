"""Closes the hairline gaps between the lines of a section, and keeps its thin layers whole.

Left open, a gap is a film of whatever was painted first. A search would slide on a weak one, and a surface along
the base would be held by a strong one. No line is moved: a stratum of the type `gap` paints the film over.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Literal

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import translate

from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.materials import Material
from slopecheck.model.regions import Region, enclosed, origin_of, paint_of, polygons, regions
from slopecheck.model.sections import Points, Section, Stratum
from slopecheck.model.units import Units
from slopecheck.workbook.sheets.snapping import thickness, widest_gap
from slopecheck.workbook.validation.films import (
    BULKY,
    HAIRLINE,
    SHORTEST,
    Film,
    even_thickness,
    exceeds_rounding,
    films,
    is_triangle,
    lies_along,
    mean_thickness,
)
from slopecheck.workbook.validation.weakness import Strengths, strengths_in

_LAP = 1e-4  # of the widest gap: a patch laps this far under its neighbours, so that no seam is left
_SEAM = 0.5  # of the slope's height: a slide can run on a film that is as long as this
_SEAM_OF_WIDTH = 0.15  # likewise, where that is less


@dataclass(frozen=True)
class Mend:
    """What was done about some films of one line."""

    kind: Literal["closed", "closed-weak", "closed-seam", "doubtful", "kept", "rejoined", "broken"]
    line: str | None  # None for the ground
    material: str
    shapes: tuple[Polygon, ...]

    @property
    def needs_review(self) -> bool:
        """Whether the mend stops a PASS. A gap that is as long and as weak as a liner would govern, if it were one."""
        return self.kind == "closed-seam"


def mended(section: Section, materials: Mapping[str, Material], units: Units) -> tuple[Section, list[Mend]]:
    """The section with its gaps closed, and the mends that were made.

    `section` holds only the lines that were drawn.
    """
    if not section.strata:
        return section, []
    origin = origin_of(section.ground)
    near, mends = _mended(_moved(section, -origin), materials, units)
    drawn = iter(section.strata)
    strata = tuple(each if each.type == "gap" else next(drawn) for each in _moved(near, origin).strata)
    mends = [replace(mend, shapes=tuple(translate(shape, *origin) for shape in mend.shapes)) for mend in mends]
    return replace(section, strata=strata), mends


def _moved(section: Section, by: Array) -> Section:
    strata = tuple(replace(stratum, points=as_points(stratum.points + by)) for stratum in section.strata)
    base = section.base and as_points(section.base + by)
    return replace(section, ground=as_points(section.ground + by), base=base, strata=strata)


def _mended(section: Section, materials: Mapping[str, Material], units: Units) -> tuple[Section, list[Mend]]:
    gap = widest_gap(thickness(section), units)
    strengths = strengths_in(section, (materials[name] for name in section.material_names), units)
    found = films(section, gap)
    if not found:
        return section, []
    by_line: dict[str | None, list[Film]] = {}
    for film in found:
        by_line.setdefault(film.region.stratum, []).append(film)
    painter = _Painter(section, gap, strengths, _without_gaps(regions(section), by_line, gap))
    strata: list[Stratum] = []
    last: list[Stratum] = []
    mends: list[Mend] = []
    for stratum in (None, *section.strata):
        own = by_line.get(stratum.name if stratum else None, [])
        strata += [stratum] if stratum else []
        if own:
            patches, done = painter.closed(own, stratum)
            strata += patches
            mends += done
        if stratum and any(film.reading == "meant" for film in own) and (lost := painter.breaks(stratum, own)):
            last += _patches(stratum.material, shapely.union_all(lost), f"{stratum.name}, rejoined")
            mends.append(Mend("rejoined", stratum.name, stratum.material, tuple(lost)))
    return replace(section, strata=(*strata, *last)), mends


class _Painter:
    """The painted section less its gaps, from which the films take their new materials."""

    def __init__(self, section: Section, gap: float, strengths: Strengths, solid: list[Region]) -> None:
        self.section, self.gap, self.strengths, self.solid = section, gap, strengths, solid
        self.tree = shapely.STRtree([region.polygon for region in solid])
        self.base = shapely.LineString(section.firm_base)
        self._shown: dict[str | None, list[Polygon]] = {}
        for region in regions(section):
            self._shown.setdefault(region.stratum, []).append(region.polygon)

    def closed(self, own: list[Film], stratum: Stratum | None) -> tuple[list[Stratum], list[Mend]]:
        """Patches for one line's films, to be painted straight after it."""
        line, material, gap = own[0].region.stratum, own[0].region.material, self.gap
        gaps, doubts, meant = ([f.polygon for f in own if f.reading == each] for each in ("gap", "doubtful", "meant"))
        # A strong film on the base may be rock that was drawn twice, and it would hold every surface along the base.
        footings = [film for film in meant if lies_along(film, self.base, gap)]
        filled = self._shared_out(gaps, line, material, only_weaker=False)
        weakened = self._shared_out(doubts + footings, line, material, only_weaker=True)
        doubts += _touched(footings, weakened)
        closed = _touched(gaps, filled)
        stronger = [claim for claim in filled if not self.strengths.no_stronger(claim[0], material)]
        strengthened = _touched(closed, stronger)
        weak = [film for film in strengthened if even_thickness(film, gap)]
        seams = [film for film in strengthened if self._is_seam(film, material)]
        patches: list[Stratum] = []
        for name, shape in (*filled[::-1], *weakened[::-1]):
            lapped = shape.buffer(_LAP * gap, join_style="mitre")
            if stratum:  # beyond its own line lies earlier paint, which must not be touched
                lapped = lapped.intersection(paint_of(stratum, lapped.bounds[1] - 1))
            patches += _patches(name, lapped, f"{line or 'Ground'}, gap")
        # The ground's material has no line of its own there, along which its pieces could be joined.
        is_broken = stratum is None and meant and _breaks_between(self._shown[None])
        mends = [
            Mend("closed", line, material, tuple(film for film in closed if film not in seams)),
            Mend("closed-weak", line, material, tuple(film for film in weak if film not in seams)),
            Mend("closed-seam", line, material, tuple(seams)),
            Mend("doubtful", line, material, tuple(doubts)),
            Mend(
                "broken" if is_broken else "kept", line, material, tuple(film for film in meant if film not in doubts)
            ),
        ]
        return patches, [mend for mend in mends if mend.shapes]

    def breaks(self, stratum: Stratum, own: list[Film]) -> list[Polygon]:
        """Where a later line, or the base, laps a hair over a thin layer, so that stronger soil takes its place."""
        gap, lap, base = self.gap, _LAP * self.gap, self.section.firm_base
        shown, depth = self._shown[stratum.name], max(mean_thickness(film.polygon) for film in own)
        if stratum.type == "zone":
            drawn = enclosed(stratum.points)
        else:
            drawn = shapely.union_all([_strip(stratum.points, *ends, -depth) for ends in _breaks_between(shown)])
        hidden = drawn.difference(shapely.union_all(shown).buffer(lap / 2, join_style="mitre"))
        if hidden.is_empty:
            return []
        # Only where the layer's whole thickness is lost: elsewhere it is thinner, but whole.
        spans = shapely.union_all([shapely.box(s.bounds[0], 0, s.bounds[2], 1) for s in shown]).buffer(lap)

        def missed(within: shapely.Geometry) -> Iterator[Polygon]:
            for part in polygons(hidden.intersection(within)):
                left, _, right, _ = part.bounds
                if part.length > 2 * SHORTEST * gap and not spans.covers(shapely.box(left, 0, right, 1)):
                    yield part

        lost = [
            part.buffer(lap, join_style="mitre").intersection(drawn)
            for region in self._near(hidden, stratum.name)
            if not self.strengths.no_stronger(region.material, stratum.material)
            for part in missed(region.polygon.difference(region.polygon.buffer(-gap)))
        ]
        for part in missed(_strip(base, *self.section.span, -gap)):
            strip = _strip(base, part.bounds[0] - gap, part.bounds[2] + gap, depth)
            if not any(
                self.strengths.no_stronger(r.material, stratum.material) for r in self._near(strip, stratum.name)
            ):
                lost.append(strip)
        return [part for shape in lost for part in polygons(shape)]

    def _is_seam(self, film: Polygon, material: str) -> bool:
        """Whether it is buried, long enough for a slide to run on, and not plainly left by rounding."""
        (left, right), gap = self.section.span, self.gap
        shortest = min(_SEAM * self.section.height or math.inf, _SEAM_OF_WIDTH * (right - left))
        if film.length / 2 < shortest or lies_along(film, shapely.LineString(self.section.ground), gap):
            return False
        if not any(region.material == material for region in self.solid):  # why else was the material named?
            return mean_thickness(film) > HAIRLINE * gap / 4
        is_liner = even_thickness(film, gap) and mean_thickness(film) > HAIRLINE * gap
        return bool(is_liner or (exceeds_rounding(film, gap) and not is_triangle(film, gap)))

    def _near(self, shape: shapely.Geometry, line: str | None) -> list[Region]:
        places = np.unique(self.tree.query(shapely.get_parts(shape), "dwithin", self.gap)[1])
        return [self.solid[place] for place in places if self.solid[place].stratum != line]

    def _shared_out(
        self, parts: list[Polygon], line: str | None, material: str, *, only_weaker: bool
    ) -> list[tuple[str, shapely.Geometry]]:
        """Each stretch of film goes to the weaker of the soils beside it. What is left, at corners, goes to any."""
        gap, lap = self.gap, _LAP * self.gap
        left = whole = shapely.MultiPolygon(parts)
        beside: dict[str, list[Polygon]] = {}
        for region in self._near(whole, line):
            if not only_weaker or not self.strengths.no_stronger(material, region.material):
                beside.setdefault(region.material, []).append(region.polygon)
        names = self.strengths.weakest_first(set(beside))
        names = [name for name in names if not only_weaker or self.strengths.no_stronger(name, material)]
        across, claims = (BULKY if only_weaker else 1.1) * gap, []
        for at_corners in (False, True):
            for name in names:
                if left.is_empty:
                    break
                reach = shapely.union_all(
                    shapely.buffer(beside[name], across if at_corners else lap, join_style="mitre")
                )
                if not at_corners:
                    sides = shapely.get_parts(shapely.line_merge(whole.boundary.intersection(reach)))
                    sides = shapely.simplify(sides[shapely.length(sides) > gap], 10 * lap)
                    reach = shapely.union_all(shapely.buffer(sides, across, cap_style="flat"))
                shapely.prepare(reach)
                rest = shapely.get_parts(_solid(left.difference(reach), lap))
                # A scrap at the film's end goes with the film, or it would make a slice of its own.
                scraps = (shapely.length(rest) < 4 * gap) & shapely.dwithin(reach, rest, lap)
                taken = shapely.union_all([reach, *shapely.buffer(rest[scraps], lap / 10, join_style="mitre")])
                claims.append((name, _solid(left.intersection(taken), lap)))
                left = shapely.MultiPolygon(list(rest[~scraps]))
        return [(name, shape) for name, shape in claims if name != material and not shape.is_empty]


def _without_gaps(painted: tuple[Region, ...], by_line: Mapping[str | None, list[Film]], gap: float) -> list[Region]:
    cuts: dict[int, list[Polygon]] = {}
    for film in (film for own in by_line.values() for film in own if film.reading == "gap"):
        cuts.setdefault(id(film.region), []).append(film.polygon)
    solid = [region for region in painted if id(region) not in cuts]
    for region in (region for region in painted if id(region) in cuts):
        cut = shapely.MultiPolygon(cuts[id(region)]).buffer(_LAP * gap, join_style="mitre")
        solid += [replace(region, polygon=part) for part in polygons(region.polygon.difference(cut))]
    return solid


def _breaks_between(pieces: list[Polygon]) -> list[tuple[float, float]]:
    """Each range of x between the first piece and the last that none of them covers."""
    spans = sorted(piece.bounds[::2] for piece in pieces)
    reached = accumulate((stop for _, stop in spans), max)
    return [(start, stop) for start, (stop, _) in zip(reached, spans[1:], strict=False) if stop > start]


def _strip(points: Points, start: float, stop: float, rise: float) -> shapely.Geometry:
    """The area between part of a line and the same part raised."""
    line = np.array(points)
    inner = line[(line[:, 0] > start) & (line[:, 0] < stop)]
    first, last = [start, float(elevation(line, start))], [stop, float(elevation(line, stop, "left"))]
    side = np.array([first, *inner, last])
    return enclosed(as_points(np.vstack([side, np.add(side[::-1], (0, rise))])))


def _touched(parts: list[Polygon], claims: list[tuple[str, shapely.Geometry]]) -> list[Polygon]:
    """The films of which a claim takes some part."""
    inside = shapely.point_on_surface(shapely.get_parts([shapely.Polygon(), *(shape for _, shape in claims)]))
    return [parts[place] for place in np.unique(shapely.STRtree(parts).query(inside, "intersects")[1])]


def _solid(shape: shapely.Geometry, lap: float) -> shapely.Geometry:
    return shapely.MultiPolygon([part for part in polygons(shape) if part.area > 1e-3 * lap * part.length])


def _patches(material: str, shape: shapely.Geometry, name: str) -> Iterator[Stratum]:
    """The strata that fill a shape. A stratum has no hole, so a film that runs right round a zone is cut in two."""
    for part in polygons(shape):
        if not part.interiors:
            yield Stratum(name, "gap", material, as_points(part.exterior.coords[:-1]))
            continue
        (left, bottom, right, top), x = part.bounds, Polygon(part.interiors[0]).point_on_surface().x
        for half in (shapely.box(left - 1, bottom - 1, x, top + 1), shapely.box(x, bottom - 1, right + 1, top + 1)):
            yield from _patches(material, part.intersection(half), name)
