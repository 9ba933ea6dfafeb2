"""Tells titles, notes, sub-headings and totals from rows of data."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from slopecheck.workbook.cells.appearance import name_of
from slopecheck.workbook.cells.grid import Cell
from slopecheck.workbook.cells.headings import is_notes, is_unit_row, sheet_headed, understand
from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.cells.rows import Reading
from slopecheck.workbook.cells.stacks import Lines, Stack
from slopecheck.workbook.cells.values import is_blank, text_of, value_if_any
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.schema import CASES, GEOMETRY, ITEMS, MATERIALS, UNITS_PROMPT
from slopecheck.workbook.words import fold, quoted

_LABEL = re.compile(  # of a title block
    r"((project|job|contract|document|doc|drawing|drg|calc|calculation|sheet|page|report|file)\.?( ?(no|nr|number|ref|"
    r"name|title|#))?|title|number|no|ref|client|site|subject|location|chainage|ch|station|rev|revision|version|issue|"
    r"date|year|of|by|status|author|(made|prepared|designed|drawn|checked|approved|reviewed)( by)?)[.:]*"
)
_MARKER = re.compile(r"(notes?|nb|n\.b)\b|(comments?|remarks?|sources?|references?|key|legend) ?(:|$)|[*†]|[-=_.~#]{3}")
_NUMBERED = re.compile(r"[(\[]?\d{1,2}[).\]]?")
_NOTE = re.compile(r"notes?\b|n\.b\b|nb ?[:.-]|[-=_.~#]{3}")  # NB alone may be northbound
_NOTES_BELOW = re.compile(r"(notes?|comments|remarks|sources|references|key|legend) ?:?")
_GROUP = re.compile(r"\b(cases|checks|works|conditions|situations|combinations|stages|scenarios|analyses)\b")
_CASES = re.compile(r"\b(cases|checks)\b")
_TOTAL = re.compile(r"((sub|grand)[- ]?)?(totals?|sum)\b(?! stress).{0,30}|(number|no\.?) of .{1,30}")
_COUNT = re.compile(r"\d+ (cases|rows|loads|no\b)", re.I)
_STATISTIC = re.compile(r"(average|mean|min|minimum|max|maximum|count)[.:]?")
_SECTION = re.compile(r"\b(section|chainage|ch|station|sta)\b")
_REMARK = re.compile(r"(see|refer|from|per|based|assum\w+|checked|prepared)\b|[(\[]\d[)\]] ")
_HOMES = (CASES.name, MATERIALS.name)
_TYPED = ("number", "whole", "choice", "flag")
_FULL = 3  # cells, in a row that is plainly data


@dataclass(frozen=True)
class Sorter:
    """Judges the rows about one table."""

    sheet: Sheet
    columns: dict[int, Column]  # by place
    reading: Reading

    def account_for_titles(self, above: Lines) -> None:
        """Reports on the rows above the headings. None is read, so a row of data there is a doubt."""
        for cells in above.values():
            live = [cell for cell in cells if not cell.look.font.struck]
            other = sheet_headed({cell.column: cell for cell in live}, self.sheet.name)
            if other and other is not ITEMS and live[0].row < max(above):
                message = f"This table is not read. Move its rows below the headings of {other.name}, or delete it."
                self.reading.log.doubt(self.sheet.name, live[0].address, message, "not-read")
                return
            if self._is_data(rest := list(_unlabelled(live))):
                under = {self.columns[cell.column].key: cell for cell in rest if cell.column in self.columns}
                names = {key: name_of(under[key], self.reading.locale) for key in self.sheet.identity if key in under}
                blank = dict.fromkeys(self.sheet.identity, "")
                message = "This row is above the headings, so it is not read. Move it below them, or delete it."
                cell = next(filter(_is_number, rest), rest[0])
                self.reading.log.doubt(self.sheet.name, cell.address, message, "not-read", blank | names)
            elif live:
                self.reading.titles.append((self.sheet, live, True))

    def without_notes(self, stack: Stack) -> Lines:
        """The table's rows of data."""
        notes = {at + n for at, cell in stack.headings.items() if is_notes(text_of(cell)) for n in range(cell.width)}
        own = {
            number: kept
            for number, cells in stack.body.items()
            if (kept := [cell for cell in cells if cell.column not in notes and cell.row == number])
        }
        table, body = _TableShape(own), dict(stack.body)
        for number, cells in own.items():
            if any(isinstance(cell.value, str) or cell.sums for cell in cells) and self._is_aside(number, table):
                del body[number]
                if self._could_be_a_case(cells, table):
                    self._doubt_case(cells[0])
                if live := [cell for cell in cells if not cell.look.font.struck]:
                    self.reading.titles.append((self.sheet, live, number in table.next))
        return body

    def _is_aside(self, number: int, table: "_TableShape") -> bool:
        cells = table.rows[number]
        first, text = cells[0], fold(text_of(cells[0]))
        if self.sheet is ITEMS:  # there, a name with no value is passed over anyway
            return (len(cells) == 1 and first.width > 1) or bool(_MARKER.match(text))
        if (_TOTAL.fullmatch(text) or _STATISTIC.fullmatch(text) or first.sums) and self._is_total(number, table):
            return self.sheet is not CASES or self._told(first, "a total")
        if len(cells) > 1:
            numbered = _NUMBERED.fullmatch(text) and len(cells) == 2 and _is_sentence(text_of(cells[1]))
            worded = numbered or _MARKER.match(text) or _LABEL.fullmatch(text)
            others = cells[1:]
            return bool(worded) and not any(self._fits(cell) or _is_number(cell) for cell in others)
        if not isinstance(first.value, str) or first.fault:
            return False
        listed, below = number in table.listed_notes and not self._is_cited(text), table.below(number)
        if listed and not (len(below) > 1 and self._names_what_follows(first, below)):
            return True
        return self._is_note(first, table)

    def _could_be_a_case(self, cells: list[Cell], table: "_TableShape") -> bool:
        """Whether a row that is left out could be a case.

        Under a Standard, a name alone makes a whole case, which could fail.
        """
        first, text, column = cells[0], fold(text_of(cells[0])), self.columns.get(cells[0].column)
        if not (self.sheet is CASES and self.reading.bare_cases and column and self._is_name(column)):
            return False
        if first.width > 1 or first.look.font.struck or first.row in table.listed_notes:
            return False
        labels = (_LABEL, _MARKER, _NUMBERED, _STATISTIC, _NOTES_BELOW)
        label = text.rstrip(":") in ("total", "totals") or any(pattern.fullmatch(text) for pattern in labels)
        counts = len(cells) > 1 and _TOTAL.fullmatch(text)
        prose = _NOTE.match(text) or _REMARK.match(text.lstrip("*† ")) or (_is_sentence(text) and text.endswith("."))
        marked = _MARKER.match(text) and (":" in text or _is_sentence(text))
        heads = len(table.below(first.row)) > 1 and (text.endswith(":") or table.is_under_headings)
        return not (label or counts or prose or marked or heads or _CASES.search(text))

    def _doubt_case(self, cell: Cell) -> None:
        log, place = self.reading.log, (self.sheet.name, cell.address)
        log.warnings = {said: None for said in log.warnings if (said.sheet, said.cell) != place}
        message = (
            f"{quoted(text_of(cell))} is not read, but it could be a case: with a Standard, a case needs only a name. "
            'If it is a case, fill in its Condition. If it is a note, start it with "Note:", or merge it across the '
            "columns."
        )
        log.doubt(*place, message, "not-read")

    def _is_note(self, cell: Cell, table: "_TableShape") -> bool:
        """Whether a text that is alone in its row is a note."""
        text, column = fold(text_of(cell)), self.columns.get(cell.column)
        below = table.below(cell.row)
        if column and (is_blank(cell, column) or is_unit_row([cell], self.columns) or text == fold(UNITS_PROMPT)):
            return False
        worded = bool(_MARKER.match(text)) or (_is_sentence(text) and text.endswith("."))
        if not worded and self._names_what_follows(cell, below):
            return False
        if column is None or cell.width > 1 or (worded and not self._is_name(column)) or text.endswith(":"):
            return True
        if (self._fits(cell) and column.key != "section") or (self._is_name(column) and self._is_cited(text)):
            return False
        if _MARKER.match(text):
            return True
        if not self._is_name(column):
            return _is_sentence(text) or cell.look.font.bold or self._told(cell, "a note")
        return self._is_sub_heading(cell, table, worded=worded)

    def _is_sub_heading(self, cell: Cell, table: "_TableShape", *, worded: bool) -> bool:
        """Whether a text that could be the name in an unfinished row is a sub-heading.

        Under a Standard, a name alone makes a whole case.
        """
        below = table.below(cell.row)
        leads = len(below) >= _FULL and cell.column == min(self.columns)
        likely = _stands_out(cell, below if len(below) > 1 else table.last)
        if not (self.sheet is CASES and self.reading.bare_cases):
            return likely or ((leads or table.after_gap(cell.row)) and self._told(cell, "a sub-heading"))
        # Beside reinforced cases, a bare one may be the slope as it stands, and the worst of them all.
        reinforced = any(self.columns[at].key == "reinforcement" for at in table.filled & self.columns.keys())
        likely = (likely or (leads and table.is_grouped_at(cell.row))) and not reinforced
        if worded or (table.least >= _FULL and (likely or _CASES.search(fold(text_of(cell))))):
            return self._told(cell, "a sub-heading or a note")
        if table.least >= _FULL and not cell.look.font.struck:
            message = (
                f"{quoted(text_of(cell))} is read as a case, with the default for every other column. "
                "If it is a note, start it with"
            )
            self.reading.log.warn(self.sheet.name, cell.address, f'{message} "Note:".', "name-only")
        return False

    def _names_what_follows(self, cell: Cell, below: list[Cell]) -> bool:
        """Whether a lone text names the rows below it.

        Were such a text passed over, the rows below would join the section or the line above it.
        """
        filled = {each.column for each in below}
        blank = {column.key for at, column in self.columns.items() if below and column.repeats and at not in filled}
        if not blank.isdisjoint(set(self.sheet.identity) - {"section"}):
            return not _is_sentence(text_of(cell))
        text, column = fold(text_of(cell)), self.columns.get(cell.column)
        plain = column and column.key == "section" and cell.width == 1 and not _is_sentence(text)
        return "section" in blank and bool(plain or _SECTION.search(text) or self.reading.defines(GEOMETRY.name, text))

    def _is_total(self, number: int, table: "_TableShape") -> bool:
        label, *figures = cells = table.rows[number]
        text = fold(text_of(label))
        if label.sums:
            return self.sheet.counted != "point" and all(cell.sums for cell in cells)
        if self._is_cited(text) or not all(
            cell.sums or _is_number(cell) or _COUNT.match(text_of(cell)) for cell in figures
        ):
            return False
        if any(cell.sums or _COUNT.match(text_of(cell)) for cell in figures):
            return True
        if not _TOTAL.fullmatch(text):
            return False
        if self.sheet is not CASES:
            return self.sheet.counted != "point" or number not in table.next or label.column == min(self.columns)
        # A case in total stress may be called Total.
        above = [row for at, row in table.rows.items() if at < number and len(row) > 1]
        sparse = bool(above) and len(cells) + 2 <= min(map(len, above))
        if sparse and all(cell.value == len(above) or not self._fits(cell) for cell in figures):
            return True
        return len(above) > 1 and all(_adds_up(cell, above) for cell in figures)

    def _is_data(self, cells: list[Cell]) -> bool:
        numbers = [cell.value for cell in cells if isinstance(cell.value, float)]
        if self.sheet is ITEMS or (len(numbers) == len(cells) > 2 and numbers == list(range(1, len(numbers) + 1))):
            return False  # the columns' numbers
        fits = [cell for cell in cells if self._fits(cell)]
        typed = [cell for cell in cells if (column := self.columns.get(cell.column)) and column.kind in _TYPED]
        named = (
            len(cells) > 2 and numbers and any(self.reading.defines(home, fold(text_of(cells[0]))) for home in _HOMES)
        )
        if named or len(numbers) > 2 or sum(map(_is_number, typed)) > 1:
            return True
        if len(fits) == 1 and _is_number(fits[0]):  # a year or a job's number is no evidence
            return len(typed) <= 2 and not any(abs(number) >= 1000 for number in numbers)
        return len(cells) > 1 and len(fits) >= max(1, sum(cell not in fits for cell in typed))

    def _fits(self, cell: Cell) -> bool:
        """Whether the cell holds what its column asks for: a number, one of its words, or a name that is defined."""
        column, text = self.columns.get(cell.column), text_of(cell)
        if column is None or column.kind == "text" or (understand(text, self.sheet) and not column.word(text)):
            return False
        if (value := value_if_any(cell, column, self.reading.locale)) is None:
            return False
        if column.kind == "bound":
            return _is_number(cell)
        if not isinstance(value, str) or column.word(text):
            return True
        names = (text, *re.split("[,;]", text))
        return any(self.reading.defines(sheet, fold(name)) for sheet in column.offers for name in names)

    def _is_name(self, column: Column) -> bool:
        return column.key == self.sheet.identity[-1]

    def _is_cited(self, name: str) -> bool:
        return self.reading.cites(self.sheet.name, name)

    def _told(self, cell: Cell, what: str) -> bool:
        if not cell.look.font.struck:
            message = (
                f"{quoted(text_of(cell))} is taken as {what}, so its row is not read. "
                "If it is data, fill in the rest of the row."
            )
            self.reading.log.warn(self.sheet.name, cell.address, message, "not-read")
        return True


