"""A GeoStudio file: each SLOPE/W analysis, with its regions and its water."""

import math
from collections import Counter
from xml.etree.ElementTree import Element

import shapely

from slopecheck.importers.foreign_model import (
    ANALYSES,
    ForeignAnalysis,
    ForeignArea,
    ForeignModel,
    ForeignSoil,
    WaterLine,
    shape_of,
)
from slopecheck.importers.geostudio.gsz_elements import (
    by_key,
    figure_of,
    line_of,
    numbered_points,
    others_in,
    values_of,
)
from slopecheck.importers.geostudio.gsz_loads import add_actions
from slopecheck.importers.geostudio.gsz_materials import read_material
from slopecheck.importers.geostudio.gsz_results import add_result, add_seepage
from slopecheck.importers.imported import Unimportable
from slopecheck.importers.model_features import lost_water, not_understood, rightwards, set_water_lines
from slopecheck.importers.packed_file import PackedFile
from slopecheck.model.sections import Face, Point
from slopecheck.model.units import SI, US
from slopecheck.workbook import limits
from slopecheck.workbook.words import quoted

# fmt: off
_METHODS = {
    "Spencer": "spencer", "Morgenstern-Price": "morgenstern-price", "GLE": "morgenstern-price", "Bishop": "bishop",
    "Janbu": "janbu", "Ordinary": "ordinary", "Lowe-Karafiath": "lowe-karafiath",
}
# What is carried over, or only steers the search, the iteration, the display or another kind of analysis.
_OF_FILE = {
    "Version", "AppVersion", "FileInfo", "Analyses", "BCs", "Contexts", "Coordinates", "Functions", "Geometries",
    "LayoutSketchItems", "Materials", "PageLayout", "Reinforcements", "StabilityItems", "View", "WaterItems",
}
_OF_ANALYSIS = {
    "ID", "Name", "Kind", "Description", "Method", "ParentID", "GeometryId", "ToSolve", "ExcludeInitDeformation",
    "TimeIncrements", "IterationControls", "ConvergenceCriteria", "UnderRelaxationCriteria", "ComputedPhysics",
    "AnalysisID", "GeometryUsesMaterials", "IsDefined", "InitialInputInfo", "ResultInputInfo", "UnitWaterWeight",
    "WaterBulkMod", "DataPoints", "SlipSurface", "LambdaSettings", "Convergence", "Seismic", "PiezometricSurfaces",
    "MaterialUsesPiezs", "TensionCrack", "Surcharges", "LineLoadPoints", "ReinforcementLines",
}
# fmt: on
_OF_WATER_LINE = ("ID", "Name", "DataPoints", "CapSuction", "MaxSuction")
_UNITS = {"Metric": SI, "Imperial": US}


def read_gsz(content: bytes) -> ForeignModel:
    packed = PackedFile(content)
    roots = [root for root in map(packed.xml, packed.names(r"[^/]*\.xml")) if root.tag == "GSIData"]
    if len(roots) != 1:
        raise Unimportable("is not a GeoStudio model: it must hold one GSIData file at its top")
    root = roots[0]
    program = f"GeoStudio {root.get('AppVersion', root.get('Version', ''))[:16]}"
    if root.find("Geometries/Geometry") is None:
        raise Unimportable(
            f"has no geometry that can be read. If {program} is older than 2021, save the file in a later version"
        )
    kinds = {element: element.findtext("Kind", "") for element in root.iterfind("Analyses/Analysis")}
    slopes = sorted((each for each, kind in kinds.items() if kind == "SLOPE/W"), key=_name)
    if not 0 < len(slopes) <= ANALYSES:
        raise Unimportable(f"has more than {ANALYSES} analyses" if slopes else "has no SLOPE/W analysis")
    left_out = not_understood("The file", others_in(values_of(root), _OF_FILE))
    left_out += [
        f"The analysis {quoted(_name(each))} is of the kind {kind}, and is not imported. Check it in another program."
        for each, kind in kinds.items()
        if "SLOPE" in kind.upper() and each not in slopes
    ]
    analyses = []
    for element in slopes:
        if analysis := _analysis(packed, root, element):
            analyses.append(analysis)
        else:
            left_out.append(f"The analysis {quoted(_name(element))} gives no region a material, so it has no case.")
    if not analyses:
        raise Unimportable("has no SLOPE/W analysis whose regions have materials")
    return ForeignModel(program, values_of(root.find("FileInfo")).get("Title", ""), analyses, tuple(left_out))


def _name(analysis: Element) -> str:
    return analysis.findtext("Name", "")


