"""The pools at the two edges of a section, and the lines that they bound."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from slopecheck.model.lines import Array, as_points, elevation, gaps
from slopecheck.model.sections import ROUNDING, Points
from slopecheck.seepage.given import FieldInput


@dataclass(frozen=True)
class Pool:
    """Water that stands on the ground between two values of x. They are equal at a vertical face on the edge."""

    level: float
    start: float
    end: float


def pools(given: FieldInput) -> list[Pool]:
    """From left to right. A level at or below the ground at its edge makes none."""
    ground, left, right = given.ground, given.water.level_left, given.water.level_right
    found = []
    if left is not None and left > ground[0][1]:
        found.append(Pool(left, ground[0][0], _shore(ground, left)))
    if right is not None and right > ground[-1][1]:
        found.append(Pool(right, _shore(ground[::-1], right), ground[-1][0]))
    return list(dict.fromkeys(found))  # a drowned section has one pool, from either edge


def pond(given: FieldInput) -> Points:
    """The level of each pool, and the bottom of the section where there is none."""
    return _flooded(np.array(given.geometry.level(given.bottom)), given)


def water_table(saturated: Array, given: FieldInput) -> Points:
    """A line of saturation, kept between the base and the ground, and raised to each pool."""
    line = _simplified(saturated, ROUNDING * given.depth / 2)  # each vertex will cost a slice
    line = _envelope(np.maximum, line, np.array(given.base))
    return _flooded(_envelope(np.minimum, line, np.array(given.ground)), given)


def _shore(ground: Points, level: float) -> float:
    """Where the ground, in the order given, first rises to the level. Its far end, if it never does."""
    for (x0, y0), (x1, y1) in pairwise(ground):
        if y1 >= level:
            return x1 - (x1 - x0) * (y1 - level) / (y1 - y0)
    return ground[-1][0]


def _flooded(line: Array, given: FieldInput) -> Points:
    for pool in pools(given):
        before, after = line[line[:, 0] < pool.start], line[line[:, 0] > pool.end]
        if len(before):
            before = np.vstack([before, [pool.start, float(elevation(line, pool.start, "left"))]])
        if len(after):
            after = np.vstack([[pool.end, float(elevation(line, pool.end))], after])
        line = np.vstack([before, [pool.start, pool.level], [pool.end, pool.level], after])
    return as_points(_simplified(line, 1e-12 * given.depth))


def _envelope(pick: np.ufunc, first: Array, second: Array) -> Array:
    """The higher, or the lower, of two lines at each x."""
    x, _, _ = gaps(first, second)
    starts = pick(elevation(first, x[:-1]), elevation(second, x[:-1]))
    ends = pick(elevation(first, x[1:], "left"), elevation(second, x[1:], "left"))
    return np.column_stack([x[:-1], starts, x[1:], ends]).reshape(-1, 2)


def _simplified(line: Array, tolerance: float) -> Array:
    simple = shapely.LineString(line).simplify(tolerance, preserve_topology=False)
    return np.asarray(simple.coords)
