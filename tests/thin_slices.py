"""Bishop's method by brute force, sharing nothing with the package: a grid of cells over a circle.

The mass slides towards -x. Each property is a function of x and y, written out by the test that needs it.
"""

import numpy as np


def bishop(ground, circle, *, unit_weight, c, phi, u=0, q=0, kh=0, kv=0, forces=(), head=None):
    """`u` and `c` may take the overburden as a third argument. `forces` are x, y, fx and fy."""
    xc, yc, r = circle
    ground_x, ground_y = np.array(ground, dtype=float).T
    x = np.linspace(xc - r, xc + r, 400_001)
    buried = x[np.interp(x, ground_x, ground_y) > yc - np.sqrt(np.maximum(r**2 - (x - xc) ** 2, 0))]
    edges = np.linspace(buried[0], buried[-1] if head is None else head, 4001)
    x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    y, top = yc - np.sqrt(r**2 - (x - xc) ** 2), np.interp(x, ground_x, ground_y)
    sin, cos = (x - xc) / r, (yc - y) / r

    levels = y + (top - y) * (np.arange(400)[:, None] + 0.5) / 400
    cells = _at(unit_weight, x, levels) * (top - y) / 400 * np.ones_like(levels)
    overburden = cells.sum(axis=0)
    down = (overburden * (1 + kv) + _at(q, x)) * b
    moment = (down * (x - xc)).sum() + kh * b * (cells * (yc - levels)).sum()
    for at_x, at_y, fx, fy in forces:
        down[np.abs(x - at_x).argmin()] -= fy
        moment -= fy * (at_x - xc) - fx * (at_y - yc)

    t, F = np.tan(np.radians(_at(phi, x, y))), 1.0
    strength = _at(c, x, y, overburden) * b + (down - _at(u, x, y, overburden) * b) * t
    for _ in range(200):
        F = r * (strength / (cos + sin * t / F)).sum() / moment
    return F


def _at(value, *place):
    return value(*place[: value.__code__.co_argcount]) if callable(value) else value
