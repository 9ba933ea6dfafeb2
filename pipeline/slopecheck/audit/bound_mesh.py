"""A bound's stored mesh, and the soil, water and loads that the input gives on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from slopecheck.audit.bases import SoilPoints, cohesion, friction, is_total_stress, pore_pressure
from slopecheck.audit.measures import Measure, Misfit
from slopecheck.audit.site import Site
from slopecheck.audit.vectors import Index, Mask, Vectors, cross, vectors
from slopecheck.model.bound_fields import OPEN_WIDTH, BoundTerms, StoredMesh, unpacked
from slopecheck.model.envelopes import curve_points
from slopecheck.model.lines import Array, elevation


@dataclass(frozen=True, eq=False)
class BoundMesh:
    """Arrays have a row for each triangle. Side k runs from corner k to the next."""

    site: Site
    terms: BoundTerms
    nodes: Index  # of each corner
    corners: Vectors
    material: Index
    added_cohesion: Array

    @classmethod
    def of(cls, site: Site, terms: BoundTerms, stored: StoredMesh) -> "BoundMesh":
        triangles, points = unpacked(stored.triangles, "i4", 4).astype(np.intp), unpacked(stored.nodes, "f8", 2)
        nodes, added = triangles[:, :3], unpacked(stored.added_cohesion, "f8")
        return cls(site, terms, nodes, vectors(points)[nodes], triangles[:, 3], added)

    @cached_property
    def near(self) -> float:
        """The mesh is on a grid, so a node may be this far from the line that it follows."""
        return 2e-7 * float(np.hypot(np.ptp(self.corners.real), np.ptp(self.corners.imag)) + 1e9 * self.site.hair)

    @cached_property
    def sides(self) -> Vectors:
        return np.asarray(np.roll(self.corners, -1, axis=1) - self.corners)

    @cached_property
    def areas(self) -> Array:
        return cross(self.sides[:, 0], self.sides[:, 1]) / 2

    @cached_property
    def gradients(self) -> Vectors:
        """The gradient of each corner's share, times the area."""
        return np.asarray(0.5j * np.roll(self.sides, -1, axis=1))

    @cached_property
    def neighbour(self) -> Index:
        """The side, counted over all triangles, that runs the other way along each; -1 if there is none."""
        ends = list(zip(self.nodes.ravel().tolist(), np.roll(self.nodes, -1, axis=1).ravel().tolist(), strict=True))
        place = {pair: side for side, pair in enumerate(ends)}
        return np.array([place.get((end, start), -1) for start, end in ends]).reshape(-1, 3)

    @cached_property
    def on_ground(self) -> Mask:
        found = (self.neighbour < 0) & (self.sides.real < self.near)
        found[found] = self._lies_on(shapely.LineString(self.site.ground), found)
        return found

    @property
    def is_held(self) -> Mask:
        return np.asarray((self.neighbour < 0) & ~self.on_ground)

    @cached_property
    def is_rock(self) -> Mask:
        return self.site.per_soil(lambda m: m.impenetrable)[self.material] > 0

    @cached_property
    def tan_phi(self) -> Array:
        return friction(SoilPoints(self.site, self.corners[:, 0], self.material))

    @cached_property
    def unit_weight(self) -> Array:
        middles, pool = self.corners.mean(axis=1), self.site.pool(after=False)
        is_wet = middles.imag < elevation(pool.table, middles.real) if pool else False
        dry, wet = self.site.per_soil(lambda m: m.unit_weight), self.site.per_soil(lambda m: m.wet_unit_weight)
        return np.where(is_wet, wet[self.material], dry[self.material])

    @property
    def body_force(self) -> Vectors:
        case = self.site.check.case
        return np.asarray(self.unit_weight * complex(-self.site.way * case.kh, -1 - case.kv))

    @cached_property
    def stress_scale(self) -> float:
        """The greatest vertical stress that the weight of the soil, the pond and the loads would give."""
        points = self.inside(np.eye(3)).ravel()
        above = self.site.pond_pressure(points.real, self._is_after) + np.abs(self._loads(points.real, points.real))
        return float((self.site.weight_above(points, self.site.zones.unit_weight) + above).max())

    @cached_property
    def ground_traction(self) -> Vectors:
        """The pond and the loads at the two ends of each side, with nothing on a side that is not on the ground."""
        site, found = self.site, np.zeros((*self.sides.shape, 2), dtype=complex)
        start, side = self.corners[self.on_ground, None], self.sides[self.on_ground, None]
        ends, outward = start + side * np.array([0, 1]), -1j * side / np.abs(side)
        traction = self._loads(ends.real, (start + side / 2).real, quake=True) * -side.real / np.abs(side)
        if pool := site.pool(self._is_after):
            beside = ends + self.near * np.where(
                side.real < -self.near, side * np.array([1, -1]) / np.abs(side), outward
            )
            traction -= outward * site.check.water_weight * np.maximum(elevation(pool.pond, beside.real) - ends.imag, 0)
        found[self.on_ground] = traction
        return found

    @cached_property
    def is_open(self) -> Mask:
        if not self.terms.open_crack:
            return np.zeros(len(self.areas), dtype=bool)
        (foot, top), middles = vectors(self.terms.open_crack), self.corners.mean(axis=1)
        is_within = np.abs((middles - foot).real) < OPEN_WIDTH * abs(top - foot) / 2
        return np.asarray(is_within & (foot.imag < middles.imag) & (middles.imag < top.imag) & ~self.is_rock)

    @cached_property
    def may_crack(self) -> Mask:
        middles = self.corners.mean(axis=1)
        found = middles.imag > (elevation(self.terms.crack_feet, middles.real) if self.terms.crack_feet else np.inf)
        for start, stop in self.terms.uncracked:
            found &= (middles.real < start) | (middles.real > stop)
        return np.asarray((found & ~self.is_rock) | self.is_open)

    def inside(self, shares: Array) -> Vectors:
        """Points of each triangle, by their shares of its corners. They keep clear of any step at its sides."""
        points, x = self.corners @ shares.T, self.corners.real
        inset = np.minimum(self.near / 20, np.ptp(x, axis=1) / 2)[:, None]
        return np.asarray(
            np.clip(points.real, x.min(axis=1)[:, None] + inset, x.max(axis=1)[:, None] - inset) + 1j * points.imag
        )

    def intercept(self, shares: Array) -> Array:
        """c - u tan φ at points of each triangle, with any cohesion that was added."""
        points = self._points(shares)
        found = cohesion(points) - self.pore_pressure(shares).ravel() * friction(points) * ~is_total_stress(points)
        return np.asarray(found.reshape(-1, len(shares)) + self.added_cohesion[:, None])

    def pore_pressure(self, shares: Array) -> Array:
        points = self._points(shares)
        u = pore_pressure(points, points.middles, lambda x: -self._loads(x, x).imag, self._is_after)
        return u.reshape(-1, len(shares))

    def curves(self) -> Iterator[tuple[Mask, Array]]:
        """The triangles of each material that has a curved envelope, and points of it from its apex up."""
        for index, soil in enumerate(self.site.soils):
            if self.site.check.is_curved(soil) and (own := self.material == index).any():
                yield own, curve_points(soil, 40 * max(self.stress_scale, self.site.check.typical_stress), 600)

    def crack_pressure(self, shares: Array) -> Array:
        """The pressure of the water in a crack of full depth, at points of each triangle."""
        site, points, given = self.site, self.inside(shares), self.site.check.case.crack_water
        top, foot = elevation(site.ground, points.real), elevation(self.terms.crack_feet, points.real)
        levels = [top if isinstance(given, str) else np.minimum(foot + (given or 0), top)]
        if before := site.pool(after=False):
            levels.append(np.minimum(elevation(before.table, points.real), top))
        if pool := site.pool(self._is_after):
            levels.append(elevation(pool.pond, points.real))
        return np.asarray(site.check.water_weight * np.maximum(np.max(levels, axis=0) - points.imag, 0))

    def misfits(self) -> Iterator[Misfit]:
        """Whether the triangles fill the soil, once, each in its own material, and are held only where the soil is."""
        site, zones = self.site, self.site.zones
        shapes = shapely.polygons(np.stack([self.corners.real, self.corners.imag], axis=2))
        yield Measure.MESH, float((self.areas < -self.near * np.abs(self.sides).max(axis=1)).any())
        for index, (soil, body) in enumerate(zip(site.soils, site.bodies, strict=True)):
            own, wider = self.material == index, body.buffer(self.near)
            shapely.prepare(wider)
            yield Measure.MESH, float(not shapely.covers(wider, shapes[own]).all())
            if not soil.impenetrable and body.area:
                yield Measure.MESH, max(abs(self.areas[own].sum() - body.area) - self.near * body.length, 0) / body.area
        is_soil = site.per_soil(lambda m: not m.impenetrable)
        weight = (shapely.area(zones.polygons) * zones.unit_weight) @ is_soil[zones.material]
        yield Measure.WEIGHT, (self.areas * self.unit_weight) @ is_soil[self.material] / weight - 1

        (left, right), depth = site.check.section.span, 1e9 * site.hair + np.ptp(self.corners.imag)
        base, top = np.array(site.check.section.firm_base), site.ground[:, 1].max()
        edges = [shapely.LineString([(x, top), (x, top - depth)]) for x in (left, right)]
        rock = [body for soil, body in zip(site.soils, site.bodies, strict=True) if soil.impenetrable]
        firm = shapely.GeometryCollection([shapely.LineString(base), *edges, *rock])
        yield Measure.MESH, float(not self._lies_on(firm, self.is_held).all())

    @property
    def _is_after(self) -> bool:
        return self.site.check.drawdown is not None

    def _points(self, shares: Array) -> SoilPoints:
        return SoilPoints(self.site, self.inside(shares).ravel(), np.repeat(self.material, len(shares)))

    def _lies_on(self, geometry: shapely.Geometry, sides: Mask) -> Mask:
        middles = (self.corners + self.sides / 2)[sides]
        return np.asarray(shapely.dwithin(geometry, shapely.points(middles.real, middles.imag), self.near))

    def _loads(self, x: Array, within: Array, *, quake: bool = False) -> Vectors:
        """The force of the loads for each unit of x. At the edge of a strip, `within` says which side is meant."""
        case, total = self.site.check.case, np.zeros(x.shape, dtype=complex)
        for strip in self.terms.loads:
            force = -1j * np.exp(1j * np.radians(strip.angle))
            force += (quake and strip.inertia) * -force.imag * complex(-self.site.way * case.kh, -case.kv)
            is_under = (within >= strip.x1) & (within < strip.x2)
            total += force * is_under * np.interp(x, (strip.x1, strip.x2), (strip.q1, strip.q2))
        return total
