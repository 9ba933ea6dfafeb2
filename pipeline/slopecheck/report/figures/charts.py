"""Charts of factors: bars in a table, the run along the sections, design charts and studies."""

from collections.abc import Sequence
from itertools import cycle, groupby

import numpy as np
import shapely

from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Chart, CheckResult, StudyResult
from slopecheck.report.figures import pens
from slopecheck.report.figures.axes import SCALE, Axes, chart, padded, ticks
from slopecheck.report.figures.drawing import LEADING, WIDTH, Drawing, TextStyle, label_width, shortened
from slopecheck.report.figures.pens import Pen

BAR = 84.0  # points
MARKED = TextStyle(7.5, pens.RED, bold=True, backed=True)


def bar_reach(factors: Sequence[float | None], required: float) -> float:
    """The factor at the full length of a column of bars. One very high factor must not shrink the rest."""
    return min(1.05 * max([1.15 * required, *(factor for factor in factors if factor)]), 2.5 * required)


def bar_scale(reach: float) -> Drawing:
    drawing = Drawing(BAR, 10.5)
    for value in ticks(0, reach, 3):
        x = BAR * value / reach
        drawing.place(f"{value:g}", [(x, 4.4)], "center" if value else "left", SCALE)
        drawing.draw([[(x, 9), (x, 10.5)]], pens.FRAME)
    return drawing


def bar(factor: float | None, required: float, reach: float, *, hollow: bool = False, decides: bool = True) -> Drawing:
    """A bar for one factor.

    Dark if it falls short of the upright, which is the required factor; pointed if it runs off the scale.
    """
    drawing = Drawing(BAR, 8)
    if factor is not None:
        colour = pens.PALE_BLUE if factor >= required else pens.RED if decides else pens.GREY
        end, point = BAR * min(max(factor, 0) / reach, 1), 4 * (factor > reach)
        outline = [(0.3, 1.7), (end - point, 1.7), (end, 4), (end - point, 6.3), (0.3, 6.3)]
        drawing.draw([outline], Pen(colour, 0.6, fill=pens.WHITE if hollow else colour))
    drawing.draw([[(BAR * required / reach, 0), (BAR * required / reach, 8)]], Pen(pens.INK, 1.1))
    return drawing


def bracketed_bar(result: CheckResult, reach: float) -> Drawing:
    """The bar of a check's governing factor, over its bounds as a bracket. An end with no bound is left open."""
    drawing, (lower, upper) = bar(result.factor, result.required, reach), result.bracket
    if lower or upper:
        start, end = (min(BAR * bound / reach, BAR) for bound in (lower or 0, upper or reach))
        ends = [[(x, 7.4), (x, 11)] for x, bound in ((start, lower), (end, upper)) if bound and bound < reach]
        drawing.draw([[(start, 9.2), (end, 9.2)], *ends], Pen(pens.PURPLE, 0.8))
        drawing.height = 11
    return drawing


