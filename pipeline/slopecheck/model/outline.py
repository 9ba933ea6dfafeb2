"""Where a given surface lies in the ground."""

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from slopecheck.model.lines import Array, as_points, distances, elevation, gaps, nearest
from slopecheck.model.sections import ROUNDING, Face, GivenSurface, Points, Section

PLAIN_FALL = 0.05  # between a mass's ends, over its width. With less, a load or a berm may drive it either way
STATED = 0.02  # of a mass's width: how near to its end a stated Toe x or Head x must be


class SurfaceError(ValueError):
    """The surface does not cut a mass out of the section. The message says why, and what to do."""


@dataclass(frozen=True)
class Span:
    """The range of x over which a given surface cuts one mass out of the ground."""

    left: float
    right: float
    fall: float  # from its right end to its left, over its width
    face: Face | None = None  # the way that it slides, if a stated end or a crack settles that
    crack: float = 0.0  # the depth at which the user ended it, at the foot of a crack

    @property
    def way(self) -> Face:
        return self.face or ("left" if self.fall > 0 else "right")

    @property
    def is_plain(self) -> bool:
        """Whether it can slide only one way."""
        return self.face is not None or abs(self.fall) > PLAIN_FALL

    def may_slide(self, face: Face) -> bool:
        return face == self.way or not self.is_plain


def spans(section: Section, surface: GivenSurface) -> list[Span]:
    """Every mass that the surface cuts out, the deepest first."""
    surface = daylighted(section, surface)
    found, faults = [], []
    for left, right in _buried(section.ground, surface):
        try:
            found.append(_span(section, surface, left, right))
        except SurfaceError as fault:
            faults.append(fault)
    if not found:
        raise faults[0]
    stated = surface.toe_x is not None or surface.head_x is not None
    return _between_stated_ends(section, surface, found) if stated else found


def sliding_ways(section: Section, surface: GivenSurface) -> tuple[Face, ...]:
    """The ways in which a given surface may slide.

    They are towards the lower end of the deepest mass, unless its ends are level, and of any other that plainly falls.
    """
    deepest, *others = spans(section, surface)
    ways = {span.way for span in others if span.is_plain}
    if deepest.face or abs(deepest.fall) >= ROUNDING:
        ways.add(deepest.way)
    return tuple(sorted(ways))


def under_base(section: Section, surface: GivenSurface, gap: float) -> float | None:
    """An x at which a polyline is more than a gap below the base. A circle follows the base there instead."""
    if surface.circle:
        return None
    x, start, end = gaps(surface.points, section.firm_base)
    is_buried = surface_elevation(surface, x) < elevation(section.ground, x) - gap
    under = x[1:][((start < -gap) & is_buried[:-1]) | ((end < -gap) & is_buried[1:])]
    return float(under[0]) if under.size else None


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


def _buried(ground: Points, surface: GivenSurface) -> list[tuple[float, float]]:
    """Each range of x over which the surface is in the ground, the deepest first."""
    x = _stations(ground, surface)
    if len(x) < 2:
        raise SurfaceError("lies outside the section. Check its coordinates")
    samples = np.linspace(x[:-1], x[1:], 17)[1:-1]
    depth = (elevation(ground, samples) - surface_elevation(surface, samples)).max(axis=0)
    buried = depth > 1e-9 * (x[-1] - x[0])
    if not buried.any():
        raise SurfaceError("never goes below the ground. Check its coordinates")
    cover, ranges = _cover(ground, surface, x), []
    for first, last in np.flatnonzero(np.diff(np.r_[False, buried, False])).reshape(-1, 2).tolist():
        # Rounding can take a circle through the toe a hair beneath it. It is then tried as ending there, too.
        grazes = [
            at
            for at in range(first + 1, last)
            if surface.circle
            and cover[at] < ROUNDING * (x[last] - x[first])
            and 3 * cover[at] < min(depth[first:at].max(), depth[at:last].max())
            and cover[at] <= cover[at - 1 : at + 2][[at - 1 > first, True, at + 1 < last]].min()
        ]
        for start, end in combinations([first, *grazes[:4], last], 2):
            if all(cover[at] < ROUNDING * (x[end] - x[start]) for at in {start, end} & {*grazes}):
                ranges.append((-depth[start:end].max(), float(x[start]), float(x[end])))
    return [(left, right) for _, left, right in sorted(ranges)]


def _span(section: Section, surface: GivenSurface, left: float, right: float) -> Span:
    """The span between two values of x.

    Each end must reach the ground, but for a head that ends in a crack: as drawn, or where a circle is vertical.
    """
    x = np.array([left, right])
    cover = _cover(section.ground, surface, x)
    fall = float(np.diff(surface_elevation(surface, x))[0]) / (right - left)
    span = Span(left, right, fall)
    length = distances(np.array(surface.points))[-1] if surface.points else right - left
    for end in np.flatnonzero(cover > ROUNDING * length):
        if min(abs(x[end] - edge) for edge in section.span) < 1e-9 * length:
            raise SurfaceError(
                f"is still below the ground at the edge of the section, x = {x[end]:g}. Extend the section"
            )
        both, ground = cover.min() > ROUNDING * length, surface_elevation(surface, x) + cover
        if surface.circle and both:
            raise SurfaceError("has its centre below the ground at both ends, so it would overhang. Raise its centre")
        if surface.points and (both or ground[end] <= ground[1 - end]):
            raise SurfaceError(f"ends {cover[end]:.3g} below the ground at x = {x[end]:g}. Extend it up to the ground")
        if surface.points:
            span = replace(span, face="left" if end else "right", crack=float(cover[end]))
    return span


def _between_stated_ends(section: Section, surface: GivenSurface, found: list[Span]) -> list[Span]:
    """The spans that have the stated toe and head. A head that is stated within a mass is the foot of its crack."""
    toe_x, head_x, matches = surface.toe_x, surface.head_x, []
    ways: tuple[Face, ...] = ("left", "right")
    for span, face in ((span, face) for span in found for face in ways if span.may_slide(face)):
        (toe, head), near = (span.left, span.right)[:: 1 if face == "left" else -1], STATED * (span.right - span.left)
        if toe_x is not None and abs(toe - toe_x) > near:
            continue
        if head_x is None or abs(head - head_x) <= near:
            matches.append(replace(span, face=face))
        if head_x is None or not span.left < head_x < span.right or (toe_x is None and face != span.way):
            continue
        crack = float(_cover(section.ground, surface, np.array([head_x]))[0])
        if crack > 2 * ROUNDING * (span.right - span.left) and abs(head_x - toe) > near:
            matches.append(replace(span, left=min(toe, head_x), right=max(toe, head_x), face=face, crack=crack))
    if not matches:
        ranges = " and ".join(f"from x = {span.left:.3f} to {span.right:.3f}" for span in found[:4])
        remedy = "Toe x is the lower end. Correct them, or leave them blank"
        raise SurfaceError(f"does not end at its Toe x and Head x: it is in the ground {ranges}. {remedy}")
    return matches


def _cover(ground: Points, surface: GivenSurface, x: Array) -> Array:
    """The depth of the surface; at a step, below its foot."""
    return np.asarray(np.minimum(elevation(ground, x, "left"), elevation(ground, x)) - surface_elevation(surface, x))
