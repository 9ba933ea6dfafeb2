"""An ordinary workbook gives the same project as a clean one, and an ambiguous cell is refused."""

import datetime

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import MAC_EPOCH

from tests.books import book_of
from tests.workbook.samples import DAM, SLOPE, assert_refused, assert_warned, edited, errors, essence, extended, read

CLEAN = essence(read(DAM))


def each_cell(change, first=1):
    return {
        name: [*rows[:first], *([change(cell) for cell in row] for row in rows[first:])] for name, rows in DAM.items()
    }


def each_heading(change):
    return {name: [[change(heading) for heading in rows[0]], *rows[1:]] for name, rows in DAM.items()}


def each_sheet(change):
    return {name: change(rows) for name, rows in DAM.items()}


def as_text(spell):
    return each_cell(lambda cell: spell(repr(cell)) if isinstance(cell, int | float) else cell)


def with_heading(old, new):
    return {**SLOPE, "Materials": [[new if h == old else h for h in SLOPE["Materials"][0]], SLOPE["Materials"][1]]}


def with_item(item, value):
    return extended(SLOPE, "Project", [item, value])


ORDINARY = {
    "titles": each_sheet(lambda rows: [["Mill dam: input"], [], ["Job", "M12", "Date", "March"], *rows]),
    "empty rows": each_sheet(lambda rows: [line for row in rows for line in (row, [])]),
    "empty columns": each_sheet(lambda rows: [[c for cell in row for c in (None, cell)] for row in rows]),
    "columns reversed": each_sheet(lambda rows: [row[::-1] for row in rows]),
    "notes": each_sheet(lambda rows: [[*rows[0], "Notes"], *([*row, "=A1"] for row in rows[1:])]),
    "a row of notes alone": each_sheet(
        lambda rows: [["Comments", *rows[0]], ["see log"], *([None, *r] for r in rows[1:])]
    ),
    "headings pasted again": each_sheet(lambda rows: [*rows[:2], rows[0], *rows[2:]]),
    "extra sheets": {"Lab tests": [["Cohesion", "=1/0"]], **DAM, "Sheet1": []},
    "sheet names": {f" {name.upper().replace(' ', '_')}\xa0": rows for name, rows in DAM.items()},
    "capital headings": each_heading(str.upper),
    "spaced headings": each_heading(lambda heading: f" {heading.replace(' ', chr(0xA0) + chr(10))} "),
    "spaced cells": each_cell(lambda cell: f"\u200b {cell}\xa0" if isinstance(cell, str) else cell),
    "spaces for blanks": each_cell(lambda cell: " " if cell is None else cell),
    "dashes for blanks": {**DAM, "Materials": each_cell(lambda cell: "–" if cell is None else cell)["Materials"]},
    "numbers as text": as_text(str),
    "decimal commas": as_text(lambda text: text.replace(".", ",")),
    "Unicode minus": as_text(lambda text: text.replace("-", "−")),
    "references in another case": edited(DAM, "Cases", 3, Water="FLOW", Section="main", Reinforcement=" nails"),
    "semicolons": edited(DAM, "Cases", Loads="road;kerb;"),
    "a list on two lines": edited(DAM, "Cases", Loads="Road\nKerb"),
    "a repeated point": {**DAM, "Geometry": [*DAM["Geometry"][:3], *DAM["Geometry"][2:]]},
    "a closed polygon": {**DAM, "Geometry": [*DAM["Geometry"][:13], DAM["Geometry"][9], *DAM["Geometry"][13:]]},
    "right to left": {**DAM, "Geometry": [DAM["Geometry"][0], *DAM["Geometry"][6:0:-1], *DAM["Geometry"][7:]]},
    "the only section": {**DAM, "Loads": [row[1:] for row in DAM["Loads"]], "Water": [row[1:] for row in DAM["Water"]]},
}


