"""The force that each row of reinforcement puts on the sliding mass."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.forces import Forces, at_point
from slopecheck.mechanics.lines import Index, Mask
from slopecheck.model.lines import Array
from slopecheck.model.sections import Member

LIMITS: tuple[Literal["capacity", "pull-out", "head"], ...] = ("capacity", "pull-out", "head")


@dataclass(frozen=True, eq=False)
class Hold:
    """One member's hold on each surface of a batch."""

    crossed: Mask
    x: Array
    y: Array
    force: Array  # per length of slope
    limit: Index  # into LIMITS
    forces: Forces


def hold(cut: Cut, member: Member) -> Hold:
    (x1, y1), (x2, y2) = member.head, member.tail
    length = float(np.hypot(x2 - x1, y2 - y1))
    ex, ey = (x2 - x1) / length, (y2 - y1) / length

    side = ex * (cut.edge_y - y1) - ey * (cut.edge_x - x1)
    share = side[:, :-1] / (side[:, :-1] - side[:, 1:])
    before = (cut.edge_x[:, :-1] + share * cut.b - x1) * ex + (cut.edge_y[:, :-1] + share * cut.rise - y1) * ey
    outward = np.sign(ex * cut.sin - ey * cut.cos)  # 1 where the tail lies outside the mass
    crosses = ((side[:, :-1] > 0) != (side[:, 1:] > 0)) & (before >= 0) & (before <= length)
    if member.type != "pile":
        crosses &= outward * (ex * cut.cos + ey * cut.sin) > 0  # sliding must stretch it

    holder = crosses.shape[1] - 1 - crosses[:, ::-1].argmax(axis=1)
    place = np.arange(len(holder)), holder
    crossed = crosses[place]
    before = np.where(crossed, before[place], 0)
    limits = _limits(member, before, length - before)
    force = crossed * limits.min(axis=0) / member.spacing
    if member.direction == "axial":
        fx, fy = outward[place] * ex, outward[place] * ey
    else:
        fx, fy = cut.cos[place], cut.sin[place]
    x, y = x1 + before * ex, y1 + before * ey
    return Hold(crossed, x, y, force, limits.argmin(axis=0), at_point(cut, holder, x, y, -force * fy, -force * fx))


def _limits(member: Member, before: Array, beyond: Array) -> Array:
    """The member's capacity, its pull-out towards the tail, and its head with the bond on that side."""
    head = member.capacity if member.head_capacity is None else member.head_capacity
    pull_out = np.inf if member.bond is None else member.bond * beyond
    return np.stack(np.broadcast_arrays(member.capacity, pull_out, head + (member.bond or 0.0) * before))
