"""What the page says, as pieces of HTML. The page replaces only the pieces that change."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import jinja2

from slopecheck.model.catalogue import METHODS
from slopecheck.model.checks import Check
from slopecheck.model.commentary import Borehole
from slopecheck.model.printing import counted, printed_bounds, printed_factor
from slopecheck.model.project import Project
from slopecheck.model.results import CheckResult, overall
from slopecheck.model.reviews import rests_on_a_response, reviewed, unused_responses
from slopecheck.model.units import Units
from slopecheck.preview.agenda import Followed, Step, subject_of
from slopecheck.preview.check_steps import Answer
from slopecheck.preview.page_files import TEMPLATES, Blocks
from slopecheck.record.digests import digest
from slopecheck.report.figures.markup import drawing_html, swatch_html
from slopecheck.report.figures.typed_figures import typed_views
from slopecheck.workbook.as_typed import TypedSection
from slopecheck.workflow.faults import unforeseen
from slopecheck.workflow.readout import Readout


@dataclass(frozen=True)
class Standing:
    """How a check stands in the present save."""

    anchor: str
    check: Check
    answer: Answer | None
    result: CheckResult | None  # with the workbook's doubts and responses. Only this has a verdict
    was: float | None
    trouble: str


def section_blocks(readout: Readout) -> dict[str, str]:
    project = readout.project
    return {
        _anchor(each.name): _section(each, readout.units, project.boreholes_of(each.name) if project else ())
        for each in readout.sections
    }


def page_blocks(name: str, saved: float | None, readout: Readout, checks: Sequence[Followed]) -> Blocks:
    """All but the sections, which change only with a save. `name` is the folder's."""
    project, parts = readout.project, _parts()
    standings = [_standing(each, project) for each in checks] if project else []
    results = [each.result for each in standings if each.result]
    is_complete = bool(standings) and len(results) == len(standings)
    unused = list(unused_responses(project.responses, results)) if project and is_complete else []
    marked = {mark.cell: _anchor(each.name) for each in readout.sections for mark in each.marks}
    when = time.strftime("%d %b, %H:%M:%S", time.localtime(saved)) if saved else ""
    return {
        "title": {"title": parts.title(readout.salvage.title or name, name, when)},
        "outcome": {"outcome": parts.outcome(readout.errors, standings, overall(results) if is_complete else None)},
        "problems": {"problems": parts.problems(readout.errors, readout.warnings, unused, marked)},
        "summary": {each.anchor: parts.row(each) for each in standings},
        "checks": {
            each.anchor: parts.card(each, _figure(followed)) for each, followed in zip(standings, checks, strict=True)
        },
    }


def _standing(followed: Followed, project: Project) -> Standing:
    answer = followed.answer
    result = reviewed(answer.result, project) if answer and answer.result else None
    return Standing(
        _anchor(*subject_of(followed.check)), followed.check, answer, result, followed.was, followed.trouble
    )


def _anchor(*names: str) -> str:
    return "at-" + digest(ascii(names).encode())[:12]


@lru_cache(maxsize=200)
def _section(typed: TypedSection, units: Units, boreholes: tuple[Borehole, ...]) -> Any:
    try:
        return _parts().section(_anchor(typed.name), typed.name, typed_views(typed, units, boreholes), "")
    except Exception:  # the problems and the other sections must still be shown
        return _parts().section(_anchor(typed.name), typed.name, [], unforeseen("The drawing"))


def _figure(followed: Followed) -> Any:
    return next((_drawn(step) for step in reversed(followed.steps) if step.outcome and step.outcome.drawing), "")


@lru_cache(maxsize=400)
def _drawn(step: Step) -> Any:
    return _parts().figure(step.outcome.drawing, "")


@cache
def _parts() -> Any:
    """The macros of blocks.html. They escape all that they are given, so a user's text stays text."""
    loader = jinja2.FileSystemLoader(TEMPLATES)
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(drawing=drawing_html, swatch=swatch_html, factor=printed_factor, counted=counted)
    environment.filters.update(bounds=printed_bounds, method=lambda method: METHODS[method].title)
    environment.tests.update(answered=rests_on_a_response)
    return environment.get_template("blocks.html").module
