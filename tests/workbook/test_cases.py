"""Cases, Overrides and Studies: their defaults, and what they must agree with."""

from dataclasses import replace

import pytest

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import checks_of
from slopecheck.model.studies import Parameter, Study
from slopecheck.workbook.standards_file import standards
from tests.workbook.samples import DAM, SLOPE, assert_refused, assert_warned, edited, extended, read, table

BOTH_KINDS = edited(SLOPE, "Materials", Undrained_strength=40)
DRAINING = edited(SLOPE, "Materials", Free_draining="yes")
LEVEL = {**SLOPE, "Geometry": [*SLOPE["Geometry"][:2], [None, None, None, None, 60, 0], *SLOPE["Geometry"][5:]]}
RIDGE = edited(SLOPE, "Geometry", 5, y=0)
TWO = {
    **extended(SLOPE, "Geometry", ["B, north", "Ground", "ground", "Clay", 0, 0], [None, None, None, None, 30, 8]),
    "Loads": table({"Section": "A", "Load": "Road", "Type": "line", "x1": 25, "q1": 9}),
}


def case(sheets=SLOPE, **cells):
    return edited(sheets, "Cases", **cells)


def override(sheets=SLOPE, **cells):
    return {**sheets, "Overrides": table({"Case": "Dry", "Material": "Clay", **cells})}


def study(parameter, start=1, stop=2, name="Full pool", sheets=DAM, **cells):
    row = {"Study": "S", "Case": name, "Type": "sweep", "Parameter": parameter, "From": start, "To": stop}
    return {**sheets, "Studies": table(row | cells)}


