"""The files that a workbook names: its logo, its pictures and its PDFs. Quick to import."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from slopecheck.filesystem import read_inside, refuse_remade
from slopecheck.model.commentary import Passage
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import TitleBlock

LARGEST, LARGEST_PDF = 10_000_000, 50_000_000  # bytes


@dataclass(frozen=True)
class Enclosure:
    """A file from the project's folder."""

    path: str  # relative, with forward slashes
    content: bytes

    @property
    def digest(self) -> str:
        return sha256(self.content).hexdigest()


def load_enclosures(folder: Path, title_block: TitleBlock, passages: Sequence[Passage]) -> tuple[Enclosure, ...]:
    """Raises InputError for each file that is missing, unreadable or outside the project."""
    named = [(title_block.logo, False, Problem("Project", "", "The logo"))]
    named += [(each.picture, each.is_appended, Problem("Text", each.cell, "The file")) for each in passages]
    found, problems = {}, []
    for path, is_pdf, where in named:
        if not path or (path, is_pdf) in found:
            continue
        try:
            if where.sheet == "Text":  # release 0.1.0 took a logo from anywhere
                refuse_remade(path)
            content = read_inside(folder, folder / path, LARGEST_PDF if is_pdf else LARGEST)
            (_check_pdf if is_pdf else _check_picture)(content)
            found[path, is_pdf] = Enclosure(path, content)
        except ValueError as error:
            problems.append(Problem(where.sheet, where.cell, f"{where.message} {path} {error}."))
    if problems:
        raise InputError(problems)
    return tuple(found.values())


def media_type(picture: bytes) -> str:
    """The media type of a picture that was loaded."""
    return "image/svg+xml" if _is_xml(picture) else "image/png" if picture.startswith(b"\x89PNG") else "image/jpeg"


def _is_xml(picture: bytes) -> bool:
    return picture.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")


def _check_picture(picture: bytes) -> None:
    from PIL import Image

    try:
        if not _is_xml(picture):
            with Image.open(BytesIO(picture), formats=("PNG", "JPEG")) as image:
                image.load()
            return
        if (root := ElementTree.fromstring(picture)).tag.endswith("svg"):
            drawn = (each for each in root.iter() if each.tag.rpartition("}")[2] in ("image", "use"))
            links = (link for each in drawn for name, link in each.attrib.items() if name.endswith("href"))
            if all(link.strip().startswith(("#", "data:")) for link in links):
                return
            raise ValueError("names another file. Embed that in it, or save it as PNG")
    except (OSError, SyntaxError, Image.DecompressionBombError):
        pass
    raise ValueError("cannot be read as a picture. Save it as PNG, JPEG or SVG")


def _check_pdf(pdf: bytes) -> None:
    from slopecheck.report.pdf.appended import try_pages

    try:
        try_pages(pdf)
    except Exception:  # a damaged file can raise almost anything
        raise ValueError("is damaged, or is protected. Print it to a new PDF, and name that") from None
