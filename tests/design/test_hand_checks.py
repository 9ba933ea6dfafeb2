import pytest

from tests.slopes import CLAY, SOIL, checked, load

SIMPLE = ("friction-circle", "log-spiral", "culmann", "taylor", "bishop-morgenstern")
BY_HAND = {"Methods": ", ".join(("bishop", *SIMPLE)), "Governing method": "bishop"}


@pytest.fixture(scope="module")
def simple():
    return checked(BY_HAND, surface="circular")


def test_on_a_simple_slope_they_are_exact_and_close_to_bishop(simple):
    assert {simple.methods[method].status for method in SIMPLE} == {"ok"}
    assert simple.equivalent is None
    for method in ("friction-circle", "log-spiral", "taylor", "bishop-morgenstern"):
        assert simple.methods[method].factor == pytest.approx(simple.factor, rel=0.015)


def test_the_chart_in_closed_form_agrees_with_the_friction_circle_on_slices(simple):
    assert simple.methods["taylor"].factor == pytest.approx(simple.methods["friction-circle"].factor, rel=1e-3)


def test_a_chart_marks_the_slope_on_its_own_curve(simple):
    chart = simple.methods["taylor"].chart
    assert dict(dict(chart.curves)["this slope"])[chart.mark[0]] == pytest.approx(chart.mark[1], rel=2e-3)


def test_two_layers_of_one_soil_are_indicative_with_the_same_factors(simple):
    layered = checked(BY_HAND, (SOIL, SOIL | {"Material": "Same"}), strata=[("top", "Same", 4)], surface="circular")
    properties = {quantity.symbol: quantity.value for quantity in layered.equivalent.properties}
    assert [properties[symbol] for symbol in ("H", "β", "γ", "c", "φ", "ru")] == pytest.approx(
        [10, 26.565051, 20, 10, 30, 0]
    )
    for method in SIMPLE:
        assert layered.methods[method].status == "indicative"
        assert layered.methods[method].factor == pytest.approx(simple.methods[method].factor, rel=0.01)


def test_a_drowned_slope_is_buoyant_on_the_charts():
    case = {"Methods": "taylor", "Governing method": "bishop"}
    drowned = checked(case | {"Water": 25}, surface="circular").methods["taylor"]
    buoyant = checked(case, (SOIL | {"Unit weight": 20 - 9.81},), surface="circular").methods["taylor"]
    assert drowned.factor == pytest.approx(buoyant.factor, rel=1e-4)


def test_the_critical_height_of_a_vertical_cut():
    cut = ((-20, 0), (0, 0), (0, 5), (30, 5))
    taylor = checked({"Methods": "taylor"}, (CLAY,), cut, surface="circular").methods["taylor"]
    assert {q.symbol: q.value for q in taylor.working}["Hc"] == pytest.approx(3.83 * 45 / 18, rel=2e-3)


def test_level_ground_has_no_equivalent_slope():
    level = {"ground": ((-20, 0), (20, 0)), "base": -10, "Loads": [load(x1=0, x2=4, q1=200)]}
    result = checked(BY_HAND | {"Loads": "all"}, (CLAY,), surface="circular", **level)
    assert {result.methods[method].status for method in SIMPLE} == {"not-applicable"}
