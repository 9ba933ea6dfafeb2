"""The hand checks that take moments about the centre of a circle."""

from dataclasses import replace

import numpy as np

from slopecheck.design.hand_checks.free_body import applied, free_body, on_bases, placed, pole_of, total
from slopecheck.design.hand_checks.ordinary_range import UNDER_POND, is_under_pond
from slopecheck.design.hand_checks.setting import Setting, critical_circle, solved
from slopecheck.design.hand_checks.uniform_slope import NotApplicable
from slopecheck.design.solvers import mass_on, rating
from slopecheck.design.to_results import member_records, surface_record
from slopecheck.mechanics.slices import Mass, Slices
from slopecheck.mechanics.surfaces import Circles, Surfaces
from slopecheck.methods import friction_circle as taylor
from slopecheck.methods import horn as closed_form
from slopecheck.methods.moments import arms
from slopecheck.methods.solver_registry import SOLVERS
from slopecheck.model.lines import Array
from slopecheck.model.results import MethodResult, Quantity
from slopecheck.search.scoring import Rating

FINE = 8  # times the slices, to trace a true arc


def swedish_circle(setting: Setting) -> MethodResult:
    soils, given = setting.slope.soils, setting.given
    materials = given.cut.material[given.cut.real] if given else np.unique(setting.slope.strata.material)
    if (setting.slope.strength.tan_phi * ~soils.firm)[materials].any():
        raise NotApplicable("The method needs φ = 0 in every soil that the circle may cut.")
    rate = rating(SOLVERS["ordinary"])
    mass, F, on_governing = _lowest(setting, rate)
    s = mass.slices.mobilised(np.array([1 / F]))
    forces, pole = applied(s), pole_of(s)
    forces["cohesion"] = on_bases(s, along=s.c * s.cut.l / F)
    forces["reaction"] = placed(-total(forces).force, pole)
    length, resisting = s.cut.l.sum(), (s.c * s.cut.l * arms(s).shear).sum()
    working = (
        *_circle(s),
        Quantity("L", "length of the arc", float(length), "length"),
        Quantity("c", "mean undrained strength along it", float((s.c * s.cut.l).sum() / length), "stress"),
        Quantity("Mr", "resisting moment, c L R", float(resisting), "moment"),
        Quantity("Md", "driving moment; F = Mr / Md", float(arms(s).driving.sum()), "moment"),
    )
    return replace(_result(s, F, on_governing, working), body=free_body(s, forces), members=member_records(s.cut))


def horn(setting: Setting) -> MethodResult:
    setting.refuse_reinforcement()
    if setting.slope.check.case.kh or setting.slope.check.case.kv:
        raise NotApplicable("The method's formula has no term for an earthquake.")
    if setting.slope.check.case.crack_water and setting.slope.check.case.crack_uplift == "linear":
        raise NotApplicable("The method's formula has no term for uplift from a crack.")

    def rate(mass: Mass) -> tuple[Array, Array]:
        F = closed_form.horn(mass.cut).factor
        return F, mass.cut.slope.strength.tan_phi[mass.cut.material] / F[:, None]

    if setting.critical.found and is_under_pond(setting.reference.cut):
        raise NotApplicable(UNDER_POND)
    # It is the Ordinary method on slices of no width, and that finds the same circle far sooner.
    circle = _own_circle(setting, rating(SOLVERS["ordinary"]))
    if is_under_pond(mass_on(setting.slope, circle).cut):
        raise NotApplicable(UNDER_POND)
    mass, F, on_governing = _lowest(setting, rate, circle)
    moments, s = closed_form.horn(mass.cut), mass_on(setting.slope, mass.cut.surfaces, FINE).slices
    forces = applied(s)
    forces["cohesion"] = placed(0, 0, moments.cohesion[0] / F)
    forces["reaction"] = placed(0, 0, moments.friction[0] / F)
    working = (
        *_circle(s),
        Quantity("Mc", "moment of cohesion, R ∫ c dl", float(moments.cohesion[0]), "moment"),
        Quantity("Mφ", "moment of friction, R ∫ σ′ tan φ dl", float(moments.friction[0]), "moment"),
        Quantity("Md", "driving moment; F = (Mc + Mφ) / Md", float(moments.driving[0]), "moment"),
    )
    return replace(_result(mass.slices, F, on_governing, working), body=free_body(s, forces))


