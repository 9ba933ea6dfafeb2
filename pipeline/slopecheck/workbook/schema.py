"""Every sheet and column. The reader, the template and docs/workbook.md are all made from this."""

from dataclasses import replace
from typing import get_args

from slopecheck.model.cases import Condition, Drawdown, Role
from slopecheck.model.catalogue import LOWER, METHODS
from slopecheck.model.materials import Distribution, OcrTaken, StrengthModel
from slopecheck.model.studies import SAMPLES, StudyType
from slopecheck.workbook import limits
from slopecheck.workbook.columns import Column, Range, Sheet
from slopecheck.workbook.quantities import (
    ACCELERATION,
    ANGLE,
    CAPACITY,
    GRADIENT,
    LENGTH,
    LINE_FORCE,
    LOAD,
    PERMEABILITY,
    RATIO,
    STRESS,
    TIME,
    UNIT_WEIGHT,
)
from slopecheck.workbook.standards_file import standards

POSITIVE = Range(0, above=True)
NOT_NEGATIVE = Range(0)
FRICTION = Range(0, 90, below=True)
FACTOR = Range(0, 100, above=True)

METHOD_NAMES = {method.title: method.id for method in METHODS.values()} | {
    "fellenius": "ordinary", "oms": "ordinary", "bishop simplified": "bishop", "simplified bishop": "bishop",
    "janbu simplified": "janbu", "simplified janbu": "janbu", "corrected janbu": "janbu-corrected",
    "m-p": "morgenstern-price",
}  # fmt: skip
_GOVERNING = (*(method.id for method in METHODS.values() if method.uses_slices), "lowest", LOWER)
_GOVERNING_NAMES = {typed: method for typed, method in METHOD_NAMES.items() if method in _GOVERNING}

# fmt: off
NOTES = Column("Notes", "text", "Your own notes. slopecheck does not read this column.",
               also="Note|Comment|Comments|Remark|Remarks|Description")
_ABOVE = "as in the row above"
_SECTION = Column("Section", "name", "The name of a section on Geometry.", also="Cross-section|Section name",
                  blank="the only section", offers=("Geometry",))
_SECTION_ABOVE = replace(_SECTION, repeats=True, blank=f"{_ABOVE}, or the only section")
_SECTION_OF_CASE = replace(_SECTION, hint="One of the sections that the case checks.")
_MATERIAL = Column("Material", "name", "The name of a material on Materials.", also="Soil", needed=True,
                   offers=("Materials",))
_CASE = Column("Case", "name", "The name of a case on Cases.", also="Load case", needed=True, offers=("Cases",))
_X = Column("x", "number", "The horizontal coordinate of the point.", LENGTH, also="Offset|Distance|x coordinate",
            needed=True)
_Y = Column("y", "number", "The elevation of the point.", LENGTH, also="Elevation|Elev|Level|RL|z|y coordinate",
            needed=True)
_FIELD = Column("Field", "name", "The name of the field. To use the field, give this name under Water on Cases.",
                also="Name", needed=True)
_LEVEL_LEFT, _LEVEL_RIGHT = (
    Column(f"Level {side}", "number", f"The elevation of the water at the {side} edge of the section. If this level "
           "is above the ground at that edge, a pool stands there.", LENGTH,
           blank="no pool, and no flow through that edge")
    for side in ("left", "right")
)
_POOL_LEVEL = Column("Pool level", "number", "The water level of a river, ditch or canal inside the section. Use one "
                     "row for each pool. Type none to state that all other hollows in the ground are dry.", LENGTH,
                     words=("none",), synonyms={"dry": "none"}, blank="hollows are dry, and are also tried full")
_POOL_X = Column("Pool x", "number", "Any x inside this pool. The pool spreads from this x to the shore on each side.",
                 LENGTH)
_ON_COVER = "It is printed on the cover."

