"""Sweeps, solved values and reliability."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import assert_never

from slopecheck.model.checks import study_checks
from slopecheck.model.fields import Field
from slopecheck.model.printing import printed_factor
from slopecheck.model.project import Project
from slopecheck.model.reshaping import berm_height_of
from slopecheck.model.results import StudyResult
from slopecheck.model.studies import Study
from slopecheck.model.variation import varied
from slopecheck.report.figures.charts import study_chart, tornado
from slopecheck.report.figures.drawing import THIRD, Drawing
from slopecheck.report.figures.section_figures import study_drawing
from slopecheck.report.pdf.chapters.listed_check import fields_of
from slopecheck.report.pdf.chapters.outcome import surface_text
from slopecheck.report.pdf.measured_tables import Table, number, row, table
from slopecheck.report.pdf.wording import found, given, points, required, rounded, with_unit

TAYLOR_SERIES = "Each uncertain input is moved one standard deviation each way, with a fresh search (Duncan 2000)."


@dataclass(frozen=True)
class StudyPart:
    """The content of one study: its question, answer, figures and tables."""

    number: str
    result: StudyResult
    question: str
    answer: str
    chart: Drawing | None
    values: Table | None
    drawing: Drawing | None = None  # of a solve: the section at the solved value
    numbers: tuple[tuple[str, str], ...] = ()  # of what that shows


def study_part(
    label: str, project: Project, study: Study, result: StudyResult, fields: Mapping[tuple[str, str], Field]
) -> StudyPart:
    match study.type:
        case "reliability":
            return StudyPart(label, result, TAYLOR_SERIES, _reliability(result), tornado(result), _variables(result))
        case "sweep" | "solve":
            return _over_a_range(label, project, study, result, fields)
        case _:
            assert_never(study.type)


def _over_a_range(
    label: str, project: Project, study: Study, result: StudyResult, fields: Mapping[tuple[str, str], Field]
) -> StudyPart:
    parameter = study.parameter
    assert parameter is not None
    unit = parameter.unit
    span = f"from {given(study.start)} to {with_unit(given(study.stop), unit)}"
    question = f"{parameter.label} is varied {span}, with a fresh search at each value."
    if parameter.attribute == "berm_width":
        height = f"{given(study.berm_height)} {project.units.length}" if study.berm_height else "a third of the face's"
        question += f" The berm's height is {height}."
    if parameter.attribute in ("inclination", "berm_width"):
        question += " Strata, loads and reinforcement stay where they are."
    at = f"{parameter.label} = {with_unit(given(result.value), unit)}"
    answer = f"F = {printed_factor(result.factor)} at {at}"
    answer = (
        f"The lowest factor is {answer}.{_crossings(result, unit)}"
        if study.type == "sweep"
        else f"{answer}, for a target of {given(result.target)}."
    )
    chart = study_chart(result, parameter.label + (f" ({unit})" if unit else ""))
    rows = (
        row(given(each.value), printed_factor(each.factor), kind="governs" if each.value == result.value else "")
        for each in result.points
    )
    values = table([number("Value", unit), number("F")], rows, THIRD)
    if result.value is None or study.type == "sweep":
        return StudyPart(label, result, question, result.reason or answer, chart, values)

    before = next(check for check in study_checks(project, study) if check.face == result.face)
    check, length = varied(before, parameter, result.value, study.berm_height), project.units.length
    was = before.section.ground if before.section.ground != check.section.ground else ()
    numbers = [("New ground", f"Points x, y ({length}): {points(check.section.ground, 3)}")] if was else []
    if parameter.attribute == "berm_width":
        answer += f" The berm is {rounded(berm_height_of(before, study.berm_height))} {length} high."
    numbers += [("Critical surface", surface_text(result.surface, length))] if result.surface else []
    drawing = study_drawing(check, fields_of(check, fields), result.surface, result.factor, was)
    return StudyPart(label, result, question, answer, chart, values, drawing, tuple(numbers))


def _crossings(sweep: StudyResult, unit: str) -> str:
    """Where a sweep passes the required factor, as a further sentence."""
    solved = [(each.value, each.factor) for each in sweep.points if each.factor is not None]
    if not (target := sweep.target) or not solved:
        return ""
    steps = [
        f"between {given(start)} and {with_unit(given(end), unit)}"
        for (start, before), (end, after) in pairwise(solved)
        if (before < target) != (after < target)
    ]
    if steps:
        return f" F crosses the required {required(target)} {' and '.join(steps)}."
    return (
        f" No factor that was found {'meets' if solved[0][1] < target else 'is below'} the required {required(target)}."
    )


def _reliability(result: StudyResult) -> str:
    if result.value is None or result.probability is None:
        return result.reason or ""
    chance = f"{result.probability:.1e}" if result.probability < 1e-4 else f"{found(100 * result.probability, 3)}%"
    index, factor = printed_factor(result.value, 2), printed_factor(result.factor)
    return (
        f"The lognormal reliability index is {index}, and the probability of failure {chance}. "
        f"F = {factor} at the mean values, with a standard deviation of {found(result.sd_factor, 3)}."
    )


def _variables(result: StudyResult) -> Table | None:
    rows = (
        row(
            *(each.label, each.unit, given(each.mean), given(each.sd)),
            *(printed_factor(each.factor_below), printed_factor(each.factor_above), f"{100 * each.share:.1f}"),
        )
        for each in result.variables
    )
    factors = number("F, one SD lower"), number("F, one SD higher"), number("Share of variance", "%")
    return table(["Input", "Unit", number("Mean"), number("SD"), *factors], rows)
