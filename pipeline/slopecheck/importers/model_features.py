"""Water, loads and cracks as other programs give them, fitted to an analysis's section."""

from collections.abc import Iterable
from itertools import groupby

import numpy as np

from slopecheck.importers.foreign_model import ForeignAnalysis, ForeignSoil, WaterLine
from slopecheck.importers.imported import SheetRow
from slopecheck.model.hollows import pool_at
from slopecheck.model.lines import Array, elevation, extended, gaps
from slopecheck.model.sections import Point, Points
from slopecheck.workbook import limits
from slopecheck.workbook.words import listed, quoted


def rightwards(points: Iterable[Point]) -> Points:
    line = tuple(point for point, _ in groupby(points))
    return line[::-1] if line and line[0][0] > line[-1][0] else line


def set_water_lines(analysis: ForeignAnalysis, main: WaterLine, by_soil: dict[ForeignSoil, WaterLine | None]) -> None:
    """The main line makes the ponds. Each soil takes its pore pressure from its own."""
    analysis.water = main
    analysis.own_water = {soil: line for soil, line in by_soil.items() if line != main}
    left, right = analysis.span
    for line in dict.fromkeys(filter(None, (main, *by_soil.values()))):
        if max(line.points[0][0] - left, right - line.points[-1][0]) > 1e-3 * (right - left):
            analysis.left_out.append(
                f"The water line {quoted(line.name)} does not reach the edge of the section. "
                "It is extended horizontally. Check it on Water, and any pond that it makes."
            )
    lines = {line.points for line in (main, *by_soil.values()) if line}
    if len(lines) > 1 and any(_rise_over_ground(analysis, line) > analysis.hair for line in lines):
        analysis.left_out.append(
            "There are several water lines, and one is above the ground. "
            f"Only {quoted(main.name)} makes a pond in slopecheck. Check the case's Water."
        )


def lost_water(subject: str) -> str:
    return (
        f"{subject} takes its pore pressure from a line that is not in the file. The factor is too high without "
        "it. Add the line on Water."
    )


def no_water(analysis: ForeignAnalysis) -> WaterLine:
    """A line under the base, where a line must be named and no soil is wet."""
    floor = min(y for _, y in analysis.outlines[1]) - 1
    return WaterLine("Below the base", tuple((x, floor) for x in analysis.span))


def _rise_over_ground(analysis: ForeignAnalysis, line: Points) -> float:
    _, start, end = gaps(extended(line, analysis.span), analysis.ground)
    return float(max(start.max(), end.max()))


def set_field(analysis: ForeignAnalysis, heads: Array, surface_water: Points) -> None:
    """`heads` has rows of x, y and total head. Where `surface_water` is above the ground, there is a pool."""
    _, first = np.unique(heads[:, :2].round(6), axis=0, return_index=True)
    heads = heads[first]
    if len(heads) > limits.POINTS:
        analysis.left_out.append(
            f"The pore pressures are given at {len(heads):,} points, and only {limits.POINTS:,} were kept. Check "
            "them where they change quickly."
        )
        heads = heads[np.linspace(0, len(heads) - 1, limits.POINTS).astype(int)]
    rows: list[SheetRow] = [{"x": x, "y": y, "Head": head} for x, y, head in heads.round(6).tolist()]
    # The points give all the heads, and the model has no pools but these.
    settled: list[SheetRow] = [{"Pool level": "none", "Pool bed": "sealed"}]
    for row, cells in zip(rows, (*settled, *_pools(analysis, surface_water)), strict=False):
        row |= cells
    analysis.pore_pressures = rows


def _pools(analysis: ForeignAnalysis, water: Points) -> list[SheetRow]:
    """Our pools are level, and reach from shore to shore."""
    ground, hair = analysis.ground, 5 * analysis.hair
    x, start, end = gaps(extended(water, analysis.span), ground)
    pools: dict[tuple[float, float], SheetRow] = {}
    for is_wet, run in groupby(range(len(start)), lambda place: start[place] + end[place] > 1e-6 * hair):
        places = list(run)
        depths = start[places] + end[places]
        if not is_wet or max(start[places].max(), end[places].max()) < hair:
            continue
        wet, deepest = x[places[0] : places[-1] + 2], places[int(depths.argmax())]
        middle = float(x[deepest] + x[deepest + 1]) / 2
        level = round(float(elevation(water, middle)), 6)
        pool = pool_at(ground, middle, level)
        spread = np.r_[wet, [pool.start, pool.end] if pool else []]
        within = spread.clip(spread.min() + hair, spread.max() - hair)  # the line may drop sheer at a shore
        if pool is None or np.abs(elevation(water, within) - level).max() > hair:
            analysis.left_out.append(
                f"Water stands on the ground from x = {wet[0]:.2f} to {wet[-1]:.2f}, but it is not one level pool. Its "
                "pore pressure is imported, but its weight is not. Add a pool on Pore pressures if it matters."
            )
            continue
        edges = [side for side, edge in zip(("left", "right"), analysis.span, strict=True) if edge in spread[-2:]]
        cells: SheetRow = {f"Level {side}": level for side in edges} or {"Pool level": level, "Pool x": middle}
        pools.setdefault((round(pool.start, 1), round(pool.end, 1)), cells)
    return list(pools.values())


