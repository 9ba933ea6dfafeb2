"""A workbook as `validate` and the preview show it: its problems, and as much of each section as can be drawn."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.model.units import Units
from slopecheck.workbook.as_typed import TypedSection, typed_sections
from slopecheck.workflow.project_source import FaultySource, Salvage, read_source


@dataclass(frozen=True)
class Readout:
    project: Project | None = None  # None if a run would refuse it
    errors: tuple[Problem, ...] = ()
    salvage: Salvage = field(default_factory=Salvage)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return self.project.warnings if self.project else ()

    @property
    def units(self) -> Units:
        return self.salvage.units

    @cached_property
    def sections(self) -> tuple[TypedSection, ...]:
        """Placing the problems takes a second reading, which an analysis need not wait for."""
        return typed_sections(self.salvage.workbook, self.salvage.sections, self.errors, self.warnings)


def read_out(path: Path, workbook: bytes | None = None) -> Readout:
    """Reads as `read_source` does, but returns the errors."""
    try:
        source = read_source(path, workbook)
    except FaultySource as error:
        return Readout(None, error.problems, error.salvage)
    except InputError as error:
        return Readout(None, error.problems)
    project, files = source.project, tuple(file.path for file in source.files)
    return Readout(
        project, (), Salvage(source.workbook, project.units, project.sections, files, project.title_block.title)
    )
