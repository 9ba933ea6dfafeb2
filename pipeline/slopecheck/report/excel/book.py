"""Writes calculations.xlsx."""

from collections.abc import Callable
from pathlib import Path

from slopecheck.model.project import Project
from slopecheck.model.provenance import Provenance
from slopecheck.model.results import CheckResult, Results


def write_calculations(
    folder: Path, project: Project, results: Results, detail: Callable[[int], CheckResult], provenance: Provenance
) -> list[Path]:
    """`results` holds each check in brief, and `detail` loads one in full. Returns the volumes, in order."""
    import xlsxwriter

    path = folder / "calculations.xlsx"
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Summary").write_string(0, 0, results.verdict)
    return [path]
