"""Pore pressure and strength on the bases, from the input alone."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Protocol

import numpy as np

from slopecheck.audit.external_forces import given_crack_water, load_pressure
from slopecheck.audit.site import Site
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Index, Mask, Vectors
from slopecheck.model.lines import Array

READINGS = np.array([-0.5, 0.0, 0.5])[:, None] / np.sqrt(3)  # along a base: its two Gauss points, and its middle

Pressure = Callable[[Array], Array]


class Places(Protocol):
    """Points in the soil, each in a known material: the middles of bases, or points of a mesh."""

    @property
    def site(self) -> Site: ...
    @property
    def middles(self) -> Vectors: ...
    @property
    def material(self) -> Index: ...


@dataclass(frozen=True, eq=False)
class SoilPoints:
    """Any such points."""

    site: Site
    middles: Vectors
    material: Index


@dataclass(frozen=True, eq=False)
class PoreWater:
    """The pore pressure on each base, its couple, and how much another fair reading could change it."""

    u: Array  # the mean on each base; zero in total stress
    couple: Array  # by which its resultant misses the middle
    doubt: Array  # how far u depends on where it is read: zero where the pressure is linear along the base


def pore_water(mass: SoilMass, after: bool) -> PoreWater:
    site = mass.site
    points = mass.middles + READINGS * mass.chords
    first, middle, second = pore_pressure(mass, points, lambda x: load_pressure(mass, x, friction(mass)), after)
    effective = ~is_total_stress(mass)
    turns = effective | (site.pond_pressure(mass.middles.real, after) > 0)
    couple = site.way * (second - first) * READINGS[2] * mass.lengths**2 / 2
    mean = (first + second) / 2
    return PoreWater(mean * effective, couple * turns, 2 * np.abs(mean - middle) * effective)


def pore_pressure(mass: Places, points: Vectors, loads: Pressure, after: bool) -> Array:
    """u at some points. `loads` gives the vertical pressure of the loads at an x."""
    return _after_drawdown(mass, points, loads) if after else _standing(mass, points, loads, after=False)


def is_total_stress(mass: Places) -> Mask:
    return mass.site.per_soil(mass.site.check.is_total_stress)[mass.material] > 0


def friction(mass: Places) -> Array:
    """tan φ on each base."""
    total = mass.site.check.is_total_stress
    angles = mass.site.per_soil(lambda m: m.undrained_friction_angle if total(m) else m.friction_angle)
    return np.tan(np.radians(angles))[mass.material]


def cohesion(mass: Places) -> Array:
    total = mass.site.check.is_total_stress
    own = mass.site.per_soil(lambda m: m.undrained_strength if total(m) else m.cohesion)[mass.material]
    return np.maximum(own + gain_with_depth(mass), strength_from_ratio(mass))


def gain_with_depth(mass: Places) -> Array:
    site, material = mass.site, mass.material
    gradient = site.per_soil(lambda m: m.strength_gradient)[material] * is_total_stress(mass)
    if not gradient.any():
        return gradient
    below_datum = site.per_soil(lambda m: m.gradient_datum)[material] - mass.middles.imag
    has_datum = site.per_soil(lambda m: m.gradient_datum is not None)[material] > 0
    return gradient * np.where(has_datum, np.maximum(below_datum, 0), site.depth_in_layer(mass.middles, material))


def strength_from_ratio(mass: Places) -> Array:
    """The Strength ratio times the vertical effective stress before loading, and times OCR to the power of m."""
    site = mass.site
    ratio = site.per_soil(lambda m: m.strength_ratio)[mass.material] * is_total_stress(mass)
    if not ratio.any():
        return ratio
    unfilled, filled = (_consolidation_stress(mass, is_new) for is_new in (True, False))
    stress = unfilled if site.check.case.is_short_term else filled
    tested = np.where(site.per_soil(lambda m: m.ocr_taken == "before fill")[mass.material], unfilled, stress)
    ocr, pop, m = (site.per_soil(attrgetter(name))[mass.material] for name in ("ocr", "pop", "shansep_m"))
    return np.asarray(ratio * stress ** (1 - m) * np.maximum(np.maximum(ocr, 1) * tested + pop, stress) ** m)


def _consolidation_stress(mass: Places, without_fill: bool) -> Array:
    site, points = mass.site, mass.middles
    soil, fill, buoyant_fill = (
        site.weight_above(points, each)
        for each in (site.zones.unit_weight, site.zones.fill_weight, site.zones.buoyant_fill_weight)
    )
    excess = _from_water(mass, points, mass.material, after=False) - site.pond_pressure(points.real, after=False)
    by_water, by_ru = soil - without_fill * buoyant_fill - excess, (soil - without_fill * fill) * (1 - _ru(mass))
    return np.maximum(np.fmin(by_water, by_ru), 0)


def crack_uplift(mass: SoilMass) -> Array:
    """The crack's water, seeping along the surface to the toe."""
    share = (mass.positions[:-1] + mass.positions[1:]) / 2 * ~is_total_stress(mass)
    return np.asarray(mass.site.check.water_weight * given_crack_water(mass) * share)


def _ru(mass: Places) -> Array:
    """The pore-pressure ratio on each base; NaN where there is none."""
    return np.array([mass.site.check.ru_of(soil) for soil in mass.site.soils], dtype=float)[mass.material]


def _from_water(mass: Places, points: Vectors, material: Index, after: bool) -> Array:
    site, u = mass.site, np.zeros(points.shape)
    waters = [site.check.water_of(soil, after=after) for soil in site.soils]
    for water in dict.fromkeys(waters):
        served = np.array([each == water for each in waters])[material]
        if served.any() and (source := site.source(water)):
            u[served] = site.check.water_weight * source.pressure_head(points[served])
    return u


def _standing(mass: Places, points: Vectors, loads: Pressure, after: bool) -> Array:
    site, check, effective = mass.site, mass.site.check, ~is_total_stress(mass)
    u = _from_water(mass, points, np.broadcast_to(mass.material, points.shape), after)

    def weight(unit_weights: Array) -> Array:
        return site.weight_above(points.ravel(), unit_weights).reshape(points.shape)

    b_bar = site.per_soil(check.construction_b_bar)[mass.material] * effective
    if b_bar.any():
        u += b_bar * (weight(site.zones.fill_weight) + loads(points.real))
    if np.isfinite(ru := _ru(mass)).any():
        u = np.fmax(u, ru * weight(site.zones.unit_weight) + site.pond_pressure(points.real, after))
    return u


def _after_drawdown(mass: Places, points: Vectors, loads: Pressure) -> Array:
    site, lowered = mass.site, _standing(mass, points, loads, after=True)
    if site.check.drawdown != "b-bar":
        return lowered
    fall = site.pond_pressure(points.real, after=False) - site.pond_pressure(points.real, after=True)
    held = _standing(mass, points, loads, after=False) - site.per_soil(lambda m: m.b_bar)[mass.material] * fall
    drains = is_total_stress(mass) | (site.per_soil(lambda m: m.free_draining)[mass.material] > 0)
    return np.where(drains, lowered, np.maximum(held, 0))
