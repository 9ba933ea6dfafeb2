"""The doubts about loads and reinforcement."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from slopecheck.design.critical import Critical, critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.design.solvers import mass_on, solution_on
from slopecheck.design.to_results import deciding_stage
from slopecheck.mechanics.loads import direction
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.methods.solution import Solution
from slopecheck.model.checks import Check
from slopecheck.model.facing import head_fixing
from slopecheck.model.lines import elevation
from slopecheck.model.sections import Load
from slopecheck.search.exclusions import BEARING, is_bearing


def load_doubts(slope: Slope, result: Critical, _: Fields) -> Iterator[Doubt]:
    check, loads = slope.check, slope.check.section.loads
    masses = [load for load in loads if load.inertia is None and load.action == "permanent" and not load.angle]
    if check.case.kh and masses:
        yield Doubt(
            "load-inertia",
            f"Inertia is blank, so the seismic coefficients are not applied to {_names(masses)}.",
            "If they are applied",
            "On the Loads sheet, set Inertia to yes or no.",
            _with_loads(check, (replace(load, inertia=True) if load in masses else load for load in loads)),
        )
    if check.partial_factors is None and (helpful := _helpful(slope, result)):
        yield Doubt(
            "favourable-load",
            f"A variable load is not always present, but {_names(helpful)} may help to stabilise the slope.",
            "Without this help",
            "Remove the load from Loads on the Cases sheet, or set its Action to permanent on the Loads sheet.",
            _with_loads(check, (load for load in loads if load not in helpful)),
        )
    if _hides_small_slip(slope, result):
        yield Doubt(
            "local-bearing",
            "The search leaves out small slips under a load, because they are bearing failures. But one of them is "
            "below the required factor even without the load.",
            "With no loads",
            "On the Cases sheet, give a Minimum depth.",
            _with_loads(check, ()),
        )


def reinforcement_doubts(slope: Slope, _: Critical, __: Fields) -> Iterator[Doubt]:
    check, section = slope.check, slope.check.section
    if unsure := [member for member in section.members if head_fixing(member, section, check.units) == "unsure"]:
        members = tuple(
            replace(member, head_capacity=0.0) if member in unsure else member for member in section.members
        )
        yield Doubt(
            "loose-head",
            f"Head capacity is blank, so {unsure[0].name} is assumed to be fixed at the face.",
            "If it is held only by its bond",
            "On the Reinforcement sheet, give its Head capacity. Give 0 if the head is not fixed.",
            replace(check, section=replace(section, members=members)),
        )


def _helpful(slope: Slope, result: Critical) -> list[Load]:
    """The variable loads that hold the critical surface, or that stand where they could hold another."""
    assert result.found is not None
    stage = deciding_stage(solution_on(slope, result.governing, result.found.surface))

    def may_hold(load: Load) -> bool:
        rises_behind = slope.ground[slope.ground[:, 0] > load.x1, 1].max(initial=0) - elevation(slope.ground, load.x1)
        return slope.check.surface is None and bool(rises_behind > 0.1 * slope.height or direction(load)[1] < 0)

    pairs = zip(slope.check.section.loads, slope.loads, strict=True)
    return [given for given, load in pairs if load.action == "variable" and (may_hold(load) or _holds(load, stage))]


def _holds(load: Load, solution: Solution) -> bool:
    s, cut, (down, out) = solution.slices, solution.slices.cut, direction(load)
    under = (cut.edge_x[:, 1:] > load.x1) & (cut.edge_x[:, :-1] <= load.x2) & cut.real
    holds = (down * cut.cos - out * cut.sin) * s.t - solution.F * (down * cut.sin + out * cut.cos)
    return bool((holds * cut.b)[under].sum() > 0)


def _hides_small_slip(slope: Slope, result: Critical) -> bool:
    """Whether the circle that is critical with no loads fails, and is one that the loads leave out of the search."""
    check = slope.check
    if not any(search.scorer.rejected[BEARING] for search in result.searches):
        return False
    circles = replace(check, case=replace(check.case, searches=("circular",), governing="bishop"))
    found = critical(replace(slope, check=circles, loads=())).found
    return bool(found and found.factor < check.case.required and is_bearing(mass_on(slope, found.surface))[0])


def _with_loads(check: Check, loads: Iterable[Load]) -> Check:
    return replace(check, section=replace(check.section, loads=tuple(loads)))


def _names(loads: list[Load]) -> str:
    return f"the load {loads[0].name}" + (f" and {len(loads) - 1} more" if len(loads) > 1 else "")
