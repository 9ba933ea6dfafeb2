"""The uncertain inputs of a check: those that it uses, and that have a standard deviation."""

from collections.abc import Iterator
from dataclasses import dataclass

from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.studies import Parameter

# The limits of what can physically be. All else is at least zero.
LIMITS = {"friction_angle": (0.0, 89.0), "ru": (0.0, 1.0), "strength_gradient": (-float("inf"), float("inf"))}


@dataclass(frozen=True)
class Uncertain:
    """One input of one material, with its mean and its standard deviation."""

    material: Material
    parameter: Parameter
    mean: float
    sd: float

    @property
    def limits(self) -> tuple[float, float]:
        return LIMITS.get(self.parameter.attribute, (0.0, float("inf")))


def uncertain_inputs(check: Check) -> list[Uncertain]:
    found = []
    for material in check.materials:
        for attribute, column, unit in _used(check, material):
            if sd := getattr(material, f"sd_{attribute}"):
                mean = material.scale if attribute == "envelope_scale" else getattr(material, attribute) or 0.0
                parameter = Parameter("material", material.name, attribute, f"{material.name}: {column}", unit)
                found.append(Uncertain(material, parameter, mean, sd))
    return found


def correlated_pairs(inputs: list[Uncertain]) -> Iterator[tuple[int, int, float]]:
    """The places of a material's cohesion and of its friction angle, with their correlation."""
    places = {(each.material.name, each.parameter.attribute): place for place, each in enumerate(inputs)}
    for (name, attribute), place in places.items():
        if attribute == "cohesion" and (name, "friction_angle") in places and inputs[place].material.correlation:
            yield place, places[name, "friction_angle"], inputs[place].material.correlation or 0.0


def _used(check: Check, material: Material) -> Iterator[tuple[str, str, str]]:
    units, is_total = check.units, check.is_total_stress(material)
    yield "unit_weight", "Unit weight", units.unit_weight
    if material.impenetrable:
        return
    if is_total:
        yield "undrained_strength", "Undrained strength", units.stress
        yield "strength_gradient", "Strength gradient", f"{units.stress}/{units.length}"
        yield "strength_ratio", "Strength ratio", ""
    elif material.strength_model == "mohr-coulomb":
        yield "cohesion", "Cohesion", units.stress
        yield "friction_angle", "Friction angle", "°"
    else:
        yield "envelope_scale", "Envelope scale", ""
    if check.case.ru == "by material" and (material.strength_ratio or not is_total):
        yield "ru", "ru", ""
