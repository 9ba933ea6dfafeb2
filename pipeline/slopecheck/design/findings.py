"""Warnings about the governing solution: what a checker should know, though it does not decide the verdict."""

from collections.abc import Iterator

import numpy as np

from slopecheck.design.critical import Critical
from slopecheck.design.records import deciding_stage, has_crack, thrust_height
from slopecheck.design.solvers import factor_on
from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.loads import carries_load, direction
from slopecheck.mechanics.water import Fields
from slopecheck.methods.solution import Solution
from slopecheck.model.catalogue import FULL, METHODS
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding
from slopecheck.model.sections import ROUNDING
from slopecheck.search.judge import LEAST_M_ALPHA, depth

SKIN = 0.02  # of the section's height


def findings(result: Critical, solution: Solution, fields: Fields) -> Iterator[Finding]:
    stage, cut = deciding_stage(solution), solution.slices.cut
    if solution.stages and stage is solution.stages[0]:
        message = "The slope fails before drawdown, so the factor is that of the first stage, at high water."
        yield Finding("fails-before-drawdown", message)
    yield from _forces(stage, result.governing)
    yield from _crack(cut)
    yield from _loads(stage)
    yield from _limits(cut)
    yield from _fields(cut, fields)
    yield from _ordinary(result, cut)


def is_skin_slide(solution: Solution) -> bool:
    """In cohesionless soil the factor falls as the slide thins, to that of an infinite slope."""
    cut = solution.slices.cut
    soils, searched = cut.slope.soils, cut.slope.check.surface is None
    cohesionless = not (soils.c + soils.gradient + soils.ratio)[cut.material[cut.real]].any()
    return bool(searched and cohesionless and depth(cut)[0] < SKIN * cut.slope.height)


def _forces(solution: Solution, method: str) -> Iterator[Finding]:
    s, cut = solution.slices, solution.slices.cut
    small, count = 1e-6 * np.abs(s.T).sum(), int(cut.real.sum())
    if pulled := int((solution.normal - s.u * cut.l < -small).sum()):
        message = f"The effective normal force is negative on {pulled} of {count} bases, and is kept as it is."
        yield Finding("base-tension", message)
    if solution.E is not None and (parted := int((-small > solution.E).sum())):
        advice = "" if cut.slope.crack_depth else " Consider a tension crack."
        yield Finding("interslice-tension", f"There is tension on {parted} of the sides between slices.{advice}")
    if METHODS[method].equilibrium == FULL:
        height = thrust_height(solution)
        if outside := int(((height < 0) | (height > cut.edge_height[:, 1:])).sum()):
            yield Finding("thrust-line", f"The line of thrust lies outside the mass on {outside} of the sides.")
    m_alpha = (cut.cos + cut.sin * s.t / solution.F)[cut.sin < 0]
    if m_alpha.min(initial=1) < LEAST_M_ALPHA:
        message = f"The toe is so steep that m-alpha falls to {m_alpha.min():.2f}. The factor may be unreliable."
        yield Finding("m-alpha", message)


def _crack(cut: Cut) -> Iterator[Finding]:
    slope, open_depth = cut.slope, cut.edge_height[0, -1]
    case, depth_found = slope.check.case, f"{slope.crack_depth:.2f} {slope.check.units.length}"
    if case.crack_depth == "auto" and not slope.crack_depth:
        yield Finding("auto-crack", "The soil under the head has no zone of tension, so there is no crack.")
    elif case.crack_depth == "auto" and isinstance(case.crack_water, float) and case.crack_water > slope.crack_depth:
        yield Finding("auto-crack", f"The crack is only {depth_found} deep, so it holds less water than was given.")
    if slope.crack_depth and not has_crack(cut):
        yield Finding("uncracked", "The critical surface is shallower than the crack, so it is analysed uncracked.")
    elif has_crack(cut) and open_depth > slope.crack_depth + ROUNDING * slope.height:
        where = f"{open_depth:.2f} {slope.check.units.length} below the ground"
        yield Finding("overhang", f"The circle turns vertical {where}, and is ended there by a crack with no strength.")


def _loads(solution: Solution) -> Iterator[Finding]:
    s, cut = solution.slices, solution.slices.cut
    slope, check = cut.slope, cut.slope.check
    if slope.loads and check.surface is None:
        least = check.case.limits.minimum_depth
        least = check.units.loaded_depth if least is None else least
        bound = (
            " The critical surface is on that limit." if carries_load(cut)[0] and depth(cut)[0] < 1.02 * least else ""
        )
        message = f"A surface that carries a load is at least {least:g} {check.units.length} deep.{bound}"
        yield Finding("local-bearing", f"{message} Local bearing is not checked.")
    for load in slope.loads:
        down, out = direction(load)
        under = (cut.edge_x[:, 1:] > load.x1) & (cut.edge_x[:, :-1] <= load.x2) & cut.real
        holds = (down * cut.cos - out * cut.sin) * s.t - solution.F * (down * cut.sin + out * cut.cos)
        if load.action == "variable" and check.partial_factors is None and (holds * cut.b)[under].sum() > 0:
            message = f"The variable load {load.name} helps to hold the critical surface. Check a case without it."
            yield Finding("favourable-load", message)


def _limits(cut: Cut) -> Iterator[Finding]:
    slope, limits = cut.slope, cut.slope.check.case.limits
    if slope.check.surface is not None:
        return
    near = 5 * ROUNDING * (cut.edge_x[0, -1] - cut.edge_x[0, 0])
    toe, head = (slope.axes.user_x(x[0, 0]) for x in (cut.surfaces.toe, cut.surfaces.head))
    sides = {"Toe from": (limits.toe_from, toe), "Toe to": (limits.toe_to, toe)}
    sides |= {"Head from": (limits.head_from, head), "Head to": (limits.head_to, head)}
    reached = [name for name, (limit, x) in sides.items() if limit is not None and abs(x - limit) < near]
    if limits.minimum_depth and depth(cut)[0] < 1.02 * limits.minimum_depth:
        reached.append("Minimum depth")
    if reached:
        message = f"The minimum lies on a limit of the search ({', '.join(reached)}). A lower factor may lie beyond it."
        yield Finding("search-limit", message)


def _fields(cut: Cut, fields: Fields) -> Iterator[Finding]:
    for water in cut.slope.check.fields:
        if water.type == "readings":
            from slopecheck.mechanics.field import beyond

            outside = beyond(fields[water.name], cut.slope.axes, cut.x[cut.real], cut.y[cut.real])
            if outside.any():
                message = f"{outside.sum()} of {len(outside)} bases lie outside the points of {water.name}."
                yield Finding("beyond-field", f"{message} Each takes the head at the nearest point of their outline.")


def _ordinary(result: Critical, cut: Cut) -> Iterator[Finding]:
    slope, bishop = cut.slope, result.minima.get("bishop")
    ordinary = factor_on(slope, "ordinary", bishop.surface) if bishop else None
    if bishop and ordinary and bishop.factor < 0.999 * ordinary:
        factors = f"Bishop ({printed_factor(bishop.factor)}) is below Ordinary ({printed_factor(ordinary)})"
        yield Finding("bishop-below-ordinary", f"{factors} on Bishop's circle, which can mean a poorly shaped surface.")
    if "ordinary" in result.minima and slope.is_ponded:
        message = "Under a pond the Ordinary method is far too low. Its modified form is the one to compare."
        yield Finding("ordinary-ponded", message)
