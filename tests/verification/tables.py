"""Published tables of slices, stability numbers and coefficients."""

import math
from functools import partial
from types import SimpleNamespace

import numpy as np

from slopecheck.design.critical import Critical
from slopecheck.design.hand_checks.hand_check_registry import HAND_CHECKS
from slopecheck.design.hand_checks.setting import Setting
from slopecheck.mechanics.slices import Slices
from slopecheck.mechanics.slope import slope_of
from slopecheck.methods.solver_registry import SOLVERS
from slopecheck.model.cases import Case
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.sections import Section
from slopecheck.model.units import SI
from tests.slopes import SOIL, checked
from tests.verification.comparison import Comparison, within

# fmt: off
# Takemura's worked example: the width, inclination and height of each slice.
WORKED = ((4.5, 60, 4.8), (4, 40, 10.2), (4, 29, 12), (4, 19, 11.6),
          (5, 7.5, 10), (5, -7.5, 7.4), (4, -19, 5), (6, -33, 2.5))

# His table 2.4: gamma H / c by (beta, phi), for Taylor's friction circle and Chen's spiral.
# For phi = 0 at 45 degrees and flatter, over a deep base, the minimum is 5.53 in every column.
TABLE_2_4 = {
    (90, 0): (3.83, 3.83), (90, 5): (4.19, 4.19), (90, 15): (5.02, 5.02), (90, 25): (6.06, 6.06),
    (75, 0): (4.57, 4.56), (75, 5): (5.13, 5.14), (75, 15): (6.52, 6.57), (75, 25): (8.54, 8.58),
    (60, 0): (5.24, 5.25), (60, 5): (6.18, 6.16), (60, 15): (8.63, 8.63), (60, 25): (12.65, 12.74),
    (45, 0): (5.53, 5.53), (45, 5): (7.36, 7.35), (45, 15): (12.04, 12.05), (45, 25): (22.73, 22.90),
    (30, 0): (5.53, 5.53), (30, 5): (9.09, 9.13), (30, 15): (21.74, 21.69), (30, 25): (111.1, 119.93),
    (15, 0): (5.53, 5.53), (15, 5): (14.71, 14.38), (15, 10): (43.62, 45.49),
}

# Das's table 13.1: gamma H / c by beta, for phi = 0, 5, 10 and so on. Four misprints are corrected from his equation
# 13.41: (30, 25), (50, 25), (60, 10) and (60, 25).
CULMANN = {
    10: (45.72, 181.84), 15: (30.38, 67.89, 267.93), 20: (22.69, 40.00, 88.68, 347.27),
    25: (18.04, 27.92, 48.86, 107.48, 417.45), 30: (14.93, 21.27, 32.65, 56.70, 123.71, 476.34),
    40: (10.99, 14.16, 18.90, 26.51, 40.06, 68.39, 146.57), 50: (8.58, 10.42, 12.89, 16.37, 21.49, 29.64, 44.00),
    60: (6.93, 8.09, 9.55, 11.42, 13.91, 17.36, 22.39), 70: (5.71, 6.49, 7.40, 8.51, 9.89, 11.63, 13.91),
    80: (4.77, 5.29, 5.90, 6.59, 7.40, 8.37, 9.55), 90: (4.00, 4.37, 4.77, 5.21, 5.71, 6.28, 6.93),
}
# fmt: on

# Where Taylor's column leaves Chen's by more than 2%. There the friction circle is also tested against Chen's.
FLAT = {(30, 25), (15, 5), (15, 10)}
TAYLORS_COLUMN = (
    "In these three rows, Taylor's numbers differ from Chen's by 2% to 7%. In every other row they agree within 1%. "
    "Taylor's numbers appear to be the reciprocals of values that were rounded to three decimal places. For example, "
    "111.1 is 1/0.009, where rounding alone can cause an error of 6%. At β = 15°, Taylor's number is 2% above Chen's "
    "for one φ and 4% below it for the next. A smooth solution would not do that. Ours is within 1.5% of Chen's number "
    "in all three rows."
)


