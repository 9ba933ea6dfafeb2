import numpy as np
import pytest

from slopecheck.methods.roots import newton, root


@np.errstate(all="ignore")
def test_each_row_finds_its_own_root_or_none():
    target = np.array([0.01, 2.0, 900.0, -1.0, np.nan])
    found = root(lambda F: F**3 - target, np.ones(5))
    assert found[:3] == pytest.approx(np.cbrt(target[:3]))
    assert np.isnan(found[3:]).all()


@np.errstate(all="ignore")
def test_newton_backs_out_of_inadmissible_ground():
    def system_for(rows):
        return lambda z: np.stack([z[..., 0] - 2, np.sqrt(0.5 - z[..., 1]) - 0.5], axis=-1)

    assert newton(system_for, np.array([[1.5, 0.9]]), np.array([[1.5, 0.0]]))[0] == pytest.approx([2, 0.25])
