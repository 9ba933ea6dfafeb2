"""Whether the head of a geosynthetic is fixed to anything, where its Head capacity is blank."""

from dataclasses import replace
from typing import Literal

import numpy as np
import shapely

from slopecheck.model.sections import Member, Section
from slopecheck.model.units import Units


def head_fixing(member: Member, section: Section, units: Units) -> Literal["fixed", "free", "unsure"]:
    """Whether a member's head is fixed or free, or that is unsure.

    A face steeper than 45° has a facing or a wrap. A sheet with no face at its head, or one at each end, has none.
    Without a Bond or an Interaction there is no pull-out to check, at either end. With an Interaction, it is
    checked at both, and a connection counts only if its Head capacity is given.
    """
    if member.type != "geosynthetic" or member.head_capacity is not None or not member.can_pull_out:
        return "fixed"
    if member.interaction is not None:
        return "free"
    ground = np.array(section.ground)
    sides, (run, rise) = shapely.linestrings(np.stack([ground[:-1], ground[1:]], axis=1)), np.diff(ground, axis=0).T
    head, tail = (
        shapely.distance(sides, shapely.Point(end)) < units.loaded_depth for end in (member.head, member.tail)
    )
    if (head & (np.abs(rise) > run)).any():
        return "fixed"
    return "unsure" if head.any() and not tail.any() else "free"


def with_head_capacity(member: Member, section: Section, units: Units) -> Member:
    """The member with no head capacity if its head is free, since that holds by its bond alone."""
    return replace(member, head_capacity=0.0) if head_fixing(member, section, units) == "free" else member
