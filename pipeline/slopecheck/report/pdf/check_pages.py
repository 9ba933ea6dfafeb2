"""The pages of one check. They have no title block and no page numbers, so they serve wherever the check falls."""

from collections.abc import Mapping
from dataclasses import replace

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.results import CheckResult
from slopecheck.report.figures.section_figures import check_drawing
from slopecheck.report.pdf.annotations import Annotations
from slopecheck.report.pdf.binding import RESULT_PAGES
from slopecheck.report.pdf.chapters.check_chapter import CheckPart, check_part
from slopecheck.report.pdf.style import Style
from slopecheck.report.pdf.typesetting import Document, filled, laid_out, pdf_of

LOWEST = 170.0  # points: a drawing is made no lower than this to save a page
TOP_MARGIN, POINTS = 50.0, 0.75  # as in the stylesheet; and to each of WeasyPrint's pixels


def check_pages(
    check: Check, result: CheckResult, fields: Mapping[str, Field], style: Style, annotations: Annotations
) -> bytes:
    """A PDF of the result and then its workings. The drawing is made smaller if that keeps the result to one page."""
    part = check_part(check, result, fields, annotations)
    main = _laid_out("check.html", part, part.number, style)
    if len(main.pages) == 2 and "end" in (anchors := main.pages[1].anchors):
        overflow = POINTS * anchors["end"][1] - TOP_MARGIN
        if (tallest := part.drawing.height - overflow - 6) >= LOWEST:
            smaller = replace(part, drawing=check_drawing(check, result, fields, annotations.boreholes, tallest))
            main = min(main, _laid_out("check.html", smaller, part.number, style), key=lambda each: len(each.pages))
    workings = _laid_out("workings.html", part, part.workings_number, style)
    whole = workings.copy([*main.pages, *workings.pages])
    whole.metadata.custom = {RESULT_PAGES: str(len(main.pages))}
    return pdf_of(whole, custom_metadata=True)


def _laid_out(template: str, part: CheckPart, number: str, style: Style) -> Document:
    html = filled(template, style, {"check": part, "close": False})  # a copy of 0.1.0's check.html asks for `close`
    return laid_out(html, style, figures=number)
