"""A DXF document that keeps account of what is drawn on each of its layers."""

import math
import re
from base64 import b64encode
from collections.abc import Iterable
from io import StringIO

import msgspec
import numpy as np
import shapely
from ezdxf import colors, units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from numpy.typing import ArrayLike

from slopecheck.model.checks import Check
from slopecheck.model.drawing_record import APPLICATION, DrawingRecord, LayerRole, RecordedLayer, measures_of
from slopecheck.model.lines import Array
from slopecheck.model.units import SI

FOREGROUND = 7  # black on paper, and white on a dark screen
_NOT_IN_A_LAYER_NAME = re.compile(r"[<>/\\\":;?*|=`,^\x00-\x1f]")
_ALIGN = {
    "left": TextEntityAlignment.MIDDLE_LEFT,
    "center": TextEntityAlignment.MIDDLE_CENTER,
    "right": TextEntityAlignment.MIDDLE_RIGHT,
}
_CHUNK = 240  # characters. A DXF string may have 255


class CadSheet:
    """Everything is in the section's own coordinates. `size` is the height of the text."""

    def __init__(self, check: Check, size: float) -> None:
        self.check, self.size = check, size
        self.document = new("R2010", units=units.M if check.units == SI else units.FT)
        self.document.styles.get("Standard").dxf.font = "arial.ttf"  # the default has few letters beyond ASCII
        self.document.linetypes.add("DASHED", [1.5 * size, size, -0.5 * size], description="Dashed")
        self.document.appids.add(APPLICATION)
        self.document.header["$LWDISPLAY"] = 1
        self.space = self.document.modelspace()
        self._layers: dict[str, tuple[LayerRole, str]] = {}
        self._lines: dict[str, list[Array]] = {}
        self._curved: set[str] = set()
        self._texts: list[str] = []
        self._text_layer = self.layer("TEXT")

    def layer(
        self,
        kind: str,
        role: LayerRole = "picture",
        name: str = "",
        colour: int = FOREGROUND,
        weight: int = 18,
        *,
        is_dashed: bool = False,
    ) -> str:
        """A new layer, such as SOIL-Clay. Its weight is in hundredths of a millimetre."""
        stem = layer = f"{kind}-{_NOT_IN_A_LAYER_NAME.sub('_', name)}" if name else kind
        count = 1
        while layer in self.document.layers:
            count += 1
            layer = f"{stem} {count}"
        self.document.layers.add(
            layer, color=colour, lineweight=weight, linetype="DASHED" if is_dashed else "Continuous"
        )
        self._layers[layer], self._lines[layer] = (role, name), []
        return layer

    def line(self, layer: str, points: ArrayLike, *, member: int | None = None) -> None:
        """A polyline. One that ends where it starts is closed."""
        line = np.asarray(points, dtype=float)
        is_closed = len(line) > 3 and bool((line[0] == line[-1]).all())
        entity = self.space.add_lwpolyline(
            line[: -1 if is_closed else None].tolist(), close=is_closed, dxfattribs={"layer": layer}
        )
        if member is not None:
            entity.set_xdata(APPLICATION, [(1071, member)])
        self._lines[layer].append(line)

    def arc(self, layer: str, circle: tuple[float, float, float], left: float, right: float) -> None:
        """The lower side of a circle, between two values of x."""
        xc, yc, radius = circle
        start, stop = (math.tau - math.acos(np.clip((x - xc) / radius, -1, 1)) for x in (left, right))
        self.space.add_arc((xc, yc), radius, math.degrees(start), math.degrees(stop), dxfattribs={"layer": layer})
        turn = np.linspace(start, stop, 500)
        self._lines[layer].append(np.column_stack([xc + radius * np.cos(turn), yc + radius * np.sin(turn)]))
        self._curved.add(layer)

    def fill(self, layer: str, polygon: shapely.Polygon, colour: str) -> None:
        hatch = self.space.add_hatch(dxfattribs={"layer": layer})
        hatch.rgb = colors.RGB.from_hex(colour)
        for place, ring in enumerate((polygon.exterior, *polygon.interiors)):
            hatch.paths.add_polyline_path(ring.coords[:-1], flags=16 if place else 1)
            self._lines[layer].append(np.array(ring.coords))

    def write(
        self, text: str, at: ArrayLike, align: str = "center", scale: float = 1.0, *, on_fill: bool = False
    ) -> None:
        plain = text.replace("%%", "%%%%%%").replace("^", "^ ").replace("\\", "\u2216")  # each starts a code in CAD
        entity = self.space.add_text(plain, height=scale * self.size, dxfattribs={"layer": self._text_layer})
        entity.set_placement(np.asarray(at, dtype=float).tolist(), align=_ALIGN[align])
        if on_fill:  # white would not show on it
            entity.dxf.color = 250
        self._texts.append(entity.plain_text())

    def finished(self, version: str, doubts: Iterable[str], view: tuple[float, float, float, float]) -> bytes:
        """The file, which opens on `view`: left, bottom, right and top."""
        layers = {
            layer: RecordedLayer(role, name, measures_of(self._lines[layer]), layer in self._curved)
            for layer, (role, name) in self._layers.items()
        }
        record = DrawingRecord(version, self.check, layers, tuple(self._texts), tuple(doubts))
        text = b64encode(msgspec.json.encode(record)).decode()
        chunks = [(1, text[start : start + _CHUNK]) for start in range(0, len(text), _CHUNK)]
        self.document.rootdict.add_xrecord(APPLICATION).reset(chunks)
        self.space.dxf.extmin, self.space.dxf.extmax = (*view[:2], 0), (*view[2:], 0)
        zoom.window(self.space, view[:2], view[2:])
        file = StringIO()
        self.document.write(file)
        return file.getvalue().encode("utf-8")
