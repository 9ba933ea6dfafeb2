"""A D-Stability file: the last stage of each scenario, with the results of its calculations."""

from collections.abc import Iterator

import numpy as np

from slopecheck.importers.dstability.stix_loads import add_stage_loads, add_stage_water, question_history
from slopecheck.importers.dstability.stix_soils import soil_areas
from slopecheck.importers.dstability.stix_stage import Json, StixStage, corners_of, place_of, unknown_keys
from slopecheck.importers.dstability.stix_state import pop_at
from slopecheck.importers.foreign_model import ANALYSES, ForeignAnalysis, ForeignModel, StoredResult
from slopecheck.importers.imported import Unimportable
from slopecheck.importers.model_features import lost_water, not_understood, rightwards
from slopecheck.importers.packed_file import PackedFile, finite
from slopecheck.model.units import SI
from slopecheck.workbook.words import quoted

_METHODS = {"Bishop": "bishop", "BishopBruteForce": "bishop", "Spencer": "spencer", "SpencerGenetic": "spencer"}
_AGREEMENT = 2.0  # kPa, on average over the slices
# The keys of each part of a stage that are read, or are reported where they are met.
_PARTS = {
    "Geometry": ("Layers",),
    "SoilLayers": ("SoilLayers",),
    "Decorations": ("Excavations", "Elevations"),  # an elevation is among the layers already
    "Waternet": ("UnitWeightWater", "PhreaticLineId", "HeadLines", "ReferenceLines"),
    "State": ("StatePoints", "StateLines"),
    "Loads": ("LayerLoads", "UniformLoads", "LineLoads", "Trees", "Earthquake"),
    "Reinforcements": ("ForbiddenLines", "Geotextiles", "Nails"),
}
_OF_STAGE = (
    *(f"{part}Id" for part in (*_PARTS, "WaternetCreatorSettings", "WaterMesh", "StateCorrelations")),
    *("CalculationSettingsId", "ResultId", "WaterDefinitionType"),
)


def read_stix(content: bytes) -> ForeignModel:
    packed = PackedFile(content)
    if "soils.json" not in packed:
        raise Unimportable("is not a D-Stability model: it has no soils.json")
    files = {name: packed.json(name) for name in packed.names(r".+/.+\.json")}
    parts = {part["Id"]: part for part in files.values() if "Id" in part}
    soils = {soil["Id"]: soil for soil in packed.json("soils.json")["Soils"]}
    scenarios = _scenarios(files)
    if sum(len(scenario["Stages"]) for scenario in scenarios) > ANALYSES:
        raise Unimportable(f"has more than {ANALYSES} stages")
    analyses, left_out = [], []
    for scenario in scenarios:
        stages = [StixStage(own, parts, soils) for own in (*scenario.get("Earlier", ()), *scenario["Stages"])]
        name = str(scenario.get("Label") or "Scenario")
        if stages and stages[-1].layers:
            analyses.append(_analysis(name, stages, scenario["Calculations"]))
        else:
            left_out.append(f"The scenario {quoted(name)} has no layers, so it has no case.")
    if not analyses:
        raise Unimportable("has no scenario with any layers")
    about = packed.json("projectinfo.json") if "projectinfo.json" in packed else {}
    program = str(about.get("ApplicationModified") or "D-Stability").partition("+")[0][:40]
    title = " ".join(str(about[key]) for key in ("Project", "CrossSection") if about.get(key))
    return ForeignModel(program, title, analyses, tuple(left_out))


def _scenarios(files: dict[str, Json]) -> list[Json]:
    """The older layout has only stages. Each has its own calculation, and follows those before it."""

    def in_folder(folder: str) -> list[Json]:
        return [files[name] for name in sorted(files, key=lambda name: (len(name), name)) if name.startswith(folder)]

    stages = in_folder("stages/")
    return in_folder("scenarios/") or [
        {"Label": stage.get("Label"), "Earlier": stages[:place], "Stages": [stage], "Calculations": [stage]}
        for place, stage in enumerate(stages)
    ]


