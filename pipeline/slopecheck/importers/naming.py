"""Names from another program's file, made into names that a workbook accepts."""

import re
from collections.abc import Iterable

from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.schema import CASES
from slopecheck.workbook.words import fold, tidy

_LONGEST = 80  # which leaves room for what an importer adds
_CITING = [CASES.by_key[key] for key in ("section", "water", "loads", "reinforcement", "surface")]


class Namer:
    """Gives out the names of one kind of thing, each different from those before it."""

    def __init__(self, noun: str, taken: Iterable[str] = ()) -> None:
        self._noun = noun
        self._taken = {fold(name) for name in taken}

    def new(self, wanted: str | None) -> str:
        stem = name = legal_name(wanted or "", self._noun)
        count = 1
        while fold(name) in self._taken:
            count += 1
            name = f"{stem} ({count})"
        self._taken.add(fold(name))
        return name


def legal_name(wanted: str, noun: str) -> str:
    """A name that no cell would take for a list, a number, a blank, or one of its own words such as `none`."""
    name = tidy(re.sub("[,;，；、]", " ", wanted))[:_LONGEST].strip()
    if not any(letter.isalnum() for letter in name):
        return noun
    return f"{noun} {name}" if readings(name)[0] or any(column.word(name) for column in _CITING) else name
