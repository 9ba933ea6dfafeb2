"""What a layer holds, as far as its name says."""

import re
from dataclasses import dataclass

from slopecheck.model.drawing_record import LayerRole
from slopecheck.workbook.words import fold, tidy


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})s?\b")


SOIL = _words(
    r"\w*clay\w*|sand\w*|silt\w*|gravel\w*|\w*fill|\w*rock|\w*stone|peat|till|loam|shale|marl|chalk|granite|topsoil"
    r"|alluvium|colluvium|embankment|foundation|core|shell|filter|drain|waste|tailing|liner|debris|concrete|riprap"
    r"|berm|made ground|sub ?base|subgrade|zone|seam|klei|zand|veen|ton|schluff|kies|argile|sable|remblai|arcilla|arena"
)
_ROLES: dict[LayerRole, re.Pattern[str]] = {  # in the order in which they are tried
    "picture": _words(
        r"text|txt|dim|dimension|anno\w*|label|title\w*|ttlb|border|frame|(?<!geo )grid|axis|axes|legend|defpoint"
        r"|viewport|vport|note|leader|scale\w*|symbol|logo|tick|shading|borehole|bh|cpt|slice|search|trial"
    ),
    "crack": _words(r"t?crack"),
    "water": _words(
        r"\w*water\w*|piezo\w*|phreatic|gwl|gwt|gw|wt|wl|hwl|nwl|lwl|fsl|pool|pond|reservoir|flood|seepage"
        r"|\w*wasser\w*|freat\w*|nappe|agua"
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
_AFFIX = re.compile(r"^(?:top of|top|hatch)[-_ ]+|[-_ ]+(?:top|hatch|hatching|patt|outline|boundary)$", re.IGNORECASE)
_NO_NAME = re.compile(
    r"(?:(?:layer|soil|material|geometry|geology|strata|stratum|section|slope|external|internal|boundary|boundaries"
    r"|outline|line|polyline|polygon|region|hatch|default|model|profile|main|side|edge|\d+)s? ?)*"
)
_UNDERSIDE = _words(r"base|bottom|underside|bot")


@dataclass(frozen=True)
class CadLayer:
    name: str
    role: LayerRole
    subject: str  # the name of the material, water line or the like. Empty if the layer's name gives none
    is_unclear: bool = False  # its name speaks of two things
    is_ours: bool = False  # as the record of our own export has it

    @property
    def names_a_soil(self) -> bool:
        return self.is_ours or bool(
            SOIL.search(_spaced(self.name)) or re.match(r"(soil|mat\w*) \w", _spaced(self.name))
        )

    @property
    def names_an_underside(self) -> bool:
        return bool(_UNDERSIDE.search(_spaced(self.name))) and not re.search("sub ?base", _spaced(self.name))

    def says(self, pattern: str) -> bool:
        return bool(_words(pattern).search(_spaced(self.name)))


def layer_of(name: str, *, has_area: bool, is_asked_for: bool) -> CadLayer:
    """`has_area` settles a name such as "Reinforced fill": a closed shape is then a soil."""
    own = re.split(r"\||\$\d+\$", name)[-1]  # without the name of a drawing that it was referenced from
    words = _spaced(own)
    roles = (role for role, pattern in _ROLES.items() if pattern.search(words))
    role: LayerRole = next((role for role in roles if not (role == "picture" and is_asked_for)), "soil")
    is_soil = bool(SOIL.search(words))
    if own.startswith("SOIL-") and not words.startswith("soil nail"):  # as we export it
        role = "soil"
    is_unclear = is_soil and role not in ("soil", "ground") and (role != "picture" or has_area)
    is_unclear |= role == "picture" and any(_ROLES[other].search(words) for other in ("water", "load"))
    if role != "picture" and is_soil and (has_area or role == "ground"):
        role = "soil"
    if role in ("soil", "ground", "base"):
        return CadLayer(name, role, _soil_name(own, words), is_unclear)
    prefix = _PREFIX.match(own)
    return CadLayer(
        name, role, own[prefix.end() :] if prefix and prefix[0].isupper() and "-" in prefix[0] else own, is_unclear
    )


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
