"""What GeoStudio stores when it solves: the critical surface, and the pore pressures that it took from seepage."""

import re
import struct

import numpy as np
import shapely

from slopecheck.importers.foreign_model import ForeignAnalysis, StoredResult
from slopecheck.importers.imported import Unimportable
from slopecheck.importers.model_features import set_field
from slopecheck.importers.packed_file import ELEMENTS, PackedFile, finite
from slopecheck.importers.stored_case import circle_through
from slopecheck.model.lines import Array, as_points
from slopecheck.model.sections import Points

_ERROR_CODES = 900  # a factor above this says why a surface has none
_PLY_TYPES = {"double": "d", "float": "f", "int": "i", "uint": "I", "short": "h", "ushort": "H", "uchar": "B"}


def add_result(analysis: ForeignAnalysis, packed: PackedFile, method: str) -> str:
    """Adds the lowest stored result, of all steps in time. Returns its step's folder, or nothing."""
    trials, folder = [], _folder_pattern(analysis.name)
    steps = [name.rpartition("/")[0] for name in packed.names(folder + r"/\d+/slip_surface\.csv")]
    for step in steps:
        for row in _table(packed, f"{step}/slip_surface.csv"):
            if 0 < (factor := float(row.get("SlipFOS") or 0)) < _ERROR_CODES:
                trials.append((factor, step, row["SlipNum"]))
    if not trials:
        return ""
    factor, step, number = min(trials)
    if len(steps) > 1:
        analysis.left_out.append(
            f"The analysis has {len(steps)} time steps. Only step {int(step.rpartition('/')[2])} is imported, because "
            "it has the lowest stored factor. Check that no other step governs."
        )
    names = [name for stem in ("column", "slice") if (name := f"{step}/{stem}_{number}.csv") in packed]
    points = _base(_table(packed, names[0])) if names else ()
    # The stored centre is the axis of moments where one is set, so the circle is found from the slices.
    analysis.results.append(StoredResult(method, factor, method, analysis.method, points, circle_through(points)))
    return step


def _folder_pattern(name: str) -> str:
    """What Windows does not allow in a folder's name is written as & and a code. Three of the codes are known."""
    known, unknown = {"/": "&3", ":": "&4"}, dict.fromkeys('\\*?"<>|&', "&.?")
    parts = [(known | unknown).get(letter) or re.escape(letter) for letter in name]
    return "".join([*parts[:-1], r"(?:\.|&-)?"] if name.endswith(".") else parts)


def add_seepage(analysis: ForeignAnalysis, packed: PackedFile, step: str) -> bool:
    """Whether the analysis's own folder holds the pore pressures that it was solved with."""
    mesh, table = f"{step.rpartition('/')[0]}/Mesh.ply", f"{step}/node.csv"
    if mesh not in packed or table not in packed:
        return False
    nodes, rows = _nodes(packed.read(mesh)), _table(packed, table)
    pressures = {int(row["Node"]) - 1: finite(row["PoreWaterPressure"]) for row in rows if row.get("PoreWaterPressure")}
    if len(pressures) < 3 or min(pressures) < 0:
        return False
    nodes = nodes[list(pressures)]
    heads = np.c_[nodes, nodes[:, 1] + np.array(list(pressures.values())) / analysis.water_weight]
    is_on_ground = shapely.distance(shapely.LineString(analysis.ground), shapely.points(nodes)) < analysis.hair
    surface = heads[is_on_ground]
    set_field(analysis, heads, as_points(surface[np.argsort(surface[:, 0])][:, [0, 2]]))
    body = shapely.union_all([area.shape for area in analysis.areas])
    if (body - shapely.multipoints(nodes).convex_hull).area > 0.01 * body.area:
        analysis.left_out.append("The seepage does not cover the whole section. Check the pore pressures beyond it.")
    return True


def _table(packed: PackedFile, name: str) -> list[dict[str, str]]:
    """Its cells are numbers, and a row may end early."""
    text = packed.text(name)
    if text.count("\n") > ELEMENTS:
        raise Unimportable(f"has a table of more than {ELEMENTS:,} rows, which is the most that is read")
    headings, *rows = (line.split(",") for line in text.splitlines() if line)
    return [dict(zip(headings, row, strict=False)) for row in rows]


def _base(slices: list[dict[str, str]]) -> Points:
    bottom = "YBackBot" if slices and "YBackBotLeft" in slices[0] else "YBot"
    corners = ((row.get(f"X{side}"), row.get(bottom + side)) for row in slices for side in ("Left", "Right"))
    return tuple(sorted({(round(finite(x), 9), round(finite(y), 9)) for x, y in corners if x and y}))


def _nodes(ply: bytes) -> Array:
    """The x and y of each node of a binary PLY mesh."""
    header, body = re.split(rb"end_header\r?\n", ply, maxsplit=1)
    if b"format binary_little_endian" not in header:
        raise Unimportable("has a mesh in an unknown format")
    start = 0
    for element in header.decode("ascii").split("\nelement ")[1:]:
        (name, count), *properties = (line.split() for line in element.splitlines())
        layout = struct.Struct("<" + "".join(_PLY_TYPES[each[1]] for each in properties))
        end = start + int(count) * layout.size
        if name == "node":
            return np.array([(finite(x), finite(y)) for x, y, *_ in layout.iter_unpack(body[start:end])])
        start = end
    raise Unimportable("has a mesh with no nodes")
