"""From a sheet's grid to its rows."""

from dataclasses import replace
from itertools import takewhile

from slopecheck.workbook.cells.grid import Cell, Grid, address
from slopecheck.workbook.cells.headings import column_under, heading_row, is_notes, set_unit, units_in
from slopecheck.workbook.cells.rows import Layout, Row
from slopecheck.workbook.cells.values import Locale, is_blank, text_of
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.log import Log
from slopecheck.workbook.schema import ITEMS, PROJECT, UNITS_PROMPT
from slopecheck.workbook.words import listed, quoted


def read_table(grid: Grid, sheet: Sheet, locale: Locale, log: Log) -> list[Row]:
    """Each row that holds anything but notes, with its cells understood and its needed cells present."""
    rows = _filled_rows(grid, Layout(sheet, log, locale))
    if rows:
        _require_columns(rows[0].layout)
    needed = [column.key for column in sheet.columns if column.needed]
    repeating = [column.key for column in sheet.columns if column.repeats]
    above: Row | None = None
    latest: dict[str, Row] = {}
    for row in rows:
        for key in row.cells:
            row.read(key, sheet.by_key[key])
        for key in repeating:
            source = latest[key] = row if key in row.cells else latest.get(key, row)
            if key in source.values:
                row.values[key] = source.values[key]
            elif key in source.cells:  # it repeats a cell that could not be read
                row.cells[key], row.broken = source.cells[key], True
        for key in needed:
            if not (above and key in repeating):
                row.need(key)
            row.broken |= key not in row.values
        row.broken |= row.layout.doubtful
        above = row
    return rows


def read_items(grid: Grid, locale: Locale, log: Log) -> Row:
    """The Project sheet, as one row whose columns are its items."""
    items = _filled_rows(grid, Layout(ITEMS, log, locale))
    layout = Layout(PROJECT, log, locale, doubtful=PROJECT.name in log.unread)
    project = Row(layout, 0)
    for item in items:
        name, value = item.cells.get("item"), item.cells.get("value")
        if name is None:
            layout.doubtful = True
            item.need("item", "Say what this value is.")
        elif column := column_under(name, layout, filled=value is not None):
            layout.places[column.key] = item.layout.places.get("value", name.column)
            layout.blanks[column.key] = address(item.number, layout.places[column.key])
            if value is None or is_blank(value, column):
                continue
            if column.key in project.cells:
                item.error("item", f"{column.heading} is also given in {project.address(column.key)}. Keep one.")
            if (unit := item.cells.get("unit")) and unit.value != UNITS_PROMPT:
                set_unit(unit, text_of(unit), column, layout)
            project.cells[column.key] = value
            project.read(column.key, column)
    return project


def _filled_rows(grid: Grid, layout: Layout) -> list[Row]:
    sheet, log = layout.sheet, layout.log
    if not grid.rows:
        return []
    top = heading_row(grid, sheet)
    if top is None:
        log.unread.add(sheet.name)
        wanted = listed(column.heading for column in sheet.columns[:3])
        log.error(sheet.name, "", f"No heading row was found. Put headings such as {wanted} above the table.")
        return []
    layout.heading_row = top
    headings = grid.rows[top]
    body = _body(grid, top)
    _place_columns(headings, body, layout)
    keys = {place: key for key, place in layout.places.items()}
    rows = [row for number, cells in body.items() if (row := _row(number, cells, keys, layout)).cells]
    if rows and (units := units_in(rows[0])) is not None:
        del rows[0]
        for key, cell in units.items():
            set_unit(cell, text_of(cell), sheet.by_key[key], layout)
    if layout.doubtful:
        log.unread.add(sheet.name)
    _warn_of_unseen(grid, rows, layout)
    return rows


