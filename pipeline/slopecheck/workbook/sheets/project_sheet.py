"""The Project sheet."""

import datetime
import re
from dataclasses import dataclass
from pathlib import PureWindowsPath

from slopecheck.model.catalogue import METHODS
from slopecheck.model.project import Project, TitleBlock
from slopecheck.model.standards import Standard
from slopecheck.model.units import SI, US, Units
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.factors_sheet import Standards, standard_of
from slopecheck.workbook.words import advice, quoted

UNITS = {units.name: units for units in (SI, US)}


@dataclass(frozen=True)
class Settings:
    """The settings read from the Project sheet."""

    row: Row
    units: Units
    water_weight: float
    slices: int
    standard: Standard | None
    standards: Standards  # all that a case may name
    methods: tuple[str, ...]
    governing: str
    title_block: TitleBlock


def read_settings(row: Row, standards: Standards) -> Settings:
    row.need("units", "Give SI or US: no units are assumed.")
    units = UNITS.get(row.text("units"), SI)  # without them, reading goes on only to find more faults
    water_weight = row.figure("unit_weight_of_water") or units.water_weight
    if "units" in row.values and not 0.95 < water_weight / units.water_weight < 1.1:
        message = (
            f"Unit weight of water is {water_weight:g} {units.unit_weight}, far from the usual {units.water_weight:g}."
        )
        row.warn("unit_weight_of_water", f"{message} Check this value, and Units.", "implausible")
    slices = int(row.figure("slices") or Project.slices)
    if slices < 20:
        row.warn("slices", f"With only {slices} slices the factors may be inaccurate. Use 20 or more.", "implausible")
    row.assume("Project", "unit_weight_of_water", f"{units.water_weight:g} {units.unit_weight}")
    row.assume("Project", "slices")
    standard = standard_of(row, standards)
    methods, governing = read_methods(row) or tuple(METHODS), row.text("governing_method") or "spencer"
    return Settings(row, units, water_weight, slices, standard, standards, methods, governing, _title_block(row))


def read_methods(row: Row) -> tuple[str, ...]:
    """The ids listed under Methods, here or on Cases."""
    column = row.layout.sheet.by_key["methods"]
    found: list[str] = []
    parts = [part.strip() for part in re.split("[,;]", row.text("methods")) if part.strip()]
    while parts:
        typed = parts.pop(0)
        # A title such as "Janbu, corrected" holds a comma.
        if parts and not column.word(parts[0]) and column.word(typed + parts[0]):
            typed += parts.pop(0)
        if method := column.word(typed):
            found += METHODS if method == "all" else [method]
        else:
            row.error("methods", f"There is no method {quoted(typed)}. {advice(typed, column.words)}")
    return tuple(method for method in METHODS if method in found)


def _title_block(row: Row) -> TitleBlock:
    date = row.values.get("date")
    texts = ("title", "number", "client", "prepared_by", "checked_by", "approved_by", "revision")
    more = ("company", "revision_description", "standard_confirmed_by")
    return TitleBlock(
        **{key: row.text(key) for key in (*texts, *more)},
        date=date if isinstance(date, datetime.date) else None,
        paper="Letter" if row.text("paper") == "Letter" else "A4",
        logo=inside_project(row, "logo", "logo.png"),
    )


def inside_project(row: Row, key: str, example: str) -> str:
    """A file's path, which must be inside the project's folder.

    Windows reads more as a path than any other system, so its rules are the safe ones.
    """
    path = PureWindowsPath(row.text(key))
    if path.anchor or any(":" in part or not part.strip(". ") for part in path.parts):
        remedy = f"Copy it there, and give a name such as {example}."
        row.error(key, f"{row.heading(key)} must be inside the project's folder. {remedy}")
        return ""
    return "/".join(path.parts)
