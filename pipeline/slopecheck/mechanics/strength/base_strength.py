"""The strength of a section: which c and φ each base has."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.mechanics.local_axes import LocalAxes
from slopecheck.mechanics.soils import ROCK
from slopecheck.mechanics.strength.anisotropic import Anisotropic, anisotropic
from slopecheck.mechanics.strength.curves import Curves, curves_of
from slopecheck.mechanics.strength.envelope import Envelope
from slopecheck.mechanics.strength.mohr_coulomb import mohr_coulomb
from slopecheck.mechanics.strength.undrained import undrained
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.materials import Material

if TYPE_CHECKING:
    from slopecheck.mechanics.cut import Cut

# Each is given the check, and its materials at design values.
ENVELOPES: tuple[Callable[[Check, Sequence[Material], LocalAxes], Envelope], ...] = (
    mohr_coulomb,
    undrained,
    anisotropic,
)


@dataclass(frozen=True, eq=False)
class Strength:
    """The design strength of every material of one check. Each material is covered by just one of the envelopes."""

    envelopes: tuple[Envelope, ...]
    curves: Curves | None

    def on(self, cut: "Cut", points: tuple[Array, Array] | None = None) -> tuple[Array, Array]:
        """c and tan φ at the middle of each base, or at other points on it."""
        x, y = points or (cut.x, cut.y)
        c, t = self.envelopes[0].on(cut, x, y)
        for envelope in self.envelopes[1:]:
            covered, (own_c, own_t) = envelope.covers[cut.material], envelope.on(cut, x, y)
            c, t = np.where(covered, own_c, c), np.where(covered, own_t, t)
        return c, t

    def at(self, cut: "Cut", load: Array, lean: Array | float = 0.0) -> tuple[Array, Array]:
        """c and tan φ of each base, if its effective stress and its strength are such that σ' + lean τ = load."""
        c, t = self.on(cut)
        if self.curves is None:
            return c, t
        is_curved, (own_c, own_t) = self.curves.covers[cut.material], self.curves.chord(cut.material, load, lean)
        return np.where(is_curved, own_c, c), np.where(is_curved, own_t, t)

    def friction(self, material: Index, stress: Array) -> Array:
        """σ' tan φ': what an effective stress adds to the drained strength, in the weakest direction."""
        least = self.tan_phi if self.bedding is None else np.fmin.reduce(self.bedding.t)
        found = stress * np.where(np.isnan(least), self.tan_phi, least)[material]
        if self.curves is None:
            return found
        loaded, unloaded = (self.curves.shear_strength(material, each) for each in (stress, 0 * stress))
        return np.where(self.curves.covers[material], loaded - unloaded, found)

    @property
    def bedding(self) -> Anisotropic | None:
        return next((each for each in self.envelopes if isinstance(each, Anisotropic)), None)

    @cached_property
    def tan_phi(self) -> Array:
        """The friction of each material as a whole."""
        return np.select([each.covers for each in self.envelopes], [each.tan_phi for each in self.envelopes])

    @cached_property
    def is_uniform(self) -> Mask:
        """Whether each material has one c and one φ throughout."""
        return np.asarray(np.any([each.covers & each.is_uniform for each in self.envelopes], axis=0))

    @cached_property
    def is_cohesionless(self) -> Mask:
        return np.asarray(np.any([each.covers & each.is_cohesionless for each in self.envelopes], axis=0))


def strength_of(check: Check, axes: LocalAxes) -> Strength:
    materials = (*map(check.straightened, check.design_materials), ROCK)
    envelopes = (kind(check, materials, axes) for kind in ENVELOPES)
    return Strength(tuple(envelope for envelope in envelopes if envelope.covers.any()), curves_of(check, materials))
