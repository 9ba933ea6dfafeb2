"""The top and the underside of a set of polygons, as lines from left to right."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely

from slopecheck.model.lines import Array, as_points
from slopecheck.model.regions import enclosed, origin_of, polygons, shifted
from slopecheck.model.sections import Point, Points

LEAN = 5  # times the widest gap: a side that is out of plumb by less, 0.1 m, is still the section's edge
_MOUTH = 2  # likewise: the widest opening of a gap that meets the surface at a slant
_PLUMB = 50  # rise over run: a tall side that is steeper is the edge too, however far it leans


def silhouette(rings: Sequence[Points], gap: float) -> tuple[Points, Points]:
    """The top and the underside, without the sides. Neither dips into a hairline between two polygons."""
    origin = origin_of(rings[0])
    union = shapely.union_all([shifted(enclosed(ring), -origin) for ring in rings])
    outlines = [np.array(part.exterior.coords) for part in polygons(union)]
    edges = np.vstack([np.stack([outline[:-1], outline[1:]], axis=1) for outline in outlines])
    span, flip = _between_sides(edges, LEAN * gap), np.array([1.0, -1.0])
    top, underside = (np.array(_smoothed(_highest(each, span), gap)) for each in (edges, edges * flip))
    return as_points(top + origin), as_points(underside * flip + origin)


def _between_sides(edges: Array, lean: float) -> tuple[float, float]:
    """The range of x within both sides. Taken for ground, a side that leans would be a cliff."""
    x, (run, rise) = edges[:, :, 0], np.abs(edges[:, 1] - edges[:, 0]).T
    left, right = float(x.min()), float(x.max())
    lean, steep = min(lean, (right - left) / 20), x[rise > 4 * run]
    on_left, on_right = steep[steep.max(axis=1) <= left + lean], steep[steep.min(axis=1) >= right - lean]
    left, right = float(on_left.max(initial=left)), float(on_right.min(initial=right))
    plumb = np.sort(x[rise > _PLUMB * run], axis=1)
    for start, stop in plumb[np.argsort(plumb[:, 0])].tolist():
        left = stop if start <= left < stop < right else left
    for start, stop in plumb[np.argsort(-plumb[:, 1])].tolist():
        right = start if left < start < right <= stop else right
    return left, right


def _highest(edges: Array, span: tuple[float, float]) -> list[Point]:
    """The highest edge at each x. The edges do not cross."""
    edges = np.where((edges[:, 0, 0] > edges[:, 1, 0])[:, None, None], edges[:, ::-1], edges)
    x = np.unique(np.clip(edges[:, :, 0], *span))
    middle = (x[:-1] + x[1:]) / 2
    best, owner = np.full(len(middle), -np.inf), np.full(len(middle), -1)
    for place, (first, last) in enumerate(np.searchsorted(x, np.clip(edges[:, :, 0], *span))):
        y = np.interp(middle[first:last], *edges[place].T)
        owner[first:last][y > best[first:last]] = place
        best[first:last] = np.maximum(best[first:last], y)
    points: list[Point] = []
    for place, run in groupby(range(len(owner)), lambda interval: owner[interval]):
        intervals = list(run)
        ends = (x[intervals[0]], x[intervals[-1] + 1]) if place >= 0 else ()
        points += [(float(end), float(np.interp(end, *edges[place].T))) for end in ends]
    return [point for point, _ in groupby(points)]


def _smoothed(line: list[Point], gap: float) -> list[Point]:
    """The line carried over each narrow slot, and over each step that rounding made."""
    kept, place = [line[0]], 0
    while place < len(line) - 1:
        (x, y), beyond, deepest = line[place], place + 1, -np.inf
        for other in range(place + 1, len(line)):
            if line[other][0] - x > _MOUTH * gap:
                break
            beyond = other if deepest < min(y, line[other][1]) else beyond
            deepest = max(deepest, line[other][1])
        place, point = beyond, line[beyond]
        if np.hypot(point[0] - kept[-1][0], point[1] - kept[-1][1]) > gap or len(kept) == 1 == len(line) - place:
            kept.append(point)
        else:  # the higher of the two, so that no thin layer is shaved off
            kept[-1] = max(kept[-1], point, key=lambda each: each[1])
    kept[0], kept[-1] = (line[0][0], kept[0][1]), (line[-1][0], kept[-1][1])
    return _plumb(kept, 1e-5 * gap)


def _plumb(line: list[Point], noise: float) -> list[Point]:
    """The line with each step truly vertical, and of two points."""
    done = line[:1]
    for x, y in line[1:]:
        x = done[-1][0] if x - done[-1][0] <= noise else x
        if len(done) > 1 and x == done[-2][0]:
            done.pop()
        if (x, y) != done[-1]:
            done.append((x, y))
    return done
