"""A cell is read as the engineer sees it."""

import datetime
import math

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from slopecheck.workbook.cells.number_formats import shown
from tests.books import book_of
from tests.workbook.samples import DAM, SLOPE, assert_refused, assert_warned, edited, essence, extended, read, reviews

ALL = {row[0] for row in DAM["Cases"][1:]}


def struck(sheets, sheet, cells):
    book = book_of(sheets)
    for row in book[sheet][cells]:
        for cell in row:
            cell.font = Font(strike=True)
    return book


def lettered(sheets, sheet, cell, *runs):
    book = book_of(sheets)
    book[sheet][cell] = CellRichText(*runs)
    return book


def formatted(sheets, **codes):
    book = book_of(sheets)
    for place, code in codes.items():
        sheet, cell = place.split("_")
        book[sheet][cell].number_format = code
    return book


def crossed(text):
    return TextBlock(InlineFont(strike=True), text)


def raised(text):
    return TextBlock(InlineFont(vertAlign="superscript"), text)


def without(sheets, sheet, row):
    return {**sheets, sheet: [cells for number, cells in enumerate(sheets[sheet], start=1) if number != row]}


@pytest.mark.parametrize(
    ("sheets", "sheet", "row", "held"),
    [
        (DAM, "Reinforcement", 3, None),
        (DAM, "Cases", 2, None),
        (extended(DAM, "Materials", ["Core", 19, 15, 30]), "Materials", 5, None),
        (extended(DAM, "Project", ["Standard", "usbr"]), "Project", 9, None),
        (extended(DAM, "Loads", ["Main", "Crane", "line", 40, None, 50]), "Loads", 4, {"Full pool"}),
        (DAM, "Overrides", 2, {"Block"}),
        (DAM, "Water", 3, {"Drawdown"}),
        (DAM, "Project", 8, ALL),
    ],
    ids=["a nail", "a case", "a replaced soil", "a replaced item", "a load", "an override", "a point", "an item"],
)
def test_a_struck_row_is_not_read_and_is_a_doubt_where_that_could_raise_a_factor(sheets, sheet, row, held):
    book = struck(sheets, sheet, f"A{row}:K{row}")
    assert essence(read(book)) == essence(read(without(sheets, sheet, row)))
    assert_warned(book, f"{sheet}!A{row}", "struck through")
    assert reviews(book) == ({f"{sheet}!A{row}": held} if held else {})


def test_the_rows_below_a_struck_one_keep_the_names_that_it_gave_them():
    [section] = read(struck(SLOPE, "Geometry", "A2:F2")).sections
    assert (section.name, section.ground) == ("A", ((0, 0), (20, 10), (60, 10)))


def test_a_case_with_only_its_name_struck_is_a_doubt():
    assert reviews(struck(DAM, "Cases", "A2:A2")) == {"Cases!A2": ALL - {"Built"}}


def test_a_struck_cell_is_blank_and_a_doubt():
    book = struck(DAM, "Cases", "J3:J3")
    assert (read(book).cases[1].reinforcement, reviews(book)) == ((), {"Cases!J3": {"Full pool"}})


def test_what_is_struck_but_cannot_be_spared_is_used_and_is_a_doubt():
    for sheet, cells, held in (("Reinforcement", "A2:J3", {"Full pool"}), ("Materials", "C3:C3", ALL)):
        book = struck(DAM, sheet, cells)
        assert essence(read(book)) == essence(read(DAM))
        assert set().union(*reviews(book).values()) == held
        assert any(cell.startswith(f"{sheet}!") for cell in reviews(book))
    assert reviews(struck(DAM, "Cases", "H1:H1")) == {"Cases!H1": ALL}


@pytest.mark.parametrize(
    ("rule", "members", "doubts"),
    [('$K2="Deleted"', 1, []), ('$K2<>""', 1, []), ('$K2="void"', 2, []), ("ISODD(ROW())", 2, ["Reinforcement!A2"])],
)
def test_a_row_that_a_conditional_format_strikes_through(rule, members, doubts):
    book = book_of(edited(DAM, "Reinforcement", 3, Notes="deleted"))
    book["Reinforcement"].conditional_formatting.add("A2:J99", FormulaRule([rule], font=Font(strike=True)))
    assert (len(read(book).sections[0].members), list(reviews(book))) == (members, doubts)


def test_a_name_with_a_footnote_is_found_without_it():
    for sheet, cell in (("Materials", "A2"), ("Geometry", "D2")):
        assert read(lettered(SLOPE, sheet, cell, "Clay", raised("1"))).sections[0].material.startswith("Clay")