# The Project sheet lies on its side: each of these is a row, under the headings of ITEMS.
PROJECT = Sheet("Project", "The title block of the report, the units, and the settings for all cases.", (
    Column("Title", "text", f"The name of the project. {_ON_COVER}", also="Project|Project title|Project name"),
    Column("Number", "text", "The job number or document number.",
           also="Project number|Project no|Job number|Job no"),
    Column("Client", "text", f"The name of the client. {_ON_COVER}"),
    Column("Company", "text", "The company that made the report. It is printed in the title block.",
           also="Firm|Organisation|Organization"),
    Column("Prepared by", "text", "Who prepared the report. You must give this before you issue the report.",
           also="Prepared|Author"),
    Column("Checked by", "text", f"The name of the checker. {_ON_COVER}", also="Checked|Checker"),
    Column("Approved by", "text", f"The name of the approver. {_ON_COVER}", also="Approved|Approver"),
    Column("Revision", "text", "The revision, such as A. You must give this before you issue the report.", also="Rev"),
    Column("Revision description", "text", "The purpose of this revision, or what it changes.",
           also="Description of revision|Reason for issue|Purpose of issue"),
    Column("Date", "date", "The date to print on the report, such as 2026-03-14."),
    Column("Units", "choice", "SI uses m, kN/m³ and kPa. US uses ft, pcf and psf.", words=("SI", "US"), needed=True,
           synonyms={"metric": "SI", "imperial": "US", "US customary": "US", "English": "US"}, also="Unit system"),
    Column("Unit weight of water", "number", "It is used for pore pressure and for ponded water.", UNIT_WEIGHT,
           Range(0, 1000, above=True), also="γw|Water unit weight|γ water", blank="9.81 kN/m³ or 62.4 pcf"),
    Column("Standard", "name", "The design standard. It gives each case its required factor of safety, and any "
           "partial factors. You can also name your own set from Factors.", words=(*standards(), "none"),
           blank="each case must give Required", offers=("Factors",)),
    Column("Standard confirmed by", "text", "The person who compared the standard's values with its current edition.",
           blank="the report asks for this comparison"),
    Column("Governing method", "choice", "The method whose factor of safety decides the verdict. lowest takes the "
           "lowest factor of spencer, morgenstern-price and bishop.",
           words=_GOVERNING, synonyms=_GOVERNING_NAMES, also="Governing", blank="spencer"),
    Column("Methods", "names", "The methods to run, separated by commas. The governing method always runs.",
           words=("all", *METHODS), synonyms=METHOD_NAMES, also="Method", blank="all"),
    Column("Bounds gap", "number", "The lower and upper bounds are refined until they differ by this fraction. Type "
           "0.03 for 3%.", range=Range(0.005, 0.5), blank="they are refined only until the verdict is clear"),
    Column("Slices", "whole", "The approximate number of slices in a sliding mass.", range=Range(5, limits.SLICES),
           also="Number of slices", blank="50"),
    Column("Paper", "choice", "The page size of the report.", words=("A4", "Letter"), synonyms={"US Letter": "Letter"},
           also="Paper size", blank="A4"),
    Column("Logo", "text", "The name of an image file in the project's folder, such as logo.png."),
    Column("Format", "whole", "The version of the template. Do not change it.", range=Range(1), blank="1"),
), needed=True)
ITEMS = Sheet(PROJECT.name, PROJECT.purpose, (
    Column("Item", "text", "The name of the setting.", also="Setting|Parameter|Key|Field"),
    Column("Value", "text", "The value of the setting."),
    Column("Unit", "text", "The unit of the value.", also="Units"),
))

