"""The polylines from which the search starts: the best of many, each of a different mechanism."""

from collections.abc import Sequence

import numpy as np

from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines, Surfaces
from slopecheck.mechanics.tension_crack import cracked
from slopecheck.model.lines import Array, elevation
from slopecheck.search.bedding import along_bedding
from slopecheck.search.ends import Ground
from slopecheck.search.guides import followed, guides_of
from slopecheck.search.lattice import lattice_paths
from slopecheck.search.scoring import Found, Rating, Scorer
from slopecheck.search.seeds import distinct_minima
from slopecheck.search.shortcuts import on_guides
from slopecheck.search.wedges import wedges

STARTS = 7  # by each of two methods
PLANES = np.radians([30.0, 45.0, 57.0, 68.0])
TRIAL_FACTORS = np.array([0.45, 0.65, 0.8, 0.92, 1.05, 1.3])  # of the lattice, over the lowest factor so far
FEW_SLICES = 8  # enough to rank a start


def polyline_starts(scorer: Scorer, survey: Rating, circles: Sequence[Found]) -> list[Array]:
    """Starting lines from the best circles, planes, wedges along each guide, and paths through a lattice.

    Half are the best by the scorer's method. The rest are the best by `survey`, which should solve almost any surface.
    """
    slope, ground = scorer.slope, Ground.of(scorer.slope)
    own, surveyor = (Scorer(slope, rate, FEW_SLICES, scorer.least_depth) for rate in (scorer.rate, survey))
    traced = [_traced(found.surface) for found in _distinct(circles, 4)]
    simple = [Polylines(*ground.point(ground.planes(np.r_[PLANES, ground.slack_angles])))]
    simple += [wedges(slope, guide) for guide in guides_of(slope)]
    for batch in (bedded := along_bedding(slope)):  # trials too, since a joint may be steeper than the search can go
        scorer.score(batch.take(np.flatnonzero(within_limits(ground, batch))))
    simple += bedded
    simple += [Polylines.of([each for line in traced for each in on_guides(slope, line)])]
    first = [Polylines.of(traced), *simple]
    surveyed = _screened(ground, surveyor, first)

    lowest = surveyed.min() if np.isfinite(surveyed).any() else slope.check.case.required
    least = max(slope.check.case.limits.minimum_depth or 0.0, scorer.least_depth, 100 * slope.tolerance)
    further = [lattice_paths(ground, window, lowest * TRIAL_FACTORS, least) for window in _windows(slope, traced)]
    further += _with_crack(slope, [*simple, *further])
    batches, surveyed = [*first, *further], np.r_[surveyed, _screened(ground, surveyor, further)]

    kinds = np.vstack([mechanisms(slope, batch) for batch in batches])
    best = (unlike(factor, kinds, STARTS).tolist() for factor in (_screened(ground, own, batches), surveyed))
    return _lines(batches, [*range(len(traced[:2])), *(index for some in best for index in some)])


def wedge_starts(scorer: Scorer) -> list[Array]:
    """Starting lines that are all three-part wedges."""
    slope = scorer.slope
    batches = [wedges(slope, guide) for guide in guides_of(slope)]
    batches += _with_crack(slope, batches)
    factor = _screened(Ground.of(slope), Scorer(slope, scorer.rate, FEW_SLICES), batches)
    return _lines(batches, unlike(factor, np.vstack([mechanisms(slope, batch) for batch in batches]), STARTS).tolist())


def mechanisms(slope: Slope, lines: Polylines) -> Array:
    """What tells lines apart: the x of the ends, the depth over the span, and a label.

    The label differs with the main guide, with a crack, with a chord so steep that reinforcement is slack, and with
    the number of its rows that the toe is above.
    """
    x, y, guide = lines.node_x, lines.node_y, followed(slope, lines)
    span, depth, count = x[:, -1] - x[:, 0], elevation(slope.ground, x) - y, len(guides_of(slope))
    main = np.column_stack([span / 20, *((np.diff(x) * (guide == n)).sum(axis=1) for n in range(count))]).argmax(axis=1)
    is_cracked = depth[:, -1] > 0.2 * depth.max(axis=1, initial=0)
    is_steep = np.arctan2(y[:, -1] - y[:, 0], span) > Ground.of(slope).slack_angles.min(initial=np.pi) - 0.002
    rows = sum(member.head[1] < y[:, 0] for member in slope.members)
    label = ((rows * (count + 1) + main) * 2 + is_cracked) * 2 + is_steep
    return np.column_stack([x[:, 0], x[:, -1], 2 * depth.max(axis=1, initial=0) / span, label])


