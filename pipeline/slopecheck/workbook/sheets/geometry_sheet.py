"""The Geometry sheet."""

import math
from dataclasses import dataclass, replace

import shapely

from slopecheck.model.regions import regions
from slopecheck.model.sections import Points, Section, Stratum
from slopecheck.workbook import limits
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.schema import GEOMETRY
from slopecheck.workbook.sheets.draft import Draft, groups
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.sheets.points import (
    KEEP_TOGETHER,
    Typed,
    left_to_right,
    named_runs,
    note_mend,
    points_of,
    require_same,
    spanning,
    typed_points,
    units_of,
)
from slopecheck.workbook.sheets.snapping import carried_to_edges, thickness, widest_gap, widest_gap_in
from slopecheck.workbook.sheets.zones_only import Zone, outlined
from slopecheck.workbook.validation.films import is_speck
from slopecheck.workbook.validation.mending import mended
from slopecheck.workbook.validation.painting import check_painting, crossing, report_mends
from slopecheck.workbook.words import quoted


@dataclass(frozen=True)
class _DrawnLine:
    row: Row  # its first
    typed: Typed | None  # None if it is at fault

    @property
    def type(self) -> str:
        return self.row.text("type")


def read_geometry(rows: list[Row], draft: Draft) -> None:
    for section_rows in groups(rows, "section"):
        named = draft.sections.define(section_rows[0], "section")
        for row in section_rows if named else ():
            row.values["section"] = section_rows[0].text("section")
        names = Names[None]("line", (GEOMETRY,), draft.log)
        found = [run for run, _ in named_runs(section_rows, "line", names)]
        if len(found) > limits.LINES:
            found[limits.LINES][0].error("line", f"A section may have at most {limits.LINES} lines. {KEEP_TOGETHER}")
            continue
        lines = [_line(run, draft) for run in found]
        if named and _has_one_ground(lines) and all(line.typed for line in lines):
            named.value = _section(named.name, lines, draft)


def _line(rows: list[Row], draft: Draft) -> _DrawnLine:
    first = rows[0]
    require_same(rows, "type")
    if first.text("type") in ("ground", "top", "zone"):
        _find_material(rows, draft)
    elif first.text("type") == "base" and "material" in first.cells:
        message = (
            "The Material of a base is not used, because nothing below the base is analysed. "
            "For a layer, use the Type top."
        )
        first.warn("material", message, "no-effect")
    typed = typed_points(rows, "line")
    if typed and first.text("type") != "zone":
        typed = left_to_right(typed, "line")
    elif typed:
        may_be_speck = len(rows) > 2 and is_speck(points_of(typed), draft.units)
        typed = _polygon(typed, may_be_speck=may_be_speck)
    return _DrawnLine(first, typed)


def _find_material(rows: list[Row], draft: Draft) -> None:
    first = rows[0]
    first.need("material", "Give the material below this line, or inside this zone.")
    require_same(rows, "material")
    material = draft.materials.find(first, "material", first.text("material"))
    if material and not any(row.broken for row in rows):
        for row in rows:
            row.values["material"] = material.name
        if "material" not in first.cells and first.text("type") != "ground":
            message = f"{quoted(first.text('line'))} takes its material, {material.name}, from the line above."
            first.warn("material", f"{message} If that is correct, type the material here too.", "repeated")


def _polygon(typed: Typed, *, may_be_speck: bool) -> Typed | None:
    """A zone's points, if they make a polygon.

    A speck that rounding has flattened or twisted is let through, to be left out if it paints nothing.
    """
    row = typed[0][1]
    name = quoted(row.text("line"))
    size = max(abs(a - b) for point, _ in typed for a, b in zip(point, typed[0][0], strict=True))
    if len(typed) > 1 and math.dist(typed[0][0], typed[-1][0]) <= 1e-9 * size:
        typed = typed[:-1]
    if may_be_speck:
        return typed
    if len(typed) < 3 or shapely.multipoints(points_of(typed)).convex_hull.area <= 1e-12 * size**2:
        row.error(
            "x", f"The zone {name} encloses no area. Give at least three points that are not on one straight line."
        )
        return None
    if not shapely.Polygon(points_of(typed)).is_valid:
        if where := crossing(points_of(typed), widest_gap_in(points_of(typed), units_of(row))):
            row.error("x", f"The zone {name} crosses itself near {where}. List its points in order around its edge.")
            return None
        note_mend(row, "line", "touches itself, or crosses itself very slightly. The whole area inside it is used")
    return typed


