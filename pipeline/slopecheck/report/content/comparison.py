"""The table of methods, and the working of the hand checks."""

from collections.abc import Iterator
from dataclasses import dataclass

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.printing import printed_factor
from slopecheck.model.results import CheckResult, MethodResult, Quantity
from slopecheck.report.columns import unit_of
from slopecheck.report.content.tables import Cell, Heading, Row, Table, number, row, table
from slopecheck.report.content.words import found, point, with_unit
from slopecheck.report.figures.charts import bar, bar_reach, bar_scale, design_chart
from slopecheck.report.figures.drawing import Drawing, abreast
from slopecheck.report.figures.sections import centre_of, hand_drawing

GROUPS = {"rigorous": "Rigorous", "simplified": "Simplified", "hand check": "Hand checks"}


@dataclass(frozen=True)
class Comparison:
    table: Table | None
    notes: list[str]  # why a factor is only indicative, by the number that the table gives


@dataclass(frozen=True)
class Line:
    symbol: str
    value: str
    meaning: str


@dataclass(frozen=True)
class Card:
    title: str
    factor: str
    lines: list[Line]


@dataclass(frozen=True)
class HandChecks:
    stacks: list[list[Card]]
    figures: list[tuple[Drawing, str]]


def comparison_of(result: CheckResult) -> Comparison:
    reach = bar_reach([each.factor for each in result.methods.values()], result.required)
    notes = list(dict.fromkeys(m.reason or "" for m in result.methods.values() if m.status == "indicative"))
    headings: list[str | Heading] = [
        number("Lowest\u00a0F"),
        "",
        "Result",
        "Surface",
        number("F\u00a0on\u00a0governing\u00a0surface"),
        "Audit",
    ]

    def rows() -> Iterator[Row]:
        for group, name in GROUPS.items():
            methods = [method for method in result.methods if METHODS[method].group == group]
            if methods:
                yield row(Cell(name, span=len(headings) + 1), kind="group")
            for method in methods:
                cells = _outcome(result.methods[method], result.required, reach, notes)
                if method == result.governing:
                    yield row(f"{METHODS[method].title} (governs)", *cells, kind="governs")
                else:
                    yield row(METHODS[method].title, *cells)

    return Comparison(table(["Method", *headings], rows(), scale=bar_scale(reach)), notes)


def hand_checks_of(check: Check, result: CheckResult) -> HandChecks | None:
    def lines(quantities: tuple[Quantity, ...]) -> list[Line]:
        return [
            Line(q.symbol, with_unit(found(q.value), unit_of(q.dimension, check.units)), q.meaning) for q in quantities
        ]

    shared = result.equivalent.properties if result.equivalent else ()
    cards = [Card("Equivalent slope", "", lines(shared))] if shared else []
    for method, each in result.methods.items():
        if each.working:
            own = lines(tuple(quantity for quantity in each.working if quantity not in shared))
            if each.surface and (centre := centre_of(each.surface)):
                own.insert(0, Line("O", point(centre, 2), "centre"))
            cards.append(Card(METHODS[method].title, printed_factor(each.factor), own))
    return HandChecks(_stacked(cards), _figures(check, result)) if cards else None


def _figures(check: Check, result: CheckResult) -> list[tuple[Drawing, str]]:
    charts = {METHODS[method].title: each.chart for method, each in result.methods.items() if each.chart}
    width = abreast(len(charts) + bool(result.equivalent))
    figures = [(design_chart(chart, width), f"{title}.") for title, chart in charts.items()]
    if result.equivalent:
        figures.insert(
            0, (hand_drawing(check, result, result.equivalent.ground, width), "Surfaces of the hand checks.")
        )
    return figures


def _stacked(cards: list[Card]) -> list[list[Card]]:
    """In three columns, as even as can be: each card joins the one that is shortest."""

    def height(stack: list[Card]) -> int:
        wrapped = sum(len(line.symbol + line.value + line.meaning) > 48 for card in stack for line in card.lines)
        return wrapped + sum(2 + len(card.lines) for card in stack)

    stacks: list[list[Card]] = [[], [], []]
    for card in cards:
        min(stacks, key=height).append(card)
    return stacks


def _outcome(found: MethodResult, required: float, reach: float, notes: list[str]) -> list[str | Cell]:
    if found.factor is None:
        status = "Not applicable." if found.status == "not-applicable" else "No solution."
        return ["–", Cell(f"{status} {found.reason}", "quiet", span=5)]
    is_estimate, word = found.status == "indicative", "Fail" if found.factor < required else "Pass"
    if is_estimate:
        mark = Cell(f"({word}) note {notes.index(found.reason or '') + 1}", "quiet")
    else:
        mark = Cell(word, "short" if word == "Fail" else "")
    holds = all(residual.holds for residual in found.audit)
    return [
        printed_factor(found.factor),
        Cell(drawing=bar(found.factor, required, reach, hollow=is_estimate)),
        mark,
        _shape(found),
        printed_factor(found.on_governing),
        Cell("holds" if holds else "FAILS", "" if holds else "short") if found.audit else "–",
    ]


def _shape(found: MethodResult) -> str:
    if found.surface is None:
        return "chart"
    if found.surface.shape != "polyline":
        return found.surface.shape
    if found.body and found.body.pole:
        return "spiral"
    (x1, y1), *_, (x2, y2) = found.surface.points
    sag = max(abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) for x, y in found.surface.points)
    return "plane" if sag < 1e-6 * ((x2 - x1) ** 2 + (y2 - y1) ** 2) else "polyline"
