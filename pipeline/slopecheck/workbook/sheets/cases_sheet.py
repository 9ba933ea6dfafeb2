"""The Cases sheet: each row by itself, with its names found and its blanks given their defaults."""

from dataclasses import fields
from typing import Any, TypeVar

from slopecheck.model.cases import SHORT_TERM, Case, Limits, Search
from slopecheck.model.catalogue import METHODS, needed_by
from slopecheck.model.printing import printed_factor
from slopecheck.model.sections import Face
from slopecheck.model.standards import Standard
from slopecheck.workbook import limits
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.sheets.factors_sheet import standard_of
from slopecheck.workbook.sheets.names import Names
from slopecheck.workbook.sheets.project_sheet import read_methods

T = TypeVar("T")

LIMITS = tuple(field.name for field in fields(Limits))

DEFINED_BY = {
    "steady seepage": "water",
    "surcharge pool": "water",
    "submergence": "water",
    "flood": "water",
    "rapid drawdown": "water_after",
    "tension crack": "crack_depth",
    "seismic": "kh",
}
COMPANIONS = (("drawdown", "water_after"), ("water_after", "water"), ("crack_water", "crack_depth"))
_FACES: dict[str, tuple[Face, ...]] = {"left": ("left",), "right": ("right",), "both": ("left", "right")}
_SEARCHES: dict[str, tuple[Search, ...]] = {"circular": ("circular",), "noncircular": ("noncircular",)}


def read_cases(rows: list[Row], draft: Draft) -> None:
    faces = {section.name: len(section.faces) for section in draft.sections.values()}
    checks = 0
    for row in rows:
        named = draft.cases.define(row, "case")
        _require_companions(row)
        case = _case(row, draft)
        if named and not row.broken:
            named.value = case
            _question_stored_factor(row, case)
        checks += sum(len(case.faces) or (1 if case.surface else faces.get(name) or 1) for name in case.sections)
        if checks > limits.CHECKS:
            row.error("case", f"With this case there are more than {limits.CHECKS:,} checks. Split the project.")
            draft.log.raise_errors()
    if rows and all(row.text("role") not in ("", "design") for row in rows):
        message = (
            "No case has the Role design, so the project cannot pass. "
            "Give the Role design to the option that you have chosen."
        )
        rows[0].warn("role", message, "no-design-case")


def find_water(row: Row, key: str, sections: tuple[str, ...], draft: Draft) -> float | str | None:
    """A level, or the name of a line or field that each of the sections has."""
    if row.text(key) in ("", "none"):
        return row.figure(key)
    _find_in_each(row, key, [row.text(key)], sections, draft.waters)
    return row.text(key)


def _case(row: Row, draft: Draft) -> Case:
    sections = _sections(row, draft)
    sound = tuple(filter(draft.section, sections))  # a faulty section may be no more than a mistyped name
    construction = row.text("condition") in SHORT_TERM
    standard = standard_of(row, draft.settings.standards) if row.has("standard") else draft.settings.standard
    with row.going_on():
        required, basis = _required(row, standard, draft)
        methods, governing = _methods(row, draft)
        loads = _listed(row, "loads", sound, draft.loads)
        reinforcement = _listed(row, "reinforcement", sound, draft.members)
    if not sound:
        _require_defined(row, draft)
    chosen: dict[str, Any] = {
        "role": row.text("role") or "design",
        "condition": row.text("condition") or "other",
        "strength": row.text("strength") or ("undrained" if construction else "drained"),
        "drawdown": row.text("drawdown") or None,
        "ru": _given(row, "ru") if row.has("ru") else "by material" if construction else None,
        "crack_depth": _given(row, "crack_depth") or None,
        "crack_water": _given(row, "crack_water") or None,
        "crack_uplift": row.text("crack_uplift") or None,
        "blanks": tuple(key for key in ("strength", "ru") if not row.has(key)),
    }
    return Case(
        row.text("case"),
        sections,
        required,
        methods,
        governing,
        basis=basis,
        standard=standard,
        faces=_FACES.get(row.text("face"), ()),
        water=find_water(row, "water", sound, draft),
        water_after=find_water(row, "water_after", sound, draft),
        kh=row.figure("kh") or 0.0,
        kv=row.figure("kv") or 0.0,
        loads=loads,
        reinforcement=reinforcement,
        surface=_surface(row, sound, draft),
        searches=_SEARCHES.get(row.text("surface"), Case.searches),
        limits=_limits(row),
        bounds_gap=row.figure("bounds_gap") or draft.settings.row.figure("bounds_gap"),
        stored_factor=row.figure("stored_factor"),
        stored_source=row.text("stored_source"),
        **chosen,
    )


def _question_stored_factor(row: Row, case: Case) -> None:
    """Where two programs disagree about the verdict, ours may be the one that has misread the model."""
    if case.stored_factor is not None and case.stored_factor < case.required:
        below = f"The Stored factor, {printed_factor(case.stored_factor)}, is below the required {case.required:g}."
        remedy = (
            "If slopecheck's factor passes, find out why the two factors differ. "
            "If you have changed the case, clear this cell."
        )
        row.doubt("stored_factor", f"{below} {remedy}", "stored-below-required")


def _require_defined(row: Row, draft: Draft) -> None:
    """Reports each name that no section has, which is wrong even though the case's sections are at fault."""
    homes: dict[str, Names[Any]] = {
        "water": draft.waters,
        "water_after": draft.waters,
        "loads": draft.loads,
        "reinforcement": draft.members,
        "surface": draft.surfaces,
    }
    for key, names in homes.items():
        if row.text(key) not in ("", *row.layout.sheet.by_key[key].words):
            for name in names.split(row.text(key)):
                names.require(row, key, name)


