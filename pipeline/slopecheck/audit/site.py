"""A check's input as the audit sees it: painted polygons, and water."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
import shapely

from slopecheck.audit.vectors import Index, Vectors, at_x, sides_of, spanned
from slopecheck.audit.water_source import WaterSource
from slopecheck.model.above_water import check_regions
from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.materials import AngleRange, Material
from slopecheck.model.regions import below, polygons
from slopecheck.model.sections import Member, Water
from slopecheck.model.standards import PartialFactors


@dataclass(frozen=True, eq=False)
class Zones:
    """Polygons that fill the section, each of one material and one unit weight."""

    polygons: list[shapely.Polygon]
    material: Index
    unit_weight: Array
    fill_weight: Array  # zero in all but fill
    buoyant_fill_weight: Array


@dataclass(frozen=True, eq=False)
class Site:
    """The ground, soils and water of one check, rebuilt for the audit."""

    check: Check
    fields: Mapping[str, Field]
    _sources: dict[Water, WaterSource] = field(default_factory=dict)

    @property
    def way(self) -> int:
        """The sign of x towards the head."""
        return 1 if self.check.face == "left" else -1

    @property
    def head_side(self) -> Literal["left", "right"]:
        return "right" if self.way > 0 else "left"

    @cached_property
    def hair(self) -> float:
        """Points nearer than this are the same point."""
        section = self.check.section
        return 1e-9 * (section.span[1] - section.span[0] + section.height)

    @cached_property
    def ground(self) -> Array:
        return np.array(self.check.section.ground, dtype=float)

    @cached_property
    def soils(self) -> tuple[Material, ...]:
        """The materials, at design values. One that is not Mohr-Coulomb has a rough c' and φ' too."""
        standard, soils = self.check.case.standard, self.check.materials
        if standard and standard.factors:
            soils = tuple(_factored(soil, standard.factors) for soil in soils)
        return tuple(map(self.check.straightened, soils))

    @cached_property
    def members(self) -> tuple[Member, ...]:
        """The reinforcement, at design values."""
        factors = self.check.case.standard.factors if self.check.case.standard else None
        on_steel, on_grout = (1 / (each or 1) for each in ((factors.tendon, factors.bond) if factors else (1, 1)))
        return tuple(
            replace(
                member,
                capacity=on_steel * member.capacity,
                head_capacity=member.head_capacity and on_steel * member.head_capacity,
                bond=member.bond and on_grout * member.bond,
                interaction=member.interaction and on_grout * member.interaction,
            )
            for member in self.check.section.members
        )

    def per_soil(self, value: Callable[[Material], float | None]) -> Array:
        """One value for each material. A blank is zero."""
        return np.array([value(soil) or 0.0 for soil in self.soils], dtype=float)

    def source(self, water: Water | None) -> WaterSource | None:
        if water is not None and water not in self._sources:
            self._sources[water] = WaterSource.of(water, self.fields)
        return None if water is None else self._sources[water]

    def pool(self, after: bool) -> WaterSource | None:
        """The case's own water, before or after drawdown."""
        return self.source(self.check.water_after if after else self.check.water)

    def pond_pressure(self, x: Array, after: bool) -> Array:
        pool = self.pool(after)
        depth = elevation(pool.pond, x) - elevation(self.ground, x) if pool else np.zeros(x.shape)
        return self.check.water_weight * np.maximum(depth, 0)

    def ground_beside(self, x: Array | float) -> tuple[Array, Array]:
        """The lower and the higher ground at x, which differ at a step."""
        left, right = (elevation(self.ground, x + side * self.hair / 100) for side in (-1, 1))
        return np.minimum(left, right), np.maximum(left, right)

    @cached_property
    def bodies(self) -> list[shapely.Geometry]:
        """The whole area of each material."""
        painted = check_regions(self.check, self.fields)
        bodies = [shapely.union_all([r.polygon for r in painted if r.material == soil.name]) for soil in self.soils]
        shapely.prepare(bodies)
        return bodies

    @cached_property
    def zones(self) -> Zones:
        """The section, divided by material and unit weight.

        Soil is saturated below the water line as it stands before any drawdown.
        """
        pool, bottom = self.pool(after=False), shapely.total_bounds(self.bodies)[1]
        under = below(as_points(pool.table), min(bottom, pool.table[:, 1].min()) - 1) if pool else shapely.Polygon()
        parts = [
            (polygon, index, wet)
            for index, body in enumerate(self.bodies)
            for wet, shape in ((False, body.difference(under)), (True, body.intersection(under)))
            for polygon in polygons(shape)
        ]
        material, wet = np.array([part[1] for part in parts]), np.array([part[2] for part in parts])
        dry, saturated = self.per_soil(lambda m: m.unit_weight), self.per_soil(lambda m: m.wet_unit_weight)
        weight, fill = np.where(wet, saturated[material], dry[material]), self.per_soil(lambda m: m.fill)[material]
        buoyant = weight - wet * self.check.water_weight
        return Zones([part[0] for part in parts], material, weight, fill * weight, fill * buoyant)

    def material_at(self, points: Vectors, claimed: Index | None = None) -> Index:
        """The index of the material at each point.

        A point on a boundary is in the material above it. Where rounding could decide, `claimed` stands. A point in no
        material at all gets -1.
        """
        x, y = points.real, np.minimum(points.imag + self.hair, elevation(self.ground, points.real) - self.hair)
        found: Index = np.full(len(points), -1)
        for index, body in enumerate(self.bodies):
            found[shapely.intersects_xy(body, x, y)] = index
        if claimed is not None:
            for at in np.flatnonzero((found != claimed) & (claimed >= 0)):
                if shapely.dwithin(self.bodies[claimed[at]], shapely.Point(x[at], y[at]), self.hair / 2):
                    found[at] = claimed[at]
        return found

    def weight_above(self, points: Vectors, unit_weights: Array) -> Array:
        """The weight of the column over each point. A vertical line leaves a zone by a side that runs to the left."""
        start, end, zone = self._zone_sides
        side, point, rise = _over(start, end, points)
        lengths = np.sign(start.real - end.real)[side] * np.maximum(rise, 0)
        return np.bincount(point, lengths * unit_weights[zone[side]], len(points)).astype(float)

    def depth_in_layer(self, points: Vectors, material: Index) -> Array:
        start, end, body = self._body_sides
        side, point, rise = _over(start, end, points)
        roof = (body[side] == material[point]) & (start.real > end.real)[side] & (rise > 0)
        depth = np.full(len(points), np.inf)
        np.minimum.at(depth, point[roof], rise[roof])
        return np.where(np.isfinite(depth), depth, 0)

    @cached_property
    def _zone_sides(self) -> tuple[Vectors, Vectors, Index]:
        return sides_of(self.zones.polygons)

    @cached_property
    def _body_sides(self) -> tuple[Vectors, Vectors, Index]:
        return sides_of(self.bodies)


