"""Load cases."""

from dataclasses import dataclass
from typing import Literal

from slopecheck.model.materials import Material
from slopecheck.model.sections import Face
from slopecheck.model.standards import Standard

Condition = Literal[
    "end of construction",
    "steady seepage",
    "surcharge pool",
    "rapid drawdown",
    "submergence",
    "tension crack",
    "seismic",
    "long term",
    "short term",
    "flood",
    "other",
]
Role = Literal["design", "existing", "option", "information"]
Drawdown = Literal["three-stage", "lowe-karafiath", "corps-1970", "b-bar"]
Search = Literal["circular", "noncircular"]

SHORT_TERM = ("end of construction", "short term")


@dataclass(frozen=True)
class Limits:
    """The user's limits on the search. Toe and head are ranges of x, with from below to."""

    minimum_depth: float | None = None
    toe_from: float | None = None
    toe_to: float | None = None
    head_from: float | None = None
    head_to: float | None = None


@dataclass(frozen=True)
class Case:
    """A row of the Cases sheet with its Overrides. Blanks hold their defaults, and names are spelt as defined."""

    name: str
    sections: tuple[str, ...]
    required: float
    methods: tuple[str, ...]  # ids, in the catalogue's order
    governing: str = "spencer"  # a method of slices, "lowest" or "lower-bound"
    condition: Condition = "other"
    basis: str = ""  # where the required factor comes from
    standard: Standard | None = None
    faces: tuple[Face, ...] = ()  # empty: the way that the given surface slides, or each way that the ground falls
    strength: Literal["drained", "undrained"] = "drained"
    water: float | str | None = None  # a level, or the name of a line or field
    water_after: float | str | None = None
    drawdown: Drawdown | None = None  # None with a Water after: chosen by the section's materials
    ru: float | Literal["by material"] | None = None
    crack_depth: float | Literal["auto"] | None = None
    crack_water: float | Literal["full"] | None = None
    kh: float = 0.0
    kv: float = 0.0
    loads: tuple[str, ...] = ()  # each section takes those of these that it has
    reinforcement: tuple[str, ...] = ()
    surface: str | None = None  # the name of a given surface, which takes the place of the searches
    searches: tuple[Search, ...] = ("circular", "noncircular")
    limits: Limits = Limits()
    materials: tuple[Material, ...] = ()  # whole materials as overridden, in place of the project's
    material_water: tuple[tuple[str, float | str | None], ...] = ()  # a material's own water; None is none
    crack_uplift: Literal["linear", "none"] | None = None  # None: none, and a doubt
    blanks: tuple[Literal["strength", "ru"], ...] = ()  # those that hold a default, which may not be what was meant
    bounds_gap: float | None = None  # None: the bounds are refined only until the verdict is settled
    role: Role = "design"  # only design cases make the project's verdict
    combination_of: str = ""  # the row of Cases that it comes from, if that row's standard has several combinations
    stored_factor: float | None = None  # what another program gave. It changes no factor
    stored_source: str = ""

    @property
    def is_short_term(self) -> bool:
        """Whether the soil has had no time to consolidate under its fill and loads."""
        return self.condition in SHORT_TERM

    @property
    def is_narrowed(self) -> bool:
        """Whether it asks only about a given surface, or about surfaces with limits on their ends."""
        ends = self.limits.toe_from, self.limits.toe_to, self.limits.head_from, self.limits.head_to
        return self.surface is not None or any(end is not None for end in ends)
