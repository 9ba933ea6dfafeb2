"""The Surfaces sheet."""

from itertools import pairwise

from slopecheck.model.outline import SurfaceError, spans, under_base
from slopecheck.model.sections import GivenSurface, Section
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.points import left_to_right, named_runs, points_of, typed_points
from slopecheck.workbook.sheets.snapping import tolerance
from slopecheck.workbook.words import quoted

_CIRCLE = ("xc", "yc", "r")
_POINT = ("x", "y")
_ENDS = ("toe_x", "head_x")


def read_surfaces(rows: list[Row], draft: Draft) -> None:
    for run, named in named_runs(draft.placed(rows), "surface", draft.surfaces):
        first = run[0]
        surface = _circle(run) if any(map(first.has, _CIRCLE)) else _polyline(run)
        section = draft.section(first.text("section"))
        if named and section and surface:
            _check_position(surface, section, first, tolerance(section, draft.units))
            named.value = None if first.broken else surface


def _circle(rows: list[Row]) -> GivenSurface | None:
    row, *others = rows
    for key in _CIRCLE:
        row.need(key, "A circle needs xc, yc and R.")
    for key in _POINT:
        row.forbid(key, "has no meaning for a circle")
    if others:
        others[0].error(
            "surface", f"The circle {quoted(row.text('surface'))} must have only one row. Give this row its own name."
        )
    if row.broken or others:
        return None
    (xc, yc, radius), toe, head = row.figures(*_CIRCLE), *map(row.figure, _ENDS)
    return GivenSurface(row.text("surface"), circle=(xc, yc, radius), toe_x=toe, head_x=head)


def _polyline(rows: list[Row]) -> GivenSurface | None:
    for row in rows:
        if any(map(row.has, _CIRCLE)):
            row.error("surface", f"{quoted(row.text('surface'))} is a polyline. Give this circle its own name.")
            continue
        for key in _POINT:
            row.need(key, "Give x and y, or a circle's xc, yc and R.")
        for key in _ENDS:
            row.forbid(key, "has no meaning for a polyline, which ends at its first and last points")
    typed = typed_points(rows, "surface")
    line = typed and left_to_right(typed, "surface")
    if not line:
        return None
    name = rows[0].text("surface")
    for place, ((start, _), (end, row)) in enumerate(pairwise(line)):
        if start[0] == end[0]:
            at_end = place in (0, len(line) - 2)
            remedy = (
                "For a crack, end the surface at the bottom of the crack, and give Crack depth on Cases"
                if at_end
                else "Give each point a different x"
            )
            row.error("x", f"{quoted(name)} is vertical at x = {end[0]:g}. {remedy}.")
            return None
    return GivenSurface(name, points=points_of(line))


def _check_position(surface: GivenSurface, section: Section, row: Row, gap: float) -> None:
    try:
        spans(section, surface)
    except SurfaceError as reason:
        stated = next(filter(row.has, _ENDS), "xc")
        row.error(stated if surface.circle else "x", f"{quoted(surface.name)} {reason}.")
        return
    if (x := under_base(section, surface, gap)) is not None:
        remedy = (
            "Raise it, or lower the base"
            if section.base
            else "The base is only assumed. Give a base line below the surface"
        )
        row.error("y", f"{quoted(surface.name)} goes below the base near x = {x:g}. {remedy}.")
