"""Required factors of safety, and partial factors."""

import math
from dataclasses import dataclass, replace

from slopecheck.model.materials import Material
from slopecheck.model.sections import Member


@dataclass(frozen=True)
class PartialFactors:
    """The partial factors on strength, variable loads and reinforcement."""

    drained: float  # divides tan phi', and c' unless that has its own
    undrained: float  # divides su
    variable: float  # multiplies a variable load
    route: str = ""  # how the approach is applied, in words for the report
    cohesion: float | None = None  # divides c'
    bond: float | None = None  # divides a member's pull-out resistance. None: the standard gives none
    tendon: float | None = None  # divides its capacity, and that of its head


@dataclass(frozen=True)
class Standard:
    """A design standard: its required factors of safety, and any partial factors."""

    id: str
    title: str
    read_in: str  # the secondary source of its values; empty where the workbook gives them all
    required: tuple[tuple[str, float], ...]  # by condition
    factors: PartialFactors | None = None
    combinations: tuple[tuple[str, str], ...] = ()  # each is a case of its own: a short name, and a standard's id


def design_values(material: Material, factors: PartialFactors | None) -> Material:
    """The material with its strengths divided by the partial factors."""
    if factors is None:
        return material
    drained, undrained = factors.drained, factors.undrained
    # A curve has no cohesion apart from its friction, so all of it takes the greater factor.
    whole = drained if material.strength_model == "anisotropic" else max(drained, factors.cohesion or 1.0)
    further = (factors.cohesion or drained) / drained
    return replace(
        material,
        cohesion=_divided(material.cohesion, factors.cohesion or drained),
        friction_angle=_flattened(material.friction_angle, drained),
        undrained_strength=_divided(material.undrained_strength, undrained),
        undrained_friction_angle=_flattened(material.undrained_friction_angle, undrained),
        strength_gradient=_divided(material.strength_gradient, undrained),
        strength_ratio=_divided(material.strength_ratio, undrained),
        r_cohesion=_divided(material.r_cohesion, undrained),
        r_friction_angle=_flattened(material.r_friction_angle, undrained),
        envelope_scale=material.envelope_scale if material.strength_model == "mohr-coulomb" else material.scale / whole,
        anisotropy=tuple(replace(each, cohesion=each.cohesion / further) for each in material.anisotropy),
    )


def design_member(member: Member, factors: PartialFactors | None) -> Member:
    """The member with its capacities and its bond divided by the partial factors."""
    bond, tendon = (factors.bond or 1.0, factors.tendon or 1.0) if factors else (1.0, 1.0)
    return replace(
        member,
        capacity=member.capacity / tendon,
        head_capacity=_divided(member.head_capacity, tendon),
        bond=_divided(member.bond, bond),
        interaction=_divided(member.interaction, bond),
    )


def _divided(value: float | None, factor: float) -> float | None:
    return None if value is None else value / factor


def _flattened(angle: float | None, factor: float) -> float | None:
    if angle is None or factor == 1:
        return angle
    return math.degrees(math.atan(math.tan(math.radians(angle)) / factor))
