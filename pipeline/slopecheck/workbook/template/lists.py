"""Drop-downs, range checks and hints. A hidden sheet gathers the names that are typed elsewhere."""

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from slopecheck.workbook.columns import Column
from slopecheck.workbook.schema import GEOMETRY, SHEETS
from slopecheck.workbook.template.content import FIRST_ROW, LAST_SEARCHED_ROW, Content, letter

_NAMES = 40  # that a drop-down offers: others can still be typed
_INLINE = 255  # the longest list that a validation can hold itself
_SHEETS = {sheet.name: sheet for sheet in SHEETS}


class Lists:
    """Writes the hidden sheet of lists, and gives each column its validation rule."""

    def __init__(self, book: Workbook, page: Worksheet, content: Content) -> None:
        self._book, self._page, self._content = book, page, content
        self._made: dict[tuple[tuple[str, ...], tuple[str, ...]], str] = {}

    def validation(self, column: Column) -> dict[str, object]:
        """XlsxWriter's options for the column's cells."""
        return hint(column) | self._rule(column)

    def _rule(self, column: Column) -> dict[str, object]:
        if column.kind == "flag":
            return {"validate": "list", "source": ["yes", "no"]}
        if column.words or column.offers:
            # A list, a level or a number is as right as one of the offers, so only a choice is enforced.
            return {"validate": "list", "source": self._source(column), "show_error": column.kind == "choice"}
        if column.kind not in ("number", "whole"):
            return {}
        limits = column.range
        wanted = f"{'a whole number' if column.kind == 'whole' else 'a number'}, {limits}".rstrip(", ")
        return {
            "validate": "integer" if column.kind == "whole" else "decimal",
            "criteria": "between",
            "minimum": limits.low + (1e-30 if limits.above else 0),
            "maximum": limits.high,
            "error_title": column.heading,
            "error_message": f"{column.heading} must be {wanted}.",
        }

    def _source(self, column: Column) -> str | list[str]:
        if not column.offers and len(",".join(column.words)) <= _INLINE:
            return list(column.words)
        key = (column.words, column.offers)
        if key not in self._made:
            self._made[key] = self._add(len(self._made), *key)
        return f"={self._made[key]}"

    def _add(self, place: int, words: tuple[str, ...], offers: tuple[str, ...]) -> str:
        """Writes a list, with a count of its items beneath, and returns its defined name."""
        page, at = self._page, xl_col_to_name(place)
        names = list(dict.fromkeys(name for sheet in offers for name in self._typed(sheet) if name))[:_NAMES]
        last = 1 + len(words) + (_NAMES if offers else 0)
        page.write_formula(last, place, f'=SUMPRODUCT(--({at}2:{at}{last}<>""))', None, len(words) + len(names))
        page.write_column(0, place, ("(offers)", *words))
        for row, name in zip(range(1 + len(words), last), [*names, *[""] * _NAMES], strict=False):
            formula = '""'
            for cells in map(_cells, reversed(offers)):  # the first name that is not yet in the list
                found = f'INDEX({cells},MATCH(1,({cells}<>"")*ISNA(MATCH({cells}&"",{at}$1:{at}{row},0)),0))&""'
                formula = f"IFERROR({found},{formula})"
            page.write_array_formula(row, place, row, place, f'{{=IF({at}{row}="","",{formula})}}', None, name)
        self._book.define_name(
            f"Offers_{at}", f"=OFFSET({page.name}!${at}$2,0,0,MAX(1,{page.name}!${at}${last + 1}),1)"
        )
        return f"Offers_{at}"

    def _typed(self, sheet: str) -> list[object]:
        return self._content.column(_SHEETS[sheet], _naming_key(sheet))


def hint(column: Column) -> dict[str, object]:
    return {"validate": "any", "input_title": column.heading, "input_message": column.description}


def _naming_key(sheet: str) -> str:
    return "section" if sheet == GEOMETRY.name else _SHEETS[sheet].identity[-1]


def _cells(sheet: str) -> str:
    """The range that holds a sheet's names.

    It starts at the row of units, which is blank here, so that a row inserted at the top is included.
    """
    at = letter(_SHEETS[sheet], _naming_key(sheet))
    return f"'{sheet}'!${at}${FIRST_ROW - 1}:${at}${LAST_SEARCHED_ROW}"
