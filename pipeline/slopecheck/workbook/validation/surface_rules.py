"""A check's slip surface: the way that it slides, the methods that can take it, and the limits on its search."""

from collections.abc import Iterator

import shapely

from slopecheck.model.bound_scope import why_not_bounded
from slopecheck.model.catalogue import LOWER, METHODS
from slopecheck.model.checks import Check
from slopecheck.model.outline import spans
from slopecheck.model.regions import regions
from slopecheck.model.sections import ROUNDING, GivenSurface
from slopecheck.workbook.schema import CASES
from slopecheck.workbook.sheets.snapping import thickness, tolerance
from slopecheck.workbook.validation.rule_finding import RuleFinding


def sliding_findings(check: Check, *, only_face: bool) -> Iterator[RuleFinding]:
    yield from _governing(check)
    if check.surface:
        yield from _given_surface(check, check.surface)
    else:
        yield from _face(check, only_face)
        yield from _limits(check)


def _governing(check: Check) -> Iterator[RuleFinding]:
    case, surface = check.case, check.surface
    if case.governing == LOWER:
        narrowed = (
            "The bounds apply to the whole section, but this case has a given surface, or limits on the toe or the "
            "head."
        )
        if reason := narrowed if case.is_narrowed else why_not_bounded(check, LOWER):
            message = f"The lower bound cannot govern case {case.name}. {reason}"
            yield RuleFinding("governing_method", f"{message} Give this case a Governing method such as spencer.")
        return
    if case.governing == "lowest" or "polyline" in METHODS[case.governing].accepts:
        return
    if surface.points if surface else "circular" not in case.searches:
        shape = f"{surface.name} is a polyline" if surface else "Surface is noncircular"
        message = f"The governing method, {case.governing}, needs a circle, but {shape}."
        yield RuleFinding("surface", f"{message} Give this case a Governing method such as spencer.")


def _given_surface(check: Check, surface: GivenSurface) -> Iterator[RuleFinding]:
    section = check.section
    found = spans(section, surface)
    own = [span for span in found if span.may_slide(check.face)]
    if not own:
        way = found[0].way
        yield RuleFinding(
            "face", f"{surface.name} slides to the {way} in section {section.name}. Make Face {way}, or blank."
        )
        return
    left, right, crack = own[0].left, own[0].right, check.case.crack_depth or 0.0
    if not isinstance(crack, str) and own[0].crack > crack + ROUNDING * (right - left):
        x = right if check.face == "left" else left
        message = f"{surface.name} ends {own[0].crack:.3g} below the ground at x = {x:g}."
        remedy = f"Extend it up to the ground, or give case {check.case.name} a Crack depth that reaches it."
        yield RuleFinding("head_x" if surface.circle else "x", f"{message} {remedy}", surface=surface.name)
    rocks = {material.name for material in check.materials if material.impenetrable}
    if surface.points and rocks:
        line = shapely.LineString(surface.points)
        for region in regions(section):
            core = region.polygon.buffer(-tolerance(section, check.units)) if region.material in rocks else None
            if core and (cut := line.intersection(core)) and left < cut.centroid.x < right:
                message = (
                    f"{surface.name} enters {region.material}, which is Impenetrable, near x = {cut.centroid.x:g}."
                )
                yield RuleFinding("surface", f"{message} Move the surface, or give the material a strength.")


def _face(check: Check, only_face: bool) -> Iterator[RuleFinding]:
    """A finding if the ground does not fall towards the check's face.

    A search on a face that is not there finds a high factor, while the real face goes unchecked.
    """
    section = check.section
    falls = section.faces
    if falls and check.face not in falls:
        message = f"The ground of section {section.name} falls only to the {falls[0]}, not to the {check.face}."
        warning = "" if only_face and not section.loads else "no-such-face"
        yield RuleFinding("face", f"{message} Face is the direction in which the soil slides.", warning)


def _limits(check: Check) -> Iterator[RuleFinding]:
    section, limits = check.section, check.case.limits
    left, right = section.span
    hair = ROUNDING * (right - left)
    ends = {key: getattr(limits, key) for key in ("toe_from", "toe_to", "head_from", "head_to")}
    outside = [key for key, x in ends.items() if x is not None and not left - hair <= x <= right + hair]
    for key in outside:
        message = f"{CASES.by_key[key].heading} is {ends[key]:g}, outside section {section.name}"
        yield RuleFinding(key, f"{message}, which runs from {left:g} to {right:g}. Correct it, or leave it blank.")
    first, last = ("toe_from", "head_to") if check.face == "left" else ("head_from", "toe_to")
    low, high = left if ends[first] is None else ends[first], right if ends[last] is None else ends[last]
    if low >= high and not outside:
        message = f"These limits leave no surface that slides to the {check.face} in section {section.name}."
        key = last if ends[first] is None else first
        yield RuleFinding(
            key, f"{message} The toe is the lower end of a surface. Correct the limits, or give one Face."
        )
    if (limits.minimum_depth or 0) >= thickness(section):
        yield RuleFinding(
            "minimum_depth",
            f"Minimum depth is greater than the full depth of soil in section {section.name}. Reduce it.",
        )
