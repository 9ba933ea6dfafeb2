"""The working of a method of slices, printed from the columns that the workbook uses too."""

from collections.abc import Iterator
from dataclasses import dataclass

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import MethodResult, Slice
from slopecheck.report.columns import Equation, SliceTable, deciding_stage, from_toe, slice_table, unit_of
from slopecheck.report.content.tables import Grid, Heading, Table, grid, number, row, table
from slopecheck.report.content.words import found
from slopecheck.report.figures.strata import soil_letter

STAGES = (
    "Before drawdown: drained strength, high water",
    "After drawdown: undrained strength from the stresses of stage 1",
    "After drawdown: drained strength on each base where that is lower",
)
PER_STAGE = ("V", "u", "c", "φ", "N")  # the columns that are printed side by side for every stage


@dataclass(frozen=True)
class Sum:
    meaning: str
    written: str  # with an underscore before each subscript
    value: str


@dataclass(frozen=True)
class Working:
    title: str
    stage: int  # 0 unless the drawdown is staged
    slices: tuple[Slice, ...]  # from the toe
    grid: Grid
    legend: list[tuple[str, str]]
    notes: tuple[str, ...]
    sums: list[Sum]
    scale: str  # lambda, if the method has one


@dataclass(frozen=True)
class Stages:
    factors: Table | None
    grid: Grid


def working_of(check: Check, method: str, result: MethodResult, explained: Working | None = None) -> Working:
    """The legend leaves out what that of an earlier table has `explained`."""
    found_table, stage = slice_table(check, method, result), deciding_stage(result)
    legend = [
        (each.column.symbol, each.column.meaning + (f" = {each.definition}" if each.definition else ""))
        for each in found_table.columns
    ]
    headings, columns = _labels(check, found_table.slices)
    for each in found_table.columns:
        headings.append(number(each.column.symbol, unit_of(each.column.dimension, check.units)))
        columns.append([f"{value:z.{each.places}f}" for value in each.values])
    totals = [
        "Σ",
        "",
        *("" if each.total is None else f"{each.total:z.{each.places}f}" for each in found_table.columns),
    ]
    return Working(
        title=METHODS[method].title,
        stage=stage.number,
        slices=found_table.slices,
        grid=grid(headings, columns, totals),
        legend=[entry for entry in legend if explained is None or entry not in explained.legend],
        notes=found_table.notes,
        sums=[_sum(equation, stage.factor) for equation in found_table.equations],
        scale="" if stage.scale is None else found(stage.scale, 5),
    )


def stages_of(check: Check, method: str, result: MethodResult) -> Stages | None:
    if not result.stages:
        return None
    tables = [slice_table(check, method, result, stage) for stage in result.stages]
    headings, columns = _labels(check, from_toe(result.slices, check.face))
    for stage, its in zip(result.stages, tables, strict=True):
        for heading, column in _changing(check, its, stage.number):
            headings.append(heading)
            columns.append(column)
    deciding = deciding_stage(result)
    rows = (
        row(
            *(str(stage.number), STAGES[stage.number - 1], its.equations[0].figures),
            *("" if stage.scale is None else found(stage.scale), printed_factor(stage.factor)),
            kind="governs" if stage is deciding else "",
        )
        for stage, its in zip(result.stages, tables, strict=True)
    )
    factors = table(["Stage", "Strength and water", number("Resisting / driving"), number("λ"), number("F")], rows)
    return Stages(factors, grid(headings, columns))


def _changing(check: Check, its: SliceTable, stage: int) -> Iterator[tuple[Heading, list[str]]]:
    for each in its.columns:
        if each.column.symbol in PER_STAGE:
            heading = number(f"{each.column.symbol}_{stage}", unit_of(each.column.dimension, check.units))
            yield heading, [f"{value:z.{min(each.places, 2)}f}" for value in each.values]


def _labels(check: Check, slices: tuple[Slice, ...]) -> tuple[list[Heading], list[list[str]]]:
    letters = [soil_letter(check.section, each.material) for each in slices]
    return [Heading("Slice"), Heading("Soil")], [[str(n + 1) for n in range(len(slices))], letters]


def _sum(equation: Equation, factor: float) -> Sum:
    written = " = ".join(part for part in (equation.symbol, equation.formula, equation.figures) if part)
    if not equation.symbol:
        return Sum(equation.meaning, written, f"{equation.value:z.3f}")
    # A sum that agrees with the solver must not print a last figure that differs from it.
    value = factor if abs(equation.value - factor) < 1e-6 * factor else equation.value
    return Sum(equation.meaning, written, printed_factor(value) if equation.symbol == "F" else f"{value:.4f}")
