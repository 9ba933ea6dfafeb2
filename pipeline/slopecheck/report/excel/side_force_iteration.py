"""A method with forces between slices. Newton's method finds F and λ, and each step is a row.

    A ΔE + B ΔX = G        A = F cos α + tan φ sin α        B = F sin α − tan φ cos α        G = R_0 − F T

Δ is a slice's head side less its toe side. The slice table works the result again, one slice at a time, and only
what is left over there decides whether the sheet gives a factor.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from slopecheck.report.excel.blocks import Block, BlockLine, LiveFactor, StageInput, TrialRows, scale_line
from slopecheck.report.excel.factor_iteration import TRIED
from slopecheck.report.excel.stage_bases import LiveBases, Strength, live_bases
from slopecheck.report.slice_table import method_columns as w
from slopecheck.report.slice_table.printed_table import numbers
from slopecheck.report.slice_table.slice_columns import SliceColumn, above
from slopecheck.report.slice_table.terms import (
    Term,
    all_of,
    exact,
    flag,
    given,
    greatest,
    is_number,
    least,
    number,
    size,
    where,
)

STEPS = 10
NUDGE = 1e-6  # to F and to λ, for the slopes of the residuals
LONGEST = 0.4  # of a step: in λ, or in F as a share of it
BALANCED = 1e-7  # the residual under which there is a factor
SETTLED = 1e-10  # and under which no further step is taken
SLAB = 1e-3  # the moment that may be left on a plane in cohesionless soil, which has no side forces

SHAPE = SliceColumn("f", "", "Shape of the side shear at the head side: X = λ f E, or in Bishop's rigorous X = λ f", 4)
TOE_SHAPE = SliceColumn("f_t", "", "f on the side towards the toe", 4)
RUN = SliceColumn("x′", "length", "From the middle of the base of slice 1 to that of this one, towards the head", 3)
RISE = SliceColumn("y′", "length", "Height of the middle of this base above that of slice 1", 3)
NEXT_RUN = SliceColumn("δx", "length", "x′ of the next slice minus x′ of this one. The last slice uses slice 1", 3)
NEXT_RISE = SliceColumn("δy", "length", "y′ of the next slice minus y′ of this one. The last slice uses slice 1", 3)
ALONE = SliceColumn("R_0", "force", "Strength that the base would have if the slice had no neighbours")
DRIVING = SliceColumn("T", "force", "Force down the base, V sin α + H cos α")
HELD_ALONE = SliceColumn("R_p", "force", "What passive reinforcement adds to R_0, before it is divided by F")
HELD_DRIVING = SliceColumn("T_p", "force", "What passive reinforcement adds to T, before it is divided by F")
WAS_NORMAL = SliceColumn("N_r", "force", "N as it was reported, from which the first trial of F is estimated")
WAS_SHEAR = SliceColumn("S_r", "force", "Mobilised shear as it was reported")
PER_THRUST = SliceColumn("A", "", "F cos α + tan φ sin α, in A ΔE + B ΔX = G", 4)
PER_SHEAR = SliceColumn("B", "", "F sin α − tan φ cos α", 4)
SURPLUS = SliceColumn("G", "force", "R_0 − F T, with passive reinforcement divided by F")
TURNING = SliceColumn("ΔM", "moment", "The slice's share of the moment about the base of slice 1", summed=True)

DIVISOR = SliceColumn("Divisor", "", "The smallest A + λ f B. A solution is valid only if this is positive", 4)
FORCE = SliceColumn("Force", "", "Unbalanced force at the head, divided by Σ V")
MOMENT = SliceColumn("Moment", "", "Unbalanced moment, divided by Σ V Σ b")
SLOPES = (
    (
        SliceColumn("Force/F", "", "Rate of change of the unbalanced force with a relative change of F"),
        SliceColumn("Mom./F", "", "Rate of change of the unbalanced moment with a relative change of F"),
    ),
    (
        SliceColumn("Force/λ", "", "Rate of change of the unbalanced force with λ (Bishop's rigorous: with λ / Σ V)"),
        SliceColumn("Mom./λ", "", "Rate of change of the unbalanced moment with λ (Bishop's rigorous: with λ / Σ V)"),
    ),
)
NEWTON = (
    SliceColumn("To F", "", "Relative change of F, by Newton's method"),
    SliceColumn("To λ", "", "Change of λ (Bishop's rigorous: of λ / Σ V), by Newton's method"),
)
TAKEN = (
    SliceColumn("Step F", "", "The step taken in 1 / F. A long step is shortened. After an invalid trial it goes back"),
    SliceColumn("Step λ", "", "The step taken in λ, by the same rules"),
)


class Leftover(NamedTuple):
    """What a trial leaves out of balance."""

    force: Term
    moment: Term


@dataclass(frozen=True, eq=False)
class SideEquations:
    """The equilibrium of a block's slices, at any F and λ."""

    block: Block
    problem: StageInput
    bases: LiveBases

    @property
    def has_moment(self) -> bool:
        """Whether λ is an unknown. If not, it is 1."""
        return "moment" in self.problem.method.equilibrium

    @property
    def is_of_thrust(self) -> bool:
        """Whether X is λ f E, and not λ f."""
        return self.problem.method.side_shear != "half-sine alone"

    def coefficients(self, F: Term) -> tuple[Term, Term, Term]:
        """A, B and G."""
        s, block = self.bases.table, self.block
        G = block[ALONE] - F * block[DRIVING]
        if self.bases.passive:
            G += block[HELD_ALONE] / F - block[HELD_DRIVING]
        return F * s.cos + s.t * s.sin, F * s.sin - s.t * s.cos, G

    def thrust(self, A: Term, B: Term, G: Term, scale: Term) -> Callable[[Term], Term]:
        """From E on a slice's toe side to E on its head side."""
        f, toe = self.block[SHAPE], self.block[TOE_SHAPE]
        if self.is_of_thrust:
            return lambda before: (G + before * (A + scale * toe * B)) / (A + scale * f * B)
        return lambda before: before + (G - scale * (f - toe) * B) / A

    def divisor(self, A: Term, B: Term, scale: Term) -> Term:
        least_of = self.block.table.least_of
        if not self.is_of_thrust:
            return least_of(A)
        return least(*(least_of(A + scale * self.block[side] * B) for side in (SHAPE, TOE_SHAPE)))

    def left(self, F: Term, scale: Term, rows: TrialRows, name: str) -> Leftover:
        """The residuals of a trial. Where E depends on the E before it, they need a column, which takes this name."""
        block, sum_of, (A, B, G) = self.block, self.block.table.sum_of, self.coefficients(F)
        if self.problem.method.side_shear == "parallel":
            dE = G / (A + scale * B)
            force, moment = sum_of(dE), sum_of((scale * block[RUN] - block[RISE]) * dE)
        elif not self.is_of_thrust:
            dX = scale * (block[SHAPE] - block[TOE_SHAPE])
            dE = (G - dX * B) / A
            force, moment = sum_of(dE), sum_of(block[RUN] * dX - block[RISE] * dE)
        else:
            E = rows.by_slice.carried(rows.numbered(w.THRUST, name), self.thrust(A, B, G, scale))
            force = rows.by_slice.at_head(E)
            moment = sum_of(E * (block[NEXT_RISE] - scale * block[SHAPE] * block[NEXT_RUN]))
        return Leftover(force / self.load, (sum_of(self.bases.at(F).M) + moment) / (self.load * block.total(w.WIDTH)))

    @property
    def load(self) -> Term:
        """Σ V, without passive reinforcement."""
        return self.block.table.total(self.bases.others[0])


