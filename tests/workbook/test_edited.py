"""`analyse` on a Project that was changed in Python."""

import math
import random
from dataclasses import fields, is_dataclass, replace
from functools import cache

import numpy as np
import pytest

import slopecheck
from slopecheck.model.materials import Material
from slopecheck.model.sections import Stratum
from slopecheck.model.standards import PartialFactors
from slopecheck.resources import resource
from slopecheck.workbook.edited.vetting import vetted
from tests.books import book_of
from tests.slopes import CIRCLE, sheets_of
from tests.workbook.samples import DAM, SLOPE, edited, extended, read


@cache
def dam():
    return read(DAM)


def changed(record, path, /, **values):
    """`path` leads to the object to change: "sections.0.loads.1"."""
    if not path:
        return replace(record, **values)
    step, _, rest = path.partition(".")
    if step.isdigit():
        return tuple(changed(item, rest, **values) if n == int(step) else item for n, item in enumerate(record))
    return replace(record, **{step: changed(getattr(record, step), rest, **values)})


def paths(record, path=()):
    """To every object within a record."""
    if is_dataclass(record):
        yield ".".join(path), record
        for field in fields(record):
            if field.name not in ("entries", "defaults", "title_block"):
                yield from paths(getattr(record, field.name), (*path, field.name))
    elif isinstance(record, tuple):
        for place, item in enumerate(record):
            yield from paths(item, (*path, str(place)))


MAIN = "sections.0"
FULL, READINGS, FLOW = (f"{MAIN}.waters.{place}" for place in (0, 2, 3))
ROAD, KERB, NAIL = f"{MAIN}.loads.0", f"{MAIN}.loads.1", f"{MAIN}.members.0"
ARC, WEDGE, CORE = f"{MAIN}.surfaces.0", f"{MAIN}.surfaces.1", f"{MAIN}.strata.1"
BUILT, POOL, DRAWDOWN, QUAKE, BLOCK = (f"cases.{place}" for place in range(5))

