"""manifest.json: the digest of each file of a package, and of what it was made from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import msgspec

from slopecheck.model.results import Verdict
from slopecheck.record.digests import Program, digest, file_digest
from slopecheck.record.storage import write_whole

MANIFEST = "manifest.json"
FORMAT = 1
# What file managers and spreadsheet programs leave beside a file that is looked at.
_LITTER = ("~$*", ".~lock.*", ".DS_Store", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Workbook:
    name: str
    sha256: str  # of the bytes that were analysed


@dataclass(frozen=True, kw_only=True)
class Manifest:
    format: int = FORMAT
    note: str = "This manifest shows accidental change. It is not a signature."
    issued: bool
    verdict: Verdict
    input: Workbook
    program: Program
    fingerprint: str  # of all that the package was made from: also the logo, the style and the earlier issues
    files: dict[str, str]  # SHA-256 by name
    seal: str = ""  # SHA-256 of this file with the seal left empty


def write_manifest(folder: Path, manifest: Manifest) -> None:
    sealed = replace(manifest, seal=digest(_text(replace(manifest, seal=""))))
    write_whole(folder / MANIFEST, [_text(sealed)])


def read_manifest(folder: Path) -> Manifest:
    """Raises OSError if there is none, and ValueError if it cannot be understood."""
    return msgspec.json.decode((folder / MANIFEST).read_bytes(), type=Manifest)


def changed_files(folder: Path, manifest: Manifest) -> Iterator[str]:
    """A sentence for each file that is missing or altered, the manifest included."""
    if digest((folder / MANIFEST).read_bytes().replace(manifest.seal.encode(), b"")) != manifest.seal:
        yield f"{MANIFEST} has been altered."
    present = {path.name: path for path in folder.iterdir() if path.is_file()}
    for name, sha256 in manifest.files.items():
        if name not in present:
            yield f"{name} is missing."
        elif file_digest(present[name]) != sha256:
            yield f"{name} has been altered."


def extra_files(folder: Path, manifest: Manifest) -> Iterator[str]:
    for path in sorted(folder.iterdir()):
        if path.name not in (MANIFEST, *manifest.files) and not any(map(path.match, _LITTER)):
            yield f"{path.name} is not part of the package."


def _text(manifest: Manifest) -> bytes:
    return msgspec.json.format(msgspec.json.encode(manifest)) + b"\n"
