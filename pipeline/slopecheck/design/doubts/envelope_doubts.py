"""The doubts about an envelope: what a table does beyond its ends, and whether circles can find a weak bed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.model.lines import elevation
from slopecheck.model.materials import Material


def envelope_doubts(slope: Slope, _: Critical, __: Fields) -> Iterator[Doubt]:
    check, case = slope.check, slope.check.case
    tables = [(index, m) for index, m in enumerate(check.materials) if check.model_of(m) == "table"]
    if short := [
        m for index, m in tables if m.envelope[0][0] > 0 or m.envelope[-1][0] < _greatest_stress(slope, index)
    ]:
        name, low, high = short[0].name, short[0].envelope[0][0], short[0].envelope[-1][0]
        yield Doubt(
            "table-range",
            f"The strength table of {name} runs from {low:g} to {high:g} {check.units.stress}. Outside this range it "
            "is extended in a straight line.",
            "If the strength stays constant after the last point" + ", and is zero at zero stress" * (low > 0),
            "On the Envelopes sheet, give points from zero stress to the highest stress in the section.",
            replace(check, materials=tuple(_at_worst(m) if m in short else m for m in check.materials)),
        )
    if slope.strength.bedding and check.surface is None and "noncircular" not in case.searches:
        yield Doubt(
            "bedding-circles",
            "Only circles are searched, and a circle cannot follow the weak direction of an anisotropic material.",
            "If other shapes are searched too",
            "On the Cases sheet, leave Surface blank.",
            replace(check, case=replace(case, searches=("circular", "noncircular"), governing="spencer")),
        )


def _greatest_stress(slope: Slope, material: int) -> float:
    """About the most on any base in this material: half as much again as its deepest cover, and the loads."""
    lines = [layer.line for layer in slope.layers if layer.material == material]
    x = [np.union1d(line[:, 0], slope.ground[:, 0].clip(*line[[0, -1], 0])) for line in lines]
    depths = [(elevation(slope.ground, at) - elevation(line, at)).max() for at, line in zip(x, lines, strict=True)]
    weight = max(m.wet_unit_weight for m in slope.check.materials) * max(depths, default=0.0)
    return float(1.5 * weight + sum(max(load.q1, load.q2) for load in slope.loads))


def _at_worst(material: Material) -> Material:
    (first, weakest), (second, next_weakest), (last, strongest) = *material.envelope[:2], material.envelope[-1]
    has_cohesion = first > 0 and weakest * second > next_weakest * first
    return replace(material, envelope=(*[(0.0, 0.0)] * has_cohesion, *material.envelope, (last + 1, strongest)))
