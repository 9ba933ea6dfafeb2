"""The Project sheet, whose rows are items."""

from slopecheck.workbook.cells.grid import Cell, Grid, address
from slopecheck.workbook.cells.headings import column_under, columns_of, set_unit
from slopecheck.workbook.cells.rows import Layout, Reading, Row
from slopecheck.workbook.cells.sheet_rows import filled_rows
from slopecheck.workbook.cells.values import is_blank, text_of
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import ITEMS, PROJECT, UNITS_PROMPT
from slopecheck.workbook.words import quoted


def read_items(grid: Grid, reading: Reading) -> Row:
    """The Project sheet, as one row whose columns are its items."""
    items = filled_rows(grid, ITEMS, reading)
    doubtful = PROJECT.name in reading.log.unread or any(item.layout.doubtful for item in items)
    project = Row(Layout(PROJECT, reading.log, reading.locale, doubtful=doubtful), 0)
    struck = [item for item in items if _struck_cell(item)]
    for item in items:
        if reading.locale.as_stored or not _struck_cell(item):
            _read_item(item, project, reading)
    for item in struck:
        _account_for_struck(item, project)
    return project


def _read_item(item: Row, project: Row, reading: Reading) -> None:
    layout = project.layout
    name, value, unit = (item.cells.get(key) for key in ("item", "value", "unit"))
    if name is None:
        layout.doubtful = True
        item.need("item", "Give the name of the item that this value is for.")
        return
    column = column_under(name, layout, filled=value is not None)
    if column is None:
        reading.titles.append((ITEMS, [name], False))
        return
    layout.places[column.key] = item.layout.places.get("value", name.column)
    layout.blanks[column.key] = address(item.number, layout.places[column.key])
    if unit and unit.value == UNITS_PROMPT:
        unit = None
    if value is None or is_blank(value, column):
        if unit and not is_unit(text_of(unit)):
            message = f"{quoted(text_of(unit))} is under Unit, so it is not read. Move it under Value, or delete it."
            say = reading.log.doubt if column.bears_on_results else reading.log.warn
            say(PROJECT.name, unit.address, message, "not-read")
        return
    if column.key in project.cells:
        item.error("item", f"{column.heading} is also given in {project.address(column.key)}. Keep one.")
    if unit:
        set_unit(unit, text_of(unit), column, layout)
    project.cells[column.key] = value
    project.read(column.key, column)


def _struck_cell(item: Row) -> Cell | None:
    return next((cell for key, cell in item.cells.items() if key != "unit" and cell.look.font.struck), None)


def _account_for_struck(item: Row, project: Row) -> None:
    cell, log = _struck_cell(item), project.layout.log
    column = columns_of({0: item.cells["item"]}, PROJECT).get(0) if "item" in item.cells else None
    if cell and column and "value" in item.cells:
        used = project.layout.locale.as_stored
        message = f"{column.heading} is struck through, {'but it is used' if used else 'so it is not read'}."
        if column.bears_on_results and (used or not project.has(column.key)):
            log.doubt(PROJECT.name, cell.address, f"{message} Delete it, or remove the line through it.", "struck")
        else:
            log.warn(PROJECT.name, cell.address, message, "struck")
