"""Each doubt is a REVIEW only if its other reading fails, and the cell that it names settles it."""

import re

import pytest

from tests.slopes import CLAY, GROUND, SOIL, checked, codes, load

FILL = {"Material": "Fill", "Unit weight": 20, "Cohesion": 2, "Friction angle": 34}
SOFT = {"Material": "Clay", "Unit weight": 16, "Undrained strength": 17, "Strength ratio": 0.28}
BANK = {
    "ground": ((-30, 0), (0, 0), (10, 4), (40, 4)),
    "strata": [("top", "Clay", 0)],
    "base": -5,
    "surface": (5, 7, 11.5),
}
GRID = {"Section": "A", "Reinforcement": "Grid", "Type": "geosynthetic", "Capacity": 300, "Bond": 20}
SEARCH = {"surface": "circular"}
LINER = {"Material": "Liner", "Unit weight": 20, "Cohesion": 0, "Friction angle": 12}
WIDE = ((-150, 0), (0, 0), (20, 10), (170, 10))
SAND = {"Material": "Sand", "Unit weight": 20, "Cohesion": 0, "Friction angle": 33}


def lined(level):
    strata = [("top", "Liner", -1.98), ("top", "Soil", -2)]
    return {"materials": (SOIL, LINER), "strata": strata, "surface": ((-4, 0), (0, level), (18, level), (28, 10))}


def levee(**more):
    aquifer = ((-40, 1.5), (0, 2), (20, 5), (60, 5))
    table = ((-40, 0), (0, 0), (40 / 7, 20 / 7), (20, 5), (60, 5))
    waters = {"Aquifer": ("piezometric", aquifer), "Table": ("piezometric", table)}
    return {"materials": (SOIL, SAND), "strata": [("top", "Sand", -2)], "waters": waters} | more


def grid(**cells):
    return {"Reinforcement": [GRID | {"x1": 2, "y1": 1, "x2": 40, "y2": 1} | cells], "case": {"Reinforcement": "all"}}


def shaken(**cells):
    return {"case": {"kh": 0.2, "Loads": "all"}, "Loads": [load(x1=10, x2=60, q1=80, **cells)]}


def berm(loads, **cells):
    return {"case": {"Loads": loads}, "Loads": [load(x1=-10, x2=2, q1=60, **cells)]}


BOTH = (SOIL | {"Undrained strength": 50},)
# By code: the doubtful input; the same, saying that the other reading is meant; and saying that it is not.
DOUBTS = {
    "ru-unused": [{"materials": (SOIL | {"ru": 0.3},), "case": {"ru": ru}} for ru in (None, "by material", "none")],
    "drained-assumed": [{"materials": BOTH, "case": {"Strength": each}} for each in (None, "undrained", "drained")],
    "fill-consolidated": [
        BANK | {"materials": (FILL | {"Fill": "yes"}, SOFT), "case": {"Condition": condition, "Water": 0}}
        for condition in ("other", "end of construction", "steady seepage")
    ],
    "no-fill": [
        BANK | {"materials": (FILL | {"Fill": fill}, SOFT), "case": {"Condition": condition, "Water": 0}}
        for fill, condition in ((None, "end of construction"), ("yes", "end of construction"), (None, "other"))
    ],
    "load-inertia": [shaken(Inertia=each) for each in (None, "yes", "no")],
    "favourable-load": [berm("all", Action="variable"), berm("none"), berm("all", Action="permanent")],
    "loose-head": [grid(**{"Head capacity": each}) | {"surface": (3, 14, 13.9)} for each in (None, 0, 300)],
    "along-boundary": [lined(level) for level in (-1.98, -2, -1.9)],
    "sloping-pond": [
        levee(case={"Water": "Aquifer"}),
        levee(case={"Water": "Table"}, Overrides=[{"Case": "Case", "Material": "Sand", "Water": "Aquifer"}]),
        levee(case={"Water": "Table"}),
    ],
    "assumed-base": [SEARCH | {"materials": (CLAY,), "ground": WIDE, "base": base} for base in (None, -60, -20)],
}


def requiring(required, given):
    return checked(**given | {"case": given.get("case", {}) | {"Required": required}})


@pytest.mark.parametrize("code", DOUBTS)
def test_a_doubt_is_a_review_only_if_its_other_reading_fails(code):
    doubtful, other, settled = DOUBTS[code]
    high, low = (requiring(0.1, given).factor for given in (doubtful, other))
    result = requiring((high + low) / 2, doubtful)
    (review,) = (warning for warning in result.warnings if warning.review)
    assert (result.verdict, review.code) == ("REVIEW", code)
    factors = [float(each) for each in re.search(r"F is (\S+) instead of (\d+\.\d+)", review.message).groups()]
    assert factors == pytest.approx([low, high], rel=0.006)
    assert requiring(0.95 * low, doubtful).verdict == "PASS"
    assert code not in codes(requiring(0.1, settled))


