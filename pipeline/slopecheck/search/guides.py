"""The boundaries that a slip surface may follow: the floor, and each side of a layer that is weaker than the other."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

import numpy as np

from slopecheck.mechanics.cut import cut, probes
from slopecheck.mechanics.line_arrays import Index, Mask, corners, simplified
from slopecheck.mechanics.pore_pressure import pore_pressure
from slopecheck.mechanics.slices import Mass
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines
from slopecheck.model.lines import Array, elevation
from slopecheck.search.joins import rejoined, turns
from slopecheck.search.wedges import wedges

FREE = -1  # on no guide
MOST_GUIDES = 18  # of undersides
GAP = 0.1  # of the height: the widest break in a guide, where another layer cuts it
MOST_POINTS = 200  # of a surveyed guide, unless its layer is too thin for that
BENEATH = 2e-4  # of the height: how far under its top a surface runs in a layer. It survives being printed
STRESSES = np.array([0.3, 1.0, 3.0])[:, None]  # a base's normal stress, over the vertical one: active to passive


def guides_of(slope: Slope) -> tuple[Array, ...]:
    """The lines that a slip surface may follow.

    The floor comes first. A surface on any of these lines is in the weaker material.
    """
    undersides, tops = _guides(slope)
    return undersides + tops


def along(slope: Slope, guide: Array, x: Array) -> Array:
    """A guide's elevation; minus infinity beyond its ends."""
    near = 100 * slope.tolerance
    return np.where((x > guide[0, 0] - near) & (x < guide[-1, 0] + near), elevation(guide, x), -np.inf)


def followed(slope: Slope, lines: Polylines) -> Index:
    """The guide on which each side of each line lies, or FREE.

    A layer's top counts only for a line that keeps above it. One that rose through the layer and then turned along
    its top would have to shear the stronger soil above, for which a method of slices charges nothing.
    """
    x, y = (np.stack([v[:, :-1], (v[:, :-1] + v[:, 1:]) / 2, v[:, 1:]]) for v in (lines.node_x, lines.node_y))
    x += np.array([1, 0, -1])[:, None, None] * slope.tolerance  # clear of any step at the end of a side
    found, most, near = np.full(x[0].shape, FREE), np.zeros(x[0].shape), 1000 * slope.tolerance
    lengths = np.hypot(np.diff(lines.node_x), np.diff(lines.node_y))
    for number, guide in enumerate(guides_of(slope)):
        above = y - along(slope, guide, x)
        counts = np.asarray((number < len(_guides(slope)[0])) | (above > -near).all(axis=(0, 2)))
        on = (np.abs(above) < near).all(axis=0) & counts[:, None]
        # A side that is on two guides belongs to the one that its line follows further.
        length = on * (lengths * on).sum(axis=1, keepdims=True)
        found, most = np.where(length > most + near, number, found), np.maximum(most, length)
    return found