@pytest.mark.parametrize("way", ORDINARY)
def test_ordinary_typing_changes_nothing(way):
    project = read(ORDINARY[way])
    assert essence(project) == CLEAN
    assert not project.warnings


def test_merged_cells_hold_for_every_row_that_they_cover():
    book = book_of(edited(DAM, "Loads", 3, Action="variable"))
    expected = essence(read(book))
    for sheet, cells in (("Geometry", "A2:A15"), ("Geometry", "B2:B7"), ("Reinforcement", "H2:H3"), ("Loads", "H2:H3")):
        book[sheet].merge_cells(cells)
    assert essence(read(book)) == expected


def test_headings_on_two_merged_rows():
    rows = [["Material", "Unit weight", "Strength", None], [None, None, "c'", "φ'"], SLOPE["Materials"][1]]
    book = book_of({**SLOPE, "Materials": rows})
    for cells in ("A1:A2", "B1:B2", "C1:D1"):
        book["Materials"].merge_cells(cells)
    assert read(book).materials == read(SLOPE).materials


def test_a_cell_merged_across_unlike_columns_is_refused():
    book = book_of(SLOPE)
    book["Materials"].merge_cells("C2:D2")
    assert all(error.startswith("Materials!C2") and "merged" in error for error in errors(book))


def test_rich_text_is_joined():
    book = book_of(SLOPE)
    book["Materials"]["B1"] = CellRichText("γ (kN/m", TextBlock(InlineFont(vertAlign="superscript"), "3"), ")")
    assert read(book).materials[0].unit_weight == 20


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(
            ("Cohesion", new)
            for new in ("c'", "c′", "C", "c’ (kPa)", "Cohesion, c' [kN/m²]", "cohesion_kPa", "c in kPa")
        ),
        *(("Friction angle", new) for new in ("φ′", "ϕ'", "Φ", "phi", "phi' (deg)", "Friction angle (°)", "φ°")),
        *(("Unit weight", new) for new in ("γ", "gamma", "γ (kN/m³)", "Unit weight / kN/m^3", "Unit-weight*")),
    ],
)
def test_symbols_and_units_in_headings(old, new):
    assert read(with_heading(old, new)).materials == read(SLOPE).materials


@pytest.mark.parametrize("heading", ["su", "cu", "S_u (kPa)", "Undrained shear strength"])
def test_names_of_undrained_strength(heading):
    sheets = {**SLOPE, "Materials": [["Material", "Unit weight", heading], ["Clay", 20, 45]]}
    assert read(sheets).materials[0].undrained_strength == 45


@pytest.mark.parametrize(
    ("old", "new", "cell", "words"),
    [
        ("Cohesion", "Cohesoin", "C1", ['Did you mean "Cohesion"']),
        ("Cohesion", "Cohesion (undrained)", "C1", ["not a heading"]),
        ("Cohesion", "Cohesion (psf)", "C1", ["psf", "Units are SI"]),
        ("Cohesion", "Cohesion (m)", "C1", ["Give it in kPa"]),
        ("Cohesion", "Colour", "C1", ["Notes"]),
        ("Cohesion", "Crack depth", "C1", ["belongs on Cases"]),
        ("Cohesion", "phi", "D1", ["C1 is also the Friction angle"]),
        ("Cohesion", None, "C2", ["no heading"]),
        ("Unit weight", "γ'", "B1", ["not a heading"]),
        ("Unit weight", "Unit weight (t/m³)", "B1", ["kN/m³"]),
    ],
)
def test_a_doubtful_heading_is_refused(old, new, cell, words):
    assert_refused(with_heading(old, new), f"Materials!{cell}", *words)


