"""What is wrong with a project's materials, cases and studies."""

from collections.abc import Collection, Iterator, Mapping
from typing import assert_never

from slopecheck.model.cases import Case
from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.sections import Section
from slopecheck.model.studies import Study
from slopecheck.workbook.edited.conforming import label, out_of_range
from slopecheck.workbook.edited.section_faults import name_faults
from slopecheck.workbook.schema import CASES
from slopecheck.workbook.sheets.cases_sheet import COMPANIONS, DEFINED_BY
from slopecheck.workbook.sheets.materials_sheet import NEEDS, PAIRS
from slopecheck.workbook.sheets.parameters import OWNERS
from slopecheck.workbook.sheets.studies_sheet import COLUMNS_OF
from slopecheck.workbook.validation.check_rules import rule_findings
from slopecheck.workbook.validation.envelope_rules import missing, range_faults, table_faults
from slopecheck.workbook.validation.influence import fault_at, obstacle, scatter_fault
from slopecheck.workbook.validation.record_rules import record_fault
from slopecheck.workbook.words import advice, listed, quoted

_ATTRIBUTES = {"face": "faces", "section": "sections"}  # where a column of Cases is not named as its attribute is


def unknown(where: str, attribute: str, name: str, known: Collection[str], what: str) -> Iterator[str]:
    if name not in known:
        hint = advice(name, known) if known else "There is none."
        yield f"{where}: {attribute} names {quoted(name)}, which is not {what}. {hint}"


def material_faults(where: str, material: Material, materials: Collection[str]) -> Iterator[str]:
    partners = [(key, (other,)) for pair in PAIRS for key, other in (pair, pair[::-1])]
    for key, others in (*partners, *NEEDS.items()):
        if getattr(material, key) is not None and all(getattr(material, other) is None for other in others):
            yield f"{where}: {key} cannot be used without {listed(others, 'or')}. Give both, or neither."
    if material.has_r_envelope and not material.has_drained_strength:
        yield f"{where}: r_friction_angle cannot be used without friction_angle. Give both, or neither."
    if material.shansep_m is not None and (material.ocr is None) == (material.pop is None):
        yield f"{where}: shansep_m needs either ocr or pop, and not both."
    for key in missing(material):
        yield f"{where}: {key} is None, but the strength_model {material.strength_model} needs it."
    for fault in table_faults(material.envelope):
        yield f"{where}: envelope[{fault.place}]: {fault.message}"
    for fault in range_faults(material.anisotropy):
        yield f"{where}: anisotropy[{fault.place}]: {fault.message}"
    if material.above_water is not None:
        yield from unknown(where, "above_water", material.above_water, materials, "a material of the project")


def case_faults(case: Case, sections: Mapping[str, Section], materials: Collection[str]) -> Iterator[str]:
    where = label(case)
    for method in case.methods:
        yield from unknown(where, "methods", method, METHODS, "a method")
    governing = CASES.by_key["governing_method"].words
    yield from unknown(where, "governing", case.governing, governing, "a method that can govern")
    yield from _companions(where, case)
    for attribute in ("sections", "faces", "searches"):
        yield from name_faults(where, attribute, getattr(case, attribute))
    if not case.sections:
        yield f"{where}: sections is empty, so the case has no check. Name a section."
    if not case.searches and case.surface is None:
        yield f"{where}: searches is empty, and surface is None. Give one of them."
    for name in case.sections:
        yield from unknown(where, "sections", name, sections, "a section of the project")
    overridden = {
        "materials": [material.name for material in case.materials],
        "material_water": [name for name, _ in case.material_water],
    }
    for attribute, names in overridden.items():
        yield from name_faults(where, attribute, names)
        for name in names:
            yield from unknown(where, attribute, name, materials, "a material of the project")
    for material in case.materials:
        yield from material_faults(label(material, where), material, materials)
    if own := [sections[name] for name in case.sections if name in sections]:
        yield from _references(where, case, own)


def check_faults(case: Case, section: Section, checks: tuple[Check, ...]) -> Iterator[str]:
    """The rules that hold between the sheets of a workbook. `checks` are the faces of the case on the section."""
    where = label(case)
    if not checks:
        yield f"{where}: faces is empty, and the ground of section {section.name} is level. Give a face."
        return
    for finding in rule_findings(checks):
        if not finding.warning:
            owner = f"{where}, Material {quoted(finding.material)}" if finding.material else where
            yield f"{owner}: {_attribute(finding.key, case, finding.material)}: {finding.message}"


