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
NOTES = Column("Notes", "text", "Anything you like. It is not read.",
               also="Note|Comment|Comments|Remark|Remarks|Description")
_SECTION = Column("Section", "name", "A section named on Geometry.", also="Cross-section|Section name",
                  blank="the only section", offers=("Geometry",))
_SECTION_ABOVE = replace(_SECTION, repeats=True, blank="the row above, or the only section")
_X = Column("x", "number", "Horizontal distance.", LENGTH, also="Offset|Distance|x coordinate", needed=True)
_Y = Column("y", "number", "Elevation.", LENGTH, also="Elevation|Elev|Level|RL|z|y coordinate", needed=True)
_LEVEL_LEFT, _LEVEL_RIGHT = (
    Column(f"Level {side}", "number", f"Elevation of the water at the {side} edge. It makes a pool only if it is above "
           "the ground at that edge.", LENGTH, blank="no pool, and no flow through that edge")
    for side in ("left", "right")
)
_POOL_LEVEL = Column("Pool level", "number", "Elevation of a river, ditch or canal inside the section. Give each on a "
                     "row of its own. none: all other hollows are dry.", LENGTH, words=("none",),
                     synonyms={"dry": "none"}, blank="hollows are dry, and are also tried full")
_POOL_X = Column("Pool x", "number", "Any x that this pool covers. It spreads from there to each shore.", LENGTH)

# The Project sheet lies on its side: each of these is a row, under the headings of ITEMS.
PROJECT = Sheet("Project", "The title block, the units, and what holds for every case.", (
    Column("Title", "text", "The project's name, for the cover.", also="Project|Project title|Project name"),
    Column("Number", "text", "The job or document number.", also="Project number|Project no|Job number|Job no"),
    Column("Client", "text", "For the cover."),
    Column("Company", "text", "Who made the report, for the title block.", also="Firm|Organisation|Organization"),
    Column("Prepared by", "text", "Needed to issue the report.", also="Prepared|Author"),
    Column("Checked by", "text", "For the cover.", also="Checked|Checker"),
    Column("Approved by", "text", "For the cover.", also="Approved|Approver"),
    Column("Revision", "text", "Needed to issue the report.", also="Rev"),
    Column("Revision description", "text", "What this revision is for, or what it changes.",
           also="Description of revision|Reason for issue|Purpose of issue"),
    Column("Date", "date", "The date on the report, such as 2026-03-14."),
    Column("Units", "choice", "SI is m, kN/m³ and kPa. US is ft, pcf and psf.", words=("SI", "US"), needed=True,
           synonyms={"metric": "SI", "imperial": "US", "US customary": "US", "English": "US"}, also="Unit system"),
    Column("Unit weight of water", "number", "For pore pressure and ponds.", UNIT_WEIGHT, Range(0, 1000, above=True),
           also="γw|Water unit weight|γ water", blank="9.81 kN/m³ or 62.4 pcf"),
    Column("Standard", "name", "Gives each case its required factor, and any partial factors. It may be a name from "
           "Factors.", words=(*standards(), "none"), blank="each case gives Required", offers=("Factors",)),
    Column("Standard confirmed by", "text", "Who has checked the standard's values against the edition in force.",
           blank="the report asks for that check"),
    Column("Governing method", "choice",
           "The method whose factor decides. lowest is the least of spencer, morgenstern-price and bishop.",
           words=_GOVERNING, synonyms=_GOVERNING_NAMES, also="Governing", blank="spencer"),
    Column("Methods", "names", "The ids of the methods to run, or all.", words=("all", *METHODS),
           synonyms=METHOD_NAMES, also="Method", blank="all"),
    Column("Bounds gap", "number", "Refine the lower and upper bounds until they are this close, as 0.03 for 3%.",
           range=Range(0.005, 0.5), blank="stop once the verdict is settled"),
    Column("Slices", "whole", "The number of slices.", range=Range(5, limits.SLICES), also="Number of slices",
           blank="50"),
    Column("Paper", "choice", "The report's page size.", words=("A4", "Letter"), synonyms={"US Letter": "Letter"},
           also="Paper size", blank="A4"),
    Column("Logo", "text", "An image inside the project's folder, such as logo.png."),
    Column("Format", "whole", "The template's version. Leave it as it is.", range=Range(1), blank="1"),
), needed=True)
ITEMS = Sheet(PROJECT.name, PROJECT.purpose, (
    Column("Item", "text", "What the row sets.", also="Setting|Parameter|Key|Field"),
    Column("Value", "text", "Its value."),
    Column("Unit", "text", "The unit of the value.", also="Units"),
))

