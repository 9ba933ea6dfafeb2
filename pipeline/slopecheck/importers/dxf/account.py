"""What the reading of a drawing has to tell the engineer."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import shapely

from slopecheck.importers.dxf.layer_roles import CadLayer
from slopecheck.importers.imported import LeftOut
from slopecheck.workbook.words import listed, quoted


@dataclass
class Account:
    left_out: list[LeftOut] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def doubt(self, what: str) -> None:
        self.left_out.append(LeftOut(what))


def on_layers(layers: Iterable[CadLayer | str]) -> str:
    names = list(dict.fromkeys(each if isinstance(each, str) else each.name for each in layers))
    return f"layer{'s' * (len(names) > 1)} {listed(map(quoted, names), most=12)}"


def near(shape: shapely.Geometry) -> str:
    x, y = shape.point_on_surface().coords[0]
    return f"near ({round(x, 2) + 0.0:.10g}, {round(y, 2) + 0.0:.10g})"
