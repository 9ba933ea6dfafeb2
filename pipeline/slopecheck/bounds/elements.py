"""What each triangle of a mesh weighs, how strong it is, and what presses on its sides."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from slopecheck.bounds import cracks
from slopecheck.bounds.ground_loads import force_of, pressure_of
from slopecheck.bounds.soil_body import SoilBody
from slopecheck.bounds.triangles import Index, Mask, Triangles
from slopecheck.model.lines import Array, elevation

ORDER = 6  # of the lattice of points at which a triangle's strength is read
LATTICE = np.array([(i, j, ORDER - i - j) for i, j in product(range(ORDER + 1), repeat=2) if i + j <= ORDER]) / ORDER


@dataclass(frozen=True, eq=False)
class Cones:
    """The limits on the stress at the corners. Each is a straight envelope."""

    corner: Index  # counted over all triangles
    tan_phi: Array
    intercept: Array  # c - u tan φ

    def within(self, triangles: Mask) -> "Cones":
        kept = triangles[self.corner // 3]
        return Cones(self.corner[kept], self.tan_phi[kept], self.intercept[kept])


@dataclass(frozen=True, eq=False)
class Elements:
    """One mesh of a body. Arrays have a row for each triangle, and most then a column for each corner."""

    body: SoilBody
    mesh: Triangles
    material: Index
    added_cohesion: Array

    @cached_property
    def middles(self) -> Array:
        return np.asarray(self.mesh.points.mean(axis=1).T)

    @cached_property
    def tan_phi(self) -> Array:
        return self.body.tan_phi[self.material]

    @cached_property
    def is_rock(self) -> Mask:
        return self.body.by_material(lambda m: m.impenetrable)[self.material] > 0

    @cached_property
    def is_curved(self) -> Mask:
        return np.isin(self.material, list(self.body.curves))

    @cached_property
    def body_force(self) -> Array:
        """Gravity and the earthquake, for each unit of volume."""
        case, weight = self.body.check.case, self.body.unit_weight(self.material, *self.middles)
        return np.outer(weight, (self.body.way * case.kh, -1 - case.kv))

    @cached_property
    def is_ground(self) -> Mask:
        """Which sides lie along the ground. The rest of the outline is held fast."""
        mesh, body, found = self.mesh, self.body, self.mesh.facing.reshape(-1, 3) < 0
        middles = shapely.points((mesh.points + mesh.sides / 2)[found])
        near = shapely.dwithin(middles, shapely.LineString(body.ground), body.hair)
        found[found] = near & (mesh.sides[found][:, 0] <= body.hair)  # the base may touch the ground
        return found

    @cached_property
    def traction(self) -> Array:
        """The pond and the loads, at the two ends of each side along the ground: (sides, ends, x and y)."""
        mesh, body = self.mesh, self.body
        start, side, normal = (each[self.is_ground] for each in (mesh.points, mesh.sides, mesh.outward))
        ends, lengths = np.stack([start, start + side], axis=1), mesh.lengths[self.is_ground][:, None, None]
        x, y = ends[..., 0], ends[..., 1]
        force = force_of(body.loads, body.check, x, x.mean(axis=1, keepdims=True)) * -side[:, None, :1]
        if (pond := body.pond(after=body.is_drawn_down)) is not None:
            outside = x + body.hair * np.where(side[:, :1] < -body.hair, (-1, 1), np.sign(normal[:, :1]))  # of a step
            pressure = body.check.water_weight * np.maximum(elevation(pond, outside) - y, 0)
            force -= pressure[..., None] * normal[:, None]
        return np.asarray(force / lengths)

    @cached_property
    def vertical_stress(self) -> Array:
        """The total stress that the weight above gives at each corner. It only sets the scale of the problem."""
        body, (x, y) = self.body, self._corners
        above = body.ponded(x, after=body.is_drawn_down) + np.abs(pressure_of(self.body.loads, x))
        return (body.overburden(x, y) + above).reshape(-1, 3)

    @cached_property
    def intercept(self) -> tuple[Array, Array]:
        """c - u tan φ at the corners, as a plane that is nowhere above the true value, and one nowhere below it."""
        body, t = self.body, np.where(self.is_curved, 1.0, self.tan_phi)
        low, high = self._planes(
            lambda triangle, x, y: body.intercept(self.material[triangle], x, y),
            lambda corners: np.maximum(corners + self.vertical_stress * t[:, None], 0),
        )
        return low + self.added_cohesion[:, None], high + self.added_cohesion[:, None]

    def cones(self, intercept: Array, *, over: bool) -> Cones:
        """A cone for each corner in soil. On a curve there is one for each line under it, or for each line over it."""
        corner = np.flatnonzero(np.repeat(~self.is_rock & ~self.is_curved, 3))
        parts = [(corner, self.tan_phi[corner // 3], intercept.ravel()[corner])]
        for index, lines in self.body.curves.items():
            corner = np.flatnonzero(np.repeat(self.material == index, 3))
            added = self.added_cohesion[corner // 3]
            u = added - intercept.ravel()[corner]
            parts += [(corner, np.full(len(corner), t), c + added - u * t) for c, t in lines[over]]
        return Cones(*map(np.concatenate, zip(*parts, strict=True)))

    @cached_property
    def may_crack(self) -> Mask:
        return cracks.may_crack(self.body, *self.middles) & ~self.is_rock

    @cached_property
    def is_open(self) -> Mask:
        return cracks.is_open(self.body, *self.middles) & ~self.is_rock

    @cached_property
    def crack_pressure(self) -> tuple[Array, Array]:
        """The pressure of water in a crack, as a plane that is nowhere above it, and one nowhere below it."""
        return self._planes(lambda _, x, y: cracks.water_pressure(self.body, x, y), lambda _: self.vertical_stress)

    def _planes(
        self, value: Callable[[Index, Array, Array], Array], room: Callable[[Array], Array]
    ) -> tuple[Array, Array]:
        """The plane through a value at the corners, moved down and moved up until it clears that value everywhere.

        Each corner moves in proportion to its `room`. One at the surface of sand has none, or it could not stand.
        """
        count, (triangle, shares) = len(self.mesh), self._samples
        at_corners = value(np.repeat(np.arange(count), 3), *self._corners).reshape(-1, 3)
        error = value(triangle, *self._places(triangle, shares)) - (shares * at_corners[triangle]).sum(axis=1)
        error *= np.abs(error) > 1e-6 * self.vertical_stress.max()
        weights = room(at_corners) + 1e-6 * self.vertical_stress.max()
        down, up = np.zeros(count), np.zeros(count)
        np.maximum.at(down, triangle, -error / (shares * weights[triangle]).sum(axis=1))
        np.maximum.at(up, triangle, error / (shares * weights[triangle]).sum(axis=1))
        most = np.zeros(count)
        np.maximum.at(most, triangle, np.abs(error))
        # Where the error is at a corner that has no room, the whole plane moves.
        down, up = (np.where(each[:, None] > 1, most[:, None], each[:, None] * weights) for each in (down, up))
        return at_corners - down, at_corners + up

    @cached_property
    def _samples(self) -> tuple[Index, Array]:
        """Points at which a value can be furthest from a plane: each one's triangle, and its shares of the corners.

        They are a lattice, and the places where the sides cross the vertical through a bend in any line.
        """
        mesh, body = self.mesh, self.body
        lines = [body.line(water.points) for water in body.check.section.waters if water.points]
        lines += [shapely.get_coordinates(shape) for _, shape in body.shapes]
        bends = np.unique([*np.vstack(lines)[:, 0], *(x for strip in body.loads for x in (strip.x1, strip.x2))])
        start, run = mesh.points[..., 0].ravel(), mesh.sides[..., 0].ravel()
        near = body.hair
        first = np.searchsorted(bends, np.minimum(start, start + run) + near)
        counts = np.maximum(np.searchsorted(bends, np.maximum(start, start + run) - near) - first, 0)
        side = np.repeat(np.arange(len(run)), counts)
        x = bends[first[side] + np.arange(len(side)) - np.repeat(np.cumsum(counts) - counts, counts)]
        side, x = np.tile(side, 2), np.r_[x - near / 2, x + near / 2]
        along = ((x - start[side]) / run[side])[:, None]
        crossings = (1 - along) * np.eye(3)[side % 3] + along * np.eye(3)[(side + 1) % 3]
        triangle = np.r_[np.repeat(np.arange(len(mesh)), len(LATTICE)), side // 3]
        return triangle, np.vstack([np.tile(LATTICE, (len(mesh), 1)), crossings])

    @cached_property
    def _corners(self) -> tuple[Array, Array]:
        return self._places(np.repeat(np.arange(len(self.mesh)), 3), np.tile(np.eye(3), (len(self.mesh), 1)))

    def _places(self, triangle: Index, shares: Array) -> tuple[Array, Array]:
        """x and y of points in the triangles. Each keeps a little inside, to be on the right side of any step."""
        x, y = np.einsum("sk,skx->xs", shares, self.mesh.points[triangle])
        left, right = self.mesh.points[..., 0].min(axis=1), self.mesh.points[..., 0].max(axis=1)
        inset = np.minimum(self.body.hair / 4, (right - left) / 2)
        return np.clip(x, (left + inset)[triangle], (right - inset)[triangle]), y
