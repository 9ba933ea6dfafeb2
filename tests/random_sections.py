"""Seeded random sections, with benches, layers, seams, water, cracks and loads."""

import math
import random

from slopecheck.model.cases import Case
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.sections import Load, Point, Section, Stratum, Water
from slopecheck.model.units import SI


def random_check(seed: int) -> Check:
    """A slope that falls to the left, with Spencer governing and both searches."""
    draw = random.Random(seed)
    ground = _ground(draw)
    (left, _), (right, height) = ground[0], ground[-1]
    depth = draw.choice([0.0, 0.3, 0.6, 1.0]) * height
    materials, strata = _strata(draw, ground, depth)
    waters, loads = _waters(draw, ground), _loads(draw, ground)
    base = (left, -depth), (right, -depth)
    section = Section(f"Seed {seed}", ground, materials[0].name, strata, base, waters, loads)
    cracked = draw.random() < 0.2
    case = Case(
        "Random",
        (section.name,),
        required=1.3,
        methods=("spencer", "bishop"),
        water=waters[0].name if waters else None,
        loads=tuple(load.name for load in loads),
        crack_depth=0.15 * height if cracked else None,
        crack_water="full" if cracked else None,
        kh=0.1 if draw.random() < 0.2 else 0.0,
    )
    return Check(section, case, "left", materials, SI, SI.water_weight, 50)


def _ground(draw: random.Random) -> tuple[Point, ...]:
    points = [(0.0, 0.0)]
    for lift in range(draw.choice([1, 1, 2, 2, 3])):
        if lift:
            points.append((points[-1][0] + draw.uniform(2, 14), points[-1][1]))
        rise, angle = draw.uniform(2.5, 10), math.radians(draw.uniform(15, 60))
        points.append((points[-1][0] + rise / math.tan(angle), points[-1][1] + rise))
    x, height = points[-1]
    return (-2.5 * height - 5, 0.0), *points, (x + 3 * height + 10, height)


def _soil(draw: random.Random, name: str, height: float) -> Material:
    weight = draw.uniform(17, 21)
    if draw.random() < 0.25:
        return Material(name, weight, undrained_strength=draw.uniform(3, 7) * height + 10)
    return Material(name, weight, cohesion=draw.uniform(2, 25), friction_angle=draw.uniform(18, 38))


def _strata(
    draw: random.Random, ground: tuple[Point, ...], depth: float
) -> tuple[tuple[Material, ...], tuple[Stratum, ...]]:
    (left, _), (right, height) = ground[0], ground[-1]
    materials, strata = [_soil(draw, "Soil 0", height)], []
    dip = draw.choice([0.0, 0.0, draw.uniform(-0.08, 0.15)])

    def top(material: Material, level: float) -> None:
        line = (left, level + dip * left), (right, level + dip * right)
        strata.append(Stratum(f"Line {len(strata)}", "top", material.name, line))
        materials.append(material)

    levels = sorted((draw.uniform(-0.8 * depth, 0.8 * height) for _ in range(draw.randint(0, 3))), reverse=True)
    seam = draw.randrange(len(levels)) if levels and draw.random() < 0.6 else None
    for number, level in enumerate(levels):
        if number == seam:
            weak = Material("Seam", 18.0, cohesion=draw.uniform(0, 4), friction_angle=draw.uniform(9, 16))
            top(weak, level + draw.uniform(0.05, 0.6))
        top(_soil(draw, f"Soil {number + 1}", height), level)
    return tuple(materials), tuple(strata)


def _waters(draw: random.Random, ground: tuple[Point, ...]) -> tuple[Water, ...]:
    (left, _), (right, height) = ground[0], ground[-1]
    kind, share = draw.choice(["dry", "table", "table", "pool"]), draw.uniform(0.3, 0.85)
    if kind == "dry":
        return ()
    pool = (left, 1.3 * share * height), (right, 1.3 * share * height)
    return (Water("Water", "piezometric", pool if kind == "pool" else tuple((x, share * y) for x, y in ground)),)


def _loads(draw: random.Random, ground: tuple[Point, ...]) -> tuple[Load, ...]:
    x, q = ground[-2][0] + draw.uniform(0, 1.5) * ground[-1][1], draw.uniform(10, 120)
    strip = Load("Strip", "surcharge", x, x + draw.uniform(2, 8), q, q)
    return draw.choice([(), (), (strip,), (strip,), (Load("Line", "line", x, x, q, q),)])
