"""A field of pore pressure: equipotentials, with flow lines if it was solved, or its points if it was read."""

import numpy as np
import shapely

from slopecheck.model.fields import Field
from slopecheck.model.regions import below, body
from slopecheck.model.sections import Section, Water
from slopecheck.model.units import Units
from slopecheck.report.figures import pens, strata, windows
from slopecheck.report.figures.axes import Axes, ticks
from slopecheck.report.figures.contours import contour, lines_of
from slopecheck.report.figures.drawing import Drawing, Type
from slopecheck.report.figures.pens import Pen

CHANNELS = 8


def flownet_drawing(section: Section, water: Water, field: Field, units: Units) -> tuple[Drawing, str]:
    """With a word on its scale."""
    axes, times = windows.exaggerated(section) or (windows.whole(section, 220), 1)
    strata.paint_soil(axes, section, pale=True)
    strata.paint_pond(axes, section, field.pond)
    windows.framed(axes, units)
    wet = body(section.ground, section.firm_base).intersection(below(field.water_table, axes.y[0] - 1))
    nodes, triangles = np.array(field.nodes), np.array(field.triangles, dtype=np.intp).reshape(-1, 3)

    if field.stream:
        stream = np.array(field.stream)
        for level in np.linspace(stream.min(), stream.max(), CHANNELS + 1)[1:-1]:
            lines = lines_of(contour(nodes, triangles, stream, level).intersection(wet))
            axes.lines(lines, Pen(pens.NAVY, 0.5), "Flow line")
    head = np.array(field.head)
    heads = head[head > nodes[:, 1]]
    for level in ticks(heads.min(), heads.max(), 11) if len(heads) and np.ptp(heads) > 1e-6 else ():
        if heads.min() + 1e-6 < level < heads.max() - 1e-6:
            lines = lines_of(contour(nodes, triangles, head, level).intersection(wet))
            if drawn := axes.lines(lines, Pen(pens.RED, 0.55, (2.5, 1.5)), f"Equipotential: head ({units.length})"):
                longest = max(map(shapely.LineString, drawn), key=lambda line: line.length)
                spots = shapely.line_interpolate_point(longest, [0.5, 0.3, 0.7, 0.12, 0.88], normalized=True)
                axes.drawing.place(f"{level:g}", shapely.get_coordinates(spots), type=Type(6, pens.RED, backed=True))
    axes.line(strata.water_line(water, {water.name: field}), Pen(pens.BLUE, 1.3), "Phreatic surface")
    _mark(axes, section, water, field)
    return axes.drawing, "to scale" if times == 1 else f"with heights exaggerated {times} times"


def _mark(axes: Axes, section: Section, water: Water, field: Field) -> None:
    if water.drain:
        base = shapely.clip_by_rect(shapely.LineString(section.firm_base), water.drain[0], -1e12, water.drain[1], 1e12)
        axes.lines(lines_of(base), Pen(pens.GREEN, 2.5), "Drain")
    if field.flow and field.flow.exit_point:
        axes.drawing.dots(axes.at(field.flow.exit_point), Pen(pens.INK, 0.8, fill=pens.WHITE), 2.2)
        axes.drawing.place_near("Greatest exit gradient", axes.at(field.flow.exit_point))
    if readings := [(x, y) for x, y, _ in water.readings[:: len(water.readings) // 300 + 1] if axes.shows((x, y))]:
        axes.drawing.dots(axes.at(readings), pens.filled(pens.INK), 1)
        axes.drawing.key["Given points"] = Pen(pens.INK, 2, (2, 5))
