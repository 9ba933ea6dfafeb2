"""A field of pore pressure: equipotentials, with flow lines if it was solved, or its points if it was read."""

import numpy as np
import shapely
from matplotlib.tri import Triangulation

from slopecheck.model.fields import Field
from slopecheck.model.lines import Array
from slopecheck.model.regions import below, body
from slopecheck.model.sections import Section, Water
from slopecheck.model.units import Units
from slopecheck.report.figures import pens, section_parts, windows
from slopecheck.report.figures.axes import Axes, ticks
from slopecheck.report.figures.contours import contours, lines_of
from slopecheck.report.figures.drawing import Drawing, TextStyle
from slopecheck.report.figures.pens import Pen

CHANNELS = 8
LOWEST = 15.0  # points: a slope that is drawn lower than this is stretched
SAME_HEAD = 1e-4
HEAD = TextStyle(colour=pens.RED, backed=True)


def flownet_drawing(section: Section, water: Water, field: Field, units: Units) -> tuple[Drawing, str]:
    """The drawing of a field, and a note on its scale."""
    equipotentials, flow_lines = _net(section, field)
    points = [(x, y) for lines in (*equipotentials.values(), flow_lines) for line in lines for x, y in line.tolist()]
    points += [(x, y) for x, y, _ in water.readings if section.span[0] <= x <= section.span[1]]
    points += [field.flow.exit_point] if field.flow and field.flow.exit_point else []
    axes, times = windows.around(section, points or section.ground, 220, 0.06), 1
    if section.height * axes.scale < LOWEST:
        axes, times = windows.exaggerated(section) or (axes, 1)
    section_parts.paint_soil(axes, section, pale=True)
    section_parts.paint_pond(axes, section, field.pond)
    windows.framed(axes, units)
    axes.lines(flow_lines, Pen(pens.NAVY, 0.5), "Flow line")
    for n, (level, lines) in enumerate(equipotentials.items()):
        drawn = axes.lines(lines, Pen(pens.RED, 0.55, (2.5, 1.5)), f"Equipotential: head ({units.length})")
        if drawn and n % 2 == 0:
            longest = max(map(shapely.LineString, drawn), key=lambda line: line.length)
            spots = shapely.line_interpolate_point(longest, [0.5, 0.3, 0.7, 0.12, 0.88], normalized=True)
            axes.drawing.place(f"{level:g}", shapely.get_coordinates(spots), type=HEAD)
    axes.line(section_parts.water_line(water, {water.name: field}), Pen(pens.BLUE, 1.3), "Phreatic surface")
    _mark(axes, section, water, field)
    return axes.drawing, "to scale" if times == 1 else f"with heights exaggerated {times} times"


def _net(section: Section, field: Field) -> tuple[dict[float, list[Array]], list[Array]]:
    """Equipotentials by their head, and flow lines, in saturated soil."""
    soil = body(section.ground, section.firm_base)
    wet = soil.intersection(below(field.water_table, min(soil.bounds[1], *(y for _, y in field.water_table)) - 1))
    nodes, head, stream = np.array(field.nodes), np.array(field.head), np.array(field.stream)
    mesh = Triangulation(nodes[:, 0], nodes[:, 1], np.reshape(field.triangles, (-1, 3)))

    def lines(values: Array, levels: list[float]) -> list[list[Array]]:
        parts = (lines_of(each.intersection(wet)) for each in contours(mesh, values, levels))
        return [[line for line in each if len(line) > 1] for each in parts]

    pressed = head[head > nodes[:, 1]]
    low, high = (pressed.min() + SAME_HEAD, pressed.max() - SAME_HEAD) if len(pressed) else (0, 0)
    if low >= high:  # the water stands still
        return {}, []
    flows = len(stream) and np.ptp(stream)
    heads, shares = ticks(low, high, 11), np.linspace(min(stream), max(stream), CHANNELS + 1) if flows else np.empty(0)
    flow_lines = [line for each in lines(stream, shares[1:-1].tolist()) for line in each]
    return dict(zip(heads, lines(head, heads), strict=True)), flow_lines


def _mark(axes: Axes, section: Section, water: Water, field: Field) -> None:
    if water.drain:
        base = shapely.clip_by_rect(shapely.LineString(section.firm_base), water.drain[0], -1e12, water.drain[1], 1e12)
        axes.lines(lines_of(base), Pen(pens.GREEN, 2.5), "Drain")
    if field.flow and field.flow.exit_point:
        axes.drawing.dots(axes.at(field.flow.exit_point), Pen(pens.INK, 0.8, fill=pens.WHITE), 2.2)
        axes.drawing.place_near("Greatest exit gradient", axes.at(field.flow.exit_point))
    section_parts.paint_readings(axes, water, pens.INK, "Given points")
