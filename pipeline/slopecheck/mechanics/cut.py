"""Cuts the mass above each surface into slices. Geometry only; arrays have the shape (surfaces, slices)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines, Surfaces, interpolate
from slopecheck.model.lines import Array, elevation

GAUSS = np.array([-1.0, 1.0])[:, None, None] / 12**0.5  # two points that integrate a cubic across a slice exactly
SNAP_DISTANCE = 0.37  # a regular edge this near a break, in slice widths, gives way to it and leaves no sliver

# Freeing one large block teaches glibc to keep its heap between batches. Left to itself it hands the memory back
# after each, and faulting it in again can cost more than the arithmetic.
np.empty(3_000_000)


@dataclass(frozen=True, eq=False)
class Cut:
    """Slices from toe to head, each with a straight base. A short row is padded with slices of no width."""

    slope: Slope
    surfaces: Surfaces
    edge_x: Array  # (surfaces, slices + 1)
    edge_y: Array
    first_cell: Index | int = 0  # (surfaces, 1), where the strata hold many samples: the first cell of each row's own

    @cached_property
    def b(self) -> Array:
        return self.edge_x[:, 1:] - self.edge_x[:, :-1]

    @cached_property
    def rise(self) -> Array:
        return self.edge_y[:, 1:] - self.edge_y[:, :-1]

    @cached_property
    def real(self) -> Mask:
        return self.b > 0

    @cached_property
    def x(self) -> Array:
        """The x of the middle of each base."""
        return self.edge_x[:, :-1] + self.b / 2

    @cached_property
    def y(self) -> Array:
        return self.edge_y[:, :-1] + self.rise / 2

    @cached_property
    def l(self) -> Array:  # noqa: E743
        return np.sqrt(self.b**2 + self.rise**2)

    @cached_property
    def cos(self) -> Array:
        # Padding is given a level base, on which no force acts.
        return (self.b + ~self.real) / (self.l + ~self.real)

    @cached_property
    def sin(self) -> Array:
        return self.rise / (self.l + ~self.real)

    @cached_property
    def cell(self) -> Index:
        return self.slope.strata.cell(self.x, self.y) + self.first_cell

    @cached_property
    def material(self) -> Index:
        return self.slope.strata.material[self.cell]

    @cached_property
    def height(self) -> Array:
        return (elevation(self.slope.ground, self.x) - self.y) * self.real

    @cached_property
    def edge_height(self) -> Array:
        """The height over which neighbouring slices touch; at the head, the depth of any crack."""
        ground, x = self.slope.ground, self.edge_x
        top = elevation(ground, x)
        return (np.minimum(top, elevation(ground, x, "left")) if len(self.slope.steps) else top) - self.edge_y

    @cached_property
    def depth(self) -> Array:
        """The greatest vertical thickness of each mass."""
        return np.asarray(np.maximum(self.height.max(axis=1), self.edge_height.max(axis=1)))

    @cached_property
    def area(self) -> Array:
        return np.asarray((self.height * self.b).sum(axis=1))

    @cached_property
    def crack_depth(self) -> Array:
        """The depth of the crack at each head; zero where the head is on the ground."""
        return np.where(self.edge_height[:, -1] > 1e4 * self.slope.tolerance, self.edge_height[:, -1], 0.0)

    @cached_property
    def gauss(self) -> tuple[Array, Array]:
        """x and y of two points on each base, shaped (2, surfaces, slices)."""
        return self.x + GAUSS * self.b, self.y + GAUSS * self.rise

    @cached_property
    def gauss_cell(self) -> Index:
        """The cell that holds each Gauss point. Only under a surveyed line does a slice span more than one."""
        return self.slope.strata.cell(*self.gauss) + self.first_cell if len(self.slope.details) else self.cell

    @cached_property
    def gauss_ground(self) -> Array:
        return elevation(self.slope.ground, self.gauss[0])

    @cached_property
    def position(self) -> Array:
        """Each edge's place between toe (0) and head (1)."""
        return (self.edge_x - self.edge_x[:, :1]) / (self.edge_x[:, -1:] - self.edge_x[:, :1])

    @cached_property
    def last(self) -> Index:
        """The slice at the head."""
        return np.asarray(self.real.sum(axis=1) - 1)

    def holding(self, x: Array | float) -> Index:
        """The slice of each surface that holds an x."""
        return np.asarray(np.minimum((self.edge_x[:, 1:-1] <= np.reshape(x, (-1, 1))).sum(axis=1), self.last))

    def refined(self) -> tuple["Cut", Index]:
        """The same bases, cut again at every surveyed vertex, and the flat index of each piece's slice."""
        toe, head, details = self.edge_x[:, :1], self.edge_x[:, -1:], self.slope.details
        first, last = np.searchsorted(details, toe), np.searchsorted(details, head)
        within = details[np.minimum(first + np.arange((last - first).max()), len(details) - 1)]
        x = np.hstack([self.edge_x, np.clip(within, toe, head)])
        order = np.argsort(x, axis=1, kind="stable")
        x = np.take_along_axis(x, order, axis=1)
        slices = self.b.shape[1]
        owner = np.minimum(np.cumsum(order <= slices, axis=1)[:, :-1] - 1, slices - 1)
        fine = Cut(self.slope, self.surfaces, x, interpolate(x, self.edge_x, self.edge_y), self.first_cell)
        return fine, owner + slices * np.arange(len(x))[:, None]


