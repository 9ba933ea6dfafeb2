"""Drained strength on a curved or a directional envelope, as each model defines it.

The audit, the bounds and the report read it here. The slices have their own, quicker, reading.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from slopecheck.model.lines import Array
from slopecheck.model.materials import AngleRange, Material

# A given surface has been rounded. A base of it that is within so many degrees of a weaker range is in that range.
ANGLE_ROUNDING = 0.1


def hoek_brown_constants(rock: Material) -> tuple[float, float, float]:
    """mb, s and a, from Hoek, Carranza-Torres and Corkum (2002)."""
    assert rock.gsi is not None and rock.mi is not None
    D = rock.disturbance or 0.0
    mb = rock.mi * math.exp((rock.gsi - 100) / (28 - 14 * D))
    s = math.exp((rock.gsi - 100) / (9 - 3 * D))
    return mb, s, 1 / 2 + (math.exp(-rock.gsi / 15) - math.exp(-20 / 3)) / 6


def shear_strength(material: Material, stress: ArrayLike) -> Array:
    """The drained strength at some effective normal stresses. That of an anisotropic material is its least."""
    stress = np.asarray(stress, dtype=float)
    match material.strength_model:
        case "mohr-coulomb":
            return _straight(material.cohesion or 0.0, material.friction_angle or 0.0, stress)
        case "hoek-brown":
            return material.scale * _hoek_brown(material, stress)
        case "power":
            return material.scale * _power(material, stress)
        case "table":
            return material.scale * _table(material, stress)
        case "anisotropic":
            return np.asarray(np.min([range_strength(material, each, stress) for each in material.anisotropy], axis=0))


def range_strength(material: Material, angles: AngleRange, stress: ArrayLike) -> Array:
    return material.scale * _straight(angles.cohesion, angles.friction_angle, np.asarray(stress, dtype=float))


def frictional_strength(material: Material, stress: Array) -> Array:
    """σ' tan φ': what the stress adds to the drained strength, which is all that grips a geosynthetic."""
    if material.strength_model == "anisotropic":
        return material.scale * _straight(0.0, min(each.friction_angle for each in material.anisotropy), stress)
    return shear_strength(material, stress) - shear_strength(material, 0.0)


def apex(material: Material, reach: float) -> float:
    """The greatest normal stress at which there is no strength; `-reach` if there is some in that much tension."""
    low, high = -reach, reach
    for _ in range(8):
        stress = np.linspace(low, high, 65)
        first = int(np.clip((shear_strength(material, stress) <= 1e-12 * reach).sum(), 1, 64))
        low, high = stress[first - 1 : first + 1].tolist()
    return low


def curve_points(material: Material, reach: float, count: int) -> Array:
    """Points of a curve from its apex up to a stress. They crowd where it bends most: near the apex, and near zero."""
    start, steps = apex(material, reach), np.geomspace(1e-7, 1, count)
    corners = [stress for stress, _ in material.envelope] if material.strength_model == "table" else []
    stress = np.r_[start, start + (reach - start) * steps, reach * steps[::4], -(material.power_d or 0.0), corners]
    stress = np.unique(stress.clip(start, reach))
    return np.column_stack([stress, shear_strength(material, stress)])


def straightened(material: Material, stress: float) -> Material:
    """The material with one c' and one φ' beside its own model, for choices that are made before there is a base.

    They are those of the chord from no stress to this one.
    """
    if material.strength_model == "mohr-coulomb":
        return material
    c, strength = shear_strength(material, (0.0, stress)).clip(0).tolist()
    return replace(material, cohesion=c, friction_angle=math.degrees(math.atan2(strength - c, stress)))


def _straight(c: float, phi: float, stress: Array) -> Array:
    return np.asarray(c + stress * math.tan(math.radians(phi)))


def _hoek_brown(rock: Material, stress: Array) -> Array:
    """σ1 = σ3 + UCS (mb σ3 / UCS + s)^a, on the plane of failure. There is none past the tensile limit."""
    assert rock.ucs is not None
    (mb, s, a), ucs = hoek_brown_constants(rock), rock.ucs
    low, high = np.full(stress.shape, -s * ucs / mb), np.maximum(stress, -s * ucs / mb)
    for _ in range(50):  # halves the range of σ3
        minor = (low + high) / 2
        confinement = np.maximum(mb * minor / ucs + s, 1e-300)
        deviator, slope = ucs * confinement**a, 1 + a * mb * confinement ** (a - 1)
        is_under = minor + deviator / (slope + 1) < stress
        low, high = np.where(is_under, minor, low), np.where(is_under, high, minor)
    return np.asarray(deviator * np.sqrt(slope) / (slope + 1))


def _power(soil: Material, stress: Array) -> Array:
    """τ = a (σ + d)^b + c. In more tension than d it goes on falling, as Mohr-Coulomb's line does."""
    assert soil.power_a is not None and soil.power_b is not None
    shifted = stress + (soil.power_d or 0.0)
    return np.asarray(soil.power_a * np.sign(shifted) * np.abs(shifted) ** soil.power_b + (soil.power_c or 0.0))


def _table(soil: Material, stress: Array) -> Array:
    """Straight between the points. Beyond each end, the last side goes on."""
    x, y = np.array(soil.envelope).T
    side = np.searchsorted(x[1:-1], stress)
    return np.asarray(y[side] + (stress - x[side]) * (np.diff(y) / np.diff(x))[side])
