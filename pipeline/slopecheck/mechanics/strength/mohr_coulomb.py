"""Drained strength on a straight envelope: τ = c' + σ' tan φ'."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from slopecheck.mechanics.line_arrays import Mask
from slopecheck.mechanics.local_axes import LocalAxes
from slopecheck.mechanics.soils import numbers
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.materials import Material

if TYPE_CHECKING:
    from slopecheck.mechanics.cut import Cut


@dataclass(frozen=True, eq=False)
class MohrCoulomb:
    """The materials in effective stress. One with a curve has its rough line here, until a base has a stress."""

    covers: Mask
    c: Array
    tan_phi: Array

    @property
    def is_uniform(self) -> Mask:
        return self.covers

    @property
    def is_cohesionless(self) -> Mask:
        return np.asarray(self.c == 0)

    def on(self, cut: "Cut", x: Array, y: Array) -> tuple[Array, Array]:
        return self.c[cut.material], self.tan_phi[cut.material]


def mohr_coulomb(check: Check, materials: Sequence[Material], axes: LocalAxes) -> MohrCoulomb:
    return MohrCoulomb(
        covers=np.array([not check.is_total_stress(m) and check.model_of(m) != "anisotropic" for m in materials]),
        c=numbers(m.cohesion for m in materials),
        tan_phi=np.tan(np.radians(numbers(m.friction_angle for m in materials))),
    )
