"""Drawings: their scale, their labels, and the plot of the sections."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely

from slopecheck import InputError
from slopecheck.model.checks import checks_of
from slopecheck.model.commentary import Borehole, LoggedLayer
from slopecheck.model.results import StudyPoint, StudyResult
from slopecheck.model.sections import Load, Member, Section, Stratum
from slopecheck.model.units import SI
from slopecheck.report.figures import pens, windows
from slopecheck.report.figures.axes import chart
from slopecheck.report.figures.charts import study_chart
from slopecheck.report.figures.contours import contours, triangulated
from slopecheck.report.figures.dimensions import banks_of
from slopecheck.report.figures.section_figures import section_views, study_drawing
from slopecheck.report.figures.section_parts import paint_loads
from slopecheck.report.figures.slice_forces import FORCES
from slopecheck.report.plot import plot_sections
from slopecheck.workbook.as_typed import TypedSection
from tests.books import project_from
from tests.report.making import analysed, flowing, sheets_with

LEVEE = Section(
    "Levee",
    ((0, 0), (85, 0), (97, 4), (103, 4), (115, 0), (200, 0)),
    "Fill",
    tuple(Stratum(f"Top {n}", "top", f"Soil {n}", ((0, -0.7 * n), (200, -0.7 * n))) for n in range(11)),
    base=((0, -9), (200, -9)),
)


@pytest.mark.parametrize(
    "axes", [windows.whole(LEVEE), windows.around(LEVEE, [(99, 4), (118, -3)], 200)], ids=["whole", "around"]
)
def test_a_section_has_one_scale_both_ways(axes):
    across, down = axes.at((101, 1)) - axes.at((100, 0))
    assert across == pytest.approx(-down)


def test_a_long_low_levee_is_also_drawn_stretched_with_every_soil_lettered():
    (_, true), (drawing, stretched) = section_views(LEVEE, SI)
    assert true == "to scale" and "exaggerated" in stretched
    assert set("ABCDEFGHIJKL") <= {label.text for label in drawing.labels}
    assert not any(first.overlaps(second) for first, second in combinations(drawing.labels, 2))


def test_the_contour_of_a_cone_is_one_circle():
    nodes = np.random.default_rng(0).uniform(-2, 2, (3000, 2))
    [ring] = contours(triangulated(nodes, 1.0), np.hypot(*nodes.T), [1.0])[0].geoms
    assert ring.is_ring
    assert shapely.Polygon(ring).area == pytest.approx(np.pi, rel=0.01)


def test_tabulated_forces_balance_when_they_act_as_the_free_body_shows():
    slices = analysed([{"kh": 0.1}])[1].checks[0].methods["spencer"].slices
    way = {name: direction * (1, -1) for name, (_, direction) in FORCES.items()}  # with y up
    before, each = slices[30:32]
    turn = np.radians(each.alpha) - np.arctan2(way["S"][1], way["S"][0])
    rotation = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    on_base = rotation @ (each.normal * way["N"] + each.shear * way["S"])
    forces = {"V": each.vertical, "H": each.horizontal, "E": each.side_normal, "X": each.side_shear}
    forces |= {"E − ΔE": before.side_normal, "X − ΔX": before.side_shear}
    assert on_base + sum(size * way[name] for name, size in forces.items()) == pytest.approx([0, 0], abs=1e-5)


def test_the_plot_takes_its_format_from_the_suffix_and_keeps_names_literal(tmp_path):
    project = project_from(sheets_with([{}]))
    sections = [TypedSection("_$x^$ <b>", project.sections[0])]
    for name, start in (("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.PDF", b"%PDF")):
        plot_sections(sections, project.units, tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    assert "_$x^$ <b>" in flowing(tmp_path / "a.PDF")
    with pytest.raises(InputError, match="must end in"):
        plot_sections(sections, project.units, tmp_path / "a.doc")


@pytest.mark.parametrize("span", [(-6.5, 9.5), (0.1, 9.9), (1.31, 1.49), (-4.9, 4.9), (101, 199)])
def test_a_small_figure_has_two_ticks_on_each_axis(span):
    axes = chart(80, 65, span, span)
    axes.frame("x", "y")
    numbers = [label for label in axes.drawing.labels if label.text not in ("x", "y")]
    below = sum(label.top > axes.bottom for label in numbers)
    assert below >= 2 and len(numbers) - below >= 2


def test_a_berm_that_is_level_but_for_its_last_digit_is_lettered():
    berm = ((-5.0, 0.0), (1.666666666666667, 3.3333333333333335), (6.666666666666667, 3.333333333333334), (20.0, 10.0))
    fill = Stratum("New fill", "zone", "Clay", (*berm[1:], (0.0, 0.0), berm[0]))
    section = Section("A", ((-20.0, 0.0), *berm, (50.0, 10.0)), "Clay", (fill,))
    [check] = checks_of(project_from(sheets_with([{"Surface": None}])))
    drawing = study_drawing(replace(check, section=section), {}, None, None)
    assert [label.text for label in drawing.labels].count("A") == 2


def labels(section, boreholes=()):
    return [label.text for label in section_views(section, SI, boreholes)[0][0].labels]


def test_each_bank_has_its_height_and_each_side_its_angle():
    ground = (-20, 0), (0, 0), (30, 10), (36, 10), (46, 5), (50, 5), (51.5, 2), (70, 2)
    nail = Member("Nails", "nail", (15, 5), (23, -1), 100)
    found = labels(Section("A", ground, "Clay", members=(nail,)))
    assert {"10 m", "8 m", "1V:3H, 18.4°", "1V:2H, 26.6°, 5 m high", "2V:1H, 63.4°, 3 m high", "1: 10 m"} <= set(found)


@pytest.mark.parametrize("noise", [0.02, 0.12])
def test_a_survey_is_dimensioned_as_the_slope_that_it_shows(noise):
    x = np.linspace(-30, 60, 180)
    y = np.clip(x / 2, 0, 10) + np.random.default_rng(0).normal(0, noise, 180)
    [bank] = banks_of(Section("A", tuple(zip(x.tolist(), y.tolist(), strict=True)), "Clay"))
    assert [*bank.toe, *bank.crest] == pytest.approx([0, 0, 20, 10], abs=1) and len(bank.corners) == 2


def test_a_deep_base_does_not_shrink_the_slope_but_a_borehole_is_drawn_whole():
    section = Section("A", ((-10, 0), (0, 0), (20, 10), (30, 10)), "Clay", base=((-10, -90), (30, -90)))
    assert windows.whole(section).y[0] > -10 and "firm base below the frame" in section_views(section, SI)[0][1]
    log = Borehole("BH1", "A", 25, (LoggedLayer(10, -2, "Clay"), LoggedLayer(-2, -30, "Chalk")), (4,))
    assert {"BH1", "−20"} <= set(labels(section, [log]))


def test_two_loads_in_one_place_are_drawn_one_on_the_other_with_one_label():
    loads = (Load("Fill", "surcharge", 20, 60, 20, 20), Load("Traffic", "surcharge", 20, 60, 10, 10))
    axes = windows.whole(LEVEE)
    paint_loads(axes, replace(LEVEE, loads=(*loads, Load("Beside", "surcharge", 60, 80, 20, 20))), SI)
    tops = [part for shape in axes.drawing.shapes for part in shape.parts if np.ptp(part[:, 0]) > 20]
    fill, traffic, beside = (axes.at((0, 0))[1] - top[:, 1] for top in tops)
    assert traffic == pytest.approx(1.5 * fill) and beside == pytest.approx(fill[0])
    assert [label.text for label in axes.drawing.labels] == ["20 kPa + 10 kPa", "20 kPa"]


@pytest.mark.parametrize("value", [1, 5, 9])
@pytest.mark.parametrize("rate", [0.1, -0.1])
def test_the_label_of_a_study_covers_neither_its_curve_nor_its_target(value, rate):
    points = tuple(StudyPoint(x, 1.5 + rate * (x - value)) for x in range(11))
    drawing = study_chart(StudyResult("", "solve", "", "", value, target=1.5, points=points, factor=1.5), "x")
    (label,) = (each for each in drawing.labels if each.text.startswith("F ="))
    box = shapely.box(label.left, label.top, label.left + label.width, label.top + label.height)
    lines = [part for shape in drawing.shapes if shape.pen in (pens.REQUIRED, pens.SERIES[0]) for part in shape.parts]
    assert len(lines) == 2 and not box.intersects(shapely.MultiLineString(lines))
