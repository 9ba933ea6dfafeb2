"""The upper bound's equilibrium: virtual work, against every continuous velocity that is quadratic in each triangle.

This is the dual of the kinematic problem, so its multipliers are the mechanism. The velocities are in Bernstein's
form, with a value for each node and a control value for each side. Each shape is then nowhere negative, so a limit
on the sign of those values holds everywhere.
"""

from dataclasses import dataclass

import numpy as np

from slopecheck.bounds.cone_program import ConeSolution, LinearRows, Statics, X, Y
from slopecheck.bounds.elements import Elements
from slopecheck.bounds.static_field import ON_AXIS, crack_rows, propped
from slopecheck.bounds.triangles import Index, Mask, following
from slopecheck.model.lines import Array


@dataclass(frozen=True, eq=False)
class Freedoms:
    """The values that fix a velocity: one for each node, and then one for each side."""

    of_triangle: Index  # (triangles, 6)
    is_free: Mask
    reach: Array  # the length by which each one's row is divided


def virtual_work(elements: Elements) -> Statics:
    freedoms = freedoms_of(elements)
    rows = [propped(elements, _work(elements, freedoms, X)), _work(elements, freedoms, Y)]
    if elements.may_crack.any():
        rows += crack_rows(elements, _weighted(elements.crack_pressure[0]))
    cones, overburden = elements.cones(_weighted(elements.intercept[1]), over=True), _weighted(elements.vertical_stress)
    return Statics(elements, rows, cones, overburden, 9 * len(elements.mesh))


def velocity_of(solution: ConeSolution) -> tuple[Array, Array]:
    """The mechanism's velocities, and the rate at which cracks open at each corner."""
    elements, freedoms = solution.statics.elements, freedoms_of(solution.statics.elements)
    velocity = np.zeros((len(freedoms.is_free), 2))
    sign = elements.body.way if elements.body.terms.is_propped else 1
    velocity[freedoms.is_free] = np.column_stack(solution.multipliers[:2]) * (sign, 1)
    velocity /= freedoms.reach[:, None]
    fastest, opening = np.abs(velocity).max(), np.zeros((len(elements.mesh), 3))
    if elements.may_crack.any():
        opening[elements.may_crack] = solution.multipliers[2].reshape(-1, 3)
    return velocity / fastest, opening * 3 / elements.mesh.areas[:, None] / fastest


def freedoms_of(elements: Elements) -> Freedoms:
    mesh = elements.mesh
    of_triangle = np.hstack([mesh.corners, len(mesh.nodes) + mesh.edge])
    is_free, reach = np.ones(of_triangle.max() + 1, dtype=bool), np.zeros(of_triangle.max() + 1)
    is_free[_of_sides(of_triangle, np.flatnonzero((mesh.facing < 0) & ~elements.is_ground.ravel()))] = False
    np.maximum.at(reach, of_triangle, mesh.lengths.max(axis=1)[:, None])
    return Freedoms(of_triangle, is_free, reach)


def _work(elements: Elements, freedoms: Freedoms, axis: int) -> LinearRows:
    """The work of the loads, less that of the stresses, for each free value of the velocity along one axis."""
    mesh, corner = elements.mesh, np.arange(3)
    gradients = -np.roll(mesh.outward, -1, axis=1) / 3  # of each corner's share, times two thirds of the area
    # At corner k, the velocity's gradient comes from that corner and from the two sides that meet there.
    shapes = freedoms.of_triangle[:, np.column_stack([corner, 3 + corner, 3 + (corner + 2) % 3])]
    entries = -gradients[:, np.column_stack([corner, (corner + 1) % 3, (corner + 2) % 3])]
    columns = 3 * np.arange(3 * len(mesh)).reshape(-1, 3, 1, 1) + np.array(ON_AXIS[axis])
    rows, columns = (np.broadcast_to(each, entries.shape).ravel() for each in (shapes[..., None], columns))

    load, side = np.zeros(len(freedoms.is_free)), np.flatnonzero(elements.is_ground)
    np.add.at(load, freedoms.of_triangle, (elements.body_force[:, axis] * mesh.areas / 6)[:, None])
    on_side = elements.traction[..., axis] @ np.array([(3, 2, 1), (1, 2, 3)]) * mesh.lengths.reshape(-1, 1)[side] / 12
    np.add.at(load, _of_sides(freedoms.of_triangle, side), on_side)

    free, place = freedoms.is_free, np.cumsum(freedoms.is_free) - 1
    kept, value = free[rows], -(load / freedoms.reach)[free]
    scaled = entries.ravel() / freedoms.reach[rows]
    return LinearRows(place[rows[kept]], columns[kept], scaled[kept], value, np.zeros(len(value), dtype=bool))


def _of_sides(of_triangle: Index, side: Index) -> Index:
    """The start, the middle and the end of some sides."""
    nodes, middles = of_triangle[:, :3].ravel(), of_triangle[:, 3:].ravel()
    return np.column_stack([nodes[side], middles[side], nodes[following(side)]])


def _weighted(values: Array) -> Array:
    """Corner values with which a third of the area at each corner integrates a product of two planes exactly."""
    return np.asarray((values + values.sum(axis=1, keepdims=True)) / 4)
