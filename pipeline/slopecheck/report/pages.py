"""The pages of one check."""

from collections.abc import Mapping

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult
from slopecheck.report.style import Style


def check_pages(check: Check, result: CheckResult, fields: Mapping[str, Field], style: Style) -> bytes:
    return f"{result.section}, {result.case}, {result.face}: {printed_factor(result.factor)} {result.verdict}".encode()
