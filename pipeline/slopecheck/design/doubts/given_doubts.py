"""The doubt about a given surface that runs along the top of a weaker layer."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Polylines
from slopecheck.mechanics.water import Fields
from slopecheck.model.lines import Array, elevation
from slopecheck.model.sections import ROUNDING, GivenSurface
from slopecheck.search.guides import along, guides_of


def given_doubts(slope: Slope, result: Critical, _: Fields) -> Iterator[Doubt]:
    """The doubt that a given surface was meant to lie in the layer beneath it.

    A surface on a boundary is in the material above. One on a liner's top may be meant to be in the liner.
    """
    check = slope.check
    if check.surface is None or not isinstance(result.given, Polylines):
        return
    line = lowered = result.given.line()
    for guide in guides_of(slope)[1:]:
        lowered = _lowered(slope, lowered, guide)
    if lowered is not line:
        surface = GivenSurface(check.surface.name, points=slope.axes.user_line(lowered))
        yield Doubt(
            "along-boundary",
            f"{surface.name} runs along the top of a weaker layer, and is assumed to be in the soil above.",
            "If the surface is in the weaker layer",
            "On the Surfaces sheet, move its points clearly into the layer that you mean.",
            replace(check, section=replace(check.section, surfaces=(surface,))),
        )


def _lowered(slope: Slope, line: Array, guide: Array) -> Array:
    """The line, laid on the guide wherever it is a rounding error above it and in another material."""
    ends = line[[0, -1], 0] + np.array([0.01, -0.01]) * np.ptp(line[:, 0])  # the ends themselves stay on the ground
    x = np.union1d(np.r_[line[:, 0], ends], guide[(guide[:, 0] > line[0, 0]) & (guide[:, 0] < line[-1, 0]), 0])
    y, bed = elevation(line, x), along(slope, guide, x)
    middle, height, under = ((v[:-1] + v[1:]) / 2 for v in (x, y, bed))
    near, strata = ROUNDING * slope.height, slope.strata
    own, weak = (strata.material[strata.cell(middle, np.maximum(level, -1e12))] for level in (height, under))
    # On a thin layer the guide is its underside, so what counts is that the layer lies just beneath.
    beneath = strata.material[strata.cell(middle, np.maximum(height - near, np.maximum(under, -1e12)))]
    close = (y - bed > -near) & (y - bed < 20 * near)
    sides = close[:-1] & close[1:] & (own != weak) & (beneath == weak) & (height > under)
    if np.diff(x)[sides].sum() < 0.05 * np.ptp(x):
        return line
    moved = np.r_[sides, False] | np.r_[False, sides]
    moved[[0, -1]] = False
    return np.column_stack([x, np.where(moved, bed, y)])
