"""Formulas that draw the chosen section's loads and reinforcement."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from slopecheck.workbook.columns import Sheet
from slopecheck.workbook.template.content import FIRST_ROW, LAST_SEARCHED_ROW, Content, letter
from slopecheck.workbook.template.graph_paper import HEADROOM, GraphPaper
from slopecheck.workbook.template.ground_level import GroundLevel
from slopecheck.workbook.template.tracing import whole
from slopecheck.workbook.template.workings_sheet import ChartSeries, Reckoned, ReckonedPoint, WorkingsSheet

_ARROWS = 5  # of a surcharge
_BARB = 0.25, 0.08  # as shares of an arrow's length: back from its tip, and to the side
_SOUNDINGS = (0.2, 0.5, 0.8)  # the shares of a member's length at which its cover is measured


class FittingRow:
    """The nth row of a sheet that is in the chosen section, and has a number under x1."""

    def __init__(
        self, workings: WorkingsSheet, sheet: Sheet, content: Content, chosen: Reckoned[object], n: int
    ) -> None:
        self._workings, self._sheet = workings, sheet
        own = [
            (number, row)
            for number, row in enumerate(content.tables.get(sheet.name, []), start=FIRST_ROW)
            if row.get("section", chosen.value) == chosen.value and isinstance(row.get("x1"), int | float)
        ]
        number, self._values = own[n - 1] if n <= len(own) else (0, {})
        # From the row of headings, so that a row inserted at the top is included.
        sections, xs = (
            f"{sheet.name}!${at}$1:${at}${LAST_SEARCHED_ROW}"
            for at in (letter(sheet, key) for key in ("section", "x1"))
        )
        ours = f'ISNUMBER({xs})*((TRIM({sections})=TRIM({chosen}))+({sections}=""))'
        self._number = workings.put(f"IFERROR(SMALL(IF({ours},ROW({xs})),{n}),0)", number, array=True)

    def has(self, *keys: str) -> Reckoned[bool]:
        """Whether there is such a row, with a number under each of these."""
        formula = f"IF({self._number}=0,0,IF(COUNT({','.join(map(self._cell, keys))})={len(keys)},1,0))"
        has = all(isinstance(self._values.get(key), int | float) for key in keys)
        return Reckoned(self._workings.put(formula, int(has)).text, has)

    def figure(self, key: str, otherwise: Reckoned[float] | None = None) -> Reckoned[float]:
        cell, value, blank = self._cell(key), self._values.get(key), otherwise or Reckoned("0", 0.0)
        formula = f"IF({self._number}=0,0,IF(ISNUMBER({cell}),{cell},{blank}))"
        return self._workings.put(formula, float(value) if isinstance(value, int | float) else blank.value)

    def name(self, key: str) -> Reckoned[str]:
        return self._workings.put(f'IF({self._number}=0,"",{self._cell(key)}&"")', str(self._values.get(key, "")))

    def _cell(self, key: str) -> str:
        return f"INDEX({whole(self._sheet, key)},{self._number})"


@dataclass(frozen=True)
class MemberEnds:
    """A member's head and far end. Their cells are blank unless it is drawn."""

    name: Reckoned[str]
    is_drawn: Reckoned[bool]
    head: ReckonedPoint
    tail: ReckonedPoint

    def spread(self, axis: int) -> Iterator[Reckoned[list[float]]]:
        return (Reckoned(end[axis].text, [end[axis].value] * self.is_drawn.value) for end in (self.head, self.tail))

    def trace(self, workings: WorkingsSheet, paper: GraphPaper, spare: ReckonedPoint) -> ChartSeries:
        ends = [(paper.squares(0, x), paper.squares(1, y)) for x, y in (self.head, self.tail)]
        return workings.trace([_unless(self.is_drawn, end, spare) for end in ends], self.name)


