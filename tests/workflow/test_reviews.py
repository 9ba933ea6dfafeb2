"""A doubt about the workbook stops a PASS in every output, and issued folders verify in spite of a new reading."""

import json
from dataclasses import replace
from functools import partial
from unittest import mock

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font
from pypdf import PdfReader

import slopecheck
from slopecheck.record.manifest import read_manifest, write_manifest
from slopecheck.workbook import reader
from slopecheck.workflow import project_source
from tests.books import book_of, write_book
from tests.record.test_verify import forge
from tests.workflow.fixtures import TITLE
from tests.workflow.projects import DRY, WET, sheets

CELL = "Softened!A2"


def doubted(folder, gap=0, **changes):
    """The case Wet has an override on a sheet that is not read."""
    rows = [["Case", "Material", "Cohesion"], *[[]] * gap, ["Wet", "Clay", 0]]
    write_book(folder / "input.xlsx", sheets(DRY, WET, **TITLE, **changes) | {"Softened": rows})
    return folder


@pytest.mark.slow
def test_a_doubt_reaches_every_output_and_reruns_no_check(finished, quick):
    done = quick("run", doubted(finished), "--strict")
    assert (done.status, "check" in done.jobs, done.jobs.count("pages")) == (1, False, 1)
    assert f"Review: {CELL}" in done.err and "REVIEW" in done.out
    results = finished / "results"
    stored = json.loads((results / "results.json").read_bytes())
    assert [check["verdict"] for check in stored["checks"]] == ["PASS", "REVIEW"]
    assert stored["warnings"] == stored["checks"][1]["warnings"][:1] and stored["warnings"][0]["review"]
    assert stored["verdict"] == read_manifest(results).verdict == "REVIEW"
    assert quick("analyse", finished, "--json").out == (results / "results.json").read_text(encoding="utf-8")
    assert sum(page.extract_text().count(CELL) for page in PdfReader(results / "report.pdf").pages) == 2
    book = load_workbook(results / "calculations.xlsx", data_only=True)
    assert any("REVIEW" in row and CELL in str(row) for row in book.worksheets[0].values)
    assert f"Review: {CELL}" in quick("analyse", finished).out
    done = quick("validate", finished)
    assert (done.status, f"Review: {CELL}" in done.err, "1 check cannot pass" in done.out) == (0, True, True)
    assert quick("verify", finished).status == 0
    assert "check" not in quick("run", doubted(finished, gap=2)).jobs

    forge(results, lambda checks: checks[1].update(verdict="PASS", warnings=[]))
    assert "it is a PASS, but this doubt has no response. Softened!A4" in quick("verify", finished).out


def test_a_doubt_leaves_a_fail_a_fail(tmp_path):
    results = slopecheck.analyse(slopecheck.load(doubted(tmp_path, cohesion=0)))
    assert (results.checks[1].verdict, results.checks[1].warnings[0].review) == ("FAIL", True)


@pytest.mark.slow
def test_an_issue_from_a_workbook_read_as_stored_still_verifies(tmp_path, quick):
    """Release 0.1.0 named this section 1250, ran the struck case, took 10 MPa for 10 kPa and had no doubt."""
    rows = sheets(DRY, ["Old", 1.3, "Trial", None], **TITLE)
    book = book_of({name: [[1250 if cell == "A" else cell for cell in row] for row in rows[name]] for name in rows})
    book["Geometry"]["A2"].number_format = r"0\+000"
    book["Materials"]["C2"].number_format = '0 "MPa"'
    for cell in book["Cases"][3]:
        cell.font = Font(strike=True)
    book.save(tmp_path / "input.xlsx")
    as_stored = partial(reader.parse_project, as_stored=True)
    with mock.patch.object(project_source, "parse_project", lambda data: replace(as_stored(data), warnings=())):
        assert (quick("run", tmp_path).status, quick("issue", tmp_path).status) == (0, 0)
    folder = tmp_path / "issued" / "1250"
    assert quick("verify", folder).status == 1
    manifest = read_manifest(folder)
    (folder / "manifest.json").chmod(0o644)
    write_manifest(folder, replace(manifest, program=replace(manifest.program, sha256="0" * 64)))
    done = quick("verify", folder)
    assert (done.status, "2 checks audited again" in done.out) == (0, True)
    assert "would ask for a review. Materials!C2" in done.out
