"""The search for the critical polyline: from circles and from wedges along each layer, with ever more nodes."""

from dataclasses import dataclass, replace

import numpy as np

from slopecheck.mechanics.lines import Index
from slopecheck.mechanics.surfaces import interpolate
from slopecheck.model.lines import Array
from slopecheck.search.evolve import Effort, evolve
from slopecheck.search.judge import Found, Judge
from slopecheck.search.polylines import Shapes
from slopecheck.search.seeds import distinct_minima

WEDGES = 8
# Inner nodes, the size of the first steps as a share of the span, and the effort.
ROUNDS = (
    (3, 0.04, Effort(population=24, generations=30, finalists=3, tolerance=2e-4)),
    (6, 0.012, Effort(population=32, generations=30, finalists=2, tolerance=1e-4)),
    (12, 0.004, Effort(population=48, generations=30, finalists=1, tolerance=5e-5)),
)


@dataclass(frozen=True, eq=False)
class Starts:
    z: Array
    guide: Index
    factor: Array

    def best(self, count: int) -> "Starts":
        rows = np.argsort(self.factor, kind="stable")[:count]
        rows = rows[np.isfinite(self.factor[rows])]
        return Starts(self.z[rows], self.guide[rows], self.factor[rows])


def critical_polylines(judge: Judge, circles: list[Found]) -> list[Found]:
    """The best few of each round. The later ones are lower, but the earlier may hold better under more slices."""
    shapes = Shapes.of(judge.slope)
    wedges, found = _wedges(judge, shapes), []
    starts = _with_nodes(judge, shapes, wedges, ROUNDS[0][0])
    for number, (nodes, step, effort) in enumerate(ROUNDS):
        # The best circle joins each round afresh, so a coarse round cannot lose it.
        groups = (
            _with_nodes(judge, shapes, starts, nodes),
            _circles(judge, shapes, circles[: 1 if number else 3], nodes),
        )
        starts = Starts(*(np.concatenate([getattr(g, name) for g in groups]) for name in ("z", "guide", "factor")))
        starts = _evolved(judge, shapes, starts.best(len(starts.z)), step, effort).best(effort.finalists or 1)
        found += _found(shapes, starts)
    return found


def critical_wedge(judge: Judge) -> list[Found]:
    """The best three-part wedge whose block lies along a layer."""
    shapes = Shapes.of(judge.slope)
    starts = _wedges(judge, shapes)
    starts.z[:, 4:] += judge.slope.ground[-1, 0]  # so deep that the corners never lift off
    return _found(shapes, _evolved(judge, shapes, starts, 0.04, replace(ROUNDS[0][2], finalists=1)).best(1))


def _score(judge: Judge, shapes: Shapes, z: Array, guide: Index) -> Array:
    scores = np.full(len(z), np.inf)
    if len(z):
        polylines, sound = shapes.polylines(z, guide)
        scores[sound] = judge.score(polylines.take(np.flatnonzero(sound)))
    return scores


def _found(shapes: Shapes, starts: Starts) -> list[Found]:
    return [
        Found(shapes.polylines(z[None], guide[None])[0], float(factor))
        for z, guide, factor in zip(starts.z, starts.guide, starts.factor, strict=True)
    ]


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
    """Polylines inscribed in circles. Each may rest on the floor, and on the first layer beneath it."""
    rows, guides = [np.empty((0, 2 + 2 * nodes))], []
    for circle in (found.surface for found in circles):
        x = circle.x_at(np.linspace(circle.along(circle.toe)[0, 0], circle.along(circle.head)[0, 0], nodes + 2)[None])
        y = circle.y(x)
        ends = np.array([[shapes.ground.nearest(x[0, end], y[0, end])[0] for end in (0, -1)]])
        every = np.arange(len(shapes.guides))
        clearance = (y - shapes.bed(np.repeat(x, len(every), axis=0), every)).min(axis=1)
        for guide in {0, int(np.where(clearance > -1000 * judge.slope.tolerance, clearance, np.inf).argmin())}:
            rows.append(shapes.coordinates(ends, x[:, 1:-1], y[:, 1:-1]))
            guides.append(guide)
    z, guide_of = np.vstack(rows), np.array(guides, dtype=np.intp)
    return Starts(z, guide_of, _score(judge, shapes, z, guide_of))


def _with_nodes(judge: Judge, shapes: Shapes, starts: Starts, nodes: int) -> Starts:
    """The same surfaces, with nodes added to their longest segments. One that rests on its guide needs fewer."""
    if not len(starts.z) or starts.z.shape[1] == 2 + 2 * nodes:
        return replace(starts, z=starts.z.reshape(-1, 2 + 2 * nodes))
    x, y = shapes.nodes(starts.z, starts.guide)
    line = shapes.polylines(starts.z, starts.guide)[0]
    while x.shape[1] < nodes + 2:
        middle = (x[:, :-1] + x[:, 1:]) / 2
        resting = interpolate(middle, x, y) <= shapes.bed(middle, starts.guide) + judge.slope.tolerance
        longest = (np.hypot(np.diff(x), np.diff(y)) * np.where(resting, 0.2, 1)).argmax(axis=1)
        x = np.sort(np.column_stack([x, middle[np.arange(len(x)), longest]]))
        y = line.y(x)
    pressed = 0.004 * (x[:, -1:] - x[:, :1]) * (y <= shapes.bed(x, starts.guide) + judge.slope.tolerance)
    z = shapes.coordinates(starts.z[:, :2], x[:, 1:-1], (y - pressed)[:, 1:-1])
    return Starts(z, starts.guide, _score(judge, shapes, z, starts.guide))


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