def _analysis(packed: PackedFile, root: Element, element: Element) -> ForeignAnalysis | None:
    own, left_out = values_of(element), list[str]()
    context, water, stability = (
        by_key(root, path, "AnalysisID").get(own["ID"], Element(""))
        for path in ("Contexts/Context", "WaterItems/WaterItem", "StabilityItems/StabilityItem")
    )
    water, stability = (next(item.iterfind("Entry"), item) for item in (water, stability))
    areas, soils = _regions(root, int(own.get("GeometryId", 1)), context, left_out)
    if not areas:
        return None
    system = values_of(root.find("Coordinates/EngCoords")).get("UnitSystem")
    if system not in _UNITS:
        raise Unimportable("does not say whether its units are Metric or Imperial")
    units = _UNITS[system]
    weight = figure_of(values_of(water), "UnitWaterWeight", units.water_weight)
    if abs(weight / units.water_weight - 1) > 0.1:
        left_out.append(
            f"The unit weight of water is {weight:g}, which is unusual in {system} units. "
            "Check the units of every number."
        )
    analysis = ForeignAnalysis(_name(element), units, weight, areas, left_out=left_out)
    analysis.face, analysis.method = _face(stability), _METHODS.get(own.get("Method", ""))
    for part in (element, context, water, stability):
        left_out += not_understood("The analysis", others_in(values_of(part), _OF_ANALYSIS))
    lambdas = others_in(values_of(stability.find("LambdaSettings")), ("LambdaValues", "LambdaSearchMethod"))
    left_out += not_understood("The method", lambdas)
    add_actions(analysis, stability, by_key(root, "Reinforcements/Reinforcement"))
    step = add_result(analysis, packed, own.get("Method", "its method"))
    source = water.findtext("ResultInputInfo/Option") or "None"
    is_carried = source == "None" or (source.startswith("Piezo") and _add_lines(analysis, stability, soils))
    if not (is_carried or (source in ("Parent", "Other") and add_seepage(analysis, packed, step))):
        left_out.append(
            f"The pore pressures come from {quoted(source)}, and are not imported. The factor is too high without "
            "them. Give the cases their Water or ru. For seepage, solve the model and import it again."
        )
    elif source not in ("None", "Parent", "Other", "PiezoSurface"):
        left_out.append(
            f"The water is {quoted(source)}. Only its lines are imported, so the factor may be too high. Add any "
            "ru or B-bar on Materials."
        )
    return analysis


def _face(stability: Element) -> Face:
    return "left" if stability.findtext("SlipSurface/DirectionOfSlip") == "RightToLeft" else "right"


def _regions(
    root: Element, number: int, context: Element, left_out: list[str]
) -> tuple[list[ForeignArea], dict[str, ForeignSoil]]:
    """The areas, and their soils by id. A region with no material is no part of the analysis."""
    geometry = dict(enumerate(root.iterfind("Geometries/Geometry"), start=1))[number]
    points, regions = numbered_points(geometry, "Points/Point", "ID"), by_key(geometry, "Regions/Region")
    if len(regions) > limits.LINES:
        raise Unimportable(f"has more than {limits.LINES} regions in one geometry")
    left_out += not_understood("The geometry", others_in(values_of(geometry.find("Settings")), ("CentralAngle",)))
    for key, region in regions.items():
        left_out += not_understood(f"Region {key}", others_in(values_of(region), ("ID", "PointIDs", "Mesh")))
    materials, soils, areas = by_key(root, "Materials/Material"), dict[str, ForeignSoil](), dict[str, ForeignArea]()
    for use in context.iterfind("GeometryUsesMaterials/GeometryUsesMaterial"):
        (kind, _, place), material = use.attrib["ID"].partition("-"), use.get("Entry", "0")
        if material == "0":
            continue
        if kind != "Regions":
            left_out.append(
                f"A material is given to {quoted(use.attrib['ID'])}, which is not a region, and is not imported. "
                "If it is a weak interface, the factor is too high. Add it as a thin zone on Geometry."
            )
            continue
        if material not in soils:
            soils[material] = read_material(materials[material], left_out)
        areas[place] = ForeignArea(soils[material], _shape(regions[place], points))
    for place, area in areas.items():
        voids = (
            _shape(each, points) for key, each in regions.items() if key not in areas and each.findtext("PointIDs")
        )
        inner = shapely.union_all([void for void in voids if area.shape.covers(void)])
        areas[place] = ForeignArea(area.soil, area.shape if inner.is_empty else area.shape - inner)
    return list(areas.values()), soils


def _shape(region: Element, points: dict[str, Point]) -> shapely.Geometry:
    corners = tuple(points[each.strip()] for each in region.findtext("PointIDs", "").split(","))
    if len(corners) == 2:  # a circle, by its centre and a point on it
        return shapely.Point(corners[0]).buffer(math.dist(*corners), quad_segs=18)
    return shape_of(corners)


def _add_lines(analysis: ForeignAnalysis, stability: Element, soils: dict[str, ForeignSoil]) -> bool:
    """Whether any soil has a line."""
    points, lines = numbered_points(stability, "DataPoints/DataPoint", "Number"), {}
    for key, element in by_key(stability, "PiezometricSurfaces/PiezometricSurface").items():
        analysis.left_out += not_understood(f"Piezometric line {key}", others_in(values_of(element), _OF_WATER_LINE))
        if line := rightwards(line_of(element, points)):
            lines[key] = WaterLine(f"Piezometric line {key}", line)
    uses = {each.get("ID"): each.get("UsesID", "") for each in stability.iterfind("MaterialUsesPiezs/MaterialUsesPiez")}
    own = {soil: lines.get(uses.get(key, "")) for key, soil in soils.items()}
    analysis.left_out += [
        lost_water(f"The material {quoted(soil.name)}")
        for key, soil in soils.items()
        if uses.get(key, "") not in ("", "0", *lines)
    ]
    if any(own[soil] != lines.get(uses.get(key, "")) for key, soil in soils.items()):
        analysis.left_out.append(
            "Two materials differ only in their water, and were joined into one material. Check Overrides."
        )
    for main, _ in Counter(filter(None, own.values())).most_common(1):
        set_water_lines(analysis, main, own)
    return any(own.values())
