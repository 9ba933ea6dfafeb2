"""What acts on a SLOPE/W analysis: loads, an earthquake, a crack and reinforcement."""

import math
from xml.etree.ElementTree import Element

from slopecheck.importers.foreign_model import ForeignAnalysis
from slopecheck.importers.geostudio.gsz_elements import (
    by_key,
    figure_of,
    line_of,
    numbered_points,
    others_in,
    values_of,
)
from slopecheck.importers.imported import SheetRow
from slopecheck.importers.model_features import (
    add_line_load,
    add_member,
    add_surcharge,
    not_understood,
    rightwards,
    set_crack,
    set_earthquake,
)
from slopecheck.model.lines import gaps
from slopecheck.model.sections import Point
from slopecheck.workbook.words import quoted

# fmt: off
_OF_MEMBER = (
    "ID", "Name", "Color", "Type", "Spacing", "BondLength", "BondDiameter", "PulloutResistance", "TensileCapacity",
    "Tensile", "PlateCapacity", "PulloutReductionFactor", "ReinforcementForceReductionFactor", "ShearReductionFactor",
    "FofSDependent", "ForceDistribution",
)
# fmt: on
_OF_CRACK = ("TensionOption", "DataPoints", "PctFilledWithWater", "UnitWaterWeight", "Angle")
_MEMBERS = {"Anchor": "anchor", "Nail": "nail", "Geosynthetic": "geosynthetic"}


def add_actions(analysis: ForeignAnalysis, stability: Element, products: dict[str, Element]) -> None:
    points = numbered_points(stability, "DataPoints/DataPoint", "Number")
    seismic = values_of(stability.find("Seismic"))
    set_earthquake(analysis, figure_of(seismic, "Horizontal"), figure_of(seismic, "Vertical"))
    analysis.left_out += not_understood("The earthquake", others_in(seismic, ("Horizontal", "Vertical")))
    for key, element in by_key(stability, "Surcharges/*").items():
        _add_surcharge(analysis, f"Surcharge {key}", element, points)
    for key, element in by_key(stability, "LineLoadPoints/*").items():
        _add_line_load(analysis, f"Line load {key}", element, points[key])
    for element in stability.iterfind("TensionCrack"):
        _add_crack(analysis, element, points)
    for line in map(values_of, stability.iterfind("ReinforcementLines/*")):
        known = ("ID", "Reinforcement", "Point1Id", "Point2Id", "OnGroundSurface")
        analysis.left_out += not_understood("A line of reinforcement", others_in(line, known))
        product = values_of(products[line["Reinforcement"]])
        if cells := _member(product, analysis.left_out):
            add_member(analysis, product.get("Name", ""), (points[line["Point1Id"]], points[line["Point2Id"]]), cells)


def _add_surcharge(analysis: ForeignAnalysis, name: str, element: Element, points: dict[str, Point]) -> None:
    """It is a body between its line and the ground. What the file calls Pressure is that body's unit weight."""
    values, line = values_of(element), rightwards(line_of(element, points))
    analysis.left_out += not_understood(name, others_in(values, ("ID", "Name", "DataPoints", "Pressure")))
    weight, count = figure_of(values, "Pressure"), len(analysis.loads)
    if len(line) > 1 and weight:
        x, start, end = (each.tolist() for each in gaps(line, analysis.ground))
        for x1, x2, h1, h2 in zip(x, x[1:], start, end, strict=False):
            add_surcharge(analysis, name, (x1, weight * max(h1, 0)), (x2, weight * max(h2, 0)))
        if len(analysis.loads) == count:
            analysis.left_out.append(f"{name} is not above the ground, so it has no weight. Add it on Loads.")


def _add_line_load(analysis: ForeignAnalysis, name: str, element: Element, at: Point) -> None:
    values, direction = values_of(element.find("LineLoad")), values_of(element.find("LineLoad/Direction"))
    analysis.left_out += not_understood(
        name, others_in(values_of(element) | values, ("ID", "LineLoad", "Value", "Direction"))
    )
    angle = (90 - figure_of(direction, "Plunge")) * (
        1 if math.cos(math.radians(figure_of(direction, "Trend"))) > 0 else -1
    )
    add_line_load(analysis, name, at, figure_of(values, "Value"), angle)
    if angle:
        analysis.left_out.append(
            f"{name} is not vertical, and the import of inclined loads is not tested. Check its Angle on Loads."
        )


def _add_crack(analysis: ForeignAnalysis, element: Element, points: dict[str, Point]) -> None:
    """A crack that is switched off keeps its line."""
    values = values_of(element)
    analysis.left_out += not_understood("The tension crack", others_in(values, _OF_CRACK))
    option, filling = values.get("TensionOption", "None"), figure_of(values, "PctFilledWithWater")
    if option == "Surface" and len(line := rightwards(line_of(element, points))) > 1 and 0 <= filling <= 1:
        set_crack(analysis, line, filling)
        if filling and figure_of(values, "UnitWaterWeight") > 1.01 * analysis.water_weight:
            analysis.left_out.append(
                "The fluid in the tension crack is heavier than water. "
                "slopecheck uses water, so the factor is too high."
            )
    elif option != "None":
        analysis.left_out.append(
            f"The tension crack is given by {quoted(option)}, and is not imported. The factor may be too high "
            "without it. Give Crack depth and Crack water on Cases."
        )


def _member(product: dict[str, str], left_out: list[str]) -> SheetRow:
    name, kind = f"The reinforcement {quoted(product.get('Name', ''))}", _MEMBERS.get(product.get("Type", "Anchor"))
    tendon = figure_of(product, "TensileCapacity") or figure_of(product, "Tensile")
    grip = 1.0 if kind == "geosynthetic" else math.pi * figure_of(product, "BondDiameter")
    bond = figure_of(product, "PulloutResistance") * grip / figure_of(product, "PulloutReductionFactor", 1)
    if not (kind and tendon and bond) or (kind == "anchor" and not figure_of(product, "BondLength")):
        given = ", ".join(others_in(product, ("ID", "Name", "Color")))
        left_out.append(f"{name} ({given}) is not imported, which lowers the factor. Add it on Reinforcement.")
        return {}
    left_out += not_understood(name, others_in(product, _OF_MEMBER))
    if product.get("ForceDistribution") != "Concentrated":
        left_out.append(
            f"{name} spreads its force over the slices that it crosses. "
            "In slopecheck the force acts where it crosses the surface, which can raise or lower the factor."
        )
    reduction = figure_of(product, "ReinforcementForceReductionFactor", 1)
    cells: SheetRow = {
        "Type": kind,
        "Capacity": tendon / reduction,
        "Bond": bond,
        "Spacing": None if kind == "geosynthetic" else figure_of(product, "Spacing", 1),
        "Direction": "axial",
        "Application": "passive" if product.get("FofSDependent") == "true" else "active",
    }
    if kind == "anchor":  # ours is bonded all along, so its capacity stops the free length from counting
        steel = min(tendon, figure_of(product, "PlateCapacity") or tendon)
        return cells | {"Capacity": min(steel / reduction, bond * figure_of(product, "BondLength"))}
    left_out.append(
        f"{name} is of a type whose import is not tested. Check its Bond and Head capacity on Reinforcement."
    )
    return cells | {"Head capacity": figure_of(product, "PlateCapacity") / reduction}
