"""The template's first sheet."""

from textwrap import wrap

from xlsxwriter.worksheet import Worksheet

from slopecheck.resources import resource
from slopecheck.workbook.schema import SHEETS
from slopecheck.workbook.template.styles import Styles, set_up_page

_STEPS = (
    "On the Project sheet, choose Units. The unit under each heading then changes to match.",
    "Fill in the sheets Materials, Geometry and Cases. The other sheets may stay empty. Select a cell to see its help "
    "text. Some columns are hidden: click the + above the headings to show them.",
    "Look at the Sketch sheet. It draws the section as you type.",
    'Save this file as input.xlsx in the project\'s folder. To list any problems, run "slopecheck validate FOLDER". To '
    'make the report, run "slopecheck run FOLDER".',
)
_DIAGRAM = "A section with a ground line, two layer tops, a zone, a water line and a base, numbered in order"
_DIAGRAM_ROWS = 16
_LINE = 95  # characters that fit across the text column


def write_guide(page: Worksheet, styles: Styles) -> None:
    page.set_column(0, 0, 16)
    page.set_column(1, 1, 92)
    page.write_string(0, 0, "slopecheck: input for a slope-stability design check", styles.title)
    row = _paragraphs(page, 2, [(f"Step {number}", step) for number, step in enumerate(_STEPS, start=1)], styles)
    options = {"x_scale": 0.5, "y_scale": 0.5, "y_offset": 10, "description": _DIAGRAM}
    page.insert_image(row, 0, str(resource("templates/geometry.png")), options)
    sheets = [(sheet.name, sheet.purpose) for sheet in SHEETS]
    _paragraphs(page, row + _DIAGRAM_ROWS + 1, sheets, styles)
    page.hide_gridlines(2)
    set_up_page(page, landscape=False)


def _paragraphs(page: Worksheet, first: int, paragraphs: list[tuple[str, str]], styles: Styles) -> int:
    """Writes labelled paragraphs, and returns the next free row."""
    for row, (label, text) in enumerate(paragraphs, start=first):
        page.set_row(row, 6 + 15 * len(wrap(text, _LINE)))
        page.write_string(row, 0, label, styles.label)
        page.write_string(row, 1, text, styles.prose)
    return first + len(paragraphs)
