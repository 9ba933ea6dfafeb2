"""Puts each case to each of its sections, and reports what the rules find at the cell that can mend it."""

from collections.abc import Iterator
from dataclasses import replace

from slopecheck.model.cases import Case
from slopecheck.model.checks import Check, case_checks
from slopecheck.model.project import Project
from slopecheck.model.sections import Section
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.schema import ON_SHEETS, OVERRIDES
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.validation.material_rules import soil_findings, with_both_strengths
from slopecheck.workbook.validation.rule_finding import RuleFinding
from slopecheck.workbook.validation.surface_rules import sliding_findings
from slopecheck.workbook.validation.water_rules import water_findings
from slopecheck.workbook.words import listed


def sound_checks(project: Project, draft: Draft) -> list[Check]:
    """One check for each case and section that could be built. Its faces share all but the way that they slide.

    A check with a faulty material or a partial case is judged too, so that its other faults are found in this round.
    """
    faulty = {material.name for material in draft.faulty_materials}
    project = replace(project, materials=(*project.materials, *draft.faulty_materials))
    known = {material.name for material in project.materials}
    unsure = known if OVERRIDES.name in draft.log.unread else faulty
    for model, sheet in ON_SHEETS.items():
        if sheet.name in draft.log.unread:  # and that has been reported
            unsure |= {
                m.name
                for m in (*project.materials, *(m for c in project.cases for m in c.materials))
                if m.strength_model == model
            }
    cases: dict[str, list[Case]] = {}
    for case in project.cases:
        for name in case.sections:
            cases.setdefault(name, []).append(case)
    sound: list[Check] = []
    for section in (section for section in project.sections if known.issuperset(section.material_names)):
        for case in cases.get(section.name, ()):
            row, checks = draft.cases[case.name].row, _validated_checks(project, section, case, draft, unsure)
            if all(unsure.isdisjoint(check.section.material_names) for check in checks) and not (
                row.partial or row.layout.doubtful
            ):
                sound += checks[:1]
    return sound


def has_sound_water(check: Check) -> bool:
    """Whether the check's water has no error.

    If it has, its faults have been listed, and its fields would only repeat them.
    """
    return all(finding.warning for finding in water_findings(check))


def _validated_checks(
    project: Project, section: Section, case: Case, draft: Draft, unsure: set[str]
) -> tuple[Check, ...]:
    """The checks of a case on a section, after reporting what the rules find.

    Nothing is said of the materials in `unsure`, whose values may not all have been read.
    """
    row = draft.cases[case.name].row
    checks = case_checks(project, section, case)
    if not checks:
        message = f"The ground of section {section.name} is level, so this case has no check. Give its Face."
        _report(RuleFinding("face", message), row)
        return ()
    if case.condition == "seismic" and (both := with_both_strengths(checks[0])):
        row.need("strength", f"A seismic case must choose drained or undrained for {listed(both)}.")
    for finding in rule_findings(checks):
        if surface := draft.surfaces.get(finding.surface, section.name):
            _report(finding, surface.row)
        elif not finding.material:
            _report(finding, row)
        elif finding.material not in unsure and not row.layout.doubtful:
            _report(finding, draft.origin(case.name, finding.material, finding.key))
    return checks


def rule_findings(checks: tuple[Check, ...]) -> Iterator[RuleFinding]:
    """What the rules find in the faces of one case on one section."""
    yield from soil_findings(checks[0])
    yield from water_findings(checks[0])
    for check in checks:
        yield from sliding_findings(check, only_face=len(checks) == 1)


def _report(finding: RuleFinding, row: Row) -> None:
    if finding.warning:
        row.warn(finding.key, finding.message, finding.warning)
    elif row.has(finding.key) or row.lacks(finding.key):  # else it may be under a heading that was not understood
        row.error(finding.key, finding.message)
