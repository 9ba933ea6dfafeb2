"""Checks a package against its manifest, and audits its numbers again."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import msgspec

from slopecheck.audit.check_audit import audited
from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check, checks_of
from slopecheck.model.fields import Field
from slopecheck.model.outline import sliding_ways
from slopecheck.model.problems import InputError, refusal
from slopecheck.model.project import Project
from slopecheck.model.results import CheckResult, overall, verdict_of
from slopecheck.model.reviews import Review, review_of, with_review
from slopecheck.record.corrections import BY_THE_RULES, corrections
from slopecheck.record.digests import this_program
from slopecheck.record.embedded_workbook import with_workbook_contents
from slopecheck.record.manifest import (
    FORMAT,
    MANIFEST,
    Manifest,
    changed_files,
    changed_sources,
    extra_files,
    read_manifest,
)
from slopecheck.record.results_file import RESULTS, read_checks
from slopecheck.record.sharepoint import has_stamp
from slopecheck.record.stored_fields import FIELDS, StoredFields
from slopecheck.workbook.reader import parse_project, read_project
from slopecheck.workbook.saved_as import other_workbooks

_OTHER_CHECKS = "its checks are not those that the workbook asks for"

Solve = Callable[[Check], Mapping[str, Field]]  # makes a check's fields, for a package that does not store them


@dataclass
class Verification:
    """What verifying a package found: its differences, some notes, and how much was checked."""

    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # worth knowing, but nothing has changed
    files: int = 0
    audited: int = 0  # checks


def verify(folder: Path, solve: Solve) -> Verification:
    """Verifies the package in `folder`, which is a project's results/ or an issued folder."""
    try:
        manifest = read_manifest(folder)
    except FileNotFoundError:
        return Verification([f"{MANIFEST} is missing."])
    except ValueError as error:
        return Verification([f"{MANIFEST} has been altered, and cannot be read: {error}."])
    if manifest.format > FORMAT:
        raise refusal(f"A newer slopecheck wrote {folder}. Install a newer release to verify it.")
    workbook = (folder if manifest.issued else folder.parent) / Path(manifest.input.name).name
    manifest = with_workbook_contents(folder, manifest, workbook)
    found = Verification([*changed_files(folder, manifest), *extra_files(folder, manifest)], files=len(manifest.files))
    found.differences += changed_sources(folder, manifest)
    found.notes += _stamps(manifest, [workbook, *sorted(folder.glob("calculations*.xlsx"))])
    if not manifest.vouches_for(workbook):
        if workbook.name not in manifest.files:
            state = "has changed since these results were made" if workbook.is_file() else "is missing"
            found.differences.append(f"{workbook.name} {state}.")
        found.notes.append("Without the workbook that was analysed, the numbers cannot be audited again.")
    elif all((folder / name).is_file() for name in (RESULTS, FIELDS) if name in manifest.files):
        try:
            project = read_project(workbook)
            for doubt in () if manifest.issued else other_workbooks(project, workbook, parse_project):
                outdates = doubt.review and manifest.verdict == "PASS" and manifest.program == this_program()
                (found.differences if outdates else found.notes).append(str(doubt))
            again = _audited(folder, manifest, project, solve)
            if again.differences and manifest.program != this_program():  # 0.1.0 read each cell as it is stored
                with suppress(InputError):
                    then = _audited(folder, manifest, read_project(workbook, as_stored=True), solve)
                    again = min(again, then, key=lambda each: (-each.audited, len(each.differences)))
            found.differences += again.differences
            found.notes += again.notes
            found.audited = again.audited
        except InputError as error:
            found.notes.append(f"The numbers were not audited again, since this release refuses the workbook: {error}")
        except OSError as error:
            found.differences.append(f"{RESULTS} cannot be audited: {error}.")
    return found


def _audited(folder: Path, manifest: Manifest, project: Project, solve: Solve) -> Verification:
    found = Verification()
    try:
        _audit_again(folder, manifest, project, solve, found)
    except (OSError, ValueError, LookupError, ArithmeticError) as error:
        found.differences.append(f"{RESULTS} cannot be audited: {error}.")
    return found


def _stamps(manifest: Manifest, spreadsheets: list[Path]) -> Iterator[str]:
    for file in spreadsheets:
        state, added = manifest.state_of(file), f"SharePoint has added its properties to {file.name}"
        if state == "stamped":
            yield f"{added}. The file is not identical, but its sheets and cells are unchanged."
        elif state == "altered" and file.name in manifest.files.keys() - manifest.contents.keys() and has_stamp(file):
            yield f"{added}. This manifest is too old to show whether its cells are still the same."


