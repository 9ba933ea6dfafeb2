"""`slopecheck verify`: finds the package that a path means, and solves the fields that its audit needs."""

from functools import cache
from pathlib import Path

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.record.manifest import MANIFEST
from slopecheck.record.results_file import RESULTS
from slopecheck.record.verify import Verification, verify
from slopecheck.seepage.fields import field_input, make_field
from slopecheck.workflow.folder import ProjectFolder, refusal


def verify_package(path: Path) -> tuple[Path, Verification]:
    """`path` is a project's folder, its results/, or an issued folder."""
    made = cache(make_field)

    def solve(check: Check) -> dict[str, Field]:
        return {water.name: made(field_input(check, water)) for water in check.fields}

    for folder in (ProjectFolder(path).results, path):
        if any((folder / name).exists() for name in (MANIFEST, RESULTS, "report.pdf", "calculations.xlsx")):
            return folder, verify(folder.resolve(), solve)
    raise refusal(f"There are no results in {path}. Give a project that has been run, or one of its issued folders.")
