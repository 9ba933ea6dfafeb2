"""How the spreadsheet words a factor, a method's outcome, a residual and a doubt."""

from slopecheck.model.catalogue import LOWER, UPPER
from slopecheck.model.printing import printed_factor, printed_share
from slopecheck.model.results import CheckResult, Finding, Residual


def rounded_down(factor: float | None) -> float | None:
    """The factor rounded down. A number format would round one that fails up to one that passes."""
    return None if factor is None else float(printed_factor(factor))


def outcome(check: CheckResult, method: str) -> str:
    """How a method stands against the required factor, and whether that bears on the verdict."""
    found = check.methods[method]
    if found.factor is None:
        return "Not applicable." if found.status == "not-applicable" else "No solution."
    meets = found.factor >= check.required
    if method == check.governing:
        return "Governs, and meets the required factor." if meets else "Governs, and is below the required factor."
    if any(each.code == f"{method}-below-required" for each in check.warnings):
        return "Below the required factor, which raises a doubt."
    if method == UPPER:
        return "The true factor is no higher."
    if method == LOWER:
        return "The true factor is no lower."
    if found.status == "indicative":
        return f"{'Meets' if meets else 'Below'} the required factor; indicative only."
    return "Meets the required factor." if meets else "Below the required factor; for comparison only."


def residual_in_words(residual: Residual) -> str:
    allowed = f"{printed_share(residual.tolerance)} is allowed"
    if residual.value == 0:
        return f"no measurable error; {allowed}"
    return f"error of {printed_share(abs(residual.value))}; {allowed}"


def finding_in_words(finding: Finding) -> str:
    """A doubt or a warning with its code, and any response on a line of its own."""
    code = f"[{finding.code}] " if finding.code else ""
    return code + finding.message + (f"\nResponse: {finding.response}" if finding.response else "")
