"""Earthquake records that are files in the project's folder: PEER's .AT2, or two columns of time and acceleration."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from slopecheck.filesystem import read_inside, refuse_remade
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import Project
from slopecheck.model.sections import Points
from slopecheck.workbook import limits
from slopecheck.workbook.schema import STUDIES
from slopecheck.workbook.validation.record_rules import record_fault
from slopecheck.workbook.words import decoded, quoted

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_COUNT_AND_STEP = (  # as PEER writes them now, and as it once did
    re.compile(rf"NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({_NUMBER})", re.IGNORECASE),
    re.compile(rf"^\s*(\d+)[\s,]+({_NUMBER})[\s,]+NPTS[\s,]+DT", re.IGNORECASE),
)
_LENGTH = r"(?<![a-z])(?:[cm]?m|ft|in|inch(?:es)?)"
_PER_SECOND = r"(?:\s*(?:/|per)\s*s|[\s.·*]?s(?:ec)?\s*\^?\s*[-⁻]|_?ps)"
_SQUARED = r"(?:ec(?:ond)?)?\s*(?:(?:\^|\*\*)?\s*[2²]|/\s*s|squared)"
_NOT_IN_G = re.compile(  # on any line before the numbers
    rf"{_LENGTH}{_PER_SECOND}{_SQUARED}|(?<![a-z])(?:gals?|mg|milli-?g|milliseconds?)\b|%\s*g\b", re.IGNORECASE
)
_OTHER_UNIT = re.compile(  # in the columns' headings. A title may well give a velocity, or a magnitude Ms
    rf"{_LENGTH}{_PER_SECOND}|(?<=[(\[_]){_LENGTH}\b|(?<![a-z])(?-i:ms|msec)\b", re.IGNORECASE
)
_NOT_ACCELERATION = re.compile(r"(?<![a-z])(?:vel|disp)[a-z]*|(?<![a-z])p?s[avd]\b", re.IGNORECASE)
_SPECTRUM = re.compile(r"spectr[a-z]*|period|freq[a-z]*", re.IGNORECASE)
_UNITS = "Give the time in s, and the acceleration in g"
LONGEST_STEP = 0.1  # s. In a file, a longer mean step is a count of the samples, or is in another unit


def with_records(project: Project, folder: Path) -> tuple[Project, dict[str, bytes]]:
    """The project with the points of each record that is a file, and those files by path. Raises InputError."""
    cells = {each.row: each.cell for each in project.entries if (each.sheet, each.column) == (STUDIES.name, "Record")}
    studies, files, problems = list(project.studies), {}, []
    for place, study in enumerate(studies):
        if (record := study.record) and not record.points:
            try:
                refuse_remade(record.name)
                files[record.name] = read_inside(folder, folder / record.name, limits.RECORD_BYTES)
                studies[place] = replace(study, record=replace(record, points=points_of(files[record.name])))
            except ValueError as error:
                problems.append(Problem(STUDIES.name, cells.get(study.name, ""), f"The record {record.name} {error}."))
    if problems:
        raise InputError(problems)
    return replace(project, studies=tuple(studies)), files


def points_of(content: bytes) -> Points:
    """Raises ValueError, with the rest of a sentence about the file."""
    lines = decoded(content).replace("−", "-").splitlines()
    for place, line in enumerate(lines[:10]):
        if found := next(filter(None, (pattern.search(line) for pattern in _COUNT_AND_STEP)), None):
            points = _peer(lines[:place], int(found[1]), _number(found[2]), lines[place + 1 :])
            break
    else:
        points = tuple(_two_columns(lines))
    if fault := record_fault(points):
        raise ValueError(fault.message)
    if len(points) > 50 and (step := (points[-1][0] - points[0][0]) / (len(points) - 1)) > LONGEST_STEP:
        raise ValueError(f"has a time step of {step:g}, which is too long for an earthquake. Give the time in s")
    return points


def _peer(header: list[str], count: int, step: float, lines: list[str]) -> Points:
    units = next((line for line in header if "UNITS" in line.upper()), "")
    if units and not re.search(r"ACCEL.*UNITS OF G\b", units, re.IGNORECASE):
        raise ValueError(f"is not an acceleration in g: it says {quoted(units.strip())}")
    text = " ".join(lines)
    if stray := re.sub(_NUMBER, " ", text).split():
        raise ValueError(f"has {quoted(stray[0])} among its numbers")
    values = re.findall(_NUMBER, text)  # a minus sign may be all that parts two
    if len(values) < count or any(map(_number, values[count:])):
        raise ValueError(f"has {len(values):,} values, but its NPTS is {count:,}")
    return tuple((place * step, _number(value)) for place, value in enumerate(values[:count]))


def _two_columns(lines: list[str]) -> Iterator[tuple[float, float]]:
    heading, has_begun = "", False
    for number, line in enumerate(lines, start=1):
        cells = _cells(line)
        if not cells or not all(re.fullmatch(_NUMBER, cell) for cell in cells):
            if has_begun and cells and not line.lstrip().startswith("#"):
                raise ValueError(f"has {quoted(line.strip())} among its numbers, on line {number:,}")
            is_spoilt_row = len(cells) == 2 and any(re.fullmatch(_NUMBER, cell) for cell in cells)
            heading = line if cells and not is_spoilt_row else heading
            if not has_begun and (unit := _NOT_IN_G.search(line)):
                raise ValueError(f"is in {unit[0]}. {_UNITS}")
            continue
        if not has_begun:
            _refuse_other_columns(heading)
        if len(cells) != 2:
            what = "no time step" if len(cells) == 1 else f"{len(cells)} columns"
            raise ValueError(f"has {what}, on line {number:,}. Give two columns: time in s, and acceleration in g")
        has_begun = True
        yield _number(cells[0]), _number(cells[1])


def _refuse_other_columns(heading: str) -> None:
    if other := _SPECTRUM.search(heading) or ("acc" not in heading.lower() and _NOT_ACCELERATION.search(heading)):
        raise ValueError(f"has the heading {quoted(other[0])}. Give the ground's acceleration against time")
    if unit := _OTHER_UNIT.search(heading):
        raise ValueError(f"is in {unit[0]}. {_UNITS}")


def _cells(line: str) -> list[str]:
    """A comma is a decimal mark where something else parts the columns."""
    line = line.replace('"', "").strip()
    if ";" in line or re.search(r"\d\s+[-+]?\d", line):
        return [cell.replace(",", ".") for cell in re.split(r"[;\s]+", line) if cell]
    return [cell for cell in re.split(r"[,\s]+", line) if cell]


def _number(text: str) -> float:
    return float(text.lower().replace("d", "e"))
