"""Passive reinforcement, for any method: its force is divided by the factor that it helps to give."""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.slices import Slices
from slopecheck.methods.roots import root
from slopecheck.methods.solution import SliceMethod, Solution
from slopecheck.model.lines import Array


def with_passive(method: SliceMethod, s: Slices) -> Solution:
    if s.passive is None:
        return method(s)

    def excess(F: Array) -> Array:
        # Where so much is mobilised that nothing drives the mass, F is too low.
        return np.nan_to_num(F / method(s.mobilised(1 / F)).F, nan=0.0) - 1 + 0 * F

    F = root(excess, _start(s, method(replace(s, passive=None)).F))
    solution = method(s.mobilised(1 / F))
    return replace(solution, slices=s, F=np.where(np.isnan(F), np.nan, solution.F))


def _start(s: Slices, unreinforced: Array) -> Array:
    """The factor that the reinforcement would give if it only pulled along the bases."""
    assert s.passive is not None
    pull = -(s.passive.V * s.cut.sin + s.passive.H * s.cut.cos).sum(axis=1)
    driving = s.T.sum(axis=1)
    gain = np.where(driving > 0, np.maximum(pull, 0) / driving, 0)
    return np.where(np.isnan(unreinforced) & (gain > 0), 1.0, unreinforced) + gain
