"""The areas that one layer encloses by itself: its polygons, its hatches, and its loose lines that close."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np
import shapely
from shapely import LineString, Polygon

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.joining import CHOOSE, chains, faces, turns_back, width_of
from slopecheck.importers.dxf.layer_roles import CadLayer
from slopecheck.importers.dxf.strokes import Stroke, by_layer
from slopecheck.importers.imported import Unimportable
from slopecheck.model.lines import Array, as_points
from slopecheck.model.regions import enclosed, polygons
from slopecheck.model.sections import Points
from slopecheck.model.silhouette import silhouette
from slopecheck.workbook.limits import LINES
from slopecheck.workbook.words import fold

MOST_SHAPES = 4 * LINES  # before those that are drawn twice, or are no soil, are dropped
TOO_MANY = f"has more than the {LINES} soil areas that a section may have. {CHOOSE}"
_APART = 0.02  # of the section's width: what is nearer was meant to touch it, and the workbook will say so
_MARK = 5e-4  # of the largest area: an arrowhead, or a symbol


@dataclass(frozen=True, eq=False)
class SoilArea:
    layer: CadLayer
    polygon: Polygon
    name: str  # of its material. Empty if its layer gives none
    is_outlined: bool = True  # drawn as a closed shape, and not found between open lines

    @cached_property
    def filled(self) -> Polygon:
        return Polygon(self.polygon.exterior)

    @cached_property
    def bounds(self) -> tuple[float, ...]:
        return tuple(self.polygon.bounds)


@dataclass(frozen=True, eq=False)
class OpenLine:
    layer: CadLayer
    line: LineString


def areas_and_lines(strokes: Sequence[Stroke], gap: float, account: Account) -> tuple[list[SoilArea], list[OpenLine]]:
    """The distinct areas, and the lines that enclose nothing by themselves."""
    areas: list[SoilArea] = []
    lines: list[OpenLine] = []
    for layer, own in by_layer(strokes).items():
        shapes, loose = _of_layer(_without_ruling(own, gap, account), gap, account)
        areas += [SoilArea(layer, shape, layer.subject) for shape in shapes]
        lines += [OpenLine(layer, line) for line in loose]
        if len(areas) + len(lines) > MOST_SHAPES:
            raise Unimportable(TOO_MANY)
    areas, lines = _closed_where_short(areas, lines, gap, account)
    areas = _without_frames(_distinct(areas, gap, account), lines, gap, account)
    areas, lines = _largest_group(_without_grids(areas, gap, account), lines, account)
    return _without_outlines(_without_marks(areas, account), gap, account), lines


def ground_and_base(areas: Sequence[SoilArea], gap: float) -> tuple[Points, Points]:
    return silhouette([as_points(area.filled.exterior.coords[:-1]) for area in areas], gap)


def is_hairline(shape: shapely.Geometry, gap: float) -> bool:
    return bool(shape.buffer(-gap / 2, quad_segs=2).is_empty)


def _without_ruling(strokes: list[Stroke], gap: float, account: Account) -> list[Stroke]:
    """Evenly spaced level lines that cross evenly spaced upright ones are a grid."""
    layer = strokes[0].layer
    if layer.names_a_soil:
        return strokes
    upright, level = (_evenly_spaced(strokes, axis, gap) for axis in (0, 1))
    first, second = (shapely.MultiLineString([each.lines[0] for each in own]) for own in (upright, level))
    if not first.intersects(second):
        return strokes
    remedy = "Check that none of them was a soil boundary."
    account.doubt(f"Evenly spaced lines on {on_layers([layer])} are taken as a grid, and left out. {remedy}")
    grid = {*upright, *level}
    return [each for each in strokes if each not in grid]


def _evenly_spaced(strokes: list[Stroke], axis: int, gap: float) -> list[Stroke]:
    """The largest family of three or more like lines at equal steps in x (axis 0) or y. A second copy is not in it."""
    families: dict[tuple[int, ...], dict[float, Stroke]] = {}
    for stroke in strokes:
        if len(line := stroke.lines[0]) == 2 and np.ptp(line[:, axis]) < gap / 10:
            extent = tuple(round(end / gap) for end in sorted(line[:, 1 - axis]))
            families.setdefault(extent, {})[round(float(line[0, axis]), 4)] = stroke
    family = max(families.values(), key=len, default={})
    if len(family) < 3:
        return []
    [(step, _)] = Counter(np.diff(sorted(family)).round(3).tolist()).most_common(1)
    places = np.array(list(family))
    spaced = [each for at, each in family.items() if (np.abs(np.abs(places - at) - step) < gap / 10).any()]
    return spaced if len(spaced) >= 3 else []


def _of_layer(strokes: list[Stroke], gap: float, account: Account) -> tuple[list[Polygon], list[LineString]]:
    shapes = polygons(shapely.union_all([_inside(each.lines[0]) for each in strokes if each.is_facet]))
    loose: list[Array] = []
    for stroke in (each for each in strokes if not each.is_facet):
        first = stroke.lines[0]
        if stroke.is_fill:  # a boundary inside another is a hole in it
            shapes += polygons(reduce(shapely.symmetric_difference, map(_inside, stroke.lines)))
        elif len(first) > 3 and (first[0] == first[-1]).all():
            shapes += (parts := polygons(_inside(first)))
            if len([part for part in parts if not is_hairline(part, gap)]) > 1 and not stroke.layer.is_ours:
                where = f"{on_layers([stroke.layer])} crosses itself {near(parts[0])}"
                account.doubt(f"An outline on {where}. The whole area inside it is used. Check the section.")
        else:
            loose.append(first)
    joined = chains(loose, gap)
    if len(joined) > MOST_SHAPES:
        raise Unimportable(TOO_MANY)
    closed = faces(joined, gap)
    edges = shapely.union_all([face.boundary for face in closed]).buffer(1.5 * gap, quad_segs=2)
    if all(line.difference(edges).length < 0.05 * line.length + 5 * gap for line in joined):
        return shapes + closed, []
    rings = [part for line in joined if line.is_closed for part in polygons(_inside(line.coords))]
    return shapes + rings, [line for line in joined if not line.is_closed]


def _inside(ring: Array) -> shapely.Geometry:
    return enclosed(as_points(ring)[:-1])


def _closed_where_short(
    areas: list[SoilArea], lines: list[OpenLine], gap: float, account: Account
) -> tuple[list[SoilArea], list[OpenLine]]:
    """An outline that lacks its last side is closed, unless other lines close it."""
    tree = shapely.STRtree([*(each.line for each in lines), *(area.polygon.boundary for area in areas)])
    still_open = []
    for place, each in enumerate(lines):
        start, end = each.line.coords[0], each.line.coords[-1]
        others = [tree.geometries[at] for at in tree.query(each.line, "dwithin", gap) if at != place]
        touching = [other for other in others if all(other.dwithin(shapely.Point(p), gap) for p in (start, end))]
        is_side = abs(start[0] - end[0]) <= 5 * gap and not touching
        is_held = all(any(other.dwithin(shapely.Point(p), gap) for other in others) for p in (start, end))
        if turns_back(each.line, gap) and (is_side or not is_held) and Polygon(each.line.coords).is_valid:
            areas = [*areas, SoilArea(each.layer, Polygon(each.line.coords), each.layer.subject)]
            where = f"{on_layers([each.layer])} is open {near(LineString([start, end]))}"
            account.doubt(f"An outline on {where}. It is closed with a straight line. Check the section.")
        else:
            still_open.append(each)
    return areas, still_open


def _distinct(areas: list[SoilArea], gap: float, account: Account) -> list[SoilArea]:
    """Of a hatch and its outline, the one whose layer says more."""
    kept: list[SoilArea] = []
    for area in sorted(
        areas, key=lambda area: (not area.layer.names_a_soil, not area.name, -len(area.polygon.interiors))
    ):
        twin = next((other for other in kept if _is_alike(area, other, gap)), None)
        if twin is None:
            kept.append(area)
        elif area.name and fold(area.name) != fold(twin.name):
            both = f"One area, {near(area.polygon)}, is on both {on_layers([twin.layer, area.layer])}."
            account.doubt(f"{both} It is taken as {twin.name}. Correct its Material on Geometry if that is wrong.")
    return [area for area in areas if area in kept]


def _is_alike(first: SoilArea, second: SoilArea, gap: float) -> bool:
    if any(abs(a - b) > 5 * gap for a, b in zip(first.bounds, second.bounds, strict=True)):
        return False
    apart = first.filled.symmetric_difference(second.filled)
    return bool(apart.area < 0.2 * first.filled.area) and is_hairline(apart, gap)


def _without_frames(areas: list[SoilArea], lines: list[OpenLine], gap: float, account: Account) -> list[SoilArea]:
    """A rectangle with all else clear inside it is the border of the sheet."""
    for area in sorted(areas, key=lambda area: -area.filled.area):
        rest = [*(other.polygon for other in areas if other is not area), *(each.line for each in lines)]
        is_box = area.filled.area > 0.999 * area.filled.envelope.area and not area.layer.names_a_soil
        if not (is_box and rest and area.filled.buffer(gap).covers(shapely.GeometryCollection(rest))):
            break
        if not area.filled.buffer(-gap).covers(max(rest, key=width_of)):
            break
        account.doubt(
            f"A rectangle around the whole drawing, on {on_layers([area.layer])}, is taken as its border, and left "
            "out. If it is soil, add a zone on Geometry."
        )
        areas = [other for other in areas if other is not area]
    return areas


def _without_grids(areas: list[SoilArea], gap: float, account: Account) -> list[SoilArea]:
    """Shapes with no name that cut across the named soils are a grid, a table or a structure."""
    named = [area.filled for area in areas if area.name]
    tree = shapely.STRtree(named)

    def cuts_across(shape: Polygon) -> bool:
        others = (named[at] for at in tree.query(shape, "overlaps"))
        return any(not any(is_hairline(p, 5 * gap) for p in (shape & o, shape - o, o - shape)) for o in others)

    if grids := dict.fromkeys(area.layer for area in areas if not area.name and cuts_across(area.filled)):
        remedy = "If one is a soil, move it to a layer of its own, and import the drawing again."
        account.doubt(f"Shapes on {on_layers(grids)} cut across the soils, so none of them is read. {remedy}")
    return [area for area in areas if area.layer not in grids]


def _largest_group(
    areas: list[SoilArea], lines: list[OpenLine], account: Account
) -> tuple[list[SoilArea], list[OpenLine]]:
    """Without what lies apart from the section, such as a legend or a second section."""
    if not areas:
        return areas, lines
    # Open lines lie one under another without touching, so they count as wide as they are, and deep.
    widest = max((each.line for each in lines if each.layer.role == "ground"), key=width_of, default=None)
    if (
        widest is None
        and lines
        and max(width_of(each.line) for each in lines) > 3 * max(width_of(a.polygon) for a in areas)
    ):
        widest = max((each.line for each in lines), key=width_of)
    shapes = [area.filled for area in areas]
    if widest is not None:
        left, bottom, right, _ = widest.bounds
        bottom = min(bottom - (right - left) / 4, *(each.line.bounds[1] for each in lines))
        shapes.append(shapely.MultiPoint([*widest.coords, (left, bottom), (right, bottom)]).convex_hull)
    shapes += [each.line.convex_hull for each in lines if each.layer.works == "design"]  # a fill may hold a drain
    reach = _APART * max(map(width_of, shapes)) / 2
    groups = polygons(shapely.union_all(shapely.buffer(shapes, reach, quad_segs=2)))
    main = max(groups, key=lambda group: group.area)
    if apart := [area for area in areas if not main.intersects(area.polygon)]:
        largest = max(apart, key=lambda area: area.polygon.area).polygon
        where = f"Closed shapes on {on_layers(area.layer for area in apart)} do not touch the section"
        remedy = "If they are another section, save it as a drawing of its own."
        account.doubt(f"{where}. The largest is {near(largest)}. They are left out. {remedy}")
    return [area for area in areas if area not in apart], lines


def _without_marks(areas: list[SoilArea], account: Account) -> list[SoilArea]:
    largest = max((area.filled.area for area in areas), default=0)
    marks = [area for area in areas if not area.name and area.polygon.convex_hull.area < _MARK * largest]
    marks = [area for area in marks if area.polygon.length**2 < 40 * _MARK * largest]  # a liner is small, but long
    if marks:
        where = f"{on_layers(area.layer for area in marks)}, for example {near(marks[0].polygon)},"
        account.doubt(f"Small closed shapes on {where} are taken as symbols, and left out.")
    return [area for area in areas if area not in marks]


def _without_outlines(areas: list[SoilArea], gap: float, account: Account) -> list[SoilArea]:
    """Without any line that only runs round other areas. The holes that nothing fills are named."""
    tree, kept = shapely.STRtree([area.polygon for area in areas]), []
    for area in areas:
        inside = [areas[at] for at in tree.query(area.filled) if areas[at].filled.area < area.filled.area]
        cover = shapely.union_all([other.filled for other in inside])
        bare = area.polygon.difference(cover)
        if bare.area < 0.02 * area.polygon.area and is_hairline(bare, gap):
            where = f"The outline on {on_layers([area.layer])} is completely covered by other areas, and is left out."
            (account.doubt if area.layer.names_a_soil else account.notes.append)(where)
            continue
        kept.append(area)
        for hole in _bare_holes(area, cover, gap):
            where = f"{on_layers([area.layer])} has a hole {near(hole)} that no other area fills"
            account.doubt(
                f"The hatch on {where}. The hole is filled with the soil around it. Add a zone if it is another soil."
            )
    return kept


def _bare_holes(area: SoilArea, cover: shapely.Geometry, gap: float) -> Iterator[shapely.Geometry]:
    holes = (Polygon(ring).difference(cover) for ring in area.polygon.interiors)
    return (hole for hole in holes if not is_hairline(hole, gap))
