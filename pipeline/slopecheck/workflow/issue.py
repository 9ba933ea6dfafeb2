"""`slopecheck issue`: the current package, made again without DRAFT, as a folder that is never overwritten."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from slopecheck.model.fields import Field
from slopecheck.model.problems import InputError, Problem, refusal
from slopecheck.model.provenance import Revision
from slopecheck.model.results import Results
from slopecheck.record.changes import printed_results
from slopecheck.record.digests import digest
from slopecheck.record.embedded_workbook import embedded_workbook
from slopecheck.record.manifest import REPORT, SOURCES, Manifest, sealed_manifest, write_manifest
from slopecheck.record.results_file import RESULTS, encoded
from slopecheck.record.revisions import ISSUE, ISSUED, Issue, folder_name
from slopecheck.record.storage import UNFINISHED, discard, whole_folder, write_whole
from slopecheck.record.stored_fields import FIELDS, StoredFields
from slopecheck.workbook.opening import find_workbook
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.job_steps import do
from slopecheck.workflow.plan import Plan, plan_of
from slopecheck.workflow.project_source import ProjectSource, read_source
from slopecheck.workflow.publish import copy_package, current_manifest, manifest_of


def issue(folder: ProjectFolder) -> tuple[Path, Manifest, list[str]]:
    """The issued folder, its manifest, and any notes for the user.

    Raises InputError unless the workbook names a new revision and its preparer, and results/ is current.
    """
    workbook = find_workbook(folder.path)
    with folder.locked():
        analysed = _before_stamping(folder, workbook)
        source = read_source(folder.path, analysed)
        if problems := list(_obstacles(folder, source)):
            raise InputError(problems)
        draft = current_manifest(folder, plan_of(source, folder.jobs).publish)
        if draft is None:
            raise refusal(
                "The results are missing or out of date. Run `slopecheck run`, read the report, then issue it."
            )
        plan = plan_of(source, folder.jobs, issued=True)
        plan.forget_damaged()
        for job in plan.jobs[:-1]:  # all but publishing to results/
            if not job.output.exists():
                do(job)
        target = folder.path / ISSUED / folder_name(source.project.title_block.revision)
        note = (
            f"SharePoint has added its properties to {workbook.name} since the run. The cells are the same. "
            f"The issue holds the workbook as it was analysed, from the copy in {REPORT}."
        )
        return target, _freeze(source, plan, draft, target), [note] if analysed else []


def _before_stamping(folder: ProjectFolder, workbook: Path) -> bytes | None:
    """The workbook that the draft was made from, if SharePoint has stamped it since and nothing else has changed."""
    draft = sealed_manifest(folder.results)
    return embedded_workbook(folder.results, draft) if draft and draft.state_of(workbook) == "stamped" else None


def _obstacles(folder: ProjectFolder, source: ProjectSource) -> Iterator[Problem]:
    block = source.project.title_block
    for item, value in (("Revision", block.revision), ("Prepared by", block.prepared_by)):
        if not value:
            yield Problem("Project", "", f"{item} is blank, and an issue needs it. Fill it in, and run again.")
    # Windows and macOS take "a" and "A" for one folder, and a project may move there.
    name = folder_name(block.revision).casefold()
    taken = [path.name for path in (folder.path / ISSUED).glob("*")]
    taken += [folder_name(earlier.revision.revision) for earlier in source.issues]
    if block.revision and (clash := next((each for each in taken if each.casefold() == name), None)):
        cell = next((entry.cell for entry in source.project.entries if entry.row == "Revision"), "")
        message = f"Revision {block.revision} is issued already, as {ISSUED}/{clash}. Give a new one, and run again."
        yield Problem("Project", cell, message)


def _freeze(source: ProjectSource, plan: Plan, draft: Manifest, target: Path) -> Manifest:
    records = {source.name: source.workbook, ISSUE: encoded(_record(source, plan))}
    if (stored := _stored_fields(plan)).fields:
        records[FIELDS] = encoded(stored)
    for leftover in target.parent.glob(UNFINISHED):
        discard(leftover)
    with whole_folder(target) as part:
        manifest = manifest_of(plan.publish)
        if manifest.files[RESULTS] != draft.files[RESULTS]:
            raise refusal(
                "The analysis no longer gives the draft's results. Run `slopecheck run`, and read the report."
            )
        copy_package(plan.publish, part)
        for name, data in records.items():
            write_whole(part / name, [data])
        for each in source.files:
            write_whole(part / SOURCES / each.path, [each.content])
        files = manifest.files | {name: digest(data) for name, data in records.items()}
        manifest = replace(manifest, issued=True, files=files)
        write_manifest(part, manifest)
    # So that a checker who tries the live formulas cannot save over them by habit.
    for file in filter(Path.is_file, target.rglob("*")):
        with suppress(OSError):
            file.chmod(file.stat().st_mode & ~0o222)
    return manifest


def _record(source: ProjectSource, plan: Plan) -> Issue:
    block, [summary] = source.project.title_block, plan.publish.needs("results")
    results, date = summary.made(Results), block.date.isoformat() if block.date else ""
    return Issue(
        sequence=max((earlier.sequence for earlier in source.issues), default=0) + 1,
        revision=Revision(block.revision, date, block.prepared_by, results.verdict, block.revision_description),
        inputs=source.inputs,
        results=printed_results(results),
    )


def _stored_fields(plan: Plan) -> StoredFields:
    [summary] = plan.publish.needs("results")
    places = {job: place for place, job in enumerate(summary.needs("field"))}
    used = tuple(tuple(places[job] for job in check.needs("field")) for check in summary.needs("check"))
    return StoredFields(fields=tuple(job.made(Field) for job in places), used=used)
