"""PASS, REVIEW or FAIL, and each doubt that stands in the way of a PASS."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from slopecheck.design.critical import Critical, lowest_circle, search_slices
from slopecheck.design.solvers import factor_on, rating
from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles, joined
from slopecheck.mechanics.water import Fields
from slopecheck.methods.table import SOLVERS
from slopecheck.model.catalogue import METHODS
from slopecheck.model.lines import elevation
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult, Finding, MethodResult, Verdict
from slopecheck.model.sections import ROUNDING
from slopecheck.search.circular import critical_circles
from slopecheck.search.judge import LIFTED, THINNEST, Judge, stoutness

WITNESSES = ("bishop", "janbu-corrected")  # they seldom fail to solve, so they speak for surfaces where another does
# Spencer is rigorous, and only Culmann carries uplift from a crack, so neither may be overruled in silence.
DISSENTERS = ("spencer", "culmann")
SETTLED = 0.005  # the change in F that doubling the slices may make


def verdict_of(factor: float | None, required: float, warnings: tuple[Finding, ...]) -> Verdict:
    if factor is not None and factor < required:
        return "FAIL"
    return "REVIEW" if factor is None or any(warning.review for warning in warnings) else "PASS"


def with_audit_verdict(result: CheckResult) -> CheckResult:
    """The result once its audit is known. Only the governing method's bears on the verdict."""
    failures = []
    for method, found in result.methods.items():
        if broken := [residual.name for residual in found.audit if not residual.holds]:
            message = f"The audit of {METHODS[method].title} fails on: {'; '.join(broken)}."
            failures.append(Finding("audit", message, review=method == result.governing))
    warnings = (*failures, *result.warnings)
    return replace(result, warnings=warnings, verdict=verdict_of(result.factor, result.required, warnings))


def dissent(methods: Mapping[str, MethodResult], governing: str, required: float) -> Iterator[Finding]:
    ruling = methods[governing].factor
    for method in DISSENTERS:
        other = methods.get(method)
        if (
            other
            and other.status == "ok"
            and other.factor is not None
            and other.factor < required <= (ruling or np.inf)
        ):
            message = f"{METHODS[method].title} gives {printed_factor(other.factor)}, below the required {required:g}."
            yield Finding(f"{method}-below-required", message, review=True)


def unsolved(slope: Slope, result: Critical) -> Iterator[Finding]:
    title, required = METHODS[result.governing].title, slope.check.case.required
    if result.found is None:
        yield Finding("no-solution", f"{title}, the governing method, has no solution.", review=True)
    elif result.found.factor >= required and (lowest := _lowest_witnessed(slope, result)) and lowest[0] < required:
        factor, witness = printed_factor(lowest[0]), METHODS[lowest[1]].title
        message = (
            f"{title} has no solution on a surface where {witness} gives {factor}, below the required {required:g}."
        )
        yield Finding("unsolved-surface", message, review=True)


def strengthless(result: Critical) -> Iterator[Finding]:
    """Where pore pressure exceeds the overburden no method has a factor to give, and a search would look elsewhere."""
    if count := sum(search.judge.rejected[LIFTED] for search in result.searches):
        message = (
            f"{count} trial surfaces have no strength left, or are lifted by their pore pressure. Check for uplift."
        )
        yield Finding("no-strength", message, review=True)


def confined(cut: Cut, skin: bool) -> Iterator[Finding]:
    """The model, not the soil, may have stopped the surface."""
    slope, section = cut.slope, cut.slope.check.section
    near = 2 * ROUNDING * (cut.edge_x[0, -1] - cut.edge_x[0, 0])
    if section.base is None and cut.edge_y.min() + slope.axes.y0 < section.firm_base[0][1] + near:
        message = "The critical surface reaches the assumed base. Give the section a base, at the depth of firm ground."
        yield Finding("assumed-base", message, review=True)
    if slope.check.surface is not None or skin:  # a skin slide has the same factor anywhere on its face
        return
    if slope.crack_depth and stoutness(cut)[0] < 1.05 * THINNEST:
        message = "The factor falls without limit as the crack nears the face. To leave out such wafers, give a Minimum"
        yield Finding("crack-at-face", f"{message} depth that is greater than the crack's.", review=True)
    for (x, y), end in zip(slope.ground[[0, -1]], (cut.surfaces.toe, cut.surfaces.head), strict=True):
        if abs(end[0, 0] - x) < near and y > elevation(slope.floor, x) + near:
            message = f"The critical surface reaches the edge of the section, x = {slope.axes.user_x(x):g}. Extend it."
            yield Finding("model-edge", message, review=True)


def unconverged(slope: Slope, fields: Fields) -> Iterator[Finding]:
    for water in slope.check.fields:
        if (flow := fields[water.name].flow) and not flow.converged:
            yield Finding("seepage", f"The seepage solution {water.name} did not converge.", review=True)


def coarse(factor: float, doubled: float | None, required: float) -> Iterator[Finding]:
    if doubled is None or abs(doubled / factor - 1) > SETTLED:
        outcome = "there is no solution" if doubled is None else f"the factor is {printed_factor(doubled)}"
        message = f"With twice as many slices {outcome}. Raise Slices on the Project sheet."
        yield Finding("slice-count", message, review=doubled is not None and doubled < required <= factor)


def _lowest_witnessed(slope: Slope, result: Critical) -> tuple[float, str] | None:
    """The lowest factor that a witness gives to a surface which the governing method could not solve."""
    batches = [
        batch for search in result.searches if search.method == result.governing for batch in search.judge.unsolved
    ]
    found = []
    for witness in WITNESSES:
        judge = Judge(slope, rating(SOLVERS[witness], estimate=True), search_slices(slope))
        for batch in joined([each for each in batches if isinstance(each, Circles) or witness != "bishop"]):
            judge.score(batch)
        lowest = float(judge.factors().min(initial=np.inf))
        if lowest < 1.25 * slope.check.case.required and (witness not in result.minima or slope.check.is_staged):
            # The governing search shuns what it cannot solve, so the worst of it may not have been tried.
            own = lowest_circle(judge, critical_circles([judge])[0])
            if own and factor_on(slope, result.governing, own.surface) is None:
                lowest = min(lowest, own.factor)
        found.append((lowest, witness))
    return min(found) if batches else None
