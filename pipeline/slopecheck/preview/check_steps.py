"""The steps that a worker takes for a check: its fields, its factor, and then its verdict."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module

import numpy as np

from slopecheck.analysis import analyse_check
from slopecheck.design.crack import critical_with_crack
from slopecheck.design.run_check import governing_factor
from slopecheck.design.solvers import mass_on
from slopecheck.design.to_results import surface_record
from slopecheck.mechanics.slope import slope_of
from slopecheck.model.catalogue import LOWER
from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.results import CheckResult
from slopecheck.report.figures.drawing import Drawing, label_width
from slopecheck.report.figures.section_figures import outcome_drawing, study_drawing


@dataclass(frozen=True)
class Answer:
    """What is known of a check so far."""

    factor: float | None
    governing: str
    drawing: Drawing | None
    result: CheckResult | None = None  # once it is audited. It still lacks the workbook's doubts and responses


def warm_up() -> None:
    """Loads what a first step would otherwise wait for."""
    label_width("F")
    for module in ("slopecheck.seepage.alternatives", "scipy.spatial"):
        import_module(module)


@np.errstate(all="ignore")
def find_factor(check: Check, fields: Mapping[str, Field]) -> Answer:
    """The search of a run, without the other methods, the doubts, the bounds or the audit."""
    if check.case.governing == LOWER:  # it has no surface
        return Answer(governing_factor(check, fields), LOWER, None)
    slope, critical = critical_with_crack(slope_of(check, fields))
    if (found := critical.found) is None:
        return Answer(None, critical.governing, None)
    surface = surface_record(mass_on(slope, found.surface).cut)
    return Answer(found.factor, critical.governing, study_drawing(check, fields, surface, found.factor))


def find_verdict(check: Check, fields: Mapping[str, Field]) -> Answer:
    """The whole analysis, exactly as a run does it."""
    result = analyse_check(check, fields)
    return Answer(result.factor, result.governing, outcome_drawing(check, result, fields), result.in_brief())
