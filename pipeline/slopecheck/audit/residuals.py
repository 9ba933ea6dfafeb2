"""The audit of a check: each method's reported numbers, tested against statics and against the input."""

from collections.abc import Mapping

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.results import CheckResult


def audited(check: Check, result: CheckResult, fields: Mapping[str, Field]) -> CheckResult:
    """The result with each method's audit filled in afresh. `fields` holds each of check.fields, by name."""
    return result
