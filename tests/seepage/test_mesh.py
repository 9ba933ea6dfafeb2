"""The mesh fills each region exactly, and Matplotlib can search it."""

import numpy as np
import pytest
import shapely
from matplotlib.tri import Triangulation

from slopecheck.model.regions import regions
from slopecheck.seepage.mesh import mesh
from tests.seepage.dams import box, random_dam, seepage, surveyed

GROUND = [(-20, 0), (0, 0), (50, 20), (58, 20), (58, 12), (102, 0), (130, 0)]
AWKWARD = {
    "thin seam": [([(-20, -8), (130, -1), (130, -0.99), (-20, -7.99)], 2, 1)],
    "sharp wedge": [([(0, -5), (120, -5), (120, -4.9)], 2, 1)],
    "sheet pile": [(box(54, 54.01, -7, 20), 2, 1)],
    "nearly vertical": [([(54, -7), (56, -7), (56.000001, 15), (54.001, 15)], 2, 1)],
    "lens in a hole": [(box(40, 60, -5, 5), 0, 1), (box(45, 55, -3, 3), 2, 1)],
    "hook": [([(10, -8), (40, -8), (40, -6), (15, -5), (45, -2), (10, -1)], 2, 1)],
    "along the ground": [([(10 / 3, 4 / 3), (40, 16), (40, 14)], 2, 1)],
}
SECTIONS = {name: seepage(GROUND, 18, 2, base=-10, zones=zones) for name, zones in AWKWARD.items()}
SECTIONS |= {f"random {seed}": random_dam(seed) for seed in (1, 8, 16)}
SECTIONS["surveyed"] = seepage(surveyed(GROUND, 0.02), 18, 2, base=-10, zones=[(box(50, 56, -10, 25), 2, 1)])


@pytest.mark.parametrize("name", SECTIONS)
def test_triangles_fill_their_regions_and_can_be_found(name):
    given = SECTIONS[name]
    made = mesh(given, 1)
    corners = made.nodes[made.triangles]
    areas = shapely.area(shapely.polygons(corners))
    assert areas.min() > 0
    assert len(np.unique(made.nodes, axis=0)) == len(made.nodes)
    kx = {k.material: k.kx for k in given.permeabilities}
    for k in set(kx.values()) - {0}:
        painted = sum(region.polygon.area for region in regions(given.geometry) if kx[region.material] == k)
        assert areas[made.kx == k].sum() == pytest.approx(painted, rel=2e-3)
    finder = Triangulation(made.x, made.y, made.triangles).get_trifinder()
    assert (finder(*corners.mean(axis=1).T) == np.arange(len(corners))).all()
