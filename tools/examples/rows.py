"""Short ways to write the rows of a sheet."""

from collections.abc import Mapping, Sequence

Row = Sequence[object]
Sheets = Mapping[str, Sequence[Row]]

GEOMETRY = ("Section", "Line", "Type", "Material", "x", "y")
WATER = ("Section", "Line", "Type", "x", "y")


def table(*records: Mapping[str, object]) -> list[Row]:
    """A heading row with every column that any record uses, then the records."""
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    return [headings, *([record.get(heading) for heading in headings] for record in records)]


def line(labels: Row, *points: tuple[float, float]) -> list[Row]:
    """The labels stand on the first row only, as an engineer would type them."""
    return [[*(label if i == 0 else None for label in labels), *point] for i, point in enumerate(points)]
