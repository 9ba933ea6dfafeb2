"""The lines of a drawing, brought into the plane and the units of the section."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from ezdxf.math import Matrix44, Vec3

from slopecheck.importers.dxf.layer_roles import CadLayer
from slopecheck.importers.dxf.linework import VERTICES, Leader, Trace, Wording
from slopecheck.importers.imported import LeftOut, Unimportable
from slopecheck.model.lines import Array
from slopecheck.model.sections import Point
from slopecheck.model.units import SI, US
from slopecheck.workbook.limits import MAGNITUDE
from slopecheck.workbook.words import quoted

LENGTHS = {"m": (SI, 1.0), "cm": (SI, 0.01), "mm": (SI, 0.001), "ft": (US, 1.0), "in": (US, 1 / 12)}
SAG = 0.001  # m or ft: how far the chords of a curve may lie from it
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}
_WIDTHS = {SI: (3.0, 5_000.0), US: (20.0, 15_000.0)}  # of any real section
_FLAT = 1e-4  # of the drawing's size
_SCALE_NOTE = re.compile(r"exagg?er|berh[oö]h|\b(vert\w*|v)\b.*\d ?: ?\d|\bv\.?e\.? ?[=:x]? ?\d", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Stroke:
    """One line, or all the boundaries of one hatch. A closed line ends with its first point."""

    layer: CadLayer
    lines: tuple[Array, ...]
    is_fill: bool = False
    is_facet: bool = False
    member: int | None = None


@dataclass(frozen=True)
class Caption:
    text: str
    at: Point


@dataclass(frozen=True)
class Plane:
    """The directions in the drawing of the section's x and y."""

    across: tuple[float, float, float]
    up: tuple[float, float, float]
    width: float  # of the lines, in the drawing's units
    remark: str = ""
    is_doubtful: bool = False

    def matrix(self, scale: float, exaggeration: float) -> Matrix44:
        columns = np.zeros((4, 4))
        columns[:3, 0], columns[:3, 1], columns[3, 3] = self.across, np.divide(self.up, exaggeration), 1 / scale
        return Matrix44((columns * scale).ravel().tolist())


def plane_of(traces: Sequence[Trace]) -> Plane:
    each = [np.array([vertex.xyz for vertex in path.control_vertices()]) for trace in traces for path in trace.paths]
    points = np.vstack(each)
    if not (np.abs(points) < 1e3 * MAGNITUDE).all():
        raise Unimportable("is damaged: it has a coordinate that is not a valid number")
    extent = np.ptp(points, axis=0)
    noise = _FLAT * extent.max()
    if all(np.ptp(line[:, 2]) <= noise for line in each) and min(extent[:2]) > noise:
        return Plane((1, 0, 0), (0, 1, 0), extent[0])
    plan = points[:, :2] - points[:, :2].mean(axis=0)
    aside, along = np.linalg.eigh(plan.T @ plan)[1].T
    if np.ptp(plan @ aside) <= 10 * noise < extent[2]:
        along = np.round(along, 12) * np.sign(along[np.abs(along).argmax()])
        remark = "The section is drawn in a vertical plane, so the drawing's z is taken as the elevation."
        return Plane((along[0], along[1], 0), (0, 0, 1), float(np.ptp(plan @ along)), remark)
    if extent[2] <= noise:
        return Plane((1, 0, 0), (0, 1, 0), extent[0])
    remark = "The lines do not lie in one plane. They are read as seen from above, without their z. Check the section."
    return Plane((1, 0, 0), (0, 1, 0), extent[0], remark, is_doubtful=True)


def likely_unit(header: object, width: float) -> tuple[str, str]:
    """The unit to assume, and why. $INSUNITS is often a template's default, so it must give a possible width."""
    stated = _INSUNITS.get(header) if isinstance(header, int) else None
    for unit in filter(None, (stated, "ft" if stated == "in" else None, "m", "mm")):
        system, scale = LENGTHS[unit]
        if _WIDTHS[system][0] <= width * scale <= _WIDTHS[system][1]:
            break
    else:
        unit = stated or "m"
    if stated is None:
        return unit, "The drawing does not give a usable unit of length"
    return unit, f"The drawing's header says {stated}, " + (
        "which is often only a default" if unit == stated else "which cannot be right for its size"
    )


