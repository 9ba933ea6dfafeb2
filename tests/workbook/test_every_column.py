"""Whatever `load` returns, `analyse` accepts. A new column fails here until the sample fills it."""

import pytest

from slopecheck import InputError
from slopecheck.workbook import limits
from slopecheck.workbook.edited.vetting import vetted
from slopecheck.workbook.schema import MATERIALS, OVERRIDES, PROJECT, SHEETS
from tests.workbook.samples import DAM, edited, read, table

# fmt: off
SOIL = {
    "Saturated unit weight": 20, "Undrained friction angle": 2, "Strength gradient": 1, "Gradient datum": 100,
    "Strength ratio": 0.3, "R cohesion": 10, "R friction angle": 15, "ru": 0.2, "Fill": "yes", "Impenetrable": "no",
    "K0": 0.6, "Permeability ratio": 0.5, "SD cohesion": 1, "SD undrained strength": 5, "SD unit weight": 1,
    "Source": "Tests", "SHANSEP m": 0.8, "OCR": 2, "OCR taken": "before fill", "SD ru": 0.02,
    "SD strength gradient": 0.2, "SD strength ratio": 0.03, "Distribution": "normal", "Correlation": -0.3,
}
ROCK = {"Strength model": "hoek-brown", "UCS": 9000, "GSI": 30, "mi": 9, "Disturbance": 0}
CURVE = {"Strength model": "power", "Power a": 2, "Power b": 0.8, "Power c": 1, "Power d": 1, "Envelope scale": 0.9,
         "SD envelope scale": 0.1}
CLAY = {"Strength ratio": 0.3, "SHANSEP m": 0.8, "POP": 20}
ADDED = (
    ("Materials", 3, SOIL),
    ("Materials", 4, {"R cohesion": 10, "R friction angle": 20}),
    ("Materials", 2, {"Above water": "Rockfill"}),
    *(("Materials", row, {"Material": name, "Unit weight": 20, "Free draining": "yes"} | cells)
      for row, (name, cells) in enumerate({"Rock": ROCK, "Peat": CLAY, "Rockfill": CURVE}.items(), 5)),
    ("Envelopes", 3, {"Normal stress": 100, "Shear strength": 60}),
    ("Records", 3, {"Time": 0.5, "Acceleration": 0.3}),
    ("Reinforcement", 4, {
        "Section": "Main", "Reinforcement": "Grid", "Type": "geosynthetic", "x1": 62.5, "y1": 104, "x2": 50, "y2": 104,
        "Capacity": 40, "Interaction": 0.8,
    }),
    ("Studies", 6, {"Study": "Chance", "Case": "Full pool", "Type": "monte-carlo", "Samples": 500}),
    ("Studies", 7, {"Study": "Slide", "Case": "Quake", "Type": "newmark", "Record": "Pulse", "Record scale": 2}),
    ("Pore pressures", 2, {"Level right": 99, "Pool bed": "open"}),
    ("Pore pressures", 3, {"Pool level": 99.5, "Pool x": 88}),
    ("Seepage", 2, {"Level right": 99, "Drain level": 100, "Edge levels": "held"}),
    ("Seepage", 3, {"Field": "Ditch", "Pool level": 99.5, "Pool x": 88}),
    ("Loads", 2, {"Angle": 5, "Inertia": "yes"}),
    ("Reinforcement", 2, {"Head capacity": 50, "Direction": "axial", "Application": "active"}),
    ("Reinforcement", 3, {"Length": 10.69, "Inclination": 10.8}),
    ("Surfaces", 2, {"Toe x": 74.77, "Head x": 38.62}),
    ("Cases", 4, {"Drawdown": "three-stage"}),
    ("Cases", 7, {
        "Case": "Cracked", "Section": "Main", "Required": 1.3, "Basis": "Brief", "Standard": "none", "Face": "right",
        "ru": 0.1, "Crack depth": 2, "Crack water": 1, "Crack uplift": "linear", "kv": 0.05, "Minimum depth": 1,
        "Toe from": 60, "Toe to": 95, "Head from": 30, "Head to": 55, "Methods": "janbu", "Governing method": "bishop",
        "Bounds gap": 0.03, "Role": "option", "Stored factor": 1.4, "Stored source": "Another program",
    }),
    ("Studies", 5, {
        "Study": "Berm", "Case": "Cracked", "Section": "Main", "Type": "sweep", "Parameter": "Face: Berm width",
        "From": 1, "To": 5, "Berm height": 3,
    }),
)
ITEMS = {
    "Number": "12", "Client": "Mill", "Prepared by": "A", "Checked by": "B", "Approved by": "C", "Paper": "A4",
    "Unit weight of water": 10, "Governing method": "spencer", "Logo": "logo.png", "Format": 1, "Bounds gap": 0.05,
    "Company": "Firm", "Revision description": "First issue", "Standard confirmed by": "B",
}
LATER = {
    "Envelopes": {"Material": "Shell", "Normal stress": 0, "Shear strength": 2},
    "Anisotropy": {"Material": "Shell", "From": -90, "To": 90, "Cohesion": 2, "Friction angle": 30},
    "Records": {"Record": "Pulse", "Time": 0, "Acceleration": 0},
    "Factors": {"Standard": "ec7-da3", "Source": "Annex", "Required": 1, "On friction": 1.2, "On cohesion": 1.4,
                "On undrained strength": 1.5, "On variable loads": 1.3, "On bond": 1.5, "On tendon": 1.1},
    "Boreholes": {"Section": "Main", "Borehole": "BH1", "x": 40, "Top": 112, "Bottom": 95, "Material": "Core",
                  "Water": 105},
    "Text": {"Heading": "Scope", "Text": "A dam.", "Picture": "plan.png", "Caption": "Plan", "Case": "Block"},
    "Responses": {"Case": "Block", "Section": "Main", "Code": "heave", "Response": "There are relief wells."},
    "Left out": {"Case": "Block", "Not carried over": "A tree.", "Dealt with": "It is to be felled."},
}
# fmt: on


