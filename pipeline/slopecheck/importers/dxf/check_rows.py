"""The rows that give a check its values again: all that a drawing of it cannot show."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from slopecheck.importers.dxf.soil_rows import line_rows
from slopecheck.importers.imported import SheetRow, Value
from slopecheck.importers.naming import Namer
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.sections import Section, Water
from slopecheck.model.standards import Standard
from slopecheck.workbook import schema
from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.sheets.materials_sheet import NO_WEIGHT
from slopecheck.workbook.standards_file import standards


def values_of(thing: Any, sheet: Sheet, *but: str) -> SheetRow:
    """Each field of a dataclass that has a column of its name, and is not at its default."""
    given = {
        each.name: getattr(thing, each.name) for each in fields(thing) if getattr(thing, each.name) != each.default
    }
    return {
        sheet.by_key[key].heading: _cell(value)
        for key, value in given.items()
        if key in sheet.by_key and key not in but
    }


def project_rows(check: Check) -> list[SheetRow]:
    items: SheetRow = {"Units": check.units.name, "Unit weight of water": check.water_weight, "Slices": check.slices}
    return [{"Item": item, "Value": value} for item, value in items.items()]


def material_sheets(materials: list[Material]) -> dict[str, list[SheetRow]]:
    def row(material: Material) -> SheetRow:
        values = values_of(material, schema.MATERIALS, *["unit_weight"] * (material.unit_weight == NO_WEIGHT))
        return {"Material": material.name} | values

    return {
        "Materials": [row(material) for material in materials],
        "Envelopes": [
            {"Material": material.name, "Normal stress": normal, "Shear strength": shear}
            for material in materials
            for normal, shear in material.envelope
        ],
        "Anisotropy": [
            {"Material": material.name, "From": each.start, "To": each.stop, **values_of(each, schema.ANISOTROPY)}
            for material in materials
            for each in material.anisotropy
        ],
    }


def geometry_rows(section: Section) -> list[SheetRow]:
    strata = section.as_drawn().strata
    names = Namer("Line", (stratum.name for stratum in strata))
    rows = line_rows(section.name, names.new("Ground"), "ground", section.material, section.ground)
    rows += [
        row for each in strata for row in line_rows(section.name, each.name, each.type, each.material, each.points)
    ]
    return rows + line_rows(section.name, names.new("Base"), "base", None, section.base or ())


def case_row(check: Check) -> SheetRow:
    """The case, but for the water, loads, reinforcement and surface, which are the drawing's to give."""
    case = check.case
    drawn = ("loads", "reinforcement", "surface", "water", "water_after")
    row = values_of(
        case, schema.CASES, "standard", "methods", "strength", "ru", "stored_factor", "stored_source", *drawn
    )
    return (
        {"Case": case.name}
        | row
        | values_of(case.limits, schema.CASES)
        | {
            "Standard": case.standard.id if case.standard else None,
            "Face": check.face if check.face in check.section.faces or check.surface else "both",
            "Strength": None if "strength" in case.blanks else case.strength,
            "ru": None if "ru" in case.blanks else "none" if case.ru is None else case.ru,
            "Surface": case.searches[0] if len(case.searches) == 1 else None,
            "Methods": ", ".join(case.methods),
            "Governing method": case.governing,
        }
    )


def factor_rows(standard: Standard | None) -> list[SheetRow]:
    """The project's own partial factors, or its changes to ours."""
    if standard is None or standard.factors is None or standard == standards().get(standard.id):
        return []
    factors = standard.factors
    return [
        {
            "Standard": standard.id,
            "Required": standard.required[0][1],
            "On friction": factors.drained,
            "On cohesion": factors.cohesion or factors.drained,
            "On undrained strength": factors.undrained,
            "On variable loads": factors.variable,
            "On bond": factors.bond,
            "On tendon": factors.tendon,
        }
    ]


def field_rows(water: Water) -> Iterator[SheetRow]:
    """Its rows on Pore pressures, or on Seepage."""
    first: SheetRow = {"Level left": water.level_left, "Level right": water.level_right}
    if water.type == "readings":
        first["Pool bed"] = water.pool_bed
    else:
        start, stop = water.drain or (None, None)
        first |= {"Drain from": start, "Drain to": stop, "Drain level": water.drain_level}
        first["Edge levels"] = "held" if water.edges_held else None
    pools: list[SheetRow] = [{"Pool level": level, "Pool x": x} for x, level in water.pools]
    pools += [{"Pool level": "none"}] * water.no_other_pool
    points: list[SheetRow] = [{"x": x, "y": y, "Head": head} for x, y, head in water.readings]
    for place in range(max(len(points), len(pools), 1)):
        parts = (*points[place : place + 1], *pools[place : place + 1], *[first] * (place == 0))
        yield {"Field": water.name} | {heading: value for part in parts for heading, value in part.items()}


def _cell(value: Value | bool) -> Value:
    return ("yes" if value else "no") if isinstance(value, bool) else value
