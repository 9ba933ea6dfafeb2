"""What was imported, as the bytes of an ordinary workbook."""

import math

from slopecheck.importers.imported import Imported, SheetRow, Unimportable, Value
from slopecheck.workbook import limits
from slopecheck.workbook.schema import LEFT_OUT, PROJECT
from slopecheck.workbook.template.content import Rows
from slopecheck.workbook.template.writer import workbook_bytes
from slopecheck.workbook.words import tidy

_LONGEST_TEXT = 2_000


def filled_template(imported: Imported) -> bytes:
    left_out: list[SheetRow] = [
        {"Case": each.case, "Not carried over": each.what} for each in dict.fromkeys(imported.left_out)
    ]
    sheets = {name: rows for name, rows in (imported.sheets | {LEFT_OUT.name: left_out}).items() if rows}
    if sum(map(len, sheets.values())) > limits.ROWS:
        raise Unimportable(f"would fill more than the {limits.ROWS:,} rows that a workbook may have")
    return workbook_bytes({name: _table(name, rows) for name, rows in sheets.items()})


def _table(name: str, rows: list[SheetRow]) -> Rows:
    headings = ["Item", "Value"] if name == PROJECT.name else list(dict.fromkeys(key for row in rows for key in row))
    return [headings, *([_cell(row.get(heading)) for heading in headings] for row in rows)]


def _cell(value: Value) -> Value:
    if isinstance(value, str):
        return tidy(value)[:_LONGEST_TEXT]
    if value is not None and not math.isfinite(value):
        raise Unimportable("is damaged: one of its numbers is not finite")
    return None if value is None else float(f"{value:.12g}")
