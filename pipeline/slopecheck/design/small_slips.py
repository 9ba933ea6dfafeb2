"""A critical surface that is only a skin or a sliver, and the lowest surface that is not."""

from dataclasses import replace

from slopecheck.design.critical import critical
from slopecheck.design.search_results import trial
from slopecheck.mechanics.cut import Cut
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import Finding, Trial

SKIN, DEEP = 0.02, 0.1  # of the section's height


def small_slip(cut: Cut, factor: float) -> tuple[Finding, Trial | None] | None:
    """A finding if the critical surface is only a skin or a sliver, with any lowest deeper surface.

    In cohesionless soil the factor falls as the slide thins, to that of an infinite slope.
    """
    slope, check, soils = cut.slope, cut.slope.check, cut.slope.soils
    depth, length, unit, least = cut.depth[0], cut.l.sum(), check.units.length, DEEP * slope.height
    if check.surface is not None:
        return None
    if depth < SKIN * slope.height and slope.strength.is_cohesionless[cut.material[cut.real]].all():
        code, message = "skin-slide", "The critical surface is a very shallow slip (a skin slide) in cohesionless soil."
    elif depth < least and length < max(2 * least, check.units.loaded_depth):
        size = f"{length:.2g} {unit} long and {depth:.2g} {unit} deep"
        where = f"{soils.names[cut.material[0, cut.last[0] // 2]]} near x = {slope.axes.user_x(cut.x[0, 0]):z.1f}"
        code, message = "sliver", f"The critical surface is a very small slip: {size}, in {where}."
    else:
        return None
    # Where even the small slip passes, the deep one is only for information.
    fails = factor < check.case.required
    case = check.case if fails else replace(check.case, searches=("circular",))
    deep = critical(replace(slope, check=replace(check, case=case)), least_depth=least).found
    if deep:
        shape = "surface" if fails else "circle"
        message += f" The lowest {shape} at least {least:.3g} {unit} deep has F = {printed_factor(deep.factor)}."
    message += " To leave out such small slips, give a Minimum depth on the Cases sheet." if fails else ""
    return Finding(code, message), trial(slope, deep) if deep else None
