"""D-Stability's soils, each with one strength above the phreatic line and another below."""

import math
from collections.abc import Iterator

from slopecheck.importers.dstability.stix_stage import Json, StixStage, unknown_keys
from slopecheck.importers.dstability.stix_state import pop_zones
from slopecheck.importers.foreign_model import ForeignArea, ForeignSoil, soil_of, unknown_strength
from slopecheck.importers.imported import SheetRow
from slopecheck.importers.model_features import not_understood
from slopecheck.importers.packed_file import finite
from slopecheck.workbook.words import quoted

# fmt: off
_KNOWN = (
    "Name", "Code", "IsProbabilistic", "VolumetricWeightAbovePhreaticLevel", "VolumetricWeightBelowPhreaticLevel",
    "ShearStrengthModelTypeAbovePhreaticLevel", "ShearStrengthModelTypeBelowPhreaticLevel", "SuShearStrengthModel",
    "MohrCoulombClassicShearStrengthModel", "MohrCoulombAdvancedShearStrengthModel", "SuTable", "SigmaTauTable",
    "Cohesion", "FrictionAngle", "Dilatancy", "ShearStrengthRatio", "StrengthIncreaseExponent",
)
# fmt: on


def soil_areas(stages: list[StixStage], left_out: list[str]) -> Iterator[ForeignArea]:
    """Of the last stage."""
    worst = 0.0
    for layer in stages[-1].layers:
        zones, error = pop_zones(layer, stages) if "Su" in _models(layer.soil) else ([(0.0, layer.shape)], 0.0)
        worst = max(worst, error)
        yield from (ForeignArea(_soil(layer.soil, pop, left_out), shape) for pop, shape in zones)
    if worst:
        left_out.append(
            "The yield stress varies inside some layers, because of the state lines and the earlier stages. These "
            f"layers are split into zones. Each zone has one POP, which is within {math.ceil(worst)} kPa of the true "
            "value. The POP does not change if you edit the water or the ground. "
            "Compare the stored factor with slopecheck's factor."
        )


def _models(soil: Json) -> tuple[str, str]:
    return soil["ShearStrengthModelTypeAbovePhreaticLevel"], soil["ShearStrengthModelTypeBelowPhreaticLevel"]


def _soil(soil: Json, pop: float, left_out: list[str]) -> ForeignSoil:
    name, (upper, lower) = str(soil.get("Name") or soil["Code"]), _models(soil)
    unknown = (key for key in unknown_keys(soil, _KNOWN) if not key.endswith(("StochasticParameter", "Correlated")))
    left_out += not_understood(f"The soil {quoted(name)}", unknown)
    weights: SheetRow = {
        "Unit weight": finite(soil["VolumetricWeightAbovePhreaticLevel"]),
        "Saturated unit weight": finite(soil["VolumetricWeightBelowPhreaticLevel"]),
    }
    names = {model: name[:50] + f" POP {pop:g}" * (model == "Su") for model in (upper, lower)}
    above = soil_of(f"{names[upper]} above water", weights | _strength(soil, name, upper, pop, left_out))
    return soil_of(
        names[lower], weights | _strength(soil, name, lower, pop, left_out), above if upper != lower else None
    )


def _strength(soil: Json, name: str, model: str, pop: float, left_out: list[str]) -> SheetRow:
    own = soil.get(f"{model}ShearStrengthModel", soil)  # the older layout has one flat record
    match model:
        case "MohrCoulombClassic":
            return {"Cohesion": finite(own["Cohesion"]), "Friction angle": finite(own["FrictionAngle"])}
        case "MohrCoulombAdvanced" | "CPhi":
            phi, psi = (math.radians(finite(own[key])) for key in ("FrictionAngle", "Dilatancy"))
            share = math.cos(psi) * math.cos(phi) / (1 - math.sin(psi) * math.sin(phi))  # Davis's reduction
            friction = math.degrees(math.atan(share * math.tan(phi)))
            return {"Cohesion": round(share * finite(own["Cohesion"]), 6), "Friction angle": round(friction, 6)}
        case "Su":
            ratio, exponent = finite(own["ShearStrengthRatio"]), finite(own["StrengthIncreaseExponent"])
            return {"Strength ratio": ratio, "SHANSEP m": exponent, "POP": pop}
        case "SuTable" if table := soil["SuTable"]["SuTablePoints"]:
            return _under_su_table(name, table, left_out)
    return unknown_strength(name, f"of the model {quoted(str(model))}", left_out)


def _under_su_table(name: str, table: list[Json], left_out: list[str]) -> SheetRow:
    least = min(finite(point["Su"]) for point in table)
    left_out.append(
        f"The strength of {quoted(name)} is a table of su against the vertical stress, which is not imported. "
        f"Materials has the lowest su of the table, {least:g}, so the factor may be far too low. Give a Strength ratio."
    )
    return {"Undrained strength": least, "Source": "PLACEHOLDER: the least su of the model's table"}
