"""The issued revisions of a project: a folder for each, under issued/."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import msgspec

from slopecheck.model.problems import refusal
from slopecheck.model.provenance import Revision
from slopecheck.record.changes import Printed
from slopecheck.record.digests import digest
from slopecheck.record.manifest import MANIFEST, read_manifest

ISSUED = "issued"
ISSUE = "revision.json"
_PLAIN = re.compile(r"\w([\w .+()-]{0,38}[\w)])?")
_DEVICE = re.compile(r"(aux|con|nul|prn|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.IGNORECASE)  # no folder, on Windows


@dataclass(frozen=True, kw_only=True)
class Issue:
    """revision.json: what later reports say of an issue, and compare themselves with."""

    format: int = 1
    sequence: int  # 1 for the first issue. Neither names nor dates give the order: P1 comes before A
    revision: Revision
    inputs: Printed
    results: Printed


def folder_name(revision: str) -> str:
    """The revision itself, where every system takes it as a name. Otherwise its words and a digest."""
    revision = unicodedata.normalize("NFC", revision)
    if _PLAIN.fullmatch(revision) and not _DEVICE.fullmatch(revision):
        return revision
    words = re.findall(r"\w+", revision[:30]) or ["revision"]
    return "-".join([*words, digest(revision.encode())[:8]])


def issues_of(project_folder: Path) -> tuple[Issue, ...]:
    """The project's issues, oldest first.

    Raises InputError for one that is damaged, since a report would misstate the history.
    """
    folders = sorted((project_folder / ISSUED).glob("[!.]*/"))
    issues = [_read(folder) for folder in folders if (folder / ISSUE).exists() or (folder / MANIFEST).exists()]
    return tuple(sorted(issues, key=lambda issue: issue.sequence))


def _read(folder: Path) -> Issue:
    try:
        data = (folder / ISSUE).read_bytes()
        if digest(data) != read_manifest(folder).files.get(ISSUE):
            raise ValueError("altered")
        return msgspec.json.decode(data, type=Issue)
    except (OSError, ValueError):
        message = (
            f"{ISSUED}/{folder.name} is damaged: its {ISSUE} or {MANIFEST} is missing or altered. "
            f"Restore the folder from a copy, or move it out of {ISSUED}/."
        )
        raise refusal(message) from None
