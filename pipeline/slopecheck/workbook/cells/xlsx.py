"""Reads the cells of an .xlsx or .xlsm file.

openpyxl's own loader is not used. It needs two passes to tell a blank from a formula with no stored value, its
streaming mode drops merged cells and hidden rows, and its other mode makes an object for every formatted cell.
"""

import datetime
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from slopecheck.model.problems import InputError, refusal
from slopecheck.workbook import limits
from slopecheck.workbook.cells.archive import DAMAGED, SAVE_AS, TOO_MUCH, Archive
from slopecheck.workbook.cells.conditional import strike_by_rules
from slopecheck.workbook.cells.grid import Cell, Grid
from slopecheck.workbook.cells.lettering import PLAIN_LOOK, Font, FontReader, Look, TextRun, lettering_of
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import UNITS_NAME
from slopecheck.workbook.words import tidy

_UNSTORED = (
    "holds a formula with no stored value. Open the workbook in Excel or LibreOffice and save it, or type the value"
)
_A_TIME = "is formatted as a date or time. Format the cell as General, and type it again"
_COLUMNS = 16_384
_MOST_RULES = 200
_GLIMPSE = 20_000  # cells of a tab that is not read
_SUMS = re.compile(r"(SUM|SUBTOTAL|AVERAGE|MIN|MAX|COUNTA?)\([^()]*:[^()]*\)", re.I)
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))  # built-in formats that openpyxl does not list
# The template's unit cells say nothing that Units does not, and their stored values may be stale or gone.
_UNIT_FORMULA = re.compile(rf'IF\({UNITS_NAME}="SI","([^"]+)",IF\({UNITS_NAME}="US","[^"]+","[^"]+"\)\)', re.I)


class Book:
    """An open workbook, from which each tab is read as a grid."""

    def __init__(self, data: bytes) -> None:
        with _refusing_damage():
            self._archive = Archive(data)
            main = self._main_part()
            links = self._archive.links(main)
            found = self._archive.elements(main, "sheet", "workbookPr", "calcPr")
            sheets = [(sheet, *links.get(sheet["id"], ("", ""))) for tag, sheet in found if tag == "sheet"]
            self.parts = {sheet["name"]: part for sheet, kind, part in sheets if kind == "worksheet"}
            self._hidden = {sheet["name"] for sheet, _, _ in sheets if sheet.get("state", "visible") != "visible"}
            self._uncalculated = any(_is_on(item.get("fullCalcOnLoad")) for _, item in found)
            self.epoch = MAC_EPOCH if any(_is_on(item.get("date1904")) for _, item in found) else WINDOWS_EPOCH
            by_kind = dict(links.values())
            self.strings = self._strings(by_kind.get("sharedStrings", ""))
            self.looks, self.striking = self._styles(by_kind.get("styles", ""))
        self._cells = self._rows = self._characters = 0

    def grids(self, titles: Iterable[str]) -> list[Grid]:
        readers = {title: _SheetReader(self, Grid(hidden=title in self._hidden)) for title in titles}
        with _refusing_damage():
            for title, reader in readers.items():
                self._archive.parse(self.parts[title], reader)
        # XlsxWriter stores 0 for a formula that it was given no value for, and leaves the sums to Excel.
        results = [(reader.grid, cell) for reader in readers.values() for cell in reader.results]
        if self._uncalculated and all(cell.value == 0 for _, cell in results):
            for grid, cell in results:
                grid.rows[cell.row][cell.column] = replace(cell, value="", fault=_UNSTORED)
        for reader in readers.values():
            strike_by_rules(reader.grid, reader.rules)
            reader.grid.merge(reader.merged)
        return [reader.grid for reader in readers.values()]

    def glimpse(self, title: str) -> Grid | None:
        """The top of a tab that is not read. No fault of that tab stops the reading: it then gives None."""
        reader = _GlimpseReader(self, Grid())
        with suppress(InputError), _refusing_damage():
            with suppress(_Enough):
                self._archive.parse(self.parts[title], reader)
            reader.grid.merge(reader.merged)
            return reader.grid
        return None

    def count(self, cell: Cell, *, starts_row: bool) -> None:
        """Counts a cell against the limits on size.

        One long text can be shared by any number of cells, so the file's size does not bound theirs.
        """
        self._cells += 1
        self._rows += starts_row
        self._characters += len(cell.value) if isinstance(cell.value, str) else 0
        if self._cells > limits.CELLS or self._rows > limits.ROWS or self._characters > limits.CONTENT_BYTES:
            raise refusal(TOO_MUCH)

    def _main_part(self) -> str:
        links = self._archive.links("") if "_rels/.rels" in self._archive else {}
        main = dict(links.values()).get("officeDocument", "")
        if not re.search(r"workbook\d*\.xml$", main, re.I):
            raise refusal(f"The file is not an .xlsx workbook: it may be an .ods, an .xlsb or a document. {SAVE_AS}")
        return main

    def _strings(self, part: str) -> list["_Text"]:
        reader = _StringReader()
        if part in self._archive:
            self._archive.parse(part, reader)
        return reader.strings

    def _styles(self, part: str) -> tuple[list[Look], set[int]]:
        reader = _StyleReader()
        if part in self._archive:
            self._archive.parse(part, reader)
        return reader.looks, reader.striking


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (
        BadZipFile,
        ParseError,
        zlib.error,
        EOFError,
        LookupError,
        OverflowError,
        NotImplementedError,
        ValueError,
    ) as error:
        raise refusal(DAMAGED) from error
    except MemoryError as error:
        raise refusal(TOO_MUCH) from error


