"""Open lines, such as the ground and the tops of strata, made into areas."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Polygon

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.joining import faces, never_back, rightwards, turns_back, width_of
from slopecheck.importers.dxf.soil_areas import OpenLine, SoilArea, is_hairline
from slopecheck.model.lines import elevation, gaps
from slopecheck.workbook.words import fold

_LONG = 0.5  # of the section's width: a line that stops short, and yet is plainly the top of a stratum
_LENS = 0.2  # of the section's area: a smaller area with a name of its own is not cut by lines
_WHICH_GROUND = (
    'If a line is the design ground level, for example of a cutting, name its layer "Proposed ground" and import again.'
)


def with_open_lines(
    areas: list[SoilArea], lines: list[OpenLine], works: list[shapely.Geometry], gap: float, account: Account
) -> list[SoilArea]:
    """The areas as the lines divide them, and those that the lines add. An assumed base allows for the `works`."""
    edges = shapely.union_all([area.polygon.boundary for area in areas]).buffer(1.5 * gap, quad_segs=2)
    lines = [each for each in lines if each.line.difference(edges).length > 5 * gap]
    usable = [each for each in lines if _may_be_soil(each, areas)]
    if not usable:
        _report_unused(lines, account)
        return areas
    sides = _closure(areas, usable, works, gap, account)
    fixed = [*sides, *(ring for area in areas for ring in shapely.get_parts(area.polygon.boundary))]
    long = _LONG * width_of(shapely.GeometryCollection([*fixed, *(each.line for each in usable)]))
    carried = [_carried_on(e, usable, fixed, gap, account) if width_of(e.line) > long else e for e in usable]
    found = faces([*(LineString(line) for line in fixed), *(each.line for each in carried)], gap)
    done, new = _divided(areas, found, carried, gap, account)
    borders = shapely.union_all([area.polygon.boundary for area in new]).buffer(1.5 * gap, quad_segs=2)
    used = [each for each in carried if each.line.intersection(borders).length > 5 * gap]
    partly = [each for each in used if each.line.difference(borders).length > 0.25 * each.line.length]
    _report_unused([*(each for each in lines if each not in usable), *(e for e in carried if e not in used)], account)
    if partly:
        where = f"{on_layers(each.layer for each in partly)}, for example {near(partly[0].line.difference(borders))}"
        account.doubt(f"Parts of the lines on {where}, are not soil boundaries, and are not used. Check the section.")
    grounds = [each for each in used if each.layer.role == "ground" and not each.layer.works]
    if areas and grounds and new:
        where = f"The ground line on {on_layers(each.layer for each in grounds)} does not follow the closed outlines."
        account.doubt(f"{where} The area between them, {near(new[0].polygon)}, is taken as soil. {_WHICH_GROUND}")
    _report_reading(used, [*done, *new], account)
    return [*done, *new]


def _may_be_soil(each: OpenLine, areas: list[SoilArea]) -> bool:
    """Beside several polygons that have names, a line on some other layer is more likely a road or a fence."""
    layer, named = each.layer, [area for area in areas if area.name]
    return len(named) < 2 or layer.role != "soil" or layer.names_a_soil or any(area.layer == layer for area in areas)


def _closure(
    areas: list[SoilArea], lines: list[OpenLine], works: list[shapely.Geometry], gap: float, account: Account
) -> list[LineString]:
    """The two sides and the bottom, where the drawing has only a ground line."""
    edges = [*(each.line for each in lines), *(LineString(area.polygon.exterior) for area in areas)]
    closed = shapely.union_all(faces(edges, gap))
    ground = _ground(lines, gap, account, is_needed=closed.is_empty or not areas)
    if ground is None or _is_closed_off(ground, lines, closed.buffer(2 * gap)):
        return []
    points = rightwards(ground.line)
    left, right = points[0, 0], points[-1, 0]
    # A bank may stand on the ground, and run out at a side.
    banks = [each.line for each in lines if _is_bank(each, ground, gap)]
    ends = np.vstack([points[[0, -1]], *(rightwards(line)[[0, -1]] for line in banks)])
    first, last = (ends[np.abs(ends[:, 0] - x) <= gap, 1].max() for x in (left, right))
    points = np.vstack([(left, first), points, (right, last)])
    others = [each.line for each in lines if each is not ground]
    bases = [each.line for each in lines if each.layer.role == "base"]
    if bases and width_of(base := max(bases, key=width_of)) > _LONG * (right - left):
        floor = rightwards(base)
        if max(floor[0, 0] - left, right - floor[-1, 0]) > 5 * gap:
            account.doubt(
                f"The base is shorter than the ground, so it is extended horizontally to x = {left:g} and {right:g}."
            )
        corners = ((points[0], floor[0], floor[0, 0] > left), (points[-1], floor[-1], floor[-1, 0] < right))
        return [
            LineString([top, (top[0], elevation(floor, top[0])), *[end] * bool(is_short)])
            for top, end, is_short in corners
        ]
    low = min([points[:, 1].min(), *(shape.bounds[1] for shape in works)])
    high = max(shape.bounds[3] for shape in (*edges, *works))
    deepest = min([low, *(shape.bounds[1] for shape in (*others, *(area.polygon for area in areas)))])
    lowest = [area.polygon for area in areas if area.polygon.bounds[1] <= deepest + gap]
    if lowest and width_of(shapely.union_all(lowest)) > right - left - 5 * gap:  # they are the bottom
        return [LineString([(x, y), (x, deepest)]) for x, y in (points[0], points[-1]) if y > deepest]
    bottom = round(min(low - 2 * (high - low), deepest - max(high - low, (right - left) / 20)), 2)
    remedy = "Correct the zones on Geometry if firm ground is at another level."
    account.doubt(f"The drawing has no base, so the soil is extended down to elevation {bottom:g}. {remedy}")
    return [LineString([(left, first), (left, bottom), (right, bottom), (right, last)])]


def _is_closed_off(ground: OpenLine, lines: list[OpenLine], closed: shapely.Geometry) -> bool:
    """Whether the drawing has its own sides and bottom. A bank alone may enclose the ground, with strata below it."""
    if ground.line.difference(closed).length >= 0.02 * ground.line.length:
        return False
    strata = (each.line for each in lines if each.layer.role == "base" or each.layer.side or each.layer.names_a_soil)
    return ground.layer.role != "ground" or not any(
        line.bounds[3] < ground.line.bounds[3] and width_of(line) > _LONG * width_of(ground.line)
        for line in strata
        if not line.intersects(closed)
    )


def _is_bank(each: OpenLine, ground: OpenLine, gap: float) -> bool:
    x, y = np.array(each.line.segmentize(each.line.length / 100).coords).T
    is_above = (y >= elevation(rightwards(ground.line), x) - 5 * gap).all()
    return bool(is_above) and each.layer.role == "soil" and (each.layer.names_a_soil or each.layer.says("profile"))


def _ground(lines: list[OpenLine], gap: float, account: Account, *, is_needed: bool) -> OpenLine | None:
    across = [each for each in lines if not turns_back(each.line, gap) and each.layer.role != "base"]
    widest = max((width_of(each.line) for each in across), default=0)
    across = [each for each in across if width_of(each.line) > max(_LONG * widest, 5 * gap)]
    named = [each for each in across if each.layer.role == "ground"]
    if not (named or (is_needed and across)):
        return None
    widest = max(width_of(each.line) for each in named or across)
    full = [each for each in named or across if width_of(each.line) > 0.9 * widest]
    chosen = max(full, key=lambda each: (each.line.bounds[3], each.line.centroid.y))
    if len(named) > 1:
        several = f"There are {len(named)} ground lines, on {on_layers(each.layer for each in named)}."
        taken = f"The section takes its width from the line on {on_layers([chosen.layer])}, and no cutting is made."
        account.doubt(f"{several} {taken} {_WHICH_GROUND}")
    return chosen


def _carried_on(
    each: OpenLine, lines: list[OpenLine], fixed: list[LineString], gap: float, account: Account
) -> OpenLine:
    """A long line whose end touches nothing goes on level, to the next line that it meets."""
    others = shapely.GeometryCollection([*fixed, *(other.line for other in lines if other is not each)])
    if others.is_empty or turns_back(each.line, gap):
        return each
    points, (left, _, right, _) = rightwards(each.line), others.bounds
    ends = []
    for (x, y), edge in ((points[0], left - gap), (points[-1], right + gap)):
        end = shapely.Point(x, y)
        met = shapely.get_coordinates(LineString([(x, y), (edge, y)]).intersection(others))
        is_under = LineString([(x, y), (x, others.bounds[3] + 1)]).intersects(others)
        is_loose = left < x < right and is_under and len(met) and not others.dwithin(end, gap)
        ends.append([met[np.abs(met[:, 0] - x).argmin()]] if is_loose else [])
        if is_loose:
            where = f"{on_layers([each.layer])} stops in the soil {near(end)}"
            account.doubt(
                f"A line on {where}. It is extended horizontally to x = {ends[-1][0][0]:.10g}. Check the section."
            )
    return replace(each, line=LineString([*ends[0], *points, *ends[1]])) if any(ends) else each


def _divided(
    areas: list[SoilArea], found: list[Polygon], lines: list[OpenLine], gap: float, account: Account
) -> tuple[list[SoilArea], list[SoilArea]]:
    """The areas that stay whole, and the new ones."""
    by_size, whole = sorted(areas, key=lambda area: area.filled.area), sum(face.area for face in found)
    hosted: dict[SoilArea | None, list[Polygon]] = {}
    for face in found:
        point = face.point_on_surface()
        hosted.setdefault(next((area for area in by_size if area.filled.contains(point)), None), []).append(face)
    drawn = shapely.union_all([each.line for each in lines])
    cut = [
        area
        for area in areas
        if len(hosted.get(area, ())) > 1
        and drawn.intersects(area.polygon.buffer(-2 * gap))
        and not (area.name and area.polygon.area < _LENS * whole)
    ]
    wrapped = {_wrapped(each, found, gap): each for each in lines if each.layer.role == "soil"}
    soil = shapely.union_all(found).buffer(1.5 * gap, quad_segs=2)  # a stratum may be drawn on through the air
    parts = ((each, shapely.get_parts(shapely.line_merge(each.line.intersection(soil)))) for each in lines)
    lines = [replace(each, line=part) for each, own in parts for part in own] or lines
    shapely.prepare([each.line for each in lines])
    new = [
        _named(face, host, lines, wrapped.get(face), gap, account)
        for host in (None, *cut)
        for face in hosted.get(host, ())
    ]
    # A hairline lies between a boundary and its copy, unless it is all that there is of its soil.
    solid = {area.name for area in (*areas, *new) if not is_hairline(area.polygon, gap)}
    new = [area for area in new if (area.name and area.name not in solid) or not is_hairline(area.polygon, gap)]
    return [area for area in areas if area not in cut], new


def _wrapped(each: OpenLine, found: list[Polygon], gap: float) -> Polygon | None:
    """The face that a line runs round, if it is part of an outline and not the top of a stratum."""
    run, rise = np.diff(rightwards(each.line), axis=0).T
    has_side = any(
        abs(across) <= 5 * gap < up and up > 20 * abs(across)
        for across, up in ((run[0], -rise[0]), (run[-1], rise[-1]))
    )
    if not (has_side or turns_back(each.line, gap)):
        return None
    hull = each.line.convex_hull
    return max(found, key=lambda face: face.intersection(hull).area, default=None)


def _named(
    face: Polygon,
    host: SoilArea | None,
    lines: Sequence[OpenLine],
    round_it: OpenLine | None,
    gap: float,
    account: Account,
) -> SoilArea:
    """A face takes its name from the line round it, or else from the line over it. A stratum's line comes first."""
    if round_it:
        return SoilArea(round_it.layer, face, round_it.layer.subject, is_outlined=not round_it.layer.side)
    ring = np.array(shapely.orient_polygons(face).exterior.coords)
    sides = np.stack([ring[:-1], ring[1:]], axis=1)
    run = sides[:, 0, 0] - sides[:, 1, 0]  # positive along the top
    middles = shapely.points(sides.mean(axis=1))
    shares = {
        each: run[shapely.dwithin(each.line, middles, 1.5 * gap)].sum()
        for each in lines
        if each.line.dwithin(face, gap)
    }
    over = [each for each, share in shares.items() if share > 5 * gap]
    under = [each for each, share in shares.items() if share < -5 * gap and each.layer.side == "underside"]
    strata = [e for e in over if e.layer.role == "soil" and e.layer.subject and e.layer.side != "underside"]
    if under:
        layer = under[0].layer
        named = [each.layer for each in (*under, *strata)]
        has_top = any(fold(each.layer.subject) == fold(layer.subject) for each in strata)
        if len({fold(each.layer.subject) for each in under}) > 1 or (strata and not has_top):
            both = f"The lines on {on_layers(named)} give different soils to the area {near(face)}."
            account.doubt(f"{both} It is taken as {layer.subject}. Correct Geometry if that is wrong.")
        return SoilArea(layer, face, layer.subject, is_outlined=False)
    for each in strata:  # where a stratum crops out, the line of the one above is also over it
        if all(other.layer.subject == each.layer.subject or _is_below(each.line, other.line, gap) for other in strata):
            return SoilArea(each.layer, face, each.layer.subject, is_outlined=False)
    if host and not any(each.layer.role == "soil" for each in over):
        return replace(host, polygon=face)
    return SoilArea(next(iter((*over, *shares, *lines))).layer, face, "", is_outlined=False)


