"""Which of two soils is the weaker."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from slopecheck.model.envelopes import shear_strength
from slopecheck.model.materials import Material
from slopecheck.model.sections import Section
from slopecheck.model.units import Units
from slopecheck.workbook.sheets.snapping import thickness
from slopecheck.workbook.validation.envelope_rules import is_whole


@dataclass(frozen=True)
class Strengths:
    """Each material's shear strength, drained and undrained, near the surface and at the base."""

    of: Mapping[str, tuple[float, ...]]

    def no_stronger(self, first: str, second: str) -> bool:
        return all(a <= b for a, b in zip(self.of[first], self.of[second], strict=True))

    def weakest_first(self, names: set[str]) -> list[str]:
        return sorted(names, key=lambda name: (math.prod(1 + value for value in self.of[name]), name))


def strengths_in(section: Section, materials: Iterable[Material], units: Units) -> Strengths:
    stress = 2 * units.water_weight * thickness(section)  # at the base, with soil twice as heavy as water
    return Strengths({material.name: _strengths_of(material, stress) for material in materials})


def _strengths_of(material: Material, stress: float) -> tuple[float, ...]:
    """The drained and undrained strengths, near the surface and at the base, where the vertical stress is `stress`."""
    if material.impenetrable:
        return (math.inf,) * 4

    def drained(at: float) -> float:
        return float(shear_strength(material, at)) if is_whole(material) else 0.0

    def undrained(at: float) -> float:
        ocr = (material.ocr or 1) + (material.pop or 0) / at if at else 1
        from_stress = at * (material.strength_ratio or 0) * ocr ** (material.shansep_m or 0)
        least = max(material.undrained_strength or 0, from_stress)
        return least + at * math.tan(math.radians(material.undrained_friction_angle or 0))

    kinds = (
        drained if material.has_drained_strength else undrained,
        undrained if material.has_undrained_strength else drained,
    )
    return tuple(kind(at) for kind in kinds for at in (stress / 20, stress))