def full():
    sheets = DAM | {"Project": [*DAM["Project"], *map(list, ITEMS.items())]}
    ditch = [["Main", "Ground", "ground", "Shell", x, y] for x, y in ((85, 100), (88, 98), (91, 100))]
    sheets["Geometry"] = [*DAM["Geometry"][:6], *ditch, *DAM["Geometry"][6:]]
    sheets |= {name: table(cells) for name, cells in LATER.items()}
    for sheet, row, cells in ADDED:
        sheets = edited(sheets, sheet, row, **cells)
    return sheets


FULL = full()


def filled(sheets, sheet, column):
    """The last row that fills the column, and its value there. An override may take those of a material."""
    if sheet is PROJECT:
        return [(at, row[1]) for at, row in enumerate(sheets[sheet.name], 1) if row[0] == column.heading][-1:]
    headings, *rows = sheets[sheet.name]
    cells = (dict(zip(headings, row, strict=False)).get(column.heading) for row in rows)
    found = [(at, value) for at, value in enumerate(cells, 2) if value is not None][-1:]
    if not found and sheet is OVERRIDES:
        return [(2, value) for _, value in filled(sheets, MATERIALS, column)]
    return found


def with_cell(sheets, sheet, column, row, value):
    return edited(sheets, sheet.name, row, **{"Value" if sheet is PROJECT else column.heading: value})


def values_of(column):
    """A blank, each word, and each end of the range. Of the many methods and standards, a few."""
    words = column.words if len(column.words) < 9 else (*column.words[:2], column.words[-1])
    ends = [end for end in (column.range.low, column.range.high) if abs(end) < limits.MAGNITUDE and end in column.range]
    return dict.fromkeys([None, *words, *ends, *(("yes", "no") if column.kind == "flag" else ())])


def test_the_sample_is_accepted():
    project = read(FULL)
    assert vetted(project) == project


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet.name)
@pytest.mark.slow
def test_each_value_of_each_column(sheet):
    for column in sheet.columns:
        places = filled(FULL, sheet, column)
        assert places, f"Fill in {column.heading} in the sample."
        [(row, own)] = places
        for value in [own] if sheet is OVERRIDES and column.key in MATERIALS.by_key else values_of(column):
            try:
                project = read(with_cell(FULL, sheet, column, row, value))
            except InputError:
                continue
            assert vetted(project) == project, (column.heading, value)
