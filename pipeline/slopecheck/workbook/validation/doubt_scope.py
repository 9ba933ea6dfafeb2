"""Which checks each doubt about the workbook could bear on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from slopecheck.model.checks import Check
from slopecheck.model.problems import Problem
from slopecheck.workbook.schema import SHEETS, WATER
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.words import fold

_COMMENTARY = {sheet.name for sheet in SHEETS if sheet.is_commentary}


def scoped_doubts(checks: list[Check], draft: Draft) -> Iterator[Problem]:
    """Each doubt, with the sections and cases that it bears on. One that can bear on no check is a plain warning."""
    found: dict[tuple[tuple[str, str], ...], list[Check]] = {}
    for problem, subjects in draft.log.doubts.items():
        line = "water" if problem.sheet == WATER.name else "line"
        keys = {tuple((line if key == "line" else key, name) for key, name in about.items()) for about in subjects}
        found |= {key: _concerned(dict(key), checks, draft) for key in keys - found.keys()}
        concerned = [check for key in keys for check in found[key] if problem.sheet not in _COMMENTARY]
        sections = tuple(sorted({check.section.name for check in concerned}))
        cases = tuple(sorted({check.case.name for check in concerned}))
        yield replace(problem, review=bool(concerned), sections=sections, cases=cases)


def _concerned(about: Mapping[str, str], checks: list[Check], draft: Draft) -> list[Check]:
    """The checks that a doubt bears on.

    A section or a case that is not known narrows nothing: its own checks are missing, so the rest must say so.
    """
    if "study" in about or "record" in about:
        return []
    if section := draft.sections.get(about.get("section", "")):
        checks = [check for check in checks if check.section.name == section.name]
    if case := draft.cases.get(about.get("case", "")):
        checks = [check for check in checks if check.case.name == case.name]
    elif "case" in about:
        return checks
    for key, name in about.items():
        if name:
            checks = [check for check in checks if _uses(check, key, name, draft)]
    return checks


def _uses(check: Check, key: str, name: str, draft: Draft) -> bool:
    """Whether the check uses the thing of this name, or would if its row were read."""
    case, row = check.case, draft.cases[check.case.name].row
    match key:
        case "material":
            return fold(name) in map(fold, check.section.material_names)
        case "load":
            return row.text("loads") == "all" or fold(name) in map(fold, case.loads)
        case "reinforcement":
            return row.text("reinforcement") == "all" or fold(name) in map(fold, case.reinforcement)
        case "surface":
            return fold(name) == fold(case.surface or "")
        case "water" | "field":
            cited = (row.text("water"), row.text("water_after"), *(water.name for water in check.section.waters))
            return fold(name) in map(fold, cited)
    return True
