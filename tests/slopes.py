"""Small slopes for tests, entered through a real workbook."""

import slopecheck
from slopecheck.model.checks import checks_of
from tests.books import project_from
from tools.examples.rows import GEOMETRY, WATER, line, table

GROUND = ((-40, 0), (0, 0), (20, 10), (60, 10))
CIRCLE = (8, 20, 23)
SOIL = {"Material": "Soil", "Unit weight": 20, "Cohesion": 10, "Friction angle": 30}
CLAY = {"Material": "Clay", "Unit weight": 18, "Undrained strength": 45}


def sheets_of(
    case=None, materials=(SOIL,), ground=GROUND, base=-20, strata=(), waters=None, surface=CIRCLE, project=None, **more
):
    """One section and one case. `surface` is a circle, a list of points, or a search; `more` is further sheets."""
    left, right = ground[0][0], ground[-1][0]

    def spanning(level):
        return ((left, level), (right, level)) if isinstance(level, int | float) else level

    geometry = [GEOMETRY, *line(("A", "Ground", "ground", materials[0]["Material"]), *ground)]
    for number, (kind, material, points) in enumerate(strata):
        geometry += line(("A", f"Line {number}", kind, material), *spanning(points))
    if base is not None:
        geometry += line(("A", "Base", "base", None), *spanning(base))
    given = not (surface is None or isinstance(surface, str))
    usual = {"Case": "Case", "Required": 1.3, "Face": "left", "Methods": "bishop", "Governing method": "spencer"}
    sheets = {
        "Project": [("Item", "Value"), *({"Units": "SI"} | (project or {})).items()],
        "Materials": table(*materials),
        "Geometry": geometry,
        "Cases": table(usual | {"Surface": "Given" if given else surface} | (case or {})),
    }
    if waters:
        sheets["Water"] = [WATER]
        for name, (kind, points) in waters.items():
            sheets["Water"] += line(("A", name, kind), *points)
    if given and isinstance(surface[0], tuple):
        sheets["Surfaces"] = [("Section", "Surface", "x", "y"), *line(("A", "Given"), *surface)]
    elif given:
        sheets["Surfaces"] = [("Section", "Surface", "xc", "yc", "R"), ("A", "Given", *surface)]
    return sheets | {name.replace("_", " "): table(*records) for name, records in more.items()}


def analysed(*args, **kwargs):
    return slopecheck.analyse(project_from(sheets_of(*args, **kwargs)))


def checked(*args, **kwargs):
    """The result of the one check, which must pass its audit."""
    (result,) = analysed(*args, **kwargs).checks
    assert "audit" not in codes(result), result.warnings
    return result


def factor(*args, method="bishop", **kwargs):
    return checked(*args, **kwargs).methods[method].factor


def check_of(*args, **kwargs):
    (check,) = checks_of(project_from(sheets_of(*args, **kwargs)))
    return check


def codes(result):
    return {warning.code for warning in result.warnings}


def load(**cells):
    return {"Section": "A", "Load": "Load", "Type": "surcharge"} | cells
