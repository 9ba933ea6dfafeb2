"""From a sheet's grid to its rows."""

from dataclasses import replace
from itertools import pairwise

from slopecheck.workbook.cells.asides import Sorter
from slopecheck.workbook.cells.grid import Cell, Grid, address
from slopecheck.workbook.cells.headings import (
    column_under,
    columns_of,
    heading_row,
    is_heading_row,
    is_notes,
    set_unit,
    sheet_headed,
    units_in,
)
from slopecheck.workbook.cells.rows import Layout, Reading, Row
from slopecheck.workbook.cells.stacks import Lines, Stack, stacks_of
from slopecheck.workbook.cells.struck import strike, without_struck
from slopecheck.workbook.cells.values import is_blank, text_of
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import LEFT_OUT, STUDIES, TEXT
from slopecheck.workbook.words import listed, quoted


def read_table(grid: Grid, sheet: Sheet, reading: Reading) -> list[Row]:
    """Each row of data that is not struck through, with its cells understood and its needed cells present."""
    rows = filled_rows(grid, sheet, reading)
    needed = [column.key for column in sheet.columns if column.needed]
    repeating = [column.key for column in sheet.columns if column.repeats]
    above: Row | None = None
    latest: dict[str, Row] = {}
    for row in rows:
        strike(row)
        for key in row.cells:  # the rows below a struck one may still take their names from it
            if not row.struck or key in repeating or key in sheet.identity:
                row.read(key, sheet.by_key[key])
        for key in repeating:
            if key not in row.cells or not _same_number(row.cells[key], latest.get(key), key):
                latest[key] = row if key in row.cells else latest.get(key, row)
            source = latest[key]
            if key in source.values:
                row.values[key] = source.values[key]
            elif key in source.cells:  # it repeats a cell that could not be read
                row.cells[key], row.broken = source.cells[key], True
        if not row.struck and _is_lone_text(row) and not row.values.keys() >= set(needed):
            [key] = row.cells
            row.error(key, 'This row holds only one text. Fill in the rest, or start it with "Note:" if it is a note.')
        for key in () if row.struck or (row.broken and _is_lone_text(row)) else needed:
            if not (above and key in repeating):
                row.need(key)
            row.broken |= key not in row.values
        row.broken |= not row.layout.unscaled.isdisjoint(row.cells)
        above = row
    return without_struck(rows, reading)


def _is_lone_text(row: Row) -> bool:
    """Whether the row holds just one text. One that could not be read has had its error."""
    return len(row.cells) == 1 and all(row.text(key) for key in row.cells) and not row.layout.doubtful


def _same_number(cell: Cell, above: Row | None, key: str) -> bool:
    """Whether the cell repeats the number above it.

    A name that is a number goes on down its column, though only its first cell is formatted.
    """
    return (
        isinstance(cell.value, float)
        and above is not None
        and key in above.cells
        and above.cells[key].value == cell.value
    )


def filled_rows(grid: Grid, sheet: Sheet, reading: Reading) -> list[Row]:
    """The rows of data in each of the sheet's tables, with their cells placed but not yet read."""
    log = reading.log
    if not grid.rows:
        return []
    main = heading_row(grid, sheet)
    if main is None:
        log.unread.add(sheet.name)
        wanted = listed(column.heading for column in sheet.columns[:3])
        log.error(sheet.name, "", f"No heading row was found. Put headings such as {wanted} above the table.")
        return []
    rows: list[Row] = []
    for stack in stacks_of(grid, sheet, main, only_main=reading.locale.as_stored):
        own = _rows_of(stack, sheet, reading)
        if own and rows:
            _compare_units(rows[-1].layout, own)
        if own:
            _require_columns(own[0].layout, follows=bool(rows))
            _warn_of_unseen(grid, own)
        rows += own
    for place in grid.maybe_struck if rows else ():
        message = (
            "A conditional format may show cells as struck through, starting at this cell. "
            "All of these cells are still read. Remove the conditional format."
        )
        log.doubt(sheet.name, place, message, "struck", {"study": ""} if sheet is STUDIES else None)
    return rows