def scale_doubts(
    why_unit: str, unit: str, size: Array, texts: Sequence[Wording], *, is_stretch_known: bool
) -> Iterator[LeftOut]:
    """`why_unit` is empty if the unit is known. `size` is the section's width and height as they were read."""
    length = LENGTHS[unit][0].length
    measured = f"{size[0]:.5g} {length} wide and {size[1]:.4g} {length} high"
    if why_unit:
        remedy = "If that is wrong, import it again with --units."
        yield LeftOut(f"{why_unit}. It is read in {unit}, so the section is {measured}, from base to crest. {remedy}")
    if not is_stretch_known:
        said = next(
            (f", though it says {quoted(each.text)}" for each in texts if _SCALE_NOTE.search(each.text[:300])), ""
        )
        remedy = "If its vertical scale is exaggerated, import it again with --exaggeration."
        yield LeftOut(f"The drawing is taken to have the same horizontal and vertical scale{said}. {remedy}")


def strokes_of(traces: Sequence[Trace], layers: dict[str, CadLayer], matrix: Matrix44) -> list[Stroke]:
    strokes, count = [], 0
    for trace in traces:
        lines = []
        for path in (path.transform(matrix) for path in trace.paths):
            points = np.array([vertex.xyz[:2] for vertex in path.control_vertices()])
            if not (np.abs(points) < MAGNITUDE).all():
                raise Unimportable("has a coordinate that is too large for a workbook. Check --units")
            if path.has_curves:
                size = math.hypot(*np.ptp(points, axis=0))
                points = np.array([vertex.xyz[:2] for vertex in path.flattening(max(SAG, 1e-6 * size), segments=2)])
            if (count := count + len(points)) > VERTICES:
                raise Unimportable(f"has more than {VERTICES:,} points. Save the section alone as a new drawing")
            points = np.round(np.vstack([points, points[:1]]) if trace.is_fill else points, 9) + 0.0
            lines.append(points[np.r_[True, np.diff(points, axis=0).any(axis=1)]])
        if kept := tuple(line for line in lines if len(line) > 1):
            strokes.append(Stroke(layers[trace.layer], kept, trace.is_fill, trace.is_facet, trace.member))
    return strokes


def by_layer(strokes: Iterable[Stroke]) -> dict[CadLayer, list[Stroke]]:
    found: dict[CadLayer, list[Stroke]] = {}
    for stroke in strokes:
        found.setdefault(stroke.layer, []).append(stroke)
    return found


def captions_of(texts: Sequence[Wording], leaders: Sequence[Leader], matrix: Matrix44) -> list[Caption]:
    """Each text at the place that it speaks of: the far end of its leader, if it has one."""
    texts = [each for each in texts if math.isfinite(each.at.magnitude)]
    flat = matrix.copy()  # the size of a text is in the drawing's own units, and is never stretched
    for column in (0, 1):
        flat.set_col(column, (*Vec3(matrix.get_col(column)[:3]).normalize(), 0))
    places = np.reshape([flat.transform(each.at).xyz[:2] for each in texts], (-1, 2))
    reach = np.reshape([(each.height * (min(len(each.text), 40) + 2), 2 * each.height) for each in texts], (-1, 2))
    tips: dict[int, list[Vec3]] = {}
    for leader in leaders:
        for start, end in ((leader.tail, leader.tip), (leader.tip, leader.tail)):
            apart = np.abs(places - flat.transform(start).xyz[:2])
            if len(beside := np.flatnonzero((apart < reach).all(axis=1))):
                tips.setdefault(int(beside[(apart[beside] / reach[beside]).sum(axis=1).argmin()]), []).append(end)
                break
    placed = ((each.text, matrix.transform(at)) for n, each in enumerate(texts) for at in tips.get(n, [each.at]))
    return [Caption(text, (at.x, at.y)) for text, at in placed]
