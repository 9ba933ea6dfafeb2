"""Formulas that turn a sheet's rows of points into the series of a chart.

Each is written with the value that it would give, since a preview, and LibreOffice, show only what is stored. They
reach their sheet through INDEX, so that inserting or deleting rows there breaks nothing.
"""

from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.form.content import FIRST_ROW, Content, letter

CHOSEN = "$A$1"  # the section to draw
POINTS = 40  # of each series. A shorter line repeats its points, and a longer one is thinned
NAME_ROW, FIRST_POINT_ROW = 1, 4  # of a series, counted from 0. The last point's row closes a zone

_SPARE_ROWS = 250  # followed beyond those that are filled
_WINDOW = ("section", "line", "type", "points", "lines")  # the first three as carried down; then running counts


@dataclass(frozen=True)
class _Step:
    section: object
    line: object
    type: object
    points: int
    lines: int
    x: object = None
    y: object = None


class Tracing:
    """A window on one sheet that starts at the chosen section's first row, and the series that are cut from it."""

    def __init__(self, page: Worksheet, sheet: Sheet, content: Content, chosen: object, left: int) -> None:
        self._page, self._sheet, self._left = page, sheet, left
        self._at = {name: xl_col_to_name(left + place) for place, name in enumerate(_WINDOW)}
        self._start = f"${self._at['section']}$1"
        rows = content.tables.get(sheet.name, [])
        first = next((place for place, row in enumerate(rows) if row.get("section") == chosen), 0)
        found = f"=IFERROR(MATCH({CHOSEN},{self._whole('section')},0),{FIRST_ROW})"
        page.write_formula(0, left, found, None, first + FIRST_ROW)
        self._steps = _steps([*rows[first : first + 10 * _SPARE_ROWS], *[{}] * _SPARE_ROWS], chosen)
        self._write_window()

    def write_series(self, number: int, left: int, spare: tuple[str, str], spare_value: tuple[object, object]) -> None:
        """The line with this number, in two columns. If there is none, it shrinks to the point in the `spare` cells."""
        page, at, to = self._page, xl_col_to_name(left), xl_col_to_name(left + 1)
        own = [step for step in self._steps if step.lines == number]
        name, kind, low, high = (own[0].line, own[0].type, own[0].points, own[-1].points) if own else ("", "", 0, 0)
        for row, place, column, match, value, otherwise in (
            (NAME_ROW, left, "line", 0, name, '""'),
            (NAME_ROW, left + 1, "type", 0, kind, '""'),
            (NAME_ROW + 1, left, "points", 0, low, "0"),
            (NAME_ROW + 1, left + 1, "points", 1, high if own else self._steps[-1].points, "0"),
        ):
            formula = (
                f"=IFERROR(INDEX({self._range(column)},MATCH({number},{self._range('lines')},{match})),{otherwise})"
            )
            page.write_formula(row, place, formula, None, value)
        first, last = f"${at}${NAME_ROW + 2}", f"${to}${NAME_ROW + 2}"
        by_count = {step.points: step for step in reversed(own)}
        for offset, key in enumerate("xy"):
            values = []
            for point in range(POINTS):
                step = by_count.get(low + point * (high - low) // (POINTS - 1))
                values.append(getattr(step, key) if step else spare_value[offset])
                found = f"MATCH({first}+INT({point}*({last}-{first})/{POINTS - 1}),{self._range('points')},0)"
                formula = f"=IF({first}=0,{spare[offset]},INDEX({self._whole(key)},{self._start}+{found}-1))"
                page.write_formula(FIRST_POINT_ROW + point, left + offset, formula, None, values[-1])
            own_column, end = (at, to)[offset], FIRST_POINT_ROW + POINTS
            closing = f'=IF(${to}${NAME_ROW + 1}="zone",{own_column}{FIRST_POINT_ROW + 1},{own_column}{end})'
            page.write_formula(end, left + offset, closing, None, values[0 if kind == "zone" else -1])

    @property
    def first_point(self) -> tuple[object, object]:
        return next(((step.x, step.y) for step in self._steps if step.points), (0, 0))

    def _write_window(self) -> None:
        at = self._at
        self._page.write_row(1, self._left + 3, (0, 0))
        for place, step in enumerate(self._steps):
            row, above = place + 3, place + 2
            typed = {key: f"INDEX({self._whole(key)},{self._start}+{place})" for key in (*_WINDOW[:3], "x", "y")}
            formulas = {key: f'=TRIM(IF({typed[key]}="",{at[key]}{above},{typed[key]}))' for key in _WINDOW[:3]}
            ours = f'OR({at["section"]}{row}=TRIM({CHOSEN}),{at["section"]}{row}="")'
            formulas["points"] = f"={at['points']}{above}+IF(AND({ours},COUNT({typed['x']},{typed['y']})=2),1,0)"
            fresh = f"OR({at['line']}{row}<>{at['line']}{above},{at['lines']}{above}=0)"
            formulas["lines"] = f"={at['lines']}{above}+IF(AND({at['points']}{row}>{at['points']}{above},{fresh}),1,0)"
            for offset, key in enumerate(_WINDOW):
                self._page.write_formula(row - 1, self._left + offset, formulas[key], None, getattr(step, key))

    def _whole(self, key: str) -> str:
        return f"{self._sheet.name}!${letter(self._sheet, key)}:${letter(self._sheet, key)}"

    def _range(self, name: str) -> str:
        return f"${self._at[name]}$3:${self._at[name]}${len(self._steps) + 2}"


def _steps(rows: list[dict[str, object]], chosen: object) -> list[_Step]:
    steps = [_Step("", "", "", 0, 0)]
    for row in rows:
        above = steps[-1]
        section, line, kind = (row.get(key, getattr(above, key)) for key in _WINDOW[:3])
        drawn = section in (chosen, "") and all(isinstance(row.get(key), int | float) for key in "xy")
        fresh = drawn and (line != above.line or not above.lines)
        steps.append(_Step(section, line, kind, above.points + drawn, above.lines + fresh, row.get("x"), row.get("y")))
    return steps[1:]
