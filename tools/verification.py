"""Writes docs/verification.md from the comparisons that the tests make: `python -m tools.verification`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from slopecheck.resources import resource
from tests.verification.comparison import Comparison
from tests.verification.problems import PROBLEMS
from tests.verification.test_verification import COMPARISONS

# The heading of each group of problems. Only the first groups count as published problems.
PUBLISHED = {
    "acads": "ACADS problems of Giam and Donald (1989)",
    "duncan-wright": "Duncan and Wright (2005)",
    "usace": "USACE EM 1110-2-1902 (2003)",
    "baker": "Baker (1980, 2001 and 2003)",
    "pockoski-duncan": "Pockoski and Duncan (2000)",
    "leshchinsky-han": "Leshchinsky and Han (2004)",
    "fredlund-krahn": "Fredlund and Krahn (1977)",
    "duncan-wright-wong": "Duncan, Wright and Wong (1990)",
    "other": "Other papers, books and manuals",
}
COUNTED_APART = {
    "tables": "Published tables",
    "separate": "Separate calculations",
    "bounds": "Separate calculations of the bounds",
}
GROUP_NOTES = {
    "other": "These problems are in alphabetical order of author.",
    "tables": "β is the angle of the slope, and φ is the friction angle. Both are in degrees.",
    "separate": "These reference values come from closed forms, or from calculations made for this project.",
    "bounds": "Most of these sections are published, but their reference values are not. The [bounds](bounds.md) are "
    "run with a Bounds gap of 0.03, so each bound may lie about 3% outside the reference values.",
}

# What a problem's JSON file would say, for the comparisons that are written in Python.
DESCRIPTIONS = PROBLEMS | {
    "strip-on-level-clay": {
        "title": "Strip load on level clay, by a back-analysis",
        "group": "separate",
        "source": "A section made for this project",
        "notes": "The critical circle at the edge of a strip load gives a limit load of 5.52 su.",
    },
    "takemura-worked-table": {
        "title": "Takemura: worked table of eight slices",
        "group": "tables",
        "source": "Takemura (2007), lecture notes on slices",
        "notes": "The printed slices are passed directly to the solvers.",
    },
    "takemura-table-2.4": {
        "title": "Taylor and Chen: stability numbers γH/c of simple slopes",
        "group": "tables",
        "source": "Takemura (2007), table 2.4",
        "notes": "For φ = 0 on slopes of 45° or flatter, both columns are taken as 5.53. That is the minimum over a "
        "deep base.",
    },
    "das-table-13.1": {
        "title": "Culmann: stability numbers γH/c",
        "group": "tables",
        "source": "Das, Principles of Geotechnical Engineering, 4th edition, table 13.1",
        "notes": "Four misprints in the table are corrected with the book's equation 13.41. They are at (β, φ) = "
        "(30, 25), (50, 25), (60, 10) and (60, 25).",
    },
    "bishop-morgenstern": {
        "title": "Bishop and Morgenstern: stability coefficients m and n",
        "group": "tables",
        "source": "Bishop and Morgenstern (1960)",
    },
}
# Here the published value is a stability number, and ours is the factor of a slope that should be at failure.
AT_FAILURE = "taylor-chen"

INTRODUCTION = """\
<!-- Made from tests/verification by `python -m tools.verification`. Edit that, not this. -->

# Verification

This page compares the results of slopecheck with published results and with separate calculations. Each compared value
has a **band**: the range in which our value must lie for the test to pass.

slopecheck is tested on {count} published problems. In {held} of them, every value is inside its band.

| Source of the problem | Problems | Problems with every value inside its band |
| --- | ---: | ---: |
{published}

A problem counts once, however many load cases, methods or tables it has on this page. Together these problems
have {values} compared values, of which {inside} are inside their bands.

The following comparisons are not counted as published problems:

| Kind | Tables or problems | Those with every value inside its band | Values | Values inside their bands |
| --- | ---: | ---: | ---: | ---: |
{apart}

The following have a value outside its band. Each such value is marked **outside**, and is explained below its table:

{outside}

## Where the values come from

**Most published values were read second-hand.** They come from the xslope project's transcriptions of the Slide2 and
SLOPE/W verification manuals, and so does the geometry of those problems. xslope is another slope stability program.
The extract from Das and the lecture notes of Takemura (2007) were read in the original. The stability numbers of Taylor
and of Chen were read in Takemura's notes. Treat every other published value as second-hand.

**Many published values are the results of another program.** The first table groups the problems by the work that
describes them. The Source column of each later table says whose result is compared. In {by_programs} of the {count}
problems, at least one compared value is a result of Slide2 or SLOPE/W. GLE is the general limit equilibrium
method of Slide2.

**A separate calculation is not a published value.** It is a closed form, a calculation with thin slices, or a limit
analysis. It was made for this project, separately from slopecheck's solvers.

## How to read the tables

| Column | Meaning |
| --- | --- |
| Quantity | The case and the method. The value is a factor of safety, unless the row or the heading names another |
| Source | Whose result the reference value is |
| Reference | The published or separately calculated value |
| Ours | The result of slopecheck |
| Difference | Ours relative to the reference. A negative difference in a factor of safety is on the safe side |
| Band | The range that the test accepts |
| Also published | What other sources give for the same quantity. The band does not always cover these values |

