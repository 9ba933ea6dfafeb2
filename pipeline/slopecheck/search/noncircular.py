"""The search for the critical polyline: from circles and from wedges along each layer, with ever more nodes."""

from dataclasses import dataclass, replace

import numpy as np

from slopecheck.mechanics.lines import Index
from slopecheck.model.lines import Array
from slopecheck.search.evolve import Effort, evolve
from slopecheck.search.judge import Found, Judge
from slopecheck.search.polylines import ACTIVE, Shapes
from slopecheck.search.seeds import distinct_minima

WEDGES = 8
# Inner nodes, the size of the first steps as a share of the span, and the effort.
ROUNDS = (
    (3, 0.04, Effort(population=24, generations=26, finalists=4, margin=0.1, tolerance=5e-4)),
    (6, 0.012, Effort(population=32, generations=28, finalists=2, margin=0.03, tolerance=2e-4)),
    (12, 0.005, Effort(population=48, generations=26, finalists=1, overtime=40, tolerance=4e-4)),
)


@dataclass(frozen=True, eq=False)
class Starts:
    z: Array
    guide: Index
    factor: Array

    def __add__(self, other: "Starts") -> "Starts":
        return Starts(np.vstack([self.z, other.z]), np.r_[self.guide, other.guide], np.r_[self.factor, other.factor])

    def best(self, count: int) -> "Starts":
        """Of different mechanisms: a wedge that trails now may gain more from further nodes than the leader."""
        ends, depths = self.z[:, :2], np.hsplit(self.z[:, 2:], 2)[1]
        rows = distinct_minima(self.factor, ends, 4 * depths.max(axis=1) / np.diff(ends)[:, 0], (), count)
        return Starts(self.z[rows], self.guide[rows], self.factor[rows])


def search_polylines(judge: Judge, circles: list[Found]) -> None:
    """The judge keeps every trial, from which the caller takes the lowest that it trusts."""
    shapes = Shapes.of(judge.slope)
    starts = _wedges(judge, shapes)
    for number, (nodes, step, effort) in enumerate(ROUNDS):
        # The best circle joins each round afresh, so a coarse round cannot lose it.
        inscribed = _circles(judge, shapes, circles[: 1 if number else 6], nodes)
        starts = _with_nodes(judge, shapes, starts, nodes) + inscribed
        starts = _evolved(judge, shapes, starts, step, effort).best(effort.finalists or 1)


def critical_wedge(judge: Judge) -> Found | None:
    """The best three-part wedge whose block lies along a layer."""
    shapes = Shapes.of(judge.slope)
    starts = _wedges(judge, shapes)
    starts.z[:, 4:] += judge.slope.ground[-1, 0]  # so deep that the corners never lift off
    _evolved(judge, shapes, starts, 0.04, replace(ROUNDS[0][2], finalists=1))
    return next((Found(*lowest) for lowest in judge.ladder(np.zeros(1))), None)


def _score(judge: Judge, shapes: Shapes, z: Array, guide: Index) -> Array:
    scores = np.full(len(z), np.inf)
    if len(z):
        polylines, sound = shapes.polylines(z, guide)
        scores[sound] = judge.score(polylines.take(np.flatnonzero(sound)))
    return scores


def _wedges(judge: Judge, shapes: Shapes) -> Starts:
    ends, feature = shapes.ground.pairs()
    guides = np.arange(len(shapes.guides))
    z = np.vstack([shapes.wedges(ends, guide) for guide in guides.tolist()])
    fits = np.isfinite(z).all(axis=1)
    z, guide, feature = z[fits], np.repeat(guides, len(ends))[fits], np.tile(feature, len(guides))[fits]
    factor = _score(judge, shapes, z, guide)
    seeds = distinct_minima(factor, z[:, :2], guide.astype(float), (guide, feature), WEDGES)
    return Starts(z[seeds], guide[seeds], factor[seeds])


