"""What acts in a stage of D-Stability: its water, loads, earthquake and reinforcement."""

import numpy as np
import shapely

from slopecheck.importers.dstability.stix_stage import Json, StixStage, place_of, unknown_keys
from slopecheck.importers.foreign_model import ForeignAnalysis, WaterLine
from slopecheck.importers.imported import SheetRow
from slopecheck.importers.model_features import (
    add_line_load,
    add_member,
    add_surcharge,
    no_water,
    not_understood,
    set_earthquake,
    set_field,
)
from slopecheck.importers.packed_file import finite
from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.sections import Points
from slopecheck.workbook.words import quoted

_COLUMNS = 120  # of a field, besides those at the corners of its lines
_POINTS = 2_500  # of a field, unless its lines need more
_NOT_CARRIED = {
    ("Loads", "Trees"): "The wind load on trees is not imported, so the factor may be too high. Add it on Loads.",
    ("Reinforcements", "Nails"): "The nails are not imported, which lowers the factor. Add them on Reinforcement.",
    ("Reinforcements", "ForbiddenLines"): "The forbidden lines are not imported, so a searched surface may cross "
    "them. Limit the search on Cases, or add an Impenetrable zone.",
}


def add_stage_water(analysis: ForeignAnalysis, stage: StixStage) -> None:
    if (kind := stage.own.get("WaterDefinitionType", "WaterLines")) not in ("WaterLines", "WaterMesh"):
        analysis.left_out += not_understood("The water", [f"WaterDefinitionType = {kind}"])
    if stage.mesh is not None:
        near = shapely.distance(shapely.LineString(analysis.ground), shapely.points(stage.mesh[:, :2])) < analysis.hair
        set_field(analysis, stage.mesh, as_points(stage.mesh[near][:, [0, 2]]))
    elif stage.phreatic is None:
        if stage.head_lines:
            analysis.left_out.append(
                "There are head lines but no phreatic line, so no water is imported. Give it on Water and on Cases."
            )
        if any(area.soil.above_water for area in analysis.areas):
            analysis.water = no_water(analysis)
    elif all(top == bottom == stage.phreatic for _, top, bottom in stage.references):
        analysis.water = WaterLine("Phreatic line", stage.phreatic)
    else:
        set_field(analysis, _heads(analysis, stage), stage.phreatic)
        _question_references(analysis, stage, stage.phreatic)


def _question_references(analysis: ForeignAnalysis, stage: StixStage, phreatic: Points) -> None:
    """A reference line counts only below the phreatic line and the ground, which may lose a head that it gives."""
    x = np.linspace(*analysis.span, 4 * _COLUMNS)
    level = elevation(phreatic, x)
    for z, _, head in ([elevation(line, x) for line in lines] for lines in stage.references):
        if (is_lost := (z >= np.minimum(level, elevation(analysis.ground, x)) - 0.01) & (head > level + 0.01)).any():
            analysis.left_out.append(
                f"Near x = {x[is_lost][0]:.1f}, a reference line with a higher head is not below both the phreatic "
                "line and the ground. Its head is not used there, so the factor may be too high. Check Pore pressures."
            )


def _heads(analysis: ForeignAnalysis, stage: StixStage) -> Array:
    """Columns of points. Our head is linear on triangles, which must be small for it to be linear up each vertical."""
    (left, right), (ground, base) = analysis.span, analysis.outlines
    rough = shapely.LineString(ground).simplify(5 * analysis.hair).coords
    lines = (*stage.head_lines.values(), *(line for line, _, _ in stage.references), rough)
    corners = np.array([x for line in lines for x, _ in line]).round(3)
    top, bottom = max(y for _, y in ground) + 1, min(y for _, y in base) - 1
    columns = np.unique(np.r_[np.linspace(left, right, _COLUMNS), corners].clip(left, right)).tolist()
    profiles = [stage.head_profile(x, float(elevation(ground, x))) for x in columns]
    spans = [np.diff(levels) * (np.diff(heads) != 0) for levels, heads in profiles]  # in which the head changes
    spare = max(_POINTS - sum(len(levels) + 2 for levels, _ in profiles), len(columns))
    step = max(sum(each.sum() for each in spans) / spare, (right - left) / _COLUMNS)
    points: list[tuple[float, float, float]] = []
    for x, (levels, heads), own in zip(columns, profiles, spans, strict=True):
        between = (np.linspace(low, low + h, int(h / step) + 2) for low, h in zip(levels, own, strict=False))
        z = np.unique(np.concatenate([[bottom, top], levels, *between]).clip(bottom))
        points += zip([x] * len(z), z, np.interp(z, levels, heads), strict=True)
    return np.array(points)


