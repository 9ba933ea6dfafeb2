"""Notices each save of the workbook. It polls, since a network drive sends no word of a change."""

from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from zipfile import is_zipfile

from slopecheck.model.problems import InputError
from slopecheck.report.pdf.style import OVERRIDES
from slopecheck.workbook.opening import find_workbook, read_bytes

Stamps = dict[Path, tuple[int, int, int]]


@dataclass(frozen=True)
class Save:
    """The workbook at one moment."""

    data: bytes | None  # None if it is missing or locked
    stamps: Stamps  # of every file that bears on the reading

    @property
    def is_whole(self) -> bool:
        """A zip's directory is written last, and Excel moves the old file away before the new one takes its name."""
        return self.data is not None and is_zipfile(BytesIO(self.data))

    @property
    def time(self) -> float | None:
        """When the workbook was written, in seconds."""
        return next((stamp[0] / 1e9 for stamp in self.stamps.values()), None)


def stamps_of(folder: Path, named: tuple[str, ...] = ()) -> Stamps:
    """The date, size and identity of the workbook, then of its rivals, the report's style and the `named` files."""
    files = [file for file in _listing(folder) if file.stem.lower() == "input"]
    files.sort(key=lambda file: (file.suffix.lower() != ".xlsx", file.suffix.lower() != ".xlsm"))
    files += _listing(folder / OVERRIDES)
    files += [folder / name for name in named if not Path(name).anchor]  # a run refuses any other
    stamps = {}
    for file in files:
        try:
            found = file.stat()
        except (OSError, ValueError):
            continue
        stamps[file] = found.st_mtime_ns, found.st_size, found.st_ino
    return stamps


def contents_of(folder: Path) -> bytes | None:
    try:
        return read_bytes(find_workbook(folder))
    except InputError:
        return None


def _listing(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []
