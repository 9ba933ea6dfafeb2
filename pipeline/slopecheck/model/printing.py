"""How a factor of safety and a count are printed, everywhere."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from slopecheck.model.catalogue import UPPER
from slopecheck.model.results import CheckResult, Sampling


def printed_factor(factor: float | None, places: int = 3) -> str:
    """A factor as text, rounded down so that one that fails never looks as if it passes."""
    if factor is None:
        return "–"
    return str(Decimal(repr(factor)).quantize(Decimal(1).scaleb(-places), ROUND_FLOOR))


def printed_upper(bound: float | None, places: int = 3) -> str:
    """An upper bound as text, rounded up so that it is still one."""
    return "–" if bound is None else str(Decimal(repr(bound)).quantize(Decimal(1).scaleb(-places), ROUND_CEILING))


def printed_result(method: str, factor: float | None) -> str:
    return (printed_upper if method == UPPER else printed_factor)(factor)


def printed_bounds(result: CheckResult, places: int = 2) -> str:
    """The range in which the true factor lies. A bound that failed its audit is left out."""
    lower, upper = result.bracket
    if lower is None:
        return "" if upper is None else f"{printed_upper(upper, places)} or less"
    return f"{printed_factor(lower, places)} " + ("or more" if upper is None else f"to {printed_upper(upper, places)}")


def printed_share(share: float, figures: int = 2) -> str:
    """A share as a percentage, with no exponent."""
    return f"{Decimal(f'{100 * share:.{figures}g}'):f}%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def printed_chance(probability: float) -> str:
    return f"{probability:.1e}" if 0 < probability < 1e-4 else printed_share(probability, 3)


def sampled_chance(sampling: Sampling) -> str:
    """The probability of failure, with its confidence. It is never said to be zero."""
    (low, high), count = (printed_share(each, 3) for each in sampling.interval), f"{sampling.samples:,} samples"
    if not sampling.failures:
        return f"None of the {count} fails, so the probability of failure is below {high}, with 95% confidence."
    chance = printed_share(sampling.failures / sampling.samples, 3)
    tally = f"Of {count}, {sampling.failures:,} fail{'s' * (sampling.failures == 1)}."
    return f"{tally} The probability of failure is {chance}, or from {low} to {high} with 95% confidence."
