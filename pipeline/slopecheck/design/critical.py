"""Finds each slice method's critical surface, and the one that governs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from slopecheck.design.records import shape_of
from slopecheck.design.solvers import factor_on, judge_of, mass_on
from slopecheck.mechanics.given import given_surface
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles, Surfaces
from slopecheck.methods.dissipation import SLACK
from slopecheck.model.cases import Case, Search
from slopecheck.model.catalogue import LOWEST_OF, METHODS
from slopecheck.search.circular import critical_circles
from slopecheck.search.judge import Found, Judge, enters_firm
from slopecheck.search.noncircular import search_polylines

SEARCH_SLICES = 24  # while searching. Every minimum is then found again with the project's own number
HOLDS = 0.01  # a polyline's factor may change by this much when its slices are doubled
GAINS = 3e-4  # a polyline must be lower than the circle by this much, or the simpler surface stands


@dataclass(frozen=True, eq=False)
class Searched:
    type: Search
    method: str
    judge: Judge
    lowest: Found | None


@dataclass(frozen=True, eq=False)
class Critical:
    governing: str
    minima: dict[str, Found | None]  # of each method that accepts the case's surfaces; None where it solved none
    on_governing: dict[str, float] = field(default_factory=dict)
    searches: tuple[Searched, ...] = ()

    @property
    def found(self) -> Found | None:
        return self.minima.get(self.governing)


def contenders(case: Case) -> tuple[str, ...]:
    """The methods that may govern."""
    return LOWEST_OF if case.governing == "lowest" else (case.governing,)


def critical(slope: Slope, methods: Sequence[str] = ()) -> Critical:
    """With the governing method, and any others that are asked for."""
    case, given = slope.check.case, slope.check.surface
    methods = list(dict.fromkeys([*contenders(case), *methods]))
    if given is None:
        return _searched(slope, methods)

    surface = given_surface(slope, given)
    cut = mass_on(slope, surface).cut
    methods = [method for method in methods if shape_of(cut) in METHODS[method].accepts]
    factors = {method: None if enters_firm(cut)[0] else factor_on(slope, method, surface) for method in methods}
    minima = {method: None if factor is None else Found(surface, factor) for method, factor in factors.items()}
    return Critical(_governing(case, minima), minima, {method: F for method, F in factors.items() if F is not None})


def tried_on(judge: Judge, surface: Surfaces) -> Found | None:
    factor = float(judge.score(surface)[0])
    return Found(surface, factor) if np.isfinite(factor) else None


def lowest_circle(judge: Judge, candidates: Sequence[Found]) -> Found | None:
    """The best of a search's minima, found again with the project's slices."""
    if not candidates:
        return None
    final = Judge(judge.slope, judge.rate, judge.slope.check.slices, judge.least_depth)
    found = tried_on(final, candidates[0].surface)
    if found is None or found.factor > 1.005 * candidates[0].factor:
        # A minimum on the edge of a rule, or of the method's solutions, may fall off it with other slices.
        found = _lowest([found, *(tried_on(final, again.surface) for again in critical_circles([final])[0][:3])])
    return found


def search_judge(slope: Slope, method: str) -> Judge:
    return judge_of(slope, method, search_slices(slope))


def search_slices(slope: Slope) -> int:
    return min(slope.check.slices, SEARCH_SLICES)


def _searched(slope: Slope, methods: list[str]) -> Critical:
    case = slope.check.case
    optimiser = next((method for method in contenders(case) if _takes_polylines(method)), "spencer")
    if "noncircular" in case.searches:
        methods = list(dict.fromkeys([*methods, optimiser]))
    if "circular" not in case.searches:
        methods = [method for method in methods if _takes_polylines(method)]

    judges = {method: search_judge(slope, method) for method in methods}
    circles = dict(zip(methods, critical_circles(list(judges.values())), strict=True))
    minima = {method: lowest_circle(judges[method], circles[method]) for method in methods}
    final = {method: judge_of(slope, method) for method in methods}

    def offer(found: Found | None, to: Sequence[str]) -> dict[str, float]:
        """Each method's factor on a surface, which becomes its minimum if it is lower."""
        if found is None:
            return {}
        takers = [m for m in to if m in minima and (isinstance(found.surface, Circles) or _takes_polylines(m))]
        tried = {method: again for method in takers if (again := tried_on(final[method], found.surface))}
        minima.update({method: _lowest([minima[method], again]) for method, again in tried.items()})
        return {method: again.factor for method, again in tried.items()}

    for found in list(minima.values()):
        offer(found, to=list(dict.fromkeys([*contenders(case), optimiser])))
    leader = _governing(case, minima)
    searches = [Searched("circular", leader, judges[leader], minima[leader])]
    if "noncircular" in case.searches:
        starts = [found for found in (minima[optimiser], *circles[optimiser][1:]) if found]
        searches.append(_noncircular(slope, optimiser, starts))
        offer(searches[-1].lowest, to=methods)

    on_governing = offer(minima[_governing(case, minima)], to=methods)
    # Every surface that the governing method could not solve is kept with its search, for the verdict.
    judges[leader].unsolved.extend(final[leader].unsolved)
    return Critical(_governing(case, minima), minima, on_governing, tuple(searches))


def _noncircular(slope: Slope, method: str, circles: list[Found]) -> Searched:
    """The lowest trial whose factor holds with the project's slices, and with twice as many."""
    # With less slack than its result is judged by, so that it cannot end on the very edge of that rule.
    judge, final = judge_of(slope, method, search_slices(slope), SLACK / 3), judge_of(slope, method)
    search_polylines(judge, circles)
    held = list(circles[:1])  # a circle is a surface of any shape too, so this search never ends above the other
    for surface, factor in judge.ladder(np.r_[0, np.geomspace(2e-4, 1, 40)]):
        if any(found.factor < factor * (1 + GAINS) for found in held):
            break
        found, doubled = tried_on(final, surface), factor_on(slope, method, surface, times=2)
        if found and doubled and abs(doubled / found.factor - 1) < HOLDS:
            held.append(found)
    judge.unsolved.extend(final.unsolved)
    return Searched("noncircular", method, judge, _lowest(held))


def _governing(case: Case, minima: dict[str, Found | None]) -> str:
    factors = {method: found.factor for method in contenders(case) if (found := minima.get(method))}
    return min(factors, key=lambda method: factors[method], default=contenders(case)[0])


def _lowest(found: Sequence[Found | None]) -> Found | None:
    return min((each for each in found if each), key=lambda each: each.factor, default=None)


def _takes_polylines(method: str) -> bool:
    return "polyline" in METHODS[method].accepts
