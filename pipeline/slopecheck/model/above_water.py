"""Which material lies where in one check, once each has given way above the water line to the one that it names."""

from collections.abc import Mapping
from dataclasses import replace

from slopecheck.model.checks import Check
from slopecheck.model.fields import Field
from slopecheck.model.regions import Region, below, polygons, regions

SPECK = 1e-9  # of a region's area: what rounding leaves where the water runs along its edge


def check_regions(check: Check, fields: Mapping[str, Field]) -> tuple[Region, ...]:
    """The line is the material's own before any drawdown, which is too quick to dry it. With none, all is above it."""
    by_name, found = {material.name: material for material in check.materials}, []
    for region in regions(check.section):
        material, shape = by_name[region.material], region.polygon
        if material.above_water is None:
            found.append(region)
        elif (water := check.water_of(material)) is None:
            found.append(replace(region, material=material.above_water))
        else:
            line = fields[water.name].water_table if water.is_field else water.points
            under = below(line, min(shape.bounds[1], *(y for _, y in line)) - 1)
            found += [
                replace(region, material=name, polygon=polygon)
                for name, part in ((material.name, shape & under), (material.above_water, shape - under))
                for polygon in polygons(part, SPECK * shape.area)
            ]
    return tuple(found)
