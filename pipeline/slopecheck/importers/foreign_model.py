"""Another program's model in our terms, before it is laid out on sheets."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import shapely

from slopecheck.importers.imported import SheetRow, Unimportable, Value
from slopecheck.model.lines import elevation
from slopecheck.model.regions import polygons
from slopecheck.model.sections import Face, Points
from slopecheck.model.silhouette import silhouette
from slopecheck.model.units import Units
from slopecheck.workbook import limits
from slopecheck.workbook.sheets.snapping import widest_gap
from slopecheck.workbook.words import quoted

ANALYSES = 200  # of one file


@dataclass(frozen=True)
class ForeignSoil:
    name: str
    cells: tuple[tuple[str, Value], ...]  # by the headings of Materials
    above_water: "ForeignSoil | None" = None


@dataclass(frozen=True)
class ForeignArea:
    """Ground of one soil. Where two overlap, the smaller counts."""

    soil: ForeignSoil
    shape: shapely.Geometry


@dataclass(frozen=True)
class WaterLine:
    name: str
    points: Points  # from left to right
    type: Literal["piezometric", "phreatic"] = "piezometric"


@dataclass(frozen=True)
class StoredResult:
    """A factor that the other program found, and its surface."""

    label: str  # what tells it from the analysis's other results
    factor: float
    method_name: str  # as that program calls it
    method: str | None  # our id, if we have the method
    points: Points  # from left to right. A circle needs only its ends
    circle: tuple[float, float, float] | None = None
    left_out: tuple[str, ...] = ()  # what bears only on this comparison


@dataclass
class ForeignAnalysis:
    """One section under one set of conditions. An importer starts it with the soil, and adds the rest."""

    name: str
    units: Units
    water_weight: float
    areas: list[ForeignArea]
    method: str | None = None
    face: Face | None = None
    water: WaterLine | None = None
    own_water: dict[ForeignSoil, WaterLine | None] = field(default_factory=dict)  # for soils that do not take `water`
    pore_pressures: list[SheetRow] = field(default_factory=list)  # a field, in place of `water`
    loads: list[SheetRow] = field(default_factory=list)
    members: list[SheetRow] = field(default_factory=list)
    conditions: SheetRow = field(default_factory=dict)  # by the headings of Cases
    crack_depth: float = 0.0
    crack_filling: float = 0.0  # the share of its depth that holds water
    results: list[StoredResult] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    @cached_property
    def outlines(self) -> tuple[Points, Points]:
        """The ground and the base, as the workbook's reader will find them."""
        rings = [tuple(part.exterior.coords) for area in self.areas for part in polygons(area.shape)]
        if not rings:
            raise Unimportable(f"has no soil in {quoted(self.name)}")
        if len(rings) > limits.LINES:
            raise Unimportable(f"has more than {limits.LINES} regions in {quoted(self.name)}")
        levels = [y for ring in rings for _, y in ring]
        return silhouette(rings, widest_gap(max(levels) - min(levels), self.units))

    @property
    def ground(self) -> Points:
        return self.outlines[0]

    @property
    def span(self) -> tuple[float, float]:
        return self.ground[0][0], self.ground[-1][0]

    @cached_property
    def hair(self) -> float:
        """A distance that is too small to matter at the size of this section."""
        return 1e-3 * (max(y for _, y in self.ground) - min(y for _, y in self.outlines[1]))

    def from_ground(self, x: float, y: float) -> float:
        return float(shapely.LineString(self.ground).distance(shapely.Point(x, y)))

    def depth(self, x: float, y: float) -> float:
        """Below the ground; at a step, below its foot."""
        return float(min(elevation(self.ground, x), elevation(self.ground, x, "left"))) - y


@dataclass(frozen=True)
class ForeignModel:
    program: str  # with its version
    title: str
    analyses: list[ForeignAnalysis]
    left_out: tuple[str, ...] = ()  # what bears on every analysis


def soil_of(name: str, cells: SheetRow, above_water: ForeignSoil | None = None) -> ForeignSoil:
    return ForeignSoil(name, tuple((key, value) for key, value in cells.items() if value is not None), above_water)


def unknown_strength(name: str, model: str, left_out: list[str]) -> SheetRow:
    """Next to no strength: the workbook then runs, and no surface can pass by way of this soil."""
    left_out.append(
        f"The strength of {quoted(name)} is {model}, which is not imported. Materials has a friction angle of 1° as a "
        "placeholder, so the factor of any surface in this soil is far too low. Type its strength on Materials."
    )
    return {"Cohesion": 0.0, "Friction angle": 1.0, "Source": "PLACEHOLDER: the strength was not imported"}


def shape_of(points: Points) -> shapely.Geometry:
    if len(points) > limits.POINTS:
        raise Unimportable(f"has a region of more than {limits.POINTS:,} points")
    return shapely.make_valid(shapely.Polygon(points if len(points) > 2 else ()), method="structure")