def _is_on(attribute: str | None) -> bool:
    return attribute in ("1", "true")


class _StyleReader:
    """The look of each cell style."""

    def __init__(self) -> None:
        self._codes = {**BUILTIN_FORMATS, **dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-mm-dd")}
        self._fonts: list[Font] = []
        self._styles: list[tuple[int, int]] = []  # the number of each one's format, and of its font
        self._font = FontReader()
        self._group = ""
        self._conditional = -1
        self.striking: set[int] = set()  # the conditional styles that strike a cell through

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("numFmts", "fonts", "fills", "cellStyleXfs", "cellXfs", "dxfs"):
            self._group = tag
        elif (self._group, tag) == ("numFmts", "numFmt"):
            self._codes[int(attributes["numFmtId"])] = attributes["formatCode"][:255]
        elif (self._group, tag) == ("cellXfs", "xf"):
            self._styles.append((_index(attributes.get("numFmtId")), _index(attributes.get("fontId"))))
        elif self._group == "fonts":
            self._font.add(tag, attributes)
        elif self._group == "dxfs":
            self._conditional += tag == "dxf"
            if tag == "strike" and _is_on(attributes.get("val", "1")):
                self.striking.add(self._conditional)
        if max(len(self._codes), len(self._styles), len(self._fonts)) > limits.ROWS:
            raise refusal(TOO_MUCH)

    def end(self, tag: str, text: str) -> None:
        if (self._group, tag) == ("fonts", "font"):
            self._fonts.append(self._font.font)
            self._font = FontReader()

    @property
    def looks(self) -> list[Look]:
        looks = {style: self._look(*style) for style in set(self._styles)}
        return [looks[style] for style in self._styles]

    def _look(self, number: int, font: int) -> Look:
        code = self._codes.get(number, "")
        bare = re.sub(
            r'"[^"]*"|[\\_*].', "", code
        )  # quoted and escaped characters are only printed: 0.0 "m" is no date
        own = self._fonts[font] if font < len(self._fonts) else Font()
        return Look(own, "" if code.lower() in ("general", "@") else code, is_date_format(bare), "%" in bare)


def _index(attribute: str | None) -> int:
    """An attribute as an index; 0 if it is empty, as some programs leave it."""
    return int(attribute) if attribute and attribute.isdecimal() else 0


_Text = str | tuple[TextRun, ...]


class _StringReader:
    """Each text, with its runs if it has fonts of its own. Phonetic guides are left out."""

    def __init__(self) -> None:
        self.strings: list[_Text] = []
        self._runs: list[TextRun] = []
        self._font: FontReader | None = None
        self._phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._phonetic |= tag == "rPh"
        if tag == "rPr":
            self._font = FontReader()
        elif self._font:
            self._font.add(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "t" and not self._phonetic:
            self._runs.append(TextRun(unescape(text), self._font.font if self._font else None))
        elif tag == "r":
            self._font = None
        elif tag in ("si", "is"):
            plain = not any(run.font for run in self._runs)
            self.strings.append("".join(run.text for run in self._runs) if plain else tuple(self._runs))
            self._runs, self._phonetic = [], False


class _SheetReader:
    def __init__(self, book: Book, grid: Grid) -> None:
        self.grid = grid
        self.results: list[Cell] = []  # of formulas
        self.merged: list[tuple[int, int, int, int]] = []
        self.rules: list[tuple[str, str]] = []  # the area and the formula of each conditional format that strikes
        self._area = self._rule = ""
        self._strikes = self._expression = False
        self._book = book
        self._inline = _StringReader()
        self._row = self._column = 0
        self._row_hidden = False
        self._attributes: dict[str, str] = {}
        self._stored: str | None = None
        self._formula: str | None = None
        self._shared: dict[str, str] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = column_index_from_string(letters) if letters else self._column + 1
            if self._column > _COLUMNS:
                raise refusal(DAMAGED)
            self._attributes, self._stored, self._formula = attributes, None, None
        elif tag == "row":
            self._row, self._column = int(attributes.get("r") or self._row + 1), 0
            self._row_hidden = _is_on(attributes.get("hidden"))
        elif tag == "f":
            self._formula = attributes.get("si", "")
        elif tag == "col" and _is_on(attributes.get("hidden")) and attributes.get("outlineLevel", "0") == "0":
            # A folded group is not hidden: it shows its button.
            self.grid.hidden_columns.add(range(int(attributes["min"]), int(attributes["max"]) + 1))
        elif tag == "conditionalFormatting":
            self._area = attributes.get("sqref", "")
        elif tag == "cfRule":
            self._strikes = "dxfId" in attributes and _index(attributes["dxfId"]) in self._book.striking
            self._expression = attributes.get("type") == "expression"
            self._rule = ""
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            self.merged.append((left or 1, top or 1, right or _COLUMNS, bottom or 1_048_576))
            if len(self.merged) > limits.ROWS:
                raise refusal(TOO_MUCH)
        else:
            self._inline.start(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._stored = text
        elif tag == "c":
            if cell := self._cell():
                self._keep(replace(cell, sums=True) if self._formula and _SUMS.fullmatch(self._formula) else cell)
        elif tag == "formula":
            self._rule = text if self._expression else ""
        elif tag == "cfRule" and self._strikes and len(self.rules) < _MOST_RULES:
            self.rules.append((self._area, self._rule))
        elif tag == "f":  # a shared formula is spelt out only in its first cell
            self._formula = self._shared.setdefault(self._formula, text) if self._formula else text
        else:
            self._inline.end(tag, text)

    def _keep(self, cell: Cell) -> None:
        self._count(cell)
        if cell.fault or not isinstance(cell.value, str) or tidy(cell.value):
            self.grid.rows.setdefault(cell.row, {})[cell.column] = cell
            if self._row_hidden:
                self.grid.hidden_rows.add(cell.row)
            if self._formula is not None and not cell.fault:
                self.results.append(cell)

    def _count(self, cell: Cell) -> None:
        self._book.count(cell, starts_row=cell.row not in self.grid.rows)

    def _cell(self) -> Cell | None:
        row, column, stored, kind = self._row, self._column, self._stored, self._attributes.get("t") or "n"
        if self._formula and (unit := _UNIT_FORMULA.fullmatch(self._formula)) and is_unit(unit[1]):
            return None
        if not (stored or self._inline.strings or self._formula is not None):
            return None
        style, looks = _index(self._attributes.get("s")), self._book.looks
        look = looks[style] if style < len(looks) else PLAIN_LOOK
        if self._inline.strings:
            return self._text(self._inline.strings.pop(), look)
        if not stored:
            return Cell(row, column, "", _UNSTORED, look) if stored is None or kind != "str" else None
        if kind == "n":
            return self._number(float(stored), look)
        if kind == "e":
            return Cell(row, column, "", f"holds the error {stored[:20]}. Correct its formula, or type the value", look)
        if kind == "b":
            return Cell(row, column, _is_on(stored), look=look)
        if kind == "d":
            return self._date(stored, look)
        return self._text(self._book.strings[int(stored)] if kind == "s" else unescape(stored), look)

    def _text(self, text: _Text, look: Look) -> Cell:
        if isinstance(text, str) and not look.font.symbol:
            return Cell(self._row, self._column, text, look=look)
        runs = (TextRun(text, None),) if isinstance(text, str) else text
        whole, lettering = "".join(run.text for run in runs), lettering_of(runs, look.font)
        struck = bool(lettering.struck) and not tidy(lettering.seen)
        look = replace(look, font=replace(look.font, struck=struck))
        plain = struck or whole == lettering.seen == lettering.unmarked
        return Cell(self._row, self._column, whole, look=look, lettering=None if plain else lettering)

    def _number(self, number: float, look: Look) -> Cell:
        if not look.date:
            return Cell(self._row, self._column, number, look=look)
        if 1 <= number < 2_900_000:
            return Cell(self._row, self._column, from_excel(int(number), self._book.epoch).date(), look=look)
        return self._time(number * 86_400, look)

    def _date(self, stored: str, look: Look) -> Cell:
        """The cell for a date in ISO 8601, where a time or a duration may stand alone."""
        if clock := re.fullmatch(r"(?:1899-12-3[01])?T?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?", stored):
            return self._time(3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3] or 0), look)
        try:
            return Cell(self._row, self._column, datetime.date.fromisoformat(stored[:10]), look=look)
        except ValueError:
            return Cell(self._row, self._column, "", _A_TIME, look)

    def _time(self, seconds: float, look: Look) -> Cell:
        """The cell for a time of day, which may have been typed as a slope.

        Excel takes 1:2 for hours and minutes, and 1:2.5 for minutes and seconds.
        """
        clock = ""
        if 0 < seconds < 86_400:
            minutes, rest = divmod(round(seconds, 3), 60)
            first, second = (minutes, rest) if rest else divmod(minutes, 60)
            clock = f"{first:g}:{round(second, 3):g}"
        return Cell(self._row, self._column, "", _A_TIME, look, clock=clock)


class _Enough(Exception):
    """Raised to stop parsing, once as much of a tab has been seen as is needed."""


class _GlimpseReader(_SheetReader):
    _seen = 0

    def _count(self, cell: Cell) -> None:
        self._seen += 1 + len(str(cell.value)) // 100
        if self._seen > _GLIMPSE or len(self.grid.rows) > limits.GLIMPSE_ROWS:
            raise _Enough
