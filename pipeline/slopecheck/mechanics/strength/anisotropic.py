"""Drained strength that depends on the angle of the base, as in bedded ground."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from slopecheck.mechanics.line_arrays import Mask
from slopecheck.mechanics.local_axes import LocalAxes
from slopecheck.model.checks import Check
from slopecheck.model.envelopes import ANGLE_ROUNDING
from slopecheck.model.lines import Array
from slopecheck.model.materials import Material

if TYPE_CHECKING:
    from slopecheck.mechanics.cut import Cut


@dataclass(frozen=True, eq=False)
class Anisotropic:
    """The ranges of angle of each material, from the strongest to the weakest. Arrays are (ranges, materials)."""

    covers: Mask
    start: Array  # radians, in local axes; NaN where a material has fewer ranges
    stop: Array
    c: Array
    t: Array
    tan_phi: Array
    slack: float  # a base that is this near a weaker range is in it

    @property
    def is_uniform(self) -> Mask:
        return np.zeros(len(self.covers), dtype=bool)

    @property
    def is_cohesionless(self) -> Mask:
        return np.asarray(~(self.c > 0).any(axis=0))

    def on(self, cut: "Cut", x: Array, y: Array) -> tuple[Array, Array]:
        material, alpha = cut.material, np.arctan2(cut.sin, cut.cos)
        c, t = np.zeros((2, *alpha.shape))
        for start, stop, own_c, own_t in zip(self.start, self.stop, self.c, self.t, strict=True):
            within = (alpha >= start[material] - self.slack) & (alpha <= stop[material] + self.slack)
            c, t = np.where(within, own_c[material], c), np.where(within, own_t[material], t)
        return c, t

    def weak_ranges(self) -> list[tuple[float, float]]:
        """Each range that is weaker than the strongest of its material, in cohesion or in friction."""
        is_weak = (self.c < np.fmax.reduce(self.c)) | (self.t < np.fmax.reduce(self.t))
        return list(dict.fromkeys(zip(self.start[is_weak].tolist(), self.stop[is_weak].tolist(), strict=True)))


def anisotropic(check: Check, materials: Sequence[Material], axes: LocalAxes) -> Anisotropic:
    covers = np.array([check.model_of(m) == "anisotropic" for m in materials])
    table = np.full((4, max(len(m.anisotropy) for m in materials), len(materials)), np.nan)
    for index in np.flatnonzero(covers).tolist():
        material = materials[index]
        start, stop, c, phi = np.array([(r.start, r.stop, r.cohesion, r.friction_angle) for r in material.anisotropy]).T
        c, t = material.scale * c, material.scale * np.tan(np.radians(phi))
        own = np.vstack([np.sort(axes.sign * np.radians([start, stop]), axis=0), c, t])
        table[:, : len(c), index] = own[:, np.argsort(-c - check.typical_stress * t, kind="stable")]
    whole = np.tan(np.radians([m.friction_angle or 0.0 for m in materials]))
    start, stop, c, t = table
    return Anisotropic(covers, start, stop, c, t, whole, np.radians(ANGLE_ROUNDING) if check.surface else 1e-9)
