"""A check's materials: their strength and their weight."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.regions import regions
from slopecheck.model.sections import Section
from slopecheck.workbook.sheets.materials_sheet import NO_WEIGHT
from slopecheck.workbook.validation.envelope_rules import is_whole
from slopecheck.workbook.validation.rule_finding import RuleFinding

STEEPEST_ENVELOPE = 60  # degrees. Rockfill under little stress comes near it


def soil_findings(check: Check) -> Iterator[RuleFinding]:
    soils = penetrable(check)
    if not soils:
        yield RuleFinding("section", f"All of section {check.section.name} is Impenetrable, so nothing can slide.")
    for material in soils:
        if not (material.has_drained_strength or material.has_undrained_strength):
            remedy = "Give Cohesion and Friction angle, or Undrained strength, or mark it Impenetrable."
            yield _about(material, "cohesion", f"has no strength. {remedy}")
        if material.strength_model == "table" and not material.envelope:
            yield _about(
                material, "strength_model", "has the Strength model table, but no points. Give them on Envelopes."
            )
        if material.strength_model == "anisotropic" and not material.anisotropy:
            yield _about(material, "strength_model", "is anisotropic, but has no ranges. Give them on Anisotropy.")
        if check.model_of(material) in ("table", "power") and is_whole(material):
            yield from _steep_findings(check, material)
        if (material.strength_gradient or 0) < 0 and check.is_total_stress(material):
            yield from _crust_findings(check.section, material)
    for material in check.materials:
        if material.above_water:
            yield from _above_water_findings(check, material)
        if material.unit_weight == NO_WEIGHT and _bears_on(check.section, material, soils):
            text = f"needs a Unit weight, since soil lies beneath it in section {check.section.name}."
            yield _about(material, "unit_weight", text)


def _about(material: Material, key: str, text: str, warning: str = "") -> RuleFinding:
    return RuleFinding(key, f"{material.name} {text}", warning=warning, material=material.name)


def _steep_findings(check: Check, material: Material) -> Iterator[RuleFinding]:
    if (angle := check.straightened(material).friction_angle or 0) > STEEPEST_ENVELOPE:
        text = f"has an envelope that rises at {angle:.0f}°, which is too steep for a soil. Check its values and units."
        yield _about(material, "strength_model", text, "implausible")


def _above_water_findings(check: Check, material: Material) -> Iterator[RuleFinding]:
    other = next((each for each in check.materials if each.name == material.above_water), None)
    if other and other.above_water:
        text = (
            f"is replaced by {other.name} above the water, but {other.name} also has an Above water. "
            "Name a material whose Above water is blank."
        )
        yield _about(material, "above_water", text)
    elif other and other.fill != material.fill:
        text = (
            f"is replaced by {other.name} above the water, but only one of them is Fill. "
            "Give both the same value under Fill."
        )
        yield _about(material, "above_water", text)
    if material.strength_gradient and material.gradient_datum is None:
        yield _about(
            material,
            "gradient_datum",
            "has an Above water, so its top moves with the water line. Give a Gradient datum.",
        )


def _crust_findings(section: Section, soil: Material) -> Iterator[RuleFinding]:
    """Where a strength that falls with depth runs out, or starts afresh under a lens."""
    body = shapely.union_all([region.polygon for region in regions(section) if region.material == soil.name])
    if body.is_empty:
        return
    (_, bottom, _, top), x = body.bounds, np.unique(shapely.get_coordinates(body)[:, 0])
    columns = [shapely.line_merge(body & shapely.LineString([(at, bottom), (at, top)])) for at in (x[:-1] + x[1:]) / 2]
    datum, thickest = soil.gradient_datum, shapely.length(shapely.get_parts(columns)).max()
    depth = thickest if datum is None else datum - bottom
    if (soil.undrained_strength or 0) + (soil.strength_gradient or 0) * depth <= 0 and not soil.strength_ratio:
        yield _about(
            soil,
            "strength_gradient",
            f"has no strength at the bottom of its layer in section {section.name}. Check its Strength gradient.",
            "implausible",
        )
    if datum is None and (shapely.get_num_geometries(columns) > 1).any():
        text = (
            f"is divided by another soil in section {section.name}. "
            "Its Strength gradient would start again below that soil. Give a Gradient datum."
        )
        yield _about(soil, "gradient_datum", text)


def penetrable(check: Check) -> list[Material]:
    return [material for material in check.materials if not material.impenetrable]


def effective_stress(check: Check) -> list[Material]:
    """The materials in which pore pressure counts."""
    return [material for material in penetrable(check) if not check.is_total_stress(material)]


def heeding_ru(check: Check) -> list[Material]:
    """The materials whose strength a pore-pressure ratio would lower."""
    return [soil for soil in penetrable(check) if soil.strength_ratio or not check.is_total_stress(soil)]


def with_both_strengths(check: Check) -> list[str]:
    return [soil.name for soil in penetrable(check) if soil.has_drained_strength and soil.has_undrained_strength]


def uses_ru(check: Check, material: Material) -> bool:
    """Whether the material's own ru would count, if it had one."""
    return check.case.ru == "by material" and material in heeding_ru(check)


def uses_b_bar(check: Check, material: Material) -> bool:
    """Whether the material's B-bar would count, if it had one."""
    loaded = any(soil.fill for soil in check.materials) or bool(check.section.loads)
    construction = check.case.is_short_term and loaded
    drawdown = check.drawdown == "b-bar" and not material.free_draining
    return (construction or drawdown) and material in effective_stress(check)


def _bears_on(section: Section, material: Material, soils: list[Material]) -> bool:
    painted, names = regions(section), {soil.name for soil in soils}
    bottom = min(y for _, y in section.firm_base) - 1
    shadows = [
        shapely.Polygon([start, end, (end[0], bottom), (start[0], bottom)])
        for region in painted
        if region.material == material.name
        for start, end in pairwise(region.polygon.exterior.coords)
        if start[0] != end[0]
    ]
    return any(
        shapely.area(shapely.intersection(shadows, region.polygon)).sum() > 1e-6 * region.polygon.area
        for region in painted
        if region.material in names and shadows
    )
