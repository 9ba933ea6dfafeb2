"""The yield coefficient and the sliding block, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from slopecheck.methods.sliding_block import sliding_history
from tests.slopes import SOIL, analysed

G = 9.80665
PULSE = ((0, 0.5), (0.4, 0.5), (0.4 + 1e-9, 0), (5, 0))
SAND = SOIL | {"Cohesion": 0}
PLANE = [(0, 0), (30, 10)]
KY = math.tan(math.radians(30) - math.atan(1 / 3))  # of a dry block on that plane


def pulse(A, duration, ky, g=G):
    return g * duration**2 * A * (A - ky) / (2 * ky)


def slid(record, soil=SAND, study=None, **slope):
    studies = [{"Study": "Quake", "Case": "Case", "Type": "newmark", "Record": "R"} | (study or {})]
    rows = [{"Record": "R", "Time": time, "Acceleration": g} for time, g in record]
    case = {"Governing method": "janbu", "Methods": "janbu"}
    return analysed(case, (soil,), surface=PLANE, Studies=studies, Records=rows, **slope).studies[0]


@pytest.mark.parametrize("record", [PULSE, PULSE[:2]])
def test_a_square_pulse_even_if_the_record_ends_while_the_block_slides(record):
    assert sliding_history(record, 0.1, G)[-1][1] == approx(pulse(0.5, 0.4, 0.1), rel=1e-7)


def test_a_coarse_record_is_integrated_exactly():
    record = list(enumerate([0, 0.4, -0.3, 0.5, 0.05, 0.3, -0.5, 0.12, 0.11, -0.2, 0]))
    time, speed, moved = np.linspace(0, 10, 200_001), 0.0, 0.0
    for g in np.interp(time, *zip(*record, strict=True)).tolist():
        speed = max(speed + G * (g - 0.1) * 5e-5, 0)
        moved += speed * 5e-5
    assert sliding_history(record, 0.1, G)[-1][1] == approx(moved, rel=1e-3)


@pytest.mark.parametrize(("units", "g"), [("SI", G), ("US", G / 0.3048)])
def test_the_study_gives_the_yield_coefficient_and_both_directions(units, g):
    study = slid([(time, -each) for time, each in PULSE], project={"Units": units})
    assert KY * 0.995 < study.ky <= KY
    assert [each.displacement for each in study.sliding] == [0, approx(pulse(0.5, 0.4, study.ky, g))]
    assert study.value == study.sliding[1].displacement


def test_a_record_may_be_scaled_until_it_does_not_move_the_block():
    assert slid(PULSE, study={"Record scale": 0.9 * KY / 0.5}).value == 0


def test_a_slope_that_fails_with_no_earthquake_has_no_displacement():
    study = slid(PULSE, SAND | {"Friction angle": 15})
    assert (study.value, study.ky) == (None, None) and "would not stop sliding" in study.reason
