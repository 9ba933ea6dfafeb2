"""The case that repeats another program's result, on its surface and by its method."""

import numpy as np

from slopecheck.importers.foreign_model import ForeignAnalysis, StoredResult
from slopecheck.importers.imported import SheetRow
from slopecheck.model.catalogue import METHODS
from slopecheck.model.lines import elevation
from slopecheck.model.outline import SurfaceError, spans
from slopecheck.model.sections import GivenSurface, Point, Points, Section

_ON_CIRCLE = 1e-4  # of the surface's width


def circle_through(points: Points) -> tuple[float, float, float] | None:
    """The circle on whose lower half all the points lie, if there is one. Any three points lie on some circle."""
    if len(points) < 6:
        return None
    origin = np.mean(points, axis=0)
    local = np.array(points) - origin
    (xc, yc, rest), *_ = np.linalg.lstsq(np.c_[2 * local, np.ones(len(local))], (local**2).sum(axis=1))
    radius, width = float(np.sqrt(rest + xc**2 + yc**2)), np.ptp(local[:, 0])
    is_circle = np.abs(np.hypot(*(local - (xc, yc)).T) - radius).max() < _ON_CIRCLE * width
    return (float(xc + origin[0]), float(yc + origin[1]), radius) if is_circle and 0 < yc < 1e3 * width else None


def misfit(analysis: ForeignAnalysis, result: StoredResult) -> str:
    """What to say if the stored surface is no slip surface of the section. A result can outlive an edit."""
    if len(result.points) > 1 and _fits(analysis, result):
        return ""
    return (
        f"The model stores a factor of {result.factor:.3f} by {result.method_name}, but its surface is missing or does "
        "not fit the section, so no case repeats it. The result may be older than the model. Solve the model again."
    )


def _fits(analysis: ForeignAnalysis, result: StoredResult) -> bool:
    toe, head = _ends(analysis, result)
    ground, base = analysis.outlines
    near, surface = 0.01 * abs(toe[0] - head[0]), stored_surface(analysis, result)
    fits = analysis.from_ground(*toe) < near and (analysis.from_ground(*head) < near or analysis.depth(*head) > 0)
    if surface.circle is None:
        fits &= all(y > elevation(base, x) - analysis.hair for x, y in surface.points)
    try:
        return fits and bool(spans(Section("", ground, "", base=base), surface))
    except SurfaceError:
        return False


def stored_cells(analysis: ForeignAnalysis, result: StoredResult) -> tuple[SheetRow, tuple[str, ...]]:
    """The case's own cells, and what is left out of it alone."""
    toe, head = _ends(analysis, result)
    method, left_out = result.method, result.left_out
    if method is None or not (result.circle or "polyline" in METHODS[method].accepts):
        why = (
            "is not in slopecheck"
            if method is None
            else "needs a circle in slopecheck, but the stored surface is not a circle"
        )
        left_out += (
            f"The stored method, {result.method_name}, {why}. Spencer is used instead, so the factors differ.",
        )
        method = "spencer"
    cells: SheetRow = {
        "Face": "left" if toe[0] < head[0] else "right",
        "Governing method": method,
        "Methods": method,
        "Stored factor": result.factor,
    }
    if analysis.from_ground(*head) > analysis.hair and (depth := analysis.depth(*head)) > analysis.crack_depth:
        cells["Crack depth"] = depth + analysis.hair  # the surface ends under the ground, so it had a crack
    return cells, left_out


def _ends(analysis: ForeignAnalysis, result: StoredResult) -> tuple[Point, Point]:
    """The toe and the head."""
    left, right = result.points[0], result.points[-1]
    to_left = analysis.face == "left" if analysis.face else left[1] < right[1]
    return (left, right) if to_left else (right, left)


def stored_surface(analysis: ForeignAnalysis, result: StoredResult) -> GivenSurface:
    if result.circle:
        toe, head = _ends(analysis, result)
        return GivenSurface("", circle=result.circle, toe_x=toe[0], head_x=head[0])
    # Of the points at one x, the lowest is on the surface, and any other is the top of a crack.
    lowest = dict(sorted(((round(x, 8), y) for x, y in result.points), key=lambda point: (point[0], -point[1])))
    return GivenSurface("", points=tuple(lowest.items()))
