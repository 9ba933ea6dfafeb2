"""A method's slice table, with its legend and the sums that give F. Quick to import.

Each column is defined once, in method_columns.py: the printed numbers, their legend and the workbook's formulas
all come from there.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from slopecheck.model.catalogue import METHODS, Method
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.results import Dimension, MethodResult, Slice, Stage, Surface
from slopecheck.model.sections import Face
from slopecheck.model.units import Units
from slopecheck.report.slice_table import method_columns as w
from slopecheck.report.slice_table.slice_columns import FilledColumn, SliceColumn, SliceColumns, above, places_for
from slopecheck.report.slice_table.terms import Term, cos, given, sin, tan

MAY_VANISH = (w.HORIZONTAL, w.PORE, w.OFFSET)


@dataclass(frozen=True)
class Equation:
    """One equation under a slice table.

    Printed as: symbol = formula = figures = value. An underscore starts a subscript, to the end of the word.
    """

    meaning: str
    symbol: str  # "F" and "F_0" are factors; empty for a sum that should vanish
    formula: str
    figures: str
    value: float


@dataclass(frozen=True)
class SliceTable:
    """A slice table, ready to print. Slice 1, at the toe, comes first."""

    slices: tuple[Slice, ...]
    columns: tuple[FilledColumn, ...]
    equations: tuple[Equation, ...]
    notes: tuple[str, ...]  # for the legend


def slice_table(check: Check, method: str, result: MethodResult, stage: Stage | None = None) -> SliceTable:
    """The table of a solved method of slices, or of one of its drawdown stages."""
    assert result.surface is not None
    stage = stage or deciding_stage(result)
    slices, F = from_toe(stage.slices, check.face), stage.factor / stage.correction
    table = SliceColumns(len(slices))
    traits = METHODS[method]
    s = _bases(table, check, traits, result.surface, slices, F)
    if working := w.working_for(traits):
        balance = working(table.put, s, Term(np.asarray(F), "F", "F"))
        meaning = "Moments about the centre" if "moment" in traits.equilibrium else "Horizontal forces"
        equations = [_ratio(meaning, balance.resisting, balance.driving)]
    else:
        equations = list(_by_side_forces(table, check.face, traits, s, slices))
    if any(map(check.is_curved, check.materials)):
        table.put(w.STRESS, given(numbers(slices, "normal") / numbers(slices, "length") - numbers(slices, "u")))
    if traits.has_janbu_correction:
        equations = _corrected(equations[0], stage, slices)

    zero = [column for column in MAY_VANISH if column in table.columns and _vanishes(table.columns[column])]
    notes = [f"{column.symbol} is zero on every slice." for column in zero]
    if has_passive(slices):
        notes.append("V, H and M include passive reinforcement, divided by F.")
    if "moment" in traits.equilibrium and working:
        notes.append("y is the elevation of the middle of the base.")
    columns = tuple(filled for column, filled in table.columns.items() if column not in zero)
    return SliceTable(slices, columns, tuple(equations), tuple(notes))


def deciding_stage(result: MethodResult) -> Stage:
    """The stage that gives the factor. An analysis with no stages is its own, numbered 0."""
    assert result.factor is not None
    own = Stage(0, result.factor, result.slices, result.scale, result.correction)
    return next((stage for stage in result.stages if stage.factor == result.factor), own)


def from_toe(slices: Sequence[Slice], face: Face) -> tuple[Slice, ...]:
    return tuple(slices if face == "left" else reversed(slices))


def unit_of(dimension: Dimension, units: Units) -> str:
    return {"": "", "angle": "°"}[dimension] if dimension in ("", "angle") else str(getattr(units, dimension))


def numbers(slices: Sequence[Slice], name: str) -> Array:
    return np.array([getattr(each, name) for each in slices], dtype=float)


def middles(slices: Sequence[Slice], axis: str) -> Array:
    return (numbers(slices, f"{axis}_left") + numbers(slices, f"{axis}_right")) / 2


def has_passive(slices: Sequence[Slice]) -> bool:
    return any(each.passive_vertical or each.passive_horizontal or each.passive_moment for each in slices)


def depth_ratio(slices: Sequence[Slice]) -> float:
    """Janbu's d / L: the greatest depth of the surface below its chord, over the chord's length."""
    ends = sorted({point for s in slices for point in ((s.x_left, s.y_left), (s.x_right, s.y_right))})
    x, y = (np.array(ends) - ends[0]).T
    return float((x * y[-1] - y * x[-1]).max() / (x[-1] ** 2 + y[-1] ** 2))


def _bases(
    table: SliceColumns, check: Check, method: Method, surface: Surface, slices: Sequence[Slice], F: float
) -> w.Bases:
    def value(column: SliceColumn, values: Array, printed: bool = True) -> Term:
        return table.put(column, given(values)) if printed else Term(values, column.symbol, column.symbol)

    def acting(column: SliceColumn, name: str) -> Term:
        return value(column, numbers(slices, name) + numbers(slices, f"passive_{name}") / F)

    upright = method.normal in ("vertical", "effective")
    x, y = value(w.X_BASE, middles(slices, "x")), value(w.Y_BASE, middles(slices, "y"), method.normal == "sides")
    b = value(w.WIDTH, numbers(slices, "x_right") - numbers(slices, "x_left"), upright)
    l = value(w.LENGTH, numbers(slices, "length"), not upright or method.normal == "effective")
    alpha = value(w.ALPHA, numbers(slices, "alpha"))
    value(w.WEIGHT, numbers(slices, "weight"))
    V, H = acting(w.VERTICAL, "vertical"), acting(w.HORIZONTAL, "horizontal")
    M = acting(w.MOMENT, "moment") if "moment" in method.equilibrium else given(0)
    u, c, phi = (value(column, numbers(slices, name)) for column, name in _SOIL)
    at_rest = {material.name: check.at_rest(material) for material in check.materials}
    k0 = value(
        w.AT_REST, np.array([at_rest[each.material] for each in slices]), method.base_strength == "double sliding"
    )
    xc, yc = given(surface.xc or 0.0, "x_c"), given(surface.yc or 0.0, "y_c")
    across = x - xc if check.face == "left" else xc - x
    return w.Bases(b, l, alpha, sin(alpha), cos(alpha), V, H, M, u, c, phi, tan(phi), k0, across, yc - y)


_SOIL = ((w.PORE, "u"), (w.COHESION, "c"), (w.PHI, "phi"))


def _by_side_forces(
    table: SliceColumns, face: Face, method: Method, s: w.Bases, slices: Sequence[Slice]
) -> Iterator[Equation]:
    N = table.put(w.NORMAL, given(numbers(slices, "normal")))
    R = table.put(w.STRENGTH, s.strength(N))
    E = table.put(w.THRUST, given(numbers(slices, "side_normal")))
    X = table.put(w.SIDE_SHEAR, given(numbers(slices, "side_shear")))
    yield _ratio("Horizontal forces", R * s.cos, N * s.sin + s.H)
    if "moment" in method.equilibrium:
        x, y = middles(slices, "x"), middles(slices, "y")
        turning = [s.M.value, np.abs(x - x[0]) * (X - above(X)).value, (y[0] - y) * (E - above(E)).value]
        sums = [float(each.sum()) for each in turning]
        run = "(x − x_1)" if face == "left" else "(x_1 − x)"
        meaning = (
            "Moments about the base of slice 1, where Δ is the value on a slice's head side minus that on its toe side"
        )
        figures = " + ".join(_figures(sums)).replace("+ −", "− ")
        yield Equation(meaning, "", f"Σ M + Σ {run} ΔX + Σ (y_1 − y) ΔE", figures, sum(sums))


def _ratio(meaning: str, resisting: Term, driving: Term) -> Equation:
    top, bottom = float(resisting.value.sum()), float(driving.value.sum())
    formula = " / ".join(f"Σ ({t.written})" if " " in t.written else f"Σ {t.written}" for t in (resisting, driving))
    return Equation(meaning, "F", formula, " / ".join(_figures([top, bottom])), top / bottom)


def _corrected(plain: Equation, stage: Stage, slices: Sequence[Slice]) -> list[Equation]:
    ratio, f0 = depth_ratio(slices), stage.correction
    b1 = float(w.janbu_b1(given(max(s.c for s in slices)), given(max(s.phi for s in slices))))
    return [
        Equation("Horizontal forces, with F_0 for F in the table", "F_0", plain.formula, plain.figures, plain.value),
        Equation(
            "Correction, for the depth d of the surface below its chord L",
            "f_0",
            "1 + b_1 (d/L − 1.4 (d/L)²)",
            f"1 + {b1:.2f} × ({ratio:.4f} − 1.4 × {ratio:.4f}²)",
            f0,
        ),
        Equation("Corrected factor", "F", "f_0 F_0", f"{f0:.4f} × {plain.value:.4f}", stage.factor),
    ]


def _figures(sums: Sequence[float]) -> list[str]:
    places = places_for(max(map(abs, sums)) / 10)
    return [f"{each:z.{places}f}".replace("-", "−") for each in sums]


def _vanishes(filled: FilledColumn) -> bool:
    return bool(np.abs(filled.term.value).max() < 1e-9)
