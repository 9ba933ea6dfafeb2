"""The audit record: what made this report, and what has changed since the last issue."""

from collections.abc import Sequence
from dataclasses import dataclass

from slopecheck.model.provenance import Change, Provenance
from slopecheck.model.results import CheckResult, MethodResult
from slopecheck.report.pdf.enclosures import Enclosure
from slopecheck.report.pdf.measured_tables import Table, TableCell, row, table
from slopecheck.report.pdf.wording import capitalised, percent

MOST_CHANGES = 2000  # of each kind

PrintedResidual = tuple[str, str, str, bool]  # a test, its residual and its limit, and whether it holds


@dataclass(frozen=True)
class AuditRecord:
    """The content of the audit record."""

    provenance: Provenance
    results_digest: str
    results_embedded: bool
    audited: int  # solutions
    failed: int
    revisions: Table | None
    changes: list[Table]
    sources: list[tuple[str, str]]  # the path and digest of each file that the workbook names


def record_of(
    provenance: Provenance,
    results: Sequence[CheckResult],
    results_digest: str,
    embedded: bool,
    files: Sequence[Enclosure],
) -> AuditRecord:
    audits = [method.audit for result in results for method in result.methods.values() if method.audit]
    revisions = (
        row(r.revision, r.date, r.description, r.prepared_by, TableCell(r.verdict, r.verdict))
        for r in provenance.revisions
    )
    changes = _changes("Result", provenance.result_changes), _changes("Input", provenance.input_changes)
    return AuditRecord(
        provenance,
        results_digest,
        embedded,
        audited=len(audits),
        failed=sum(not all(residual.holds for residual in audit) for audit in audits),
        revisions=table(["Revision", "Date", "Description", "Prepared by", "Verdict"], revisions),
        changes=[each for each in changes if each],
        sources=[(file.path, file.digest) for file in files],
    )


def residuals_of(result: MethodResult) -> list[PrintedResidual]:
    return [(capitalised(r.name), percent(abs(r.value)), percent(r.tolerance), r.holds) for r in result.audit]


def _changes(heading: str, changes: Sequence[Change]) -> Table | None:
    def shown(value: str | None) -> TableCell:
        return TableCell("none", "quiet") if value is None else TableCell(value)

    rows = [row(change.item, shown(change.old), shown(change.new)) for change in changes[:MOST_CHANGES]]
    if len(changes) > MOST_CHANGES:
        rows.append(row(TableCell(f"and {len(changes) - MOST_CHANGES:,} more", "quiet")))
    return table([heading, "Last issue", "Now"], rows)
