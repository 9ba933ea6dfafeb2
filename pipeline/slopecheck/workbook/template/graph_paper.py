"""The Sketch's squares.

A chart scales each axis by itself, and no formula can set its limits. So the limits are fixed, and count squares, and
formulas turn the section's coordinates into squares and write the scales.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from slopecheck.workbook.template.workings_sheet import ChartSeries, Reckoned, ReckonedPoint, WorkingsSheet

ACROSS, UP = 20, 10  # squares
HEADROOM = 0.8  # squares, for the loads
_ROUND = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)

Spread = Sequence[Reckoned[list[float]]]  # cells or ranges, with the numbers in them


@dataclass(frozen=True)
class GraphPaper:
    """The side of a square, and the corner of the paper, in the section's coordinates."""

    side: Reckoned[float]
    corner: ReckonedPoint

    def squares(self, axis: int, coordinate: Reckoned[float]) -> Reckoned[float]:
        start = self.corner[axis]
        return Reckoned(f"({coordinate}-{start})/{self.side}", (coordinate.value - start.value) / self.side.value)

    def scale(self, sheet: WorkingsSheet, axis: int) -> Iterator[ChartSeries]:
        """A series of one point for each number of a scale. The number is the series' name."""
        start = self.corner[axis]
        for square in range(0, ACROSS + 1, 2) if axis == 0 else range(UP + 1):
            number = f"{round(start.value + square * self.side.value, 6) + 0.0:.12g}"
            along, edge = Reckoned(str(square), float(square)), Reckoned("0", 0.0)
            name = sheet.put(f'ROUND({start}+{square}*{self.side},6)&""', number)
            yield sheet.trace([(edge, along) if axis else (along, edge)], name)


def paper_for(sheet: WorkingsSheet, xs: Spread, ys: Spread) -> GraphPaper:
    """The paper with the smallest round squares that holds these coordinates."""
    (left, right), (low, high) = limits_of(sheet, xs), limits_of(sheet, ys)
    wide, tall = ACROSS - 1, UP - 1 - HEADROOM  # rounding the corner loses up to a square
    least = max((right.value - left.value) / wide, (high.value - low.value) / tall)
    needed = sheet.put(f"MAX(({right}-{left})/{wide},({high}-{low})/{tall:g})", least)
    decade = sheet.put(f"IF({needed}>0,10^INT(LOG10({needed})),1)", 10.0 ** math.floor(math.log10(least or 1)))
    choices = "{" + ",".join(map(str, _ROUND)) + "}"
    side = sheet.put(
        f"{decade}*INDEX({choices},1,1+SUMPRODUCT(--({choices}<{needed}/{decade}-0.000001)))",
        decade.value * next(each for each in _ROUND if each >= least / decade.value - 1e-6),
    )
    first = sheet.put(f"INT({left}/{side})", math.floor(left.value / side.value))
    spare = math.floor((ACROSS + first.value - right.value / side.value) / 2) if least else 0
    x = sheet.put(
        f"{side}*({first}-IF({needed}>0,INT(({ACROSS}+{first}-{right}/{side})/2),0))",
        side.value * (first.value - spare),
    )
    return GraphPaper(
        side, (x, sheet.put(f"{side}*INT({low}/{side})", side.value * math.floor(low.value / side.value)))
    )


def limits_of(sheet: WorkingsSheet, spread: Spread) -> tuple[Reckoned[float], Reckoned[float]]:
    cells, values = ",".join(map(str, spread)), [value for each in spread for value in each.value] or [0.0]
    return sheet.put(f"MIN({cells})", min(values)), sheet.put(f"MAX({cells})", max(values))
