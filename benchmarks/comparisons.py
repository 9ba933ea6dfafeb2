"""The rows of the speed table: the work that each times, its target, and how its two sides still differ."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks import ours
from benchmarks.peers import pyslope, xslope
from benchmarks.problems import published, trial_circles, with_case_edited
from benchmarks.timing import Timing
from slopecheck.mechanics.slope import slope_of
from tests.verification.problems import PROBLEMS
from tools.examples import earth_dam

CIRCLES = 5000
EDITED = "Rapid drawdown"  # the median of the dam's cases, by the time that each takes to analyse
DEFAULT_CASE = with_case_edited(PROBLEMS["acads-1a"]["sheets"], "Dry", {"Surface": None, "Methods": "all"})

Pair = tuple[Timing, Timing]  # ours, then the other


@dataclass(frozen=True)
class Comparison:
    work: str
    other: str
    measure: Callable[[Path], Pair]  # given an empty folder
    target: float  # the other's time over ours
    excess: float | None = None  # the share by which our factor may exceed the other's
    note: str = ""
    circles: int | None = None  # where the times are to be shown as rates


def _circles(_: Path) -> Pair:
    slope = slope_of(published("acads-1a", "Dry", "bishop"), {})
    circles = trial_circles(slope, CIRCLES)
    assert len(circles) == CIRCLES
    return ours.time_circles(slope, circles), pyslope.time_circles(slope, circles)


def _bishop(_: Path) -> Pair:
    check = published("acads-1a", "Dry", "bishop")
    return ours.time_search(check), pyslope.time_search(slope_of(check, {}), CIRCLES)


def _spencer(problem: str, case: str, scratch: Path) -> Pair:
    check = published(problem, case, "spencer")
    return ours.time_search(check), xslope.time_search(check, scratch)


def _report(scratch: Path) -> Pair:
    check = published("acads-1a", "Dry", "spencer")
    return ours.time_report(DEFAULT_CASE, "Dry", scratch), xslope.time_report(check, scratch)


def _edit(scratch: Path) -> Pair:
    ours.time_runs([DEFAULT_CASE], "Dry", scratch / "warm-up")
    edited = with_case_edited(earth_dam.SHEETS, EDITED, {"Minimum depth": 4})
    full, again = ours.time_runs([earth_dam.SHEETS, edited], EDITED, scratch / "dam")
    return again, full


COMPARISONS = {
    "circles": Comparison(
        "Bishop circles, ACADS 1(a)",
        "pyslope",
        _circles,
        target=33,
        circles=CIRCLES,
        note=f"both solve the same {CIRCLES:,} circles, and F is the lowest. slopecheck is given each circle's ends, "
        "which pyslope finds for itself. pyslope stops iterating when F changes by under 0.005, its default.",
    ),
    "bishop": Comparison(
        "Critical Bishop circle, ACADS 1(a)",
        "pyslope",
        _bishop,
        target=12,
        excess=0.0,
        note=f"pyslope is asked for {CIRCLES:,} circles, with their ends within the section. It has no firm base.",
    ),
    "circular": Comparison(
        "Spencer, circular, ACADS 1(a)",
        "xslope",
        partial(_spencer, "acads-1a", "Dry"),
        target=20,
        excess=0.002,
        note="in each Spencer row, xslope starts from its own generator's surfaces, made before the clock starts "
        "and without the slow circles that skim a face. slopecheck is given none.",
    ),
    "noncircular": Comparison(
        "Spencer, non-circular, ACADS 3(a)",
        "xslope",
        partial(_spencer, "acads-3", "3(a) search"),
        target=10,
        excess=0.002,
    ),
    "drawdown": Comparison(
        "Spencer, three-stage drawdown, Pilarcitos",
        "xslope",
        partial(_spencer, "drawdown-pilarcitos", "Three-stage"),
        target=20,
        excess=0.002,
    ),
    "report": Comparison(
        "Workbook to report, ACADS 1(a)",
        "xslope",
        _report,
        target=4,
        note="each is a fresh process. slopecheck runs every method, both searches, the bounds and the audit, and "
        "writes its PDF and Excel files, with every core at hand. xslope runs Spencer's circular and "
        "non-circular searches and writes its Word report, which sets out the first of them, in one process.",
    ),
    "edit": Comparison(
        "The dam example, one case edited",
        "full run",
        _edit,
        target=5,
        note=f"the Minimum depth of {EDITED}, a case of median cost, goes from blank to 4 m, and F is that case's. "
        "Each run is timed once.",
    ),
}
