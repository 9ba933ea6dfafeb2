"""What acts on the outside of the mass: loads on the ground, ponded water, and water in the crack."""

import numpy as np

from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Action, Index, Mask, Vectors, cross, dot, split, vectors
from slopecheck.model.lines import Array, elevation
from slopecheck.model.sections import Load


def surface_loads(mass: SoilMass, tan_phi: Array, *, shaken: bool) -> Action:
    total = Action.none(len(mass))
    for load in mass.site.check.section.loads:
        direction = _seismic_direction(mass, load) if shaken else _direction(load)
        action = _line_load(mass, load, direction) if load.type == "line" else _surcharge(mass, load, direction)
        total += action * _design_factor(mass, load, tan_phi)
    return total


def load_pressure(mass: SoilMass, x: Array, tan_phi: Array) -> Array:
    """The vertical pressure of all loads, at some x over each slice. A line load bears on its whole slice."""
    total = np.zeros(x.shape)
    for load in mass.site.check.section.loads:
        if load.type == "surcharge":
            force = np.interp(x, (load.x1, load.x2), (load.q1, load.q2), left=0, right=0) * _direction(load)
        else:
            force = _line_load(mass, load, _direction(load)).force / mass.widths
        total -= force.imag * _design_factor(mass, load, tan_phi)
    return total


def free_water(mass: SoilMass, after: bool) -> Action:
    """The pond on the ground and against its steps, and the water in the crack."""
    site, total = mass.site, _crack_thrust(mass, after)
    if pool := site.pool(after):
        start, end = _ground_over(mass, pool.pond[:, 0])
        levels = elevation(pool.pond, start.real, "right"), elevation(pool.pond, end.real, "left")
        total += _water_on(mass, mass.holding((start + end).real / 2), start, end, *levels)
        total += _water_on_steps(mass, pool.pond)
    return total


def _crack_thrust(mass: SoilMass, after: bool) -> Action:
    """The thrust of the water in the crack.

    It keeps its own line of action, but is shared by width among the slices within half the crack's depth of it.
    """
    site, head = mass.site, mass.edges[-1:]
    top = head.real + 1j * np.maximum(site.ground_beside(head.real)[0], head.imag)
    ends, level = (top, head)[:: site.way], np.array([crack_level(mass, after)])
    whole = _water_on(mass, np.array([len(mass) - 1]), ends[0], ends[1], level, level)
    within = -np.diff(np.minimum(np.abs((mass.edges - head).real), np.abs(top - head) / 2 + site.hair))
    force, share = whole.force[-1], within / within.sum()
    return Action(force * share, (whole.moment[-1] + cross(mass.middles[-1] - mass.middles, force)) * share)


def crack_level(mass: SoilMass, after: bool) -> float:
    """The water level in the crack: as the case gives it, but never below the water line.

    A drawdown is too quick to drain the crack.
    """
    site, foot = mass.site, mass.edges[-1]
    top = float(site.ground_beside(foot.real)[0])
    level = foot.imag + given_crack_water(mass)
    if before := site.pool(after=False):
        level = max(level, min(float(elevation(before.table, foot.real, site.head_side)), top))
    if now := site.pool(after):
        level = max(level, float(elevation(now.table, foot.real, site.head_side)))
    return float(level)


def given_crack_water(mass: SoilMass) -> float:
    foot, given = mass.edges[-1], mass.site.check.case.crack_water
    depth = float(mass.site.ground_beside(foot.real)[0] - foot.imag)
    return depth if isinstance(given, str) else min(given or 0.0, depth)


def _direction(load: Load) -> complex:
    return complex(-1j * np.exp(1j * np.radians(load.angle)))


def _seismic_direction(mass: SoilMass, load: Load) -> complex:
    """A load's direction in an earthquake. The weight of a load that is a mass takes kh and kv."""
    case, still = mass.site.check.case, _direction(load)
    return still + still.imag * complex(mass.site.way * case.kh, case.kv) if load.inertia else still