def unlike(factor: Array, kinds: Array, most: int) -> Index:
    """The lowest of some lines with these `mechanisms`, leaving out any that is like a lower one."""
    return distinct_minima(factor, kinds[:, :2], kinds[:, 2], (kinds[:, 3],), most)


def within_limits(ground: Ground, lines: Polylines, slack: float = 0.0) -> Mask:
    """Whether each has its ends where the user allows them, give or take a share of its span."""
    (low, high), ends = (ground.point(bound)[0] for bound in ground.bounds()), np.hstack([lines.toe, lines.head])
    room = slack * (lines.head - lines.toe) + ground.slope.tolerance
    return np.asarray(((ends > low - room) & (ends < high + room)).all(axis=1))


def _screened(ground: Ground, scorer: Scorer, batches: Sequence[Polylines]) -> Array:
    factors = [np.full(len(batch), np.inf) for batch in batches]
    for batch, factor in zip(batches, factors, strict=True):
        rows = np.flatnonzero(within_limits(ground, batch, slack=0.1))
        factor[rows] = scorer.score(batch.take(rows))
    return np.concatenate(factors)


def _with_crack(slope: Slope, batches: Sequence[Polylines]) -> list[Polylines]:
    return [cut for batch in batches if slope.crack and isinstance(cut := cracked(slope, batch), Polylines)]


def _lines(batches: Sequence[Polylines], chosen: Sequence[int]) -> list[Array]:
    places = [(batch, row) for batch in batches for row in range(len(batch))]
    return [batch.line(row) for batch, row in (places[index] for index in dict.fromkeys(chosen))]


def _distinct(circles: Sequence[Found], most: int) -> list[Found]:
    spans = np.array([(found.surface.toe[0, 0], found.surface.head[0, 0]) for found in circles]).reshape(-1, 2)
    chosen = distinct_minima(np.array([found.factor for found in circles]), spans, np.zeros(len(spans)), (), most)
    return [circles[index] for index in chosen]


def _traced(circle: Surfaces) -> Array:
    x = circle.x_at(np.linspace(circle.along(circle.toe)[0, 0], circle.along(circle.head)[0, 0], 25)[None])
    x[0, [0, -1]] = circle.toe[0, 0], circle.head[0, 0]
    return np.column_stack([x[0], circle.y(x)[0]])


def _windows(slope: Slope, circles: Sequence[Array]) -> list[tuple[float, float]]:
    """All the ground that has a shape or a load, with room for a deep slide; and the surroundings of any small slip."""
    width, loads = slope.ground[-1, 0], [at for load in slope.loads for at in (load.x1, load.x2)]
    run, rise = np.diff(slope.ground, axis=0).T
    sloping = np.flatnonzero(np.abs(rise) > 0.02 * run)
    shaped = np.r_[
        slope.ground[sloping, 0], slope.ground[sloping + 1, 0], loads, *(line[[0, -1], 0] for line in circles)
    ]
    room = 2 * min(slope.ground[:, 1].max() - slope.floor[:, 1].min(), 3 * slope.height)
    found = [(max(shaped.min(initial=width) - 1.5 * room, 0.0), min(shaped.max(initial=0) + room, width))]
    found = found if len(shaped) else [(0.0, width)]
    for left, right in (line[[0, -1], 0] for line in circles[:2]):
        span = right - left
        if all(5 * span < b - a or left < a or right > b for a, b in found):
            found.append((max(left - span, 0.0), min(right + span, width)))
    return found
