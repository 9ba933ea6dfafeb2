"""Works out the other reading of each doubt. It is a REVIEW only if that reading falls below the required factor."""

from collections.abc import Callable, Iterable, Iterator

from slopecheck.design.bound_findings import overruled
from slopecheck.design.crack import critical_with_crack
from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.design.doubts.envelope_doubts import envelope_doubts
from slopecheck.design.doubts.extent_doubts import extent_doubts
from slopecheck.design.doubts.field_doubts import field_doubts
from slopecheck.design.doubts.given_doubts import given_doubts
from slopecheck.design.doubts.load_doubts import load_doubts, reinforcement_doubts
from slopecheck.design.doubts.strength_doubts import strength_doubts
from slopecheck.design.doubts.water_doubts import water_doubts
from slopecheck.design.limit_analysis import limit_analysis
from slopecheck.design.small_slips import DEEP
from slopecheck.design.solvers import mass_on
from slopecheck.mechanics.slope import Slope, slope_of
from slopecheck.mechanics.water import Fields
from slopecheck.model.catalogue import LOWER, UPPER
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding

# Each is given a check that passes so far, with its critical surface. Every doubt that it yields costs a search.
SOURCES: tuple[Callable[[Slope, Critical, Fields], Iterable[Doubt]], ...] = (
    extent_doubts,
    given_doubts,
    water_doubts,
    field_doubts,
    strength_doubts,
    envelope_doubts,
    load_doubts,
    reinforcement_doubts,
)


def weighed_doubts(slope: Slope, result: Critical, fields: Fields, factor: float | None) -> Iterator[Finding]:
    """Findings that say what the other reading of each doubt gives. A check that fails has no need of them."""
    required = slope.check.case.required
    if result.found is None or factor is None or factor < required:
        return
    for doubt in (doubt for source in SOURCES for doubt in source(slope, result, fields)):
        its_fields = {**fields, **{field.name: field for field in doubt.fields}}
        its_slope, other = critical_with_crack(slope_of(doubt.check, its_fields))
        if other.lifted:
            outcome, fails = "the pore pressure lifts some of the soil", True
        elif slope.check.case.governing == LOWER and (lower := _lower_bound(its_slope, other, its_fields)):
            outcome = f"the lower bound is {printed_factor(lower)} instead of {printed_factor(factor)}"
            fails = lower < required
        elif other.found:
            its, own = printed_factor(other.found.factor), printed_factor(factor)
            outcome = f"F is still {own}" if its == own else f"F is {its} instead of {own}"
            fails, cut = other.found.factor < required, mass_on(its_slope, other.found.surface).cut
            if other.given is None and cut.depth[0] < DEEP * slope.height:
                outcome += f", on a slip only {cut.depth[0]:.2g} {slope.check.units.length} deep"
        else:
            outcome, fails = "there is no solution", other.given is not None
        closing = doubt.remedy if fails else "This does not change the verdict."
        yield Finding(doubt.code, f"{doubt.assumed} {doubt.otherwise}, {outcome}. {closing}", review=fails)


def _lower_bound(slope: Slope, critical: Critical, fields: Fields) -> float | None:
    """The lower bound of another reading, if it has one that can stand in place of the search's factor."""
    analysis = limit_analysis(slope, critical, fields, (LOWER, UPPER))
    is_overruled = any(overruled(slope.check, analysis, critical))
    return None if is_overruled else analysis.lower
