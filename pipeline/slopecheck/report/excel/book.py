"""Writes calculations.xlsx, in volumes where one file would be too large to write or to open."""

import datetime
import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from xlsxwriter import Workbook

from slopecheck.audit.site import Site
from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check, checks_of
from slopecheck.model.fields import Field
from slopecheck.model.project import Project
from slopecheck.model.provenance import Provenance
from slopecheck.model.results import CheckResult, Results
from slopecheck.report.excel import list_sheets
from slopecheck.report.excel.check_sheet import write_check
from slopecheck.report.excel.sheet_writer import FONT, Page, formats_of
from slopecheck.report.excel.summary_sheet import Place, summary
from slopecheck.report.numbering import check_number
from slopecheck.report.plot import check_picture
from slopecheck.report.slice_table.slice_columns import SliceColumn

Detail = tuple[CheckResult, Mapping[str, Field]]  # a check in full, and its fields

VOLUME = 1_000_000  # cells, about
LIST = 50_000  # rows of one sheet of inputs or methods


@dataclass(frozen=True)
class CheckSheet:
    """A sheet still to be written: its name, its size in cells, and the function that writes it."""

    name: str
    cells: int  # an estimate
    write: Callable[[Page], Sequence[SliceColumn] | None]  # gives any columns that the symbols must explain


def write_calculations(
    folder: Path, project: Project, results: Results, detail: Callable[[int], Detail], provenance: Provenance
) -> list[Path]:
    """Writes the volumes, and returns their paths in order.

    `results` holds each check in brief, and `detail` loads one in full.
    """
    checks = [
        CheckSheet(
            _sheet_name(project, place, result),
            _cells(check, result),
            partial(_write_check, place, check, detail),
        )
        for place, (check, result) in enumerate(zip(checks_of(project), results.checks, strict=True))
    ]
    volumes = _bound([*_lists(project, results), *checks])
    names = ["calculations.xlsx", *(f"calculations-{number}.xlsx" for number in range(2, len(volumes) + 1))]
    files = {sheet.name: name for name, volume in zip(names[1:], volumes[1:], strict=True) for sheet in volume}
    places = [Place(files.get(sheet.name, ""), sheet.name) for sheet in checks]
    volumes[0].insert(0, CheckSheet("Summary", 0, lambda page: summary(page, results, places)))
    for name, volume in zip(names, volumes, strict=True):
        _write_volume(folder / name, volume, project, provenance)
        gc.collect()  # a workbook is full of cycles, and the next would otherwise be built on top of it
    return [folder / name for name in names]


def _lists(project: Project, results: Results) -> Iterator[CheckSheet]:
    for number, start in enumerate(range(0, len(project.entries), LIST), start=1):
        entries = project.entries[start : start + LIST]
        yield CheckSheet(_numbered("Inputs", number), 6 * len(entries), partial(list_sheets.inputs, entries=entries))
    if project.defaults:
        yield CheckSheet("Defaults", 3 * len(project.defaults), list_sheets.defaults)
    per_sheet = LIST // len(METHODS)
    for number, start in enumerate(range(0, len(results.checks), per_sheet), start=1):
        some = results.checks[start : start + per_sheet]
        methods, audit = (
            partial(each, checks=some, first_place=start) for each in (list_sheets.methods, list_sheets.audit)
        )
        yield CheckSheet(_numbered("Methods", number), 11 * len(METHODS) * len(some), methods)
        yield CheckSheet(_numbered("Audit", number), 40 * len(some), audit)
    if results.studies:
        yield CheckSheet("Studies", 0, lambda page: list_sheets.studies(page, results.studies))
    if results.fields:
        yield CheckSheet("Fields", 0, lambda page: list_sheets.fields(page, results))


def _numbered(name: str, number: int) -> str:
    return name if number == 1 else f"{name} {number}"


def _sheet_name(project: Project, place: int, result: CheckResult) -> str:
    """The name of a check's sheet. The number makes it unique. Excel takes 31 characters, and refuses some."""
    name = f"{result.section[:10]} {result.case}" if len(project.sections) > 1 else result.case
    words = "".join(c if c.isalnum() and ord(c) < 0x10000 else " " for c in name)
    return " ".join(f"{check_number(place)} {words}".split())[:29].rstrip() + f" {result.face[0].upper()}"


def _cells(check: Check, result: CheckResult) -> int:
    tables_of_slices = sum(METHODS[method].uses_slices for method in result.methods) * (3 if check.is_staged else 1)
    return 27 * tables_of_slices * (check.slices + 15)


def _bound(sheets: Sequence[CheckSheet]) -> list[list[CheckSheet]]:
    volumes: list[list[CheckSheet]] = [[]]
    room = VOLUME
    for sheet in sheets:
        if volumes[-1] and sheet.cells > room:
            volumes.append([])
            room = VOLUME
        volumes[-1].append(sheet)
        room -= sheet.cells
    return volumes


def _write_volume(path: Path, sheets: Sequence[CheckSheet], project: Project, provenance: Provenance) -> None:
    block = project.title_block
    # Dated by the workbook and not by the clock, so that the same input gives the same bytes.
    created = datetime.datetime.combine(block.date or datetime.date(2000, 1, 1), datetime.time())
    with Workbook(path, {"nan_inf_to_errors": True, "default_format_properties": FONT}) as book:
        book.set_properties({"title": block.title, "author": block.prepared_by, "created": created})
        formats = formats_of(book)
        columns: dict[SliceColumn, None] = {}
        for sheet in sheets:
            columns |= dict.fromkeys(sheet.write(Page(book, formats, sheet.name, project, provenance)) or ())
        if columns:
            list_sheets.symbols(Page(book, formats, "Symbols", project, provenance), columns)


def _write_check(place: int, check: Check, detail: Callable[[int], Detail], page: Page) -> list[SliceColumn]:
    result, fields = detail(place)
    picture = check_picture(check, result, fields, page.project.boreholes_of(check.section.name))
    return write_check(page, place, Site(check, fields), result, picture)
