"""Writes a block: its lines of results, its slices, its trials and its reinforcement."""

from collections.abc import Mapping, Sequence

from slopecheck.report.excel.blocks import FIRST_COLUMN, LINE_COLUMNS, PRINTED, Block, BlockLine, TrialRows
from slopecheck.report.excel.sheet_writer import Page, Style, decimals, flat
from slopecheck.report.slice_table.printed_table import unit_of
from slopecheck.report.slice_table.slice_columns import SliceColumn, SliceColumns, formulas_down, places_for
from slopecheck.report.slice_table.terms import given

NOT_CONVERGED = "NOT CONVERGED"
SLICE_HEIGHT = 11.25  # points


def write_block(page: Page, block: Block, soil_rows: Mapping[str, int]) -> list[SliceColumn]:
    """Writes the block, and returns the columns that the symbols must explain."""
    page.text(block.top, 0, block.title, "subtitle")
    page.height(block.top, 15)
    if block.solved:
        warning = f"{NOT_CONVERGED}: the numbers of this table are not a solution."
        page.either(block.top, LINE_COLUMNS[1], [(block.solved > 0, warning)], "", "plain")
    _lines(page, block.top + 1, block.lines, "bold")
    soils = [soil_rows[each.material] for each in block.slices]
    _slices(page, block, soils)
    if block.trials:
        _trials(page, block, block.trials, soils)
    forces = [BlockLine(f"Row {each.row + 1}: {each.limit}", given(each.force), "force", 2) for each in block.members]
    _lines(page, block.members_row, forces)
    return [*block.table.columns, *block.aside.columns, *(block.trials.cells if block.trials else ())]


def _lines(page: Page, top: int, lines: Sequence[BlockLine], first_style: Style = "plain") -> None:
    for place, line in enumerate(lines):
        row, column = top + place // len(LINE_COLUMNS), LINE_COLUMNS[place % len(LINE_COLUMNS)]
        unit = unit_of(line.dimension, page.project.units)
        page.text(row, column - 1, flat(line.label) + (f" ({unit})" if unit else ""), "right")
        if line.editable:
            page.text(row, column, "", "input")
        else:
            page.term(row, column, line.term, decimals(line.places), "plain" if place else first_style)


def _slices(page: Page, block: Block, soils: Sequence[int]) -> None:
    """The symbols are at the foot too, for a table that is longer than the screen or the page."""
    assert block.table.end <= PRINTED
    symbols, units, foot = block.first_row - 2, block.first_row - 1, block.totals_row + 1
    for at, heading in enumerate(("No.", "Material")):
        page.text(symbols, at, heading, "label")
        page.text(units, at, "", "unit")
        page.text(block.totals_row, at, "Total" * at, "total")
        page.text(foot, at, "", "unit")
    for place, each in enumerate(block.slices):
        page.height(block.first_row + place, SLICE_HEIGHT)
        page.number(block.first_row + place, 0, place + 1, "0", "left")
        page.text(block.first_row + place, 1, each.material)
    for table in (block.table, block.aside):
        for at, (column, filled) in enumerate(table.columns.items(), start=table.first_column):
            page.text(symbols, at, flat(column.symbol), "heading")
            page.text(units, at, unit_of(column.dimension, page.project.units), "unit")
            page.text(foot, at, flat(column.symbol), "unit")
            if column.summed:
                page.term(block.totals_row, at, table.total(filled.cell), _shown(column, filled.places), "total")
            else:
                page.text(block.totals_row, at, "", "total")
        _columns(page, table, soils)


def _columns(page: Page, table: SliceColumns, soils: Sequence[int]) -> None:
    for at, (column, filled) in enumerate(table.columns.items(), start=table.first_column):
        formulas = formulas_down(filled.term, soils) if filled.term.formula else []
        page.terms(table.first_row - 1, at, filled.values, formulas, _shown(column, filled.places))


def _trials(page: Page, block: Block, trials: TrialRows, soils: Sequence[int]) -> None:
    title = trials.first_row - 2
    page.text(title, 0, "The trials that find F are hidden under this row. Click + in the margin to see them.", "grey")
    page.text(title + 1, 0, "Trial", "label")
    page.text(title + 1, 1, "", "label")
    for trial in range(trials.count):
        page.number(trials.first_row + trial, 0, trial + 1, "0", "left")
    for at, (column, cells) in enumerate(trials.cells.items(), start=FIRST_COLUMN):
        page.text(title + 1, at, flat(column.symbol), "heading")
        places = places_for(abs(float(cells[max(cells)]))) if column.dimension else column.places
        for trial, term in cells.items():
            page.term(trials.first_row + trial, at, term, decimals(places))
    if trials.by_slice.columns:
        first = trials.by_slice.first_row - 1
        for at, heading in enumerate(("No.", "", *(each.symbol for each in trials.by_slice.columns))):
            page.text(first - 1, at, flat(heading), "label" if at < FIRST_COLUMN else "heading")
        for place in range(len(soils)):
            page.number(first + place, 0, place + 1, "0", "left")
        _columns(page, trials.by_slice, soils)
    page.fold(title, block.members_row)


def _shown(column: SliceColumn, places: int) -> str:
    return decimals(min(places, 3) if column.places is None else places)
