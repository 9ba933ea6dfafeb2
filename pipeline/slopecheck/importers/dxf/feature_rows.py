"""The rows of Water, Loads, Reinforcement and Surfaces for what a drawing shows."""

from slopecheck.importers.dxf.drawn_features import DrawnLoad, DrawnMember, DrawnWater
from slopecheck.importers.imported import SheetRow, surface_cells
from slopecheck.model.sections import GivenSurface


def water_rows(water: DrawnWater, kind: str | None = None) -> list[SheetRow]:
    return [{"Line": water.name, "Type": kind or "piezometric", "x": x, "y": y} for x, y in water.points]


def load_row(load: DrawnLoad) -> SheetRow:
    return {"Load": load.name, "Type": "line" if load.x2 is None else "surcharge", "x1": load.x1, "x2": load.x2}


def member_row(member: DrawnMember) -> SheetRow:
    (x1, y1), (x2, y2) = member.head, member.tail
    return {"Reinforcement": member.name, "Type": member.type, "x1": x1, "y1": y1, "x2": x2, "y2": y2}


def surface_rows(surface: GivenSurface) -> list[SheetRow]:
    return [{"Surface": surface.name} | cells for cells in surface_cells(surface)]