def cut(slope: Slope, surfaces: Surfaces, count: int) -> Cut:
    """Cuts each mass into about `count` slices, broken at every vertex and wherever a surface crosses a boundary."""
    toe, head = surfaces.toe, surfaces.head
    breaks = breaks_of(slope, surfaces, _beside_members(slope, surfaces, count))

    start = surfaces.along(toe)
    width = (surfaces.along(head) - start) / count
    regular = surfaces.x_at(start + width * np.arange(count + 1))
    place = (surfaces.along(breaks) - start) / width
    nearest = np.rint(place)
    crowded = np.where(np.abs(place - nearest) < SNAP_DISTANCE, nearest, count).astype(np.intp)
    regular[np.arange(len(regular))[:, None], crowded] = head
    regular[:, :1], regular[:, -1:] = toe, head

    x = _trimmed(np.hstack([regular, breaks]), head)
    return Cut(slope, surfaces, x, surfaces.y(x))


def probes(slope: Slope, x: Array, y: Array, first_cell: Index | int = 0) -> Cut:
    """A level slice of almost no width at each point, from which to read the soil and the stresses there."""
    edges = x.reshape(-1, 1) + np.array([-0.1, 0.1]) * slope.tolerance, np.repeat(y.reshape(-1, 1), 2, axis=1)
    return Cut(slope, Polylines(*edges), *edges, first_cell)


def breaks_of(slope: Slope, surfaces: Surfaces, more: Sequence[Array] = ()) -> Array:
    """The distinct breaks strictly inside each surface, padded with its head."""
    toe, head, near = surfaces.toe, surfaces.head, 100 * slope.tolerance
    fixed = slope.breaks[(slope.breaks > toe.min()) & (slope.breaks < head.max())]
    sides = slope.boundaries[(slope.boundaries[:, 2] >= toe.min()) & (slope.boundaries[:, 0] <= head.max())]
    x = np.hstack(
        [np.broadcast_to(fixed, (len(toe), len(fixed))), surfaces.breaks(sides, slope.tolerance), *more, head]
    )
    x = _trimmed(np.where((x > toe + near) & (x < head - near), x, head), head)
    x[:, 1:] = np.where(x[:, 1:] - x[:, :-1] > near, x[:, 1:], head)
    return x


def _beside_members(slope: Slope, surfaces: Surfaces, count: int) -> list[Array]:
    """The edges of a slice centred on each crossing of reinforcement.

    On a steep side of a polyline, F would otherwise vary by 1% with where in its slice the force falls.
    """
    if not (slope.members and isinstance(surfaces, Polylines) and count > 1):
        return []
    crossings = surfaces.crossings(np.array([(*member.head, *member.tail) for member in slope.members]))
    half = (surfaces.head - surfaces.toe) / (6 * max(count, 50))
    return [crossings - half, crossings + half]


def _trimmed(x: Array, head: Array) -> Array:
    """Rows sorted, and without the columns that are padding in all of them."""
    x.sort(axis=1)
    return np.ascontiguousarray(x[:, : int((x < head).sum(axis=1).max()) + 1])
