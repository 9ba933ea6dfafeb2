"""The painted section as a table of cells, each a trapezoid of one material and one unit weight.

Vertical lines through every vertex cut the section into strips, and the boundaries cut each strip into bands.
Within a cell the weight of the column above a point is linear in x and y, so one look-up gives a slice exactly.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from slopecheck.mechanics.line_arrays import Index, Mask, segments, straightened
from slopecheck.model.lines import Array


@dataclass(frozen=True)
class Piece:
    """Part of a region, in local axes, wholly above or wholly below the water."""

    polygon: shapely.Polygon
    material: int
    unit_weight: float
    wet: bool


@dataclass(frozen=True, eq=False)
class Linear:
    """A quantity that is linear within each cell: constant + per_x x + per_y y."""

    constant: Array
    per_x: Array
    per_y: Array

    def at(self, cell: Index, x: Array, y: Array) -> Array:
        return self.constant[cell] + self.per_x[cell] * x + self.per_y[cell] * y


@dataclass(frozen=True, eq=False)
class Strata:
    """The section, divided into cells of one material each.

    Cells are numbered strip by strip, from the ground down. Material -1 is the rock beneath the base.
    """

    edges: Array  # of the strips
    intercept: Array  # (strips, bands): the top of each cell is intercept + gradient x
    gradient: Array
    material: Index  # (cells,), as are the two below
    unit_weight: Array
    wet: Mask
    tolerance: float

    @property
    def bands(self) -> int:
        return len(self.intercept[0])

    @property
    def cells(self) -> int:
        """The number of cells in the section. For a study, the tables go on with those of each further sample."""
        return (len(self.edges) - 1) * self.bands

    @property
    def samples(self) -> int:
        return len(self.material) // self.cells

    def cell(self, x: Array, y: Array) -> Index:
        """The cell that holds each point. A point on a boundary is in the cell above it."""
        strip = np.searchsorted(self.edges[1:-1], x)
        raised = y + self.tolerance
        cell: Index = strip * self.bands
        last, intercept, gradient = cell + self.bands - 1, self.intercept.ravel(), self.gradient.ravel()
        for power in reversed(range((self.bands - 1).bit_length())):  # a binary search, down the strip
            lower = np.minimum(cell + 2**power, last)
            cell = np.where(raised < intercept[lower] + gradient[lower] * x, lower, cell)
        return cell

    def column(self, density: Array) -> Linear:
        """The integral of a density from a point up to the ground: with the unit weight, the overburden."""
        jump = self._jump(density)
        return Linear(self._down(jump * self.intercept), self._down(jump * self.gradient), -density)

    def first_moment(self) -> tuple[Array, Array, Array]:
        """j0, j1, j2: the column above a point has the moment j0 + j1 x + j2 x² - γ y² / 2 about y = 0."""
        jump, a, b = self._jump(self.unit_weight), self.intercept, self.gradient
        return self._down(jump * a * a / 2), self._down(jump * a * b), self._down(jump * b * b / 2)

    def depth_in_layer(self) -> Linear:
        """Depth below the top of the unbroken run of the same material."""
        material = self.material.reshape(self.intercept.shape)
        starts = np.diff(material, axis=1, prepend=-2) != 0
        first = np.maximum.accumulate(np.where(starts, np.arange(self.bands), 0), axis=1)
        top = (np.take_along_axis(line, first, axis=1).ravel() for line in (self.intercept, self.gradient))
        return Linear(next(top), next(top), -np.ones(material.size))

    def floor(self, firm: Mask) -> Array:
        """The line beneath which there is only firm material."""
        soft = ~firm[self.material].reshape(self.intercept.shape)
        band = np.where(soft, np.arange(self.bands) + 1, 0).max(axis=1)
        strip = np.arange(len(band))
        x = np.column_stack([self.edges[:-1], self.edges[1:]])
        y = self.intercept[strip, band, None] + self.gradient[strip, band, None] * x
        return straightened(np.column_stack([x.ravel(), y.ravel()]), self.tolerance)

    def _jump(self, density: Array) -> Array:
        return np.diff(density.reshape(self.intercept.shape), axis=1, prepend=0.0)

    @staticmethod
    def _down(terms: Array) -> Array:
        return np.cumsum(terms, axis=1).ravel()


def tabulate(pieces: Sequence[Piece], ground: Array, tolerance: float) -> Strata:
    rings = [shapely.get_coordinates(ring) for piece in pieces for ring in shapely.get_rings(piece.polygon)]
    sides = segments(ground, *rings)
    edges = np.unique(sides[:, [0, 2]])
    edges = edges[np.r_[True, np.diff(edges) > tolerance]]
    middle = (edges[:-1] + edges[1:]) / 2
    intercept, gradient = _boundaries(sides, middle, tolerance)

    top = intercept + gradient * middle[:, None]
    centre = (top + np.column_stack([top[:, 1:], top[:, -1]])) / 2
    inside = np.diff(top, axis=1, append=top[:, -1:]) < 0
    material, weight, wet = np.full(top.shape, -1), np.zeros(top.shape), np.zeros(top.shape, dtype=bool)
    for piece in pieces:
        left, low, right, high = piece.polygon.bounds
        held = inside & (centre > low) & (centre < high) & ((middle > left) & (middle < right))[:, None]
        held[held] = shapely.contains_xy(piece.polygon, middle[held.nonzero()[0]], centre[held])
        material[held], weight[held], wet[held] = piece.material, piece.unit_weight, piece.wet
    return Strata(edges, intercept, gradient, material.ravel(), weight.ravel(), wet.ravel(), tolerance)


def undersides(polygon: shapely.Polygon, tolerance: float) -> list[Array]:
    """Each run of the outline that has the polygon above it, from left to right."""
    runs = []
    for ring in shapely.get_rings(shapely.orient_polygons(polygon)):
        points = shapely.get_coordinates(ring)[:-1]
        points = np.roll(points, -int(points[:, 0].argmin()), axis=0)
        points = np.vstack([points, points[:1]])
        onward = np.diff(points[:, 0]) > tolerance
        bounds = np.flatnonzero(np.diff(np.r_[False, onward, False])).reshape(-1, 2)
        runs += [straightened(points[first : last + 1], tolerance) for first, last in bounds]
    return runs


def tops(polygon: shapely.Polygon, tolerance: float) -> list[Array]:
    """Each run of the outline that has the polygon beneath it, from left to right."""
    overturned = shapely.transform(polygon, lambda points: points * (1, -1))
    return [line * (1, -1) for line in undersides(overturned, tolerance)]


def _boundaries(sides: Array, middle: Array, tolerance: float) -> tuple[Array, Array]:
    """The distinct sides that cross each strip, from the top down. The lowest is repeated to fill the row."""
    first, last = np.searchsorted(middle, np.sort(sides[:, [0, 2]], axis=1).T)
    side = np.repeat(np.arange(len(sides)), last - first)
    strip = first[side] + np.arange(len(side)) - np.searchsorted(side, side)
    x1, y1, x2, y2 = sides[side].T
    gradient = (y2 - y1) / (x2 - x1)
    intercept = y1 - gradient * x1
    y = intercept + gradient * middle[strip]

    order = np.lexsort((-y, strip))
    order = order[np.r_[True, (np.diff(strip[order]) > 0) | (np.diff(y[order]) < -tolerance)]]
    count = np.bincount(strip[order])
    band = np.minimum(np.arange(max(count.max(), 2)), count[:, None] - 1)
    chosen = order[(np.cumsum(count) - count)[:, None] + band]
    return intercept[chosen], gradient[chosen]
