"""A check's drawing as the report has it, with a title and with its soils named in the key."""

from collections.abc import Mapping, Sequence

from slopecheck.model.above_water import check_regions
from slopecheck.model.checks import Check
from slopecheck.model.commentary import Borehole
from slopecheck.model.fields import Field
from slopecheck.model.results import CheckResult
from slopecheck.report.export.title_lines import title_lines
from slopecheck.report.figures.drawing import Drawing, TextStyle, label_width, shortened
from slopecheck.report.figures.pens import GREY
from slopecheck.report.figures.section_figures import check_drawing
from slopecheck.report.figures.section_parts import soil_letter, soil_pen

_TITLE = TextStyle(10, bold=True)
_LINE = 12.0  # points


def titled_drawing(
    check: Check, result: CheckResult, fields: Mapping[str, Field], boreholes: Sequence[Borehole], source: str
) -> Drawing:
    drawing, section = check_drawing(check, result, fields, boreholes), check.section
    shown = {region.material for region in check_regions(check, fields)}
    names = [name for name in section.material_names if name in shown]
    drawing.key = {f"{soil_letter(section, name)}: {name}": soil_pen(section, name) for name in names} | drawing.key
    title, outcome, origin = title_lines(check, result, source)
    drawing.write(
        shortened(title, drawing.width * label_width(title) / label_width(title, _TITLE)), (0, -6), "left", _TITLE
    )
    drawing.write(outcome, (0, drawing.height + _LINE / 2), "left", TextStyle(9, bold=True))
    drawing.write(origin, (0, drawing.height + 1.5 * _LINE), "left", TextStyle(colour=GREY))
    drawing.height += 2.2 * _LINE
    return drawing
