"""The columns of the slice tables, and how each method works them out. The PDF and the workbook both use these."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import assert_never

from slopecheck.model.catalogue import BaseStrength, Method
from slopecheck.report.slice_table.slice_columns import SliceColumn
from slopecheck.report.slice_table.terms import Term, all_of, greatest, least, tan, where

X_BASE = SliceColumn("x", "length", "Middle of the base", 3)
Y_BASE = SliceColumn("y", "length", "Elevation of the middle of the base", 3)
WIDTH = SliceColumn("b", "length", "Width", summed=True)
LENGTH = SliceColumn("l", "length", "Length of the base", summed=True)
ALPHA = SliceColumn("α", "angle", "Slope of the base, positive where it rises towards the head", 2)
WEIGHT = SliceColumn("W", "force", "Weight of the soil", summed=True)
VERTICAL = SliceColumn("V", "force", "Downward force: weight, kv, ponded water, loads and reinforcement", summed=True)
HORIZONTAL = SliceColumn(
    "H", "force", "Force in the direction of sliding: kh, water, loads and reinforcement", summed=True
)
MOMENT = SliceColumn(
    "M", "moment", "Moment of V, H and the pore water about the middle of the base, positive toe side down", summed=True
)
PORE = SliceColumn("u", "stress", "Mean pore pressure on the base; zero in total stress")
COHESION = SliceColumn("c", "stress", "Cohesion or undrained strength, design value")
PHI = SliceColumn("φ", "angle", "Friction angle, design value", 2)
AT_REST = SliceColumn("K_0", "", "Coefficient of earth pressure at rest", 3)
ARM = SliceColumn("a", "length", "Lever arm of the base's shear about the centre (x_c, y_c)", 3)
OFFSET = SliceColumn("e", "length", "Lever arm of the base's normal force about the centre", 3)
M_ALPHA = SliceColumn("m_α", "", "Divisor from the vertical equilibrium of the slice", 4)
STRESS = SliceColumn("σ′", "stress", "Effective normal stress. On a curved envelope, c and φ are the tangent there")
NORMAL = SliceColumn("N", "force", "Total normal force on the base", summed=True)
STRENGTH = SliceColumn("R", "force", "Shear strength of the base", summed=True)
THRUST = SliceColumn("E", "force", "Total interslice normal force on the head side, compression positive")
SIDE_SHEAR = SliceColumn("X", "force", "Interslice shear force on the head side, positive down on this slice")
RESISTING_MOMENT = SliceColumn("M_r", "moment", "Resisting moment about the centre", summed=True)
DRIVING_MOMENT = SliceColumn("M_d", "moment", "Driving moment about the centre", summed=True)
RESISTING_FORCE = SliceColumn("P_r", "force", "Resisting horizontal force", summed=True)
DRIVING_FORCE = SliceColumn("P_d", "force", "Driving horizontal force", summed=True)

Put = Callable[[SliceColumn, Term], Term]


@dataclass(frozen=True, eq=False)
class Bases:
    """What a method starts from. V, H and M include passive reinforcement, divided by F."""

    b: Term
    l: Term
    alpha: Term
    sin: Term
    cos: Term
    V: Term
    H: Term
    M: Term
    u: Term
    c: Term
    phi: Term
    t: Term  # tan phi
    k0: Term
    across: Term  # from the centre to the middle of the base, towards the head
    down: Term  # from the centre down to it

    @property
    def T(self) -> Term:
        return self.V * self.sin + self.H * self.cos

    def strength(self, N: Term) -> Term:
        return self.c * self.l + (N - self.u * self.l) * self.t

    @property
    def upright_strength(self) -> Term:
        return self.c * self.b + (self.V - self.u * self.b) * self.t


@dataclass(frozen=True, eq=False)
class Balance:
    """The resisting and driving terms of each slice. F is the sum of `resisting` over that of `driving`."""

    resisting: Term
    driving: Term
    normal: Term


Working = Callable[[Put, Bases, Term], Balance]


def ordinary(put: Put, s: Bases, F: Term) -> Balance:
    a = put(ARM, s.across * s.sin + s.down * s.cos)
    N = put(NORMAL, s.V * s.cos - s.H * s.sin)
    R = put(STRENGTH, s.strength(N))
    return Balance(put(RESISTING_MOMENT, R * a), put(DRIVING_MOMENT, s.T * a - s.M), N)


def ordinary_modified(put: Put, s: Bases, F: Term) -> Balance:
    a, e = put(ARM, s.across * s.sin + s.down * s.cos), put(OFFSET, s.across * s.cos - s.down * s.sin)
    N = put(NORMAL, (s.V - s.u * s.b) * s.cos + s.u * s.l)
    R = put(STRENGTH, s.strength(N))
    driving = s.T * a - s.M + (s.V * s.cos - s.H * s.sin - N) * e
    return Balance(put(RESISTING_MOMENT, R * a), put(DRIVING_MOMENT, driving), N)


def bishop(put: Put, s: Bases, F: Term) -> Balance:
    m = put(M_ALPHA, s.cos + s.sin * s.t / F)
    return _about_centre(put, s, F, s.upright_strength / m)


def bishop_koppejan(put: Put, s: Bases, F: Term) -> Balance:
    return _about_centre(put, s, F, s.upright_strength / put(M_ALPHA, _cut_off(s, F)))


def double_sliding(put: Put, s: Bases, F: Term) -> Balance:
    along = s.upright_strength / put(M_ALPHA, _cut_off(s, F))
    toppling = 1 - tan(least(s.alpha, 45 - s.phi / 2)) * s.t / F
    across = (s.c * s.b + s.k0 * (s.V - s.u * s.b) * s.t) / (s.cos * toppling)
    return _about_centre(put, s, F, where(all_of(s.k0 < 1, toppling > 0), least(along, across), along))


def janbu(put: Put, s: Bases, F: Term) -> Balance:
    R = put(STRENGTH, s.upright_strength / put(M_ALPHA, s.cos + s.sin * s.t / F))
    N = put(NORMAL, (s.V - R * s.sin / F) / s.cos)
    return Balance(put(RESISTING_FORCE, R / s.cos), put(DRIVING_FORCE, s.T / s.cos), N)


def janbu_b1(greatest_c: Term, greatest_phi: Term) -> Term:
    return where(greatest_phi > 0, where(greatest_c > 0, 0.50, 0.31), 0.69)


def _cut_off(s: Bases, F: Term) -> Term:
    return s.cos * (1 + tan(greatest(s.alpha, s.phi / 2 - 45)) * s.t / F)


def _about_centre(put: Put, s: Bases, F: Term, strength: Term) -> Balance:
    """The balance of moments about the centre.

    With N from vertical equilibrium, the arm holds on a composite surface too. On a circle it is the radius.
    """
    R = put(STRENGTH, strength)
    N = put(NORMAL, (s.V - R * s.sin / F) / s.cos)
    a = put(ARM, s.down / s.cos)
    return Balance(put(RESISTING_MOMENT, R * a), put(DRIVING_MOMENT, s.T * a - s.M), N)


def working_for(method: Method) -> Working | None:
    """How a method's columns are worked out. None if they are worked from the forces on the sides."""
    match method.normal:
        case "sides":
            return None
        case "across":
            return ordinary
        case "effective":
            return ordinary_modified
        case "vertical" if "moment" not in method.equilibrium:
            return janbu
        case "vertical":
            return _BY_STRENGTH[method.base_strength]
        case _:
            assert_never(method.normal)


_BY_STRENGTH: dict[BaseStrength, Working] = {
    "mohr-coulomb": bishop,
    "cut-off": bishop_koppejan,
    "double sliding": double_sliding,
}