def test_a_whole_column_with_a_unit_in_its_format_gives_one_message():
    rows = [SLOPE["Geometry"][0], *([*row[:4], 1000 * row[4], row[5]] for row in SLOPE["Geometry"][1:])]
    book = formatted({**SLOPE, "Geometry": rows}, **{f"Geometry_E{row}": '0 "mm"' for row in range(2, 8)})
    assert read(book).sections == read(SLOPE).sections
    assert_warned(book, "Geometry!E2", "-40 m", "E7")


def test_a_struck_note_or_title_says_nothing():
    sheets = edited(SLOPE, "Materials", Notes="was 15")
    assert not read(struck(sheets, "Materials", "E2:E2")).warnings
    assert not read(struck({**SLOPE, "Cases": [["Flood", 1.5], *SLOPE["Cases"]]}, "Cases", "A1:B1")).warnings


def test_a_struck_part_of_a_cell_is_left_out():
    book = lettered(SLOPE, "Materials", "C2", crossed("10"), "8.5")
    assert (read(book).materials[0].cohesion, reviews(book)) == (8.5, {})
    assert_warned(book, "Materials!C2", '"10" struck through')
    book = lettered(DAM, "Cases", "I2", "Road", crossed(", Kerb"))
    assert (read(book).cases[0].loads, reviews(book)) == (("Road",), {"Cases!I2": {"Built"}})


def test_a_first_run_takes_the_font_of_its_cell_as_excel_writes_it():
    book = lettered(SLOPE, "Materials", "C2", "10", TextBlock(InlineFont(sz=11), "8.5"))
    book["Materials"]["C2"].font = Font(strike=True)
    assert read(book).materials[0].cohesion == 8.5


@pytest.mark.parametrize(
    ("runs", "value", "doubt"),
    [
        (("5", raised("1")), 5, False),
        ((raised("2"), "5"), 5, False),
        (("5", raised("(a)"), " kN/m", raised("2")), 5, False),
        (("0.005 MPa", raised("1,2")), 5, False),
        (("125 × 10", raised("-1")), 12.5, False),
        (("10", raised("2")), 10, True),
    ],
)
def test_a_raised_mark_is_no_digit(runs, value, doubt):
    book = lettered(SLOPE, "Materials", "C2", *runs)
    assert (read(book).materials[0].cohesion, bool(reviews(book))) == (value, doubt)


def test_headings_with_a_footnote_or_in_the_symbol_font():
    book = lettered(SLOPE, "Materials", "C1", "Cohesion", raised("1"))
    book["Materials"]["D1"] = CellRichText(TextBlock(InlineFont(rFont="Symbol"), "f"), "' (deg)")
    book["Materials"]["B1"], book["Materials"]["B1"].font = "g", Font(name="Symbol")
    assert (read(book).materials, read(book).warnings) == (read(SLOPE).materials, ())


@pytest.mark.parametrize(
    ("stored", "code", "value", "doubt"),
    [
        (0.04, '0.00 "MPa"', 40, True),
        (0.04, r"0.00\ \M\P\a", 40, True),
        (0.04, 'General" (MPa)"', 40, True),
        (0.04, "0.00 [$MPa]", 40, True),
        ("0.04", '@" MPa"', 40, True),
        (40, '0.00," MPa"', 40, False),
        (40, '0.0 "kPa"', 40, False),
        (40, '"c = "0" assumed"', 40, False),
        (40, '0 "psf"', 40, True),
        (4, '0 "t/m²"', 4, True),
    ],
)
def test_a_unit_in_the_number_format(stored, code, value, doubt):
    book = formatted(edited(SLOPE, "Materials", Cohesion=stored), Materials_C2=code)
    assert read(book).materials[0].cohesion == value
    assert reviews(book) == ({"Materials!C2": {"Dry"}} if doubt else {})


def test_a_format_that_repeats_the_unit_of_its_heading_converts_once():
    rows = [["Material", "Unit weight", "Cohesion (MPa)", "Friction angle"], ["Clay", 20, 0.04, 30]]
    project = read(formatted({**SLOPE, "Materials": rows}, Materials_C2='0.00 "MPa"'))
    assert (project.materials[0].cohesion, project.warnings) == (40, ())


