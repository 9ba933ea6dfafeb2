"""Concave-up polylines between two points of the ground, which may rest on the underside of a layer."""

from dataclasses import dataclass

import numpy as np

from slopecheck.mechanics.lines import Index, Mask, segments, simplified
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines, interpolate
from slopecheck.model.lines import Array, elevation
from slopecheck.search.circular import inner_layers
from slopecheck.search.ends import Ground

# A mass cannot slide past sharper shapes than these, though a method would still give it a factor.
STEEPEST_TOE, STEEPEST_HEAD, SHARPEST_BEND = np.radians([50.0, 67.0, 78.0])
HEAD_OVER_CHORD, PLUMB = np.radians([25.0, 85.0])  # behind a steep face the head may be steeper, up to plumb
PASSIVE, ACTIVE = np.radians([30.0, 57.0])  # of the wedges from which a search starts


@dataclass(frozen=True, eq=False)
class Shapes:
    """Turns search coordinates into polylines. Guide 0 is the floor, and the rest are the undersides of layers.

    A row of coordinates holds the toe and the head, then each node's place between them, from 0 to 1, then each
    node's depth below the chord. A node that would lie below its guide rests on it instead, so a wide range of
    coordinates keeps a surface inside a seam, however thin.
    """

    ground: Ground
    guides: tuple[Array, ...]
    corners: Array  # (guides, most): the x of each guide's vertices
    reach: Array  # (guides, 2): the least toe and the greatest head, which are where a guide crops out if it does

    @classmethod
    def of(cls, slope: Slope) -> "Shapes":
        ground, guides = Ground.of(slope), (slope.floor, *inner_layers(slope))
        inner = [line[1:-1, 0] for line in (simplified(line, 200, 100 * slope.tolerance) for line in guides)]
        corners = np.array([np.r_[x, np.full(max(map(len, inner)) - len(x), np.inf)] for x in inner])
        reach = [[ground.outcrop(line[0], -np.inf), ground.outcrop(line[-1], np.inf)] for line in guides]
        return cls(ground, guides, corners, np.clip(reach, *ground.bounds()))

    def within_reach(self, ends: Array, guide: Index | int) -> Array:
        reach = self.reach[guide]
        return np.column_stack([np.maximum(ends[:, 0], reach[..., 0]), np.minimum(ends[:, 1], reach[..., 1])])

    def nodes(self, z: Array, guide: Index) -> tuple[Array, Array]:
        x, y = self.ground.point(self.within_reach(z[:, :2], guide))
        place, depth = np.hsplit(z[:, 2:], 2)
        place, depth = np.pad(np.sort(place), ((0, 0), (1, 0))), np.pad(depth, ((0, 0), (1, 1)))
        place = np.column_stack([place, np.ones(len(z))])
        x, y = x[:, :1] + place * np.diff(x), y[:, :1] + place * np.diff(y) - depth
        y[:, 1:-1] = np.maximum(y, self.bed(x, guide))[:, 1:-1]
        return _concave_up(x, y)

    def coordinates(self, ends: Array, x: Array, y: Array) -> Array:
        """Of the polylines with these ends and inner nodes."""
        end_x, end_y = self.ground.point(ends)
        place = (x - end_x[:, :1]) / np.diff(end_x)
        return np.hstack([ends, place, end_y[:, :1] + place * np.diff(end_y) - y])

    def polylines(self, z: Array, guide: Index) -> tuple[Polylines, Mask]:
        """With which of them are shapes that could slide."""
        x, y = self.nodes(z, guide)
        corners = self.corners[guide]
        corners = np.sort(np.where((corners > x[:, :1]) & (corners < x[:, -1:]), corners, x[:, -1:]))
        if most := int((corners < x[:, -1:]).sum(axis=1).max(initial=0)):
            every = np.sort(np.hstack([x, corners[:, :most]]))
            ends = y[:, [0, -1]]  # a node right below an end would otherwise take its place
            x, y = every, interpolate(every, x, y)
            y[:, [0, -1]] = ends
        bed = self.bed(x, guide)
        inner = (x > x[:, :1]) & (x < x[:, -1:])
        y = np.where(inner, np.maximum(y, bed), y)
        spans = x[:, -1] - x[:, 0] > self.ground.shortest / 2
        return Polylines(x, y), spans & self._can_slide(x, y, y <= bed + self.ground.slope.tolerance)

    def wedges(self, ends: Array, guide: int) -> Array:
        """Coordinates of a passive wedge, a block along the guide and an active wedge; NaN where there is none."""
        line, ends = self.guides[guide], self.within_reach(ends, guide)
        (x, y), sides, reach = self.ground.point(ends), segments(line), np.ptp(line[:, 1]) + self.ground.along[-1]
        down = Polylines(x[:, :1] + (0, reach), y[:, :1] - (0, reach * np.tan(PASSIVE)))
        up = Polylines(x[:, 1:] - (reach, 0), y[:, 1:] - (reach * np.tan(ACTIVE), 0))
        first = np.fmin.reduce(down.crossings(sides), axis=1)
        second = np.fmax.reduce(up.crossings(sides), axis=1)
        # A wedge that misses the layer is taken to its end instead. Where the layer crops out, there is no wedge.
        first = np.where(np.isnan(first), np.maximum(line[0, 0], x[:, 0]), first)
        second = np.where(np.isnan(second), np.minimum(line[-1, 0], x[:, 1]), second)
        corners = np.column_stack([first, second])
        corners = np.clip(corners, x[:, :1], x[:, 1:])
        corners[corners[:, 0] >= corners[:, 1]] = np.nan
        # Pressed into the guide, the corners stay on it as the search moves them.
        return self.coordinates(ends, corners, elevation(line, corners) - 0.02 * np.diff(x))

    def bed(self, x: Array, guide: Index) -> Array:
        """The level below which no node may lie: its guide, or beyond the guide's ends the floor."""
        bed = elevation(self.guides[0], x)
        for each in np.unique(guide[guide > 0]):
            line, rows = self.guides[each], guide == each
            spanned = np.abs(x[rows] - line[[0, -1], 0].mean()) < np.ptp(line[:, 0]) / 2 + self.ground.slope.tolerance
            bed[rows] = np.maximum(bed[rows], np.where(spanned, elevation(line, x[rows]), -np.inf))
        return bed

    def _can_slide(self, x: Array, y: Array, resting: Mask) -> Mask:
        run, rise = np.diff(x), np.diff(y)
        real = np.hypot(run, rise) > 1000 * self.ground.slope.tolerance
        # A segment of no length takes the direction of the last real one, or of the first.
        source = np.maximum.accumulate(np.where(real, np.arange(real.shape[1]), real.argmax(axis=1)[:, None]), axis=1)
        angle = np.take_along_axis(np.arctan2(rise, run), source, axis=1)
        bend = np.diff(angle)
        follows = resting[:, :-2] & resting[:, 1:-1] & resting[:, 2:]  # only there may it bend over a hump
        bends = ((bend > -1e-3) | follows) & (np.abs(bend) < SHARPEST_BEND)
        chord = np.arctan2(y[:, -1:] - y[:, :1], x[:, -1:] - x[:, :1])
        along_guide = np.take_along_axis(resting[:, :-1] & resting[:, 1:], source, axis=1)
        steepest = np.where(along_guide, PLUMB, np.clip(chord + HEAD_OVER_CHORD, STEEPEST_HEAD, PLUMB))
        return np.asarray(((angle > -STEEPEST_TOE) & (angle < steepest)).all(axis=1) & bends.all(axis=1))


def _concave_up(x: Array, y: Array) -> tuple[Array, Array]:
    """The same segments, laid in order of their slopes."""
    run, rise = np.diff(x), np.diff(y)
    order = np.argsort(np.arctan2(rise, run), axis=1, kind="stable")
    laid_x, laid_y = x.copy(), y.copy()
    for laid, steps in ((laid_x, run), (laid_y, rise)):
        laid[:, 1:-1] = laid[:, :1] + np.cumsum(np.take_along_axis(steps, order, axis=1), axis=1)[:, :-1]
    return np.minimum(laid_x, x[:, -1:]), laid_y