The band of a search usually reaches further down than up, because a better search finds a lower factor.

Each whole problem is read from a real workbook, and is analysed with the default of 50 slices. Its input is in
`tests/verification/problems`, in the file named under its heading. To repeat every comparison, run
`pytest tests/verification`.
"""


@dataclass(frozen=True)
class Problem:
    name: str
    ours: dict[Comparison, float | None]

    @property
    def about(self) -> Mapping[str, str]:
        return DESCRIPTIONS[self.name]

    @property
    def counted_as(self) -> str:
        return self.about.get("same problem as", self.name)

    @property
    def missed(self) -> int:
        return sum(not _holds(each, value) for each, value in self.ours.items())


def page(ours: Mapping[Comparison, float | None]) -> str:
    groups: dict[str, list[Problem]] = {group: [] for group in PUBLISHED | COUNTED_APART}
    for name in sorted({each.problem for each in ours}, key=_place):
        problem = Problem(name, {each: value for each, value in ours.items() if each.problem == name})
        groups[problem.about["group"]].append(problem)
    lines = [_introduction(groups)]
    for group, heading in (PUBLISHED | COUNTED_APART).items():
        lines += [f"## {heading}\n", *([GROUP_NOTES[group] + "\n"] if group in GROUP_NOTES else [])]
        lines += (line for problem in groups[group] for line in _section(problem))
    return "\n".join(lines)


def _place(name: str) -> str:
    """Alphabetical order of title, with figure 6.27 before figure 14.3."""
    return re.sub(r"\d+", lambda number: number[0].zfill(4), DESCRIPTIONS[name]["title"].lower().replace(":", ""))


def _introduction(groups: Mapping[str, list[Problem]]) -> str:
    published = [problem for group in PUBLISHED for problem in groups[group]]
    (count, held), (values, inside) = _tally(published), _values(published)
    rows = [_row(_link(heading), *_tally(groups[group])) for group, heading in PUBLISHED.items()]
    apart = (_row(_link(title), *_tally(groups[key]), *_values(groups[key])) for key, title in COUNTED_APART.items())
    outside = (
        f"- [{each.about['title']}](#{each.name}), in {_link((PUBLISHED | COUNTED_APART)[group])}: "
        f"{each.missed} of {len(each.ours)} values."
        for group, problems in groups.items()
        for each in problems
        if each.missed
    )
    by_programs = {
        each.counted_as for each in published for value in each.ours if value.source.startswith(("Slide2", "SLOPE/W"))
    }
    return INTRODUCTION.format(
        count=count,
        held=held,
        values=values,
        inside=inside,
        published="\n".join([*rows, _row("**All published problems**", f"**{count}**", f"**{held}**")]),
        apart="\n".join(apart),
        outside="\n".join(outside),
        by_programs=len(by_programs),
    )


def _tally(problems: list[Problem]) -> tuple[int, int]:
    """How many different problems there are, and how many of them have every value inside its band."""
    names = {each.counted_as for each in problems}
    return len(names), len(names - {each.counted_as for each in problems if each.missed})


def _values(problems: list[Problem]) -> tuple[int, int]:
    """How many values are compared, and how many of them are inside their bands."""
    count = sum(len(each.ours) for each in problems)
    return count, count - sum(each.missed for each in problems)


def _section(problem: Problem) -> Iterator[str]:
    about, also = problem.about, any(each.others for each in problem.ours)
    if problem.missed:  # a git host and MkDocs make different anchors of a heading with symbols in it
        yield f'<a id="{problem.name}"></a>\n'
    yield f"### {about['title']}\n"
    yield f"{about['source']}." + (f" Input: `{problem.name}.json`." if problem.name in PROBLEMS else "") + "\n"
    if "notes" in about:
        yield about["notes"] + "\n"
    yield _row("Quantity", "Source", "Reference", "Ours", "Difference", "Band", *["Also published"] * also)
    yield _row("---", "---", "---:", "---:", "---:", "---", *["---"] * also)
    for each, value in problem.ours.items():
        aim = 1 if problem.name == AT_FAILURE else each.expected
        found = ("none", "") if value is None else (f"{value:.3f}", f"{value / aim - 1:+z.1%}")
        band = f"{each.band[0]:.4g} to {each.band[1]:.4g}" + ("" if _holds(each, value) else ", **outside**")
        others = "; ".join(f"{source}: {number:g}" for source, number in each.others)
        yield _row(each.quantity, each.source, f"{each.expected:g}", *found, band, *[others] * also)
    yield from (f"\n{why}" for why in dict.fromkeys(each.disagreement for each in problem.ours) if why)
    yield ""


def _row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def _link(heading: str) -> str:
    return f"[{heading}](#{re.sub(r'[(),]', '', heading).lower().replace(' ', '-')})"


def _holds(comparison: Comparison, value: float | None) -> bool:
    return value is not None and comparison.band[0] <= value <= comparison.band[1]


if __name__ == "__main__":
    text = page({each: each.ours() for each in COMPARISONS})
    resource("docs/verification.md").write_text(text, encoding="utf-8", newline="\n")
