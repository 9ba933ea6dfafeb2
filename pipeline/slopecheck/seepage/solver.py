"""Steady unconfined flow on a fixed mesh.

With p the pressure head and s the saturation, the flow is q = -K (grad p + s e_y), and div q = 0. Soil is either
full (s = 1, p >= 0) or not (p = 0, s < 1), so each node has one unknown, and the equations are linear once it is
known which nodes are full. Water that leaves a core above the water table falls through the shell at s < 1. There
is no suction, and no curve of unsaturated permeability to choose.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP1, MeshTri

from slopecheck.model.lines import Array
from slopecheck.seepage.boundary import Boundary
from slopecheck.seepage.mesh import Mask, Mesh

ITERATIONS = 200
SLACK = 1e-11  # a node that is this close to both states may keep either
LEAK = 1e-14  # empties a hollow that no water reaches, in which any level would otherwise balance
EPSILON = float(np.finfo(float).eps)


@dataclass(frozen=True)
class Solution:
    """The first three are by node."""

    pressure: Array  # as a head
    saturation: Array  # of the soil just below the node
    inflow: Array  # from outside the mesh; negative where water leaves
    gradient: Array  # grad p + s e_y in each triangle, which in full soil is that of the head: shape (2, triangles)
    roundoff: float  # a total flow that is less than this cannot be told from none
    settled: bool
    iterations: int


def solve(mesh: Mesh, boundary: Boundary, full: Mask) -> Solution:
    """From a guess at the full nodes: solve, change the state of each node that breaks its limit, and repeat."""
    elements = MeshTri(np.array([mesh.x, mesh.y]), np.ascontiguousarray(mesh.triangles.T))
    basis = Basis(elements, ElementTriP1(), intorder=1)
    stiffness = sparse.csc_array(BilinearForm(_darcy).assemble(basis, kx=mesh.kx[:, None], ky=mesh.ky[:, None]))
    gravity = _gravity(mesh)
    can_drain = mesh.has_soil_below & ~boundary.fixed
    full = full | ~can_drain
    tried: set[bytes] = set()
    random = np.random.default_rng(0)
    for _ in range(ITERATIONS):
        tried.add(full.tobytes())
        held = full & (boundary.open | boundary.fixed)
        unknown = _balance(stiffness, gravity, boundary.pressure, full, held)
        pressure, saturation = np.where(full & ~held, unknown, boundary.pressure), np.where(full, 1.0, unknown)
        wrong = can_drain & np.where(full, unknown < -SLACK * np.ptp(mesh.y), unknown > 1 + SLACK)
        if not wrong.any():
            break
        is_cycle = (full ^ wrong).tobytes() in tried  # it is left by changing only some of the nodes
        full = full ^ (wrong & (random.random(len(wrong)) < 0.5) if is_cycle else wrong)
    inflow = np.where(held, stiffness @ pressure + gravity @ saturation, 0.0)
    along, upward = basis.interpolate(pressure).grad[:, :, 0]
    gradient = np.array([along, upward + saturation[mesh.triangles[:, 1]]])
    roundoff = EPSILON * float(np.sum(stiffness.diagonal() * abs(pressure)))
    return Solution(pressure, saturation, inflow, gradient, roundoff, not wrong.any(), len(tried))


def _darcy(p: Any, v: Any, w: Any) -> Any:
    return w.kx * p.grad[0] * v.grad[0] + w.ky * p.grad[1] * v.grad[1]


def _gravity(mesh: Mesh) -> sparse.csc_array:
    """The integral of ky s dv/dy, with s taken upstream: at the top of each triangle's vertical side."""
    foot, top, third = mesh.triangles.T
    fall = mesh.ky * abs(mesh.x[third] - mesh.x[top]) / 2
    return sparse.csc_array((np.r_[fall, -fall], (np.r_[top, foot], np.r_[top, top])), shape=(len(mesh.x),) * 2)


def _balance(stiffness: sparse.csc_array, gravity: sparse.csc_array, given: Array, full: Mask, held: Mask) -> Array:
    """What balances the flow at each node: s if it is not full, p if it is, or the outflow if p is held as given."""
    pressed, scale = full & ~held, stiffness.diagonal()
    matrix = stiffness * pressed + gravity * ~full + sparse.diags_array(scale * held)
    known = stiffness @ given + gravity @ full.astype(float)
    leaky = sparse.csc_array(matrix + sparse.diags_array(LEAK * scale * pressed))
    # These settings suit a small matrix that is nearly symmetric and diagonally dominant.
    factors = splu(leaky, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, panel_size=1, relax=1)
    unknown = factors.solve(-known)
    # From rockfill, even that leak would rival the flow through a clay core, so correct for it.
    return np.asarray(unknown - factors.solve(matrix @ unknown + known))
