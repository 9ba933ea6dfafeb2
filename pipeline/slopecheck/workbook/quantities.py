"""What a number measures, and the units in which it may be typed."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from slopecheck.model.units import SI, US, Units
from slopecheck.workbook.words import fold


@dataclass(frozen=True, eq=False)
class QuantityKind:
    """A kind of quantity: the project's unit in each system, and how many of it each accepted unit makes."""

    si: str
    us: str
    si_factors: Mapping[str, float]
    us_factors: Mapping[str, float]

    def unit(self, units: Units) -> str:
        return self.si if units == SI else self.us

    def factor(self, typed: str, units: Units) -> float | None:
        return (self.si_factors if units == SI else self.us_factors).get(_spelling(typed))


def is_unit(text: str) -> bool:
    return _spelling(text) in _EVERY_UNIT


def _spelling(text: str) -> str:
    plain = fold(text.replace("º", "°").replace("˚", "°"))
    return re.sub(r"[\s^.()\[\]]", "", plain).replace("lbf", "lb").replace("lbs", "lb").replace("kips", "kip")


def _ones(spellings: str) -> dict[str, float]:
    return dict.fromkeys(spellings.split(), 1.0)


def _either(first: QuantityKind, second: QuantityKind, si: str, us: str) -> QuantityKind:
    return QuantityKind(
        si,
        us,
        {**first.si_factors, **second.si_factors, _spelling(si): 1.0},
        {**first.us_factors, **second.us_factors, _spelling(us): 1.0},
    )


_PLAIN = _ones("- y/n yes/no") | {"": 1.0}
_SHARE = _PLAIN | {"%": 0.01}
_SECONDS = _ones("s sec secs second seconds") | {"ms": 1e-3}
_DEGREES = _ones("° deg degree degrees") | dict.fromkeys(("rad", "radians"), math.degrees(1))

PLAIN = QuantityKind("", "", _PLAIN, _PLAIN)
RATIO = QuantityKind("", "", _SHARE, _SHARE)
ACCELERATION = QuantityKind("g", "g", _SHARE | _ones("g"), _SHARE | _ones("g"))
TIME = QuantityKind("s", "s", _SECONDS, _SECONDS)
ANGLE = QuantityKind("°", "°", _DEGREES, _DEGREES)
SLOPE = QuantityKind("°", "°", _DEGREES, _DEGREES)  # which may also be typed as a ratio
LENGTH = QuantityKind(
    SI.length,
    US.length,
    _ones("m metre metres meter meters mod maod masl") | {"cm": 0.01, "mm": 0.001},
    _ones("ft foot feet '") | {"in": 1 / 12},
)
STRESS = QuantityKind(
    SI.stress,
    US.stress,
    _ones("kpa kn/m2 knm-2") | {"pa": 1e-3, "n/m2": 1e-3, "mpa": 1e3, "mn/m2": 1e3, "n/mm2": 1e3},
    _ones("psf lb/ft2") | {"ksf": 1e3, "kip/ft2": 1e3, "tsf": 2e3, "psi": 144.0},
)
UNIT_WEIGHT = QuantityKind(
    SI.unit_weight,
    US.unit_weight,
    _ones("kn/m3 knm-3") | {"n/m3": 1e-3, "mn/m3": 1e3},
    _ones("pcf lb/ft3") | {"kcf": 1e3, "kip/ft3": 1e3},
)
GRADIENT = QuantityKind("kPa/m", "psf/ft", _ones("kpa/m kn/m2/m kn/m3"), _ones("psf/ft pcf") | {"ksf/ft": 1e3})
LINE_FORCE = QuantityKind(
    SI.force, US.force, _ones("kn/m") | {"mn/m": 1e3}, _ones("lb/ft plf") | {"kip/ft": 1e3, "klf": 1e3}
)
FORCE = QuantityKind("kN", "lb", _ones("kn") | {"mn": 1e3}, _ones("lb") | {"kip": 1e3})
PERMEABILITY = QuantityKind(
    "m/s",
    "ft/s",
    _ones("m/s m/sec") | {"cm/s": 0.01, "cm/sec": 0.01, "m/d": 1 / 86400, "m/day": 1 / 86400},
    _ones("ft/s ft/sec") | {"ft/min": 1 / 60, "ft/d": 1 / 86400, "ft/day": 1 / 86400},
)
LOAD = _either(STRESS, LINE_FORCE, "kPa or kN/m", "psf or lb/ft")  # a surcharge, or a line load
CAPACITY = _either(FORCE, LINE_FORCE, FORCE.si, FORCE.us)  # a sheet's is per width

_EVERY_UNIT = {
    spelling
    for quantity in (ACCELERATION, TIME, ANGLE, LENGTH, UNIT_WEIGHT, GRADIENT, PERMEABILITY, LOAD, CAPACITY)
    for spelling in (*quantity.si_factors, *quantity.us_factors)
} | {  # known, so as to be refused by name
    *("kg/m3", "t/m3", "mg/m3", "g/cm3", "t/m2", "kg/cm2", "kgf/cm2", "bar"),
    *("m/s2", "cm/s2", "mm/s2", "ft/s2", "in/s2", "gal", "%g"),
}
