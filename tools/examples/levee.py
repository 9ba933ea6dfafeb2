"""A levee on soft clay, at three stations, with the river on the left. The values are illustrative."""

import datetime

from tools.examples.rows import GEOMETRY, WATER, Row, Sheets, line, table

# The crest's elevation, and that of the bottom of the soft clay.
STATIONS = {"Sta 10+00": (22, -12), "Sta 25+00": (24, -18), "Sta 40+00": (25, -24)}


def geometry(station: str, crest: float, bottom: float) -> list[Row]:
    toe = 6 + 3.5 * (crest - 10)
    ground = (-170, 10), (-toe, 10), (-6, crest), (6, crest), (toe, 10), (170, 10)
    return [
        *line((station, "Ground", "ground", "Levee fill"), *ground),
        *line((station, "Crust", "top", "Clay crust"), (-170, 10), (170, 10)),
        *line((station, "Soft clay", "top", "Soft clay"), (-170, 5), (170, 5)),
        *line((station, "Dense sand", "base", None), (-170, bottom), (170, bottom)),
    ]


def water(station: str, crest: float) -> list[Row]:
    toe, shore = 6 + 3.5 * (crest - 10), -6 - 3.5 * 3
    return [
        *line((station, "Low water", "piezometric"), (-170, 8), (170, 8)),
        *line((station, "Flood", "piezometric"), (-170, crest - 3), (shore, crest - 3), (toe, 10), (170, 8)),
    ]


# fmt: off
SHEETS: Sheets = {
    "Project": [
        ("Item", "Value"),
        ("Title", "Example: levee on soft clay"), ("Number", "EX-002"), ("Client", "Levee district"),
        ("Prepared by", "Design engineer"), ("Revision", "A"), ("Date", datetime.date(2026, 12, 1)),
        ("Units", "US"), ("Standard", "usace-dams"), ("Paper", "Letter"),
    ],
    "Materials": table(
        {"Material": "Levee fill", "Source": "Illustrative: compacted lean clay", "Unit weight": 120,
         "Cohesion": 100, "Friction angle": 28, "Undrained strength": 800, "B-bar": 1, "Fill": "yes",
         "SD undrained strength": 160, "SD unit weight": 4},
        {"Material": "Clay crust", "Source": "Illustrative: desiccated fat clay", "Unit weight": 112,
         "Cohesion": 100, "Friction angle": 25, "Undrained strength": 550, "B-bar": 1, "SD undrained strength": 110},
        {"Material": "Soft clay", "Source": "Illustrative: normally consolidated clay", "Unit weight": 102,
         "Cohesion": 50, "Friction angle": 23, "Undrained strength": 340, "Strength gradient": 9, "B-bar": 1,
         "SD undrained strength": 60},
    ),
    "Geometry": [GEOMETRY, *(row for name, levels in STATIONS.items() for row in geometry(name, *levels))],
    "Water": [WATER, *(row for name, (crest, _) in STATIONS.items() for row in water(name, crest))],
    "Loads": [
        ("Section", "Load", "Type", "x1", "x2", "q1"),
        *((name, "Construction traffic", "surcharge", -6, 6, 250) for name in STATIONS),
    ],
    "Cases": table(
        {"Case": "End of construction", "Condition": "end of construction", "Face": "right", "Water": "Low water",
         "Crack depth": "auto", "Loads": "Construction traffic"},
        {"Case": "Flood", "Condition": "surcharge pool", "Face": "right", "Water": "Flood"},
        {"Case": "Falling river", "Condition": "rapid drawdown", "Face": "left", "Water": "Flood",
         "Water after": "Low water", "Drawdown": "b-bar"},
    ),
    "Studies": table(
        {"Study": "Reliability as built", "Case": "End of construction", "Section": "Sta 40+00", "Type": "reliability"},
    ),
}
# fmt: on
