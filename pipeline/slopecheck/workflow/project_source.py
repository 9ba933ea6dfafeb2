"""All that is read from a project's folder, read once."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import TypeVar

from slopecheck.model.checks import checks_of
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.model.provenance import Provenance
from slopecheck.model.sections import Section
from slopecheck.model.units import SI, Units
from slopecheck.record.changes import Printed, changes, printed_inputs
from slopecheck.record.digests import digest, this_program
from slopecheck.record.revisions import Issue, issues_of
from slopecheck.report.pdf.enclosures import Enclosure, load_enclosures
from slopecheck.report.pdf.style import Style, load_style
from slopecheck.seepage.make_field import field_input
from slopecheck.workbook.opening import find_workbook, read_bytes
from slopecheck.workbook.reader import FaultyWorkbook, parse_project
from slopecheck.workbook.record_files import with_records
from slopecheck.workbook.saved_as import with_other_workbooks

T = TypeVar("T")

UNREAD_UNITS = replace(SI, length="as typed")  # for the scales of a drawing


@dataclass(frozen=True)
class ProjectSource:
    name: str  # of the workbook
    workbook: bytes
    project: Project
    style: Style
    enclosures: tuple[Enclosure, ...]
    issues: tuple[Issue, ...]
    records: tuple[Enclosure, ...] = ()  # of earthquakes

    @property
    def files(self) -> tuple[Enclosure, ...]:
        """Every file that the workbook names."""
        return (*self.enclosures, *self.records)

    @property
    def inputs(self) -> Printed:
        """What an issue records of the input, so that a later report can list the changes."""
        named = {passage.picture for passage in self.project.passages} | {file.path for file in self.records}
        files = {f"File {file.path}: SHA-256": file.digest[:12] for file in self.files if file.path in named}
        return printed_inputs(self.project) | files

    def provenance(self, *, issued: bool) -> Provenance:
        program = this_program()
        return Provenance(
            self.name,
            digest(self.workbook),
            program.version,
            program.sha256,
            tuple(program.libraries.items()),
            issued,
            tuple(issue.revision for issue in self.issues),
            changes(self.issues[-1].inputs, self.inputs) if self.issues else (),
        )


@dataclass(frozen=True)
class Salvage:
    """What was built from a workbook, even if a run would refuse it."""

    workbook: bytes = b""
    units: Units = UNREAD_UNITS
    sections: tuple[Section, ...] = ()
    files: tuple[str, ...] = ()  # that it names, whether or not they are there
    title: str = ""


class FaultySource(InputError):
    """An InputError that carries what can still be drawn."""

    salvage = Salvage()


def read_source(path: Path, workbook: bytes | None = None) -> ProjectSource:
    """From a workbook or its folder. Raises InputError with every problem that would stop a run.

    `workbook` is read in place of the file's own bytes.
    """
    file = find_workbook(path)
    workbook = workbook or read_bytes(file)
    problems: dict[Problem, None] = {}
    try:
        project = built = parse_project(workbook)
        title_block, passages, checks = project.title_block, project.passages, list(checks_of(project))
    except FaultyWorkbook as error:
        project, title_block, passages, checks = None, error.title_block, error.passages, list(error.checks)
        assert error.draft is not None
        built, problems = replace(error.draft.project(), passages=passages), dict.fromkeys(error.problems)
    except InputError as error:
        raise _faulty(error.problems, Salvage(workbook)) from None

    def attempt(read: Callable[[], T], otherwise: T) -> T:
        try:
            return read()
        except InputError as error:
            problems.update(dict.fromkeys(error.problems))
            return otherwise

    for check in checks:
        for water in check.fields:
            attempt(partial(field_input, check, water), None)
    style = attempt(partial(load_style, file.parent, title_block), Style())
    enclosures: tuple[Enclosure, ...] = attempt(partial(load_enclosures, file.parent, title_block, passages), ())
    issues: tuple[Issue, ...] = attempt(partial(issues_of, file.parent), ())
    records: dict[str, bytes] = {}
    if project:
        project, records = attempt(partial(with_records, project, file.parent), (project, records))
    if problems or project is None:
        raise _faulty(problems, Salvage(workbook, built.units, built.sections, _named_files(built), title_block.title))
    if path.is_dir():
        project = with_other_workbooks(project, file, parse_project)
    return ProjectSource(
        file.name, workbook, project, style, enclosures, issues, tuple(starmap(Enclosure, records.items()))
    )


def _named_files(project: Project) -> tuple[str, ...]:
    records = (study.record.name for study in project.studies if study.record)
    return tuple(filter(None, (project.title_block.logo, *(each.picture for each in project.passages), *records)))


def _faulty(problems: Iterable[Problem], salvage: Salvage) -> FaultySource:
    error = FaultySource(problems)
    error.salvage = salvage
    return error
