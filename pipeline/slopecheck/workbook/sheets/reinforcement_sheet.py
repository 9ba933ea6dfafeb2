"""The Reinforcement sheet."""

import math
from typing import Any

import numpy as np
import shapely

from slopecheck.model.facing import head_fixing
from slopecheck.model.lines import elevation
from slopecheck.model.regions import enters_ground
from slopecheck.model.sections import Member, Point, Section
from slopecheck.model.units import Units
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.quantities import LINE_FORCE
from slopecheck.workbook.sheets.draft import Draft, groups


def read_reinforcement(rows: list[Row], draft: Draft) -> None:
    for row in rows:
        _require_far_end(row)
        _check_interaction(row)
    for group in groups(draft.placed(rows), "section", "reinforcement"):
        first = group[0]
        named = draft.members.define(first, "reinforcement", first.text("section"))
        section = draft.section(first.text("section"))
        if other := next((row for row in group if row.layout is not first.layout), None):
            message = f"{first.text('reinforcement')} is also in the table above, and the rows of both tables are used."
            other.doubt("reinforcement", f"{message} Put them in one table, or delete one.", "two-tables")
        if named and section:
            tails = [(row, _tail(row, section)) for row in group if not row.broken]
            members = tuple(_member(named.name, row, tail, section, draft.units) for row, tail in tails if tail)
            named.value = None if any(row.broken for row in group) else members


def _require_far_end(row: Row) -> None:
    if row.has("length") and not (row.has("x2") or row.has("y2")):
        row.need("inclination", "Give it with Length, and type 0 for a horizontal member.")
    else:
        for key in ("x2", "y2"):
            row.need(key, "Give x2 and y2, or else Length and Inclination.")


def _check_interaction(row: Row) -> None:
    if row.text("type") not in ("", "geosynthetic"):
        row.forbid("interaction", "is only for a geosynthetic. Other types use Bond")
    elif row.has("bond"):
        row.forbid("interaction", "and Bond are both given, but only one can be used")
    elif row.has("interaction") and row.figure("spacing") != 1:
        row.forbid(
            "spacing",
            "cannot be used with Interaction. For strips, multiply Interaction and Capacity by the coverage ratio",
        )


def _tail(row: Row, section: Section) -> Point | None:
    """The far end. Where it is given both ways, they must agree."""
    x1, y1 = row.figures("x1", "y1")
    if row.has("x2"):
        x2, y2 = row.figures("x2", "y2")
        length, dip = math.dist((x1, y1), (x2, y2)), math.degrees(math.atan2(y1 - y2, abs(x2 - x1)))
        for key, value, near in (("length", length, 0.01 * length), ("inclination", dip, 1.0)):
            if any(abs(given - value) > near for given in row.figures(key)):
                row.error(
                    key,
                    f"{row.heading(key)} does not agree with x2 and y2, which give {value:.3g}. "
                    "Give either x2 and y2, or Length and Inclination.",
                )
        return x2, y2
    length, dip = row.figures("length", "inclination")
    run, y2 = round(length * math.cos(math.radians(dip)), 9), round(y1 - length * math.sin(math.radians(dip)), 9)
    # Into the ground is the way in which it has more cover.
    left, right = (
        (elevation(section.ground, np.linspace(x1, x1 + way * run)) - np.linspace(y1, y2)).clip(0).mean()
        for way in (-1, 1)
    )
    if run and abs(right - left) < 0.01 * run:
        row.error(
            "inclination",
            "The ground is the same on both sides of this head, so the direction of the member is not known. "
            "Give x2 and y2 instead.",
        )
        return None
    return x1 + math.copysign(run, right - left), y2


def _member(name: str, row: Row, tail: Point, section: Section, units: Units) -> Member:
    row.values["reinforcement"] = name
    x1, y1 = row.figures("x1", "y1")
    pile = row.text("type") == "pile"
    keys = ("type", "capacity", "bond", "interaction", "head_capacity", "spacing", "direction", "application")
    values: dict[str, Any] = {"direction": "tangent" if pile else "axial"}
    values |= {key: row.values[key] for key in keys if key in row.values}
    member = Member(name, head=(x1, y1), tail=tail, **values)
    subject = f"Reinforcement {name}"
    row.assume(subject, "direction", member.direction)
    row.assume(subject, "application")
    if not pile:
        unheld = (
            "none, because the head is not fixed to a facing"
            if member.interaction is None
            else "none: only the soil cover holds the head"
        )
        free = head_fixing(member, section, units) == "free"
        row.assume(subject, "head_capacity", unheld if free else "the full capacity")
    if member.type == "geosynthetic" and not row.has("spacing"):
        row.quantities |= {"capacity": LINE_FORCE, "head_capacity": LINE_FORCE}  # of a unit width
    else:
        row.assume(subject, "spacing", "1, so that Capacity is per length of slope")
    if not member.can_pull_out:
        row.warn("bond", f"Bond is blank, so pull-out of {name} is not checked.", "no-bond")
    _check_position(member, row, section)
    return member


def _check_position(member: Member, row: Row, section: Section) -> None:
    length = math.dist(member.head, member.tail)
    if length < 1e-6:
        row.error("x2", "The member has no length. Give its head as x1, y1 and its far end as x2, y2.")
        return
    if not enters_ground(member, section.ground):
        row.error("x1", f"No part of the member is in the ground of section {section.name}. Check its coordinates.")
        return
    head, tail = shapely.distance(shapely.LineString(section.ground), shapely.points([member.head, member.tail]))
    if member.type != "pile" and tail < 0.01 * length < head:
        message = (
            "The far end is at the ground's surface, and the head is not. x1, y1 must be the head. "
            "Check the order of the two ends."
        )
        row.warn("x1", message, "implausible")
