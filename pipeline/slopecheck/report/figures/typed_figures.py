"""A section with its problems marked, and with whatever could not be built drawn as it was typed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from slopecheck.model.commentary import Borehole
from slopecheck.model.sections import Point
from slopecheck.model.units import Units
from slopecheck.report.figures import pens, windows
from slopecheck.report.figures.axes import BOTTOM, LEFT, TOP, Axes, to_scale
from slopecheck.report.figures.drawing import WIDTH, Drawing, TextStyle, shortened
from slopecheck.report.figures.pens import Pen
from slopecheck.report.figures.section_figures import section_views
from slopecheck.workbook.as_typed import Mark, TypedLine, TypedSection

TALLEST = 260.0  # points
RING = 4.5  # the radius of a mark
MOST_DOTS = 200  # of one line
PENS = {  # by the kind of line, with its words in the key
    "ground": (pens.GROUND, "Ground, as typed"),
    "base": (pens.ASSUMED_BASE, "Base, as typed"),
    "water": (pens.WATERS[1], "Water, as typed"),
    "surface": (Pen(pens.RED, 0.8, (3, 2)), "Surface, as typed"),
    "circle": (Pen(pens.RED, 0.8, (3, 2)), "Surface, as typed"),
    "member": (Pen(pens.NAVY, 1.0, (3, 2)), "Reinforcement, as typed"),
}
LAYER = Pen(pens.GREY, 0.7), "Layer, as typed"
UNPAINTED = pens.filled("#f4f1ea")


def typed_views(typed: TypedSection, units: Units, boreholes: Sequence[Borehole] = ()) -> list[tuple[Drawing, str]]:
    """As `section_views`. The view that is to scale has the marks."""
    if typed.built:
        views = section_views(typed.built, units, boreholes)
        axes = replace(windows.whole(typed.built, boreholes=boreholes), drawing=views[0][0])
    else:
        axes = _window(typed.lines)
        views = [(axes.drawing, "to scale, as typed")]
        _paint_areas(axes, typed.lines)
        windows.framed(axes, units)
    for line in typed.lines:
        _paint_line(axes, line)
    for mark in typed.marks:
        _paint_mark(axes, mark)
    for line in {(line.name, line.kind): line for line in typed.lines}.values():
        _name_line(axes, line)
    return views


def _window(lines: Sequence[TypedLine]) -> Axes:
    """A window on the geometry. A load or a circle that is far astray does not shrink it."""
    framing = [line for line in lines if line.kind not in ("load", "circle", "member")] or lines
    points = np.array([point for line in framing for point in line.points])
    (left, low), (right, high) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    size = max(right - left, high - low, 1.0)
    x, room = (left - 0.02 * size, right + 0.02 * size), 2 * windows.HEADROOM
    per_point = max(1.04 * size / (WIDTH - LEFT), (high - low) / (TALLEST - TOP - BOTTOM - room))
    return to_scale(WIDTH, TALLEST, x, (low - room / 2 * per_point, high + room / 2 * per_point))


def _paint_areas(axes: Axes, lines: Sequence[TypedLine]) -> None:
    """One pale tint, since the reader has not settled which soil is where."""
    for line in lines:
        first, last = line.points[0], line.points[-1]
        foot = [(last[0], axes.y[0]), (first[0], axes.y[0])] if line.kind == "ground" else []
        if line.kind in ("ground", "zone") and len(ring := [*line.points, *foot]) > 2:
            axes.area(shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False), UNPAINTED)


def _paint_line(axes: Axes, line: TypedLine) -> None:
    shown = [point for point in line.points if axes.shows(point)]
    if line.kind == "load":
        for tip in map(axes.at, shown):
            axes.drawing.arrow(tip - (0, 11), tip, Pen(pens.GREY, 0.5), 3)
        return
    pen, key = PENS.get(line.kind, LAYER)
    axes.line([*line.points, *line.points[: line.kind == "zone"]], pen, key)
    if shown and line.kind != "circle" and len(shown) <= MOST_DOTS:
        axes.drawing.dots(axes.at(shown), pens.filled(pen.colour or pens.INK), 1.3)


def _name_line(axes: Axes, line: TypedLine) -> None:
    points = np.array(line.points)
    middles = [point for point in ((points[:-1] + points[1:]) / 2 if len(points) > 1 else points) if axes.shows(point)]
    if middles and line.name and line.kind != "ground":
        colour = PENS.get(line.kind, LAYER)[0].colour or pens.INK
        spot = axes.at(middles[len(middles) // 2]) - (0, 9 * (line.kind == "load"))
        axes.drawing.place_near(shortened(line.name, 120), spot, TextStyle(colour=colour))


def _paint_mark(axes: Axes, mark: Mark) -> None:
    colour, key = (pens.RED, "Error") if mark.is_error else (pens.AMBER, "Warning or doubt")
    pen, spot = Pen(colour, 1.2, fill=colour, opacity=0.15), axes.at(_within(axes, mark.point))
    spot[0] = min(spot[0], axes.drawing.width - RING - pen.width)
    axes.drawing.dots(spot, pen, RING)
    axes.drawing.key[key] = pen
    text = mark.cell + ", beyond the frame" * (not axes.shows(mark.point))
    style = TextStyle(colour=colour, bold=True, backed=True)
    axes.drawing.place_near(text, spot - (0, 2), style)


def _within(axes: Axes, point: Point) -> Point:
    return min(max(point[0], axes.x[0]), axes.x[1]), min(max(point[1], axes.y[0]), axes.y[1])
