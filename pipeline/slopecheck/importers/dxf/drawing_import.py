"""From the bytes of a DXF drawing to the rows of a workbook."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from ezdxf.document import Drawing as DxfDocument

from slopecheck.importers.dxf import own_export
from slopecheck.importers.dxf.account import Account, near, on_layers
from slopecheck.importers.dxf.drawn_features import Features, features_of
from slopecheck.importers.dxf.dxf_file import open_drawing
from slopecheck.importers.dxf.feature_rows import load_row, member_row, surface_rows, water_rows
from slopecheck.importers.dxf.joining import CHOOSE
from slopecheck.importers.dxf.layer_roles import SOIL, SOIL_ROLES, CadLayer, layer_of
from slopecheck.importers.dxf.linework import Leader, Linework, linework_of
from slopecheck.importers.dxf.soil_rows import DrawnSoils, soils_of
from slopecheck.importers.dxf.strokes import (
    LENGTHS,
    Stroke,
    by_layer,
    captions_of,
    likely_unit,
    plane_of,
    scale_doubts,
    strokes_of,
)
from slopecheck.importers.imported import Imported, SheetRow, Unimportable
from slopecheck.importers.naming import Namer
from slopecheck.model.drawing_record import DrawingRecord
from slopecheck.model.regions import body
from slopecheck.model.units import Units
from slopecheck.workbook.sheets.snapping import thickness, widest_gap
from slopecheck.workbook.words import advice, fold, listed, quoted

SECTION = "A"
REQUIRED = 1.5
_LABELS = "leader|label|text|txt|note"
_LONG = 0.1  # of the section's width: a line on an annotation layer that may be more than a mark


def import_drawing(
    content: bytes, layers: Sequence[str], without: Sequence[str], units: str | None, exaggeration: float | None
) -> Imported:
    """Raises Unimportable for a file that is damaged, too large, or shows no section."""
    if exaggeration is not None and not (math.isfinite(exaggeration) and 0.01 <= exaggeration <= 1000):
        raise Unimportable("cannot be read with that --exaggeration. Give a number from 0.01 to 1000, such as 2")
    if units is not None and units not in LENGTHS:
        raise Unimportable(f"cannot be read in {quoted(units)}. Give --units as {listed(LENGTHS, 'or')}")
    document, account = open_drawing(content), Account()
    try:
        sheets = _sheets(document, layers, without, units, exaggeration, account)
    except Unimportable:
        raise
    except Exception as error:  # ezdxf checks an object only when it is used, and then raises errors of every kind
        raise Unimportable(f"is damaged, or its lines are too complex to read. {CHOOSE}") from error
    filled = {name: rows for name, rows in sheets.items() if rows}
    return Imported(filled, tuple(dict.fromkeys(account.left_out)), tuple(dict.fromkeys(account.notes)))


def _sheets(
    document: DxfDocument,
    only: Sequence[str],
    without: Sequence[str],
    unit: str | None,
    exaggeration: float | None,
    account: Account,
) -> dict[str, list[SheetRow]]:
    record = own_export.record_of(document, account)
    if record and unit and LENGTHS[unit][0] != record.check.units:
        account.doubt(f"The values that slopecheck stored in this drawing are not for {unit}. Type them in again.")
        record = None
    linework, layers = _chosen(document, only, without, record, account)
    traces = [trace for trace in linework.traces if trace.layer in layers]
    read = [trace for trace in traces if layers[trace.layer].role != "picture"]
    if not read:
        held = (
            f"Its model space has {on_layers(linework.layers.values())}"
            if linework.layers
            else "Its model space is empty"
        )
        raise Unimportable(f"has no lines to read. {held}. Name a layer with --layers to read it, even if it is frozen")
    plane = plane_of(read)
    if plane.remark:
        (account.doubt if plane.is_doubtful else account.notes.append)(plane.remark)
    why_unit, unit = "", unit or (record.check.units.length if record else None)
    if unit is None:
        unit, why_unit = likely_unit(document.header.get("$INSUNITS"), plane.width)
    system, scale = LENGTHS[unit]
    matrix = plane.matrix(scale, exaggeration or 1.0)
    shown = [trace for trace in traces if record or not layers[trace.layer].is_plain_annotation]
    strokes = strokes_of(shown, layers, matrix)
    captions = captions_of(linework.texts, _leaders(linework, layers), matrix)
    changed = own_export.changed_layers(record, strokes) if record else {}
    if record and not own_export.has_new_soils(changed):
        soils = own_export.soils_as_exported(record, widest_gap(thickness(record.check.section), system))
    else:
        drawn = [each for each in strokes if each.layer.role in SOIL_ROLES]
        soils = soils_of(own_export.with_edited_ground(drawn, changed), captions, system, account)
    found = features_of(strokes, soils, account)
    _doubt_annotation(strokes, soils, account)
    if record:
        own_export.report_edits(record, changed, captions, account)
        return _with_added(own_export.exported_sheets(record.check, soils, found, changed), found, record)
    size = np.ptp([*soils.ground, *soils.base], axis=0)
    account.left_out[:0] = scale_doubts(why_unit, unit, size, linework.texts, is_stretch_known=bool(exaggeration))
    if exaggeration not in (None, 1):
        account.notes.append(
            f"Each y is divided by {exaggeration:g}. Elevations are correct only if y = 0 is the datum."
        )
    return _drawn_sheets(soils, found, system, account)


def _chosen(
    document: DxfDocument, only: Sequence[str], without: Sequence[str], record: DrawingRecord | None, account: Account
) -> tuple[Linework, dict[str, CadLayer]]:
    """All that the drawing shows, and the layers that are to be read."""
    asked, barred = set(map(fold, only)), set(map(fold, without))
    linework = linework_of(document, lambda name: fold(name) in asked, lambda name: fold(name) in barred)
    present = [*linework.layers.values(), *(str(layer.dxf.name) for layer in document.layers)]
    for name in (*only, *without):
        if fold(name) not in map(fold, present):
            raise Unimportable(f"has no layer {quoted(name)}. {advice(name, linework.layers.values() or present)}")
    ours = {name.lower(): layer for name, layer in record.layers.items()} if record else {}
    closed = {trace.layer for trace in linework.traces if trace.is_fill or trace.paths[0].is_closed}
    layers: dict[str, CadLayer] = {}
    for name in linework.layers.values():
        if fold(name) in barred or (asked and fold(name) not in asked):
            continue
        if known := ours.get(name.lower()):
            layers[name] = CadLayer(name, known.role, known.name, is_ours=True)
        else:
            layers[name] = layer_of(name, has_area=name in closed, is_asked_for=fold(name) in asked)
    if passed := [name for name in linework.layers.values() if name not in layers]:
        account.notes.append(f"As you asked, nothing is read from {on_layers(passed)}.")
    _account_for(layers, linework, account)
    return linework, layers


def _leaders(linework: Linework, layers: dict[str, CadLayer]) -> list[Leader]:
    """With those that are drawn as plain lines, on a layer of labels."""
    labels = {name for name, layer in layers.items() if layer.role == "picture" and layer.says(_LABELS)}
    paths = ((each.layer, each.paths[0]) for each in linework.traces if each.layer in labels and not each.is_fill)
    drawn = [Leader(layer, path.start, path.end) for layer, path in paths if len(path) <= 2 and not path.is_closed]
    return [*linework.leaders, *drawn]


def _doubt_annotation(strokes: Sequence[Stroke], soils: DrawnSoils, account: Account) -> None:
    """One word can make a layer annotation. What it holds in the soil may still be a lens or a stratum."""
    soil, width = body(soils.ground, soils.base).buffer(soils.gap), soils.ground[-1][0] - soils.ground[0][0]
    unsure = (
        s for s in strokes if s.layer.role == "picture" and not (s.layer.is_plain_annotation or s.layer.is_unclear)
    )
    for layer, own in by_layer(unsure).items():
        lines = shapely.line_merge(shapely.MultiLineString([line for each in own for line in each.lines]))
        rings = [shapely.LineString(line) for each in own for line in each.lines if (line[0] == line[-1]).all()]
        for line in (*rings, *shapely.get_parts(lines)):
            if (inside := line.intersection(soil)).length > (0 if line.is_closed else _LONG * width):
                taken = f"The {on_layers([layer])} is taken as annotation, but has a shape in the soil {near(inside)}."
                account.doubt(
                    f"{taken} It is not read. If it is part of the section, rename the layer and import again."
                )
                break


def _account_for(layers: dict[str, CadLayer], linework: Linework, account: Account) -> None:
    drawn = {trace.layer for trace in linework.traces}
    wanted = {name for name, layer in layers.items() if not layer.is_plain_annotation}
    nouns = {"picture": "annotation (not read)", "surface": "slip surfaces", "load": "loads"}
    for role in dict.fromkeys(layer.role for layer in layers.values()):
        if own := [each for each in layers.values() if each.role == role and each.name in drawn and not each.is_ours]:
            account.notes.append(f"Taken as {nouns.get(role, role)}: {on_layers(own)}.")
    for layer in (layer for layer in layers.values() if layer.is_unclear and layer.name in drawn):
        taken = f"It is taken as {nouns.get(layer.role, layer.role)}. If that is wrong, rename it and import again."
        account.doubt(f"The name of {on_layers([layer])} may be read in two ways. {taken}")
    if hidden := [name for name, count in linework.hidden.items() if count and name in wanted]:
        remedy = "To read a frozen layer, name it with --layers."
        account.doubt(f"Lines on {on_layers(hidden)} are frozen, off or invisible, and are not read. {remedy}")
    if endless := [name for name in linework.endless if name in wanted]:
        remedy = "If one is part of the section, trim it at both ends in CAD, and import the drawing again."
        account.doubt(f"Infinite lines (XLINE or RAY) on {on_layers(endless)} are not read. {remedy}")
    if bare := _only_marked(layers, linework):
        remedy = (
            "If they mark part of the section, draw that part as lines and import the drawing again, or add it to "
            "the workbook."
        )
        account.doubt(f"The texts, leaders or points on {on_layers(bare)} are not read. {remedy}")
    for (name, what), count in linework.unread.items():
        if count and name in wanted:
            remedy = "If it is part of the section, bind or explode it in CAD, and import the drawing again."
            account.doubt(f"Not read, on {on_layers([name])}: {what} ({count:,}). {remedy}")


def _only_marked(layers: dict[str, CadLayer], linework: Linework) -> list[CadLayer]:
    """The layers that are named for a part of the section and have no line of it. A load's arrow may be a leader."""
    drawn = {(layer.role, fold(layer.subject)) for t in linework.traces if (layer := layers.get(t.layer))}
    arrowed = {leader.layer for leader in linework.leaders}
    return [
        layer
        for name, layer in layers.items()
        if name in linework.marked
        and layer.role != "picture"
        and (layer.role != "soil" or layer.side or SOIL.search(fold(layer.subject)))
        and ((layer.role, fold(layer.subject)) not in drawn or (layer.role == "load" and name in arrowed))
    ]


