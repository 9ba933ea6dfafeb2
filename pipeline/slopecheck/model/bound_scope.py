"""Which checks each bound covers."""

from slopecheck.model.catalogue import LOWER
from slopecheck.model.checks import Check


def why_not_bounded(check: Check, method: str) -> str | None:
    """Why a bound does not apply to a check; None if it does."""
    case = check.case
    if check.is_staged:
        return "In a staged drawdown, the strength is defined only on a slip surface. The bounds use no slip surface."
    if any(check.model_of(material) == "anisotropic" for material in check.materials):
        return "An anisotropic strength depends on the angle of a slip surface. The bounds use no slip surface."
    if method == LOWER and case.crack_uplift == "linear" and case.crack_water and case.crack_depth:
        return "Crack uplift acts along a slip surface. The bounds use no slip surface."
    if method != LOWER and check.section.members:
        return "Only the lower bound can include reinforcement."
    return None