_SD = "The standard deviation of {}, for a reliability or monte-carlo study."
_PROPERTIES = (
    Column("Unit weight", "number", "The bulk unit weight. It may be blank only for an Impenetrable material with no "
           "soil beneath it.", UNIT_WEIGHT, POSITIVE,
           also="γ|γ bulk|Bulk unit weight|Total unit weight|Moist unit weight|Unit wt"),
    Column("Saturated unit weight", "number", "The unit weight below the water line of the case. Give the total "
           "weight, not the buoyant weight.", UNIT_WEIGHT, POSITIVE,
           also="γsat|Sat unit weight|Unit weight saturated", blank="the same as Unit weight"),
    Column("Cohesion", "number", "The effective cohesion c'. Give it together with Friction angle. Type 0 if the soil "
           "has no cohesion.", STRESS, NOT_NEGATIVE, also="c'|Effective cohesion|Drained cohesion"),
    Column("Friction angle", "number", "The effective friction angle φ'. Give it together with Cohesion.", ANGLE,
           FRICTION, also="φ'|Effective friction angle|Drained friction angle|Angle of friction"
                          "|Angle of internal friction|Angle of shearing resistance"),
    Column("Strength model", "choice", "The model of drained strength. mohr-coulomb uses Cohesion and Friction angle. "
           "hoek-brown uses UCS, GSI, mi and Disturbance. power uses Power a to d. table uses Envelopes. anisotropic "
           "uses Anisotropy.", words=get_args(StrengthModel), also="Model", blank="mohr-coulomb",
           synonyms={"MC": "mohr-coulomb", "generalised hoek-brown": "hoek-brown", "power curve": "power",
                     "generalized hoek-brown": "hoek-brown", "shear/normal function": "table"}),
    Column("UCS", "number", "For hoek-brown: the uniaxial compressive strength of the intact rock. A plain number is "
           "in kPa or psf, not MPa.", STRESS, POSITIVE, also="σci|sigci|Uniaxial compressive strength", rare=True),
    Column("GSI", "number", "For hoek-brown: the Geological Strength Index.", range=Range(0, 100, above=True),
           rare=True),
    Column("mi", "number", "For hoek-brown: the material constant of the intact rock.", range=Range(0, 50, above=True),
           rare=True),
    Column("Disturbance", "number", "For hoek-brown: the factor D for damage by blasting and stress relief.",
           range=Range(0, 1), also="Disturbance factor", blank="0, with a warning", rare=True),
    Column("Power a", "number", "For power: the coefficient a in τ = a (σ' + d)^b + c. Its value depends on the "
           "project's unit of stress.", range=POSITIVE, rare=True),
    Column("Power b", "number", "For power: the exponent b. A value of 1 gives a straight line.", range=Range(0.1, 1),
           rare=True),
    Column("Power c", "number", "For power: the constant c, which is added to the strength.", STRESS, NOT_NEGATIVE,
           blank="0", rare=True),
    Column("Power d", "number", "For power: the constant d, which is added to the normal stress.", STRESS,
           NOT_NEGATIVE, blank="0", rare=True),
    Column("Envelope scale", "number", "A multiplier on the whole strength envelope, so that a study can vary the "
           "envelope. It does not apply to mohr-coulomb.", RATIO, Range(0, 10, above=True), blank="1", rare=True),
    Column("Undrained strength", "number", "The undrained shear strength su. It is a total-stress strength, so pore "
           "pressure is not subtracted.", STRESS, NOT_NEGATIVE,
           also="su|cu|Undrained shear strength|Undrained cohesion"),
    Column("Undrained friction angle", "number", "The total-stress friction angle φu. It is used together with the "
           "undrained strength.", ANGLE, FRICTION, also="φu", blank="0", rare=True),
    Column("Strength gradient", "number", "The increase in su for each metre or foot of depth below Gradient datum. "
           "Give a negative value for a crust.", GRADIENT, also="su gradient", blank="0", rare=True),
    Column("Gradient datum", "number", "The elevation below which Strength gradient changes su.", LENGTH, also="Datum",
           blank="the top of the layer", rare=True),
    Column("Strength ratio", "number", "The ratio su / σv', where σv' is the vertical effective stress before loading. "
           "If you also give Undrained strength, the greater of the two strengths is used.", RATIO,
           Range(0, 10, above=True), rare=True, also="su ratio|su/σv|su/σv0|su/p|c/p|SHANSEP S"),
    Column("SHANSEP m", "number", "The exponent m in su = Strength ratio × σv' × OCR^m. Give it together with either "
           "OCR or POP.", range=Range(0, 1), rare=True),
    Column("OCR", "number", "The overconsolidation ratio: the yield stress divided by σv'.", range=Range(1, 100),
           also="Overconsolidation ratio", rare=True),
    Column("POP", "number", "The pre-overburden pressure: the yield stress minus σv'.", STRESS, NOT_NEGATIVE,
           also="Pre-overburden pressure", rare=True),
    Column("OCR taken", "choice", "Whether OCR or POP describes the ground before the Fill was placed, or after.",
           words=get_args(OcrTaken), blank="after fill. The check is REVIEW if it would fail with before fill",
           rare=True),
    Column("Above water", "name", "Another material that replaces this material above the water line, such as a "
           "drained crust.", words=("none",), blank="no replacement", offers=("Materials",), rare=True),
    Column("R cohesion", "number", "For staged drawdown: the intercept of the R envelope. This is the envelope from "
           "consolidated-undrained tests, drawn tangent to the Mohr circles.", STRESS, NOT_NEGATIVE, also="cR",
           rare=True),
    Column("R friction angle", "number", "For staged drawdown: the angle of the R envelope. Give it together with R "
           "cohesion.", ANGLE, FRICTION, also="φR", rare=True),
    Column("ru", "number", "The pore-pressure ratio of this material. It is used only in cases whose ru is by "
           "material.", RATIO, Range(0, 1), also="Pore pressure ratio"),
    Column("B-bar", "number", "The change in pore pressure divided by the change in vertical load. It is used at the "
           "end of construction, in the short term, and in b-bar drawdown.", RATIO, Range(0, 1.5), also="B̄"),
    Column("Free draining", "flag", "Type yes if the material drains as fast as the water level falls in a drawdown.",
           blank="no"),
    Column("Fill", "flag", "Type yes if the material is placed during construction. Its weight is then a new load on "
           "the ground below.", blank="no"),
    Column("Impenetrable", "flag", "Type yes if no slip surface may enter the material, as for sound rock. The "
           "material then needs no strength.", blank="no"),
    Column("K0", "number", "The coefficient of earth pressure at rest. Only the double-sliding method uses it.", RATIO,
           Range(0, 10, above=True), also="Ko", blank="1 - sin φ'", rare=True),
    Column("Permeability", "number", "For seepage: the horizontal permeability kx.", PERMEABILITY,
           Range(0, 100, above=True), also="k|kx|Hydraulic conductivity", rare=True),
    Column("Permeability ratio", "number", "For seepage: the vertical permeability divided by the horizontal "
           "permeability, ky / kx.", RATIO, Range(0, 1000, above=True), also="ky/kx|kv/kh", blank="1", rare=True),
    Column("SD cohesion", "number", _SD.format("Cohesion"), STRESS, NOT_NEGATIVE, also="SD c'", rare=True),
    Column("SD friction angle", "number", _SD.format("Friction angle"), ANGLE, FRICTION, also="SD φ'", rare=True),
    Column("SD undrained strength", "number", _SD.format("Undrained strength"), STRESS, NOT_NEGATIVE,
           also="SD su|SD cu", rare=True),
    Column("SD unit weight", "number", _SD.format("Unit weight"), UNIT_WEIGHT, NOT_NEGATIVE, also="SD γ", rare=True),
    Column("SD ru", "number", _SD.format("ru"), RATIO, Range(0, 1), rare=True),
    Column("SD strength gradient", "number", _SD.format("Strength gradient"), GRADIENT, NOT_NEGATIVE, rare=True),
    Column("SD strength ratio", "number", _SD.format("Strength ratio"), RATIO, Range(0, 10), rare=True),
    Column("SD envelope scale", "number", _SD.format("Envelope scale") + " Type 0.15 for 15% of the strength.", RATIO,
           Range(0, 10), rare=True),
    Column("Distribution", "choice", "For a monte-carlo study: the distribution of every value of this material that "
           "has a standard deviation.", words=get_args(Distribution), synonyms={"gaussian": "normal"}, blank="normal",
           rare=True),
    Column("Correlation", "number", "The correlation coefficient between c' and φ', for a reliability or monte-carlo "
           "study.", range=Range(-1, 1), blank="0", rare=True),
    Column("Source", "text", "Where these values come from. The report prints this text.", also="Reference"),
)
MATERIALS = Sheet("Materials", "A row for each soil or rock. Give characteristic values, with no partial factors. A "
                  "material can have a drained strength, an undrained strength, or both. If it has both, Strength on "
                  "Cases chooses which one is used.", (
    Column("Material", "name", "The name of the material.", also="Name|Soil|Material name|Soil name", needed=True),
    *_PROPERTIES,
), ("material",), needed=True)

