"""A search, thinned to what its figure needs."""

import numpy as np

from slopecheck.design.critical import Searched
from slopecheck.design.records import surface_record
from slopecheck.design.solvers import mass_on
from slopecheck.mechanics.cut import crack_x
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles, Surfaces
from slopecheck.model.lines import as_points
from slopecheck.model.results import SearchRecord, Surface, Trial
from slopecheck.search.judge import Found, Judge

TRIALS = 80
GRID = 22  # cells each way, of the centres


def search_record(search: Searched) -> SearchRecord:
    judge, lowest = search.judge, search.lowest
    return SearchRecord(
        type=search.type,
        method=search.method,
        tried=judge.tried,
        rejected=dict(judge.rejected.most_common()),
        lowest=trial(judge.slope, lowest) if lowest else None,
        trials=_sample(judge),
        centres=_centres(judge, lowest.surface) if lowest and search.type == "circular" else (),
    )


def trial(slope: Slope, found: Found) -> Trial:
    return Trial(found.factor, surface_record(mass_on(slope, found.surface).cut))


def _sample(judge: Judge) -> tuple[Trial, ...]:
    """Spread evenly over the factors up to twice the lowest, as the trials themselves crowd round the minima."""
    trials = judge.ladder(np.linspace(0, 1, TRIALS))
    return tuple(Trial(round(factor, 4), _sketch(judge.slope, surface)) for surface, factor in trials)


def _sketch(slope: Slope, surface: Surfaces) -> Surface:
    head = crack_x(slope, surface)
    if isinstance(surface, Circles):
        x = surface.x_at(np.linspace(surface.along(surface.toe)[0, 0], surface.along(head)[0, 0], 13)[None])
    else:
        x = np.unique(np.minimum(surface.node_x, head))[None]
    points = slope.axes.user_line(np.column_stack([x[0], surface.y(x)[0]]))
    return Surface(as_points(np.round(points, 3)), "circle" if isinstance(surface, Circles) else "polyline")


def _centres(judge: Judge, lowest: Surfaces) -> tuple[tuple[float, float, float], ...]:
    """The lowest trial in each cell of a grid about the critical centre."""
    assert isinstance(lowest, Circles)
    centres = np.vstack([batch.centre for batch, _ in judge.scored if isinstance(batch, Circles)])
    factor, reach = judge.factors(), 0.8 * max(lowest.r[0, 0], judge.slope.height)
    cell = np.floor((centres - lowest.centre) / reach * GRID / 2 + 0.5)
    near = np.flatnonzero(np.isfinite(factor) & (np.abs(cell) <= GRID / 2).all(axis=1))
    near = near[np.argsort(factor[near], kind="stable")]
    chosen = near[np.unique(cell[near], axis=0, return_index=True)[1]]
    points = np.round([judge.slope.axes.user_point(*centre) for centre in centres[chosen]], 3).tolist()
    return tuple((x, y, round(float(F), 4)) for (x, y), F in zip(points, factor[chosen], strict=True))
