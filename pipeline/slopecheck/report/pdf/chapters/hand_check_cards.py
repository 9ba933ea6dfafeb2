"""The working of the hand checks: a card for each, and their figures."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult, MethodResult, Quantity
from slopecheck.report.figures.charts import design_chart
from slopecheck.report.figures.drawing import Drawing, abreast
from slopecheck.report.figures.section_figures import centre_of, hand_drawing
from slopecheck.report.fonts import text_width
from slopecheck.report.pdf.wording import found, point, points, with_unit
from slopecheck.report.slice_table.printed_table import unit_of

ABREAST = 3  # cards
MEASURE = 21.0  # ems in a line of a card


@dataclass(frozen=True)
class CardLine:
    symbol: str
    value: str
    meaning: str


@dataclass(frozen=True)
class Card:
    """The working of one hand check."""

    title: str
    factor: str
    lines: list[CardLine]

    @property
    def height(self) -> int:
        """The card's height in lines, once they have wrapped."""
        return sum(math.ceil(text_width(f"{e.symbol} = {e.value} {e.meaning}") / MEASURE) for e in self.lines)


@dataclass(frozen=True)
class HandChecks:
    """The rows of cards and the figures of one check's hand checks."""

    rows: list[list[Card]]
    figures: list[tuple[Drawing, str]]


def hand_checks_of(check: Check, result: CheckResult) -> HandChecks | None:
    def lines(quantities: tuple[Quantity, ...]) -> list[CardLine]:
        return [
            CardLine(q.symbol, with_unit(found(q.value), unit_of(q.dimension, check.units)), q.meaning)
            for q in quantities
        ]

    shared = result.equivalent.properties if result.equivalent else ()
    cards = [Card("Equivalent slope", "", lines(shared))] if shared else []
    for method, each in result.methods.items():
        if each.working:
            # A chart's working opens with the equivalent slope, which has its own card.
            own = lines(each.working[len(shared) :] if each.working[: len(shared)] == shared else each.working)
            cards.append(Card(METHODS[method].title, printed_factor(each.factor), [*_position(method, each), *own]))
    return HandChecks(_in_rows(cards), _figures(check, result)) if cards else None


def _position(method: str, result: MethodResult) -> Iterator[CardLine]:
    """Where its surface lies, in the user's coordinates."""
    if (surface := result.surface) is None:
        return
    line = shapely.LineString(surface.points)
    ends = points([surface.points[0], surface.points[-1]], 2)
    if centre := centre_of(surface):
        yield CardLine("O", point(centre, 2), "centre")
    elif result.body and result.body.pole:
        yield from (CardLine("O", point(result.body.pole, 2), "pole"), CardLine("Ends", ends, ""))
    elif METHODS[method].body == "wedge":
        yield CardLine("Corners", points(shapely.simplify(line, 1e-7 * line.length).coords, 2), "")
    else:
        yield CardLine("Ends", ends, "of the slab's base" if METHODS[method].body == "slab" else "of the plane")


def _figures(check: Check, result: CheckResult) -> list[tuple[Drawing, str]]:
    charts = {METHODS[method].title: each.chart for method, each in result.methods.items() if each.chart}
    width = abreast(len(charts) + bool(result.equivalent))
    figures = [(design_chart(chart, width), f"{title}.") for title, chart in charts.items()]
    if result.equivalent:
        figures.insert(
            0, (hand_drawing(check, result, result.equivalent.ground, width), "Surfaces of the hand checks.")
        )
    return figures


def _in_rows(cards: list[Card]) -> list[list[Card]]:
    """The cards, grouped in rows.

    A page breaks only between rows. Cards of like height share one, and otherwise keep their order.
    """
    tallest = sorted(range(len(cards)), key=lambda n: -cards[n].height)
    rows = sorted(sorted(tallest[start : start + ABREAST]) for start in range(0, len(cards), ABREAST))
    return [[cards[n] for n in each] for each in rows]
