"""What a filled template holds, sorted into the schema's columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlsxwriter.utility import xl_col_to_name

from slopecheck.workbook import limits
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.schema import NOTES, PROJECT, SHEETS

Rows = Sequence[Sequence[object]]

FIRST_ROW = 3  # of data, beneath the headings and their units
LAST_SEARCHED_ROW = 3000  # in which a formula looks for names, loads and reinforcement


@dataclass(frozen=True)
class Content:
    """The values to fill in: the Project sheet's items, and the rows of each table."""

    items: dict[str, object] = field(default_factory=dict)  # of Project, by key
    tables: dict[str, list[dict[str, object]]] = field(default_factory=dict)  # by sheet; each row by key

    def column(self, sheet: Sheet, key: str) -> list[object]:
        return [row.get(key) for row in self.tables.get(sheet.name, [])]


def content_of(sheets: Mapping[str, Rows]) -> Content:
    """The content of these sheets. Raises ValueError for a sheet or heading that the template does not have."""
    known = {sheet.name: sheet for sheet in SHEETS}
    content = Content({"format": limits.FORMAT})
    for name, (headings, *rows) in sheets.items():
        if name not in known:
            raise ValueError(f"The template has no sheet {name!r}")
        if name == PROJECT.name:
            content.items.update({_key(item, PROJECT): value for item, value, *_ in rows})
        else:
            keys = [NOTES.key if heading == NOTES.heading else _key(heading, known[name]) for heading in headings]
            filled = (zip(keys[: len(row)], row, strict=True) for row in rows)
            content.tables[name] = [{key: value for key, value in row if value not in (None, "")} for row in filled]
    return content


def letter(sheet: Sheet, key: str) -> str:
    """The letter of a column in the template."""
    return str(xl_col_to_name(list(sheet.by_key).index(key)))


def _key(heading: object, sheet: Sheet) -> str:
    column = sheet.column(str(heading))
    if column is None:
        raise ValueError(f"The template's {sheet.name} sheet has no {heading!r}")
    return column.key
