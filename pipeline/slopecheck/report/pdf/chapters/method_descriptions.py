"""What each method assumes and solves. The Methods chapter and docs/methods.md are both made from this."""

import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any

from slopecheck.model.catalogue import METHODS, Method
from slopecheck.report.pdf.style import TEMPLATES

FRACTION = re.compile(r"\{(.+?) over (.+?)\}")


@dataclass(frozen=True)
class Description:
    """The description of one method. In equations, an underscore starts a subscript and {a over b} is a fraction."""

    id: str
    title: str
    citation: str
    assumptions: str
    limits: str
    equations: tuple[str, ...]
    scope: str = ""  # the equilibrium that it satisfies, and the surfaces that it takes


@dataclass(frozen=True)
class Reference:
    """A cited work."""

    name: str  # as citations give it
    work: str  # the full citation, from the authors to the pages
    note: str  # where its content was read; for the docs, not the report


@dataclass(frozen=True)
class Descriptions:
    """The content of the Methods chapter."""

    signs: str
    actions: str  # how cracks and drawdown reach the slices
    slice_equations: tuple[str, ...]
    groups: dict[str, list[Description]]
    symbols: dict[str, str]
    references: list[Reference]


def descriptions_of(methods: Collection[str], others: Collection[str], studies: Collection[str] = ()) -> Descriptions:
    """Descriptions of these methods, with only the symbols and references that they use.

    `others` are drawdown procedures and models of strength. The references of `studies` are listed too.
    """
    data = _data()
    groups: dict[str, list[Description]] = {}
    for method in (method for method in METHODS.values() if method.id in methods):
        entry = data["method"][method.id]
        described = Description(
            method.id,
            method.title,
            method.citation,
            entry["assumptions"],
            entry["limits"],
            tuple(entry["equations"]),
            _scope(method),
        )
        groups.setdefault(data["groups"][method.group], []).append(described)
    for group in ("drawdown", "strength"):
        for name, entry in data[group].items():
            if name in others:
                described = Description(name, **entry | {"equations": tuple(entry["equations"])})
                groups.setdefault(data["groups"][group], []).append(described)
    common = tuple(data["slices"]["equations"])
    written = " ".join([*common, *(line for group in groups.values() for each in group for line in each.equations)])
    used = set(re.findall(r"[^\W²]+′?", written.replace("Δ", "Δ ")))
    symbols = {names: meaning for names, meaning in data["symbols"].items() if used & set(names.split(", "))}
    citations = [each.citation for group in groups.values() for each in group]
    citations += [citation for study, citation in data["studies"].items() if study in studies]
    cited = [each for each in all_references() if any(each.name in citation for citation in citations)]
    return Descriptions(data["slices"]["signs"], data["slices"]["actions"], common, groups, symbols, cited)


def how_it_differs() -> dict[str, str]:
    """By method id, one plain sentence on how its factor is known to differ from a rigorous one, or from the truth."""
    entries = _data()["method"]
    return {method: entries[method]["differs"] for method in METHODS}


def all_references() -> list[Reference]:
    """Every work, with those through which the cited ones were read."""
    return [Reference(name, *entry) for name, entry in _data()["references"].items()]


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((TEMPLATES / "methods.toml").read_text(encoding="utf-8"))


def _scope(method: Method) -> str:
    if method.group == "bound":
        return "Finite elements; no slip surface"
    balances = {3: "Forces and moments", 1: "Moments", 0: "A chart"}.get(len(method.equilibrium))
    balances = balances or ("Vertical forces and moments" if "moment" in method.equilibrium else "Forces")
    shapes = {3: "any surface", 2: "circle or composite", 1: "circle", 0: "its own surface"}[len(method.accepts)]
    return f"{balances}; {shapes}"
