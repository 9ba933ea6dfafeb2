"""Each sheet by itself, but for Cases, Overrides and Studies."""

import pytest

from slopecheck.model.materials import Material
from slopecheck.model.project import Entry
from slopecheck.model.regions import regions
from slopecheck.model.sections import GivenSurface, Load, Member, Water
from tests.workbook.samples import DAM, SLOPE, assert_refused, assert_warned, edited, extended, read, table, with_line

LAYERED = extended(SLOPE, "Materials", ["Sand", 19, 0, 35])
ROCKY = edited(SLOPE, "Materials", 3, Material="Rock", Impenetrable="yes")
NO_BASE = {**LAYERED, "Geometry": SLOPE["Geometry"][:5]}
NAIL = {"Reinforcement": "N", "Type": "nail", "x1": 10, "y1": 5, "x2": 20, "y2": 3, "Capacity": 90, "Bond": 9}
STRIP = {"Load": "Road", "Type": "surcharge", "x1": 22, "x2": 30, "q1": 10}


def items(*rows):
    return extended(SLOPE, "Project", *rows)


def using(sheet, *rows, **case):
    return {**edited(SLOPE, "Cases", **case), sheet: table(*rows)}


def water(*points, name="Table"):
    return using("Water", *({"Line": name, "x": x, "y": y} for x, y in points), Water=name)


def readings(*rows):
    return using("Pore pressures", *({"Field": "Net", **row} for row in rows), Water="Net")


def polyline(*points, sheets=SLOPE):
    return {
        **edited(sheets, "Cases", Surface="S"),
        "Surfaces": table(*({"Surface": "S", "x": x, "y": y} for x, y in points)),
    }


def load(**changes):
    return using("Loads", STRIP | changes, Loads="all")


def member(**changes):
    return using("Reinforcement", NAIL | changes, Reinforcement="all")


TRIANGLE = ({"x": 0, "y": -9, "Head": 1}, {"x": 50, "y": -9, "Head": 5}, {"x": 20, "y": 2, "Head": 3})

