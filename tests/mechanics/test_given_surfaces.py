"""How a surface from the workbook is laid in the section."""

import math

import pytest

from tests.slopes import SOIL, checked, codes

JANBU = {"Methods": "janbu", "Governing method": "janbu"}
SEAM = {"Material": "Seam", "Unit weight": 20, "Cohesion": 0, "Friction angle": 10}
ROCK = {"Material": "Rock", "Unit weight": 25, "Impenetrable": "yes"}


def ends(result, method="janbu"):
    points = result.methods[method].surface.points
    return (*points[0], *points[-1])


@pytest.mark.parametrize(
    "points",
    [((0, 0), (30, 10)), ((0, -0.004), (29.99, 9.99)), ((0.0, 0.0), (45, 15))],
    ids=["on the ground", "buried by rounding", "running into the air"],
)
def test_a_plane_is_clipped_or_extended_to_the_ground(points):
    result = checked(JANBU, surface=points)
    weight, theta = 20 * 10 * 10 / 2, math.atan2(10, 30)
    closed_form = (10 * math.hypot(30, 10) + weight * math.cos(theta) * math.tan(math.radians(30))) / (
        weight * math.sin(theta)
    )
    assert ends(result) == pytest.approx((0, 0, 30, 10), abs=0.02)
    assert result.factor == pytest.approx(closed_form, rel=1e-3)


@pytest.mark.parametrize("level", [-2, -2.003], ids=["on it", "a rounding error below"])
def test_a_surface_along_a_boundary_takes_the_material_above(level):
    strata = [("top", "Seam", -1.9), ("top", "Soil", -2)]
    result = checked(JANBU, (SOIL, SEAM), strata=strata, surface=((-4, 0), (0, level), (18, level), (28, 10)))
    assert {s.material for s in result.methods["janbu"].slices if 0 <= s.x_left < 17.9} == {"Seam"}


def test_a_circle_that_just_dips_through_a_seam_is_not_taken_along_it():
    strata = [("top", "Seam", -2.5), ("top", "Soil", -2.98)]
    few, many = (checked({}, (SOIL, SEAM), strata=strata, project={"Slices": count}).factor for count in (12, 400))
    assert few == pytest.approx(many, rel=0.01)


def test_a_circle_that_cuts_the_ground_four_times_uses_its_deepest_stretch():
    ground = ((-40, 0), (-10, 0), (-6, -4), (-2, -4), (20, 10), (60, 10))
    result = checked(ground=ground, surface=(2, 30, 33))
    assert ends(result, "bishop")[0] > -2
    assert ends(result, "bishop")[2] == pytest.approx(2 + math.sqrt(33**2 - 20**2))


def test_a_circle_follows_impenetrable_rock_as_it_would_the_base():
    on_rock = checked({}, (SOIL, ROCK), strata=[("top", "Rock", -1)]).methods["bishop"]
    assert on_rock.surface.shape == "composite"
    assert on_rock.factor == pytest.approx(checked(base=-1).methods["bishop"].factor, rel=1e-9)


def test_a_circle_through_a_boulder_has_no_solution():
    result = checked({}, (SOIL, ROCK), strata=[("zone", "Rock", ((6, -4), (10, -4), (10, -2), (6, -2)))])
    assert (result.factor, result.verdict) == (None, "REVIEW")
    assert "impenetrable" in result.methods["spencer"].reason


def test_a_circle_that_would_overhang_ends_in_a_crack():
    result = checked(surface=(8, 8, 14))
    assert ends(result, "bishop")[2:] == pytest.approx((22, 8))
    assert "overhang" in codes(result)


def test_a_surface_shallower_than_the_crack_is_uncracked():
    shallow = {"surface": ((2, 1), (12, 4), (22, 10))}
    result = checked(JANBU | {"Crack depth": 5, "Crack water": "full"}, **shallow)
    assert result.factor == pytest.approx(checked(JANBU, **shallow).factor)
    assert "uncracked" in codes(result)


def test_methods_for_circles_do_not_apply_to_a_polyline():
    bishop = checked(surface=((0, 0), (30, 10))).methods["bishop"]
    assert (bishop.status, bishop.factor) == ("not-applicable", None)
    assert "polyline" in bishop.reason
