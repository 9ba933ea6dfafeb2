"""The properties of each material in one check, other than its strength, as arrays indexed by material."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from slopecheck.mechanics.line_arrays import Mask
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.materials import Material

ROCK = Material("Firm base", 0.0, impenetrable=True)


@dataclass(frozen=True, eq=False)
class Soils:
    """The materials of one check, at design values. The last entry is the rock beneath the base. Angles are radians."""

    names: tuple[str, ...]
    firm: Mask
    total_stress: Mask
    fill: Mask
    ru: Array  # NaN where it does not apply
    construction_b_bar: Array
    drawdown_b_bar: Array
    drains: Mask  # after drawdown, it keeps its strength and takes its pore pressure from the lowered water
    staged: Mask  # it takes an undrained strength from its R envelope
    r_cohesion: Array
    r_phi: Array
    k0: Array


def soils_of(check: Check) -> Soils:
    materials = (*check.design_materials, ROCK)
    total = np.array([check.is_total_stress(m) for m in materials])
    drains = total | np.array([m.free_draining for m in materials])
    return Soils(
        names=tuple(m.name for m in materials),
        firm=np.array([m.impenetrable for m in materials]),
        total_stress=total,
        fill=np.array([m.fill for m in materials]),
        ru=numbers(map(check.ru_of, materials), np.nan),
        construction_b_bar=~total * numbers(map(check.construction_b_bar, materials)),
        drawdown_b_bar=numbers(m.b_bar for m in materials),
        drains=drains,
        staged=np.array([check.is_undrained_in_drawdown(m) for m in materials]),
        r_cohesion=numbers(m.r_cohesion for m in materials),
        r_phi=np.radians(numbers(m.r_friction_angle for m in materials)),
        k0=numbers(map(check.at_rest, (*check.materials, ROCK))),
    )


def numbers(values: Iterable[float | None], blank: float = 0.0) -> Array:
    return np.array([blank if value is None else value for value in values])
