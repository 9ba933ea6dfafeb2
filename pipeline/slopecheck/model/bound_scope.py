"""Which checks each bound covers."""

from slopecheck.model.catalogue import LOWER
from slopecheck.model.checks import Check


def why_not_bounded(check: Check, method: str) -> str | None:
    """Why a bound does not apply to a check; None if it does."""
    case = check.case
    if check.is_staged:
        return "A staged drawdown has no strength apart from a slip surface."
    if any(check.model_of(material) == "anisotropic" for material in check.materials):
        return "A strength that depends on the angle is that of a slip surface, and a bound has none."
    if method == LOWER and case.crack_uplift == "linear" and case.crack_water and case.crack_depth:
        return "Crack uplift is measured along a slip surface, and a bound has none."
    if method != LOWER and check.section.members:
        return "Only the lower bound carries reinforcement."
    return None
