import math

import pytest

from tests.slopes import CLAY, GROUND, SOIL, analysed, checked, load

BISHOP = {"Governing method": "bishop"}
NAIL = {"Section": "A", "Reinforcement": "Nail", "Type": "nail", "x1": 4, "y1": 2, "x2": 40, "y2": 2, "Capacity": 1}


def studied(study, case=None, *args, **kwargs):
    return analysed(BISHOP | (case or {}), *args, Studies=[{"Study": "S", "Case": "Case"} | study], **kwargs).studies[0]


def solving(parameter, start, stop, target):
    return {"Type": "solve", "Parameter": parameter, "From": start, "To": stop, "Target": target}


def face(run, height=10):
    return ((-40, 0), (0, 0), (run, height), (60, height))


@pytest.mark.parametrize(
    ("study", "before", "typed_back"),
    [
        (solving("Soil: Cohesion", 0, 60, 2.5), {}, lambda c: {"materials": (SOIL | {"Cohesion": c},)}),
        (solving("kh", 0, 0.8, 1), {}, lambda kh: {"case": {"kh": kh}}),
        (solving("ru", 0, 0.8, 1.3), {}, lambda ru: {"case": {"ru": ru}}),
        (solving("Water", -3, 1, 2.2), {"case": {"Water": 0}}, lambda level: {"case": {"Water": level}}),
        (
            solving("Load: q1", 0, 400, 1.3),
            {"case": {"Loads": "all"}, "Loads": [load(x1=20, x2=40, q1=5)]},
            lambda q: {"Loads": [load(x1=20, x2=40, q1=q)]},
        ),
        (
            solving("Nail: Capacity", 1, 900, 2.4),
            {"case": {"Reinforcement": "all"}, "Reinforcement": [NAIL]},
            lambda force: {"Reinforcement": [NAIL | {"Capacity": force}]},
        ),
        (
            solving("Face: Inclination", 20, 70, 1.3),
            {"surface": "circular"},
            lambda angle: {"ground": face(10 / math.tan(math.radians(angle)))},
        ),
        (
            solving("Face: Height", 4, 18, 1.8),
            {"surface": "circular"},
            lambda height: {"ground": face(2 * height, height)},
        ),
        (
            solving("Face: Berm width", 0, 12, 1.3) | {"Berm height": 4},
            {"surface": "circular", "materials": (CLAY | {"Undrained strength": 33},), "base": -4},
            lambda width: {"ground": ((-40, 0), (-width, 0), (8 - width, 4), (8, 4), *GROUND[2:])},
        ),
    ],
    ids=lambda value: value["Parameter"] if isinstance(value, dict) and "Parameter" in value else "",
)
def test_a_solved_value_typed_back_gives_its_target(study, before, typed_back):
    result = studied(study, **before)
    again = before | typed_back(result.value)
    factor = checked(**again | {"case": BISHOP | again.get("case", {})}).factor
    assert study["Target"] <= factor <= 1.002 * study["Target"]
    assert result.factor == pytest.approx(factor, rel=1e-3)


def test_a_blank_target_is_the_required_factor():
    assert studied(solving("kh", 0, 0.8, None), {"Required": 1.45}).factor == pytest.approx(1.45, abs=2e-3)


def test_with_no_root_the_factors_at_both_ends_are_given():
    result = studied(solving("kh", 0, 0.1, 1))
    assert result.value is None
    assert all(f"{math.floor(point.factor * 1000) / 1000:.3f} at" in result.reason for point in result.points[::4])


def test_a_shape_that_does_not_fit_is_reported():
    result = studied(solving("Face: Inclination", 5, 45, 1.5), surface="circular")
    assert result.factor == pytest.approx(1.5, abs=2e-3)
    assert "edge of the section" in result.warnings[0].message


def test_a_sweep_finds_the_critical_pool_level_inside_its_range():
    result = studied({"Type": "sweep", "Parameter": "Water", "From": 0, "To": 10}, {"Water": 5})
    assert 0 < result.value < 10
    assert result.factor == pytest.approx(min(point.factor for point in result.points))
    assert all(checked(BISHOP | {"Water": result.value + step}).factor > result.factor for step in (-0.3, 0.3))


def test_reliability_in_clay_has_a_closed_form():
    """F is proportional to su and inversely so to the unit weight."""
    clay = CLAY | {"SD undrained strength": 9, "SD unit weight": 1}
    result = studied({"Type": "reliability"}, {}, (clay,))
    from_su, from_weight = 9 / 45, (18 / 17 - 18 / 19) / 2
    spread = math.log(1 + from_su**2 + from_weight**2)
    index = (math.log(result.factor) - spread / 2) / math.sqrt(spread)
    assert result.value == pytest.approx(index)
    assert result.probability == pytest.approx(math.erfc(index / math.sqrt(2)) / 2)
    assert result.variables[0].share == pytest.approx(from_su**2 / (from_su**2 + from_weight**2))


def test_groundwater_given_as_a_level_does_not_flood_a_deeper_cutting():
    study, table = solving("Face: Height", 10, 20, 1.3), {"Table": ("piezometric", ((-40, -1), (60, -1)))}
    level = studied(study, {"Water": -1}, surface="circular")
    assert level.value == pytest.approx(studied(study, {"Water": "Table"}, surface="circular", waters=table).value)


def test_the_saturated_weight_moves_with_the_unit_weight():
    soil = SOIL | {"Saturated unit weight": 21}
    result = studied(solving("Soil: Unit weight", 12, 20, 3.2), {"Water": 30}, (soil,))
    buoyant = SOIL | {"Unit weight": result.value + 1 - 9.81}
    assert checked(BISHOP, (buoyant,)).factor == pytest.approx(3.2, rel=2e-3)
