"""The lower bound's equilibrium: it holds exactly, within each triangle and across each side."""

from dataclasses import replace

import numpy as np

from slopecheck.bounds.cone_program import XY, ConeSolution, LinearRows, Statics, X, Y, linear_rows
from slopecheck.bounds.elements import Elements
from slopecheck.bounds.ties import TieForces, tie_forces
from slopecheck.bounds.triangles import Index, following
from slopecheck.model.lines import Array

ON_AXIS = ((X, XY), (XY, Y))  # the stresses that give a traction's x, and its y, from a normal's x and y


def static_field(elements: Elements) -> Statics:
    ties, rows = tie_forces(elements), []
    for axis in (X, Y):
        balances = [_within(elements, axis), _across(elements, axis, ties), _on_ground(elements, axis, ties)]
        rows += [propped(elements, each) if axis == X else each for each in balances]
    rows += ties.limits
    if elements.may_crack.any():
        rows += crack_rows(elements, elements.crack_pressure[1])
    return Statics(
        elements, rows, elements.cones(elements.intercept[0], over=False), elements.vertical_stress, ties.end
    )


def sideways_flow(lower: ConeSolution) -> Array:
    """Each triangle's area times its velocity along x. The multipliers of its equilibrium are a mechanism."""
    mesh = lower.statics.elements.mesh
    return np.asarray(lower.multipliers[0] * mesh.areas / mesh.lengths.max(axis=1))


def propped(elements: Elements, rows: LinearRows) -> LinearRows:
    """Rows that give the net force along x. A prop may add any force towards the check's own face."""
    if not elements.body.terms.is_propped:
        return rows
    way = elements.body.way
    return replace(rows, entry=way * rows.entry, value=way * rows.value, at_most=np.ones(len(rows.value), dtype=bool))


def crack_rows(elements: Elements, pressure: Array) -> list[LinearRows]:
    """σx is at most -`pressure` where the soil may crack, and the open crack carries no shear."""
    cracked, opened = (np.flatnonzero(np.repeat(each, 3))[:, None] for each in (elements.may_crack, elements.is_open))
    slack = 1e-6 * elements.vertical_stress.max()
    return [
        linear_rows(3 * cracked + X, 1.0, slack - pressure.ravel()[cracked[:, 0]], at_most=True),
        linear_rows(3 * opened + XY, 1.0, 0.0),
    ]


def _within(elements: Elements, axis: int) -> LinearRows:
    """div σ + b = 0, times the triangle's area over its longest side."""
    mesh = elements.mesh
    longest = mesh.lengths.max(axis=1)
    gradients = -np.roll(mesh.outward, -1, axis=1) / (2 * longest[:, None, None])  # of each corner's share
    columns = 3 * np.arange(3 * len(mesh)).reshape(-1, 3, 1) + ON_AXIS[axis]
    value = -elements.body_force[:, axis] * mesh.areas / longest
    return linear_rows(columns.reshape(-1, 6), gradients.reshape(-1, 6), value)


def _across(elements: Elements, axis: int, ties: TieForces) -> LinearRows:
    """At both ends of each inner side, the tractions on the two triangles balance the pull of any member."""
    facing = elements.mesh.facing
    side = np.flatnonzero(facing > np.arange(len(facing)))
    own, other = np.r_[side, following(side)], np.r_[following(facing[side]), facing[side]]
    side, normal = np.tile(side, 2), np.tile(_normals(elements, side), (2, 1))
    columns = np.hstack([3 * own[:, None] + ON_AXIS[axis], 3 * other[:, None] + ON_AXIS[axis], ties.columns[side]])
    return linear_rows(columns, np.hstack([-normal, normal, ties.pull[side, :, axis]]), 0.0)


def _on_ground(elements: Elements, axis: int, ties: TieForces) -> LinearRows:
    """At both ends of each side on the ground, the traction is that of the pond, the loads and any member's head."""
    side = np.flatnonzero(elements.is_ground)
    corner, side = np.r_[side, following(side)], np.tile(side, 2)
    columns = np.hstack([3 * corner[:, None] + ON_AXIS[axis], ties.columns[side]])
    entries = np.hstack([-_normals(elements, side), ties.pull[side, :, axis]])
    return linear_rows(columns, entries, -elements.traction[..., axis].T.ravel())


def _normals(elements: Elements, side: Index) -> Array:
    return np.asarray(elements.mesh.outward.reshape(-1, 2)[side] / elements.mesh.lengths.reshape(-1, 1)[side])
