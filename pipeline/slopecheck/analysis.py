"""From a project to its audited results. The workflow runs the same steps, with one job for each."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import assert_never

from slopecheck.audit.check_audit import audited
from slopecheck.design.run_check import run_check
from slopecheck.design.studies.factor_curve import FactorCurve
from slopecheck.design.studies.monte_carlo import monte_carlo
from slopecheck.design.studies.newmark import newmark
from slopecheck.design.studies.reliability import reliability
from slopecheck.design.studies.solve import solve
from slopecheck.design.studies.sweep import sweep
from slopecheck.design.verdict import with_audit_verdict
from slopecheck.model.checks import Check, checks_of, study_checks
from slopecheck.model.fields import Field
from slopecheck.model.project import Project
from slopecheck.model.results import CheckResult, Results, StudyResult, overall
from slopecheck.model.reviews import finding_of, reviewed, unused_responses
from slopecheck.model.studies import Study
from slopecheck.seepage.make_field import field_input, make_field


def analyse_project(project: Project) -> Results:
    made = cache(make_field)

    def fields_of(check: Check) -> dict[str, Field]:
        return {water.name: made(field_input(check, water)) for water in check.fields}

    checks = checks_of(project)
    asked = [(study, study_checks(project, study)) for study in project.studies]
    return results_of(
        project,
        [analyse_check(check, fields_of(check)) for check in checks],
        map(made, dict.fromkeys(field_input(check, water) for check in checks for water in check.fields)),
        [analyse_study(study, its_checks, fields_of(its_checks[0])) for study, its_checks in asked],
    )


def analyse_check(check: Check, fields: Mapping[str, Field]) -> CheckResult:
    """The audited result of one check. `fields` holds each of check.fields, by name."""
    return with_audit_verdict(audited(check, run_check(check, fields), fields))


def analyse_study(study: Study, checks: Sequence[Check], fields: Mapping[str, Field]) -> StudyResult:
    match study.type:
        case "sweep":
            return sweep(FactorCurve(study, checks, fields))
        case "solve":
            return solve(FactorCurve(study, checks, fields))
        case "reliability":
            return reliability(study, checks, fields)
        case "monte-carlo":
            return monte_carlo(study, checks, fields)
        case "newmark":
            return newmark(study, checks, fields)
        case _:
            assert_never(study.type)


def results_of(
    project: Project, checks: Iterable[CheckResult], fields: Iterable[Field], studies: Iterable[StudyResult]
) -> Results:
    """The results of the whole project. Each check's result takes on the workbook's doubts and responses here."""
    checks = tuple(reviewed(check, project) for check in checks)
    return Results(
        units=project.units.name,
        verdict=overall(checks),
        warnings=(*map(finding_of, project.warnings), *unused_responses(project.responses, checks)),
        checks=checks,
        fields=tuple(field.flow for field in fields if field.flow),
        studies=tuple(studies),
    )
