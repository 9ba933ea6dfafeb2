"""A Slide2 model: its settings, soils, water and loads."""

import math
import re
from collections import defaultdict

import shapely

from slopecheck.importers.foreign_model import (
    ForeignAnalysis,
    ForeignArea,
    ForeignModel,
    ForeignSoil,
    WaterLine,
    shape_of,
    soil_of,
    unknown_strength,
)
from slopecheck.importers.imported import SheetRow, Unimportable
from slopecheck.importers.model_features import (
    add_line_load,
    add_surcharge,
    no_water,
    not_understood,
    set_crack,
    set_earthquake,
    set_water_lines,
)
from slopecheck.importers.packed_file import PackedFile, finite
from slopecheck.importers.slide2.slide_results import governing_method, stored_results
from slopecheck.importers.slide2.slide_support import add_support
from slopecheck.importers.slide2.slide_text import Pairs, SlideText, point_of, switched_on
from slopecheck.model.sections import Face
from slopecheck.model.units import SI, US
from slopecheck.workbook.words import decoded, quoted

# fmt: off
# Settings that are carried over, or that only steer the search, the iteration or the display.
_SETTINGS = {
    "version", "methods", "units", "seismic", "seismicv", "water", "direction", "gammaw", "with_ru", "tolerance",
    "maxiter", "malpha", "tensile percentage", "min_lambda", "max_lambda", "check_min_lambda", "check_max_lambda",
    "discard_below_fs_val", "discard_above_fs_val", "init_trial_fs", "max_change_fs", "min_fs_iter",
    "check_min_fs_iter", "check_max_change_fs", "min_slice_weight", "min_slice_width", "max_base_angle", "steffensen",
    "mode", "search", "circularsearch", "datamode", "nummaterials", "numanchors", "random_type", "random_method",
    "singlesource", "time_units", "permeability_units_imperial", "permeability_units_metric",
}
# Likewise blocks. Some only define what a setting or a material may switch on, which is then reported there.
_BLOCKS = {
    "model description", "material types", "material properties", "vertices", "cells", "water table", "piezos",
    "forces", "dist load group", "anchors", "anchor types", "tension crack", "tension crack properties", "slope",
    "exterior", "geometry info", "side force function", "design standard array", "probability settings",
    "strength functions", "start discrete strength fns", "end discrete strength fns", "user defined support",
    "modified snowden strength functions", "user defined water method", "user defined bc", "material gen. hoek-brown",
    "back analysis of support", "noncircular analysis", "circular analysis", "search focus", "slope limits", "grids",
    "centers", "surfaces", "optimize surfaces", "gwmesh setup", "gwmesh auto refine mesh", "disc regions",
    "new density regions", "fea analysis", "discharge sections start", "discharge sections end", "stats params loads",
    "material random vars", "materials mc correlation", "support random vars", "seismic random var",
    "water table stats", "drawdown line stats", "stats params tension crack", "stats params piezos",
}
# fmt: on
_SOIL_KEYS = ("type", "water", "wtable", "hutype", "c", "phi", "uw", "ctype", "dc")
_LOAD_KEYS = ("type", "x1", "y1", "x2", "y2", "angle", "load", "load2", "unique_id")
_FACES: dict[str, Face] = {"left to right": "right", "right to left": "left"}
_UNITS = {"metric": SI, "imperial": US}


def read_slim(content: bytes) -> ForeignModel:
    packed = PackedFile(content)
    if len(models := packed.names(r".*\.sli")) != 1:
        raise Unimportable("is not a Slide2 model: it must hold one .sli file")
    results = packed.names(re.escape(models[0][:-4]) + r"\.s01")
    return read_sli(packed.read(models[0]), packed.read(results[0]) if results else b"")


def read_sli(content: bytes, results: bytes) -> ForeignModel:
    text = SlideText(decoded(content))
    settings, left_out = text.settings, list[str]()
    if settings["units"] not in _UNITS:
        raise Unimportable(f"is in units that are not known: {quoted(settings['units'])}")
    cells = defaultdict[str, list[shapely.Geometry]](list)
    for row in text.rows("cells"):
        cells[row["material"]].append(shape_of(text.corners(row)))
    defined = text.defined("material types")
    labels = (line.rpartition(" red:")[0] for line in text.blocks["material properties"])
    names = dict(zip(defined, labels, strict=False))
    soils = {key: _soil(names.get(key, key).strip(), defined[key], left_out) for key in sorted(cells)}
    areas = [ForeignArea(soil, shapely.union_all(cells[key])) for key, soil in soils.items()]
    analysis = ForeignAnalysis("Model", _UNITS[settings["units"]], finite(settings["gammaw"]), areas, left_out=left_out)
    analysis.face, analysis.method = _FACES[settings["direction"]], governing_method(int(settings["methods"]))
    _add_water(analysis, text, [(soil, defined[key]) for key, soil in soils.items()])
    for number, row in enumerate(text.rows("forces"), start=1):
        _add_load(analysis, f"Load {number}", row)
    _add_crack(analysis, text)
    add_support(analysis, text)
    set_earthquake(analysis, finite(settings["seismic"]), finite(settings["seismicv"]))
    analysis.results = stored_results(decoded(results), text)
    blocks = (key for key, lines in text.blocks.items() if lines and key not in _BLOCKS and not key.endswith(" search"))
    left_out += not_understood("The model", (*switched_on(settings, _SETTINGS), *blocks))
    if not settings["version"].startswith("6."):
        left_out.append(
            "The import is tested only with files of Slide 6. Compare the workbook with the model, sheet by sheet."
        )
    return ForeignModel(f"Slide {settings['version'][:12]}", "", [analysis])


