"""What the analysis found. These classes are the layout of results.json, and their fields are its keys.

Coordinates are the user's, and points and slices run from left to right. Forces and angles take their signs
from the direction of sliding, so they read the same on either face: picture the mass sliding to the left.
Angles are degrees. No number is NaN or infinite.
"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from slopecheck.model.bound_fields import BoundTerms, Mechanism, StressField
from slopecheck.model.cases import Role, Search
from slopecheck.model.catalogue import LOWER, UPPER, Shape
from slopecheck.model.fields import Flow
from slopecheck.model.sections import Face, Point, Points
from slopecheck.model.studies import StudyType

if TYPE_CHECKING:
    import pandas

FORMAT = 1

Verdict = Literal["PASS", "REVIEW", "FAIL"]
Status = Literal["ok", "indicative", "not-applicable", "no-solution"]
ForceKind = Literal["weight", "load", "pore water", "cohesion", "reaction"]
Dimension = Literal["", "length", "unit_weight", "stress", "force", "moment", "angle"]  # "" is a pure number


@dataclass(frozen=True)
class Finding:
    """A warning about a result. One that is marked `review` stops a PASS, until it has a response."""

    code: str
    message: str
    review: bool = False  # it stops the check from being a PASS
    response: str | None = None  # the engineer's answer, with which it no longer does

    @property
    def is_open(self) -> bool:
        return self.review and self.response is None

    @property
    def is_answerable(self) -> bool:
        """Whether it is a matter of judgement. A failed audit or a missing factor is not."""
        return self.review and self.code not in ("audit", "no-solution")

    @property
    def is_of_size(self) -> bool:
        """Whether it says that the critical surface is only a skin or a sliver."""
        return self.code in ("skin-slide", "sliver")


@dataclass(frozen=True)
class Surface:
    """A slip surface in the user's axes, with its circle and its tension crack if it has them."""

    points: Points  # the ends of the slices' bases. With a crack, the end at the head is the crack's foot
    shape: Shape = "polyline"
    xc: float | None = None
    yc: float | None = None
    r: float | None = None
    crack_top: Point | None = None  # where the crack meets the ground
    crack_water: float | None = None  # the head of water over the crack's foot


@dataclass(frozen=True, slots=True)
class Slice:
    """One row of a slice table.

    V, H and M hold all that acts on the slice but its base, its neighbours and passive reinforcement.
    """

    x_left: float
    x_right: float
    y_left: float  # of the base
    y_right: float
    height: float  # of the ground over the middle of the base
    material: str  # at the base
    weight: float
    alpha: float  # positive where the base rises towards the head
    length: float
    u: float  # the mean on the base; zero where the strength is in total stress
    c: float  # design values, as used
    phi: float
    vertical: float  # V, down: weight, kv, pond, loads, active reinforcement
    horizontal: float  # H, in the direction of sliding: kh, pond, crack water, loads, active reinforcement
    moment: float  # M about the middle of the base, anticlockwise, with the couple of water pressure on the base
    normal: float  # total
    shear: float  # mobilised
    side_normal: float | None = None  # E on the side towards the head, compression positive; None if not found
    side_shear: float | None = None  # X on that side, positive down on this slice
    side_height: float | None = None  # of E above the base on that side, where moments balance and E is not small
    passive_vertical: float = 0.0  # passive reinforcement in full: each is divided by F and added to V, H or M
    passive_horizontal: float = 0.0
    passive_moment: float = 0.0


@dataclass(frozen=True)
class Stage:
    """One stage of a staged drawdown: before; undrained after; after, with drained strength where it is lower."""

    number: int
    factor: float
    slices: tuple[Slice, ...]
    scale: float | None = None
    correction: float = 1.0


@dataclass(frozen=True)
class MemberForce:
    """The force in one row of reinforcement, per length of slope, before any division by F."""

    name: str
    row: int  # its place among the members of the check, from 0
    force: float
    limit: Literal["capacity", "pull-out", "head", "not crossed"]
    point: Point | None = None  # where it crosses the surface


@dataclass(frozen=True)
class Quantity:
    """One line of a hand check's working."""

    symbol: str
    meaning: str
    value: float
    dimension: Dimension = ""


@dataclass(frozen=True)
class Force:
    """A force on a free body, in the user's axes: +x and up. The point is anywhere on its line of action.

    `cohesion` and `reaction` are mobilised, and `reaction` is the effective normal force with its friction.
    """

    kind: ForceKind
    point: Point
    fx: float
    fy: float
    couple: float = 0.0  # anticlockwise, in the user's axes


@dataclass(frozen=True)
class FreeBody:
    """The whole mass of a hand check, in one soil, with the forces that hold it."""

    outline: Points  # a polygon, unclosed
    unit_weight: float  # the mean
    c: float
    phi: float
    forces: tuple[Force, ...]
    pole: Point | None = None  # of a circle or a spiral