# fmt: off
REFUSED = [
    ({**SLOPE, "Project": [["Item", "Value"], ["Title", "Cut"]]}, "Project", "Units is missing"),
    (items(["Units", "US"]), "Project!A3", "also given in B2"),
    (items(["Slises", 30]), "Project!A3", 'Did you mean "Slices"'),
    (items([None, 30]), "Project!A3", "Item is blank"),
    (items(["Slices", 30.5]), "Project!B3", "whole number"),
    (items(["Format", 2], ["Novelty", 1]), "Project!B3", "newer slopecheck"),
    (items(["Methods", "bishop, spenser"]), "Project!B3", 'Did you mean "spencer"'),
    (items(["Governing method", "taylor"]), "Project!B3", "cannot be"),
    *((items(["Logo", path]), "Project!B3", "inside the project's folder")
      for path in ("../a.png", "/art/a.png", r"C:\a.png", r"art\..\..\a.png", "file:a.png", r"\\nas\a\b")),
    (edited(SLOPE, "Materials", Cohesion=None), "Materials!C2", "type 0"),
    (edited(SLOPE, "Materials", Friction_angle=None), "Materials!D2", "type 0"),
    (edited(SLOPE, "Materials", Friction_angle=90), "Materials!D2", "below 90"),
    (edited(SLOPE, "Materials", Cohesion=None, Friction_angle=None), "Materials!C2", "no strength"),
    (edited(SLOPE, "Materials", Unit_weight=None), "Materials!B2", "blank"),
    (edited(SLOPE, "Materials", R_cohesion=5), "Materials!A2", "R friction angle is missing"),
    (edited(SLOPE, "Materials", Strength_gradient=2), "Materials!A2", "Undrained strength is missing"),
    (edited(SLOPE, "Materials", Impenetrable="yes"), "Cases!A2", "nothing can slide"),
    (extended(SLOPE, "Materials", [None, 19, 0, 35]), "Materials!A3", "blank"),
    (extended(SLOPE, "Materials", [" CLAY", 19, 0, 35]), "Materials!A3", "also the name in Materials!A2"),
    (with_line(ROCKY, "Slab", "zone", "Rock", (30, 8), (40, 8), (40, 9)), "Materials!B3", "soil lies beneath"),
    (edited(SLOPE, "Geometry", Material="Clai"), "Geometry!D2", 'Did you mean "Clay"'),
    (edited(SLOPE, "Geometry", Section="All"), "Geometry!A2", "a reserved word"),
    (extended(edited(load(Section="A"), "Cases", Loads="Road"), "Geometry", ["Z", "G", "ground", "Clay", 0, 0]),
     "Geometry!E8", "two points"),
    ({**DAM, "Geometry": [[row[0], *row[2:]] for row in DAM["Geometry"]]}, "Geometry!A1", "does not have Line"),
    (edited(SLOPE, "Geometry", Type="top"), "Geometry!C2", "no ground"),
    (edited(SLOPE, "Geometry", 4, x=-1), "Geometry!E4", "overhangs"),
    (edited(SLOPE, "Geometry", 4, y=None), "Geometry!F4", "blank"),
    (edited(SLOPE, "Geometry", 7, x=55), "Geometry!E7", "Extend it to x = 60"),
    (edited(edited(SLOPE, "Geometry", 6, y=20), "Geometry", 7, y=20), "Geometry!F6", "nowhere below"),
    (edited(LAYERED, "Geometry", 4, Material="Sand"), "Geometry!D4", "changes from Clay to Sand"),
    (with_line(SLOPE, "Ground", "ground", "Clay", (60, 10), (70, 10)), "Geometry!B8", "Keep a line's points together"),
    (with_line(SLOPE, "Old", "ground", "Clay", (0, 0), (70, 10)), "Geometry!C8", "already has a ground"),
    (with_line(LAYERED, "L", "top", "Sand", (0, 0)), "Geometry!E8", "two points"),
    (with_line(LAYERED, "L", "top", "Sand", (-40, 30), (60, 30)), "Geometry!D2", "Clay has no area"),
    (with_line(LAYERED, "L", "top", "Sand", (-40, -25), (60, -25)), "Geometry!B8", "below the base"),
    (with_line(NO_BASE, "L", "top", "Sand", (-40, -25), (60, -25)), "Geometry!B6", "Give a base"),
    (with_line(with_line(LAYERED, "Low", "top", "Sand", (-40, -9), (60, -9)),
               "High", "top", "Sand", (-40, -2), (60, -2)), "Geometry!B8", "from the top down"),
    (with_line(LAYERED, "Z", "zone", "Sand", (-9, 1), (-5, 1), (-5, 3)), "Geometry!B8", "above the ground"),
    (with_line(LAYERED, "Z", "zone", "Sand", (30, 0), (40, 4), (40, 0), (30, 4)), "Geometry!E8", "itself near (35, 2)"),
    (with_line(LAYERED, "Z", "zone", "Sand", (30, 0), (35, 0), (40, 0)), "Geometry!E8", "encloses no area"),
    ({**SLOPE, "Geometry": SLOPE["Geometry"][:3]}, "Geometry!C2", "Add a base"),
    (water((-40, 0), (15, None), (60, 6)), "Water!C3", "y is blank"),
    (water((-40, 0), (15, 5)), "Water!B3", '"Table" stops at x = 15'),
    (water((-40, 0), (60, 5), name="5 m"), "Water!A2", "as a level"),
    (water((-40, 0), (60, 5), name="None"), "Water!A2", "a reserved word"),
    (edited(DAM, "Seepage", 3, Field="full", Level_left=105), "Seepage!B3", "also the name in Water!B2"),
    (edited(DAM, "Seepage", Level_left=None), "Seepage!C2", "needs a pool"),
    (edited(DAM, "Seepage", Level_left=10), "Seepage!C2", "elevations"),
    (edited(DAM, "Seepage", Drain_to=None), "Seepage!E2", "with Drain from"),
    (edited(DAM, "Seepage", Drain_to=40), "Seepage!E2", "greater"),
    (edited(DAM, "Materials", 3, Permeability=None), "Materials!H3", "Core needs a Permeability"),
    (readings(*TRIANGLE[:2], {"x": 20, "y": -9, "Head": 3}), "Pore pressures!A2", "not on one straight line"),
    (readings(TRIANGLE[0]), "Pore pressures!A2", "three points"),
    (readings(*TRIANGLE, TRIANGLE[0] | {"Head": 2}), "Pore pressures!B5", "another pressure"),
    (readings(*TRIANGLE, {"x": 9, "y": 0}), "Pore pressures!D5", "u or Head"),
    (readings(*TRIANGLE, {"x": 9, "y": 0, "Head": 1, "u": 5}), "Pore pressures!D5", "as well as u"),
    (edited(DAM, "Pore pressures", 3, Level_left=109), "Pore pressures!G3", "differs"),
    (load(x2=None), "Loads!D2", "from x1 to x2"),
    (load(x2=22), "Loads!D2", "no width"),
    (load(x2=70), "Loads!D2", "outside section A"),
    (load(Type="line"), "Loads!D2", "line load"),
    (load(q1="10 kN/m"), "Loads!E2", "Give it in kPa"),
    (load(Load="All"), "Loads!A2", "a reserved word"),
    (load(Section="B"), "Loads!F2", 'no section "B"'),
    (using("Loads", STRIP, STRIP, Loads="Road"), "Loads!A3", "also the name"),
    (member(x2=10, y2=5), "Reinforcement!E2", "no length"),
    (member(y1=25, y2=23), "Reinforcement!C2", "No part of the member is in the ground"),
    (using("Surfaces", {"Surface": "C", "xc": 8, "yc": 20, "R": None}), "Surfaces!D2", "xc, yc and R"),
    (using("Surfaces", {"Surface": "C", "xc": 8, "yc": 20, "R": 5}), "Surfaces!B2", "never goes below"),
    (using("Surfaces", {"Surface": "Non-circular", "xc": 8, "yc": 20, "R": 23}), "Surfaces!A2", "a reserved word"),
    (using("Surfaces", {"Surface": "C", "xc": 8, "yc": 20, "R": 23}, {"xc": 9, "yc": 20, "R": 23}),
     "Surfaces!A3", "one row"),
    (polyline((0, 0), (25, 7)), "Surfaces!B2", "Extend it up"),
    (polyline((0, 0), (25, 7), (25, 10)), "Surfaces!B4", "Crack depth"),
    (polyline((0, 0), (25, 2), (24, 6), (30, 10)), "Surfaces!B4", "turns back"),
    (polyline((-20, 0), (10, -21), (50, 10)), "Surfaces!C2", "below the base"),
    (polyline((-9, 0), (10, -6), (40, 10), sheets=with_line(ROCKY, "R", "top", "Rock", (-40, -5), (60, -5))),
     "Cases!C2", "enters Rock"),
]
WARNED = [
    (edited(SLOPE, "Materials", Unit_weight=120), "Materials!B2", "Units"),
    (edited(SLOPE, "Project", Value="US"), "Materials!B2", "20 pcf"),
    (edited(SLOPE, "Materials", Friction_angle=0.52), "Materials!D2", "radians"),
    (edited(SLOPE, "Materials", Cohesion=12500), "Materials!C2", "unit"),
    (edited(SLOPE, "Materials", Saturated_unit_weight=10.2), "Materials!E2", "buoyant"),
    (edited(SLOPE, "Materials", ru=0.3), "Materials!E2", "No case uses the ru"),
    (edited(SLOPE, "Materials", B_bar=0.9), "Materials!E2", "No case uses the B-bar"),
    (items(["Unit weight of water", 62.4]), "Project!B3", "9.81"),
    (with_line(LAYERED, "L", "top", "Sand", (-40, -5), (30, -5)), "Geometry!E8", "stops at x = 30"),
    (with_line(SLOPE, "L", "top", None, (-40, -5), (60, -5)), "Geometry!D8", "from the line above"),
    (edited(water((-40, 0), (60, 5)), "Cases", Water=None), "Water!A2", "No case uses Table"),
    (using("Loads", STRIP), "Loads!A2", "No case uses the load Road"),
    (using("Reinforcement", NAIL), "Reinforcement!A2", "No case uses"),
    (member(Bond=None), "Reinforcement!H2", "pull-out"),
    (member(x1=20, y1=3, x2=10, y2=5), "Reinforcement!C2", "x1, y1 must be the head"),
]
# fmt: on


