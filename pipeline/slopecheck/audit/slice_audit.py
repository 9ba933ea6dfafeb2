"""The audit of a method of slices: its table against the input, then against statics, stage by stage."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from slopecheck.audit.base_envelopes import by_angle, drained_strength, is_curved
from slopecheck.audit.bases import PoreWater, cohesion, crack_uplift, friction, pore_water
from slopecheck.audit.external_forces import free_water, surface_loads
from slopecheck.audit.measures import Measure, Misfit, beyond, shares
from slopecheck.audit.member_forces import reinforcement
from slopecheck.audit.reported_slices import ReportedSlices
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.stage_strengths import undrained_bases
from slopecheck.audit.statics import static_misfits
from slopecheck.audit.vectors import Action
from slopecheck.model.catalogue import METHODS
from slopecheck.model.lines import Array, elevation
from slopecheck.model.results import MemberForce, MethodResult, Stage


@dataclass(frozen=True, eq=False)
class Loading:
    """What the input puts on a mass: at rest before a staged drawdown, or as the case leaves it."""

    mass: SoilMass
    at_rest: bool = False
    is_slab: bool = False  # part of an infinite slope, which has no crack

    @property
    def after(self) -> bool:
        return self.mass.site.check.drawdown is not None and not self.at_rest

    @property
    def gravity(self) -> complex:
        """The force on a unit weight of soil."""
        case = self.mass.site.check.case
        return -1j if self.at_rest else complex(-self.mass.site.way * case.kh, -1 - case.kv)

    @cached_property
    def water(self) -> PoreWater:
        water = pore_water(self.mass, self.after)
        seeps = self.mass.site.check.case.crack_uplift == "linear" and not self.is_slab
        return replace(water, u=np.maximum(water.u, crack_uplift(self.mass))) if seeps else water

    @cached_property
    def strength(self) -> tuple[Array, Array]:
        """c and tan φ."""
        return cohesion(self.mass), friction(self.mass)

    @cached_property
    def action(self) -> Action:
        """The action of everything but the reinforcement."""
        mass = self.mass
        outside = surface_loads(mass, self.strength[1], shaken=not self.at_rest) + free_water(mass, self.after)
        total = mass.body_force(self.gravity) + outside
        return Action(total.force, total.moment + self.water.couple)


def slice_misfits(method: str, result: MethodResult, loading: Loading, at_rest: Loading) -> Iterator[Misfit]:
    assert result.surface is not None and result.factor is not None
    mass = loading.mass
    own = Stage(0, result.factor, result.slices, result.scale, result.correction)
    tables = [ReportedSlices(stage, mass.site.way) for stage in result.stages or (own,)]
    yield Measure.FACTORS, _stage_error(mass, result, own)
    for count, table in enumerate(tables, start=1):
        now = at_rest if result.stages and count == 1 else loading
        yield from _geometry(mass, table)
        yield from _bases(now, tables[:count])
        yield from _loads(now, table, result.members)
        yield from static_misfits(METHODS[method], mass, table, result.surface, now.after)


def _stage_error(mass: SoilMass, result: MethodResult, own: Stage) -> float:
    """The error in the reported stages.

    They must be those that the case calls for, and the reported factor and slices must be the deciding stage's.
    """
    check, stages = mass.site.check, result.stages
    if not (check.is_staged and stages):
        return float(check.is_staged or bool(stages))
    count = 1 if stages[0].factor < 1 else 3 if check.drawdown == "three-stage" else 2
    if len(stages) != count or not any(replace(stage, number=0) == own for stage in stages):
        return 1.0
    return float(np.divide(own.factor, min(stage.factor for stage in stages[1:] or stages)) - 1)


def _geometry(mass: SoilMass, table: ReportedSlices) -> Iterator[Misfit]:
    left, right = table["x_left"] + 1j * table["y_left"], table["x_right"] + 1j * table["y_right"]
    toe_side, head_side = (left, right)[:: mass.site.way]
    height = elevation(mass.site.ground, mass.middles.real) - mass.middles.imag
    yield Measure.SURFACE, np.r_[toe_side - mass.edges[:-1], head_side - mass.edges[1:]] / mass.size
    yield Measure.SURFACE, shares(table["length"] * table.tangents - mass.chords, mass.lengths)
    yield Measure.SURFACE, (table["height"] - height) / mass.size

    weights = mass.weights[0]
    yield Measure.WEIGHT, shares(table["weight"] - weights, weights)
    yield Measure.WEIGHT, (table["weight"].sum() - mass.total_weight) / mass.total_weight


def _bases(loading: Loading, tables: Sequence[ReportedSlices]) -> Iterator[Misfit]:
    """The misfits on the bases in the last of these stages, such as in pore pressure and strength."""
    mass, water, table = loading.mass, loading.water, tables[-1]
    (c, t), u, curved = by_angle(mass, table, *loading.strength), water.u, is_curved(mass)
    if len(tables) > 1:
        undrained, su = undrained_bases(mass, tables, water)
        c, t, u, curved = np.where(undrained, su, c), t * ~undrained, u * ~undrained, curved & ~undrained

    faint = 1e-3 * mass.total_weight / mass.size  # a stress too small to matter
    if curved.any():  # any line will do that has the curve's strength at the base's own stress
        stress = table["normal"] / table["length"] - table["u"]
        strength = drained_strength(mass, table, stress)
        yield Measure.ENVELOPE, shares(table["c"] + stress * table.tan_phi - strength, strength, faint) * curved
        c, t = np.where(curved, table["c"], c), np.where(curved, table.tan_phi, t)
    yield Measure.PORE_PRESSURE, shares(beyond(table["u"] - u, water.doubt), u, faint)
    yield Measure.STRENGTH, shares(table["c"] - c, c, faint)
    yield Measure.STRENGTH, table.tan_phi - t
    named = np.array([each.material for each in table.stage.slices[:: mass.site.way]]) == np.array(mass.claimed)
    firm = mass.site.per_soil(lambda soil: soil.impenetrable)[mass.material] > 0
    yield Measure.STRENGTH, 1.0 * (~named | (mass.named != mass.material) | (mass.material < 0) | firm)


def _loads(loading: Loading, table: ReportedSlices, members: Sequence[MemberForce]) -> Iterator[Misfit]:
    mass, weights = loading.mass, loading.mass.weights[0]
    # The weight has a test of its own, so here it is taken as reported.
    extra_weight = Action(np.full(len(mass), loading.gravity), np.zeros(len(mass))) * (table["weight"] - weights)
    unexplained = table.active - loading.action - extra_weight
    held = reinforcement(mass, members, unexplained, table.passive)
    yield Measure.LOADS, held.misfit
    # Deep water must not hide a small load, but it magnifies rounding at the ends of the surface.
    scale = weights + np.abs(loading.action.force) / 20 + np.abs(held.active.force) + np.abs(held.passive.force)
    for error in (unexplained - held.active, table.passive - held.passive):
        yield Measure.LOADS, shares(error.force, scale)
        yield Measure.LOADS, shares(error.moment / (mass.size / 4), scale)
