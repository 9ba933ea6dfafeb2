"""Staged drawdown: the stresses before it set the undrained strength of each base after it."""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.line_arrays import Mask
from slopecheck.mechanics.slices import Mass, Slices
from slopecheck.methods.solution import SliceMethod, Solution
from slopecheck.model.lines import Array


def solve(method: SliceMethod, mass: Mass, *, estimate: bool = False) -> Solution:
    """One method on a batch, through every stage that the case calls for.

    A mass that nothing drives before the drawdown has no first stage, and so no solution. An `estimate` takes it
    as consolidated under its own weight with no shear, to see whether it could matter.
    """
    check = mass.cut.slope.check
    if not check.is_staged:
        return method(mass.slices)

    drained, l = mass.slices, mass.cut.l + ~mass.cut.real
    staged = mass.cut.slope.soils.staged[mass.cut.material] & mass.cut.real
    first = method(mass.before)
    if estimate:
        at_rest = np.isnan(first.F) & (mass.before.push <= 0)
        normal = np.where(at_rest[:, None], mass.before.V / mass.cut.cos, first.normal)
        first = replace(first, F=np.where(at_rest, np.inf, first.F), normal=normal)
    stress = first.normal / l - mass.before.u
    before = first.slices
    su = (
        corps_strength(before, stress)
        if check.drawdown == "corps-1970"
        else anisotropic_strength(before, stress, first.F)
    )

    def undrained(bases: Mask) -> Solution:
        c, t, u = np.where(bases, np.maximum(su, 0), drained.c), drained.t * ~bases, drained.u * ~bases
        return method(
            replace(drained, c=c, t=t, u=u, curved=None if drained.curved is None else drained.curved & ~bases)
        )

    stages = [first, undrained(staged)]
    if check.drawdown == "three-stage":
        after = stages[1].normal / l - drained.u
        c, t = mass.cut.slope.strength.at(mass.cut, after)
        weaker_drained = c + after * t < su
        stages.append(undrained(staged & ~weaker_drained) if (staged & weaker_drained).any() else stages[1])

    # A slope that fails before drawdown has no stresses from which to go on.
    F = np.where(first.factor >= 1, np.min([stage.factor for stage in stages[1:]], axis=0), first.factor)
    return replace(stages[-1], F=F, correction=None, stages=tuple(stages))


def anisotropic_strength(before: Slices, s: Array, F1: Array) -> Array:
    """Duncan, Wright and Wong (1990): between the envelopes for isotropic consolidation and for failure."""
    soils, material = before.cut.slope.soils, before.cut.material
    c, tan_p, c_r, phi_r = before.c, before.t, soils.r_cohesion[material], soils.r_phi[material]
    cos_p = 1 / np.sqrt(1 + tan_p**2)
    sin_p = tan_p * cos_p

    k = cos_p / (1 - np.sin(soils.r_phi))[material]
    isotropic = k * (c_r * np.cos(soils.r_phi)[material] + s * np.sin(phi_r))
    at_failure = c + s * tan_p
    tau = at_failure / F1[:, None]
    s1, s3 = s + tau * (sin_p + 1) / cos_p, s + tau * (sin_p - 1) / cos_p
    K1 = s1 / s3
    Kf = (s + c * cos_p) * (1 + sin_p) / ((s - c * cos_p) * (1 - sin_p))
    between = ((Kf - K1) * isotropic + (K1 - 1) * at_failure) / (Kf - 1)
    return np.asarray(np.where((s3 > 0) & (s > c * cos_p) & (Kf > 1), between, np.minimum(isotropic, at_failure)))


def corps_strength(before: Slices, s: Array) -> Array:
    """The lower of the R envelope and the drained one."""
    soils, material = before.cut.slope.soils, before.cut.material
    r_envelope = soils.r_cohesion[material] + s * np.tan(soils.r_phi)[material]
    return np.asarray(np.minimum(r_envelope, before.c + s * before.t))
