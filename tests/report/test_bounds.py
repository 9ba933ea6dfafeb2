"""What the report says of the bounds."""

from dataclasses import replace

import pytest

from slopecheck.model.checks import checks_of
from slopecheck.model.printing import printed_factor, printed_upper
from slopecheck.model.results import MethodResult
from slopecheck.report.pdf.chapters.remarks import remarks_on
from tests.report.making import analysed, flowing, report

SEARCH = {"Surface": "circular", "Methods": "lower-bound, upper-bound"}


def text(folder, case):
    project, results = analysed([SEARCH | case])
    return results.checks[0], flowing(report(folder, project, results)[0][0])


@pytest.mark.slow
def test_a_proof_is_given_in_two_sentences_with_its_bracket_and_mechanism(tmp_path):
    result, words = text(tmp_path, {"Required": 1.1})
    lower, upper = printed_factor(result.bounds.lower), printed_upper(result.bounds.upper)
    assert f"{lower} to {upper}, proved" in words
    assert (
        f"an admissible stress field at F = {lower}. This proves" in words
        and "The bounds assume associated flow" in words
    )
    assert f"Mechanism of the upper bound, F = {upper}" in words


@pytest.mark.slow
def test_a_check_that_fails_is_never_called_proved(tmp_path):
    _, words = text(tmp_path, {"Required": 2.0})
    assert ", proved" not in words and "true factor is below the required one" in words


@pytest.mark.slow
def test_where_the_lower_bound_governs_spencers_slices_are_given(tmp_path):
    result, words = text(tmp_path, {"Required": 1.1, "Governing method": "lower-bound"})
    assert f"Lower bound gives F = {printed_factor(result.bounds.lower)}" in words
    assert "Slices: Spencer" in words


def test_a_bound_that_is_far_from_the_factor_is_explained():
    project, results = analysed([SEARCH | {"Required": 1.1}])
    [check], [result] = checks_of(project), results.checks

    def codes(**bounds):
        methods = {f"{side}-bound": MethodResult("ok", share * result.factor) for side, share in bounds.items()}
        return [each.code for each in remarks_on(check, replace(result, warnings=(), methods=result.methods | methods))]

    assert codes(lower=0.9, upper=0.98) == []
    assert codes(lower=0.2, upper=0.95) == ["above-upper-bound", "low-lower-bound"]