def friction_circle(setting: Setting) -> MethodResult:
    setting.refuse_reinforcement()

    def rate(mass: Mass) -> tuple[Array, Array]:
        F = taylor.friction_circle(mass.slices)
        return F, mass.slices.t / F[:, None]

    given = setting.given.slices if setting.given_circle() and setting.given else None
    on_section = setting.departure is None or (given is not None and is_one_soil(given))
    if on_section:
        mass, F, on_governing = _lowest(setting, rate)
    else:
        mass = mass_on(setting.simple_slope, critical_circle(setting.simple_slope, rate))
        F, on_governing = solved(rate(mass)[0][0]), None

    s = mass.slices
    forces, phi_m = applied(s), np.arctan(s.t.max() / F)
    forces["cohesion"] = on_bases(s, along=s.c * s.cut.l / F)
    reaction, radius = -total(forces).force, taylor.modified_radius(s)[0] * np.sin(phi_m)
    forces["reaction"] = placed(reaction, pole_of(s), abs(reaction) * radius)
    circle = _circle(s)
    working = (
        *circle,
        Quantity("φm", "mobilised friction angle, atan(tan φ / F)", float(np.degrees(phi_m)), "angle"),
        Quantity("L", "length of the arc", float(s.cut.l.sum()), "length"),
        Quantity("K", "Taylor's correction", float(taylor.modified_radius(s)[0] / circle[0].value)),
        Quantity("r", "radius of the friction circle, K R sin φm", float(radius), "length"),
        Quantity("P", "reaction, which closes the polygon of forces", abs(reaction), "force"),
        Quantity("Mc", "moment of mobilised cohesion, c L R / F", forces["cohesion"].about(pole_of(s)), "moment"),
        Quantity("Md", "driving moment, equal to Mc + P r", float(arms(s).driving.sum()), "moment"),
    )
    result = replace(_result(s, F, on_governing, working), body=free_body(s, forces))
    return result if on_section else setting.on_simple_slope(result)


def is_one_soil(s: Slices) -> bool:
    """Whether the strength is the same all along the base."""
    return not (np.ptp(s.c[s.cut.real]) or np.ptp(s.t[s.cut.real]))


def _own_circle(setting: Setting, rate: Rating) -> Surfaces:
    return setting.given_circle() or critical_circle(setting.slope, rate)


def _lowest(setting: Setting, rate: Rating, circle: Surfaces | None = None) -> tuple[Mass, float, float | None]:
    """The given circle, or the lower of the method's own and the governing one; and the factor on the last."""
    mass = mass_on(setting.slope, circle or _own_circle(setting, rate))
    F, on_governing = solved(rate(mass)[0][0]), setting.on_governing(rate)
    if on_governing is not None and on_governing < F:
        return setting.reference, on_governing, on_governing
    return mass, F, on_governing


def _circle(s: Slices) -> tuple[Quantity, ...]:
    assert isinstance(s.cut.surfaces, Circles)
    weight = applied(s)["weight"]
    W = abs(weight.force)
    return (
        Quantity("R", "radius", float(s.cut.surfaces.r[0, 0]), "length"),
        Quantity("W", "weight of the mass", W, "force"),
        Quantity("d", "lever arm of the weight", -weight.about(pole_of(s)) / W, "length"),
    )


def _result(s: Slices, F: float, on_governing: float | None, working: tuple[Quantity, ...]) -> MethodResult:
    return MethodResult("ok", F, surface=surface_record(s.cut), on_governing=on_governing, working=working)
