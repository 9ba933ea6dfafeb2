"""The water lines, loads, reinforcement and slip surfaces of a drawing. It gives their places, and no values."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.joining import chains, rightwards, turns_back, width_of
from slopecheck.importers.dxf.layer_roles import CadLayer
from slopecheck.importers.dxf.soil_rows import DrawnSoils
from slopecheck.importers.dxf.strokes import SAG, Stroke, by_layer
from slopecheck.importers.naming import Namer
from slopecheck.model.drawing_record import LayerRole
from slopecheck.model.lines import Array, as_points
from slopecheck.model.regions import body
from slopecheck.model.sections import ROUNDING, GivenSurface, Point, Points

MOST = 20  # water lines, or slip surfaces, on one layer. More are a family of contours or of trials
_SYMBOL = 0.04  # of the section's width: the triangle that marks a water level, with its dashes
_KINDS = {
    "nail": r"\w*nail|nailing|\w*bolt",
    "anchor": "anchor|tie ?back|anker",
    "pile": r"\w*pile",
    "geosynthetic": r"geo\w*",
}


@dataclass(frozen=True)
class DrawnWater:
    layer: CadLayer
    name: str
    points: Points


@dataclass(frozen=True)
class DrawnLoad:
    layer: CadLayer
    name: str
    x1: float
    x2: float | None  # None for a line load


@dataclass(frozen=True)
class DrawnMember:
    layer: CadLayer
    name: str
    type: str | None
    head: Point
    tail: Point
    place: int | None  # among the members of the check that we exported


@dataclass(frozen=True)
class Features:
    waters: list[DrawnWater]
    loads: list[DrawnLoad]
    members: list[DrawnMember]
    surfaces: list[GivenSurface]


def features_of(strokes: Sequence[Stroke], soils: DrawnSoils, account: Account) -> Features:
    found = Features([], [], [], [])
    for layer, name, own in _named_layers(strokes, "water", names := Namer("Water")):
        lines = _water_lines(layer, own, soils, account)
        found.waters.extend(DrawnWater(layer, names.new(name) if n else name, line) for n, line in enumerate(lines))
    for layer, name, own in _named_layers(strokes, "load", names := Namer("Load")):
        ends = _load_ends(layer, own, soils, account)
        found.loads.extend(DrawnLoad(layer, names.new(name) if n else name, *each) for n, each in enumerate(ends))
    for layer, name, own in _named_layers(strokes, "reinforcement", Namer("Reinforcement")):
        found.members.extend(_members(layer, name, own, soils, account))
    for layer, name, own in _named_layers(strokes, "surface", names := Namer("Surface")):
        slips = _slip_lines(layer, own, soils, account)
        found.surfaces.extend(_surface(names.new(name) if n else name, line) for n, line in enumerate(slips))
    for layer, _, _ in _named_layers(strokes, "crack", Namer("Crack")):
        account.doubt(f"The crack on {on_layers([layer])} is not read. Give its Crack depth and Crack water on Cases.")
    return found


def _named_layers(
    strokes: Sequence[Stroke], role: LayerRole, names: Namer
) -> Iterator[tuple[CadLayer, str, list[Stroke]]]:
    layers = by_layer(stroke for stroke in strokes if stroke.layer.role == role)
    for layer in sorted(layers, key=lambda layer: not layer.is_ours):
        name = names.new(layer.subject)
        yield layer, layer.subject if layer.is_ours else name, layers[layer]


def _water_lines(layer: CadLayer, strokes: list[Stroke], soils: DrawnSoils, account: Account) -> list[Points]:
    (left, _), (right, _) = soils.ground[0], soils.ground[-1]
    shapes = [LineString(line) for stroke in strokes if _is_closed(stroke) for line in stroke.lines]
    shapes += chains([stroke.lines[0] for stroke in strokes if not _is_closed(stroke)], soils.gap)
    large = [line for line in shapes if width_of(line) > _SYMBOL * (right - left)]
    lines = [
        line for line in large if not turns_back(line, soils.gap) and line.bounds[0] < right and line.bounds[2] > left
    ]
    if len(lines) > MOST or not lines:
        account.doubt(
            f"The lines on {on_layers([layer])} do not make a water line. Give the water on Water and on Cases."
        )
        return []
    if len(lines) < len(large):
        where = f"{on_layers([layer])}, {near(next(line for line in large if line not in lines))},"
        account.doubt(f"A shape on {where} is not a line across the section, so it is left out. Check the water there.")
    reach = _SYMBOL * (right - left)  # a symbol stands by its line
    if stray := [mark for mark in shapes if mark not in large and not any(mark.dwithin(each, reach) for each in lines)]:
        where = f"A short line on {on_layers([layer])}, {near(stray[0])},"
        account.doubt(f"{where} is left out. If it is perched water, give it on Water and on Overrides.")
    elif len(large) < len(shapes):
        account.notes.append(f"Small marks on {on_layers([layer])} are taken as symbols.")
    pieces = sorted(map(rightwards, lines), key=lambda line: line[0, 0])
    if len(pieces) > 1 and all(a[-1, 0] <= b[0, 0] for a, b in pairwise(pieces)):
        account.doubt(f"The water on {on_layers([layer])} is in pieces. They are joined by straight lines. Check it.")
        pieces = [np.vstack(pieces)]
    return [_to_edges(layer, piece, (left, right), account) for piece in pieces]


def _to_edges(layer: CadLayer, line: Array, span: tuple[float, float], account: Account) -> Points:
    hair, (left, right) = ROUNDING * (span[1] - span[0]), span
    before = [(left, line[0, 1])] if line[0, 0] > left + hair else []
    after = [(right, line[-1, 1])] if line[-1, 0] < right - hair else []
    if before or after:
        extent = f"runs only from x = {line[0, 0]:.10g} to {line[-1, 0]:.10g}"
        remedy = (
            "It is extended horizontally to the edges. Where it is above the ground, it makes a pond. "
            "Check it on Water."
        )
        account.doubt(f"The water line on {on_layers([layer])} {extent}. {remedy}")
    return as_points([*before, *line, *after])


def _load_ends(
    layer: CadLayer, strokes: list[Stroke], soils: DrawnSoils, account: Account
) -> list[tuple[float, float | None]]:
    """Lines and arrows that overlap in x are one load. One that is tall and narrow is a line load, at its foot."""
    groups: list[list[Array]] = []
    reached = -np.inf
    for line in sorted((line for stroke in strokes for line in stroke.lines), key=lambda line: line[:, 0].min()):
        groups += [[]] if line[:, 0].min() > reached + soils.gap else []
        groups[-1].append(line)
        reached = max(reached, line[:, 0].max())
    found: list[tuple[float, float | None]] = []
    for group in groups:
        points = np.vstack(group)
        (width, height), longest = np.ptp(points, axis=0), max(group, key=lambda line: np.ptp(line[:, 0]))
        is_line = width <= soils.gap or (height > 2 * width and not layer.is_ours)
        # The heads of a row of arrows stand out beyond the line that joins their tails.
        x = (longest if np.ptp(longest[:, 0]) > 0.8 * width and not layer.is_ours else points)[:, 0]
        found.append((float(points[points[:, 1].argmin(), 0]), None) if is_line else (float(x.min()), float(x.max())))
    if not layer.is_ours:
        remedy = "On Loads, give q1, Angle and Action for each load, and check where it acts."
        account.doubt(f"Only the position of each load on {on_layers([layer])} is read. {remedy}")
    return found


def _members(
    layer: CadLayer, name: str, strokes: list[Stroke], soils: DrawnSoils, account: Account
) -> list[DrawnMember]:
    soil, ground = body(soils.ground, soils.base).buffer(soils.gap), LineString(soils.ground)
    kind = next((kind for kind, words in _KINDS.items() if layer.says(words)), None)
    lines = [(LineString(each.lines[0]), each.member) for each in strokes if not _is_closed(each)]
    if not layer.is_ours:  # a free length and a bonded length may be two lines
        joined = chains([np.array(line.coords) for line, _ in lines], soils.gap)
        lines = [(line, None) for line in joined] if all(_is_straight(line, soils.gap) for line in joined) else lines
    longest, members = max((line.length for line, _ in lines), default=0), []
    for line, place in lines:
        is_plate = not layer.is_ours and line.length < 0.15 * longest
        if _is_straight(line, soils.gap) and line.intersects(soil) and not is_plate:
            ends = [line.coords[0], line.coords[-1]]
            if place is None:
                ends.sort(key=lambda end: ground.distance(shapely.Point(end)) * soil.covers(shapely.Point(end)))
            members.append(DrawnMember(layer, name, kind, ends[0], ends[1], place))
    if len(members) < len(lines) or any(map(_is_closed, strokes)):
        unlike = "are closed, bent, short or not in the ground"
        account.doubt(
            f"Some lines on {on_layers([layer])} {unlike}, and are left out. "
            "If any of them is reinforcement, add it on Reinforcement."
        )
    if any(member.place is None for member in members):
        taken = "The end nearer to the ground surface is taken as its head."
        remedy = "On Reinforcement, check the head, and give the Type, Capacity, Bond and Spacing."
        account.doubt(f"Only the position of the reinforcement on {on_layers([layer])} is read. {taken} {remedy}")
    return members if layer.is_ours else sorted(members, key=lambda member: -member.head[1])


def _slip_lines(layer: CadLayer, strokes: list[Stroke], soils: DrawnSoils, account: Account) -> list[Array]:
    ground = LineString(soils.ground)
    lines = [line for stroke in strokes for line in stroke.lines]
    # The radii of a circle must not be joined to it, but a polyline may have been exploded.
    shapes = [LineString(line) for line in lines if _circle(line)]
    shapes += chains([line for line in lines if not _circle(line)], soils.gap)
    soil = body(soils.ground, soils.base).buffer(-soils.gap)
    buried = [line for line in shapes if line.intersects(soil)]
    slips = [
        line
        for line in buried
        if _circle(np.array(line.coords)) or not (turns_back(line, soils.gap) or width_of(line) <= soils.gap)
    ]
    slips = [line for line in slips if line.dwithin(ground, 5 * soils.gap)] if len(slips) <= MOST else []
    if len(slips) < len(buried) or not slips:
        remedy = "Give a slip surface on Surfaces, or a weak layer on Geometry."
        account.doubt(f"Some lines on {on_layers([layer])} cannot be read as a slip surface. {remedy}")
    if slips and not layer.is_ours:
        account.notes.append(
            f"Each slip surface on {on_layers([layer])} has a case of its own, with the soils as drawn."
        )
    return [rightwards(line) for line in slips]


def _surface(name: str, line: Array) -> GivenSurface:
    circle = _circle(line)
    return GivenSurface(name, circle=circle) if circle else GivenSurface(name, points=as_points(line))


def _circle(line: Array) -> tuple[float, float, float] | None:
    """The circle that a line follows, however it was drawn: in a stretched drawing it is an ellipse."""
    if len(line) < 8:
        return None
    middle = line.mean(axis=0)
    local = line - middle
    (x, y, _), *_ = np.linalg.lstsq(np.column_stack([2 * local, np.ones(len(line))]), (local**2).sum(axis=1))
    radii = np.hypot(*(local - (x, y)).T)
    chords = np.hypot(*np.diff(line, axis=0).T)
    is_round = np.ptp(radii) <= 2 * SAG and chords.max() < 0.2 * radii.mean() < 4 * chords.sum()
    if not is_round or (y <= 0 and (line[0] != line[-1]).any()):  # an arch is no slip surface
        return None
    return round(float(x + middle[0]), 6), round(float(y + middle[1]), 6), round(float(radii.mean()), 6)


def _is_closed(stroke: Stroke) -> bool:
    return stroke.is_fill or bool((stroke.lines[0][0] == stroke.lines[0][-1]).all())


def _is_straight(line: LineString, gap: float) -> bool:
    return bool(not line.is_closed and len(line.simplify(gap).coords) == 2)
