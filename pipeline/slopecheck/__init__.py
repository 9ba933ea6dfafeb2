"""Slope-stability design checks: `slopecheck.analyse(slopecheck.load(path)).to_frame()`.

The names in `__all__` are the whole public interface, and docs/python.md describes them. Each imports its libraries
when it is first called, so that a job pays only for what it uses.
"""

from os import PathLike
from typing import TYPE_CHECKING

from slopecheck.model.problems import InputError

if TYPE_CHECKING:
    from slopecheck.model.project import Project
    from slopecheck.model.results import Results

__version__ = "0.2.0"
__all__ = ["InputError", "__version__", "analyse", "load"]


def load(path: str | PathLike[str]) -> "Project":
    """Read a workbook.

    Parameters
    ----------
    path : str or path-like
        A workbook of any name, or a project's folder, in which case its input.xlsx is read.

    Returns
    -------
    Project
        A frozen dataclass with `materials`, `sections`, `cases`, `studies` and `warnings`.
        Use `dataclasses.replace` to change it.

    Raises
    ------
    InputError
        If the workbook is refused. Its `problems` lists every fault, each with its cell.
    """
    from pathlib import Path

    from slopecheck.workbook.opening import find_workbook
    from slopecheck.workbook.reader import read_project
    from slopecheck.workbook.record_files import with_records

    return with_records(read_project(Path(path)), find_workbook(Path(path)).parent)[0]


def analyse(project: "Project") -> "Results":
    """Run and audit every check and study of a project. No file is written.

    Parameters
    ----------
    project : Project
        As `load` returned it, or a changed copy.

    Returns
    -------
    Results
        Its attributes are the keys of results.json: `verdict`, `checks`, `studies` and so on.
        `to_frame()` gives the factors as a table, and each check's `slices_frame()` its slices.

    Raises
    ------
    InputError
        If the project holds a value for which a workbook would be refused.
    """
    from slopecheck.analysis import analyse_project
    from slopecheck.workbook.edited.vetting import vetted

    return analyse_project(vetted(project))