def _body(grid: Grid, top: int) -> dict[int, list[Cell]]:
    """The cells beneath the headings, without the headings themselves, whether merged downwards or pasted again."""
    headings = [cell.value for cell in grid.rows[top].values()]
    return {
        number: cells
        for number, row in grid.rows.items()
        if (cells := [cell for cell in row.values() if cell.row > top]) and [cell.value for cell in cells] != headings
    }


def _place_columns(headings: dict[int, Cell], body: dict[int, list[Cell]], layout: Layout) -> None:
    first_cells = {cell.column: cell for cells in reversed(body.values()) for cell in cells}
    for place, cell in headings.items():
        column = column_under(cell, layout, filled=place in first_cells)
        if column and layout.places.setdefault(column.key, place) != place:
            other = address(cell.row, layout.places[column.key])
            layout.doubtful = True
            layout.log.error(layout.sheet.name, cell.address, f"{other} is also the {column.heading} column. Keep one.")
    notes = [range(place, place + cell.width) for place, cell in headings.items() if is_notes(text_of(cell))]
    for place, cell in first_cells.items():
        if place not in headings and not any(place in span for span in notes):
            layout.doubtful = True
            message = (
                f"{quoted(text_of(cell))} has no heading. Give its column one: Notes, if it is not meant to be read."
            )
            layout.log.error(layout.sheet.name, cell.address, message)


def _row(number: int, cells: list[Cell], keys: dict[int, str], layout: Layout) -> Row:
    row = Row(layout, number)
    by_key = layout.sheet.by_key
    for cell in cells:
        covered = [cell.column] if cell.width == 1 else [at for at in keys if 0 <= at - cell.column < cell.width]
        columns = [by_key[keys[place]] for place in covered if place in keys]
        # One value can stand under q1 and q2, but not under Cohesion and Friction angle.
        if len({(column.kind, column.quantity) for column in columns}) > 1 and not is_blank(cell, columns[0]):
            fault = f"is merged with {columns[1].heading}. Unmerge the cells, and give each its own value"
            row.cells |= {column.key: replace(cell, fault=fault) for column in columns}
        else:
            row.cells |= {column.key: cell for column in columns if not is_blank(cell, column)}
    return row


def _require_columns(layout: Layout) -> None:
    missing = [column.heading for column in layout.sheet.columns if column.needed and column.key not in layout.places]
    if missing and not layout.doubtful:
        first = address(layout.heading_row, min(layout.places.values()))
        layout.log.error(layout.sheet.name, first, f"The heading row lacks {listed(missing)}. Add what is missing.")
        layout.log.unread.add(layout.sheet.name)
        layout.doubtful = True


def _warn_of_unseen(grid: Grid, rows: list[Row], layout: Layout) -> None:
    """Hidden cells are read, and rows above the headings are not. Either could surprise."""
    log, sheet = layout.log, layout.sheet
    if grid.hidden and rows:
        log.warn(sheet.name, "", "This hidden sheet holds data, which is used. Unhide it.", "hidden-data")
    if hidden := [row for row in rows if row.number in grid.hidden_rows]:
        numbers = listed(str(row.number) for row in hidden)
        message = f"Hidden rows hold data, which is used: {numbers}. Unhide them, or delete them."
        log.warn(sheet.name, hidden[0].address(""), message, "hidden-data")
    for key, place in layout.places.items():
        if any(place in span for span in grid.hidden_columns) and any(key in row.cells for row in rows):
            message = f"The hidden column {sheet.by_key[key].heading} holds data, which is used. Unhide it."
            log.warn(sheet.name, address(layout.heading_row, place), message, "hidden-data")
    numeric = {place for key, place in layout.places.items() if sheet.by_key[key].kind == "number"}
    for number in takewhile(lambda number: rows and number < layout.heading_row, grid.rows):
        figures = [cell for cell in grid.rows[number].values() if isinstance(cell.value, float)]
        if len(numeric.intersection(cell.column for cell in figures)) > 1:
            message = "This row holds numbers but is above the headings, so it is not read. Move it if it is data."
            log.warn(sheet.name, figures[0].address, message, "not-read")
