"""Conditional formats that strike cells through, as in a sheet with a column that says "deleted"."""

import re
from dataclasses import replace

from openpyxl.utils import column_index_from_string, range_boundaries

from slopecheck.model.problems import refusal
from slopecheck.workbook import limits
from slopecheck.workbook.cells.archive import TOO_MUCH
from slopecheck.workbook.cells.grid import Grid

_TEST = re.compile(r'\$([A-Z]{1,3})(\d{1,7}) ?(=|<>) ?"([^"]*)"')
_BLOCK = re.compile(r"[A-Z]{1,3}\d{1,7}(:[A-Z]{1,3}\d{1,7})?")


def strike_by_rules(grid: Grid, rules: list[tuple[str, str]]) -> None:
    """Each rule is an area and a formula. Only a test of one cell of the row against a text is worked out."""
    work = 0
    for area, formula in rules:
        blocks = [_bounds(block) for block in area.split()[:100] if _BLOCK.fullmatch(block)]
        test = _TEST.fullmatch(formula)
        if (work := work + len(grid.rows) * len(blocks)) > 20 * limits.CELLS:
            raise refusal(TOO_MUCH)
        covered = [
            cell
            for left, top, right, bottom in blocks
            for number, row in grid.rows.items()
            if top <= number <= bottom
            for cell in row.values()
            if left <= cell.column <= right
        ]
        if not test:
            grid.maybe_struck += [cell.address for cell in covered[:1]]
            continue
        for cell in covered:  # the formula is written for the area's first row
            tested = grid.rows.get(cell.row + int(test[2]) - blocks[0][1], {}).get(column_index_from_string(test[1]))
            if ((str(tested.value) if tested else "").lower() == test[4].lower()) == (test[3] == "="):
                look = replace(cell.look, font=replace(cell.look.font, struck=True))
                grid.rows[cell.row][cell.column] = replace(cell, look=look)


def _bounds(block: str) -> tuple[int, int, int, int]:
    left, top, right, bottom = (edge or 0 for edge in range_boundaries(block))
    return left, top, right, bottom
