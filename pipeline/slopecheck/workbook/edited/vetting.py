"""From any Project to one that could have been read from a workbook, or else to an InputError."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from slopecheck.model.cases import Case
from slopecheck.model.catalogue import METHODS, needed_by
from slopecheck.model.checks import case_checks, study_checks
from slopecheck.model.outline import SurfaceError
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.model.sections import Section
from slopecheck.workbook import limits
from slopecheck.workbook.edited.case_faults import case_faults, check_faults, material_faults, study_faults, unknown
from slopecheck.workbook.edited.conforming import conformed, label
from slopecheck.workbook.edited.section_faults import attachment_faults, line_faults, name_faults
from slopecheck.workbook.schema import CASES, GEOMETRY
from slopecheck.workbook.sheets.project_sheet import UNITS
from slopecheck.workbook.sheets.snapping import carried_to_edges, thickness, widest_gap
from slopecheck.workbook.standards_file import standards
from slopecheck.workbook.validation.mending import mended
from slopecheck.workbook.validation.painting import doubts_about, painting_faults
from slopecheck.workbook.words import listed


def vetted(project: Project) -> Project:
    """The project, checked as a workbook would be.

    Each stage relies on those before it, and lists every fault that it finds. A loaded project is unchanged.
    """
    faults: list[str] = []
    project = conformed(project, faults)
    _refuse(faults)
    if project.units not in UNITS.values():
        _refuse([f"Project: units must be those of {listed(UNITS, 'or')}, unchanged."])
    # The gaps were those of the lines as they were loaded, which may since have moved.
    project = replace(project, sections=tuple(section.as_drawn() for section in project.sections))
    _refuse(_faults_of_parts(project))
    project = replace(project, sections=tuple(_at_edges(section, project) for section in project.sections))
    _refuse(_faults_of_painting(project))
    project = replace(_with_gaps_closed(project), cases=tuple(map(_completed, project.cases)))
    _refuse(_faults_of_checks(project))
    _refuse(fault for study in project.studies for fault in study_faults(study, study_checks(project, study)))
    return _with_doubts_carried(project)


def _refuse(faults: Iterable[str]) -> None:
    if found := list(dict.fromkeys(faults)):
        more = [f"There are {len(found) - limits.ERRORS} more problems."] if len(found) > limits.ERRORS else []
        raise InputError(Problem("", "", message) for message in (*found[: limits.ERRORS], *more))


def _faults_of_parts(project: Project) -> Iterator[str]:
    for attribute in ("materials", "sections", "cases", "studies"):
        yield from name_faults("Project", attribute, (each.name for each in getattr(project, attribute)))
    if not project.cases:
        yield "Project: cases is empty, so there is nothing to check. Give a case."
    materials = [material.name for material in project.materials]
    sections = {section.name: section for section in project.sections}
    for material in project.materials:
        yield from material_faults(label(material), material, materials)
    for section in project.sections:
        where = label(section)
        for its, name in ((where, section.material), *((label(s, where), s.material) for s in section.strata)):
            yield from unknown(its, "material", name, materials, "a material of the project")
        yield from list(line_faults(section, project.units)) or attachment_faults(section, project.units)
    for case in project.cases:
        yield from case_faults(case, sections, materials)
    cases = {case.name: case for case in project.cases}
    for study in project.studies:
        yield from unknown(label(study), "case", study.case, cases, "a case of the project")
        if study.case in cases:
            yield from unknown(
                label(study), "section", study.section, cases[study.case].sections, "a section of that case"
            )


def _faults_of_painting(project: Project) -> Iterator[str]:
    for section in project.sections:
        for line, message in painting_faults(section):
            if isinstance(line, str):
                yield f"{label(section)}: {line}: {message}"
            else:
                yield f"{label(line, label(section))}: points: {message}"


def _faults_of_checks(project: Project) -> Iterator[str]:
    sections = {section.name: section for section in project.sections}
    for case in project.cases:
        for name in case.sections:
            try:
                yield from check_faults(case, sections[name], case_checks(project, sections[name], case))
            except SurfaceError as reason:
                surface = next(surface for surface in sections[name].surfaces if surface.name == case.surface)
                yield f"{label(surface, label(sections[name]))}: {'circle' if surface.circle else 'points'} {reason}."


def _at_edges(section: Section, project: Project) -> Section:
    gap = widest_gap(thickness(section), project.units)
    return replace(section, strata=tuple(carried_to_edges(each, section.span, gap) for each in section.strata))


def _with_gaps_closed(project: Project) -> Project:
    materials = {material.name: material for material in project.materials}
    said = {warning.message for warning in project.warnings}
    sections, warnings = [], list(project.warnings)
    for drawn in project.sections:
        section, mends = mended(drawn, materials, project.units)
        sections.append(section)
        for mend, doubt in zip(mends, doubts_about(mends, section, project.units), strict=True):
            if doubt and doubt not in said:
                message = f"{label(section)}: strata: {doubt}"
                warnings.append(Problem("", "", message, "thin-layer", mend.needs_review, (section.name,)))
    return replace(project, sections=tuple(sections), warnings=tuple(warnings))


def _with_doubts_carried(project: Project) -> Project:
    """The project with its doubts extended to new cases and sections.

    A case or section that the workbook did not name may be a copy of any that it did, so it takes their doubts.
    """
    named = {(entry.sheet, entry.column, entry.value) for entry in project.entries}
    cases = [case.name for case in project.cases if not _is_typed(case, named)]
    sections = [each.name for each in project.sections if (GEOMETRY.name, "Section", each.name) not in named]

    def widened(names: tuple[str, ...], new: list[str]) -> tuple[str, ...]:
        return names and tuple(dict.fromkeys((*names, *new)))  # with no names, it already bears on all

    warnings = (
        replace(each, cases=widened(each.cases, cases), sections=widened(each.sections, sections))
        if each.sheet
        else each
        for each in project.warnings
    )
    return replace(project, warnings=tuple(warnings))


def _is_typed(case: Case, named: set[tuple[str, str, float | str]]) -> bool:
    """Whether the workbook names the case, or names a row of which it is one combination."""
    labels = [label for standard in standards().values() for label, _ in standard.combinations]
    is_combination = any(case.name == f"{case.combination_of} ({label})" for label in labels)
    return (CASES.name, "Case", case.combination_of if is_combination else case.name) in named


def _completed(case: Case) -> Case:
    """The case as the reader leaves it: with the methods that the governing one needs, and None for no crack."""
    wanted = {*case.methods, *needed_by(case.governing)}
    methods = tuple(method for method in METHODS if method in wanted)
    return replace(case, methods=methods, crack_depth=case.crack_depth or None, crack_water=case.crack_water or None)
