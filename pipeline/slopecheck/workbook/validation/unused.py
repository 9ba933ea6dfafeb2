"""Warns of what was typed but counts in no check: most often, a case that forgot to name it."""

from collections.abc import Callable
from typing import TypeVar

from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.schema import ON_SHEETS
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.validation.envelope_rules import COLUMNS
from slopecheck.workbook.validation.influence import material_obstacle
from slopecheck.workbook.validation.material_rules import effective_stress, heeding_ru, penetrable, uses_b_bar, uses_ru
from slopecheck.workbook.words import listed

T = TypeVar("T")

_PORE_PRESSURE: dict[str, tuple[Callable[[Check, Material], bool], str]] = {
    "ru": (uses_ru, "It is used only with drained strength or a Strength ratio, in a case whose ru is by material."),
    "b_bar": (
        uses_b_bar,
        "It is used only with drained strength: in a b-bar drawdown, or at end of construction under a load or a "
        "material marked Fill.",
    ),
}
_TWO_STRENGTHS = ("undrained_strength", "strength_ratio")
_OVERRIDDEN = (
    *("saturated_unit_weight", "cohesion", "friction_angle", "undrained_strength", "undrained_friction_angle"),
    *("strength_gradient", "gradient_datum", "strength_ratio", "r_cohesion", "r_friction_angle"),
    *("shansep_m", "ocr", "pop", "envelope_scale", *COLUMNS["hoek-brown"], *COLUMNS["power"]),
)


def warn_of_unused(checks: list[Check], draft: Draft) -> None:
    loads = {(check.section.name, name) for check in checks for name in check.case.loads}
    members = {(check.section.name, name) for check in checks for name in check.case.reinforcement}
    _unnamed(draft.loads, loads, "Loads")
    _unnamed(draft.members, members, "Reinforcement")
    _unchecked_or_dry(checks, draft)
    _unused_factors(draft)
    _unused_envelopes(checks, draft)
    for key in _PORE_PRESSURE:
        _unused_parameter(key, checks, draft)
    by_case: dict[str, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.case.name, []).append(check)
    for name, own in by_case.items():
        _choices_without_effect(draft.cases[name].row, own)
    for (name, material), row in draft.overrides.items():
        _overrides_without_effect(row, material, by_case[name])


def _unnamed(names: Names[T], used: set[tuple[str, str]], heading: str) -> None:
    for named in names:
        if (named.row.text("section"), named.name) not in used:
            message = f"No case uses the {names.noun} {named.name}. Name it under {heading} on Cases."
            named.row.warn(named.key, message, "unused")


def _unused_factors(draft: Draft) -> None:
    """Warns of a row of Factors that no case uses, and of reinforcement that takes no factor where the soil does."""
    used = set()
    for case in draft.cases.values():
        if not case.standard:
            continue
        parts = [draft.settings.standards[name] for _, name in case.standard.combinations] or [case.standard]
        used |= {part.id for part in parts}
        if case.reinforcement and any(p.factors and None in (p.factors.bond, p.factors.tendon) for p in parts):
            message = (
                "Partial factors are applied to the soil, but not to the bond or the tendon of this reinforcement."
            )
            remedy = "Give On bond and On tendon on Factors. Type 1 if the values are already design values."
            draft.cases[case.name].row.warn("reinforcement", f"{message} {remedy}", "unfactored-reinforcement")
    for row in draft.factor_rows:
        if row.text("standard") not in used:
            row.warn("standard", f"No case uses {row.text('standard')}. Name it under Standard.", "unused")


def _unused_envelopes(checks: list[Check], draft: Draft) -> None:
    """Doubts the rows of a material that no case takes from them, unless its Strength model says that this is meant."""
    used = {
        (ON_SHEETS[m.strength_model].name, m.name) for c in checks for m in c.materials if m.strength_model in ON_SHEETS
    }
    for (sheet, name), row in draft.envelope_rows.items():
        if (sheet, name) not in used:
            model = next(model for model, home in ON_SHEETS.items() if home.name == sheet)
            message = f"No case uses these rows of {name}. They are used only if its Strength model is {model}."
            (row.warn if draft.materials[name].row.has("strength_model") else row.doubt)("material", message, "unused")


def _unchecked_or_dry(checks: list[Check], draft: Draft) -> None:
    checked = {check.section.name for check in checks}
    wet = {check.section.name for check in checks if check.section.waters}
    for section in draft.sections:
        if section.name not in checked:
            section.row.warn(section.key, f"No case checks section {section.name}.", "unused")
        elif section.name not in wet and (waters := draft.waters.within(section.name)):
            message = f"No case uses {waters[0].name}, or any line or field of section {section.name}."
            waters[0].row.warn(waters[0].key, f"{message} Name it under Water on Cases.", "unused")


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


def _choices_without_effect(row: Row, checks: list[Check]) -> None:
    """Warns of the choices in one row of Cases that have no effect."""
    reached = any(check.ru_of(soil) for check in checks for soil in heeding_ru(check))
    if row.has("ru") and checks[0].case.ru and not reached:
        row.warn(
            "ru",
            "ru has no effect. "
            "It applies only to a material that has an ru, and that uses drained strength or a Strength ratio.",
            "no-effect",
        )
    undrained = any(soil.has_undrained_strength for check in checks for soil in penetrable(check))
    if row.text("strength") == "undrained" and not undrained:
        row.warn("strength", "No material has an Undrained strength, so drained strengths are used.", "no-effect")
    total = dict.fromkeys(name for check in checks for name in check.total_stress_soils)
    if checks[0].case.condition == "long term" and total:
        message = f"This is a long-term case, but it uses the undrained strength of {listed(total)}."
        remedy = "The drained strength may be lower. Give Cohesion and Friction angle, with Strength drained."
        row.warn("condition", f"{message} {remedy}", "undrained-long-term")
    for key in ("loads", "reinforcement"):
        if row.text(key) == "all" and not any(getattr(check.case, key) for check in checks):
            row.warn(key, f"{row.heading(key)} is all, but the sections of this case have none.", "no-effect")


def _overrides_without_effect(row: Row, name: str, checks: list[Check]) -> None:
    for key in filter(row.has, _OVERRIDDEN):
        reasons = [material_obstacle(key, m, check) for check in checks for m in check.materials if m.name == name]
        if reasons and all(reasons):
            row.warn(key, f"{row.heading(key)} has no effect in this case: {reasons[0]}.", "no-effect")
    held = [(check, material) for check in checks for material in check.materials if material.name == name]
    for typed, kept in (_TWO_STRENGTHS, _TWO_STRENGTHS[::-1]):
        if row.has(typed) and not row.has(kept) and any(c.is_total_stress(m) and getattr(m, kept) for c, m in held):
            message = (
                f"{name} keeps its {row.heading(kept)} from Materials, and the greater of the two strengths is used."
            )
            row.doubt(typed, f"{message} Give {row.heading(kept)} here too. Type 0 to remove it.", "strength-kept")
    wet = any(check.water and material.saturated_unit_weight is not None for check, material in held)
    if wet and row.has("unit_weight") and not row.has("saturated_unit_weight"):
        message = f"Below the water line {name} keeps its Saturated unit weight. Override that too, if it differs."
        row.warn("unit_weight", message, "no-effect")
    heeds_water = any(material in effective_stress(check) or material.strength_ratio for check, material in held)
    if held and row.has("water") and not heeds_water:
        row.warn(
            "water",
            f"Water has no effect in this case: pore pressure does not change the strength of {name}.",
            "no-effect",
        )
