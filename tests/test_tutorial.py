"""The tables of the tutorial and the how-to pages, typed into a workbook, give the numbers that the pages promise."""

import re
from dataclasses import replace

import pytest

import slopecheck
from slopecheck.resources import resource
from tests.books import project_from

TEXT = resource("docs/tutorial.md").read_text(encoding="utf-8")
HOW_TO = ("end-of-construction", "rapid-drawdown", "submergence", "tension-crack")
TABLE = r"((?:^\|.*\n)+)"


def cell(text):
    return float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None


def rows_of(table):
    return [[cell(text.strip()) for text in line.split("|")[1:-1]] for line in table.splitlines() if "---" not in line]


def analysed(sheets):
    """By the governing method alone, which is quick and gives the same factor."""
    project = project_from(sheets)
    assert not project.warnings
    cases = tuple(replace(case, methods=("spencer",)) for case in project.cases)
    return slopecheck.analyse(replace(project, cases=cases))


ITEMS, MATERIALS, GEOMETRY, CASES, STUDIES, WITH_BERM = map(rows_of, re.findall(TABLE, TEXT, re.MULTILINE))
BANK = {"Project": ITEMS, "Materials": MATERIALS, "Cases": CASES}


@pytest.mark.slow
def test_the_bank_fails_as_built_and_the_study_sizes_its_berm():
    results = analysed(BANK | {"Geometry": GEOMETRY, "Studies": STUDIES})
    factor, width = (float(re.search(text, TEXT)[1]) for text in (r"F = ([\d.]+) against", r"about ([\d.]+) m"))
    assert [(check.required, check.verdict) for check in results.checks] == [(1.3, "FAIL"), (1.5, "PASS")]
    assert results.checks[0].factor == pytest.approx(factor, abs=0.002)
    assert results.studies[0].value == pytest.approx(width, abs=0.05)


def test_the_bank_passes_with_its_berm():
    assert analysed(BANK | {"Geometry": WITH_BERM}).verdict == "PASS"


@pytest.mark.parametrize("name", HOW_TO)
def test_a_how_to_gives_the_results_that_it_shows(name):
    inputs, outcome = resource(f"docs/how-to/{name}.md").read_text(encoding="utf-8").split("## Run it")
    sheets = {sheet: rows_of(table) for sheet, table in re.findall(rf"^On \*\*(\w+)\*\*[^|]*{TABLE}", inputs, re.M)}
    _, *shown = rows_of(re.search(TABLE, outcome, re.MULTILINE)[1])
    assert not project_from(sheets).warnings
    sheets.pop("Studies", None)  # a sweep repeats the search many times
    found = [(each.case, each.required, each.factor, each.verdict) for each in analysed(sheets).checks]
    assert found == [(case, required, pytest.approx(f, abs=0.005), verdict) for case, required, f, verdict in shown]
