"""The strength that each stage of a staged drawdown should use, from the reported stage before it."""

from collections.abc import Sequence

import numpy as np

from slopecheck.audit.base_envelopes import drained_strength, is_curved
from slopecheck.audit.bases import PoreWater
from slopecheck.audit.reported_slices import ReportedSlices
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Mask
from slopecheck.model.lines import Array


def is_staged(mass: SoilMass) -> Mask:
    """The bases that take an undrained strength from their R envelope."""
    return mass.site.per_soil(mass.site.check.is_undrained_in_drawdown)[mass.material] > 0


def undrained_bases(mass: SoilMass, tables: Sequence[ReportedSlices], water: PoreWater) -> tuple[Mask, Array]:
    """Which bases are undrained in the last of these stages, and their strength. `water` is that after drawdown."""
    first, staged = tables[0], is_staged(mass)
    su = _undrained_strength(mass, first)
    if len(tables) == 3:
        drained = drained_strength(mass, first, tables[1]["normal"] / first["length"] - water.u)
        chords = 1e-4 * is_curved(mass)  # the solver's stand a little under the curve
        rounding = (water.doubt + 1e-6 * water.u) * first.tan_phi + (1e-9 + chords) * np.abs(su)
        too_close = np.abs(drained - su) <= rounding
        staged &= np.where(too_close, tables[2]["phi"] == 0, drained >= su)
    return staged, np.maximum(su, 0)


def _undrained_strength(mass: SoilMass, first: ReportedSlices) -> Array:
    site, c, phi = mass.site, first["c"], np.radians(first["phi"])
    c_r = site.per_soil(lambda soil: soil.r_cohesion)[mass.material]
    phi_r = np.radians(site.per_soil(lambda soil: soil.r_friction_angle))[mass.material]
    stress = first["normal"] / first["length"] - first["u"]
    drained = c + stress * np.tan(phi)
    if site.check.drawdown == "corps-1970":
        return np.asarray(np.minimum(c_r + stress * np.tan(phi_r), drained))

    # Consolidated all round to this stress, a sample fails on a circle that touches the R envelope.
    isotropic = np.cos(phi) * (c_r * np.cos(phi_r) + stress * np.sin(phi_r)) / (1 - np.sin(phi_r))

    def principal(shear: Array) -> tuple[Array, Array]:
        centre, radius = stress + shear * np.tan(phi), shear / np.cos(phi)
        return np.asarray(centre + radius), np.asarray(centre - radius)

    (major, minor), (major_f, minor_f) = principal(drained / first.F), principal(drained)
    # Duncan, Wright and Wong's Kf, written with the circle that touches the drained envelope at this stress.
    share = (major / minor - 1) / (major_f / minor_f - 1)
    sound = (minor > 0) & (minor_f > 0) & (phi + c > 0)
    return np.asarray(np.where(sound, isotropic + share * (drained - isotropic), np.minimum(isotropic, drained)))