@lru_cache(maxsize=4)
def _guides(slope: Slope) -> tuple[tuple[Array, ...], tuple[Array, ...]]:
    """The floor with the undersides, and the tops."""
    drop, near, gap = BENEATH * slope.height, 1000 * slope.tolerance, GAP * slope.height
    soils = [layer.line for layer in slope.layers if not slope.soils.firm[layer.material]]
    undersides = [_thinned(slope, line) for line in soils if _is_weaker(slope, line, -near)] + list(_upright(slope))
    undersides = _likeliest(slope, rejoined(undersides, gap))
    undersides = _likeliest(slope, [*undersides, *turns(undersides, gap)])
    tops = [top.line - (0, drop) for top in slope.tops if _is_thick_enough(slope, top.line, top.material)]
    tops = [simplified(line, MOST_POINTS, slope.tolerance) for line in tops if _is_weaker(slope, line, drop + near)]
    return (_thinned(slope, slope.floor), *undersides), tuple(_likeliest(slope, tops, MOST_GUIDES // 3))


def _thinned(slope: Slope, underside: Array, most: int = MOST_POINTS) -> Array:
    """The underside with fewer points, if it can then be raised clear of the true line and keep within its layer."""
    if len(underside) <= most:
        return underside
    (x, y), last = underside.T, len(underside) - 1
    kept = np.unique([1, last - 1, *corners(underside, most, slope.tolerance)])
    line = underside[kept]
    short = np.maximum(np.maximum.reduceat(y - elevation(line, x), kept[:-1]), 0)
    line[1:-1, 1] += np.maximum(short[:-1], short[1:])
    at = np.unique(np.clip(np.r_[x, slope.details], x[1], x[-2]))
    true, raised = (slope.strata.material[slope.strata.cell(at, elevation(each, at))] for each in (underside, line))
    return line if (true == raised).all() else _thinned(slope, underside, 2 * most)


def _upright(slope: Slope) -> Iterator[Array]:
    """The diagonal of a thin, weak zone with vertical sides, which has no underside to speak of."""
    narrow = [layer for layer in slope.layers if np.ptp(layer.line[:, 0]) < GAP * slope.height]
    for layer, top in product(narrow, slope.tops):
        line = np.array([layer.line[0], top.line[-1]])
        run, rise = line[1] - line[0]
        if top.material == layer.material and abs(line[1, 0] - layer.line[-1, 0]) < slope.tolerance and rise > 3 * run:
            x, y = line.mean(axis=0)[:, None]
            own, beside = (_strength(slope, at, y)[0][1, 0] for at in (x, x + run))
            if probes(slope, x, y).material[0, 0] == layer.material and own < beside:
                yield line


def _likeliest(slope: Slope, lines: list[Array], most: int = MOST_GUIDES) -> list[Array]:
    """The guides to keep where there are too many: those on which a few wedges have least strength for their thrust."""

    def ratio(line: Array) -> float:
        if not len(tried := wedges(slope, line, most_corners=4)):
            return np.inf
        s = Mass(cut(slope, tried, 4)).slices
        ratios = (s.Q / (s.cut.cos * np.maximum(s.cut.cos + s.t * s.cut.sin, 0.2))).sum(axis=1) / s.push
        deep = s.cut.depth > (slope.check.case.limits.minimum_depth or 0.0)
        return float(ratios[(s.push > 0) & deep].min(initial=np.inf))

    return lines if len(lines) <= most else sorted(lines, key=ratio)[:most]


def _is_thick_enough(slope: Slope, top: Array, material: int) -> bool:
    """Whether a layer is thick enough for a surface along its top to differ from one along its underside."""
    x = _stations(top)
    under = probes(slope, x, elevation(top, x) - 50 * BENEATH * slope.height)
    return bool((under.material == material).any() and not slope.soils.firm[material])


def _is_weaker(slope: Slope, line: Array, across: float) -> bool:
    """Whether the line is anywhere in weaker soil than that across its boundary."""
    x = _stations(line)
    y = elevation(line, x)
    buried = (np.maximum(y, y + across) < elevation(slope.ground, x)) & (y + across > elevation(slope.floor, x))
    (own, staged), (other, other_staged) = _strength(slope, x, y), _strength(slope, x, y + across)
    return bool((buried & ((own < 0.999 * other).any(axis=0) | staged | other_staged)).any())


def _strength(slope: Slope, x: Array, y: Array) -> tuple[Array, Mask]:
    """The shear strength at these points at each of STRESSES, and whether a drawdown will change it."""
    at = probes(slope, x, y)
    soils, material, stress = slope.soils, at.material[:, 0], slope.overburden.at(at.cell, at.x, at.y)[:, 0]
    total = stress + slope.final_water.ponded(x, elevation(slope.ground, x))
    u = pore_pressure(at, slope.final_water).mean(axis=0)[:, 0] * ~soils.total_stress[material]
    normal = (STRESSES * np.maximum(total - u, 0))[..., None]
    c, t = slope.strength.at(at, normal)
    strength = (c + normal * t)[..., 0]
    if slope.strength.bedding:  # a surface may cross such a layer at any angle
        covered = slope.strength.bedding.covers[material]
        strength = np.where(covered, slope.strength.friction(material, normal[..., 0]), strength)
    return np.where(soils.firm[material], np.inf, strength), soils.staged[material]


def _stations(line: Array) -> Array:
    """Values of x along the whole line, and in the middle of each of its sides, however short."""
    return np.concatenate([np.linspace(line[0, 0], line[-1, 0], 42)[1:-1], (line[:-1, 0] + line[1:, 0]) / 2])
