"""Reinforcement: whether each reported crossing is the right one, and the force that the input gives there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from slopecheck.audit.member_bond import bond_up_to
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.audit.vectors import Action, Vectors, cross, dot
from slopecheck.model.results import MemberForce
from slopecheck.model.sections import ROUNDING, Member

NEAR = 1000  # hairs, within which rounding may decide whether a member is crossed, and on which base


@dataclass(frozen=True, eq=False)
class Reinforcement:
    """The active and passive actions of the reinforcement, and the misfit of what was reported."""

    active: Action
    passive: Action  # in full, before it is divided by F
    misfit: float  # of the table of members


def reinforcement(mass: SoilMass, reported: Sequence[MemberForce], active: Action, passive: Action) -> Reinforcement:
    """The reinforcement's actions, worked out from the input.

    Where a member crosses between two bases, it goes on the one that better explains `active` or `passive`.
    """
    members = mass.site.members
    found = {"active": Action.none(len(mass)), "passive": Action.none(len(mass))}
    claimed = {"active": active, "passive": passive}
    misfit = float([(each.row, each.name) for each in reported] != [(i, each.name) for i, each in enumerate(members)])
    for member, record in zip(members, reported, strict=False):
        options = _options(mass, member, complex(*record.point)) if record.point else []
        wrong = _is_crossed_later(mass, member, record) or (record.point is not None and not options)
        left = (claimed[member.application] - found[member.application]).force
        best = min(options, key=lambda each: float(np.linalg.norm(left - each.force)), default=Action.none(len(mass)))
        found[member.application] += best
        # At a loose end the force is only rounding, or the error of a sum along the member.
        share = 1e-3 if member.interaction is None else 0.2
        force, faint = abs(best.force.sum()), share * member.capacity / member.spacing
        misfit = max(misfit, float(wrong), abs(record.force - force) / (max(force, faint) or 1.0))
    return Reinforcement(found["active"], found["passive"], misfit)


def _axis(member: Member) -> tuple[complex, complex, float]:
    head, tail = complex(*member.head), complex(*member.tail)
    return head, (tail - head) / abs(tail - head), abs(tail - head)


def _pulls(mass: SoilMass, member: Member) -> Vectors:
    """The member's force on each base, for each unit of its strength."""
    _, along, _ = _axis(member)
    outward = np.where(dot(along, mass.normals) < 0, 1.0, -1.0)
    stretch = outward * dot(along, mass.tangents)
    locked_off = (member.type, member.application) == ("anchor", "active")
    in_full = (stretch > 0) | (member.type == "pile") | (locked_off & (outward > 0))
    if member.direction != "axial":
        return np.asarray(in_full * mass.tangents)
    # Up to 20° past square it presses on the base, if the toe's movement would stretch it.
    fading = np.clip(1 - stretch / np.cos(np.radians(110)), 0, 1) * (outward > 0) * (dot(along, mass.tangents)[0] > 0)
    return np.where(in_full, outward * along, -fading * mass.normals)


def _options(mass: SoilMass, member: Member, point: complex) -> list[Action]:
    """The member's action on each base that could carry it at this point."""
    (head, along, length), near = _axis(member), NEAR * mass.site.hair
    before = float(np.clip(dot(along, point - head), 0, length))
    bond_before, whole_bond = bond_up_to(mass.site, member, np.array([before, length]))
    limits = [member.capacity, whole_bond - bond_before if member.can_pull_out else np.inf]
    force = min(*limits, np.inf if member.head_capacity is None else member.head_capacity + bond_before)

    pulls = _pulls(mass, member)
    from_start = np.clip(dot(mass.tangents, point - mass.edges[:-1]), 0, mass.lengths)
    touches = np.abs(mass.edges[:-1] + from_start * mass.tangents - point) < near
    bases = np.flatnonzero(touches & (pulls != 0) & (abs(head + before * along - point) < near))
    return [mass.gathered(base, np.array([point]), force / member.spacing * pulls[base]) for base in bases[:, None]]


def _is_crossed_later(mass: SoilMass, member: Member, record: MemberForce) -> bool:
    """Whether it is loaded at a crossing nearer the head, even if it is moved a little to either side."""
    (head, along, length), near = _axis(member), NEAR * mass.site.hair
    loaded, later, section = _pulls(mass, member) != 0, [], mass.site.check.section
    # A given surface that clips the very end of a member is taken to miss it.
    at_end = near + bool(section.surfaces) * ROUNDING * (section.height or mass.size)
    for shift in (-near, near):
        side = cross(along, mass.edges - head) + shift
        bases = np.flatnonzero((side[:-1] * side[1:] < 0) & loaded)
        points = mass.edges[bases] + mass.chords[bases] * side[bases] / (side[bases] - side[bases + 1])
        before = dot(along, points - head)
        beyond = mass.site.way * (points.real - record.point[0]) > near if record.point else True
        later.append(((before > at_end) & (before < length - at_end) & beyond).any())
    return all(later)
