"""The sheet of one check.

The first screen has the verdict, the strengths and the drawing. Under them come the factors of all the methods, the
notes, and then each method's slice table, with the governing one first.
"""

import math
from collections.abc import Iterator, Mapping

from slopecheck.audit.site import Site
from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_bounds, printed_factor
from slopecheck.model.results import CheckResult
from slopecheck.model.reviews import rests_on_a_response
from slopecheck.report.excel.block_writer import NOT_CONVERGED, write_block
from slopecheck.report.excel.blocks import PRINTED
from slopecheck.report.excel.method_blocks import Worked, worked
from slopecheck.report.excel.print_layout import NARROWEST, PICTURE_COLUMN, set_pages, set_widths
from slopecheck.report.excel.sheet_wording import finding_in_words, rounded_down
from slopecheck.report.excel.sheet_writer import PADDING, ROW_HEIGHT, Page, decimals, enlargement, flat
from slopecheck.report.excel.strength_cells import (
    MARK_COLUMN,
    REPORTED_COLUMN,
    TYPED_COLUMN,
    TYPED_ROW,
    StrengthCells,
    strength_groups,
)
from slopecheck.report.numbering import check_number, workings_number
from slopecheck.report.plot import PngPicture
from slopecheck.report.slice_table.printed_table import unit_of
from slopecheck.report.slice_table.slice_columns import SliceColumn, fixed
from slopecheck.report.slice_table.terms import Term, floored, where
from slopecheck.report.stored_factor import stored_comparison

PANEL_ROW, PANEL_COLUMN = 2, 4  # of the first number of the first screen
NEEDS_RUN = "NEEDS A RUN"


def write_check(page: Page, place: int, site: Site, result: CheckResult, picture: PngPicture) -> list[SliceColumn]:
    """Writes the sheet of one check, and returns the slice columns that it used."""
    check, scale, critical = site.check, enlargement(picture), result.critical_method
    listed = sorted((each for each, found in result.methods.items() if found.slices), key=lambda each: each != critical)
    under_picture = PANEL_ROW + math.ceil(scale * picture.height / ROW_HEIGHT)
    tables_row = max([under_picture, *(group.end + 1 for group in strength_groups(check))])
    soils = StrengthCells(check, tables_row + 2)

    page.title(f"{check_number(place)} {result.section} · {result.case} · sliding {result.face}")
    page.picture(PANEL_ROW, PICTURE_COLUMN, picture, "The section, with the critical surface as it was reported")
    _verdict(page, result, soils)
    _typed_strengths(page, soils)
    _used_strengths(page, soils)
    under_notes = _notes(page, soils.first_row + len(soils.materials) + 1, place, check, result)
    row = printed = max(under_notes, soils.first_row + len(listed)) + 1
    methods: dict[str, Worked] = {}
    for method in listed:
        methods[method] = worked(site, soils, method, result.methods[method], row, governs=method == critical)
        row = methods[method].blocks[-1].end
        printed = methods[method].blocks[-1].printed_end if method == critical else printed
    _live_factor(page, result, methods.get(critical))
    _factors(page, tables_row, result, methods)
    blocks = [block for each in methods.values() for block in each.blocks]
    columns = [column for block in blocks for column in write_block(page, block, soils.rows)]

    page.sheet.freeze_panes(PANEL_ROW, 0)
    set_widths(
        page, max((len(each.material) for block in blocks for each in block.slices), default=0), scale * picture.width
    )
    set_pages(page, blocks, printed)
    return columns


def _verdict(page: Page, result: CheckResult, soils: StrengthCells) -> None:
    factor = "no factor" if result.factor is None else printed_factor(result.factor)
    found = f"{METHODS[result.governing].title} gives {factor}"
    verdict = f"{result.verdict}: {found}, and {result.required:g} is required."
    verdict += " The PASS depends on the engineer's response to a doubt." * rests_on_a_response(result)
    if result.role != "design":
        verdict += f" Its role is {result.role}, so the project's verdict leaves it out."
    page.either(
        1, 0, [(soils.as_reported, "NO VERDICT: the strengths differ from those reported.")], verdict, "subtitle"
    )
    page.height(1, 18)
    for row, label, value in (
        (PANEL_ROW, "Required factor", result.required),
        (PANEL_ROW + 1, "Factor as reported", rounded_down(result.factor)),
    ):
        page.text(row, 0, label)
        if value is not None:
            page.number(row, PANEL_COLUMN, value, decimals(3), "bold")
    if bounds := printed_bounds(result):
        page.text(PANEL_ROW + 2, 0, "Bounds as reported")
        page.text(PANEL_ROW + 2, PANEL_COLUMN, bounds + ", proved" * result.is_proved, "right")


def _live_factor(page: Page, result: CheckResult, live: Worked | None) -> None:
    row = PANEL_ROW + 3
    page.text(row, 0, f"{METHODS[result.critical_method].title} on this sheet")
    if live is None or live.factor is None:
        page.text(row, PANEL_COLUMN, "–", "bold")
        why = "Values only: an edit does not change it" if live else "No solution"
        page.text(row + 1, PANEL_COLUMN, why, "right")
        return
    page.term_if(row, PANEL_COLUMN, _is_sound(live), floored(live.factor, 3), decimals(3), "bold")
    page.either(row + 1, PANEL_COLUMN, _tests(live), "Converged", "right")


def _tests(live: Worked) -> list[tuple[Term, str]]:
    """What must hold for a factor to be shown, each with the words to show if it does not."""
    return [(test, words) for test, words in ((live.solved, NOT_CONVERGED), (live.complete, NEEDS_RUN)) if test]


