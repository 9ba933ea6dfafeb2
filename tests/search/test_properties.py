"""What must hold of any searched result, on one seeded section of each family that projects have."""

from dataclasses import replace
from functools import cache
from random import Random

import numpy as np
import pytest
import shapely

from benchmarks.families import FAMILIES, family_check
from benchmarks.long_search import laid_along
from slopecheck.design.crack import critical_with_crack
from slopecheck.design.doubts.extent_doubts import widened
from slopecheck.design.run_check import governing_factor
from slopecheck.design.search_results import trial
from slopecheck.mechanics.slope import slope_of
from slopecheck.model.lines import as_points, elevation
from slopecheck.model.sections import GivenSurface, Load

TOLERANCE = 0.01
SEEDS = {family.__name__: 900 + place for place, family in enumerate(FAMILIES)}
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::RuntimeWarning")]


def on(*families):
    return pytest.mark.parametrize("family", families or SEEDS)


@cache
def searched(family):
    check = family_check(SEEDS[family])
    slope, result = critical_with_crack(slope_of(check, {}))
    return check, trial(slope, result.found)


def given(check, surface):
    section = replace(check.section, surfaces=(surface,))
    return governing_factor(replace(check, section=section, case=replace(check.case, surface=surface.name)), {})


def with_case(check, **terms):
    return governing_factor(replace(check, case=replace(check.case, **terms)), {})


@on("lined_landfill", "old_landslide", "fill_on_thin_clay", "levee_on_artesian_sand", "loaded_veneer", "zoned_dam")
def test_it_is_no_higher_than_a_surface_laid_along_any_layer(family):
    check, found = searched(family)
    slope, least = slope_of(check, {}), check.case.limits.minimum_depth or 0.3
    lines = [line for layer in (*slope.layers, *slope.tops) for line in laid_along(slope, layer.line)]
    deep = [line for line in lines if (elevation(slope.ground, line[:, 0]) - line[:, 1]).max() > least]
    buried = [line for line in deep if (elevation(slope.ground, line[1:-1, 0]) > line[1:-1, 1] - 1e-6).all()]
    drawn = Random(0).sample(buried, min(len(buried), 40))
    factors = [given(check, GivenSurface("S", points=slope.axes.user_line(np.unique(line, axis=0)))) for line in drawn]
    assert found.factor <= min(filter(None, factors)) * (1 + TOLERANCE)


@on()
def test_its_surface_typed_back_gives_the_same_factor(family):
    check, found = searched(family)
    surface, line = found.surface, shapely.LineString(found.surface.points)
    points = as_points(np.round(line.simplify(1e-7 * line.length).coords, 3))
    circle = surface.r and tuple(np.round([surface.xc, surface.yc, surface.r], 3).tolist())
    typed = (
        GivenSurface("S", circle, toe_x=points[0][0], head_x=points[-1][0])
        if circle
        else GivenSurface("S", points=points)
    )
    assert given(check, typed) == pytest.approx(found.factor, rel=TOLERANCE)


@on("lined_landfill", "pit")
def test_it_does_not_depend_on_the_other_methods(family):
    check, found = searched(family)
    assert critical_with_crack(slope_of(check, {}), ("janbu", "ordinary", "corps"))[1].found.factor == found.factor


@on("lined_landfill", "fill_on_thin_clay", "nailed_cut", "loaded_veneer")
def test_it_does_not_depend_on_ground_far_away(family):
    check, found = searched(family)
    wide = replace(check, section=widened(widened(check.section, -700, 0), 400, 0))
    assert governing_factor(wide, {}) == pytest.approx(found.factor, rel=TOLERANCE)


@on("old_landslide", "reinforced_wall", "levee_on_artesian_sand", "pit")
def test_a_millimetre_hardly_changes_it(family):
    (check, found), draw = searched(family), Random(1)
    ground = tuple((x, y + draw.choice([-1e-3, 1e-3])) for x, y in check.section.ground)
    moved = replace(check, section=replace(check.section, ground=ground))
    assert governing_factor(moved, {}) == pytest.approx(found.factor, rel=TOLERANCE)


@on("fill_on_thin_clay", "nailed_cut", "loaded_veneer")
def test_a_small_load_changes_it_little(family):
    check, found = searched(family)
    section = replace(
        check.section, loads=(*check.section.loads, Load("Light", "surcharge", *check.section.span, 0.05, 0.05))
    )
    assert governing_factor(replace(check, section=section), {}) == pytest.approx(found.factor, rel=TOLERANCE)


@on("lined_landfill", "levee_on_artesian_sand")
def test_a_little_more_crack_changes_it_little_and_more_water_never_raises_it(family):
    check, found = searched(family)
    dry, full, deeper = (
        with_case(check, crack_depth=depth, crack_water=water)
        for depth, water in ((1.0, None), (1.0, "full"), (1.01, "full"))
    )
    assert full <= dry * (1 + TOLERANCE) and dry <= found.factor * (1 + TOLERANCE)
    assert deeper == pytest.approx(full, rel=TOLERANCE)


@on("old_landslide", "zoned_dam")
def test_more_ru_or_kh_never_raises_it(family):
    check, found = searched(family)
    assert max(with_case(check, ru=0.02), with_case(check, kh=check.case.kh + 0.003)) <= found.factor * (1 + TOLERANCE)
