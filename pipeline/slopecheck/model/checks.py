"""A check is one face of one section under one case, with all that its analysis needs and nothing else."""

import math
from dataclasses import dataclass, replace

from slopecheck.model.cases import Case, Drawdown
from slopecheck.model.envelopes import straightened
from slopecheck.model.facing import with_head_capacity
from slopecheck.model.materials import Material, StrengthModel
from slopecheck.model.outline import sliding_ways
from slopecheck.model.project import Project
from slopecheck.model.regions import embedded
from slopecheck.model.sections import Face, GivenSurface, Member, Section, Water
from slopecheck.model.standards import PartialFactors, design_member, design_values
from slopecheck.model.studies import Study
from slopecheck.model.units import Units


@dataclass(frozen=True)
class Check:
    """One case on one face of one section.

    The section keeps only the water, loads, reinforcement and surface that the case names.
    """

    section: Section
    case: Case
    face: Face
    materials: tuple[Material, ...]  # those of the section, as overridden, at characteristic values
    units: Units
    water_weight: float
    slices: int

    @property
    def water(self) -> Water | None:
        return self._water(self.case.water)

    @property
    def water_after(self) -> Water | None:
        return self._water(self.case.water_after)

    @property
    def fields(self) -> tuple[Water, ...]:
        """The fields of pore pressure that must be made before this check can run."""
        return tuple(water for water in self.section.waters if water.is_field)

    @property
    def surface(self) -> GivenSurface | None:
        return next(iter(self.section.surfaces), None)

    @property
    def partial_factors(self) -> PartialFactors | None:
        return self.case.standard.factors if self.case.standard else None

    @property
    def design_materials(self) -> tuple[Material, ...]:
        return tuple(design_values(material, self.partial_factors) for material in self.materials)

    @property
    def design_members(self) -> tuple[Member, ...]:
        return tuple(design_member(member, self.partial_factors) for member in self.section.members)

    @property
    def drawdown(self) -> Drawdown | None:
        if self.case.water_after is None:
            return None
        staged = any(material.has_r_envelope for material in self.materials)
        return self.case.drawdown or ("three-stage" if staged else "b-bar")

    @property
    def is_staged(self) -> bool:
        return self.drawdown not in (None, "b-bar")

    def is_total_stress(self, material: Material) -> bool:
        """Whether the material is analysed in total stress.

        A material with one kind of strength always uses it. With both, the case chooses.
        """
        chosen = self.case.strength == "undrained" or not material.has_drained_strength
        return material.has_undrained_strength and chosen

    @property
    def total_stress_soils(self) -> tuple[str, ...]:
        return tuple(m.name for m in self.materials if self.is_total_stress(m) and not m.impenetrable)

    def model_of(self, material: Material) -> StrengthModel:
        """The model of the strength that the material has in this check. Undrained strength is a straight line."""
        return "mohr-coulomb" if material.impenetrable or self.is_total_stress(material) else material.strength_model

    def is_curved(self, material: Material) -> bool:
        return material.is_curved and self.model_of(material) != "mohr-coulomb"

    @property
    def has_envelopes(self) -> bool:
        """Whether the strength of any base may depend on its stress or on its angle."""
        return any(self.model_of(material) != "mohr-coulomb" for material in self.materials)

    @property
    def typical_stress(self) -> float:
        """About the vertical stress under half the height of the slope."""
        return self.water_weight * (self.section.height or self.units.loaded_depth)

    def straightened(self, material: Material) -> Material:
        """The material with one c' and one φ', whatever its model. They never give the strength of a base."""
        return material if material.impenetrable else straightened(material, self.typical_stress)

    def at_rest(self, material: Material) -> float:
        """K0. It describes the stress in the ground, so give the material at characteristic values."""
        return material.k0 or 1 - math.sin(math.radians(self.straightened(material).friction_angle or 0))

    def is_undrained_in_drawdown(self, material: Material) -> bool:
        """Whether it takes its strength from its R envelope."""
        holds_water = material.has_r_envelope and not (material.free_draining or self.is_total_stress(material))
        return self.is_staged and holds_water

    def ru_of(self, material: Material) -> float | None:
        return material.ru if isinstance(self.case.ru, str) else self.case.ru

    def construction_b_bar(self, material: Material) -> float | None:
        """The B-bar that turns the weight of fill and loads into pore pressure, where it applies."""
        return material.b_bar if self.case.is_short_term else None

    def water_of(self, material: Material, *, after: bool = False) -> Water | None:
        """The water that sets a material's pore pressure. One of its own holds before and after drawdown."""
        named = self.case.water_after if after else self.case.water
        return self._water(dict(self.case.material_water).get(material.name, named))

    def _water(self, named: float | str | None) -> Water | None:
        if named is None:
            return None
        if isinstance(named, str):
            return next(water for water in self.section.waters if water.name == named)
        return Water(f"Level {named:g}", "level", self.section.level(named))


