"""Finds our sheets among a workbook's tabs."""

from dataclasses import dataclass

from slopecheck.model.problems import refusal
from slopecheck.workbook.cells.grid import Grid
from slopecheck.workbook.cells.headings import columns_of, heading_row, sheet_headed
from slopecheck.workbook.cells.xlsx import Book
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.log import Log
from slopecheck.workbook.schema import SHEETS
from slopecheck.workbook.words import gist, listed, misspelt, nearest, quoted

_BY_GIST = {gist(sheet.name): sheet for sheet in SHEETS if not sheet.known_by}
_SHARING_NAMES = {gist(sheet.name): sheet for sheet in SHEETS if sheet.known_by}


@dataclass(frozen=True)
class Tabs:
    """A workbook's tabs, sorted into our sheets and the others."""

    grids: dict[Sheet, Grid]  # for every sheet of the schema, and empty where there is no such tab
    others: dict[str, Grid]  # the top of each other tab, by its title
    log: Log  # what finding them had to say


def read_tabs(book: Book) -> Tabs:
    log = Log()
    titles: dict[Sheet, str] = {}
    for title in book.parts:
        if (sheet := _BY_GIST.get(gist(title))) and titles.setdefault(sheet, title) != title:
            log.error(title, "", f"{quoted(titles[sheet])} is also the {sheet.name} sheet. Rename or delete one.")
    grids = {sheet: Grid() for sheet in SHEETS} | dict(zip(titles, book.grids(titles.values()), strict=True))
    others: dict[str, Grid] = {}
    for title in (title for title in book.parts if gist(title) not in _BY_GIST):
        like = _BY_GIST.get(nearest(title, _BY_GIST, 0.8) or "")
        if (own := _by_headings(title, book, log)) and titles.setdefault(own, title) == title:
            [grids[own]] = book.grids([title])
        elif like and like not in titles and misspelt(title, [like.name]):  # it is read, to find its faults too
            _refuse_name(title, like, log)
            titles[like], [grids[like]] = title, book.grids([title])
        elif like and not _is_filled(grids[like], like):
            _refuse_name(title, like, log)
            log.unread.add(like.name)
        elif (top := book.glimpse(title)) is None:
            log.warn(title, "", "This sheet could not be opened, so it is not read.", "not-read")
        else:
            others[title] = _if_headed(top.as_seen())
            if like:
                log.warn(title, "", f"This sheet is not read. Only the sheet {like.name} is read.", "not-read")
    missing = [sheet.name for sheet in SHEETS if sheet.needed and sheet not in titles and sheet.name not in log.unread]
    if not titles and not log.errors:
        raise refusal(f"The workbook has none of the sheets {listed(missing)}. Start one with `slopecheck new`.")
    for name in missing:
        log.unread.add(name)
        log.error(name, "", f"The workbook has no {name} sheet. Add it.")
    return Tabs(grids, others, log)


def _by_headings(title: str, book: Book, log: Log) -> Sheet | None:
    """The sheet that a tab is, if it has the headings as well as a name that users also give to tabs of their own."""
    sheet = _SHARING_NAMES.get(gist(title)) or _SHARING_NAMES.get(gist(title) + "s")
    if sheet is None or (top := book.glimpse(title)) is None or not top.rows:
        return None
    for row in top.rows.values():
        keys = {column.key for column in columns_of(row, sheet).values()}
        needed = {column.key for column in sheet.columns if column.needed}
        is_enough = len(keys) > 1 or keys == needed
        if is_enough and not keys.isdisjoint(sheet.known_by) and len(needed - keys) < max(len(needed) - 1, 1):
            return sheet
    headings = listed((column.heading for column in sheet.columns), most=12)
    log.warn(
        title,
        "",
        f"This sheet is not read, because it does not have the headings of {sheet.name}: {headings}.",
        "not-read",
    )
    return None


def _if_headed(grid: Grid) -> Grid:
    """The grid if it has a row of our headings, or else an empty one: a workbook may have too many tabs to keep."""
    return grid if any(map(sheet_headed, grid.rows.values())) else Grid()


def _is_filled(grid: Grid, sheet: Sheet) -> bool:
    """Whether the sheet holds more than its headings.

    Beside a filled sheet, one that is named like it is a copy. Otherwise it is that sheet, misspelt.
    """
    top = heading_row(grid, sheet) if grid.rows else 0
    return top is None or top < max(grid.rows, default=0)


def _refuse_name(title: str, sheet: Sheet, log: Log) -> None:
    remedy = "If so, give it that name. If not, give it a clearly different name."
    log.error(title, "", f"{quoted(title)} is not a sheet that is read. Did you mean {quoted(sheet.name)}? {remedy}")