def by_side_forces(block: Block, problem: StageInput, strength: Strength) -> LiveFactor:
    stage, has_moment = problem.stage, "moment" in problem.method.equilibrium
    F, scale = block.note(BlockLine("F", given(stage.factor))), number(1)
    if has_moment:
        scale = block.note(scale_line(problem.method, stage.scale or 0.0))
    own = [
        block.note(BlockLine(f"Your own {each.label}, if any", given(np.nan), editable=True)) for each in block.lines[:]
    ]
    equations = SideEquations(block, problem, live_bases(block, problem, strength, F))
    _put_constants(equations)
    first_F = block.table.sum_of(equations.bases.table.strength(block[WAS_NORMAL])) / block.table.total(
        block[WAS_SHEAR]
    )
    slack = _slack(equations, first_F)
    for place, (typed, found) in enumerate(zip(own, _newton(equations, first_F, slack), strict=False)):
        block.settle(place, where(is_number(typed), typed, found))
    block.solved = block.note(BlockLine("Converged (1 = yes)", flag(_balances(equations, F, scale, slack)), places=0))
    return LiveFactor(block, F, F, block.solved)


def _put_constants(equations: SideEquations) -> None:
    """The columns that depend on neither F nor λ."""
    block, s, put = equations.block, equations.bases.table, equations.block.aside.put
    put(TOE_SHAPE, _shapes(equations)[1])
    x, y, at_toe = block[w.X_BASE], block[w.Y_BASE], block.table.at_toe
    run = put(RUN, x - at_toe(x) if equations.problem.face == "left" else at_toe(x) - x)
    rise = put(RISE, y - at_toe(y))
    if equations.is_of_thrust and equations.problem.method.side_shear != "parallel":
        put(NEXT_RUN, given(np.roll(run.value, -1) - run.value))
        put(NEXT_RISE, given(np.roll(rise.value, -1) - rise.value))
    V, H, _ = equations.bases.others
    put(ALONE, s.strength(V * s.cos - H * s.sin))
    put(DRIVING, V * s.sin + H * s.cos)
    if equations.bases.passive:
        V, H, _ = equations.bases.passive
        put(HELD_ALONE, (V * s.cos - H * s.sin) * s.t)
        put(HELD_DRIVING, V * s.sin + H * s.cos)
    put(WAS_NORMAL, given(numbers(block.slices, "normal")))
    put(WAS_SHEAR, given(numbers(block.slices, "shear")))