def _circles(judge: Judge, shapes: Shapes, circles: list[Found], nodes: int) -> Starts:
    """Polylines inscribed in circles. Each may rest on the floor, and on any layer that it almost touches."""
    rows, guides = [np.empty((0, 2 + 2 * nodes))], []
    spans = np.array([(found.surface.toe[0, 0], found.surface.head[0, 0]) for found in circles]).reshape(-1, 2)
    for index in distinct_minima(np.array([found.factor for found in circles]), spans, np.zeros(len(spans)), (), 3):
        circle = circles[index].surface
        x = circle.x_at(np.linspace(circle.along(circle.toe)[0, 0], circle.along(circle.head)[0, 0], nodes + 2)[None])
        y = circle.y(x)
        toe, head = (shapes.ground.nearest(x[0, end], y[0, end])[0] for end in (0, -1))
        # An arc may end more steeply than a polyline is allowed to, so its upper part is laid back.
        laid_back = np.maximum.accumulate(x - y / np.tan(ACTIVE), axis=1) + y / np.tan(ACTIVE) - x
        laid_back *= np.arctan2(np.ptp(y), np.ptp(x)) < ACTIVE
        ends = np.clip([[toe, head + laid_back[0, -1]]], *shapes.ground.bounds())
        every = np.arange(len(shapes.guides))
        clearance = (y - shapes.bed(np.repeat(x, len(every), axis=0), every)).min(axis=1) / np.ptp(x)
        for guide in sorted({0, *every[(clearance > -1e-6) & (clearance < 0.06)].tolist()}):
            rows.append(shapes.coordinates(ends, (x + laid_back)[:, 1:-1], y[:, 1:-1]))
            guides.append(guide)
    z, guide_of = np.vstack(rows), np.array(guides, dtype=np.intp)
    return Starts(z, guide_of, _score(judge, shapes, z, guide_of))


def _with_nodes(judge: Judge, shapes: Shapes, starts: Starts, nodes: int) -> Starts:
    """The same surfaces, with nodes added to their longest segments. One that rests on its guide needs fewer."""
    if not len(starts.z):
        return replace(starts, z=np.empty((0, 2 + 2 * nodes)))
    x, y = shapes.nodes(starts.z, starts.guide)
    while x.shape[1] < nodes + 2:
        middle = (x[:, :-1] + x[:, 1:]) / 2
        resting = (y[:, :-1] + y[:, 1:]) / 2 <= shapes.bed(middle, starts.guide) + judge.slope.tolerance
        longest = (np.hypot(np.diff(x), np.diff(y)) * np.where(resting, 0.2, 1)).argmax(axis=1)
        places = np.sort(np.column_stack([np.tile(np.arange(x.shape[1]), (len(x), 1)), longest + 0.5]))
        x, y = (_at(values, places) for values in (x, y))
    pressed = 0.004 * (x[:, -1:] - x[:, :1]) * (y <= shapes.bed(x, starts.guide) + judge.slope.tolerance)
    z = shapes.coordinates(shapes.within_reach(starts.z[:, :2], starts.guide), x[:, 1:-1], (y - pressed)[:, 1:-1])
    return Starts(z, starts.guide, _score(judge, shapes, z, starts.guide))


def _at(values: Array, places: Array) -> Array:
    """Each row's values at whole and half indices."""
    below, above = (np.take_along_axis(values, rounded(places).astype(int), axis=1) for rounded in (np.floor, np.ceil))
    return (below + above) / 2


def _evolved(judge: Judge, shapes: Shapes, starts: Starts, step: float, effort: Effort) -> Starts:
    if not len(starts.z):
        return starts
    nodes = starts.z.shape[1] // 2 - 1
    low, high = shapes.ground.bounds()
    bounds = np.r_[low, np.zeros(nodes), np.full(nodes, -np.inf)], np.r_[high, np.ones(nodes), np.full(nodes, np.inf)]
    z, factor = evolve(
        lambda z, start: _score(judge, shapes, z, starts.guide[start]),
        starts.z,
        starts.factor,
        step * _spread(starts.z, nodes),
        bounds,
        effort,
    )
    return Starts(z, starts.guide, factor)


def _spread(z: Array, nodes: int) -> Array:
    """Steps in which the nodes move together, in waves that weaken as they shorten, and so seldom make a kink."""
    span, place, wave = (z[:, 1] - z[:, 0])[:, None, None], z[:, 2 : 2 + nodes, None], np.arange(1, nodes + 1)
    waves = np.sin(np.pi * wave * np.clip(place, 0.03, 0.97)) + 0.05 * np.eye(nodes)
    spread = np.zeros((len(z), z.shape[1], z.shape[1]))
    spread[:, :2, :2] = span * np.eye(2)
    spread[:, 2 : 2 + nodes, 2 : 2 + nodes] = waves / wave
    spread[:, 2 + nodes :, 2 + nodes :] = 0.7 * span * waves / wave**1.5
    return spread
