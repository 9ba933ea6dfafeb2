"""What the engineer adds to the report: text, answers to doubts, and borehole logs. None of it changes a factor."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Passage:
    """A row of the Text sheet."""

    heading: str
    text: str = ""  # a line for each paragraph, or each item of a list
    picture: str = ""  # a relative path inside the project's folder: a picture, or a PDF to append
    caption: str = ""
    cases: tuple[str, ...] = ()  # on whose pages it goes; empty for the chapter of text
    cell: str = ""  # of the picture

    @property
    def is_appended(self) -> bool:
        return self.picture.lower().endswith(".pdf")


@dataclass(frozen=True)
class Response:
    """A row of the Responses sheet: the engineer's answer to each doubt of one code."""

    cases: tuple[str, ...]
    section: str  # empty for every section
    code: str
    text: str
    cell: str = ""  # of the code
    sheet: str = "Responses"  # or Left out, whose rows carry their own answers

    def is_for(self, section: str, case: str) -> bool:
        return case in self.cases and self.section in ("", section)


@dataclass(frozen=True)
class LoggedLayer:
    top: float  # elevations
    bottom: float
    material: str  # as it was logged: it need not be one of the project's


@dataclass(frozen=True)
class Borehole:
    """A log, to be drawn on a section as a stick."""

    name: str
    section: str
    x: float
    layers: tuple[LoggedLayer, ...]
    water: tuple[float, ...] = ()  # elevations
