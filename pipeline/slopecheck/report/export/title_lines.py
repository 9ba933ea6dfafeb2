"""What an exported drawing says of itself. It travels without its report, so it gives the verdict and its source."""

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult


def title_lines(check: Check, result: CheckResult, source: str) -> tuple[str, str, str]:
    """`source` names the workbook, with its digest."""
    role = "" if result.role == "design" else f" ({result.role}, not a design case)"
    factor = "no factor" if result.factor is None else f"F = {printed_factor(result.factor)}"
    return (
        f"Section {result.section}: {result.case} ({result.face} face)",
        f"{METHODS[result.governing].title}: {factor}, required {result.required:g}. {result.verdict}{role}",
        f"To scale, in {check.units.length}. From {source}",
    )