_MATERIAL_ABOVE = replace(_MATERIAL, repeats=True, blank=_ABOVE)
ENVELOPES = Sheet("Envelopes", "A row for each point of a strength envelope. Use this sheet for a material whose "
                  "Strength model is table.", (
    _MATERIAL_ABOVE,
    Column("Normal stress", "number", "The effective normal stress at this point.", STRESS,
           also="σ'|σn'|Effective normal stress", needed=True),
    Column("Shear strength", "number", "The shear strength at this normal stress. The strength must not fall as the "
           "stress rises.", STRESS, NOT_NEGATIVE, also="τ|Shear stress", needed=True),
), ("material",), "point", known_by=("normal_stress", "shear_strength"))

ANISOTROPY = Sheet("Anisotropy", "A row for each range of slip-surface angle that has its own strength. Use this sheet "
                   "for a material whose Strength model is anisotropic. The ranges of a material must cover -90° to "
                   "90°, with no gap and no overlap.", (
    _MATERIAL_ABOVE,
    Column("From", "number", "The lowest angle of the range. The angle is that of a slice base, measured anticlockwise "
           "from +x. A bed that rises to the right has a positive angle.", ANGLE, Range(-90, 90), needed=True),
    Column("To", "number", "The highest angle of the range.", ANGLE, Range(-90, 90), needed=True),
    *(replace(MATERIALS.by_key[key], hint=f"{symbol} on slice bases whose angle is in this range.", needed=True)
      for key, symbol in (("cohesion", "c'"), ("friction_angle", "φ'"))),
), ("material",), "range", known_by=("from", "to"))
ON_SHEETS = {"table": ENVELOPES, "anisotropic": ANISOTROPY}  # by Strength model

GEOMETRY = Sheet("Geometry", "A row for each point of each line of a cross-section. Where two lines overlap, the later "
                 "line decides the material. So list the layers from the top down, and the zones after them.", (
    replace(_SECTION, hint="The name of the cross-section.", needed=True, repeats=True, blank=_ABOVE, offers=()),
    Column("Line", "name", "The name of the line. List its points in consecutive rows, in order from either end.",
           also="Line name|Name", needed=True, repeats=True, blank=_ABOVE),
    Column("Type", "choice", "ground: the ground surface, one for each section. top: the top of a layer, whose "
           "material lies everywhere below the line. zone: a closed polygon. base: the firm base, which no slip "
           "surface passes below.", words=("ground", "top", "zone", "base"), also="Line type", needed=True,
           repeats=True, synonyms={"ground surface": "ground", "polygon": "zone", "firm base": "base"}, blank=_ABOVE),
    replace(_MATERIAL_ABOVE, hint="The material below the line, or inside the zone. A base has no material.",
            needed=False),
    _X, _Y,
), ("section", "line"), "point", needed=True)

WATER = Sheet("Water", "A row for each point of each water line. A water line must reach both edges of its section. It "
              "may have vertical steps. Where it is above the ground, water ponds on the ground.", (
    _SECTION_ABOVE,
    Column("Line", "name", "The name of the water line. To use the line, give this name under Water on Cases.",
           also="Line name|Name|Water line", needed=True, repeats=True, blank=_ABOVE),
    Column("Type", "choice", "piezometric: u = γw h, where h is the vertical depth below the line. phreatic: "
           "u = γw h cos²θ, where θ is the slope of the line.", words=("piezometric", "phreatic"), also="Line type",
           repeats=True, blank=f"{_ABOVE}, or piezometric"),
    _X, _Y,
), ("section", "line"), "point")

PORE_PRESSURES = Sheet("Pore pressures", "A row for each piezometer, or each point of a flow net. Rows with the same "
                       "name make one field of pore pressure. A field needs at least three points that are not in a "
                       "straight line. You can give its pools on any of its rows.", (
    _SECTION_ABOVE,
    replace(_FIELD, repeats=True, blank=_ABOVE),
    _X, replace(_Y, also="Elevation|Elev|z|y coordinate"),
    Column("u", "number", "The pore pressure at the point. Give either u or Head.", STRESS, also="Pore pressure"),
    Column("Head", "number", "The total head at the point: the elevation to which water would rise in a standpipe.",
           LENGTH, also="Total head"),
    _LEVEL_LEFT, _LEVEL_RIGHT, _POOL_LEVEL, _POOL_X,
    Column("Pool bed", "choice", "open: the ground under each pool has the head of that pool. sealed: the pools are "
           "lined, so only your points give the head.", words=("open", "sealed"), synonyms={"lined": "sealed"},
           blank="sealed. The check is REVIEW if it would fail with open"),
), ("section", "field"), "point")

