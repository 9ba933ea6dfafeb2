"""A whole method on a check's sheet: its one table, or every stage of a drawdown with the strengths between them."""

from dataclasses import dataclass

import numpy as np

from slopecheck.audit.bases import pore_water
from slopecheck.audit.site import Site
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.stage_strengths import is_staged
from slopecheck.audit.vectors import vectors
from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.results import MethodResult, Stage
from slopecheck.report.excel.blocks import Block, BlockLine, LiveFactor, StageInput, scale_line
from slopecheck.report.excel.live_formulas import is_live, solved
from slopecheck.report.excel.stage_bases import FRICTION, Strength
from slopecheck.report.excel.strength_cells import PHI, R_C, R_PHI, StrengthCells
from slopecheck.report.slice_table import method_columns as w
from slopecheck.report.slice_table.printed_table import deciding_stage, from_toe, numbers, slice_table
from slopecheck.report.slice_table.slice_columns import SliceColumn
from slopecheck.report.slice_table.terms import Term, all_of, cos, given, greatest, least, sin, size, tan, where

STAGES = {0: "", 1: ", stage 1: before drawdown", 2: ", stage 2: undrained", 3: ", stage 3: drained where weaker"}

STRESS = SliceColumn("σ′", "stress", "Effective normal stress on the base before drawdown")
DRAINED = SliceColumn("τ_d", "stress", "Drained strength at that stress")
ISOTROPIC = SliceColumn("τ_R", "stress", "Undrained strength from the R envelope at that stress")
MINOR = SliceColumn("σ′_3", "stress", "Minor principal stress before drawdown")
CONSOLIDATION = SliceColumn(
    "K_1", "", "Ratio of the principal stresses before drawdown; 0 where σ′_3 is not positive", 3
)
FAILURE = SliceColumn("K_f", "", "Ratio of the principal stresses at failure; 0 where the minor one is not positive", 3)
UNDRAINED = SliceColumn("s_u", "stress", "Undrained strength after drawdown")
LOWERED = SliceColumn("u_a", "stress", "Pore pressure after drawdown, in drained soil")
AFTER = SliceColumn("τ_a", "stress", "Drained strength under the normal force of stage 2")
HELD = SliceColumn("U", "", "1 where the base is undrained in this stage", 0)


@dataclass(frozen=True, eq=False)
class Worked:
    """The blocks of one method, with the factor that their formulas give."""

    blocks: list[Block]
    factor: Term | None = None  # None where the blocks hold values alone
    solved: Term | None = None  # whether every stage that bears on the factor has converged
    complete: Term | None = None  # whether it has all its stages; None where it always has


def worked(site: Site, soils: StrengthCells, method: str, result: MethodResult, top: int, *, governs: bool) -> Worked:
    """The blocks of one method, from the row `top` down."""
    if not is_live(METHODS[method], result, governs=governs) or _stages_need_a_curve(site.check):
        return Worked(_as_values(site, method, result, top))
    assert result.surface is not None
    surface, check = result.surface, site.check
    mass = SoilMass(site, vectors(surface.points)[:: site.way], tuple(s.material for s in result.slices)[:: site.way])

    def solve(stage: Stage, top: int, strength: Strength) -> LiveFactor:
        block = Block(METHODS[method].title + STAGES[stage.number], from_toe(stage.slices, check.face), top)
        return solved(block, StageInput(METHODS[method], check.face, surface, stage), strength)

    def as_typed(block: Block) -> tuple[Term, Term, Term]:
        c = soils.cohesion(block.aside, block.slices, mass)
        phi = soils.on_bases(block.slices, PHI)
        return given(numbers(block.slices, "u")), *soils.with_envelopes(block.aside, block.slices, c, phi)

    stages = result.stages or (deciding_stage(result),)
    first = solve(stages[0], top, as_typed)
    first.block.members = result.members
    if len(stages) == 1:
        # If an edit lifts a first stage that failed above 1, the stages that would follow it are not here.
        return Worked([first.block], first.factor, first.solved > 0, first.factor < 1 if result.stages else None)

    between = _undrained_strength(first, soils)
    su, lowered = between[UNDRAINED], between.table.put(LOWERED, given(_u_after_drawdown(mass, result)))
    second = solve(stages[1], between.end, _after(soils, first.block, su, lowered, given(is_staged(mass))))
    blocks, factor, later = [first.block, between, second.block], second.factor, second.solved
    if len(stages) == 3:
        third = solve(stages[2], second.block.end, _where_weaker(soils, first.block, second.block, su, lowered))
        blocks, factor, later = [*blocks, third.block], least(factor, third.factor), later * third.solved
    all_solved = where(first.solved > 0, where(first.factor < 1, 1, later), 0) > 0
    return Worked(blocks, where(first.factor < 1, first.factor, factor), all_solved)


