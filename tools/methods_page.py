"""Writes docs/methods.md from the descriptions that the report prints: `python -m tools.methods_page`."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import get_args

from slopecheck.model.cases import Drawdown
from slopecheck.model.catalogue import METHODS
from slopecheck.model.materials import StrengthModel
from slopecheck.report.pdf.chapters.method_descriptions import FRACTION, all_references, descriptions_of, how_it_differs

PAGE = Path(__file__).resolve().parents[1] / "docs" / "methods.md"
OPENING = """<!-- Made from templates/report/methods.toml by `python -m tools.methods_page`. Edit that, not this. -->

# Methods

Every method runs on every case, unless Methods names fewer. Only a method of slices or the [lower bound](bounds.md)
can govern. A hand check that needs a simple uniform slope runs on an equivalent one if the section is not, and is then
`indicative`. [Mechanics](mechanics.md) covers the slices and what acts on them.

Outside a method's range its factor is withheld: the status is `not-applicable`, and the reason is given. The range
depends on the section, the case and where the slip lies, never on how low the factor is. Each method's Limits state it.

## Signs and shared equations"""
SOURCES = """The report prints only the citations. Most of these works were not read in the original, and their
citations were checked against the reference lists of other works. The last column says where the equations and values
were read."""


def methods_page() -> str:
    return "\n\n".join(filter(None, _blocks())) + "\n"


def _blocks() -> Iterator[str]:
    others = *get_args(Drawdown), *get_args(StrengthModel), "shansep"
    described, differs = descriptions_of(METHODS, others), how_it_differs()
    yield from (OPENING, _prose(described.signs), _equations(described.slice_equations), _prose(described.actions))
    for group, methods in described.groups.items():
        yield f"## {group}"
        for method in methods:
            yield f"### {method.title}"
            yield " · ".join(part for part in (f"`{method.id}`", method.citation, method.scope) if part)
            yield from (_prose(method.assumptions), _equations(method.equations), f"Limits: {_prose(method.limits)}")
            if method.scope:  # a drawdown procedure has none, and may share its id with a method
                yield f"How its factor differs: {differs[method.id]}"
    rows = (f"| {_prose(symbol)} | {_prose(meaning)} |" for symbol, meaning in described.symbols.items())
    yield from ("## Symbols", "\n".join(["| Symbol | Meaning |", "| --- | --- |", *rows]))
    works = (f"| {each.work} | {each.note} |" for each in all_references())
    yield from ("## References", SOURCES, "\n".join(["| Work | Where it was read |", "| --- | --- |", *works]))


def _prose(text: str) -> str:
    return re.sub(r"_(\w+)", r"<sub>\1</sub>", text)


def _equations(equations: Iterable[str]) -> str:
    return "\n".join("    " + FRACTION.sub(r"[\1] / [\2]", equation) for equation in equations)


if __name__ == "__main__":
    PAGE.write_text(methods_page(), encoding="utf-8", newline="\n")