class _TableShape:
    """The cells of each row that are its own, and are not under Notes."""

    def __init__(self, rows: Lines) -> None:
        self.rows = rows
        self.next = dict(zip(rows, list(rows)[1:], strict=False))
        worded = (cells for cells in rows.values() if len(cells) > 1 and not _TOTAL.match(fold(text_of(cells[0]))))
        self.least = min(map(len, worded), default=0)  # cells, in a row that has several
        self.last = next((cells for cells in reversed(rows.values()) if len(cells) > 1), [])
        self.filled = {cell.column for cells in rows.values() for cell in cells}
        self._first = next(iter(rows), 0)
        self._grouped = any(len(rows[number]) == 1 and self.after_gap(number) for number in self.next)
        leading = [number for number in self.next if len(rows[number]) == 1 and len(self.below(number)) > 1]
        # Two cases with only a name would be the same check, so names that part the whole table are its headings.
        self.is_under_headings = len(leading) > 1 and leading[0] == self._first
        self.listed_notes: set[int] = set()  # the lone texts that run on beneath a label such as Notes
        for number, cells in rows.items():
            label = rows.get(number - 1, ())
            starts = len(label) == 1 and _NOTES_BELOW.fullmatch(fold(text_of(label[0])))
            if len(cells) == 1 and (starts or number - 1 in self.listed_notes):
                self.listed_notes.add(number)

    def below(self, number: int) -> list[Cell]:
        return self.rows.get(self.next.get(number, 0), [])

    def after_gap(self, number: int) -> bool:
        return number != self._first and number - 1 not in self.rows

    def is_grouped_at(self, number: int) -> bool:
        """Whether the row starts one of several groups that empty rows part."""
        return self._grouped and (number == self._first or self.after_gap(number))


