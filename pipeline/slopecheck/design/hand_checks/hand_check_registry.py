"""The function behind each hand check. model/catalogue.py describes them."""

from collections.abc import Callable
from dataclasses import replace

from slopecheck.design.critical import Critical
from slopecheck.design.hand_checks import (
    bishop_morgenstern,
    circle_checks,
    infinite_slope,
    rigid_blocks,
    spiral_check,
    taylor_chart,
)
from slopecheck.design.hand_checks.setting import NoSolution, Setting
from slopecheck.design.hand_checks.uniform_slope import NotApplicable, equivalent_record
from slopecheck.mechanics.slope import Slope
from slopecheck.model.results import EquivalentSlope, MethodResult

NOISE = 1e-9  # far below any real force, length or coefficient, in either system of units

HAND_CHECKS: dict[str, Callable[[Setting], MethodResult]] = {
    "swedish-circle": circle_checks.swedish_circle,
    "horn": circle_checks.horn,
    "friction-circle": circle_checks.friction_circle,
    "log-spiral": spiral_check.log_spiral,
    "culmann": rigid_blocks.culmann,
    "wedge": rigid_blocks.wedge,
    "infinite-slope": infinite_slope.infinite_slope,
    "taylor": taylor_chart.taylor,
    "bishop-morgenstern": bishop_morgenstern.bishop_morgenstern,
}


def hand_checks(slope: Slope, critical: Critical) -> tuple[dict[str, MethodResult], EquivalentSlope | None]:
    """The result of each hand check that the case lists, and the equivalent slope if any of them ran on it."""
    setting = Setting(slope, critical)
    results = {method: _outcome(method, setting) for method in slope.check.case.methods if method in HAND_CHECKS}
    for departure in (setting.departure, setting.chart_departure):
        if departure and any(
            setting.indicative_reason(departure) in (result.reason or "") for result in results.values()
        ):
            return results, equivalent_record(setting.uniform, slope, f"The section is not simple: {departure}.")
    return results, None


def without_noise(result: MethodResult) -> MethodResult:
    """The result, with zero for each quantity of its working that is only rounding error."""
    working = tuple(replace(each, value=0.0) if abs(each.value) < NOISE else each for each in result.working)
    return replace(result, working=working)


def _outcome(method: str, setting: Setting) -> MethodResult:
    if setting.slope.check.is_staged:
        return MethodResult("not-applicable", reason="A staged drawdown needs a method of slices.")
    if setting.slope.check.has_envelopes:
        return MethodResult("not-applicable", reason="A curved or anisotropic strength needs a method of slices.")
    try:
        return without_noise(HAND_CHECKS[method](setting))
    except NotApplicable as reason:
        return MethodResult("not-applicable", reason=str(reason))
    except NoSolution:
        return MethodResult("no-solution", reason="The method found no positive factor on any surface that it tried.")
