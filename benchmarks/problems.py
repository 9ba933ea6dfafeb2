"""The problems that every program is given, from the published ones in tests/verification."""

from dataclasses import replace

import numpy as np

from slopecheck.mechanics.slope import Slope
from slopecheck.mechanics.surfaces import Circles
from slopecheck.model.checks import Check, checks_of
from slopecheck.model.lines import elevation
from tests.books import project_from
from tests.verification.problems import PROBLEMS
from tools.examples.rows import Sheets, table


def published(problem: str, case: str, method: str) -> Check:
    """One case of a problem, searched with one method."""
    (check,) = (each for each in checks_of(project_from(PROBLEMS[problem]["sheets"])) if each.case.name == case)
    return replace(check, case=replace(check.case, methods=(method,), governing=method))


def with_case_edited(sheets: Sheets, case: str, cells: dict[str, object]) -> Sheets:
    """`cells` maps a heading of the Cases sheet to its new value in that case's row."""
    headings, *rows = sheets["Cases"]
    records = [dict(zip(headings, row, strict=True)) for row in rows]
    (edited,) = (record for record in records if record["Case"] == case)
    edited.update(cells)
    return {**sheets, "Cases": table(*records)}


def trial_circles(slope: Slope, count: int) -> Circles:
    """Seeded circles through a simple slope, from around its toe to behind its crest, that clear its base."""
    (left, _), (toe, _), (crest, _), (right, _) = slope.ground
    low, high = [(left + toe) / 2, crest, np.radians(15)], [(toe + crest) / 2, (crest + right) / 2, np.radians(45)]
    x1, x2, half_angle = np.random.default_rng(0).uniform(low, high, (2 * count, 3)).T[:, :, None]
    y1, y2 = elevation(slope.ground, x1), elevation(slope.ground, x2)
    offset = 0.5 / np.tan(half_angle)  # of the centre from the middle of the chord, in chords
    xc, yc = (x1 + x2) / 2 - offset * (y2 - y1), (y1 + y2) / 2 + offset * (x2 - x1)
    circles = Circles(x1, x2, xc, yc, np.hypot(x1 - xc, y1 - yc))
    buried = (x1 > toe) | (circles.y(np.full_like(x1, toe)) < y1)
    clear = yc - circles.r > slope.floor[:, 1].max()
    return circles.take(np.flatnonzero(buried & clear)[:count])
