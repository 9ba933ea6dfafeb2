"""The Studies sheet."""

import math
import re
from dataclasses import replace
from typing import assert_never, cast

from slopecheck.model.checks import Check, case_checks
from slopecheck.model.project import Project
from slopecheck.model.studies import Record, Study, StudyType
from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.cells.slopes import slope_degrees
from slopecheck.workbook.cells.values import text_of
from slopecheck.workbook.quantities import SLOPE
from slopecheck.workbook.schema import STUDIES
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.sheets.parameters import read_parameter
from slopecheck.workbook.sheets.project_sheet import inside_project
from slopecheck.workbook.validation.influence import fault_at, obstacle, scatter_fault
from slopecheck.workbook.words import listed

_RANGE = ("from", "to")
# The columns that each type needs, and those that it may have.
COLUMNS_OF: dict[StudyType, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "sweep": (("parameter", *_RANGE), ("target", "berm_height")),
    "solve": (("parameter", *_RANGE), ("target", "berm_height")),
    "reliability": ((), ()),
    "monte-carlo": ((), ("samples",)),
    "newmark": (("record",), ("record_scale",)),
}
_FLAT = 8  # degrees. A range that is all below this is more likely a run for each unit of rise


def read_studies(rows: list[Row], project: Project, sound: list[Check], draft: Draft) -> tuple[Study, ...]:
    names = Names[Study]("study", (STUDIES,), draft.log)
    sections = {section.name: section for section in project.sections}
    built = {(check.case.name, check.section.name) for check in sound}
    for row in rows:
        named = names.define(row, "study")
        _require_columns(row)
        case = draft.cases.find(row, "case", row.text("case"))
        section = _section(row, case.value.sections, draft) if case and case.value else ""
        if named and case and case.value and (case.name, section) in built and not (row.broken or case.row.broken):
            named.value = _study(row, case_checks(project, sections[section], case.value), draft)
    return names.values()


def _require_columns(row: Row) -> None:
    if (kind := _type(row)) is None:
        return
    needed, optional = COLUMNS_OF[kind]
    for key in needed:
        row.need(key, f"A {kind} study needs {listed(map(row.heading, needed))}.")
    for key in [key for key in row.values if key not in ("study", "case", "section", "type", *needed, *optional)]:
        row.forbid(key, f"has no meaning for a {kind} study")


def _type(row: Row) -> StudyType | None:
    """The study's type, or None if the cell is blank or was refused."""
    return cast(StudyType, row.text("type")) or None


def _section(row: Row, sections: tuple[str, ...], draft: Draft) -> str:
    if not row.has("section"):
        if len(sections) > 1:
            row.need("section", f"The case has several sections. Choose from {listed(sections)}.")
        return sections[0] if len(sections) == 1 else ""
    named = draft.sections.find(row, "section", row.text("section"))
    if named and named.name not in sections:
        row.error("section", f"The case does not check section {named.name}. Use {listed(sections, 'or')}.")
    return named.name if named else ""


def _study(row: Row, checks: tuple[Check, ...], draft: Draft) -> Study | None:
    match kind := _type(row):
        case "reliability" | "monte-carlo":
            return _of_scatter(row, kind, checks[0])
        case "sweep" | "solve":
            return _over_a_range(row, kind, checks, draft)
        case "newmark":
            return _newmark(row, checks[0], draft)
        case None:
            return None
        case _:
            assert_never(kind)


def _of_scatter(row: Row, kind: StudyType, check: Check) -> Study:
    if fault := scatter_fault(check, kind):
        row.error("type", fault)
    samples = row.figure("samples")
    if kind == "monte-carlo":
        row.assume(f"Study {row.text('study')}", "samples")
    return Study(
        row.text("study"), kind, check.case.name, check.section.name, samples=int(samples) if samples else None
    )


def _newmark(row: Row, check: Check, draft: Draft) -> Study | None:
    """A record that is a file has no points yet: they are read with the rest of the project's folder."""
    name = row.text("record")
    if draft.records.get(name) or not re.search(r"\.\w+$", name):
        named = draft.records.find(row, "record", name)
        record = named.value if named else None
    else:
        record = Record(inside_project(row, "record", "quake.AT2"))
    study = Study(row.text("study"), "newmark", check.case.name, check.section.name)
    return replace(study, record=record, record_scale=row.figure("record_scale")) if record and not row.broken else None


def _over_a_range(row: Row, kind: StudyType, checks: tuple[Check, ...], draft: Draft) -> Study | None:
    check = checks[0]
    name, case, section = row.text("study"), check.case.name, check.section.name
    varied = read_parameter(row, check, draft)
    if varied is None:
        return None
    parameter = varied.parameter
    if reason := obstacle(parameter, checks):
        row.error("parameter", f"{parameter.label} cannot be studied in case {case}: {reason}.")
        return None
    for key in _RANGE:
        row.read(key, varied.column)
        if (value := row.figure(key)) is not None and (fault := fault_at(parameter, value, check)):
            row.error(key, f"{parameter.label} cannot be {value:g}. {fault}")
    if varied.column.quantity is SLOPE and not row.broken:
        _question_slope(row)
    if not row.broken and row.figure("from") == row.figure("to"):
        row.error("to", "To is the same as From. Give a range.")
    if parameter.attribute == "berm_width":
        row.assume(f"Study {name}", "berm_height")
    else:
        row.forbid("berm_height", "belongs only with Face: Berm width")
    if row.broken:
        return None
    if kind == "solve":
        row.assume(f"Study {name}", "target", f"{check.case.required:g}, the case's Required")
    start, stop = sorted(row.figures(*_RANGE))
    target, berm_height = row.figure("target"), row.figure("berm_height")
    return Study(name, kind, case, section, parameter, start, stop, target, berm_height)


def _question_slope(row: Row) -> None:
    typed = {key: row.cells[key].clock or text_of(row.cells[key]) for key in _RANGE}
    for key, text in typed.items():
        [degrees] = row.figures(key)
        if slope_degrees(text) and not re.search(r"[vh]|^1\D*[:/]|in|on", text.lower()):
            run = f"{1 / math.tan(math.radians(degrees)):.4g}"
            message = f"{text} is read as 1V:{run}H, which is {degrees:.1f}°. If {run}V:1H is meant, type that."
            row.warn(key, message, "slope-ratio")
    low, high = sorted(row.figures(*_RANGE))
    if high < _FLAT and all(readings(typed[key])[0][:1] == row.figures(key) for key in _RANGE):
        message = (
            f"An Inclination of {low:g}° to {high:g}° is almost horizontal. "
            f"For slopes, type 1V:{low:g}H and 1V:{high:g}H."
        )
        row.warn("from", message, "implausible")