def _shapes(equations: SideEquations) -> tuple[Term, Term]:
    """Puts f, and returns it with f on the toe side."""
    block, widths = equations.block, equations.block[w.WIDTH].value
    if equations.problem.method.side_shear == "parallel":
        return block.table.put(SHAPE, given(1)), given(1)
    if equations.has_moment:
        shape = np.sin(np.pi * widths.cumsum() / widths.sum())
    else:
        shape = np.r_[numbers(block.slices[:-1], "side_shear") / numbers(block.slices[:-1], "side_normal"), 0]
    f = block.table.put(SHAPE, given(shape))
    return f, above(f)


def _slack(equations: SideEquations, first_F: Term) -> Term:
    """The moment residual that does not count. There is one only while every slice stands by itself."""
    if equations.problem.stage.scale != 0:
        return number(0)
    alone = equations.block.table.sum_of(size(equations.coefficients(first_F)[2])) / equations.load < BALANCED
    return equations.block.note(BlockLine("Allowed with no side forces", where(alone, SLAB, 0), places=None))


def _newton(equations: SideEquations, F: Term, slack: Term) -> tuple[Term, Term]:
    """F and λ after the last step. The first trial is the reported solution, with F in proportion to the strength."""
    rows, has_moment = equations.block.start_trials(STEPS + 1), equations.has_moment
    heading = SliceColumn("λ", "", "The λ that a trial starts from", 5 if equations.is_of_thrust else 2)
    scale = exact(equations.problem.stage.scale or 0.0) if has_moment else number(1)
    unit = number(1) if equations.is_of_thrust else equations.load
    back: list[Term] = [number(LONGEST), 0 - scale / unit / 2]  # the steps to take if a trial is false
    for trial in range(STEPS + 1):
        F, scale = rows.put(trial, TRIED, F), rows.put(trial, heading, scale) if has_moment else scale
        if trial == STEPS:
            break
        is_true = rows.put(trial, DIVISOR, equations.divisor(*equations.coefficients(F)[:2], scale)) > 0
        wanted = _wanted(equations, rows, trial, (F, scale, unit), slack)
        longest = greatest(size(wanted[0]), size(wanted[1])) if has_moment else size(wanted[0])
        steps = [
            rows.put(trial, column, where(is_true, step / greatest(longest / LONGEST, 1), retreat))
            for column, step, retreat in zip(TAKEN, wanted, back, strict=False)
        ]
        back = [where(is_true, 0 - step, step) / 2 for step in steps]
        F = F / (1 - steps[0])  # the equations are more nearly linear in 1 / F
        if has_moment:
            scale += steps[1] if equations.is_of_thrust else steps[1] * unit
    return F, scale