def _rows_of(stack: Stack, sheet: Sheet, reading: Reading) -> list[Row]:
    layout, as_stored = Layout(sheet, reading.log, reading.locale, stack.top), reading.locale.as_stored
    stack = _without_neighbour(stack, layout)
    sorter = Sorter(sheet, columns_of(stack.headings, sheet), reading)
    is_prose = sheet in (TEXT, LEFT_OUT)  # there, a sentence alone in its row is data, and not a note
    body = stack.body if as_stored or is_prose else _without_misplaced_table(sorter.without_notes(stack), layout)
    _place_columns(stack.headings, body, layout)
    for cell, unit in stack.echoed:
        set_unit(cell, unit, sorter.columns[cell.column], layout)
    keys = {place: key for key, place in layout.places.items()}
    rows = [row for number, cells in body.items() if (row := _row(number, cells, keys, layout)).cells]
    if rows and (units := units_in(rows[0])) is not None:
        del rows[0]
        _set_units(units, layout)
    sorter.account_for_titles(stack.above if as_stored else _without_units(stack.above, keys, layout))
    return rows


def _without_neighbour(stack: Stack, layout: Layout) -> Stack:
    """The table without any second table beside it. That is one error, not one for each of its headings."""
    places = sorted(stack.headings)
    ends = ((left + stack.headings[left].width, right) for left, right in pairwise(places))
    for start in (right for end, right in ends if right > end):
        left = {place: cell for place, cell in stack.headings.items() if place < start}
        right = {place: cell for place, cell in stack.headings.items() if place >= start}
        if is_heading_row(left, layout.sheet) and (other := sheet_headed(right, layout.sheet.name)):
            both = (columns_of(side, layout.sheet).values() for side in (left, right))
            if set(next(both)).isdisjoint(next(both)):  # one table, with an empty column in it
                continue
            where = "below the first" if other is layout.sheet else f"to {other.name}"
            layout.log.error(layout.sheet.name, right[start].address, f"A second table starts here. Move it {where}.")
            layout.log.unread |= {other.name}
            body = {number: [cell for cell in cells if cell.column < start] for number, cells in stack.body.items()}
            echoed = [(cell, unit) for cell, unit in stack.echoed if cell.column < start]
            return replace(stack, headings=left, body={n: cells for n, cells in body.items() if cells}, echoed=echoed)
    return stack


def _without_misplaced_table(body: Lines, layout: Layout) -> Lines:
    """The rows above any table that belongs on another sheet. That is one error, not one for each of its cells."""
    for number, cells in body.items():
        other = sheet_headed({cell.column: cell for cell in cells}) if number - 1 not in body else None
        if other and other is not layout.sheet:
            message = f"These are the headings of {other.name}. Move this table to that sheet."
            layout.log.error(layout.sheet.name, cells[0].address, message)
            layout.log.unread |= {other.name, layout.sheet.name}
            return {at: kept for at, kept in body.items() if at < number}
    return body


def _without_units(above: Lines, keys: dict[int, str], layout: Layout) -> Lines:
    """The rows above the headings, less any units, which go into the layout.

    The last row above the headings may give their units, beside a title that stands over the names.
    """
    last = next(reversed(above), 0)
    numeric = {place for place, key in keys.items() if layout.sheet.by_key[key].kind in ("number", "level")}
    cells = [cell for cell in above.get(last, ()) if cell.column in numeric]
    if (units := units_in(_row(last, cells, keys, layout))) is None:
        return above
    _set_units(units, layout)
    return above | {last: [cell for cell in above[last] if cell not in cells and not is_unit(text_of(cell))]}


def _set_units(units: dict[str, Cell], layout: Layout) -> None:
    for key, cell in units.items():
        if not cell.look.font.struck or layout.locale.as_stored:
            set_unit(cell, text_of(cell), layout.sheet.by_key[key], layout)
        if cell.look.font.struck:
            message = f"The unit {text_of(cell)} is struck through. Delete it, or remove the line through it."
            layout.log.doubt(layout.sheet.name, cell.address, message, "struck")


def _compare_units(upper: Layout, rows: list[Row]) -> None:
    """Raises a doubt where only the table above gives a unit, which may have been meant for this one too."""
    layout = rows[0].layout
    for key in upper.scales.keys() - layout.stated.keys():
        if any(key in row.cells for row in rows):
            heading = layout.sheet.by_key[key].heading
            message = (
                f"{heading} is read in the project's unit here, but in a different unit in the table above. "
                "Give its unit in this heading."
            )
            layout.log.doubt(layout.sheet.name, address(layout.heading_row, layout.places[key]), message, "two-units")