def _analysis(name: str, stages: list[StixStage], calculations: list[Json]) -> ForeignAnalysis:
    stage, left_out = stages[-1], list[str]()
    analysis = ForeignAnalysis(name, SI, stage.water_weight, list(soil_areas(stages, left_out)), left_out=left_out)
    add_stage_water(analysis, stage)
    add_stage_loads(analysis, stage)
    question_history(analysis, stages)
    left_out += _dangling(stage)
    unknown = [key for part, known in _PARTS.items() for key in unknown_keys(stage.part(part), known)]
    left_out += not_understood("The stage", (*unknown_keys(stage.own, _OF_STAGE), *unknown))
    for calculation in calculations:
        settings = stage.parts[calculation["CalculationSettingsId"]]
        analysis.method = analysis.method or _METHODS.get(settings["AnalysisType"])
        if (kind := settings.get("CalculationType", "Deterministic")) != "Deterministic":
            left_out.append(
                f"A calculation is of the type {quoted(str(kind))}. Its design values, distributions and model factor "
                "are not imported. Materials has the deterministic values, so the factor may be too high."
            )
        stored = stage.parts.get(calculation.get("ResultId") or "", {})
        if result := _result(stored, settings):
            analysis.results.append(result)
            left_out += _disagreement(stored, stages)
    return analysis


def _dangling(stage: StixStage) -> Iterator[str]:
    """What a stage refers to but does not hold, as in a file that a script has written."""
    if stage.mesh is None:
        net = stage.part("Waternet")
        cited = [line[f"{side}HeadLineId"] for line in net["ReferenceLines"] for side in ("Top", "Bottom")]
        if any(key and key not in stage.head_lines for key in (net["PhreaticLineId"], *cited)):
            yield lost_water("Part of the section")
    layers = {layer["Id"] for layer in stage.part("Geometry")["Layers"]}
    if any(each.get("AddedLayerId") not in layers for each in stage.part("Decorations").get("Elevations") or ()):
        yield "An elevation (added soil) is not one of the layers, so it is not imported. Add it as a zone on Geometry."


def _disagreement(result: Json, stages: list[StixStage]) -> list[str]:
    """The stored slices show whether the stresses were understood, and whether the result is of this model."""
    differences = []
    for each in (each for each in (result.get("Slices") or ())[:1000] if each.get("LoadStress") == 0):
        x, z = np.mean([place_of(each["BottomLeft"]), place_of(each["BottomRight"])], axis=0)
        difference = abs(stages[-1].effective_stress(x, np.array([z]))[0] - finite(each["EffectiveStress"]))
        if each.get("Pop") not in (None, "NaN"):
            difference = max(difference, abs(pop_at(stages, x, np.array([z]))[0] - finite(each["Pop"])))
        differences.append(difference)
    if not differences or np.mean(differences) < _AGREEMENT:
        return []
    return [
        "The stresses in the slices of a stored result differ from the stresses that slopecheck finds. The result "
        "may be older than the model, or the import may be wrong. "
        "Solve the model again in D-Stability, and compare the factors."
    ]


def _result(result: Json, settings: Json) -> StoredResult | None:
    if result.get("FactorOfSafety") in (None, "NaN") or (factor := finite(result["FactorOfSafety"])) <= 0:
        return None
    kind, circle = str(settings["AnalysisType"]), result.get("Circle")
    name = next((name for name in ("Bishop", "Spencer", "UpliftVan") if kind.startswith(name)), kind)
    name += " with design values" * (settings.get("CalculationType") == "Design")
    points = rightwards(corners_of(result.get("SlipPlane") or result.get("Points") or []))
    circle = (*place_of(circle["Center"]), finite(circle["Radius"])) if circle else None
    return StoredResult(name, factor, name, _METHODS.get(kind), points, circle)
