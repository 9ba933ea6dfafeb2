"""The rules that have been corrected since the first release. A result from before then was right by the old ones."""

from collections.abc import Iterator

from slopecheck.audit.measures import Measure
from slopecheck.model.checks import Check
from slopecheck.model.results import CheckResult

# These test a result against the rules. The rest test its statics, which no release can change.
BY_THE_RULES = frozenset(
    measure.value[0]
    for measure in (
        *(Measure.PORE_PRESSURE, Measure.STRENGTH, Measure.LOADS),
        *(Measure.COHESION, Measure.REACTION, Measure.INTEGRALS),
    )
)


def corrections(check: Check, result: CheckResult) -> Iterator[str]:
    """What this release would treat differently in a check."""
    if any(method.surface and method.surface.crack_water for method in result.methods.values()):
        yield "the water in its crack"
    if any(check.construction_b_bar(material) for material in check.materials):
        yield "B-bar together with ru or a line load"
    if any(material.strength_ratio and check.ru_of(material) is not None for material in check.materials):
        yield "ru with a Strength ratio"
    if check.section.members:
        yield "its reinforcement"