def _place_columns(headings: dict[int, Cell], body: Lines, layout: Layout) -> None:
    sheet, log = layout.sheet, layout.log
    first_cells = {cell.column: cell for cells in reversed(body.values()) for cell in cells}
    standing = {cell.column for cells in body.values() for cell in cells if not cell.look.font.struck}
    understood = columns_of(headings, sheet)
    for place, cell in sorted(headings.items(), key=lambda pair: pair[0] not in understood):
        if cell.look.font.struck and place not in standing and place not in understood:
            continue
        column = column_under(cell, layout, filled=place in first_cells)
        if column and layout.places.setdefault(column.key, place) != place:
            layout.doubtful = True
            if place in understood:  # else it is misspelt, which has been reported
                other = address(cell.row, layout.places[column.key])
                log.error(sheet.name, cell.address, f"{other} is also the {column.heading} column. Keep one.")
        elif column and cell.look.font.struck and place in standing and column.kind != "text":
            message = f"The heading {column.heading} is struck through, but its column is used. Delete the column, or"
            log.doubt(sheet.name, cell.address, f"{message} remove the line through its heading.", "struck")
    notes = [range(place, place + cell.width) for place, cell in headings.items() if is_notes(text_of(cell))]
    for place, cell in first_cells.items():
        if place not in headings and not any(place in span for span in notes):
            layout.doubtful = True
            remedy = "Give its column a heading. If the column is only for notes, use the heading Notes."
            log.error(sheet.name, cell.address, f"{quoted(text_of(cell))} has no heading. {remedy}")
    if layout.doubtful and not layout.places.keys() >= set(sheet.identity) - {"section"}:
        log.unread.add(sheet.name)


def _row(number: int, cells: list[Cell], keys: dict[int, str], layout: Layout) -> Row:
    row = Row(layout, number)
    by_key = layout.sheet.by_key
    for cell in cells:
        covered = [cell.column] if cell.width == 1 else [at for at in keys if 0 <= at - cell.column < cell.width]
        columns = [by_key[keys[place]] for place in sorted(covered) if place in keys]
        # One value can stand under q1 and q2, but not under Cohesion and Friction angle.
        if len({(column.kind, column.quantity) for column in columns}) > 1 and not is_blank(cell, columns[0]):
            fault = f"is merged with {columns[1].heading}. Unmerge the cells, and give each its own value"
            row.cells |= {column.key: replace(cell, fault=fault) for column in columns}
        else:
            row.cells |= {column.key: cell for column in columns if not is_blank(cell, column)}
    return row


def _require_columns(layout: Layout, *, follows: bool) -> None:
    """Reports each needed column that is missing. A table that follows another may leave out a column that repeats."""
    wanted = (column for column in layout.sheet.columns if column.needed and not (follows and column.repeats))
    missing = [column.heading for column in wanted if column.key not in layout.places]
    if missing:
        layout.log.unread.add(layout.sheet.name)
    if missing and not layout.doubtful:
        first = address(layout.heading_row, min(layout.places.values()))
        layout.log.error(
            layout.sheet.name, first, f"The heading row does not have {listed(missing)}. Add each missing column."
        )
        layout.doubtful = True


def _warn_of_unseen(grid: Grid, rows: list[Row]) -> None:
    """Warns of hidden cells. They are read, which could surprise."""
    layout = rows[0].layout
    log, sheet = layout.log, layout.sheet
    if grid.hidden:
        log.warn(sheet.name, "", "This hidden sheet holds data, which is used. Unhide it.", "hidden-data")
    if hidden := [row for row in rows if row.number in grid.hidden_rows]:
        numbers = listed(str(row.number) for row in hidden)
        message = f"Hidden rows hold data, which is used: {numbers}. Unhide them, or delete them."
        log.warn(sheet.name, hidden[0].address(""), message, "hidden-data")
    for key, place in layout.places.items():
        if any(place in span for span in grid.hidden_columns) and any(key in row.cells for row in rows):
            message = f"The hidden column {sheet.by_key[key].heading} holds data, which is used. Unhide it."
            log.warn(sheet.name, address(layout.heading_row, place), message, "hidden-data")
