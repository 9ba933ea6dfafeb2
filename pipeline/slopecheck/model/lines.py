"""Lines of points, read as functions of x. They may step vertically."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slopecheck.model.sections import Points

Array = NDArray[np.float64]


def elevation(line: Points | Array, x: ArrayLike, side: Literal["left", "right"] = "right") -> Array:
    """The line's y at each x: at a step, just to that side of it. The line is level beyond its ends."""
    xs, ys = np.asarray(line, dtype=float).T
    if side == "left":
        return np.asarray(np.interp(-np.asarray(x), -xs[::-1], ys[::-1]))
    return np.asarray(np.interp(np.asarray(x), xs, ys))


def gaps(upper: Points | Array, lower: Points | Array) -> tuple[Array, Array, Array]:
    """Stations along their common range, between which two lines are straight and do not cross.

    With them come the height of `upper` over `lower` at the start, and at the end, of each interval.
    """
    first, second = np.asarray(upper, dtype=float)[:, 0], np.asarray(lower, dtype=float)[:, 0]
    x = np.unique(np.clip(np.r_[first, second], max(first[0], second[0]), min(first[-1], second[-1])))

    def heights(x: Array) -> tuple[Array, Array]:
        return (
            elevation(upper, x[:-1]) - elevation(lower, x[:-1]),
            elevation(upper, x[1:], "left") - elevation(lower, x[1:], "left"),
        )

    start, end = heights(x)
    cross = start * end < 0
    x = np.union1d(x, x[:-1][cross] + np.diff(x)[cross] * start[cross] / (start - end)[cross])
    return x, *heights(x)


def distances(line: Array) -> Array:
    """The distance along the line to each of its points."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])


def nearest(line: Array, point: ArrayLike) -> tuple[int, float, float]:
    """The segment of the line that is nearest to a point, the share of the way along it, and the distance."""
    start, step = line[:-1] - np.asarray(point), np.diff(line, axis=0)
    share = np.clip(-(start * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-300), 0, 1)
    away = np.hypot(*(start + share[:, None] * step).T)
    side = int(away.argmin())
    return side, float(share[side]), float(away[side])


def as_points(line: ArrayLike) -> Points:
    return tuple((x, y) for x, y in np.asarray(line, dtype=float).tolist())


def extended(line: Points, span: tuple[float, float]) -> Points:
    """The line, level from each of its ends to that end of the range of x."""
    before = [(span[0], line[0][1])] if line[0][0] > span[0] else []
    after = [(span[1], line[-1][1])] if line[-1][0] < span[1] else []
    return (*before, *line, *after)


def envelope(first: Array, second: Array, *, upper: bool) -> Array:
    """The higher, or the lower, of two lines at each x."""
    x, start, end = gaps(first, second)
    takes_first = (start + end > 0) == upper
    starts = np.where(takes_first, elevation(first, x[:-1]), elevation(second, x[:-1]))
    ends = np.where(takes_first, elevation(first, x[1:], "left"), elevation(second, x[1:], "left"))
    return np.column_stack([x[:-1], starts, x[1:], ends]).reshape(-1, 2)
