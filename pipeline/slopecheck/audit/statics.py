"""Whether a slice table is in the equilibrium that its method claims, on that method's own assumptions."""

from collections.abc import Iterator
from typing import assert_never

import numpy as np

from slopecheck.audit.measures import Measure, Misfit, shares
from slopecheck.audit.reported_slices import ReportedSlices
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Vectors, cross, dot
from slopecheck.model.catalogue import Method
from slopecheck.model.lines import Array, elevation
from slopecheck.model.results import Surface


def static_misfits(
    method: Method, mass: SoilMass, table: ReportedSlices, surface: Surface, after: bool
) -> Iterator[Misfit]:
    claims, force = method.equilibrium, np.abs(table.applied.force).sum()
    yield Measure.FORCES, _unbalanced(method, mass, table) / force
    if "horizontal" in claims:
        yield Measure.FORCES, table.sides[-1] / force
        yield Measure.SIDE_FORCES, _off_assumption(method, mass, table, after) / force
    if "moment" in claims:
        yield from _moments(method, mass, table, surface)

    strength = _strength(method, mass, table)
    yield Measure.MOHR_COULOMB, shares(table.F * table["shear"] - strength, strength, 1e-6 * force)
    yield Measure.FACTORS, table.stage.correction - (_janbu_f0(mass, table) if method.has_janbu_correction else 1)


def _unbalanced(method: Method, mass: SoilMass, table: ReportedSlices) -> Array:
    """What is left of the force on each slice, in the directions in which the method balances it."""
    left = table.applied.force + table.base
    if "horizontal" in method.equilibrium:
        return np.abs(left + np.diff(table.sides))
    if method.normal == "across":
        return dot(left, table.normals)
    if method.normal == "effective":
        effective_weight = 1j * (table.applied.force.imag + table["u"] * mass.widths)
        return table["normal"] - table["u"] * table["length"] + dot(effective_weight, table.normals)
    return left.imag


def _moments(method: Method, mass: SoilMass, table: ReportedSlices, surface: Surface) -> Iterator[Misfit]:
    forces, rigorous = table.applied.force + table.base, "horizontal" in method.equilibrium
    pole = mass.middles.mean() if rigorous else complex(*np.array([surface.xc, surface.yc], dtype=float))
    moments = cross(mass.middles - pole, forces) + table.applied.moment
    force = np.abs(table.applied.force).sum()
    scale = force * max(mass.size, np.abs(mass.middles - pole).max())
    # On a plane in cohesionless soil each slice stands by itself, and N can shift along its base at no cost.
    stands_alone = rigorous and table.stage.scale == 0 and np.abs(table.sides).max() < 1e-6 * force
    yield Measure.SLAB_MOMENTS if stands_alone else Measure.MOMENTS, moments.sum() / scale

    heights = table["side_height"]
    if rigorous and not stands_alone and (told := np.isfinite(heights)).any():
        thrust_line = mass.edges[1:] + 1j * heights
        yield Measure.MOMENTS, (moments.cumsum() + cross(thrust_line - pole, table.sides[1:]))[told] / scale


def _off_assumption(method: Method, mass: SoilMass, table: ReportedSlices, after: bool) -> Array:
    E, X = table["side_normal"], table["side_shear"]
    scale, half_sine = np.array(table.stage.scale, dtype=float), np.sin(np.pi * mass.positions[1:])
    match method.side_shear:
        case "none":
            return X
        case "parallel":
            return np.asarray(X - scale * E)
        case "half-sine":
            return np.asarray(X - scale * half_sine * E)
        case "half-sine alone":
            return np.asarray(X - scale * half_sine)
        case "ground slope":
            return X - _between(_ground_slopes(mass)) * E
        case "mean slope":
            return X - _between((_ground_slopes(mass) + np.tan(np.radians(table["alpha"]))) / 2) * E
        case "thrust line":
            return _off_thrust_line(mass, table, after) / mass.size
        case _:
            assert_never(method.side_shear)


def _ground_slopes(mass: SoilMass) -> Array:
    """The ground's gradient across each slice, less a thousandth at each side, where there may be a step."""
    toe_side, head_side = (mass.middles.real + share * mass.chords.real for share in (-0.499, 0.499))
    return (elevation(mass.site.ground, head_side) - elevation(mass.site.ground, toe_side)) / (0.998 * mass.widths)


def _between(slopes: Array) -> Array:
    return np.asarray(np.r_[(slopes[:-1] + slopes[1:]) / 2, 0.0])


def _off_thrust_line(mass: SoilMass, table: ReportedSlices, after: bool) -> Array:
    """The moments left on the slices with each thrust at a third of its side, in the mean over smooth weights."""
    site, x = mass.site, mass.edges.real
    top = site.ground_beside(x)[0]
    height, pool = np.r_[0, (top - mass.edges.imag)[1:-1], 0], site.pool(after)
    pond = site.check.water_weight * np.maximum(elevation(pool.pond, x, site.head_side) - top, 0) if pool else 0.0
    # The pond's share of a thrust is uniform, so it acts a sixth of the height further up.
    points: Vectors = mass.edges + 1j * height / 3
    shift = cross(1j * height / 6, -site.way * pond * height)
    on_head_side = cross(points[1:] - mass.middles, table.sides[1:]) + shift[1:]
    on_toe_side = cross(points[:-1] - mass.middles, table.sides[:-1]) + shift[:-1]
    weights = np.vander(mass.positions[:-1] + mass.positions[1:] - 1, 4)
    return np.asarray((table.applied.moment + on_head_side - on_toe_side) @ weights)


def _strength(method: Method, mass: SoilMass, table: ReportedSlices) -> Array:
    """The shear strength of each base.

    The two Dutch methods put their own equation in place of Mohr-Coulomb at the reported N.
    """
    c, t, l, u = table["c"], table.tan_phi, table["length"], table["u"]
    if method.base_strength == "mohr-coulomb":
        return c * l + (table["normal"] - u * l) * t
    alpha, limit = np.radians(table["alpha"]), np.radians(45 - table["phi"] / 2)
    effective = -table.applied.force.imag / (l * np.cos(alpha)) - u
    along = (c + effective * t) / (1 + np.tan(np.maximum(alpha, -limit)) * t / table.F)
    if method.base_strength == "cut-off":
        return np.asarray(along * l)
    k0, divisor = _at_rest(mass), 1 - np.tan(np.minimum(alpha, limit)) * t / table.F
    across = np.where((k0 < 1) & (divisor > 0), (c + k0 * effective * t) / divisor, np.inf)
    return np.asarray(np.minimum(along, across) * l)


def _at_rest(mass: SoilMass) -> Array:
    """K0 on each base. It describes the ground as it is, so it comes from the characteristic friction angle."""
    soils = map(mass.site.check.straightened, mass.site.check.materials)
    k0 = [1 - np.sin(np.radians(soil.friction_angle or 0)) if soil.k0 is None else soil.k0 for soil in soils]
    return np.array(k0)[mass.material]


def _janbu_f0(mass: SoilMass, table: ReportedSlices) -> float:
    chord = mass.edges[-1] - mass.edges[0]
    ratio = (mass.site.way * cross(mass.edges - mass.edges[0], chord)).max() / abs(chord) ** 2
    b1 = 0.69 if not table.tan_phi.any() else 0.50 if table["c"].any() else 0.31
    return float(1 + b1 * (ratio - 1.4 * ratio**2))
