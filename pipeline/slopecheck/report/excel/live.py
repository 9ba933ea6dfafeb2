"""One stage of a method as live formulas. Geometry, forces and pore pressures are values, and the rest follows."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from slopecheck.model.results import Stage, Surface
from slopecheck.model.sections import Face
from slopecheck.report.columns import depth_ratio, has_passive, middles, numbers
from slopecheck.report.excel import workings as w
from slopecheck.report.excel.blocks import Block, Line, Solved
from slopecheck.report.excel.ledger import Column, above
from slopecheck.report.excel.terms import Term, cos, given, greatest, number, sin, size, tan, where
from slopecheck.report.excel.trials import iterated

BY_TRIALS = ("bishop", "ordinary", "ordinary-modified", "janbu", "janbu-corrected")
BY_RESIDUALS = ("spencer", "morgenstern-price")
CONVERGED = 1e-7
BALANCED = 1e-6

SINE = Column("sin α", "", "Sine of α", 4)
COSINE = Column("cos α", "", "Cosine of α", 4)
FRICTION = Column("tan φ", "", "Tangent of φ", 4)
POLE = Column("F_α", "", "The F at which m_α vanishes on this slice", 3)
SHAPE = Column("f", "", "Shape of the side shear, X = λ f E, on the side towards the head", 4)
PER_THRUST = Column("A", "", "F cos α + tan φ sin α, in A ΔE + B ΔX = G", 4)
PER_SHEAR = Column("B", "", "F sin α − tan φ cos α", 4)
SURPLUS = Column("G", "force", "Strength that the slice would have with no neighbours, less F times what drives it")
TURNING = Column("ΔM", "moment", "The slice's share of the moment about the base of slice 1", summed=True)
ACTING = {"vertical": w.VERTICAL, "horizontal": w.HORIZONTAL, "moment": w.MOMENT}

Strength = Callable[[Block], tuple[Term, Term, Term]]  # puts any columns that it needs, and gives u, c and φ


@dataclass(frozen=True)
class Problem:
    method: str
    face: Face
    surface: Surface
    stage: Stage


def solved(block: Block, problem: Problem, strength: Strength) -> Solved:
    by_residuals = problem.method in BY_RESIDUALS
    reported = given(problem.stage.factor / problem.stage.correction)
    F = block.note(Line("Trial F" if by_residuals else "F, from the trials", reported, editable=by_residuals))
    bases = _bases(block, problem, strength)
    return (_by_residuals if by_residuals else _by_trials)(block, problem, bases, F)


Bases = Callable[[w.Put, Term], w.Bases]  # passive reinforcement makes them depend on F


def _bases(block: Block, problem: Problem, strength: Strength) -> Bases:
    put, slices, surface = block.ledger.put, block.slices, problem.surface
    x, y = put(w.X_BASE, given(middles(slices, "x"))), put(w.Y_BASE, given(middles(slices, "y")))
    b = put(w.WIDTH, given(numbers(slices, "x_right") - numbers(slices, "x_left")))
    l, alpha = put(w.LENGTH, given(numbers(slices, "length"))), put(w.ALPHA, given(numbers(slices, "alpha")))
    put(w.WEIGHT, given(numbers(slices, "weight")))
    acting = _acting(block)
    u, c, phi = (put(column, term) for column, term in zip((w.PORE, w.COHESION, w.PHI), strength(block), strict=True))
    sine, cosine, t = put(SINE, sin(alpha)), put(COSINE, cos(alpha)), put(FRICTION, tan(phi))
    xc, yc = number(0), number(0)
    if problem.method.startswith(("bishop", "ordinary")) and surface.xc is not None and surface.yc is not None:
        xc = block.note(Line("Centre, xc", given(surface.xc), "length", 3))
        yc = block.note(Line("Centre, yc", given(surface.yc), "length", 3))
    across = x - xc if problem.face == "left" else xc - x

    def at(place: w.Put, F: Term) -> w.Bases:
        V, H, M = acting(place, F)
        return w.Bases(b, l, alpha, sine, cosine, V, H, M, u, c, phi, t, number(1), across, yc - y)

    return at


def _acting(block: Block) -> Callable[[w.Put, Term], list[Term]]:
    """V, H and M at a factor."""

    def part(name: str, subscript: str, meaning: str, prefix: str = "") -> Term:
        column = replace(ACTING[name], symbol=f"{ACTING[name].symbol}_{subscript}", meaning=meaning)
        return block.ledger.put(column, given(numbers(block.slices, prefix + name)))

    if not has_passive(block.slices):
        whole = [block.ledger.put(column, given(numbers(block.slices, name))) for name, column in ACTING.items()]
        return lambda put, F: whole
    others = [part(name, "0", f"{column.symbol} without passive reinforcement") for name, column in ACTING.items()]
    passive = [
        part(name, "p", f"{column.symbol} of passive reinforcement, before it is divided by F", "passive_")
        for name, column in ACTING.items()
    ]
    return lambda put, F: [put(*each) for each in zip(ACTING.values(), _mobilised(others, passive, F), strict=True)]


def _mobilised(others: list[Term], passive: list[Term], F: Term) -> list[Term]:
    return [other + held / F for other, held in zip(others, passive, strict=True)]


def _by_trials(block: Block, problem: Problem, bases: Bases, F: Term) -> Solved:
    ledger, working, passive = block.ledger, w.WORKINGS[problem.method], has_passive(block.slices)
    s = bases(ledger.put, F)
    working(ledger.put, s, F)
    *_, resisting, driving = ledger.columns
    ratio = block.total(resisting) / block.total(driving)
    label = f"Σ {resisting.symbol} / Σ {driving.symbol}"
    if w.M_ALPHA not in ledger.columns and not passive:  # nothing in the table depends on F
        block.lines[0] = Line(f"F = {label}", ratio)
        return Solved([block], F, F, where(F > 0, 0, 1))

    def sums(trial: Term) -> tuple[Term, Term]:
        balance = working(ledger.inline, bases(ledger.inline, trial), trial)
        return balance.resisting, balance.driving

    pole = number(0)
    if w.M_ALPHA in ledger.columns:
        pole = ledger.highest(ledger.put(POLE, greatest(0 - s.sin * s.t / s.cos, 0)))
    trials = Block(f"{block.title}: trials of F", block.slices, block.end)
    last = iterated(trials, sums, (resisting, driving), None if passive else block.total(driving), pole)
    block.lines[0] = replace(block.lines[0], term=last)
    found = block.note(Line(label, ratio))
    error = block.note(Line("Difference, as a share of F", size(found / replace(F, value=last.value) - 1), places=None))
    factor = _corrected(block, s, found) if problem.method == "janbu-corrected" else found
    return Solved([block, trials], found, factor, error / CONVERGED)


def _corrected(block: Block, s: w.Bases, F: Term) -> Term:
    ratio = block.note(Line("Depth over chord, d / L", given(depth_ratio(block.slices))))
    b1 = block.note(Line("b1", w.janbu_b1(block.ledger.highest(s.c), block.ledger.highest(s.phi)), places=2))
    f0 = block.note(Line("Correction, f0", 1 + b1 * (ratio - 1.4 * ratio * ratio)))
    return block.note(Line("Corrected factor, f0 F", f0 * F))


def _by_residuals(block: Block, problem: Problem, bases: Bases, F: Term) -> Solved:
    """From no force at the toe, each slice's equilibrium gives the thrust on its other side."""
    ledger, put = block.ledger, block.ledger.put
    scale = block.note(Line("λ", given(problem.stage.scale or 0.0), editable=True))
    s, widths = bases(put, F), ledger[w.WIDTH].value
    f = put(SHAPE, given(1 if problem.method == "spencer" else np.sin(np.pi * widths.cumsum() / widths.sum())))
    A, B = put(PER_THRUST, F * s.cos + s.t * s.sin), put(PER_SHEAR, F * s.sin - s.t * s.cos)
    G = put(SURPLUS, s.strength(s.V * s.cos - s.H * s.sin) - F * s.T)
    E = ledger.carried(w.THRUST, lambda before: (G + before * (A + scale * above(f) * B)) / (A + scale * f * B))
    X = put(w.SIDE_SHEAR, scale * f * E)
    dE, dX = E - above(E), X - above(X)
    put(w.STRENGTH, s.strength(put(w.NORMAL, (s.V + dX) * s.cos - (s.H + dE) * s.sin)))
    x, y = ledger[w.X_BASE], ledger[w.Y_BASE]
    run = x - ledger.at_toe(x) if problem.face == "left" else ledger.at_toe(x) - x
    put(TURNING, s.M + run * dX - (y - ledger.at_toe(y)) * dE)

    force = block.note(Line("Force left at the head", ledger.at_head(E), "force", 3))
    moment = block.note(Line("Moment left, Σ ΔM", block.total(TURNING), "moment", 3))
    V, span = block.total(w.VERTICAL), block.total(w.WIDTH)
    of_force = block.note(Line("Force residual, over Σ V", force / V, places=None))
    of_moment = block.note(Line("Moment residual, over Σ V Σ b", moment / (V * span), places=None))
    # With no side forces, on a plane in cohesionless soil, a little moment is left however well F is found.
    allowed = 1e-3 if problem.stage.scale == 0 else BALANCED
    return Solved([block], F, F, greatest(size(of_force) / BALANCED, size(of_moment) / allowed))