SEEPAGE = Sheet("Seepage", "A row for each steady-seepage problem that slopecheck should solve. The solution is a "
                "field of pore pressure. Give at least one water level, and give each material a Permeability. To add "
                "another pool, repeat the name of the field on a new row.", (
    _SECTION, _FIELD, _LEVEL_LEFT, _LEVEL_RIGHT,
    Column("Drain from", "number", "The x of the left end of a drain that lies on the base.", LENGTH, blank="no drain"),
    Column("Drain to", "number", "The x of the right end of the drain.", LENGTH, blank="no drain"),
    Column("Drain level", "number", "The elevation of the water in the drain. Type pumped if the drain is kept empty.",
           LENGTH, words=("pumped",),
           blank="pumped. The check is REVIEW if it would fail with water up to the drain's outlet"),
    _POOL_LEVEL, _POOL_X,
    Column("Edge levels", "choice", "Type held if an aquifer really has the given level at the edge of the section, as "
           "it does at a canal or a line of wells.", words=("held",),
           blank="held. The check is REVIEW if it would fail with the layers extended past the edge"),
), ("section", "field"))

LOADS = Sheet("Loads", "A row for each load on the ground surface. A load acts only in the cases that name it.", (
    _SECTION,
    Column("Load", "name", "The name of the load. To apply the load, give this name under Loads on Cases.",
           also="Name|Load name", needed=True),
    Column("Type", "choice", "surcharge: a pressure from x1 to x2, per unit of horizontal length. line: a line load q1 "
           "at x1.", words=("surcharge", "line"), also="Load type", needed=True,
           synonyms={"line load": "line", "distributed": "surcharge", "strip": "surcharge", "UDL": "surcharge"}),
    Column("x1", "number", "The x where a surcharge starts, or where a line load acts.", LENGTH, needed=True),
    Column("x2", "number", "The x where a surcharge ends. Leave it blank for a line load.", LENGTH),
    Column("q1", "number", "The pressure of a surcharge at x1, or the force of a line load.", LOAD, NOT_NEGATIVE,
           needed=True),
    Column("q2", "number", "The pressure of a surcharge at x2.", LOAD, NOT_NEGATIVE, blank="the same as q1"),
    Column("Angle", "number", "The direction of the load. 0 acts straight down, 90 acts towards +x, and -90 acts "
           "towards -x.", ANGLE, Range(-180, 180), blank="0"),
    Column("Action", "choice", "With partial factors, a variable load is multiplied by its factor, and acts only where "
           "it is unfavourable.", words=("permanent", "variable"), synonyms={"dead": "permanent", "live": "variable"},
           blank="permanent"),
    Column("Inertia", "flag", "Type yes if the load is a mass, such as a stockpile. kh and kv then act on it.",
           blank="no. For a permanent load, the check is REVIEW if it would fail with yes"),
), ("section", "load"))

REINFORCEMENT = Sheet("Reinforcement", "A row for each member: one layer of geosynthetic, or one row of nails, anchors "
                      "or piles. Several members may share a name. They act only in the cases that name them.", (
    _SECTION,
    Column("Reinforcement", "name", "The name of the reinforcement. To use it, give this name under Reinforcement on "
           "Cases.", also="Name", needed=True),
    Column("Type", "choice", "The kind of member.", words=("geosynthetic", "nail", "anchor", "pile"), needed=True,
           synonyms={"geogrid": "geosynthetic", "geotextile": "geosynthetic", "soil nail": "nail",
                     "tieback": "anchor"}),
    Column("x1", "number", "The x of the head. The head is the end at the slope face, or the top of a pile.", LENGTH,
           needed=True),
    Column("y1", "number", "The elevation of the head.", LENGTH, needed=True),
    Column("x2", "number", "The x of the far end. Give either x2 and y2, or Length and Inclination.", LENGTH),
    Column("y2", "number", "The elevation of the far end.", LENGTH),
    Column("Length", "number", "The length from the head to the far end.", LENGTH, POSITIVE),
    Column("Inclination", "number", "The angle below the horizontal, from the head into the ground. Type 0 for a level "
           "member, and 90 for a vertical pile.", ANGLE, Range(-90, 90), also="Declination"),
    Column("Capacity", "number", "The strength of one nail, anchor or pile. For a geosynthetic, give the strength per "
           "metre or foot of width.", CAPACITY, NOT_NEGATIVE, needed=True),
    Column("Bond", "number", "The pull-out resistance of one member, per metre or foot of its length.", LINE_FORCE,
           NOT_NEGATIVE, blank="pull-out is not checked, unless you give Interaction"),
    Column("Interaction", "number", "For a geosynthetic, in place of Bond: the interaction coefficient Ci. The "
           "pull-out resistance per unit length is 2 Ci σv' tan φ'.", RATIO, Range(0, 2, above=True),
           also="Interaction coefficient|Ci"),
    Column("Head capacity", "number", "The strength of the plate or connection at the head.", CAPACITY, NOT_NEGATIVE,
           blank="the same as Capacity. But it is 0 for a geosynthetic that has an Interaction, or has no slope face "
                 "at its head"),
    Column("Spacing", "number", "The horizontal distance between members, at right angles to the section. The forces "
           "of one member are divided by it.", LENGTH, POSITIVE, blank="1"),
    Column("Direction", "choice", "axial: the force acts along the member. tangent: the force acts along the slip "
           "surface.", words=("axial", "tangent"), synonyms={"tangential": "tangent"},
           blank="tangent for a pile, and axial for other members"),
    Column("Application", "choice", "passive: the force is divided by the factor of safety, as the soil strength is. "
           "active: the full force acts.", words=("active", "passive"), blank="passive"),
), ("section", "reinforcement"), "member")

