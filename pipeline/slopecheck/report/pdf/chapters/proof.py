"""What the bounds prove about a check, in words."""

from dataclasses import dataclass

from slopecheck.model.catalogue import LOWER, METHODS, UPPER
from slopecheck.model.printing import printed_bounds, printed_factor, printed_upper
from slopecheck.model.results import CheckResult
from slopecheck.report.figures.charts import bar_reach, bar_scale, bracketed_bar
from slopecheck.report.figures.drawing import Drawing
from slopecheck.report.pdf.chapters.audit_record import PrintedResidual, residuals_of

SOIL = (
    "The bounds assume associated flow (dilation angle equal to friction angle). A real frictional soil dilates less, "
    "and can be somewhat weaker."
)


@dataclass(frozen=True)
class Proof:
    """The bounds of one check."""

    bounds: str
    scale: Drawing
    bar: Drawing
    claim: str
    notes: tuple[str, ...]
    audits: dict[str, list[PrintedResidual]]  # by the bound's name


def proof_of(result: CheckResult) -> Proof | None:
    if result.bounds is None or not any(result.bracket):
        return None
    reach = bar_reach([result.factor, *result.bracket], result.required)
    claim = f"{_shown(result)} {SOIL}"
    bounds = {METHODS[method].title: each for method, each in result.methods.items() if method in (LOWER, UPPER)}
    audits = {name: residuals_of(each) for name, each in bounds.items() if each.audit}
    scale, bar = bar_scale(reach), bracketed_bar(result, reach)
    return Proof(printed_bounds(result, 3), scale, bar, claim, result.bounds.notes, audits)


def _shown(result: CheckResult) -> str:
    (lower, upper), required = result.bracket, result.required
    stands = f"an admissible stress field at F = {printed_factor(lower)}"
    fails = f"a failure mechanism at F = {printed_upper(upper)}"
    if result.bounds and result.bounds.proved:
        return (
            f"Limit analysis finds {stands}. This proves that no mechanism of any shape is below the required factor."
        )
    if upper and upper < required:
        return f"Limit analysis finds {fails}. This proves that the section's true factor is below the required one."
    found = " and ".join(text for text, bound in ((stands, lower), (fails, upper)) if bound)
    if lower and lower >= required:
        return f"Limit analysis finds {found}. It needs the assumptions below, so it cannot overrule the slices."
    return f"Limit analysis finds {found}. This neither proves nor disproves the required factor."
