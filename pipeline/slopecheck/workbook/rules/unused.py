"""Warns of what was typed but counts in no check: most often, a case that forgot to name it."""

from collections.abc import Callable
from typing import TypeVar

from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.workbook.rules.soils import effective_stress, penetrable, uses_b_bar, uses_ru
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.names import Names

T = TypeVar("T")

_PORE_PRESSURE: dict[str, tuple[Callable[[Check, Material], bool], str]] = {
    "ru": (uses_ru, "It counts in drained strength, in a case whose ru is by material."),
    "b_bar": (uses_b_bar, "It counts in drained strength, at end of construction with no ru, or in b-bar drawdown."),
}


def warn_of_unused(checks: list[Check], draft: Draft) -> None:
    loads = {(check.section.name, load.name) for check in checks for load in check.section.loads}
    members = {(check.section.name, member.name) for check in checks for member in check.section.members}
    _unnamed(draft.loads, loads, "load", "Loads")
    _unnamed(draft.members, members, "reinforcement", "Reinforcement")
    checked, wet = (
        {check.section.name for check in checks},
        {check.section.name for check in checks if check.section.waters},
    )
    for section in draft.sections:
        if section.name not in checked:
            section.row.warn("section", f"No case checks section {section.name}.", "unused")
        elif section.name not in wet and (waters := draft.waters.within(section.name)):
            message = f"No case uses {waters[0].name}, or any line or field of section {section.name}."
            waters[0].row.warn(
                "line" if waters[0].row.has("line") else "field", f"{message} Name it under Water.", "unused"
            )
    for key in _PORE_PRESSURE:
        _unused_parameter(key, checks, draft)
    _cases_without_effect(checks, draft)


def _unnamed(names: Names[T], used: set[tuple[str, str]], key: str, heading: str) -> None:
    for named in names:
        if (named.row.text("section"), named.name) not in used:
            named.row.warn(
                key, f"No case uses the {names.noun} {named.name}. Name it under {heading} on Cases.", "unused"
            )


def _unused_parameter(key: str, checks: list[Check], draft: Draft) -> None:
    uses, when = _PORE_PRESSURE[key]
    given = [row for row in (*(named.row for named in draft.materials), *draft.overrides.values()) if row.figure(key)]
    if not given:
        return
    used = {
        draft.origin(check.case.name, material.name, key)
        for check in checks
        for material in check.materials
        if uses(check, material)
    }
    present = {material.name for check in checks for material in check.materials}
    for row in given:
        if row not in used and row.text("material") in present:
            row.warn(key, f"No case uses the {row.heading(key)} of {row.text('material')}. {when}", "unused")


def _cases_without_effect(checks: list[Check], draft: Draft) -> None:
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.case.name, []).append(check)
    for name, own in by_case.items():
        row, case = draft.cases[name].row, own[0].case
        if (
            row.has("ru")
            and case.ru
            and not any(check.ru_of(soil) for check in own for soil in effective_stress(check))
        ):
            row.warn("ru", "ru has no effect: it reaches no material that uses its drained strength.", "no-effect")
        undrained = any(soil.has_undrained_strength for check in own for soil in penetrable(check))
        if row.text("strength") == "undrained" and not undrained:
            row.warn("strength", "No material has an Undrained strength, so drained strengths are used.", "no-effect")
        for key, named in (
            ("loads", any(c.case.loads for c in own)),
            ("reinforcement", any(c.case.reinforcement for c in own)),
        ):
            if row.text(key) == "all" and not named:
                row.warn(key, f"{row.heading(key)} is all, but this case's sections have none.", "no-effect")
