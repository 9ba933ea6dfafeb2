"""A study's Parameter: which number of the input it names."""

from dataclasses import dataclass, replace

from slopecheck.model.checks import Check
from slopecheck.model.studies import Owner, Parameter
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.columns import Column, Range, Sheet
from slopecheck.workbook.quantities import LENGTH, LOAD, SLOPE
from slopecheck.workbook.schema import CASES, LOADS, MATERIALS, NOT_NEGATIVE, POSITIVE, REINFORCEMENT
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.loads_sheet import LOAD_QUANTITIES
from slopecheck.workbook.words import advice, fold, listed, quoted

_FIXED = ("sd_", "correlation", "permeability")  # a field of seepage is solved once, not at each value


def _columns(sheet: Sheet, *keys: str) -> tuple[Column, ...]:
    return tuple(sheet.by_key[key] for key in keys)


# fmt: off
OWNERS: dict[Owner, Sheet] = {
    "case": Sheet("A column of Cases", "", _columns(
        CASES, "kh", "kv", "ru", "water", "water_after", "crack_depth", "crack_water")),
    "material": Sheet("A material's name", "", tuple(
        column for column in MATERIALS.columns if column.kind == "number" and not column.key.startswith(_FIXED))),
    "load": Sheet("A load's name", "", (
        Column("q", "number", "q1 and q2 together.", LOAD, NOT_NEGATIVE),
        *_columns(LOADS, "q1", "q2", "x1", "x2", "angle"))),
    "reinforcement": Sheet("A reinforcement's name", "", (
        *_columns(REINFORCEMENT, "capacity", "bond", "interaction", "head_capacity", "spacing"),
        Column("Length", "number", "From the head.", LENGTH, POSITIVE))),
    "face": Sheet("Face", "", (
        Column("Inclination", "number", "From the horizontal, or as 1V:2H.", SLOPE, Range(0, 90, above=True)),
        Column("Height", "number", "From toe to crest.", LENGTH, POSITIVE),
        Column("Berm width", "number", "Of a berm at the toe.", LENGTH, NOT_NEGATIVE))),
}
# fmt: on


@dataclass(frozen=True)
class Varied:
    """The parameter that a study varies, with the column that defines it."""

    parameter: Parameter
    column: Column  # how From and To are read: as plain numbers, with the parameter's unit and range


def read_parameter(row: Row, check: Check, draft: Draft) -> Varied | None:
    name, colon, heading = (part.strip() for part in row.text("parameter").rpartition(":"))
    owners: dict[Owner, str] = _owners(name, check, draft) if colon else {"case": ""}
    for owner, spelt in owners.items():
        if column := OWNERS[owner].column(heading):
            if column.quantity is LOAD:
                kind = next((load.type for load in check.section.loads if load.name == spelt), "surcharge")
                column = replace(column, quantity=LOAD_QUANTITIES[kind])
            label = row.values["parameter"] = f"{spelt}: {column.heading}" if spelt else column.heading
            parameter = Parameter(
                owner, "" if owner == "face" else spelt, column.key, label, column.quantity.unit(draft.units)
            )
            return Varied(parameter, replace(column, kind="number", words=(), synonyms={}))
    if not owners:
        section = check.section
        known = [*section.material_names, *check.case.loads, *check.case.reinforcement, "Face"]
        message = f"{quoted(name)} is not a material, load or reinforcement of section {section.name}."
        row.error("parameter", f"{message} {advice(name, known)}")
    else:
        headings = [column.heading for owner in owners for column in OWNERS[owner].columns]
        form = (
            "" if colon else ' For a material, load, reinforcement or face, give its name too, as in "Clay: Cohesion".'
        )
        whose = f" of {listed(dict.fromkeys(owners.values()))}" if colon else ""
        hint = advice(heading, headings, slips_only=True)
        row.error("parameter", f"A study cannot vary {quoted(heading)}{whose}. {hint}{form}")
    return None


def _owners(name: str, check: Check, draft: Draft) -> dict[Owner, str]:
    """All that goes by this name, as spelt. They share no column, so the column then says which is meant."""
    section = check.section.name
    material, load, members = (
        draft.materials.get(name),
        draft.loads.get(name, section),
        draft.members.get(name, section),
    )
    found: dict[Owner, str] = {
        "material": material.name if material else "",
        "load": load.name if load else "",
        "reinforcement": members.name if members else "",
        "face": "Face" if fold(name) == "face" else "",
    }
    return {owner: spelt for owner, spelt in found.items() if spelt}
