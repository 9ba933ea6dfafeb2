"""The page's files. A page that is opened from a disk cannot fetch, but it can load the scripts beside it.

It loads pulse.js ten times a second. That small file says what the program is doing, and names the version of
content.js, which the page then loads if it is new.
"""

import json
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import mkdtemp
from typing import Literal

from filelock import FileLock

from slopecheck.record.revisions import ISSUE
from slopecheck.report.fonts import font_files
from slopecheck.resources import resource
from slopecheck.workflow.folder import ProjectFolder

TEMPLATES = resource("templates/preview")
BEAT = 1.0  # seconds between pulses. preview.js takes a few missed ones to mean that the program has gone

Mode = Literal["reading", "following", "stopped"]
Blocks = Mapping[str, Mapping[str, str]]  # by the id of a region of the page: its HTML, in pieces that have keys


@contextmanager
def page_folder(project: ProjectFolder) -> Iterator[Path]:
    """A folder that is this preview's alone.

    It is the same each time if it can be, so that an open page takes up a new preview. It is a temporary one if the
    project is issued, is read-only, or has a preview already.
    """
    with ExitStack() as held:
        folder = None
        if not (project.path / ISSUE).exists():
            with suppress(OSError, NotImplementedError):  # the lock's Timeout is an OSError
                (own := project.work / "preview").mkdir(parents=True, exist_ok=True)
                held.enter_context(FileLock(own / "lock").acquire(blocking=False))
                (own / ".gitignore").write_bytes(b"*\n")
                folder = own
        yield folder or Path(mkdtemp(prefix="slopecheck-preview-"))


class PageFiles:
    """Writes the page. A write that fails is tried again at the next beat, and until then the page is not current."""

    def __init__(self, folder: Path) -> None:
        self.page = folder / "preview.html"
        self._name = uuid.uuid4().hex[:8]  # so that no version is taken for one of an earlier preview
        self._saves = self._versions = 0
        self._mode: Mode = "reading"
        self._content, self._is_written, self._last_beat = b"", True, -BEAT
        self._lay_out()
        self.beat()

    def begin_reading(self) -> None:
        """From now on, what the page has is out of date."""
        self._saves += 1
        self._mode = "reading"
        self.beat(now=True)

    def show(self, blocks: Blocks) -> None:
        self._versions += 1
        regions = {region: list(pieces.items()) for region, pieces in blocks.items()}
        self._content, self._is_written = _call("content", self._stamp() | {"regions": regions}), False
        self._mode = "following"
        self.beat(now=True)

    def stop(self) -> None:
        self._mode = "stopped"
        for _ in range(20):
            if self.beat(now=True):
                return
            time.sleep(0.05)

    def beat(self, *, now: bool = False) -> bool:
        """Writes the pulse if it is due, and returns whether all is written."""
        if not now and time.monotonic() - self._last_beat < BEAT:
            return True
        self._last_beat = -BEAT
        with suppress(OSError):  # Windows will not replace a file while the browser is reading it
            if not self.page.exists():  # .slopecheck/ is safe to delete
                self._lay_out()
                self._is_written = not self._content
            if not self._is_written:
                self._write("content.js", self._content)
                self._is_written = True
        with suppress(OSError):
            self._write("pulse.js", _call("pulse", self._stamp() | {"mode": self._mode, "time": 1000 * time.time()}))
            self._last_beat = time.monotonic() if self._is_written else -BEAT
        return self._last_beat != -BEAT

    def _stamp(self) -> dict[str, object]:
        return {"save": f"{self._name}-{self._saves}", "version": f"{self._name}-{self._versions}"}

    def _lay_out(self) -> None:
        self.page.parent.mkdir(parents=True, exist_ok=True)
        files = {f"{face}.ttf": font_files()[face] for face in ("regular", "bold")}
        files |= {name: TEMPLATES / name for name in ("preview.css", "preview.js", self.page.name)}
        for name, source in files.items():
            data, there = source.read_bytes(), self.page.with_name(name)
            if not (there.is_file() and there.read_bytes() == data):  # an open page may hold it
                self._write(name, data)

    def _write(self, name: str, data: bytes) -> None:
        """Whole or not at all. Unlike a result, it need not wait for the disk."""
        part = self.page.with_name(f".{name}.part")
        part.write_bytes(data)
        part.replace(self.page.with_name(name))


def _call(function: str, argument: object) -> bytes:
    return f"preview.{function}({json.dumps(argument)});\n".encode("ascii")