def _drawn_sheets(soils: DrawnSoils, found: Features, units: Units, account: Account) -> dict[str, list[SheetRow]]:
    case: SheetRow = {"Required": REQUIRED, "Loads": "all" if found.loads else None}
    case["Reinforcement"] = "all" if found.members else None
    names, cases = Namer("Case"), []
    for water in [water.name for water in found.waters] or [""]:
        for surface in [None, *(surface.name for surface in found.surfaces)]:
            name = " on ".join(filter(None, (water if len(found.waters) > 1 else "As drawn", surface)))
            cases.append({"Case": names.new(name)} | case | {"Water": water or None, "Surface": surface})
    wet = "the water that is drawn" if found.waters else "no water"
    assumed = f"A Required of {REQUIRED} is assumed, with {wet}, no crack and no earthquake."
    account.doubt(f"A drawing gives no design cases. {assumed} On Cases, give the cases that the design needs.")
    return {
        "Project": [{"Item": "Units", "Value": units.name}],
        "Materials": [{"Material": name} for name in soils.materials],
        "Geometry": soils.rows(SECTION),
        "Cases": cases,
        "Water": [row for water in found.waters for row in water_rows(water)],
        "Loads": [load_row(load) for load in found.loads],
        "Reinforcement": [member_row(member) for member in found.members],
        "Surfaces": [row for surface in found.surfaces for row in surface_rows(surface)],
    }


def _with_added(sheets: dict[str, list[SheetRow]], found: Features, record: DrawingRecord) -> dict[str, list[SheetRow]]:
    """A copy of the exported case for each water line or surface that was drawn since."""
    [case], section = sheets["Cases"], record.check.section
    old = {each.name for each in section.waters} | {each.name for each in section.surfaces}
    old |= {water.layer.subject for water in found.waters if water.layer.is_ours}
    added = [("Water", water.name) for water in found.waters] + [("Surface", each.name) for each in found.surfaces]
    names = Namer("Case", [record.check.case.name])
    for heading, name in (each for each in added if each[1] not in old):
        copy = names.new(f"{record.check.case.name} with {name}")
        sheets["Cases"].append(case | {"Case": copy, heading: name})
        sheets["Overrides"] += [row | {"Case": copy} for row in sheets["Overrides"] if row["Case"] == case["Case"]]
    return sheets
