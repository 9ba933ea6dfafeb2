"""A chart that draws a section as it is typed."""

from xlsxwriter.chart import Chart
from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from slopecheck.workbook.form.content import FIRST_ROW, Content
from slopecheck.workbook.form.lists import Lists
from slopecheck.workbook.form.styles import GREY, PALE, Styles, set_up_page
from slopecheck.workbook.form.tracing import CHOSEN, FIRST_POINT_ROW, NAME_ROW, POINTS, Tracing
from slopecheck.workbook.schema import GEOMETRY, LOADS, WATER

_SOILS = ("#222222", "#A0522D", "#2E7D32", "#8E44AD", "#B8860B", "#C0392B", "#607D8B") * 2  # a colour for each line
_WATERS = ("#1565C0", "#00838F", "#5C6BC0", "#0288D1")
_NOTE = (
    f"Choose a section; blank is the first. The axes are not to one scale. Up to {len(_SOILS)} lines and {len(_WATERS)} "
    f'water lines are drawn, each through at most {POINTS} of its points. "slopecheck validate FOLDER --plot '
    'sections.png" draws all of it to scale, as it is read.'
)


def write_sketch(page: Worksheet, workings: Worksheet, content: Content, styles: Styles, lists: Lists) -> None:
    """`workings` is the hidden sheet that holds the chart's points."""
    chooser = LOADS.by_key["section"]
    page.set_column(0, 0, 10)
    page.set_column(1, 1, 24)
    page.set_column(2, 2, 104)
    page.set_row(0, 30)
    page.write_string(0, 0, chooser.heading, styles.label)
    page.write_blank(0, 1, None, styles.entry(chooser, boxed=True))
    page.data_validation(0, 1, 0, 1, lists.validation(chooser) | {"input_message": "The section to draw."})
    page.write_string(0, 2, _NOTE, styles.hint)
    chosen = next(iter(content.column(GEOMETRY, "section")), None) or ""
    first = f'INDEX({GEOMETRY.name}!$A:$A,{FIRST_ROW})&""'
    workings.write_formula(CHOSEN, f'=IF({page.name}!$B$1="",{first},{page.name}!$B$1)', None, chosen)
    page.insert_chart(2, 0, _chart(workings, content, chosen, styles))
    page.hide_gridlines(2)
    set_up_page(page)


def _chart(workings: Worksheet, content: Content, chosen: object, styles: Styles) -> Chart:
    chart = styles.book.add_chart({"type": "scatter", "subtype": "straight"})
    soils, waters = Tracing(workings, GEOMETRY, content, chosen, 1), Tracing(workings, WATER, content, chosen, 6)
    left = 11
    origin = xl_rowcol_to_cell(FIRST_POINT_ROW, left), xl_rowcol_to_cell(FIRST_POINT_ROW, left + 1)
    for tracing, colours, dash in ((soils, _SOILS, "solid"), (waters, _WATERS, "dash")):
        for number, colour in enumerate(colours, start=1):
            is_first = tracing is soils and number == 1
            tracing.write_series(number, left, ("0", "0") if is_first else origin, soils.first_point)
            chart.add_series(_series(workings.name, left, colour, dash))
            left += 2
    grid = {"visible": True, "line": {"color": PALE}}
    for set_axis, name in ((chart.set_x_axis, "x"), (chart.set_y_axis, "Elevation y")):
        axis = {"name": name, "name_font": {"bold": False}, "major_gridlines": grid, "label_position": "low"}
        set_axis(axis | {"line": {"color": GREY}, "crossing": "min"})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_size({"width": 980, "height": 480})
    chart.show_hidden_data()
    return chart


def _series(sheet: str, left: int, colour: str, dash: str) -> dict[str, object]:
    """Named beside one of its points, since a legend would also list the series that are not in use."""
    last = FIRST_POINT_ROW + POINTS
    labelled = POINTS - 1 if dash == "solid" else 0
    return {
        "name": [sheet, NAME_ROW, left],
        "categories": [sheet, FIRST_POINT_ROW, left, last, left],
        "values": [sheet, FIRST_POINT_ROW, left + 1, last, left + 1],
        "line": {"color": colour, "width": 1.5, "dash_type": dash},
        "data_labels": {
            "series_name": True,
            "position": "above",
            "font": {"color": colour, "size": 9},
            "custom": [None if point == labelled else {"delete": True} for point in range(POINTS + 1)],
        },
    }