_LOWEST_MASS = "the mass with the lowest factor is used"
SURFACES = Sheet("Surfaces", "Slip surfaces to analyse instead of a search. A circle takes one row. A polyline takes a "
                 "row for each point. Any part of a surface above the ground is ignored.", (
    _SECTION_ABOVE,
    Column("Surface", "name", "The name of the surface. To analyse it, give this name under Surface on Cases.",
           also="Name|Surface name", needed=True, repeats=True, blank=_ABOVE),
    Column("xc", "number", "For a circle: the x of the centre.", LENGTH, also="Centre x|Center x"),
    Column("yc", "number", "For a circle: the elevation of the centre.", LENGTH, also="Centre y|Center y"),
    Column("R", "number", "For a circle: the radius.", LENGTH, POSITIVE, also="Radius"),
    replace(_X, hint="For a polyline: the x of one point.", needed=False),
    replace(_Y, hint="For a polyline: the elevation of that point.", needed=False),
    Column("Toe x", "number", "For a circle that cuts out more than one mass: the x of the lower end of the mass to "
           "analyse.", LENGTH, blank=_LOWEST_MASS),
    Column("Head x", "number", "For a circle: the x of the upper end of the mass to analyse, or of its tension crack.",
           LENGTH, blank=_LOWEST_MASS),
), ("section", "surface"), "point")

_WATERS = (WATER.name, SEEPAGE.name, PORE_PRESSURES.name)
_AS_STANDARD = "the standard's value"
_AS_PROJECT = "as on Project"
CASES = Sheet("Cases", "A row for each load case. A case makes one check for each of its sections and faces. Each "
              "check gets its own factor of safety and verdict.", (
    Column("Case", "name", "The name of the case.", also="Name|Load case|Case name", needed=True),
    Column("Section", "names", "The section to check, or a list of sections.", words=("all",),
           also="Sections|Cross-section", blank="all sections", offers=("Geometry",)),
    Column("Role", "choice", "Only design cases count in the verdict of the project. The report compares existing and "
           "option cases with them.", words=get_args(Role), synonyms={"info": "information"}, blank="design"),
    Column("Condition", "choice", "The design situation. It selects the required factor from the standard. Some "
           "conditions need other input: for example, seismic needs kh.", words=get_args(Condition), blank="other",
           synonyms={"EOC": "end of construction", "steady state": "steady seepage", "earthquake": "seismic",
                     "steady state seepage": "steady seepage", "sudden drawdown": "rapid drawdown",
                     "drawdown": "rapid drawdown", "pseudo-static": "seismic"}),
    Column("Required", "number", "The lowest factor of safety that passes.", range=FACTOR,
           also="Required factor|Required factor of safety|Required FoS|Required FS|Required F", blank=_AS_STANDARD),
    Column("Basis", "text", "Where the value of Required comes from. The report prints this text.", rare=True),
    replace(PROJECT.by_key["standard"], hint="The design standard for this case only.", blank=_AS_PROJECT, rare=True),
    Column("Face", "choice", "The direction in which the mass slides: left is towards -x, and right is towards +x. "
           "Each direction is one check.", words=("left", "right", "both"), blank="each way that the ground falls"),
    Column("Strength", "choice", "The strength to use for materials that have both a drained and an undrained "
           "strength.", words=("drained", "undrained"),
           blank="undrained if Condition is end of construction or short term, otherwise drained",
           synonyms={"effective": "drained", "effective stress": "drained", "total": "undrained",
                     "total stress": "undrained"}),
    Column("Water", "level", "An elevation, for level water across the whole section. Or the name of a water line or a "
           "field. In a drawdown, this is the water before it is lowered.", LENGTH, words=("none",),
           also="Water level|Water before", blank="dry", offers=_WATERS),
    Column("Water after", "level", "For a drawdown: the water after it is lowered. Give an elevation, or the name of a "
           "water line or a field.", LENGTH, words=("none",), blank="no drawdown", offers=_WATERS),
    Column("Drawdown", "choice", "The procedure for analysing a drawdown.", words=get_args(Drawdown),
           synonyms={"3-stage": "three-stage"},
           blank="three-stage if a material of the section has an R envelope, otherwise b-bar"),
    Column("ru", "number", "One pore-pressure ratio for all materials. Or type by material, to use the ru column of "
           "Materials.", RATIO, Range(0, 1), ("by material", "none"), also="Pore pressure ratio",
           blank="by material if Condition is end of construction or short term, otherwise none"),
    Column("Crack depth", "number", "The depth of a vertical tension crack at the upper end of the slip surface. Type "
           "auto to calculate the depth from the soil strength.", LENGTH, NOT_NEGATIVE, ("auto", "none"),
           also="Tension crack depth", blank="no crack"),
    Column("Crack water", "number", "The depth of water in the crack, measured up from its bottom. Type full to fill "
           "the crack.", LENGTH, NOT_NEGATIVE, ("full", "none"), {"dry": "none"}, also="Crack water depth",
           blank="none"),
    Column("Crack uplift", "choice", "linear: the water in the crack also presses on the slip surface. The pressure "
           "falls linearly from its full value at the crack to zero at the toe.", words=("linear", "none"),
           blank="none. The check is REVIEW if it would fail with linear"),
    Column("kh", "number", "The horizontal seismic coefficient. The force acts out of the slope.", ACCELERATION,
           Range(0, 2), blank="0"),
    Column("kv", "number", "The vertical seismic coefficient. A positive value acts downward.", ACCELERATION,
           Range(-1, 1, above=True), blank="0"),
    Column("Loads", "names", "The loads that act in this case. Give their names from Loads, or type all.",
           words=("all", "none"), also="Load", blank="none", offers=("Loads",)),
    Column("Reinforcement", "names", "The reinforcement that acts in this case. Give its names from Reinforcement, or "
           "type all.", words=("all", "none"), blank="none", offers=("Reinforcement",)),
    Column("Surface", "name", "The shape of slip surface to search for. Or give a name from Surfaces, to analyse only "
           "that surface.", words=("circular", "noncircular", "both"), also="Slip surface",
           blank="both shapes are searched, and the lower factor governs", offers=("Surfaces",)),
    Column("Minimum depth", "number", "The search leaves out a surface if its greatest vertical depth below the ground "
           "is less than this.", LENGTH, NOT_NEGATIVE, also="Min depth",
           blank="no limit, but small bearing failures under a load are left out", rare=True),
    *(Column(f"{end} {limit}", "number", f"The {which} x at which the search may put the {place} end of a slip "
             "surface.", LENGTH, blank="no limit", rare=True)
      for end, place in (("Toe", "lower"), ("Head", "upper"))
      for limit, which in (("from", "smallest"), ("to", "greatest"))),
    *(replace(PROJECT.by_key[key], blank=_AS_PROJECT, rare=True)
      for key in ("methods", "governing_method", "bounds_gap")),
    Column("Stored factor", "number", "The factor of safety that another program gave for this case. The report prints "
           "it for comparison. If it is below Required, the check cannot pass until you give a response.",
           range=POSITIVE, rare=True),
    Column("Stored source", "text", "The program, method and file that gave the Stored factor.", rare=True),
), ("case",), needed=True)

