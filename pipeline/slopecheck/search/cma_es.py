"""The one local optimiser: a covariance-adapting evolution strategy (Hansen's CMA-ES), from several starts at once.

F has ridges wherever a surface meets a boundary or a limit, and holes where surfaces are rejected. Ranking a
cloud of trials copes with both, and each generation is one batch. The cloud is seeded, so a search repeats exactly.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.model.lines import Array

Objective = Callable[[Array, Index], Array]  # points (trials, n), and the start that each belongs to


@dataclass(frozen=True)
class Effort:
    """The optimiser's settings: how many trials it makes, which starts it keeps, and when it stops."""

    population: int
    generations: int
    finalists: int | None = None  # the starts race, and this many finish. None: they are separate problems
    margin: float = 0.002  # by which a finalist may trail at the end
    overtime: int = 0  # further generations, for a finalist that is still creeping along a ridge
    tolerance: float = 2e-5  # a start has converged when its better half agrees this closely


def evolve(
    objective: Objective, start: Array, value: Array, spread: Array, bounds: tuple[Array, Array], effort: Effort
) -> tuple[Array, Array]:
    """The best point from each start, and its value. `spread` is (starts, n, n): it shapes the first cloud.

    The bounds are the same for all starts, or a row for each.
    """
    (count, n), size = start.shape, effort.population
    weights = np.log(size // 2 + 0.5) - np.log(np.arange(1, size // 2 + 1))
    weights /= weights.sum()
    mu = 1 / (weights**2).sum()
    path_rate = (mu + 2) / (n + mu + 5)
    shape_rate = min(3 * (mu - 2 + 1 / mu) / ((n + 2) ** 2 + mu), 0.5)
    expected = np.sqrt(n) * (1 - 1 / (4 * n))

    low, high = (np.broadcast_to(bound, start.shape)[:, None] for bound in bounds)
    random = np.random.default_rng(0)
    best, value = start.copy(), value.copy()
    live, mean, shape, path = np.arange(count), start.copy(), spread.copy(), np.zeros(start.shape)
    for generation in range(effort.generations + effort.overtime):
        half = random.standard_normal((size // 2, n))
        draws = np.vstack([half, -half])
        points = np.clip(mean[:, None] + draws @ shape.swapaxes(1, 2), low[live], high[live])
        scores = objective(points.reshape(-1, n), np.repeat(live, size)).reshape(-1, size)

        order = np.argsort(scores, axis=1, kind="stable")[:, : size // 2]
        rows = np.arange(len(live))[:, None]
        ranked, parents = scores[rows, order], points[rows, order]
        better = ranked[:, 0] < value[live]
        best[live[better]], value[live[better]] = parents[better, 0], ranked[better, 0]

        # A draw that a bound cut short counts mostly as the step that it took, so the cloud closes in on the bound.
        taken = np.linalg.solve(shape, (parents - mean[:, None]).swapaxes(1, 2)).swapaxes(1, 2)
        chosen, share = np.clip(0.7 * taken + 0.3 * draws[order], -3, 3), weights * np.isfinite(ranked)
        lost = share.sum(axis=1) == 0
        share /= share.sum(axis=1, keepdims=True) + lost[:, None]
        moved = np.einsum("sk,skn->sn", share, parents)
        mean = np.where(lost[:, None], best[live], moved)
        path = (1 - path_rate) * path + np.sqrt(path_rate * (2 - path_rate) * mu) * np.einsum(
            "sk,skn->sn", share, chosen
        )
        covariance = (1 - shape_rate) * np.eye(n) + shape_rate * (chosen.swapaxes(1, 2) * share[:, None]) @ chosen
        growth = np.exp(0.6 * path_rate * (np.linalg.norm(path, axis=1) / expected - 1))
        shape = shape @ np.linalg.cholesky(covariance) * np.where(lost, 0.6, growth)[:, None, None]

        going = ~(ranked[:, -1] - value[live] < effort.tolerance * np.abs(value[live]))
        going &= _starts_to_keep(value, generation, effort)[live]
        if not going.any():
            break
        live, mean, shape, path = live[going], mean[going], shape[going], path[going]
    return best, value


def _starts_to_keep(value: Array, generation: int, effort: Effort) -> Mask:
    """Which starts to keep.

    Those that trail are dropped, by a margin and a count that both tighten with each generation.
    """
    if effort.finalists is None:
        return np.ones(len(value), dtype=bool)
    progress = generation / effort.generations
    places = max(effort.finalists, round(len(value) * (1.3 - 3 * progress)))
    margin = 0.4 * (effort.margin / 0.4) ** min(progress, 1)
    place = np.argsort(np.argsort(value, kind="stable"))
    return np.asarray((place < places) & (value <= value.min() + margin * abs(value.min())))


def diagonal(steps: Array) -> Array:
    """The spread of a cloud whose coordinates vary independently."""
    return steps[:, :, None] * np.eye(steps.shape[1])
