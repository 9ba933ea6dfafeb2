"""What reading has to say: errors, warnings and assumptions."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Default
from slopecheck.workbook import limits
from slopecheck.workbook.schema import OPTIONAL, SHEETS

_SHEET_ORDER = {sheet.name: place for place, sheet in enumerate(SHEETS)}


@dataclass
class Log:
    """The errors, warnings and assumptions of one reading.

    Each thing is said once, however often it is met: the dicts are ordered sets.
    """

    errors: dict[Problem, None] = field(default_factory=dict)
    warnings: dict[Problem, None] = field(default_factory=dict)
    doubts: dict[Problem, list[Mapping[str, str]]] = field(default_factory=dict)  # each with what it concerns
    defaults: dict[Default, None] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)  # sheets that may define more names than could be read

    def error(self, sheet: str, cell: str, message: str, *, once: bool = False) -> None:
        """Records an error; with `once`, only if the cell has no error yet."""
        if once and any((error.sheet, error.cell) == (sheet, cell) for error in self.errors):
            return
        self.errors[Problem(sheet, cell, message)] = None
        if len(self.errors) > limits.ERRORS and sheet not in OPTIONAL:  # whose errors may become warnings
            more = Problem("", "", f"Reading stopped after {limits.ERRORS} problems. Correct these and try again.")
            raise InputError([*in_order(self.errors)[: limits.ERRORS], more])

    def warn(self, sheet: str, cell: str, message: str, code: str) -> None:
        self.warnings[Problem(sheet, cell, message, code)] = None

    def doubt(self, sheet: str, cell: str, message: str, code: str, about: Mapping[str, str] | None = None) -> None:
        """A warning that stops a PASS. `about` holds the names, by column, of what it concerns: by default, all."""
        self.doubts.setdefault(Problem(sheet, cell, message, code), []).append(about or {})

    def assume(self, subject: str, item: str, value: str) -> None:
        self.defaults[Default(subject, item, value)] = None

    def grouped_defaults(self) -> tuple[Default, ...]:
        """The defaults, with those of one subject together."""
        subjects = dict.fromkeys(default.subject for default in self.defaults)
        order = {subject: place for place, subject in enumerate(subjects)}
        return tuple(sorted(self.defaults, key=lambda default: order[default.subject]))

    def raise_errors(self) -> None:
        if self.errors:
            raise InputError(in_order(self.errors))


def in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """The problems in the order that one meets them in the workbook: by sheet, row and column."""

    def place(problem: Problem) -> tuple[int, int, int, str]:
        letters, digits = re.findall(r"([A-Z]*)(\d*)", problem.cell)[0]
        return _SHEET_ORDER.get(problem.sheet, -1), int(digits or 0), len(letters), letters

    return tuple(sorted(problems, key=place))