def _stages_need_a_curve(check: Check) -> bool:
    """Whether a base may go from undrained to a curved envelope, for which the sheet has no formula."""
    has_envelope = (m for m in check.materials if check.model_of(m) != "mohr-coulomb")
    return any(map(check.is_undrained_in_drawdown, has_envelope))


def _as_values(site: Site, method: str, result: MethodResult, top: int) -> list[Block]:
    blocks: list[Block] = []
    for stage in result.stages or (deciding_stage(result),):
        table = slice_table(site.check, method, result, stage)
        title = f"{METHODS[method].title}{STAGES[stage.number]} (values)"
        blocks.append(block := Block(title, table.slices, blocks[-1].end if blocks else top))
        block.members = result.members if len(blocks) == 1 else ()
        block.note(BlockLine("F", given(stage.factor)))
        if stage.scale is not None:
            block.note(scale_line(METHODS[method], stage.scale))
        for filled in table.columns:
            block.table.put(filled.column, given(filled.term.value))
    return blocks


def _u_after_drawdown(mass: SoilMass, result: MethodResult) -> Array:
    """The pore pressure on each base after drawdown.

    An undrained base reports no pore pressure, yet an edit may make it drain: there it comes from the input.
    """
    last = from_toe(result.stages[-1].slices, mass.site.check.face)
    undrained = is_staged(mass) & (numbers(last, "phi") == 0)
    if len(result.stages) < 3 or not undrained.any():
        return numbers(last, "u")
    return np.where(undrained, pore_water(mass, after=True).u, numbers(last, "u"))


def _undrained_strength(first: LiveFactor, soils: StrengthCells) -> Block:
    before, slices = first.block, first.block.slices
    block = Block(f"{before.title.partition(', stage')[0]}: strength after drawdown", slices, before.end)
    put, c, phi, t = block.table.put, before[w.COHESION], before[w.PHI], before[FRICTION]
    F = block.note(BlockLine("F of stage 1", first.F))
    c_r, phi_r = (put(column, soils.on_bases(slices, column)) for column in (R_C, R_PHI))
    s = put(STRESS, before[w.NORMAL] / before[w.LENGTH] - before[w.PORE])
    drained = put(DRAINED, c + s * t)
    if soils.check.drawdown == "corps-1970":
        put(UNDRAINED, least(put(ISOTROPIC, c_r + s * tan(phi_r)), drained))
        return block
    isotropic = put(ISOTROPIC, (c_r * cos(phi_r) + s * sin(phi_r)) * cos(phi) / (1 - sin(phi_r)))
    s3 = put(MINOR, s + drained / F * (sin(phi) - 1) / cos(phi))
    K1 = put(CONSOLIDATION, where(s3 > 0, (s + drained / F * (sin(phi) + 1) / cos(phi)) / s3, 0))
    at_failure = (s + c * cos(phi)) * (1 + sin(phi)) / ((s - c * cos(phi)) * (1 - sin(phi)))
    Kf = put(FAILURE, where(s > c * cos(phi), at_failure, 0))
    between = ((Kf - K1) * isotropic + (K1 - 1) * drained) / (Kf - 1)
    put(UNDRAINED, where(all_of(K1 > 0, Kf > 1), between, least(isotropic, drained)))
    return block


def _after(soils: StrengthCells, before: Block, su: Term, lowered: Term, undrained: Term) -> Strength:
    def strength(block: Block) -> tuple[Term, Term, Term]:
        held = block.aside.put(HELD, undrained) > 0
        c, phi = before[w.COHESION], before[w.PHI]
        if any(map(soils.check.is_curved, soils.materials)):  # its stresses differ from stage to stage
            c, phi = soils.with_envelopes(block.aside, block.slices, c, phi)
        return where(held, 0, lowered), where(held, greatest(su, 0), c), where(held, 0, phi)

    return strength


def _where_weaker(soils: StrengthCells, before: Block, second: Block, su: Term, lowered: Term) -> Strength:
    def strength(block: Block) -> tuple[Term, Term, Term]:
        effective = second[w.NORMAL] / second[w.LENGTH] - lowered
        drained = block.aside.put(AFTER, before[w.COHESION] + effective * before[FRICTION])
        is_weaker = drained < su - 1e-9 * size(su)  # where the two are equal, rounding must not choose
        return _after(soils, before, su, lowered, where(is_weaker, 0, second[HELD]))(block)

    return strength
