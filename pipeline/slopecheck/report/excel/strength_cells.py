"""The strength cells of a check's sheet, and how each base's strength follows from them.

The yellow cells are on the first screen, in groups. A table further down has a row for each material, with its
strengths as they were reported and as they are used. The slices read that table.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from slopecheck.audit.bases import gain_with_depth, strength_from_ratio
from slopecheck.audit.soil_mass import SoilMass
from slopecheck.model.checks import Check
from slopecheck.model.materials import Material
from slopecheck.model.results import Slice
from slopecheck.report.slice_table.printed_table import numbers
from slopecheck.report.slice_table.slice_columns import SliceColumn, SliceColumns, fixed
from slopecheck.report.slice_table.terms import Term, angle_of, flag, given, greatest, size, tan, where

GAIN = SliceColumn("Δc", "stress", "Change of the undrained strength with depth")
FLOOR = SliceColumn("c_min", "stress", "Undrained strength from the Strength ratio")
ON_ENVELOPE = SliceColumn("e", "", "1 where the base's own stress or angle sets its c and φ", 0)
OWN = {
    "c": SliceColumn("c_e", "stress", "Cohesion from such an envelope, as reported"),
    "phi": SliceColumn("φ_e", "angle", "Friction angle from such an envelope, as reported", 2),
}

STRENGTHS = (
    SliceColumn("c", "stress", "Cohesion or undrained strength", 2),
    SliceColumn("φ", "angle", "Friction angle", 2),
    SliceColumn("c_R", "stress", "Cohesion of the R envelope", 2),
    SliceColumn("φ_R", "angle", "Friction angle of the R envelope", 2),
)
C, PHI, R_C, R_PHI = STRENGTHS
TYPED_ROW, TYPED_COLUMN = 9, 3  # of the first group's heading, and of its cohesions; both count from 0
MARK_COLUMN, REPORTED_COLUMN = 8, 12


@dataclass(frozen=True)
class StrengthGroup:
    """Materials whose yellow cells stand under one heading."""

    name: str
    strengths: tuple[SliceColumn, SliceColumn]
    materials: tuple[Material, ...]
    row: int  # of the heading

    @property
    def end(self) -> int:
        return self.row + 1 + len(self.materials)


def strength_groups(check: Check) -> list[StrengthGroup]:
    soils = [material for material in check.materials if not material.impenetrable]
    groups: list[StrengthGroup] = []
    for name, strengths, materials in (
        (
            "Effective stress",
            (C, PHI),
            [m for m in soils if not check.is_total_stress(m) and m.strength_model == "mohr-coulomb"],
        ),
        ("Total stress", (C, PHI), [each for each in soils if check.is_total_stress(each)]),
        (
            "R envelope",
            (R_C, R_PHI),
            [each for each in soils if check.is_staged and check.is_undrained_in_drawdown(each)],
        ),
    ):
        if materials:
            groups.append(StrengthGroup(name, strengths, tuple(materials), groups[-1].end if groups else TYPED_ROW))
    return groups


@dataclass(frozen=True, eq=False)
class StrengthCells:
    """Where each material's strengths are: as typed, as reported, and as used."""

    check: Check
    first_row: int  # of the materials in the table of strengths, from 0

    @cached_property
    def materials(self) -> tuple[Material, ...]:
        return tuple(material for material in self.check.materials if not material.impenetrable)

    @cached_property
    def rows(self) -> dict[str, int]:
        """The row of each material in the table, as the spreadsheet numbers them."""
        return {material.name: self.first_row + 1 + place for place, material in enumerate(self.materials)}

    @property
    def strengths(self) -> tuple[SliceColumn, ...]:
        return STRENGTHS if self.check.is_staged else STRENGTHS[:2]

    @cached_property
    def typed(self) -> dict[tuple[str, SliceColumn], Term]:
        """The yellow cells, by material and strength. They hold characteristic values."""
        return {
            (material.name, strength): fixed(column, row, self._characteristic(material, strength))
            for group in strength_groups(self.check)
            for row, material in enumerate(group.materials, start=group.row + 1)
            for column, strength in enumerate(group.strengths, start=TYPED_COLUMN)
        }

    def reported_column(self, strength: SliceColumn) -> int:
        return REPORTED_COLUMN + STRENGTHS.index(strength)

    def used_column(self, strength: SliceColumn) -> int:
        return self.reported_column(strength) + len(self.strengths)

    def reported(self, material: Material, strength: SliceColumn) -> Term:
        value = self._characteristic(material, strength)
        return fixed(self.reported_column(strength), self.rows[material.name] - 1, value)

    def edited(self, material: Material) -> Term:
        """1 once any of its cells differs from what was reported, and until then 0."""
        changes = [
            size(typed - self.reported(material, strength))
            for strength in self.strengths
            if (typed := self.typed.get((material.name, strength)))
        ]
        return 1 - flag(reduce(add, changes) < 1e-9) if changes else given(0)

    @property
    def as_reported(self) -> Term:
        """Whether no material is marked as edited."""
        marks = SliceColumns(len(self.materials), MARK_COLUMN, first_row=self.first_row + 1)
        return marks.total(marks.put(SliceColumn("", "", "Edited"), given(0))) < 1

    def design(self, material: Material, strength: SliceColumn) -> Term:
        typed, factors = self.typed.get((material.name, strength)), self.check.partial_factors
        if typed is None or factors is None:
            return typed or given(0)
        undrained = self.check.is_total_stress(material) or strength in (R_C, R_PHI)
        factor = factors.undrained if undrained else (strength is C and factors.cohesion) or factors.drained
        return angle_of(tan(typed) / factor) if strength.dimension == "angle" else typed / factor

    def on_bases(self, slices: Sequence[Slice], strength: SliceColumn) -> Term:
        """The design value of each base's material."""
        values = {material.name: float(self.design(material, strength)) for material in self.materials}
        cell = f"${xl_col_to_name(self.used_column(strength))}${{soil}}"
        return Term(np.array([values[each.material] for each in slices]), cell, strength.symbol)

    def cohesion(self, table: SliceColumns, slices: Sequence[Slice], mass: SoilMass) -> Term:
        """c on each base. What depth or stress adds to it is given in columns of its own."""
        c = self.on_bases(slices, C)
        if (gain := gain_with_depth(mass)).any():
            c += table.put(GAIN, given(gain))
        if (floor := strength_from_ratio(mass)).any() or (gain < 0).any():
            c = greatest(c, table.put(FLOOR, given(floor)))
        return c

    def with_envelopes(self, table: SliceColumns, slices: Sequence[Slice], c: Term, phi: Term) -> tuple[Term, Term]:
        """c and φ, with the reported ones on each base whose own stress or angle sets them."""
        names = {m.name for m in self.materials if self.check.model_of(m) != "mohr-coulomb"}
        if not (has_own := np.array([each.material in names for each in slices])).any():
            return c, phi
        is_own = table.put(ON_ENVELOPE, given(has_own)) > 0
        own_c, own_phi = (table.put(column, given(has_own * numbers(slices, name))) for name, column in OWN.items())
        return where(is_own, own_c, c), where(is_own, own_phi, phi)

    def _characteristic(self, material: Material, strength: SliceColumn) -> float:
        own = material.cohesion, material.friction_angle
        if self.check.is_total_stress(material):
            own = material.undrained_strength, material.undrained_friction_angle
        return (*own, material.r_cohesion, material.r_friction_angle)[STRENGTHS.index(strength)] or 0.0
