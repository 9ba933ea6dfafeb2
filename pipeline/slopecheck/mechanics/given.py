"""A surface from the workbook, as a batch of one."""

import numpy as np

from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles, Polylines, Surfaces
from slopecheck.model.lines import Array, elevation, gaps
from slopecheck.model.outline import buried_stretch, daylighted
from slopecheck.model.sections import ROUNDING, GivenSurface


def given_surface(slope: Slope, surface: GivenSurface) -> Surfaces:
    axes = slope.axes
    toe, head = _in_soil(slope, np.sort(axes.x(np.array(buried_stretch(slope.check.section, surface))))).reshape(
        2, 1, 1
    )
    if surface.circle is not None:
        xc, yc, r = surface.circle
        centre_x, centre_y, radius = np.reshape([axes.x(xc), yc - axes.y0, r], (3, 1, 1))
        return Circles(toe, head, centre_x, centre_y, radius, slope.floor)
    line = _lifted(slope, axes.line(daylighted(slope.check.section, surface).points))
    x = np.clip(line[:, 0], toe[0], head[0])
    return Polylines(x[None], elevation(line, x)[None])


def _in_soil(slope: Slope, ends: Array) -> Array:
    """Where the floor is bare, a surface that follows it carries nothing, so it ends where the soil does."""
    x, start, end = gaps(slope.ground, slope.floor)
    soil = np.flatnonzero((start + end > 100 * slope.tolerance) & (x[1:] > ends[0]) & (x[:-1] < ends[1]))
    return np.clip(ends, x[soil[0]], x[soil[-1] + 1]) if len(soil) else ends


def _lifted(slope: Slope, points: Array) -> Array:
    """Points that miss the underside of a layer by a rounding error, put back on it.

    Left a hair below a weak seam, a surface would take the strength of what lies beneath.
    """
    x, y = points.T.copy()
    for layer in slope.layers:
        under = elevation(layer.line, x) - y
        spanned = (x >= layer.line[0, 0]) & (x <= layer.line[-1, 0])
        y += np.where(spanned & (under > 0) & (under < ROUNDING * slope.height), under, 0)
    return np.column_stack([x, y])
