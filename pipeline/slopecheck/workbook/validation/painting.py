"""Every line of a section must paint something, and paint what was meant."""

import re
from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np
import shapely

from slopecheck.model.lines import Array, elevation, gaps
from slopecheck.model.regions import Region, below, body, enclosed, paint_of, regions
from slopecheck.model.sections import ROUNDING, Points, Section, Stratum
from slopecheck.model.units import Units
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.points import note_mend, units_of
from slopecheck.workbook.validation.films import mean_thickness
from slopecheck.workbook.validation.mending import Mend
from slopecheck.workbook.words import quoted


def painting_faults(section: Section) -> Iterator[tuple[Stratum | Literal["base", "material"], str]]:
    """Each fault, with the stratum that it lies in, or else the attribute of the section."""
    if _deepest_soil(section) <= 1e-6:
        yield "base", f"The base of section {section.name} is nowhere below its ground. Give y as an elevation."
        return
    painted = regions(section)
    showing = {region.stratum for region in painted}
    hidden = [stratum for stratum in section.strata if stratum.name not in showing]
    for stratum in hidden:
        yield stratum, f"{quoted(stratum.name)} has no area in the section: {_why_hidden(stratum, section)}"
    if section.material not in {region.material for region in painted} and not hidden:
        message = (
            f"{section.material} has no area in section {section.name}, because the other lines cover it completely."
        )
        yield (
            "material",
            f"{message} Give the ground line the material of the top layer, and check the elevations of the layers.",
        )


def check_painting(section: Section, ground: Row, base: Row, layers: list[Row]) -> bool:
    """Whether the section is sound. The rows are the first of each line."""
    rows = {stratum.name: row for stratum, row in zip(section.strata, layers, strict=True)}
    for line, message in painting_faults(section):
        if line == "base":
            base.error("y", message)
            return False
        if isinstance(line, Stratum):
            rows[line.name].error("line", message)
        else:
            ground.error("material", message)
    x, start, end = gaps(section.ground, section.firm_base)
    hair = ROUNDING * _deepest_soil(section)
    if (above := x[:-1][(start < -hair) | (end < -hair)]).size:
        message = (
            f"The base of section {section.name} is above its ground near x = {above[0]:g}, so there is no soil there."
        )
        base.warn("y", message, "implausible")
    _warn_of_cliffs(section, regions(section), layers, hair)
    return not any(row.broken for row in (ground, *layers))


def crossing(ring: Points, gap: float) -> str:
    """Where a zone's outline crosses itself by more than `gap`; empty if it only touches itself."""
    polygon = shapely.Polygon(ring)
    faces = shapely.get_parts(shapely.polygonize([shapely.node(polygon.exterior)]))
    cores = [core for core in shapely.buffer(faces, -gap / 2) if not core.is_empty]
    turns = {_turns(np.array(ring) - core.point_on_surface().coords[0]) for core in cores} - {0}
    if turns in (set(), {1}, {-1}) and enclosed(ring).area:
        return ""
    where = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
    x, y = map(float, where.groups()) if where else ring[0]
    return f"({round(x, 3):.10g}, {round(y, 3):.10g})"


def report_mends(mends: list[Mend], section: Section, rows: Mapping[str | None, Row]) -> None:
    """What is plain goes among the assumptions. What could be read another way is a warning."""
    units = units_of(rows[None])
    for mend, doubt in zip(mends, doubts_about(mends, section, units), strict=True):
        row, extent = rows[mend.line], _extent(mend, units.length)
        if mend.needs_review:
            row.doubt("material", doubt, "thin-layer")
        elif doubt:
            row.warn("material", doubt, "thin-layer")
        elif mend.kind == "closed":
            note_mend(
                row, "line", f"has material in a gap between lines, {extent}. The gap is filled with the soil beside it"
            )
        elif mend.kind == "kept":
            note_mend(row, "line", f"makes a thin layer of {mend.material}, {extent}. It is kept")


def doubts_about(mends: list[Mend], section: Section, units: Units) -> list[str]:
    """A warning for each mend of the section that could be wrong, and an empty string for each plain one."""
    showing = {region.material for region in regions(section)}
    return [_doubt(mend, _extent(mend, units.length), is_gone=mend.material not in showing) for mend in mends]


def _deepest_soil(section: Section) -> float:
    _, start, end = gaps(section.ground, section.firm_base)
    return float(max(start.max(), end.max()))


