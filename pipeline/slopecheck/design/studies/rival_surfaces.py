"""The surfaces on which a Monte Carlo study solves its samples: each that is the lowest for some likely soil."""

from dataclasses import replace

import numpy as np

from slopecheck.design.crack import critical_with_crack
from slopecheck.design.critical import Critical
from slopecheck.design.solvers import mass_on, scorer_of
from slopecheck.design.studies.sampling import factors_on, materials_at, normal_scores
from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.slope import Slope, slope_of
from slopecheck.mechanics.surfaces import Surfaces
from slopecheck.mechanics.water import Fields
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array, elevation
from slopecheck.model.scatter import Uncertain

WEAK = 2.5  # standard deviations: how weak a material is made, to find the mechanism that it could give
MOST_SEARCHES = 8  # beside that at the means
TRIALS = 25  # of each search, that are kept as candidates
PILOT = 100  # samples, on which the candidates are compared
MOST_SURFACES = 16
ENOUGH = 5e-4  # a surface is not worth adding if it lowers the pilot's factors by less than this share, in the mean


def rival_surfaces(check: Check, fields: Fields, inputs: list[Uncertain]) -> tuple[Slope, list[Cut]]:
    """The slope at the mean values, and the slices of each surface. The first is the critical one there."""
    slope, at_means = critical_with_crack(slope_of(check, fields))
    if at_means.found is None:
        return slope, []
    if check.surface:
        return slope, [mass_on(slope, at_means.found.surface).cut]
    weakened = _weakened(inputs)
    checks = (replace(check, materials=materials) for materials in materials_at(check, inputs, weakened))
    searched = [at_means, *(critical_with_crack(slope_of(each, fields))[1] for each in checks)]
    surfaces = [each.found.surface for each in searched if each.found]
    surfaces += [surface for each in searched for surface in _unlike_trials(slope, each)]
    cuts = [mass_on(slope, surface).cut for surface in surfaces]
    # The tails decide the probability, so they are compared on more than their share.
    pilot = np.vstack(
        [
            np.repeat(weakened, 5, axis=0),
            WEAK * np.eye(len(inputs)),
            -WEAK * np.eye(len(inputs)),
            1.5 * normal_scores(inputs, PILOT),
        ]
    )
    return slope, [cuts[place] for place in _chosen(factors_on(slope, cuts, materials_at(check, inputs, pilot)).F)]


def _weakened(inputs: list[Uncertain]) -> Array:
    """Normal scores that make each material weak in turn. Low cohesion and low friction favour other surfaces."""
    groups: dict[tuple[str, bool], list[int]] = {}
    for place, each in enumerate(inputs):
        if each.parameter.attribute != "unit_weight":
            groups.setdefault((each.material.name, each.parameter.attribute == "cohesion"), []).append(place)

    def scatter(places: list[int]) -> float:
        return max(inputs[place].sd / max(abs(inputs[place].mean), inputs[place].sd) for place in places)

    chosen = sorted(groups.values(), key=scatter, reverse=True)[:MOST_SEARCHES]
    z = np.zeros((len(chosen), len(inputs)))
    for row, places in enumerate(chosen):
        z[row, places] = [WEAK if inputs[place].parameter.attribute == "ru" else -WEAK for place in places]
    return z


def _unlike_trials(slope: Slope, result: Critical) -> list[Surfaces]:
    """The lowest trial of each size and place, lowest first, if it is sound with all its slices."""
    scored = [each for search in result.searches for each in search.scorer.scored]
    if result.found is None or not scored:
        return []
    factor, kinds = np.concatenate([each for _, each in scored]), np.vstack([_kind(slope, each) for each, _ in scored])
    batch = np.repeat(np.arange(len(scored)), [len(each) for _, each in scored])
    order = np.argsort(factor, kind="stable")[: int((factor < 2 * result.found.factor).sum())]
    lowest = order[np.sort(np.unique(kinds[order], axis=0, return_index=True)[1])]
    lowest = lowest[np.unique(np.geomspace(1, max(len(lowest), 1), TRIALS).astype(int))[: len(lowest)] - 1]
    rows = lowest - np.searchsorted(batch, batch[lowest])
    methods = [search.method for search in result.searches for _ in search.scorer.scored]
    trials = (
        (scored[each][0].take(slice(row, row + 1)), methods[each])
        for each, row in zip(batch[lowest], rows, strict=True)
    )
    return [trial for trial, method in trials if np.isfinite(scorer_of(slope, method).score(trial)[0])]


def _kind(slope: Slope, surfaces: Surfaces) -> Array:
    """The ends and the depth of each surface, coarsely."""
    if not len(surfaces):
        return np.empty((0, 3))
    middle = (surfaces.toe + surfaces.head) / 2
    depth = elevation(slope.ground, middle) - surfaces.y(middle)
    return np.round(np.hstack([surfaces.toe / 3, surfaces.head / 3, depth]) / (0.08 * slope.height))


def _chosen(F: Array) -> list[int]:
    """Adds, one at a time, the surface that most lowers the least factor of the samples."""
    chosen, F = [0], F.clip(1e-3, 1e3)
    while len(chosen) < MOST_SURFACES:
        gains = (1 - F / F[chosen].min(axis=0)).clip(0).mean(axis=1)
        if gains.max() < ENOUGH:
            break
        chosen.append(int(gains.argmax()))
    return chosen