@pytest.mark.parametrize(("sheets", "place", "words"), REFUSED, ids=[f"{place} {words}" for _, place, words in REFUSED])
def test_refused(sheets, place, words):
    assert_refused(sheets, place, words)


@pytest.mark.parametrize(("sheets", "place", "words"), WARNED, ids=[f"{place} {words}" for _, place, words in WARNED])
def test_warned(sheets, place, words):
    assert_warned(sheets, place, words)


def test_the_plainest_workbook():
    project = read(SLOPE)
    [section] = project.sections
    assert project.materials == (Material("Clay", 20, cohesion=12.5, friction_angle=30),)
    assert (section.ground, section.base) == (((-40, 0), (0, 0), (20, 10), (60, 10)), ((-40, -20), (60, -20)))
    assert (project.water_weight, project.slices, project.warnings) == (9.81, 50, ())


def test_title_block():
    block = read(items(["Title", "<b>Cut "], ["Rev", 2], ["Paper", "letter"], ["Logo", r".\art\logo.png"])).title_block
    assert (block.title, block.revision, block.paper, block.logo) == ("<b>Cut", "2", "Letter", "art/logo.png")


def test_rock_at_the_bottom_needs_no_weight_and_takes_a_surface_along_its_top():
    sheets = polyline(
        (-9, 0), (0, -5), (20, -5), (40, 10), sheets=with_line(ROCKY, "R", "top", "Rock", (-40, -5), (60, -5))
    )
    assert read(sheets).materials[1] == Material("Rock", 0, impenetrable=True)


