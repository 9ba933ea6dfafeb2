"""What a layer holds, as far as its name says."""

import re
from dataclasses import dataclass
from typing import Literal

from slopecheck.model.drawing_record import LayerRole
from slopecheck.workbook.words import fold, tidy


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})s?\b")


SOIL = _words(
    r"\w*clay\w*|sand\w*|silt\w*|gravel\w*|\w*fill|\w*rock|\w*stone|peat|till|loam|shale|marl|chalk|granite|topsoil"
    r"|alluvium|colluvium|embankment|foundation|core|shell|filter|drain|waste|tailing|liner|debris|concrete|riprap"
    r"|berm|made ground|sub ?base|subgrade|zone|seam|klei|zand|veen|ton|schluff|kies|argile|sable|remblai|arcilla|arena"
)
SOIL_ROLES = ("soil", "ground", "base")  # of the layers whose lines bound the soils
_ROLES: dict[LayerRole, re.Pattern[str]] = {  # in the order in which they are tried
    "picture": _words(
        r"text|txt|dim|dimension|anno\w*|label|title\w*|ttlb|border|frame|(?<!geo )grid|axis|axes|legend|defpoint"
        r"|viewport|vport|note|leader|scale\w*|symbol|logo|tick|shading|borehole|bh|cpt|slice|search|trial"
    ),
    "crack": _words(r"t?crack"),
    "water": _words(
        r"\w*water\w*|piezo\w*|phreatic|gwl|gwt|gw|wt|wl|hwl|nwl|lwl|fsl|pool|pond|reservoir|flood|seepage"
        r"|^(?:river|lake|sea|canal)(?: level| hatch)?$|\w*wasser\w*|freat\w*|nappe|agua"
    ),
    "load": _words(r"[dl]?load|loading|surcharge|traffic|udl|\w*belasting|auflast|verkehrslast|sobrecarga|carga"),
    "reinforcement": _words(
        r"reinf\w*|\w*nail|nailing|anchor|geo ?grid|geotextile|geosynthetic|\w*pile(?<!stockpile)"
        r"|tie ?back|\w*bolt|anker"
    ),
    "surface": _words(r"slip\w*|failure|critical|sliding|shear surface|gleit\w*|glij\w*"),
    "base": _words(r"^(?:(?:firm|model|assumed|section) )?(?:base|bottom)(?: line)?$|max depth"),
    "ground": _words(r"ground\w*|[eofn]gl|gl|eg|fg|terrain|topo\w*|grade|^surface$|^profile$|maaiveld|gel[aä]e?nde"),
}
_PREFIX = re.compile(r"(soil|material|mat|water|load|reinforcement|slip)[-_ ]+(?=\S)", re.IGNORECASE)
_AFFIX = re.compile(r"^hatch[-_ ]+|[-_ ]+(?:hatch|hatching|patt|outline|boundary)$", re.IGNORECASE)
_SIDES = [  # in the order in which they are tried, so that "Top of base rock" is a top
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(?:^|.*?[-_ ])(?P<side>top|base|bottom|underside|bot)[-_ ]*of[-_ ]*(?P<soil>.+)",
        r"(?P<soil>.+?)(?:[-_ ]+|(?-i:(?<=[a-z])(?=T)))(?P<side>top)",
        r"(?P<side>top)(?:[-_ ]+|(?-i:(?<=p)(?=[A-Z][a-z])))(?P<soil>.+)",
        r"(?P<soil>.+?)(?<!sub)(?:[-_ ]+|(?-i:(?<=[a-z])(?=[BU])))(?P<side>base|bottom|underside|bot)",
    )
]
_DESIGN = _words(r"proposed|prop|design|finished|final|new|fgl|fg")
_CUT = _words(r"cut|cutting|excav\w*|exc|dig|dredg\w*")
_WORKS: tuple[tuple[Literal["cut", "design"], re.Pattern[str]], ...] = (("cut", _CUT), ("design", _DESIGN))
_LOGGED = re.compile(r"\b(?:top|line|level|surface|profile|slope)\b.*\b(?:borehole|bh|cpt)")  # such as "Level, BH3"
_FILLER = _words(  # words that say nothing of what is drawn
    r"\w|\d+|of|top|line|level|surface|profile|section|sect|slope|road|hatch|outline|block|circle|log|major|minor"
)
_NO_NAME = re.compile(
    r"(?:(?:layer|soil|material|geometry|geology|strata|stratum|section|slope|external|internal|boundary|boundaries"
    r"|outline|line|polyline|polygon|region|hatch|default|model|profile|main|side|edge|\d+)s? ?)*"
)


