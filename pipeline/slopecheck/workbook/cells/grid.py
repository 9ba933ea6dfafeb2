"""A sheet's filled cells, by row and column."""

import datetime
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field, replace

from openpyxl.utils import get_column_letter

from slopecheck.model.problems import refusal
from slopecheck.workbook import limits
from slopecheck.workbook.cells.archive import TOO_MUCH
from slopecheck.workbook.cells.lettering import PLAIN_LOOK, Lettering, Look


@dataclass(frozen=True, slots=True)
class Cell:
    """A filled cell: its place, its value and its look."""

    row: int
    column: int
    value: str | float | bool | datetime.date
    fault: str = ""  # why the cell has no usable value
    look: Look = PLAIN_LOOK
    width: int = 1  # the columns that it is merged across
    lettering: Lettering | None = None
    sums: bool = False  # its formula adds up, averages or counts other cells
    clock: str = ""  # a time of day, which is what Excel makes of the slope 1:2

    @property
    def address(self) -> str:
        return address(self.row, self.column)


@dataclass
class Grid:
    """The filled cells of one sheet, with what is hidden."""

    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[range] = field(default_factory=set)
    maybe_struck: list[str] = field(default_factory=list)  # a cell under each conditional format that is not understood

    def as_seen(self) -> "Grid":
        """The grid without the parts of cells that are struck through."""
        rows = {
            number: {at: replace(c, value=c.lettering.seen) if c.lettering else c for at, c in row.items()}
            for number, row in self.rows.items()
            if any(cell.lettering for cell in row.values())
        }
        return replace(self, rows=self.rows | rows) if rows else self

    def merge(self, ranges: list[tuple[int, int, int, int]]) -> None:
        """Show each merged cell (left, top, right, bottom) on every filled row that it covers."""
        numbers = sorted(self.rows)
        work = 0
        for left, top, right, bottom in ranges:
            shown = self.rows.get(top, {}).get(left)
            shown = shown and replace(shown, width=right - left + 1)
            for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                row = self.rows[number]
                work += len(row) + 1
                if work > 20 * limits.CELLS:
                    raise refusal(TOO_MUCH)
                # LibreOffice can keep values, unseen, under a merged cell.
                for column in [column for column in row if left <= column <= right]:
                    del row[column]
                if shown:
                    row[left] = shown
        self.rows = {number: dict(sorted(self.rows[number].items())) for number in numbers if self.rows[number]}


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"
