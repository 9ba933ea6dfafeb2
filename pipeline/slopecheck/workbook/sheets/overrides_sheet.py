"""The Overrides sheet."""

from dataclasses import replace

from slopecheck.model.cases import Case
from slopecheck.model.materials import Material
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.schema import OVERRIDES
from slopecheck.workbook.sheets.cases_sheet import find_water
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.materials_sheet import changed


def read_overrides(rows: list[Row], draft: Draft) -> None:
    for row in rows:
        if row.layout.doubtful:
            draft.log.unread.add(OVERRIDES.name)
        case = draft.cases.find(row, "case", row.text("case"))
        material = draft.materials.find(row, "material", row.text("material"))
        if not (case and material):
            draft.log.unread.add(OVERRIDES.name)
            continue
        earlier = draft.overrides.setdefault((case.name, material.name), row)
        if earlier is not row:
            row.error("material", f"Row {earlier.number} also overrides {material.name} in this case. Use one row.")
        if not (row.broken or row.layout.doubtful) and row.cells.keys() <= {"case", "material"}:
            row.error("material", "This row changes nothing. Fill in what differs, or delete the row.")
        overridden = material.value and changed(material.value, row, draft)
        if case.value and overridden:
            case.value = _applied(case.value, overridden, row, draft)
        if row.broken:
            case.value = None


def _applied(case: Case, material: Material, row: Row, draft: Draft) -> Case:
    geometry = [draft.section(name) for name in case.sections]
    standing_for = (
        each.name for each in (*draft.materials.values(), *case.materials) if each.above_water == material.name
    )
    names = {material.name, *standing_for}
    sections = tuple(section.name for section in geometry if section and not names.isdisjoint(section.material_names))
    if not sections and all(geometry):
        row.warn(
            "material", f"No section of this case contains {material.name}, so this row has no effect.", "no-effect"
        )
    if row.cells.keys() - {"case", "material", "water"}:
        case = replace(case, materials=(*case.materials, material))
    if row.has("water"):
        water = find_water(row, "water", sections, draft)
        named = [draft.waters.get(row.text("water"), section) for section in sections]
        if any(each and each.value and each.value.is_field for each in named):
            row.error(
                "water",
                "Water on Overrides must be a line, a level or none. A pore-pressure field can be named only on Cases.",
            )
        case = replace(case, material_water=(*case.material_water, (material.name, water)))
    return case
