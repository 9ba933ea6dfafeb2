"""All that the model space of a drawing shows, with its blocks taken apart, in the drawing's world axes."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from ezdxf.document import Drawing as DxfDocument
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec3
from ezdxf.path import Path, from_hatch, from_vertices, make_path
from ezdxf.tools.text import plain_mtext
from ezdxf.xclip import XClip

from slopecheck.importers.imported import Unimportable
from slopecheck.model.drawing_record import APPLICATION
from slopecheck.workbook.words import quoted, tidy

ENTITIES = 200_000  # with each block counted as often as it is inserted
VERTICES = 1_000_000  # likewise
NESTING = 16
SPLINE_POINTS = 2_000
_ARC_PIECES = 32  # Bézier curves to a circle. With fewer, a circle is no longer known for one
_LINES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
_FACETS = ("SOLID", "TRACE", "3DFACE")
_TEXTS = ("TEXT", "MTEXT", "ATTRIB")
_LEADERS = ("LEADER", "MLEADER", "MULTILEADER")
_MARKS = ("POINT", "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "TOLERANCE", "ACAD_TABLE", "SHAPE")
_NOT_GEOMETRY = ("ATTDEF", "VIEWPORT", "WIPEOUT", "LIGHT")
_ENDLESS = ("XLINE", "RAY")
_SPLINE_FRAME = 16  # the flag of a polyline's vertex that steers its curve, and is not on it


@dataclass(frozen=True)
class Trace:
    """One line, or all the boundaries of one hatch."""

    layer: str
    paths: tuple[Path, ...]
    is_fill: bool = False
    is_facet: bool = False  # a triangle or a quadrilateral, of which many make one area
    member: int | None = None  # in our own export: its place among the check's members


@dataclass(frozen=True)
class Wording:
    layer: str
    text: str
    at: Vec3
    height: float = 0.0  # 0 if `at` is already the place that the text points at


@dataclass(frozen=True)
class Leader:
    layer: str
    tip: Vec3
    tail: Vec3


@dataclass
class Linework:
    traces: list[Trace] = field(default_factory=list)
    texts: list[Wording] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    marked: set[str] = field(default_factory=set)  # the layers that show a text, a leader, a point or the like
    endless: Counter[str] = field(default_factory=Counter)  # construction lines and rays, by layer
    unread: Counter[tuple[str, str]] = field(default_factory=Counter)  # by layer, and by what it is
    hidden: Counter[str] = field(default_factory=Counter)  # lines that CAD does not show, by layer
    layers: dict[str, str] = field(default_factory=dict)  # each that holds anything, by its name in lower case


def linework_of(
    document: DxfDocument, is_asked_for: Callable[[str], bool], is_barred: Callable[[str], bool]
) -> Linework:
    """A layer that is asked for is read even if it is frozen. A block on one that is barred is passed over whole."""
    walk = _Walk(document, is_asked_for, is_barred)
    walk.visit(document.modelspace(), Matrix44(), "0", (), is_hidden=False)
    return walk.found


class _Walk:
    def __init__(
        self, document: DxfDocument, is_asked_for: Callable[[str], bool], is_barred: Callable[[str], bool]
    ) -> None:
        self.found, self.is_asked_for, self.is_barred = Linework(), is_asked_for, is_barred
        self.frozen = {_name(layer.dxf.name).lower() for layer in document.layers if layer.is_frozen()}
        self.off = {_name(layer.dxf.name).lower() for layer in document.layers if layer.is_off()} | self.frozen
        self.entities = self.vertices = 0

    def visit(
        self, entities: Iterable[Any], place: Matrix44, inherited: str, blocks: tuple[str, ...], *, is_hidden: bool
    ) -> None:
        for entity in entities:
            self._count(entities=1)
            kind, own = entity.dxftype(), _name(_layer_of(entity))
            layer = inherited if own == "0" else own  # in a block, layer 0 stands for the layer of the insert
            layer = self.found.layers.setdefault(layer.lower(), layer)
            if kind in _NOT_GEOMETRY or self.is_barred(layer):
                continue
            unseen = is_hidden or (entity.dxf.is_supported("invisible") and bool(entity.dxf.invisible))
            if kind == "INSERT":
                is_frozen = layer.lower() in self.frozen and not self.is_asked_for(layer)
                self._insert(entity, place, layer, blocks, is_hidden=unseen or is_frozen)
            elif unseen or (layer.lower() in self.off and not self.is_asked_for(layer)):
                self.found.hidden[layer] += kind not in (*_TEXTS, *_LEADERS, *_MARKS)
            elif kind in (*_TEXTS, *_LEADERS, *_MARKS):
                self._annotation(entity, place, layer)
            elif kind in _ENDLESS:
                self.found.endless[layer] += 1
            else:
                self._trace(entity, place, layer)

    def _annotation(self, entity: Any, place: Matrix44, layer: str) -> None:
        kind = entity.dxftype()
        self.found.marked.add(layer)
        if kind in _TEXTS:
            at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
            height = (entity.dxf.char_height if kind == "MTEXT" else entity.dxf.height) * place.uy.magnitude
            self.found.texts.append(Wording(layer, _name(entity.plain_text()), place.transform(at), height))
        elif kind == "LEADER" and entity.vertices:
            tip, tail = place.transform_vertices([entity.vertices[0], entity.vertices[-1]])
            self.found.leaders.append(Leader(layer, tip, tail))
        elif kind in _LEADERS[1:] and (label := entity.context.mtext):
            text = _name(str(plain_mtext(label.default_content)))
            tips = [line.vertices[0] for each in entity.context.leaders for line in each.lines if line.vertices]
            self.found.texts += [Wording(layer, text, place.transform(at)) for at in tips or [label.insert]]

    def _insert(self, insert: Any, place: Matrix44, layer: str, blocks: tuple[str, ...], *, is_hidden: bool) -> None:
        block, name = insert.block(), insert.dxf.name
        if name in blocks or len(blocks) == NESTING:
            raise Unimportable(
                f"has blocks that are nested more than {NESTING} deep, or that contain themselves. Explode them"
            )
        if block is None or block.block_record.is_xref:
            self.found.unread[layer, f"block {quoted(_name(name))}, which is not in this file"] += not is_hidden
            return
        if XClip(insert).has_clipping_path and XClip(insert).is_clipping_enabled:
            self.found.unread[layer, f"the clipping of block {quoted(_name(name))}, so the whole block is read"] += 1
        self._count(entities=max(insert.dxf.row_count, 1) * max(insert.dxf.column_count, 1) - 1)
        self.visit(insert.attribs, place, layer, blocks, is_hidden=is_hidden)
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.visit(block, each.matrix44() @ place, layer, (*blocks, name), is_hidden=is_hidden)

    def _trace(self, entity: Any, place: Matrix44, layer: str) -> None:
        kind = entity.dxftype()
        if (paths := _paths(entity)) is None:
            what = {"POLYLINE": "mesh", "SPLINE": "very long spline", "HATCH": "very long hatch"}.get(kind, kind)
            self.found.unread[layer, f"{_name(what)[:40]} objects"] += 1
            return
        self._count(vertices=sum(len(path) + 1 for path in paths))
        if placed := tuple(path.transform(place) for path in paths if len(path)):
            is_facet = kind in _FACETS
            is_fill = is_facet or kind in ("HATCH", "MPOLYGON")
            self.found.traces.append(Trace(layer, placed, is_fill, is_facet, _member_of(entity)))

    def _count(self, entities: int = 0, vertices: int = 0) -> None:
        self.entities, self.vertices = self.entities + entities, self.vertices + vertices
        if self.entities > ENTITIES or self.vertices > VERTICES:
            most = f"{ENTITIES:,} objects or {VERTICES:,} points"
            raise Unimportable(f"has more than {most}. Save the section alone as a new drawing")


def _paths(entity: Any) -> list[Path] | None:
    """None for a kind of object that cannot be read."""
    kind = entity.dxftype()
    if kind in ("HATCH", "MPOLYGON"):
        edges = (edge for boundary in entity.paths for edge in getattr(boundary, "edges", ()))
        if any(_is_too_long(edge) for edge in edges if hasattr(edge, "control_points")):
            return None
        return list(from_hatch(entity, entity.dxf.offset_vector if kind == "MPOLYGON" else Vec3()))
    if kind not in (*_LINES, *_FACETS) or (kind == "SPLINE" and _is_too_long(entity)):
        return None
    if kind == "POLYLINE":
        if entity.is_polygon_mesh or entity.is_poly_face_mesh:
            return None
        if any(vertex.dxf.flags & _SPLINE_FRAME for vertex in entity.vertices):
            points = [vertex.dxf.location for vertex in entity.vertices if not vertex.dxf.flags & _SPLINE_FRAME]
            return [from_vertices(entity.ocs().points_to_wcs(points), entity.is_closed)]
    return [make_path(entity, segments=_ARC_PIECES, level=6)]


def _is_too_long(spline: Any) -> bool:
    return max(len(spline.control_points), len(spline.fit_points)) > SPLINE_POINTS


def _layer_of(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return str(entity.dxf.layer)
    return str(entity.graphic_properties().get("layer", "0")) if hasattr(entity, "graphic_properties") else "0"


def _member_of(entity: Any) -> int | None:
    tags = entity.get_xdata(APPLICATION) if entity.has_xdata(APPLICATION) else ()
    return next((tag.value for tag in tags if tag.code == 1071), None)


def _name(text: str) -> str:
    return tidy(decode_dxf_unicode(text))
