"""The range of the Ordinary method, which Horn's shares."""

from slopecheck.mechanics.cut import Cut

UNDER_POND = (
    "A pond stands on the sliding mass. The method ignores the water pressure on the sides of a slice, "
    "so it underestimates the friction. See Ordinary, modified."
)


def is_under_pond(cut: Cut) -> bool:
    """Whether a pond stands over any base whose strength depends on effective stress.

    The method counts the pond's pressure in full as uplift on a base, but only in part as load. Its effective normal
    force therefore falls as the water deepens, though the true one does not change.
    """
    slope = cut.slope
    frictional = (slope.strength.tan_phi > 0) & ~slope.soils.total_stress
    # A staged drawdown takes its strengths from the stresses at high water.
    waters = (slope.water, slope.final_water) if slope.check.is_staged else (slope.final_water,)
    exposed = cut.real & frictional[cut.material]
    return any(water.ponded(cut.x, cut.y + cut.height)[exposed].any() for water in waters)
