"""What makes an earthquake record sound, wherever it was read."""

from collections.abc import Sequence
from itertools import pairwise

from slopecheck.workbook import limits
from slopecheck.workbook.validation.envelope_rules import PointFault


def record_fault(points: Sequence[tuple[float, float]]) -> PointFault | None:
    """The first fault. Its message is the rest of a sentence about the record."""
    if len(points) < 2:
        return PointFault(0, "time", "has no time step, because it has fewer than two points")
    if len(points) > limits.RECORD_POINTS:
        return PointFault(0, "time", f"has more than {limits.RECORD_POINTS:,} points")
    for place, ((before, _), (time, _)) in enumerate(pairwise(points), start=1):
        if not time > before:
            return PointFault(
                place, "time", f"has no time step from {before:g} s to {time:g} s. The time must increase"
            )
    for place, (_, acceleration) in enumerate(points):
        if not abs(acceleration) <= limits.ACCELERATION:
            return PointFault(place, "acceleration", f"has an acceleration of {acceleration:g}. Give it in g")
    return None
