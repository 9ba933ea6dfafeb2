"""The question and the answer of each study."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import assert_never

from slopecheck.model.checks import Check, study_checks
from slopecheck.model.printing import printed_chance, printed_factor, sampled_chance
from slopecheck.model.project import Project
from slopecheck.model.reshaping import berm_height_of
from slopecheck.model.results import StudyResult
from slopecheck.model.studies import Study
from slopecheck.model.variation import varied
from slopecheck.report.figures.charts import study_chart, tornado
from slopecheck.report.figures.drawing import THIRD, Drawing
from slopecheck.report.figures.section_figures import study_drawing, surfaces_drawing
from slopecheck.report.figures.study_charts import histogram, record_chart, sliding_chart
from slopecheck.report.pdf.chapters.listed_check import Fields, fields_of
from slopecheck.report.pdf.chapters.outcome import surface_text
from slopecheck.report.pdf.measured_tables import Table, number, row, table
from slopecheck.report.pdf.wording import found, given, points, required, rounded, with_unit

NAMED = 4  # of the surfaces of a Monte Carlo study
TAYLOR_SERIES = "Each uncertain input is moved one standard deviation each way, with a new search (Duncan 2000)."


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
    figures: tuple[tuple[Drawing, str], ...] = ()  # each with its caption


def study_part(label: str, project: Project, study: Study, result: StudyResult, fields: Fields) -> StudyPart:
    match study.type:
        case "reliability":
            return StudyPart(label, result, TAYLOR_SERIES, _reliability(result), tornado(result), _variables(result))
        case "monte-carlo":
            return _sampled(label, project, study, result, fields)
        case "newmark":
            return _sliding(label, project, study, result, fields)
        case "sweep" | "solve":
            return _over_a_range(label, project, study, result, fields)
        case _:
            assert_never(study.type)


def _over_a_range(label: str, project: Project, study: Study, result: StudyResult, fields: Fields) -> StudyPart:
    parameter = study.parameter
    assert parameter is not None
    unit = parameter.unit
    span = f"from {given(study.start)} to {with_unit(given(study.stop), unit)}"
    question = f"{parameter.label} is varied {span}, with a new search at each value."
    if parameter.attribute == "berm_width":
        height = (
            f"{given(study.berm_height)} {project.units.length} high"
            if study.berm_height
            else "one third as high as the face"
        )
        question += f" The berm is {height}."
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

    before = _governing_check(project, study, result)
    check, length = varied(before, parameter, result.value, study.berm_height), project.units.length
    was = before.section.ground if before.section.ground != check.section.ground else ()
    numbers = [("New ground", f"Points x, y ({length}): {points(check.section.ground, 3)}")] if was else []
    if parameter.attribute == "berm_width":
        answer += f" The berm is {rounded(berm_height_of(before, study.berm_height))} {length} high."
    numbers += [("Critical surface", surface_text(result.surface, length))] if result.surface else []
    drawing = study_drawing(check, fields_of(check, fields), result.surface, result.factor, was)
    return StudyPart(label, result, question, answer, chart, values, drawing, tuple(numbers))


def _sampled(label: str, project: Project, study: Study, result: StudyResult, fields: Fields) -> StudyPart:
    question = "The uncertain inputs are drawn by Latin hypercube sampling. A sample fails if its factor is below 1."
    if (sampling := result.sampling) is None:
        return StudyPart(label, result, question, result.reason or "", None, None)
    answer = (
        f"{sampled_chance(sampling)} F = {printed_factor(result.factor)} at the mean values. Over the samples its "
        f"mean is {printed_factor(sampling.mean_factor)} and its standard deviation {found(result.sd_factor, 3)}, "
        f"so the lognormal reliability index is {printed_factor(result.value, 2)}."
    )
    check = _governing_check(project, study, result)
    names = [
        f"Lowest in {printed_chance(share)} of the samples, with F = {printed_factor(each.factor)} at the mean values"
        for each, share in zip(sampling.surfaces, sampling.shares, strict=True)
    ]
    surfaces = [each.surface for each in sampling.surfaces]
    drawing = surfaces_drawing(
        check, fields_of(check, fields), dict(zip(names[:NAMED], surfaces, strict=False)), surfaces[NAMED:]
    )
    figures = (
        (histogram(sampling), "The factors of the samples."),
        (drawing, "The critical surfaces of the samples, to scale."),
    )
    others = " The others are in results.json." * (len(surfaces) > 1)
    numbers = ((names[0], surface_text(surfaces[0], project.units.length) + others),)
    return StudyPart(label, result, question, answer, None, _variables(result), None, numbers, figures)


def _sliding(label: str, project: Project, study: Study, result: StudyResult, fields: Fields) -> StudyPart:
    assert study.record is not None
    scale, length = study.record_scale or 1.0, project.units.length
    record = tuple((time, scale * g) for time, g in study.record.points)
    scaled = f", times {given(scale)}" * (scale != 1)
    question = (
        f"The mass slides as a rigid block under the record {study.record.name}{scaled}, "
        f"whose peak is {found(max(abs(g) for _, g in record), 3)} g (Newmark 1965)."
    )
    if result.ky is None:
        return StudyPart(label, result, question, result.reason or "", None, None)
    forward, backward = (f"{found(each.displacement, 3)} {length}" for each in result.sliding)
    answer = f"The yield coefficient is {found(result.ky, 3)}. "
    answer += (
        f"The block slides {forward} under the record as it is, and {backward} with it reversed."
        if result.value
        else "The acceleration never exceeds this value, so the block does not slide."
    )
    before = _governing_check(project, study, result)
    check = replace(before, case=replace(before.case, kh=result.ky))
    end = max(each.history[-1][0] for each in result.sliding)
    figures = (
        (record_chart(record, result.ky, end), "The acceleration record."),
        (sliding_chart(result.sliding, length, end), "The horizontal displacement of the block."),
        (
            study_drawing(check, fields_of(check, fields), result.surface, result.factor),
            "The critical surface at the yield coefficient, to scale.",
        ),
    )
    numbers = (("Critical surface", surface_text(result.surface, length)),) if result.surface else ()
    return StudyPart(label, result, question, answer, None, None, None, numbers, figures)


def _governing_check(project: Project, study: Study, result: StudyResult) -> Check:
    return next(check for check in study_checks(project, study) if check.face == result.face)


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
    chance = printed_chance(result.probability)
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
