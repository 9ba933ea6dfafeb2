"""Every line of a section must paint something, and paint what was meant."""

import shapely

from slopecheck.model.lines import elevation, gaps
from slopecheck.model.regions import Region, below, body, regions
from slopecheck.model.sections import ROUNDING, Section, Stratum
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.words import quoted


def check_painting(section: Section, ground: Row, base: Row, layers: list[Row]) -> bool:
    """Whether the section is sound. The rows are the first of each line."""
    x, start, end = gaps(section.ground, section.firm_base)
    hair = ROUNDING * max(start.max(), end.max())
    if hair <= 1e-9:
        base.error("y", f"The base of section {section.name} is nowhere below its ground. Give y as an elevation.")
        return False
    if (above := x[:-1][(start < -hair) | (end < -hair)]).size:
        message = f"The base of section {section.name} is above its ground near x = {above[0]:g}: no soil is there."
        base.warn("y", message, "implausible")
    painted = regions(section)
    showing = {region.stratum for region in painted}
    for stratum, row in zip(section.strata, layers, strict=True):
        if stratum.name not in showing:
            row.error("line", f"{quoted(stratum.name)} paints nothing: {_why_hidden(stratum, section)}")
        elif stratum.type == "top":
            _warn_of_cliffs(stratum, section, painted, row, hair)
    if section.material not in {region.material for region in painted} and not any(row.broken for row in layers):
        message = f"{section.material} is painted out entirely by the lines of section {section.name}."
        ground.error("material", f"{message} Give the ground the uppermost material, and check the layers' elevations.")
    return not any(row.broken for row in (ground, *layers))


def _why_hidden(stratum: Stratum, section: Section) -> str:
    bottom = min(y for _, y in (*stratum.points, *section.firm_base, *section.ground)) - 1
    paint = below(stratum.points, bottom) if stratum.type == "top" else shapely.Polygon(stratum.points)
    soil = body(section.ground, section.firm_base)
    if paint.intersection(soil).area > 1e-9 * soil.area:
        return "later lines cover it entirely. List layers from the top down, and zones after them."
    if paint.intersection(below(section.ground, bottom)).area <= 1e-9 * soil.area:
        return "it lies above the ground or outside the section. Check its coordinates."
    if section.base:
        return "it lies at or below the base. Lower the base, or remove the line."
    return f"it lies below the base that is assumed, at y = {section.firm_base[0][1]:g}. Give a base line beneath it."


def _warn_of_cliffs(stratum: Stratum, section: Section, painted: tuple[Region, ...], row: Row, hair: float) -> None:
    """A top that stops inside the section ends in a vertical cliff, unless a later line hides that."""
    order = {None: -1} | {each.name: place for place, each in enumerate(section.strata)}
    for (x, y), outwards in ((stratum.points[0], -hair), (stratum.points[-1], hair)):
        level = min(y, float(elevation(section.ground, x))) - 10 * hair
        inside, outside = (
            next((region for region in painted if shapely.contains_xy(region.polygon, x + step, level)), None)
            for step in (-outwards, outwards)
        )
        if not (inside and outside and inside.stratum == stratum.name and outside.material != stratum.material):
            continue
        abuts = any(
            abs(end[0] - x) <= hair for each in section.strata if each.name == outside.stratum for end in each.points
        )
        if order[outside.stratum] < order[stratum.name] and not abuts:
            message = (
                f"{quoted(stratum.name)} stops at x = {x:g}, so {outside.material} lies beside it, down to the base."
            )
            row.warn("x", f"{message} Carry it to the section's edge if {stratum.material} goes on.", "layer-stops")
