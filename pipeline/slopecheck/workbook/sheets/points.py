"""Lists of points, as Geometry, Water and Surfaces give them."""

import math
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import TypeVar

from slopecheck.model.lines import extended
from slopecheck.model.sections import ROUNDING, Point, Points, Section
from slopecheck.model.units import SI, Units
from slopecheck.workbook import limits
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.names import Named, Names
from slopecheck.workbook.sheets.snapping import widest_gap_in
from slopecheck.workbook.words import fold, quoted

T = TypeVar("T")

KEEP_TOGETHER = "Keep a line's points together, and give each line its own name."
_NOISE = 1e-12  # of a coordinate's size: what a formula leaves in its last digits

Typed = list[tuple[Point, Row]]


def named_runs(rows: Iterable[Row], key: str, names: Names[T]) -> list[tuple[list[Row], Named[T] | None]]:
    """The rows of each line. All are named first, so that a line split in two is not also faulted for its shape."""
    runs = [list(run) for _, run in groupby(rows, lambda row: (row.text("section"), fold(row.text(key))))]
    found = [(run, names.define(run[0], key, run[0].text("section"), KEEP_TOGETHER)) for run in runs]
    for run, named in found:
        for row in run if named else ():
            row.values[key] = run[0].text(key)
    return found


def typed_points(rows: list[Row], key: str) -> Typed | None:
    """The points in the order typed, without repeats. `key` is the column that names them."""
    if len(rows) > limits.POINTS:
        message = f"{quoted(rows[0].text(key))} has {len(rows):,} points. Reduce it to {limits.POINTS:,} or fewer."
        rows[limits.POINTS].error("x", message)
    if any(row.broken for row in rows):
        return None
    points = [((x, y), row) for row in rows for x, y in [row.figures("x", "y")]]
    return [next(same) for _, same in groupby(points, lambda pair: pair[0])]


def left_to_right(typed: Typed, key: str) -> Typed | None:
    """A line that never turns back on itself. Where it does so by no more than a survey's error, it is mended."""
    name, units = quoted(typed[0][1].text(key)), units_of(typed[0][1])
    gap = widest_gap_in(points_of(typed), units)
    way = -1 if typed[-1][0][0] < typed[0][0][0] else 1
    noise = _NOISE * max(abs(x) for (x, _), _ in typed)
    line, mends = typed[:1], []
    for (x, y), row in typed[1:]:
        last_x, last_y = line[-1][0]
        back = way * (last_x - x) if abs(x - last_x) > noise else 0.0
        if back > gap:
            row.error(
                "x",
                f"{name} overhangs: it turns back from x = {last_x:.10g} to {x:.10g}. Correct x, or the order of the "
                "rows.",
            )
            return None
        # A slip surface cannot have a step, however small.
        is_stray = (back > 0 or (back == 0 and key == "surface")) and math.hypot(back, y - last_y) <= gap
        mends += [(back or abs(y - last_y), row)] if back > 0 or is_stray else []
        if is_stray:
            continue
        x = last_x if back >= 0 else x
        if len(line) > 1 and x == last_x == line[-2][0][0] and (y - last_y) * (last_y - line[-2][0][1]) < 0:
            overshoot = min(abs(y - last_y), abs(last_y - line[-2][0][1]))
            if overshoot > gap:
                row.error("y", f"{name} goes up and down the same vertical at x = {x:g}. Check the order of the rows.")
                return None
            mends.append((overshoot, line.pop()[1]))
        if (x, y) != line[-1][0]:
            line.append(((x, y), row))
    if line[0][0][0] == line[-1][0][0] or abs(line[-1][0][0] - line[0][0][0]) < 1e-6:
        line[0][1].error("x", f"{name} needs at least two points, at different x.")
        return None
    if mends:
        most, row = max(mends, key=lambda mend: mend[0])
        place = f"{row.layout.sheet.name}!{row.address('x')}"
        others = f", and by the same or less at {len(mends) - 1} other points" if len(mends) > 1 else ""
        note_mend(row, key, f"turns back by {most:.2g} {units.length} at {place}{others}. This small error is removed")
    return line[::way]


def units_of(row: Row) -> Units:
    return row.layout.locale.units or SI


def note_mend(row: Row, key: str, what: str) -> None:
    """Record among the assumptions what was done to the line that a row belongs to."""
    row.layout.log.assume(f"Section {row.text('section')}", f"{row.heading(key)} {row.text(key)}", what)


def spanning(line: Typed, section: Section) -> Points | None:
    """A line that reaches both edges of the section. One that is a hair short is carried on level."""
    left, right = section.span
    (first, start_row), (last, end_row) = line[0], line[-1]
    for short, x, edge, row in (
        (first[0] - left, first[0], left, start_row),
        (right - last[0], last[0], right, end_row),
    ):
        if short > ROUNDING * (right - left):
            message = f"{quoted(row.text('line'))} stops at x = {x:g}, before the edge of section {section.name}."
            row.error("x", f"{message} Extend it to x = {edge:g}.")
    if start_row.broken or end_row.broken:
        return None
    return extended(points_of(line), section.span)


def points_of(typed: Typed) -> Points:
    return tuple(point for point, _ in typed)


def require_same(rows: list[Row], key: str) -> None:
    """A line has one type and one material."""
    for above, row in pairwise(row for row in rows if row.text("line")):
        before, now = above.text(key), row.text(key)
        if before and now and fold(before) != fold(now):
            message = f"{row.heading(key)} changes from {before} to {now} within the line {quoted(row.text('line'))}."
            row.error(key, f"{message} If a new line starts here, give it its own name.")
            return


def within_section(row: Row, key: str, section: Section) -> float | None:
    """An x that must lie in the section. One that is a hair outside is moved to the edge."""
    x, (left, right) = row.figure(key), section.span
    if x is None:
        return None
    inside = min(max(x, left), right)
    if abs(x - inside) > ROUNDING * (right - left):
        message = f"{row.heading(key)} is {x:g}, outside section {section.name}, which runs from {left:g} to {right:g}."
        row.error(key, f"{message} Correct it, or extend the section.")
    return inside
