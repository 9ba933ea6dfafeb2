"""A workbook as `validate` and the preview show it: its problems, and as much of each section as can be drawn."""

from dataclasses import dataclass
from pathlib import Path

from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.model.units import SI, Units
from slopecheck.workbook.as_typed import TypedSection, typed_sections
from slopecheck.workflow.project_source import FaultySource, read_source


@dataclass(frozen=True)
class Readout:
    project: Project | None = None  # None if a run would refuse it
    errors: tuple[Problem, ...] = ()
    units: Units = SI
    sections: tuple[TypedSection, ...] = ()
    files: tuple[str, ...] = ()  # that the workbook names
    title: str = ""

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return self.project.warnings if self.project else ()


def read_out(path: Path, workbook: bytes | None = None, *, drawn: bool = True) -> Readout:
    """Reads as `read_source` does, but returns the errors. Unless it is to be `drawn`, it has no sections."""
    try:
        source = read_source(path, workbook)
    except FaultySource as error:
        saved = error.salvage
        sections = typed_sections(saved.workbook, saved.sections, error.problems) if drawn else ()
        return Readout(None, error.problems, saved.units, sections, saved.files, saved.title)
    except InputError as error:
        return Readout(errors=error.problems)
    project = source.project
    sections = typed_sections(source.workbook, project.sections, (), project.warnings) if drawn else ()
    files = tuple(file.path for file in source.files)
    return Readout(project, (), project.units, sections, files, project.title_block.title)
