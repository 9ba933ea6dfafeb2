"""What an importer makes of a file."""

from dataclasses import dataclass

from slopecheck.model.sections import GivenSurface

Value = str | float | None
SheetRow = dict[str, Value]  # by the headings of workbook/schema.py. On Project they are Item and Value


class Unimportable(Exception):
    """A file that is damaged, or of no known kind. The message is the rest of a sentence about the file."""


@dataclass(frozen=True)
class LeftOut:
    """Something that could not be carried over. It keeps the checks at REVIEW until the engineer deals with it."""

    what: str  # a sentence or two: what it is, and what to do
    case: str = ""  # the only case that it bears on; empty for all


@dataclass(frozen=True)
class Imported:
    """The rows of each sheet, by the sheet's name."""

    sheets: dict[str, list[SheetRow]]
    left_out: tuple[LeftOut, ...] = ()
    notes: tuple[str, ...] = ()  # how the file was read, where that changes no factor


def surface_cells(surface: GivenSurface) -> list[SheetRow]:
    """Its rows on Surfaces, without its name."""
    if surface.circle is None:
        return [{"x": x, "y": y} for x, y in surface.points]
    xc, yc, radius = surface.circle
    return [{"xc": xc, "yc": yc, "R": radius, "Toe x": surface.toe_x, "Head x": surface.head_x}]
