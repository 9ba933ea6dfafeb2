"""Where the governing method has no root on a surface that matters, another method decides there.

It is Morgenstern-Price if that has a root, and otherwise Bishop on a circle, or corrected Janbu on a polyline.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from slopecheck.design.minima import confirmed_polyline, polyline_scorer, tried_on
from slopecheck.design.solvers import factor_on, scorer_of
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles, Surfaces
from slopecheck.model.lines import Array
from slopecheck.search.noncircular import lowest_polylines, scores_of
from slopecheck.search.scoring import Found, Scorer

ON_CIRCLES, ON_POLYLINES = ("morgenstern-price", "bishop"), ("morgenstern-price", "janbu-corrected")
MATTERS = 0.005  # a surface matters if it is this much lower than the governing method's own minimum
WEAKER = 0.1  # corrected Janbu's factors run low, so it must find a mechanism weaker by this much in its own terms


@dataclass(frozen=True, eq=False)
class StandIn:
    """A method that decides where the governing one has no root, with the surface that it found."""

    method: str
    found: Found
    scorer: Scorer | None = None  # that tried it, unless it was given

    def matters(self, governing: Found | None) -> bool:
        return governing is None or self.found.factor < (1 - MATTERS) * governing.factor


def stand_in_given(slope: Slope, surface: Surfaces, ruling: Sequence[str]) -> StandIn | None:
    for method, _ in _in_turn(ON_CIRCLES if isinstance(surface, Circles) else ON_POLYLINES, ruling):
        if (factor := factor_on(slope, method, surface)) is not None:
            return StandIn(method, Found(surface, factor))
    return None


def stand_in_circle(bishop: Scorer, ruling: Sequence[str]) -> StandIn | None:
    """The lowest that a stand-in gives to any of the low circles of Bishop's search."""
    slope, trials = bishop.slope, [each.surface for each in bishop.above_lowest(np.r_[0, np.geomspace(1e-3, 0.15, 40)])]
    if not trials:
        return None
    circles, found = Circles.joined([each for each in trials if isinstance(each, Circles)], slope.floor), []
    for method, unless in _in_turn(ON_CIRCLES, ruling):
        scorer = scorer_of(slope, method, least_depth=bishop.least_depth, unless=unless)
        scorer.score(circles)
        # Alone, as it will be reported: on a curved envelope, a batch iterates for longer.
        alone = (tried_on(scorer, each.surface) for each in scorer.above_lowest(np.zeros(1)))
        found += [StandIn(method, each, scorer) for each in alone if each]
    return min(found, key=lambda each: each.found.factor, default=None)


def stand_in_polyline(
    scorer: Scorer, ruling: Sequence[str], best: Found | None, starts: Sequence[Array]
) -> StandIn | None:
    """The stand-in's lowest polyline, if it has one below the best.

    A start on which the governing method has no root, and that a stand-in puts below the best, is refined by it.
    """
    slope, chosen = scorer.slope, None
    for method, unless in _in_turn(ON_POLYLINES, ruling):
        limit = promising = (1 - MATTERS) * best.factor if best else np.inf
        if best and method == ON_POLYLINES[-1]:
            limit = min(limit, (1 - WEAKER) * (factor_on(slope, method, best.surface) or best.factor))
            promising = limit / (1 - WEAKER / 2)  # a start is rough, and refining it may gain the rest
        own = polyline_scorer(slope, method, scorer.least_depth, unless)
        finalists = lowest_polylines(own, list(compress(starts, scores_of(own, starts) < promising)))
        if (found := confirmed_polyline(own, method, None, unless, finalists)) and found.factor < limit:
            best, chosen = found, StandIn(method, found, own)
    return chosen


def _in_turn(methods: Sequence[str], ruling: Sequence[str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each stand-in, with the methods that come before it."""
    earlier = tuple(ruling)
    for method in methods:
        if method not in ruling:
            yield method, earlier
            earlier += (method,)