def add_surcharge(analysis: ForeignAnalysis, name: str, start: Point, end: Point, angle: float = 0.0) -> None:
    """Each end is an x and a pressure. What lies beyond the section's edges has no ground to act on."""
    ends = sorted((start, end))
    x1, x2 = np.clip([ends[0][0], ends[1][0]], *analysis.span).tolist()
    q1, q2 = elevation(tuple(ends), [x1, x2]).tolist()
    if min(q1, q2) < 0:
        analysis.left_out.append(
            f"The load {quoted(name)} is negative, so it is not imported. "
            "Add it on Loads as a positive load, with a suitable Angle."
        )
    elif x1 < x2 and max(q1, q2) > 0:
        row: SheetRow = {"Load": name, "Type": "surcharge", "x1": x1, "x2": x2, "q1": q1, "q2": q2}
        row["Angle"] = angle or None
        analysis.loads.append(row)


def add_line_load(analysis: ForeignAnalysis, name: str, at: Point, force: float, angle: float = 0.0) -> None:
    (x, y), (left, right) = at, analysis.span
    if force < 0 or not left <= x <= right:
        why = "is negative" if force < 0 else "is beyond the section's edge"
        analysis.left_out.append(
            f"The line load {quoted(name)} of {force:g}, at x = {x:g}, {why}, so it is not imported. Add it on Loads."
        )
    elif force:
        analysis.loads.append({"Load": name, "Type": "line", "x1": x, "q1": force, "Angle": angle or None})
        levels = elevation(analysis.ground, x), elevation(analysis.ground, x, "left")
        if max(abs(level - y) for level in levels) > 10 * analysis.hair:
            analysis.left_out.append(
                f"The line load {quoted(name)} acts at ({x:g}, {y:g}), which is off the ground or on a vertical face. "
                "In slopecheck it acts on the ground at that x. Check that this is safe."
            )


def add_member(analysis: ForeignAnalysis, name: str, ends: tuple[Point, Point], cells: SheetRow) -> None:
    """The head is the end that is in the air, or else the one that is nearer to the ground."""
    (x1, y1), (x2, y2) = sorted(ends, key=lambda end: analysis.from_ground(*end) * (analysis.depth(*end) > 0))
    analysis.members.append({"Reinforcement": name, "x1": x1, "y1": y1, "x2": x2, "y2": y2, **cells})


def set_crack(analysis: ForeignAnalysis, line: Points, filling: float) -> None:
    """A crack that reaches down to a line. Ours has one depth, and takes the greatest."""
    _, start, end = gaps(analysis.ground, line)
    depths = np.r_[start, end]
    if not depths.size or depths.max() <= 0:
        analysis.left_out.append("The tension crack's line is not below the ground. Give Crack depth on Cases.")
        return
    analysis.crack_depth, analysis.crack_filling = float(depths.max()), filling
    if np.ptp(depths[depths > analysis.hair] if depths.max() > analysis.hair else depths) > 0.05 * depths.max():
        analysis.left_out.append(
            f"The tension crack varies in depth. slopecheck uses its greatest depth, {depths.max():.3g}, everywhere, "
            "which can only lower the factor. Check Crack depth on Cases."
        )


def set_earthquake(analysis: ForeignAnalysis, kh: float, kv: float) -> None:
    analysis.conditions |= {"kh": abs(kh) or None, "kv": kv or None}
    if kh < 0:
        analysis.left_out.append(
            f"kh is {kh:g} in the model. In slopecheck it acts out of the slope. Check it on Cases."
        )
    if kv:
        analysis.left_out.append(f"kv is {kv:g} in the model, and is taken as positive downward. Check it on Cases.")


def not_understood(subject: str, names: Iterable[str]) -> list[str]:
    """What to say of the settings that are on no list of those that are carried over, or that change no factor."""
    if not (unknown := list(dict.fromkeys(names))):
        return []
    return [
        f"{subject} has settings that are not imported: {listed(unknown, most=25)}. "
        "They could raise or lower the factor. Find them in the model, and add any that matter."
    ]
