"""The strength of a material that is not Mohr-Coulomb, in words and numbers."""

from collections.abc import Sequence

from slopecheck.model.envelopes import hoek_brown_constants
from slopecheck.model.materials import Material
from slopecheck.model.units import Units
from slopecheck.report.pdf.measured_tables import Table, row, table
from slopecheck.report.pdf.wording import given, points, rounded, symbols

TITLES = {"hoek-brown": "Hoek-Brown", "power": "Power curve", "table": "Table", "anisotropic": "Anisotropic"}


def models_table(materials: Sequence[Material], units: Units) -> Table | None:
    rows = (
        row(m.name, TITLES[m.strength_model], symbols(parameters(m, units)))
        for m in materials
        if m.strength_model in TITLES
    )
    return table(["Material", "Drained strength", "Parameters"], rows)


def in_brief(material: Material, units: Units) -> str:
    """For the page of a check, which leaves a table's points to the basis."""
    values = (
        f"{len(material.envelope)} points{_scaled(material)}"
        if material.strength_model == "table"
        else parameters(material, units)
    )
    return f"{TITLES[material.strength_model]}: {values}"


def parameters(material: Material, units: Units) -> str:
    m, stress = material, units.stress
    if m.strength_model == "hoek-brown":
        mb, s, a = hoek_brown_constants(m)
        text = f"UCS = {given(m.ucs)} {stress}, GSI = {given(m.gsi)}, m_i = {given(m.mi)}, "
        text += f"D = {given(m.disturbance or 0.0)}, so m_b = {mb:.4g}, s = {s:.4g}, a = {a:.4f}"
    elif m.strength_model == "power":
        constants = {"a": m.power_a, "b": m.power_b, "c": m.power_c, "d": m.power_d}
        text = ", ".join(f"{name} = {given(value or 0.0)}" for name, value in constants.items()) + f", in {stress}"
    elif m.strength_model == "table":
        text = f"σ′, τ ({stress}): {points(m.envelope)}"
    else:
        text = "; ".join(
            f"{given(r.start)}° to {given(r.stop)}°, "
            f"c′ = {rounded(r.cohesion)} {stress}, φ′ = {given(r.friction_angle)}°"
            for r in m.anisotropy
        )
    return text + _scaled(m)


def _scaled(material: Material) -> str:
    return "" if material.scale == 1 else f"; all strengths times {rounded(material.scale)}"
