"""The terms in which the schema describes a sheet."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from slopecheck.workbook import limits
from slopecheck.workbook.quantities import PLAIN, QuantityKind
from slopecheck.workbook.words import fold, gist

# A level is a number or a name. A bound takes its unit and range from another cell of its row. Prose keeps its lines.
Kind = Literal["number", "whole", "level", "bound", "name", "names", "choice", "flag", "date", "text", "prose"]


@dataclass(frozen=True)
class Range:
    """The numbers that a column accepts."""

    low: float = -limits.MAGNITUDE
    high: float = limits.MAGNITUDE
    above: bool = False  # `low` itself is refused
    below: bool = False  # `high` itself is refused

    def __contains__(self, value: float) -> bool:
        on_open_end = (self.above and value == self.low) or (self.below and value == self.high)
        return self.low <= value <= self.high and not on_open_end

    def __str__(self) -> str:
        low = f"{'above' if self.above else 'at least'} {self.low:g}" if self.low > -limits.MAGNITUDE else ""
        high = f"{'below' if self.below else 'at most'} {self.high:,g}" if self.high < limits.MAGNITUDE else ""
        return " and ".join(filter(None, (low, high)))


@dataclass(frozen=True, eq=False)
class Column:
    """The definition of an input column: its heading, what it accepts, and what a blank means."""

    heading: str
    kind: Kind
    hint: str
    quantity: QuantityKind = PLAIN
    range: Range = Range()
    words: tuple[str, ...] = ()  # a choice's options, or what may stand in place of a number or a name
    synonyms: Mapping[str, str] = field(default_factory=dict)  # other spellings of those words
    also: str = ""  # other headings, between bars
    blank: str = ""  # what a blank cell means
    needed: bool = False
    repeats: bool = False  # a blank repeats the row above
    rare: bool = False  # grouped out of the way in the template
    offers: tuple[str, ...] = ()  # the sheets whose names the template's drop-down lists

    @cached_property
    def key(self) -> str:
        """The name in code, which is that of the model's field where there is one."""
        return re.sub(r"\W", "_", self.heading.lower())

    @property
    def other_headings(self) -> list[str]:
        return self.also.split("|") if self.also else []

    @property
    def bears_on_results(self) -> bool:
        return self.kind not in ("text", "prose", "date") and self.key not in ("paper", "format")

    @property
    def description(self) -> str:
        """The hint, with what a blank means."""
        return f"{self.hint} If blank: {self.blank}." if self.blank else self.hint

    def word(self, text: str) -> str | None:
        """The one of `words` that the text spells."""
        return self._words.get(gist(text))

    @cached_property
    def _words(self) -> dict[str, str]:
        return {gist(typed): word for typed, word in (*self.synonyms.items(), *((word, word) for word in self.words))}


@dataclass(frozen=True, eq=False)
class Sheet:
    """The definition of an input sheet: its name, purpose and columns."""

    name: str
    purpose: str
    columns: tuple[Column, ...]
    identity: tuple[str, ...] = ()  # the keys of the columns that say what a row describes
    counted: str = ""  # what each of the rows that share an identity is: "point"
    needed: bool = False
    is_commentary: bool = False  # it changes no factor, so nothing on it is a doubt
    # Users had tabs of their own by this name before it was ours. It is read only if it has one of these columns.
    known_by: tuple[str, ...] = ()

    @cached_property
    def by_key(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}

    def column(self, heading: str) -> Column | None:
        """The column with this name or symbol, or with both: "Cohesion, c'"."""
        column = self._by_gist.get(gist(heading))
        # A prime may be left off c', but on anything else it changes the meaning: γ' is the buoyant weight.
        return None if column and "'" in fold(heading) and "'" not in column.also else column

    @cached_property
    def _by_gist(self) -> dict[str, Column]:
        names = [(column, [column.heading, *column.other_headings]) for column in self.columns]
        pairs = {gist(a + b): column for column, own in names for a in own for b in own if a != b}
        return pairs | {gist(name): column for column, own in names for name in own}
