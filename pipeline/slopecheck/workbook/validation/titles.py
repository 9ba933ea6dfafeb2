"""A title or a note is not read. One that says what only a cell can say is a doubt."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from slopecheck.model.units import SI, US, Units
from slopecheck.workbook.cells.grid import Cell
from slopecheck.workbook.cells.headings import understand
from slopecheck.workbook.cells.rows import Reading, Row
from slopecheck.workbook.cells.values import text_of, value_if_any
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.quantities import QuantityKind, is_unit
from slopecheck.workbook.schema import CASES, ITEMS, MATERIALS, PROJECT, STUDIES
from slopecheck.workbook.words import fold, quoted

_PAIR = re.compile(r"([^\s:=,;(]+(?: [^\s:=,;(]+){0,3}) ?[:=] ?(?=([^\s,;)]+(?:,\d+)?))")
_MENTION = re.compile(r"(?:\bin |\bunits? ?[:=]? ?|[(\[])([^\s()\[\],;]+)", re.I)
_SPELT_OUT = {"millimetres": "mm", "millimeters": "mm", "centimetres": "cm", "centimeters": "cm", "inches": "in"}
# No column takes these, but older practice and some countries use them. Each is listed under the SI unit of its kind.
_BY_WEIGHT = {
    "kPa": re.compile(r"(t|te|tf|tonnes?|tons?)/m[2²]|kgf?/cm[2²]|tonnes|tons|bar", re.I),
    "kN/m³": re.compile(r"(t|te|tf|tonnes?|kg|mg)/m[3³]|g/c(c|m[3³])", re.I),
    "kN": re.compile(r"tf|tonnes|tons|kgf", re.I),
}
_SET_ASIDE = re.compile(
    r"(\S+ ){0,2}\W*(superseded|obsolete|do not use|not used|ignore|deleted|withdrawn)\b\S*( \S+){0,4}|"
    r"(old|previous)( (values|design|layout|rows|table|loads|nails|anchors|survey|levels|revision))?\W*"
)
# Of Cases. Left out, each of these would make the check easier to pass.
_DEMANDS = ("required", "kh", "kv", "ru", "water", "water_after", "crack_depth", "crack_water")
_WORKBOOK_WIDE = ("units", "standard", "unit_weight_of_water")


def question_titles(items: Row, tables: Mapping[Sheet, list[Row]], reading: Reading) -> None:
    given = {key for rows in (tables[CASES], tables[MATERIALS]) for row in rows for key in row.cells}
    unstated = {sheet: _without_units(rows) for sheet, rows in tables.items()}
    for sheet, cells, heads_rows in (title for title in reading.titles if not title[0].is_commentary):
        doubts = [*_settings(cells, sheet, items, given, reading)]
        if reading.locale.units and sheet in tables:
            doubts += _units(cells, unstated[sheet], reading.locale.units)
        if heads_rows and sheet not in (CASES, MATERIALS) and _SET_ASIDE.fullmatch(fold(text_of(cells[0]))):
            said = f"The rows under {quoted(text_of(cells[0]))} are still read."
            doubts.append(
                (cells[0], f"{said} If you do not want them, delete them. If you want them, delete this text.")
            )
        for cell, message in doubts:
            reading.log.doubt(sheet.name, cell.address, message, "not-read", {"study": ""} if sheet is STUDIES else {})


def _settings(
    cells: list[Cell], sheet: Sheet, items: Row, given: set[str], reading: Reading
) -> Iterator[tuple[Cell, str]]:
    """An item of Project, or a column of Cases, with a value that the workbook does not have."""
    for cell, label, typed in _pairs(cells):
        if (found := understand(label, PROJECT)) and found[0].bears_on_results:
            column = found[0]
            value = value_if_any(typed, column, reading.locale)
            if column.key == "standard" and not column.word(text_of(typed)):
                value = None
            unread = sheet is ITEMS and len(cells) > 1 and not items.has(column.key)
            wide = (sheet is ITEMS or column.key in _WORKBOOK_WIDE) and column.key not in given
            usual = reading.locale.units.water_weight if reading.locale.units and column.kind == "number" else None
            other = value is not None and column.kind != "names" and value != items.values.get(column.key, usual)
            if unread or (wide and other):
                remedy = "Give it on Project, in a row below the headings Item and Value, or delete it."
                yield cell, f"{column.heading} is not read here. {remedy}"
        elif (found := understand(label, CASES)) and found[0].key in _DEMANDS and found[0].key not in given:
            heading, value = found[0].heading, value_if_any(typed, found[0], reading.locale)
            if isinstance(value, float) and value:
                yield cell, f"{heading} is not read here. Give it in the column {heading} of Cases, or delete it."


def _pairs(cells: list[Cell]) -> Iterator[tuple[Cell, str, Cell]]:
    """Each label with its value, whether they stand side by side or share a cell, as in "kh = 0.1"."""
    for label, value in pairwise(cells):
        yield label, text_of(label).rstrip(" ="), value
    for cell in cells:
        for found in _PAIR.finditer(text_of(cell)[:500]):
            words, value = found[1].split(), replace(cell, value=found[2].rstrip("."))
            yield from ((cell, " ".join(words[start:]), value) for start in range(len(words)))


def _without_units(rows: list[Row]) -> list[Column]:
    """The filled columns whose unit is only taken to be the project's."""
    keys = {key for row in rows for key in row.cells if key not in row.layout.stated and row.figure(key)}
    return [column for column in rows[0].layout.sheet.columns if column.key in keys] if rows else []


def _measures(word: str, quantity: QuantityKind) -> bool:
    by_weight = _BY_WEIGHT.get(quantity.unit(SI).partition(" ")[0])
    return bool(quantity.factor(word, SI) or quantity.factor(word, US) or (by_weight and by_weight.fullmatch(word)))


def _units(cells: list[Cell], columns: list[Column], units: Units) -> Iterator[tuple[Cell, str]]:
    """Such as "All pressures in MPa". A text that also names the project's unit speaks of something else."""
    for cell in cells:
        text = text_of(cell)[:500]
        words = [text] if is_unit(text) else [word.rstrip(".") for word in _MENTION.findall(text)]
        words = [
            word for word in words if not re.fullmatch("[A-Z]{2}" if word == text else "in|%|[A-Z]{2}", word)
        ]  # initials
        words = [_SPELT_OUT.get(word.lower(), word) for word in words]
        for column in columns:
            quantity = column.quantity
            known = [word for word in words if _measures(word, quantity)]
            factors = [quantity.factor(word, units) for word in known]
            if known and 1 not in factors and quantity.unit(units) not in re.split(r"[\s,.;()]", text):
                own = f"in {quantity.unit(units)}" if quantity.unit(units) else "with no unit"
                how = "say so in its heading" if factors[0] else "convert its values"
                remedy = f'If it is in {known[0]}, {how}. If not, delete "{known[0]}" here.'
                yield (
                    cell,
                    f"The unit {known[0]} is not read from this text, so {column.heading} is read {own}. {remedy}",
                )
                break
