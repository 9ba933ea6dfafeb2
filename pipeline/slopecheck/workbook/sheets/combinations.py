"""A standard with several combinations, as Design Approach 1 has, makes a case for each."""

from collections.abc import Iterable
from dataclasses import replace

from slopecheck.model.cases import Case
from slopecheck.model.project import Project
from slopecheck.model.standards import Standard
from slopecheck.model.studies import Study
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.standards_file import standards
from slopecheck.workbook.words import listed, quoted


def check_combinations(draft: Draft) -> None:
    """Refuses a name that a combination needs, and warns of a combination that is checked without the others."""
    cases = [(each, draft.cases[case.name].row) for case in draft.cases.values() for each in _cases_of(case, draft)]
    checked = {(case.standard.id, *kind) for case, _ in cases if case.standard for kind in _kinds(case)}
    for case, row in cases:
        if case.combination_of and draft.cases.get(case.name):
            row.error(
                "case",
                f"A combination of this case is called {quoted(case.name)}, but another case has that name. "
                "Rename one case.",
            )
    for whole in standards().values():
        parts = list(dict(whole.combinations).values())
        own = [(case, row) for case, row in cases if case.standard and case.standard.id in parts]
        for part in parts:
            if lacking := [(case, row) for case, row in own if any((part, *k) not in checked for k in _kinds(case))]:
                message = f"{whole.title} also needs {part}, for {listed(case.name for case, _ in lacking)}."
                remedy = f"Give {whole.id} as the Standard, which runs both combinations."
                lacking[0][1].warn("standard", f"{message} {remedy}", "one-combination")


def with_combinations(project: Project, draft: Draft) -> Project:
    """The project with a case for each combination. All that named the row names each of them."""
    made = {case.name: _cases_of(case, draft) for case in project.cases}

    def named(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(each for name in names for each in ([case.name for case in made.get(name, ())] or [name]))

    return replace(
        project,
        cases=tuple(case for cases in made.values() for case in cases),
        studies=tuple(_study_of(study, case) for study in project.studies for case in _asked(study, made[study.case])),
        warnings=tuple(replace(each, cases=named(each.cases)) for each in project.warnings),
        passages=tuple(replace(each, cases=named(each.cases)) for each in project.passages),
        responses=tuple(replace(each, cases=named(each.cases)) for each in project.responses),
    )


def combination_names(case: Case) -> list[str]:
    return [f"{case.name} ({label})" for label, _ in case.standard.combinations] if case.standard else []


def _cases_of(case: Case, draft: Draft) -> list[Case]:
    whole = case.standard
    if whole is None or not whole.combinations:
        return [case]
    parts = (draft.settings.standards[name] for _, name in whole.combinations)
    return [
        replace(
            case,
            name=name,
            standard=part,
            required=_times(case.required, part),
            basis=part.title if case.basis == whole.title else f"{part.title}; {case.basis}",
            combination_of=case.name,
        )
        for name, part in zip(combination_names(case), parts, strict=True)
    ]


def _asked(study: Study, cases: list[Case]) -> list[Case]:
    return cases[:1] if _is_unfactored(study) else cases


def _is_unfactored(study: Study) -> bool:
    """A study of probability leaves out the partial factors, so one combination serves."""
    return study.type in ("reliability", "monte-carlo")


def _study_of(study: Study, case: Case) -> Study:
    if not (case.combination_of and case.standard):
        return study
    suffix = "" if _is_unfactored(study) else case.name.removeprefix(case.combination_of)
    return replace(
        study, name=study.name + suffix, case=case.name, target=study.target and _times(study.target, case.standard)
    )


def _times(factor: float, standard: Standard) -> float:
    return round(factor * standard.required[0][1], 12)


def _kinds(case: Case) -> list[tuple[object, ...]]:
    return [(section, case.condition, case.strength, case.role) for section in case.sections]