def corridor_chart(checks: Sequence[CheckResult]) -> Drawing:
    """Each case along the sections, by its lower face. Cases need different factors, so each is over its own."""
    sections = {name: place for place, name in enumerate(dict.fromkeys(check.section for check in checks))}
    ratios: dict[str, dict[int, float]] = {}
    for check in checks:
        if check.factor is not None:
            case, place = ratios.setdefault(check.case, {}), sections[check.section]
            case[place] = min(case.get(place, 3.0), check.factor / check.required)
    if len(ratios) > len(pens.SERIES):
        places = sorted({place for case in ratios.values() for place in case})
        ratios = {"Lowest of the cases": {n: min(case.get(n, 3.0) for case in ratios.values()) for n in places}}
    values = [1.0, *(ratio for case in ratios.values() for ratio in case.values())]
    axes = chart(WIDTH, 135, (-0.5, len(sections) - 0.5), padded(values, 0.12))
    axes.grid()
    axes.line([(axes.x[0], 1), (axes.x[1], 1)], Pen(pens.INK, 1.2))
    for pen, (name, case) in zip(pens.SERIES, ratios.items(), strict=False):
        points = sorted(case.items())
        axes.line(points, pen)
        axes.drawing.key[name] = pen
        axes.drawing.dots(axes.at(points), pens.filled(pen.colour or pens.INK), 1.6 if len(sections) <= 40 else 0.7)
    room = min(max(map(label_width, sections)) + 8, 115)
    step = int(room // axes.scale) + 1
    names = [(place, shortened(name, room - 8)) for name, place in sections.items()]
    axes.frame("Section", "Factor found / factor required", names[step // 2 :: step])
    return axes.drawing


def design_chart(design: Chart, width: float) -> Drawing:
    x, y = np.array([design.mark, *(point for _, curve in design.curves for point in curve)]).T
    axes = chart(width, 110, padded(x, 0.02), padded(y))
    axes.grid()
    for pen, (name, curve) in zip(cycle(pens.SERIES), design.curves):
        axes.line(curve, Pen(pen.colour, 0.8, pen.dashes), name)
    axes.frame(design.x_label, design.y_label)
    _mark(axes, design.mark, "This slope")
    return axes.drawing


def study_chart(study: StudyResult, title: str) -> Drawing | None:
    """F against the parameter, broken wherever there is no factor."""
    solved = [(point.value, point.factor) for point in study.points if point.factor is not None]
    if not solved or study.target is None:
        return None
    x = padded([point.value for point in study.points], 0.03)
    axes = chart(330, 145, x, padded([study.target, *(factor for _, factor in solved)], 0.14))
    axes.grid()
    target = f"{'Target' if study.type == 'solve' else 'Required'}, {study.target:g}"
    axes.line([(x[0], study.target), (x[1], study.target)], pens.REQUIRED, target)
    for _, run in groupby(study.points, key=lambda point: point.factor is None):
        axes.line([(point.value, point.factor) for point in run if point.factor is not None], pens.SERIES[0])
    axes.drawing.dots(axes.at(solved), pens.filled(pens.NAVY), 1.5)
    axes.frame(shortened(title, 290), "Factor of safety")
    if study.value is not None and study.factor is not None:
        name = f"{'Lowest: ' * (study.type == 'sweep')}F = {printed_factor(study.factor)} at {study.value:g}"
        _mark(axes, (study.value, study.factor), name)
    return axes.drawing


def tornado(study: StudyResult) -> Drawing | None:
    """The factor with each input one standard deviation to either side, and that input's share of the variance."""
    if not study.variables or study.factor is None:
        return None
    ends = [factor for each in study.variables for factor in (each.factor_below, each.factor_above)]
    rows = len(study.variables)
    drawing = Drawing(WIDTH, 13 * rows + 34)
    left = min(max(label_width(each.label) for each in study.variables) + 6, 240)
    axes = Axes(drawing, padded([study.factor, *ends]), (0, rows), left, 12, WIDTH - 45, drawing.height - 22)
    sides = {"Input one SD lower": pens.filled(pens.NAVY), "Input one SD higher": pens.filled(pens.PALE_BLUE)}
    drawing.key = sides
    for row, each in enumerate(study.variables):
        middle, y = axes.at((study.factor, rows - row - 0.5))
        for pen, factor in zip(sides.values(), (each.factor_below, each.factor_above), strict=True):
            drawing.box(middle, y - 4, axes.at((factor, 0))[0], y + 4, pen)
        drawing.write(shortened(each.label, left - 6), (left - 4, y), "right")
        drawing.write(f"{each.share:.0%}", (WIDTH, y), "right")
    drawing.write("Share of variance", (WIDTH, 5), "right", SCALE)
    axes.line([(study.factor, 0), (study.factor, rows)], Pen(pens.INK, 0.8))
    axes.frame("Factor of safety", None)
    return drawing


def _mark(axes: Axes, point: tuple[float, float], name: str) -> None:
    """A dot, and its label at the nearest place in the frame where it covers no curve, if there is one."""
    drawing, dot = axes.drawing, axes.at(point)
    curves = shapely.MultiLineString(
        [part for shape in drawing.shapes if shape.pen.width > 0.6 for part in shape.parts]
    )
    drawing.dots(dot, Pen(pens.WHITE, 0.6, fill=pens.RED), 2.8)
    half = np.array([label_width(name, MARKED), LEADING * MARKED.size]) / 2 + 2
    steps = [(x * (half[0] + 2), y * 5.0) for y in range(-8, 9) for x in (0, 0.5, -0.5, 1, -1)]
    spots = dot + sorted(steps, key=lambda step: abs(step[1]) + abs(step[0]) / 8)
    boxes, frame = (
        shapely.box(*(spots - half).T, *(spots + half).T),
        shapely.box(axes.left, axes.top, axes.right, axes.bottom),
    )
    is_clear = shapely.within(boxes, frame) & shapely.disjoint(boxes, curves | shapely.Point(dot).buffer(2))
    if not drawing.place(name, spots[is_clear], type=MARKED):
        drawing.place_near(name, dot, MARKED)
