"""The results as the commands print them."""

from collections.abc import Iterable, Sequence
from typing import assert_never

from rich import box
from rich.console import Console
from rich.table import Column, Table

from slopecheck.model.printing import printed_bounds, printed_factor, printed_result, sampled_chance
from slopecheck.model.results import CheckResult, Finding, Results, StudyResult
from slopecheck.model.studies import Study
from slopecheck.model.units import SI, US


def print_results(results: Results, studies: Sequence[Study]) -> None:
    """Each check's methods and warnings, the studies, and last the summary, where the eye falls."""
    console = _console()
    for check in results.checks:
        console.print(f"{check.section}, {check.case}, {check.face} face", style="bold")
        rows = [
            (name, printed_result(name, each.factor), each.status, each.reason or "")
            for name, each in check.methods.items()
        ]
        console.print(_table(("Method", "Factor", "Status", "Reason"), rows))
        _warn(console, check.warnings)
    for study, result in zip(studies, results.studies, strict=True):
        console.print(_answer(study, result, results.units))
        _warn(console, result.warnings)
    _warn(console, results.warnings)
    console.print(_checks(results))
    console.print(f"Verdict: {results.verdict}", style="bold")


def print_summary(project: str, results: Results, studies: Sequence[Study]) -> None:
    """A row for each check, and each study's answer."""
    console = _console()
    console.print(project, style="bold")
    console.print(_checks(results))
    for study, result in zip(studies, results.studies, strict=True):
        console.print(_answer(study, result, results.units))
        for warning in (each for each in result.warnings if each.review):
            console.print(f"Review: {warning.message}")
    console.print()


def _console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)  # names are the user's, and stay as typed
    if not console.is_terminal:
        console.width = 160
    return console


def _checks(results: Results) -> Table:
    headings = ("Section", "Case", "Face", "Governing", "Factor", "Required", "Verdict", "Bounds", "Role")
    count = len(headings) - all(check.role == "design" for check in results.checks)
    return _table(headings[:count], (_summary(check)[:count] for check in results.checks))


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    columns = (
        Column(text, justify="right" if text in ("Factor", "Required") else "left", overflow="fold")
        for text in headings
    )
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*row)
    return table


def _summary(check: CheckResult) -> tuple[str, ...]:
    factor, required = printed_factor(check.factor), f"{check.required:g}"
    bounds = printed_bounds(check) + ", proved" * check.is_proved
    return check.section, check.case, check.face, check.governing, factor, required, check.verdict, bounds, check.role


def _answer(study: Study, result: StudyResult, units: str) -> str:
    length = (SI if units == SI.name else US).length
    lead, factor = f"Study {result.study} ({result.section}, {result.case}):", printed_factor(result.factor)
    if result.value is None:
        return f"{lead} {result.reason}"
    at = f"{study.parameter.label} = {result.value:.4g} {study.parameter.unit}".rstrip() if study.parameter else ""
    match result.type:
        case "sweep":
            return f"{lead} the lowest factor is {factor}, at {at}."
        case "solve":
            return f"{lead} the target of {result.target:g} is met at {at}."
        case "reliability":
            return f"{lead} the index is {result.value:.4g}, and the probability of failure {result.probability:.2g}."
        case "monte-carlo":
            assert result.sampling is not None
            return f"{lead} {sampled_chance(result.sampling)} The index is {result.value:.4g}."
        case "newmark":
            return f"{lead} the yield coefficient is {result.ky:.3g}, and the block slides {result.value:.3g} {length}."
        case _:
            assert_never(result.type)


def _warn(console: Console, warnings: Sequence[Finding]) -> None:
    for warning in warnings:
        code = f" [{warning.code}]" * warning.is_answerable
        console.print(f"{'Review' if warning.review else 'Warning'}: {warning.message}{code}")
        if warning.response:
            console.print(f"Response: {warning.response}")
    console.print()
