"""The Envelopes and Anisotropy sheets, which give a material the rest of its strength."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from slopecheck.model.materials import AngleRange, Material
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft, groups
from slopecheck.workbook.sheets.materials_sheet import warn_of_angles
from slopecheck.workbook.sheets.names import Named
from slopecheck.workbook.validation.envelope_rules import PointFault, range_faults, table_faults


def read_envelopes(rows: list[Row], draft: Draft) -> None:
    for named, material, own in _by_material(rows, "normal_stress", draft):
        points = tuple(
            (stress, strength) for stress, strength in (r.figures("normal_stress", "shear_strength") for r in own)
        )
        if _is_sound(own, table_faults(points), draft):
            named.value = replace(material, envelope=points)


def read_anisotropy(rows: list[Row], draft: Draft) -> None:
    for named, material, own in _by_material(rows, "from", draft):
        ranges = tuple(AngleRange(*row.figures("from", "to", "cohesion", "friction_angle")) for row in own)
        if _is_sound(own, range_faults(ranges), draft):
            named.value = replace(material, anisotropy=ranges)
            for row in own:
                warn_of_angles(row)


def _by_material(rows: list[Row], order: str, draft: Draft) -> Iterator[tuple[Named[Material], Material, list[Row]]]:
    """Each material whose rows could all be read, with those in order."""
    for own in groups(rows, "material"):
        named = draft.materials.find(own[0], "material", own[0].text("material"))
        if named is None or any(row.broken or row.layout.doubtful for row in own):
            draft.log.unread.add(own[0].layout.sheet.name)
        elif named.value:
            draft.envelope_rows[own[0].layout.sheet.name, named.name] = own[0]
            yield named, named.value, sorted(own, key=lambda row: row.figures(order))


def _is_sound(rows: list[Row], faults: Iterable[PointFault], draft: Draft) -> bool:
    for fault in faults:
        rows[fault.place].error(fault.key, fault.message)
        draft.log.unread.add(rows[0].layout.sheet.name)
    return not any(row.broken for row in rows)
