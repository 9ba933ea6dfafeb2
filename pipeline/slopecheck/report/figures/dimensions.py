"""The height and the angles of each slope in a section."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
import shapely

from slopecheck.model.sections import Face, Point, Points, Section
from slopecheck.model.units import Units
from slopecheck.report.figures import pens
from slopecheck.report.figures.axes import Axes
from slopecheck.report.figures.drawing import TextStyle, label_width

ROUGHNESS = 0.02  # of the section's height: less than this is not a change of slope
SURVEYED = 30  # points of the ground
SCATTERS = 8.0  # times the median offset of a point from its neighbours: the widest that noise spreads
GENTLE = 0.15  # of a slope's steepest gradient: ground that is flatter is a berm, or lies beyond the slope
SHORTEST = 16.0  # points: nothing smaller is dimensioned
DIMENSION = TextStyle(colour=pens.NAVY, backed=True)


@dataclass(frozen=True)
class Bank:
    """Ground that falls one way, from its crest to its toe, with any berms."""

    corners: Points  # from left to right
    sides: tuple[tuple[Point, Point], ...]  # those that slope: the rest are berms

    @property
    def toe(self) -> Point:
        return min(self.corners[0], self.corners[-1], key=lambda corner: corner[1])

    @property
    def crest(self) -> Point:
        return max(self.corners[0], self.corners[-1], key=lambda corner: corner[1])

    @property
    def face(self) -> Face:
        return "left" if self.toe == self.corners[0] else "right"

    @property
    def out(self) -> int:
        """The sense of x in which it faces."""
        return -1 if self.face == "left" else 1


def roughness(section: Section) -> float:
    """How far the ground may stray from a straight line with no change of slope. A survey's scatter raises it."""
    ground = np.array(section.ground)
    scatter = 0.0
    if len(ground) > SURVEYED:
        chords = shapely.linestrings(np.stack([ground[:-2], ground[2:]], axis=1))
        scatter = float(np.median(shapely.distance(shapely.points(ground[1:-1]), chords)))
    return float(np.clip(SCATTERS * scatter, ROUGHNESS * section.height, 5 * ROUGHNESS * section.height))


def banks_of(section: Section) -> Iterator[Bank]:
    rough = roughness(section)
    corners = shapely.simplify(shapely.LineString(section.ground), rough, preserve_topology=False).coords
    sides = [(start, end) for start, end in pairwise(corners) if abs(end[1] - start[1]) > rough]
    for _, group in groupby(sides, key=lambda side: side[1][1] > side[0][1]):
        run = list(group)
        gentle = GENTLE * min(max(map(_gradient, run)), 1.0)
        first, *_, last = [side for side in run if _gradient(side) > gentle] * 2
        own = tuple(corners[list(corners).index(first[0]) : list(corners).index(last[1]) + 1])
        yield Bank(own, tuple(run[run.index(first) : run.index(last) + 1]))


def slope_text(side: tuple[Point, Point]) -> str:
    gradient = _gradient(side)
    if gradient > 500:
        return "vertical"
    ratio = f"1V:{1 / gradient:.3g}H" if gradient <= 1 else f"{gradient:.3g}V:1H"
    return f"{ratio}, {math.degrees(math.atan(gradient)):.1f}°"


def paint_dimensions(axes: Axes, section: Section, units: Units) -> None:
    """The window must be to scale."""
    for bank in banks_of(section):
        for side in bank.sides:
            rise = f", {_length(abs(side[1][1] - side[0][1]), units)} high" * (len(bank.sides) > 1)
            _angle(axes, side, bank.out, slope_text(side) + rise)
        if axes.shows(bank.toe) and axes.shows(bank.crest):
            _height(axes, bank, units)


def _height(axes: Axes, bank: Bank, units: Units) -> None:
    drawing, (toe, crest) = axes.drawing, axes.at([bank.toe, bank.crest])
    text = _length(bank.crest[1] - bank.toe[1], units)
    if toe[1] - crest[1] < SHORTEST:
        if toe[1] - crest[1] > SHORTEST / 4:
            drawing.place_near(f"{text} high", crest, DIMENSION)
        return
    x = float(np.clip(toe[0] + 9 * bank.out, axes.left + 4, axes.right - 4))
    top, foot = np.array([x, crest[1]]), np.array([x, toe[1]])
    aside = np.array([label_width(text) / 2 + 2, 0]) * bank.out
    spots = [top + share * (foot - top) + way * aside for way in (1, -1) for share in (0.5, 0.25, 0.75)]
    if drawing.place(text, spots, type=DIMENSION):
        drawing.draw([[end, (x + 3 * bank.out, end[1])] for end in (crest, toe)], pens.EXTENSION)
        drawing.arrow((top + foot) / 2, top, pens.DIMENSION)
        drawing.arrow((top + foot) / 2, foot, pens.DIMENSION)


def _angle(axes: Axes, side: tuple[Point, Point], out: int, text: str) -> None:
    seen = shapely.get_coordinates(axes.seen(shapely.LineString(side)))
    if len(seen) < 2 or math.dist(seen[0], seen[-1]) < SHORTEST:
        return
    turn = math.atan(_gradient(side))
    # The label is level, so it stands off by enough for its nearer corner to clear the ground.
    clear = label_width(text) / 2 * math.sin(turn) + 4.5 * math.cos(turn) + 2.5
    off = clear * np.array([out * math.sin(turn), -math.cos(turn)])
    spots = (seen[0] + share * (seen[-1] - seen[0]) + off for share in (0.5, 0.35, 0.65, 0.2, 0.8))
    axes.drawing.place(text, spots, type=DIMENSION)


def _length(length: float, units: Units) -> str:
    return f"{float(f'{length:.3g}'):g} {units.length}"


def _gradient(side: tuple[Point, Point]) -> float:
    (x1, y1), (x2, y2) = side
    return abs(y2 - y1) / (x2 - x1) if x2 > x1 else math.inf
