"""The preview from start to end: it notices a save, reads it, draws it, and has its checks analysed."""

import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

from slopecheck.model.problems import InputError, Problem
from slopecheck.preview.agenda import Agenda
from slopecheck.preview.crew import Crew
from slopecheck.preview.page_blocks import page_blocks, section_blocks
from slopecheck.preview.page_files import PageFiles, page_folder
from slopecheck.preview.saves import Save, contents_of, stamps_of
from slopecheck.workbook.opening import find_workbook
from slopecheck.workflow.faults import Fault, unforeseen
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.readout import Readout, read_out
from slopecheck.workflow.worker import usable_cores

TICK = 0.04  # seconds between looks at the files' dates
REREAD = 2.0  # seconds between looks at the workbook's bytes, since some drives keep only coarse dates
PATIENCE = 3.0  # seconds for which a workbook that is missing or cut short is taken to be in the middle of a save
MOST_WORKERS = 4


def show_preview(dir: Path, *, watch: bool, opens: bool) -> None:
    """Keeps the page up to date until Ctrl-C, or without `watch` until every check has its verdict."""
    folder = ProjectFolder.at(dir)
    find_workbook(folder.path)
    with previewing(folder, min(usable_cores(), MOST_WORKERS), spares=watch) as preview:
        print(f"Preview: {preview.files.page}", flush=True)
        if watch:
            print("The page updates each time you save the workbook. Press Ctrl-C to stop.", flush=True)
        # Some browsers do not return until they are closed.
        opening = Thread(target=webbrowser.open, args=(preview.files.page.as_uri(),), daemon=True)
        if opens:
            opening.start()
        try:
            while watch or not preview.is_settled:
                preview.look()
                preview.work(TICK)
        except KeyboardInterrupt:
            if watch:
                return
            raise
    if opens:
        opening.join(PATIENCE)
    if preview.readout.errors:
        raise InputError(preview.readout.errors)
    if troubles := [each.trouble for each in preview.agenda.checks if each.trouble]:
        raise Fault(troubles[0])


@contextmanager
def previewing(folder: ProjectFolder, workers: int, *, spares: bool) -> Iterator["Preview"]:
    """However it ends, the workers are stopped and the page is told."""
    with page_folder(folder) as place:
        preview = Preview(folder.path, PageFiles(place), Crew(workers, spares=spares))
        try:
            yield preview
        finally:
            preview.files.stop()
            preview.crew.close()


class Preview:
    """Call `look` and `work` in turn. Each gives the pulse, so the page knows if either ever fails to return."""

    def __init__(self, folder: Path, files: PageFiles, crew: Crew) -> None:
        self.folder, self.files, self.crew = folder, files, crew
        self.readout, self.agenda = Readout(), Agenda()
        self._save: Save | None = None
        self._is_shown = False  # whether the readout is of that save
        self._sections: dict[str, str] = {}
        self._noticed = self._compared = 0.0

    @property
    def is_settled(self) -> bool:
        return self._is_shown and not self.agenda.wanted()

    def look(self) -> None:
        """Takes up the workbook if it has been saved."""
        now, stamps = time.monotonic(), stamps_of(self.folder, self.readout.salvage.files)
        if not (self._is_shown and self._save and stamps == self._save.stamps and now - self._compared < REREAD):
            save, self._compared = Save(contents_of(self.folder), stamps), now
            if save != self._save:
                self._save, self._is_shown, self._noticed = save, False, now
                self.files.begin_reading()
            if not self._is_shown and (save.is_whole or now - self._noticed >= PATIENCE):
                self._read(save)
        self.files.beat()

    def work(self, seconds: float) -> None:
        """Hands out the steps that are wanted, and waits up to this long for one to end."""
        self.crew.assign(self.agenda.wanted())
        if self.crew.collect(seconds) and self._is_shown:
            self.show()
        self.files.beat()

    def _read(self, save: Save) -> None:
        try:
            self._take_up(read_out(self.folder, save.data))
        except Exception:  # the next save may be free of whatever caused it
            self._take_up(Readout(errors=(Problem("", "", unforeseen("Reading the workbook")),)))
        # A file that this save is the first to name has no stamp yet, so the next look reads once more.
        self._is_shown = True
        self.show()

    def _take_up(self, readout: Readout) -> None:
        """The workers start before the sections are drawn."""
        self.readout = readout
        self.agenda.follow(readout.project)
        self.crew.make_way(wanted := self.agenda.wanted())
        self.crew.assign(wanted)
        self._sections = section_blocks(readout)

    def show(self) -> None:
        saved = self._save.time if self._save else None
        blocks = page_blocks(self.folder.name, saved, self.readout, self.agenda.checks)
        self.files.show({**blocks, "sections": self._sections})
