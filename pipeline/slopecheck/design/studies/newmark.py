"""The yield coefficient of a slope, and how far it slides in an earthquake as a rigid block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from slopecheck.design.studies.factor_curve import FactorCurve
from slopecheck.design.studies.solve import WINDOW, closed_in
from slopecheck.mechanics.water import Fields
from slopecheck.methods.sliding_block import sliding_history
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding, Sliding, StudyResult
from slopecheck.model.studies import Parameter, Study

KH = Parameter("case", "", "kh", "kh")
FIRST_STEP, MOST = 0.15, 2.0  # of kh
AT_YIELD = 1 + WINDOW[0]
DRAWN = 300  # points of a history
STRONG = 1.5  # g: few records have a higher peak


def newmark(study: Study, checks: Sequence[Check], fields: Fields) -> StudyResult:
    assert study.record is not None
    # With 1 required, a doubt is raised if it would lower the yield coefficient.
    at_yield = [replace(check, case=replace(check.case, required=1.0)) for check in checks]
    curve = FactorCurve(replace(study, parameter=KH, start=0.0, stop=MOST, target=1.0), at_yield, fields)
    result = _yielding(curve)
    if not (ky := result.value):
        return replace(result, value=None, reason=result.reason or "The slope slides under even the smallest kh.")
    scale, sliding = study.record_scale or 1.0, []
    for sign in (1, -1):
        record = [(time, sign * scale * g) for time, g in study.record.points]
        history = sliding_history(record, ky, checks[0].units.gravity)
        sliding.append(Sliding(sign < 0, history[-1][1], (*history[: -1 : len(history) // DRAWN + 1], history[-1])))
    peak = scale * max(abs(g) for _, g in study.record.points)
    warnings = (*result.warnings, *_findings(checks[0], peak))
    return replace(
        result, value=max(each.displacement for each in sliding), ky=ky, sliding=tuple(sliding), warnings=warnings
    )


def _yielding(curve: FactorCurve) -> StudyResult:
    """The greatest kh at which F is not below 1. 1/F is nearly linear in it, which says where to look."""
    kh, F, step = 0.0, curve(0.0), FIRST_STEP
    if F is None:
        return curve.result(None, "The governing method has no solution at kh = 0.")
    if AT_YIELD > F:
        return curve.result(None, f"F is {printed_factor(F)} with no earthquake, so the slope would not stop sliding.")
    while kh < MOST and step > 1e-4:
        further = round(min(kh + step, MOST), 6)
        if (lower := curve(further)) is None:
            step /= 2
        elif lower < AT_YIELD:
            return closed_in(curve, (further, lower), (kh, F))
        else:
            ahead = (1 - 1 / lower) * step / (1 / lower - 1 / F) if lower < F else MOST
            kh, F, step = further, lower, min(1.03 * ahead + 0.002, 0.5)
    return curve.result(
        None, f"F is still {printed_factor(F)} at kh = {kh:g}, and no greater kh gives a factor below 1."
    )


def _findings(check: Check, peak: float) -> Iterator[Finding]:
    if check.partial_factors:
        yield Finding("study-factored", "The yield coefficient is found with the case's partial factors.")
    if peak > STRONG:
        yield Finding("strong-record", f"The record's peak is {peak:.3g} g. Check that the record's unit is g.")
