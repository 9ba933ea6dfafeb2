"""The sheets Water, Pore pressures and Seepage. Their names share one list in each section."""

from dataclasses import replace

import numpy as np

from slopecheck.model.hollows import Pool, pool_at, pools_of, possible_pools
from slopecheck.model.sections import ROUNDING, Section, Water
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

_SOURCES = ("level_left", "level_right", "pool_level")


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
            message = (
                f"{quoted(first.text('line'))} takes the Type phreatic from the line above. "
                "If that is correct, type phreatic here too."
            )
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
        left, right = _shared(field, "level_left"), _shared(field, "level_right")
        bed, section = _shared(field, "pool_bed").text("pool_bed"), draft.section(field[0].text("section"))
        if typed_points(field, "field") and (heads := _heads(field, draft.settings.water_weight)) and named:
            water = Water(
                named.name,
                "readings",
                readings=heads,
                level_left=left.figure("level_left"),
                level_right=right.figure("level_right"),
                pool_bed="open" if bed == "open" else "sealed" if bed else None,
            )
            named.value = _with_pools(water, field, section) if section else water
            if named.value and section and not bed and pools_of(section.ground, named.value):
                field[0].assume(f"Field {named.name}", "pool_bed", "sealed: only the points give the head")


def read_seepage(rows: list[Row], draft: Draft) -> None:
    for field in groups(draft.placed(rows), "section", "field"):
        named, section = _define_field(field[0], draft), draft.section(field[0].text("section"))
        for row in field[1:]:
            if not row.has("pool_level"):  # then it is no further pool, but the same name twice
                _define_field(row, draft)
            elif named:
                row.values["field"] = named.name
        if named and section and not any(row.broken for row in field):
            named.value = _seepage(named.name, field, section)


def _seepage(name: str, field: list[Row], section: Section) -> Water | None:
    left, right = (_shared(field, key).figure(key) for key in ("level_left", "level_right"))
    held = _shared(field, "edge_levels").has("edge_levels")
    water = _with_drain(Water(name, "seepage", level_left=left, level_right=right, edges_held=held), field, section)
    sources = [(y, key, row) for row in field for key in _SOURCES for y in row.figures(key)]
    floor = min(y for _, y in section.firm_base)
    if not sources:
        field[0].need("level_left", "Seepage needs a pool: give Level left, Level right or Pool level.")
    elif max(level for level, _, _ in sources) <= floor:
        _, key, row = sources[0]
        row.error(key, f"No pool is above the base, at y = {floor:g}, so nothing flows. Give levels as elevations.")
    for key, level in (("level_left", left), ("level_right", right)):
        if level is None:
            field[0].assume(f"Field {name}", key)
    return None if any(row.broken for row in field) else _with_pools(water, field, section)


def _with_drain(water: Water, field: list[Row], section: Section) -> Water:
    row, _, level = (_shared(field, key) for key in ("drain_from", "drain_to", "drain_level"))
    for each in field:
        each.need_together("drain_from", "drain_to")
    start, stop = within_section(row, "drain_from", section), within_section(row, "drain_to", section)
    if not any(each.has("drain_from") or each.has("drain_to") for each in field):
        level.forbid("drain_level", "is given, but there is no drain")
    if start is None or stop is None:
        return water
    if start >= stop:
        row.error("drain_to", "Drain to must be greater than Drain from.")
    level.assume(f"Field {water.name}", "drain_level", "pumped, unless the drain touches a pool")
    head = level.figure("drain_level")
    if head is not None and head > max(y for _, y in section.ground):
        level.error("drain_level", "Drain level is above the highest ground. Give the elevation of the drain's outlet.")
    return replace(water, drain=(start, stop), drain_level="pumped" if level.text("drain_level") else head)


def _with_pools(water: Water, field: list[Row], section: Section) -> Water | None:
    """The water with its pools inside the section, or None if one of them cannot stand."""
    for row in field:
        if row.text("pool_level"):
            row.forbid(
                "pool_x", "cannot be used with the Pool level none, which means that all other low ground is dry"
            )
            water = replace(water, no_other_pool=True)
            continue
        row.need_together("pool_level", "pool_x")
        x, level = within_section(row, "pool_x", section), row.figure("pool_level")
        if row.broken or x is None or level is None:
            continue
        if fault := pool_fault(pool_at(section.ground, x, level), water, section):
            row.error("pool_level", f"A pool at level {level:g} and x = {x:g} {fault}")
        else:
            water = replace(water, pools=tuple(sorted({*water.pools, (x, level)})))
    if dry := sorted({pool for pools in possible_pools(section.ground, water) for pool in pools}):
        places = ", or ".join(f"from x = {pool.start:.1f} to {pool.end:.1f}" for pool in dry)
        field[0].layout.log.assume(f"Field {water.name}", "Pool level", f"there is no pool {places}")
    return None if any(row.broken for row in field) else water


def pool_fault(pool: Pool | None, water: Water, section: Section) -> str:
    if pool is None:
        return "would be under the ground. Give its level as an elevation, and a Pool x inside the pool."
    edges = (("left", section.ground[0], water.level_left), ("right", section.ground[-1], water.level_right))
    for side, (x, y), level in edges:
        if y < pool.level != level and x in (pool.start, pool.end):
            return f"would spill over the {side} edge of the section. Lower it, or give it as Level {side}."
    for other in pools_of(section.ground, water):
        if other != pool and other.overlaps(pool):
            return f"would join the pool at level {other.level:g}. Correct one of them."
    return ""


def _define_field(row: Row, draft: Draft) -> Named[Water] | None:
    _require_unlike_a_level(row, "field")
    return draft.waters.define(row, "field", row.text("section"))


def _require_unlike_a_level(row: Row, key: str) -> None:
    if readings(name := row.text(key))[0]:
        row.error(key, f'A case would read {quoted(name)} as a level. Give it a name such as "Pool {name}".')


def _shared(field: list[Row], key: str) -> Row:
    """The row that gives a value of the whole field, or else its first. Any others must agree with it."""
    given = [row for row in field if key in row.values] or field[:1]
    for row in given[1:]:
        if row.values[key] != given[0].values[key]:
            row.error(
                key,
                f"{row.heading(key)} differs from the value in {given[0].address(key)}. "
                "A field can have only one value.",
            )
            break
    return given[0]


def are_in_line(points: list[tuple[float, float]]) -> bool:
    if len(points) < 3:
        return True
    spread = np.linalg.svd(points - np.mean(points, axis=0), compute_uv=False)
    return bool(spread[1] <= ROUNDING**2 * spread[0])


def _heads(field: list[Row], water_weight: float) -> tuple[tuple[float, float, float], ...]:
    """Total head at each point, or nothing if the points cannot be triangulated."""
    found: dict[tuple[float, float], tuple[float, Row]] = {}
    for row in field:
        x, y, reading = row.figures("x", "y", "u", "head")
        head = y + reading / water_weight if row.has("u") else reading
        earlier, other = found.setdefault((x, y), (head, row))
        if abs(head - earlier) > 1e-9 * (1 + abs(head)):
            row.error("x", f"Row {other.number} gives this point another pressure. Keep one.")
    if are_in_line(list(found)):
        field[0].error(
            "field", f"{quoted(field[0].text('field'))} needs at least three points that are not on one straight line."
        )
    if all(head < y for (_, y), (head, _) in found.items()):
        message = "Every point of this field has a negative pressure. Head is an elevation, not a height of water."
        field[0].warn("head", message, "implausible")
    return () if any(row.broken for row in field) else tuple((x, y, head) for (x, y), (head, _) in found.items())
