"""The doubts about a check's fields of pore pressure. Each field brings its alternatives with it."""

from collections.abc import Iterator, Sequence
from typing import assert_never

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.model.checks import Check
from slopecheck.model.fields import Alternative
from slopecheck.model.lines import elevation
from slopecheck.model.sections import Points, Water


def field_doubts(slope: Slope, _: Critical, fields: Fields) -> Iterator[Doubt]:
    for others in (*_floodings(slope.check, fields), *_others(slope.check, fields)):
        yield from _with_later(_doubt(others, slope.check), fields)


def _with_later(first: Doubt, fields: Fields) -> Iterator[Doubt]:
    """A doubt alone, and then together with each that remains."""
    yield first
    changed = {field.name: field for field in first.fields}
    for others in _others(first.check, {**fields, **changed}):
        second = _doubt(others, first.check)
        both = Doubt(
            first.code,
            f"{first.assumed} {second.assumed}",
            f"{first.otherwise}, and i{second.otherwise[1:]}",
            f"{first.remedy} {second.remedy}",
            first.check,
            tuple((changed | {field.name: field for field in second.fields}).values()),
        )
        yield from _with_later(both, fields)


def _doubt(others: Sequence[Alternative], check: Check) -> Doubt:
    names = [other.field.name for other in others]
    assumed, otherwise, remedy = _words(others, [water for water in check.fields if water.name in names])
    if any(other.field.flow and not other.field.flow.converged for other in others):
        otherwise += " (that flow did not converge)"
    return Doubt(others[0].doubt, assumed, otherwise, remedy, check, tuple(other.field for other in others))


def _floodings(check: Check, fields: Fields) -> Iterator[list[Alternative]]:
    """The sets of alternative fields in which dry hollows are flooded.

    In a drawdown, a hollow that is full before it keeps what the lower level would leave in it.
    """

    def floodings(water: Water | None) -> list[Alternative]:
        alternatives = fields[water.name].alternatives if water and water.is_field else ()
        return [other for other in alternatives if other.doubt == "dry-hollow"]

    def left_after(pond: Points) -> list[Alternative]:
        within = (
            other
            for other in floodings(check.water_after)
            if all(elevation(pond, pool.middle) >= pool.level for pool in other.filled)
        )
        return sorted(within, key=lambda other: len(other.filled))[-1:]

    if check.water is None:
        return
    if after := left_after(fields[check.water.name].pond if check.water.is_field else check.water.points):
        yield after
    for before in floodings(check.water):
        yield [before, *(left_after(before.field.pond) if check.water_after != check.water else ())]


def _others(check: Check, fields: Fields) -> Iterator[list[Alternative]]:
    """The alternative fields for each doubt other than a dry hollow.

    A drain, an edge or a pool's bed is the same before and after a drawdown, so both fields change together.
    """
    others = [other for water in check.fields for other in fields[water.name].alternatives]
    for doubt in dict.fromkeys(other.doubt for other in others if other.doubt != "dry-hollow"):
        yield [other for other in others if other.doubt == doubt]


def _words(others: Sequence[Alternative], waters: Sequence[Water]) -> tuple[str, str, str]:
    """What was assumed, the other reading, and the remedy."""
    first, names = others[0], " and ".join(other.field.name for other in others)
    sheets = " and ".join(dict.fromkeys("Seepage" if w.type == "seepage" else "Pore pressures" for w in waters))
    sheets += " sheets" if " and " in sheets else " sheet"
    match first.doubt:
        case "dry-hollow":
            places = " and ".join(f"from x = {pool.start:z.1f} to {pool.end:z.1f}" for pool in first.filled)
            levels = " and ".join(dict.fromkeys(f"{pool.level:g}" for pool in first.filled))
            return (
                f"In {names}, the ground {places} is below the water level at an edge of the section. It is assumed "
                "to have no pool.",
                f"If water stands there at elevation {levels}",
                f"On the {sheets}, give Pool level and Pool x for a river or a ditch. If the ground is dry, set Pool "
                "level to none.",
            )
        case "pumped-drain":
            return (
                f"The drain of {names} is lower than any outlet, and is assumed to be pumped empty.",
                f"If water rises in the drain to elevation {first.drain_level:g}",
                "On the Seepage sheet, set Drain level to an elevation, or to pumped.",
            )
        case "near-edge":
            return (
                f"In {names}, a permeable layer lies under a less permeable one, and is assumed to drain at an edge "
                "of the section.",
                "If both layers continue beyond that edge",
                "Extend the section. If the layer really drains there, set Edge levels to held on the Seepage sheet.",
            )
        case "pool-bed":
            return (
                f"Under a pool, the points of {names} give a total head that is below the level of the pool.",
                "If the head at the bed equals the pool level",
                "On the Pore pressures sheet, set Pool bed to open, or to sealed if the bed is lined.",
            )
        case "beyond-readings":
            return (
                f"The total head of {names} is assumed to stop rising at its last points.",
                "If the head continues to rise towards the edge of the section",
                "On the Pore pressures sheet, add points as far as that edge.",
            )
        case _:
            assert_never(first.doubt)
