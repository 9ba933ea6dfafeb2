"""The sheets that are filled in.

A heading is plain text, so that a script can find it. Its unit is a formula in the row beneath, which follows
Project's Units and which the reader passes over.
"""

import datetime
from textwrap import wrap

from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.schema import ITEMS, NOTES, PROJECT, UNITS_NAME, UNITS_PROMPT
from slopecheck.workbook.template.content import FIRST_ROW, Content
from slopecheck.workbook.template.lists import Lists, hint
from slopecheck.workbook.template.styles import Styles, set_up_page

_LAST_ROW = 1_048_575
_NOTE_LINE = 76  # characters that fit across Project's column of notes


def write_items(page: Worksheet, content: Content, styles: Styles, lists: Lists) -> None:
    page.write_row(0, 0, [column.heading for column in (*ITEMS.columns, NOTES)], styles.heading)
    for place, width in enumerate((22, 46, 12, 64)):
        page.set_column(place, place, width)
    for row, column in enumerate(PROJECT.columns, start=1):
        note = f"Needed. {column.hint}" if column.needed else column.description
        page.set_row(row, 2 + 12 * max(2, len(wrap(note, _NOTE_LINE))))
        page.write_string(row, 0, column.heading, styles.label)
        _write_value(page, row, 1, content.items.get(column.key), styles.entry(column, boxed=True))
        page.data_validation(row, 1, row, 1, lists.validation(column))
        _write_unit(page, row, 2, column, content, styles.hint)
        page.write_string(row, 3, note, styles.hint)
        if column.key == "units":
            styles.book.define_name(UNITS_NAME, f"={PROJECT.name}!$B${row + 1}")
    page.freeze_panes(1, 0)
    page.hide_gridlines(2)
    set_up_page(page)


def write_table(page: Worksheet, sheet: Sheet, content: Content, styles: Styles, lists: Lists) -> None:
    folded = False
    for place, column in enumerate((*sheet.columns, NOTES)):
        values, style = content.column(sheet, column.key), styles.entry(column)
        after_fold, folded = folded, column.rare and all(value is None for value in values)
        group = {"level": 1, "hidden": True} if folded else {"collapsed": after_fold}
        page.set_column(place, place, _width(column, values), style, group)
        page.write_string(0, place, column.heading, styles.heading)
        _write_unit(page, 1, place, column, content, styles.unit)
        page.data_validation(0, place, 1, place, hint(column))
        page.data_validation(FIRST_ROW - 1, place, _LAST_ROW, place, lists.validation(column))
        for row, value in enumerate(values, start=FIRST_ROW - 1):
            if value is not None:
                _write_value(page, row, place, value, style)
    page.set_row(0, 32)
    page.freeze_panes(FIRST_ROW - 1, len(sheet.identity))
    page.set_selection(FIRST_ROW - 1, 0, FIRST_ROW - 1, 0)
    page.repeat_rows(0, 1)
    page.hide_gridlines(0)
    set_up_page(page)


def _write_unit(page: Worksheet, row: int, place: int, column: Column, content: Content, style: Format) -> None:
    si, us = column.quantity.si, column.quantity.us
    if not si:
        page.write_blank(row, place, None, style)
        return
    unchosen = si if si == us else UNITS_PROMPT
    shown = {"SI": si, "US": us}.get(str(content.items.get("units")), unchosen)
    page.write_formula(
        row, place, f'=IF({UNITS_NAME}="SI","{si}",IF({UNITS_NAME}="US","{us}","{unchosen}"))', style, shown
    )


def _write_value(page: Worksheet, row: int, place: int, value: object, style: Format) -> None:
    if isinstance(value, str):  # which stays text, even if it begins with =
        page.write_string(row, place, value, style)
    elif isinstance(value, datetime.date):
        page.write_datetime(row, place, value, style)
    else:
        page.write(row, place, value, style)


def _width(column: Column, values: list[object]) -> float:
    """Room for the heading on two lines, for its choices, and for what is typed."""
    words = column.heading.split()
    heading = min(max(len(" ".join(words[:cut])), len(" ".join(words[cut:]))) for cut in range(len(words)))
    usual = {"name": 13, "names": 11, "level": 10, "text": 20, "prose": 90}.get(column.kind, 7)
    choices = column.words if column.kind in ("choice", "name", "text") else ()
    texts = (*choices, *(value for value in values if isinstance(value, str)))
    return min(max(heading + 1, usual, len(column.quantity.si), *map(len, texts)), max(usual, 60)) + 2