def member_ends(workings: WorkingsSheet, row: FittingRow, ground: GroundLevel) -> MemberEnds:
    put = workings.put
    by_end, by_length = row.has("y1", "x2", "y2"), row.has("y1", "length", "inclination")
    x1, y1, length, dip = map(row.figure, ("x1", "y1", "length", "inclination"))
    run = put(f"{length}*COS(RADIANS({dip}))", length.value * math.cos(math.radians(dip.value)))
    drop = put(f"{length}*SIN(RADIANS({dip}))", length.value * math.sin(math.radians(dip.value)))

    def cover(way: int) -> Reckoned[float]:
        depths = []
        for share in _SOUNDINGS:
            level = ground.at(Reckoned(f"{x1}{way * share:+}*{run}", x1.value + way * share * run.value), by_length)
            depths.append(Reckoned(f"MAX(0,{level}-{y1}+{share}*{drop})", level.value - y1.value + share * drop.value))
        return Reckoned("+".join(map(str, depths)), sum(max(0, depth.value) for depth in depths))

    # As for the reader, into the ground is the way in which it has more cover.
    left, right = cover(-1), cover(1)
    way = put(f"IF({left}>{right}+0.000001,-1,1)", -1 if left.value > right.value + 1e-6 else 1)
    given = row.figure("x2"), row.figure("y2")
    found = (
        Reckoned(f"{x1}+{way}*{run}", x1.value + way.value * run.value),
        Reckoned(f"{y1}-{drop}", y1.value - drop.value),
    )
    is_drawn = Reckoned(f"OR({by_end},{by_length})", by_end.value or by_length.value)

    def cell(of: Reckoned[float]) -> Reckoned[float]:
        return Reckoned(put(f'IF({is_drawn},{of},"")', of.value if is_drawn.value else "").text, of.value)

    x2, y2 = _unless(by_end, given, found)
    return MemberEnds(row.name("reinforcement"), is_drawn, (cell(x1), cell(y1)), (cell(x2), cell(y2)))


def load_trace(
    workings: WorkingsSheet, row: FittingRow, ground: GroundLevel, paper: GraphPaper, spare: ReckonedPoint
) -> ChartSeries:
    """A row of arrows on the ground, as one stroke. Those of a line load fall on one another."""
    put, is_drawn = workings.put, row.has("x1")
    x1, q1, angle = map(row.figure, ("x1", "q1", "angle"))
    x2, q2 = row.figure("x2", x1), row.figure("q2", q1)
    sin = put(f"SIN(RADIANS({angle}))", math.sin(math.radians(angle.value)))
    cos = put(f"COS(RADIANS({angle}))", math.cos(math.radians(angle.value)))
    most, points = max(q1.value, q2.value), []
    for share in (arrow / (_ARROWS - 1) for arrow in range(_ARROWS)):
        x = Reckoned(f"{x1}+{share}*({x2}-{x1})", x1.value + share * (x2.value - x1.value))
        u, v = (put(each.text, each.value) for each in map(paper.squares, (0, 1), (x, ground.at(x, is_drawn))))
        size = put(
            f"{HEADROOM}*IF(MAX({q1},{q2})>0,({q1}+{share}*({q2}-{q1}))/MAX({q1},{q2}),1)",
            HEADROOM * ((q1.value + share * (q2.value - q1.value)) / most if most > 0 else 1),
        )
        for back, side in ((1, 0), (0, 0), _BARB, (_BARB[0], -_BARB[1]), (0, 0), (1, 0)):
            across, up = side * cos.value - back * sin.value, back * cos.value + side * sin.value
            point = (
                Reckoned(f"{u}+{size}*({side}*{cos}-{back}*{sin})", u.value + size.value * across),
                Reckoned(f"{v}+{size}*({back}*{cos}{side:+}*{sin})", v.value + size.value * up),
            )
            points.append(_unless(is_drawn, point, spare))
    return workings.trace(points, row.name("load"))


def _unless(test: Reckoned[bool], point: ReckonedPoint, otherwise: ReckonedPoint) -> ReckonedPoint:
    x, y = (
        Reckoned(f"IF({test},{a},{b})", a.value if test.value else b.value)
        for a, b in zip(point, otherwise, strict=True)
    )
    return x, y
