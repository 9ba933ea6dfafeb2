"""A block is one slice table on a check's sheet, with all that belongs to it. Blocks stand one under another.

From the top, a block has its title, a few lines of results, the slices between two rows of symbols, any reinforcement,
and the trials that find F. Rows and columns count from 0.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from slopecheck.model.catalogue import Method
from slopecheck.model.results import Dimension, MemberForce, Slice, Stage, Surface
from slopecheck.model.sections import Face
from slopecheck.report.slice_table.slice_columns import SliceColumn, SliceColumns, fixed
from slopecheck.report.slice_table.terms import Term, given

FIRST_COLUMN = 2  # after the slice's number and its material
PRINTED = 20  # columns. One more fills the rest of the page, and the columns that only help follow that
LINE_COLUMNS = (4, 9, 14, 19)  # where the numbers of the lines stand, each with its label to the left
LINE_ROWS = 3


@dataclass(frozen=True)
class StageInput:
    """The method, face, surface and stage for which formulas are written."""

    method: Method
    face: Face
    surface: Surface
    stage: Stage


@dataclass(frozen=True, eq=False)
class BlockLine:
    """One number above a table."""

    label: str
    term: Term
    dimension: Dimension = ""
    places: int | None = 5  # None: a residual, with an exponent
    editable: bool = False  # it is then left blank


def scale_line(method: Method, scale: float) -> BlockLine:
    """λ is a force where X = λ f, and a pure number where X = λ f E."""
    is_force = method.side_shear == "half-sine alone"
    return BlockLine("λ", given(scale), "force", 2) if is_force else BlockLine("λ", given(scale))


@dataclass(eq=False)
class TrialRows:
    """The trials of an iteration, one to a row. A trial may also need columns with a row for each slice."""

    first_row: int
    count: int
    by_slice: SliceColumns
    cells: dict[SliceColumn, dict[int, Term]] = field(default_factory=dict)  # by column, then by trial

    def put(self, trial: int, column: SliceColumn, term: Term) -> Term:
        """Adds a cell, and returns the term by which formulas refer to it."""
        self.cells.setdefault(column, {})[trial] = term
        return fixed(FIRST_COLUMN + list(self.cells).index(column), self.first_row + trial, term.value)

    def numbered(self, column: SliceColumn, name: str) -> SliceColumn:
        """A column of `by_slice`, for the trial that is being written."""
        return replace(column, symbol=f"{column.symbol} {name}", summed=False)


@dataclass(eq=False)
class Block:
    """One slice table, and the rows that it takes."""

    title: str
    slices: Sequence[Slice]  # from the toe
    top: int  # the row of its title
    lines: list[BlockLine] = field(default_factory=list)
    members: Sequence[MemberForce] = ()
    trials: TrialRows | None = None
    solved: Term | None = None  # 1 or 0; None where there is nothing to solve

    def __post_init__(self) -> None:
        self.first_row = self.top + LINE_ROWS + 3
        self.totals_row = self.first_row + len(self.slices)
        self.table = SliceColumns(len(self.slices), FIRST_COLUMN, first_row=self.first_row + 1)
        self.aside = SliceColumns(len(self.slices), PRINTED + 1, first_row=self.first_row + 1)

    def __getitem__(self, column: SliceColumn) -> Term:
        return (self.table if column in self.table.columns else self.aside)[column]

    @property
    def members_row(self) -> int:
        """The row after the table and its trials."""
        if self.trials is None:
            return self.totals_row + 2
        if self.trials.by_slice.columns:
            return self.trials.by_slice.first_row - 1 + len(self.slices)
        return self.trials.first_row + self.trials.count

    @property
    def end(self) -> int:
        """Where the next block starts."""
        return self.members_row + -(-len(self.members) // len(LINE_COLUMNS)) + 1

    @property
    def printed_end(self) -> int:
        """The row after the last one that is worth printing."""
        return self.end - 1 if self.members else self.totals_row + 2

    def note(self, line: BlockLine) -> Term:
        """Adds a line, and returns the term by which formulas refer to it."""
        row, place = divmod(len(self.lines), len(LINE_COLUMNS))
        assert row < LINE_ROWS
        self.lines.append(line)
        return fixed(LINE_COLUMNS[place], self.top + 1 + row, line.term.value)

    def settle(self, place: int, term: Term) -> None:
        """Gives a line its formula, where the line had to be referred to before the formula was known."""
        self.lines[place] = replace(self.lines[place], term=term)

    def total(self, column: SliceColumn) -> Term:
        """The cell under a summed column."""
        place = self.table.first_column + list(self.table.columns).index(column)
        return fixed(place, self.totals_row, self.table[column].value.sum())

    def start_trials(self, count: int) -> TrialRows:
        """Makes room for the trials, under a title and a row of symbols."""
        first_row = self.totals_row + 4
        by_slice = SliceColumns(len(self.slices), FIRST_COLUMN, first_row=first_row + count + 2)
        self.trials = TrialRows(first_row, count, by_slice)
        return self.trials


@dataclass(frozen=True, eq=False)
class LiveFactor:
    """One stage of one method, as live formulas."""

    block: Block
    F: Term  # at which the slices balance
    factor: Term
    solved: Term  # 1 or 0, and never an error
