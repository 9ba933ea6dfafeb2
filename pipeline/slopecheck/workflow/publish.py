"""results/ holds the package of the present input, or no package at all."""

import re
import shutil
from contextlib import suppress
from pathlib import Path

from slopecheck.model.results import Results
from slopecheck.record.digests import file_digest
from slopecheck.record.manifest import MANIFEST, Manifest, changed_files, read_manifest, write_manifest
from slopecheck.record.results_file import RESULTS
from slopecheck.record.storage import UNFINISHED, copy_whole, discard
from slopecheck.workflow.faults import Fault, explained
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.jobs import Job
from slopecheck.workflow.tasks import Files, PublishTask

_OURS = re.compile(r"report(-\d+)?\.pdf|calculations(-\d+)?\.xlsx|results\.json")
NOTICE = "OUT OF DATE.txt"


def publish(job: Job) -> Files:
    """Copy the package to results/, with its manifest last."""
    folder, analysed = ProjectFolder(job.store.parents[1]), job.given(PublishTask).workbook
    workbook = folder.path / analysed.name
    if not workbook.is_file() or file_digest(workbook) != analysed.sha256:
        raise Fault(f"{analysed.name} was saved during the run. Run again: only what you changed is worked out afresh.")
    withdraw(folder)
    try:
        manifest = copy_package(job, folder.results)
        write_manifest(folder.results, manifest)
    except OSError:
        for file in _package_files(folder):
            discard(file)
        raise
    return Files(tuple(manifest.files), tuple(warning for _, files in _parts(job) for warning in files.warnings))


def copy_package(job: Job, target: Path) -> Manifest:
    """Copy a publish job's package, and return its manifest. If the PDF could not be made, the rest goes alone."""
    task, [summary], parts = job.given(PublishTask), job.needs("results"), _parts(job)
    files = [*(part.folder / name for part, made in parts for name in made.names), summary.folder / RESULTS]
    for file in files:
        copy_whole(file, target / file.name)
    return Manifest(
        issued=False,
        verdict=summary.made(Results).verdict,
        input=task.workbook,
        program=task.program,
        fingerprint=job.key if all(each.output.exists() for each in job.needs()) else "",
        files={file.name: file_digest(file) for file in files},
    )


def current_manifest(folder: ProjectFolder, job: Job) -> Manifest | None:
    """That of results/, if it holds all that this publish job would put there, unaltered."""
    try:
        manifest = read_manifest(folder.results)
        current = manifest.fingerprint == job.key and not any(changed_files(folder.results, manifest))
    except (OSError, ValueError):
        return None
    return manifest if current else None


def withdraw(folder: ProjectFolder) -> None:
    """Move the package out of results/, but no file of the user's. Raises Fault if a viewer holds one of ours."""
    for path in (*folder.results.glob(UNFINISHED), folder.results / NOTICE):
        discard(path)
    files, superseded = _package_files(folder), folder.work / "superseded"
    if folder.results / MANIFEST in files:
        discard(superseded)
    held: dict[str, OSError] = {}
    for file in files:
        try:
            _move(file, superseded)
        except OSError as error:
            error.filename, held[file.name] = str(file), error
    if held:
        with suppress(OSError):
            notice = f"These files are of an earlier run, and could not be removed: {', '.join(held)}.\n"
            (folder.results / NOTICE).write_text(notice, encoding="utf-8")
        raise Fault("\n".join(f"{explained(error)} It is out of date." for error in held.values()))


def _move(file: Path, to: Path) -> None:
    try:
        to.mkdir(exist_ok=True)
        discard(to / file.name)
        shutil.move(file, to / file.name)
    except OSError:  # a full disk is no reason to leave an old report in view
        file.unlink()


def _package_files(folder: ProjectFolder) -> list[Path]:
    """The manifest comes first: without it nothing is taken for current."""
    files = sorted(folder.results.glob("*"))
    return [file for file in files if file.name == MANIFEST] + [file for file in files if _OURS.fullmatch(file.name)]


def _parts(job: Job) -> list[tuple[Job, Files]]:
    return [(each, each.made(Files)) for each in (*job.needs("pdf"), *job.needs("excel")) if each.output.exists()]