_PROPERTIES = (
    Column("Unit weight", "number", "Bulk unit weight. An impenetrable material with no soil beneath it needs none.",
           UNIT_WEIGHT, POSITIVE, also="γ|γ bulk|Bulk unit weight|Total unit weight|Moist unit weight|Unit wt"),
    Column("Saturated unit weight", "number", "Applies below the case's water line.", UNIT_WEIGHT, POSITIVE,
           also="γsat|Sat unit weight|Unit weight saturated", blank="Unit weight"),
    Column("Cohesion", "number", "Effective cohesion c'. Give it with Friction angle, and type 0 for none.", STRESS,
           NOT_NEGATIVE, also="c'|Effective cohesion|Drained cohesion"),
    Column("Friction angle", "number", "Effective friction angle φ'. Give it with Cohesion.", ANGLE, FRICTION,
           also="φ'|Effective friction angle|Drained friction angle|Angle of friction|Angle of internal friction"
                "|Angle of shearing resistance"),
    Column("Strength model", "choice", "Of the drained strength. mohr-coulomb takes Cohesion and Friction angle; "
           "hoek-brown, UCS to Disturbance; power, Power a to d. A table is on Envelopes, and an anisotropic strength "
           "on Anisotropy.", words=get_args(StrengthModel), also="Model", blank="mohr-coulomb",
           synonyms={"MC": "mohr-coulomb", "generalised hoek-brown": "hoek-brown", "power curve": "power",
                     "generalized hoek-brown": "hoek-brown", "shear/normal function": "table"}),
    Column("UCS", "number", "Uniaxial compressive strength of the intact rock, in the project's unit of stress.",
           STRESS, POSITIVE, also="σci|sigci|Uniaxial compressive strength", rare=True),
    Column("GSI", "number", "Geological Strength Index.", range=Range(0, 100, above=True), rare=True),
    Column("mi", "number", "Hoek-Brown's constant for the intact rock.", range=Range(0, 50, above=True), rare=True),
    Column("Disturbance", "number", "Hoek-Brown's D, for blasting and stress relief.", range=Range(0, 1),
           also="Disturbance factor", blank="0, with a warning", rare=True),
    Column("Power a", "number", "τ = a (σ' + d)^b + c. The value of a depends on the project's unit of stress.",
           range=POSITIVE, rare=True),
    Column("Power b", "number", "The exponent. 1 gives a straight line.", range=Range(0.1, 1), rare=True),
    Column("Power c", "number", "Added to the strength.", STRESS, NOT_NEGATIVE, blank="0", rare=True),
    Column("Power d", "number", "Added to the normal stress.", STRESS, NOT_NEGATIVE, blank="0", rare=True),
    Column("Envelope scale", "number", "Multiplies the strength of any model but mohr-coulomb, so that a study can "
           "vary it as a whole.", RATIO, Range(0, 10, above=True), blank="1", rare=True),
    Column("Undrained strength", "number", "su, in total stress: pore pressure is not subtracted.", STRESS,
           NOT_NEGATIVE, also="su|cu|Undrained shear strength|Undrained cohesion"),
    Column("Undrained friction angle", "number", "φu, in total stress, with Undrained strength.", ANGLE, FRICTION,
           also="φu", blank="0", rare=True),
    Column("Strength gradient", "number", "su rises by this for each unit of depth below Gradient datum. In a "
           "crust it is negative.", GRADIENT, also="su gradient", blank="0", rare=True),
    Column("Gradient datum", "number", "The elevation below which su changes.", LENGTH, also="Datum",
           blank="the layer's top", rare=True),
    Column("Strength ratio", "number", "su is the larger of Undrained strength and this times the vertical effective "
           "stress before loading.", RATIO, Range(0, 10, above=True), rare=True,
           also="su ratio|su/σv|su/σv0|su/p|c/p|SHANSEP S"),
    Column("SHANSEP m", "number", "su = Strength ratio × σv' × OCR^m. Give it with OCR or with POP.", range=Range(0, 1),
           rare=True),
    Column("OCR", "number", "Overconsolidation ratio: the yield stress over σv'.", range=Range(1, 100),
           also="Overconsolidation ratio", rare=True),
    Column("POP", "number", "Pre-overburden pressure: the yield stress less σv'.", STRESS, NOT_NEGATIVE,
           also="Pre-overburden pressure", rare=True),
    Column("OCR taken", "choice", "Whether OCR or POP is that of the ground before the Fill was placed, or after.",
           words=get_args(OcrTaken), blank="after fill, and REVIEW if before would fail", rare=True),
    Column("Above water", "name", "The material that takes this one's place above its water line, such as a drained "
           "crust.", words=("none",), blank="the same material", offers=("Materials",), rare=True),
    Column("R cohesion", "number", "Intercept of the consolidated-undrained envelope, tangent to the circles, for "
           "staged drawdown.", STRESS, NOT_NEGATIVE, also="cR", rare=True),
    Column("R friction angle", "number", "Slope of that envelope. Give it with R cohesion.", ANGLE, FRICTION,
           also="φR", rare=True),
    Column("ru", "number", "Pore-pressure ratio, for the cases whose ru is by material.", RATIO, Range(0, 1),
           also="Pore pressure ratio"),
    Column("B-bar", "number", "The share of a change in load that the pore water takes, at end of construction and "
           "in b-bar drawdown.", RATIO, Range(0, 1.5), also="B̄"),
    Column("Free draining", "flag", "It drains as fast as the water is drawn down.", blank="no"),
    Column("Fill", "flag", "It is placed during construction, so its weight loads the ground below.", blank="no"),
    Column("Impenetrable", "flag", "No slip surface enters it, so it needs no strength.", blank="no"),
    Column("K0", "number", "Earth pressure at rest, for double sliding.", RATIO, Range(0, 10, above=True), also="Ko",
           blank="1 - sin φ'", rare=True),
    Column("Permeability", "number", "Horizontal permeability kx, for seepage.", PERMEABILITY,
           Range(0, 100, above=True), also="k|kx|Hydraulic conductivity", rare=True),
    Column("Permeability ratio", "number", "ky / kx.", RATIO, Range(0, 1000, above=True), also="ky/kx|kv/kh",
           blank="1", rare=True),
    Column("SD cohesion", "number", "Standard deviation, for a study.", STRESS, NOT_NEGATIVE,
           also="SD c'", rare=True),
    Column("SD friction angle", "number", "Standard deviation, for a study.", ANGLE, FRICTION,
           also="SD φ'", rare=True),
    Column("SD undrained strength", "number", "Standard deviation, for a study.", STRESS, NOT_NEGATIVE,
           also="SD su|SD cu", rare=True),
    Column("SD unit weight", "number", "Standard deviation, for a study.", UNIT_WEIGHT, NOT_NEGATIVE,
           also="SD γ", rare=True),
    Column("SD ru", "number", "Standard deviation, for a study.", RATIO, Range(0, 1), rare=True),
    Column("SD strength gradient", "number", "Standard deviation, for a study.", GRADIENT, NOT_NEGATIVE, rare=True),
    Column("SD strength ratio", "number", "Standard deviation, for a study.", RATIO, Range(0, 10), rare=True),
    Column("SD envelope scale", "number", "Standard deviation, for a study: 0.15 if the strength is known to 15%.",
           RATIO, Range(0, 10), rare=True),
    Column("Distribution", "choice", "Of each of this material's uncertain values, in a monte-carlo study.",
           words=get_args(Distribution), synonyms={"gaussian": "normal"}, blank="normal", rare=True),
    Column("Correlation", "number", "The coefficient of correlation of c' with φ', in a study.", range=Range(-1, 1),
           blank="0", rare=True),
    Column("Source", "text", "Where the values come from. It is printed in the report.", also="Reference"),
)
MATERIALS = Sheet("Materials", "A row for each soil or rock, at characteristic values. A material with one kind of "
                  "strength always uses it. With both, the case's Strength chooses.", (
    Column("Material", "name", "Its name.", also="Name|Soil|Material name|Soil name", needed=True),
    *_PROPERTIES,
), ("material",), needed=True)

