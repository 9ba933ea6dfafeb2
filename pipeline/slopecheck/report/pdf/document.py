"""report.pdf, and its further volumes: all that surrounds the checks is laid out here, and their pages bound in."""

import datetime
import gc
import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from slopecheck.model.checks import checks_of
from slopecheck.model.fields import Field
from slopecheck.model.project import Project
from slopecheck.model.sections import Water
from slopecheck.report.figures.drawing import Drawing
from slopecheck.report.figures.markup import picture_url
from slopecheck.report.figures.slice_forces import free_body_drawing
from slopecheck.report.numbering import SECTIONS, STUDIES
from slopecheck.report.pdf.annotations import appendix_numbers
from slopecheck.report.pdf.appended import pages_of
from slopecheck.report.pdf.binding import Attachment, Insert, attachment, bind, identifier, page_counts
from slopecheck.report.pdf.chapters.audit_record import AuditRecord, record_of
from slopecheck.report.pdf.chapters.basis import Basis, basis_of
from slopecheck.report.pdf.chapters.listed_check import ListedCheck
from slopecheck.report.pdf.chapters.method_descriptions import Descriptions, descriptions_of
from slopecheck.report.pdf.chapters.sections_chapter import SectionPart, section_part
from slopecheck.report.pdf.chapters.statement import Topic, title_of, topics_of
from slopecheck.report.pdf.chapters.studies_chapter import StudyPart, study_part
from slopecheck.report.pdf.chapters.summary import summary_of
from slopecheck.report.pdf.omissions import omissions
from slopecheck.report.pdf.package import Package
from slopecheck.report.pdf.typesetting import filled, laid_out, pdf_of
from slopecheck.report.pdf.volumes import Volume, volumes_of

WORKBOOKS = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
}
MOST_EMBEDDED = 100_000_000  # bytes of results.json. A corridor's would make the first volume too big to send
UNDATED = datetime.date(1980, 1, 1)  # PDF/A wants a date on each embedded file


@dataclass(frozen=True)
class Appendix:
    """One of the engineer's PDFs."""

    number: str
    title: str
    path: str
    content: bytes
    page_count: int


@dataclass(frozen=True)
class Chapters:
    """The chapters that only the first volume has."""

    statement: list[Topic]
    basis: Basis
    studies: list[StudyPart]
    methods: Descriptions
    free_body: Drawing
    record: AuditRecord


def write_report(folder: Path, package: Package, pages: Sequence[Path]) -> tuple[list[Path], list[str]]:
    """The files written, and any warnings. `pages` holds each check's, in the order of the results."""
    volumes = volumes_of(checks_of(package.project), package.results.checks)
    listed = [each for volume in volumes for each in volume.checks]
    its_pages = {each.number: path for each, path in zip(listed, pages, strict=True)}
    for volume in volumes:
        _write_volume(folder / volume.file, package, volume, volumes, its_pages)
        gc.collect()  # a layout is full of cycles, and the next would otherwise be built on top of it
    return [folder / volume.file for volume in volumes], omissions(package)


def _write_volume(
    path: Path, package: Package, volume: Volume, volumes: Sequence[Volume], pages: Mapping[str, Path]
) -> None:
    project, is_first = package.project, volume.number == 1
    listed = [each for other in (volumes if is_first else [volume]) for each in other.checks]
    files = {file.path: file.content for file in package.enclosures}
    appendices = _appendices(project, files) if is_first else []
    attachments = _attachments(package, appendices) if is_first else []
    context = {
        "project": project.title_block,
        "units": project.units,
        "draft": not package.provenance.issued,
        "version": package.provenance.program_version,
        "revisions": package.provenance.revisions,
        "logo": picture_url(files[project.title_block.logo]) if project.title_block.logo else "",
        "volume": volume,
        "volumes": volumes,
        "summary": summary_of(listed, volume.number, package.fields),
        "warnings": package.results.warnings if is_first else (),
        "sections": _sections(package, volume, listed),
        "page_counts": {each.number: page_counts(pages[each.number]) for each in volume.checks},
        "chapters": _chapters(package, listed) if is_first else None,
        "appended": appendices,
    }
    html = filled("volume.html", package.style, context)
    document = laid_out(html, package.style)
    starts = {anchor: n for n, page in enumerate(document.pages) for anchor in page.anchors}
    inserts = [Insert(pages[each.number], starts[each.anchor], starts[each.workings_anchor]) for each in volume.checks]
    appended = {starts[f"appended-{each.number}"]: each.content for each in appendices}
    frame = pdf_of(
        document,
        pdf_variant=None if appended else "pdf/a-3b",  # nobody has vouched for the appended pages
        pdf_identifier=identifier(html, (each.pdf for each in inserts), attachments),
    )
    bind(path, frame, inserts, appended, attachments, f"{project.title_block.date or UNDATED:%Y%m%d}")


