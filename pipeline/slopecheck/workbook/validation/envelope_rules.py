"""What makes a strength model whole and sound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from slopecheck.model.materials import AngleRange, Material, StrengthModel

# The columns of each model. It needs all but those that may be blank.
COLUMNS: dict[StrengthModel, tuple[str, ...]] = {
    "mohr-coulomb": ("cohesion", "friction_angle", "sd_cohesion", "sd_friction_angle", "correlation"),
    "hoek-brown": ("ucs", "gsi", "mi", "disturbance"),
    "power": ("power_a", "power_b", "power_c", "power_d"),
}
NEEDED: dict[StrengthModel, tuple[str, ...]] = {"hoek-brown": ("ucs", "gsi", "mi"), "power": ("power_a", "power_b")}


@dataclass(frozen=True)
class PointFault:
    """What is wrong with one point of a table, or with one range of angle."""

    place: int
    key: str
    message: str


def missing(material: Material) -> list[str]:
    return [key for key in NEEDED.get(material.strength_model, ()) if getattr(material, key) is None]


def is_whole(material: Material) -> bool:
    rows = {"table": material.envelope, "anisotropic": material.anisotropy}
    return bool(rows.get(material.strength_model, True)) and not missing(material)


def table_faults(points: Sequence[tuple[float, float]]) -> Iterator[PointFault]:
    if len(points) == 1:
        yield PointFault(0, "normal_stress", "An envelope needs at least two points.")
    for place, ((before, weaker), (stress, strength)) in enumerate(pairwise(points), start=1):
        if stress <= before:
            yield PointFault(
                place, "normal_stress", f"The stress must rise from point to point, but {stress:g} follows {before:g}."
            )
        elif strength < weaker:
            message = f"The envelope falls, from {weaker:g} at a stress of {before:g} to {strength:g} at {stress:g}."
            yield PointFault(place, "shear_strength", f"{message} A strength may not fall as the stress rises.")


def range_faults(ranges: Sequence[AngleRange]) -> Iterator[PointFault]:
    reached = -90.0
    for place, each in enumerate(ranges):
        if each.stop <= each.start:
            yield PointFault(
                place, "to", "To must be greater than From. A range that passes the vertical needs two rows."
            )
            return
        if each.start > reached:
            yield PointFault(
                place,
                "from",
                f"The ranges leave a gap from {reached:g}° to {each.start:g}°. Add a row for these angles.",
            )
        elif each.start < reached:
            yield PointFault(
                place, "from", f"This range overlaps another, from {each.start:g}° to {min(reached, each.stop):g}°."
            )
        reached = max(reached, each.stop)
    if ranges and reached < 90:
        yield PointFault(
            len(ranges) - 1, "to", f"The ranges leave a gap from {reached:g}° to 90°. Add a row for these angles."
        )
