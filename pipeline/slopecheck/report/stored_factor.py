"""Another program's factor beside ours, in the same words for the PDF and the spreadsheet."""

from slopecheck.model.cases import Case
from slopecheck.model.catalogue import METHODS
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult


def stored_comparison(case: Case, result: CheckResult) -> str:
    """Empty if the case has no Stored factor."""
    if case.stored_factor is None:
        return ""
    theirs = f"{printed_factor(case.stored_factor)}, from {case.stored_source.rstrip('.') or 'another calculation'}."
    if result.factor is None:
        return f"{theirs} This check has no factor to compare."
    change = f"{result.factor / case.stored_factor - 1:+z.1%}".replace("-", "−")
    return f"{theirs} Here {METHODS[result.governing].title} gives {printed_factor(result.factor)} ({change})."