def _design_factor(mass: SoilMass, load: Load, tan_phi: Array) -> Array:
    """The load's partial factor on each slice. A variable load counts only where it does more harm than good."""
    check = mass.site.check
    factors = check.case.standard.factors if check.case.standard else None
    if factors is None or load.action == "permanent":
        return np.ones(len(mass))
    push = _seismic_direction(mass, load) * np.sign(load.q1 + load.q2)
    # Its friction is lost where it is carried by the pore water: wholly in a staged drawdown, and in part by B-bar.
    undrained = mass.site.per_soil(check.is_undrained_in_drawdown)[mass.material] > 0
    b_bar = mass.site.per_soil(lambda soil: not check.is_total_stress(soil) and check.construction_b_bar(soil))
    on_water = b_bar[mass.material] * -_direction(load).imag * mass.lengths / mass.widths
    friction = np.where(undrained, 0, tan_phi) * (-dot(push, mass.normals) - on_water)
    harms: Mask = check.case.required * -dot(push, mass.tangents) > friction
    return np.where(harms, factors.variable, 0.0)


def _line_load(mass: SoilMass, load: Load, direction: complex) -> Action:
    """The action of a line load.

    It stands on the higher side of a step, and otherwise just on the head's side of its x.
    """
    site = mass.site
    left, right = (float(elevation(site.ground, load.x1, side)) for side in ("left", "right"))
    x = load.x1 + site.hair * (np.sign(right - left) or site.way)
    force = load.q1 * direction * (mass.stations[0] <= x <= mass.stations[-1])
    return mass.gathered(mass.holding([x]), vectors((load.x1, max(left, right))), np.array([force]))


def _surcharge(mass: SoilMass, load: Load, direction: complex) -> Action:
    start, end = _ground_over(mass, np.array([load.x1, load.x2]))
    middle = (start + end).real / 2
    whole = np.where((middle > load.x1) & (middle < load.x2), direction * (end - start).real, 0j)
    first, last = np.asarray(whole * np.interp([start.real, end.real], (load.x1, load.x2), (load.q1, load.q2)))
    return _trapezoids(mass, mass.holding(middle), start, end, first, last)


def _ground_over(mass: SoilMass, cuts: Array) -> tuple[Vectors, Vectors]:
    """Straight pieces of the ground from left to right, cut at every slice and at some other x."""
    ground = vectors(mass.site.ground)
    return split(ground[:-1], ground[1:], np.union1d(mass.stations, np.clip(cuts, *mass.stations[[0, -1]])))[:2]


def _water_on_steps(mass: SoilMass, pond: Array) -> Action:
    """The pond's action on vertical steps of the ground.

    A step belongs to the soil on its higher side, as far down as the slip surface.
    """
    ground, near = vectors(mass.site.ground), 200 * mass.site.hair
    steps = np.flatnonzero(np.diff(ground.real) == 0)
    start, end = ground[steps], ground[steps + 1]
    x, rises = start.real, end.imag > start.imag
    behind = x + np.where(rises, near, -near)
    level = np.where(rises, elevation(pond, x, "left"), elevation(pond, x, "right"))
    slip = np.interp(x, mass.stations, mass.edges.imag[:: mass.site.way])
    start, end = (x + 1j * np.maximum(point.imag, slip) for point in (start, end))
    on = (behind >= mass.stations[0]) & (behind <= mass.stations[-1])
    return _water_on(mass, mass.holding(behind[on]), start[on], end[on], level[on], level[on])


def _water_on(mass: SoilMass, holder: Index, start: Vectors, end: Vectors, first: Array, last: Array) -> Action:
    """Still water, with these levels at the ends of faces that have the soil on their right."""
    at_start, at_end = first - start.imag, last - end.imag
    shore = start + (end - start) * at_start / np.where(at_start == at_end, np.inf, at_start - at_end)
    start, end = np.where(at_start < 0, shore, start), np.where(at_end < 0, shore, end)
    inward = -1j * (end - start) * mass.site.check.water_weight
    return _trapezoids(mass, holder, start, end, inward * np.maximum(at_start, 0), inward * np.maximum(at_end, 0))


def _trapezoids(mass: SoilMass, holder: Index, start: Vectors, end: Vectors, first: Vectors, last: Vectors) -> Action:
    """A load that varies linearly along each piece, as two triangles. Its end values are times the piece's length."""
    points = np.r_[(2 * start + end) / 3, (start + 2 * end) / 3]
    return mass.gathered(np.r_[holder, holder], points, np.r_[first, last] / 2)