_OF_MATERIAL = Column("Material", "name", "A material named on Materials.", also="Soil", needed=True, repeats=True,
                      blank="the row above", offers=("Materials",))
ENVELOPES = Sheet("Envelopes", "A row for each point of the envelope of a material whose Strength model is table.", (
    _OF_MATERIAL,
    Column("Normal stress", "number", "Effective normal stress.", STRESS, also="σ'|σn'|Effective normal stress",
           needed=True),
    Column("Shear strength", "number", "The strength at that stress. It may not fall as the stress rises.", STRESS,
           NOT_NEGATIVE, also="τ|Shear stress", needed=True),
), ("material",), "point", known_by=("normal_stress", "shear_strength"))

ANISOTROPY = Sheet("Anisotropy", "A row for each range of angle of a material whose Strength model is anisotropic. "
                   "Its ranges must run from -90° to 90°, with no gap.", (
    _OF_MATERIAL,
    Column("From", "number", "The least angle of the base, anticlockwise from +x. A bed that rises to the right has a "
           "positive angle.", ANGLE, Range(-90, 90), needed=True),
    Column("To", "number", "The greatest angle.", ANGLE, Range(-90, 90), needed=True),
    *(replace(MATERIALS.by_key[key], hint=hint, needed=True) for key, hint in (
        ("cohesion", "c' on the bases in this range."), ("friction_angle", "φ' on them."))),
), ("material",), "range", known_by=("from", "to"))
ON_SHEETS = {"table": ENVELOPES, "anisotropic": ANISOTROPY}  # by Strength model