def _soil(name: str, row: Pairs, left_out: list[str]) -> ForeignSoil:
    cells: SheetRow = {"Unit weight": finite(row["uw"]) if "uw" in row else None}
    match row["type"], row.get("ctype", "0"):
        case "0", _:
            cells |= {"Cohesion": finite(row["c"]), "Friction angle": finite(row["phi"])}
        case "1", "0" | "1" as variation:
            gradient = finite(row["dc"]) if variation == "1" else None
            cells |= {"Undrained strength": finite(row["c"]), "Strength gradient": gradient or None}
            left_out.append(
                f"{quoted(name)} is read as undrained, but the import of this strength type is not tested. "
                "Check its strength."
            )
        case _:
            given = ", ".join(switched_on(row, ("water", "wtable", "hutype", "uw")))
            return soil_of(name, cells | unknown_strength(name, f"of another kind ({given})", left_out))
    left_out += not_understood(f"The material {quoted(name)}", switched_on(row, _SOIL_KEYS))
    return soil_of(name, cells)


def _add_water(analysis: ForeignAnalysis, text: SlideText, soils: list[tuple[ForeignSoil, Pairs]]) -> None:
    """`wtable` is 1 for the water table, and counts on through the piezometric lines. `water` is Hu."""
    if (source := text.settings["water"]) != "hu":
        analysis.left_out.append(
            f"The pore pressures come from {quoted(source)}, which is not imported. The factor is too high "
            "without them. Give the cases their Water or ru."
        )
    lines = dict(enumerate((("Water table", line) for line in text.polylines("water table")[:1]), start=1))
    lines |= {n + 1: (f"Piezometric line {n}", line) for n, line in enumerate(text.polylines("piezos"), start=1)}
    own: dict[ForeignSoil, WaterLine | None] = {}
    for soil, row in soils if source == "hu" else ():
        number, is_automatic = int(row.get("wtable", 0)), row.get("hutype") == "1"
        name, points = lines.get(number, ("", ()))
        hu = 1 if is_automatic else finite(row.get("water", 1))
        name += " (phreatic)" * is_automatic
        line = WaterLine(name, points, "phreatic" if is_automatic else "piezometric") if points and hu else None
        if own.setdefault(soil, line) != line or (line and (hu != 1 or row.get("hutype", "0") not in ("0", "1"))):
            analysis.left_out.append(
                f"{quoted(soil.name)} has Hu = {hu:g}, or shares its name with a material that has other water. "
                "In slopecheck it has the full head of one water line. Check its water."
            )
        if number > 1:
            analysis.left_out.append(
                f"{quoted(soil.name)} uses piezometric line {number - 1}. The import of such lines is not tested. "
                "Check its Water on Overrides."
            )
    if lines and source == "hu":
        used = {int(row.get("wtable", 0)) for _, row in soils}
        analysis.left_out += [
            f"{name} is not used by any material, so it is not imported. If it is needed, add it on Water."
            for number, (name, _) in lines.items()
            if number > 1 and number not in used
        ]
        table = WaterLine(*lines[1]) if 1 in lines else no_water(analysis)  # only the water table makes ponds
        main = next((line for line in own.values() if line and line.points == table.points), table)
        set_water_lines(analysis, main, own)


def _add_load(analysis: ForeignAnalysis, name: str, row: Pairs) -> None:
    analysis.left_out += not_understood(name, switched_on(row, _LOAD_KEYS))
    if row["type"] not in ("0", "1"):
        analysis.left_out.append(f"{name} is of an unknown type, so it is not imported. Add it on Loads.")
        return
    start, load = point_of(row, "x1", "y1"), finite(row["load"])
    angle = (finite(row["angle"]) - 90) % 360 - 180  # theirs is anticlockwise from +x
    if row["type"] == "1":
        add_line_load(analysis, name, start, load, angle)
        return
    end = point_of(row, "x2", "y2")
    run, middle = abs(end[0] - start[0]), ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if run < analysis.hair or max(analysis.from_ground(*each) for each in (start, middle, end)) > 10 * analysis.hair:
        analysis.left_out.append(
            f"{name}, of {load:g} from ({start[0]:g}, {start[1]:g}) to ({end[0]:g}, {end[1]:g}), is off the ground or "
            "on a vertical face, so it is not imported. Add its equivalent on Loads or Reinforcement."
        )
        return
    stretch = math.dist(start, end) / run  # theirs is for each unit of length along the ground
    add_surcharge(analysis, name, (start[0], load * stretch), (end[0], finite(row["load2"]) * stretch), angle)
    slope = math.degrees(math.atan((end[1] - start[1]) / (end[0] - start[0])))
    if stretch > 1.01 and abs(angle - slope) > 1:
        analysis.left_out.append(
            f"{name} acts on sloping ground, and is not normal to it. Its value is taken as a load per unit length "
            f"along the slope. So q1 and q2 on Loads are {stretch:.3f} times the values in the model. Check them."
        )


def _add_crack(analysis: ForeignAnalysis, text: SlideText) -> None:
    options = {key: value for row in text.rows("tension crack properties") for key, value in row.items()}
    lines = text.polylines("tension crack")
    for line in lines[:1]:
        set_crack(analysis, line, 0.0 if options.get("type") == "dry" else 1.0)
        analysis.left_out.append(
            f"The tension crack ({', '.join(switched_on(options, ()))}) is imported, but this part of the import is "
            "not tested. Check Crack depth and Crack water on Cases."
        )
    if not lines:
        analysis.left_out += not_understood("The tension crack", switched_on(options, ("type", "angle_value")))