def test_a_row_of_units_is_read_and_converted():
    headings, clay = SLOPE["Materials"]
    sheets = {**SLOPE, "Materials": [headings, ["Units", "(kN/m3)", "MPa", "-"], [*clay[:2], 0.0125, 30]]}
    assert read(sheets).materials == read(SLOPE).materials


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("12,5", 12.5), (" 12.5 kPa", 12.5), ("12.5kN/m2", 12.5), ("0.0125 MPa", 12.5), ("1.25E+01", 12.5),
        ("+12.5", 12.5), (",5", 0.5), ("0,125", 0.125), ("1,250.5", 1250.5), ("1.250,5", 1250.5), ("1.250", 1.25),
        ("1\xa0250,5", 1250.5), ("1'250", 1250), ("1234,567", 1234.567), ("１２.５", 12.5), ("125 × 10⁻¹", 12.5),
    ],
)  # fmt: skip
def test_numbers_as_text(typed, value):
    assert read(edited(SLOPE, "Materials", Cohesion=typed)).materials[0].cohesion == value


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1,200", "could be 1.2 or 1200"), ("250 psf", "Units are SI"), ("20%", "cannot be in %"), (-1, "at least 0"),
        ("=5*2", "no stored value"), ("#DIV/0!", "#DIV/0!"), (datetime.date(2026, 5, 12), "date"), (1e300, "too large"),
        (datetime.time(12, 30), "date or time"),
        *((text, "not a number") for text in ("10-15", "<5", "1.2.3", "12,5,1", "5²", "5⁴", "1½", "NaN", "inf", "n/a")),
        *((text, "not a number") for text in ("1O", "1_0", "10 12", "(5)", "5-", "12 apples", True)),
    ],
)  # fmt: skip
def test_an_unreadable_number_is_refused(typed, words):
    assert_refused(edited(SLOPE, "Materials", Cohesion=typed), "Materials!C2", "Cohesion", words)


def test_a_blank_is_offered_only_where_it_has_a_meaning():
    assert errors(edited(SLOPE, "Geometry", y="high"))[0].endswith("Type a number.")
    assert errors(edited(SLOPE, "Materials", Saturated_unit_weight="high"))[0].endswith("or leave it blank.")


def test_a_comma_is_decimal_where_thousands_are_impossible():
    assert read(edited(SLOPE, "Materials", Friction_angle="23,043")).materials[0].friction_angle == 23.043


def test_a_point_is_ambiguous_among_decimal_commas():
    assert_refused(edited(SLOPE, "Materials", Unit_weight="19,5", Cohesion="1.200"), "Materials!C2", "1.2 or 1200")


def test_percentages_are_for_ratios_only():
    book = book_of(edited(edited(SLOPE, "Cases", ru=0.25, kh="15 %"), "Materials", SD_cohesion=0.2))
    book["Cases"]["C2"].number_format = "0%"
    case = read(book).cases[0]
    assert (case.ru, case.kh) == (0.25, 0.15)
    book["Materials"]["E2"].number_format = "0%"
    assert_refused(book, "Materials!E2", "%")


@pytest.mark.parametrize("code", ['0.0 "m"', r"0.0\ \m", "0.00E+00", "[Red]#,##0.0_);(0.0)", "@"])
def test_a_number_format_is_only_a_look(code):
    book = book_of(SLOPE)
    book["Materials"]["C2"].number_format = code
    assert read(book).materials[0].cohesion == 12.5


@pytest.mark.parametrize(
    ("typed", "value"), [*((yes, True) for yes in ("yes", "Y", "TRUE", True, "x", 1)), ("No", False), (False, False)]
)
def test_flags(typed, value):
    assert read(edited(SLOPE, "Materials", Fill=typed)).materials[0].fill is value


def test_a_doubtful_flag_or_choice_is_refused():
    assert_refused(edited(SLOPE, "Materials", Fill="maybe"), "Materials!E2", "yes or no")
    assert_refused(edited(SLOPE, "Cases", Condition="seismc", kh=0.1), "Cases!C2", 'Did you mean "seismic"')