def checks_of(project: Project) -> tuple[Check, ...]:
    """Every check, by section, then case, then face."""
    return tuple(
        check
        for section in project.sections
        for case in project.cases
        if section.name in case.sections
        for check in case_checks(project, section, case)
    )


def study_checks(project: Project, study: Study) -> tuple[Check, ...]:
    section = next(section for section in project.sections if section.name == study.section)
    return case_checks(project, section, next(case for case in project.cases if case.name == study.case))


def case_checks(project: Project, section: Section, case: Case) -> tuple[Check, ...]:
    """One check for each face. Nothing of another case or section is in them, so an edit there changes none."""
    section, case = _with_own_seepage(project, section, case)
    by_name = {material.name: material for material in (*project.materials, *case.materials)}
    above_water = (by_name[name].above_water for name in section.painted_names)
    section = replace(section, above_water=tuple(filter(None, above_water)))
    names = section.material_names
    own_water = tuple(pair for pair in case.material_water if pair[0] in names)
    waters = {case.water, case.water_after, *(water for _, water in own_water)}
    members = (embedded(member, section.ground) for member in section.members if member.name in case.reinforcement)
    section = replace(
        section,
        waters=tuple(water for water in section.waters if water.name in waters),
        loads=tuple(load for load in section.loads if load.name in case.loads),
        members=tuple(with_head_capacity(member, section, project.units) for member in members),
        surfaces=tuple(surface for surface in section.surfaces if surface.name == case.surface),
    )
    own = replace(
        case,
        sections=(section.name,),
        faces=(),
        loads=tuple(dict.fromkeys(load.name for load in section.loads)),
        reinforcement=tuple(dict.fromkeys(member.name for member in section.members)),
        materials=(),
        material_water=own_water,
    )
    materials = tuple(by_name[name] for name in names)
    slides = sliding_ways(section, section.surfaces[0]) if section.surfaces else ()
    return tuple(
        Check(section, own, face, materials, project.units, project.water_weight, project.slices)
        for face in case.faces or slides or section.faces
    )


def _with_own_seepage(project: Project, section: Section, case: Case) -> tuple[Section, Case]:
    """The section and case, with their seepage renamed if need be.

    A case that overrides a permeability has a different flow from its neighbours, so that takes another name.
    """
    usual = {(m.name, m.permeability, m.permeability_ratio, m.impenetrable) for m in project.materials}
    overridden = (m for m in case.materials if m.name in section.material_names)
    if all((m.name, m.permeability, m.permeability_ratio, m.impenetrable) in usual for m in overridden):
        return section, case
    own = {water.name: f"{water.name} ({case.name})" for water in section.waters if water.type == "seepage"}
    waters = tuple(replace(water, name=own.get(water.name, water.name)) for water in section.waters)
    before, after = (own.get(name, name) if isinstance(name, str) else name for name in (case.water, case.water_after))
    return replace(section, waters=waters), replace(case, water=before, water_after=after)