def _sections(package: Package, volume: Volume, listed: Sequence[ListedCheck]) -> list[SectionPart]:
    project, shown = package.project, {each.result.section for each in volume.checks}
    if volume.number == 1:  # a section that no case uses has no other place
        shown |= {section.name for section in project.sections} - {each.result.section for each in listed}
    return [
        section_part(
            f"{SECTIONS}.{n}",
            section,
            project.units,
            _fields_of(section.name, listed, package),
            project.boreholes_of(section.name),
        )
        for n, section in enumerate(project.sections, start=1)
        if section.name in shown
    ]


def _appendices(project: Project, files: Mapping[str, bytes]) -> list[Appendix]:
    titles = {each.picture: title_of(each) for each in reversed(project.passages)}
    return [
        Appendix(number, titles[path], path, files[path], len(pages_of(files[path])))
        for path, number in appendix_numbers(project.passages).items()
    ]


def _fields_of(section: str, listed: Sequence[ListedCheck], package: Package) -> dict[Water, Field]:
    """The fields used on a section.

    They come from the checks, since a case that overrides a permeability has a field of its own.
    """
    used = (water for each in listed if each.result.section == section for water in each.check.fields)
    return {water: package.fields[section, water.name] for water in used}


def _chapters(package: Package, listed: Sequence[ListedCheck]) -> Chapters:
    project, results = package.project, package.results
    studies = enumerate(zip(project.studies, results.studies, strict=True), start=1)
    methods = {
        method for result in results.checks for method, its in result.methods.items() if its.status != "not-applicable"
    }
    with package.results_file.open("rb") as file:
        results_digest = hashlib.file_digest(file, "sha256").hexdigest()
    drawdowns = {each.check.drawdown for each in listed if each.check.drawdown}
    soils = [(each.check, soil) for each in listed for soil in each.check.materials]
    models = {"shansep" if check.is_total_stress(m) and m.shansep_m else check.model_of(m) for check, m in soils}
    appendices = {path: f"Appendix {number}" for path, number in appendix_numbers(project.passages).items()}
    return Chapters(
        topics_of((each for each in project.passages if not each.cases), package.enclosures, appendices),
        basis_of(project, [each.check for each in listed]),
        [study_part(f"{STUDIES}.{n}", project, study, result, package.fields) for n, (study, result) in studies],
        descriptions_of(methods, {*drawdowns, *models}, {study.type for study in project.studies}),
        free_body_drawing(),
        record_of(package.provenance, results.checks, results_digest, _embeds_results(package), package.enclosures),
    )


def _attachments(package: Package, appendices: Sequence[Appendix]) -> list[Attachment]:
    name = package.provenance.input_name
    kind = WORKBOOKS.get(Path(name).suffix.lower(), WORKBOOKS[".xlsx"])
    found = [attachment(BytesIO(package.workbook), name, "The workbook, as it was analysed", kind, "Source")]
    if _embeds_results(package):
        with package.results_file.open("rb") as results:
            found.append(attachment(results, "results.json", "Every result, unrounded", "application/json", "Data"))
    for each in appendices:
        name = f"{each.number} {Path(each.path).name}"
        found.append(attachment(BytesIO(each.content), name, each.title, "application/pdf", "Supplement"))
    return found


def _embeds_results(package: Package) -> bool:
    return package.results_file.stat().st_size <= MOST_EMBEDDED
