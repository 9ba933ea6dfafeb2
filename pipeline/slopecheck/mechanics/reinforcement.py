"""The force that each row of reinforcement puts on the sliding mass."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from slopecheck.mechanics.cut import Cut
from slopecheck.mechanics.forces import Forces, at_point
from slopecheck.mechanics.line_arrays import Index, Mask
from slopecheck.mechanics.pull_out import resistance
from slopecheck.model.lines import Array
from slopecheck.model.sections import ROUNDING, Member

LIMITS: tuple[Literal["capacity", "pull-out", "head"], ...] = ("capacity", "pull-out", "head")
PAST_SQUARE = np.radians(20)  # a member's force fades to nothing as its angle to the base goes this far past square


@dataclass(frozen=True, eq=False)
class MemberAction:
    """One member's hold on each surface of a batch."""

    crossed: Mask
    x: Array
    y: Array
    force: Array  # per length of slope
    limit: Index  # into LIMITS
    forces: Forces


def hold(cut: Cut, member: Member) -> MemberAction:
    (x1, y1), (x2, y2) = member.head, member.tail
    length = float(np.hypot(x2 - x1, y2 - y1))
    ex, ey = (x2 - x1) / length, (y2 - y1) / length

    side = ex * (cut.edge_y - y1) - ey * (cut.edge_x - x1)
    share = side[:, :-1] / (side[:, :-1] - side[:, 1:])
    before = (cut.edge_x[:, :-1] + share * cut.b - x1) * ex + (cut.edge_y[:, :-1] + share * cut.rise - y1) * ey
    outward = np.sign(ex * cut.sin - ey * cut.cos)  # 1 where the tail lies outside the mass
    # A search ends just clear of a member. Rounded and typed back, that surface must not catch it.
    clear = ROUNDING * cut.slope.height if cut.slope.check.surface else 0.0
    crosses = ((side[:, :-1] > 0) != (side[:, 1:] > 0)) & (before >= clear) & (before <= length - clear)
    lengthens = outward * (ex * cut.cos + ey * cut.sin)  # the cosine of its angle to the direction of sliding
    # An anchor that is locked off pulls on its head whichever way the mass slides.
    locked_off = (outward > 0) & (member.type == "anchor") & (member.application == "active")
    pulls = (lengthens > 0) | locked_off | (member.type == "pile")
    # Under a steep head the mass still moves outwards, as its toe does. There a member only presses on the base.
    presses = (outward > 0) & (ex * cut.cos[:, :1] + ey * cut.sin[:, :1] > 0) & (member.direction == "axial")
    acting = np.where(pulls, 1.0, presses * np.maximum(1 + lengthens / np.sin(PAST_SQUARE), 0))
    crosses &= acting > 0

    holder = crosses.shape[1] - 1 - crosses[:, ::-1].argmax(axis=1)
    place = np.arange(len(holder)), holder
    crossed = crosses[place]
    before = np.where(crossed, before[place], 0)
    limits = _limits(cut, member, before, length)
    force = crossed * acting[place] * limits.min(axis=0) / member.spacing
    along = outward[place] * complex(ex, ey) if member.direction == "axial" else cut.cos[place] + 1j * cut.sin[place]
    vector = force * np.where(pulls[place], along, cut.sin[place] - 1j * cut.cos[place])
    x, y = x1 + before * ex, y1 + before * ey
    return MemberAction(
        crossed, x, y, force, limits.argmin(axis=0), at_point(cut, holder, x, y, -vector.imag, -vector.real)
    )


def _limits(cut: Cut, member: Member, before: Array, length: float) -> Array:
    """The member's capacity, its pull-out towards the tail, and its head with the bond on that side."""
    head, bond = member.capacity if member.head_capacity is None else member.head_capacity, member.bond or 0.0
    near, far = (
        (bond * before, bond * (length - before)) if member.interaction is None else resistance(cut, member, before)
    )
    return np.stack(np.broadcast_arrays(member.capacity, far if member.can_pull_out else np.inf, head + near))
