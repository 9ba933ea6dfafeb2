"""What an exported DXF holds beside its lines, so that it can be imported again with its values."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopecheck.model.checks import Check

APPLICATION = "SLOPECHECK"  # the key of the record in the drawing's dictionary, and of each member's XDATA

LayerRole = Literal["soil", "ground", "base", "water", "load", "reinforcement", "surface", "crack", "picture"]


@dataclass(frozen=True)
class RecordedLayer:
    """One layer as it was exported."""

    role: LayerRole
    name: str  # of the material, water line or the like. A layer's own name cannot hold every character
    measures: tuple[float, ...]  # which show whether it has been edited since
    is_curved: bool = False


@dataclass(frozen=True)
class DrawingRecord:
    """The check that a drawing shows."""

    version: str  # of slopecheck
    check: Check
    layers: dict[str, RecordedLayer]
    texts: tuple[str, ...]
    doubts: tuple[str, ...]  # about the workbook. An export and an import must not be a way to lose them


def measures_of(lines: Iterable[ArrayLike]) -> tuple[float, ...]:
    """The length, centroid and bounds of some lines. They do not depend on how a CAD program stores them."""
    shape = shapely.MultiLineString([np.asarray(line) for line in lines])
    return () if shape.is_empty else tuple(map(float, (shape.length, *shape.centroid.coords[0], *shape.bounds)))
