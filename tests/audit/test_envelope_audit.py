"""Every method passes its audit on odd checks with every model of strength."""

import pytest

from slopecheck.analysis import analyse_check
from tests.audit.odd_envelopes import odd_envelopes


@pytest.mark.parametrize("seed", [*range(16), 20, 39, 92])
def test_no_sound_result_fails_its_audit(seed):
    result = analyse_check(*odd_envelopes(seed))
    assert [warning.message for warning in result.warnings if warning.code == "audit"] == []


@pytest.mark.parametrize("seed", [6, 20, 39])
def test_a_base_near_the_apex_does_not_make_the_iteration_cycle(seed):
    methods = ("spencer", "bishop-rigorous", "janbu-rigorous")
    result = analyse_check(*odd_envelopes(seed, methods))
    assert [result.methods[method].status for method in methods] == ["ok"] * 3