GEOMETRY = Sheet("Geometry", "A row for each point of each line. Lines are painted in order and clipped to the "
                 "ground, so list layers from the top down.", (
    replace(_SECTION, hint="The cross-section's name.", needed=True, repeats=True, blank="the row above",
            offers=()),
    Column("Line", "name", "The line's name. Keep its points together, in order from either end.",
           also="Line name|Name", needed=True, repeats=True, blank="the row above"),
    Column("Type", "choice", "ground: the surface, one for each section. top: paints all below it, over its own "
           "x-range. zone: paints a polygon. base: the firm base; if absent, two slope heights below the lowest "
           "ground. Zones alone need neither.", words=("ground", "top", "zone", "base"),
           also="Line type", needed=True, repeats=True,
           synonyms={"ground surface": "ground", "polygon": "zone", "firm base": "base"}, blank="the row above"),
    Column("Material", "name", "What the line paints. A base has none.", also="Soil", repeats=True,
           blank="the row above", offers=("Materials",)),
    _X, _Y,
), ("section", "line"), "point", needed=True)

WATER = Sheet("Water", "A row for each point of each water line. A line spans its section, may step vertically, and "
              "ponds where it is above the ground.", (
    _SECTION_ABOVE,
    Column("Line", "name", "The name that a case gives under Water.", also="Line name|Name|Water line", needed=True,
           repeats=True, blank="the row above"),
    Column("Type", "choice", "piezometric: u comes from the height of the line. phreatic: that, times cos² of the "
           "line's slope.", words=("piezometric", "phreatic"), also="Line type", repeats=True,
           blank="the row above, or piezometric"),
    _X, _Y,
), ("section", "line"), "point")

PORE_PRESSURES = Sheet("Pore pressures", "A row for each point of a flow net, or each piezometer. A field needs three "
                       "points that are not in line. Its pools may be given on any of its rows.", (
    _SECTION_ABOVE,
    Column("Field", "name", "The name that a case gives under Water.", also="Name", needed=True, repeats=True,
           blank="the row above"),
    _X, replace(_Y, also="Elevation|Elev|z|y coordinate"),
    Column("u", "number", "Pore pressure. Give this or Head.", STRESS, also="Pore pressure"),
    Column("Head", "number", "Total head: the elevation to which water would rise.", LENGTH, also="Total head"),
    _LEVEL_LEFT, _LEVEL_RIGHT, _POOL_LEVEL, _POOL_X,
    Column("Pool bed", "choice", "open: the ground under each pool has the pool's head. sealed: it is lined, so only "
           "the points give the head.", words=("open", "sealed"), synonyms={"lined": "sealed"},
           blank="sealed, and open is also tried"),
), ("section", "field"), "point")

SEEPAGE = Sheet("Seepage", "A row for each field of steady seepage to be solved. It needs at least one level, and the "
                "Permeability of each material. For a further pool, repeat the field's name on another row.", (
    _SECTION,
    Column("Field", "name", "The name that a case gives under Water.", also="Name", needed=True),
    _LEVEL_LEFT, _LEVEL_RIGHT,
    Column("Drain from", "number", "The x at which a drain along the base starts.", LENGTH, blank="no drain"),
    Column("Drain to", "number", "The x at which it ends.", LENGTH, blank="no drain"),
    Column("Drain level", "number", "Elevation of the water in the drain, or pumped if it is kept empty.", LENGTH,
           words=("pumped",), blank="pumped, and also tried at the level of its outlet"),
    _POOL_LEVEL, _POOL_X,
    Column("Edge levels", "choice", "held: an aquifer really has the level of its edge there, as at a canal or a line "
           "of wells.", words=("held",), blank="held, and also tried with the layers going on"),
), ("section", "field"))

