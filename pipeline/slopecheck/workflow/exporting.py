"""`slopecheck export`: each check's drawing as DXF, SVG and PNG.

The analyses are the jobs of a run. Those that are stored are current, since a job is named by its input. The rest
are done here, and the next run finds them done.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from slopecheck.model.checks import Check
from slopecheck.model.printing import counted, printed_factor
from slopecheck.model.problems import refusal
from slopecheck.model.results import CheckResult
from slopecheck.model.reviews import review_of, reviewed
from slopecheck.record.digests import digest, this_program
from slopecheck.report.export.check_dxf import check_dxf
from slopecheck.report.export.check_picture import titled_drawing
from slopecheck.report.plot import save_drawing
from slopecheck.workbook.opening import find_workbook
from slopecheck.workflow.export_folder import ExportFolder, file_stem
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.job_steps import do, fields_of
from slopecheck.workflow.job_store import Job
from slopecheck.workflow.plan import plan_of
from slopecheck.workflow.project_source import ProjectSource, read_source


def export_project(path: Path) -> Iterator[str]:
    """Writes the drawings in the project's export/, and yields the lines to print as it goes."""
    folder = ProjectFolder.at(path)
    find_workbook(folder.path)  # so that nothing is written in a folder that is no project
    target = folder.path / "export"
    if os.path.lexists(target) and (not target.is_dir() or target.resolve().is_relative_to(folder.results.resolve())):
        raise refusal(f"{target} is not a folder that drawings can go in. Rename it, and export again.")
    with folder.locked():
        source = read_source(folder.path)
        jobs = [job for job in plan_of(source, folder.jobs).jobs if job.kind in ("field", "check")]
        export = ExportFolder(target)
        for name in export.clear():
            yield f"Note: {name} was changed after it was exported, so it is left alone. Its factor may be out of date."
        if pending := [job for job in jobs if not job.is_intact]:
            checks = counted(sum(job.kind == "check" for job in pending), "check")
            yield f"Analysing {checks}, since no current results are stored. `slopecheck run` does this on all cores."
        for job in jobs:
            if not job.is_intact:
                job.forget()
                do(job)
            if job.kind == "check":
                yield _export_check(job, source, export)
        yield f"Wrote {counted(sum(job.kind == 'check' for job in jobs), 'drawing')} as DXF, SVG and PNG in {target}"


def _export_check(job: Job, source: ProjectSource, export: ExportFolder) -> str:
    project, check = source.project, job.given(Check)
    result = reviewed(job.made(CheckResult), project)
    fields = fields_of(job)
    origin = f"{source.name}, SHA-256 {digest(source.workbook)[:12]}"
    # One that has a response is no longer among the warnings as it was raised.
    raised = review_of(project, result.section, result.case).doubts
    doubts = [doubt.message for doubt in raised if doubt in result.warnings]
    files = {".dxf": check_dxf(check, result, fields, origin, this_program().version, doubts)}
    drawing = titled_drawing(check, result, fields, project.boreholes_of(result.section), origin)
    with TemporaryDirectory() as scratch:
        for file in (Path(scratch, "drawing.svg"), Path(scratch, "drawing.png")):
            save_drawing(drawing, file)
            files[file.suffix] = file.read_bytes()
    stem = export.add(file_stem(result.section, result.case, result.face), files)
    return f"{stem}: F = {printed_factor(result.factor)}, {result.verdict}"
