"""What is drawn in a way that could hide a soil, or pass for one."""

from collections.abc import Sequence

import numpy as np
import shapely

from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.joining import never_back, turns_back, width_of
from slopecheck.importers.dxf.soil_areas import OpenLine, SoilArea
from slopecheck.importers.dxf.strokes import Stroke
from slopecheck.model.lines import gaps

_NARROW = 0.02  # of the section's width


def doubt_seams(strokes: Sequence[Stroke], gap: float, account: Account) -> None:
    """Two open lines that run within a gap of each other are joined into one."""
    drawn = [(each.layer, shapely.LineString(each.lines[0])) for each in strokes if not (each.is_fill or each.is_facet)]
    drawn = [(layer, line) for layer, line in drawn if not line.is_closed and line.length > 100 * gap]
    tree = shapely.STRtree([line for _, line in drawn])
    for layer, line in drawn:
        for other_layer, other in (drawn[at] for at in tree.query(line, "dwithin", gap)):
            if line.distance(other) > gap / 4 and line.buffer(gap).intersection(other).length > 100 * gap:
                where = (
                    f"Two lines on {on_layers([layer, other_layer])} run {line.distance(other):.2g} apart {near(line)}"
                )
                account.doubt(f"{where}, and may be read as one. If a seam lies between them, check it on Geometry.")
                return


def doubt_crossings(lines: Sequence[OpenLine], gap: float, account: Account) -> None:
    """Where the tops of two strata cross, either could be the one that ends."""
    tops = [each for each in lines if each.layer.role == "soil" and each.layer.side and not turns_back(each.line, gap)]
    tree = shapely.STRtree([each.line for each in tops])
    for first, second in ((each, tops[at]) for each in tops for at in tree.query(each.line, "crosses")):
        _, start, end = gaps(never_back(first.line), never_back(second.line))
        apart = np.r_[start, end, 0]
        if min(apart.max(), -apart.min()) > 10 * gap:
            where = f"The lines on {on_layers([first.layer, second.layer])} cross {near(first.line & second.line)}."
            account.doubt(f"{where} Check which soil continues beyond that point.")
            return


def doubt_sticks(areas: Sequence[SoilArea], account: Account) -> None:
    width = width_of(shapely.GeometryCollection([area.filled for area in areas]))
    sticks = [
        area
        for area in areas
        if not area.layer.is_ours
        and width_of(area.filled) < min(_NARROW * width, (area.bounds[3] - area.bounds[1]) / 2)
        and any(other.filled.covers(area.filled) for other in areas if other is not area)
    ]
    if sticks:
        where = f"A tall, narrow shape on {on_layers(area.layer for area in sticks)}, {near(sticks[0].polygon)},"
        account.doubt(f"{where} is taken as soil. If it is the log of a borehole, delete its zone on Geometry.")
