"""The audit of a lower bound: its stresses are in equilibrium, and nowhere exceed the strength at that F."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from slopecheck.audit.bound_mesh import BoundMesh
from slopecheck.audit.measures import Measure, Misfit
from slopecheck.audit.member_bond import bond_up_to
from slopecheck.audit.vectors import Index, Vectors, cross, dot
from slopecheck.model.bound_fields import PLATE, StressField, unpacked
from slopecheck.model.lines import Array
from slopecheck.model.sections import Member

# Where strength is tested in each triangle. The solver reads it on a lattice of sixths.
POINTS = np.array([(i, j, 5 - i - j) for i, j in product(range(6), repeat=2) if i + j <= 5]) / 5


def stress_misfits(mesh: BoundMesh, field: StressField, F: float) -> Iterator[Misfit]:
    stress, pulls = unpacked(field.stress, "f4", 3, 3), np.zeros(mesh.sides.size, dtype=complex)
    side, row, intensity = unpacked(field.pulls, "f8", 3).T
    for each in np.unique(row):
        member, own = mesh.site.members[int(each)], side[row == each].astype(np.intp)
        along = complex(*member.tail) - complex(*member.head)
        np.add.at(pulls, own, intensity[row == each] * along / abs(along))
        yield from _member(mesh, member, own, intensity[row == each], F)
    yield from _equilibrium(mesh, stress, pulls.reshape(-1, 3))
    yield from _strength(mesh, POINTS @ stress, F)


def _traction(stress: Array, normal: Vectors) -> Vectors:
    sx, sy, txy = np.moveaxis(stress, -1, 0)
    return np.asarray(sx * normal.real + txy * normal.imag + 1j * (txy * normal.real + sy * normal.imag))


def _equilibrium(mesh: BoundMesh, stress: Array, pulls: Vectors) -> Iterator[Misfit]:
    """The force that is left over on each triangle, and at both ends of each side."""
    lengths, outward = np.abs(mesh.sides), -1j * mesh.sides / np.abs(mesh.sides)
    within = (_traction(stress, mesh.gradients).sum(axis=1) + mesh.body_force * mesh.areas) / lengths.max(axis=1)
    ends = np.stack([stress, np.roll(stress, -1, axis=1)], axis=2)
    own = (mesh.ground_traction + pulls[..., None] - _traction(ends, outward[..., None])).reshape(-1, 2)
    neighbour = mesh.neighbour.ravel()
    across = (own + own[neighbour, ::-1] * (neighbour >= 0)[:, None])[~mesh.is_held.ravel()]
    for left_over in (within, across):
        # A prop takes any force that is away from the check's own face.
        towards_face = -mesh.site.way * left_over.real
        unbalanced = np.maximum(towards_face, 0) if mesh.terms.is_propped else towards_face
        yield Measure.EQUILIBRIUM, np.hypot(unbalanced, left_over.imag) / mesh.stress_scale


def _strength(mesh: BoundMesh, stress: Array, F: float) -> Iterator[Misfit]:
    """Mohr's circle lies inside the envelope at F, and a crack's water cannot open it."""
    sx, sy, txy = np.moveaxis(stress, -1, 0)
    phi = np.arctan(mesh.tan_phi / F)[:, None]
    allowed = mesh.intercept(POINTS) / F * np.cos(phi) - (sx + sy) / 2 * np.sin(phi)
    for own, curve in mesh.curves():
        centre = -(sx + sy)[own] / 2 - mesh.pore_pressure(POINTS)[own]
        allowed[own] = _largest_circle(curve / (1, F), centre, mesh.added_cohesion[own, None] / F)
    least = 0.01 * mesh.stress_scale  # at the surface of a sand there is no strength to compare with
    excess = (np.hypot((sx - sy) / 2, txy) - allowed) / np.maximum(allowed, least)
    yield Measure.YIELD, np.maximum(excess[~mesh.is_rock], 0)
    if mesh.may_crack.any():
        pressure = mesh.crack_pressure(POINTS)
        yield Measure.YIELD, np.maximum((sx + pressure) / np.maximum(pressure, least), 0)[mesh.may_crack]
        yield Measure.YIELD, txy[mesh.is_open] / least


def _largest_circle(curve: Array, centre: Array, added: Array) -> Array:
    """The radius of the largest Mohr's circle about each effective stress, under a curve that is raised by `added`."""
    from scipy.spatial import KDTree

    radius = KDTree(curve).query(np.stack(np.broadcast_arrays(centre, -added), axis=-1))[0]
    return np.asarray(np.where((centre >= curve[0, 0]) | (added > 0), radius, centre - curve[0, 0]))


def _member(mesh: BoundMesh, member: Member, side: Index, pull: Array, F: float) -> Iterator[Misfit]:
    """One member pulls only along itself and on its plate, in tension, and within its capacities and its bond."""
    head, tail, check = complex(*member.head), complex(*member.tail), mesh.site.check
    length, share = abs(tail - head), member.spacing * (F if member.application == "passive" else 1)
    ends = np.column_stack([mesh.corners.ravel()[side], (mesh.corners + mesh.sides).ravel()[side]]) - head
    along, on_plate = (tail - head) / length, mesh.on_ground.ravel()[side]
    force, slack = pull * np.abs(ends[:, 1] - ends[:, 0]) * share, 1e-3 * check.section.height + mesh.near
    is_along = (np.abs(cross(along, ends)) < mesh.near) & (np.abs(dot(along, ends) - length / 2) < length / 2 + slack)
    is_on_plate = np.abs(ends) < 1.05 * PLATE * check.units.loaded_depth + slack
    yield Measure.MEMBERS, float(member.type == "pile" or not np.where(on_plate[:, None], is_on_plate, is_along).all())

    order = np.argsort(dot(along, ends[~on_plate].mean(axis=1)))
    tension = force[on_plate].sum() + np.r_[0, force[~on_plate][order].cumsum()]
    most = np.full(len(tension), member.capacity)
    most[0], most[-1] = min(member.capacity, np.inf if member.head_capacity is None else member.head_capacity), 0
    yield Measure.MEMBERS, np.maximum(np.maximum(tension - most, -tension), 0) / member.capacity
    yield Measure.MEMBERS, force[on_plate] @ cross(along, ends[on_plate].mean(axis=1)) / member.capacity / length
    if member.can_pull_out:
        excess = np.abs(force) - np.ptp(bond_up_to(mesh.site, member, dot(along, ends)), axis=1)
        yield Measure.MEMBERS, np.maximum(excess, 0)[~on_plate].sum() / member.capacity