def _given(row: Row, key: str) -> object:
    return None if row.text(key) == "none" else row.values.get(key)


def _absent(row: Row, key: str) -> bool:
    """Whether the cell is blank, `none`, or 0 where that means none. A level of 0 is a level."""
    return row.lacks(key) or row.text(key) == "none" or (row.figure(key) == 0 and not key.startswith("water"))


def _require_companions(row: Row) -> None:
    condition = row.text("condition")
    if (key := DEFINED_BY.get(condition)) and _absent(row, key):
        row.error(key, f"A {condition} case needs {row.heading(key)}. Give it, or change the Condition.")
    for given, needed in COMPANIONS:
        if given in row.values and not _absent(row, given) and _absent(row, needed) and needed != key:
            row.error(needed, f"{row.heading(given)} needs {row.heading(needed)}. Give both, or neither.")


def _sections(row: Row, draft: Draft) -> tuple[str, ...]:
    if row.text("section") == "all" or not row.has("section"):
        return tuple(named.name for named in draft.sections)
    found = (draft.sections.find(row, "section", name) for name in _names(row, "section", draft.sections))
    return tuple(dict.fromkeys(named.name for named in found if named))


def _names(row: Row, key: str, names: Names[T]) -> list[str]:
    found = names.split(row.text(key))
    if row.text(key) and not found:
        row.error(key, f"{row.heading(key)} holds no name. Give one, or leave it blank.")
    return found


def _required(row: Row, standard: Standard | None, draft: Draft) -> tuple[float, str]:
    """The required factor, and where it comes from."""
    condition = row.text("condition") or "other"
    preset = dict(standard.required).get(condition) if standard else None
    given, basis = row.figure("required"), row.text("basis")
    if given is not None:
        _warn_of_required(row, given, preset, standard)
        if not (standard and preset == given):
            return given, basis or "Given in the workbook"
    if standard and preset:
        taken = "that of each combination" if standard.combinations else f"{preset:g}"
        row.assume(f"Case {row.text('case')}", "required", f"{taken}, from {standard.title}")
        return preset, basis or (standard.title if _is_factored(standard) else f"{standard.title}: {condition}")
    unsure = [(row, "standard"), (row, "condition"), (draft.settings.row, "standard")]
    if all(source.lacks(key) or key in source.values for source, key in unsure):
        gives_none = f"{standard.title} has no required factor for the condition {condition}. " if standard else ""
        row.need("required", f"{gives_none}Give it here." if standard else "Give it, or name a Standard.")
    row.broken = True
    return 0.0, ""


def _is_factored(standard: Standard) -> bool:
    return bool(standard.factors or standard.combinations)


def _warn_of_required(row: Row, given: float, preset: float | None, standard: Standard | None) -> None:
    if standard and preset and given < preset:
        row.warn("required", f"Required is {given:g}, below the {preset:g} of {standard.title}.", "below-standard")
    elif standard and preset and _is_factored(standard) and given > preset:
        message = (
            f"Required is raised from {preset:g} to {given:g} in addition to the partial factors of {standard.title}."
        )
        row.warn("required", f"{message} The margin of safety is then applied twice.", "stacked-factors")
    elif given < 1:
        row.warn("required", f"Required is {given:g}, so a slope that is failing could pass.", "implausible")


def _methods(row: Row, draft: Draft) -> tuple[tuple[str, ...], str]:
    """The methods to run, with whatever the governing one needs, and the governing one."""
    settings = draft.settings
    governing = row.text("governing_method") or settings.governing
    if not row.has("governing_method"):
        settings.row.assume("Project", "governing_method")
    wanted = {*(read_methods(row) or settings.methods), *needed_by(governing)}
    return tuple(method for method in METHODS if method in wanted), governing


def _listed(row: Row, key: str, sections: tuple[str, ...], names: Names[T]) -> tuple[str, ...]:
    if row.text(key) == "none":
        return ()
    if row.text(key) != "all":
        return _find_in_each(row, key, _names(row, key, names), sections, names)
    found = [named for section in sections for named in names.within(section)]
    row.broken |= any(named.value is None for named in found)
    return tuple(dict.fromkeys(named.name for named in found))


def _surface(row: Row, sections: tuple[str, ...], draft: Draft) -> str | None:
    if row.text("surface") in ("", "both", *_SEARCHES):
        return None
    _find_in_each(row, "surface", [row.text("surface")], sections, draft.surfaces)
    for key in LIMITS:
        if key in row.values:
            row.warn(key, f"{row.heading(key)} has no effect on a given surface.", "no-effect")
    return row.text("surface")


def _find_in_each(row: Row, key: str, typed: list[str], sections: tuple[str, ...], names: Names[T]) -> tuple[str, ...]:
    found = [names.find(row, key, name, section) for name in typed for section in sections]
    row.broken |= any(named is None or named.value is None for named in found)
    return tuple(dict.fromkeys(named.name for named in found if named))


def _limits(row: Row) -> Limits:
    for start, stop in (("toe_from", "toe_to"), ("head_from", "head_to")):
        ends = row.figures(start, stop)
        if ends != sorted(ends):
            row.error(stop, f"{row.heading(stop)} is less than {row.heading(start)}. Swap them.")
    return Limits(**{key: row.figure(key) for key in LIMITS})
