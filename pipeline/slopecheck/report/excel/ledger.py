"""A table with a row for each slice, built up a column at a time. It knows its cells, but writes nothing."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from slopecheck.model.results import Dimension
from slopecheck.report.excel.terms import Term

FIGURES = 5
LABELS = 2  # columns before the numbers: the slice's number and its material


@dataclass(frozen=True)
class Column:
    symbol: str  # an underscore starts a subscript, which runs to the end of the word
    dimension: Dimension
    meaning: str
    places: int | None = None  # None: as many as give the largest value five figures
    summed: bool = False


@dataclass(frozen=True, eq=False)
class Filled:
    """A column with its numbers, from the toe to the head."""

    column: Column
    term: Term
    letter: str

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
        return Term(self.term.value, f"{self.letter}{{row}}", self.column.symbol)


@dataclass
class Ledger:
    count: int  # of slices
    first_row: int = 1  # as the spreadsheet numbers it
    columns: dict[Column, Filled] = field(default_factory=dict)

    def put(self, column: Column, term: Term) -> Term:
        """Adds a column, and returns the term by which later ones refer to it."""
        whole = Term(np.broadcast_to(term.value, self.count).astype(float), term.formula, term.written)
        self.columns[column] = Filled(column, whole, letter(LABELS + len(self.columns)))
        return self.columns[column].cell

    def inline(self, column: Column, term: Term) -> Term:
        """In place of `put`, to work a method again at another F: only what has not changed keeps its column."""
        known = self.columns[column]
        return known.cell if known.term.formula == term.formula else term

    def carried(self, column: Column, step: Callable[[Term], Term]) -> Term:
        """Adds a column that starts from zero at the toe, where each row is linear in the row above."""
        cell = f"{letter(LABELS + len(self.columns))}{{above}}"
        from_zero, from_one = (step(Term(np.full(self.count, start), cell, f"{column.symbol}_t")) for start in (0, 1))
        values = [0.0]
        for constant, factor in zip(from_zero.value, from_one.value - from_zero.value, strict=True):
            values.append(constant + factor * values[-1])
        return self.put(column, Term(np.array(values[1:]), from_zero.formula, from_zero.written))

    def total(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value.sum()), f"SUM({self._range(cell)})", f"Σ {cell.written}")

    def highest(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value.max()), f"MAX({self._range(cell)})", f"max {cell.written}")

    def at_head(self, cell: Term) -> Term:
        return Term(np.asarray(cell.value[-1]), self._range(cell).partition(":")[2], f"{cell.written} at the head")

    def _range(self, cell: Term) -> str:
        return ":".join(cell.formula.format(row=f"${self.first_row + row}") for row in (0, self.count - 1))


def above(cell: Term) -> Term:
    """The same column one slice nearer the toe; zero for the first."""
    return Term(np.r_[0.0, cell.value[:-1]], cell.formula.replace("{row}", "{above}"), f"{cell.written}_t")


def places_for(largest: float) -> int:
    return min(max(FIGURES - 1 - math.floor(math.log10(largest)), 0), FIGURES) if 0 < largest < math.inf else 0


def letter(place: int) -> str:
    """A for 0, AA for 26."""
    return (letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
