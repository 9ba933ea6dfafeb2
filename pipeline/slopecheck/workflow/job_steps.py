"""The work of each kind of job. Each may be a process of its own, so each imports only the libraries that it uses."""

import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from time import perf_counter

import msgspec

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.problems import InputError
from slopecheck.model.project import Project
from slopecheck.model.provenance import Provenance
from slopecheck.model.results import CheckResult, Results, StudyResult
from slopecheck.model.reviews import reviewed, with_review
from slopecheck.record.changes import changes, printed_results
from slopecheck.record.results_file import RESULTS, encoded, results_json
from slopecheck.record.storage import write_whole
from slopecheck.report.pdf.package import Package, PdfUnavailable
from slopecheck.seepage.field_input import FieldInput
from slopecheck.workflow.faults import Fault, explained, unforeseen
from slopecheck.workflow.job_store import Job, Kind, job_of
from slopecheck.workflow.job_tasks import ExcelTask, Files, PagesTask, PdfTask, StudyTask
from slopecheck.workflow.publish import publish


def field(job: Job) -> bytes:
    from slopecheck.seepage.make_field import make_field

    return encoded(make_field(job.given(FieldInput)))


def check(job: Job) -> bytes:
    from slopecheck.analysis import analyse_check

    return encoded(analyse_check(job.given(Check), fields_of(job)))


def study(job: Job) -> bytes:
    from slopecheck.analysis import analyse_study

    task = job.given(StudyTask)
    return encoded(analyse_study(task.study, task.checks, fields_of(job)))


def pages(job: Job) -> bytes:
    from slopecheck.report.pdf.check_pages import check_pages

    task, [analysis] = job.given(PagesTask), job.needs("check")
    result = with_review(analysis.made(CheckResult), task.review)
    return check_pages(analysis.given(Check), result, fields_of(job), task.style, task.annotations)


def results(job: Job) -> bytes:
    """Writes results.json a check at a time. Its own output is the results in brief."""
    from slopecheck.analysis import results_of

    project, checks = job.given(Project), job.needs("check")
    brief = results_of(
        project,
        (each.made(CheckResult).in_brief() for each in checks),
        (each.made(Field) for each in job.needs("field")),
        (each.made(StudyResult) for each in job.needs("study")),
    )
    whole = (msgspec.json.encode(reviewed(each.made(CheckResult), project)) for each in checks)
    write_whole(job.folder / RESULTS, results_json(brief, whole))
    return encoded(brief)


def excel(job: Job) -> bytes:
    from slopecheck.report.excel.book import write_calculations

    task, [summary], checks = job.given(ExcelTask), job.needs("results"), job.needs("check")
    brief = summary.made(Results)

    def detail(place: int) -> tuple[CheckResult, dict[str, Field]]:
        return reviewed(checks[place].made(CheckResult), task.project), fields_of(checks[place])

    with job.filling() as folder:
        files = write_calculations(folder, task.project, brief, detail, _provenance(task, brief))
    return encoded(Files(tuple(file.name for file in files)))


def pdf(job: Job) -> bytes:
    from slopecheck.report.pdf.document import write_report

    task, [summary] = job.given(PdfTask), job.needs("results")
    brief = summary.made(Results)
    fields = {(given.section, given.water.name): each.made(Field) for each, given in _field_inputs(job)}
    package = Package(
        task.project,
        brief,
        fields,
        _provenance(task, brief),
        task.style,
        task.enclosures,
        task.workbook,
        summary.folder / RESULTS,
    )
    with job.filling() as folder:
        files, warnings = write_report(folder, package, [each.output for each in job.needs("pages")])
    return encoded(Files(tuple(file.name for file in files), tuple(map(str, warnings))))


WORK: dict[Kind, Callable[[Job], bytes]] = {
    "field": field,
    "check": check,
    "study": study,
    "pages": pages,
    "results": results,
    "excel": excel,
    "pdf": pdf,
    "publish": lambda job: encoded(publish(job)),
}


def do(job: Job) -> None:
    """Do a job in this process. Raises Fault for any trouble that the user can mend."""
    try:
        job.check_needs()
        job.finish(WORK[job.kind](job))
    except (InputError, PdfUnavailable) as error:
        raise Fault(str(error)) from error
    except OSError as error:
        raise Fault(explained(error)) from error


def main(task: str) -> int:
    """Do one job, and write its log. The run reports each fault once, at its end, wherever the job ran."""
    job, start, status = job_of(Path(task)), perf_counter(), 1
    try:
        do(job)
        message, status = f"{job.label}: done in {perf_counter() - start:.1f} s.", 0
    except Fault as fault:
        message = str(fault)
    except Exception:
        message = unforeseen(job.label)
    try:
        write_whole(job.log, [f"{message}\n".encode(errors="replace")])
    except OSError:
        print(message, file=sys.stderr)
    return status


def fields_of(job: Job) -> dict[str, Field]:
    made = [each.made(Field) for each in job.needs("field")]
    return {each.name: each for each in made}


def _field_inputs(job: Job) -> list[tuple[Job, FieldInput]]:
    return [(each, each.given(FieldInput)) for each in job.needs("field")]


def _provenance(task: ExcelTask, brief: Results) -> Provenance:
    if task.last_results is None:
        return task.provenance
    return replace(task.provenance, result_changes=changes(task.last_results, printed_results(brief)))