# fmt: off
REFUSED = [
    (case(Required=None), "Cases!B2", "name a Standard"),
    (case(Required=None, Standard="usbr"), "Cases!B2", "has no required factor for the condition other"),
    (case(Required=None, Standard="aashto", Condition="seismic", kh=0.1), "Cases!B2", "has no required factor"),
    (case(Required=None, Standard="usace"), "Cases!C2", 'Did you mean "usace-dams"'),
    (extended(SLOPE, "Cases", ["dry", 1.3]), "Cases!A3", "also the name"),
    *((case(Condition=condition), "Cases!A2", f"needs {heading}") for condition, heading in (
        ("steady seepage", "Water"), ("surcharge pool", "Water"), ("submergence", "Water"),
        ("rapid drawdown", "Water after"), ("tension crack", "Crack depth"), ("seismic", "kh"))),
    (case(Condition="seismic", kh=0), "Cases!D2", "needs kh"),
    (case(BOTH_KINDS, Condition="seismic", kh=0.1, Strength=None), "Cases!E2", "drained or undrained for Clay"),
    (case(LEVEL), "Cases!A2", "Give its Face"),
    (case(Face="right"), "Cases!C2", "falls only to the left"),
    (case(Section="B"), "Cases!C2", 'no section "B"'),
    (case(Water="Table"), "Cases!C2", 'no line or field "Table"'),
    (case(Water="1,200"), "Cases!C2", "could be"),
    (case(RIDGE, Condition="steady seepage", Water=5), "Cases!D2", "both sides"),
    (case(DRAINING, Water=2, Water_after=9), "Cases!D2", "Water after is 7 above Water"),
    (case(DAM, row=4, Water="Flow", Water_after=111, Face="left"), "Cases!G4", "1 above Water"),
    (case(DRAINING, Water_after=2), "Cases!A2", "Water after needs Water"),
    (case(Water=5, Drawdown="b-bar"), "Cases!A2", "Drawdown needs Water after"),
    (case(Water=9, Water_after=2), "Materials!A2", "Give it a B-bar"),
    (case(edited(SLOPE, "Materials", B_bar=1), Water=9, Water_after=2, Drawdown="corps-1970"),
     "Materials!A2", "R cohesion"),
    (case(Crack_water="full"), "Cases!A2", "needs Crack depth"),
    (case(Crack_depth=2, Crack_water=3), "Cases!D2", "in a crack 2 deep"),
    (case(Crack_depth=108), "Cases!C2", "not an elevation"),
    (case(Toe_from=5, Toe_to=-5), "Cases!D2", "Swap them"),
    (case(Head_to=90), "Cases!C2", "outside section A"),
    (case(Toe_from=20, Head_to=5), "Cases!C2", "leave no surface"),
    (case(Surface="noncircular", Governing_method="bishop"), "Cases!C2", "needs a circle"),
    (case(DAM, row=6, Governing_method="ordinary"), "Cases!K6", "Wedge is a polyline"),
    (case(DAM, row=6, Face="both"), "Cases!D6", "slides to the right"),
    (case(DAM, Loads="Road, Curb"), "Cases!I2", 'no load "Curb"'),
    (case(TWO, Loads="Road"), "Cases!C2", 'Section B, north has no load "Road"'),
    (override(Case="Wet", Cohesion=1), "Overrides!A2", 'no case "Wet"'),
    (override(), "Overrides!B2", "changes nothing"),
    (override(R_cohesion=4), "Overrides!A2", "R friction angle"),
    (extended(override(Cohesion=1), "Overrides", ["dry", "clay", 2]), "Overrides!B3", "Row 2 also"),
    (edited(DAM, "Overrides", Water="Flow"), "Overrides!C2", "a line, a level or none"),
    (study("Minimum depth"), "Studies!D2", "cannot vary"),
    (study("Cohesion"), "Studies!D2", "Clay: Cohesion"),
    (study("Shel: Cohesion"), "Studies!D2", 'Did you mean "Shell"'),
    (study("Shell: SD cohesion"), "Studies!D2", "cannot vary"),
    (study("Core: Undrained strength"), "Studies!D2", "uses its drained strength"),
    (study("Core: Cohesion", name="Built"), "Studies!D2", "uses its undrained strength"),
    (study("Core: ru", 0, 0.5), "Studies!D2", "by material"),
    (study("Core: Permeability"), "Studies!D2", "cannot vary"),
    (study("Core: K0"), "Studies!D2", "double-sliding"),
    (study("Road: q", name="Quake"), "Studies!D2", "does not use that load"),
    (study("Nails: Length", name="Quake"), "Studies!D2", "does not use that reinforcement"),
    (study("Kerb: q2"), "Studies!D2", "line load"),
    (study("Crack water"), "Studies!D2", "no crack"),
    (study("Water", 100, 110), "Studies!D2", "can vary only a level"),
    (study("Face: Height"), "Studies!D2", "pore-pressure field"),
    (study("Face: Height", name="Block"), "Studies!D2", "given surface"),
    (study("Face: Height", name="Built"), "Studies!D2", "two faces"),
    (study("Shell: Friction angle", 20, 95), "Studies!F2", "below 90"),
    (study("Road: x1", 30, 45), "Studies!F2", "meet or cross"),
    (study("Water after", 0, 9.5, "Dry", case(DRAINING, Water=9, Water_after=2)), "Studies!F2", "above Water"),
    (study("kh", 0.1, 0.1), "Studies!F2", "same as From"),
    (study("kh", 0, None), "Studies!F2", "blank"),
    (study("kh", 0, 0.3, Berm_height=2), "Studies!G2", "Berm width"),
    (study("kh", 0, 0.3, "Dry", TWO), "Studies!A2", "several"),
    (study("kh", None, None, Type="reliability"), "Studies!D2", "Leave this cell blank"),
    (study(None, None, None, "Dry", SLOPE, Type="reliability"), "Studies!C2", "standard deviation"),
]
WARNED = [
    (case(RIDGE, Condition="submergence", Water=5), "Cases!D2", "both sides"),
    (case(Water=-25), "Cases!C2", "below the base"),
    (case(DRAINING, Water=5, Water_after=5), "Cases!D2", "nothing is drawn down"),
    (case(Standard="ec7-da3"), "Cases!B2", "in addition to the partial factors"),
    (case(Required=1.2, Standard="aashto"), "Cases!B2", "below the 1.3"),
    (case(Face="both"), "Cases!C2", "falls only to the left"),
    (case(Strength="undrained"), "Cases!C2", "drained strengths are used"),
    (case(BOTH_KINDS, Strength="undrained", ru=0.3), "Cases!D2", "no effect"),
    (case(edited(BOTH_KINDS, "Materials", ru=0.3), Condition="end of construction"),
     "Materials!F2", "No case uses the ru"),
    (override(BOTH_KINDS, Undrained_strength=20), "Overrides!C2", "uses its drained strength"),
    (case(TWO, Section="A", Loads="all"), "Geometry!A8", "No case checks"),
    (case(DAM, row=5, Toe_from=50), "Cases!L5", "given surface"),
]
# fmt: on


@pytest.mark.parametrize(("sheets", "place", "words"), REFUSED, ids=[f"{place} {words}" for _, place, words in REFUSED])
def test_refused(sheets, place, words):
    assert_refused(sheets, place, words)


@pytest.mark.parametrize(("sheets", "place", "words"), WARNED, ids=[f"{place} {words}" for _, place, words in WARNED])
def test_warned(sheets, place, words):
    assert_warned(sheets, place, words)


def test_defaults():
    [dry] = read(SLOPE).cases
    assert (dry.sections, dry.faces, dry.condition, dry.strength, dry.ru) == (("A",), (), "other", "drained", None)
    assert (dry.methods, dry.governing, dry.searches) == (tuple(METHODS), "spencer", ("circular", "noncircular"))
    [built] = read(case(Condition="End-of-construction")).cases
    assert (built.strength, built.ru) == ("undrained", "by material")
    assert read(case(Condition="end of construction", ru="none")).cases[0].ru is None


def test_a_level_of_zero_is_water():
    assert read(case(Condition="steady seepage", Water=0)).cases[0].water == 0


