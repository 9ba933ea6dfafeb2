"""Joins loose lines, which come in any order and may miss one another by a hair."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import LineString, Polygon
from shapely.ops import substring

from slopecheck.importers.imported import Unimportable
from slopecheck.model.lines import Array, nearest
from slopecheck.model.regions import polygons

CROSSINGS = 5_000  # more are a mesh, or a hatch that has been exploded
CHOOSE = "Choose its layers with --layers or --without"


def chains(lines: Sequence[Array], gap: float) -> list[LineString]:
    """The lines joined end to end, wherever just two ends meet. A line that is drawn twice counts once."""
    merged = _merged(lines)
    return _merged(_ends_together([np.array(line.coords) for line in merged], gap))


def faces(lines: Sequence[LineString], gap: float) -> list[Polygon]:
    """The areas that the lines enclose. An end that nearly reaches another line is taken to reach it."""
    points = _ends_together([np.array(line.coords) for line in lines], gap)
    shapes = [LineString(each) for each in points]
    tree = shapely.STRtree(shapes)
    if sum(len(tree.query(shape, "intersects")) for shape in shapes) > 2 * CROSSINGS:
        raise Unimportable(f"has lines that meet in over {CROSSINGS:,} places. {CHOOSE}")
    added: dict[int, list[Array]] = {}
    for place, line in enumerate(points):
        for end in () if shapes[place].is_closed else (0, -1):
            point = shapely.Point(line[end])
            near = [other for other in tree.query(point, "dwithin", gap) if other != place]
            if not near:  # it may end on itself
                inner = substring(shapes[place], *((4 * gap, 1e18) if end == 0 else (0, -4 * gap)))
                near, target = [place] * bool(inner.length and inner.distance(point) <= gap), inner
            else:
                near.sort(key=lambda other: shapes[other].distance(point))
                target = shapes[near[0]]
            if near:
                line[end] = shapely.shortest_line(point, target).coords[1]
            for other in near:  # as a vertex of both, since a point is never exactly on a sloping line
                if shapes[other].distance(shapely.Point(line[end])) < 1e-3 * gap:
                    added.setdefault(other, []).append(line[end].copy())
    noded = shapely.union_all([LineString(_with(line, added.get(place, []))) for place, line in enumerate(points)])
    return polygons(shapely.polygonize(shapely.get_parts(noded)), gap**2)


def turns_back(line: LineString, gap: float) -> bool:
    """Whether the line goes both left and right."""
    run = np.diff(np.array(line.coords)[:, 0])
    return bool(min(run.clip(min=0).sum(), -run.clip(max=0).sum()) > 5 * gap)


def rightwards(line: LineString) -> Array:
    points = np.array(line.coords)
    return points if points[0, 0] <= points[-1, 0] else points[::-1]


def never_back(line: LineString) -> Array:
    """The line from left to right, with no fall in x, so that it can be read as a function of x."""
    x, y = rightwards(line).T
    return np.column_stack([np.maximum.accumulate(x), y])


def width_of(shape: shapely.Geometry) -> float:
    return float(shape.bounds[2] - shape.bounds[0])


def _merged(lines: Sequence[Array]) -> list[LineString]:
    sides = {
        tuple(sorted(map(tuple, line[at : at + 2].tolist()))): None for line in lines for at in range(len(line) - 1)
    }
    whole = shapely.MultiLineString([side for side in sides if side[0] != side[1]])
    return list(shapely.get_parts(shapely.line_merge(whole)))


def _ends_together(lines: list[Array], gap: float) -> list[Array]:
    """The lines, with the ends that are near one another moved to one point."""
    ends = [(line, end) for line in lines if (line[0] != line[-1]).any() for end in (0, -1)]
    points = np.reshape([line[end] for line, end in ends], (-1, 2))
    tree = KDTree(points)
    moved: set[int] = set()
    for place, point in enumerate(points):
        if place not in moved:
            for other in set(tree.query_ball_point(point, gap)) - moved:
                line, end = ends[other]
                line[end] = point
                moved.add(other)
    return lines


def _with(line: Array, points: list[Array]) -> Array:
    """The line with more vertices, each on the side that it is nearest to."""
    for point in points:
        if not (line == point).all(axis=1).any():
            line = np.insert(line, nearest(line, point)[0] + 1, point, axis=0)
    return line
