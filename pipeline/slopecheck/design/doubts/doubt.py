"""A doubt: something that was assumed, where the input has another fair reading."""

from dataclasses import dataclass

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field


@dataclass(frozen=True)
class Doubt:
    """An assumption, with the check as it would be under the other reading.

    Its message reads: "`assumed` `otherwise`, F is 1.234 instead of 1.456. `remedy`".
    """

    code: str
    assumed: str  # a sentence: "Crack uplift is blank, so the crack's water does not press on the slip surface."
    otherwise: str  # a clause: "If it does"
    remedy: str  # a sentence that names the cell which settles it
    check: Check  # as read the other way
    fields: tuple[Field, ...] = ()  # each takes the place of the check's own field of that name
