"""Polylines in search coordinates. Each is legs that follow guides, joined by concave-up runs of free nodes.

A row of coordinates holds the toe and the head, as distances along the ground, and the crack's share of its greatest
depth. Then each node has two. One at the end of a leg has its x. A free one has its place along its run, from 0 to 1,
and its depth below that run's chord. So a leg stays in a seam, however thin, and a run moves with its ends.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.mechanics.surfaces import Polylines
from slopecheck.model.lines import Array, elevation
from slopecheck.search.ends import Ground
from slopecheck.search.guides import FREE, along, followed, guides_of
from slopecheck.search.kinematics import STEEPEST_TOE, can_slide, steepest_head

MOST_LEGS = 4


class Leg(NamedTuple):
    """A stretch of a polyline that follows one guide."""

    guide: int
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Paths:
    """Some starts, each with the same number of nodes. Arrays of nodes include the toe and the head."""

    ground: Ground
    z: Array
    bounds: tuple[Array, Array]
    guide: Index  # (starts, nodes): that of the leg which ends at each node, or FREE
    leg: Mask  # (starts, sides)
    before: Index  # (starts, nodes): the ends of each free node's run. Any other node is its own
    after: Index
    beds: Mask  # (starts, guides): those that no node may sink below
    bends: Array  # (starts, 3, most): the x and y of each point of each leg's guide, and the side that is that leg

    @classmethod
    def through(cls, ground: Ground, lines: Sequence[Array], free: int) -> "Paths":
        """Starts that trace these lines, each with at least this many free nodes."""
        slope, guides = ground.slope, guides_of(ground.slope)
        batch = Polylines.of(lines)
        legs = [_legs(line, on[: len(line) - 1]) for line, on in zip(lines, followed(slope, batch), strict=True)]
        count = free + 2 * max(map(len, legs)) + 2
        x = np.array([_stations(line, its, count) for line, its in zip(lines, legs, strict=True)])
        y, guide, leg = batch.y(x), np.full(x.shape, FREE), np.zeros((len(x), count - 1), dtype=bool)
        bends = []
        for row, its in enumerate(legs):
            sides = [int(np.searchsorted(x[row], each.start, "right")) - 1 for each in its]
            for side, each in zip(sides, its, strict=True):
                guide[row, side : side + 2], leg[row, side] = each.guide, True
            points = [np.insert(guides[each.guide], 2, side, axis=1) for side, each in zip(sides, its, strict=True)]
            bends.append(np.vstack([[-np.inf, 0, 0], *points]))
        most = max(map(len, bends))
        padded = np.array([np.pad(each, ((most - len(each), 0), (0, 0)), "edge").T for each in bends])

        node = np.arange(count)
        fixed = (guide != FREE) | (node == 0) | (node == count - 1)
        before = np.maximum.accumulate(np.where(fixed, node, 0), axis=1)
        after = np.minimum.accumulate(np.where(fixed, node, count)[:, ::-1], axis=1)[:, ::-1]
        above = [(y >= along(slope, line, x) - 1000 * slope.tolerance).all(axis=1) for line in guides]
        beds = np.column_stack([clear & (guide == number).any(axis=1) for number, clear in enumerate(above)])
        beds[:, 0] = True

        x1, y1, x2, y2 = (np.take_along_axis(v, end, axis=1) for end in (before, after) for v in (x, y))
        place = np.nan_to_num((x - x1) / (x2 - x1))
        depth = np.nan_to_num((y1 + place * (y2 - y1) - y) / np.hypot(x2 - x1, y2 - y1))
        z = np.hstack([[_ends(ground, line) for line in lines], np.where(fixed, x, place)[:, 1:-1], depth[:, 1:-1]])
        bounds = _bounds(ground, z, guide)
        return cls(ground, np.clip(z, *bounds), bounds, guide, leg, before, after, beds, padded)

    def polylines(self, z: Array, start: Index) -> tuple[Polylines, Mask]:
        """The polylines at these search coordinates, and which of them could slide."""
        slope, row = self.ground.slope, np.arange(len(z))[:, None]
        x, y, resting = self._nodes(z, start)
        on_guide: Mask = np.zeros(x.shape, dtype=bool)
        on_guide[:, :-1] = self.leg[start] | (resting[:, :-1] & resting[:, 1:])

        bend_x, bend_y, side = self.bends[start].swapaxes(0, 1)
        side = side.astype(np.intp)
        passed = (bend_x > x[row, side]) & (bend_x < x[row, side + 1])
        if most := int(passed.sum(axis=1).max()):
            x, y = (np.hstack([v, np.where(passed, bend, v[:, -1:])]) for v, bend in ((x, bend_x), (y, bend_y)))
            order = np.argsort(x, axis=1, kind="stable")[:, : on_guide.shape[1] + most]
            x, y, on_guide = x[row, order], y[row, order], np.hstack([on_guide, passed])[row, order]
        lines = Polylines(x, y)
        spans = x[:, -1] - x[:, 0] > self.ground.shortest / 2
        return lines, spans & can_slide(lines, on_guide[:, :-1], 1000 * slope.tolerance)

    def spread(self) -> Array:
        """First steps of about the span. A run's nodes move together, in waves that weaken as they shorten."""
        (starts, size), nodes = self.z.shape, self.guide.shape[1] - 2
        x, y, _ = self._nodes(self.z, np.arange(starts))
        span, row = np.hypot(x[:, -1:] - x[:, :1], y[:, -1:] - y[:, :1]), np.arange(starts)[:, None]
        chord = np.hypot(*(v[row, self.after] - v[row, self.before] for v in (x, y)))[:, 1:-1]
        before, free = self.before[:, 1:-1], self.guide[:, 1:-1] == FREE
        wave = np.maximum(np.arange(1, nodes + 1) - before, 1)[:, None]
        in_run = (before[:, :, None] == before[:, None]) & free[:, :, None] & free[:, None]
        place = np.clip(self.z[:, 3 : 3 + nodes, None], 0.03, 0.97)
        waves = in_run * np.sin(np.pi * wave * place) + np.where(free, 0.05, 1)[:, None] * np.eye(nodes)
        # The ends of a short run, such as the toe of a thin cover, take steps to suit it.
        runs = np.hypot(*(v[row, self.after[:, 1:]] - v[row, self.before[:, :-1]] for v in (x, y)))
        steps = np.sqrt(span * np.clip(runs, span / 200, span))
        spread = np.zeros((starts, size, size))
        spread[:, 0, 0], spread[:, 1, 1], spread[:, 2, 2] = steps[:, 0], steps[:, -1], 3.0
        longer = np.sqrt(span / np.maximum(chord, span / 10))[:, :, None]
        sideways = np.where(free[:, :, None], longer, np.minimum(steps[:, :-1], steps[:, 1:])[:, :, None])
        spread[:, 3 : 3 + nodes, 3 : 3 + nodes] = sideways * waves / wave
        spread[:, 3 + nodes :, 3 + nodes :] = 0.7 * longer * waves / wave**1.5
        # The first and the last run can also slide along their guides whole.
        for end, node in ((0, self.after[:, 1]), (1, self.before[:, -2])):
            rows = np.flatnonzero((node > 0) & (node <= nodes))
            spread[rows, end, end] /= 2
            spread[rows, end, node[rows] + 2] = span[rows, 0]
            spread[rows, node[rows] + 2, node[rows] + 2] = span[rows, 0]
        return spread

    @cached_property
    def _followed(self) -> list[int]:
        """The guides that any leg lies on."""
        return sorted(set(self.guide[self.guide != FREE].tolist()))

    def _nodes(self, z: Array, start: Index) -> tuple[Array, Array, Mask]:
        """The x and y of the nodes, and which of them rest on a guide."""
        slope, guides, row = self.ground.slope, guides_of(self.ground.slope), np.arange(len(z))[:, None]
        guide, before, after = self.guide[start], self.before[start], self.after[start]
        nodes, free = guide.shape[1] - 2, before != after
        x, y, depth = np.zeros((3, *guide.shape))
        x[:, 1:-1], depth[:, 1:-1] = z[:, 3 : 3 + nodes], z[:, 3 + nodes :]
        place = np.sort(np.where(free, np.clip(x, 1e-9, 1), 0) / 2 + before, axis=1) * 2 - 2 * before
        x[:, [0, -1]], y[:, [0, -1]] = self.ground.point(z[:, :2])
        if slope.crack:
            least, most = slope.crack.at(x[:, -1])
            crack = z[:, 2] * most
            foot = np.maximum(y[:, -1] - crack * (crack > least), self._bed(x[:, -1:], start)[:, 0])
            y[:, -1] = np.minimum(foot, y[:, -1])

        x = np.minimum(np.maximum.accumulate(np.where(free, -np.inf, x), axis=1), x[:, -1:])
        for number in self._followed:
            y[guide == number] = elevation(guides[number], x[guide == number])
        run, rise = x[row, after] - x[row, before], y[row, after] - y[row, before]
        x, y = x[row, before] + place * run, y[row, before] + place * rise - depth * np.hypot(run, rise)

        # Each run's sides are laid in order of their slopes, which makes it concave up.
        run, rise = np.diff(x), np.diff(y)
        order = np.argsort(np.arctan2(rise, run) + 4 * before[:, :-1], axis=1, kind="stable")
        for v, steps in ((x, run), (y, rise)):
            v[:, 1:] = np.where(free[:, 1:], v[:, :1] + np.cumsum(steps[row, order], axis=1), v[:, 1:])
        x = np.minimum(np.maximum.accumulate(x, axis=1), x[:, -1:])
        from_toe = y[:, :1] - (x - x[:, :1]) * np.tan(STEEPEST_TOE - 1e-4)
        from_head = y[:, -1:] - (x[:, -1:] - x) * np.tan(steepest_head(x, y) - 1e-4)
        bed = self._bed(x, start)
        cone = np.maximum(np.where(before == 0, from_toe, -np.inf), np.where(after > nodes, from_head, -np.inf))
        y = np.where(free, np.maximum(y, np.maximum(bed, cone)), y)
        return x, y, (guide != FREE) | (y <= bed + 100 * slope.tolerance)

    def _bed(self, x: Array, start: Index) -> Array:
        slope, bed = self.ground.slope, np.full(x.shape, -np.inf)
        for number in np.flatnonzero(self.beds.any(axis=0)):
            line = np.maximum(bed, along(slope, guides_of(slope)[number], x))
            bed = np.where(self.beds[start, number, None], line, bed)
        return bed


