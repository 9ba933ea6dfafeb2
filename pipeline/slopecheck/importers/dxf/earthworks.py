"""Cuttings and fills: a design line replaces the existing ground over its own range of x."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely import LineString

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.joining import rightwards, turns_back, width_of
from slopecheck.importers.dxf.soil_areas import OpenLine, SoilArea, ground_and_base, is_hairline
from slopecheck.importers.dxf.soil_faces import with_open_lines
from slopecheck.model.lines import as_points, elevation
from slopecheck.model.regions import below, polygons
from slopecheck.model.sections import Points
from slopecheck.workbook.words import listed


def as_designed(areas: list[SoilArea], lines: list[OpenLine], gap: float, account: Account) -> list[SoilArea]:
    """The soils under the existing ground, less the cuttings, and with the fills."""
    pits = [area for area in areas if area.layer.works == "cut"]
    if len(pits) == len(areas) and not lines:  # such as "Section cut": there is nothing else to dig them out of
        pits = []
    areas = [area for area in areas if area not in pits]
    designs = [e for e in lines if e.layer.works and width_of(e.line) > 5 * gap and not turns_back(e.line, gap)]
    others = [each for each in lines if each not in designs]
    alone = [each for each in designs if not _has_existing_ground(each, areas, others, gap)]
    works = [*(pit.polygon for pit in pits), *(each.line for each in designs)]
    areas = with_open_lines(areas, [*others, *alone], works, gap, account)
    for pit in pits:
        areas, lost = _dug(areas, pit.filled, gap)
        taken = (
            f"The shape on {on_layers([pit.layer])}, {near(pit.polygon)}, is taken as an excavation, and not as soil."
        )
        account.doubt(f"{taken}{_removed(lost)} If it is a soil, rename the layer and import the drawing again.")
    for design in sorted(designs, key=lambda each: each.layer.works != "cut"):  # dig first, and then fill
        if areas:
            areas = _regraded(areas, design, gap, account, is_alone=design in alone)
    for first, second in combinations(designs, 2):
        if (
            min(first.line.bounds[2], second.line.bounds[2]) - max(first.line.bounds[0], second.line.bounds[0])
            > 5 * gap
        ):
            both = f"Design lines on {on_layers([first.layer, second.layer])} cover the same range of x."
            account.doubt(
                f"{both} The ground is cut or filled to each line in turn. Check the section, or keep only one of them."
            )
    return areas


def _has_existing_ground(design: OpenLine, areas: list[SoilArea], others: list[OpenLine], gap: float) -> bool:
    """If it has none, the design line is itself the ground that bounds the soils."""
    ends = shapely.points(rightwards(design.line)[[0, -1]])
    if any(e.layer.role == "ground" and not e.layer.works and width_of(e.line) > 5 * gap for e in others):
        return True
    if any(e.line.dwithin(ends, 5 * gap).all() and width_of(e.line) > width_of(design.line) + 5 * gap for e in others):
        return True
    left, _, right, _ = shapely.GeometryCollection([area.polygon for area in areas]).bounds
    is_spanned = left - 5 * gap <= ends[0].x and ends[1].x <= right + 5 * gap
    return is_spanned and all(each.layer.role == "base" for each in others)


def _regraded(
    areas: list[SoilArea], design: OpenLine, gap: float, account: Account, *, is_alone: bool
) -> list[SoilArea]:
    ground, base = ground_and_base(areas, gap)
    line, where = rightwards(design.line), on_layers([design.layer])
    for end, (edge, _) in ((0, ground[0]), (-1, ground[-1])):  # or a wall of soil would be left standing at the side
        line[end, 0] = edge if abs(line[end, 0] - edge) <= 5 * gap else line[end, 0]
    levels = [*line[:, 1], *(y for _, y in (*ground, *base))]
    bottom, top = min(levels) - 1, max(levels) + 1
    under = below(as_points(line), bottom)
    air = shapely.box(line[0, 0], bottom, line[-1, 0], top).difference(under)
    kept, lost = _dug(areas, air, gap)
    fills = []
    if not is_alone and design.layer.works == "design":
        room = shapely.box(ground[0][0], bottom, ground[-1][0], top).difference(below(base, bottom))
        room = room.intersection(under).difference(shapely.union_all([area.filled for area in areas]))
        fills = [part for part in _solid(room, gap) if part.dwithin(design.line, gap)]
    if lost or fills:
        taken = f"The line on {where} replaces the ground from x = {line[0, 0]:.10g} to {line[-1, 0]:.10g}."
        taken += _removed(lost)
        if fills:
            taken += f" The fill under it, {near(fills[0])}, is a new material."
        if any(area.is_outlined for area in lost):  # the outlines and the line disagree
            account.doubt(f"{taken} Check that the line is the design ground level.")
        else:
            account.notes.append(taken)
    if not is_alone:
        _doubt_ends(design, ground, gap, account)
    return [*kept, *(SoilArea(design.layer, fill, "", is_outlined=False) for fill in fills)]


def _doubt_ends(design: OpenLine, ground: Points, gap: float, account: Account) -> None:
    left, right, where = ground[0][0], ground[-1][0], on_layers([design.layer])
    for x, y in rightwards(design.line)[[0, -1]]:
        end = shapely.Point(x, y)
        is_in_air = design.layer.works == "cut" and y > elevation(np.array(ground), x)
        if not left - 5 * gap <= x <= right + 5 * gap:
            account.doubt(f"The line on {where} runs beyond the soils, to x = {x:.10g}. That part is left out.")
        elif left + 5 * gap < x < right - 5 * gap and not (is_in_air or LineString(ground).dwithin(end, 5 * gap)):
            taken = "It is joined to the ground by a vertical step. Check the section."
            account.doubt(f"The line on {where} ends {near(end)}, and does not meet the ground there. {taken}")


def _dug(areas: list[SoilArea], hole: shapely.Geometry, gap: float) -> tuple[list[SoilArea], list[SoilArea]]:
    """What is left of the areas, and those that have lost any soil."""
    lost = [area for area in areas if not is_hairline(area.polygon.intersection(hole), gap)]
    if not lost:
        return areas, []
    kept = []
    for area in areas:
        if not area.polygon.intersects(hole.buffer(-gap / 2)):
            kept.append(area)
            continue
        parts = polygons(area.polygon.difference(hole), gap**2)
        if not is_hairline(area.polygon, gap):  # two lines that nearly agree leave slivers, and spikes
            parts = [part for each in parts for part in _solid(each, gap)]
        kept += [replace(area, polygon=part) for part in parts]
    return kept, lost


def _solid(shape: shapely.Geometry, gap: float) -> list[shapely.Polygon]:
    """Its parts, without what is only a hairline."""
    core = shape.buffer(-gap / 2, join_style="mitre")
    bulk = core.buffer(gap, join_style="mitre", mitre_limit=1e3)
    return [part for part in polygons(shape.intersection(bulk)) if not is_hairline(part, gap)]


def _removed(lost: list[SoilArea]) -> str:
    names = dict.fromkeys(area.name or "an unnamed area" for area in lost)
    return f" The cutting removes soil from {listed(names, most=12)}." if lost else ""