LOADS = Sheet("Loads", "A row for each load on the ground. It acts only in the cases that name it.", (
    _SECTION,
    Column("Load", "name", "The name that a case gives under Loads.", also="Name|Load name", needed=True),
    Column("Type", "choice", "surcharge: pressure per horizontal length, from x1 to x2. line: a force q1 at x1.",
           words=("surcharge", "line"), also="Load type", needed=True,
           synonyms={"line load": "line", "distributed": "surcharge", "strip": "surcharge", "UDL": "surcharge"}),
    Column("x1", "number", "Where a surcharge starts, or a line load acts.", LENGTH, needed=True),
    Column("x2", "number", "Where a surcharge ends.", LENGTH),
    Column("q1", "number", "The pressure at x1, or the line load.", LOAD, NOT_NEGATIVE, needed=True),
    Column("q2", "number", "The pressure at x2.", LOAD, NOT_NEGATIVE, blank="q1"),
    Column("Angle", "number", "From straight down, positive towards +x.", ANGLE, Range(-180, 180), blank="0"),
    Column("Action", "choice", "Partial factors raise a variable load, and count it only where it is unfavourable.",
           words=("permanent", "variable"), synonyms={"dead": "permanent", "live": "variable"}, blank="permanent"),
    Column("Inertia", "flag", "The load is a mass, such as a stockpile, so it takes kh and kv.",
           blank="no, and REVIEW if that would fail a permanent load"),
), ("section", "load"))

REINFORCEMENT = Sheet("Reinforcement", "A row for each layer of geosynthetic, or row of nails, anchors or piles. Rows "
                      "may share a name. They act only in the cases that name them.", (
    _SECTION,
    Column("Reinforcement", "name", "The name that a case gives under Reinforcement.", also="Name", needed=True),
    Column("Type", "choice", "The kind of member.", words=("geosynthetic", "nail", "anchor", "pile"), needed=True,
           synonyms={"geogrid": "geosynthetic", "geotextile": "geosynthetic", "soil nail": "nail",
                     "tieback": "anchor"}),
    Column("x1", "number", "The head's x.", LENGTH, needed=True),
    Column("y1", "number", "The head's elevation.", LENGTH, needed=True),
    Column("x2", "number", "The far end's x. Give x2 and y2, or else Length and Inclination.", LENGTH),
    Column("y2", "number", "The far end's elevation.", LENGTH),
    Column("Length", "number", "From the head to the far end.", LENGTH, POSITIVE),
    Column("Inclination", "number", "Below horizontal, into the ground. A vertical pile has 90.", ANGLE, Range(-90, 90),
           also="Declination"),
    Column("Capacity", "number", "The strength of one member, or of a unit width of geosynthetic.", CAPACITY,
           NOT_NEGATIVE, needed=True),
    Column("Bond", "number", "Pull-out resistance for each unit of the member's length.", LINE_FORCE, NOT_NEGATIVE,
           blank="pull-out is not checked"),
    Column("Interaction", "number", "For a geosynthetic, in place of Bond: pull-out is 2 × this × σv' tan φ' for each "
           "unit of length.", RATIO, Range(0, 2, above=True), also="Interaction coefficient|Ci"),
    Column("Head capacity", "number", "The strength of the plate or connection at the head.", CAPACITY, NOT_NEGATIVE,
           blank="Capacity; but 0 for a geosynthetic with an Interaction, or with no face at its head"),
    Column("Spacing", "number", "Between members, along the slope.", LENGTH, POSITIVE, blank="1"),
    Column("Direction", "choice", "The force acts along the member, or tangent to the slip surface.",
           words=("axial", "tangent"), synonyms={"tangential": "tangent"}, blank="tangent for a pile, else axial"),
    Column("Application", "choice", "A passive force is divided by the factor of safety. An active one is not.",
           words=("active", "passive"), blank="passive"),
), ("section", "reinforcement"), "member")

