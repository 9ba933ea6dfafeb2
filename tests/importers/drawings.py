"""DXF drawings for tests, and the projects that they become."""

from dataclasses import replace
from io import StringIO

import ezdxf
import shapely

from slopecheck.importers.dxf.drawing_import import import_drawing
from slopecheck.importers.filled_template import filled_template
from slopecheck.model.regions import regions
from slopecheck.workbook.reader import parse_project

GROUND = ((-30, 0), (0, 0), (20, 10), (50, 10))
SOILS = {
    "Fill": ((0, 0), (20, 10), (50, 10), (50, 0)),
    "Clay": ((-30, 0), (50, 0), (50, -4), (-30, -4)),
    "Sand": ((-30, -4), (50, -4), (50, -10), (-30, -10)),
}
AREAS = {"Fill": 400, "Clay": 320, "Sand": 480}
BLANKS = {
    "Materials": {"Unit weight": 19, "Cohesion": 10, "Friction angle": 30},
    "Loads": {"q1": 10},
    "Reinforcement": {"Capacity": 100, "Type": "nail"},
}


def drawing(soils=SOILS, version="R2010", units=6):
    document = ezdxf.new(version, units=units)
    for layer, points in soils.items():
        polyline(document.modelspace(), layer, points, close=True)
    return document


def polyline(space, layer, points, close=False, **attributes):
    return space.add_lwpolyline(points, "xyb", close=close, dxfattribs={"layer": layer, **attributes})


def content_of(document):
    file = StringIO()
    document.write(file)
    return document.encode(file.getvalue())


def imported(document, layers=(), without=(), units="m", exaggeration=1.0):
    content = document if isinstance(document, bytes) else content_of(document)
    return import_drawing(content, layers, without, units, exaggeration)


def project_of(found, *, fill=True):
    """Through a real workbook, with the blanks filled as an engineer would."""
    sheets = {
        name: [row | {k: row.get(k) or v for k, v in BLANKS.get(name, {}).items()} for row in rows]
        for name, rows in found.sheets.items()
    }
    return parse_project(filled_template(replace(found, sheets=sheets) if fill else found))


def section_of(found):
    return project_of(found).sections[0]


def shapes_of(section):
    painted = regions(section)
    names = {region.material for region in painted}
    return {name: shapely.union_all([each.polygon for each in painted if each.material == name]) for name in names}


def areas_of(found):
    return {name: shape.area for name, shape in shapes_of(section_of(found)).items()}


def left_out(found):
    """But for the one about the cases, which every drawing has."""
    return " ".join(each.what for each in found.left_out if "no design cases" not in each.what)