def _legs(line: Array, on: Index) -> list[Leg]:
    """The longest stretches that lie along a guide. Each stops a little short of any other, and of the line's ends."""
    x, legs, first = line[:, 0], [], 0
    span = x[-1] - x[0]
    for guide, sides in groupby(on.tolist()):
        last = first + len(list(sides))
        if guide != FREE and math.dist(line[first], line[last]) > 0.01 * span:
            start, end = x[first], x[last]
            if first == 0 or on[first - 1] != FREE:
                start += min(x[first + 1] - start, 0.03 * span) / 3
            if last == len(on) or on[last] != FREE:
                end -= min(end - x[last - 1], 0.03 * span) / 3
            legs.append(Leg(guide, start, end))
        first = last
    return sorted(sorted(legs, key=lambda leg: leg.start - leg.end)[:MOST_LEGS], key=lambda leg: leg.start)


def _stations(line: Array, legs: list[Leg], count: int) -> Array:
    """The x of each node: the ends of the legs, then the sharpest corners, then the middles of the longest sides."""
    x, y = line.T
    kept = np.array([x[0], *(at for leg in legs for at in leg[1:]), x[-1]])
    free, starts = np.ones(len(x), dtype=bool), [leg.start for leg in legs]
    for leg in legs:
        free &= (x < leg.start) | (x > leg.end)
    slight = (x[-1] - x[0]) * (1e-3 if free.sum() > count else 1e-5)
    while len(kept) < count:
        levels = np.interp(kept, x, y)
        offset = np.abs(np.interp(x, kept, levels) - y) * free
        lengths = np.hypot(np.diff(kept), np.diff(levels)) * ~np.isin(kept[:-1], starts)
        side = lengths.argmax()
        new = x[offset.argmax()] if offset.max() > slight else (kept[side] + kept[side + 1]) / 2
        kept = np.sort(np.append(kept, new))
    return kept


