"""Finds a sheet's heading row, and understands its headings and their units."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import islice

from slopecheck.workbook.cells.grid import Cell, Grid
from slopecheck.workbook.cells.rows import Layout, Row, sentence
from slopecheck.workbook.cells.values import Unreadable, text_of, unit_factor
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import ITEMS, NOTES, PROJECT, SHEETS, UNITS_PROMPT
from slopecheck.workbook.words import gist, misspelt, quoted, tidy

_TITLE_ROWS = 50  # filled rows that may stand above the headings
_RESIDUAL = re.compile(r"(c|[φϕøΦ]|[Pp]hi)[_ ,]?r(?![a-z])")  # a small r, where the R envelope has a capital
_KINDS = [ITEMS if sheet is PROJECT else sheet for sheet in SHEETS if not sheet.known_by]
_NOT_UNITS = ("unit", "units", gist(UNITS_PROMPT))  # but at home among them
_NOTES = {gist(heading) for heading in (NOTES.heading, *NOTES.other_headings)}


@lru_cache(maxsize=8192)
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


def columns_of(row: Mapping[int, Cell], sheet: Sheet) -> dict[int, Column]:
    """The columns that a row names, by place."""
    return {place: found[0] for place, cell in islice(row.items(), 200) if (found := _heading(cell, sheet))}


def _heading(cell: Cell, sheet: Sheet) -> tuple[Column, str] | None:
    """The column and unit that a cell names, if any. A heading may carry a footnote mark."""
    if not isinstance(cell.value, str):
        return None
    found = understand(text_of(cell), sheet)
    return understand(tidy(cell.lettering.unmarked), sheet) if cell.lettering and not found else found


def heading_row(grid: Grid, sheet: Sheet) -> int | None:
    """The row that names the most columns."""

    def named(number: int) -> int:
        return len(set(columns_of(grid.rows[number], sheet).values()))

    best = max(islice(grid.rows, _TITLE_ROWS), key=named)
    return best if named(best) else None


def is_heading_row(row: Mapping[int, Cell], sheet: Sheet) -> bool:
    """Whether it plainly heads a table of this sheet: it is all text, half is our headings, and none is missing."""
    if len(row) < 2 or not all(isinstance(cell.value, str) for cell in row.values()):
        return False
    named = {column.key for column in columns_of(row, sheet).values()}
    needed = {column.key for column in sheet.columns if column.needed and not column.repeats} | {*sheet.identity[-1:]}
    others = sum(not is_notes(text_of(cell)) for cell in row.values()) - len(named)
    return needed <= named and len(named) >= 2 and (not others or len(named) >= max(3, others))


def sheet_headed(row: Mapping[int, Cell], title: str = "") -> Sheet | None:
    """The sheet whose headings these are most like. Its name in `title` settles a tie."""
    alike = [sheet for sheet in _KINDS if is_heading_row(row, sheet)]
    return max(alike, key=lambda s: (len(columns_of(row, s)), gist(s.name)[:4] in gist(title)), default=None)


def units_in_echo(cells: list[Cell], columns: Mapping[int, Column], sheet: Sheet) -> list[tuple[Cell, str]] | None:
    """The units in a row that only names its columns again, as a row of symbols does. None for any other row."""
    found = [(cell, _heading(cell, sheet)) for cell in cells if not is_notes(text_of(cell))]
    again = [(cell, own[1]) for cell, own in found if own and own[0] is columns.get(cell.column)]
    return again if len(again) == len(found) > 1 else None


def is_unit_row(cells: list[Cell], columns: Mapping[int, Column]) -> bool:
    """Whether it holds only units, with one over a column of numbers."""
    units = [cell for cell in cells if gist(text_of(cell)) not in _NOT_UNITS]
    numeric = any(cell.column in columns and columns[cell.column].kind in ("number", "level") for cell in units)
    return numeric and all(not cell.fault and is_unit(text_of(cell)) for cell in units)


def column_under(cell: Cell, layout: Layout, *, filled: bool) -> Column | None:
    """The column that a heading stands for. An unknown one is refused, unless it is unlike ours and heads nothing.

    A misspelt one is refused too, but its column is read, so that the faults under it are found in the same round.
    """
    text, sheet = text_of(cell), layout.sheet
    if found := _heading(cell, sheet):
        set_unit(cell, found[1], found[0], layout)
        if filled:
            _question(cell, found[0], layout)
        return found[0]
    if is_notes(text):
        return None
    names = [name for column in sheet.columns for name in (column.heading, *column.other_headings)]
    stem, bracketed = re.findall(r"(?s)([^(\[]*)(.*)", text)[0]
    plain = sheet.column(stem) if bracketed else None
    meant = None if plain or not is_unit(bracketed) else sheet.column(misspelt(stem, names) or "")
    if filled or (meant and sheet is not PROJECT):  # there, a name with no value may be a sub-heading
        layout.doubtful |= not meant
        layout.log.error(sheet.name, cell.address, _unknown(cell, sheet, meant, plain))
    if meant:
        set_unit(cell, bracketed.strip("()[] "), meant, layout)
    return meant


def set_unit(cell: Cell, unit: str, column: Column, layout: Layout) -> None:
    try:
        factor = unit_factor(unit, column, layout.locale)
        if factor != 1 and layout.scales.setdefault(column.key, factor) != factor:
            raise Unreadable("is given two different units. Keep one")
    except Unreadable as reason:
        layout.unscaled.add(column.key)
        layout.log.error(layout.sheet.name, cell.address, sentence(f"{column.heading} {reason}"))
        return
    if unit.strip("-–— ()[]"):
        earlier = layout.stated.setdefault(column.key, unit)
        if unit_factor(earlier, column, layout.locale) != factor:
            message = f"{column.heading} is given in {earlier} and in {unit}. It is read in "
            message += f"{earlier if factor == 1 else unit}. Keep one."
            layout.log.doubt(layout.sheet.name, cell.address, message, "two-units")


def _question(cell: Cell, column: Column, layout: Layout) -> None:
    """A heading that is understood, but may not be what was meant."""
    name, text = layout.sheet.name, text_of(cell)
    if column.key.startswith("r_") and _RESIDUAL.match(text):
        message = (
            f"{quoted(text)} is read as {column.heading}, which only a staged drawdown uses. If that is correct, "
            f"change the heading to {column.heading}. Give a residual strength under Cohesion and Friction angle."
        )
        layout.log.doubt(name, cell.address, message, "heading")
    if cell.lettering and cell.lettering.struck and layout.locale.as_stored:
        message = f"Part of this heading is struck through, but it is read as {quoted(text)}. Type it again."
        layout.log.doubt(name, cell.address, message, "struck")


def units_in(row: Row) -> dict[str, Cell] | None:
    """The units in a row of them, such as may stand beneath the headings. None for any other row."""
    units = {key: cell for key, cell in row.cells.items() if gist(text_of(cell)) not in _NOT_UNITS}
    numeric = any(row.layout.sheet.by_key[key].kind in ("number", "level") for key in row.cells)
    return units if numeric and all(not cell.fault and is_unit(text_of(cell)) for cell in units.values()) else None


def _unknown(cell: Cell, sheet: Sheet, meant: Column | None, plain: Column | None) -> str:
    if cell.fault:
        return f"The heading {cell.fault}."
    text = text_of(cell)
    unknown = f"{quoted(text)} is not a heading of this sheet."
    if meant:
        return f"{unknown} Did you mean {quoted(meant.heading)}?"
    if plain:
        return (
            f"{unknown} The brackets may hold only a unit. "
            "If the column is only for notes, change its heading to Notes."
        )
    home = next((other.name for other in SHEETS if other.name != sheet.name and understand(text, other)), None)
    home = home if len(gist(text)) > 2 else None  # a symbol has many meanings: on Materials, kh is a permeability
    remedy = (
        f"It belongs on {home}."
        if home
        else "Correct it. If the column is only for notes, change its heading to Notes."
    )
    return f"{unknown} {remedy}"