# fmt: off
REFUSED = [
    ("materials.0", {"friction_angle": 215}, 'Material "Shell": friction_angle is 215. It must be at least 0'),
    ("materials.0", {"unit_weight": 0}, "unit_weight is 0. It must be above 0."),
    ("materials.0", {"cohesion": "5"}, 'cohesion is "5". It must be a number or None.'),
    ("materials.0", {"cohesion": True}, "cohesion is True"),
    ("materials.0", {"cohesion": 10**400}, "cohesion is inf"),
    ("materials.0", {"impenetrable": "no"}, "It must be True or False."),
    ("materials.0", {"cohesion": None}, "friction_angle cannot be used without cohesion"),
    ("materials.0", {"strength_gradient": 2}, "strength_gradient cannot be used without undrained_strength"),
    ("materials.0", {"name": "core"}, 'Project: materials holds "Core" more than once'),
    ("materials.1", {"permeability": None}, 'Case "Full pool", Material "Core": permeability: '),
    ("materials.1", {"b_bar": None}, 'Material "Core": b_bar: Core is under water'),
    (f"{BLOCK}.materials.0", {"ru": 1.2}, 'Case "Block", Material "Core": ru is 1.2'),
    (f"{BLOCK}.materials.0", {"name": "Cor"}, 'materials names "Cor"'),
    ("", {"cases": (), "studies": ()}, "Project: cases is empty"),
    ("", {"slices": 2}, "Project: slices is 2"),
    ("", {"slices": 20.5}, "a whole number"),
    ("", {"water_weight": 0}, "water_weight is 0"),
    ("", {"units": "US"}, "It must be a Units."),
    ("", {"materials": Material("Clay", 20)}, "materials is a Material. It must be a tuple or list."),
    ("units", {"loaded_depth": 9}, "units must be those of SI or US"),
    (MAIN, {"ground": ((-30, 100), (5, 100), (0, 110), (100, 110))}, 'Section "Main": ground turns back from x = 5 to'),
    (MAIN, {"ground": ((-30, 100), (0, 100), (0, 115), (0, 110), (100, 110))}, "up and down the same vertical"),
    (MAIN, {"ground": ((-30, 100), (0, 100), (0, 100), (100, 110))}, "ground[2] repeats"),
    (MAIN, {"ground": ()}, "ground needs at least two points"),
    (MAIN, {"ground": ((0, 1, 2), (3, 4, 5))}, "ground[0] is (0, 1, 2). It must be a tuple of 2 values."),
    (MAIN, {"ground": ((-30, 100), (100, 100)), "base": None}, "no base can be assumed"),
    (MAIN, {"base": ((-30, 88), (50, 88))}, "base does not reach"),
    (MAIN, {"material": "Shel"}, 'material names "Shel", which is not a material of the project. Did you mean "Shell"'),
    (CORE, {"points": ((37, 111), (46, 97), (41, 111), (32, 97))}, 'Stratum "Core": points crosses itself'),
    (CORE, {"points": ((37, 111), (46, 97))}, "encloses no area"),
    (CORE, {"points": ((0, 120), (5, 120), (5, 125))}, 'Stratum "Core": points: "Core" has no area'),
    (CORE, {"name": "Foundation"}, "strata holds"),
    (f"{MAIN}.strata.0", {"points": ((-30, 130), (100, 130))}, "material: Shell has no area"),
    (FULL, {"points": ((-30, 110), (37, 110))}, 'Water "Full": points does not reach'),
    (FULL, {"level_left": 110}, "level_left has no meaning for the type phreatic"),
    (FULL, {"type": "level"}, "points is not level"),
    (READINGS, {"readings": ((0, 90, 99), (1, 91, 99), (2, 92, 99))}, "not on one straight line"),
    (READINGS, {"readings": ((0, 90, 99), (9, 91, 99), (2, 99, 99), (0, 90, 98))}, "readings[3] gives another head"),
    (FLOW, {"level_left": None}, "nothing flows"),
    (FLOW, {"drain": (70, 50)}, "drain must run"),
    (FLOW, {"drain": (70, 150)}, "drain[1] is 150, outside"),
    (FLOW, {"drain": None, "drain_level": 99}, "there is no drain"),
    (FLOW, {"drain_level": 150}, "above the highest ground"),
    (FLOW, {"pools": ((40, 105),)}, "pools[0], at level 105 and x = 40, would be under the ground"),
    (FLOW, {"pools": ((90, 105),)}, "would spill"),
    (ROAD, {"q1": -5}, 'Section "Main", Load "Road": q1 is -5'),
    (ROAD, {"x2": 30}, "x2 must be greater than x1"),
    (ROAD, {"x2": 300}, "outside the section"),
    (ROAD, {"action": "live"}, 'It must be "permanent" or "variable".'),
    (KERB, {"q1": 50}, "x2 and q2 of a line load"),
    (NAIL, {"spacing": 0}, "spacing is 0"),
    (NAIL, {"tail": (62.5, 104)}, "the same point"),
    (NAIL, {"head": (0, 120), "tail": (9, 120)}, "no part of it is in the ground"),
    (ARC, {"circle": (64, 128, -30)}, "circle[2] is -30"),
    (ARC, {"circle": (64, 128, 3)}, 'GivenSurface "Arc": circle never goes below'),
    (ARC, {"circle": None}, "either circle or points"),
    (WEDGE, {"toe_x": 76}, "no meaning for a polyline"),
    (WEDGE, {"points": ((40, 112), (40, 105), (76, 100))}, "vertical step"),
    (WEDGE, {"points": ((40, 112), (55, 80), (76, 100))}, "below the base"),
    (BUILT, {"required": 0}, 'Case "Built": required is 0'),
    (BUILT, {"kh": -0.1}, "kh is -0.1"),
    (BUILT, {"methods": ("spenser",)}, 'Did you mean "spencer"'),
    (BUILT, {"methods": "bishop"}, "It must be a tuple or list."),
    (BUILT, {"governing": "taylor"}, "not a method that can govern"),
    (BUILT, {"sections": ()}, "sections is empty"),
    (BUILT, {"sections": ("B",)}, 'sections names "B"'),
    (BUILT, {"faces": ("up",)}, 'faces[0] is "up"'),
    (BUILT, {"faces": ("left", "left")}, "more than once"),
    (BUILT, {"searches": ()}, "searches is empty"),
    (BUILT, {"loads": ("road",)}, 'loads names "road"'),
    (BUILT, {"reinforcement": ("Anchors",)}, 'reinforcement names "Anchors"'),
    (BUILT, {"water": "110"}, 'water names "110"'),
    (BUILT, {"surface": "circular"}, 'surface names "circular"'),
    (BUILT, {"material_water": (("Core", "Flow"),)}, "not a water line"),
    (BUILT, {"crack_water": "full"}, "crack_water needs crack_depth"),
    (BUILT, {"crack_depth": 2, "crack_water": 3}, "crack_water: Crack water is 3 deep"),
    (BUILT, {"crack_uplift": "full"}, 'crack_uplift is "full"'),
    (BUILT, {"name": " "}, "no name"),
    (f"{BUILT}.limits", {"toe_from": 9, "toe_to": 2}, "limits.toe_to is less"),
    (f"{BUILT}.limits", {"minimum_depth": 90}, 'Case "Built": limits.minimum_depth: '),
    (f"{BUILT}.standard", {"factors": PartialFactors(0.8, 1, 1)}, "drained is 0.8. It must be at least 1."),
    (POOL, {"water": 105}, "water: Water is a level, so water stands on both sides"),
    (DRAWDOWN, {"water": "Low", "water_after": "Full"}, "water_after: Water after is"),
    (QUAKE, {"kh": 0}, "a seismic case needs kh"),
    (BLOCK, {"faces": ("left",)}, "faces: Wedge slides to the right"),
    (BLOCK, {"governing": "bishop"}, "needs a circle"),
    ("studies.0", {"case": "Shake"}, 'Study "Yield": case names "Shake"'),
    ("studies.0", {"section": "B"}, 'section names "B"'),
    ("studies.0", {"stop": 3}, "stop is 3. It must be at least 0 and at most 2."),
    ("studies.0", {"stop": 0}, "stop must be greater"),
    ("studies.0", {"parameter": None}, "parameter is None"),
    ("studies.0", {"berm_height": 2}, "berm_height belongs only"),
    ("studies.0.parameter", {"attribute": "required"}, "not a value that a study can vary"),
    ("studies.1.parameter", {"name": "Peat"}, "the section does not contain that material"),
    ("materials.0", {"sd_friction_angle": None}, "No value that this case uses has a standard deviation"),
]
# fmt: on


