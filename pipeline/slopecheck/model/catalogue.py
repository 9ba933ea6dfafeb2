"""What each method is: the one description behind the workbook, the audit, the report and the docs."""

from dataclasses import dataclass
from typing import Literal

Group = Literal["rigorous", "simplified", "hand check"]
Shape = Literal["circle", "composite", "polyline"]  # a composite is a circle that follows the base for part of its way
Equilibrium = Literal["horizontal", "vertical", "moment"]

ANY: tuple[Shape, ...] = ("circle", "composite", "polyline")
CENTRED: tuple[Shape, ...] = ("circle", "composite")
CIRCLE: tuple[Shape, ...] = ("circle",)
OWN: tuple[Shape, ...] = ()  # the method brings its own shape of surface

FULL: tuple[Equilibrium, ...] = ("horizontal", "vertical", "moment")
FORCES: tuple[Equilibrium, ...] = ("horizontal", "vertical")
TURNING: tuple[Equilibrium, ...] = ("vertical", "moment")
MOMENT: tuple[Equilibrium, ...] = ("moment",)


@dataclass(frozen=True)
class Method:
    id: str
    title: str
    group: Group
    accepts: tuple[Shape, ...]
    equilibrium: tuple[Equilibrium, ...]
    citation: str

    @property
    def uses_slices(self) -> bool:
        """Only a method of slices can govern."""
        return self.group != "hand check"


# fmt: off
METHODS = {method.id: method for method in (
    Method("spencer", "Spencer", "rigorous", ANY, FULL, "Spencer (1967)"),
    Method("morgenstern-price", "Morgenstern-Price", "rigorous", ANY, FULL, "Morgenstern and Price (1965)"),
    Method("bishop-rigorous", "Bishop, rigorous", "rigorous", CENTRED, FULL, "Bishop (1955)"),
    Method("janbu-rigorous", "Janbu, rigorous", "rigorous", ANY, FULL, "Janbu (1954)"),
    Method("bishop", "Bishop", "simplified", CENTRED, TURNING, "Bishop (1955)"),
    Method("bishop-koppejan", "Bishop-Koppejan", "simplified", CENTRED, MOMENT, "Koppejan, in Fattah"),
    Method("double-sliding", "Double sliding", "simplified", CENTRED, MOMENT, "Fattah, after Verruijt (2002)"),
    Method("ordinary", "Ordinary", "simplified", CENTRED, MOMENT, "Fellenius, in Takemura (2007)"),
    Method("ordinary-modified", "Ordinary, modified", "simplified", CENTRED, MOMENT, "Takemura (2007)"),
    Method("janbu", "Janbu", "simplified", ANY, FORCES, "Janbu (1956), in Takemura (2007)"),
    Method("janbu-corrected", "Janbu, corrected", "simplified", ANY, FORCES, "Janbu (1956), in Takemura (2007)"),
    Method("corps", "Corps of Engineers", "simplified", ANY, FORCES, "USACE EM 1110-2-1902 (2003)"),
    Method("lowe-karafiath", "Lowe-Karafiath", "simplified", ANY, FORCES, "Lowe and Karafiath, in EM 1110-2-1902"),
    Method("swedish-circle", "Swedish circle", "hand check", CIRCLE, MOMENT, "Petterson, in Özerdem (1964)"),
    Method("horn", "Horn", "hand check", CIRCLE, MOMENT, "Horn (1960), in Özerdem (1964)"),
    Method("friction-circle", "Friction circle", "hand check", CIRCLE, FULL, "Taylor (1948)"),
    Method("log-spiral", "Logarithmic spiral", "hand check", OWN, FULL, "Taylor (1948); Chen (1975)"),
    Method("culmann", "Culmann's plane", "hand check", OWN, FORCES, "Culmann, in Das"),
    Method("wedge", "Sliding wedge", "hand check", OWN, FORCES, "Özerdem (1964), section 4.3"),
    Method("infinite-slope", "Infinite slope", "hand check", OWN, FORCES, "Taylor (1948)"),
    Method("taylor", "Taylor's chart", "hand check", OWN, (), "Taylor (1948)"),
    Method("bishop-morgenstern", "Bishop-Morgenstern chart", "hand check", OWN, (), "Bishop and Morgenstern (1960)"),
)}
# fmt: on

LOWEST_OF = ("spencer", "morgenstern-price", "bishop")  # what the governing method `lowest` chooses among
