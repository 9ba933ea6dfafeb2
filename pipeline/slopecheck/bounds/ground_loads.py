"""Loads on the ground, as strips of pressure that a field of finite stress can carry.

At the edge of a load on sand, F falls without limit as a slip gets smaller, and so it does under a line load on any
soil. That is local bearing, which the searches leave out too. So a line load is spread, and a load's edge is eased,
over the depth of local bearing to each side. Neither changes the total force.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from slopecheck.model.bound_fields import Strip
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array, elevation
from slopecheck.model.regions import regions

STEEP = 1.0  # a load is not spread on to a face with a gradient above this


def strips_of(check: Check, variable_from: float | None) -> Iterator[Strip]:
    """The loads at design values. Under partial factors, a variable one acts only behind `variable_from`."""
    depth, ground = check.case.limits.minimum_depth, np.array(check.section.ground)
    reach = check.units.loaded_depth if depth is None else min(depth, check.units.loaded_depth)
    for load in check.section.loads:
        factors = check.partial_factors if load.action == "variable" else None
        factor, (low, high) = factors.variable if factors else 1.0, check.section.span
        if factors and variable_from is not None:
            low, high = (variable_from, high) if check.face == "left" else (low, variable_from)
        strip = Strip(load.x1, load.x2, factor * load.q1, factor * load.q2, load.angle, bool(load.inertia))
        if load.type == "line":
            yield from (
                _spread(strip, ground, max(reach, check.units.loaded_depth / 8)) if low <= load.x1 <= high else ()
            )
        elif (x1 := max(load.x1, low)) < (x2 := min(load.x2, high)):
            q1, q2 = np.interp((x1, x2), (load.x1, load.x2), (strip.q1, strip.q2)).tolist()
            yield (strip := replace(strip, x1=x1, x2=x2, q1=q1, q2=q2))
            yield from _easing(strip, check, reach)


def pressure_of(strips: Sequence[Strip], x: Array) -> Array:
    """The downward pressure of the loads, with no earthquake."""
    return sum((_at(strip, x, x) * math.cos(math.radians(strip.angle)) for strip in strips), np.zeros(x.shape))


def force_of(strips: Sequence[Strip], check: Check, x: Array, inside: Array) -> Array:
    """The force of the loads for each unit of x, with a last axis for its x and y."""
    force, way = np.zeros((*x.shape, 2)), 1 if check.face == "right" else -1
    for strip in strips:
        across, down = math.sin(math.radians(strip.angle)), math.cos(math.radians(strip.angle))
        kh, kv = (check.case.kh, check.case.kv) if strip.inertia else (0.0, 0.0)
        force += _at(strip, x, inside)[..., None] * (across + way * kh * down, -down * (1 + kv))
    return force


def _at(strip: Strip, x: Array, inside: Array) -> Array:
    """A strip's pressure at each x. At its edge, `inside` is an x on the side that is meant."""
    pressure = np.interp(x, (strip.x1, strip.x2), (strip.q1, strip.q2))
    return np.asarray(pressure * ((strip.x1 <= inside) & (inside < strip.x2)))


def _easing(strip: Strip, check: Check, reach: float) -> Iterator[Strip]:
    """Strips with no net force, which turn the step at each edge of a load into a ramp."""
    for x, step in ((strip.x1, strip.q1), (strip.x2, -strip.q2)):
        low, high = _gentle_ground(np.array(check.section.ground), x)
        half = min(reach, x - low, high - x, (strip.x2 - strip.x1) / 2)
        if half > 1e-3 * reach and (step := math.copysign(min(abs(step), _most_eased(check, x, reach)), step)):
            yield replace(strip, x1=x - half, x2=x, q1=0.0, q2=step / 2)
            yield replace(strip, x1=x, x2=x + half, q1=-step / 2, q2=0.0)


def _most_eased(check: Check, x: float, reach: float) -> float:
    """γ z (Nq - 1): what the soil's weight adds to the bearing capacity at this depth.

    It is nothing in clay, where a small slip is no worse than a large one.
    """
    point = shapely.Point(x, float(elevation(check.section.ground, x)))
    name = min(regions(check.section), key=lambda region: region.polygon.distance(point)).material
    soil = check.straightened(next(material for material in check.design_materials if material.name == name))
    angle = soil.undrained_friction_angle if check.is_total_stress(soil) else soil.friction_angle
    t = min(math.tan(math.radians(angle or 0)) / check.case.required, 2)
    return soil.unit_weight * reach * (math.exp(math.pi * t) * (t + math.hypot(1, t)) ** 2 - 1)


def _spread(line_load: Strip, ground: Array, reach: float) -> Iterator[Strip]:
    """A line load as a triangle of pressure. Beside a steep face it is narrower, and at the very brink set back."""
    low, high = _gentle_ground(ground, line_load.x1)
    half = min(max(min(reach, line_load.x1 - low, high - line_load.x1), reach / 8), (high - low) / 2)
    x, peak = min(max(line_load.x1, low + half), high - half), line_load.q1 / half
    yield replace(line_load, x1=x - half, x2=x, q1=0.0, q2=peak)
    yield replace(line_load, x1=x, x2=x + half, q1=peak, q2=0.0)


def _gentle_ground(ground: Array, x: float) -> tuple[float, float]:
    """The stretch about x that lies between the ends of steep faces. At one of those ends, it is the higher side."""
    run, rise = np.diff(ground, axis=0).T
    steep = np.abs(rise) > STEEP * run
    ends = np.unique(np.r_[ground[[0, -1], 0], ground[:-1, 0][steep], ground[1:, 0][steep]])
    rises = (steep & (rise > 0) & (ground[1:, 0] == x)).any()
    place = int(np.clip(np.searchsorted(ends, x, "right" if rises else "left"), 1, len(ends) - 1))
    return float(ends[place - 1]), float(ends[place])