SURFACES = Sheet("Surfaces", "Slip surfaces to analyse in place of a search: one row for a circle, or a row for each "
                 "point of a polyline, which is clipped to the ground.", (
    _SECTION_ABOVE,
    Column("Surface", "name", "The name that a case gives under Surface.", also="Name|Surface name", needed=True,
           repeats=True, blank="the row above"),
    Column("xc", "number", "The x of a circle's centre.", LENGTH, also="Centre x|Center x"),
    Column("yc", "number", "The elevation of its centre.", LENGTH, also="Centre y|Center y"),
    Column("R", "number", "Its radius.", LENGTH, POSITIVE, also="Radius"),
    replace(_X, hint="The x of a point of a polyline.", needed=False),
    replace(_Y, hint="Its elevation.", needed=False),
    Column("Toe x", "number", "The x of a circle's lower end, if it cuts the ground more than twice.", LENGTH,
           blank="that of the mass with the lowest factor"),
    Column("Head x", "number", "The x of its upper end, or of its tension crack.", LENGTH,
           blank="that of the mass with the lowest factor"),
), ("section", "surface"), "point")

_WATERS = (WATER.name, SEEPAGE.name, PORE_PRESSURES.name)
CASES = Sheet("Cases", "A row for each load case. It gives one check for each of its sections and faces.", (
    Column("Case", "name", "Its name.", also="Name|Load case|Case name", needed=True),
    Column("Section", "names", "One section, or a list.", words=("all",), also="Sections|Cross-section",
           blank="every section", offers=("Geometry",)),
    Column("Role", "choice", "Only design cases make the project's verdict. The existing slope and the options are "
           "compared with them.", words=get_args(Role), synonyms={"info": "information"}, blank="design"),
    Column("Condition", "choice", "Chooses the standard's required factor, and says what else the case must give.",
           words=get_args(Condition), blank="other",
           synonyms={"EOC": "end of construction", "steady state": "steady seepage", "earthquake": "seismic",
                     "steady state seepage": "steady seepage", "sudden drawdown": "rapid drawdown",
                     "drawdown": "rapid drawdown", "pseudo-static": "seismic"}),
    Column("Required", "number", "The least factor of safety that passes.", range=FACTOR,
           also="Required factor|Required factor of safety|Required FoS|Required FS|Required F",
           blank="the standard's value"),
    Column("Basis", "text", "Where Required comes from. It is printed in the report.", rare=True),
    replace(PROJECT.by_key["standard"], hint="This case's own standard.", blank="the project's", rare=True),
    Column("Face", "choice", "The way that the mass slides. Each way is one check.", words=("left", "right", "both"),
           blank="each way that the ground falls"),
    Column("Strength", "choice", "Chooses for the materials that have both kinds of strength.",
           words=("drained", "undrained"), blank="undrained at end of construction and in the short term, else drained",
           synonyms={"effective": "drained", "effective stress": "drained", "total": "undrained",
                     "total stress": "undrained"}),
    Column("Water", "level", "A level, which holds across the whole section, or the name of a line or a field.",
           LENGTH, words=("none",), also="Water level|Water before", blank="dry", offers=_WATERS),
    Column("Water after", "level", "The lowered water of a drawdown: a level, a line or a field.", LENGTH,
           words=("none",), blank="no drawdown", offers=_WATERS),
    Column("Drawdown", "choice", "The procedure for a drawdown.", words=get_args(Drawdown),
           synonyms={"3-stage": "three-stage"}, blank="three-stage if a material has an R envelope, else b-bar"),
    Column("ru", "number", "A pore-pressure ratio for all materials, or by material.", RATIO, Range(0, 1),
           ("by material", "none"), also="Pore pressure ratio",
           blank="by material at end of construction and in the short term, else none"),
    Column("Crack depth", "number", "The depth of a tension crack, or auto.", LENGTH, NOT_NEGATIVE, ("auto", "none"),
           also="Tension crack depth", blank="none"),
    Column("Crack water", "number", "The depth of water in the crack, or full.", LENGTH, NOT_NEGATIVE,
           ("full", "none"), {"dry": "none"}, also="Crack water depth", blank="none"),
    Column("Crack uplift", "choice", "linear: the crack's water also presses on the slip surface, from its full head "
           "at the crack to nothing at the toe.", words=("linear", "none"),
           blank="none, and REVIEW if linear would fail"),
    Column("kh", "number", "Horizontal seismic coefficient, out of the slope.", ACCELERATION, Range(0, 2), blank="0"),
    Column("kv", "number", "Vertical seismic coefficient, downward.", ACCELERATION, Range(-1, 1, above=True),
           blank="0"),
    Column("Loads", "names", "Names from Loads, or all.", words=("all", "none"), also="Load", blank="none",
           offers=("Loads",)),
    Column("Reinforcement", "names", "Names from Reinforcement, or all.", words=("all", "none"), blank="none",
           offers=("Reinforcement",)),
    Column("Surface", "name", "The shape to search for, or a name from Surfaces.",
           words=("circular", "noncircular", "both"), also="Slip surface", blank="both searches; the lower governs",
           offers=("Surfaces",)),
    Column("Minimum depth", "number", "The search leaves out shallower surfaces.", LENGTH, NOT_NEGATIVE,
           also="Min depth", blank="none, but local bearing under a load is left out", rare=True),
    Column("Toe from", "number", "The least x of a searched surface's lower end.", LENGTH, blank="no limit", rare=True),
    Column("Toe to", "number", "The greatest x of its lower end.", LENGTH, blank="no limit", rare=True),
    Column("Head from", "number", "The least x of its upper end.", LENGTH, blank="no limit", rare=True),
    Column("Head to", "number", "The greatest x of its upper end.", LENGTH, blank="no limit", rare=True),
    replace(PROJECT.by_key["methods"], blank="the project's", rare=True),
    replace(PROJECT.by_key["governing_method"], blank="the project's", rare=True),
    replace(PROJECT.by_key["bounds_gap"], blank="the project's", rare=True),
    Column("Stored factor", "number", "The factor that another program gave for this case. The report prints it beside "
           "ours. If it is below Required, the check cannot pass without a response.", range=POSITIVE, rare=True),
    Column("Stored source", "text", "The program, the method and the file that gave the Stored factor.", rare=True),
), ("case",), needed=True)

