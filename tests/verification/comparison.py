from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    """One published or independently computed value, the band about it, and how to get ours."""

    problem: str
    quantity: str
    source: str
    expected: float
    band: tuple[float, float]
    ours: Callable[[], float | None]
    disagreement: str = ""  # why ours is known to lie outside the band
    others: tuple[tuple[str, float], ...] = ()  # what other sources publish for the same quantity


def within(value, share):
    return value * (1 - share), value * (1 + share)
