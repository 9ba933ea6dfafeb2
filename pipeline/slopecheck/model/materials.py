"""Soils and rocks."""

from dataclasses import dataclass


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

    @property
    def has_drained_strength(self) -> bool:
        return self.friction_angle is not None

    @property
    def has_undrained_strength(self) -> bool:
        return self.undrained_strength is not None or self.strength_ratio is not None

    @property
    def has_r_envelope(self) -> bool:
        return self.r_friction_angle is not None

    @property
    def wet_unit_weight(self) -> float:
        return self.unit_weight if self.saturated_unit_weight is None else self.saturated_unit_weight
