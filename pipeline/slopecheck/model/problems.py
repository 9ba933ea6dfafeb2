"""What is wrong with an input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """An error or a warning about the workbook. The message says what to do."""

    sheet: str  # empty for the file as a whole
    cell: str  # "D4"; empty for the sheet as a whole
    message: str
    code: str = "input"
    review: bool = False  # a warning that stops the checks that it bears on from being a PASS
    sections: tuple[str, ...] = ()  # of those checks; empty for every section
    cases: tuple[str, ...] = ()  # likewise

    def bears_on(self, section: str, case: str) -> bool:
        return self.review and section in (self.sections or [section]) and case in (self.cases or [case])

    @property
    def as_warning(self) -> str:
        """The problem as the console prints a warning."""
        return f"{'Review' if self.review else 'Warning'}: {self}"

    def __str__(self) -> str:
        place = "!".join(part for part in (self.sheet, self.cell) if part)
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """The input cannot be analysed. `problems` holds every reason."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(message: str) -> InputError:
    """The error for a file or a folder as a whole."""
    return InputError([Problem("", "", message)])
