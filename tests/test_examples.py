"""The three examples, through the Python interface."""

from dataclasses import replace

import pytest

import slopecheck
from slopecheck.resources import resource
from tests.books import parts
from tools.examples.__main__ import EXAMPLES, write_examples


def test_they_are_filled_copies_of_the_current_template(tmp_path):
    write_examples(tmp_path)
    for name in EXAMPLES:
        made, kept = (folder / name / "input.xlsx" for folder in (tmp_path, resource("projects")))
        assert parts(made) == parts(kept), "run `make generated`"


@pytest.mark.parametrize("name", EXAMPLES)
def test_they_read_without_a_warning(name):
    assert slopecheck.load(resource("projects") / name).warnings == ()


def test_the_road_cut_passes_dry_fails_wet_and_is_remedied():
    project = slopecheck.load(resource("projects/road-cut"))
    cases = tuple(replace(case, methods=("spencer", "culmann")) for case in project.cases)
    frame = slopecheck.analyse(replace(project, cases=cases, studies=())).to_frame()
    assert frame[frame.governing][["section", "case", "verdict"]].to_numpy().tolist() == [
        ["As drawn", "Dry crack", "PASS"],
        ["As drawn", "Crack full of water", "FAIL"],
        ["As drawn", "Nailed, crack full", "PASS"],
        ["Regraded", "Crack full of water", "PASS"],
    ]
