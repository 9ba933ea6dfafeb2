import math

import numpy as np
import pytest

from slopecheck.model.lines import elevation
from slopecheck.model.reshaping import ShapeError, reshaped
from tests.slopes import SOIL, check_of, load

FILL = (SOIL | {"Fill": "yes"},)
ONE_IN_THREE = math.degrees(math.atan(1 / 3))


def ground(attribute, value, *args, **kwargs):
    return np.array(reshaped(check_of(*args, surface=None, **kwargs), attribute, value, None).ground)


def test_a_cutting_keeps_its_toe_and_a_fill_its_crest():
    assert ground("inclination", ONE_IN_THREE) == pytest.approx(np.array([(-40, 0), (0, 0), (30, 10), (60, 10)]))
    filled = ground("inclination", ONE_IN_THREE, {}, FILL)
    assert filled == pytest.approx(np.array([(-40, 0), (-10, 0), (20, 10), (60, 10)]))


def test_a_flatter_cutting_runs_on_to_meet_rising_ground():
    rising = ((-40, 0), (0, 0), (10, 10), (60, 15))
    assert ground("inclination", ONE_IN_THREE, ground=rising)[2] == pytest.approx((270 / 7, 90 / 7))


def test_the_right_face_is_the_mirror_of_the_left():
    mirrored = ((-60, 10), (-20, 10), (0, 0), (40, 0))
    for attribute, value in (("inclination", 20), ("height", 13), ("berm_width", 5)):
        right = ground(attribute, value, {"Face": "right"}, ground=mirrored)
        assert right[::-1] * (-1, 1) == pytest.approx(ground(attribute, value))


def test_a_higher_fill_carries_its_load_with_it():
    check = check_of({"Loads": "all"}, FILL, surface=None, Loads=[load(x1=22, x2=26, q1=10)])
    section = reshaped(check, "height", 12, None)
    assert section.ground[2] == pytest.approx((24, 12))
    assert (section.loads[0].x1, section.loads[0].x2) == pytest.approx((26, 30))


def test_water_in_the_ground_does_not_become_a_pond_on_a_new_face():
    table = {"Table": ("piezometric", ((-40, 1), (2, 1), (20, 9), (60, 9)))}
    section = reshaped(check_of({"Water": "Table"}, surface=None, waters=table), "inclination", ONE_IN_THREE, None)
    assert elevation(section.waters[0].points, [-10, 15, 40]) == pytest.approx([1, 5, 9])


def test_a_face_cannot_leave_the_section():
    with pytest.raises(ShapeError, match="edge"):
        ground("inclination", 5)