def _is_sound(live: Worked) -> Term:
    """Each test is made only if those before it hold, since it could otherwise be an error."""
    (first, _), *later = _tests(live)
    return where(first, later[0][0], 0) if later else first


def _typed_strengths(page: Page, soils: StrengthCells) -> None:
    edited = [(soils.as_reported, "Strengths: EDITED where red")]
    usual = "Strengths: edit a yellow cell" if soils.typed else "Strengths: as reported, base by base"
    page.either(TYPED_ROW - 1, 0, edited, usual, "subtitle")
    for group in strength_groups(soils.check):
        for column in range(TYPED_COLUMN):
            page.text(group.row, column, "" if column else group.name, "label")
        for column, strength in enumerate(group.strengths, start=TYPED_COLUMN):
            page.text(group.row, column, _heading(page, strength), "heading")
            for row, material in enumerate(group.materials, start=group.row + 1):
                page.text(row, 0, material.name)
                page.number(row, column, float(soils.typed[material.name, strength]), "0.00", "input")
                page.alarm_unless(row, column, "=" + soils.reported(material, strength).formula)
            most, words = (89.9, "an angle from 0 to 89.9") if strength.dimension == "angle" else (1e12, "0 or more")
            rule = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": most}
            page.sheet.data_validation(
                group.row + 1, column, group.end - 1, column, rule | {"error_message": f"Give {words}."}
            )


def _used_strengths(page: Page, soils: StrengthCells) -> None:
    title, heading, name = soils.first_row - 2, soils.first_row - 1, MARK_COLUMN + 1
    page.text(title, name, "Strengths", "subtitle")
    page.text(title, REPORTED_COLUMN, "As reported", "left")
    page.text(
        title,
        soils.used_column(soils.strengths[0]),
        "Design values" if soils.check.partial_factors else "As used",
        "left",
    )
    for column in range(name, REPORTED_COLUMN):
        page.text(heading, column, "Material" * (column == name), "label")
    for strength in soils.strengths:
        for column in (soils.reported_column(strength), soils.used_column(strength)):
            page.text(heading, column, _heading(page, strength), "heading")
    for row, material in enumerate(soils.materials, start=soils.first_row):
        page.term(row, MARK_COLUMN, soils.edited(material), '"*";;', "alarm")
        page.text(row, name, material.name)
        for strength in soils.strengths:
            if typed := soils.typed.get((material.name, strength)):
                page.number(row, soils.reported_column(strength), float(typed), "0.00")
                page.term(row, soils.used_column(strength), soils.design(material, strength), "0.00")


def _heading(page: Page, strength: SliceColumn) -> str:
    return f"{flat(strength.symbol)}, {unit_of(strength.dimension, page.project.units)}"


def _factors(page: Page, row: int, result: CheckResult, methods: Mapping[str, Worked]) -> None:
    page.text(row, 0, "Factors, each on its own surface", "subtitle")
    page.height(row, 15)
    for column, heading in enumerate(("Method", "", "", "Report", "Sheet", "Change", "Solution", "")):
        page.text(row + 1, column, heading, "label" if column < 3 else "heading" if column < 6 else "indented label")
    for at, (method, live) in enumerate(methods.items(), start=row + 2):
        top, reported = live.blocks[0].top + 1, result.methods[method].factor or 0.0
        title = METHODS[method].title + " (governs)" * (method == result.governing)
        page.link(at, 0, title, page.sheet.name, f"A{top}:A{top + 24}")  # a range, so that the table scrolls into view
        page.number(at, 3, reported, decimals(5))
        if live.factor is None:
            page.text(at, 6, "Values only", "left")
            continue
        page.term_if(at, 4, _is_sound(live), live.factor, decimals(5))
        page.term_if(at, 5, _is_sound(live), fixed(4, at, live.factor.value) - fixed(3, at, reported), decimals(5))
        page.either(at, 6, _tests(live), "Converged", "left")


def _notes(page: Page, row: int, place: int, check: Check, result: CheckResult) -> int:
    """Writes the warnings and the notes beside the factors, and returns the next free row."""
    number = check_number(place)
    stored = stored_comparison(check.case, result)
    notes = [
        *([f"Stored factor: {stored}"] if stored else []),
        *(f"{'Doubt' if each.review else 'Warning'}: {finding_in_words(each)}" for each in result.warnings),
        "An edit changes only this sheet, and each method keeps its surface. To search again or to change a verdict,"
        f" run slopecheck again. An edit does not update: {'; '.join(_not_live(check, result))}.",
        f"The report has this check as {number}, and its workings in appendix {workings_number(number)}. Slice 1 is at"
        " the toe, and the Symbols sheet explains each column. Only the first method is printed.",
    ]
    columns = range(MARK_COLUMN + 1, PRINTED + 1)
    for note in notes:
        row = page.paragraph(row, columns, (len(columns) - 1) * (NARROWEST + PADDING), note)
    return row


def _not_live(check: Check, result: CheckResult) -> Iterator[str]:
    total = [material for material in check.materials if check.is_total_stress(material)]
    is_variable = any(load.action == "variable" for load in check.section.loads)
    yield "the drawing"
    yield from (
        words
        for words, applies in (
            ("the bounds", any(result.bracket)),
            ("the depth of the crack, and whether it is used", result.crack_depth is not None),
            ("what the Strength gradient adds", any(material.strength_gradient for material in total)),
            ("the strength from the Strength ratio", any(material.strength_ratio for material in total)),
            ("the c and φ of each base on a curved or anisotropic envelope", check.has_envelopes),
            ("the forces in the reinforcement", check.section.members),
            ("the slices on which a variable load counts, which depend on φ", check.partial_factors and is_variable),
        )
        if applies
    )
    yield "a method marked Values only"
