"""Contours of a value that is linear on each triangle."""

import numpy as np
import shapely
from numpy.typing import NDArray

from slopecheck.model.lines import Array

Triangles = NDArray[np.intp]


def contour(nodes: Array, triangles: Triangles, values: Array, level: float) -> shapely.Geometry:
    # Each side is read in one direction, so that two triangles find exactly the same point on it.
    sides = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]], axis=2)
    start, end = sides[np.diff(values[sides] > level, axis=2)[..., 0]].T
    share = (level - values[start]) / (values[end] - values[start])
    points = nodes[start] + share[:, None] * (nodes[end] - nodes[start])
    return shapely.line_merge(shapely.MultiLineString(list(points.reshape(-1, 2, 2))))


def triangulated(nodes: Array, longest: float) -> Triangles:
    """Delaunay triangles, without those that span a gap."""
    found = shapely.get_parts(shapely.delaunay_triangles(shapely.MultiPoint(nodes)))
    number = {(x, y): n for n, (x, y) in enumerate(nodes.tolist())}
    corners = np.array([number[x, y] for x, y in shapely.get_coordinates(found).tolist()], dtype=np.intp).reshape(-1, 4)
    sides = np.linalg.norm(np.diff(nodes[corners], axis=1), axis=2)
    return np.asarray(corners[(sides <= longest).all(axis=1), :3])


def lines_of(geometry: shapely.Geometry) -> list[Array]:
    return [shapely.get_coordinates(part) for part in shapely.get_parts(geometry)]
