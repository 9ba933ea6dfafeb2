"""Duncan's Taylor series: each uncertain input is moved one standard deviation each way."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import NormalDist

from slopecheck.design.studies.factor_curve import concluded, lowest_factor
from slopecheck.mechanics.water import Fields
from slopecheck.model.checks import Check
from slopecheck.model.results import Finding, StudyResult, Variable
from slopecheck.model.scatter import correlated_pairs, uncertain_inputs
from slopecheck.model.studies import Study
from slopecheck.model.variation import varied

NO_SCATTER = "No input with a standard deviation changes the factor."


def reliability(study: Study, checks: Sequence[Check], fields: Fields) -> StudyResult:
    result, checks = at_the_means(study, checks, fields)
    inputs, variables, changes = uncertain_inputs(checks[0]), [], []
    for each in inputs:
        # An input cannot pass its limits. The slope of F is then taken over the shorter step.
        ends = max(each.mean - each.sd, each.limits[0]), min(each.mean + each.sd, each.limits[1])
        below, above = (lowest_factor([varied(c, each.parameter, end) for c in checks], fields) for end in ends)
        if below is None or above is None or result.factor is None:
            return replace(
                result, reason=f"The governing method has no solution when {each.parameter.label} is varied."
            )
        variables.append(Variable(each.parameter.label, each.parameter.unit, each.mean, each.sd, below, above, 0.0))
        changes.append((above - below) / (ends[1] - ends[0]) * each.sd)

    variance = sum(change**2 for change in changes)
    variance += sum(2 * rho * changes[c] * changes[phi] for c, phi, rho in correlated_pairs(inputs))
    if result.factor is None or variance < 1e-12:
        return replace(result, reason=NO_SCATTER)
    index = lognormal_index(result.factor, math.sqrt(variance))
    shared = with_shares(variables, changes)
    return replace(
        result, value=index, variables=shared, sd_factor=math.sqrt(variance), probability=NormalDist().cdf(-index)
    )


def at_the_means(study: Study, checks: Sequence[Check], fields: Fields) -> tuple[StudyResult, Sequence[Check]]:
    """The study's result so far, and its checks with no partial factors."""
    result = StudyResult(study.name, study.type, study.section, study.case, None)
    if checks[0].partial_factors:
        note = Finding("study-unfactored", "The study leaves out the partial factors, and takes each value as a mean.")
        result = replace(result, warnings=(note,))
        checks = [replace(check, case=replace(check.case, standard=None)) for check in checks]
    return concluded(result, checks, fields), checks


def lognormal_index(mean: float, sd: float) -> float:
    spread = math.log(1 + (sd / mean) ** 2)
    return (math.log(mean) - spread / 2) / math.sqrt(spread)


def with_shares(variables: Sequence[Variable], changes: Sequence[float]) -> tuple[Variable, ...]:
    """The variables by their share of the variance, from the change in F over one standard deviation of each."""
    total = sum(change**2 for change in changes)
    shared = (replace(each, share=change**2 / total) for each, change in zip(variables, changes, strict=True))
    return tuple(sorted(shared, key=lambda variable: -variable.share))
