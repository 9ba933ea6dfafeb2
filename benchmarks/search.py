"""The default searches against far denser ones: `python -m benchmarks.search [COUNT [FIRST SEED]]`."""

import sys
from dataclasses import dataclass

import numpy as np

from benchmarks.sections import random_check
from slopecheck.design.critical import critical, lowest_circle, search_judge
from slopecheck.mechanics.slope import slope_of
from slopecheck.search.circular import critical_circles

DENSITY = 3  # along each of three coordinates, with nine times the starts and six times the effort on each
BAND = 0.005


@dataclass(frozen=True)
class Comparison:
    seed: int
    excess: dict[str, float]  # of each method's default circle over its dense one
    gain: float  # of the non-circular search over the circular


@np.errstate(all="ignore")
def compare(seed: int) -> Comparison:
    slope = slope_of(random_check(seed), {})
    default = critical(slope, ["bishop"])
    circle, polyline = (search.lowest for search in default.searches)
    judges = [search_judge(slope, method) for method in ("spencer", "bishop")]
    spencer, bishop = (lowest_circle(*pair) for pair in zip(judges, critical_circles(judges, DENSITY), strict=True))
    own = default.minima["bishop"]
    assert circle and polyline and own and spencer and bishop
    excess = {"spencer": circle.factor / spencer.factor - 1, "bishop": own.factor / bishop.factor - 1}
    return Comparison(seed, excess, 1 - polyline.factor / circle.factor)


def main(count: int = 100, first: int = 0) -> None:
    found = [compare(seed) for seed in range(first, first + count)]
    for method in ("bishop", "spencer"):
        excess = [each.excess[method] for each in found]
        misses = [f"seed {each.seed}: {each.excess[method]:+.2%}" for each in found if each.excess[method] > BAND]
        print(
            f"{method}: {count - len(misses)} of {count} within {BAND:.1%}; worst {max(excess):+.2%}",
            *misses,
            sep="\n  ",
        )
    gains = [each.gain for each in found]
    print(f"non-circular: above the circular on {sum(gain < 0 for gain in gains)} of {count};", end=" ")
    print(f"below it by a median of {np.median(gains):.1%}, and at most {max(gains):.1%}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
