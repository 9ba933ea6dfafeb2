"""Studies: questions asked of one case on one section."""

from dataclasses import dataclass
from typing import Literal

StudyType = Literal["sweep", "solve", "reliability", "monte-carlo", "newmark"]
Owner = Literal["case", "material", "load", "reinforcement", "face"]
SAMPLES = 10_000  # where the study gives no number


@dataclass(frozen=True)
class Parameter:
    """One number of the input.

    `attribute` is a field of the owner's dataclass, such as `kh`, `cohesion`, `q1` or `capacity`. A case's
    `water` and `water_after` are levels. A face has `inclination` (degrees), `height` and `berm_width`.
    """

    owner: Owner
    name: str  # of the material, load or reinforcement; otherwise empty
    attribute: str
    label: str  # as the report prints it: "Clay: Cohesion"
    unit: str = ""


@dataclass(frozen=True)
class Record:
    """The horizontal acceleration of the ground in an earthquake, which is linear between its points."""

    name: str  # on the Records sheet, or the path of a file in the project's folder
    points: tuple[tuple[float, float], ...] = ()  # time in s, and acceleration in g


@dataclass(frozen=True)
class Study:
    """A row of the Studies sheet."""

    name: str
    type: StudyType
    case: str
    section: str
    parameter: Parameter | None = None  # of a sweep or a solve
    start: float = 0.0  # From and To
    stop: float = 0.0
    target: float | None = None  # None: the case's Required
    berm_height: float | None = None  # None: a third of the face
    samples: int | None = None
    record: Record | None = None
    record_scale: float | None = None  # None: 1
