"""Which checks make the project's verdict, and what a written response can and cannot do."""

from dataclasses import replace

import pytest

import slopecheck
from slopecheck.model.results import Finding
from slopecheck.model.reviews import Review, with_review
from tests.books import project_from
from tests.slopes import SOIL, analysed, checked, sheets_of
from tools.examples.rows import table

BOTH = (SOIL | {"Undrained strength": 10},)  # it passes drained, and would fail undrained
ANSWER = {"Case": "Case", "Code": "drained-assumed", "Response": "The cutting is a century old."}


def of_cases(*cases):
    usual = {"Surface": "Given", "Methods": "spencer"}
    rows = (usual | {"Case": f"Case {n}", "Role": role, "Required": F} for n, (role, F) in enumerate(cases))
    return slopecheck.analyse(project_from(sheets_of() | {"Cases": table(*rows)}))


@pytest.mark.parametrize(
    ("cases", "verdict"),
    [
        ([("existing", 9), ("option", 9), ("information", 9), ("design", 1)], "PASS"),
        ([("option", 1), (None, 9)], "FAIL"),
        ([("design", 1), ("design", 9)], "FAIL"),
        ([("existing", 1), ("option", 1)], "REVIEW"),
    ],
)
def test_only_design_cases_make_the_verdict(cases, verdict):
    results = of_cases(*cases)
    assert results.verdict == verdict
    assert [check.verdict for check in results.checks] == ["PASS" if F == 1 else "FAIL" for _, F in cases]
    assert [warning.code for warning in results.warnings] == ["no-design-case"] * (verdict == "REVIEW")


def test_a_response_closes_its_doubt():
    assert analysed({}, BOTH).verdict == "REVIEW"
    results = analysed({}, BOTH, Responses=[ANSWER | {"Code": "[Drained assumed]"}])
    [doubt] = [warning for warning in results.checks[0].warnings if warning.review]
    assert (results.verdict, doubt.response, results.warnings) == ("PASS", ANSWER["Response"], ())


@pytest.mark.parametrize(
    "change", [{"Code": "heave"}, {"Case": "Other"}, {"Section": "B"}, {"Response": "TBC"}, {"Response": "?"}]
)
def test_a_response_that_answers_nothing_is_warned_of(change):
    results = analysed({}, BOTH, Responses=[ANSWER | change])
    [warning] = results.warnings
    assert (results.verdict, warning.code) == ("REVIEW", "unused-response") and "Responses!" in warning.message


@pytest.mark.parametrize(
    "words",
    [
        "T.B.C.",
        "TBC by JS",
        "To be confirmed with client",
        "Awaiting GI",
        "TODO: check",
        "Open",
        "[response]",
        "n/a",
        0,
    ],
)
def test_a_placeholder_is_no_answer(words):
    project = project_from(sheets_of({}, BOTH, Responses=[ANSWER | {"Response": words}]))
    assert (project.responses, [warning.code for warning in project.warnings]) == ((), ["unused-response"])


@pytest.mark.parametrize("words", ["No water can reach it.", "Open drains keep it dry.", "To do so it must be wet."])
def test_an_answer_may_start_like_a_placeholder(words):
    assert project_from(sheets_of({}, BOTH, Responses=[ANSWER | {"Response": words}])).responses[0].text == words


def test_a_fail_cannot_be_answered():
    results = analysed({"Required": 9}, BOTH, Responses=[ANSWER])
    assert results.verdict == "FAIL" and "A response cannot change a FAIL" in results.warnings[0].message


def test_nor_can_a_failed_audit_a_missing_factor_or_a_second_doubt():
    result, answers = checked(), Review(responses=tuple((code, "Fine.") for code in ("audit", "no-solution", "heave")))
    heave = Finding("heave", "", review=True)
    assert with_review(replace(result, warnings=(heave,)), answers).verdict == "PASS"
    assert with_review(replace(result, factor=None), answers).verdict == "REVIEW"
    for code in ("audit", "no-solution", "seepage"):
        assert with_review(replace(result, warnings=(heave, replace(heave, code=code))), answers).verdict == "REVIEW"