def _stands_out(cell: Cell, data: list[Cell]) -> bool:
    """Whether a text is worded or lettered as a heading or a note, in a way that a row of data is not."""

    def traits(each: Cell) -> list[object]:
        text = text_of(each)
        capitals = len(text) > 4 and text.isupper() and text.replace(" ", "").isalpha()
        return [each.look.font.bold, capitals, _is_sentence(text), _REMARK.match(fold(text)), _GROUP.search(fold(text))]

    usual = traits(data[0]) if data else [False] * 5
    return any(own and not common for own, common in zip(traits(cell), usual, strict=True))


def _unlabelled(cells: list[Cell]) -> Iterator[Cell]:
    """The cells without the label-and-value pairs of a title block, such as Job no and 1234."""
    rest = iter(cells)
    for cell in rest:
        if _LABEL.fullmatch(text := fold(text_of(cell))) or text.endswith(":"):
            next(rest, None)
        else:
            yield cell


def _is_sentence(text: str) -> bool:
    return len(text.split()) >= (3 if text.endswith(".") else 6)


def _is_number(cell: Cell) -> bool:
    return isinstance(cell.value, float) or (isinstance(cell.value, str) and bool(readings(cell.value)[0]))


def _adds_up(total: Cell, above: list[list[Cell]]) -> bool:
    values = [cell.value for row in above for cell in row if cell.column == total.column]
    added = sum(value for value in values if isinstance(value, float))
    return isinstance(total.value, float) and (math.isclose(total.value, added) or total.value == len(above) > 2)