@dataclass(frozen=True)
class Chart:
    """A design chart, computed for this check, with the slope marked on it."""

    x_label: str
    y_label: str
    curves: tuple[tuple[str, Points], ...]
    mark: Point


@dataclass(frozen=True)
class Residual:
    """One test of the audit: how far something is from balance, as a share of its scale."""

    name: str
    value: float
    tolerance: float

    @property
    def holds(self) -> bool:
        return abs(self.value) <= self.tolerance


@dataclass(frozen=True)
class MethodResult:
    """What one method found in one check: its factor, surface and working, or the reason that it has none."""

    status: Status
    factor: float | None = None  # the lowest that the method found
    reason: str | None = None  # always there unless the status is ok
    surface: Surface | None = None
    slices: tuple[Slice, ...] = ()  # in a staged drawdown, those of the stage that gives the factor
    scale: float | None = None  # lambda, in X = lambda f E, or for bishop-rigorous in X = lambda f
    correction: float = 1.0  # Janbu's f0. The slices are in equilibrium at factor / correction
    stages: tuple[Stage, ...] = ()
    members: tuple[MemberForce, ...] = ()
    on_governing: float | None = None  # its factor on the governing surface, where it accepts that shape
    working: tuple[Quantity, ...] = ()
    body: FreeBody | None = None
    chart: Chart | None = None
    audit: tuple[Residual, ...] = ()


@dataclass(frozen=True)
class Trial:
    """A trial surface and its factor."""

    factor: float
    surface: Surface


@dataclass(frozen=True)
class SearchRecord:
    """How the governing method's search went."""

    type: Search
    method: str
    tried: int
    rejected: dict[str, int]  # by reason, in words
    lowest: Trial | None
    trials: tuple[Trial, ...] = ()  # a thinned sample, coarsely drawn, for the figure
    centres: tuple[tuple[float, float, float], ...] = ()  # xc, yc and the lowest factor near there, for contours


@dataclass(frozen=True)
class EquivalentSlope:
    """The simple uniform slope on which `indicative` hand checks ran, and how it differs from the section."""

    ground: Points
    properties: tuple[Quantity, ...]
    reason: str


@dataclass(frozen=True)
class Bounds:
    """The true factor lies between these. Each is an F that was shown, with the evidence that shows it."""

    lower: float | None
    upper: float | None
    proved: bool  # the lower bound meets the required factor, and has passed its audit
    notes: tuple[str, ...] = ()  # how the bounds' question differs from the case as it was given
    terms: BoundTerms = field(default_factory=BoundTerms)
    stress_field: StressField | None = None
    mechanism: Mechanism | None = None


@dataclass(frozen=True)
class CheckResult:
    """The result of one case on one face of one section: the verdict, and what each method found."""

    section: str
    case: str
    face: Face
    required: float
    governing: str  # a method's id: for `lowest`, the one that was lowest
    factor: float | None
    verdict: Verdict
    warnings: tuple[Finding, ...]
    methods: dict[str, MethodResult]  # in the catalogue's order
    crack_depth: float | None = None  # as given, or as found for `auto`
    doubled: float | None = None  # the governing factor with twice as many slices
    deep: Trial | None = None  # the lowest deep surface, where the minimum is a skin slide or a sliver
    searches: tuple[SearchRecord, ...] = ()
    equivalent: EquivalentSlope | None = None
    bounds: Bounds | None = None
    role: Role = "design"

    @property
    def critical_method(self) -> str:
        """The method whose surface is the critical one. The lower bound has none, so where it governs, Spencer."""
        return "spencer" if self.governing == LOWER else self.governing

    @property
    def critical(self) -> MethodResult:
        return self.methods[self.critical_method]

    @property
    def bracket(self) -> tuple[float | None, float | None]:
        """The lower and the upper bound on the true factor. Each is None unless it was shown and passed its audit."""
        shown = (self.methods.get(method) for method in (LOWER, UPPER))
        lower, upper = (each.factor if each and all(test.holds for test in each.audit) else None for each in shown)
        return lower, upper

    @property
    def is_proved(self) -> bool:
        """Whether the check passes, and the lower bound shows that no mechanism can have been missed."""
        return self.verdict == "PASS" and self.bounds is not None and self.bounds.proved

    def slices_frame(self, method: str | None = None) -> "pandas.DataFrame":
        """The slice table of one method.

        Parameters
        ----------
        method : str, optional
            The id of a method of slices, such as "bishop". The default is the method of the critical surface.

        Returns
        -------
        pandas.DataFrame
            A row for each slice, from left to right, with the columns of a slice in results.json. The index is the
            slice's number in the report, where 1 is at the toe.

        Raises
        ------
        ValueError
            If the method was not run, is not a method of slices, or has no solution.
        """
        import pandas

        method = method or self.critical_method
        if method not in self.methods or not (slices := self.methods[method].slices):
            solved = ", ".join(name for name, result in self.methods.items() if result.slices) or "none"
            raise ValueError(f"{method!r} has no slices in this check. These methods have slices: {solved}.")
        numbers = range(1, len(slices) + 1)[:: 1 if self.face == "left" else -1]
        table = pandas.DataFrame(map(asdict, slices), index=pandas.Index(numbers, name="slice"))
        return table.astype({name: float for name in table if name != "material"})

    def in_brief(self) -> "CheckResult":
        """The same result without slices, trials or working, so that a corridor's worth fits in memory."""
        methods = {
            method: replace(result, slices=(), stages=(), working=(), body=None, chart=None, surface=None)
            for method, result in self.methods.items()
        }
        methods[self.critical_method] = replace(methods[self.critical_method], surface=self.critical.surface)
        bounds = self.bounds and replace(self.bounds, terms=BoundTerms(), stress_field=None, mechanism=None)
        return replace(self, methods=methods, searches=(), bounds=bounds)


