"""A drawing that we exported. Places are read from its lines, as they now are, and values from its record."""

from base64 import b64decode
from collections.abc import Sequence
from dataclasses import replace
from importlib import metadata

import msgspec
import numpy as np
from ezdxf.document import Drawing as DxfDocument
from ezdxf.entities.dxfobj import XRecord

from slopecheck.importers.dxf import check_rows
from slopecheck.importers.dxf.account import Account, on_layers
from slopecheck.importers.dxf.drawn_features import Features
from slopecheck.importers.dxf.feature_rows import load_row, member_row, surface_rows, water_rows
from slopecheck.importers.dxf.layer_roles import SOIL_ROLES
from slopecheck.importers.dxf.soil_rows import DrawnSoils
from slopecheck.importers.dxf.strokes import Caption, Stroke
from slopecheck.importers.imported import SheetRow, Value
from slopecheck.model.checks import Check
from slopecheck.model.drawing_record import APPLICATION, DrawingRecord, measures_of
from slopecheck.workbook import schema
from slopecheck.workbook.words import fold, listed, quoted, tidy

_SAME, _SAME_CURVE = 1e-5, 5e-3  # m or ft


def record_of(document: DxfDocument, account: Account) -> DrawingRecord | None:
    stored = document.rootdict.get(APPLICATION)
    if not isinstance(stored, XRecord):
        return None
    try:
        text = "".join(str(tag.value) for tag in stored.tags if tag.code == 1)
        return msgspec.json.decode(b64decode(text, validate=True), type=DrawingRecord)
    except ValueError:
        account.doubt("The values that slopecheck stored in this drawing cannot be read. Type them in again.")
        return None


def changed_layers(record: DrawingRecord, strokes: Sequence[Stroke]) -> dict[str, str]:
    """The role of each layer that has been edited, emptied or added since the export."""
    was = {name.lower(): (name, layer) for name, layer in record.layers.items()}
    changed: dict[str, str] = {
        each.layer.name: each.layer.role for each in strokes if each.layer.name.lower() not in was
    }
    for key, (name, layer) in was.items():
        now = measures_of(line for each in strokes if each.layer.name.lower() == key for line in each.lines)
        within = _SAME_CURVE if layer.is_curved else _SAME
        if len(now) != len(layer.measures) or not np.allclose(now, layer.measures, rtol=0, atol=within):
            changed[name] = layer.role
    return changed


def has_new_soils(changed: dict[str, str]) -> bool:
    return any(role in SOIL_ROLES for role in changed.values())


def with_edited_ground(strokes: Sequence[Stroke], changed: dict[str, str]) -> list[Stroke]:
    """An exported ground line that has been edited is a design: the soils are cut or filled to it."""
    edited = {name.lower() for name, role in changed.items() if role == "ground"}
    return [
        replace(each, layer=replace(each.layer, works="design"))
        if each.layer.is_ours and each.layer.name.lower() in edited
        else each
        for each in strokes
    ]


def soils_as_exported(record: DrawingRecord, gap: float) -> DrawnSoils:
    section = record.check.section
    return DrawnSoils((), section.ground, section.firm_base, section.base is not None, gap)


def report_edits(record: DrawingRecord, changed: dict[str, str], captions: Sequence[Caption], account: Account) -> None:
    account.notes.append("The drawing was exported by slopecheck, so its materials and its case are imported too.")
    for doubt in record.doubts:
        account.doubt(f"The workbook that this drawing came from had a doubt. {doubt}")
    if record.version != metadata.version("slopecheck"):
        account.doubt(
            f"The drawing was exported by slopecheck {tidy(record.version)[:20]}. Check the values that it holds."
        )
    if read := [name for name, role in changed.items() if role not in ("picture", "base")]:
        remedy = (
            "Check that the values stored in the drawing are still correct, especially the levels and the x values."
        )
        account.doubt(
            f"The drawing has changed on {on_layers(read)} since its export, and the changed lines are used. {remedy}"
        )
    if bases := [name for name, role in changed.items() if role == "base"]:
        remedy = "The base is the underside of the soils. Check it on Geometry."
        account.doubt(f"The drawing has changed on {on_layers(bases)} since its export. {remedy}")
    if shown := [name for name, role in changed.items() if role == "picture" and name in record.layers]:
        account.doubt(
            f"The drawing has changed on {on_layers(shown)}, which only illustrates the check and is not read."
        )
    if new := list(dict.fromkeys(each.text for each in captions if each.text not in {"", *map(tidy, record.texts)})):
        account.doubt(f"Text was added or changed, and is not read: {listed(map(quoted, new))}. Type in any new value.")
    if has_new_soils(changed) and record.check.section.base is None:
        account.doubt("The base was only assumed when the drawing was exported. It is now the underside of the zones.")


