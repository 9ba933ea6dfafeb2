"""Pictures of the sections as they were read, and of a check. Matplotlib draws them, so they need no Pango."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from PIL import Image

from slopecheck.model.checks import Check
from slopecheck.model.commentary import Borehole
from slopecheck.model.fields import Field
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.results import CheckResult
from slopecheck.model.units import Units
from slopecheck.report.figures.drawing import SHIFT, SIZE, WIDTH, Drawing, Shape, TextStyle, label_width
from slopecheck.report.figures.pens import WHITE
from slopecheck.report.figures.section_figures import outcome_drawing
from slopecheck.report.figures.typed_figures import typed_views
from slopecheck.report.fonts import font_files
from slopecheck.workbook.as_typed import TypedSection

SUFFIXES = (".png", ".svg", ".pdf")
MARGIN = 16.0  # points
MOST_PIXELS = 40e6
CHECK_DPI = 200
EXPORT_DPI = 300
UNDATED = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}  # so that one drawing gives one file
SETTINGS: dict[Any, Any] = {
    "font.family": ["Source Sans Pro", "DejaVu Sans"],
    "text.parse_math": False,  # a name such as $x$ is only a name
    "text.usetex": False,
    "svg.fonttype": "path",
    "svg.hashsalt": "slopecheck",
    "pdf.fonttype": 42,
}


@dataclass(frozen=True)
class PngPicture:
    """A PNG, and its measures in points."""

    data: bytes
    width: float
    height: float
    smallest_type: float


def check_picture(
    check: Check, result: CheckResult, fields: Mapping[str, Field], boreholes: Sequence[Borehole]
) -> PngPicture:
    """The section with its critical surface, and a key that names the materials."""
    drawing = _with_key(outcome_drawing(check, result, fields, boreholes))
    width, height, pixels, png = drawing.width + 2, drawing.height + SIZE, BytesIO(), BytesIO()
    with _paper(width, height) as (figure, axes):
        _replay(axes, drawing, 0, 0)
        figure.savefig(pixels, format="tiff", dpi=CHECK_DPI)
    # A palette makes the file a third of the size.
    Image.open(pixels).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "PNG", dpi=(CHECK_DPI,) * 2)
    return PngPicture(png.getvalue(), width, height, SIZE)


def save_drawing(drawing: Drawing, path: Path) -> None:
    """Writes a drawing, with its key, to a PNG, SVG or PDF file, by the suffix. The drawing is left as it was."""
    _check_suffix(path)
    keyed = _with_key(deepcopy(drawing))
    with _paper(keyed.width + 2 * MARGIN, keyed.height + 2 * MARGIN) as (figure, axes):
        _replay(axes, keyed, MARGIN, MARGIN)
        figure.savefig(path, dpi=EXPORT_DPI, metadata=UNDATED.get(path.suffix.lower()))


def plot_sections(sections: Sequence[TypedSection], units: Units, path: Path) -> None:
    """Draws the sections to a PNG, SVG or PDF file, by the suffix. Many sections are set in columns."""
    _check_suffix(path)
    panels = [
        _titled(drawing, f"{section.name}, {scale}")
        for section in sections
        for drawing, scale in typed_views(section, units)
    ]
    rows = max(8, math.ceil(math.sqrt(3 * len(panels))))
    columns = [panels[start : start + rows] for start in range(0, len(panels), rows)]
    width = len(columns) * (WIDTH + MARGIN) + MARGIN
    height = max(sum(panel.height + 2 * MARGIN for panel in column) for column in columns) + MARGIN

    with _paper(width, height) as (figure, axes):
        for n, column in enumerate(columns):
            tops = np.cumsum([2 * MARGIN, *(panel.height + 2 * MARGIN for panel in column)])
            for panel, top in zip(column, tops, strict=False):
                _replay(axes, panel, MARGIN + n * (WIDTH + MARGIN), top)
        figure.savefig(path, dpi=min(180.0, 72 * math.sqrt(MOST_PIXELS / (width * height))))


def _check_suffix(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError([Problem("", "", f"The plot {path.name} must end in one of {', '.join(SUFFIXES)}.")])


@contextmanager
def _paper(width: float, height: float) -> Iterator[tuple[Figure, Axes]]:
    """A figure whose axes are in points from its top left corner. It is drawn alike whatever the user's settings."""
    font = font_files()["regular"]
    if all(known.fname != str(font) for known in fontManager.ttflist):
        fontManager.addfont(font)
    with matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(width / 72, height / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
        axes.set_axis_off()
        yield figure, axes


def _titled(drawing: Drawing, title: str) -> Drawing:
    drawing.write(title, (0, -9), "left", TextStyle(11))
    return _with_key(drawing)


def _with_key(drawing: Drawing) -> Drawing:
    """The drawing with its key written out below."""
    x, y = 0.0, drawing.height + 6
    for name, pen in drawing.key.items():
        if x and x + 20 + label_width(name) > WIDTH:
            x, y = 0.0, y + 11
        if pen.fill:
            drawing.box(x + 6, y - 3, x + 17, y + 3, pen)
        else:
            drawing.draw([[(x, y), (x + 17, y)]], pen)
        drawing.write(name, (x + 20, y), "left")
        x += 30 + label_width(name)
    drawing.height = y
    return drawing


def _replay(axes: Axes, drawing: Drawing, left: float, top: float) -> None:
    for shape in drawing.shapes:
        axes.add_artist(_patch(shape, left, top))
    for label in drawing.labels:
        axes.text(
            left + label.left + SHIFT[label.align] * label.width,
            top + label.top + label.height / 2,
            label.text,
            ha=label.align,
            va="center_baseline",
            size=label.type.size,
            color=label.type.colour,
            bbox={"facecolor": WHITE, "edgecolor": "none", "pad": 0.5} if label.type.backed else None,
        )


def _patch(shape: Shape, left: float, top: float) -> PathPatch:
    pen = shape.pen
    return PathPatch(
        Outline.make_compound_path(*(Outline(np.add(part, (left, top))) for part in shape.parts)),
        facecolor=(pen.fill, pen.opacity) if pen.fill else "none",
        edgecolor=pen.colour or "none",
        linewidth=pen.width,
        linestyle=(0, [dash / pen.width for dash in pen.dashes]) if pen.dashes else "solid",
    )
