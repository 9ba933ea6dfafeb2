"""Puts each case to each of its sections, and reports what the rules find at the cell that can mend it."""

from collections.abc import Iterator

from slopecheck.model.cases import Case
from slopecheck.model.checks import Check, case_checks
from slopecheck.model.project import Project
from slopecheck.model.sections import Section
from slopecheck.workbook import limits
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.rules.findings import Finding
from slopecheck.workbook.rules.sliding import sliding_findings
from slopecheck.workbook.rules.soils import soil_findings, with_both_strengths
from slopecheck.workbook.rules.water import water_findings
from slopecheck.workbook.schema import OVERRIDES
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.words import listed


def sound_checks(project: Project, draft: Draft) -> list[Check]:
    """One check for each case and section that could be built. Its faces share all but the way that they slide."""
    known = {material.name for material in project.materials}
    sections = {section.name: section for section in project.sections if known.issuperset(section.material_names)}
    if OVERRIDES.name in draft.log.unread or not _within_limit(project, sections, draft):
        return []
    found: list[Check] = []
    for name, section in sections.items():
        for case in project.cases:
            if name in case.sections:
                found += _judged(project, section, case, draft)[:1]
    return found


def _within_limit(project: Project, sections: dict[str, Section], draft: Draft) -> bool:
    """Counted before any check is built, so that too many are refused at once."""
    faces = {name: len(section.faces) for name, section in sections.items()}
    count = 0
    for case in project.cases:
        each = len(case.faces) or (1 if case.surface else 0)
        count += sum(each or faces[name] for name in case.sections if name in faces)
        if count > limits.CHECKS:
            message = f"With this case there are more than {limits.CHECKS:,} checks. Split the project."
            draft.cases[case.name].row.error("case", message)
            return False
    return True


def _judged(project: Project, section: Section, case: Case, draft: Draft) -> tuple[Check, ...]:
    row = draft.cases[case.name].row
    checks = case_checks(project, section, case)
    if not checks:
        row.error("face", f"The ground of section {section.name} is level, so this case has no check. Give its Face.")
        return ()
    if case.condition == "seismic" and (both := with_both_strengths(checks[0])):
        row.need("strength", f"A seismic case must choose drained or undrained for {listed(both)}.")
    for finding in _findings(checks):
        _report(finding, draft.origin(case.name, finding.material, finding.key) if finding.material else row)
    return checks


def _findings(checks: tuple[Check, ...]) -> Iterator[Finding]:
    yield from soil_findings(checks[0])
    yield from water_findings(checks[0])
    for check in checks:
        yield from sliding_findings(check, only_face=len(checks) == 1)


def _report(finding: Finding, row: Row) -> None:
    if finding.warning:
        row.warn(finding.key, finding.message, finding.warning)
    else:
        row.error(finding.key, finding.message)
