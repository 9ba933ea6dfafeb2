"""A GeoStudio material, as a row of Materials."""

from xml.etree.ElementTree import Element

from slopecheck.importers.foreign_model import ForeignSoil, soil_of, unknown_strength
from slopecheck.importers.geostudio.gsz_elements import figure_of, others_in, values_of
from slopecheck.importers.imported import SheetRow
from slopecheck.importers.model_features import not_understood
from slopecheck.workbook.words import quoted

# fmt: off
# Our heading for each of a model's parameters. A material keeps the values of models that it no longer has.
_MODELS = {
    "MohrCoulomb": {"CohesionPrime": "Cohesion", "PhiPrime": "Friction angle"},
    "UndrainedPhiZero": {"Cohesion": "Undrained strength"},
    "SFnDepth": {"CTopOfLayer": "Undrained strength", "CRateOfIncrease": "Strength gradient"},
    "SFnDatum": {"CDatum": "Undrained strength", "CRateOfIncrease": "Strength gradient", "DatumElev": "Gradient datum"},
    "HoekBrown": {"UniaxialCompressiveStrength": "UCS", "GeologicalStrengthIndex": "GSI", "IntactRockParam": "mi",
                  "DisturbanceFactor": "Disturbance"},
    "Bedrock": {},
}
_WEIGHTS = ("UnitWeight", "DryWeight", "SlopeUseUnitWeightAboveWT")
_NOT_OF_SLOPES = (  # they belong to analyses of stress, flow or heat
    "ResidualWCPercent", "ResponseType", "Rf", "OCRatio", "ConsolLambda", "OCKappa", "InitVoidRatio",
    "YieldSurfaceShape", "LimitOfAnisotropy", "RateOfAnisotropyEvolution", "YoungsPrimeModulus",
    "EffectivePoissonsRatio", "SeepModel", "StressModel", "ThermalModel", "Hydraulic", "Thermal",
)
# fmt: on
_KNOWN = {"ID", "Name", "Color", "SlopeModel", "StressStrain", "IsHoekBrownDerivedCalc", *_WEIGHTS, *_NOT_OF_SLOPES}
_KNOWN |= {key for parameters in _MODELS.values() for key in parameters}


def read_material(element: Element, left_out: list[str]) -> ForeignSoil:
    values = values_of(element) | values_of(element.find("StressStrain"))
    name, model = values.get("Name", ""), values.get("SlopeModel", "not set")
    cells: SheetRow = {"Unit weight": figure_of(values, "UnitWeight") or None}
    if (above := values.get("SlopeUseUnitWeightAboveWT")) == "ConstantValue":
        cells = {"Unit weight": figure_of(values, "DryWeight") or None, "Saturated unit weight": cells["Unit weight"]}
    elif above or figure_of(values, "DryWeight"):
        left_out.append(
            f"{quoted(name)} may have a different unit weight above the water. Check its Unit weight on Materials."
        )
    strength: SheetRow = {heading: figure_of(values, key) for key, heading in _MODELS.get(model, {}).items()}
    if model == "Bedrock":
        return soil_of(name, cells | {"Impenetrable": "yes"})
    if model == "HoekBrown":
        is_derived = values.get("IsHoekBrownDerivedCalc") == "true" and strength["GSI"] and strength["mi"]
        strength = strength | {"Strength model": "hoek-brown"} if is_derived else {}
    if not strength:
        return soil_of(name, cells | unknown_strength(name, f"of the model {quoted(model)}", left_out))
    left_out += not_understood(f"The material {quoted(name)}", others_in(values, _KNOWN))
    return soil_of(name, cells | strength)