def _wanted(
    equations: SideEquations, rows: TrialRows, trial: int, point: tuple[Term, Term, Term], slack: Term
) -> list[Term]:
    """Newton's changes from one trial. `point` is F, λ and the unit of λ."""
    F, scale, unit = point
    count = 2 if equations.has_moment else 1
    here = equations.left(F, scale, rows, str(trial + 1))[:count]
    left = [rows.put(trial, column, term) for column, term in zip((FORCE, MOMENT), here, strict=False)]
    nudged = (F * exact(1 + NUDGE), scale, "F"), (F, scale + NUDGE * unit, "λ")
    slopes = [
        rows.put(trial, column, (moved - before) / NUDGE)
        for columns, (F_near, scale_near, name) in zip(SLOPES[:count], nudged, strict=False)
        for column, moved, before in zip(
            columns, equations.left(F_near, scale_near, rows, f"{trial + 1}{name}"), left, strict=False
        )
    ]
    if not equations.has_moment:
        return [rows.put(trial, NEWTON[0], 0 - left[0] / slopes[0])]
    (force, moment), (a, c, b, d) = left, slopes
    done = all_of(size(force) < SETTLED, size(moment) < greatest(slack, SETTLED))
    changes = moment * b - force * d, force * c - moment * a
    return [
        rows.put(trial, each, where(done, 0, top / (a * d - b * c))) for each, top in zip(NEWTON, changes, strict=True)
    ]


def _balances(equations: SideEquations, F: Term, scale: Term, slack: Term) -> Term:
    """Works the slices from the toe at the F and λ that were found, and returns whether they balance."""
    block, s, table = equations.block, equations.bases.table, equations.block.table
    A, B, G = (
        block.aside.put(*each) for each in zip((PER_THRUST, PER_SHEAR, SURPLUS), equations.coefficients(F), strict=True)
    )
    E = table.carried(w.THRUST, equations.thrust(A, B, G, scale))
    X = table.put(w.SIDE_SHEAR, scale * block[SHAPE] * E if equations.is_of_thrust else scale * block[SHAPE])
    dE, dX = E - above(E), X - above(X)
    table.put(w.STRENGTH, s.strength(table.put(w.NORMAL, (s.V + dX) * s.cos - (s.H + dE) * s.sin)))

    force = block.note(BlockLine("Unbalanced force", table.at_head(E), "force", 2))
    share = block.note(BlockLine("That force / Σ V", force / equations.load, places=None))
    tests = [F > 0, size(share) < BALANCED]
    if equations.has_moment:
        table.put(TURNING, s.M + block[RUN] * dX - block[RISE] * dE)
        moment = block.note(BlockLine("Unbalanced moment, Σ ΔM", block.total(TURNING), "moment", 2))
        share = moment / (equations.load * block.total(w.WIDTH))
        share = block.note(BlockLine("That moment / (Σ V Σ b)", share, places=None))
        tests.append(size(share) < greatest(slack, BALANCED))
    return all_of(*tests, block.note(BlockLine("Smallest divisor (must be > 0)", equations.divisor(A, B, scale))) > 0)
