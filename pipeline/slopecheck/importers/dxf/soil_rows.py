"""The soils of a drawing, as zones for the Geometry sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.earthworks import as_designed
from slopecheck.importers.dxf.layer_roles import CadLayer, is_soil_name
from slopecheck.importers.dxf.linework_doubts import doubt_crossings, doubt_seams, doubt_sticks
from slopecheck.importers.dxf.soil_areas import TOO_MANY, SoilArea, areas_and_lines, ground_and_base
from slopecheck.importers.dxf.strokes import SAG, Caption, Stroke
from slopecheck.importers.imported import SheetRow, Unimportable
from slopecheck.importers.naming import Namer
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
    doubt_seams(strokes, gap, account)
    doubt_crossings(lines, gap, account)
    areas = as_designed(areas, lines, gap, account)
    if not areas:
        raise _no_soil(strokes)
    if len(areas) >= limits.LINES:
        raise Unimportable(TOO_MANY)
    labels = {area: _labels_in(area, areas, captions) for area in areas}
    areas = _without_structures(areas, labels, gap, account)
    doubt_sticks(areas, account)
    # The larger come first, so that one which lies inside another is painted over it.
    named = sorted(_with_names(areas, labels, gap, account), key=lambda area: -area.filled.area)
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
    tried = f" The lines on {on_layers(each.layer for each in strokes)} enclose no area." if strokes else ""
    return Unimportable(f"shows no section.{tried} Draw each soil as a closed polyline, on a layer of its own")


def _without_structures(
    areas: list[SoilArea], labels: dict[SoilArea, set[str]], gap: float, account: Account
) -> list[SoilArea]:
    """A shape at the surface that nothing calls a soil may be water, a building or a cutting."""
    whole = shapely.union_all([area.filled for area in areas])
    left, bottom, right, _ = whole.bounds
    ground = shapely.LineString(ground_and_base(areas, gap)[0])
    run, rise = np.abs(np.diff(ground.coords, axis=0)).T
    walls = [x for x, _ in np.array(ground.coords)[:-1][rise > np.maximum(20 * run, 5 * gap)] if left < x < right]
    has_names, standing, unsure = any(area.name for area in areas), [], []
    for area in areas:
        is_soil = area.layer.names_a_soil or any(map(is_soil_name, labels[area]))
        if is_soil or not area.is_outlined or area.bounds[1] <= bottom + gap:
            continue
        if all(any(abs(x - side) <= 5 * gap for x in walls) for side in area.bounds[::2]):
            standing.append(area)
        elif has_names and ground.intersection(area.filled.buffer(gap)).length > 10 * gap:
            unsure.append(area)
    if standing:
        where = f"{on_layers(area.layer for area in standing)}, {near(standing[0].polygon)},"
        remedy = "Give its weight on Loads, or add a zone if it is soil."
        account.doubt(f"A shape on {where} stands on the ground with vertical sides. It is left out. {remedy}")
    if unsure:
        where = f"{on_layers(area.layer for area in unsure)}, {near(unsure[0].polygon)},"
        remedy = (
            "If it is water, a structure or a cutting, rename its layer, or leave the layer out with --without. "
            "Then import the drawing again."
        )
        account.doubt(
            f"A shape on {where} is taken as soil at the surface, but its name is not a known soil name. {remedy}"
        )
    return [area for area in areas if area not in standing]


def _with_names(
    areas: list[SoilArea], labels: dict[SoilArea, set[str]], gap: float, account: Account
) -> list[SoilArea]:
    """Where a layer does not tell its areas apart, each is a soil of its own. To join two is safe only by hand."""
    layers = dict.fromkeys(area.layer for area in areas if area.name and not area.layer.is_ours)
    mixed = {layer for layer in layers if _is_mixed(layer, areas, labels, gap)}
    named = [area for area in areas if area.name and area.layer not in mixed]
    names, materials = _materials(named)
    done, unnamed = [], []
    for area in sorted(areas, key=lambda area: (-area.polygon.bounds[3], -area.polygon.centroid.y)):
        if area in materials:
            done.append(replace(area, name=materials[area]))
        else:
            unnamed.append(area)
            own = {text for text in labels[area] if is_soil_name(text)} or labels[area]
            wanted = min(own) if len(own) == 1 else area.name or f"Soil {len(unnamed)}"
            done.append(replace(area, name=names.new(wanted)))
    if unnamed:
        apart = f"The soils are not named by {on_layers(area.layer for area in unnamed)}, so each area has its own row"
        account.notes.append(f"{apart} on Materials. `slopecheck validate --plot` shows where each one lies.")
    return done


def _is_mixed(layer: CadLayer, areas: list[SoilArea], labels: dict[SoilArea, set[str]], gap: float) -> bool:
    """Whether the layer may hold more than one soil: its areas are labelled differently, or only adjoin."""
    own = [area for area in areas if area.layer == layer and area.name]
    said = {frozenset(map(fold, labels[area])) for area in own if labels[area]}
    soils = {frozenset(map(fold, [*filter(is_soil_name, labels[area])] or [area.name])) for area in own}
    joined = shapely.union_all(shapely.buffer([area.filled for area in own], gap))
    adjoin = len(shapely.get_parts(joined)) < len(own)
    return len(said) > 1 or len(soils) > 1 or (adjoin and (len(own) == len(areas) or not layer.names_a_soil))


def _materials(areas: list[SoilArea]) -> tuple[Namer, dict[SoilArea, str]]:
    """Each layer of closed shapes is a material of its own. Open lines share one with any layer of their name."""
    of_layer = {area.layer: area.name for area in areas if area.layer.is_ours}
    names, first = Namer("Soil", of_layer.values()), {fold(name): name for name in of_layer.values()}
    for area in sorted(areas, key=lambda area: (not area.is_outlined, area.name != area.layer.name)):
        if area.layer not in of_layer:
            if (key := fold(area.name)) not in first:
                of_layer[area.layer] = first[key] = names.new(area.name)
            else:
                of_layer[area.layer] = names.new(area.layer.name) if area.is_outlined else first[key]
    return names, {area: of_layer[area.layer] for area in areas}


def _labels_in(area: SoilArea, areas: list[SoilArea], captions: Sequence[Caption]) -> set[str]:
    """The words in the area, or pointing at it, that could be a name."""
    words = [each for each in captions if len(each.text) <= 40 and re.match(r"[^\W\d_]{3}[^=]*$", each.text)]
    inside = [each for each in words if shapely.contains_xy(area.polygon, *each.at)]
    inner = [other.filled for other in areas if inside and other.filled.area < area.filled.area]
    return {each.text for each in inside if not shapely.contains_xy(inner, *each.at).any()}


def _ring(area: SoilArea, account: Account) -> Points:
    shape, tolerance = area.filled, SAG
    while len(shape.exterior.coords) > limits.POINTS:
        shape, tolerance = area.filled.simplify(tolerance), 2 * tolerance
    if tolerance > SAG:
        thinned = f"An outline on {on_layers([area.layer])} has over {limits.POINTS:,} points."
        (account.doubt if tolerance > 4 * SAG else account.notes.append)(
            f"{thinned} Some points are removed, so the outline moves by up to {tolerance / 2:g}."
        )
    return as_points(shape.exterior.coords[:-1])
