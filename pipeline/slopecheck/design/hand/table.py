"""The function behind each hand check. model/catalogue.py describes them."""

from collections.abc import Callable

from slopecheck.design.critical import Critical
from slopecheck.design.hand import bishop_morgenstern, blocks, circles, infinite, spiral, taylor
from slopecheck.design.hand.setting import NoSolution, Setting
from slopecheck.design.hand.simple import NotApplicable, equivalent_record
from slopecheck.mechanics.slope import Slope
from slopecheck.model.results import EquivalentSlope, MethodResult

HAND_CHECKS: dict[str, Callable[[Setting], MethodResult]] = {
    "swedish-circle": circles.swedish_circle,
    "horn": circles.horn,
    "friction-circle": circles.friction_circle,
    "log-spiral": spiral.log_spiral,
    "culmann": blocks.culmann,
    "wedge": blocks.wedge,
    "infinite-slope": infinite.infinite_slope,
    "taylor": taylor.taylor,
    "bishop-morgenstern": bishop_morgenstern.bishop_morgenstern,
}


def hand_checks(slope: Slope, critical: Critical) -> tuple[dict[str, MethodResult], EquivalentSlope | None]:
    """Those that the case lists, and the equivalent slope if any of them ran on it."""
    setting = Setting(slope, critical)
    results = {method: _outcome(method, setting) for method in slope.check.case.methods if method in HAND_CHECKS}
    for departure in (setting.departure, setting.chart_departure):
        if departure and any(setting.excuse(departure) in (result.reason or "") for result in results.values()):
            return results, equivalent_record(setting.uniform, slope, f"The section is not simple: {departure}.")
    return results, None


def _outcome(method: str, setting: Setting) -> MethodResult:
    if setting.slope.check.is_staged:
        return MethodResult("not-applicable", reason="A staged drawdown sets the strength slice by slice.")
    try:
        return HAND_CHECKS[method](setting)
    except NotApplicable as reason:
        return MethodResult("not-applicable", reason=str(reason))
    except NoSolution:
        return MethodResult("no-solution", reason="It gives no positive factor on any surface of its shape.")
