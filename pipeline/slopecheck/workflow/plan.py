"""The jobs of one project. Each is given only what it needs, so an edit renames only the jobs that it bears on."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path

from slopecheck.model.checks import Check, checks_of, study_checks
from slopecheck.model.reviews import review_of
from slopecheck.record.digests import this_program
from slopecheck.record.manifest import Workbook
from slopecheck.record.sharepoint import contents_digest
from slopecheck.record.storage import discard
from slopecheck.report.pdf.annotations import annotations_of
from slopecheck.seepage.make_field import FieldInput, field_input
from slopecheck.workflow.job_store import Job, Kind, add_job
from slopecheck.workflow.job_tasks import ExcelTask, PagesTask, PdfTask, PublishTask, StudyTask
from slopecheck.workflow.project_source import ProjectSource


@dataclass(frozen=True)
class Plan:
    """The jobs of one project."""

    jobs: tuple[Job, ...]  # each comes after those that it needs

    @property
    def publish(self) -> Job:
        return self.jobs[-1]

    @property
    def pending(self) -> list[Job]:
        """As Snakemake sees it: a job whose output is missing, if one that is pending needs it."""
        wanted, pending = {self.publish}, []
        for job in reversed(self.jobs):
            if job in wanted and not job.output.exists():
                pending.append(job)
                wanted.update(job.needs())
        return pending[::-1]

    def forget_damaged(self) -> None:
        """Remove each stored job that is not as it was written, so that it is done again if it is needed."""
        for job in self.jobs:
            if (os.path.lexists(job.output) and not job.is_intact) or job.folder.is_file():
                job.forget()

    def prune(self) -> None:
        """Remove all that earlier runs left in the store but the work that this one can use."""
        keys = {job.key for job in self.jobs}  # not names, which a disk may spell in another form of Unicode
        for path in list(self.publish.store.glob("*/*")):
            if keys.isdisjoint(path.name.split(".")) and path != self.publish.log:
                discard(path)
        for job in self.jobs:
            if job.has_failed or job.log.is_dir():
                discard(job.log)


def plan_of(source: ProjectSource, store: Path, *, issued: bool = False) -> Plan:
    jobs: dict[Job, None] = {}

    def add(kind: Kind, label: str, given: object, *needs: Job, of: Sequence[str] = ()) -> Job:
        job = add_job(store, kind, of, label, given, needs)
        jobs[job] = None
        return job

    @cache
    def field(given: FieldInput) -> Job:
        subject = given.section, given.water.name
        return add("field", "Pore pressures of {}, {}".format(*subject), given, of=subject)

    def fields_of(check: Check) -> list[Job]:
        return [field(field_input(check, water)) for water in check.fields]

    project, checks, pages, studies = source.project, [], [], []
    asked_for = checks_of(project)
    for check, annotations in zip(asked_for, annotations_of(project, asked_for, source.enclosures), strict=True):
        subject = check.section.name, check.case.name, check.face
        name, its_fields = f"{', '.join(subject)} face", fields_of(check)
        checks.append(add("check", f"Analysis of {name}", check, *its_fields, of=subject))
        layout = PagesTask(source.style, review_of(project, check.section.name, check.case.name), annotations)
        pages.append(add("pages", f"Pages of {name}", layout, checks[-1], *its_fields, of=subject))
    fields = [job for job in jobs if job.kind == "field"]
    for study in project.studies:
        asked = StudyTask(study, study_checks(project, study))
        label, subject_of_study = f"Study {study.name}, on {study.section}", (study.section, study.name)
        studies.append(add("study", label, asked, *fields_of(asked.checks[0]), of=subject_of_study))

    results = add("results", "results.json", project, *checks, *fields, *studies)
    provenance, last = source.provenance(issued=issued), source.issues[-1].results if source.issues else None
    excel = add("excel", "calculations.xlsx", ExcelTask(project, provenance, last), results, *checks, *fields)
    report = PdfTask(project, provenance, last, source.style, source.files, source.workbook)
    pdf = add("pdf", "report.pdf", report, results, *pages, *fields)
    contents = contents_digest(BytesIO(source.workbook))
    sources = {file.path: file.digest for file in source.files}
    origin = PublishTask(Workbook(source.name, provenance.input_digest), contents, this_program(), sources)
    add("publish", "manifest.json", origin, results, excel, pdf)
    return Plan(tuple(jobs))
