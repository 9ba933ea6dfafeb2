"""Tension cracks: where they stop, their water, and the depth of `auto`."""

import math

import numpy as np
import pytest

from tests import thin_slices
from tests.slopes import CIRCLE, CLAY, GROUND, SOIL, checked, codes, load

SAND = {"Material": "Sand", "Unit weight": 18, "Cohesion": 0, "Friction angle": 35}
ROCK = {"Material": "Rock", "Unit weight": 26, "Cohesion": 25, "Friction angle": 37}
CUT = {"materials": (ROCK,), "ground": ((-20, 0), (0, 0), (6.9282, 12), (50, 12)), "surface": ((0, 0), (17.1378, 12))}
FULL = {"Crack water": "full", "Crack uplift": "none"}
ON_PLANES = ("spencer", "morgenstern-price", "janbu", "corps", "lowe-karafiath", "culmann")


def block(area, length, theta, depth, *, weight, c, phi, uplift=False):
    """A rigid block on a plane, in front of a full crack."""
    W, U1, U2 = weight * area, 9.81 * depth**2 / 2, uplift * 9.81 * depth * length / 2
    normal = W * math.cos(theta) - U1 * math.sin(theta) - U2
    return (c * length + normal * math.tan(math.radians(phi))) / (W * math.sin(theta) + U1 * math.cos(theta))


def cut_block(depth, uplift):
    theta, run = math.atan2(12, 17.1378), 17.1378 * (12 - depth) / 12
    area = 12 * run - 6.9282 * 12 / 2 - run * (12 - depth) / 2
    return block(area, run / math.cos(theta), theta, depth, weight=26, c=25, phi=37, uplift=uplift)


@pytest.mark.parametrize("uplift", ["linear", "none"])
def test_every_method_takes_the_uplift_that_is_asked_for(uplift):
    case = {"Methods": ", ".join(ON_PLANES), "Crack depth": 4.35, "Crack water": "full", "Crack uplift": uplift}
    methods = checked(case, **CUT).methods
    assert [methods[each].factor for each in ON_PLANES] == pytest.approx(
        [cut_block(4.35, uplift == "linear")] * 6, rel=1e-4
    )


def test_uplift_on_a_circle_falls_linearly_to_the_toe():
    case = {"Methods": "all", "Crack depth": 4, "Crack water": "full", "Crack uplift": "linear"}
    result = checked(case, (SOIL | {"Cohesion": 40},))
    toe, head = 8 - math.sqrt(23**2 - 20**2), 8 + math.sqrt(23**2 - 14**2)
    water = {"u": lambda x: 9.81 * 4 * (x - toe) / (head - toe), "forces": [(head, 6 + 4 / 3, -9.81 * 8, 0)]}
    expected = thin_slices.bishop(GROUND, CIRCLE, unit_weight=20, c=40, phi=30, head=head, **water)
    assert result.methods["bishop"].factor == pytest.approx(expected, rel=1e-3)
    assert all(min(s.u for s in method.slices) > 0 for method in result.methods.values() if method.slices)


@pytest.mark.parametrize(("required", "verdict"), [(1.2, "REVIEW"), (1.0, "PASS")])
def test_a_blank_uplift_is_a_review_only_if_it_would_fail(required, verdict):
    result = checked({"Methods": "janbu", "Crack depth": 4.35, "Crack water": "full", "Required": required}, **CUT)
    doubt = next(warning for warning in result.warnings if warning.code == "crack-uplift")
    assert (result.verdict, result.factor) == (verdict, pytest.approx(cut_block(4.35, False), rel=1e-4))
    assert f"{math.floor(1000 * cut_block(4.35, True)) / 1000:.3f}" in doubt.message


def test_a_crack_deeper_than_the_surface_stops_there_with_its_water():
    result = checked({"Methods": "janbu", "Crack depth": 9} | FULL, **CUT)
    deepest = 12 * (1 - 6.9282 / 17.1378)
    assert result.methods["janbu"].factor == pytest.approx(cut_block(deepest, False), rel=1e-4)
    assert result.methods["janbu"].surface.crack_water == pytest.approx(deepest)
    assert "short-crack" in codes(result)


