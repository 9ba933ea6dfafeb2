"""`slopecheck verify`: finds the package that a path means, and solves the fields that its audit needs."""

from functools import cache
from pathlib import Path

from slopecheck.filesystem import absolute
from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.problems import refusal
from slopecheck.record.manifest import PRINCIPAL
from slopecheck.record.verify import Verification, verify
from slopecheck.seepage.make_field import field_input, make_field


def verify_package(path: Path) -> tuple[Path, Verification]:
    """`path` is a project's folder, its results/, or an issued folder."""
    made = cache(make_field)

    def solve(check: Check) -> dict[str, Field]:
        return {water.name: made(field_input(check, water)) for water in check.fields}

    for place in ("results", "."):
        if any((path / place / name).exists() for name in PRINCIPAL):
            return path / place, verify(absolute(path) / place, solve)
    raise refusal(f"There are no results in {path}. Give a project that has been run, or one of its issued folders.")
