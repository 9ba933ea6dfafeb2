"""Every comparison of docs/verification.md."""

import re
from functools import cache

import pytest

from slopecheck import InputError
from slopecheck.resources import resource
from tests.books import project_from
from tests.verification.problems import PROBLEMS
from tests.verification.tables import tables
from tests.verification.workbooks import factors, results_of, studies

COMPARISONS = (*factors(), *studies(), *tables())


@cache
def ours(comparison):
    return comparison.ours()


def _case(comparison):
    disputed = [pytest.mark.xfail(reason=comparison.disagreement, strict=True)] if comparison.disagreement else []
    return pytest.param(comparison, id=f"{comparison.problem}: {comparison.quantity}", marks=disputed)


@pytest.mark.parametrize("comparison", [_case(each) for each in COMPARISONS])
@pytest.mark.slow
def test_ours_is_in_the_band(comparison):
    low, high = comparison.band
    assert low <= ours(comparison) <= high


@pytest.mark.parametrize("name", [name for name, problem in PROBLEMS.items() if "expect" in problem])
@pytest.mark.slow
def test_every_result_passes_its_audit_and_has_its_verdict(name):
    verdicts = {want["case"]: want["verdict"] for want in PROBLEMS[name]["expect"] if "verdict" in want}
    for check in results_of(name).checks:
        assert [warning.message for warning in check.warnings if warning.code == "audit"] == []
        assert check.verdict == verdicts.get(check.case, check.verdict)


@pytest.mark.parametrize("name", [name for name, problem in PROBLEMS.items() if "refuse" in problem])
def test_bad_input_is_refused_by_name(name):
    with pytest.raises(InputError) as refusal:
        project_from(PROBLEMS[name]["sheets"])
    assert all(word in str(refusal.value) for word in PROBLEMS[name]["refuse"])


@pytest.mark.slow
def test_the_page_gives_our_present_value_for_every_comparison():
    page = resource("docs/verification.md").read_text("utf-8")
    for each in COMPARISONS:
        printed = re.findall(re.escape(f"| {each.quantity} | {each.source} | {each.expected:g} | ") + r"([\d.]+)", page)
        # The last digits of a search may differ from one processor to another.
        assert pytest.approx(ours(each), rel=2e-3, abs=6e-4) in map(float, printed), f"{each}: run `make generated`"
