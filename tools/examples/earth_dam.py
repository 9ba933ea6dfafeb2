"""A zoned earth dam, 24 m high, with the reservoir on the left. The values are illustrative."""

import datetime

from tools.examples.rows import BOREHOLES, GEOMETRY, INVENTED, TEXT, WATER, Sheets, borehole, line, table, text

DAM = "Maximum section"
SEEPING = {"Water": "Steady flow", "Minimum depth": 1}

# fmt: off
SHEETS: Sheets = {
    "Project": [
        ("Item", "Value"),
        ("Title", "Example: zoned earth dam"), ("Number", "EX-001"), ("Client", "Reservoir owner"),
        ("Company", "Consulting engineers"), ("Prepared by", "Design engineer"), ("Revision", "A"),
        ("Revision description", "First issue, for checking"), ("Date", datetime.date(2026, 12, 1)),
        ("Units", "SI"), ("Standard", "usace-dams"), ("Standard confirmed by", "Design engineer"),
    ],
    "Materials": table(
        {"Material": "Shell", "Source": "Illustrative: compacted sandy gravel", "Unit weight": 20.5,
         "Saturated unit weight": 21.5, "Cohesion": 0, "Friction angle": 38, "Free draining": "yes", "Fill": "yes",
         "Permeability": 1e-5, "Permeability ratio": 0.25},
        {"Material": "Core", "Source": "Illustrative: compacted sandy clay", "Unit weight": 19.5,
         "Saturated unit weight": 20, "Cohesion": 5, "Friction angle": 27, "R cohesion": 25, "R friction angle": 16,
         "ru": 0.45, "Fill": "yes", "Permeability": 1e-8, "Permeability ratio": 0.25},
        {"Material": "Filter", "Source": "Illustrative: clean graded sand", "Unit weight": 19,
         "Saturated unit weight": 20.5, "Cohesion": 0, "Friction angle": 35, "Free draining": "yes", "Fill": "yes",
         "Permeability": 1e-4},
        {"Material": "Glacial till", "Source": "Illustrative: stiff silty clay", "Unit weight": 21, "Cohesion": 5,
         "Friction angle": 25, "R cohesion": 40, "R friction angle": 17, "B-bar": 0.2, "Permeability": 1e-7},
    ),
    "Geometry": [
        GEOMETRY,
        *line((DAM, "Ground", "ground", "Shell"),
              (-70, 100), (0, 100), (72, 124), (80, 124), (110, 112), (114, 112), (144, 100), (220, 100)),
        *line((DAM, "Foundation", "top", "Glacial till"), (-70, 100), (220, 100)),
        *line((DAM, "Core", "zone", "Core"), (73.5, 123), (78.5, 123), (88, 100), (82, 92), (70, 92), (64, 100)),
        *line((DAM, "Chimney and blanket", "zone", "Filter"),
              (78.5, 123), (80.5, 123), (89.5, 101.2), (141, 101.2), (144, 100), (88, 100)),
        *line((DAM, "Rockhead", "base", None), (-70, 92), (220, 92)),
    ],
    "Water": [
        WATER,
        *line((DAM, "Groundwater", "piezometric"), (-70, 99), (220, 99)),
        *line((DAM, "Full pool", "piezometric"), (-70, 121), (72.7, 121), (87.6, 101), (144, 100), (220, 100)),
        *line((DAM, "Partial pool", "piezometric"), (-70, 109), (67.7, 109), (87.8, 100.5), (144, 100), (220, 100)),
        *line((DAM, "Drawn down", "piezometric"), (-70, 104), (65.7, 104), (87.8, 100.5), (144, 100), (220, 100)),
        *line((DAM, "Drain blocked", "piezometric"), (-70, 121), (72.7, 121), (110, 107), (144, 100), (220, 100)),
    ],
    "Seepage": [("Section", "Field", "Level left", "Level right"), (DAM, "Steady flow", 121, 100)],
    "Cases": table(
        {"Case": "End of construction", "Condition": "end of construction", "Water": "Groundwater"},
        {"Case": "Steady seepage", "Condition": "steady seepage", "Face": "right"} | SEEPING,
        {"Case": "Full pool", "Condition": "submergence", "Required": 1.5, "Basis": "Project criterion",
         "Face": "left", "Water": "Full pool"},
        {"Case": "Partial pool", "Condition": "submergence", "Required": 1.5, "Basis": "Project criterion",
         "Face": "left", "Water": "Partial pool"},
        {"Case": "Rapid drawdown", "Condition": "rapid drawdown", "Face": "left", "Water": "Full pool",
         "Water after": "Drawn down", "Drawdown": "three-stage"},
        {"Case": "Cracked crest", "Condition": "tension crack", "Required": 1.3, "Basis": "Project criterion",
         "Face": "left", "Water": "Partial pool", "Crack depth": 5, "Crack water": "full",
         "Crack uplift": "none", "Strength": "drained"},
        {"Case": "Earthquake", "Condition": "seismic", "Required": 1.0, "Basis": "Project criterion",
         "kh": 0.12} | SEEPING,
        {"Case": "Drain blocked", "Role": "information", "Required": 1.3, "Basis": "Project criterion",
         "Face": "right", "Water": "Drain blocked", "Strength": "drained"},
        {"Case": "Earthquake, partial pool", "Condition": "seismic", "Required": 1.0, "Basis": "Project criterion",
         "Face": "left", "Water": "Partial pool", "kh": 0.12},
    ),
    "Studies": table(
        {"Study": "Friction of the till", "Case": "End of construction", "Type": "sweep",
         "Parameter": "Glacial till: Friction angle", "From": 21, "To": 29},
        {"Study": "Pore pressure in the till", "Case": "End of construction", "Type": "sweep",
         "Parameter": "Glacial till: B-bar", "From": 0, "To": 0.5},
    ),
    "Boreholes": [
        BOREHOLES,
        *(row for name, x in (("BH1", -18), ("BH2", 45), ("BH3", 120), ("BH4", 175))
          for row in borehole((DAM, name, x), 100, 99, (92, "Glacial till"), (89, "Sandstone"))),
    ],
    "Text": [
        TEXT,
        *text("Scope", INVENTED,
              "This report checks the slopes of a new zoned earth dam at its highest section, 24 m above the valley "
              "floor. It covers construction, operation, drawdown and earthquake. The spillway keeps the reservoir "
              "at or below 121 m in the design flood, so there is no higher pool to check. Settlement, the grading "
              "of the filters and internal erosion are dealt with elsewhere."),
        *text("Ground model",
              "Four boreholes, BH1 to BH4, were drilled from the valley floor on the line of the section. Each found "
              "8 m of stiff glacial till on sandstone, with no soft layer or polished surface. The sandstone is far "
              "stronger and tighter than the till, and is taken as a firm, impervious base.",
              "The dam has gravel shells and a clay core, which goes down to the rock. A chimney and a blanket of "
              "filter sand carry seepage to the downstream toe."),
        *text("Groundwater",
              "- Standpipes put the natural water table 1 m below the valley floor.",
              "- Steady seepage is solved by finite elements, with the reservoir at 121 m and tailwater at 100 m.",
              "- For the upstream slope the head is that of the reservoir as far as the core, and falls across it.",
              "- In drawdown the pool falls from 121 m to the sill of the outlet, at 104 m, by no more than "
              "0.3 m a day. The shells drain as it falls, and the core and the till do not."),
        *text("Parameters",
              "The strengths of the core and the till are lower-third fits to consolidated undrained triaxial tests "
              "with pore pressures measured. The same tests give their R envelopes, for drawdown. The angles of the "
              "shell and the filter are from large shear boxes, at the specified compaction.",
              "During construction the core has ru = 0.45, as in a trial fill placed wet of optimum. The till is "
              "heavily overconsolidated and is loaded over two seasons, so it keeps a fifth of the added weight as "
              "pore pressure (B-bar = 0.2)."),
        *text("Assumptions",
              "1. The crest carries no traffic but for inspection, so there is no surcharge.",
              "2. The earthquake is a horizontal coefficient of 0.12, from the site's hazard study. The fills are "
              "dense and the till is stiff. Neither liquefies or softens, so both keep their drained strengths. "
              "Along the critical surfaces, the undrained strengths are higher if they are found as for a drawdown "
              "(Appendix C), from the stresses before the earthquake.",
              "3. With the reservoir's seepage, in checks 4.3, 4.8 and 4.9, slips less than 1 m deep are left out. "
              "Stone protects the outlet of the blanket from sloughing. The others include the shallowest slips."),
        *text("Sensitivity",
              "Every critical surface runs through the till, so the studies vary its friction angle and its B-bar. "
              "The margin is least sure at the end of construction: see both studies. Check 4.10 shows what a blocked "
              "drain would cost."),
        *text("Conclusions",
              "Both slopes meet the required factors in every design case.",
              "1. Install piezometers in the till under both shells. Stop filling if B-bar reaches 0.25.",
              "2. Measure the flow from the blanket and the head in the downstream shell, to show that the drain "
              "works. With it blocked, check 4.10 falls just short of 1.3, and the pool must be lowered."),
        *text(None,
              "The crack is 5 m deep, may form anywhere, and is filled by rain. It is checked with the partial pool, "
              "which gives this face a lower factor than the full one: compare check 4.5. The crack is in gravel and "
              "sand, and could stay full only for moments. So its thrust is counted, but no uplift.",
              case="Cracked crest"),
        *text(None,
              "The chimney and the blanket are taken as clogged, so the water table stands high in the downstream "
              "shell. This is not a design case.", case="Drain blocked"),
    ],
}
# fmt: on