_CASE = Column("Case", "name", "A case named on Cases.", also="Load case", needed=True, offers=("Cases",))
_MAY_BE_NONE = {"strength_ratio": Range(0, 10)}  # so that su can take its place
OVERRIDES = Sheet("Overrides", "A row for each material that one case changes. A blank cell changes nothing.", (
    _CASE,
    Column("Material", "name", "A material named on Materials.", also="Soil", needed=True, offers=("Materials",)),
    Column("Water", "level", "This material's own water: a line, a level or none. It changes the pore pressure and "
           "leaves ponding alone.", LENGTH, words=("none",), blank="the case's", offers=("Water",)),
    *(replace(column, blank="as on Materials", range=_MAY_BE_NONE.get(column.key, column.range))
      for column in _PROPERTIES),
), ("case", "material"))

STUDIES = Sheet("Studies", "A row for each question asked of a case.", (
    Column("Study", "name", "Its name.", also="Name", needed=True),
    _CASE,
    replace(_SECTION, hint="One of the case's sections.", blank="the case's only section"),
    Column("Type", "choice", "sweep: the factor against Parameter. solve: the value of Parameter that gives Target. "
           "reliability and monte-carlo: from the SD columns of Materials. newmark: the sliding under a Record.",
           words=get_args(StudyType), needed=True),
    Column("Parameter", "text", "A column of Cases, such as kh, or a name and a column, such as Clay: Cohesion, "
           "Road: q, Nails: Length or Face: Inclination."),
    Column("From", "bound", "One end of the parameter's range, in its own unit."),
    Column("To", "bound", "The other end."),
    Column("Target", "number", "The factor of safety to solve for.", range=FACTOR, blank="the case's Required"),
    Column("Berm height", "number", "The height of the berm of Face: Berm width.", LENGTH, POSITIVE,
           blank="a third of the face"),
    Column("Samples", "whole", "The number of samples of a monte-carlo study.", range=Range(100, limits.SAMPLES),
           blank=f"{SAMPLES:,}"),
    Column("Record", "name", "For newmark: a name on Records, or a file in the project's folder. That is a PEER .AT2 "
           "file, or two columns of time in s and acceleration in g.", offers=("Records",)),
    Column("Record scale", "number", "Multiplies the record's accelerations.", RATIO, Range(0, 100, above=True),
           blank="1"),
), ("study",))

RECORDS = Sheet("Records", "A row for each point of each earthquake record, in order of time.", (
    Column("Record", "name", "The name that a study gives under Record.", also="Name", needed=True, repeats=True,
           blank="the row above"),
    Column("Time", "number", "From the start of the record.", TIME, also="t", needed=True),
    Column("Acceleration", "number", "Of the ground, horizontally. It is linear between the points.", ACCELERATION,
           Range(-limits.ACCELERATION, limits.ACCELERATION), also="Acc|Accel|a", needed=True),
), ("record",), "point", known_by=("acceleration",))

