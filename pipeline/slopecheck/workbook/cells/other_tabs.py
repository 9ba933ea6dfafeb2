"""Tabs that are not read. One that holds a table under our headings is named, and is a doubt if it adds anything."""

import re
from collections.abc import Iterator, Mapping

from slopecheck.model.problems import Problem
from slopecheck.workbook.cells.appearance import name_of
from slopecheck.workbook.cells.grid import Cell, Grid
from slopecheck.workbook.cells.headings import columns_of, is_notes, is_unit_row, sheet_headed, understand
from slopecheck.workbook.cells.rows import Reading, Row
from slopecheck.workbook.cells.values import text_of, value_if_any
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.schema import ITEMS, MATERIALS, PROJECT
from slopecheck.workbook.words import fold, quoted

_SET_ASIDE = re.compile(r"(?<![a-z])(superseded|obsolete|archived?|not.used?|unused)(?![a-z])")
_EARLIER = {"old", "previous", "backup", "example", "examples"}
_VERSION = {"rev", "revision", "version", "copy", "of", "data", "values", "sheet", "input"}
_TESTS = re.compile(r"(?<![a-z])(lab|laboratory|tests?|results?)(?![a-z])")

Line = dict[str, Cell]  # a row's cells, by their columns' keys


def account_for_tabs(
    others: Mapping[str, Grid], items: Row, tables: Mapping[Sheet, list[Row]], reading: Reading
) -> None:
    log = reading.log
    for title, grid in others.items():
        for sheet, headings, lines in _tables_of(title, grid):
            columns = columns_of(headings, sheet)
            if sheet is ITEMS:
                news = [line for line in lines if _is_new_item(line, items, reading)]
            else:
                news = _new_rows(lines, tables[sheet], sheet, reading)
            # Soil data with columns of its own, such as a borehole and a depth, are a record of tests.
            more = len(columns) < sum(not is_notes(text_of(cell)) for cell in headings.values())
            record = sheet is MATERIALS and (more or _TESTS.search(fold(title)))
            unread = f"This sheet is not read. Only the sheet {sheet.name} is read."
            said = f"This sheet has the headings of {sheet.name}, but it is not read."
            if news and not record and not _is_set_aside(title, sheet):
                remedy = f'Move its rows to {sheet.name}, or add "not used" to the name {quoted(title)}.'
                place = next(iter(news[0].values())).address
                log.warnings.pop(Problem(title, "", unread, "not-read"), None)
                for line in news:
                    about = {key: name_of(line[key], reading.locale) if key in line else "" for key in sheet.identity}
                    log.doubt(title, place, f"{said} {remedy}", "not-read", about)
            elif lines and sheet is not ITEMS and not record:
                log.warn(title, "", unread, "not-read")


def _is_set_aside(title: str, sheet: Sheet) -> bool:
    """Whether a tab's name marks it as out of use.

    "Old cases" is set aside. "Old landslide" and "Old Mill Road" name a part of the site.
    """
    words = set(re.findall(r"[^\W\d_]{2,}", fold(title)))
    own = {word for name in fold(sheet.name).split() for word in (name, name.rstrip("s"))}
    return bool(_SET_ASIDE.search(fold(title)) or (words & _EARLIER and words <= _EARLIER | _VERSION | own))


def _tables_of(title: str, grid: Grid) -> Iterator[tuple[Sheet, dict[int, Cell], list[Line]]]:
    tops = {number: sheet for number, row in grid.rows.items() if (sheet := sheet_headed(row, title))}
    for top, sheet in tops.items():
        end = min((number for number in tops if number > top), default=max(grid.rows) + 1)
        columns = columns_of(grid.rows[top], sheet)
        rows = (row for number, row in grid.rows.items() if top < number < end)
        lines = [_line(row, columns) for row in rows if not is_unit_row(list(row.values()), columns)]
        yield sheet, grid.rows[top], [line for line in lines if len(line) > 1]


def _line(row: dict[int, Cell], columns: dict[int, Column]) -> Line:
    return {columns[at].key: cell for at, cell in row.items() if at in columns and not cell.look.font.struck}


def _new_rows(lines: list[Line], rows: list[Row], sheet: Sheet, reading: Reading) -> list[Line]:
    """The rows that say something that no row of our own sheet says."""
    known: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
    news = []
    for line in lines:
        keys = tuple(key for key in line if sheet.by_key[key].kind != "text")
        if keys not in known:
            known[keys] = {tuple(_spelt(row.values.get(key)) for key in keys) for row in rows}
        if tuple(_spelt(_value(line[key], sheet.by_key[key], reading)) for key in keys) not in known[keys]:
            news.append(line)
    return news


def _is_new_item(line: Line, items: Row, reading: Reading) -> bool:
    found = understand(text_of(line["item"]), PROJECT) if {"item", "value"} <= line.keys() else None
    if not found or not found[0].bears_on_results:
        return False
    column = found[0]
    value = _value(line["value"], column, reading)
    return value is not None and _spelt(value) != _spelt(items.values.get(column.key))


def _value(cell: Cell, column: Column, reading: Reading) -> object:
    if column.kind == "name" and isinstance(cell.value, float):
        return name_of(cell, reading.locale)
    return value_if_any(cell, column, reading.locale)


def _spelt(value: object) -> str:
    return fold(str(value))
