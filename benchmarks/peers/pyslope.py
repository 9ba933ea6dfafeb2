"""pyslope, on a dry slope of one soil. Its slope falls to the right, in axes of its own."""

from unittest.mock import patch

import pyslope

from benchmarks.timing import Timing, best_of
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles


def time_circles(slope: Slope, circles: Circles) -> Timing:
    model = _model(slope)
    (top_x, top_y), (crest_x, crest_y) = model.get_top_coordinates(), slope.ground[2].tolist()
    for (xc, yc), (r,) in zip(circles.centre.tolist(), circles.r.tolist(), strict=True):
        model.add_single_circular_plane(top_x + crest_x - xc, top_y + yc - crest_y, r)
    return _time(model)


def time_search(slope: Slope, count: int) -> Timing:
    """Its circles are kept within the section, which is narrower than the ground that it would assume."""
    model = _model(slope)
    (top_x, _), (left, _, crest, right) = model.get_top_coordinates(), slope.ground[:, 0].tolist()
    model.update_analysis_options(iterations=count)
    model.set_analysis_limits(left_x=top_x + crest - right, right_x=top_x + crest - left)
    return _time(model)


def _model(slope: Slope) -> pyslope.Slope:
    (soil,) = slope.check.materials
    _, (toe_x, toe_y), (crest_x, crest_y), _ = slope.ground.tolist()
    depth = crest_y - float(slope.floor[:, 1].min())
    model = pyslope.Slope(height=crest_y - toe_y, angle=None, length=crest_x - toe_x)
    model.set_materials(pyslope.Material(soil.unit_weight, soil.friction_angle, soil.cohesion, depth))
    model.update_analysis_options(slices=slope.check.slices)
    return model


def _time(model: pyslope.Slope) -> Timing:
    def lowest() -> float:
        model.analyse_slope()
        return model.get_min_FOS()

    with patch("pyslope.pyslope.tqdm", iter):  # it has no setting to turn its progress bar off
        return best_of(lowest)
