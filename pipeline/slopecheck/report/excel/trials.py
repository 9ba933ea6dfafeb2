"""Finds F in successive columns, as a hand calculation does, with no circular reference."""

from collections.abc import Callable
from dataclasses import replace

from slopecheck.report.excel.blocks import Block, Line
from slopecheck.report.excel.ledger import Column
from slopecheck.report.excel.terms import Term, greatest, size, where

TRIALS = 10

Sums = Callable[[Term], tuple[Term, Term]]  # what each slice resists and drives at a trial F


def iterated(block: Block, sums: Sums, headings: tuple[Column, Column], driving: Term | None, pole: Term) -> Term:
    """The F after the last trial. `driving` is the total, where it does not depend on F. No root is below `pole`.

    Putting each result back as the next trial can take hundreds of columns on a steep surface. The excess of a trial
    over its result is nearly linear in F, so each trial is read off the line through the last two.
    """
    lowest = block.note(Line("F at which an mα vanishes", pole))
    trial, before = 1 + 2 * lowest, None
    for number in range(1, TRIALS + 1):
        top, bottom = (replace(each, symbol=f"{each.symbol} {number}") for each in headings)
        place = block.ledger.end
        F = block.foot(place, "Trial F", trial)
        resists, drives = sums(F)
        block.ledger.put(top, resists)
        if driving is None:
            block.ledger.put(bottom, drives)
        found = block.foot(place, "Gives F", block.total(top) / (driving or block.total(bottom)))
        excess = block.foot(place, "Excess", F / found - 1)
        onward = found
        if before:
            change = excess - before[1]
            onward = where(size(change) > 1e-13, F - excess * (F - before[0]) / change, F)
        trial, before = greatest(onward, lowest + (F - lowest) / 8), (F, excess)
    return block.note(Line("F after the last trial", trial))