def _has_one_ground(lines: list[_DrawnLine]) -> bool:
    first = lines[0].row
    extra = [line for kind in ("ground", "base") for line in [line for line in lines if line.type == kind][1:]]
    for line in extra:
        if not line.row.broken:
            message = f"Section {first.text('section')} already has a {line.type} line."
            line.row.error("type", f"{message} For a layer, use the Type top. For a new section, give its name.")
    types = {line.type for line in lines}
    found = "ground" in types or types - {"base"} == {"zone"}
    if not found and not any(line.row.broken for line in lines):
        remedy = "Give one line the Type ground, or give every soil as a zone."
        first.error("type", f"Section {first.text('section')} has no ground. {remedy}")
    return found and not extra


def _section(name: str, lines: list[_DrawnLine], draft: Draft) -> Section | None:
    ground, base = (next((line for line in lines if line.type == kind), None) for kind in ("ground", "base"))
    if ground is None:
        return _section_of_zones(name, [line for line in lines if line.type == "zone"], base, draft)
    section = Section(name, _points(ground), ground.row.text("material"))
    if base and base.typed:
        section = replace(section, base=spanning(base.typed, section))
        if section.base is None:
            return None
    elif section.height < 1e-6:
        ground.row.error("type", f"The ground of section {name} is level, so no base can be assumed. Add a base line.")
        return None
    else:
        level = f"{section.firm_base[0][1]:g} {draft.units.length}"
        draft.log.assume(f"Section {name}", "Base", f"elevation {level}: two slope heights below the lowest ground")
    layers = [line for line in lines if line.type in ("top", "zone")]
    return _with_paint(section, layers, ground.row, base.row if base else ground.row, draft)


def _section_of_zones(name: str, lines: list[_DrawnLine], base: _DrawnLine | None, draft: Draft) -> Section | None:
    zones = {Zone(line.row, line.typed or []): line for line in lines}
    if not (found := outlined(name, list(zones), base.typed if base else None, draft)):
        return None
    section, ordered = found
    ground = next(zone.row for zone in zones if zone.material == section.material)
    return _with_paint(section, [zones[zone] for zone in ordered], ground, base.row if base else ground, draft)


def _with_paint(section: Section, lines: list[_DrawnLine], ground: Row, base: Row, draft: Draft) -> Section | None:
    """The section with its strata, and with its gaps closed."""
    section, layers = _with_layers(section, lines, draft)
    if not check_painting(section, ground, base, [line.row for line in layers]):
        return None
    materials = {material.name: material for material in draft.materials.values()}
    if materials.keys() >= set(section.material_names):  # or else the fault of a material has been reported
        section, mends = mended(section, materials, draft.units)
        report_mends(mends, section, {None: ground} | {line.row.text("line"): line.row for line in layers})
    return section


def _with_layers(section: Section, lines: list[_DrawnLine], draft: Draft) -> tuple[Section, list[_DrawnLine]]:
    """The section with its strata, and their lines. A speck that paints nothing is left out."""
    gap = widest_gap(thickness(section), draft.units)
    strata = {carried_to_edges(_stratum(line), section.span, gap): line for line in lines}
    specks = [stratum for stratum in strata if stratum.type == "zone" and is_speck(stratum.points, draft.units)]
    showing = {region.stratum for region in regions(replace(section, strata=tuple(strata)))} if specks else set()
    for speck in specks:
        if speck.name not in showing:
            message = f"The zone {quoted(speck.name)} is very small and has no area in the section, so it is ignored."
            strata.pop(speck).row.warn("line", message, "no-effect")
    return replace(section, strata=tuple(strata)), list(strata.values())


def _stratum(line: _DrawnLine) -> Stratum:
    return Stratum(
        line.row.text("line"), "top" if line.type == "top" else "zone", line.row.text("material"), _points(line)
    )


def _points(line: _DrawnLine) -> Points:
    return points_of(line.typed or [])
