"""A section that is given only as zones. Its ground and its base are the outline of their union."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import shapely

from slopecheck.model.regions import body, enclosed, origin_of, polygons, shifted
from slopecheck.model.sections import Points, Section
from slopecheck.model.silhouette import silhouette
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.points import Typed, note_mend, points_of, spanning
from slopecheck.workbook.sheets.snapping import widest_gap
from slopecheck.workbook.validation.films import BULKY, SHORTEST, is_speck
from slopecheck.workbook.validation.weakness import Strengths, strengths_in
from slopecheck.workbook.words import quoted

_STEEP = 5  # rise over run: a side, or a step, and no natural slope
_NEAR_EDGE = 0.02  # of the section's width
_HAIR_LEFT = 0.05  # of a zone's area: what may poke out of another zone that it lies in


@dataclass(frozen=True, eq=False)
class Zone:
    row: Row  # its first
    typed: Typed

    @cached_property
    def points(self) -> Points:
        return points_of(self.typed)

    @property
    def name(self) -> str:
        return quoted(self.row.text("line"))

    @property
    def material(self) -> str:
        return self.row.text("material")


def outlined(name: str, zones: list[Zone], base: Typed | None, draft: Draft) -> tuple[Section, list[Zone]] | None:
    """The section without strata, and the zones in the order to paint them. None if they are no one body."""
    solid = [zone for zone in zones if not is_speck(zone.points, draft.units)]
    if not solid:
        zones[0].row.error(
            "type", f"Section {name} has no ground, and its zones are too small to define one. Add a ground line."
        )
        return None
    levels = [y for zone in solid for _, y in zone.points]
    gap = widest_gap(max(levels) - min(levels), draft.units)
    ground, underside = silhouette([zone.points for zone in solid], gap)
    section = Section(name, ground, solid[0].material, base=underside)
    if base:
        section = replace(section, base=spanning(base, section))
    mosaic = _Mosaic(zones, solid, gap)
    if section.base is None or not (mosaic.is_one_body() and mosaic.fills(section)):
        return None
    strengths = _strengths(solid, section, draft)
    if strengths:  # so that no gap is left with a soil that is stronger than those beside it
        section = replace(section, material=strengths.weakest_first(set(strengths.of))[0])
    ordered = mosaic.inner_ones_last()
    if strengths:
        mosaic.doubt_overlaps([zone for zone in ordered if zone in solid], strengths)
    mosaic.question_steps(section, is_base_given=bool(base))
    _record(section, draft, is_base_given=bool(base))
    return section, ordered


def _strengths(zones: list[Zone], section: Section, draft: Draft) -> Strengths | None:
    """None if a material is at fault, which has been reported."""
    materials = {material.name: material for material in draft.materials.values()}
    names = {zone.material for zone in zones}
    if not names <= materials.keys():
        return None
    return strengths_in(section, (materials[name] for name in names), draft.units)


def _record(section: Section, draft: Draft, *, is_base_given: bool) -> None:
    subject, (left, right) = f"Section {section.name}", section.span
    extent = f"from x = {left:.10g} to {right:.10g}"
    draft.log.assume(
        subject,
        "Ground",
        f"the top of the zones, {extent}. Their left and right sides are the edges of the section, not slope faces",
    )
    if not is_base_given:
        lowest = f"{min(y for _, y in section.firm_base):g} {draft.units.length}"
        draft.log.assume(subject, "Base", f"the underside of the zones, down to elevation {lowest}")
    draft.log.assume(
        subject, "Ground's material", f"{section.material}, the weakest. It is used only in gaps between zones"
    )


class _Mosaic:
    """The zones' shapes, moved near to the origin."""

    def __init__(self, zones: list[Zone], solid: list[Zone], gap: float) -> None:
        self.zones, self.solid, self.gap = zones, solid, gap
        self.origin = origin_of(solid[0].points)
        self.shapes = {zone: shifted(enclosed(zone.points), -self.origin) for zone in zones}

    def is_one_body(self) -> bool:
        bodies = polygons(self._union(self.solid).buffer(BULKY * self.gap / 2, quad_segs=2))
        if len(bodies) > 1:
            largest = max(bodies, key=lambda each: each.area)
            zone = next(zone for zone in self.solid if not largest.covers(self.shapes[zone]))
            remedy = "Make them meet, delete it, or give it a Section of its own."
            zone.row.error("x", f"The zone {zone.name} does not touch the other zones of its section. {remedy}")
        return len(bodies) == 1

    def fills(self, section: Section) -> bool:
        """Whether the zones cover all between the ground and the base, but for hairlines."""
        bare = shifted(body(section.ground, section.firm_base), -self.origin).difference(self._union(self.zones))
        cores = polygons(bare.buffer(-BULKY * self.gap / 2, quad_segs=2))
        if cores:
            x, y = max(cores, key=lambda core: core.area).point_on_surface().coords[0] + self.origin
            where = f"({round(x, 2):.10g}, {round(y, 2):.10g})"
            message = f"No zone covers {where}, which is under the top of the zones and above the base."
            remedy = "A section cannot have a void or an overhang. Add a zone there, or make the zones meet."
            self._row_near(x, y).error("x", f"{message} {remedy}")
        return not cores

    def inner_ones_last(self) -> list[Zone]:
        """The zones as listed, but that one which later zones would hide is painted after them."""
        hidden = [zone for place, zone in enumerate(self.zones) if self._is_hidden(zone, self.zones[place + 1 :])]
        ordered = [zone for zone in self.zones if zone not in hidden]
        for zone in sorted(hidden, key=lambda zone: -self.shapes[zone].area):
            beside = self._meeting(zone, ordered)
            inner = [other for other in beside if self._lies_in(other, self.shapes[zone])]
            if inner and self._lies_in(zone, self._union(inner)):  # drawn twice: it stays hidden, and is refused
                ordered.insert(0, zone)
                continue
            ordered = [*(other for other in ordered if other not in inner), zone, *inner]
            note_mend(zone.row, "line", "lies inside zones that are listed after it, so its material replaces theirs")
        return ordered

    def doubt_overlaps(self, ordered: list[Zone], strengths: Strengths) -> None:
        """Where neither of two zones lies inside the others, only the order of the rows says which soil is there."""
        for place, zone in enumerate(ordered):
            under = self._meeting(zone, ordered[:place])
            if not under or self._lies_in(zone, self._union(under)):
                continue
            for other in under:
                core = self.shapes[zone].intersection(self.shapes[other]).buffer(-BULKY * self.gap / 2)
                if not (core.is_empty or strengths.no_stronger(zone.material, other.material)):
                    x, y = core.point_on_surface().coords[0] + self.origin
                    message = f"The zone {zone.name} overlaps {other.name} near ({x:.2f}, {y:.2f}). It is listed later,"
                    message += f" so {zone.material} is used there, though {other.material} may be weaker."
                    zone.row.doubt("material", f"{message} Make the two zones meet.", "zones-overlap")

    def question_steps(self, section: Section, *, is_base_given: bool) -> None:
        """A step in the outline may be a zone that is missing, or a side that was drawn out of plumb."""
        left, right = section.span
        for x, y in self._steps(section.ground):
            if min(x - left, right - x) < _NEAR_EDGE * (right - left):
                message = f"The zones have a steep side near x = {x:g}, which is taken as a face of the ground."
                remedy = "If it is the edge of the section, make it vertical."
                self._row_near(x, y).warn("x", f"{message} {remedy}", "implausible")
        for x, y in () if is_base_given else self._steps(section.firm_base):
            if min(x - left, right - x) >= _NEAR_EDGE * (right - left):
                message = (
                    f"The underside of the zones has a step at x = {x:g}. No slip surface can pass below the underside."
                )
                remedy = "Add any zone that is missing there. If the step is firm ground, give a base line."
                self._row_near(x, y).doubt("y", f"{message} {remedy}", "base-steps")
                break

    def _steps(self, line: Points) -> list[tuple[float, float]]:
        return [
            ((x1 + x2) / 2, (y1 + y2) / 2)
            for (x1, y1), (x2, y2) in pairwise(line)
            if abs(y2 - y1) > max(_STEEP * (x2 - x1), SHORTEST * self.gap)
        ]

    def _is_hidden(self, zone: Zone, later: list[Zone]) -> bool:
        return zone in self.solid and self._lies_in(zone, self._union(self._meeting(zone, later)))

    def _lies_in(self, zone: Zone, cover: shapely.Geometry) -> bool:
        outside = self.shapes[zone].difference(cover)
        return bool(outside.area < _HAIR_LEFT * self.shapes[zone].area and outside.buffer(-self.gap / 2).is_empty)

    def _meeting(self, zone: Zone, others: Sequence[Zone]) -> list[Zone]:
        """Those that share some area with it."""
        shape = self.shapes[zone]
        near = (other for other in others if shape.intersects(self.shapes[other]))
        return [other for other in near if shape.intersection(self.shapes[other]).area > 1e-9 * shape.area]

    def _row_near(self, x: float, y: float) -> Row:
        """The row of the nearest corner of the nearest zones."""
        point = shapely.Point((x, y) - self.origin)
        away = {zone: self.shapes[zone].distance(point) for zone in self.solid}
        reach = min(away.values()) + self.gap
        corners = (corner for zone in self.solid if away[zone] <= reach for corner in zone.typed)
        return min(corners, key=lambda corner: math.dist(corner[0], (x, y)))[1]

    def _union(self, zones: Sequence[Zone]) -> shapely.Geometry:
        return shapely.union_all([self.shapes[zone] for zone in zones])
