"""Whether a study's parameter can affect its case. A study of one that cannot would draw a flat, reassuring line."""

from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.scatter import uncertain_inputs
from slopecheck.model.studies import Parameter, StudyType
from slopecheck.model.variation import varied
from slopecheck.workbook.validation.envelope_rules import COLUMNS
from slopecheck.workbook.validation.material_rules import heeding_ru, uses_b_bar, uses_ru
from slopecheck.workbook.validation.water_rules import water_findings


def obstacle(parameter: Parameter, checks: tuple[Check, ...]) -> str:
    """Why the parameter cannot be studied in these checks; empty if it can."""
    check = checks[0]
    match parameter.owner:
        case "case":
            return _of_case(parameter.attribute, check)
        case "material":
            material = next((material for material in check.materials if material.name == parameter.name), None)
            return (
                material_obstacle(parameter.attribute, material, check)
                if material
                else "the section does not contain that material"
            )
        case "load":
            return _of_load(parameter, check)
        case "reinforcement":
            return _of_members(parameter, check)
        case "face":
            return _of_face(checks)


def fault_at(parameter: Parameter, value: float, check: Check) -> str:
    """What would be refused if the value were typed into the workbook; empty if nothing."""
    if parameter.owner == "case":
        findings = water_findings(varied(check, parameter, value))
        return next((finding.message for finding in findings if not finding.warning), "")
    if parameter.owner == "load" and parameter.attribute in ("x1", "x2"):
        load = next(load for load in check.section.loads if load.name == parameter.name)
        left, right = check.section.span
        if not left <= value <= right:
            return f"The load would be outside the section, which runs from {left:g} to {right:g}."
        if load.type == "surcharge" and (value >= load.x2 if parameter.attribute == "x1" else value <= load.x1):
            return f"The surcharge runs from x1 = {load.x1:g} to x2 = {load.x2:g}, and its ends would meet or cross."
    return ""


def scatter_fault(check: Check, study: StudyType) -> str:
    """Why the check's uncertain inputs cannot be studied; empty if they can."""
    inputs = uncertain_inputs(check)
    if not any(not each.material.impenetrable for each in inputs):
        return "No value that this case uses has a standard deviation. Fill in an SD column of Materials."
    for each in inputs if study == "monte-carlo" else ():
        if each.material.distribution == "lognormal" and each.mean <= 0:
            remedy = "Change it, its SD or the Distribution."
            return f"{each.parameter.label} is {each.mean:g}, and a lognormal value must be above 0. {remedy}"
    return ""


def _of_case(attribute: str, check: Check) -> str:
    case = check.case
    if attribute == "ru" and not heeding_ru(check):
        return "no material uses its drained strength"
    if attribute == "crack_water" and not case.crack_depth:
        return "the case has no crack. Give it a Crack depth"
    if attribute == "water_after" and case.water_after is None:
        return "the case has no drawdown. Give it a Water after"
    if attribute in ("water", "water_after") and isinstance(getattr(case, attribute), str):
        return "the case names a water line or a field, but a study can vary only a level. Use a case with a level"
    return ""


def material_obstacle(attribute: str, material: Material, check: Check) -> str:
    if attribute == "unit_weight":
        return ""
    if attribute == "saturated_unit_weight":
        return "" if check.water or check.water_of(material) else "the case is dry"
    if material.impenetrable:
        return "the material is Impenetrable"
    total = check.is_total_stress(material)
    staged = check.is_undrained_in_drawdown(material)
    drained = not total, "the material uses its undrained strength"
    undrained = total, "the material uses its drained strength"
    model = material.strength_model
    of_model = {key: (own == model, f"its Strength model is {model}") for own, keys in COLUMNS.items() for key in keys}
    of_model["envelope_scale"] = model != "mohr-coulomb", "its Strength model is mohr-coulomb"
    has_history = total and material.shansep_m is not None, "no SHANSEP m is in use"
    counts, otherwise = {
        **(dict.fromkeys(of_model, drained) if total else of_model),
        **dict.fromkeys(("shansep_m", "ocr", "pop"), has_history),
        "gradient_datum": (total and bool(material.strength_gradient), "no Strength gradient is in use"),
        "r_cohesion": (staged, "no staged drawdown uses its R envelope"),
        "r_friction_angle": (staged, "no staged drawdown uses its R envelope"),
        "ru": (
            uses_ru(check, material),
            "a material's ru is used only with drained strength, in a case whose ru is by material",
        ),
        "b_bar": (
            uses_b_bar(check, material),
            "B-bar is used only with drained strength, in a b-bar drawdown or at end of construction under Fill or a "
            "load",
        ),
        "k0": (check.case.governing == "double-sliding", "only double-sliding uses K0. Make it the Governing method"),
    }.get(attribute, undrained)
    return "" if counts else otherwise


def _of_load(parameter: Parameter, check: Check) -> str:
    load = next((load for load in check.section.loads if load.name == parameter.name), None)
    if load is None:
        return "the case does not use that load"
    return "a line load has only q1 and x1" if load.type == "line" and parameter.attribute in ("x2", "q2") else ""


def _of_members(parameter: Parameter, check: Check) -> str:
    if not (members := [member for member in check.section.members if member.name == parameter.name]):
        return "the case does not use that reinforcement"
    follows_cover = [member.interaction is not None for member in members]
    if parameter.attribute == "interaction" and not all(follows_cover):
        return "that reinforcement has no Interaction"
    return (
        "that reinforcement has an Interaction"
        if parameter.attribute in ("bond", "spacing") and any(follows_cover)
        else ""
    )


def _of_face(checks: tuple[Check, ...]) -> str:
    check = checks[0]
    if len(checks) > 1:
        return "the case checks two faces. Give it one Face"
    if check.surface:
        return "a given surface would not move with the face. Use a case that searches"
    if check.fields:
        return "a pore-pressure field would not change with the face. Use a case with a line or a level"
    return "" if check.face in check.section.faces else f"the ground does not fall to the {check.face}"
