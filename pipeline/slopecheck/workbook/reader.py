"""Reads a workbook into a Project, or raises InputError with every problem found."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from itertools import chain
from pathlib import Path
from string import ascii_uppercase

from slopecheck.model.checks import Check
from slopecheck.model.commentary import Passage
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project, TitleBlock
from slopecheck.workbook import limits, schema
from slopecheck.workbook.cells.grid import Grid
from slopecheck.workbook.cells.numbers import has_decimal_comma
from slopecheck.workbook.cells.other_tabs import account_for_tabs
from slopecheck.workbook.cells.project_items import read_items
from slopecheck.workbook.cells.rows import Reading, Row, say_remarks
from slopecheck.workbook.cells.sheet_rows import read_table
from slopecheck.workbook.cells.tabs import Tabs, read_tabs
from slopecheck.workbook.cells.values import Locale
from slopecheck.workbook.cells.vocabulary import vocabulary_of
from slopecheck.workbook.cells.xlsx import Book
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.entries import item_entries, table_entries
from slopecheck.workbook.log import Log, in_order
from slopecheck.workbook.opening import find_workbook, read_bytes, within_size
from slopecheck.workbook.saved_as import with_other_workbooks
from slopecheck.workbook.sheets.cases_sheet import read_cases
from slopecheck.workbook.sheets.combinations import check_combinations, with_combinations
from slopecheck.workbook.sheets.commentary_sheets import read_boreholes, read_responses, read_text
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.envelope_sheets import read_anisotropy, read_envelopes
from slopecheck.workbook.sheets.factors_sheet import read_factors
from slopecheck.workbook.sheets.geometry_sheet import read_geometry
from slopecheck.workbook.sheets.left_out_sheet import read_left_out
from slopecheck.workbook.sheets.loads_sheet import read_loads
from slopecheck.workbook.sheets.materials_sheet import read_materials
from slopecheck.workbook.sheets.overrides_sheet import read_overrides
from slopecheck.workbook.sheets.project_sheet import UNITS, read_settings
from slopecheck.workbook.sheets.records_sheet import read_records
from slopecheck.workbook.sheets.reinforcement_sheet import read_reinforcement
from slopecheck.workbook.sheets.studies_sheet import read_studies
from slopecheck.workbook.sheets.surfaces_sheet import read_surfaces
from slopecheck.workbook.sheets.water_sheets import read_readings, read_seepage, read_water_lines
from slopecheck.workbook.standards_file import standards
from slopecheck.workbook.validation.assumptions import record_assumptions
from slopecheck.workbook.validation.check_rules import has_sound_water, sound_checks
from slopecheck.workbook.validation.doubt_scope import scoped_doubts
from slopecheck.workbook.validation.titles import question_titles
from slopecheck.workbook.validation.unused import warn_of_unused

_FEW = 10
# Each refers only to the sheets before it. Studies come last of all, since they need the checks.
_READERS = {
    schema.MATERIALS: read_materials,
    schema.ENVELOPES: read_envelopes,
    schema.ANISOTROPY: read_anisotropy,
    schema.RECORDS: read_records,
    schema.GEOMETRY: read_geometry,
    schema.WATER: read_water_lines,
    schema.PORE_PRESSURES: read_readings,
    schema.SEEPAGE: read_seepage,
    schema.LOADS: read_loads,
    schema.REINFORCEMENT: read_reinforcement,
    schema.SURFACES: read_surfaces,
    schema.CASES: read_cases,
    schema.OVERRIDES: read_overrides,
}


class FaultyWorkbook(InputError):
    """An InputError that carries what could be read in spite of the faults.

    Faults that lie outside the cells can then be listed too.
    """

    title_block = TitleBlock()
    passages: tuple[Passage, ...] = ()
    checks: Sequence[Check] = ()
    draft: Draft | None = None  # every row, with what could be built from it


def read_project(path: Path, *, as_stored: bool = False) -> Project:
    """Reads a project from a workbook, or from a project's folder."""
    workbook = find_workbook(path)
    project = parse_project(read_bytes(workbook), as_stored=as_stored)
    return with_other_workbooks(project, workbook, parse_project) if path.is_dir() else project


def parse_project(data: bytes, *, as_stored: bool = False) -> Project:
    """The workbook as the engineer sees it, or with `as_stored` as release 0.1.0 read it.

    One that only the second way can read must still open. It is read that way, and each error becomes a doubt.
    """
    tabs = read_tabs(Book(within_size(data)))
    try:
        return _project(tabs, as_stored=as_stored)
    except InputError as error:
        if as_stored:
            raise
        as_seen = error.with_traceback(None)
    try:
        return _project(tabs, as_stored=True, errors_as_seen=as_seen.problems)
    except InputError as error:  # where these are all that must be mended, the rest can wait for their doubts
        raise (error if set(error.problems) < set(as_seen.problems) else as_seen) from None


