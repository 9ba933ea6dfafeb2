"""The audit of an upper bound: its velocities are admissible, and the loads do more work than the soil dissipates."""

from collections.abc import Iterator

import numpy as np

from slopecheck.audit.bound_mesh import BoundMesh
from slopecheck.audit.measures import Measure, Misfit
from slopecheck.audit.vectors import Vectors, dot, vectors
from slopecheck.model.bound_fields import Mechanism, unpacked
from slopecheck.model.lines import Array

# The middles of the sides of a triangle's four quarters, and their weights. They integrate a quadratic exactly.
POINTS = np.array([np.roll(shares, turn) for shares in ((3, 1, 0), (1, 3, 0), (2, 1, 1)) for turn in range(3)]) / 4
WEIGHTS = np.repeat([1, 1, 2], 3) / 12


def mechanism_misfits(mesh: BoundMesh, mechanism: Mechanism, F: float) -> Iterator[Misfit]:
    sides, values = unpacked(mechanism.sides, "i4", 3).astype(np.intp), vectors(unpacked(mechanism.velocity, "f4", 2))
    at_corners, of_sides, opening = values[mesh.nodes], values[sides], unpacked(mechanism.opening, "f4", 3)
    along_sides = np.stack([at_corners, of_sides, np.roll(at_corners, -1, axis=1)], axis=2)
    is_shared = mesh.neighbour >= 0
    yield Measure.FLOW_RULE, float((sides.ravel()[mesh.neighbour] != sides)[is_shared].any())
    yield Measure.FLOW_RULE, along_sides[mesh.is_held] / np.abs(values).max()
    yield Measure.FLOW_RULE, float((opening < 0).any() or opening[~mesh.may_crack].any())

    # Each strain is at a corner, and is times a third of the area.
    d_dx, d_dy = _derivatives(mesh, at_corners, of_sides)
    opening = opening * mesh.areas[:, None] / 3
    ex, ey, shear = d_dx.real - opening, d_dy.imag, (d_dy.real + d_dx.imag) * ~mesh.is_open[:, None]
    distortion, t = np.hypot(ex - ey, shear), mesh.tan_phi[:, None].copy()
    curves = list(mesh.curves())
    for own, curve in curves:  # which may dilate as little as its flattest part allows
        t[own] = np.divide(*(curve[-1] - curve[-3])[::-1])
    dilation = ex + ey - distortion * t / np.hypot(F, t)  # beyond what the flow rule asks
    forbidden = np.where(
        mesh.is_rock[:, None], distortion + np.abs(ex + ey), np.where(t > 0, -dilation, np.abs(dilation))
    )
    yield Measure.FLOW_RULE, np.maximum(forbidden, 0).sum() / (distortion + opening).sum()

    intercept = _at_corners(mesh.intercept(POINTS))
    # The apex of the envelope resists further dilation. What the flow rule forbids meets the greatest stress.
    apex = np.where(t > 0, np.minimum(intercept / t, mesh.stress_scale), 0)
    dissipated = (intercept * distortion / np.hypot(F, t) + apex * np.maximum(dilation, 0)) * ~mesh.is_rock[:, None]
    for own, curve in curves:
        strength = (curve[:, 1] + mesh.added_cohesion[own, None, None]) / F
        volume, u = (ex + ey)[own].clip(0), _at_corners(mesh.pore_pressure(POINTS))[own]
        sliding = np.sqrt(np.maximum(distortion[own] ** 2 - volume**2, 0))
        # The work of whichever point of the envelope does most.
        dissipated[own] = (strength * sliding[..., None] - curve[:, 0] * volume[..., None]).max(axis=2) - u * volume
    dissipated += mesh.stress_scale * np.maximum(forbidden, 0)
    work = [
        dot(mesh.body_force * mesh.areas, (at_corners + of_sides).sum(axis=1) / 6),
        dot(mesh.ground_traction @ np.array([(3, 2, 1), (1, 2, 3)]) / 12, along_sides) * np.abs(mesh.sides)[..., None],
        opening * _at_corners(mesh.crack_pressure(POINTS)) if mesh.may_crack.any() else np.zeros(1),
    ]
    scale = sum(np.abs(each).sum() for each in (*work, dissipated))
    yield Measure.WORK, np.maximum((dissipated.sum() - sum(each.sum() for each in work)) / scale, 0)


def _derivatives(mesh: BoundMesh, at_corners: Vectors, of_sides: Vectors) -> tuple[Vectors, Vectors]:
    """The velocity's derivatives by x and by y at each corner, times a third of the area."""
    controls = at_corners, of_sides, np.roll(of_sides, 1, axis=1)
    gradients = [np.roll(mesh.gradients, -turn, axis=1) * 2 / 3 for turn in range(3)]
    pairs = list(zip(controls, gradients, strict=True))
    return np.sum([v * g.real for v, g in pairs], axis=0), np.sum([v * g.imag for v, g in pairs], axis=0)


def _at_corners(values: Array) -> Array:
    """The mean of a value over each triangle, weighted by each corner's share."""
    return np.asarray(3 * (values * WEIGHTS) @ POINTS)
