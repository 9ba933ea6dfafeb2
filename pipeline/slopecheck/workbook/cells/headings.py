"""Finds a sheet's heading row, and understands its headings and their units."""

import re
from itertools import islice

from slopecheck.workbook.cells.grid import Cell, Grid
from slopecheck.workbook.cells.rows import Layout, Row, sentence
from slopecheck.workbook.cells.values import Unreadable, text_of, unit_factor
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import NOTES, SHEETS, UNITS_PROMPT
from slopecheck.workbook.words import gist, nearest, quoted

_TITLE_ROWS = 50  # filled rows that may stand above the headings
_NOT_UNITS = ("unit", "units", gist(UNITS_PROMPT))  # but at home among them
_NOTES = {gist(heading) for heading in (NOTES.heading, *NOTES.other_headings)}


def understand(text: str, sheet: Sheet) -> tuple[Column, str] | None:
    """The column that a heading names, and the unit that follows the name."""
    if len(text) > 100:
        return None
    text = text.rstrip("*: ")
    for cut in re.finditer(r"$|[\s,/_(\[°%]", text):
        unit = re.sub(r"^in\s+(?=\S)", "", text[cut.start() :].lstrip(" ,/_([")).strip(" ([])")
        if is_unit(unit) and (column := sheet.column(text[: cut.start()])):
            return column, unit
    return None


def is_notes(text: str) -> bool:
    return gist(text) in _NOTES


def heading_row(grid: Grid, sheet: Sheet) -> int | None:
    """The row that names the most columns. Those above it are titles."""

    def named(number: int) -> int:
        cells = islice(grid.rows[number].values(), 200)
        return len({found[0] for cell in cells if (found := understand(text_of(cell), sheet))})

    best = max(islice(grid.rows, _TITLE_ROWS), key=named)
    return best if named(best) else None


def column_under(cell: Cell, layout: Layout, *, filled: bool) -> Column | None:
    """The column that a heading stands for. An unknown one is refused, unless it is unlike ours and heads nothing."""
    text, sheet = text_of(cell), layout.sheet
    if found := understand(text, sheet):
        set_unit(cell, found[1], found[0], layout)
        return found[0]
    if is_notes(text):
        return None
    names = [name for column in sheet.columns for name in (column.heading, *column.other_headings)]
    stem = re.sub(r"\s*[(\[].*", "", text)
    meant = sheet.column(stem) or sheet.column(nearest(stem, names, 0.75) or "")
    if meant or filled:
        layout.doubtful = True
        layout.log.error(sheet.name, cell.address, _unknown(cell, sheet, meant))
    return None


def set_unit(cell: Cell, unit: str, column: Column, layout: Layout) -> None:
    try:
        factor = unit_factor(unit, column, layout.locale)
        if factor != 1 and layout.scales.setdefault(column.key, factor) != factor:
            raise Unreadable("is given two different units. Keep one")
    except Unreadable as reason:
        layout.doubtful = True
        layout.log.error(layout.sheet.name, cell.address, sentence(f"{column.heading} {reason}"))


def units_in(row: Row) -> dict[str, Cell] | None:
    """The units in a row of them, such as may stand beneath the headings. None for any other row."""
    units = {key: cell for key, cell in row.cells.items() if gist(text_of(cell)) not in _NOT_UNITS}
    numeric = any(row.layout.sheet.by_key[key].kind in ("number", "level") for key in row.cells)
    return units if numeric and all(not cell.fault and is_unit(text_of(cell)) for cell in units.values()) else None


def _unknown(cell: Cell, sheet: Sheet, meant: Column | None) -> str:
    if cell.fault:
        return f"The heading {cell.fault}."
    text = text_of(cell)
    if meant:
        return f"{quoted(text)} is not a heading of this sheet. Did you mean {quoted(meant.heading)}?"
    home = next((other.name for other in SHEETS if other.name != sheet.name and understand(text, other)), None)
    remedy = f"It belongs on {home}." if home else "Correct it, or call it Notes if it is not meant to be read."
    return f"{quoted(text)} is not a heading of this sheet. {remedy}"
