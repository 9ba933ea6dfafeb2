"""What can be drawn of a workbook in spite of its faults, and where on each section its problems lie.

Nothing here is validated, so it is only ever drawn, and never analysed.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from string import ascii_uppercase

from slopecheck.model.problems import InputError, Problem
from slopecheck.model.sections import Point, Points, Section
from slopecheck.workbook import schema
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.cells.tabs import read_tabs
from slopecheck.workbook.cells.xlsx import Book
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.log import Log
from slopecheck.workbook.reader import first_look, read_rows
from slopecheck.workbook.sheets.draft import groups
from slopecheck.workbook.words import fold

_LINES = {schema.GEOMETRY: "line", schema.WATER: "line", schema.SURFACES: "surface"}  # each with its column of names
_DRAWN = (*_LINES, schema.LOADS, schema.REINFORCEMENT, schema.PORE_PRESSURES, schema.BOREHOLES)
_FAR_END = ("x2", "y2", "q2", "length", "inclination")

Tables = Mapping[Sheet, Sequence[Row]]


@dataclass(frozen=True)
class TypedLine:
    """The readable points of something that could not be built, in the order typed."""

    name: str
    kind: str  # a Type of Geometry, if it has one; or else water, surface, circle, load or member
    points: Points


@dataclass(frozen=True)
class Mark:
    """The place of a problem."""

    cell: str  # "Geometry!E5"
    point: Point
    is_error: bool


@dataclass(frozen=True)
class TypedSection:
    """A section as far as it could be built, with the rest as it was typed."""

    name: str
    built: Section | None
    lines: tuple[TypedLine, ...] = ()
    marks: tuple[Mark, ...] = ()


class _Unheard(Log):
    """The errors are known already. Dropping them lets the reading go on, however many there are."""

    def error(self, sheet: str, cell: str, message: str, *, once: bool = False) -> None:
        pass


def typed_sections(
    workbook: bytes, built: Sequence[Section], errors: Sequence[Problem], warnings: Sequence[Problem] = ()
) -> tuple[TypedSection, ...]:
    """Each section that has anything to draw. `built` holds those that the reader could build."""
    drawn = {sheet.name for sheet in _DRAWN}
    problems = {(each.sheet, each.cell): each in errors for each in (*warnings, *errors) if each.sheet in drawn}
    tables = _tables(workbook) if errors or problems else {}
    if not tables:
        return tuple(TypedSection(section.name, section) for section in built)
    by_name = {fold(section.name): section for section in built}
    names = {fold(rows[0].text("section")): rows[0] for rows in groups(tables[schema.GEOMETRY], "section")}
    own: dict[str, dict[Sheet, list[Row]]] = {name: {sheet: [] for sheet in _DRAWN} for name in (*names, *by_name)}
    for sheet in _DRAWN:
        for row in tables[sheet]:
            name = next(iter(own)) if len(own) == 1 else fold(row.text("section"))
            if name in own:
                own[name][sheet].append(row)
    found = []
    for name, rows in own.items():
        section = by_name.get(name)
        lines = () if section else tuple(_lines(rows, schema.GEOMETRY))
        ground = section.ground if section else _outline(lines)
        lines += tuple(_unbuilt(rows, section, ground)) if errors else ()
        title = section.name if section else names[name].text("section")
        found.append(TypedSection(title, section, lines, tuple(_marks(rows, problems, ground))))
    return tuple(each for each in found if each.built or each.lines)


def _tables(workbook: bytes) -> Tables:
    try:
        grids = {sheet: grid.as_seen() for sheet, grid in read_tabs(Book(workbook)).grids.items()}
        return read_rows(grids, first_look(grids, _Unheard(), as_stored=False))[1]
    except InputError:
        return {}


def _runs(rows: Iterable[Row], key: str) -> list[list[Row]]:
    return [list(run) for _, run in groupby(rows, lambda row: fold(row.text(key)))]


def _lines(tables: Tables, sheet: Sheet) -> Iterator[TypedLine]:
    for run in _runs(tables[sheet], _LINES[sheet]):
        name = run[0].text(_LINES[sheet])
        if sheet is schema.SURFACES and (arc := _arc(run[0])):
            yield TypedLine(name, "circle", arc)
        elif points := tuple(filter(None, map(_point, run))):
            kind = run[0].text("type") if sheet is schema.GEOMETRY else "water" if sheet is schema.WATER else "surface"
            yield TypedLine(name, kind, points)


def _unbuilt(tables: Tables, section: Section | None, ground: Points) -> Iterator[TypedLine]:
    """The water, surfaces, loads and reinforcement that the section lacks."""
    has = section or Section("", ground, "")
    lines: list[tuple[Iterable[TypedLine], set[str]]] = [
        (_lines(tables, schema.WATER), {fold(each.name) for each in has.waters}),
        (_lines(tables, schema.SURFACES), {fold(each.name) for each in has.surfaces}),
        ((_load(row, ground) for row in tables[schema.LOADS]), {fold(each.name) for each in has.loads}),
        ((_member(row, ground) for row in tables[schema.REINFORCEMENT]), {fold(each.name) for each in has.members}),
    ]
    return (line for typed, built in lines for line in typed if line.points and fold(line.name) not in built)


def _point(row: Row, x: str = "x", y: str = "y") -> Point | None:
    figures = row.figures(x, y)
    return (figures[0], figures[1]) if len(figures) == 2 else None


def _arc(row: Row) -> Points:
    """The lower half of a circle."""
    centre, radius = _point(row, "xc", "yc"), row.figure("r")
    if centre is None or radius is None:
        return ()
    turns = (math.pi * step / 60 for step in range(61))
    return tuple((centre[0] - radius * math.cos(turn), centre[1] - radius * math.sin(turn)) for turn in turns)


def _load(row: Row, ground: Points) -> TypedLine:
    ends = row.figures("x1", "x2") if ground else []
    xs = [ends[0] + (ends[-1] - ends[0]) * step / 4 for step in range(5)] if ends else []
    return TypedLine(row.text("load"), "load", tuple((x, _level(ground, x)) for x in dict.fromkeys(xs)))


def _member(row: Row, ground: Points) -> TypedLine:
    head, tail, reach = _point(row, "x1", "y1"), _point(row, "x2", "y2"), _point(row, "length", "inclination")
    if head and reach and ground and not tail:
        run, drop = reach[0] * math.cos(math.radians(reach[1])), reach[0] * math.sin(math.radians(reach[1]))
        x = max(head[0] - run, head[0] + run, key=lambda x: _level(ground, (head[0] + x) / 2))  # into the ground
        tail = x, head[1] - drop
    return TypedLine(row.text("reinforcement"), "member", tuple(filter(None, (head, tail))))


def _outline(lines: Sequence[TypedLine]) -> Points:
    """The ground line. Without one, a path round each zone in turn, which passes between them at their lowest level."""
    if ground := next((line.points for line in lines if line.kind == "ground"), ()):
        return ground
    rings = [(*line.points, line.points[0]) for line in lines if line.kind == "zone"]
    floor = min((y for ring in rings for _, y in ring), default=0)
    return tuple(point for ring in rings for point in ((ring[0][0], floor), *ring, (ring[0][0], floor)))


def _level(line: Points, x: float) -> float:
    """The highest level at x of a line that may turn back on itself. Beyond its ends, that of the nearest point."""
    levels = [
        y1 + (y2 - y1) * (x - x1) / (x2 - x1)
        for (x1, y1), (x2, y2) in pairwise(line)
        if x1 != x2 and min(x1, x2) <= x <= max(x1, x2)
    ]
    return max(levels) if levels else min(line, key=lambda point: (abs(point[0] - x), -point[1]))[1]


def _marks(tables: Tables, problems: Mapping[tuple[str, str], bool], ground: Points) -> Iterator[Mark]:
    """`problems` holds, by sheet and cell, whether each is an error."""
    numbers = {(sheet, cell.lstrip(ascii_uppercase)) for sheet, cell in problems}
    for sheet, rows in tables.items():
        for run in _runs(rows, _LINES[sheet]) if sheet in _LINES else [[row] for row in rows]:
            for row in (row for row in run if (sheet.name, str(row.number)) in numbers):
                for cell, key in {row.address(key): key for key in row.layout.places}.items():
                    if (sheet.name, cell) in problems and (point := _place(row, key, run, ground)):
                        yield Mark(f"{sheet.name}!{cell}", point, problems[sheet.name, cell])


def _place(row: Row, key: str, run: list[Row], ground: Points) -> Point | None:
    sheet = row.layout.sheet
    if sheet in (schema.LOADS, schema.REINFORCEMENT):
        points = (_load if sheet is schema.LOADS else _member)(row, ground).points
        return points[-1 if key in _FAR_END else 0] if points else None
    if sheet is schema.BOREHOLES:
        return _point(row, "x", "top") or _point(row, "x", "bottom")
    if sheet is schema.SURFACES and (arc := _arc(row)):
        return arc[len(arc) // 2]
    # A coordinate that cannot be read is taken from the points before and after it.
    at = run.index(row)
    near = [point for side in (run[:at][::-1], run[at + 1 :]) if (point := next(filter(None, map(_point, side)), None))]
    xs = row.figures("x") or [x for x, _ in near]
    if not xs or not (near or row.figures("y")):
        return None
    x = sum(xs) / len(xs)
    ys = row.figures("y") or ([_level(tuple(near), x)] if row.figures("x") else [y for _, y in near])
    return x, sum(ys) / len(ys)