PARTIAL_FACTOR = Range(1, 10)  # below 1, it would add strength
_AS_STANDARD = "the standard's value"
FACTORS = Sheet("Factors", "A row for each set of partial factors: a national annex, or the project's own.", (
    Column("Standard", "name", "One of ours, to change some of its factors. Or a new name, for Standard on Project or "
           "Cases.", words=tuple(name for name, each in standards().items() if each.factors), needed=True),
    Column("Source", "text", "Where the factors come from. It is printed in the report.", also="Reference"),
    Column("Required", "number", "The least factor of safety that passes. It carries any factor on the effect of the "
           "actions, or on the resistance.", range=FACTOR, blank=f"{_AS_STANDARD}, or 1"),
    *(Column(heading, "number", hint, range=PARTIAL_FACTOR, also=also, blank=blank) for heading, hint, also, blank in (
        ("On friction", "Divides tan φ'.", "γφ'|Friction angle|Friction|tan φ'", _AS_STANDARD),
        ("On cohesion", "Divides c'.", "γc'|Cohesion", _AS_STANDARD),
        ("On undrained strength", "Divides su.", "γcu|γsu|Undrained strength", _AS_STANDARD),
        ("On variable loads", "Multiplies an unfavourable variable load.", "γQ|Variable load|Variable loads",
         _AS_STANDARD),
        ("On bond", "Divides the Bond or the Interaction of reinforcement.", "Bond", "none, with a warning"),
        ("On tendon", "Divides its Capacity and Head capacity.", "Tendon", "none, with a warning"),
    )),
), ("standard",), known_by=("on_friction", "on_cohesion", "on_undrained_strength", "on_variable_loads", "on_bond",
                            "on_tendon"))

BOREHOLES = Sheet("Boreholes", "A row for each layer of each log. They are drawn as sticks, and change no result.", (
    _SECTION_ABOVE,
    Column("Borehole", "name", "Its name.", also="Name|Hole|BH", needed=True, repeats=True, blank="the row above"),
    replace(_X, hint="Where it stands on the section. Give it on the first row.", needed=False),
    Column("Top", "number", "The elevation of the layer's top.", LENGTH, blank="the Bottom of the row above"),
    Column("Bottom", "number", "The elevation of its bottom.", LENGTH, also="Base", needed=True),
    Column("Material", "name", "As it was logged. One from Materials takes that material's colour.", also="Soil",
           needed=True, offers=("Materials",)),
    Column("Water", "number", "The elevation of water in the hole.", LENGTH, also="Water level"),
), ("section", "borehole"), "layer", is_commentary=True, known_by=("x",))

TEXT = Sheet("Text", "Your own words and figures, in the order that the report prints them.", (
    Column("Heading", "text", "Choose one, or type your own.", also="Title", blank="the row above",
           words=("Scope", "Ground model", "Groundwater", "Parameters", "Loads", "Assumptions", "Sensitivity",
                  "Conclusions", "Recommendations", "References")),
    Column("Text", "prose", "Each row, and each line of a cell, is a paragraph. Start a line with a dash or with 1. "
           "for a list.", also="Paragraph"),
    Column("Picture", "text", "A PNG, JPEG or SVG file in the project's folder, such as figures/plan.png. A PDF is "
           "appended to the report.", also="Figure|Image|File"),
    Column("Caption", "text", "Of the picture, or the title of the PDF."),
    replace(_CASE, hint="The row goes on the pages of this case.", needed=False, blank="the chapter of text"),
), ("heading",), "row", is_commentary=True, known_by=("text", "picture"))

RESPONSES = Sheet("Responses", "A row for each answer to a REVIEW. The check may then pass, and the report prints the "
                  "doubt beside the answer.", (
    _CASE,
    replace(_SECTION, hint="One of the case's sections.", blank="all of them"),
    Column("Code", "name", "The doubt's code, which the report gives in square brackets.", needed=True),
    Column("Response", "prose", "Why the check may pass in spite of it.", also="Answer", needed=True),
), ("case", "section", "code"), is_commentary=True, known_by=("code",))

LEFT_OUT = Sheet("Left out", "A row for each thing that an import could not carry over. It keeps its checks at REVIEW "
                 "until the row is deleted, or says how it was dealt with.", (
    replace(_CASE, hint="The only case that it bears on.", needed=False, blank="every case"),
    Column("Not carried over", "prose", "What it is, and what to do.", needed=True),
    Column("Dealt with", "prose", "What you did about it, or why it does not matter. The report prints this.",
           blank="the checks are REVIEW"),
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
