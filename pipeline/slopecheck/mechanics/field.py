"""Total head at any point of a field."""

from collections.abc import Callable

import numpy as np
from matplotlib.tri import Triangulation

from slopecheck.mechanics.axes import Axes
from slopecheck.mechanics.lines import Mask
from slopecheck.model.fields import Field
from slopecheck.model.lines import Array


def head_function(field: Field, axes: Axes) -> Callable[[Array, Array], Array]:
    """Linear on each triangle. A point beyond them takes the head at the nearest point of their outline."""
    mesh, head = _mesh(field, axes), np.array(field.head) - axes.y0
    find, planes = mesh.get_trifinder(), mesh.calculate_plane_coefficients(head)
    sides = np.sort(mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    sides, uses = np.unique(sides, axis=0, return_counts=True)
    first, second = sides[uses == 1].T
    x0, y0 = mesh.x[first], mesh.y[first]
    run, rise = mesh.x[second] - x0, mesh.y[second] - y0

    def on_outline(x: Array, y: Array) -> Array:
        dx, dy = x[:, None] - x0, y[:, None] - y0
        t = np.clip((dx * run + dy * rise) / (run**2 + rise**2), 0, 1)
        nearest = ((dx - t * run) ** 2 + (dy - t * rise) ** 2).argmin(axis=1)
        t = t[np.arange(len(x)), nearest]
        return np.asarray((1 - t) * head[first[nearest]] + t * head[second[nearest]])

    def at(x: Array, y: Array) -> Array:
        holder = np.asarray(find(x, y))
        found = np.asarray(planes[holder, 0] * x + planes[holder, 1] * y + planes[holder, 2])
        outside = holder < 0
        found[outside] = on_outline(x[outside], y[outside])
        return found

    return at


def beyond(field: Field, axes: Axes, x: Array, y: Array) -> Mask:
    """Which points lie outside the field's triangles."""
    return np.asarray(_mesh(field, axes).get_trifinder()(x, y)) < 0


def _mesh(field: Field, axes: Axes) -> Triangulation:
    x, y = axes.points(field.nodes).T
    return Triangulation(x, y, field.triangles)
