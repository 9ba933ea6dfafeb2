"""Input that is read, but changes nothing, is warned of."""

import pytest

from tests.books import project_from
from tests.slopes import CLAY, SOIL, sheets_of


def warnings(*args, **kwargs):
    return [(each.sheet, each.code) for each in project_from(sheets_of(*args, **kwargs)).warnings]


def test_b_bar_with_nothing_to_load_it():
    built, soil = {"Condition": "end of construction"}, SOIL | {"B-bar": 0.8}
    assert warnings(built, (soil,)) == [("Materials", "unused")]
    assert warnings(built, (soil | {"Fill": "yes"},)) == []


@pytest.mark.parametrize(
    ("case", "soil", "cells"),
    [
        ({"Water": 30}, SOIL | {"Saturated unit weight": 21}, {"Unit weight": 12}),
        ({}, SOIL, {"Saturated unit weight": 25}),
        ({}, SOIL | {"R cohesion": 5, "R friction angle": 12}, {"R friction angle": 5}),
        ({}, SOIL | {"Undrained strength": 40}, {"Undrained friction angle": 5}),
        ({}, CLAY, {"Water": 3}),
    ],
)
def test_an_override(case, soil, cells):
    override = {"Case": "Case", "Material": soil["Material"]} | cells
    assert warnings(case, (soil,), Overrides=[override]) == [("Overrides", "no-effect")]
