"""A strength envelope, with the stress of each base on it."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from slopecheck.model.checks import Check
from slopecheck.model.envelopes import range_strength, shear_strength
from slopecheck.model.materials import Material
from slopecheck.model.results import Slice
from slopecheck.report.figures import pens
from slopecheck.report.figures.axes import chart, padded
from slopecheck.report.figures.drawing import HALF, Drawing
from slopecheck.report.figures.pens import Pen


def envelope_drawing(check: Check, given: Material, design: Material, slices: Sequence[Slice]) -> Drawing:
    """The design envelope, over the characteristic one where they differ. Each base is at its own strength."""
    bases = [each for each in slices if each.material == design.name]
    stress = np.array([each.normal / each.length - each.u for each in bases])
    strength = np.array([each.c for each in bases]) + stress * np.tan(np.radians([each.phi for each in bases]))
    low, high = padded([0.0, *(stress if bases else [check.typical_stress])], 0.1)
    x = np.unique(
        np.r_[np.linspace(low, high, 120), np.geomspace(1e-4 * high, high, 40), [at for at, _ in design.envelope]]
    )
    x = x[(x >= low) & (x <= high)]
    if design.strength_model == "anisotropic":
        lines = {
            f"{r.start:g}° to {r.stop:g}°".replace("-", "−"): range_strength(design, r, x) for r in design.anisotropy
        }
    else:
        lines = {"Design" if design != given else "Envelope": shear_strength(design, x)}
        lines |= {"Characteristic": shear_strength(given, x)} if design != given else {}
    axes = chart(HALF, 140, (low, high), (0.0, 1.05 * max(float(y.max()) for y in lines.values()) or 1.0))
    axes.grid()
    for pen, (name, y) in zip(cycle((pens.SERIES[0], *pens.SERIES[2:])), lines.items()):
        axes.line(np.column_stack([x, y]), Pen(pen.colour, 0.8, pen.dashes), name)
    table = [(at, design.scale * tau) for at, tau in design.envelope] if design.strength_model == "table" else []
    for points, pen, radius in (
        (table, pens.STICK, 2.0),
        (np.column_stack([stress, strength]), pens.filled(pens.RED), 1.2),
    ):
        if shown := [point for point in points if axes.shows(point)]:
            axes.drawing.dots(axes.at(shown), pen, radius)
    axes.frame(f"Effective normal stress ({check.units.stress})", f"Shear strength ({check.units.stress})")
    return axes.drawing
