import pytest

from slopecheck.design.run_check import run_check
from tests.random_sections import random_check
from tests.slopes import CLAY, SOIL, checked, codes, load

SEAM = {"Material": "Seam", "Unit weight": 20, "Cohesion": 0, "Friction angle": 8}
STRONG = SOIL | {"Cohesion": 25}


@pytest.mark.parametrize(
    ("underside", "by_eye"),
    [
        (((-40, -3), (60, -3)), ((-5, 0), (0, -3), (17, -3), (27, 10))),
        (((-40, -9), (60, 11)), ((-2, 0), (0, -1), (55, 10))),
        (((-40, 3), (60, 3)), ((6, 3), (19, 3), (24, 10))),
        (
            ((-40, -2), (4, -2), (9, -1.2), (14, -2), (60, -2)),
            ((-3, 0), (0, -2), (4, -2), (9, -1.2), (14, -2), (17, -2), (26, 10)),
        ),
    ],
    ids=["level", "dipping", "cropping out", "humped"],
)
def test_a_seam_two_centimetres_thick_is_found_unaided(underside, by_eye):
    strata = [("top", "Seam", tuple((x, y + 0.02) for x, y in underside)), ("top", "Soil", underside)]
    result = checked({}, (STRONG, SEAM), strata=strata, surface=None)
    assert sum(s.length for s in result.methods["spencer"].slices if s.material == "Seam") > 10
    assert result.factor <= checked({}, (STRONG, SEAM), strata=strata, surface=by_eye).factor


@pytest.mark.parametrize("seed", [12, 82, 91])
@pytest.mark.slow
def test_no_false_root_is_taken_for_a_minimum(seed):
    """On these sections Spencer's equations have roots far below any real factor."""
    result = run_check(random_check(seed), {})
    assert result.factor > 0.85 * result.methods["bishop"].factor


def test_a_polyline_under_a_load_lies_between_the_classical_bounds():
    """A stress field with one vertical discontinuity carries 4 su, and the best circle fails at 5.52 su."""
    level = {"ground": ((-20, 0), (20, 0)), "base": -10, "Loads": [load(x1=0, x2=4, q1=200)]}
    result = checked({"Loads": "all"}, (CLAY,), surface=None, **level)
    assert 0.99 * 4 < result.factor * 200 / 45 <= 5.53
    assert "local-bearing" in codes(result)


def test_the_surface_keeps_within_the_users_limits():
    limits = {"Toe from": -12, "Toe to": -6, "Head from": 35, "Head to": 50, "Minimum depth": 3}
    result = checked(limits, surface=None)
    for method in result.methods.values():
        assert -12 <= method.surface.points[0][0] <= -6 + 1e-6
        assert 35 - 1e-6 <= method.surface.points[-1][0] <= 50
    assert "search-limit" in codes(result)


def test_limits_are_in_the_users_axes_on_the_right_face():
    ground = ((-60, 10), (-20, 10), (0, 0), (40, 0))
    result = checked({"Face": "right", "Toe from": 6, "Head to": -35}, ground=ground, surface="circular")
    left = checked({"Toe to": -6, "Head from": 35}, surface="circular")
    assert result.factor == pytest.approx(left.factor, rel=1e-6)


def test_a_minimum_depth_holds_in_sand():
    result = checked({"Minimum depth": 2}, (SOIL | {"Cohesion": 0},), surface="circular")
    assert max(s.height for s in result.methods["spencer"].slices) == pytest.approx(2, abs=0.03)


def test_no_surface_enters_a_boulder():
    rock = {"Material": "Rock", "Unit weight": 20, "Impenetrable": "yes"}
    result = checked({}, (SOIL, rock), strata=[("zone", "Rock", ((8, -2), (13, -2), (13, 3), (8, 3)))], surface=None)
    assert {s.material for method in result.methods.values() for s in method.slices} == {"Soil"}
    assert result.factor > checked(surface=None).factor
    assert result.searches[0].rejected["enters the base or impenetrable material"] > 0


def test_each_method_is_at_or_below_its_factor_on_the_governing_surface():
    result = checked({"Methods": "bishop, janbu, morgenstern-price, corps"}, surface=None)
    assert result.methods["spencer"].on_governing == result.factor
    compared = [(m.factor, m.on_governing) for m in result.methods.values() if m.on_governing is not None]
    assert len(compared) >= 4
    assert all(own <= on_governing for own, on_governing in compared)


def _terraces():
    ground, (x, y) = [(-30, 0), (0, 0)], (0, 0)
    for terrace in range(12):
        run, rise = (0.3, 3.5) if terrace == 5 else (16, 4)
        ground += [(x + run, y + rise), (x := x + 24, y := y + rise)]
    return tuple(ground)


@pytest.mark.parametrize(
    ("ground", "cohesion", "by_eye"),
    [
        (_terraces(), 10, ((120, 20), (122.2, 23.5))),
        (((-60, -1.5), (-20, -1.5), (-20, 0), (0, 0), (240, 80), (320, 80)), 4, ((-20, -1.5), (-19, 0))),
    ],
    ids=["among higher, flatter ones", "at the foot of a high hill"],
)
def test_a_low_steep_face_is_found(ground, cohesion, by_eye):
    soil = (SOIL | {"Cohesion": cohesion},)
    assert checked({}, soil, ground, surface="circular").factor < checked({}, soil, ground, surface=by_eye).factor