def _extent(mend: Mend, unit: str) -> str:
    left, _, right, _ = (round(value, 2) + 0.0 for value in shapely.total_bounds(mend.shapes))
    mean = np.format_float_positional(mean_thickness(shapely.MultiPolygon(mend.shapes)), 2, fractional=False, trim="-")
    pieces = f", in {len(mend.shapes)} pieces" if len(mend.shapes) > 1 else ""
    where = f"from x = {left:.10g} to {right:.10g}" if left < right else f"at x = {left:.10g}"
    return f"about {mean} {unit} thick {where}{pieces}"


def _doubt(mend: Mend, extent: str, *, is_gone: bool) -> str:
    film = f"The lines leave a thin strip of {mend.material}, {extent}."
    if_meant = "If it is a layer, draw it as a separate zone, and put that zone last in the section."
    match mend.kind:
        case "doubtful":
            both = "It may be a thin layer or a gap, so the weaker of the possible soils is used there."
            return f"{film} {both} {if_meant} If it is a gap, make the lines meet."
        case "rejoined":
            lapped = f"Another line overlaps the thin layer of {mend.material}, {extent}."
            return f"{lapped} The layer is kept continuous, because that is the weaker case. Check the lines there."
        case "broken":
            broken = f"The lines leave a thin layer of {mend.material}, {extent}. The pieces are not joined."
            return f"{broken} If it is one layer, draw it as a separate zone, and put that zone last in the section."
        case "closed-seam":
            filled = "It is taken as a gap, and filled with the stronger soil beside it, but it could be a thin layer."
            return f"{film} {filled} {if_meant} If it is a gap, make the lines meet."
        case "closed-weak" if not is_gone:
            return f"{film} It is taken as a gap, and filled with the stronger soil beside it. {if_meant}"
        case "closed" if is_gone:
            return f"{film} It is taken as a gap and filled, so none of {mend.material} is left. {if_meant}"
    return ""


def _why_hidden(stratum: Stratum, section: Section) -> str:
    bottom = min(y for _, y in (*stratum.points, *section.firm_base, *section.ground)) - 1
    paint = paint_of(stratum, bottom)
    soil = body(section.ground, section.firm_base)
    if paint.intersection(soil).area > 1e-9 * soil.area:
        return "later lines cover it entirely. List layers from the top down, and zones after them."
    if paint.intersection(below(section.ground, bottom)).area <= 1e-9 * soil.area:
        return "it lies above the ground or outside the section. Check its coordinates."
    if section.base:
        return "it lies at or below the base. Lower the base, or remove the line."
    return f"it lies below the assumed base, at y = {section.firm_base[0][1]:g}. Give a base line below it."


def _turns(ring: Array) -> int:
    """How often an outline winds round the origin, anticlockwise."""
    points = ring[:, 0] + 1j * ring[:, 1]
    return round(float(np.angle(np.roll(points, -1) / points).sum() / (2 * np.pi)))


def _warn_of_cliffs(section: Section, painted: tuple[Region, ...], rows: list[Row], hair: float) -> None:
    """A top that stops inside the section ends in a vertical cliff, unless a later line hides that."""
    order = {None: -1} | {each.name: place for place, each in enumerate(section.strata)}
    tree, ground = shapely.STRtree([region.polygon for region in painted]), np.array(section.ground)

    def region_at(x: float, y: float) -> Region | None:
        return next((painted[place] for place in tree.query(shapely.Point(x, y), "within")), None)

    for stratum, row in zip(section.strata, rows, strict=True):
        ends = ((stratum.points[0], -hair), (stratum.points[-1], hair)) if stratum.type == "top" else ()
        for (x, y), outwards in ends:
            level = min(y, float(elevation(ground, x))) - 10 * hair
            outside = region_at(x + outwards, level)
            inside = outside and region_at(x - outwards, level)
            if not (inside and outside and inside.stratum == stratum.name and outside.material != stratum.material):
                continue
            earlier = order[outside.stratum]
            abuts = earlier >= 0 and any(abs(end[0] - x) <= hair for end in section.strata[earlier].points)
            if earlier < order[stratum.name] and not abuts:
                message = f"{quoted(stratum.name)} stops at x = {x:g}, so {outside.material} lies beside it"
                remedy = f"If {stratum.material} continues, extend the line to the edge of the section."
                row.warn("x", f"{message}, down to the base. {remedy}", "layer-stops")