@pytest.mark.parametrize(
    ("cells", "methods"),
    [
        ({"Methods": "Janbu, corrected; Bishop simplified"}, ("spencer", "bishop", "janbu-corrected")),
        ({"Methods": "janbu, ordinary", "Governing_method": "Bishop"}, ("bishop", "ordinary", "janbu")),
        ({"Methods": "corps", "Governing_method": "lowest"}, ("spencer", "morgenstern-price", "bishop", "corps")),
    ],
)
def test_methods_are_in_catalogue_order_with_the_governing_one(cells, methods):
    assert read(case(**cells)).cases[0].methods == methods


def test_lists_of_names_that_hold_commas():
    assert read(case(TWO, Section="b, NORTH")).cases[0].sections == ("B, north",)
    assert read(case(TWO, Section="B, north, a")).cases[0].sections == ("B, north", "A")


def test_all_takes_the_loads_that_each_section_has():
    assert [check.case.loads for check in checks_of(read(case(TWO, Loads="all")))] == [("Road",), ()]


def test_a_name_is_spelt_alike_in_every_section():
    rows = (
        {"Section": s, "Line": line, "x": x, "y": -1}
        for s, line in (("A", "Wet"), ("B, north", "WET"))
        for x in (-40, 60)
    )
    checks = checks_of(read({**case(TWO, Water="wet"), "Water": table(*rows)}))
    assert [check.water.name for check in checks] == ["Wet", "Wet"]


def test_only_wetted_materials_need_drawdown_parameters():
    sheets = edited(SLOPE, "Materials", 3, Material="Sand", Unit_weight=19, Undrained_strength=50)
    sheets = extended(sheets, "Geometry", ["A", "L", "top", "Sand", -40, 6], ["A", "L", "top", "Sand", 60, 6])
    assert checks_of(read(case(sheets, Water=6, Water_after=0)))[0].drawdown == "b-bar"
    assert_refused(case(sheets, Water=6.5, Water_after=0), "Materials!A2", "Clay is under water")


def test_overrides_change_one_case_only():
    project = read(DAM)
    *others, block = project.cases
    assert block.materials == (replace(project.materials[1], cohesion=2.5),)
    assert block.material_water == (("Core", None),)
    assert not any(other.materials or other.material_water for other in others)


@pytest.mark.parametrize(
    ("standard", "required"),
    [
        (
            "usace-dams",
            {"end of construction": 1.3, "steady seepage": 1.5, "surcharge pool": 1.4, "rapid drawdown": 1.3},
        ),
        ("usbr", {"steady seepage": 1.5, "rapid drawdown": 1.3}),
        (
            "is-7894",
            {"end of construction": 1, "steady seepage": 1.5, "rapid drawdown": 1.3, "submergence": 1.3, "seismic": 1},
        ),
    ],
)
def test_required_factors(standard, required):
    assert dict(standards()[standard].required) == required


@pytest.mark.parametrize(
    ("standard", "required", "factors"),
    [
        ("ec7-da1-c1", 1.35, (1, 1, 1.5 / 1.35)),
        ("ec7-da1-c2", 1, (1.25, 1.4, 1.3)),
        ("ec7-da2", 1.485, (1, 1, 1.5 / 1.35)),
        ("ec7-da3", 1, (1.25, 1.4, 1.3)),
    ],
)
def test_partial_factors_by_project(standard, required, factors):
    project = read(case(extended(SLOPE, "Project", ["Standard", standard]), Required=None, Condition="seismic", kh=0.1))
    [quake] = project.cases
    assert quake.required == required
    assert [warning.code for warning in project.warnings] == ["one-combination"] * ("da1" in standard)
    assert "EN 1997-1" in quake.basis
    assert (quake.standard.factors.drained, quake.standard.factors.undrained) == factors[:2]
    assert quake.standard.factors.variable == pytest.approx(factors[2], rel=1e-15)


def test_a_case_can_take_another_standard_or_none():
    sheets = extended(SLOPE, "Project", ["Standard", "ec7-da3"])
    assert read(case(sheets, Required=None, Standard="AASHTO structure")).cases[0].required == 1.5
    assert read(case(sheets, Standard="none")).cases[0].standard is None


@pytest.mark.parametrize(
    ("typed", "parameter"),
    [
        ("KH", Parameter("case", "", "kh", "kh", "g")),
        ("till, stiff : c'", Parameter("material", "Till, stiff", "cohesion", "Till, stiff: Cohesion", "kPa")),
        ("Road: q", Parameter("load", "Road", "q", "Road: q", "kPa")),
        ("Kerb: q1", Parameter("load", "Kerb", "q1", "Kerb: q1", "kN/m")),
        ("Nails: Length", Parameter("reinforcement", "Nails", "length", "Nails: Length", "m")),
    ],
)
def test_study_parameters(typed, parameter):
    assert read(study(typed, "1,5", 0.5)).studies == (Study("S", "sweep", "Full pool", "Main", parameter, 0.5, 1.5),)


def test_a_study_of_the_face():
    [berm] = read(study("face: berm width", 0, "8 m", "Dry", SLOPE, Type="solve", Berm_height=3)).studies
    assert berm == Study(
        "S", "solve", "Dry", "A", Parameter("face", "", "berm_width", "Face: Berm width", "m"), 0, 8, None, 3
    )
