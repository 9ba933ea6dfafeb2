"""manifest.json: the digest of each file of a package, and of what it was made from."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal

import msgspec

from slopecheck.model.results import Verdict
from slopecheck.record.digests import Program, digest, file_digest
from slopecheck.record.results_file import RESULTS
from slopecheck.record.sharepoint import is_only_stamped
from slopecheck.record.storage import write_whole

MANIFEST, REPORT, CALCULATIONS = "manifest.json", "report.pdf", "calculations.xlsx"
PRINCIPAL = (MANIFEST, REPORT, CALCULATIONS, RESULTS)  # the files of every package
SOURCES = "sources"  # the folder of an issue that holds the files which its workbook names
FORMAT = 1
# What systems, file servers and spreadsheet programs leave beside a file that is copied or looked at, in lower case.
_LITTER = (
    *("~$*", ".~lock.*", "thumbs.db", "ehthumbs.db", "desktop.ini", "*:zone.identifier", ".directory"),
    *("._*", ".ds_store", ".appledouble", "icon\r", "@eadir", ".smbdelete*", ".nfs*"),
)

State = Literal["unaltered", "stamped", "altered", "missing"]  # stamped by SharePoint, with the same cells


@dataclass(frozen=True)
class Workbook:
    """The name and digest of the input workbook."""

    name: str
    sha256: str  # of the bytes that were analysed


@dataclass(frozen=True, kw_only=True)
class Manifest:
    """The contents of manifest.json."""

    format: int = FORMAT
    note: str = "This manifest shows accidental change. It is not a signature."
    issued: bool
    verdict: Verdict
    input: Workbook
    program: Program
    fingerprint: str  # of all that the package was made from: also the logo, the style and the earlier issues
    files: dict[str, str]  # SHA-256 by name
    contents: dict[str, str] = field(default_factory=dict)  # of each spreadsheet: SHA-256 without its properties
    sources: dict[str, str] = field(default_factory=dict)  # of each file that the workbook names: SHA-256 by path
    seal: str = ""  # SHA-256 of this file with the seal left empty

    def state_of(self, path: Path) -> State:
        """How a file compares with the file of that name in the package, or with the workbook."""
        if not path.is_file():
            return "missing"
        if file_digest(path) == ({self.input.name: self.input.sha256} | self.files).get(path.name):
            return "unaltered"
        stamped = path.name in self.contents and is_only_stamped(path, self.contents[path.name])
        return "stamped" if stamped else "altered"

    def vouches_for(self, path: Path) -> bool:
        return self.state_of(path) in ("unaltered", "stamped")


def write_manifest(folder: Path, manifest: Manifest) -> None:
    sealed = replace(manifest, seal=digest(_text(replace(manifest, seal=""))))
    write_whole(folder / MANIFEST, [_text(sealed)])


def read_manifest(folder: Path) -> Manifest:
    """The folder's manifest. Raises OSError if there is none, and ValueError if it cannot be understood."""
    return msgspec.json.decode((folder / MANIFEST).read_bytes(), type=Manifest)


def sealed_manifest(folder: Path) -> Manifest | None:
    """The folder's manifest, if it has one that is just as slopecheck wrote it."""
    try:
        manifest = read_manifest(folder)
        return manifest if _is_sealed(folder, manifest) else None
    except (OSError, ValueError):
        return None


def changed_files(folder: Path, manifest: Manifest) -> Iterator[str]:
    """A sentence for each file that is missing or altered, the manifest included."""
    if not _is_sealed(folder, manifest):
        yield f"{MANIFEST} has been altered."
    present = {path.name for path in folder.iterdir()}
    for name in manifest.files:
        state = manifest.state_of(folder / name) if name in present else "missing"
        if state == "missing":
            yield f"{name} is missing."
        elif state == "altered":
            yield f"{name} has been altered."


def changed_sources(folder: Path, manifest: Manifest) -> Iterator[str]:
    """A sentence for each logo, picture, PDF or record that is no longer the one in the report."""
    for path, expected in manifest.sources.items():
        name = f"{SOURCES}/{path}" if manifest.issued else path
        file = (folder if manifest.issued else folder.parent) / name
        if not file.is_file():
            yield f"{name} is missing."
        elif file_digest(file) != expected:
            yield f"{name} has changed since the report was made."


def extra_files(folder: Path, manifest: Manifest) -> Iterator[str]:
    sources = [Path(SOURCES, path) for path in manifest.sources if manifest.issued]
    inner = {parent for path in sources for parent in path.parents}
    known = {MANIFEST, *manifest.files, *map(_folded, (*sources, *inner))}
    for within in sorted(inner | {Path()}):
        for path in sorted((folder / within).glob("*")):
            name = within / path.name
            if _folded(name) not in known and not any(fnmatchcase(path.name.lower(), each) for each in _LITTER):
                yield f"{name.as_posix()} is not part of the package."


def _folded(path: Path) -> str:
    """A disk may change a source's form of Unicode, or hold one folder that the workbook spells in two ways."""
    name = path.as_posix()
    return unicodedata.normalize("NFC", name).casefold() if "/" in name else name


def _is_sealed(folder: Path, manifest: Manifest) -> bool:
    return digest((folder / MANIFEST).read_bytes().replace(manifest.seal.encode(), b"")) == manifest.seal


def _text(manifest: Manifest) -> bytes:
    return msgspec.json.format(msgspec.json.encode(manifest)) + b"\n"
