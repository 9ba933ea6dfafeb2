"""A sound result never fails its audit: a false failure would turn a PASS into REVIEW."""

import msgspec
import pytest

from slopecheck.analysis import analyse_check
from slopecheck.audit.residuals import audited
from slopecheck.design.check import run_check
from slopecheck.model.results import CheckResult
from tests.audit.oddities import OF_SLICES, odd_check


def failures(result):
    return {
        (method, residual.name): residual.value
        for method, found in result.methods.items()
        for residual in found.audit
        if not residual.holds
    }


@pytest.mark.parametrize("seed", [*range(16), 17, 18, 19, 57, 74, 90, 91, 155])
def test_odd_cases_hold(seed):
    check, fields = odd_check(seed, (*OF_SLICES, "horn", "infinite-slope"))
    result = audited(check, run_check(check, fields), fields)
    assert failures(result) == {}
    assert all(bool(found.audit) == (found.factor is not None) for found in result.methods.values())


@pytest.mark.xfail(reason="the slicer carries the slope of the ground at the middle of a base out to its Gauss points")
def test_ru_under_surveyed_ground_holds():
    check, fields = odd_check(54, ("spencer",))
    assert failures(audited(check, run_check(check, fields), fields)) == {}


def test_the_analysis_audits_and_a_stored_result_audits_the_same():
    check, fields = odd_check(13)
    result = analyse_check(check, fields)
    assert 8 <= len(result.methods["spencer"].audit) <= 10
    assert audited(check, msgspec.json.decode(msgspec.json.encode(result), type=CheckResult), fields) == result
