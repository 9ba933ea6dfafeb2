"""The sheets that only list things: inputs, methods, the audit, studies, fields and symbols."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import assert_never

from slopecheck.model.catalogue import METHODS
from slopecheck.model.printing import printed_result, sampled_chance
from slopecheck.model.project import Entry
from slopecheck.model.results import CheckResult, Results, Sampling, StudyResult
from slopecheck.report.excel.sheet_wording import outcome, residual_in_words, rounded_down
from slopecheck.report.excel.sheet_writer import Cell, Page, SheetHeading, flat
from slopecheck.report.numbering import check_number
from slopecheck.report.slice_table.printed_table import unit_of
from slopecheck.report.slice_table.slice_columns import SliceColumn

FACTOR = "0.000"
CHECK = (SheetHeading("No.", 8), SheetHeading("Section", 18), SheetHeading("Case", 24), SheetHeading("Face", 8))

StudyRow = tuple[Cell, Cell, Cell, Cell, Cell]  # what it is, its value and unit, the factor, and a remark


def inputs(page: Page, entries: Sequence[Entry]) -> None:
    page.title("Inputs, as they were understood")
    headings = ("Sheet", 15), ("Cell", 8), ("Row", 38), ("Column", 24), ("Value", 30), ("Unit", 9)
    rows = ((each.sheet, each.cell, each.row, each.column, each.value, each.unit) for each in entries)
    last = page.table(1, [SheetHeading(*each) for each in headings], rows)
    page.sheet.autofilter(1, 0, last - 1, len(headings) - 1)


def defaults(page: Page) -> None:
    page.title("Blank cells, and what was assumed for them")
    headings = SheetHeading("For", 34), SheetHeading("Item", 26), SheetHeading("Assumed", 66)
    page.table(1, headings, ((each.subject, each.item, each.value) for each in page.project.defaults))


def methods(page: Page, checks: Sequence[CheckResult], first_place: int) -> None:
    page.title("Every method on every check")
    headings = (
        *CHECK,
        SheetHeading("Method", 26),
        SheetHeading("Group", 12),
        SheetHeading("Required", 9, FACTOR),
        SheetHeading("Lowest", 8, FACTOR),
        SheetHeading("On governing", 10, FACTOR),
        SheetHeading("Audit", 8),
        SheetHeading("Outcome", 120),
    )
    notes: dict[str, int] = {}
    rows = [
        (check_number(place), check.section, check.case, check.face, *_method_row(check, method, notes))
        for place, check in enumerate(checks, start=first_place)
        for method in check.methods
    ]
    row = page.table(1, headings, rows)
    page.sheet.autofilter(1, 0, row - 1, len(headings) - 1)
    row += 1
    for reason, number in notes.items():
        row = page.paragraph(row, range(len(headings)), sum(page.widths), f"Note {number}. {reason}")


def _method_row(check: CheckResult, method: str, notes: dict[str, int]) -> Sequence[Cell]:
    """A reason is long, and is often the same from check to check, so it joins the notes."""
    found = check.methods[method]
    broken = [f"{each.name}: {residual_in_words(each)}." for each in found.audit if not each.holds]
    audit = "FAILS" if broken else "holds" if found.audit else ""
    note = [f"Note {notes.setdefault(found.reason, len(notes) + 1)}."] if found.reason else []
    lowest = None if found.factor is None else float(printed_result(method, found.factor))
    factors = check.required, lowest, rounded_down(found.on_governing)
    return (
        METHODS[method].title,
        METHODS[method].group,
        *factors,
        audit,
        " ".join([outcome(check, method), *note, *broken]),
    )


def audit(page: Page, checks: Sequence[CheckResult], first_place: int) -> None:
    page.title("The audit of each governing method")
    headings = SheetHeading("No.", 8), SheetHeading("Method", 22), SheetHeading("Test", 50), SheetHeading("Result", 52)
    rows = (
        (
            check_number(place),
            METHODS[check.governing].title,
            each.name,
            f"{'Holds' if each.holds else 'FAILS'}: {residual_in_words(each)}",
        )
        for place, check in enumerate(checks, start=first_place)
        for each in check.methods[check.governing].audit
    )
    row = page.table(1, headings, rows)
    page.text(
        row + 1,
        0,
        "Separate code tests each result against statics and the input. Each test shows its largest error.",
        "left",
    )


def studies(page: Page, results: Sequence[StudyResult]) -> None:
    page.title("Studies")
    headings = (
        SheetHeading("Study", 28),
        SheetHeading("Section", 16),
        SheetHeading("Case", 24),
        SheetHeading("Item", 44),
        SheetHeading("Value", 12, "General"),
        SheetHeading("Unit", 9),
        SheetHeading("Factor", 9, FACTOR),
        SheetHeading("Remark", 60),
    )
    rows = ((each.study, each.section, each.case, *row) for each in results for row in _study_rows(page, each))
    page.table(1, headings, rows)


def _study_rows(page: Page, result: StudyResult) -> Iterator[StudyRow]:
    remark = " ".join(filter(None, [result.reason, *(warning.message for warning in result.warnings)]))
    match result.type:
        case "reliability":
            return _reliability_rows(result, remark)
        case "monte-carlo":
            return chain(_reliability_rows(result, remark), _sampling_rows(result.sampling) if result.sampling else ())
        case "newmark":
            return _sliding_rows(result, page.project.units.length, remark)
        case "sweep":
            return _range_rows(page, result, "at the lowest factor", remark)
        case "solve":
            return _range_rows(page, result, f"for a factor of {result.target:g}", remark)
        case _:
            assert_never(result.type)


def _reliability_rows(result: StudyResult, remark: str) -> Iterator[StudyRow]:
    yield "Reliability index, lognormal", result.value, "", rounded_down(result.factor), remark
    yield "Standard deviation of the factor", result.sd_factor, "", None, ""
    yield (
        "Probability of failure",
        result.probability,
        "",
        None,
        sampled_chance(result.sampling) if result.sampling else "",
    )
    for each in result.variables:
        share = f"{each.share:.1%} of the variance"
        yield f"{each.label}, one SD below", each.mean - each.sd, each.unit, rounded_down(each.factor_below), share
        yield f"{each.label}, one SD above", each.mean + each.sd, each.unit, rounded_down(each.factor_above), ""


def _sampling_rows(sampling: Sampling) -> Iterator[StudyRow]:
    yield "Mean factor of the samples", None, "", rounded_down(sampling.mean_factor), ""
    for place, (start, count) in enumerate(zip(sampling.edges, sampling.counts, strict=False), start=1):
        end = f"to {sampling.edges[place]:g}" if place < len(sampling.counts) else "up"
        yield f"Samples with a factor from {start:g} {end}", count, "", None, ""


def _sliding_rows(result: StudyResult, length: str, remark: str) -> Iterator[StudyRow]:
    yield "Yield coefficient", result.ky, "g", rounded_down(result.factor), remark
    for each in result.sliding:
        yield f"Displacement, {'reversed' if each.reversed else 'as recorded'}", each.displacement, length, None, ""


def _range_rows(page: Page, result: StudyResult, sought: str, remark: str) -> Iterator[StudyRow]:
    parameter = next(study.parameter for study in page.project.studies if study.name == result.study)
    assert parameter is not None
    yield f"{parameter.label}, {sought}", result.value, parameter.unit, rounded_down(result.factor), remark
    for point in result.points:
        yield f"{parameter.label}, tried", point.value, parameter.unit, rounded_down(point.factor), ""


def fields(page: Page, results: Results) -> None:
    length, flows = page.project.units.length, ("Flow", "Inflow", "Outflow", "Finer mesh")
    page.title("Seepage solutions")
    headings = (
        SheetHeading("Section", 16),
        SheetHeading("Field", 26),
        *(SheetHeading(f"{text} ({length}³/s per {length})", 12, "0.000E+00") for text in flows),
        *(SheetHeading(text, 10, "0") for text in ("Elements", "Finer elements", "Iterations")),
        SheetHeading("Converged", 13),
        SheetHeading("Exit gradient", 9, "0.000"),
        *(SheetHeading(f"Exit {axis} ({length})", 11, "0.000") for axis in "xy"),
    )
    rows = (
        (
            *(each.section, each.field, each.flow, each.inflow, each.outflow, each.finer_flow),
            *(each.elements, each.finer_elements, each.iterations, "yes" if each.converged else "NO"),
            *(each.exit_gradient, *(each.exit_point or (None, None))),
        )
        for each in results.fields
    )
    row = page.table(1, headings, rows)
    page.text(row + 1, 0, f"Flows are per {length} length of slope, with Permeability in {length}/s.", "left")


def symbols(page: Page, columns: Iterable[SliceColumn]) -> None:
    page.title("Symbols of the slice tables")
    by_meaning: dict[str, SliceColumn] = {}
    for column in columns:
        by_meaning.setdefault(column.meaning, column)
    rows = [(flat(c.symbol), unit_of(c.dimension, page.project.units), flat(c.meaning)) for c in by_meaning.values()]
    row = page.table(1, (SheetHeading("Symbol", 12), SheetHeading("Unit", 12), SheetHeading("Meaning", 100)), rows)
    page.text(row + 1, 0, "Signs follow the direction of sliding, so they read the same on either face.", "left")
