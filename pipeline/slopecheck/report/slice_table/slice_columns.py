"""A table with a row for each slice, built up a column at a time. It knows its cells, but writes nothing."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from xlsxwriter.utility import xl_col_to_name

from slopecheck.model.results import Dimension
from slopecheck.report.slice_table.terms import Term

FIGURES = 5
FIRST_ROW = 5  # of the slices, as the spreadsheet numbers it, unless a table is put elsewhere
SLICE_CELL = re.compile(r"(\$?[A-Z]+\$?)\{(row|above|soil):?(\d*)\}")


@dataclass(frozen=True)
class SliceColumn:
    """The definition of a column: its symbol, dimension, meaning and format."""

    symbol: str  # an underscore starts a subscript, which runs to the end of the word
    dimension: Dimension
    meaning: str
    places: int | None = None  # None: as many as give the largest value five figures
    summed: bool = False


@dataclass(frozen=True, eq=False)
class FilledColumn:
    """A column with its numbers, from the toe to the head."""

    column: SliceColumn
    term: Term
    letter: str
    first_row: int = FIRST_ROW

    @property
    def values(self) -> list[float]:
        return list(self.term.value.tolist())

    @property
    def total(self) -> float | None:
        return float(self.term.value.sum()) if self.column.summed else None

    @property
    def places(self) -> int:
        return places_for(float(np.abs(self.term.value).max())) if self.column.places is None else self.column.places

    @property
    def definition(self) -> str:
        """How it follows from the other columns; empty if it does not."""
        return self.term.written if self.term.formula else ""

    @property
    def cell(self) -> Term:
        return Term(self.term.value, f"{self.letter}{{row:{self.first_row}}}", self.column.symbol)


@dataclass
class SliceColumns:
    """The columns of one slice table, in the order that they were added."""

    count: int  # of slices
    first_column: int = 0
    columns: dict[SliceColumn, FilledColumn] = field(default_factory=dict)
    first_row: int = FIRST_ROW

    @property
    def end(self) -> int:
        """The first column that is free."""
        return self.first_column + len(self.columns)

    def __getitem__(self, column: SliceColumn) -> Term:
        return self.columns[column].cell

    def put(self, column: SliceColumn, term: Term) -> Term:
        """Adds a column, and returns the term by which later ones refer to it."""
        whole = Term(np.broadcast_to(term.value, self.count).astype(float), term.formula, term.written)
        self.columns[column] = FilledColumn(column, whole, xl_col_to_name(self.end), self.first_row)
        return self.columns[column].cell

    def inline(self, column: SliceColumn, term: Term) -> Term:
        """The column's cell if its formula is unchanged, or else the term itself.

        It takes the place of `put` to work a method again at another F.
        """
        known = self.columns[column]
        return known.cell if known.term.formula == term.formula else term

    def carried(self, column: SliceColumn, step: Callable[[Term], Term]) -> Term:
        """Adds a column that starts from zero at the toe, where each row is linear in the row above."""
        cell = f"{xl_col_to_name(self.end)}{{above:{self.first_row}}}"
        from_zero, from_one = (step(Term(np.full(self.count, start), cell, f"{column.symbol}_t")) for start in (0, 1))
        values = [0.0]
        for constant, factor in zip(from_zero.value, from_one.value - from_zero.value, strict=True):
            values.append(constant + factor * values[-1])
        return self.put(column, Term(np.array(values[1:]), from_zero.formula, from_zero.written))

    def total(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value.sum()), f"SUM({self._range(cell)})", f"Σ {cell.written}")

    def sum_of(self, term: Term) -> Term:
        """The sum over the slices of any arithmetic on columns, in one cell. It must not use IF, MIN or MAX."""
        return Term(np.asarray(term.value.sum()), f"SUMPRODUCT({self._range(term)})", f"Σ {term.written}")

    def least_of(self, term: Term) -> Term:
        """The least value of such arithmetic. SUMPRODUCT makes MIN take it slice by slice."""
        return Term(np.asarray(term.value.min()), f"SUMPRODUCT(MIN({self._range(term)}))", f"min {term.written}")

    def highest(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value.max()), f"MAX({self._range(cell)})", f"max {cell.written}")

    def at_toe(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value[0]), self._range(cell).partition(":")[0], f"{cell.written}_1")

    def at_head(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value[-1]), self._range(cell).partition(":")[2], f"{cell.written} at the head")

    def _range(self, term: Term) -> str:
        """The formula with whole columns in place of one slice's cells."""
        return SLICE_CELL.sub(lambda at: f"{at[1]}${at[3]}:{at[1]}${int(at[3]) + self.count - 1}", term.formula)


def above(cell: Term) -> Term:
    """The same column one slice nearer the toe; zero for the first."""
    return Term(np.r_[0.0, cell.value[:-1]], cell.formula.replace("{row", "{above"), f"{cell.written}_t")


def formulas_down(term: Term, soil_rows: Sequence[int]) -> list[str]:
    """A column's formula on each slice, from the toe. `soil_rows` has the row of each slice's material."""

    def on_slices(column: str, kind: str, first: str) -> list[str]:
        if kind == "soil":
            return [f"{column}{row}" for row in soil_rows]
        cells = [f"{column}{int(first) + place}" for place in range(len(soil_rows))]
        return cells if kind == "row" else ["0", *cells[:-1]]

    columns = [on_slices(*found) for found in SLICE_CELL.findall(term.formula)]
    template = SLICE_CELL.sub("{}", term.formula)
    return [template.format(*(cells[place] for cells in columns)) for place in range(len(soil_rows))]


def fixed(column: int, row: int, value: ArrayLike) -> Term:
    """One cell, wherever it is used. Both numbers count from 0."""
    return Term(np.asarray(value, dtype=float), f"${xl_col_to_name(column)}${row + 1}", "")


def places_for(largest: float) -> int:
    return min(max(FIGURES - 1 - math.floor(math.log10(largest)), 0), FIGURES) if 0 < largest < math.inf else 0
