"""The Materials sheet, and the rules that a material must also meet when it is overridden."""

from dataclasses import replace
from typing import Any

from slopecheck.model.materials import Material
from slopecheck.model.units import SI, US
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.schema import MATERIALS
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.validation.envelope_rules import COLUMNS, missing

NO_WEIGHT = 0.0  # of an impenetrable material whose Unit weight is blank

PAIRS = (("cohesion", "friction_angle"), ("r_cohesion", "r_friction_angle"))
NEEDS = {  # a column that means nothing without one of some others
    "undrained_friction_angle": ("undrained_strength", "strength_ratio"),
    "strength_gradient": ("undrained_strength",),
    "gradient_datum": ("strength_gradient",),
    "shansep_m": ("strength_ratio",),
    "ocr": ("shansep_m",),
    "pop": ("shansep_m",),
    "ocr_taken": ("shansep_m",),
    "permeability_ratio": ("permeability",),
    "sd_cohesion": ("cohesion",),
    "sd_friction_angle": ("friction_angle",),
    "sd_undrained_strength": ("undrained_strength",),
    "sd_strength_gradient": ("strength_gradient",),
    "sd_strength_ratio": ("strength_ratio",),
    "sd_ru": ("ru",),
    "correlation": ("sd_cohesion", "sd_friction_angle"),
}
_USUAL_WEIGHT = {SI: (8, 30), US: (50, 190)}
_GREAT_STRENGTH = {SI: 2_000, US: 40_000}


def read_materials(rows: list[Row], draft: Draft) -> None:
    for row, named in [(row, draft.materials.define(row, "material")) for row in rows]:  # a row may name a later one
        material = changed(Material(row.text("material"), NO_WEIGHT), row, draft)
        if named and not row.broken:
            named.value = material
        elif named:
            draft.faulty_materials.append(material)


def changed(material: Material, row: Row, draft: Draft) -> Material:
    """The material with the row's values in place of its own."""
    values: dict[str, Any] = {key: row.values[key] for key in MATERIALS.by_key if key in row.values}
    values.pop("material", None)
    if "above_water" in values:
        named = (
            None if values["above_water"] == "none" else draft.materials.find(row, "above_water", values["above_water"])
        )
        values["above_water"] = named.name if named else None
    if row.has("ocr") or row.has("pop"):  # an override of either replaces both
        material = replace(material, ocr=None, pop=None)
    result = replace(material, **values)
    _require_whole(result, row)
    _require_model(result, row)
    if not row.broken:
        _warn_of_model(result, row, draft)
        warn_of_angles(row)
        if "units" in draft.settings.row.values:
            _warn_of_sizes(result, row, draft)
    return result


def _require_whole(material: Material, row: Row) -> None:
    def given(key: str) -> bool:
        return row.has(key) or getattr(material, key) is not None

    unsure = row.has("impenetrable") and "impenetrable" not in row.values
    if material.unit_weight == NO_WEIGHT and not (material.impenetrable or unsure):
        row.need("unit_weight")
    for pair in PAIRS:
        for key, other in (pair, pair[::-1]):
            if given(key) and not given(other):
                row.need(other, f"Give it with {row.heading(key)}: type 0 if there is none.")
    for key, others in NEEDS.items():
        if row.has(key) and not any(map(given, others)) and not (others[0] == "friction_angle" and given("cohesion")):
            row.need(others[0], f"{row.heading(key)} cannot be used without it.")
    if row.has("r_friction_angle") and not (
        material.has_drained_strength or given("friction_angle") or given("cohesion")
    ):
        row.need("friction_angle", "R friction angle cannot be used without it.")
    if row.has("ocr") and row.has("pop"):
        row.error("pop", "OCR and POP both give the yield stress. Keep one.")
    elif given("shansep_m") and not (given("ocr") or given("pop")):
        row.need("ocr", "SHANSEP m needs OCR or POP. Type an OCR of 1 if the clay is normally consolidated.")


def _require_model(material: Material, row: Row) -> None:
    if row.has("strength_model") and "strength_model" not in row.values:
        return
    for key in missing(material):
        row.need(key, f"The Strength model {material.strength_model} needs it.")
    for key, model in _idle_columns(material, row)[:1]:
        row.need("strength_model", f"{row.heading(key)} is used only if the Strength model is {model}.")


def _idle_columns(material: Material, row: Row) -> list[tuple[str, str]]:
    """The filled cells that the material's model does not use, each with the model that would."""
    idle: list[tuple[str, str]] = [
        (key, model) for model, keys in COLUMNS.items() if model != material.strength_model for key in keys
    ]
    if material.strength_model == "mohr-coulomb":
        idle += [(key, "not mohr-coulomb") for key in ("envelope_scale", "sd_envelope_scale")]
    return [(key, model) for key, model in idle if row.has(key)]


def _warn_of_model(material: Material, row: Row, draft: Draft) -> None:
    model = material.strength_model
    for key, _ in _idle_columns(material, row)[:1]:
        row.warn(key, f"{row.heading(key)} is not used, since the Strength model is {model}.", "no-effect")
    if (
        model == "hoek-brown"
        and material.disturbance is None
        and any(map(row.has, ("strength_model", *COLUMNS[model])))
    ):
        row.warn(
            "disturbance",
            "Disturbance is blank, so the rock is taken as undisturbed. If that is correct, type 0.",
            "undisturbed",
        )
    if (ucs := row.figure("ucs")) and not 0.2 < ucs / _GREAT_STRENGTH[draft.units] < 250:
        message = f"UCS is {ucs:g} {draft.units.stress}, which is outside the range of rocks."
        row.warn("ucs", f"{message} Check its unit. You can type a unit after the number.", "implausible")


def warn_of_angles(row: Row) -> None:
    for key in ("friction_angle", "undrained_friction_angle", "r_friction_angle"):
        angle = row.figure(key) or 0
        if 0 < angle < 1.6:
            row.warn(
                key, f"{row.heading(key)} is {angle:g}°. If that is radians or a tangent, give degrees.", "implausible"
            )
        elif angle > 55:
            row.warn(
                key, f"{row.heading(key)} is {angle:g}°, which is more than any soil has. Check it.", "implausible"
            )


def _warn_of_sizes(material: Material, row: Row, draft: Draft) -> None:
    units = draft.units
    low, high = _USUAL_WEIGHT[units]
    for key in ("unit_weight", "saturated_unit_weight"):
        if (weight := row.figure(key)) and not low <= weight <= high:
            message = f"{row.heading(key)} is {weight:g} {units.unit_weight}, outside the usual {low} to {high}."
            row.warn(key, f"{message} Check this value, and Units on Project.", "implausible")
    for key in ("cohesion", "undrained_strength", "r_cohesion"):
        if (strength := row.figure(key) or 0) > _GREAT_STRENGTH[units]:
            message = (
                f"{row.heading(key)} is {strength:g} {units.stress}, which is too high for a soil. Check its unit."
            )
            row.warn(key, message, "implausible")
    if material.wet_unit_weight < material.unit_weight and (row.has("unit_weight") or row.has("saturated_unit_weight")):
        message = "Saturated unit weight is less than Unit weight. Give the total weight, not the buoyant one."
        row.warn("saturated_unit_weight", message, "implausible")
