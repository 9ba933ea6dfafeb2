"""Janbu's generalised procedure, against the classical iteration on a few coarse slices."""

import numpy as np
import pytest

import slopecheck
from tests.books import project_from
from tests.verification.problems import PROBLEMS


def by_finite_differences(slices, ground):
    """X = E tan(alpha_t) + h_t dE/dx at each side, iterated from X = 0. The slices come from toe to head."""
    x = -np.array([slices[0].x_right, *(s.x_left for s in slices)])
    base = np.array([slices[0].y_right, *(s.y_left for s in slices)])
    h = (np.interp(-x, *ground) - base) / 3
    W, u, c = np.array([(s.weight, s.u, s.c) for s in slices]).T
    b, tan, t = np.diff(x), np.tan(np.radians([s.alpha for s in slices])), np.tan(np.radians([s.phi for s in slices]))
    X, F = np.zeros(len(x)), 1.5
    for _ in range(300):
        V = W + np.diff(X)
        for _ in range(20):
            resisting = (c * b + (V - u * b) * t) * (1 + tan**2) / (1 + tan * t / F)
            F = resisting.sum() / (V * tan).sum()
        E, thrust = np.r_[0, np.cumsum(resisting / F - V * tan)], base + h
        shear = (E[1:-1] * (thrust[2:] - thrust[:-2]) + h[1:-1] * (E[2:] - E[:-2])) / (x[2:] - x[:-2])
        X[1:-1] = (X[1:-1] + shear) / 2
    return F


@pytest.mark.parametrize("problem", ["fredlund-krahn-circle", "fredlund-krahn-weak-layer"])
def test_it_agrees_with_the_classical_iteration(problem):
    sheets = PROBLEMS[problem]["sheets"]
    usual = slopecheck.analyse(project_from(sheets))
    coarse = slopecheck.analyse(project_from(sheets | {"Project": [*sheets["Project"], ["Slices", 20]]}))
    for ours, few in zip(usual.checks, coarse.checks, strict=True):
        classical = by_finite_differences(
            few.methods["janbu-corrected"].slices[::-1], ([0, 60, 140, 180], [60, 60, 20, 20])
        )
        assert ours.methods["janbu-rigorous"].factor == pytest.approx(classical, rel=0.005)