@pytest.mark.parametrize(
    ("fill", "case", "code"),
    [
        (None, {"Condition": "end of construction", "Strength": "drained"}, "no-fill"),
        (None, {"Condition": "short term", "Strength": "drained"}, "no-fill"),
        ("yes", {}, "fill-consolidated"),
        ("yes", {"Condition": "tension crack", "Crack depth": 0.01}, "fill-consolidated"),
    ],
)
def test_a_b_bar_that_may_have_been_meant_to_act_is_a_doubt_with_drained_strength_too(fill, case, code):
    def bank(fill, case):
        soils = FILL | {"Fill": fill}, SOIL | {"B-bar": 1}
        return BANK | {"materials": soils, "strata": [("top", "Soil", 0)], "case": case | {"Water": 0}}

    doubtful, building = bank(fill, case), bank("yes", case | {"Condition": "end of construction"})
    high, low = (requiring(0.1, given).factor for given in (doubtful, building))
    result = requiring((high + low) / 2, doubtful)
    assert low < 0.9 * high
    assert (result.verdict, [each.code for each in result.warnings if each.review]) == ("REVIEW", [code])


@pytest.mark.parametrize(("margin", "verdict"), [(1.02, "REVIEW"), (0.5, "PASS")])
def test_an_edge_that_cuts_off_the_critical_surface_is_a_review_only_if_more_ground_could_fail(margin, verdict):
    wide = requiring(0.1, SEARCH | {"materials": (CLAY,), "ground": WIDE})
    result = requiring(margin * wide.factor, SEARCH | {"materials": (CLAY,), "ground": ((-3, 0), *GROUND[1:])})
    assert (result.verdict, result.warnings[0].code, "model-edge" in codes(wide)) == (verdict, "model-edge", False)


def test_a_load_with_inertia_acts_as_the_same_weight_of_soil():
    heavy = {"Material": "Slab", "Unit weight": 800, "Cohesion": 0, "Friction angle": 30}
    ground = (*GROUND[:3], (20, 10.1), (60, 10.1))
    as_soil = checked({"kh": 0.2, "kv": 0.1}, (heavy, SOIL), ground, strata=[("top", "Soil", GROUND)])
    as_load = checked({"kh": 0.2, "kv": 0.1, "Loads": "all"}, Loads=[load(x1=20, x2=60, q1=80, Inertia="yes")])
    assert as_load.factor == pytest.approx(as_soil.factor, rel=2e-3)


def test_a_sheet_through_a_bank_holds_both_faces_alike():
    bank = {"ground": ((-40, 0), (-14, 0), (-4, 5), (4, 5), (14, 0), (40, 0)), "base": -4, "surface": "circular"}
    sheet = [GRID | {"x1": -13, "y1": 0.3, "x2": 13, "y2": 0.3, "Bond": 8}]
    soft = {"materials": (FILL, CLAY | {"Undrained strength": 20}), "strata": [("top", "Clay", 0)]}
    left, right = (
        checked({"Face": face, "Reinforcement": "all"}, Reinforcement=sheet, **bank, **soft)
        for face in ("left", "right")
    )
    assert left.factor == pytest.approx(right.factor, rel=1e-4)


@pytest.mark.parametrize(("ditch", "verdict"), [(2, "REVIEW"), (0.5, "PASS")])
def test_a_blanket_that_heaves_under_a_ditch_is_not_a_pass(ditch, verdict):
    ground = ((-40, 0), (-36, 0), (-35, -ditch), (-34, -ditch), (-33, 0), *GROUND[1:])
    own = [{"Case": "Case", "Material": "Sand", "Water": 1}]
    result = checked({"Required": 1}, (SOIL, SAND), ground, strata=[("top", "Sand", -4)], Overrides=own)
    assert result.verdict == verdict
    assert [w.message for w in result.warnings if w.review and "0.81" in w.message] or verdict == "PASS"  # 40 / 49.05


def test_a_load_does_not_hide_a_low_bank_that_fails_by_itself():
    ground = ((-40, -0.8), (-20, -0.8), (-20, 0), *GROUND[1:])
    given = {"materials": (SOIL | {"Cohesion": 2, "Friction angle": 36},), "ground": ground, "surface": "circular"}
    assert checked({"Required": 1}, **given).verdict == "FAIL"
    assert checked({"Required": 1, "Loads": "all"}, Loads=[load(x1=-20, x2=-15, q1=5)], **given).verdict != "PASS"


def test_a_fail_on_a_skin_says_so_first():
    result = checked({"Required": 1.5}, (SAND,), surface="circular")
    assert (result.verdict, result.warnings[0].code) == ("FAIL", "skin-slide")
    assert result.deep.factor > result.factor


@pytest.mark.slow
def test_a_fail_on_a_sliver_says_so_first():
    weak = {"Material": "Weak", "Unit weight": 20, "Cohesion": 0.1, "Friction angle": 10}
    lens = [("zone", "Weak", ((9.6, 4.8), (10.4, 4.8), (10.4, 5.3), (9.6, 5.3)))]
    result = checked({}, (SOIL, weak), strata=lens, surface=None)
    assert (result.verdict, result.warnings[0].code) == ("FAIL", "sliver")
    assert result.deep.factor > 1.3
