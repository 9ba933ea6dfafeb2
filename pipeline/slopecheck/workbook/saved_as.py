"""The doubt that Save As leaves: a second input file beside the one that is read."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from slopecheck.model.checks import checks_of
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.workbook.opening import WORKBOOKS, read_bytes

CODE = "two-workbooks"
_NEVER_READ = ("input.xls", "input.xlsb", "input.ods", "input.fods", "input.numbers", "input.xltx", "input.xltm")

Parse = Callable[[bytes], Project]


def with_other_workbooks(project: Project, workbook: Path, parse: Parse) -> Project:
    """The project of a folder's workbook, with a warning for each other input file in the folder."""
    return replace(project, warnings=(*other_workbooks(project, workbook, parse), *project.warnings))


def other_workbooks(project: Project, workbook: Path, parse: Parse) -> Iterator[Problem]:
    """A warning for each other input file in the folder.

    One that could give another verdict stops a PASS. Dates of files are no guide to which is meant.
    """
    for other in sorted(workbook.parent.iterdir()):
        if other.name == workbook.name or not other.is_file():
            continue
        both = f"The folder holds both {workbook.name} and {other.name}. Only {workbook.name} was analysed"
        if other.name.lower() in WORKBOOKS:
            difference = _difference(project, other, parse)
            message = (
                f"{both}, and {other.name} {difference or 'asks for the same checks'}. "
                "Delete or rename the one that you do not use."
            )
            yield Problem("", "", message, CODE, review=bool(difference))
        elif other.name.lower() in _NEVER_READ:  # most often the file that the workbook was converted from
            message = f"{both}. If your latest work is in {other.name}, save it as {workbook.name}. If not, rename it."
            yield Problem("", "", message, CODE)


def _difference(project: Project, other: Path, parse: Parse) -> str:
    try:
        its = parse(read_bytes(other))
    except InputError:
        return "cannot be read, so they were not compared"
    same = set(checks_of(its)) == set(checks_of(project)) and _doubts(its) <= _doubts(project)
    return "" if same else "has different input"


def _doubts(project: Project) -> set[Problem]:
    return {warning for warning in project.warnings if warning.review}
