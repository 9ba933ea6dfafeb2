"""The Records sheet."""

from slopecheck.model.studies import Record
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft, groups
from slopecheck.workbook.validation.record_rules import record_fault


def read_records(rows: list[Row], draft: Draft) -> None:
    for own in groups(rows, "record"):
        named = draft.records.define(own[0], "record")
        if named is None or any(row.broken or row.layout.doubtful for row in own):
            continue
        points = tuple((time, g) for time, g in (row.figures("time", "acceleration") for row in own))
        if fault := record_fault(points):
            own[fault.place].error(fault.key, f"The record {named.name} {fault.message}.")
        else:
            named.value = Record(named.name, points)