def _project(tabs: Tabs, *, as_stored: bool, errors_as_seen: Sequence[Problem] = ()) -> Project:
    log = deepcopy(tabs.log)
    grids = tabs.grids if as_stored else {sheet: grid.as_seen() for sheet, grid in tabs.grids.items()}
    reading = first_look(grids, log, as_stored=as_stored)
    items, tables = read_rows(grids, reading)
    factors = tables[schema.FACTORS]
    draft = Draft(read_settings(items, read_factors(factors, log)), factors, log)
    for sheet, read in _READERS.items():
        read(tables[sheet], draft)
    project = draft.project()
    checks = sound_checks(project, draft)
    studies = read_studies(tables[schema.STUDIES], project, checks, draft)
    check_combinations(draft)
    passages, responses = read_text(tables[schema.TEXT], draft), read_responses(tables[schema.RESPONSES], draft)
    responses += read_left_out(tables[schema.LEFT_OUT], draft)
    boreholes = read_boreholes(tables[schema.BOREHOLES], draft)
    _forgive_unused(tables, log)
    if log.errors:
        faulty = FaultyWorkbook(in_order(log.errors))
        faulty.title_block, faulty.checks = project.title_block, [check for check in checks if has_sound_water(check)]
        faulty.passages, faulty.draft = passages, draft
        raise faulty
    say_remarks(chain([items], *tables.values()))
    _doubt_each(errors_as_seen, tables, log)
    question_titles(items, tables, reading)
    account_for_tabs(tabs.others, items, tables, reading)
    warn_of_unused(checks, draft)
    record_assumptions(checks, draft)
    entries = (
        *item_entries(items, project.units),
        *(entry for rows in tables.values() for entry in table_entries(rows, project.units)),
    )
    warnings = in_order((*log.warnings, *scoped_doubts(checks, draft)))
    project = replace(project, studies=studies, entries=entries, defaults=log.grouped_defaults(), warnings=warnings)
    return with_combinations(replace(project, passages=passages, responses=responses, boreholes=boreholes), draft)


def _forgive_unused(tables: dict[Sheet, list[Row]], log: Log) -> None:
    """Makes warnings of the errors on each optional sheet from which no result is taken."""
    models = {row.text("strength_model") for sheet in (schema.MATERIALS, schema.OVERRIDES) for row in tables[sheet]}
    used = {sheet.name for model, sheet in schema.ON_SHEETS.items() if model in models}
    used |= {schema.RECORDS.name for row in tables[schema.STUDIES] if row.has("record")}
    for sheet in schema.OPTIONAL:
        errors = [error for error in log.errors if error.sheet == sheet]
        for error in errors[limits.ERRORS if sheet in used else 0 :]:
            del log.errors[error]
        outcome = "drawn" if sheet == schema.BOREHOLES.name else "used"
        for error in errors[: 0 if sheet in used else _FEW]:
            log.warn(
                sheet,
                error.cell,
                f"{error.message} Data on this sheet that cannot be read is not {outcome}.",
                "not-read",
            )


def _doubt_each(errors: Sequence[Problem], tables: dict[Sheet, list[Row]], log: Log) -> None:
    rows = {(sheet.name, str(row.number)): row for sheet, own in tables.items() for row in own} if errors else {}
    for error in errors:
        row = rows.get((error.sheet, error.cell.lstrip(ascii_uppercase)))
        message = (
            "The workbook is read by its stored values, and its formatting is ignored. "
            f"When it is read as displayed, it has this error: {error.message}"
        )
        log.doubt(error.sheet, error.cell, message, "as-stored", row.names if row else None)


def read_rows(grids: dict[Sheet, Grid], reading: Reading) -> tuple[Row, dict[Sheet, list[Row]]]:
    """The Project sheet's items, and the rows of each of the others."""
    log, items = reading.log, read_items(grids[schema.PROJECT], reading)
    tables = {sheet: read_table(grid, sheet, reading) for sheet, grid in grids.items() if sheet is not schema.PROJECT}
    for sheet, rows in tables.items():
        if sheet.needed and not rows and sheet.name not in log.unread:
            log.unread.add(sheet.name)
            log.error(sheet.name, "", f"The sheet is empty. Fill it in. {sheet.purpose.partition('.')[0]}.")
    return items, tables


def first_look(grids: dict[Sheet, Grid], log: Log, *, as_stored: bool) -> Reading:
    """A first look at Project, since its Units and Format say how all else is read."""
    items = read_items(grids[schema.PROJECT], Reading(Locale(as_stored=as_stored), Log()))
    if (version := items.figure("format") or 1) > limits.FORMAT:
        message = f"Format is {version:g}, and this slopecheck reads up to {limits.FORMAT}. Install a newer slopecheck."
        raise InputError([Problem(schema.PROJECT.name, items.address("format"), message)])
    values = (cell.value for grid in grids.values() for row in grid.rows.values() for cell in row.values())
    commas = any(isinstance(value, str) and has_decimal_comma(value) for value in values)
    locale = Locale(UNITS.get(items.text("units")), commas, as_stored)
    standard = standards().get(items.text("standard"))
    bare_cases = "other" in dict(standard.required) if standard else items.text("standard") not in ("", "none")
    return Reading(locale, log, vocabulary_of(grids, locale), bare_cases)
