"""Closes the gaps that rounded coordinates leave between a layer and the ground or the section's edge.

Left open, such a gap is a film of the ground's own material, which a search would find and slide.
"""

from dataclasses import replace
from itertools import groupby

import numpy as np
import shapely
from numpy.typing import NDArray

from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.sections import ROUNDING, Section, Stratum
from slopecheck.model.units import SI, US, Units

_WIDEST_GAP = {SI: 0.02, US: 0.06}  # in however high a dam, anything thicker may be a real seam


def thickness(section: Section) -> float:
    """From the highest ground to the lowest base."""
    return max(y for _, y in section.ground) - min(y for _, y in section.firm_base)


def tolerance(section: Section, units: Units) -> float:
    return min(ROUNDING * thickness(section), _WIDEST_GAP[units])


def snapped(stratum: Stratum, section: Section, units: Units) -> Stratum:
    gap = tolerance(section, units)
    points = np.array(stratum.points)
    if stratum.type == "top":
        points = _onto_ground(_carried_to_edges(points, section), section, gap)
        points[:, 0] = np.maximum.accumulate(points[:, 0])
    else:
        for edge in section.span:
            points[abs(points[:, 0] - edge) <= gap, 0] = edge
        points = _onto_ground(np.vstack([points, points[:1]]), section, gap)[:-1]
    distinct = tuple(point for point, _ in groupby(as_points(points)))
    if stratum.type == "top":
        sound = distinct[0][0] < distinct[-1][0]
    else:
        sound = len(distinct) > 2 and distinct[0] != distinct[-1] and shapely.Polygon(distinct).is_valid
    return replace(stratum, points=distinct) if sound else stratum


def _carried_to_edges(points: Array, section: Section) -> Array:
    left, right = section.span
    hair = ROUNDING * (right - left)
    before = [(left, points[0, 1])] if 0 < points[0, 0] - left <= hair else []
    after = [(right, points[-1, 1])] if 0 < right - points[-1, 0] <= hair else []
    return np.vstack([*before, points, *after])


def _onto_ground(points: Array, section: Section, gap: float) -> Array:
    """Vertices just under the ground move onto it. Corners of the ground just over the line are added to it."""
    corners = np.array(section.ground)
    ground = shapely.LineString(corners)
    near = _just_off(ground, points, gap) & (points[:, 1] < _highest(corners, points[:, 0]))
    moved = shapely.get_coordinates(shapely.shortest_line(ground, shapely.points(points[near])))[::2]
    at_edge = np.isin(points[near, 0], section.span)
    moved[at_edge] = np.c_[points[near, 0], elevation(corners, points[near, 0])][at_edge]  # which must stay there
    points[near] = np.where(np.hypot(*(moved - points[near]).T)[:, None] <= 10 * gap, moved, points[near])
    line = shapely.LineString(points)
    missed = corners[_just_off(line, corners, gap)]
    if len(missed):
        line = shapely.snap(line, shapely.multipoints(missed), gap)
    return np.array(line.coords)


def _just_off(line: shapely.LineString, points: Array, gap: float) -> NDArray[np.bool]:
    shapely.prepare(line)
    spots = shapely.points(points)
    return np.asarray(shapely.dwithin(line, spots, gap) & ~shapely.dwithin(line, spots, 1e-9 * gap))


def _highest(ground: Array, x: Array) -> Array:
    return np.maximum(elevation(ground, x, "left"), elevation(ground, x, "right"))