@pytest.mark.parametrize(("path", "values", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_refused(path, values, words):
    with pytest.raises(slopecheck.InputError) as caught:
        slopecheck.analyse(changed(dam(), path, **values))
    assert words in str(caught.value)


def test_a_path_is_not_a_project():
    with pytest.raises(slopecheck.InputError, match="needs a Project"):
        slopecheck.analyse("input.xlsx")


@pytest.mark.parametrize("odd", [math.nan, math.inf])
def test_no_attribute_may_be_other_than_finite(odd):
    for path, record in paths(dam()):
        printed = ("entries", "defaults", "title_block", "passages", "boreholes")
        names = [field.name for field in fields(record) if field.name not in printed]
        with pytest.raises(slopecheck.InputError) as caught:
            vetted(changed(dam(), path, **dict.fromkeys(names, odd)))
        assert [problem.message.split(": ")[1].split()[0] for problem in caught.value.problems] == names


def test_any_change_gives_a_project_or_a_clean_refusal():
    dice, records = random.Random(0), list(paths(dam()))
    values = [getattr(record, field.name) for _, record in records[1:] for field in fields(record)]
    accepted = 0
    for _ in range(200):
        path, record = dice.choice(records)
        value = dice.choice(dice.choice([values, [None, 0, -1, 1e9, (), "", {}, [[]], np.zeros((2, 2)), object()]]))
        try:
            project = vetted(changed(dam(), path, **{dice.choice(fields(record)).name: value}))
        except slopecheck.InputError as error:
            assert all(problem.message.endswith((".", "?")) for problem in error.problems)
        else:
            assert vetted(project).cases == project.cases
            accepted += 1
    assert 0 < accepted < 200


def test_a_loaded_project_is_unchanged():
    for project in (dam(), *map(slopecheck.load, sorted(resource("projects").glob("*/input.xlsx")))):
        assert vetted(project) == project


def test_ints_numpy_and_lists_give_what_the_workbook_gives():
    project = changed(read(sheets_of()), "materials.0", cohesion=np.float32(12), friction_angle=np.int64(25))
    project = changed(project, "sections.0", ground=np.array(project.sections[0].ground, dtype=int))
    project = changed(project, "sections.0.surfaces.0", circle=list(CIRCLE))
    project = changed(project, "cases.0", crack_depth=2, crack_water=1, water=-1, methods=["janbu"], governing="bishop")
    case = {"Crack depth": 2, "Crack water": 1, "Water": -1, "Methods": "janbu", "Governing method": "bishop"}
    typed = read(sheets_of(case, [{"Material": "Soil", "Unit weight": 20, "Cohesion": 12, "Friction angle": 25}]))
    results = slopecheck.analyse(replace(project, cases=list(project.cases), slices=50.0))
    assert results.checks == slopecheck.analyse(typed).checks


@pytest.mark.parametrize(("above", "codes"), [(0.001, []), (0.04, ["thin-layer"])])
def test_a_gap_that_is_made_in_python_is_mended(above, codes):
    """The circle runs along the base, so it is held by any film that is left there."""
    soft = {"Material": "Soft", "Unit weight": 20, "Cohesion": 5, "Friction angle": 10}
    hard = soft | {"Material": "Hard", "Friction angle": 40}
    points = ((-40, 0), (60, 0), (60, -4), (-40, -4))
    project = read(sheets_of(materials=(hard, soft), base=-4, strata=[("zone", "Soft", points)], surface=(8, 16, 25)))
    lifted = Stratum("Soft", "zone", "Soft", (*points[:2], *((x, y + above) for x, y in points[2:])))
    results = slopecheck.analyse(changed(project, "sections.0", strata=[lifted]))
    assert results.checks[0].factor == pytest.approx(slopecheck.analyse(project).checks[0].factor, rel=1e-3)
    assert [warning.code for warning in results.warnings] == codes


def test_a_doubt_of_the_workbook_follows_a_case_or_a_section_that_is_copied():
    sheets = edited(extended(SLOPE, "Cases", ["Wet", 1.3]), "Cases", Water=2)
    book = book_of(sheets)
    book["Cases"]["C2"].number_format = '0" m bgl"'
    project = read(book)
    assert vetted(project) == project
    copy = replace(project.cases[0], name="Copy", sections=("A", "B"))
    sections = (*project.sections, replace(project.sections[0], name="B"))
    [doubt] = vetted(replace(project, cases=(*project.cases, copy), sections=sections)).warnings
    assert doubt.bears_on("A", "Copy") and doubt.bears_on("B", "Copy") and not doubt.bears_on("A", "Wet")
