"""Rows and cells that are struck through. They are taken as deleted, and each is named in a message."""

from itertools import groupby

from slopecheck.workbook.cells.appearance import Remark
from slopecheck.workbook.cells.rows import Reading, Row
from slopecheck.workbook.schema import CASES, GEOMETRY, REINFORCEMENT
from slopecheck.workbook.words import fold

_OWNERS = {"section": GEOMETRY, "case": CASES}
_USED = Remark("is struck through, but it is used. Delete it, or remove the line through it.", "struck", review=True)
_BLANK = Remark(
    "is struck through, so it is taken as blank. If that is correct, clear the cell.", "struck", review=True
)


def strike(row: Row) -> None:
    """Mark the row as struck, or else take its struck cells as blank. One that the row cannot do without is kept."""
    keys = [key for key, cell in row.cells.items() if cell.look.font.struck]
    if not keys:
        return
    sheet = row.layout.sheet
    if row.layout.locale.as_stored:
        row.remarks[max(keys, key=lambda key: (key == sheet.identity[-1], sheet.by_key[key].bears_on_results))] = _USED
        return
    own = _own(row)
    row.struck = (own or row.cells.keys()) <= set(keys) or sheet.identity[-1] in own.intersection(keys)
    for key in () if row.struck else keys:
        column = sheet.by_key[key]
        kept = column.needed or column.repeats or key in sheet.identity
        row.remarks[key] = _USED if kept else _BLANK
        if not kept:
            del row.cells[key]


def _own(row: Row) -> set[str]:
    """The keys of the row's filled cells, but for prose and for the names that it may share with other rows."""
    columns = row.layout.sheet.columns
    shared = {column.key for column in columns if column.repeats or column.kind == "text"} | {"section"}
    return {key for key, cell in row.cells.items() if cell.row == row.number} - shared


def without_struck(rows: list[Row], reading: Reading) -> list[Row]:
    """The rows that stand. One message serves the struck rows of one thing."""
    live = [row for row in rows if not row.struck]
    if len(live) == len(rows):
        return rows
    standing = {_identity(row) for row in live}
    for (struck, _), together in groupby(rows, lambda row: (row.struck, _identity(row))):
        if struck:
            first, *rest = together
            key = next(key for key, cell in first.cells.items() if cell.look.font.struck)
            which = f"Rows {first.number} to {rest[-1].number} are" if rest else "This row is"
            message = f"{which} struck through and not read."
            if _is_plain(first, standing, reading):
                first.warn(key, message, "struck")
            else:
                first.doubt(key, f"{message} If that is correct, delete the struck cells.", "struck")
    return live


def _is_plain(row: Row, standing: set[tuple[str, ...]], reading: Reading) -> bool:
    """Whether the row has a successor, or leaving it out can raise the factor of no check that remains."""
    sheet, names = row.layout.sheet, row.names
    gone = (names.get(key) and not reading.defines(home.name, fold(names[key])) for key, home in _OWNERS.items())
    whole = all(row.cells[key].look.font.struck for key in _own(row))  # else only its name is, which says less
    replaced = not sheet.counted and _identity(row) in standing
    return sheet is REINFORCEMENT or replaced or (whole and (sheet is CASES or any(gone)))


def _identity(row: Row) -> tuple[str, ...]:
    return tuple(map(fold, row.names.values()))
