"""The strength of the bases in a material whose envelope is curved, or depends on the angle."""

import numpy as np

from slopecheck.audit.reported_slices import ReportedSlices
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Mask
from slopecheck.model.envelopes import ANGLE_ROUNDING, range_strength, shear_strength
from slopecheck.model.lines import Array


def is_curved(mass: SoilMass) -> Mask:
    return mass.site.per_soil(mass.site.check.is_curved)[mass.material] > 0


def drained_strength(mass: SoilMass, table: ReportedSlices, stress: Array) -> Array:
    """The strength of each base at an effective stress: on its curve, or else on its reported line."""
    found = table["c"] + stress * table.tan_phi
    for index in np.unique(mass.material[is_curved(mass)]):
        own = mass.material == index
        found[own] = shear_strength(mass.site.soils[index], stress[own])
    return found


def by_angle(mass: SoilMass, table: ReportedSlices, c: Array, tan_phi: Array) -> tuple[Array, Array]:
    """c and tan φ, with those of its own range on each base in an anisotropic material.

    Near the edge of a weaker range, rounding may put a base in that. There the reported one stands.
    """
    check, angles = mass.site.check, np.angle(mass.chords * mass.site.way, deg=True)
    c, tan_phi, reported = c.copy(), tan_phi.copy(), table["c"] + check.typical_stress * table.tan_phi
    for base in np.flatnonzero(mass.site.per_soil(lambda m: check.model_of(m) == "anisotropic")[mass.material]):
        soil = mass.site.soils[mass.material[base]]
        strengths = np.array([range_strength(soil, each, (0, check.typical_stress)) for each in soil.anisotropy])
        outside = np.array([max(each.start - angles[base], angles[base] - each.stop) for each in soil.anisotropy])
        may_be = (outside < 1.1 * ANGLE_ROUNDING) & (strengths[:, 1] <= strengths[outside.argmin(), 1])
        c[base], top = min(strengths[may_be], key=lambda each: abs(each[1] - reported[base]))
        tan_phi[base] = (top - c[base]) / check.typical_stress
    return c, tan_phi