@dataclass(frozen=True)
class CadLayer:
    name: str
    role: LayerRole
    subject: str  # the name of the material, water line or the like. Empty if the layer's name gives none
    is_unclear: bool = False  # its name speaks of two things
    is_ours: bool = False  # as the record of our own export has it
    side: Literal["top", "underside", ""] = ""  # of its soil, if the name says which its open lines are
    works: Literal["design", "cut", ""] = ""  # a ground that replaces the existing one. A cut can only lower it

    @property
    def is_plain_annotation(self) -> bool:
        """True of "Grid lines" and "BH3", but not of "Weak layer (BH3)"."""
        words = _spaced(_own(self.name))
        is_plain = _says_only(words, _ROLES["picture"]) and not _LOGGED.search(words)
        return self.role == "picture" and (self.is_ours or is_plain)

    @property
    def names_a_soil(self) -> bool:
        return self.is_ours or is_soil_name(self.name)

    def says(self, pattern: str) -> bool:
        return bool(_words(pattern).search(_spaced(self.name)))


def is_soil_name(text: str) -> bool:
    words = _spaced(text)
    return bool(SOIL.search(words) or re.match(r"(soil|mat|material|stratum) \w|(unit|layer|region) \w\b", words))


def layer_of(name: str, *, has_area: bool, is_asked_for: bool) -> CadLayer:
    """`has_area` settles a name such as "Reinforced fill": a closed shape is then a soil."""
    own = _own(name)
    words = _spaced(own)
    roles = (role for role, pattern in _ROLES.items() if pattern.search(words))
    role: LayerRole = next((role for role in roles if not (role == "picture" and is_asked_for)), "soil")
    is_soil = bool(SOIL.search(words))
    if own.startswith("SOIL-") and not words.startswith("soil nail"):  # as we export it
        role = "soil"
    is_unclear = is_soil and role not in ("soil", "ground") and (role != "picture" or has_area)
    is_unclear |= role == "picture" and any(_ROLES[other].search(words) for other in ("water", "load"))
    if role in _ROLES and role not in ("picture", "ground", "base") and _SIDES[0].fullmatch(own):
        is_unclear |= not _says_only(words, _ROLES[role], _words("table"))  # such as "Top of pond ash"
    if role != "picture" and is_soil and (has_area or role == "ground"):
        role = "soil"
    if role in ("soil", "ground") and not is_soil_name(own):
        for works, pattern in _WORKS:
            if pattern.search(words) and (role == "ground" or _says_only(words, _DESIGN, _CUT)):
                is_sure = role == "ground" or has_area
                return CadLayer(name, "ground", _soil_name(own, words), not is_sure, works=works)
    if role == "soil" and not has_area and not own.startswith("SOIL-") and (sided := _sided(name, own, is_unclear)):
        return sided
    if role in SOIL_ROLES:
        return CadLayer(name, role, _soil_name(own, words), is_unclear)
    prefix = _PREFIX.match(own)
    return CadLayer(
        name, role, own[prefix.end() :] if prefix and prefix[0].isupper() and "-" in prefix[0] else own, is_unclear
    )


def _sided(name: str, own: str, is_unclear: bool) -> CadLayer | None:
    """The layer, if it is named for the top or the underside of a soil. "Bottom ash" and "Road base" are not."""
    for pattern in _SIDES:
        if found := pattern.fullmatch(tidy(_AFFIX.sub("", own))):
            soil = tidy(found["soil"])
            if found["side"].lower() == "top":
                return CadLayer(name, "soil", soil, is_unclear, side="top")
            if pattern is _SIDES[0] or is_soil_name(soil):
                return CadLayer(name, "soil", soil, is_unclear, side="underside")
    return None


def _says_only(words: str, *patterns: re.Pattern[str]) -> bool:
    for pattern in (*patterns, _FILLER):
        words = pattern.sub("", words)
    return not words.strip()


def _own(name: str) -> str:
    """Without the name of a drawing that the layer was referenced from."""
    return re.split(r"\||\$\d+\$", name)[-1]


def _soil_name(name: str, words: str) -> str:
    if name.startswith("SOIL-"):
        return name.removeprefix("SOIL-")
    # "Soil 2" tells one soil from another, but "0" and "Material boundary" do not.
    if _NO_NAME.fullmatch(words) and not re.fullmatch(r"(soil|material|stratum|layer|region|profile) \d+", words):
        return ""
    return tidy(_AFFIX.sub("", name))


def _spaced(name: str) -> str:
    """WaterTable_2 becomes "water table 2"."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))))
