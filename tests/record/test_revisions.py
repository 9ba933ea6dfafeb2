"""The folder of a revision, and the changes between two."""

import re

import pytest

from slopecheck.model.provenance import Change
from slopecheck.record.changes import changes, printed_inputs
from slopecheck.record.revisions import folder_name
from tests.books import project_from
from tests.workflow.projects import DRY, sheets

AWKWARD = [
    "../x",
    "..\\x",
    "x/",
    "/x",
    "C:x",
    ".",
    "..",
    "A.",
    "A ",
    "aux",
    "COM1",
    "nul.txt",
    "=1+1",
    "<b>",
    "{{ x }}",
]


@pytest.mark.parametrize("revision", ["A", "0", "P01.2", "Rev B", "B (final)", "Ред 1"])
def test_a_plain_revision_names_its_folder(revision):
    assert folder_name(revision) == revision


def test_any_other_gets_a_safe_folder_of_its_own():
    names = [folder_name(revision) for revision in (*AWKWARD, "x" * 300, "x" * 301)]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"\w[\w-]{0,30}-[0-9a-f]{8}", name) for name in names)


def inputs(*cases, **edits):
    return printed_inputs(project_from(sheets(*cases, **edits)))


def test_a_changed_cell_shows_old_and_new_with_its_unit_however_small_the_change():
    change = Change("Materials: Clay: Cohesion", "10 kPa", "10.000000001 kPa")
    assert changes(inputs(), inputs(cohesion=10.000000001)) == (change,)


def test_a_moved_row_is_no_change_and_a_removed_one_has_no_new_value():
    other = ["Other", 1.1, "Trial", None]
    assert changes(inputs(DRY, other), inputs(other, DRY)) == ()
    assert Change("Cases: Other: Required", "1.1", None) in changes(inputs(DRY, other), inputs(DRY))
