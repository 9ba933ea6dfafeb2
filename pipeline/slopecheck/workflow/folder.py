"""A project's folder: where things are in it, how it is started, and who may write to it."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from slopecheck.filesystem import absolute
from slopecheck.model.problems import refusal
from slopecheck.record.manifest import MANIFEST, sealed_manifest
from slopecheck.record.results_file import RESULTS, is_results_file
from slopecheck.record.revisions import ISSUE
from slopecheck.record.storage import discard, write_whole
from slopecheck.resources import resource
from slopecheck.workbook.opening import WORKBOOKS
from slopecheck.workflow.faults import Fault


@dataclass(frozen=True)
class ProjectFolder:
    path: Path  # absolute, since Snakemake changes the working directory

    @classmethod
    def at(cls, path: Path) -> "ProjectFolder":
        """From the folder, or from its workbook."""
        if path.is_dir():
            return cls(absolute(path))
        around = cls(absolute(path.parent))
        if path.name.lower() in WORKBOOKS and around.is_project:
            return around
        if not path.is_file():
            return cls(absolute(path))
        if around.is_project and not around.has_workbook:  # it was renamed, and the old results must go
            return around
        raise refusal(f"A project is a folder. Save {path.name} as input.xlsx in a folder of its own, and give that.")

    @property
    def results(self) -> Path:
        return self.path / "results"

    @property
    def work(self) -> Path:
        """Ours alone, and safe to delete."""
        return self.path / ".slopecheck"

    @property
    def superseded(self) -> Path:
        return self.work / "superseded"

    @property
    def kept(self) -> Path:
        """The user's files that had to leave results/. Nothing is ever removed from it."""
        return self.path / "kept"

    @property
    def jobs(self) -> Path:
        return self.work / "jobs"

    @property
    def has_workbook(self) -> bool:
        return self.path.is_dir() and any(file.name.lower() in WORKBOOKS for file in self.path.iterdir())

    @property
    def is_project(self) -> bool:
        """Also if its workbook has gone astray, since its old results must then be withdrawn."""
        return (
            self.has_workbook
            or (self.work.exists() and self.results.is_dir())
            or sealed_manifest(self.results) is not None
            or is_results_file(self.results / RESULTS)
        )

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The system frees the lock when this process ends, however it ends: a kill leaves nothing to unlock."""
        from filelock import FileLock, Timeout

        if (self.path / ISSUE).exists() and (self.path / MANIFEST).exists():
            raise refusal("This is an issued folder, which is never written to. Copy its workbook to a new folder.")
        if os.path.lexists(self.work) and not self.work.is_dir():
            raise NotADirectoryError(errno.ENOTDIR, "it is not a folder. Delete it, and run again", str(self.work))
        self.work.mkdir(exist_ok=True)
        if (self.work / "lock").is_dir():
            discard(self.work / "lock")
        try:
            held = FileLock(self.work / "lock").acquire(blocking=False)
        except Timeout:
            raise Fault("Another run is working on this project. Wait until it ends, or stop it.") from None
        with held:
            ignore = self.work / ".gitignore"
            if not ignore.is_file() or ignore.read_bytes() != b"*\n":
                discard(ignore)
                write_whole(ignore, [b"*\n"])
            yield


def new_project(path: Path, example: str | None) -> Path:
    """Write the template, or an example, as the workbook of a folder that has none."""
    require_no_workbook(path)
    source = resource(f"projects/{example}/input.xlsx" if example else "templates/input.xlsx")
    write_whole(path / "input.xlsx", [source.read_bytes()])
    return path / "input.xlsx"


def require_no_workbook(path: Path) -> None:
    if path.is_file() or path.suffix.lower() in (".xlsx", ".xlsm"):
        raise refusal(f"{path} names a file. Give a folder, and input.xlsx is written inside it.")
    if ProjectFolder(path).has_workbook:
        raise refusal(f"{path} already has a workbook, which is left as it is. Give another folder.")