@pytest.mark.parametrize(
    ("kind", "points"),
    [
        ("top", [(-39.98, -0.002), (0, 0), (6.667, 3.33), (59.99, 3.33)]),
        ("top", [(-40, 0), (0.004, -0.003), (6.66, 3.33), (60, 3.33)]),
        ("zone", [(-39.998, -0.001), (0, -0.001), (6.667, 3.33), (59.998, 3.33), (59.998, -30), (-39.998, -30)]),
    ],
)
def test_a_layer_that_misses_by_a_rounding_error_leaves_no_film(kind, points):
    [section] = read(with_line(LAYERED, "L", kind, "Sand", *points)).sections
    [clay] = [region.polygon for region in regions(section) if region.material == "Clay"]
    assert clay.bounds == pytest.approx((6.66, 3.33, 60, 10), abs=0.011)


def test_a_thin_seam_under_a_high_dam_is_not_taken_for_a_rounding_error():
    ground = [["A", "Ground", "ground", "Sand", x, y] for x, y in ((-100, 0), (0, 0), (400, 200), (500, 200))]
    sheets = with_line(
        {**LAYERED, "Geometry": [SLOPE["Geometry"][0], *ground]}, "S", "top", "Clay", (-100, 0), (500, 0)
    )
    [section] = read(with_line(sheets, "Under", "top", "Sand", (-100, -0.1), (500, -0.1))).sections
    assert sum(region.polygon.area for region in regions(section) if region.material == "Clay") == pytest.approx(60)


