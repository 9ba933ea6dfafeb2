"""xslope, on layers over a level base, from the starting surfaces that its own generators give."""

import math
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any

from xslope.fileio import load_slope_data, save_slope_data_to_xlsx
from xslope.search import generate_noncircular_surface, generate_starting_circles, run_lem_analysis

from benchmarks.timing import Timing, best_of, run_module
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.units import SI


def time_search(check: Check, scratch: Path) -> Timing:
    """Its searches are long, so the warm-up solves the starting surface alone."""
    model = load_slope_data(str(_workbook(check, scratch)))
    (search,) = check.case.searches
    options = {"surface": search, "num_slices": check.slices, "rapid": check.is_staged, "announce": False}

    def factor(analysis: str) -> float:
        return run_lem_analysis(model, check.case.governing, analysis, **options)["results"]["FS"]

    with redirect_stdout(StringIO()):
        return best_of(lambda: factor("auto_search"), warm_up=lambda: factor("single_surface"))


def time_report(check: Check, scratch: Path) -> Timing:
    workbook = _workbook(check, scratch)
    return best_of(lambda: float(run_module("benchmarks.peers.xslope_report", workbook)))


def _workbook(check: Check, folder: Path) -> Path:
    """The generators need a model that has been loaded, so the workbook is written twice."""
    path = folder / "xslope.xlsx"
    with redirect_stdout(StringIO()):
        model = load_slope_data(save_slope_data_to_xlsx(_model(check), str(path)))
        if "noncircular" in check.case.searches:
            model["non_circ"] = generate_noncircular_surface(model)
        else:
            # No minimum here is a skin slide, and a circle that skims the face takes it ten times as long to solve.
            model["circles"] = generate_starting_circles(model, skim=False)
        save_slope_data_to_xlsx(model, str(path))
    return path


def _model(check: Check) -> dict[str, Any]:
    section, names = check.section, [material.name for material in check.materials]
    tops = [(section.material, section.ground), *((stratum.material, stratum.points) for stratum in section.strata)]
    (base,) = {y for _, y in section.base}
    return {
        "unit_system": "si" if check.units == SI else "imperial",
        "gamma_water": check.water_weight,
        "tcrack_depth": 0.0,
        "tcrack_water": 0.0,
        "k_seismic": 0.0,
        "water_loads": "auto",
        "num_slices": check.slices,
        "materials": [_material(material, wet=check.water is not None) for material in check.materials],
        "profile_lines": [{"mat_id": names.index(name), "coords": list(points)} for name, points in tops],
        "max_depth": base,
        "piezo_line": list(check.water.points) if check.water else [],
        "piezo_line2": list(check.water_after.points) if check.water_after else [],
    }


def _material(soil: Material, *, wet: bool) -> dict[str, Any]:
    strength = {"option": "mc", "c": soil.cohesion, "phi": soil.friction_angle}
    if soil.has_r_envelope:
        # It takes the envelope of shear on the failure plane against consolidation stress, for Kc = 1.
        phi, phi_r = math.radians(soil.friction_angle), math.radians(soil.r_friction_angle)
        scale = math.cos(phi) / (1 - math.sin(phi_r))
        strength["d"] = soil.r_cohesion * math.cos(phi_r) * scale
        strength["psi"] = math.degrees(math.atan(math.sin(phi_r) * scale))
    return {"name": soil.name, "gamma": soil.unit_weight, "u": "piezo" if wet else "none", **strength}
