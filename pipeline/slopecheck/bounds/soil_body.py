"""The soil of one check as a body: its zones, and its weight, pore pressure and strength at any point.

Coordinates are the user's, less the body's origin. Values are design values.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from slopecheck.bounds.envelope_lines import envelope_lines
from slopecheck.bounds.ground_loads import pressure_of
from slopecheck.bounds.triangles import Index
from slopecheck.model.above_water import check_regions
from slopecheck.model.bound_fields import BoundTerms, Strip
from slopecheck.model.checks import Check
from slopecheck.model.envelopes import frictional_strength
from slopecheck.model.field_head import head_function
from slopecheck.model.fields import Field
from slopecheck.model.lines import Array, as_points, elevation
from slopecheck.model.materials import Material
from slopecheck.model.regions import below, polygons
from slopecheck.model.sections import Member, Points, Water

SNAP = 1e-8  # the grid of the first mesh, as a share of the section's size


@dataclass(frozen=True, eq=False)
class SoilBody:
    """The soil of one check, with its water, its loads and its reinforcement."""

    check: Check
    fields: Mapping[str, Field]
    terms: BoundTerms

    @cached_property
    def origin(self) -> Array:
        """The left edge of the section, at the level of its lowest ground."""
        return np.asarray(np.min(self.check.section.ground, axis=0))

    @property
    def way(self) -> int:
        """The sign of x in which the mass slides."""
        return 1 if self.check.face == "right" else -1

    @property
    def bearing_depth(self) -> float:
        return self.check.units.loaded_depth

    @property
    def hair(self) -> float:
        """Points that are nearer than this are the same point."""
        return 10 * SNAP * self.size

    @cached_property
    def loads(self) -> tuple[Strip, ...]:
        x0 = float(self.origin[0])
        return tuple(replace(strip, x1=strip.x1 - x0, x2=strip.x2 - x0) for strip in self.terms.loads)

    @cached_property
    def ties(self) -> dict[int, Member]:
        """The members that work in tension, by their row. A pile is left out, which can only lower F."""
        members = enumerate(self.check.design_members)
        ends = ((row, m, as_points(self.line((m.head, m.tail)))) for row, m in members if m.type != "pile")
        return {row: replace(member, head=head, tail=tail) for row, member, (head, tail) in ends}

    def line(self, points: Points) -> Array:
        return np.asarray(np.array(points) - self.origin)

    @cached_property
    def ground(self) -> Array:
        return self.line(self.check.section.ground)

    @cached_property
    def materials(self) -> tuple[Material, ...]:
        return tuple(map(self.check.straightened, self.check.design_materials))

    @cached_property
    def shapes(self) -> list[tuple[int, shapely.Polygon]]:
        """Each connected piece of each material."""
        painted = check_regions(self.check, self.fields)
        return [
            (index, shapely.transform(shape, lambda points: points - self.origin))
            for index, material in enumerate(self.materials)
            for shape in polygons(shapely.union_all([r.polygon for r in painted if r.material == material.name]))
        ]

    @cached_property
    def size(self) -> float:
        """The diagonal of the whole section."""
        left, bottom, right, top = shapely.total_bounds([shape for _, shape in self.shapes])
        return float(np.hypot(right - left, top - bottom))

    @cached_property
    def table(self) -> Array | None:
        """The line below which the soil is saturated. A drawdown does not move it."""
        if (water := self.check.water) is None:
            return None
        return self.line(self.fields[water.name].water_table if water.is_field else water.points)

    def pond(self, *, after: bool) -> Array | None:
        if (water := self.check.water_after if after else self.check.water) is None:
            return None
        return self.line(self.fields[water.name].pond if water.is_field else water.points)

    @property
    def is_drawn_down(self) -> bool:
        return self.check.drawdown is not None

    @cached_property
    def tan_phi(self) -> Array:
        total = self.check.is_total_stress
        angles = self.by_material(lambda m: m.undrained_friction_angle if total(m) else m.friction_angle)
        return np.tan(np.radians(angles))

    @cached_property
    def curves(self) -> dict[int, tuple[Array, Array]]:
        """The lines under and over the envelope of each material that has a curved one."""
        curved = ((index, m) for index, m in enumerate(self.materials) if self.check.is_curved(m))
        return {index: envelope_lines(material, self.check.typical_stress) for index, material in curved}

    def by_material(self, value: Callable[[Material], float | None], blank: float = 0.0) -> Array:
        return np.array([blank if (each := value(material)) is None else each for material in self.materials], float)

    def unit_weight(self, material: Index, x: Array, y: Array) -> Array:
        dry, wet = self.by_material(lambda m: m.unit_weight), self.by_material(lambda m: m.wet_unit_weight)
        return np.where(self.table is not None and y < elevation(self.table, x), wet[material], dry[material])

    def overburden(self, x: Array, y: Array) -> Array:
        return self._above(x, y, lambda soil, wet: soil.wet_unit_weight if wet else soil.unit_weight)

    def ponded(self, x: Array, *, after: bool) -> Array:
        """The pond's pressure on the ground."""
        pond = self.pond(after=after)
        depth = np.zeros(x.shape) if pond is None else elevation(pond, x) - elevation(self.ground, x)
        return self.check.water_weight * np.maximum(depth, 0)

    def intercept(self, material: Index, x: Array, y: Array) -> Array:
        """c - u tan φ: the shear strength at each point under no total stress. On a curved envelope, only -u."""
        total = self.by_material(self.check.is_total_stress)[material] > 0
        found = np.empty(x.shape)
        if total.any():
            found[total] = self._undrained_strength(material[total], x[total], y[total])
        material, x, y = material[~total], x[~total], y[~total]
        u = self._pore_pressure(material, x, y)
        straight = self.by_material(lambda m: m.cohesion)[material] - u * self.tan_phi[material]
        found[~total] = np.where(np.isin(material, list(self.curves)), -u, straight)
        return found

    def grip(self, material: Index, x: Array, y: Array) -> Array:
        """σv' tan φ' on one face of a geosynthetic. Loads add nothing, and nor does soil that is undrained."""
        stress = self.overburden(x, y) + self.ponded(x, after=self.is_drawn_down) - self._pore_pressure(material, x, y)
        found = np.zeros(x.shape)
        for index, soil in enumerate(self.materials):
            if (own := material == index).any() and not (soil.impenetrable or self.check.is_total_stress(soil)):
                found[own] = frictional_strength(soil, stress[own].clip(0))
        return found

    def _undrained_strength(self, material: Index, x: Array, y: Array) -> Array:
        su = self.by_material(lambda m: m.undrained_strength)[material]
        if (gradient := self.by_material(lambda m: m.strength_gradient)[material]).any():
            datum = self.by_material(lambda m: m.gradient_datum, np.nan)[material] - self.origin[1]
            su = su + gradient * np.maximum(np.where(np.isnan(datum), self._roof(material, x, y), datum) - y, 0)
        if (ratio := self.by_material(lambda m: m.strength_ratio)[material]).any():
            unfilled, filled = self._consolidation_stresses(material, x, y)
            stress = unfilled if self.check.case.is_short_term else filled
            tested = np.where(self.by_material(lambda m: m.ocr_taken == "before fill")[material], unfilled, stress)
            ocr, pop = self.by_material(lambda m: m.ocr, 1.0)[material], self.by_material(lambda m: m.pop)[material]
            power = self.by_material(lambda m: m.shansep_m)[material]
            su = np.maximum(su, ratio * stress ** (1 - power) * np.maximum(ocr * tested + pop, stress) ** power)
        return np.maximum(su, 0)

    def _consolidation_stresses(self, material: Index, x: Array, y: Array) -> tuple[Array, Array]:
        """The vertical effective stress with no loads: without the fill, and with it."""
        soil, fill, kept = self.overburden(x, y), self._fill(x, y), 1 - self._ru[material]
        effective = soil + self.ponded(x, after=False) - self._from_water(material, x, y, after=False)
        buoyant_fill = fill - self._above(x, y, lambda m, wet: m.fill * wet * self.check.water_weight)
        return np.fmin(effective - buoyant_fill, kept * (soil - fill)).clip(0), np.fmin(effective, kept * soil).clip(0)

    def _pore_pressure(self, material: Index, x: Array, y: Array) -> Array:
        u = self._standing(material, x, y, after=self.is_drawn_down)
        if not self.is_drawn_down:
            return u
        fall = self.ponded(x, after=False) - self.ponded(x, after=True)
        held = self._standing(material, x, y, after=False) - self.by_material(lambda m: m.b_bar)[material] * fall
        return np.where(self.by_material(lambda m: m.free_draining)[material], u, np.maximum(held, 0))

    def _standing(self, material: Index, x: Array, y: Array, *, after: bool) -> Array:
        u = self._from_water(material, x, y, after=after)
        if (b_bar := self.by_material(self.check.construction_b_bar)[material]).any():
            u += b_bar * (self._fill(x, y) + pressure_of(self.loads, x))
        if np.isfinite(ru := self._ru[material]).any():
            u = np.fmax(u, ru * self.overburden(x, y) + self.ponded(x, after=after))
        return u

    def _from_water(self, material: Index, x: Array, y: Array, *, after: bool) -> Array:
        waters, u = [self.check.water_of(soil, after=after) for soil in self.materials], np.zeros(x.shape)
        for water in dict.fromkeys(waters):
            if water and (served := np.array([each == water for each in waters])[material]).any():
                u[served] = self.check.water_weight * self._pressure_head(water, x[served], y[served])
        return u

    def _pressure_head(self, water: Water, x: Array, y: Array) -> Array:
        if water.is_field:
            return np.maximum(self._heads[water.name](x, y) - y, 0)
        line = self.line(water.points)
        head = np.maximum(elevation(line, x) - y, 0)
        if water.type == "phreatic":
            run, rise = np.diff(line, axis=0)[np.searchsorted(line[1:-1, 0], x)].T
            head *= run**2 / (run**2 + rise**2)
        return head

    @cached_property
    def _heads(self) -> dict[str, Callable[[Array, Array], Array]]:
        fields = (self.fields[water.name] for water in self.check.fields)
        return {
            field.name: head_function(self.line(field.nodes), field.triangles, np.array(field.head) - self.origin[1])
            for field in fields
        }

    @cached_property
    def _ru(self) -> Array:
        return self.by_material(self.check.ru_of, np.nan)

    def _fill(self, x: Array, y: Array) -> Array:
        return self._above(x, y, lambda soil, wet: soil.fill * (soil.wet_unit_weight if wet else soil.unit_weight))

    def _above(self, x: Array, y: Array, density: Callable[[Material, bool], float]) -> Array:
        """The integral of a density from each point up to the ground."""
        order, total = np.argsort(x), np.zeros(x.shape)
        x, y = x[order], y[order]
        for material, wet, (x1, y1), (x2, y2) in self._sides:
            under = slice(*np.searchsorted(x, sorted((x1, x2))))
            height = np.maximum(y1 + (y2 - y1) * (x[under] - x1) / (x2 - x1) - y[under], 0)
            total[order[under]] += np.sign(x1 - x2) * density(self.materials[material], wet) * height
        return total

    def _roof(self, material: Index, x: Array, y: Array) -> Array:
        """The top of the layer that holds each point."""
        roof = np.full(x.shape, np.inf)
        for index, shape in self.shapes:
            own = np.flatnonzero(material == index)
            for (x1, y1), (x2, y2) in _sloping_sides(shape) if len(own) else ():
                under = own[(x2 <= x[own]) & (x[own] <= x1)]
                top = y1 + (y2 - y1) * (x[under] - x1) / (x2 - x1)
                roof[under] = np.minimum(roof[under], np.where(top > y[under] - 1e-6 * self.size, top, np.inf))
        return np.where(np.isfinite(roof), roof, y)

    @cached_property
    def _sides(self) -> list[tuple[int, bool, Array, Array]]:
        """The sides of the dry part, and of the saturated part, of each shape."""
        under = shapely.Polygon() if self.table is None else below(as_points(self.table), -9 * self.size)
        return [
            (index, wet, start, end)
            for index, shape in self.shapes
            for wet, part in ((False, shape - under), (True, shape & under))
            for polygon in polygons(part)
            for start, end in _sloping_sides(polygon)
        ]


def _sloping_sides(polygon: shapely.Polygon) -> Array:
    """The start and the end of each side that is not vertical. Those over the polygon run to the left."""
    rings = map(shapely.get_coordinates, shapely.get_rings(shapely.orient_polygons(polygon)))
    sides = np.vstack([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    return np.asarray(sides[sides[:, 0, 0] != sides[:, 1, 0]])
