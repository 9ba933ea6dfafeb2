"""Soils and rocks."""

from dataclasses import dataclass
from typing import Literal

StrengthModel = Literal["mohr-coulomb", "hoek-brown", "power", "table", "anisotropic"]
Distribution = Literal["normal", "lognormal"]
OcrTaken = Literal["before fill", "after fill"]


@dataclass(frozen=True)
class AngleRange:
    """The strength of the bases that lie between two angles, in degrees anticlockwise from +x."""

    start: float
    stop: float
    cohesion: float
    friction_angle: float


@dataclass(frozen=True)
class Material:
    """A row of the Materials sheet, at characteristic values. None is a blank cell. Angles are degrees."""

    name: str
    unit_weight: float
    saturated_unit_weight: float | None = None
    cohesion: float | None = None  # given together with the friction angle, or not at all
    friction_angle: float | None = None
    undrained_strength: float | None = None
    undrained_friction_angle: float | None = None
    strength_gradient: float | None = None
    gradient_datum: float | None = None
    strength_ratio: float | None = None
    r_cohesion: float | None = None  # given together with the R friction angle, or not at all
    r_friction_angle: float | None = None
    ru: float | None = None
    b_bar: float | None = None
    free_draining: bool = False
    fill: bool = False
    k0: float | None = None
    impenetrable: bool = False
    permeability: float | None = None
    permeability_ratio: float | None = None
    sd_cohesion: float | None = None
    sd_friction_angle: float | None = None
    sd_undrained_strength: float | None = None
    sd_unit_weight: float | None = None
    source: str = ""
    strength_model: StrengthModel = "mohr-coulomb"  # of the drained strength
    ucs: float | None = None
    gsi: float | None = None
    mi: float | None = None
    disturbance: float | None = None
    power_a: float | None = None
    power_b: float | None = None
    power_c: float | None = None
    power_d: float | None = None
    envelope: tuple[tuple[float, float], ...] = ()  # a table's normal stress and shear strength, by rising stress
    anisotropy: tuple[AngleRange, ...] = ()  # by rising angle, from -90 to 90
    envelope_scale: float | None = None  # multiplies the strength of any model but Mohr-Coulomb
    shansep_m: float | None = None
    ocr: float | None = None
    pop: float | None = None
    ocr_taken: OcrTaken | None = None
    above_water: str | None = None  # the material that takes this one's place above the water line
    sd_ru: float | None = None
    sd_strength_gradient: float | None = None
    sd_strength_ratio: float | None = None
    sd_envelope_scale: float | None = None
    distribution: Distribution = "normal"
    correlation: float | None = None  # of the cohesion with the friction angle

    @property
    def has_drained_strength(self) -> bool:
        return self.friction_angle is not None or self.strength_model != "mohr-coulomb"

    @property
    def is_curved(self) -> bool:
        """Whether its drained c and φ depend on the normal stress."""
        return self.strength_model in ("hoek-brown", "power", "table")

    @property
    def scale(self) -> float:
        return 1.0 if self.envelope_scale is None else self.envelope_scale

    @property
    def has_undrained_strength(self) -> bool:
        return self.undrained_strength is not None or self.strength_ratio is not None

    @property
    def has_r_envelope(self) -> bool:
        return self.r_friction_angle is not None

    @property
    def wet_unit_weight(self) -> float:
        return self.unit_weight if self.saturated_unit_weight is None else self.saturated_unit_weight
