"""Writes the template, blank or filled."""

import datetime
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from xlsxwriter import Workbook

from slopecheck.workbook.schema import GEOMETRY, PROJECT, SHEETS
from slopecheck.workbook.template.content import Rows, content_of
from slopecheck.workbook.template.guide import write_guide
from slopecheck.workbook.template.input_sheets import write_items, write_table
from slopecheck.workbook.template.lists import Lists
from slopecheck.workbook.template.sketch import write_sketch
from slopecheck.workbook.template.styles import INK, styles_of

_CREATED = datetime.datetime(2000, 1, 1)  # fixed, so that the same input gives the same bytes


def write_workbook(path: Path, sheets: Mapping[str, Rows] | None = None) -> None:
    """Writes an input workbook.

    `sheets` maps a sheet's name to its rows, the heading row first. Columns may come in any order.
    """
    data = workbook_bytes(sheets or {})
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    content = content_of(sheets)
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": "slopecheck input", "created": _CREATED})
        names = [sheet.name for sheet in SHEETS]
        names.insert(names.index(GEOMETRY.name) + 1, "Sketch")
        pages = {name: book.add_worksheet(name) for name in ("Guide", *names, "Lists", "Workings")}
        styles, lists = styles_of(book), Lists(book, pages["Lists"], content)
        write_guide(pages["Guide"], styles)
        write_sketch(pages["Sketch"], pages["Workings"], content, styles, lists)
        for sheet in SHEETS:
            if sheet is PROJECT:
                write_items(pages[sheet.name], content, styles, lists)
            else:
                write_table(pages[sheet.name], sheet, content, styles, lists)
            if sheet.needed:
                pages[sheet.name].set_tab_color(INK)
        pages["Lists"].hide()
        pages["Workings"].hide()
    return file.getvalue()
