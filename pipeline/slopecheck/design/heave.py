"""Heave: water in a buried layer that presses harder on the soil above than that soil weighs."""

from collections.abc import Iterator

import numpy as np

from slopecheck.mechanics.slope import Slope
from slopecheck.model.lines import elevation
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding
from slopecheck.model.sections import ROUNDING


def heave(slope: Slope) -> Iterator[Finding]:
    """Findings of heave on the top of any layer, from the toe's edge of the section to the crest.

    No slip surface shows this.
    """
    crest, near = slope.ground[slope.ground[:, 1] == slope.ground[:, 1].max(), 0].max(), 1000 * slope.tolerance
    stations = np.r_[slope.breaks - near, slope.breaks + near, np.linspace(0, crest, 200)]
    worst = (1.0, 0, 0.0)
    for top in slope.tops:
        x = stations[(stations > top.line[0, 0]) & (stations < min(top.line[-1, 0], crest))]
        y, ground = elevation(top.line, x), elevation(slope.ground, x)
        soil = slope.overburden.at(slope.strata.cell(x, y), x, y)
        for water in filter(None, (slope.water, slope.water_after)):
            weight, u = soil + water.ponded(x, ground), water.pressure(np.full(len(x), top.material), x, y - near)
            lifts = (ground - y > near) & (u - weight > 5 * ROUNDING * slope.height * water.unit_weight)
            worst = min([worst, *zip((weight / u)[lifts], [top.material] * len(x), x[lifts], strict=False)])
    ratio, material, x_worst = worst
    if ratio < 1:
        place = f"near x = {slope.axes.user_x(x_worst):z.1f}"
        message = (
            f"The water pressure in {slope.soils.names[material]} can lift the soil above it {place}. The ratio of "
            f"weight to uplift is {printed_factor(float(ratio), 2)}. The factor of safety does not allow for heave."
        )
        yield Finding("heave", message, review=True)