@pytest.mark.parametrize(
    "typed",
    [
        datetime.datetime(2026, 3, 14, 9, 30), 46095, 20260314, "2026-03-14", "2026/3/14", "14/03/2026", "3/14/2026",
        "14.3.2026", "14 March 2026", "14-Mar-26", "March 14th, 2026", "Sat 14 Mar 2026", "2026-03-14T00:00:00Z",
        "2026年3月14日",
    ],
)  # fmt: skip
def test_dates(typed):
    assert read(with_item("Date", typed)).title_block.date == datetime.date(2026, 3, 14)


@pytest.mark.parametrize("typed", ["2026-02-01", "01.02.2026", "1 Feb 2026"])
def test_dates_whose_form_gives_their_order(typed):
    assert read(with_item("Date", typed)).title_block.date == datetime.date(2026, 2, 1)


def test_dates_counted_from_1904():
    book = book_of(with_item("Date", datetime.date(2026, 3, 14)))
    book.epoch = MAC_EPOCH
    assert read(book).title_block.date == datetime.date(2026, 3, 14)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("01/02/2026", "could be"), ("March 2026", "not a complete date"), ("soon", "not a complete date")],
)
def test_a_doubtful_date_is_refused(typed, words):
    assert_refused(with_item("Date", typed), "Project!B3", words)


def test_a_name_that_excel_made_a_date_is_refused():
    assert_refused(edited(SLOPE, "Cases", Case=datetime.date(2026, 1, 2)), "Cases!A2", "Format the cell as Text")


def test_a_misspelt_sheet_is_refused_and_a_copy_is_not():
    overrides = [["Case", "Material", "Cohesion"], ["Dry", "Clay", 0]]
    assert_refused({**SLOPE, "Overides": overrides}, "Overides", 'Did you mean "Overrides"')
    assert_refused({**SLOPE, "Overrides": overrides[:1], "Overrides (2)": overrides}, "Overrides (2)")
    assert_refused({name.replace("Materials", "Material"): rows for name, rows in SLOPE.items()}, "Material")
    assert_warned({**SLOPE, "Materials (2)": SLOPE["Materials"]}, "Materials (2)", "not read")


def test_missing_parts():
    assert_refused(
        {name: rows for name, rows in SLOPE.items() if name != "Materials"}, "Materials", "no Materials sheet"
    )
    assert_refused({**SLOPE, "Cases": SLOPE["Cases"][:1]}, "Cases", "empty")
    assert_refused({**SLOPE, "Materials": SLOPE["Materials"][1:]}, "Materials", "No heading row")
    assert_refused({**SLOPE, "Geometry": [row[:-1] for row in SLOPE["Geometry"]]}, "Geometry!A1", "does not have y")
    assert_refused({"Sheet1": [["a"]]}, "", "none of the sheets")


def test_hidden_data_is_used_and_warned_of():
    for place, hide in (
        ("Materials!A2", lambda sheet: setattr(sheet.row_dimensions[2], "hidden", True)),
        ("Materials!C1", lambda sheet: setattr(sheet.column_dimensions["C"], "hidden", True)),
        ("Materials", lambda sheet: setattr(sheet, "sheet_state", "hidden")),
    ):
        book = book_of(SLOPE)
        hide(book["Materials"])
        assert_warned(book, place, "idden")
        assert essence(read(book)) == essence(read(SLOPE))


def test_data_above_the_headings_is_warned_of():
    assert_warned({**SLOPE, "Materials": [["Sand", 19, 0, 35], *SLOPE["Materials"]]}, "Materials!B1", "not read")


def test_every_problem_is_listed_at_once_in_order():
    sheets = edited(edited(DAM, "Cases", 6, Required="high"), "Materials", 3, Cohesion="?", Unit_weight=-1)
    sheets = edited(edited(sheets, "Water", 3, y=None), "Loads", x2=500)
    places = [error.partition(":")[0] for error in errors(sheets)]
    assert places == ["Materials!B3", "Materials!C3", "Cases!C6", "Water!E3", "Loads!E2"]
