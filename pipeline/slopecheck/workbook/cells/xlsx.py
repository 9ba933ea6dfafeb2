"""Reads the cells of an .xlsx or .xlsm file.

openpyxl's own loader is not used. It needs two passes to tell a blank from a formula with no stored value, its
streaming mode drops merged cells and hidden rows, and its other mode makes an object for every formatted cell.
"""

import datetime
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from slopecheck.workbook import limits
from slopecheck.workbook.cells.archive import DAMAGED, SAVE_AS, TOO_MUCH, Archive
from slopecheck.workbook.cells.grid import Cell, Grid
from slopecheck.workbook.log import refusal
from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.schema import UNITS_NAME
from slopecheck.workbook.words import tidy

_UNSTORED = (
    "holds a formula with no stored value. Open the workbook in Excel or LibreOffice and save it, or type the value"
)
_COLUMNS = 16_384
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))  # built-in formats that openpyxl does not list
# The template's unit cells say nothing that Units does not, and their stored values may be stale or gone.
_UNIT_FORMULA = re.compile(rf'IF\({UNITS_NAME}="SI","([^"]+)",IF\({UNITS_NAME}="US","[^"]+","[^"]+"\)\)', re.I)


class Book:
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
            self.dates, self.percentages = self._styles(by_kind.get("styles", ""))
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
                grid.rows[cell.row][cell.column] = Cell(cell.row, cell.column, "", _UNSTORED)
        for reader in readers.values():
            reader.grid.merge(reader.merged)
        return [reader.grid for reader in readers.values()]

    def count(self, cell: Cell, *, starts_row: bool) -> None:
        """One long text can be shared by any number of cells, so the file's size does not bound theirs."""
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

    def _strings(self, part: str) -> list[str]:
        reader = _StringReader()
        if part in self._archive:
            self._archive.parse(part, reader)
        return reader.strings

    def _styles(self, part: str) -> tuple[set[int], set[int]]:
        """The cell styles that show a number as a date or time, and as a percentage."""
        codes = {**BUILTIN_FORMATS, **dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-mm-dd")}
        formats: list[int] = []
        group = ""
        tags = ("numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs")
        for tag, item in self._archive.elements(part, *tags) if part in self._archive else ():
            if (group, tag) == ("numFmts", "numFmt"):
                codes[int(item["numFmtId"])] = item["formatCode"][:255]
            elif (group, tag) == ("cellXfs", "xf"):
                formats.append(int(item.get("numFmtId", 0)))
            elif tag not in ("numFmt", "xf"):
                group = tag
        # Quoted and escaped characters are only printed: 0.0 "m" is no date.
        bare = [re.sub(r'"[^"]*"|[\\_*].', "", codes.get(number, "")) for number in formats]
        dates = {style for style, code in enumerate(bare) if is_date_format(code)}
        return dates, {style for style, code in enumerate(bare) if "%" in code}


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


class _StringReader:
    """Joins the runs of each rich text, leaving out its phonetic guides."""

    def __init__(self) -> None:
        self.strings: list[str] = []
        self._runs: list[str] = []
        self._phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._phonetic |= tag == "rPh"

    def end(self, tag: str, text: str) -> None:
        if tag == "t" and not self._phonetic:
            self._runs.append(text)
        elif tag in ("si", "is"):
            self.strings.append(unescape("".join(self._runs)))
            self._runs, self._phonetic = [], False


class _SheetReader:
    def __init__(self, book: Book, grid: Grid) -> None:
        self.grid = grid
        self.results: list[Cell] = []  # of formulas
        self.merged: list[tuple[int, int, int, int]] = []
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
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            self._row_hidden = _is_on(attributes.get("hidden"))
        elif tag == "f":
            self._formula = attributes.get("si", "")
        elif tag == "col" and _is_on(attributes.get("hidden")) and attributes.get("outlineLevel", "0") == "0":
            # A folded group is not hidden: it shows its button.
            self.grid.hidden_columns.add(range(int(attributes["min"]), int(attributes["max"]) + 1))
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
                self._keep(cell)
        elif tag == "f":  # a shared formula is spelt out only in its first cell
            self._formula = self._shared.setdefault(self._formula, text) if self._formula else text
        else:
            self._inline.end(tag, text)

    def _keep(self, cell: Cell) -> None:
        self._book.count(cell, starts_row=cell.row not in self.grid.rows)
        if cell.fault or not isinstance(cell.value, str) or tidy(cell.value):
            self.grid.rows.setdefault(cell.row, {})[cell.column] = cell
            if self._row_hidden:
                self.grid.hidden_rows.add(cell.row)
            if self._formula is not None and not cell.fault:
                self.results.append(cell)

    def _cell(self) -> Cell | None:
        row, column, stored, kind = self._row, self._column, self._stored, self._attributes.get("t", "n")
        if self._formula and (unit := _UNIT_FORMULA.fullmatch(self._formula)) and is_unit(unit[1]):
            return None
        if self._inline.strings:
            return Cell(row, column, self._inline.strings.pop())
        if not stored:
            unstored = self._formula is not None and (stored is None or kind != "str")
            return Cell(row, column, "", _UNSTORED) if unstored else None
        if kind == "n":
            return self._number(float(stored))
        if kind == "e":
            return Cell(row, column, "", f"holds the error {stored[:20]}. Mend its formula, or type the value")
        if kind == "b":
            return Cell(row, column, _is_on(stored))
        if kind == "d":
            return Cell(row, column, datetime.date.fromisoformat(stored[:10]))
        return Cell(row, column, self._book.strings[int(stored)] if kind == "s" else unescape(stored))

    def _number(self, number: float) -> Cell:
        style = int(self._attributes.get("s", 0))
        if style not in self._book.dates:
            return Cell(self._row, self._column, number, percent=style in self._book.percentages)
        if 1 <= number < 2_900_000:
            return Cell(self._row, self._column, from_excel(int(number), self._book.epoch).date())
        fault = "is formatted as a date or time. Format the cell as General, and type it again"
        return Cell(self._row, self._column, "", fault)
