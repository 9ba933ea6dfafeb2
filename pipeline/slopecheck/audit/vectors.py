"""Points and forces in the user's axes, as complex numbers x + iy. Moments are anticlockwise."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from slopecheck.model.lines import Array

Vectors = NDArray[np.complex128]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Action:
    """A force on each slice, with its moment about the middle of that slice's base."""

    force: Vectors
    moment: Array

    def __add__(self, other: "Action") -> "Action":
        return Action(self.force + other.force, self.moment + other.moment)

    def __sub__(self, other: "Action") -> "Action":
        return self + other * -1.0

    def __mul__(self, factor: Array | float) -> "Action":
        return Action(self.force * factor, self.moment * factor)

    @classmethod
    def none(cls, count: int) -> "Action":
        return cls(np.zeros(count, dtype=complex), np.zeros(count))


def vectors(points: ArrayLike) -> Vectors:
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    return np.asarray(x + 1j * y)


def dot(a: ArrayLike, b: ArrayLike) -> Array:
    return np.asarray(np.real(np.conj(a) * np.asarray(b)))


def cross(arm: ArrayLike, force: ArrayLike) -> Array:
    return np.asarray(np.imag(np.conj(arm) * np.asarray(force)))


def sides_of(shapes: ArrayLike) -> tuple[Vectors, Vectors, Index]:
    """The start and end of every side, anticlockwise around the inside, and the shape to which it belongs."""
    parts, shape = shapely.get_parts(shapes, return_index=True)
    rings, part = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    corners, same = vectors(points), ring[:-1] == ring[1:]
    return corners[:-1][same], corners[1:][same], shape[part[ring[1:][same]]]


def spanned(first: Index, last: Index) -> tuple[Index, Index]:
    """Every pair (i, j) with first[i] <= j < last[i]."""
    counts = np.maximum(last - first, 0)
    i = np.repeat(np.arange(len(first)), counts)
    return i, np.arange(len(i)) - np.repeat(np.cumsum(counts) - counts - first, counts)


def at_x(start: Vectors, end: Vectors, x: Array) -> Vectors:
    """The point of each side that has this x."""
    return start + (end - start) * ((x - start.real) / (end.real - start.real))


def split(start: Vectors, end: Vectors, stations: Array) -> tuple[Vectors, Vectors, Index]:
    """The parts of sides between rising stations of x, each with the side it came from. Vertical sides are left out."""
    low, high = np.minimum(start.real, end.real), np.maximum(start.real, end.real)
    first = np.searchsorted(stations[1:], low, side="right")
    side, gap = spanned(first, np.where(high > low, np.searchsorted(stations[:-1], high), 0))
    start, end = start[side], end[side]
    ends = [at_x(start, end, np.clip(point.real, stations[gap], stations[gap + 1])) for point in (start, end)]
    return ends[0], ends[1], side
