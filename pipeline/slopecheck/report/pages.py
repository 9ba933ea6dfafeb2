"""The pages of one check. They have no title block and no numbers, so they serve wherever the check falls."""

from collections.abc import Mapping

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.results import CheckResult
from slopecheck.report.content.check import check_part
from slopecheck.report.style import Style
from slopecheck.report.typeset import BOTTOM, PAPERS, TOP, Document, filled, laid_out, pdf_of

SPARSE = 0.35  # of a page
MOST_SHRINK = 1.08


def check_pages(check: Check, result: CheckResult, fields: Mapping[str, Field], style: Style) -> bytes:
    """A PDF. One that would end on a nearly empty page is set a little smaller, to save that page."""
    html = filled("check.html", style, {"check": check_part(check, result, fields)})
    document = laid_out(html, style)
    full, spill = len(document.pages) - 1, _spill(document, style)
    if full and spill < SPARSE and "@page" not in style.css:
        shrink = min(1.02 + spill / full, MOST_SHRINK)
        if len((tighter := laid_out(html, style, shrink)).pages) == full:
            return pdf_of(tighter, zoom=1 / shrink)
    return pdf_of(document)


def _spill(document: Document, style: Style) -> float:
    """The share of the last page that is used."""
    end = document.pages[-1].anchors.get("end")
    return 1.0 if end is None else float((0.75 * end[1] - TOP) / (PAPERS[style.paper][1] - TOP - BOTTOM))
