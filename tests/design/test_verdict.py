import math
from dataclasses import replace

import pytest

from benchmarks.sections import random_check
from slopecheck.design.check import run_check
from slopecheck.design.verdict import with_audit_verdict
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Residual, overall
from tests.slopes import CLAY, SOIL, checked, codes

ROCK = {"Material": "Rock", "Unit weight": 26, "Cohesion": 25, "Friction angle": 37}


def test_the_unrounded_factor_decides():
    F = checked().factor
    assert checked({"Required": F * (1 - 1e-9)}).verdict == "PASS"
    assert checked({"Required": F * (1 + 1e-9)}).verdict == "FAIL"


@pytest.mark.parametrize(("factor", "printed"), [(1.4999999, "1.499"), (1.5, "1.500"), (1.001, "1.001"), (None, "–")])
def test_factors_are_printed_rounded_down(factor, printed):
    assert printed_factor(factor) == printed


def test_the_worst_check_decides_for_the_project():
    assert [overall(each) for each in (["PASS"], ["PASS", "REVIEW"], ["REVIEW", "FAIL"])] == ["PASS", "REVIEW", "FAIL"]


def test_lowest_governs_among_three_which_run_unlisted():
    result = checked({"Governing method": "lowest", "Methods": "ordinary", "ru": 0.4})
    three = {method: result.methods[method].factor for method in ("spencer", "morgenstern-price", "bishop")}
    assert result.factor == min(three.values()) == three[result.governing]
    assert result.methods["ordinary"].factor < result.factor


def test_spencer_below_the_required_factor_is_not_overruled():
    found = checked({"Methods": "corps"}).methods
    between = (found["spencer"].factor + found["corps"].factor) / 2
    result = checked({"Governing method": "corps", "Methods": "spencer", "Required": between})
    assert (result.verdict, result.warnings[0].code) == ("REVIEW", "spencer-below-required")


def test_uplift_from_a_crack_is_not_overruled():
    cut = {"ground": ((-20, 0), (0, 0), (6.9282, 12), (50, 12)), "surface": ((0, 0), (17.1378, 12))}
    case = {
        "Governing method": "janbu",
        "Methods": "culmann",
        "Crack depth": 4.35,
        "Crack water": "full",
        "Required": 1.2,
    }
    result = checked(case, (ROCK,), **cut)
    assert (result.verdict, result.warnings[0].code) == ("REVIEW", "culmann-below-required")


def test_an_indicative_factor_never_decides():
    result = checked({"Methods": "infinite-slope", "Required": 1.8})
    assert (result.methods["infinite-slope"].status, result.verdict) == ("indicative", "PASS")
    assert result.methods["infinite-slope"].factor < 1.8


@pytest.mark.parametrize("methods", [("bishop",), ()], ids=["Bishop listed", "Bishop unlisted"])
def test_a_low_surface_that_spencer_cannot_solve_is_not_passed_over(methods):
    check = random_check(71)  # a small slip out of a seam, with a head so steep that Spencer has no root
    result = run_check(replace(check, case=replace(check.case, methods=methods)), {})
    assert result.factor > check.case.required
    assert (result.verdict, result.warnings[0].code) == ("REVIEW", "unsolved-surface")


def test_a_surface_on_an_assumed_base_needs_review():
    wide = ((-150, 0), (0, 0), (20, 10), (170, 10))
    assumed, given = (checked({"Required": 1}, (CLAY,), wide, base=base, surface="circular") for base in (None, -20))
    assert assumed.factor == pytest.approx(given.factor)
    assert (assumed.verdict, assumed.warnings[0].code, given.verdict) == ("REVIEW", "assumed-base", "PASS")


def test_a_surface_at_the_edge_of_the_model_needs_review_unless_the_base_is_there():
    short = ((0, 0), (20, 10), (60, 10))
    cut_off, on_base = (checked({"Required": 1}, (CLAY,), short, base=base, surface="circular") for base in (-20, 0))
    assert (cut_off.verdict, cut_off.warnings[0].code, on_base.verdict) == ("REVIEW", "model-edge", "PASS")


def test_ground_lifted_by_artesian_pressure_is_never_a_pass():
    result = checked({"Water": 0}, surface="circular", Overrides=[{"Case": "Case", "Material": "Soil", "Water": 25}])
    assert result.verdict != "PASS"
    assert "no-strength" in codes(result)


def test_no_solution_is_never_a_pass():
    result = checked({"Face": "right"}, ground=((-40, 0), (0, 0), (20, 0), (60, 0)), surface=(8, 20, 23))
    assert (result.factor, result.verdict) == (None, "REVIEW")
    assert "Nothing drives" in result.methods["spencer"].reason


@pytest.mark.parametrize(("method", "verdict"), [("spencer", "REVIEW"), ("bishop", "PASS")])
def test_only_the_governing_methods_audit_bears_on_the_verdict(method, verdict):
    result = checked()
    broken = replace(result.methods[method], audit=(Residual("moments", 0.1, 1e-6),))
    judged = with_audit_verdict(replace(result, methods=result.methods | {method: broken}))
    assert (judged.verdict, judged.warnings[0].code) == (verdict, "audit")


def test_too_few_slices_and_tension_are_warned_of():
    assert "slice-count" in codes(checked({}, (CLAY,), surface=(8, 11, 22), project={"Slices": 5}))
    assert {"base-tension", "interslice-tension"} <= codes(checked({}, (SOIL | {"Cohesion": 80},)))
    assert not codes(checked({"Crack depth": 2}))


@pytest.mark.parametrize("surface", [(8, 20, 23), "circular"])
def test_an_auto_crack_has_the_depth_that_its_own_factor_gives(surface):
    result = checked({"Crack depth": "auto", "Crack water": "full"}, (SOIL | {"Cohesion": 30},), surface=surface)
    phi_m = math.atan(math.tan(math.radians(30)) / result.factor)
    assert result.crack_depth == pytest.approx(
        2 * 30 / result.factor * math.tan(math.pi / 4 + phi_m / 2) / 20, rel=1e-3
    )


def test_an_auto_crack_passes_through_a_cap_of_sand_into_the_clay():
    sand = {"Material": "Sand", "Unit weight": 18, "Cohesion": 0, "Friction angle": 35}
    result = checked({"Crack depth": "auto"}, (sand, CLAY), strata=[("top", "Clay", 9.5)])
    assert result.crack_depth == pytest.approx(2 * 45 / result.factor / 18, rel=1e-3)


def test_a_full_crack_behind_a_vertical_face_is_never_a_pass_unless_wafers_are_left_out():
    cut = {
        "materials": (SOIL | {"Cohesion": 120},),
        "ground": ((-20, 0), (0, 0), (0, 4), (30, 4)),
        "surface": "circular",
    }
    case = {"Crack depth": 2, "Crack water": "full", "Required": 1.1}
    result = checked(case, **cut)
    assert (result.verdict, result.warnings[0].code) == ("REVIEW", "crack-at-face")
    assert checked(case | {"Minimum depth": 3.5}, **cut).verdict == "PASS"


def test_an_auto_crack_says_when_it_cannot_hold_its_water():
    assert "auto-crack" in codes(checked({"Crack depth": "auto", "Crack water": 8}))
    assert "auto-crack" in codes(checked({"Crack depth": "auto", "Crack water": "full"}, (SOIL | {"Cohesion": 0},)))
