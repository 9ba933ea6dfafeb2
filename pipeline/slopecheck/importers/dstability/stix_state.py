"""The pre-overburden pressure in each layer, from its state points, the state lines and the earlier stages."""

import numpy as np
import shapely
from contourpy import FillType, contour_generator

from slopecheck.importers.dstability.stix_stage import (
    LAYERS,
    Json,
    StixLayer,
    StixStage,
    corners_of,
    place_of,
    stretches_at,
)
from slopecheck.importers.model_features import rightwards
from slopecheck.importers.packed_file import finite
from slopecheck.model.lines import Array, elevation
from slopecheck.model.regions import polygons

UNIFORM = 1.0  # kPa: a layer whose POP varies by less has one value, its least
_STEP = 4.0  # kPa: the least range of POP in one zone
_ZONES = 8  # of one part of a layer, at most
_COLUMNS, _ROWS = 60, 12
_INSIDE = 0.02  # m: state lines are drawn along the layers' edges, so a layer is sampled this far within its own


def pop_zones(layer: StixLayer, stages: list[StixStage]) -> tuple[list[tuple[float, shapely.Geometry]], float]:
    """The layer in zones, each with its POP. With them comes the most by which the true POP differs from a zone's."""
    zones, error = [], 0.0
    for part in polygons(layer.shape):
        x, z, pop = _sampled(part, stages)
        if np.ptp(pop) < UNIFORM:
            zones.append((round(float(pop.min()), 2), part))
            continue
        most = min(_ZONES, 1 + LAYERS // len(stages[-1].layers))  # a section takes only so many zones
        levels = np.linspace(pop.min(), pop.max(), min(int(np.ceil(np.ptp(pop) / _STEP)), most) + 1)
        contours = contour_generator(x, z, pop, fill_type=FillType.OuterOffset)
        rest = part
        for low, high in zip(levels[-2::-1], levels[:0:-1], strict=True):
            outlines = zip(*contours.filled(low, pop.max() + 1), strict=True)
            above = _area([np.split(np.asarray(points), np.asarray(ends)[1:-1]) for points, ends in outlines])
            zone = rest if low == levels[0] else _bulky(rest & above)
            within = pop[(pop >= low) & (pop <= high)]
            value = round(float(within.mean()) if within.size else (low + high) / 2)
            zones.append((float(value), zone))
            error, rest = max(error, value - low, high - value), rest - zone
    return zones, error


def _area(outlines: list[list[Array]]) -> shapely.Geometry:
    shapes = [shapely.make_valid(shapely.Polygon(rings[0], rings[1:]), method="structure") for rings in outlines]
    return shapely.union_all(shapes).simplify(_INSIDE)


def _bulky(shape: shapely.Geometry) -> shapely.Geometry:
    return shapely.MultiPolygon([part for part in polygons(shape) if part.area > _INSIDE * part.length])


def _sampled(part: shapely.Polygon, stages: list[StixStage]) -> tuple[Array, Array, Array]:
    """A grid that follows the part's top and bottom, and reaches a little beyond them, with the POP at each node."""
    left, _, right, _ = part.bounds
    inset = min(_INSIDE, (right - left) / 10)
    corners = [x for layer in stages[-1].layers for x, _ in shapely.get_coordinates(layer.shape).tolist()]
    step = 2 ** np.floor(np.log2((right - left) / _COLUMNS))
    regular = step * np.arange(np.floor(left / step), right / step + 1)
    x = np.r_[regular, corners[:: 1 + len(corners) // 400], np.array(part.exterior.xy[0])]
    x = np.unique((x.round(2) + 1e-4).clip(left + inset, right - inset))  # so that none runs along a vertical edge
    z, pop = np.zeros((2, len(x), _ROWS))
    for column, station in enumerate(x):
        ends = np.array(stretches_at(part, station))
        low, high = ends.min(), ends.max()
        inside = min(_INSIDE, (high - low) / 4)
        z[column] = np.linspace(low + inside, high - inside, _ROWS)
        pop[column] = pop_at(stages, station, z[column])
        z[column, [0, -1]] = low - 5 * _INSIDE, high + 5 * _INSIDE
    x[[0, -1]] = left - 5 * _INSIDE, right + 5 * _INSIDE
    return np.repeat(x[:, None], _ROWS, axis=1), z, pop


def pop_at(stages: list[StixStage], x: float, z: Array) -> Array:
    """In the last stage. Soil keeps its yield stress from stage to stage, until it bears more or is given a state."""
    yielding = stress = np.zeros_like(z)
    for stage in stages:
        stress = stage.effective_stress(x, z)
        given = _given(stage, x, z)
        yielding = np.maximum(np.where(np.isnan(given), yielding, stress + given), stress)
    return yielding - stress


def _given(stage: StixStage, x: float, z: Array) -> Array:
    """The POP that the stage itself gives, or NaN. A state point holds for its whole layer."""
    state = stage.part("State")
    pop = _between_lines(stage, x, z)
    layers = {layer.id: layer for layer in stage.layers}
    for point in (point for point in state["StatePoints"] if point["LayerId"] in layers):
        if (inside := shapely.contains_xy(layers[point["LayerId"]].shape, x, z)).any():
            pop[inside] = _pop(point["Stress"], stage, *place_of(point["Point"]))
    return pop


def _between_lines(stage: StixStage, x: float, z: Array) -> Array:
    knots = []
    for line in stage.part("State")["StateLines"]:
        points, values = rightwards(corners_of(line["Points"])), sorted(line["Values"], key=lambda v: finite(v["X"]))
        if values and points and points[0][0] <= x <= points[-1][0]:
            along = [finite(value["X"]) for value in values]
            for side, shift in (("Below", -1e-6), ("Above", 1e-6)):
                places = zip(values, along, elevation(points, along).tolist(), strict=True)
                pops = [_pop(value[side], stage, at, level) for value, at, level in places]
                knots.append((float(elevation(points, x)) + shift, float(np.interp(x, along, pops))))
    return np.asarray(np.interp(z, *np.array(sorted(knots)).T)) if knots else np.full_like(z, np.nan)


def _pop(state: Json, stage: StixStage, x: float, z: float) -> float:
    if state["StateType"] == "Pop":
        return finite(state["Pop"])
    stress = float(stage.effective_stress(x + 1e-4, np.array([z]))[0])
    kind = {"Ocr": stress, "YieldStress": 1.0}[state["StateType"]]
    return max(finite(state[state["StateType"]]) * kind - stress, 0)
