"""Records the blanks of Cases and Materials that bear on a check, and what each was taken to mean."""

from slopecheck.model.checks import Check
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.validation.material_rules import heeding_ru, penetrable, with_both_strengths


def record_assumptions(checks: list[Check], draft: Draft) -> None:
    for check in checks:
        _of_materials(check, draft)
    order = {named.name: place for place, named in enumerate(draft.cases)}
    for check in sorted(checks, key=lambda check: order[check.case.name]):
        _of_case(check, draft)


def _of_case(check: Check, draft: Draft) -> None:
    case = check.case
    row, subject = draft.cases[case.name].row, f"Case {case.name}"
    row.assume("Cases", "face", "the way that the given surface slides" if check.surface else "")
    row.assume("Cases", "surface", "circular and non-circular searches; the lower governs")
    row.assume(subject, "water")
    if with_both_strengths(check):
        row.assume(subject, "strength", case.strength)
    if check.drawdown:
        row.assume(subject, "drawdown", check.drawdown)
    if any(material.ru for material in heeding_ru(check)):
        row.assume(subject, "ru", "by material" if case.ru else "none")
    if case.crack_depth:
        row.assume(subject, "crack_water", "none above the case's water")
    if case.crack_water:
        row.assume(subject, "crack_uplift", "none, except in Culmann's method")
    if case.kh:
        row.assume(subject, "kv")
    if check.section.loads and not check.surface:
        row.assume(
            "Cases", "minimum_depth", "none, but small slips under a load are excluded as local bearing failures"
        )
    for load in check.section.loads if check.partial_factors else ():
        if named := draft.loads.get(load.name, check.section.name):
            named.row.assume(f"Load {load.name}", "action")


def _of_materials(check: Check, draft: Draft) -> None:
    assume, soils = draft.log.assume, penetrable(check)
    if check.water and any(soil.saturated_unit_weight is None for soil in soils):
        assume("Materials", "Saturated unit weight", "the same as Unit weight")
    if "double-sliding" in check.case.methods and any(soil.k0 is None for soil in soils):
        assume("Materials", "K0", "1 - sin φ'")
    if any(field.type == "seepage" for field in check.fields) and any(
        soil.permeability_ratio is None for soil in soils
    ):
        assume("Materials", "Permeability ratio", "1")
    for soil in soils:
        if soil.strength_gradient and soil.gradient_datum is None and check.is_total_stress(soil):
            assume(f"Material {soil.name}", "Gradient datum", "the layer's top")