def exported_sheets(
    check: Check, soils: DrawnSoils, found: Features, changed: dict[str, str]
) -> dict[str, list[SheetRow]]:
    """The sheets, with one case. A water line or a surface that was added in CAD is in no case yet."""
    section = check.section
    sheets = check_rows.material_sheets(list(check.materials))
    known = {fold(material.name) for material in check.materials}
    sheets["Materials"] += [{"Material": name} for name in soils.materials if fold(name) not in known]
    is_as_given = "surface" not in changed.values()
    surfaces = list(section.surfaces) if is_as_given else found.surfaces
    waters, kinds = _waters(check, found), {water.name: water.type for water in section.waters}
    case = check_rows.case_row(check) | {
        "Water": waters.get(check.case.water),
        "Water after": waters.get(check.case.water_after),
        "Loads": "all" if found.loads else None,
        "Reinforcement": "all" if found.members else None,
    }
    if any(surface.name == check.case.surface for surface in surfaces):
        case["Surface"] = check.case.surface
    levels = {water.name for water in (check.water, check.water_after) if water and water.type == "level"}
    levels |= {water.name for m in check.materials if (water := check.water_of(m)) and water.type == "level"}
    lines = [water for water in found.waters if water.name not in levels or water.name in waters.values()]
    return sheets | {
        "Project": check_rows.project_rows(check),
        "Geometry": soils.rows(section.name) if has_new_soils(changed) else check_rows.geometry_rows(section),
        "Cases": [case],
        "Water": [row for water in lines for row in water_rows(water, kinds.get(water.layer.subject))],
        "Loads": _load_rows(check, found),
        "Reinforcement": _member_rows(check, found),
        "Surfaces": [row for surface in surfaces for row in surface_rows(surface)],
        "Overrides": [
            {"Case": check.case.name, "Material": material, "Water": waters.get(water, "none")}
            for material, water in check.case.material_water
        ],
        "Pore pressures": [row for each in check.fields if each.readings for row in check_rows.field_rows(each)],
        "Seepage": [row for each in check.fields if not each.readings for row in check_rows.field_rows(each)],
        "Factors": check_rows.factor_rows(check.case.standard),
    }


def _waters(check: Check, found: Features) -> dict[Value, Value]:
    """What now stands for each water that the case named. A level that is no longer level has become a line."""
    drawn = {water.name: water for water in found.waters}
    now: dict[Value, Value] = {field.name: field.name for field in check.fields}
    for named in (check.case.water, check.case.water_after, *(water for _, water in check.case.material_water)):
        if named is None or not (water := drawn.get(named if isinstance(named, str) else f"Level {named:g}")):
            continue
        levels = {y for _, y in water.points}
        now[named] = water.name if isinstance(named, str) or len(levels) > 1 else levels.pop()
    return now


def _load_rows(check: Check, found: Features) -> list[SheetRow]:
    was, rows = {load.name: load for load in check.section.loads}, []
    for load in found.loads:
        old = was.get(load.layer.subject) if load.layer.is_ours else None
        if old and old.type == "surcharge" and load.x2 is None and old.x2 - old.x1 < 0.1:  # narrower than a hairline
            load = replace(load, x2=load.x1 + old.x2 - old.x1)
        row = load_row(load)
        is_alike = old and old.type == row["Type"]
        rows.append(row | (check_rows.values_of(old, schema.LOADS, "x1", "x2") if is_alike else {}))
    return rows


def _member_rows(check: Check, found: Features) -> list[SheetRow]:
    was, rows = dict(enumerate(check.section.members)), []
    for member in sorted(found.members, key=lambda each: len(was) if each.place is None else each.place):
        old = None if member.place is None else was.get(member.place)
        is_alike = old and old.name == member.name
        values = (
            check_rows.values_of(old, schema.REINFORCEMENT) | {"Direction": old.direction} if old and is_alike else {}
        )
        rows.append(member_row(member) | values)
    return rows