def _audit_again(folder: Path, manifest: Manifest, project: Project, solve: Solve, found: Verification) -> None:
    stored = (
        msgspec.json.decode((folder / FIELDS).read_bytes(), type=StoredFields) if FIELDS in manifest.files else None
    )
    outcomes = []
    is_earlier = manifest.program != this_program()
    for place, (check, result) in enumerate(
        _paired(checks_of(project), read_checks(folder / RESULTS), is_earlier, found)
    ):
        where = f"{RESULTS}: {result.section}, {result.case}, {result.face} face"
        review = review_of(project, result.section, result.case)
        found.differences += [f"{where}: {fault}." for fault in _misstatements(result, review)]
        doubts = with_review(replace(result, warnings=()), review).warnings if result.verdict == "PASS" else ()
        for doubt in (doubt for doubt in doubts if doubt.is_open):
            if not is_earlier:
                found.differences.append(f"{where}: it is a PASS, but this doubt has no response. {doubt.message}")
            elif (note := f"This release would ask for a review. {doubt.message}") not in found.notes:
                found.notes.append(note)
        fields = stored.of_check(place) if stored else solve(check)
        failures = list(_failures(result, audited(check, result, fields)))
        if failures and is_earlier and (drawn := check.section.as_drawn()) != check.section:
            unmended = list(_failures(result, audited(replace(check, section=drawn), result, fields)))
            if len(unmended) < len(failures):
                failures = unmended
                found.notes.append(f"{where}: the surface runs in a gap between lines that this release would fill.")
        corrected = " and ".join(corrections(check, result)) if is_earlier else ""
        for method, test, held in failures:
            if corrected and test in BY_THE_RULES:
                note = f"{where}: this release treats {corrected} differently. Run it again to see the effect."
                found.notes += [note] * (note not in found.notes)
                continue
            # One that failed then is in the report. One that was not made then may be a later release's.
            changed = not is_earlier if held is None else held
            (found.differences if changed else found.notes).append(f"{where}: the audit of {method} fails on: {test}.")
        outcomes.append(replace(result, methods={}, searches=(), bounds=None))
        found.audited += 1
    if overall(outcomes) != manifest.verdict:
        found.differences.append(f"The checks of {RESULTS} do not give the verdict of {MANIFEST}, {manifest.verdict}.")


def _paired(
    checks: Sequence[Check], results: Iterator[CheckResult], is_earlier: bool, found: Verification
) -> Iterator[tuple[Check, CheckResult]]:
    """Each check with its stored result.

    The first release checked only one of the masses that a given circle cuts, and so only one face.
    """
    result = next(results, None)
    for check in checks:
        if result is not None and _answers(result, check):
            yield check, result
            result = next(results, None)
        elif is_earlier and check.surface and len(sliding_ways(check.section, check.surface)) > 1:
            found.notes.append(f"This release would also check {check.case.name} on the {check.face} face.")
        else:
            raise ValueError(_OTHER_CHECKS)
    if result is not None:
        raise ValueError(_OTHER_CHECKS)


def _failures(before: CheckResult, again: CheckResult) -> Iterator[tuple[str, str, bool | None]]:
    """Each method and test that fails now, and whether it held before."""
    for method, result in again.methods.items():
        held = {residual.name: residual.holds for residual in before.methods[method].audit}
        for residual in result.audit:
            if not residual.holds:
                yield METHODS[method].title, residual.name, held.get(residual.name)


def _answers(result: CheckResult, check: Check) -> bool:
    asked = (check.section.name, check.case.name, check.face, check.case.required, check.case.role)
    return (result.section, result.case, result.face, result.required, result.role) == asked


def _misstatements(result: CheckResult, review: Review) -> Iterator[str]:
    if result.factor != result.methods[result.governing].factor:
        yield "the factor is not that of the governing method"
    fails = result.factor is not None and result.factor < result.required
    is_disproved = not fails and result.factor is not None and (result.bracket[1] or math.inf) < result.required
    if is_disproved and all(warning.code != "upper-bound-below-required" for warning in result.warnings):
        yield "the upper bound is below the required factor, but no warning says so"
    answers = with_review(result, Review(responses=review.responses)).warnings
    if any(warning.response and warning not in answers for warning in result.warnings):
        yield "it has a response that the workbook does not give"
    if result.verdict != verdict_of(result.factor, result.required, result.warnings):
        yield f"the verdict, {result.verdict}, does not follow from the factor and the warnings"
