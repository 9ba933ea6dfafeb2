"""Where a trial surface may start and end. Ends are placed by distance along the ground, so vertical faces work."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from slopecheck.mechanics.lines import Index, corners
from slopecheck.mechanics.slope import MOST_CORNERS, Slope, shores
from slopecheck.model.lines import Array, distances, nearest
from slopecheck.model.sections import ROUNDING

# About a feature of length 1: toes are measured from its foot, and heads from its top.
TOES = np.array([-1.6, -0.8, -0.35, -0.12, 0.0, 0.2, 0.5])
HEADS = np.array([-0.4, -0.12, 0.0, 0.1, 0.3, 0.7, 1.5])
ACROSS = 14  # ends spread evenly over the whole section


@dataclass(frozen=True, eq=False)
class Ground:
    slope: Slope
    along: Array  # the distance to each of its points

    @classmethod
    def of(cls, slope: Slope) -> "Ground":
        return cls(slope, distances(slope.ground))

    def point(self, s: Array) -> tuple[Array, Array]:
        x, y = self.slope.ground.T
        return np.interp(s, self.along, x), np.interp(s, self.along, y)

    def distance(self, x: Array | float) -> Array:
        """To the ground at each x: on a step, to its far end."""
        return np.asarray(np.interp(x, self.slope.ground[:, 0], self.along))

    def nearest(self, x: float, y: float) -> tuple[float, float]:
        """The distance along the ground to its nearest point, and the distance from that point."""
        side, share, away = nearest(self.slope.ground, (x, y))
        return float(self.along[side] + share * (self.along[side + 1] - self.along[side])), away

    def outcrop(self, point: Array, otherwise: float) -> float:
        """The distance along the ground to a point, if it lies on the ground."""
        s, away = self.nearest(*point)
        return s if away < 100 * self.slope.tolerance else otherwise

    def bounds(self) -> tuple[Array, Array]:
        """The least and the greatest distance of the toe and the head, within the user's limits."""
        limits, axes, near = self.slope.check.case.limits, self.slope.axes, self.slope.tolerance
        ranges = []
        for low, high in ((limits.toe_from, limits.toe_to), (limits.head_from, limits.head_to)):
            x = np.sort(axes.x(np.array([-np.inf if low is None else low, np.inf if high is None else high])))
            ranges.append(self.distance(x + np.array([-near, near])))
        low_ends, high_ends = np.array(ranges).T
        return low_ends, high_ends

    def landmarks(self) -> Array:
        """Where F has a kink as an end passes: the ground's corners, outcrops, and the edges of loads."""
        loads = [x for load in self.slope.loads for x in (load.x1, load.x2)]
        return np.unique(
            np.concatenate([self.along[self._corners()], self._outcrops(), self.distance(np.array(loads))])
        )

    def pairs(self, density: int = 1) -> tuple[Array, Index]:
        """Toes and heads, shaped (pairs, 2), that sample each feature at its own scale; and the feature of each."""
        low, high = self.bounds()
        toes, heads = (_denser(pattern, density) for pattern in (TOES, HEADS))
        grids = [list(np.linspace(low, high, ACROSS * density).T)]
        marks = self.landmarks()
        for foot, top in self._features():
            length = top - foot
            within = marks[(marks > foot) & (marks < top)]
            within = within if len(within) <= 6 else within[:0]
            grids.append([np.r_[foot + length * toes, within], np.r_[top + length * heads, within]])
        ends = np.vstack([np.stack(np.meshgrid(*grid), axis=-1).reshape(-1, 2) for grid in grids])
        feature = np.repeat(np.arange(len(grids)), [len(grid[0]) * len(grid[1]) for grid in grids])
        ends = np.clip(ends, low, high)
        _, first = np.unique(np.round(ends / self.along[-1], 7), axis=0, return_index=True)
        first = np.sort(first[ends[first, 1] - ends[first, 0] > self.shortest])
        return ends[first], feature[first]

    @property
    def shortest(self) -> float:
        """The least span of a surface."""
        return 0.02 * self.slope.height

    def _corners(self) -> list[int]:
        return corners(self.slope.ground, MOST_CORNERS, ROUNDING * self.slope.height)

    def _outcrops(self) -> list[float]:
        ends = (self.outcrop(layer.line[end], np.nan) for layer in self.slope.layers for end in (0, -1))
        return [s for s in ends if not np.isnan(s)]

    def _features(self) -> list[tuple[float, float]]:
        """The foot and top of each face, each flight of faces, each band of one soil on a face, and each load."""
        slope, rounding = self.slope, ROUNDING * self.slope.height
        s = self.along[sorted(self._corners())]
        y = self.point(s)[1]
        faces = [(a, b) for (a, b), rise in zip(pairwise(s), np.diff(y), strict=True) if rise > rounding]
        faces = sorted(faces, key=lambda face: -_rise(self, face))[:10]
        large = sorted(faces[:4])
        flights = [(a[0], b[1]) for i, a in enumerate(large) for b in large[i + 1 :]]
        flights += [(min(faces)[0], max(faces)[1])] if len(faces) > 4 else []

        ponds = [water.pond for water in (slope.water, slope.water_after) if water and water.pond is not None]
        cuts = [*self._outcrops(), *(float(self.distance(x)) for pond in ponds for x in shores(pond, slope.ground))]
        bands = [band for a, b in faces for band in pairwise(sorted({a, b, *(at for at in cuts if a < at < b)}))]
        bands = sorted(set(bands) - set(faces), key=lambda band: (-round(_rise(self, band) / rounding), band))[:10]

        least = 3 * (slope.check.case.limits.minimum_depth or slope.check.units.loaded_depth)
        loads = []
        for load in slope.loads:
            a, b = self.distance(np.array([load.x1, load.x2])).tolist()
            # A load fails the ground beside it, over its whole width or at one edge.
            loads += [(a - (b - a), b), (a - least / 2, a + least / 2), (b - least, b + least / 10)]
        found = [*faces, *(flight for flight in flights if _rise(self, flight) > 0), *bands, *loads]
        return [(a, b) for a, b in dict.fromkeys(found) if b - a > self.shortest]


def _rise(ground: Ground, feature: tuple[float, float]) -> float:
    return float(np.diff(ground.point(np.array(feature))[1])[0])


def _denser(pattern: Array, density: int) -> Array:
    places = np.arange(len(pattern))
    return np.asarray(np.interp(np.linspace(0, places[-1], density * places[-1] + 1), places, pattern))
