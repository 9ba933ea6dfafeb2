"""A stage of construction in D-Stability: its layers and its water, and the stresses that they give."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy.interpolate import LinearNDInterpolator, NearestNDInterpolator

from slopecheck.importers.foreign_model import shape_of
from slopecheck.importers.imported import Unimportable
from slopecheck.importers.model_features import rightwards
from slopecheck.importers.packed_file import finite
from slopecheck.model.lines import Array, elevation
from slopecheck.model.regions import below, polygons
from slopecheck.model.sections import Point, Points

Json = dict[str, Any]

LAYERS = 200  # of one stage
_JUMP = 0.005  # m, to each side of a reference line at which the head jumps


@dataclass(frozen=True, eq=False)
class StixLayer:
    id: str
    soil: Json
    shape: shapely.Geometry


@dataclass(frozen=True, eq=False)
class StixStage:
    own: Json
    parts: dict[str, Json]  # every file of the archive, by its Id
    soils: dict[str, Json]
    _columns: dict[float, list[tuple[Json, float, float]]] = field(default_factory=dict)  # layers share their verticals

    def part(self, kind: str) -> Json:
        return self.parts[self.own[f"{kind}Id"]]

    @cached_property
    def layers(self) -> list[StixLayer]:
        """Each without its excavations, and without any smaller layer that lies in it."""
        soils = {each["LayerId"]: self.soils[each["SoilId"]] for each in self.part("SoilLayers")["SoilLayers"]}
        shapes = {each["Id"]: shape_of(corners_of(each["Points"])) for each in self.part("Geometry")["Layers"]}
        if len(shapes) > LAYERS:
            raise Unimportable(f"has more than {LAYERS} layers in one stage")
        sky = max((shape.bounds[3] for shape in shapes.values()), default=0) + 1
        cuts = (rightwards(corners_of(each["Points"])) for each in self.part("Decorations")["Excavations"])
        taken = shapely.union_all([below(cut, max(sky, *(y for _, y in cut))) for cut in cuts if len(cut) > 1])
        layers = []
        for key in sorted(shapes, key=lambda key: shapes[key].area):
            layers.append(StixLayer(key, soils[key], shapely.MultiPolygon(polygons(shapes[key] - taken, 1e-8))))
            taken = taken | shapes[key]
        return [layer for layer in layers if not layer.shape.is_empty]

    @cached_property
    def mesh(self) -> Array | None:
        """x, z and head at each node, if the water was computed by D-GeoFlow."""
        if self.own.get("WaterDefinitionType") != "WaterMesh":
            return None
        nodes = (node for element in self.part("WaterMesh")["Elements"] for node in element["WaterMeshNodes"])
        x, z, u = np.array(sorted({(*place_of(n["Point"]), finite(n["TotalPorePressure"])) for n in nodes})).T
        return np.column_stack([x, z, z + u / self.water_weight])

    @property
    def water_weight(self) -> float:
        is_mesh = self.own.get("WaterDefinitionType") == "WaterMesh"
        return finite(self.part("WaterMesh" if is_mesh else "Waternet")["UnitWeightWater"])

    @cached_property
    def head_lines(self) -> dict[str, Points]:
        lines = self.part("Waternet")["HeadLines"]
        return {each["Id"]: rightwards(corners_of(each["Points"])) for each in lines if each["Points"]}

    @property
    def phreatic(self) -> Points | None:
        return self.head_lines.get(self.part("Waternet")["PhreaticLineId"])

    @cached_property
    def references(self) -> list[tuple[Points, Points, Points]]:
        """Each reference line that has a head, with the head lines just above it and just below it."""
        found = []
        for each in self.part("Waternet")["ReferenceLines"]:
            top, bottom = (self.head_lines.get(each[f"{side}HeadLineId"]) for side in ("Top", "Bottom"))
            if each["Points"] and (either := top or bottom):
                found.append((rightwards(corners_of(each["Points"])), top or either, bottom or either))
        return found

    def head_profile(self, x: float, ground: float) -> tuple[Array, Array]:
        """Elevations from the bottom up, and the head at each. It is linear between them, and constant beyond."""
        if self.phreatic is None:
            return np.zeros(1), np.full(1, -np.inf)
        level = float(elevation(self.phreatic, x))
        knots = [(min(level, ground), level)]
        for z, top, bottom in ([float(elevation(line, x)) for line in lines] for lines in self.references):
            if z < knots[0][0] - 2 * _JUMP:
                knots += [(z, top)] if top == bottom else [(z + _JUMP, top), (z - _JUMP, bottom)]
        levels, heads = np.array(sorted(knots)).T
        return levels, heads

    def effective_stress(self, x: float, z: Array) -> Array:
        """The vertical effective stress at these elevations, without loads."""
        if x not in self._columns:
            self._columns[x] = [(layer.soil, *ends) for layer in self.layers for ends in stretches_at(layer.shape, x)]
        stretches = self._columns[x]
        ground = max((high for _, _, high in stretches), default=-np.inf)
        if self.mesh is None:
            level = float(elevation(self.phreatic, x)) if self.phreatic else -np.inf
            heads = np.interp(z, *self.head_profile(x, ground)) if stretches and self.phreatic else z
        else:
            column = np.linspace(min(z.min(), ground) - 1, ground, 60) if stretches else z
            wet = self._mesh_heads(x, column)
            level = float(wet[wet >= column][-1]) if (wet >= column).any() else -np.inf
            heads = self._mesh_heads(x, z)
        stress = np.full_like(z, self.water_weight * max(level - ground, 0) if stretches else 0)
        for soil, low, high in stretches:
            for side, start, end in (("Below", low, min(high, level)), ("Above", max(low, level), high)):
                stress += finite(soil[f"VolumetricWeight{side}PhreaticLevel"]) * (end - np.maximum(z, start)).clip(0)
        return np.asarray((stress - self.water_weight * (heads - z).clip(0)).clip(0) * (z <= ground))

    def _mesh_heads(self, x: float, z: Array) -> Array:
        linear, nearest = (each(np.full_like(z, x), z) for each in self._interpolators)
        return np.asarray(np.where(np.isnan(linear), nearest, linear))

    @cached_property
    def _interpolators(self) -> list[Any]:
        assert self.mesh is not None
        return [kind(self.mesh[:, :2], self.mesh[:, 2]) for kind in (LinearNDInterpolator, NearestNDInterpolator)]


def place_of(point: Json) -> Point:
    return finite(point["X"]), finite(point["Z"])


def corners_of(points: list[Json]) -> Points:
    return tuple(map(place_of, points))


def stretches_at(shape: shapely.Geometry, x: float) -> list[tuple[float, float]]:
    """The bottom and the top of each part of a vertical that is in the shape."""
    left, bottom, right, top = shape.bounds
    if not left <= x <= right:
        return []
    parts = shapely.get_parts(shape & shapely.LineString([(x, bottom - 1), (x, top + 1)]))
    return [(part.bounds[1], part.bounds[3]) for part in parts if part.length]


def unknown_keys(part: Json, known: tuple[str, ...]) -> list[str]:
    """The keys that hold something, and that are neither known nor mere names."""
    names = ("Id", "Label", "Notes", "ContentVersion")
    return [key for key, value in part.items() if key not in (*known, *names) and value and value != "NaN"]
