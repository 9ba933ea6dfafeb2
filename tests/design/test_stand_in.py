"""Where the governing method has no root."""

from dataclasses import replace

import pytest

from benchmarks.families import family_check
from slopecheck.analysis import analyse_check
from tests import thin_slices
from tests.random_sections import random_check
from tests.slopes import CLAY, checked

STEEP = {"materials": (CLAY,), "ground": ((-20, 0), (0, 0), (5.7735, 10), (40, 10)), "base": 0}


@pytest.mark.slow
def test_a_low_surface_that_spencer_cannot_solve_decides_whatever_is_listed():
    check = random_check(71)  # a small slip out of a seam, with a head so steep that Spencer has no root
    listed, unlisted = (
        analyse_check(replace(check, case=replace(check.case, methods=m)), {}) for m in (("bishop",), ())
    )
    assert (listed.verdict, listed.governing, listed.factor) == ("FAIL", "bishop", unlisted.factor)
    assert "stand-in" in {warning.code for warning in listed.warnings}


@pytest.mark.slow
def test_a_block_on_a_seam_that_no_rigorous_method_solves_is_within_3_per_cent_of_the_upper_bound():
    check = family_check(187)  # Spencer's own minimum is on a longer block, and is 4% above the bound
    case = replace(check.case, methods=("spencer", "lower-bound", "upper-bound"), bounds_gap=0.03)
    result = analyse_check(replace(check, case=case), {})
    assert result.governing == "janbu-corrected"
    assert result.bounds.lower < result.factor < 1.03 * result.bounds.upper


@pytest.mark.parametrize(("margin", "verdict"), [(0.99, "FAIL"), (1.09, "REVIEW"), (1.11, "PASS")])
def test_a_stand_in_is_a_review_only_if_it_passes_by_under_a_tenth(margin, verdict):
    circle = (0, 15, 15)
    expected = thin_slices.bishop(STEEP["ground"], circle, unit_weight=18, c=45, phi=0)
    result = checked({"Required": expected / margin}, surface=circle, **STEEP)
    assert result.methods["spencer"].status == "no-solution"
    assert (result.verdict, result.factor) == (verdict, pytest.approx(expected, rel=1e-3))


def test_a_search_reaches_taylors_number_where_spencer_has_no_root():
    """γH/c is 5.24 for a face of 60° in clay."""
    assert checked(surface="circular", **STEEP).factor == pytest.approx(5.24 * 45 / 180, rel=0.005)
