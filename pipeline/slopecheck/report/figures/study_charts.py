"""The charts of a Monte Carlo study, and of a sliding block."""

from collections.abc import Sequence

import numpy as np

from slopecheck.model.results import Sampling, Sliding
from slopecheck.model.sections import Points
from slopecheck.report.figures import pens
from slopecheck.report.figures.axes import chart, padded
from slopecheck.report.figures.drawing import WIDTH, Drawing
from slopecheck.report.figures.pens import Pen

COLUMNS = 1500  # of a record's chart. Each shows the least and the greatest acceleration in it


def histogram(sampling: Sampling) -> Drawing:
    shares = 100 * np.array(sampling.counts) / sampling.samples
    axes = chart(WIDTH, 140, padded([1.0, *sampling.edges], 0.03), (0.0, 1.1 * shares.max()))
    axes.grid()
    for left, right, share in zip(sampling.edges, sampling.edges[1:], shares, strict=False):
        if share:
            (x1, top), (x2, bottom) = axes.at([(left, share), (right, 0)])
            pen = Pen(pens.WHITE, 0.3, fill=pens.RED if left < 1 else pens.PALE_BLUE)
            axes.drawing.box(x1, min(top, bottom - 0.8), x2, bottom, pen)  # one sample must still show
    axes.line([(1, 0), (1, axes.y[1])], pens.REQUIRED, "F = 1")
    axes.frame("Factor of safety", "Samples (%)")
    return axes.drawing


def record_chart(record: Points, ky: float, end: float) -> Drawing:
    points = np.array(record)
    peak = max(float(np.abs(points[:, 1]).max()), ky)
    axes = chart(WIDTH, 125, (record[0][0], end), padded([-peak, peak]))
    axes.grid()
    parts = np.array_split(np.arange(len(points)), min(len(points), COLUMNS))
    kept = np.unique([part[pick(points[part, 1])] for part in parts for pick in (np.argmin, np.argmax)])
    axes.line(points[kept], Pen(pens.NAVY, 0.4))
    axes.lines(
        ([(axes.x[0], y), (end, y)] for y in (ky, -ky)), Pen(pens.RED, 0.7, (4, 2)), "Yield coefficient, each way"
    )
    axes.frame("Time (s)", "Acceleration (g)")
    return axes.drawing


def sliding_chart(sliding: Sequence[Sliding], unit: str, end: float) -> Drawing:
    furthest = max(each.displacement for each in sliding)
    axes = chart(WIDTH, 115, (sliding[0].history[0][0], end), padded([0.0, furthest or 0.01]))
    axes.grid()
    for each, pen in zip(sliding, pens.SERIES, strict=False):
        axes.line([*each.history, (end, each.displacement)], pen, "Reversed" if each.reversed else "As recorded")
    axes.frame("Time (s)", f"Displacement ({unit})")
    return axes.drawing