def _ends(ground: Ground, line: Array) -> tuple[float, float, float]:
    """The first three coordinates."""
    slope, (x, y) = ground.slope, line[-1]
    toe, (head, away) = ground.nearest(*line[0])[0], ground.nearest(x, y)
    if slope.crack is None or away < 1e4 * slope.tolerance:
        return toe, head, 0.0
    depth, most = elevation(slope.ground, x) - y, slope.crack.at(x)[1]
    # A crack that stops at a guide is pressed on to it.
    stops = any(abs(along(slope, guide, x) - y) < 1000 * slope.tolerance for guide in guides_of(slope))
    return toe, float(ground.distance(x)), 1.0 if stops else float(depth / max(most, depth))


def _bounds(ground: Ground, z: Array, guide: Index) -> tuple[Array, Array]:
    """The user's limits, and the ends of the guides. An end stays on its own side of its guide's outcrop."""
    slope, nodes, guides = ground.slope, guide.shape[1] - 2, guides_of(ground.slope)
    low, high = np.full((2, *z.shape), [[[-np.inf]], [[np.inf]]])
    low[:, :2], high[:, :2] = ground.bounds_from(z[:, 0])
    low[:, 2], high[:, 2] = (0, 1) if slope.crack else (-np.inf, np.inf)
    reach = np.array([*(line[[0, -1], 0] for line in guides), (0, 1)])
    low[:, 3 : 3 + nodes], high[:, 3 : 3 + nodes] = np.moveaxis(reach[guide[:, 1:-1]], -1, 0)
    near = 1000 * slope.tolerance
    for row, its in enumerate(guide):
        if len(its := its[its != FREE]):
            toe, head = ground.outcrop(guides[its[0]][0], np.inf), ground.outcrop(guides[its[-1]][-1], -np.inf)
            low[row, 0] = np.clip(toe, low[row, 0], high[row, 0]) if toe < z[row, 0] + near else low[row, 0]
            high[row, 1] = np.clip(head, low[row, 1], high[row, 1]) if head > z[row, 1] - near else high[row, 1]
    return low, high
