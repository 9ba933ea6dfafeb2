"""Makes what is generated from the schema. In a checkout: `python -m slopecheck.workbook.reference`."""

from collections.abc import Iterable, Iterator, Sequence

from slopecheck.resources import resource
from slopecheck.workbook.columns import Column, Sheet
from slopecheck.workbook.reference_text import EXPLANATIONS, INTRODUCTION, OTHER_HEADINGS
from slopecheck.workbook.schema import MATERIALS, NOTES, OVERRIDES, PROJECT, SHEETS, STUDIES
from slopecheck.workbook.sheets.parameters import OWNERS
from slopecheck.workbook.template.writer import write_workbook

_KINDS = {
    "level": "an elevation, a name",
    "bound": "a number",
    "name": "a name",
    "names": "a list of names",
    "flag": "`yes`, `no`",
    "date": "a date",
    "text": "text",
    "prose": "text",
}


def reference_page() -> str:
    return "\n".join((INTRODUCTION, *(block for sheet in SHEETS for block in _section(sheet)), *_other_headings()))


def _section(sheet: Sheet) -> Iterator[str]:
    yield f"## {sheet.name}\n"
    yield f"{sheet.purpose}\n"
    if sheet in EXPLANATIONS:
        yield EXPLANATIONS[sheet]
    headings = "Item" if sheet is PROJECT else "Column", "Meaning", "Unit", "Values", "If blank"
    yield _table(headings, map(_row, _own_columns(sheet)))
    for column in filter(_has_many_words, sheet.columns):
        yield f"Values of {column.heading}: {_values(column)}.\n"
    if sheet is STUDIES:
        yield "A Parameter has one of these forms. [Studies](studies.md#the-parameter) explains what each changes.\n"
        yield _table(("Form", "Columns"), _parameters())


def _own_columns(sheet: Sheet) -> Iterator[Column]:
    """The columns of a sheet, without those that Overrides takes from Materials."""
    borrowed = MATERIALS.by_key.keys() - sheet.identity if sheet is OVERRIDES else set()
    return (column for column in sheet.columns if column.key not in borrowed)


def _parameters() -> Iterator[tuple[str, str]]:
    for owner, columns in OWNERS.items():
        form = columns.name if owner == "case" else f"{columns.name}, a colon and a column"
        yield form, ", ".join(column.heading for column in columns.columns)


def _other_headings() -> Iterator[str]:
    columns = [("Any", NOTES), *((sheet.name, column) for sheet in SHEETS for column in _own_columns(sheet))]
    rows = ((name, column.heading, ", ".join(column.other_headings)) for name, column in columns if column.also)
    yield OTHER_HEADINGS
    yield _table(("Sheet", "Column", "Other headings"), rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(cells)} |\n" for cells in (headings, ["---"] * len(headings), *rows))


def _row(column: Column) -> tuple[str, ...]:
    unit = "; ".join(dict.fromkeys((column.quantity.si, column.quantity.us)))
    blank = column.blank or ("an error" if column.needed else "")
    return column.heading, column.hint, unit, "see below" if _has_many_words(column) else _values(column), blank


def _has_many_words(column: Column) -> bool:
    """Whether its list of values would leave the table's other columns too narrow."""
    return len(column.words) >= 10


def _values(column: Column) -> str:
    numbers = {"number": str(column.range) or "a number", "whole": f"a whole number, {column.range}"}
    return ", ".join(filter(None, ((_KINDS | numbers).get(column.kind), *(f"`{word}`" for word in column.words))))


if __name__ == "__main__":
    resource("docs/workbook.md").write_text(reference_page(), encoding="utf-8", newline="\n")
    write_workbook(resource("templates/input.xlsx"))
