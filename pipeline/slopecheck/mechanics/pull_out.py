"""The pull-out resistance of a geosynthetic that follows its cover: Interaction × σv' tan φ', on each face."""

from functools import lru_cache

import numpy as np

from slopecheck.mechanics.cut import Cut, probes
from slopecheck.mechanics.line_arrays import segments
from slopecheck.mechanics.pore_pressure import pore_pressure
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines
from slopecheck.model.lines import Array, elevation
from slopecheck.model.sections import FACE_OFFSET, Member

STATIONS = 96


def resistance(cut: Cut, member: Member, before: Array) -> tuple[Array, Array]:
    """The resistance from the head to a point of the member, on each surface, and from there to the tail."""
    distance, total = _tables(cut.slope)[member]
    sample = np.ravel(cut.first_cell) // cut.slope.strata.cells
    step = np.searchsorted(distance[1:-1], before)
    start, middle, end = (total[sample, 2 * step + each] for each in range(3))
    share = (before - distance[step]) / np.diff(distance)[step]
    reached = start + share * (4 * middle - 3 * start - end + 2 * share * (start + end - 2 * middle))  # a parabola
    return reached.clip(0), (total[sample, -1] - reached).clip(0)


@lru_cache(maxsize=2)
def _tables(slope: Slope) -> dict[Member, tuple[Array, Array]]:
    return {member: _table(slope, member) for member in slope.members if member.interaction is not None}


def _table(slope: Slope, member: Member) -> tuple[Array, Array]:
    """Stations by their distance from the head; and for each sample, the resistance up to each, and halfway between."""
    head, tail = np.array(member.head), np.array(member.tail)
    length = float(np.hypot(*(tail - head)))
    offset = np.array([0, FACE_OFFSET * slope.check.units.loaded_depth])
    faces = [np.array([head, tail]) + side * offset for side in (-1, 1)]
    shares = np.unique(
        np.concatenate([np.linspace(0, 1, STATIONS), *(_breaks(slope, face) for face in faces)]).round(9)
    )
    halves = np.interp(np.arange(2 * len(shares) - 1) / 2, np.arange(len(shares)), shares)
    middles = (halves[:-1] + halves[1:])[:, None] / 2
    grip = sum(_grip(slope, face[0] + middles * (tail - head)) for face in faces)
    gained = (member.interaction or 0.0) * grip * np.diff(halves) * length
    return shares * length, np.pad(np.cumsum(gained, axis=1), ((0, 0), (1, 0)))


def _breaks(slope: Slope, line: Array) -> Array:
    """The shares of a line's length at which the soil or its cover may change."""
    (x1, _), (x2, _) = line
    if abs(x2 - x1) < slope.tolerance:
        return np.empty(0)
    crossed = Polylines.of([line[np.argsort(line[:, 0])]]).crossings(
        np.vstack([slope.boundaries, segments(slope.ground)])
    )
    shares = (np.r_[slope.breaks, crossed[0]] - x1) / (x2 - x1)
    return np.asarray(shares[(shares > 0) & (shares < 1)])


def _grip(slope: Slope, points: Array) -> Array:
    """σv' tan φ' at some points, shaped (samples, points). Loads may not be there, so they add nothing."""
    samples = slope.strata.samples
    x, y = (np.tile(each, samples)[:, None] for each in points.T)
    at = probes(slope, x, y, slope.strata.cells * np.arange(samples).repeat(len(points))[:, None])
    ground, water = elevation(slope.ground, x), slope.final_water
    stress = slope.overburden.at(at.cell, x, y) + water.ponded(x, ground) - pore_pressure(at, water).mean(axis=0)
    grips = (
        ~(slope.soils.total_stress | slope.soils.firm)[at.material] & (y < ground) & (x > 0) & (x < slope.ground[-1, 0])
    )
    return np.asarray(slope.strength.friction(at.material, stress.clip(0)) * grips).reshape(samples, -1)
