"""The soils of a drawing, as zones for the Geometry sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from slopecheck.importers.dxf.account import Account, on_layers
from slopecheck.importers.dxf.soil_areas import TOO_MANY, SoilArea, areas_and_lines
from slopecheck.importers.dxf.soil_faces import with_open_lines
from slopecheck.importers.dxf.strokes import SAG, Caption, Stroke
from slopecheck.importers.imported import SheetRow, Unimportable
from slopecheck.importers.naming import Namer, legal_name
from slopecheck.model.lines import as_points
from slopecheck.model.sections import Points
from slopecheck.model.silhouette import silhouette
from slopecheck.model.units import Units
from slopecheck.workbook import limits
from slopecheck.workbook.sheets.snapping import widest_gap
from slopecheck.workbook.words import fold


@dataclass(frozen=True)
class DrawnSoils:
    zones: tuple[tuple[str, Points], ...]  # each with its material, in the order to paint them
    ground: Points
    base: Points
    is_base_drawn: bool
    gap: float

    @property
    def materials(self) -> list[str]:
        """From the top down."""
        by_level = sorted(self.zones, key=lambda zone: -max(y for _, y in zone[1]))
        return list(dict.fromkeys(material for material, _ in by_level))

    def rows(self, section: str) -> list[SheetRow]:
        names = Namer("Zone", ["Base"])
        lines = [(names.new(material), "zone", material, points) for material, points in self.zones]
        rows = [row for line in lines for row in line_rows(section, *line)]
        return rows + line_rows(section, "Base", "base", None, self.base) * self.is_base_drawn


def line_rows(section: str, line: str, kind: str, material: str | None, points: Points) -> list[SheetRow]:
    return [{"Section": section, "Line": line, "Type": kind, "Material": material, "x": x, "y": y} for x, y in points]


def soils_of(strokes: Sequence[Stroke], captions: Sequence[Caption], units: Units, account: Account) -> DrawnSoils:
    levels = np.concatenate([line[:, 1] for stroke in strokes for line in stroke.lines] or [np.zeros(1)])
    if not (gap := widest_gap(float(np.ptp(levels)), units)):
        raise _no_soil(strokes)
    areas, lines = areas_and_lines(strokes, gap, account)
    areas = with_open_lines(areas, lines, gap, account)
    if not areas:
        raise _no_soil(strokes)
    if len(areas) >= limits.LINES:
        raise Unimportable(TOO_MANY)
    # The larger come first, so that one which lies inside another is painted over it.
    named = sorted(_with_names(areas, captions, gap, account), key=lambda area: -area.filled.area)
    zones = tuple((area.name, _ring(area, account)) for area in named)
    ground, base = silhouette([points for _, points in zones], gap)
    along = shapely.LineString(base).buffer(gap)
    is_drawn = any(
        each.layer.role == "base" and along.intersection(each.line).length > 0.9 * shapely.LineString(base).length
        for each in lines
    )
    if not is_drawn and (bases := [each.layer for each in lines if each.layer.role == "base"]):
        remedy = "The underside is used. If the line is firm ground, give it as the base on Geometry."
        account.doubt(f"The line on {on_layers(bases)} is not the underside of the soils. {remedy}")
    return DrawnSoils(zones, ground, base, is_drawn, gap)


def _no_soil(strokes: Sequence[Stroke]) -> Unimportable:
    tried = f" The lines on {on_layers(each.layer for each in strokes)} enclose nothing." if strokes else ""
    return Unimportable(f"shows no section.{tried} Draw each soil as a closed polyline, on a layer of its own")


def _with_names(areas: list[SoilArea], captions: Sequence[Caption], gap: float, account: Account) -> list[SoilArea]:
    """Where a layer does not tell its areas apart, each is a soil of its own. To join two is safe only by hand."""
    mixed = set()
    for layer in dict.fromkeys(area.layer for area in areas if area.name and not area.layer.is_ours):
        own = [area.filled for area in areas if area.layer == layer and area.name]
        adjoin = len(shapely.get_parts(shapely.union_all(shapely.buffer(own, gap)))) < len(own)
        mixed |= {layer} if adjoin and (len(own) == len(areas) or not layer.names_a_soil) else set()
    spelt: dict[str, str] = {}
    for area in (area for area in areas if area.name and area.layer not in mixed):
        spelt.setdefault(fold(area.name), area.name if area.layer.is_ours else legal_name(area.name, "Soil"))
    names, done, unnamed = Namer("Soil", spelt.values()), [], []
    for area in sorted(areas, key=lambda area: (-area.polygon.bounds[3], -area.polygon.centroid.y)):
        if area.name and area.layer not in mixed:
            done.append(replace(area, name=spelt[fold(area.name)]))
        else:
            unnamed.append(area)
            wanted = _caption_in(area, areas, captions) or area.name or f"Soil {len(unnamed)}"
            done.append(replace(area, name=names.new(wanted)))
    if unnamed:
        apart = f"The soils are not named by {on_layers(area.layer for area in unnamed)}, so each area has its own row"
        account.notes.append(f"{apart} on Materials. `slopecheck validate --plot` shows where each one lies.")
    return done


def _caption_in(area: SoilArea, areas: list[SoilArea], captions: Sequence[Caption]) -> str:
    """The only words that are written in the area, if they could be a name."""
    words = [each for each in captions if len(each.text) <= 40 and re.match(r"[^\W\d_]{3}[^=]*$", each.text)]
    inside = [each for each in words if shapely.contains_xy(area.polygon, *each.at)]
    inner = [other.filled for other in areas if inside and other.filled.area < area.filled.area]
    found = {each.text for each in inside if not shapely.contains_xy(inner, *each.at).any()}
    return found.pop() if len(found) == 1 else ""


def _ring(area: SoilArea, account: Account) -> Points:
    shape, tolerance = area.filled, SAG
    while len(shape.exterior.coords) > limits.POINTS:
        shape, tolerance = area.filled.simplify(tolerance), 2 * tolerance
    if tolerance > SAG:
        thinned = f"An outline on {on_layers([area.layer])} has over {limits.POINTS:,} points."
        (account.doubt if tolerance > 4 * SAG else account.notes.append)(
            f"{thinned} It is thinned, and moves by up to {tolerance / 2:g}."
        )
    return as_points(shape.exterior.coords[:-1])