def _factored(soil: Material, factors: PartialFactors) -> Material:
    """Each stress, and the tangent of each angle, over its partial factor."""
    drained, undrained = factors.drained, factors.undrained
    stresses = {"cohesion": factors.cohesion or drained} | dict.fromkeys(
        ("undrained_strength", "strength_gradient", "strength_ratio", "r_cohesion"), undrained
    )
    angles = {"friction_angle": drained, "undrained_friction_angle": undrained, "r_friction_angle": undrained}

    def divided(holder: Material | AngleRange) -> dict[str, Any]:
        design = {}
        for name, factor in (stresses | angles).items():
            if value := getattr(holder, name, None):
                slope = complex(factor * np.cos(np.radians(value)), np.sin(np.radians(value)))
                design[name] = float(np.angle(slope, deg=True)) if name in angles else value / factor
        return design

    ranges = tuple(replace(each, **divided(each)) for each in soil.anisotropy)
    scale = soil.scale / max(drained, stresses["cohesion"]) if soil.is_curved else soil.envelope_scale
    return replace(soil, **divided(soil), anisotropy=ranges, envelope_scale=scale)


def _over(start: Vectors, end: Vectors, points: Vectors) -> tuple[Index, Index, Array]:
    """Each side and point that share an x, and the height of the side over the point."""
    order = np.argsort(points.real)
    first, last = np.searchsorted(points.real[order], np.sort([start.real, end.real], axis=0))
    side, rank = spanned(first, last)
    point = order[rank]
    return side, point, (at_x(start[side], end[side], points.real[point]) - points[point]).imag
