"""How much force the bond can give a member, from its head to each point along it."""

from functools import lru_cache

import numpy as np
import shapely

from slopecheck.audit.bases import SoilPoints, is_total_stress, pore_pressure
from slopecheck.audit.site import Site
from slopecheck.audit.vectors import Vectors
from slopecheck.model.envelopes import frictional_strength
from slopecheck.model.lines import Array, elevation
from slopecheck.model.sections import FACE_OFFSET, Member


def bond_up_to(site: Site, member: Member, distance: Array) -> Array:
    if member.interaction is None:
        return (member.bond or 0.0) * distance
    return member.interaction * np.interp(distance, *_friction_along(site, member))


@lru_cache(maxsize=256)
def _friction_along(site: Site, member: Member) -> tuple[Array, Array]:
    """Distances from the head, and the integral of σv' tan φ' over both faces up to each."""
    head, tail = complex(*member.head), complex(*member.tail)
    offsets = 1j * FACE_OFFSET * site.check.units.loaded_depth * np.array([-1, 1])
    outlines, shares = shapely.union_all(shapely.boundary(site.zones.polygons)), [np.linspace(0, 1, 1000)]
    for offset in offsets:
        face = shapely.LineString([(end.real, end.imag) for end in (head + offset, tail + offset)])
        shares.append(
            shapely.line_locate_point(face, shapely.points(shapely.get_coordinates(face & outlines)), normalized=True)
        )
    if tail.real != head.real:
        shares.append((shapely.get_coordinates(outlines)[:, 0] - head.real) / (tail - head).real)
    ends = np.unique(np.concatenate(shares).clip(0, 1))
    middles = head + (tail - head) * (ends[:-1] + ends[1:]) / 2
    friction = sum(_friction(site, middles + offset) for offset in offsets)
    return ends * abs(tail - head), np.r_[0, np.cumsum(friction * np.diff(ends))] * abs(tail - head)


def _friction(site: Site, points: Vectors) -> Array:
    """σv' tan φ' without the loads, but with any pore pressure that they raise. Only drained soil has any."""
    x, is_after = points.real, site.check.drawdown is not None
    places = SoilPoints(site, points, site.material_at(points))
    u = pore_pressure(places, points, lambda x: _surcharge(site, x), is_after)
    stress = np.maximum(site.weight_above(points, site.zones.unit_weight) + site.pond_pressure(x, is_after) - u, 0)
    found, is_drained = np.zeros(len(points)), ~is_total_stress(places) & (points.imag < elevation(site.ground, x))
    for index, soil in enumerate(site.soils):
        if (own := (places.material == index) & is_drained).any() and not soil.impenetrable:
            found[own] = frictional_strength(soil, stress[own])
    return found


def _surcharge(site: Site, x: Array) -> Array:
    factors, total = site.check.partial_factors, np.zeros(x.shape)
    for load in site.check.section.loads:
        factor = factors.variable if factors and load.action == "variable" else 1.0
        if load.type == "surcharge":
            total += (
                factor * np.interp(x, (load.x1, load.x2), (load.q1, load.q2), 0, 0) * np.cos(np.radians(load.angle))
            )
    return total
