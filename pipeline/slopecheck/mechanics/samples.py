"""One slope with many samples of its materials, so that a surface can be solved for all of them in one batch.

The strata and the materials are repeated for each sample. A row of a batch then looks up its own, by its first cell.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.soils import numbers, soils_of
from slopecheck.mechanics.strength.base_strength import strength_of
from slopecheck.mechanics.water import WaterRegime
from slopecheck.model.materials import Material


def sampled_slope(slope: Slope, samples: Sequence[Sequence[Material]]) -> Slope:
    """Each sample has the check's materials in their order, with other weights, strengths and ratios ru."""
    strata, count, own = slope.strata, len(samples), len(slope.check.materials)
    check = replace(slope.check, materials=tuple(material for sample in samples for material in sample))
    material = np.where(strata.material < 0, -1, strata.material + own * np.arange(count)[:, None]).ravel()
    dry, wet = (
        numbers((*(getattr(m, name) for m in check.materials), 0.0)) for name in ("unit_weight", "wet_unit_weight")
    )
    is_wet = np.tile(strata.wet, count)

    def served(water: WaterRegime) -> WaterRegime:
        sources = tuple((np.r_[np.tile(serves[:-1], count), False], pressure) for serves, pressure in water.sources)
        return replace(water, sources=sources)

    return replace(
        slope,
        strata=replace(
            strata,
            intercept=np.tile(strata.intercept, (count, 1)),
            gradient=np.tile(strata.gradient, (count, 1)),
            material=material,
            unit_weight=np.where(is_wet, wet[material], dry[material]),
            wet=is_wet,
        ),
        soils=soils_of(check),
        strength=strength_of(check, slope.axes),
        water=served(slope.water),
        water_after=slope.water_after and served(slope.water_after),
    )


def sampled_cut(sampled: Slope, one: Cut) -> Cut:
    """The slices of one surface, with a row for each sample."""
    count = sampled.strata.samples
    rows = np.zeros(count, dtype=np.intp)
    first_cell = sampled.strata.cells * np.arange(count)[:, None]
    return Cut(sampled, one.surfaces.take(rows), one.edge_x[rows], one.edge_y[rows], first_cell)
