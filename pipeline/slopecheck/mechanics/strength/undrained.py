"""Undrained strength: su, which may change with depth, or follow the vertical effective stress and its history."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from slopecheck.mechanics.line_arrays import Mask
from slopecheck.mechanics.local_axes import LocalAxes
from slopecheck.mechanics.soils import numbers
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array, elevation
from slopecheck.model.materials import Material

if TYPE_CHECKING:
    from slopecheck.mechanics.cut import Cut


@dataclass(frozen=True, eq=False)
class Undrained:
    """The materials in total stress. su is the greater of `su` + `gradient` × depth, and `ratio` × σv' × OCR^m."""

    covers: Mask
    su: Array
    tan_phi: Array
    gradient: Array
    datum: Array  # a local elevation; NaN for the top of the layer
    ratio: Array
    m: Array
    ocr: Array
    pop: Array
    is_before_fill: Mask  # OCR and POP are those of the ground before it was filled

    @property
    def is_uniform(self) -> Mask:
        return np.asarray((self.gradient == 0) & (self.ratio == 0))

    @property
    def is_cohesionless(self) -> Mask:
        return np.asarray((self.su == 0) & (self.gradient <= 0) & (self.ratio == 0))

    def on(self, cut: "Cut", x: Array, y: Array) -> tuple[Array, Array]:
        material = cut.material
        su = self.su[material]
        if self.gradient.any():
            datum = self.datum[material]
            depth = np.where(np.isnan(datum), cut.slope.depth_in_layer.at(cut.cell, x, y), datum - y)
            su = su + self.gradient[material] * np.maximum(depth, 0)
        if self.ratio.any():
            su = np.maximum(su, self._from_stress(cut, x, y))
        return np.maximum(su, 0), self.tan_phi[material]

    def _from_stress(self, cut: "Cut", x: Array, y: Array) -> Array:
        """SHANSEP: su = S σv' (σp' / σv')^m, where σp' is the yield stress."""
        material = cut.material
        stress = stress_before_loading(cut, x, y, filled=not cut.slope.check.case.is_short_term)
        if not self.m.any():
            return self.ratio[material] * stress
        tested, m = stress, self.m[material]
        if self.is_before_fill.any():
            tested = np.where(self.is_before_fill[material], stress_before_loading(cut, x, y, filled=False), stress)
        yielding = np.maximum(self.ocr[material] * tested + self.pop[material], stress)
        return np.asarray(self.ratio[material] * stress ** (1 - m) * yielding**m)


def undrained(check: Check, materials: Sequence[Material], axes: LocalAxes) -> Undrained:
    covers = np.array([check.is_total_stress(m) for m in materials])
    return Undrained(
        covers=covers,
        su=numbers(m.undrained_strength for m in materials),
        tan_phi=np.tan(np.radians(numbers(m.undrained_friction_angle for m in materials))),
        gradient=covers * numbers(m.strength_gradient for m in materials),
        datum=numbers((m.gradient_datum for m in materials), np.nan) - axes.y0,
        ratio=covers * numbers(m.strength_ratio for m in materials),
        m=covers * numbers(m.shansep_m for m in materials),
        ocr=numbers((m.ocr for m in materials), 1.0),
        pop=numbers(m.pop for m in materials),
        is_before_fill=np.array([m.ocr_taken == "before fill" for m in materials]),
    )


def stress_before_loading(cut: "Cut", x: Array, y: Array, *, filled: bool) -> Array:
    """The vertical effective stress without loads, and with the fill or without it.

    The pore pressure is that of the water, or of ru where that is greater.
    """
    slope = cut.slope
    soil, pond = slope.overburden.at(cut.cell, x, y), slope.water.ponded(x, elevation(slope.ground, x))
    effective = soil + pond - slope.water.pressure(cut.material, x, y)
    if not filled:
        soil, effective = soil - slope.fill.at(cut.cell, x, y), effective - slope.buoyant_fill.at(cut.cell, x, y)
    return np.asarray(np.fmin(effective, (1 - slope.soils.ru[cut.material]) * soil).clip(0))
