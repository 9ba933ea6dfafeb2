"""Root finders that take a whole batch at a time. A row with no root comes back as NaN."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from slopecheck.mechanics.line_arrays import Index
from slopecheck.model.lines import Array

System = Callable[[Array], Array]  # unknowns (..., rows, n) to residuals of the same shape; NaN where inadmissible


def root(residual: Callable[[Array], Array], start: Array, low: Array | float = 0.0) -> Array:
    """The F above `low` at which a rising residual is zero: secant steps, kept inside the bracket so far.

    It is quickest when the residual is like F / root - 1. A row that starts at NaN is left alone.
    """
    low, high = np.broadcast_to(low, start.shape), np.full(start.shape, np.inf)
    F = np.maximum(start, 1.1 * low)
    r = residual(F)
    step = -F * r / (1 + r)
    for _ in range(40):
        low, high = np.where(r < 0, F, low), np.where(r < 0, high, F)
        done = ~(np.abs(r) > 1e-10) | (high - low < 1e-13 * F)
        if done.all():
            break
        guess = F + step
        guess = np.where((guess > low) & (guess < high), guess, np.minimum((low + high) / 2, 4 * F))
        guess = np.where(done, F, guess)
        next_r = residual(guess)
        step = -next_r * (guess - F) / (next_r - r)
        F, r = guess, next_r
    return np.where(np.abs(r) < 1e-8, F, np.nan)


def newton(system_for: Callable[[Index], System], start: Array, safe: Array) -> Array:
    """Solve for F, in column 0, and scales of order 1 in the rest. `system_for` gives the system of some rows.

    A step into inadmissible ground is halved back towards the last admissible point, at first `safe`.
    """
    found = np.full(start.shape, np.nan)
    if not len(rows := np.flatnonzero(np.isfinite(start).all(axis=1))):
        return found
    z, safe, live = start[rows], safe[rows], np.ones(len(rows), dtype=bool)
    system, n = system_for(rows), start.shape[1]
    nudges = 1e-7 * np.vstack([np.zeros(n), np.eye(n)])[:, None, :]
    for _ in range(14):
        if not (count := np.count_nonzero(live)):
            break
        if count < 0.6 * len(live):
            rows, z, safe, live = rows[live], z[live], safe[live], live[live]
            system = system_for(rows)
        unit = np.ones(z.shape)
        unit[:, 0] = z[:, 0]
        r = system(z + nudges * unit)
        step = _solved(((r[1:] - r[0]) / 1e-7).transpose(1, 2, 0), -r[0])
        size = reduce(np.maximum, np.abs(step).T)[:, None]  # quicker than max along so short an axis
        admissible = np.isfinite(size)
        safe = np.where(admissible, z, safe)
        z = np.where(admissible, z + unit * step * np.minimum(1, 0.4 / size), (z + safe) / 2)
        done = live & (size[:, 0] < 1e-6)  # Newton's next error is about the square of this
        found[rows[done]] = z[done]
        live &= ~done
    return found


def _solved(matrix: Array, right: Array) -> Array:
    """np.linalg.solve, but with NaN for a singular row."""
    if matrix.shape[-1] == 2:
        a, b, c, d, e, f = matrix[:, 0, 0], matrix[:, 0, 1], matrix[:, 1, 0], matrix[:, 1, 1], right[:, 0], right[:, 1]
        return np.asarray(np.array([e * d - b * f, a * f - e * c]) / (a * d - b * c)).T
    sound = np.abs(np.linalg.det(np.nan_to_num(matrix))) > 0
    sound &= np.isfinite(matrix).all(axis=(1, 2))
    solved = np.full(right.shape, np.nan)
    solved[sound] = np.linalg.solve(matrix[sound], right[sound, :, None])[..., 0]
    return solved