@pytest.mark.parametrize(
    ("number", "code", "text"),
    [
        (1250, r"0\+000", "1+250"), (50, '0"+"000', "0+050"), (12345.5, "0+00.00", "123+45.50"), (1.1, "0.00", "1.10"),
        (1, "00", "01"), (3, '"P"00', "P03"), (250, '"Ch "General', "Ch 250"), (1250, "#,##0", "1,250"),
        (-50, r"0\+000", "-0+050"), (-5, "0.0_);(0.0)", "(5.0)"), (2.5, "0", "3"), (0.5, "#.##", ".5"),
        (0.25, "0%", "25%"), (1500, '[>=1000]0.0," km";0" m"', "1.5 km"), (7, "[Red]000", "007"),
        (7, "[$-809]0.0", "7.0"),
    ],
)  # fmt: skip
def test_a_number_is_shown_as_a_spreadsheet_shows_it(number, code, text):
    assert shown(number, code).text == text


@pytest.mark.parametrize("cited", [1250, "1+250", "1250"])
def test_names_and_revisions_are_as_displayed(cited):
    sheets = edited(edited(SLOPE, "Geometry", Section=1250), "Geometry", 6, Section=1250)
    sheets = extended(edited(sheets, "Cases", Case=1, Section=cited), "Project", ["Revision", 1.1])
    project = read(formatted(sheets, Geometry_A2=r"0\+000", Cases_A2="00", Project_B3="0.00"))
    assert (project.sections[0].name, project.cases[0].name, project.title_block.revision) == ("1+250", "01", "1.10")
    assert (project.cases[0].sections, project.warnings) == (("1+250",), ())


def test_two_names_that_are_displayed_alike_still_open():
    sheets = {**SLOPE, "Cases": [["Case", "Required"], [1.2, 1.5], [1.4, 1.5]]}
    assert reviews(formatted(sheets, Cases_A2="0", Cases_A3="0")) == {"Cases!A3": {"1.4"}}


def inclined(start, stop):
    rows = [
        ["Study", "Case", "Type", "Parameter", "From", "To"],
        ["S", "Dry", "sweep", "Face: Inclination", start, stop],
    ]
    return {**SLOPE, "Studies": rows}


@pytest.mark.parametrize(
    ("typed", "run"),
    [
        ("1:2", 2), ("1V:2H", 2), ("2H:1V", 2), ("2:1", 2), ("1 in 2.5", 2.5), ("1 : 1,5", 1.5), ("2V:3H", 1.5),
        ("V1:H2", 2), ("3:2 (H:V)", 1.5), (datetime.time(1, 2), 2), (datetime.time(0, 1, 2, 500_000), 2.5),
    ],
)  # fmt: skip
@pytest.mark.parametrize("iso", [False, True])
def test_a_slope_typed_as_a_ratio_or_made_a_time_by_excel(typed, run, iso):
    book = book_of(inclined(20, typed))
    book.iso_dates = iso
    assert read(book).studies[0].stop == pytest.approx(math.degrees(math.atan(1 / run)))


def test_a_doubtful_slope_is_questioned():
    assert_warned(inclined(2, 3), "Studies!E2", "almost horizontal", "1V:2H")
    assert_warned(inclined(20, "2:1"), "Studies!F2", "1V:2H", "26.6°")
    assert_refused(inclined(20, "2:3"), "Studies!F2", "33.7° or 56.3°")
    assert not read(inclined("1V:3H", "1V:2H")).warnings


@pytest.mark.parametrize(
    ("value", "code", "is_doubt"),
    [
        (2, '"-"0.0', True),
        (-2, "0.0;0.0", True),
        (2, "0.000,", True),
        (-2, "0.0;(0.0)", False),
        (-2, "0.0;[Red]0.0", False),
        (2, '"+"0.00', False),
    ],
)
def test_a_format_that_shows_another_number_is_a_doubt(value, code, is_doubt):
    book = book_of(edited(SLOPE, "Cases", Water=value))
    book["Cases"]["C2"].number_format = code
    assert read(book).cases[0].water == value
    assert list(reviews(book)) == ["Cases!C2"] * is_doubt


@pytest.mark.parametrize("typed", ["8.5¹", "8.5 ⁽²⁾", "8.5*", "8,5†"])
def test_a_footnote_mark_that_is_typed_as_a_character_is_left_out(typed):
    project = read(edited(SLOPE, "Materials", Cohesion=typed))
    assert project.materials[0].cohesion == 8.5
    assert [(warning.code, warning.review) for warning in project.warnings] == [("footnote", False)]


def test_a_water_line_may_be_named_like_a_marked_number():
    water = [["Line", "x", "y"], ["2020*", -40, -1], [None, 60, -1]]
    assert read(edited({**SLOPE, "Water": water}, "Cases", Water="2020*")).cases[0].water == "2020*"
