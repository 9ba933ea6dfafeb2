"""A row of values that knows where each came from, so that it can name the cell at fault."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from slopecheck.workbook.cells.appearance import Remark, sight_of
from slopecheck.workbook.cells.grid import Cell, address
from slopecheck.workbook.cells.values import Locale, Unreadable, Value, value_of
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.log import Log
from slopecheck.workbook.quantities import QuantityKind
from slopecheck.workbook.words import listed

_FEW = 3
_LAST_WORD = ("required", "basis", "methods", "standard")  # no other cell is judged by what these hold


@dataclass(frozen=True)
class Vocabulary:
    """Folded names, by the sheet that is their home."""

    defined: dict[str, set[str]] = field(default_factory=dict)
    cited: dict[str, set[str]] = field(default_factory=dict)  # on any other sheet


@dataclass
class Reading:
    """What the reading of any sheet knows about the whole workbook."""

    locale: Locale
    log: Log
    names: Vocabulary = field(default_factory=Vocabulary)
    bare_cases: bool = False  # the project's Standard gives Required, so a name alone makes a case
    titles: list[tuple[Sheet, list[Cell], bool]] = field(default_factory=list)  # and notes; whether rows follow each

    def defines(self, sheet: str, name: str) -> bool:
        return name in self.names.defined.get(sheet, ())

    def cites(self, sheet: str, name: str) -> bool:
        return name in self.names.cited.get(sheet, ())


@dataclass
class Layout:
    """Where a table's columns were found. Its dicts are by the columns' keys."""

    sheet: Sheet
    log: Log
    locale: Locale
    heading_row: int = 0
    places: dict[str, int] = field(default_factory=dict)
    scales: dict[str, float] = field(default_factory=dict)  # from the unit in the heading to the project's
    stated: dict[str, str] = field(default_factory=dict)  # each unit that is given, as typed
    unscaled: set[str] = field(default_factory=set)  # the columns whose unit was refused
    blanks: dict[str, str] = field(default_factory=dict)  # on Project, the address of each item's value
    doubtful: bool = False  # a heading was not understood, so a column that seems absent may be there


@dataclass(slots=True, eq=False)
class Row:
    """One row of a table.

    Once `broken`, by an error of its own or of something that it names, nothing is built from it.
    """

    layout: Layout
    number: int
    cells: dict[str, Cell] = field(default_factory=dict)  # those that are filled
    values: dict[str, Value] = field(default_factory=dict)  # those that were understood, or repeat the row above
    quantities: dict[str, QuantityKind] = field(default_factory=dict)  # of cells that were read as some other column
    remarks: dict[str, Remark] = field(default_factory=dict)  # on the look of its cells
    broken: bool = False
    partial: bool = False  # it is built in spite of an error, so that more errors can be found
    struck: bool = False

    def read(self, key: str, column: Column) -> None:
        """Understand the cell under `key` as `column` asks."""
        if column is not self.layout.sheet.by_key[key]:
            self.quantities[key] = column.quantity
        cell, layout = self.cells[key], self.layout
        scale = layout.scales.get(key, 1.0)
        if cell.look.code or isinstance(cell.value, str):
            sight = sight_of(cell, column, layout.locale, scale)
            cell, scale = sight.cell, sight.scale
            self.remarks |= {key: sight.remark} if sight.remark else {}
        try:
            self.values[key] = value_of(cell, column, layout.locale, scale)
        except Unreadable as reason:
            self.values.pop(key, None)
            with self.going_on(bool(reason.meant) or key in _LAST_WORD):
                self.error(key, sentence(f"{self.heading(key)} {reason}"))
            self.values |= {key: reason.meant} if reason.meant else {}

    @contextmanager
    def going_on(self, may: bool = True) -> Iterator[None]:
        """A `with` block in which an error leaves the row partial, not broken."""
        broken, self.broken = self.broken, False
        yield
        self.partial |= self.broken
        self.broken = broken or (self.broken and not may)

    def figure(self, key: str) -> float | None:
        value = self.values.get(key)
        return value if isinstance(value, float) else None

    def figures(self, *keys: str) -> list[float]:
        """Numbers that an unbroken row is known to have."""
        return [value for key in keys if (value := self.figure(key)) is not None]

    def text(self, key: str) -> str:
        value = self.values.get(key)
        return value if isinstance(value, str) else ""

    def has(self, key: str) -> bool:
        """Whether the cell is filled, even with something that could not be read."""
        return key in self.cells or key in self.values

    def lacks(self, key: str) -> bool:
        """Whether the cell is certainly blank."""
        return not self.has(key) and (key in self.layout.places or not self.layout.doubtful)

    def need(self, key: str, why: str = "Fill it in.") -> None:
        self.broken |= not self.has(key)
        if self.lacks(key):
            self.error(key, f"{self.heading(key)} is {'blank' if key in self.layout.places else 'missing'}. {why}")

    def need_together(self, first: str, second: str, hint: str = "") -> None:
        for given, other in ((first, second), (second, first)):
            if self.has(given):
                self.need(other, f"Give it with {self.heading(given)}{hint}.")

    def forbid(self, key: str, why: str) -> None:
        if key in self.values:
            self.error(key, f"{self.heading(key)} {why}. Leave this cell blank.")

    def heading(self, key: str) -> str:
        return self.layout.sheet.by_key[key].heading

    def address(self, key: str) -> str:
        """The address of the cell under `key`, or of the row's first where the sheet has no such column."""
        if key in self.cells:
            return self.cells[key].address
        if not self.number:
            return self.layout.blanks.get(key, "")
        return address(self.number, self.layout.places.get(key) or min(self.layout.places.values()))

    def error(self, key: str, message: str) -> None:
        """Reports an error in a cell. A merged cell has one error, however many columns it covers."""
        self.broken = True
        once = key in self.cells and self.cells[key].width > 1
        self.layout.log.error(self.layout.sheet.name, self.address(key), message, once=once)

    def warn(self, key: str, message: str, code: str) -> None:
        self.layout.log.warn(self.layout.sheet.name, self.address(key), message, code)

    def doubt(self, key: str, message: str, code: str) -> None:
        """A warning that stops a PASS in the checks that use this row."""
        self.layout.log.doubt(self.layout.sheet.name, self.address(key), message, code, self.names)

    @property
    def names(self) -> dict[str, str]:
        """What the row describes, by column."""
        return {key: self.text(key) for key in self.layout.sheet.identity}

    def assume(self, subject: str, key: str, value: str = "") -> None:
        """If the cell is blank, record what that was taken to mean."""
        if not self.has(key):
            column = self.layout.sheet.by_key[key]
            self.layout.log.assume(subject, column.heading, value or column.blank)


def say_remarks(rows: Iterable[Row]) -> None:
    """Logs the remarks on these rows.

    Their names must be known, since those say what a doubt bears on. Many alike in one column make one message.
    """
    alike: dict[tuple[str, str, str, bool], list[Row]] = {}
    for row in rows:
        for key, remark in row.remarks.items():
            alike.setdefault((row.layout.sheet.name, key, remark.code, remark.review), []).append(row)
    for (sheet, key, code, review), group in alike.items():
        others = listed(row.address(key) for row in group[1:]) if len(group) > _FEW else ""
        for row in group:
            named, log = group[0] if others else row, row.layout.log
            message = f"{named.heading(key)} {named.remarks[key].message}{others and f' The same applies to {others}.'}"
            if review and row.layout.sheet.by_key[key].bears_on_results:
                log.doubt(sheet, named.address(key), message, code, row.names)
            else:
                log.warn(sheet, named.address(key), message, code)


def sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."
