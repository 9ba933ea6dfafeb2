"""A project's export/ folder, in which only the files that we wrote, and that nobody has changed, are ever replaced."""

import os
import re
import unicodedata
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from slopecheck.record.digests import digest, file_digest
from slopecheck.record.storage import discard, is_unfinished, write_whole

LISTING = ".slopecheck-files"  # a line for each file that we wrote: its SHA-256 and its name
_LONGEST = 32  # characters of a section's or a case's name, since Windows allows a path only 260


def file_stem(section: str, case: str, face: str) -> str:
    """A name that every system takes. It ends with the face, so it is never that of a device, such as CON."""
    words = (re.sub(r"[^\w+]+|_", "-", unicodedata.normalize("NFC", name)).strip("-") for name in (section, case))
    return "_".join([*(word[:_LONGEST].strip("-") or "x" for word in words), face])


class ExportFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._taken: set[str] = set()

    def clear(self) -> list[str]:
        """Removes the last export, so that no drawing outlives its check. Returns those that have been changed."""
        self.path.mkdir(exist_ok=True)
        listing = self.path / LISTING
        lines = listing.read_text("utf-8", "replace").splitlines() if listing.is_file() else []
        written = {_folded(name): sha for sha, _, name in (line.partition("  ") for line in lines)}
        changed = []
        for file in sorted(self.path.iterdir()):
            if is_unfinished(file):
                discard(file)
            elif _folded(file.name) in written and file.is_file() and not file.is_symlink():
                if file_digest(file) == written[_folded(file.name)]:
                    file.unlink()
                else:
                    changed.append(file.name)
        write_whole(listing, [f"{written[_folded(name)]}  {name}\n".encode() for name in changed])
        self._taken = {_folded(file.name) for file in self.path.iterdir()}
        return changed

    def add(self, stem: str, files: Mapping[str, bytes]) -> str:
        """Writes one check's files, by their suffixes, under a name that no other file has. Returns that name."""
        stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        free = next(each for each in stems if not any(self._is_taken(each + suffix) for suffix in files))
        with (self.path / LISTING).open("a", encoding="utf-8") as listing:  # first, in case of a kill
            listing.writelines(f"{digest(content)}  {free}{suffix}\n" for suffix, content in files.items())
        for suffix, content in files.items():
            write_whole(self.path / f"{free}{suffix}", [content])
            self._taken.add(_folded(free + suffix))
        return free

    def _is_taken(self, name: str) -> bool:
        return _folded(name) in self._taken or os.path.lexists(self.path / name)


def _folded(name: str) -> str:
    """Windows and macOS take "a" and "A" for one name, and a project may move there."""
    return unicodedata.normalize("NFC", name).casefold()