def study_faults(study: Study, checks: tuple[Check, ...]) -> Iterator[str]:
    where, allowed = label(study), [key for keys in COLUMNS_OF[study.type] for key in keys]
    for attribute in ("parameter", "target", "berm_height", "samples", "record", "record_scale"):
        if attribute not in allowed and getattr(study, attribute) is not None:
            yield f"{where}: {attribute} has no meaning for a {study.type} study. Make it None."
    match study.type:
        case "reliability" | "monte-carlo":
            if reason := scatter_fault(checks[0], study.type):
                yield f"{where}: type is {study.type}. {reason}"
        case "sweep" | "solve":
            yield from _range_faults(study, checks)
        case "newmark":
            if study.record is None:
                yield f"{where}: record is None. A newmark study needs one."
            elif fault := record_fault(study.record.points):
                yield f"{where}: record {fault.message}."
        case _:
            assert_never(study.type)


def _range_faults(study: Study, checks: tuple[Check, ...]) -> Iterator[str]:
    where, parameter = label(study), study.parameter
    if parameter is None:
        yield f"{where}: parameter is None. A {study.type} needs one."
        return
    columns = OWNERS[parameter.owner].by_key
    if parameter.attribute not in columns:
        yield from unknown(where, "parameter.attribute", parameter.attribute, columns, "a value that a study can vary")
        return
    if reason := obstacle(parameter, checks):
        yield f"{where}: parameter cannot be studied in case {study.case}: {reason}."
        return
    for attribute, value in (("start", study.start), ("stop", study.stop)):
        if fault := out_of_range(where, attribute, value, columns[parameter.attribute].range):
            yield fault
        elif fault := fault_at(parameter, value, checks[0]):
            yield f"{where}: {attribute} cannot be {value:g}. {fault}"
    if study.start >= study.stop:
        yield f"{where}: stop must be greater than start."
    if study.berm_height is not None and parameter.attribute != "berm_width":
        yield f"{where}: berm_height belongs only with a study of berm_width. Make it None."


def _attribute(key: str, case: Case, material: str) -> str:
    """The attribute that stands for the column of a finding."""
    if material or hasattr(case, key):
        return key
    return f"limits.{key}" if hasattr(case.limits, key) else _ATTRIBUTES.get(key, "surface")


def _companions(where: str, case: Case) -> Iterator[str]:
    def has(attribute: str) -> bool:
        value = getattr(case, attribute)
        return value is not None if attribute.startswith("water") else bool(value)  # a level of 0 is a level

    if (key := DEFINED_BY.get(case.condition)) and not has(key):
        yield f"{where}: a {case.condition} case needs {key}. Give it, or change condition."
    for given, needed in COMPANIONS:
        if has(given) and not has(needed) and needed != key:
            yield f"{where}: {given} needs {needed}. Give both, or neither."
    for end in ("toe", "head"):
        start, stop = getattr(case.limits, f"{end}_from"), getattr(case.limits, f"{end}_to")
        if None not in (start, stop) and stop < start:
            yield f"{where}: limits.{end}_to is less than limits.{end}_from. Swap them."


def _references(where: str, case: Case, sections: list[Section]) -> Iterator[str]:
    """The faults in the names that a case refers to.

    Each section must have the case's water and surface. It takes such loads and reinforcement as it has.
    """
    for section in sections:
        of = f"of section {section.name}"
        waters, lines = ([w.name for w in section.waters if fields or not w.is_field] for fields in (True, False))
        for attribute, water in (("water", case.water), ("water_after", case.water_after)):
            if isinstance(water, str):
                yield from unknown(where, attribute, water, waters, f"a line or field {of}")
        for material, water in case.material_water:
            if isinstance(water, str) and material in section.material_names:
                yield from unknown(where, "material_water", water, lines, f"a water line {of}")
        if case.surface is not None:
            yield from unknown(where, "surface", case.surface, [s.name for s in section.surfaces], f"a surface {of}")
    loads = dict.fromkeys(load.name for section in sections for load in section.loads)
    members = dict.fromkeys(member.name for section in sections for member in section.members)
    for name in case.loads:
        yield from unknown(where, "loads", name, loads, "a load of its sections")
    for name in case.reinforcement:
        yield from unknown(where, "reinforcement", name, members, "a member of its sections")
