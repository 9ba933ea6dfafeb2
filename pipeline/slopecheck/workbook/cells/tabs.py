"""Finds our sheets among a workbook's tabs."""

from slopecheck.workbook.cells.grid import Grid
from slopecheck.workbook.cells.headings import heading_row
from slopecheck.workbook.cells.xlsx import Book
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.log import Log, refusal
from slopecheck.workbook.schema import SHEETS
from slopecheck.workbook.words import gist, listed, nearest, quoted

_BY_GIST = {gist(sheet.name): sheet for sheet in SHEETS}


def read_grids(book: Book, log: Log) -> dict[Sheet, Grid]:
    """A grid for every sheet of the schema, empty where there is no such tab. Other tabs are not opened."""
    titles: dict[Sheet, str] = {}
    for title in book.parts:
        if (sheet := _BY_GIST.get(gist(title))) and titles.setdefault(sheet, title) != title:
            log.error(title, "", f"{quoted(titles[sheet])} is also the {sheet.name} sheet. Rename or delete one.")
    grids = {sheet: Grid() for sheet in SHEETS} | dict(zip(titles, book.grids(titles.values()), strict=True))
    for title in book.parts:
        if gist(title) not in _BY_GIST and (meant := nearest(title, _BY_GIST, 0.8)):
            _near_miss(title, _BY_GIST[meant], grids[_BY_GIST[meant]], log)
    missing = [sheet.name for sheet in SHEETS if sheet.needed and sheet not in titles and sheet.name not in log.unread]
    if not titles and not log.errors:
        raise refusal(f"The workbook has none of the sheets {listed(missing)}. Start one with `slopecheck new`.")
    for name in missing:
        log.unread.add(name)
        log.error(name, "", f"The workbook has no {name} sheet. Add it.")
    return grids


def _near_miss(title: str, sheet: Sheet, grid: Grid, log: Log) -> None:
    """Beside a filled sheet, one that is named like it is a copy. Otherwise it is that sheet, misspelt."""
    top = heading_row(grid, sheet) if grid.rows else 0
    if top is None or top < max(grid.rows, default=0):
        log.warn(title, "", f"This sheet is not read. Only {sheet.name} is.", "not-read")
    else:
        log.unread.add(sheet.name)
        remedy = "Give it that name, or one unlike it if it is not meant to be read."
        log.error(
            title, "", f"{quoted(title)} is not a sheet that is read. Did you mean {quoted(sheet.name)}? {remedy}"
        )
