"""The sheets Water, Pore pressures and Seepage. Their names share one list in each section."""

import numpy as np

from slopecheck.model.sections import ROUNDING, Water
from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft, groups
from slopecheck.workbook.sheets.names import Named
from slopecheck.workbook.sheets.points import (
    left_to_right,
    named_runs,
    require_same,
    spanning,
    typed_points,
    within_section,
)
from slopecheck.workbook.words import quoted


def read_water_lines(rows: list[Row], draft: Draft) -> None:
    for line, named in named_runs(draft.placed(rows), "line", draft.waters):
        first = line[0]
        section = draft.section(first.text("section"))
        _require_unlike_a_level(first, "line")
        first.assume("Water lines", "type", "piezometric")
        phreatic = first.text("type") == "phreatic"
        if not first.has("type"):  # so that a later row of the line cannot differ unnoticed
            first.values["type"] = "piezometric"
        elif phreatic and "type" not in first.cells:
            message = f"{quoted(first.text('line'))} is phreatic, like the line above. Type that here if it is meant."
            first.warn("type", message, "repeated")
        require_same([row for row in line if "type" in row.values], "type")
        typed = typed_points(line, "line")
        typed = typed and left_to_right(typed, "line")
        if named and section and typed and (points := spanning(typed, section)):
            named.value = Water(named.name, "phreatic" if phreatic else "piezometric", points)


def read_readings(rows: list[Row], draft: Draft) -> None:
    for field in groups(draft.placed(rows), "section", "field"):
        named = _define_field(field[0], draft)
        for row in field:
            if named:
                row.values["field"] = named.name
            if row.has("u"):
                row.forbid("head", "is given as well as u")
            else:
                row.need("head", "Give u or Head.")
        left, right = _pool(field, "level_left"), _pool(field, "level_right")
        if typed_points(field, "field") and (heads := _heads(field, draft.settings.water_weight)) and named:
            named.value = Water(named.name, "readings", readings=heads, level_left=left, level_right=right)


def read_seepage(rows: list[Row], draft: Draft) -> None:
    for row in draft.placed(rows):
        named, section = _define_field(row, draft), draft.section(row.text("section"))
        if not row.has("level_right"):
            row.need("level_left", "Seepage needs a pool: give Level left, Level right or both.")
        row.need_together("drain_from", "drain_to")
        if not (named and section):
            continue
        start, stop = within_section(row, "drain_from", section), within_section(row, "drain_to", section)
        drain = None if start is None or stop is None else (start, stop)
        if drain and drain[0] >= drain[1]:
            row.error("drain_to", "Drain to must be greater than Drain from.")
        floor = min(y for _, y in section.firm_base)
        if not row.broken and max(row.figures("level_left", "level_right")) <= floor:
            key = "level_left" if row.has("level_left") else "level_right"
            row.error(key, f"No pool is above the base, at y = {floor:g}, so nothing flows. Give levels as elevations.")
        if not row.broken:
            left, right = row.figure("level_left"), row.figure("level_right")
            named.value = Water(named.name, "seepage", level_left=left, level_right=right, drain=drain)


def _define_field(row: Row, draft: Draft) -> Named[Water] | None:
    _require_unlike_a_level(row, "field")
    return draft.waters.define(row, "field", row.text("section"))


def _require_unlike_a_level(row: Row, key: str) -> None:
    if readings(name := row.text(key))[0]:
        row.error(key, f'A case would read {quoted(name)} as a level. Give it a name such as "Pool {name}".')


def _pool(field: list[Row], key: str) -> float | None:
    given = [row for row in field if key in row.values]
    for row in given[1:]:
        if row.figure(key) != given[0].figure(key):
            row.error(key, f"{row.heading(key)} differs from that in {given[0].address(key)}. A field has one.")
            break
    return given[0].figure(key) if given else None


def _heads(field: list[Row], water_weight: float) -> tuple[tuple[float, float, float], ...]:
    """Total head at each point, or nothing if the points cannot be triangulated."""
    found: dict[tuple[float, float], tuple[float, Row]] = {}
    for row in field:
        x, y, reading = row.figures("x", "y", "u", "head")
        head = y + reading / water_weight if row.has("u") else reading
        earlier, other = found.setdefault((x, y), (head, row))
        if abs(head - earlier) > 1e-9 * (1 + abs(head)):
            row.error("x", f"Row {other.number} gives this point another pressure. Keep one.")
    points = np.array(list(found))
    spread = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    if len(found) < 3 or spread[1] <= ROUNDING**2 * spread[0]:
        field[0].error("field", f"{quoted(field[0].text('field'))} needs at least three points that are not in line.")
    if all(head < y for (_, y), (head, _) in found.items()):
        message = "Every point of this field has a negative pressure. Head is an elevation, not a height of water."
        field[0].warn("head", message, "implausible")
    return () if any(row.broken for row in field) else tuple((x, y, head) for (x, y), (head, _) in found.items())
