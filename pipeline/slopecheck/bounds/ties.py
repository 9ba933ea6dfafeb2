"""Reinforcement in the lower bound. The force in a member is a further unknown at each node along it.

Its change along a side pulls on the soil there, as far as the bond allows. Its value at the head presses on a plate.
"""

from dataclasses import dataclass, replace

import numpy as np

from slopecheck.bounds.cone_program import LinearRows, linear_rows
from slopecheck.bounds.elements import Elements
from slopecheck.bounds.triangles import Index, Mask
from slopecheck.model.bound_fields import PLATE
from slopecheck.model.lines import Array
from slopecheck.model.sections import Member


@dataclass(frozen=True, eq=False)
class TieForces:
    """The unknown forces of all members. Each is over the depth of local bearing, so as to be as large as a stress."""

    member: Index  # (sides,): the row of the member that pulls on each side, or -1
    columns: Index  # (sides, 2): the unknowns that do so
    weights: Array  # (sides, 2): the pull that each gives, towards the member's tail
    along: Array  # (sides, x and y): that direction
    limits: list[LinearRows]
    end: int  # the number of all unknowns

    @property
    def pull(self) -> Array:
        return self.weights[:, :, None] * self.along[:, None]


def tie_forces(elements: Elements) -> TieForces:
    count, length = 3 * len(elements.mesh), elements.body.bearing_depth
    member, columns, (weights, along) = np.full(count, -1), np.zeros((count, 2), np.intp), np.zeros((2, count, 2))
    limits, end = [], 3 * count
    for row, tie in elements.body.ties.items():
        way = np.subtract(tie.tail, tie.head) / np.linalg.norm(np.subtract(tie.tail, tie.head))
        side, distances = _sides_along(elements, tie, way, taken=member >= 0)
        if not len(side):
            continue
        unknowns, end = end + np.arange(len(distances)), end + len(distances)
        columns[side] = np.column_stack([unknowns[:-1], unknowns[1:]])
        weights[side] = np.outer(length / np.diff(distances), (-1, 1))
        plate, shares = _plate(elements, np.add(tie.head, distances[0] * way), way, taken=member >= 0)
        columns[plate, 0], weights[plate, 0] = unknowns[0], length * shares
        member[np.r_[side, plate]], along[np.r_[side, plate]] = row, way
        bond = tie.bond if tie.interaction is None else tie.interaction * _grip(elements, side)
        limits += _limits(tie, bond, unknowns, distances, length, has_plate=bool(len(plate)))
    return TieForces(member, columns, weights, along, limits, end)


def _sides_along(elements: Elements, tie: Member, along: Array, taken: Mask) -> tuple[Index, Array]:
    """The unbroken run of inner sides from the head, and the distance from the head to each of their ends."""
    mesh, near = elements.mesh, elements.body.hair
    ends = np.stack([mesh.points, mesh.points + mesh.sides], axis=2).reshape(-1, 2, 2) - tie.head
    distance, offset = np.sort(ends @ along, axis=1), ends @ (along[1], -along[0])
    start = -1e-3 * elements.body.check.section.height  # a head may be rounded to just inside the ground
    within = (distance[:, 0] > start) & (distance[:, 1] < np.linalg.norm(np.subtract(tie.tail, tie.head)) + near)
    side = np.flatnonzero((np.abs(offset) < near).all(axis=1) & within & (mesh.facing > np.arange(len(ends))) & ~taken)
    side = side[np.argsort(distance[side, 0], kind="stable")]
    breaks = np.abs(distance[side[1:], 0] - distance[side[:-1], 1]) > near / 100
    side = side[: 1 + int(np.argmax(np.r_[breaks, True]))]
    return side, np.r_[distance[side[:1], 0], distance[side, 1]]


def _plate(elements: Elements, head: Array, along: Array, taken: Mask) -> tuple[Index, Array]:
    """The sides of the ground under a member's head, and the share of its force on each unit of their length.

    The shares above and below the head are such that the force passes through it.
    """
    mesh, side = elements.mesh, np.flatnonzero(elements.is_ground.ravel() & ~taken)
    ends = np.stack([mesh.points, mesh.points + mesh.sides], axis=2).reshape(-1, 2, 2)[side] - head
    reach, near = np.linalg.norm(ends, axis=2), elements.body.hair
    under = reach.max(axis=1) < 1.05 * PLATE * elements.body.bearing_depth
    side, arms = side[under], ends[under].mean(axis=1) @ (along[1], -along[0])
    lengths = mesh.lengths.ravel()[side]
    above, below = (arms * lengths)[arms > 0].sum(), -(arms * lengths)[arms < 0].sum()
    if not (above and below and reach[under].min() < near):
        return side[:0], arms[:0]
    shares = np.where(arms > 0, below, above)
    return side, shares / (shares @ lengths)


def _grip(elements: Elements, side: Index) -> Array:
    """The least σv' tan φ' along each side, added over the soil on its two faces."""
    mesh, shares = elements.mesh, np.linspace(0.001, 0.999, 9)[:, None, None]
    x, y = (mesh.points.reshape(-1, 2)[side] + shares * mesh.sides.reshape(-1, 2)[side]).reshape(-1, 2).T
    faces = (np.tile(elements.material[each // 3], len(shares)) for each in (side, mesh.facing[side]))
    return np.asarray(
        np.sum([elements.body.grip(face, x, y) for face in faces], axis=0).reshape(len(shares), -1).min(axis=0)
    )


def _limits(
    tie: Member, bond: Array | float | None, unknowns: Index, distances: Array, length: float, *, has_plate: bool
) -> list[LinearRows]:
    """Tension only, within the capacities and the bond. A passive member's are divided by F."""
    most, per = np.full(len(unknowns), tie.capacity), tie.spacing * length
    most[0] = min(tie.capacity, tie.capacity if tie.head_capacity is None else tie.head_capacity) * has_plate
    most[-1] = 0
    free, steps = unknowns[most > 0, None], np.column_stack([unknowns[:-1], unknowns[1:]])
    strengths = [linear_rows(unknowns[:, None], 1.0, most / per, at_most=most > 0)]
    if bond is not None:
        gradient = np.outer(length / np.diff(distances), (1, -1))
        strengths += [linear_rows(steps, sign * gradient, bond / tie.spacing, at_most=True) for sign in (1, -1)]
    strengths = [replace(rows, is_passive=tie.application == "passive") for rows in strengths]
    return [linear_rows(free, -1.0, 0.0, at_most=True), *strengths]
