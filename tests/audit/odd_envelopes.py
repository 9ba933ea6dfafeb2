"""The odd checks again, with each soil given some other strength, and each geosynthetic an Interaction."""

from dataclasses import replace
from random import Random

from slopecheck.model.materials import AngleRange, Material
from tests.audit.oddities import OF_SLICES, odd_check

TABLE = ((0.0, 2.0), (20.0, 20.0), (60.0, 44.0), (150.0, 85.0), (400.0, 170.0))


def with_model(draw, material, model):
    u = draw.uniform
    start = u(-40, 40)
    ranges = AngleRange(-90, start, 20, 33), AngleRange(start, start + 20, 3, 20), AngleRange(start + 20, 90, 15, 35)
    values = {
        "mohr-coulomb": {},
        "hoek-brown": {"ucs": u(2e3, 3e4), "gsi": u(8, 45), "mi": u(4, 20), "disturbance": draw.choice([None, 0.7])},
        "power": {"power_a": u(1.2, 3), "power_b": u(0.6, 0.9), "power_c": draw.choice([None, 4.0])},
        "table": {"envelope": TABLE, "envelope_scale": u(0.8, 1.2)},
        "anisotropic": {"anisotropy": ranges},
    }[model]
    if model == "power":
        values["power_d"] = draw.choice([None, 1.5])
    if material.strength_ratio:
        history = draw.choice([{"ocr": u(1, 3)}, {"pop": u(5, 40)}])
        values |= history | {"shansep_m": u(0.7, 1), "ocr_taken": draw.choice([None, "before fill"])}
    if material.strength_gradient and draw.random() < 0.5:
        values["strength_gradient"] = -0.5
    return replace(material, strength_model=model, **values)


def odd_envelopes(seed, methods=OF_SLICES, models=("mohr-coulomb", "hoek-brown", "power", "table", "anisotropic")):
    """A check and its fields."""
    (check, fields), draw = odd_check(seed, methods), Random(seed)
    materials = [with_model(draw, material, draw.choice(models)) for material in check.materials]
    members = tuple(
        replace(member, bond=None, spacing=1.0, interaction=0.3) if member.type == "geosynthetic" else member
        for member in check.section.members
    )
    section = replace(check.section, members=members)
    if draw.random() < 0.3:
        materials[0] = replace(materials[0], above_water="Crust")
        materials.append(Material("Crust", 17.0, cohesion=6.0, friction_angle=29.0, fill=materials[0].fill))
        section = replace(section, above_water=("Crust",))
    return replace(check, section=section, materials=tuple(materials)), fields
