"""report.pdf."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from slopecheck.report.package import Package, PdfUnavailable


def write_report(folder: Path, package: Package, pages: Sequence[Path]) -> tuple[list[Path], list[str]]:
    """The files written, and any warnings. `pages` holds each check's, in the order of the results."""
    try:
        import weasyprint
    except OSError:
        raise PdfUnavailable from None
    html = "".join(f"<p>{escape(page.read_text(encoding='utf-8'))}</p>" for page in pages)
    weasyprint.HTML(string=html).write_pdf(folder / "report.pdf")
    return [folder / "report.pdf"], []
