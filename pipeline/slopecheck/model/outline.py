"""Where a given surface lies in the ground."""

from dataclasses import replace

import numpy as np

from slopecheck.model.lines import Array, as_points, distances, elevation, gaps, nearest
from slopecheck.model.sections import ROUNDING, Face, GivenSurface, Points, Section


class SurfaceError(ValueError):
    """The surface does not cut a mass out of the section. The message says why, and what to do."""


def buried_stretch(section: Section, surface: GivenSurface) -> tuple[float, float]:
    """The x-range over which the surface is in the ground: the deepest, if there are several."""
    surface = daylighted(section, surface)
    x = _stations(section.ground, surface)
    if len(x) < 2:
        raise SurfaceError("lies outside the section. Check its coordinates")
    start, end = x[:-1], x[1:]
    samples = np.linspace(start, end, 17)[1:-1]
    depth = (elevation(section.ground, samples) - surface_elevation(surface, samples)).max(axis=0)
    buried = depth > 1e-9 * (x[-1] - x[0])
    if not buried.any():
        raise SurfaceError("never goes below the ground. Check its coordinates")
    run = np.cumsum(~buried)
    stretch = np.flatnonzero(buried & (run == run[depth.argmax()]))
    left, right = float(start[stretch[0]]), float(end[stretch[-1]])
    _require_daylight(section, surface, left, right)
    return left, right


def sliding_way(section: Section, surface: GivenSurface) -> tuple[Face, ...]:
    """Towards the lower end of the surface; nothing if its ends are level."""
    left, right = buried_stretch(section, surface)
    rise = float(np.diff(surface_elevation(surface, np.array([left, right])))[0])
    if abs(rise) < ROUNDING * (right - left):
        return ()
    return ("left",) if rise > 0 else ("right",)


def surface_elevation(surface: GivenSurface, x: Array) -> Array:
    if surface.circle is None:
        return elevation(surface.points, x)
    xc, yc, r = surface.circle
    return yc - np.sqrt(np.maximum(r**2 - (x - xc) ** 2, 0))


def daylighted(section: Section, surface: GivenSurface) -> GivenSurface:
    """The surface, with any end of a polyline that misses the ground by a rounding error put on it."""
    if surface.circle is not None:
        return surface
    line, ground = np.array(surface.points), np.array(section.ground)
    for end in (0, -1):
        side, share, away = nearest(ground, line[end])
        if away < ROUNDING * distances(line)[-1]:
            line[end] = ground[side] + share * (ground[side + 1] - ground[side])
    return replace(surface, points=as_points(line)) if (np.diff(line[:, 0]) > 0).all() else surface


def _stations(ground: Points, surface: GivenSurface) -> Array:
    """Every x at which the surface can enter or leave the ground."""
    if surface.circle is None:
        return gaps(ground, surface.points)[0]
    xc, yc, r = surface.circle
    line = np.array(ground) - (xc, yc)
    start, step = line[:-1], np.diff(line, axis=0)
    a, b, c = (step**2).sum(axis=1), (start * step).sum(axis=1), (start**2).sum(axis=1) - r**2
    with np.errstate(invalid="ignore", divide="ignore"):
        t = (-b + np.array([[-1], [1]]) * np.sqrt(b**2 - a * c)) / a
    crossings = (start[:, 0] + t * step[:, 0])[(t >= 0) & (t <= 1)]
    low, high = max(-r, line[0, 0]), min(r, line[-1, 0])
    return xc + np.unique(np.clip(np.r_[line[:, 0], crossings], low, high)) if low < high else np.empty(0)


def _require_daylight(section: Section, surface: GivenSurface, left: float, right: float) -> None:
    """Each end must reach the ground. A circle's upper end may instead turn vertical, and is left as a crack."""
    x = np.array([left, right])
    y = surface_elevation(surface, x)
    cover = np.minimum(elevation(section.ground, x, "left"), elevation(section.ground, x, "right")) - y
    length = distances(np.array(surface.points))[-1] if surface.points else right - left
    for end in np.flatnonzero(cover > ROUNDING * length):
        if min(abs(x[end] - edge) for edge in section.span) < 1e-9 * length:
            raise SurfaceError(f"is still buried at the edge of the section, x = {x[end]:g}. Extend the section")
        if surface.circle is None:
            raise SurfaceError(f"ends {cover[end]:.3g} below the ground at x = {x[end]:g}. Carry it up to the ground")
        if cover.min() > ROUNDING * length:
            raise SurfaceError("has its centre below the ground at both ends, so it would overhang. Raise its centre")