def test_lines_a_hair_short_are_carried_to_the_edge():
    [section] = read(edited(water((60, 5), (-39.99, 0)), "Geometry", 7, x=59.95)).sections
    assert section.base[-1] == (60, -20)
    assert section.waters == (Water("Table", "piezometric", ((-40, 0), (-39.99, 0), (60, 5))),)


def test_a_vertical_step_keeps_its_order_when_typed_from_the_right():
    rows = [["A", "G", "ground", "Clay", x, y] for x, y in ((30, 5), (0.3, 5), (0.1 + 0.2 + 1e-15, 0), (-20, 0))]
    [section] = read({**SLOPE, "Geometry": [SLOPE["Geometry"][0], *rows]}).sections
    assert section.ground == ((-20, 0), (0.3, 0), (0.3, 5), (30, 5))


def test_fields():
    waters = {water.name: water for water in read(DAM).sections[0].waters}
    assert waters["Flow"] == Water("Flow", "seepage", level_left=110, drain=(50, 72.5))
    assert waters["Piezometers"].level_left == 110
    assert [head for _, _, head in waters["Piezometers"].readings] == pytest.approx([110, 100, 107])


def test_loads():
    assert read(load()).sections[0].loads == (Load("Road", "surcharge", 22, 30, 10, 10),)
    assert read(load(x1=30, x2=22, q2=4)).sections[0].loads == (Load("Road", "surcharge", 22, 30, 4, 10),)
    assert read(load(Type="line", x2=None, Angle=-15)).sections[0].loads == (Load("Road", "line", 22, 22, 10, 10, -15),)


def test_reinforcement():
    assert read(member()).sections[0].members == (Member("N", "nail", (10, 5), (20, 3), 90, 9),)
    project = read(member(Type="pile", Bond=None, x2=10, y2=-5))
    assert (project.sections[0].members[0].direction, project.warnings[0].code) == ("tangent", "no-bond")
    assumed = {(default.item, default.value) for default in project.defaults if default.subject == "Reinforcement N"}
    assert assumed >= {("Direction", "tangent"), ("Application", "passive")}


def test_surfaces():
    assert read(DAM).sections[0].surfaces == (
        GivenSurface("Arc", circle=(64, 128, 30)),
        GivenSurface("Wedge", points=((40, 112), (55, 99), (76, 100))),
    )


def test_an_assumed_base_is_recorded():
    [base] = [default for default in read(NO_BASE).defaults if default.item == "Base"]
    assert base.subject == "Section A"
    assert "-20 m" in base.value


def test_entries_are_every_filled_cell_as_understood():
    entries = read(edited(DAM, "Materials", 3, Cohesion="7,5")).entries
    filled = sum(
        cell is not None for name, rows in DAM.items() for row in rows[1:] for cell in row[name == "Project" :]
    )
    assert len({(entry.sheet, entry.row, entry.column) for entry in entries}) == len(entries) == filled
    assert set(entries) >= {
        Entry("Project", "B5", "Units", "Value", "SI"),
        Entry("Materials", "C3", "Core", "Cohesion", 7.5, "kPa"),
        Entry("Geometry", "F4", "Main, Ground, point 3", "y", 112, "m"),
        Entry("Loads", "F3", "Main, Kerb", "q1", 4, "kN/m"),
        Entry("Studies", "F3", "Softening", "To", 20, "kPa"),
    }


def test_entries_keep_their_labels_when_rows_move():
    def labelled(sheets):
        return {(entry.sheet, entry.row, entry.column, entry.value) for entry in read(sheets).entries}

    assert labelled({**DAM, "Materials": [DAM["Materials"][0], [], *DAM["Materials"][:0:-1]]}) == labelled(DAM)
