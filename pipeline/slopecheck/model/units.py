"""The two systems of units. Each is consistent, so the mechanics never convert."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Units:
    """A system of units. Forces and moments are per unit length of slope."""

    name: str
    length: str
    unit_weight: str
    stress: str
    force: str
    moment: str
    water_weight: float  # when the project gives none
    loaded_depth: float  # a small slip under a load that is shallower than this is a matter of local bearing
    gravity: float = 9.80665  # in lengths for each second squared


SI = Units("SI", "m", "kN/m³", "kPa", "kN/m", "kN·m/m", 9.81, 1.0)
US = Units("US", "ft", "pcf", "psf", "lb/ft", "lb·ft/ft", 62.4, 3.0, 9.80665 / 0.3048)