def _is_below(line: LineString, other: LineString, gap: float) -> bool:
    if turns_back(line, gap) or turns_back(other, gap):
        return False
    upper, lower = never_back(other), never_back(line)
    if min(upper[-1, 0], lower[-1, 0]) <= max(upper[0, 0], lower[0, 0]):
        return False
    x, start, end = gaps(upper, lower)
    return bool(np.diff(x) @ (start + end) > gap**2)


def _report_unused(lines: list[OpenLine], account: Account) -> None:
    for layer in dict.fromkeys(each.layer for each in lines):
        longest = max((each.line for each in lines if each.layer == layer), key=lambda line: line.length)
        why = "is not a soil boundary" if layer.role == "soil" else "does not follow the outline of the soils"
        remedy = "Add it to the workbook if it is soil, water, a load or reinforcement."
        account.doubt(f"Linework on {on_layers([layer])}, for example {near(longest)}, {why}. It is left out. {remedy}")


def _report_reading(used: list[OpenLine], areas: list[SoilArea], account: Account) -> None:
    strata = [each.layer for each in used if each.layer.role == "soil" and each.layer.subject]
    if unsure := [layer for layer in strata if not layer.side]:
        taken = "Each is taken as the top of the soil that its layer names, or as its outline"
        account.doubt(f"The lines on {on_layers(unsure)} are open. {taken}. Check the Material of each zone.")
    bare = [each.layer for each in used if each.layer.role == "soil" and not each.layer.subject]
    if unnamed := [layer for layer in bare if not layer.says("material|soil|strat[a-z]+|geology")]:
        remedy = (
            "If a line is something else, such as water, move it to a layer with a suitable name, and import the "
            "drawing again."
        )
        account.doubt(f"Each line on {on_layers(unnamed)} is taken as a boundary of the soils. {remedy}")
    if lost := [layer for layer in strata if not any(fold(area.name) == fold(layer.subject) for area in areas)]:
        account.doubt(f"No area takes its soil from {on_layers(lost)}. Add a zone if there is such a soil.")
