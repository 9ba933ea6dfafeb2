"""Slide2's support, as rows of Reinforcement."""

import math

from slopecheck.importers.foreign_model import ForeignAnalysis
from slopecheck.importers.imported import SheetRow
from slopecheck.importers.model_features import add_member
from slopecheck.importers.packed_file import finite
from slopecheck.importers.slide2.slide_text import Pairs, SlideText, point_of, switched_on


def add_support(analysis: ForeignAnalysis, text: SlideText) -> None:
    """No file with support could be tried, so each kind is also left for the engineer to check."""
    kinds = text.defined("anchor types")
    for row in text.rows("anchors"):
        name = row.get("material", "Support")
        kind, is_placed = kinds.get(name, {}), row.keys() >= {"x1", "y1", "x2", "y2"}
        ends = (point_of(row, "x1", "y1"), point_of(row, "x2", "y2")) if is_placed else None
        given = f"The support {name} ({', '.join(switched_on(kind, ()))})"
        if ends and (cells := _member(kind, math.dist(*ends))):
            direction = "tangent" if kind.get("fo_flag") == "0" else "axial"
            application = "active" if kind.get("fa") == "0" else "passive"
            add_member(analysis, name, ends, cells | {"Direction": direction, "Application": application})
            analysis.left_out.append(
                f"{given} is imported, but this part of the import is not tested. Check it on Reinforcement."
            )
        else:
            analysis.left_out.append(f"{given} is not imported, which lowers the factor. Add it on Reinforcement.")


def _member(kind: Pairs, length: float) -> SheetRow:
    match kind:
        case {"type": "1", "cap": capacity, "sp": spacing}:  # anchored at its end
            return {"Type": "anchor", "Capacity": finite(capacity), "Spacing": finite(spacing)}
        case {"type": "2", "cap": capacity, "sp": spacing, "pc": plate, "bs": bond, "bl": bonded, "bt": measure}:
            bonded_length = finite(bonded) * (length / 100 if measure == "1" else 1)
            # Ours is bonded all along. With these limits, the free length adds nothing at either end.
            return {
                "Type": "anchor",
                "Capacity": min(finite(capacity), finite(bond) * bonded_length, finite(plate)),
                "Bond": finite(bond),
                "Spacing": finite(spacing),
            }
    return {}
