"""All that the PDF is made from. Quick to import."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from slopecheck.model.fields import Field
from slopecheck.model.project import Project
from slopecheck.model.provenance import Provenance
from slopecheck.model.results import Results
from slopecheck.report.style import Style

NO_PANGO = """The PDF needs the Pango library, which was not found. Install it, then run again:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, then in its shell: pacman -S mingw-w64-x86_64-pango
                   and set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\mingw64\\bin"""


class PdfUnavailable(Exception):
    """This computer cannot lay out a PDF. The message says what to install."""

    def __init__(self, message: str = NO_PANGO) -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Package:
    project: Project
    results: Results  # each check in brief
    fields: Mapping[tuple[str, str], Field]  # by section and name
    provenance: Provenance
    style: Style
    logo: bytes | None
    workbook: bytes  # as analysed
    results_file: Path
