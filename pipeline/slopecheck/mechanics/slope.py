"""A check, made ready for slicing: everything in local axes, and tabulated once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from slopecheck.mechanics.line_arrays import segments, simplified, straightened
from slopecheck.mechanics.load_groups import LoadGroup, load_groups
from slopecheck.mechanics.local_axes import LocalAxes
from slopecheck.mechanics.soils import Soils, soils_of
from slopecheck.mechanics.strata import Linear, Piece, Strata, tabulate, tops, undersides
from slopecheck.mechanics.strength.base_strength import Strength, strength_of
from slopecheck.mechanics.water import Fields, WaterRegime, regime
from slopecheck.model.above_water import check_regions
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array, as_points, elevation, gaps
from slopecheck.model.regions import below, polygons
from slopecheck.model.sections import ROUNDING, Load, Member

MOST_BREAKS = 80  # beyond this a line was surveyed, not drawn, and only its corners break slices
MOST_CORNERS = 24
LOADED_WIDTH = 1e-4  # of the section


@dataclass(frozen=True, eq=False)
class Layer:
    """The underside of one material, or its top."""

    material: int
    line: Array


@dataclass(frozen=True, eq=False)
class Crack:
    """How deep a tension crack may be, at each of some x. It stops short where it meets the slip surface."""

    x: Array
    most: Array
    least: Array  # a shallower one would end above the zone of tension, so there is none

    @classmethod
    def uniform(cls, depth: float) -> "Crack | None":
        return cls(np.zeros(1), np.array([depth]), np.zeros(1)) if depth else None

    def at(self, x: Array) -> tuple[Array, Array]:
        """The least and the greatest depth."""
        return np.interp(x, self.x, self.least), np.interp(x, self.x, self.most)


@dataclass(frozen=True, eq=False)
class Slope:
    """The geometry, soils, water, loads and reinforcement of one check, in local axes."""

    check: Check
    axes: LocalAxes
    ground: Array
    floor: Array  # the base, or the top of impenetrable material that rests on it
    layers: tuple[Layer, ...]  # undersides
    tops: tuple[Layer, ...]
    strata: Strata
    soils: Soils
    strength: Strength
    water: WaterRegime
    water_after: WaterRegime | None
    loads: tuple[Load, ...]  # at design values
    members: tuple[Member, ...]
    boundaries: Array  # segments: a slice breaks where the surface crosses one
    breaks: Array  # and at these x
    details: Array  # the lesser vertices of surveyed lines, which slices integrate across
    crack: Crack | None

    @property
    def tolerance(self) -> float:
        return self.strata.tolerance

    @property
    def final_water(self) -> WaterRegime:
        """The water as the case leaves it: after any drawdown."""
        return self.water_after or self.water

    @cached_property
    def height(self) -> float:
        """The scale of the section: on level ground, the depth of its soil."""
        return float(np.ptp(self.ground[:, 1]) or self.ground[0, 1] - self.floor[:, 1].min())

    @property
    def foot(self) -> int:
        """The point of the ground at which it first rises: on a simple slope, the toe."""
        return int(np.flatnonzero(np.diff(self.ground[:, 1]) > 0)[0])

    @cached_property
    def steps(self) -> Array:
        """Each vertical step of the ground: its x, and the ground to its left and right."""
        sides = segments(self.ground)
        return np.asarray(sides[sides[:, 0] == sides[:, 2]][:, [0, 1, 3]])

    @cached_property
    def crack_feet(self) -> Array:
        """The line on which a crack of the greatest depth ends."""
        assert self.crack is not None
        more = np.setdiff1d(self.crack.x, self.ground[:, 0])
        line = np.vstack([self.ground, np.column_stack([more, elevation(self.ground, more)])])
        x, y = line[np.argsort(line[:, 0], kind="stable")].T
        return np.column_stack([x, y - self.crack.at(x)[1]])

    @cached_property
    def load_groups(self) -> tuple[LoadGroup, ...]:
        return load_groups(self.loads, self.ground, self.tolerance)

    @cached_property
    def overburden(self) -> Linear:
        return self.strata.column(self.strata.unit_weight)

    @cached_property
    def first_moment(self) -> tuple[Array, Array, Array]:
        return self.strata.first_moment()

    @cached_property
    def depth_in_layer(self) -> Linear:
        return self.strata.depth_in_layer()

    @cached_property
    def fill(self) -> Linear:
        """The weight of the fill above a point."""
        return self.strata.column(np.where(self.soils.fill[self.strata.material], self.strata.unit_weight, 0.0))

    @cached_property
    def buoyant_fill(self) -> Linear:
        buoyant = self.strata.unit_weight - self.strata.wet * self.water.unit_weight
        return self.strata.column(np.where(self.soils.fill[self.strata.material], buoyant, 0.0))


def slope_of(check: Check, fields: Fields) -> Slope:
    section, axes = check.section, LocalAxes.of(check.section, check.face)
    size = section.span[1] - section.span[0] + section.height
    tolerance = 1e-9 * min(size, 150 * check.units.loaded_depth + section.height)  # far less than any liner
    ground = straightened(axes.line(section.ground), tolerance)
    soils = soils_of(check)
    water = regime(check, axes, fields, after=False)
    water_after = regime(check, axes, fields, after=True) if check.drawdown else None
    regimes = [water, water_after] if water_after else [water]

    shapes = _shapes(check, fields, axes)
    strata = tabulate(_pieces(check, shapes, water.table), ground, tolerance)
    layers = tuple(Layer(index, line) for index, shape in shapes for line in undersides(shape, tolerance))
    loads = tuple(_local_load(load, check, axes) for load in section.loads)
    kinks = [*(layer.line for layer in layers), *(line for each in regimes for line in each.lines)]
    if water.table is not None and strata.wet.any():
        kinks.append(water.table)

    # A line load has a thin slice to itself. In a wide one, the base would react some way from under it.
    margins = [LOADED_WIDTH * size / 2 * (load.type == "line") for load in loads]
    fixed = [x for load, margin in zip(loads, margins, strict=True) for x in (load.x1 - margin, load.x2 + margin)]
    fixed += [x for each in regimes if each.pond is not None for x in shores(each.pond, ground)]
    fixed += ground[1:, 0][np.diff(ground[:, 0]) == 0].tolist()
    every = np.unique(np.concatenate([strata.edges, fixed, *(line[:, 0] for line in kinks)]))
    breaks = every
    if len(every) > MOST_BREAKS:
        shaped = [simplified(line, MOST_CORNERS, ROUNDING * section.height or tolerance) for line in (ground, *kinks)]
        breaks = np.unique(np.concatenate([fixed, *(line[:, 0] for line in shaped)]))

    depth = check.case.crack_depth
    return Slope(
        check=check,
        axes=axes,
        ground=ground,
        floor=strata.floor(soils.firm),
        layers=layers,
        tops=tuple(Layer(index, line) for index, shape in shapes for line in tops(shape, tolerance)),
        strata=strata,
        soils=soils,
        strength=strength_of(check, axes),
        water=water,
        water_after=water_after,
        loads=loads,
        members=tuple(_local_member(member, axes) for member in check.design_members),
        boundaries=np.unique(segments(*kinks), axis=0),
        breaks=breaks,
        details=np.setdiff1d(every, breaks),
        crack=None if depth is None or isinstance(depth, str) else Crack.uniform(depth),
    )


def shores(pond: Array, ground: Array) -> list[float]:
    """Each x at which ponding starts or stops."""
    x, start, end = gaps(pond, ground)
    return [float(at) for at in x[1:-1][np.diff(start + end > 1e-9 * np.ptp(x))]]


def _shapes(check: Check, fields: Fields, axes: LocalAxes) -> list[tuple[int, shapely.Polygon]]:
    """The connected bodies of each material."""
    painted = check_regions(check, fields)
    return [
        (index, shapely.transform(shape, axes.points))
        for index, material in enumerate(check.materials)
        for shape in polygons(shapely.union_all([r.polygon for r in painted if r.material == material.name]))
    ]


def _pieces(check: Check, shapes: list[tuple[int, shapely.Polygon]], table: Array | None) -> list[Piece]:
    pieces = []
    for index, shape in shapes:
        material = check.materials[index]
        if table is None or (material.wet_unit_weight == material.unit_weight and not material.fill):
            pieces.append(Piece(shape, index, material.unit_weight, wet=False))
            continue
        under = below(as_points(table), min(shape.bounds[1], table[:, 1].min()) - 1)
        pieces += [Piece(part, index, material.unit_weight, wet=False) for part in polygons(shape - under)]
        pieces += [Piece(part, index, material.wet_unit_weight, wet=True) for part in polygons(shape & under)]
    return pieces


def _local_load(load: Load, check: Check, axes: LocalAxes) -> Load:
    factor = check.partial_factors.variable if check.partial_factors and load.action == "variable" else 1.0
    (x1, q1), (x2, q2) = sorted([(axes.x(load.x1), load.q1), (axes.x(load.x2), load.q2)])
    return replace(load, x1=x1, x2=x2, q1=factor * q1, q2=factor * q2, angle=axes.sign * load.angle)


def _local_member(member: Member, axes: LocalAxes) -> Member:
    head, tail = as_points(axes.points((member.head, member.tail)))
    return replace(member, head=head, tail=tail)
