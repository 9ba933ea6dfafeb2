"""What the audit tests, in the words that the report prints, and how closely each must hold."""

from collections.abc import Iterable
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from slopecheck.model.lines import Array
from slopecheck.model.results import Residual


class Measure(Enum):
    """A test of the audit, with its printed name and its tolerance.

    Statics must hold almost exactly. What is integrated over a slice may differ by how that is done.
    """

    SURFACE = "Position of the surface", 1e-3
    WEIGHT = "Weight against the strata", 3e-3
    PORE_PRESSURE = "Pore pressure", 2e-3
    STRENGTH = "Material and strength", 1e-4
    ENVELOPE = "Strength on the curved envelope", 1e-3
    LOADS = "Loads, water and reinforcement", 2e-3
    SIDE_FORCES = "Side forces as assumed", 1e-4
    FORCES = "Balance of forces", 1e-6
    MOMENTS = "Balance of moments", 1e-6
    SLAB_MOMENTS = "Balance of moments, with no side forces", 1e-3
    MOHR_COULOMB = "Mohr-Coulomb on each base", 1e-6
    BODY_FORCES = "Balance of forces on the mass", 1e-4
    BODY_MOMENTS = "Balance of moments on the mass", 1e-4
    COHESION = "Mobilised cohesion", 2e-4
    REACTION = "Reaction as assumed", 2e-4
    INTEGRALS = "Moments, summed along the arc", 5e-3
    MESH = "Mesh against the strata", 1e-3
    TERMS = "Loads, crack and added cohesion, against the case", 1e-3
    EQUILIBRIUM = "Equilibrium in each triangle and across each side", 1e-4
    YIELD = "Strength at every point", 2e-3
    MEMBERS = "Forces in the reinforcement", 1e-3
    FLOW_RULE = "Continuity and the flow rule", 2e-3
    WORK = "Work of the loads, against the work dissipated", 1e-4
    FACTORS = "Agreement of the factors", 1e-6


Misfit = tuple[Measure, ArrayLike]  # each number is an error as a share of its scale


def shares(error: ArrayLike, expected: ArrayLike, least: float = 0.0) -> Array:
    """Each slice's error over its own value, or over the mean where that is larger: slivers do not count for much."""
    size = np.abs(expected)
    return np.asarray(np.abs(error) / np.maximum(size, max(size.mean(), least, 1e-300)))


def beyond(error: ArrayLike, doubt: ArrayLike) -> Array:
    """The part of an error that another fair way of reading the input would not explain."""
    return np.asarray(np.maximum(np.abs(error) - np.asarray(doubt), 0))


def residuals(misfits: Iterable[Misfit]) -> tuple[Residual, ...]:
    """The worst of each measure. A number that cannot be worked out at all counts as wholly wrong."""
    worst: dict[Measure, float] = {}
    for measure, errors in misfits:
        error = float(np.abs(errors).max(initial=0))
        worst[measure] = max(worst.get(measure, 0.0), error if error < 1 else 1.0)
    # Rounded, so that the last bits of one computer's arithmetic do not reach the results.
    return tuple(
        Residual(measure.value[0], float(f"{round(worst[measure], 9):.1e}"), measure.value[1])
        for measure in Measure
        if measure in worst
    )
