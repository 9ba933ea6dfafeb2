"""The project as far as it has been read."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from slopecheck.model.cases import Case
from slopecheck.model.materials import Material
from slopecheck.model.project import Project
from slopecheck.model.sections import GivenSurface, Load, Member, Section, Water
from slopecheck.model.studies import Record
from slopecheck.model.units import Units
from slopecheck.workbook import schema
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.log import Log
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.sheets.project_sheet import Settings
from slopecheck.workbook.words import fold


class Draft:
    """The project as far as it has been read.

    Each sheet's reader adds its names, and looks up those of the sheets before it.
    """

    def __init__(self, settings: Settings, factor_rows: list[Row], log: Log) -> None:
        self.settings = settings
        self.factor_rows = factor_rows
        self.log = log
        cited = schema.CASES.by_key
        water_sheets = (schema.WATER, schema.PORE_PRESSURES, schema.SEEPAGE)
        self.materials = Names[Material]("material", (schema.MATERIALS,), log)
        self.sections = Names[Section]("section", (schema.GEOMETRY,), log, cited["section"])
        self.waters = Names[Water]("line or field", water_sheets, log, cited["water"])
        self.loads = Names[Load]("load", (schema.LOADS,), log, cited["loads"])
        self.members = Names[tuple[Member, ...]]("reinforcement", (schema.REINFORCEMENT,), log, cited["reinforcement"])
        self.surfaces = Names[GivenSurface]("surface", (schema.SURFACES,), log, cited["surface"])
        self.records = Names[Record]("record", (schema.RECORDS,), log)
        self.cases = Names[Case]("case", (schema.CASES,), log)
        self.faulty_materials: list[Material] = []  # as far as they could be read
        self.envelope_rows: dict[
            tuple[str, str], Row
        ] = {}  # the first on Envelopes or Anisotropy, by sheet and material
        self.overrides: dict[tuple[str, str], Row] = {}  # by case and material

    @property
    def units(self) -> Units:
        return self.settings.units

    def section(self, name: str) -> Section | None:
        """The named section with its geometry alone, if that is sound."""
        named = self.sections.get(name)
        return named.value if named else None

    def origin(self, case: str, material: str, key: str) -> Row:
        """The row that gives a material's value in a case: of Overrides, or else of Materials."""
        override = self.overrides.get((case, material))
        return override if override and override.has(key) else self.materials[material].row

    def placed(self, rows: list[Row]) -> Iterator[Row]:
        """The rows whose section is known. Each then holds that section's name, as it is defined."""
        sections = self.sections.within()
        for row in rows:
            if row.lacks("section") and len(sections) == 1:
                row.values["section"] = sections[0].name
            elif sections:
                row.need("section", "Give the section that this row belongs to.")
            if self.sections.find(row, "section", row.text("section")):
                yield row
            else:
                self.log.unread.add(row.layout.sheet.name)

    def project(self) -> Project:
        """A Project of all that is sound so far."""
        sections = tuple(
            replace(
                section,
                waters=self.waters.values(section.name),
                loads=self.loads.values(section.name),
                members=tuple(member for members in self.members.values(section.name) for member in members),
                surfaces=self.surfaces.values(section.name),
            )
            for section in self.sections.values()
        )
        settings = self.settings
        return Project(
            settings.units,
            settings.water_weight,
            self.materials.values(),
            sections,
            self.cases.values(),
            settings.slices,
            title_block=settings.title_block,
        )


def groups(rows: Iterable[Row], *keys: str) -> list[list[Row]]:
    """Rows with the same names, wherever they stand."""
    found: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        found.setdefault(tuple(fold(row.text(key)) for key in keys), []).append(row)
    return list(found.values())