@dataclass(frozen=True)
class StudyPoint:
    """The factor at one value of a study's parameter."""

    value: float
    factor: float | None  # the lowest of the case's faces


@dataclass(frozen=True)
class Variable:
    """One uncertain input of a study, with the factor at one standard deviation to each side."""

    label: str
    unit: str
    mean: float
    sd: float
    factor_below: float
    factor_above: float
    share: float  # of the variance of F


@dataclass(frozen=True)
class Sampling:
    """How the factor fell in the samples of a Monte Carlo study."""

    samples: int
    failures: int  # samples with a factor below 1
    interval: tuple[float, float]  # of the probability, at 95% confidence
    mean_factor: float
    edges: tuple[float, ...]  # of the histogram's bins. The last bin takes all higher factors too
    counts: tuple[int, ...]
    surfaces: tuple[Trial, ...]  # those on which the samples were solved, each with its factor at the mean values
    shares: tuple[float, ...]  # of the samples, in which each surface was the lowest


@dataclass(frozen=True)
class Sliding:
    """How far a rigid block slides under a record, with its positive accelerations into the slope or out of it."""

    reversed: bool  # False: a positive acceleration drives the block
    displacement: float
    history: Points  # time and displacement, thinned for the figure


@dataclass(frozen=True)
class StudyResult:
    """The result of one study."""

    study: str
    type: StudyType
    section: str
    case: str
    value: float | None  # the solved parameter; that of a sweep's lowest factor; the lognormal index; a displacement
    reason: str | None = None  # why there is no value
    target: float | None = None  # of a solve; for a sweep, the required line
    points: tuple[StudyPoint, ...] = ()  # by rising value
    factor: float | None = None  # at `value`; else at the mean values, or at `ky`
    face: Face | None = None
    surface: Surface | None = None  # the one that gives `factor`
    variables: tuple[Variable, ...] = ()
    sd_factor: float | None = None
    probability: float | None = None  # of failure; where no sample fails, its upper limit
    warnings: tuple[Finding, ...] = ()
    sampling: Sampling | None = None
    ky: float | None = None  # the yield coefficient
    sliding: tuple[Sliding, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Results:
    """The results of a whole project: its verdict, and every check, field and study."""

    format: int = FORMAT
    units: str
    verdict: Verdict
    warnings: tuple[Finding, ...] = ()  # about the workbook
    checks: tuple[CheckResult, ...] = field(repr=False)
    fields: tuple[Flow, ...] = ()
    studies: tuple[StudyResult, ...] = field(default=(), repr=False)

    def to_frame(self) -> "pandas.DataFrame":
        """The factors as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each method of each check. The columns are section, case, face, method, status, factor,
            required, governing and verdict. The verdict is that of the check.
        """
        import pandas

        return pandas.DataFrame(
            {
                "section": check.section,
                "case": check.case,
                "face": check.face,
                "method": method,
                "status": result.status,
                "factor": result.factor,
                "required": check.required,
                "governing": method == check.governing,
                "verdict": check.verdict,
            }
            for check in self.checks
            for method, result in check.methods.items()
        )


def in_order(warnings: Iterable[Finding], verdict: Verdict) -> tuple[Finding, ...]:
    """The warnings sorted, with those that explain the verdict first."""
    return tuple(sorted(warnings, key=lambda each: (not (verdict == "FAIL" and each.is_of_size), not each.review)))


def verdict_of(factor: float | None, required: float, warnings: Iterable[Finding]) -> Verdict:
    if factor is not None and factor < required:
        return "FAIL"
    return "REVIEW" if factor is None or any(warning.is_open for warning in warnings) else "PASS"


def overall(checks: Iterable[CheckResult]) -> Verdict:
    """A project is FAIL if any design check is, else REVIEW if any is. With no design check, nothing has passed."""
    verdicts = {check.verdict for check in checks if check.role == "design"}
    return "FAIL" if "FAIL" in verdicts else "PASS" if verdicts == {"PASS"} else "REVIEW"
