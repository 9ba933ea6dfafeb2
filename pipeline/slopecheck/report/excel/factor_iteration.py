"""A method whose F is one sum over another. Where the sums depend on F, each trial of it is a row."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from slopecheck.report.excel.blocks import Block, BlockLine, LiveFactor, StageInput
from slopecheck.report.excel.stage_bases import Strength, live_bases
from slopecheck.report.slice_table import method_columns as w
from slopecheck.report.slice_table.printed_table import depth_ratio
from slopecheck.report.slice_table.slice_columns import SliceColumn
from slopecheck.report.slice_table.terms import Term, all_of, flag, given, greatest, number, size, tan, where

TRIALS = 12
CONVERGED = 1e-7

POLE = SliceColumn("F_α", "", "The F at which m_α is zero on this slice", 3)
TRIED = SliceColumn("F", "", "The factor that a trial starts from", 5)
GIVES = SliceColumn("Gives", "", "The F that a trial gives: the resisting sum divided by the driving sum", 5)
EXCESS = SliceColumn("Excess", "", "The F of a trial divided by the F that it gives, minus 1")


class Iteration(NamedTuple):
    """One trial of F: the value tried, the F that it gives, and the excess."""

    F: Term
    gives: Term
    excess: Term  # of F over what it gives, as a share


def by_sums(block: Block, problem: StageInput, strength: Strength) -> LiveFactor:
    table, working = block.table, w.working_for(problem.method)
    assert working is not None
    F = block.note(BlockLine("F, from the trials", given(problem.stage.factor / problem.stage.correction)))
    bases = live_bases(block, problem, strength, F)
    s = bases.table
    working(table.put, s, F)
    *_, resisting, driving = table.columns
    ratio = block.total(resisting) / block.total(driving)
    label = f"Σ {resisting.symbol} / Σ {driving.symbol}"
    if w.M_ALPHA not in table.columns and not bases.passive:  # nothing in the table depends on F
        block.lines[0] = BlockLine(f"F = {label}", ratio)
        return LiveFactor(block, F, F, flag(F > 0))

    pole = number(0)
    if w.M_ALPHA in table.columns:
        is_cut_off = problem.method.base_strength == "cut-off"
        slope = tan(greatest(s.alpha, s.phi / 2 - 45)) if is_cut_off else s.sin / s.cos
        pole = table.highest(block.aside.put(POLE, greatest(0 - slope * s.t, 0)))
    last = _iterated(block, lambda trial: working(table.inline, bases.at(trial), trial), pole)
    block.settle(0, last)
    found = block.note(BlockLine(label, ratio))
    error = size(found / replace(F, value=last.value) - 1)
    error = block.note(BlockLine("Difference, as a share of F", error, places=None))
    factor = _corrected(block, s, found) if problem.method.has_janbu_correction else found
    block.solved = block.note(BlockLine("Converged (1 = yes)", flag(all_of(error < CONVERGED, found > 0)), places=0))
    return LiveFactor(block, found, factor, block.solved)


def _iterated(block: Block, balance_at: Callable[[Term], w.Balance], pole: Term) -> Term:
    """The F after the last trial. No root is below `pole`."""
    rows, lowest = block.start_trials(TRIALS + 1), block.note(BlockLine("Highest F at which an mα is 0", pole))
    *_, resisting, driving = block.table.columns

    def total(trial: int, column: SliceColumn, term: Term) -> Term:
        if "MAX(" in term.formula:  # inside SUMPRODUCT it would take the greatest of all the slices
            term = rows.by_slice.put(rows.numbered(column, str(trial + 1)), term)
        heading = replace(column, symbol=f"Σ {column.symbol}", meaning=f"{column.meaning}, summed at a trial's F")
        return rows.put(trial, heading, block.table.sum_of(term))

    guess = 1 + 2 * lowest
    trials: list[Iteration] = []
    for trial in range(TRIALS):
        F = rows.put(trial, TRIED, guess)
        balance = balance_at(F)
        ratio = total(trial, resisting, balance.resisting) / total(trial, driving, balance.driving)
        gives = rows.put(trial, GIVES, ratio)
        trials.append(Iteration(F, gives, excess := rows.put(trial, EXCESS, F / gives - 1)))
        guess = where(size(excess) > 1e-11, greatest(_next(trials), lowest + (F - lowest) / 8), F)
    return rows.put(TRIALS, TRIED, guess)


def _next(trials: Sequence[Iteration]) -> Term:
    """Where the excess vanishes: on the line through the last two trials, or the hyperbola through the last three.

    Putting each result back as the next trial would take hundreds of trials on a steep surface.
    """
    *earlier, last = trials[-3:]
    if not earlier:
        return last.gives
    slopes = [(last.excess - each.excess) / (last.F - each.F) for each in earlier]
    if len(earlier) == 1:
        return last.F - last.excess / slopes[0]
    first, second = (each.excess for each in earlier)
    return last.F - last.excess * (second - first) / (slopes[0] * second - slopes[1] * first)


def _corrected(block: Block, s: w.Bases, F: Term) -> Term:
    ratio = block.note(BlockLine("Depth / chord, d / L", given(depth_ratio(block.slices))))
    b1 = block.note(BlockLine("b1", w.janbu_b1(block.table.highest(s.c), block.table.highest(s.phi)), places=2))
    f0 = block.note(BlockLine("Correction, f0", 1 + b1 * (ratio - 1.4 * ratio * ratio)))
    return block.note(BlockLine("Corrected factor, f0 F", f0 * F))