_MAY_BE_NONE = {"strength_ratio": Range(0, 10)}  # so that su can take its place
OVERRIDES = Sheet("Overrides", "A row for each material whose properties are different in one case. Fill in only the "
                  "values that change.", (
    _CASE, _MATERIAL,
    Column("Water", "level", "The water that sets the pore pressure in this material only. Give an elevation, the name "
           "of a water line, or none. Ponded water does not change.", LENGTH, words=("none",),
           blank="the Water of the case", offers=("Water",)),
    *(replace(column, blank="as on Materials", range=_MAY_BE_NONE.get(column.key, column.range))
      for column in _PROPERTIES),
), ("case", "material"))

STUDIES = Sheet("Studies", "A row for each study. A study repeats one case with changed input, for example to find the "
                "critical pool level. It changes no verdict.", (
    Column("Study", "name", "The name of the study.", also="Name", needed=True),
    _CASE,
    replace(_SECTION_OF_CASE, blank="the only section of the case"),
    Column("Type", "choice", "sweep: plot the factor of safety against Parameter. solve: find the Parameter that gives "
           "Target. reliability, monte-carlo: find the probability of failure. newmark: find the displacement in an "
           "earthquake.", words=get_args(StudyType), needed=True),
    Column("Parameter", "text", "For sweep and solve: the input to vary. Give a column of Cases, such as kh. Or give a "
           'name, a colon and a column, such as "Clay: Cohesion", "Road: q", "Nails: Length" or "Face: Inclination".'),
    Column("From", "bound", "One end of the range of the Parameter, in the unit of that Parameter."),
    Column("To", "bound", "The other end of the range."),
    Column("Target", "number", "The factor of safety that a solve study aims for. A sweep draws it as a line.",
           range=FACTOR, blank="the Required of the case"),
    Column("Berm height", "number", 'For the Parameter "Face: Berm width": the height of the berm above the toe.',
           LENGTH, POSITIVE, blank="a third of the face"),
    Column("Samples", "whole", "For monte-carlo: the number of samples.", range=Range(100, limits.SAMPLES),
           blank=f"{SAMPLES:,}"),
    Column("Record", "name", "For newmark: the earthquake record. Give a name from Records, or a file in the project's "
           "folder. The file is a PEER .AT2 file, or has two columns: time in s and acceleration in g.",
           offers=("Records",)),
    Column("Record scale", "number", "For newmark: a multiplier on the accelerations of the record.", RATIO,
           Range(0, 100, above=True), blank="1"),
), ("study",))

RECORDS = Sheet("Records", "A row for each point of an earthquake record, in order of time. A newmark study uses the "
                "record.", (
    Column("Record", "name", "The name of the record. To use it, give this name under Record on Studies.", also="Name",
           needed=True, repeats=True, blank=_ABOVE),
    Column("Time", "number", "The time from the start of the record.", TIME, also="t", needed=True),
    Column("Acceleration", "number", "The horizontal acceleration of the ground. It varies linearly between points.",
           ACCELERATION, Range(-limits.ACCELERATION, limits.ACCELERATION), also="Acc|Accel|a", needed=True),
), ("record",), "point", known_by=("acceleration",))