def _worked(method):
    """The printed slices, on a circle of unit radius."""
    b, alpha, height = np.array(WORKED).T[:, None]
    sin, cos, W, zero = np.sin(np.radians(alpha)), np.cos(np.radians(alpha)), 1.8 * b * height, np.zeros(b.shape)
    cut = SimpleNamespace(b=b, l=b / cos, sin=sin, cos=cos, x=sin, y=-cos, surfaces=SimpleNamespace(centre=zero[:, :2]))
    slices = Slices(cut, None, W, V=W, H=zero, M=zero, u=zero, c=zero + 0.5, t=zero + math.tan(math.radians(25)))
    with np.errstate(all="ignore"):
        return float(SOLVERS[method](slices).factor[0])


@np.errstate(all="ignore")
def _stability_number(method, beta, phi, published):
    """gamma H / c at F = 1, between the factors at two cohesions near it."""
    crest = round(10 / math.tan(math.radians(beta)), 9)
    ground, base = ((-500, 0), (0, 0), (crest, 10), (crest + 500, 10)), ((-500, -300), (crest + 500, -300))
    section, case = Section("A", ground, "Soil", base=base), Case("Case", ("A",), 1.0, (method,))

    def factor(c):
        check = Check(section, case, "left", (Material("Soil", 20.0, cohesion=c, friction_angle=phi),), SI, 9.81, 50)
        return HAND_CHECKS[method](Setting(slope_of(check, {}), Critical("bishop", {}))).factor

    c = 200 / published
    low, high = factor(0.97 * c), factor(1.03 * c)
    return 200 / (c * (0.97 + 0.06 * (1 - low) / (high - low)))


def _coefficient(run, cohesion, depth, symbol):
    ground = ((-60, 0), (0, 0), (run, 10), (run + 60, 10))
    soil = SOIL | {"Cohesion": cohesion, "Friction angle": 20}
    case = {"Methods": "bishop-morgenstern", "Governing method": "bishop"}
    working = checked(case, (soil,), ground, base=-depth, surface="circular").methods["bishop-morgenstern"].working
    return [quantity.value for quantity in working if quantity.symbol == symbol][-1]


def tables():
    for method, F in (("ordinary", 1.805), ("bishop", 2.171)):
        yield Comparison(
            "takemura-worked-table", method, "Takemura (2007)", F, (F - 0.001, F + 0.001), partial(_worked, method)
        )

    for (beta, phi), (circle, spiral) in TABLE_2_4.items():
        flat = (beta, phi) in FLAT
        columns = [("log-spiral", "Chen (1975)", spiral, 0.01, "")]
        columns += [("friction-circle", "Taylor (1948)", circle, 0.015, TAYLORS_COLUMN * flat)]
        columns += [("friction-circle", "Chen (1975)", spiral, 0.015, "")] * flat
        for method, source, N, share, why in columns:
            ours = partial(_stability_number, method, beta, phi, N)
            yield Comparison(
                "takemura-table-2.4", f"β {beta}, φ {phi}: {method}", source, N, within(N, share), ours, why
            )

    for beta, numbers in CULMANN.items():
        for phi, N in zip(range(0, 35, 5), numbers, strict=False):
            ours = partial(_stability_number, "culmann", beta, phi, N)
            yield Comparison("das-table-13.1", f"β {beta}, φ {phi}: culmann", "Das", N, within(N, 0.003), ours)

    for quantity, value, *slope in (
        ("2:1, φ 20, c/γH 0.05, D 1: m", 1.380, 20, 10, 0, "m"),
        ("4:1, φ 20, c/γH 0.025, D 1.25: m", 1.97, 40, 5, 2.5, "m"),
        ("4:1, φ 20, c/γH 0.025, D 1.25: n", 1.78, 40, 5, 2.5, "n"),
    ):
        source, ours = "Bishop & Morgenstern (1960)", partial(_coefficient, *slope)
        yield Comparison("bishop-morgenstern", quantity, source, value, within(value, 0.015), ours)