def add_stage_loads(analysis: ForeignAnalysis, stage: StixStage) -> None:
    loads, left_out = stage.part("Loads"), analysis.left_out
    left_out += [message for (kind, key), message in _NOT_CARRIED.items() if stage.part(kind).get(key)]
    for load in loads["UniformLoads"]:
        name, q = str(load.get("Label") or "Uniform load"), finite(load["Magnitude"])
        add_surcharge(analysis, name, (finite(load["Start"]), q), (finite(load["End"]), q))
        _question_load(analysis, name, load, ("Start", "End"))
    for load in loads["LineLoads"]:
        name, angle = str(load.get("Label") or "Line load"), finite(load["Angle"])
        add_line_load(analysis, name, place_of(load["Location"]), finite(load["Magnitude"]), angle)
        _question_load(analysis, name, load, ("Location", "Angle"))
        if angle:
            left_out.append(
                f"{quoted(name)} is not vertical, and the import of inclined loads is not tested. "
                "Check the sign of its Angle on Loads."
            )
    if any(map(_is_unconsolidated, loads["LayerLoads"])):
        left_out.append(_excess("the weight of a layer") + " The undrained strength under it is too high as well.")
    if (quake := loads.get("Earthquake") or {}).get("IsEnabled"):
        set_earthquake(analysis, finite(quake["HorizontalFactor"]), finite(quake["VerticalFactor"]))
        known = ("IsEnabled", "HorizontalFactor", "VerticalFactor", "Consolidations")
        left_out += not_understood("The earthquake", unknown_keys(quake, known))
        left_out += [_excess("the earthquake")] * _is_unconsolidated(quake)
    for sheet in stage.part("Reinforcements")["Geotextiles"]:
        _add_geotextile(analysis, sheet)


def question_history(analysis: ForeignAnalysis, stages: list[StixStage]) -> None:
    """What bears on the yield stress, and is not followed."""
    if not _has_shansep(analysis):
        return
    for loads in (stage.part("Loads") for stage in stages[:-1]):
        if loads["UniformLoads"] or loads["LineLoads"] or any(map(_is_unconsolidated, loads["LayerLoads"])):
            analysis.left_out.append(
                "An earlier stage has a load, or soil that has not consolidated. Neither is included in the yield "
                "stress here, which can raise or lower the factor. Check each POP on Materials."
            )
    if any(point["Stress"]["StateType"] == "Ocr" for stage in stages for point in stage.part("State")["StatePoints"]):
        analysis.left_out.append(
            "A state point gives an OCR. It is converted to a POP at that point, and this POP is used in the whole "
            "layer. This conversion is not tested against a stored result. Check it on Materials."
        )


def _has_shansep(analysis: ForeignAnalysis) -> bool:
    soils = (soil for area in analysis.areas for soil in (area.soil, area.soil.above_water) if soil)
    return any("Strength ratio" in dict(soil.cells) for soil in soils)


def _question_load(analysis: ForeignAnalysis, name: str, load: Json, own: tuple[str, ...]) -> None:
    if _is_unconsolidated(load):
        analysis.left_out.append(_excess(f"the load {quoted(name)}"))
    if _has_shansep(analysis):
        analysis.left_out.append(
            f"In the model, soil that has consolidated under the load {quoted(name)} gains undrained strength. "
            "In slopecheck it gains none, which lowers the factor."
        )
    unknown = unknown_keys(load, ("Magnitude", "Consolidations", *own))
    analysis.left_out += not_understood(f"The load {quoted(name)}", unknown)


def _is_unconsolidated(load: Json) -> bool:
    return any(finite(each["Degree"]) != 100 for each in load.get("Consolidations") or ())


def _excess(cause: str) -> str:
    return (
        f"Some soil has not consolidated under {cause}. That excess pore pressure is not imported, so the factor "
        "may be too high. Give a B-bar and the Condition short term, or raise the water."
    )


def _add_geotextile(analysis: ForeignAnalysis, sheet: Json) -> None:
    """Its force falls to nothing over the ReductionArea at each end, as that of a bond does."""
    name, capacity = str(sheet.get("Label") or "Geotextile"), finite(sheet["TensileStrength"])
    cells: SheetRow = {"Type": "geosynthetic", "Capacity": capacity, "Direction": "axial", "Application": "passive"}
    if length := finite(sheet["ReductionArea"]):
        cells |= {"Bond": capacity / length, "Head capacity": 0.0}
    add_member(analysis, name, (place_of(sheet["Start"]), place_of(sheet["End"])), cells)
    analysis.left_out.append(
        f"{quoted(name)} is a geotextile, and the import of geotextiles is not tested. Check it on Reinforcement."
    )
