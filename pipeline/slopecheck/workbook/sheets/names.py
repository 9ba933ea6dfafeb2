"""The names that one sheet defines and others refer to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from slopecheck.workbook.cells.grid import Cell
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.cells.values import text_of
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.log import Log
from slopecheck.workbook.words import advice, fold, listed, misspelt, quoted

T = TypeVar("T")

_MOST_COMMAS = 8  # within one name of a list


@dataclass
class Named(Generic[T]):
    """A name, with the row that defines it and what it stands for."""

    name: str
    row: Row  # the first that defines it
    key: str  # the column that holds the name
    value: T | None = None  # None where it could not be built: that has been reported already


class Names(Generic[T]):
    """The names of one kind of thing.

    Names match whatever their case and spacing, and keep their first spelling. Most belong to a section.
    """

    def __init__(self, noun: str, sheets: tuple[Sheet, ...], log: Log, cited_in: Column | None = None) -> None:
        self.noun = noun
        self._sheets = [sheet.name for sheet in sheets]
        self._log = log
        self._cited_in = cited_in  # the column whose own words, such as `all`, cannot be names
        self._spellings: dict[str, str] = {}
        self._displayed: dict[str, str] = {}  # by their bare forms: 1+250 by 1250, and Clay¹ by clay
        self._by_section: dict[str, dict[str, Named[T]]] = {}

    def __iter__(self) -> Iterator[Named[T]]:
        return (named for names in self._by_section.values() for named in names.values())

    def __getitem__(self, name: str) -> Named[T]:
        return self._by_section[""][fold(name)]

    def within(self, section: str = "") -> list[Named[T]]:
        return list(self._by_section.get(section, {}).values())

    def values(self, section: str = "") -> tuple[T, ...]:
        return tuple(named.value for named in self.within(section) if named.value is not None)

    def get(self, name: str, section: str = "") -> Named[T] | None:
        return self._by_section.get(section, {}).get(fold(name))

    def is_defined(self, name: str) -> bool:
        """Whether any section has the name."""
        return fold(name) in self._spellings or fold(name) in self._displayed

    def define(self, row: Row, key: str, section: str = "", hint: str = "Rename one.") -> Named[T] | None:
        name = row.text(key)
        if not name:  # which has been reported
            self._log.unread.add(row.layout.sheet.name)
            return None
        if self._cited_in and self._cited_in.word(name):
            row.error(
                key,
                f"{quoted(name)} is a reserved word in the column {self._cited_in.heading} of Cases. Use another name.",
            )
        if earlier := self.get(name, section):
            place = f"{earlier.row.layout.sheet.name}!{earlier.row.address(earlier.key)}"
            row.error(key, f"{quoted(name)} is also the name in {place}. {hint}")
            earlier.value, earlier.row.broken = None, True
            return None
        if bare := _bare(row.cells.get(key)):
            self._displayed.setdefault(bare, name)
        row.values[key] = name = self._spellings.setdefault(fold(name), name)
        return self._by_section.setdefault(section, {}).setdefault(fold(name), Named(name, row, key))

    def find(self, row: Row, key: str, name: str, section: str = "") -> Named[T] | None:
        """What a cell refers to. It is no new error if the name may be on a row that could not be read."""
        named = self.get(name, section) or self._by_bare_form(row, key, name, section)
        if named is None and name and self._log.unread.isdisjoint(self._sheets):
            # After a slip of the fingers, reading goes on with the name that was meant.
            meant = None if self.is_defined(name) else misspelt(name, (each.name for each in self.within(section)))
            named = self.get(meant, section) if meant else None
            with row.going_on(named is not None):
                row.error(key, self._not_found(name, section))
        row.broken |= named is None
        if named and fold(row.text(key)) == fold(name):
            row.values[key] = named.name
        return named

    def require(self, row: Row, key: str, name: str) -> None:
        """Reports an error unless some section has the name."""
        if not self.is_defined(name) and self._log.unread.isdisjoint(self._sheets):
            row.error(key, self._unknown(name, list(self._spellings.values())))

    def _by_bare_form(self, row: Row, key: str, name: str, section: str) -> Named[T] | None:
        """Looks a name up regardless of any number format or footnote mark in one of its cells."""
        bare = (name == row.text(key) and _bare(row.cells.get(key))) or fold(name)
        return self.get(bare, section) or self.get(self._displayed.get(bare, ""), section)

    def split(self, text: str) -> list[str]:
        """The names in a list. A name may itself hold commas, so the longest run of parts that is a name is one."""
        parts = re.split("([,;，；、])", text)
        names, start = [], 0
        while start < len(parts):
            ends = range(min(start + 2 * _MOST_COMMAS + 1, len(parts)), start, -2)
            end = next((end for end in ends if fold("".join(parts[start:end])) in self._spellings), start + 1)
            names.append("".join(parts[start:end]).strip())
            start = end + 1
        return list(dict.fromkeys(filter(None, names)))

    def _not_found(self, name: str, section: str) -> str:
        home = listed(self._sheets, "or")
        if section and fold(name) in self._spellings:
            return f"Section {section} has no {self.noun} {quoted(name)}. Add it on {home}, or leave that section out."
        return self._unknown(name, [named.name for named in self.within(section)])

    def _unknown(self, name: str, known: list[str]) -> str:
        home = listed(self._sheets, "or")
        return f"There is no {self.noun} {quoted(name)} on {home}. {advice(name, known) if known else 'Add it there.'}"


def _bare(cell: Cell | None) -> str:
    if cell and cell.lettering and cell.lettering.unmarked != cell.lettering.seen:
        return fold(cell.lettering.unmarked)
    return text_of(cell) if cell and isinstance(cell.value, float) else ""
