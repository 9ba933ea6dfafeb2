"""Layers that are hard to follow. The search must do as well as a surface drawn by eye."""

import math
import re
from random import Random

import pytest

from slopecheck.report.pdf.chapters.check_chapter import surface_text
from tests.slopes import CLAY, SOIL, checked, codes

ROCK = {"Material": "Rock", "Unit weight": 24, "Cohesion": 150, "Friction angle": 38}
GOUGE = {"Material": "Gouge", "Unit weight": 20, "Cohesion": 0, "Friction angle": 14}
FAULT = GOUGE | {"Material": "Fault", "Friction angle": 18}
CUT = ((-40, -5), (0, -5), (20, 20), (100, 20))
DEEP = {"Methods": "spencer", "Minimum depth": 3}


def seam(level, thickness=0.2, dip=0.15):
    return [
        ("top", name, ((-40, y - 40 * dip), (100, y + 100 * dip)))
        for name, y in (("Gouge", level + thickness), ("Rock", level))
    ]


def as_good_as(by_eye, case=DEEP, **given):
    assert (
        checked(case, surface=None, **given).factor <= checked({"Methods": "spencer"}, surface=by_eye, **given).factor
    )


@pytest.mark.parametrize("dip", [70, 78, 87, 90])
@pytest.mark.parametrize("cuts_the_seam", [True, False])
@pytest.mark.slow
def test_a_seam_is_followed_into_a_steep_fault(dip, cuts_the_seam):
    run = round(1 / math.tan(math.radians(dip)), 9)
    fault = (
        "zone",
        "Fault",
        ((35 - 10 * run, -6.75), (35.4 - 10 * run, -6.75), (35.4 + 20 * run, 23.25), (35 + 20 * run, 23.25)),
    )
    bedding = ("zone", "Gouge", ((-40, -8), (100, 13), (100, 13.2), (-40, -7.8)))
    by_eye = ((2.8, -1.5), (35.1, 3.35), (35.35 + 16.75 * run, 20))
    as_good_as(
        by_eye, materials=(ROCK, GOUGE, FAULT), ground=CUT, strata=[bedding, fault][:: 1 if cuts_the_seam else -1]
    )


@pytest.mark.slow
def test_a_seam_that_crops_out_is_not_lost_among_weaker_deep_ones():
    deep = [
        (kind, "Weaker" if name == "Gouge" else name, line)
        for i in range(22)
        for kind, name, line in seam(-9 - i / 2, dip=0)
    ]
    materials = (ROCK, GOUGE, GOUGE | {"Material": "Weaker", "Friction angle": 13})
    as_good_as(((2.8, -1.5), (35, 3.3), (46, 20)), materials=materials, ground=CUT, base=-22, strata=[*seam(-2), *deep])


@pytest.mark.slow
def test_a_thin_surveyed_seam_is_followed_over_every_bump():
    draw = Random(0)
    base = tuple((x / 4, -2 + 0.15 * math.sin(x / 4) + draw.uniform(-0.02, 0.02)) for x in range(-160, 241))
    strata = [("top", "Gouge", tuple((x, y + 0.02) for x, y in base))]
    by_eye = ((-4, 0), *(point for point in base if 0 <= point[0] <= 18), (27, 10))
    as_good_as(by_eye, materials=(SOIL, GOUGE), strata=strata, base=base)


def test_a_geomembrane_is_found_in_a_section_two_kilometres_long():
    ground = ((-500, 0), (0, 0), (30, 10), (1500, 10))
    strata = [
        ("top", name, tuple((x, y - depth) for x, y in ground)) for name, depth in (("Gouge", 0.6), ("Rock", 0.602))
    ]
    by_eye = ((-1, 0), (0, -0.601), (30, 9.399), (30.5, 10))
    as_good_as(by_eye, {"Methods": "spencer"}, materials=(SOIL, GOUGE, ROCK), ground=ground, strata=strata)


@pytest.mark.parametrize("level", [-3.0004, -2.3337, -4.1111])
@pytest.mark.parametrize(
    "rock", [ROCK | {"Cohesion": 500}, {"Material": "Rock", "Unit weight": 24, "Impenetrable": "yes"}]
)
def test_a_circle_that_touches_rock_can_be_typed_back_as_printed(rock, level):
    given = {"materials": (CLAY, rock), "strata": [("top", "Rock", level), ("top", "Clay", -9)]}
    found = checked({"Governing method": "bishop"}, surface="circular", **given)
    printed = re.findall(r"-?\d+\.\d+", surface_text(found.methods["bishop"].surface, "m").replace("−", "-"))
    typed = checked({"Governing method": "bishop"}, surface=tuple(map(float, printed[:3])), **given)
    assert typed.factor == pytest.approx(found.factor, rel=1e-3)


def test_on_circles_a_deeper_dry_crack_never_raises_the_factor():
    given = {
        "materials": (CLAY | {"Undrained strength": 25},),
        "ground": ((-20, 0), (0, 0), (5, 5), (40, 5)),
        "base": 0,
    }
    shallow, deep = (checked({"Crack depth": depth}, surface="circular", **given) for depth in (2, 4.5))
    assert deep.factor <= 1.001 * shallow.factor
    assert "short-crack" in codes(deep)


def test_a_gravel_berm_holds_no_short_crack_open():
    gravel = {"Material": "Gravel", "Unit weight": 20, "Cohesion": 0, "Friction angle": 40}
    ground, clay = ((-40, 0), (-10, 0), (-5, 2), (4, 2), (20, 10), (60, 10)), ((-40, 0), (0, 0), (20, 10), (60, 10))
    case = {"Crack depth": 3, "Crack water": "full", "Crack uplift": "linear"}
    given = {"materials": (gravel, SOIL | {"Cohesion": 15}), "ground": ground, "strata": [("top", "Soil", clay)]}
    free, deep = (checked(case | limit, surface="circular", **given).factor for limit in ({}, {"Minimum depth": 2.9}))
    assert free == pytest.approx(deep, rel=0.005)