_UNFACTORED = "no factor, with a warning"
_PARTIAL_FACTORS = tuple(
    Column(heading, "number", hint, range=Range(1, 10), also=also, blank=blank)  # below 1, it would add strength
    for heading, hint, also, blank in (
        ("On friction", "tan φ' is divided by this factor.", "γφ'|Friction angle|Friction|tan φ'", _AS_STANDARD),
        ("On cohesion", "c' is divided by this factor.", "γc'|Cohesion", _AS_STANDARD),
        ("On undrained strength", "su is divided by this factor.", "γcu|γsu|Undrained strength", _AS_STANDARD),
        ("On variable loads", "An unfavourable variable load is multiplied by this factor.",
         "γQ|Variable load|Variable loads", _AS_STANDARD),
        ("On bond", "The Bond or Interaction of reinforcement is divided by this factor.", "Bond", _UNFACTORED),
        ("On tendon", "The Capacity and Head capacity of reinforcement are divided by this factor.", "Tendon",
         _UNFACTORED),
    )
)
FACTORS = Sheet("Factors", "A row for each set of partial factors that you define, such as those of a national "
                "annex.", (
    Column("Standard", "name", "To change some factors of a built-in standard, give its id. To define your own set, "
           "give a new name. Then give the same name under Standard on Project or Cases.",
           words=tuple(name for name, each in standards().items() if each.factors), needed=True),
    Column("Source", "text", "Where the factors come from. The report prints this text.", also="Reference"),
    Column("Required", "number", "The lowest factor of safety that passes. Include in it any partial factor on the "
           "effect of actions, or on resistance.", range=FACTOR, blank=f"{_AS_STANDARD}, or 1 for your own set"),
    *_PARTIAL_FACTORS,
), ("standard",), known_by=tuple(column.key for column in _PARTIAL_FACTORS))

BOREHOLES = Sheet("Boreholes", "A row for each layer of each borehole log. The report draws the logs on the section. "
                  "They change no result.", (
    _SECTION_ABOVE,
    Column("Borehole", "name", "The name of the borehole.", also="Name|Hole|BH", needed=True, repeats=True,
           blank=_ABOVE),
    replace(_X, hint="The x of the borehole on the section. Give it on the first row of the borehole.", needed=False),
    Column("Top", "number", "The elevation of the top of the layer.", LENGTH, blank="the Bottom of the row above"),
    Column("Bottom", "number", "The elevation of the bottom of the layer.", LENGTH, also="Base", needed=True),
    replace(_MATERIAL, hint="The soil as it was logged. If the section has a material of this name, the layer is drawn "
            "in its colour."),
    Column("Water", "number", "The elevation of the water in the borehole.", LENGTH, also="Water level"),
), ("section", "borehole"), "layer", is_commentary=True, known_by=("x",))

TEXT = Sheet("Text", "Your own text and figures for the report. They are printed in the order of the rows.", (
    Column("Heading", "text", "The heading to print above the text. Choose one from the list, or type your own.",
           also="Title", blank=_ABOVE,
           words=("Scope", "Ground model", "Groundwater", "Parameters", "Loads", "Assumptions", "Sensitivity",
                  "Conclusions", "Recommendations", "References")),
    Column("Text", "prose", "The text to print. Each line of the cell is a paragraph. To make a list, start each line "
           "with a dash, or with a number and a full stop.", also="Paragraph"),
    Column("Picture", "text", "The name of a PNG, JPEG or SVG file in the project's folder, such as figures/plan.png. "
           "You can also name a PDF, which is added at the end of the report.", also="Figure|Image|File"),
    Column("Caption", "text", "The caption of the picture, or the title of the PDF."),
    replace(_CASE, hint="Give a case to print this row on the pages of that case.", needed=False,
            blank="the row is printed in the chapter for your own text"),
), ("heading",), "row", is_commentary=True, known_by=("text", "picture"))

RESPONSES = Sheet("Responses", "A row for each of your answers to a doubt. A doubt is a warning that makes a check "
                  "REVIEW. The check can pass when every doubt has an answer. The report prints the doubt and the "
                  "answer together.", (
    _CASE,
    replace(_SECTION_OF_CASE, blank="all sections of the case"),
    Column("Code", "name", "The code of the doubt. The report prints it in square brackets, such as [heave].",
           needed=True),
    Column("Response", "prose", "Your reason why the check can pass despite the doubt.", also="Answer", needed=True),
), ("case", "section", "code"), is_commentary=True, known_by=("code",))

LEFT_OUT = Sheet("Left out", "A row for each item that slopecheck import could not bring into the workbook. The checks "
                 "that a row affects cannot pass until you fill in Dealt with, or delete the row.", (
    replace(_CASE, hint="The only case that the item affects.", needed=False, blank="all cases"),
    Column("Not carried over", "prose", "What was left out, and what you should do about it.", needed=True),
    Column("Dealt with", "prose", "What you did about the item, or why it does not matter. The report prints this "
           "text.", blank="the checks cannot pass"),
), ("case",), "row", known_by=("not_carried_over",))
# fmt: on

SHEETS = (
    PROJECT, MATERIALS, GEOMETRY, CASES, WATER, LOADS, REINFORCEMENT, SURFACES, OVERRIDES, PORE_PRESSURES, SEEPAGE,
    ENVELOPES, ANISOTROPY, STUDIES, RECORDS, FACTORS, BOREHOLES, TEXT, RESPONSES, LEFT_OUT,
)  # fmt: skip

# A workbook of release 0.1.0 may have a tab of its own like one of these. Its errors count only if it is used.
OPTIONAL = tuple(sheet.name for sheet in (ENVELOPES, ANISOTROPY, RECORDS, BOREHOLES))

# The defined name by which the template's unit cells follow Project's Units, and what they show until it is chosen.
UNITS_NAME = "ProjectUnits"
UNITS_PROMPT = "set Units"
