"""Newmark's (1965) rigid block, which slides downhill whenever the ground's acceleration is more than it can bear."""

import math
from collections.abc import Sequence
from itertools import pairwise


def sliding_history(record: Sequence[tuple[float, float]], ky: float, gravity: float) -> list[tuple[float, float]]:
    """Time and displacement at each point of a record, whose accelerations are in g, and when the block stops.

    The acceleration is linear between points, and each step is integrated exactly.
    """
    history, speed, moved = [(record[0][0], 0.0)], 0.0, 0.0
    for (start, first), (end, last) in pairwise(record):
        excess, rate = gravity * (first - ky), gravity * (last - first) / (end - start)
        # On each side of the instant at which the excess changes sign, the speed only rises or only falls.
        turn = min(max(-excess / rate, 0.0), end - start) if rate else 0.0
        for begun, duration in ((0.0, turn), (turn, end - start - turn)):
            speed, further = _step(speed, excess + rate * begun, rate, duration)
            moved += further
        history.append((end, moved))
    if speed:  # the ground is still from here on
        history.append((record[-1][0] + speed / (gravity * ky), moved + speed**2 / (2 * gravity * ky)))
    return history


def _step(speed: float, excess: float, rate: float, time: float) -> tuple[float, float]:
    """The speed at the end of a time in which dv/dt = excess + rate t, and the distance. It cannot slide uphill."""
    final = speed + excess * time + rate * time**2 / 2
    if final < 0:
        final, time = 0.0, speed and 2 * speed / (math.sqrt(max(excess**2 - 2 * rate * speed, 0.0)) - excess)
    return final, speed * time + excess * time**2 / 2 + rate * time**3 / 6
