"""A chart that draws a section as it is typed."""

from collections.abc import Mapping

from xlsxwriter.chart import Chart
from xlsxwriter.worksheet import Worksheet

from slopecheck.workbook.schema import GEOMETRY, LOADS, REINFORCEMENT, WATER
from slopecheck.workbook.template.content import FIRST_ROW, Content
from slopecheck.workbook.template.fittings import FittingRow, load_trace, member_ends
from slopecheck.workbook.template.graph_paper import ACROSS, UP, GraphPaper, paper_for
from slopecheck.workbook.template.ground_level import GroundLevel
from slopecheck.workbook.template.lists import Lists
from slopecheck.workbook.template.styles import GREY, INK, PALE, Styles, set_up_page
from slopecheck.workbook.template.tracing import POINTS, Tracing
from slopecheck.workbook.template.workings_sheet import ChartSeries, Reckoned, ReckonedPoint, WorkingsSheet

_SOILS = ("#222222", "#A0522D", "#2E7D32", "#8E44AD", "#B8860B", "#C0392B", "#607D8B") * 2  # a colour for each line
_WATERS = ("#1565C0", "#00838F", "#5C6BC0", "#0288D1")
_LOADS = ("#D35400", "#AD1457", "#6D4C41") * 2
_MEMBERS = 30
_SQUARE, _LEFT, _TOP, _RIGHT, _BOTTOM = 42, 60, 12, 28, 32  # pixels: the margins hold the scales
_NOTE = (
    f"Choose a section, or leave the cell blank for the first. The sketch is to scale. It shows up to {len(_SOILS)} "
    f"lines, {len(_WATERS)} water lines, {len(_LOADS)} loads, {_MEMBERS} rows of reinforcement and {POINTS} points of "
    'each line. To see everything each time that you save, run "slopecheck preview FOLDER --watch".'
)


def write_sketch(page: Worksheet, hidden: Worksheet, content: Content, styles: Styles, lists: Lists) -> None:
    """Writes the Sketch sheet. `hidden` is the sheet that holds the chart's points."""
    _write_chooser(page, styles, lists)
    workings, first = WorkingsSheet(hidden), f"INDEX({GEOMETRY.name}!$A:$A,{FIRST_ROW})"
    formula = f'IF({page.name}!$A$2<>"",{page.name}!$A$2,IF({first}="","",{first}))'
    chosen: Reckoned[object] = workings.put(formula, next(iter(content.column(GEOMETRY, "section")), None) or "")
    soils, waters = Tracing(workings, GEOMETRY, content, chosen), Tracing(workings, WATER, content, chosen)
    ground = GroundLevel(workings, soils)
    rows = (FittingRow(workings, REINFORCEMENT, content, chosen, n) for n in range(1, _MEMBERS + 1))
    members = [member_ends(workings, row, ground) for row in rows]
    xs, ys = ([each for member in members for each in member.spread(axis)] for axis in (0, 1))
    paper = paper_for(workings, [soils.spread("x"), *xs], [soils.spread("y"), waters.spread("y"), *ys])
    spare, chart, key = _spare(workings, soils, paper), _chart(styles), []

    def draw(trace: ChartSeries, colour: str, line: Mapping[str, object], *, in_key: bool = True) -> None:
        chart.add_series({"categories": trace.xs, "values": trace.ys, "line": {"color": colour, **line}})
        key.extend([(trace.name, colour, "dash_type" in line)] * in_key)

    for n, colour in enumerate(_SOILS, start=1):
        draw(soils.trace(n, paper, spare), colour, {"width": 1.5})
    for n, colour in enumerate(_WATERS, start=1):
        draw(waters.trace(n, paper, spare), colour, {"width": 1.5, "dash_type": "dash"})
    for n, colour in enumerate(_LOADS, start=1):
        row = FittingRow(workings, LOADS, content, chosen, n)
        draw(load_trace(workings, row, ground, paper, spare), colour, {"width": 0.75})
    for member in members:
        draw(member.trace(workings, paper, spare), INK, {"width": 2}, in_key=False)
    is_reinforced = members[0].is_drawn
    name = workings.put(f'IF({is_reinforced},"Reinforcement","")', "Reinforcement" * is_reinforced.value)
    key.append((name, INK, False))
    _write_scales(chart, workings, paper)
    # The key is in cells, since a legend would also list the series that are not in use.
    for place, (name, colour, is_dashed) in enumerate(key):
        style = styles.book.add_format({"font_color": colour, "bold": True, "italic": is_dashed})
        page.write_formula(3 + place, 0, f"={hidden.name}!{name}", style, name.value)
    page.insert_chart(3, 1, chart, {"object_position": 3})  # a wider column must not stretch it
    page.hide_gridlines(2)
    set_up_page(page)


def _spare(workings: WorkingsSheet, soils: Tracing, paper: GraphPaper) -> ReckonedPoint:
    """The section's first point, where a series that is not in use can hide."""
    first = f"MATCH(1,{soils.range(soils.columns['points'])},0)"
    point = []
    for axis, spread in enumerate(map(soils.spread, "xy")):
        drawn = paper.squares(axis, Reckoned(f"INDEX({spread},{first})", next(iter(spread.value), 0.0)))
        point.append(workings.put(f"IFERROR({drawn},0)", drawn.value if spread.value else 0.0))
    return point[0], point[1]


def _write_scales(chart: Chart, workings: WorkingsSheet, paper: GraphPaper) -> None:
    for axis, position in enumerate(("below", "left")):
        for trace in paper.scale(workings, axis):
            label = {"series_name": True, "position": position, "font": {"size": 9, "color": GREY}}
            series = {"name": f"={workings.page.name}!{trace.name}", "categories": trace.xs, "values": trace.ys}
            chart.add_series(series | {"line": {"none": True}, "data_labels": label})


def _write_chooser(page: Worksheet, styles: Styles, lists: Lists) -> None:
    chooser = LOADS.by_key["section"]
    page.set_column(0, 0, 22)
    page.set_column(1, 1, 134)
    page.write_string(0, 0, chooser.heading, styles.heading)
    page.write_blank(1, 0, None, styles.entry(chooser, boxed=True))
    page.data_validation(1, 0, 1, 0, lists.validation(chooser) | {"input_message": "The section to draw."})
    page.merge_range(0, 1, 1, 1, _NOTE, styles.hint)


def _chart(styles: Styles) -> Chart:
    chart = styles.book.add_chart({"type": "scatter", "subtype": "straight"})
    axis = {"min": 0, "major_unit": 1, "label_position": "none", "major_tick_mark": "none", "line": {"color": GREY}}
    for set_axis, squares in ((chart.set_x_axis, ACROSS), (chart.set_y_axis, UP)):
        set_axis(axis | {"max": squares, "major_gridlines": {"visible": True, "line": {"color": PALE}}})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    across, up = ACROSS * _SQUARE, UP * _SQUARE
    width, height = _LEFT + across + _RIGHT, _TOP + up + _BOTTOM
    chart.set_size({"width": width, "height": height, "x_offset": 4})
    chart.set_plotarea(
        {"layout": {"x": _LEFT / width, "y": _TOP / height, "width": across / width, "height": up / height}}
    )
    chart.show_hidden_data()
    return chart