@pytest.mark.parametrize("stub", [0.0015, 0.03, 0.13])
def test_a_stub_of_the_surface_behind_a_seam_does_not_carry_the_thrust(stub):
    """With all the thrust on a stub a millimetre long, Spencer's equations give 1.57."""
    seam = {"Material": "Seam", "Unit weight": 19, "Cohesion": 0, "Friction angle": 12}
    result = checked(
        {"Crack depth": 3.13 - stub} | FULL,
        (SOIL | {"Unit weight": 19, "Cohesion": 25, "Friction angle": 25}, seam),
        ((-20, 0), (0, 0), (8, 4), (40, 4)),
        strata=[("top", "Seam", ((-20, -0.5), (40, 2.5))), ("top", "Soil", ((-20, -0.6), (40, 2.4)))],
        surface=((0.9, 0.45), (2, 0.52), (9, 0.87), (11, 4)),
    )
    area = (0.45 + 4) / 2 * 7.1 + 4 - (0.45 + 0.87) / 2 * 8.1
    on_seam = block(area, 8.11, math.atan2(0.42, 8.1), 3.13 - stub, weight=19, c=0, phi=12)
    assert result.factor == pytest.approx(on_seam, rel=0.015)
    assert max(abs(s.normal / s.length) for s in result.methods["spencer"].slices) < 2 * 19 * 4


@pytest.mark.parametrize("surface", [CIRCLE, ((0, 0), (12, 1), (28, 10)), "circular", None])
def test_a_crack_where_there_is_no_tension_never_raises_the_factor(surface):
    case, soils = {"Minimum depth": 2} if surface in ("circular", None) else {}, (SOIL | {"Cohesion": 1},)
    cracked, whole = (checked(case | crack, soils, surface=surface).factor for crack in ({"Crack depth": 5}, {}))
    assert cracked <= whole * (1.003 if surface is None else 1 + 1e-9)


def test_a_surface_may_be_typed_to_the_foot_of_its_crack():
    foot = (17.1378 * (12 - 4.35) / 12, 12 - 4.35)
    result = checked({"Crack depth": 4.35} | FULL, **CUT | {"surface": ((0, 0), foot)})
    assert result.factor == pytest.approx(cut_block(4.35, False), rel=1e-4)


@pytest.mark.parametrize("surface", [CIRCLE, "circular"])
@pytest.mark.parametrize(("q", "action", "closes"), [(0, "permanent", 0), (15, "permanent", 15), (15, "variable", 0)])
def test_an_auto_crack_has_the_depth_that_its_own_factor_gives(surface, q, action, closes):
    case = {"Crack depth": "auto", "Loads": "all"} | FULL
    loads = [load(x1=20, x2=60, q1=q, Action=action)]
    result = checked(case, (SOIL | {"Cohesion": 40},), surface=surface, Loads=loads)
    phi_m = math.atan(math.tan(math.radians(30)) / result.factor)
    expected = (2 * 40 / result.factor * math.tan(math.pi / 4 + phi_m / 2) - closes) / 20
    assert result.crack_depth == pytest.approx(expected, rel=1e-3)


def test_an_auto_crack_passes_through_a_cap_of_sand_into_the_clay():
    result = checked({"Crack depth": "auto"}, (SAND, CLAY), strata=[("top", "Clay", 9.5)])
    assert result.crack_depth == pytest.approx(2 * 45 / result.factor / 18, rel=1e-3)


@pytest.mark.slow
def test_a_skin_slide_elsewhere_does_not_take_away_an_auto_crack():
    """Without a crack, a heap of sand in front of the toe has the lowest factor."""
    ground = ((-60, -3), (-46, -3), (-40, 0), *GROUND[1:])
    heap = {"ground": ground, "strata": [("zone", "Sand", ((-50, -4), (-35, -4), (-35, 1), (-50, 1)))], "base": -5}
    soils, case = (CLAY | {"Undrained strength": 42.5}, SAND), {"Crack depth": "auto"} | FULL
    whole, cracked = (checked(each, soils, surface="circular", **heap) for each in ({}, case))
    alone = checked(case | {"Toe from": -30}, soils, surface="circular", **heap)
    assert whole.factor == pytest.approx(2 * np.tan(np.radians(35)), rel=0.002)
    assert cracked.factor == pytest.approx(alone.factor, rel=0.002)
    assert cracked.factor < 0.99 * whole.factor


def test_a_full_crack_behind_a_vertical_face_is_never_a_pass_unless_thin_slabs_are_left_out():
    cut = {"materials": (SOIL | {"Cohesion": 120},), "ground": ((-20, 0), (0, 0), (0, 4), (30, 4))}
    case = {"Crack depth": 2, "Required": 1.1} | FULL
    result = checked(case, surface="circular", **cut)
    assert (result.verdict, result.warnings[0].code) == ("REVIEW", "crack-at-face")
    assert checked(case | {"Minimum depth": 3.5}, surface="circular", **cut).verdict == "PASS"


def test_an_auto_crack_says_when_it_cannot_hold_its_water():
    assert "auto-crack" in codes(checked({"Crack depth": "auto", "Crack water": 8}))
    assert "auto-crack" in codes(checked({"Crack depth": "auto", "Crack water": "full"}, (SAND,)))
