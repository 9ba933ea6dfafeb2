"""A cross-section, and what may act on it. Coordinates are the user's; y is elevation."""

from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Literal

Point = tuple[float, float]
Points = tuple[Point, ...]  # but for a polygon, x never decreases; two points at one x are a vertical step
Face = Literal["left", "right"]  # the way that the mass slides

FACE_OFFSET = 1e-3  # of the depth of local bearing: how far over and under a geosynthetic its soil is read
ROUNDING = 1e-3  # lengths that differ by less than this share of their scale were meant to be equal


@dataclass(frozen=True)
class Stratum:
    """A line of the Geometry sheet that places a material.

    A `top` paints all below its line, over its own x-range. A `zone` paints a polygon, listed unclosed. A `gap` is a
    zone that nobody drew. It paints over a hairline that rounding left between the others.
    """

    name: str
    type: Literal["top", "zone", "gap"]
    material: str
    points: Points


@dataclass(frozen=True)
class Water:
    """A source of pore pressure and ponding: a level, a line, scattered readings, or a seepage problem."""

    name: str
    type: Literal["level", "piezometric", "phreatic", "readings", "seepage"]
    points: Points = ()  # a level or a line, spanning the section
    readings: tuple[tuple[float, float, float], ...] = ()  # x, y and total head
    level_left: float | None = None  # the pools of readings or of a seepage problem
    level_right: float | None = None
    drain: tuple[float, float] | None = None  # the x-range of a drain along the base
    drain_level: float | Literal["pumped"] | None = None  # the head in it. None is pumped, and a doubt
    pools: tuple[tuple[float, float], ...] = ()  # inside the section: an x that each covers, and its level
    no_other_pool: bool = False  # the user has said that all other hollows are dry
    edges_held: bool = False  # the user has said that each level holds down to the base, right at its edge
    pool_bed: Literal["open", "sealed"] | None = None  # whether pools set the head of readings. None is a doubt

    @property
    def levels(self) -> list[float]:
        """The water levels that are given for a field's edges, pools and drain."""
        given = (self.level_left, self.level_right, *(level for _, level in self.pools), self.drain_level)
        return [level for level in given if not (level is None or isinstance(level, str))]

    @property
    def is_field(self) -> bool:
        return self.type in ("readings", "seepage")


@dataclass(frozen=True)
class Load:
    """A surcharge, from q1 at x1 to q2 at x2 > x1, or a line load, for which x2 = x1 and q2 = q1."""

    name: str
    type: Literal["surcharge", "line"]
    x1: float
    x2: float
    q1: float
    q2: float
    angle: float = 0.0  # from straight down, positive towards +x
    action: Literal["permanent", "variable"] = "permanent"
    inertia: bool | None = None  # whether it is a mass, which takes kh and kv. None: no, and a doubt


@dataclass(frozen=True)
class Member:
    """One row of reinforcement. Capacities and bond are those of one member; spacing makes them per length."""

    name: str
    type: Literal["geosynthetic", "nail", "anchor", "pile"]
    head: Point
    tail: Point
    capacity: float
    bond: float | None = None  # None: pull-out is not checked
    head_capacity: float | None = None  # None: the full capacity
    spacing: float = 1.0
    direction: Literal["axial", "tangent"] = "axial"
    application: Literal["active", "passive"] = "passive"
    interaction: float | None = None  # in place of the bond, which is then this times σv' tan φ' on each face

    @property
    def can_pull_out(self) -> bool:
        return self.bond is not None or self.interaction is not None


@dataclass(frozen=True)
class GivenSurface:
    """A row, or rows, of the Surfaces sheet: a circle (xc, yc, R) or a polyline."""

    name: str
    circle: tuple[float, float, float] | None = None
    points: Points = ()
    toe_x: float | None = None  # the ends of a circle, where they are stated
    head_x: float | None = None


@dataclass(frozen=True)
class Section:
    """A cross-section: its ground, strata and base, with the water, loads, reinforcement and surfaces on it."""

    name: str
    ground: Points
    material: str  # all below the ground starts as this
    strata: tuple[Stratum, ...] = ()  # painted in order
    base: Points | None = None  # spans the ground
    waters: tuple[Water, ...] = ()
    loads: tuple[Load, ...] = ()
    members: tuple[Member, ...] = ()
    surfaces: tuple[GivenSurface, ...] = ()
    above_water: tuple[str, ...] = ()  # in a check: the materials that take the place of others above the water line

    @property
    def span(self) -> tuple[float, float]:
        return self.ground[0][0], self.ground[-1][0]

    @property
    def height(self) -> float:
        levels = [y for _, y in self.ground]
        return max(levels) - min(levels)

    @property
    def firm_base(self) -> Points:
        """The given base, or the assumed one: two slope heights below the lowest ground."""
        return self.base or self.level(min(y for _, y in self.ground) - 2 * self.height)

    @property
    def painted_names(self) -> tuple[str, ...]:
        """The materials that its lines paint."""
        return tuple(dict.fromkeys([self.material, *(stratum.material for stratum in self.strata)]))

    @property
    def material_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.painted_names, *self.above_water]))

    @property
    def faces(self) -> tuple[Face, ...]:
        """Each way that the ground falls."""
        levels = [y for _, y in self.ground]
        ways: dict[Face, list[float]] = {"left": levels, "right": levels[::-1]}
        return tuple(face for face, ys in ways.items() if _greatest_rise(ys) > ROUNDING * self.height)

    def as_drawn(self) -> "Section":
        """The section with its hairline gaps left open."""
        return replace(self, strata=tuple(stratum for stratum in self.strata if stratum.type != "gap"))

    def level(self, y: float) -> Points:
        """A level line across the section."""
        return (self.span[0], y), (self.span[1], y)


def _greatest_rise(levels: list[float]) -> float:
    return max(y - lowest for y, lowest in zip(levels, accumulate(levels, min), strict=True))
