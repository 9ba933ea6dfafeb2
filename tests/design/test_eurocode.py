"""Design Approach 1, national annexes, and the conditions and reinforcement that go with them."""

import math

import pytest

from slopecheck import InputError
from slopecheck.workbook.edited.vetting import vetted
from tests.books import project_from
from tests.slopes import CLAY, SOIL, analysed, checked, sheets_of

DA1 = {"Standard": "ec7-da1", "Required": None}
NAIL = {"Reinforcement": "N", "Type": "nail", "x1": 10, "y1": 5, "Length": 25, "Inclination": 15, "Capacity": 200}
NAILED = {"Reinforcement": "all", "Required": None}
OWN = {"Standard": "Ours", "On friction": 1.2, "On cohesion": 1.6, "On undrained strength": 1.5, "On variable loads": 1}


def test_approach_1_runs_both_combinations():
    F, results = checked().factor, analysed(DA1)
    assert [(check.case, check.required) for check in results.checks] == [("Case (DA1-1)", 1.35), ("Case (DA1-2)", 1)]
    assert [check.factor for check in results.checks] == pytest.approx([F, F / 1.25], rel=1e-6)
    assert results.warnings == ()


def test_all_that_names_the_row_names_each_combination():
    study = {"Study": "S", "Case": "Case", "Type": "solve", "Parameter": "kh", "From": 0, "To": 1, "Target": 1.1}
    sheets = sheets_of(DA1, Studies=[study], Text=[{"Text": "Why.", "Case": "case (da1-2)"}])
    sheets["Cases"] = [["Dry", 1.2], *sheets["Cases"]]  # a row above the headings is a doubt
    project = project_from(sheets)
    names = tuple(case.name for case in project.cases)
    assert [warning.cases for warning in project.warnings] == [names]
    assert [(each.case, each.target) for each in project.studies] == list(zip(names, (1.485, 1.1), strict=True))
    assert project.passages[0].cases == names[1:] and vetted(project) == project


@pytest.mark.parametrize("kind", ["reliability", "monte-carlo"])
def test_a_study_that_has_no_partial_factors_is_done_once(kind):
    soil, study = SOIL | {"SD cohesion": 2}, {"Study": "S", "Case": "Case", "Type": kind}
    assert [each.name for each in project_from(sheets_of(DA1, (soil,), Studies=[study])).studies] == ["S"]


def test_one_combination_alone_is_warned_of():
    [warning] = project_from(sheets_of(DA1 | {"Standard": "ec7-da1-c1"})).warnings
    assert warning.code == "one-combination" and "ec7-da1-c2" in warning.message


def test_a_set_of_factors_is_the_same_as_typing_design_values():
    design = SOIL | {"Cohesion": 10 / 1.6, "Friction angle": math.degrees(math.atan(math.tan(math.pi / 6) / 1.2))}
    result = checked({"Standard": "ours", "Required": None}, Factors=[OWN])
    assert (result.required, result.factor) == (1, pytest.approx(checked({}, (design,)).factor))


def test_an_annex_changes_only_what_it_gives():
    annex = [{"Standard": "ec7-da1-c2", "On undrained strength": 1.75}]
    first, second = (check.factor for check in analysed(DA1, (CLAY,), Factors=annex).checks)
    assert second == pytest.approx(first / 1.75)
    first, second = (check.factor for check in analysed(DA1, Factors=annex).checks)
    assert second == pytest.approx(first / 1.25)


@pytest.mark.parametrize(("member", "ratio"), [({"Bond": 1000}, 1.1), ({"Bond": 2}, 1.5)])
def test_bond_and_tendon_take_their_own_factors(member, ratio):
    case, nails = NAILED | {"Standard": "Ours"}, [NAIL | member]
    plain, factored = (
        checked(case, Reinforcement=nails, Factors=[OWN | more]).critical.members[0].force
        for more in ({}, {"On bond": 1.5, "On tendon": 1.1})
    )
    assert factored == pytest.approx(plain / ratio)


def test_reinforcement_with_no_factor_is_warned_of():
    [warning] = project_from(sheets_of(NAILED | DA1, Reinforcement=[NAIL | {"Bond": 9}])).warnings
    assert warning.code == "unfactored-reinforcement"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (OWN | {"On cohesion": None}, "Factors!C2: On cohesion is blank"),
        (OWN | {"On friction": 0.8}, "Factors!B2: On friction is 0.8"),
        (OWN | {"Standard": "ec7-da1"}, "Factors!A2: Give a row for each combination"),
        (OWN | {"Standard": "Theirs"}, 'Standard cannot be "Ours"'),
    ],
)
def test_a_faulty_set_is_refused(row, words):
    with pytest.raises(InputError, match=words):
        project_from(sheets_of({"Standard": "Ours"}, Factors=[row]))


@pytest.mark.parametrize("way", [1, -1])
def test_a_member_by_length_runs_into_the_ground(way):
    ground = sorted((way * x, y) for x, y in ((-40, 0), (0, 0), (20, 10), (60, 10)))
    nail = NAIL | {"x1": way * 10, "Length": 10, "Inclination": 30}  # steeper than the face, so either way is buried
    [member] = (
        project_from(sheets_of({"Face": None}, ground=ground, surface=None, Reinforcement=[nail])).sections[0].members
    )
    assert member.tail == pytest.approx((way * (10 + 5 * math.sqrt(3)), 0))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"x1": 45, "y1": 10, "Length": 5}, "the same on both sides"),
        ({"x2": 20, "y2": 2}, "Length does not agree with x2 and y2, which give 10.4"),
    ],
)
def test_a_member_whose_far_end_is_unclear_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        project_from(sheets_of(Reinforcement=[NAIL | change]))


def test_short_term_is_undrained_and_long_term_drained():
    both = (SOIL | {"Undrained strength": 45},)
    short, long = (checked({"Condition": condition}, both).factor for condition in ("short term", "long term"))
    assert (short, long) == (checked({}, (CLAY | {"Unit weight": 20},)).factor, checked().factor)
    with pytest.raises(InputError, match="flood case needs Water"):
        checked({"Condition": "flood"})


def test_an_annex_below_the_recommended_values_is_warned_of():
    annex = [
        {"Standard": "ec7-da1-c1", "Required": 1},
        {"Standard": "ec7-da1-c2", "On friction": 1, "On cohesion": 1.6},
    ]
    warnings = project_from(sheets_of(DA1, Factors=annex)).warnings
    assert [each.message.partition(" of ")[0] for each in warnings if each.code == "below-standard"] == [
        "Required is 1, below the 1.35",
        "On friction is 1, below the 1.25",
    ]


def test_a_long_term_case_on_undrained_strength_is_warned_of():
    [warning] = project_from(sheets_of({"Condition": "long term"}, (CLAY,))).warnings
    assert warning.code == "undrained-long-term"
