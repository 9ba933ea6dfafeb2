"""GeoStudio's XML. A value at its default is left out, and one that was never set is marked Missing."""

from collections.abc import Collection
from xml.etree.ElementTree import Element

from slopecheck.importers.packed_file import finite
from slopecheck.model.sections import Point, Points


def values_of(element: Element | None) -> dict[str, str]:
    """Its attributes and its children that are set, by name. A child that holds more has the value `set`."""
    if element is None:
        return {}
    own = {key: value for key, value in element.attrib.items() if value and key not in ("Len", "Missing")}
    for child in element:
        value = (child.text or "").strip() or ("set" if values_of(child) else "")
        own |= {child.tag: value} if value and child.get("Missing") != "true" else {}
    return own


def figure_of(values: dict[str, str], key: str, default: float = 0.0) -> float:
    return finite(values.get(key, default))


def others_in(values: dict[str, str], known: Collection[str]) -> list[str]:
    """The settings that are neither known nor off."""
    unknown = ((key, value) for key, value in values.items() if key not in known and value not in ("0", "false"))
    return [key if value == "set" else f"{key} = {value[:30]}" for key, value in unknown]


def by_key(parent: Element, path: str, key: str = "ID") -> dict[str, Element]:
    return {each.findtext(key) or each.get(key, ""): each for each in parent.iterfind(path)}


def numbered_points(parent: Element, path: str, key: str) -> dict[str, Point]:
    """A point that was deleted keeps its number, and has no coordinates."""
    placed = (each for each in parent.iterfind(path) if "X" in each.attrib or "Y" in each.attrib)
    return {each.attrib[key]: (finite(each.get("X", 0)), finite(each.get("Y", 0))) for each in placed}


def line_of(element: Element, points: dict[str, Point]) -> Points:
    """Its points are those of the analysis, and not those of the geometry."""
    return tuple(points[(each.text or "").strip()] for each in element.iterfind("DataPoints/DataPoint"))
