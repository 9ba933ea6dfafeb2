"""The Factors sheet, and the standards that Project and Cases may name."""

from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from slopecheck.model.cases import Condition
from slopecheck.model.standards import PartialFactors, Standard
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.log import Log
from slopecheck.workbook.schema import FACTORS, PROJECT
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.standards_file import standards
from slopecheck.workbook.words import advice, fold, listed, quoted

Standards = Mapping[str, Standard]  # by folded name

_ON_SOIL = ("on_friction", "on_cohesion", "on_undrained_strength", "on_variable_loads")


def read_factors(rows: list[Row], log: Log) -> Standards:
    """Our standards as this workbook changes them, and its own."""
    found, names = dict(standards()), Names[Standard]("standard", (FACTORS,), log)
    for row in rows:
        word = PROJECT.by_key["standard"].word(row.text("standard"))
        if not names.define(row, "standard"):
            continue
        if (usual := standards().get(word or "")) and usual.combinations:
            row.error("standard", f"Give a row for each combination: {listed(dict(usual.combinations).values())}.")
        elif word and not (usual and usual.factors):
            row.error("standard", f"{word} has no partial factors to change. Give this set of factors a new name.")
        else:
            found[fold(row.text("standard"))] = _standard(row, usual)
    return found


def standard_of(row: Row, known: Standards) -> Standard | None:
    """The standard that a row of Project or Cases names."""
    name = row.text("standard")
    if name not in ("", "none") and fold(name) not in known:
        del row.values["standard"]
        if FACTORS.name not in row.layout.log.unread:
            names = [*(standard.id for standard in known.values()), "none"]
            with row.going_on():
                row.error("standard", f"Standard cannot be {quoted(name)}. {advice(name, names)}")
    return known.get(fold(name))


def _standard(row: Row, usual: Standard | None) -> Standard:
    name, source = row.text("standard"), row.text("source")
    for key in () if usual else _ON_SOIL:
        row.need(
            key,
            f"{name} is a new set of partial factors, so give every factor on soil and loads. "
            "Type 1 where no factor applies.",
        )
    was = usual.factors if usual and usual.factors else PartialFactors(1.0, 1.0, 1.0)
    friction, cohesion, undrained, variable = (row.figure(key) for key in _ON_SOIL)
    factors = PartialFactors(
        friction or was.drained,
        undrained or was.undrained,
        variable or was.variable,
        cohesion=cohesion or was.drained,
        bond=row.figure("on_bond"),
        tendon=row.figure("on_tendon"),
    )
    required = row.figure("required") or (usual.required[0][1] if usual else 1.0)
    row.assume(f"Standard {name}", "required", f"{required:g}")
    if usual:
        presets = dict(zip(_ON_SOIL, (was.drained, was.drained, was.undrained, was.variable), strict=True))
        for key, preset in (presets | {"required": usual.required[0][1]}).items():
            if (given := row.figure(key)) and given < round(preset, 2):
                message = f"{row.heading(key)} is {given:g}, below the {preset:.3g} of {usual.title}."
                row.warn(key, message, "below-standard")
    is_same = usual and not any((friction, cohesion, undrained, variable, row.has("required")))
    factors = replace(factors, route=was.route if is_same else _route(factors, required))
    title = f"{usual.title}, with {source or 'the factors of this project'}" if usual else source or name
    by_condition = tuple((condition, required) for condition in get_args(Condition))
    return Standard(name, title, usual.read_in if usual else "", by_condition, factors)


def _route(factors: PartialFactors, required: float) -> str:
    return (
        "Strengths are divided by their partial factors, and an unfavourable variable load is multiplied by "
        f"{factors.variable:.4g}. Unit weights are left alone, and the required factor is {required:g}."
    )
