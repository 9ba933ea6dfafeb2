"""The files that a workbook names are in the manifest and in an issue."""

import json
from hashlib import sha256

import pytest

from slopecheck.workflow.project_source import read_source
from tests.books import write_book
from tests.workflow.fixtures import TITLE
from tests.workflow.projects import sheets

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


@pytest.mark.slow
def test_a_picture_is_recorded_issued_and_verified(tmp_path, quick):
    text = [["Heading", "Text", "Picture"], ["Scope", "The site.", "figures\\plan é.svg"]]
    write_book(tmp_path / "input.xlsx", sheets(**TITLE) | {"Text": text})
    assert "Text!C2: The file figures/plan é.svg is not in" in quick("run", tmp_path).err

    (picture := tmp_path / "figures" / "plan é.svg").parent.mkdir()
    picture.write_bytes(SVG)
    assert [quick(command, tmp_path).status for command in ("run", "issue", "verify")] == [0, 0, 0]
    manifest = json.loads((tmp_path / "results" / "manifest.json").read_bytes())
    assert manifest["sources"] == {"figures/plan é.svg": sha256(SVG).hexdigest()}
    copy = (issue := tmp_path / "issued" / "A") / "sources" / "figures" / "plan é.svg"
    assert copy.read_bytes() == SVG

    picture.write_bytes(SVG + b" ")
    assert "figures/plan é.svg has changed" in quick("verify", tmp_path).out
    assert quick("verify", issue).status == 0
    assert "check" not in quick("run", tmp_path).jobs and quick("verify", tmp_path).status == 0
    [change] = read_source(tmp_path).provenance(issued=False).input_changes
    assert change.item == "File figures/plan é.svg: SHA-256"

    copy.rename(copy.with_name("other.svg"))
    said = quick("verify", issue)
    assert said.status == 1 and "sources/figures/plan é.svg is missing" in said.out
    assert "sources/figures/other.svg is not part of the package" in said.out
