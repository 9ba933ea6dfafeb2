"""The doubts about which strength a soil has: drained or undrained, and before or after it consolidates."""

from collections.abc import Iterator
from dataclasses import replace

from slopecheck.design.critical import Critical
from slopecheck.design.doubts.doubt import Doubt
from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.water import Fields
from slopecheck.model.cases import Case
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.regions import regions

ANY_TIME = ("other", "submergence", "tension crack", "flood")  # the others say when in the slope's life it is


def strength_doubts(slope: Slope, _: Critical, __: Fields) -> Iterator[Doubt]:
    check, case = slope.check, slope.check.case
    soils = [material for material in check.materials if not material.impenetrable]
    both = [soil.name for soil in soils if soil.has_drained_strength and soil.has_undrained_strength]
    if both and case.condition in ("other", "flood") and "strength" in case.blanks and case.strength == "drained":
        yield Doubt(
            "drained-assumed",
            f"Condition and Strength do not say which strength {both[0]} has, so it is assumed to be drained.",
            "If it is undrained",
            "On the Cases sheet, set Strength to drained or undrained.",
            replace(check, case=replace(case, strength="undrained")),
        )
    loaded = [soil for soil in soils if _depends_on_fill(check, soil)]
    is_filled = any(material.fill for material in check.materials)
    if loaded and is_filled and case.condition in ANY_TIME:
        yield Doubt(
            "fill-consolidated",
            f"The Condition is not end of construction, so {loaded[0].name} is assumed to have consolidated under "
            "the Fill.",
            "If it has not consolidated",
            "On the Cases sheet, give the Condition. For an old fill, set Fill to no on the Overrides sheet.",
            replace(check, case=replace(case, condition="end of construction")),
        )
    if loaded and not is_filled and case.is_short_term and (bank := _embankment(check)):
        filled = {*bank, *(soil.above_water for soil in soils if soil.name in bank)}
        yield Doubt(
            "no-fill",
            f"No material is marked Fill, so {loaded[0].name} is assumed to have consolidated under the whole slope.",
            f"If {' and '.join(bank)} is new fill",
            "On the Materials sheet, mark the Fill. If nothing is being built, give another Condition on the Cases "
            "sheet.",
            replace(check, materials=tuple(replace(m, fill=m.name in filled) for m in check.materials)),
        )
    untimed = [soil for soil in loaded if soil.ocr_taken is None and ((soil.ocr or 1) > 1 or soil.pop)]
    if untimed and is_filled and not case.is_short_term:
        yield Doubt(
            "ocr-after-fill",
            f"OCR taken is blank, so {untimed[0].name} is assumed to have the same OCR or POP under the Fill as "
            "beside the Fill.",
            "If the value was measured before the Fill was placed",
            "On the Materials sheet, give OCR taken.",
            replace(
                check,
                materials=tuple(replace(m, ocr_taken="before fill") if m in untimed else m for m in check.materials),
            ),
        )
    if dry := [soil for soil in soils if soil.above_water and check.water_of(soil) is None]:
        yield Doubt(
            "above-water",
            f"There is no water line, so all of {dry[0].name} is treated as {dry[0].above_water}.",
            "If it keeps its own strength",
            "On the Cases sheet, give the Water. If there is no groundwater, give a level below the base.",
            replace(check, materials=tuple(replace(m, above_water=None) if m in dry else m for m in check.materials)),
        )


def _depends_on_fill(check: Check, soil: Material) -> bool:
    if check.is_total_stress(soil):
        return bool(soil.strength_ratio)
    return bool(soil.b_bar) and (check.case.is_short_term or (_may_be_building(check.case) and not check.drawdown))


def _may_be_building(case: Case) -> bool:
    """Whether the case could be one of construction. A pool says that it is not, and so does a Strength of drained."""
    return case.strength == "undrained" or ("strength" in case.blanks and case.condition in ("other", "tension crack"))


def _embankment(check: Check) -> list[str]:
    """The materials that stand wholly above the toe, if they make most of the slope."""
    section = check.section
    toe = min(y for _, y in section.ground) - 0.2 * section.height
    painted = regions(section)
    bank = [
        m.name
        for m in check.materials
        if min((r.polygon.bounds[1] for r in painted if r.material == m.name), default=toe) > toe
    ]
    rest = max((r.polygon.bounds[3] for r in painted if r.material not in bank), default=toe)
    return bank if rest < toe + 0.7 * section.height else []
