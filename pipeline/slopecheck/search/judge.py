"""Scores trial surfaces with one method, and keeps count of those that it rejects."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from slopecheck.mechanics.cut import Cut, cut
from slopecheck.mechanics.lines import Mask
from slopecheck.mechanics.loads import carries_load
from slopecheck.mechanics.slices import Mass
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines, Surfaces
from slopecheck.model.lines import Array, elevation

LEAST_M_ALPHA = 0.2
THINNEST = 0.125  # a cracked mass's area over its crack's depth squared. Any water would push off a thinner wafer
BATCH = 24_000  # slices: about what stays in cache

FIRM = "enters the base or impenetrable material"
AIRBORNE = "leaves the ground"
SHALLOW = "shallower than the minimum depth"
WAFER = "its crack is almost at the face"
UNDRIVEN = "nothing drives it this way"
LIFTED = "no strength left on it"
UNSOLVED = "no solution"
STEEP_TOE = f"m-alpha below {LEAST_M_ALPHA} at the toe"

Rating = Callable[[Mass], tuple[Array, Array]]  # each surface's factor, and the tan phi mobilised on each base


@dataclass(frozen=True, eq=False)
class Found:
    """A batch of one."""

    surface: Surfaces
    factor: float


@dataclass(eq=False)
class Judge:
    slope: Slope
    rate: Rating
    slices: int
    least_depth: float = 0.0  # beyond what the case asks for
    tried: int = 0
    rejected: Counter[str] = field(default_factory=Counter)
    scored: list[tuple[Surfaces, Array]] = field(default_factory=list)
    unsolved: list[Surfaces] = field(default_factory=list)

    def score(self, surfaces: Surfaces) -> Array:
        """The factor of each surface; infinite where it is rejected."""
        return np.asarray(score_all([self], surfaces)[0])

    def ladder(self, margins: Array) -> list[tuple[Surfaces, float]]:
        """For each margin, the first trial whose factor is that share above the lowest; each as a batch of one."""
        batch = np.repeat(np.arange(len(self.scored)), [len(factor) for _, factor in self.scored])
        row, factor = np.arange(len(batch)) - np.searchsorted(batch, batch), self.factors()
        order = np.argsort(factor, kind="stable")[: np.isfinite(factor).sum()]
        ranks = np.unique(np.searchsorted(factor[order], factor.min(initial=np.inf) * (1 + margins)))
        return [
            (self.scored[batch[i]][0].take(row[i : i + 1]), float(factor[i])) for i in order[ranks[ranks < len(order)]]
        ]

    def factors(self) -> Array:
        return np.concatenate([np.empty(0), *(factor for _, factor in self.scored)])

    def _score(self, surfaces: Surfaces, mass: Mass, faults: dict[str, Mask]) -> Array:
        factor, mobilised = self.rate(mass)
        c, unsolved = mass.cut, np.isnan(factor)
        if unsolved.any():
            s = mass.slices
            lifted = s.Q.sum(axis=1) <= 0
            undriven = s.push <= 1e-9 * s.W.sum(axis=1)
            faults = faults | {UNDRIVEN: unsolved & undriven, LIFTED: unsolved & lifted, UNSOLVED: unsolved}
        steep = (c.cos + c.sin * mobilised < LEAST_M_ALPHA) & (c.sin < 0)
        faults = faults | {STEEP_TOE: np.asarray(steep.any(axis=1))}
        sound = np.ones(len(factor), dtype=bool)
        for reason, fault in faults.items():
            if (fault := fault & sound).any():
                self.rejected[reason] += int(fault.sum())
                sound &= ~fault
                if reason == UNSOLVED:
                    self.unsolved.append(surfaces.take(np.flatnonzero(fault)))
        factor = np.where(sound, factor, np.inf)
        self.tried += len(factor)
        self.scored.append((surfaces, factor))
        return factor


def score_all(judges: Sequence[Judge], surfaces: Surfaces) -> Array:
    """Factors shaped (judges, surfaces). The judges share a slope and its limits, so each surface is cut once."""
    first = judges[0]
    slope, factors = first.slope, np.empty((len(judges), len(surfaces)))
    size = max(BATCH // (first.slices + len(slope.breaks) // 2 + len(slope.details) // 8), 8)
    for start in range(0, len(surfaces), size):
        batch = surfaces.take(slice(start, start + size))
        mass = Mass(cut(slope, batch, first.slices))
        faults = _faults(mass.cut, batch, first.least_depth)
        for row, judge in enumerate(judges):
            factors[row, start : start + size] = judge._score(batch, mass, faults)
    return factors


def enters_firm(c: Cut) -> Mask:
    return np.asarray((c.slope.soils.firm[c.material] & c.real).any(axis=1))


def _faults(c: Cut, surfaces: Surfaces, least_depth: float) -> dict[str, Mask]:
    """What is wrong with a surface's shape, whatever the method."""
    slope = c.slope
    faults: dict[str, Mask] = {}
    if isinstance(surfaces, Polylines):
        faults[AIRBORNE] = _airborne(surfaces, slope) | (depth(c) < 1e-3 * (surfaces.head - surfaces.toe)[:, 0])
    faults[FIRM] = enters_firm(c)
    if slope.crack_depth:
        faults[WAFER] = stoutness(c) < THINNEST

    asked = slope.check.case.limits.minimum_depth
    if asked or least_depth or slope.loads:
        # F tends to nonsense at the edge of a load, which is a matter of bearing and not of the slope.
        least = carries_load(c) * slope.check.units.loaded_depth if asked is None else asked
        faults[SHALLOW] = depth(c) < np.maximum(least, least_depth)
    return faults


def _airborne(lines: Polylines, slope: Slope) -> Mask:
    """Whether each passes above the ground, at a node of its own or a vertex of the ground. Arcs never do."""
    near, (x, y) = 100 * slope.tolerance, slope.ground.T
    over_ground = (x > lines.toe) & (x < lines.head) & (lines.y(np.clip(x, lines.toe, lines.head)) > y + near)
    # An end on a step must have the soil on the side of the mass.
    left, right = (elevation(slope.ground, lines.node_x, side) for side in ("left", "right"))
    top = np.minimum(
        np.where(lines.node_x > lines.toe, left, np.inf), np.where(lines.node_x < lines.head, right, np.inf)
    )
    return np.asarray(over_ground.any(axis=1) | (lines.node_y > top + near).any(axis=1))


def stoutness(c: Cut) -> Array:
    """Each mass's area over the square of its crack's depth."""
    return np.asarray((c.height * c.b).sum(axis=1) / c.edge_height[:, -1] ** 2)


def depth(c: Cut) -> Array:
    """The greatest vertical thickness of each mass."""
    return np.asarray(np.maximum(c.height.max(axis=1), c.edge_height.max(axis=1)))
