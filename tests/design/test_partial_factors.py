"""The identities of the EN 1997-1 approaches."""

import pytest

from tests.slopes import CLAY, SOIL, checked, codes, load


def under(standard, materials=(SOIL,), **more):
    return checked({"Standard": standard, "Required": None, "Loads": "all" if more else None}, materials, **more)


@pytest.mark.parametrize("standard", ["ec7-da3", "ec7-da1-c2"])
@pytest.mark.parametrize(("soil", "divisor"), [(SOIL, 1.25), (CLAY | {"Strength gradient": 2}, 1.4)])
def test_factored_strength_divides_the_factor(standard, soil, divisor):
    result = under(standard, (soil,))
    assert (result.factor, result.required) == (pytest.approx(checked({}, (soil,)).factor / divisor), 1.0)


@pytest.mark.parametrize(("standard", "required"), [("ec7-da1-c1", 1.35), ("ec7-da2", 1.485)])
def test_factored_effects_raise_the_required_factor(standard, required):
    result = under(standard)
    assert (result.factor, result.required) == (pytest.approx(checked().factor), required)


@pytest.mark.parametrize(("standard", "multiplier"), [("ec7-da3", 1.3), ("ec7-da2", 1.5 / 1.35)])
def test_a_variable_load_on_the_crest_is_multiplied(standard, multiplier):
    variable = under(standard, Loads=[load(x1=20, x2=40, q1=30, Action="variable")])
    assert variable.factor == pytest.approx(under(standard, Loads=[load(x1=20, x2=40, q1=30 * multiplier)]).factor)


def test_a_variable_load_at_the_toe_does_not_count():
    at_toe = [load(x1=-10, x2=0, q1=50, Action="variable")]
    assert under("ec7-da3", Loads=at_toe).factor == pytest.approx(under("ec7-da3").factor)
    assert "favourable-load" in codes(checked({"Loads": "all"}, Loads=at_toe))


@pytest.mark.parametrize(
    ("case", "soil"),
    [
        ({"Condition": "end of construction"}, SOIL | {"B-bar": 1}),
        ({"Water": 9, "Water after": 0}, SOIL | {"R cohesion": 20, "R friction angle": 12}),
    ],
    ids=["B-bar", "staged drawdown"],
)
def test_a_variable_load_counts_where_the_pore_water_takes_its_friction(case, soil):
    case, plane = case | {"Standard": "ec7-da3", "Required": None, "Loads": "all"}, ((0, 0), (32, 10))
    variable, permanent = (
        checked(case, (soil,), surface=plane, Loads=[load(x1=20, x2=32, **cells)]).factor
        for cells in ({"q1": 40, "Action": "variable"}, {"q1": 52})
    )
    assert variable == pytest.approx(permanent)
