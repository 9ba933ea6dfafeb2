"""The global search for the critical circle: one survey that all methods share, then each refines its own minima."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from slopecheck.mechanics.lines import Index
from slopecheck.mechanics.slope import Slope
from slopecheck.model.lines import Array, elevation
from slopecheck.search.arcs import Arcs
from slopecheck.search.ends import Ground
from slopecheck.search.evolve import Effort, diagonal, evolve
from slopecheck.search.judge import Found, Judge, score_all
from slopecheck.search.seeds import distinct_minima

DEPTHS = np.array([0.0, 0.2, 0.42, 0.7, 1.0])
SEEDS = 12
EFFORT = Effort(population=20, generations=28, finalists=2, overtime=50)


@dataclass(frozen=True, eq=False)
class Survey:
    """Trial circles over the whole section, in search coordinates."""

    arcs: Arcs
    z: Array
    guide: Index
    feature: Index
    angle: Array


def critical_circles(judges: Sequence[Judge], density: int = 1) -> list[list[Found]]:
    """For each judge, its separate minima, lowest first. `density` multiplies the survey along each coordinate."""
    survey = _survey(judges[0].slope, density)
    factors = score_all(judges, survey.arcs.circles(survey.z, survey.guide)[0])
    return [_refined(judge, survey, factor, density) for judge, factor in zip(judges, factors, strict=True)]


def inner_layers(slope: Slope) -> list[Array]:
    """The undersides of the soils, but for those that only follow the floor."""
    lines = [layer.line for layer in slope.layers if not slope.soils.firm[layer.material]]
    return [line for line in lines if (line[:, 1] - elevation(slope.floor, line[:, 0])).max() > 100 * slope.tolerance]


def _survey(slope: Slope, density: int) -> Survey:
    arcs = Arcs.of(Ground.of(slope), inner_layers(slope))
    ends, feature = arcs.ground.pairs(density)
    depths = DEPTHS if density == 1 else np.linspace(0, 1, len(DEPTHS) * density)
    kinds = np.array([*((depth, 0) for depth in depths), *((1, guide) for guide in range(1, len(arcs.guides)))])
    pair, kind = np.divmod(np.arange(len(ends) * len(kinds)), len(kinds))
    z, guide = np.column_stack([ends[pair], kinds[kind, 0]]), kinds[kind, 1].astype(np.intp)

    parts = np.array_split(np.arange(len(z)), 1 + len(z) * len(slope.ground) // 500_000)
    angle = np.concatenate([arcs.circles(z[part], guide[part])[1] for part in parts])
    fits = np.flatnonzero(np.isfinite(angle))
    # A guide that an arc cannot reach gives the same arc as the floor.
    _, first = np.unique(pair[fits] + np.round(angle[fits], 6) / 4, return_index=True)
    keep = fits[first]
    return Survey(arcs, z[keep], guide[keep], feature[pair[keep]], angle[keep])


def _refined(judge: Judge, survey: Survey, factor: Array, density: int) -> list[Found]:
    arcs, factor = survey.arcs, factor * _handicap(survey.arcs, survey.z)
    seeds = distinct_minima(factor, survey.z[:, :2], survey.angle, (survey.guide, survey.feature), SEEDS * density**2)
    if not len(seeds):
        return []
    guide, start = survey.guide[seeds], survey.z[seeds]

    def objective(z: Array, seed: Index) -> Array:
        circles, angle = arcs.circles(z, guide[seed])
        fits, scores = np.flatnonzero(np.isfinite(angle)), np.full(len(z), np.inf)
        scores[fits] = judge.score(circles.take(fits))
        return np.asarray(scores * _handicap(arcs, z))

    span = start[:, 1] - start[:, 0]
    spread = diagonal(np.column_stack([0.07 * span, 0.07 * span, np.full(len(seeds), 0.12)]))
    low, high = arcs.ground.bounds()
    bounds = np.r_[low, 0.0], np.r_[high, 1.0]
    effort = EFFORT if density == 1 else Effort(2 * EFFORT.population, 3 * EFFORT.generations, 4 * density)
    z, value = evolve(objective, start, factor[seeds], spread, bounds, effort)

    # A minimum often has an end exactly at a corner, which a cloud only approaches.
    marks = arcs.ground.landmarks()
    snapped = np.clip(np.column_stack([marks[np.abs(z[:, :2, None] - marks).argmin(axis=2)], z[:, 2]]), *bounds)
    options = np.stack([z, *(np.where(moves, snapped, z) for moves in ([1, 0, 0], [0, 1, 0], [1, 1, 0]))])
    seed = np.arange(len(seeds))
    scores = np.vstack([value, objective(options[1:].reshape(-1, 3), np.tile(seed, 3)).reshape(3, -1)])
    z, value = options[scores.argmin(axis=0), seed], scores.min(axis=0)

    circles, factor = arcs.circles(z, guide)[0], value / _handicap(arcs, z)
    return [Found(circles.take(slice(i, i + 1)), float(factor[i])) for i in np.argsort(value, kind="stable")]


def _handicap(arcs: Arcs, z: Array) -> Array:
    """Breaks ties in favour of the longer surface: in sand a skin slide of any size has the same factor."""
    return np.asarray(1 + 1e-4 * np.log(arcs.ground.along[-1] / np.maximum(z[:, 1] - z[:, 0], arcs.ground.shortest)))
