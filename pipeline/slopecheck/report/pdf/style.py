"""A project's own presentation: its paper, and the overrides in its report/ folder. Quick to import."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from slopecheck.filesystem import read_inside
from slopecheck.model.problems import InputError, Problem
from slopecheck.model.project import TitleBlock
from slopecheck.report.pdf.enclosures import LARGEST
from slopecheck.resources import resource

TEMPLATES = resource("templates/report")
OVERRIDES = "report"  # the folder, beside the workbook
STYLESHEET = "report.css"
SKELETON = "volume.html"  # it keeps the pages for the checks, so it cannot be replaced


@dataclass(frozen=True)
class Style:
    """All of the presentation that a check's pages depend on."""

    paper: Literal["A4", "Letter"] = "A4"
    css: str = ""  # applied after ours
    templates: tuple[tuple[str, str], ...] = ()  # name and text, each in place of ours


def load_style(folder: Path, title_block: TitleBlock) -> Style:
    """The project's style. Raises InputError for an override that is broken, unknown or outside the project."""
    known = [STYLESHEET, *sorted(path.name for path in TEMPLATES.glob("*.html") if path.name != SKELETON)]
    texts, problems = {}, []
    for path in sorted((folder / OVERRIDES).glob("[!.]*")):
        if path.suffix.lower() not in (".css", ".html"):
            continue
        try:
            if path.name not in known:
                raise ValueError(f"overrides nothing. The names are {', '.join(known)}")
            texts[path.name] = read_inside(folder, path, LARGEST).decode("utf-8-sig")
            (_check_css if path.name == STYLESHEET else _check_template)(texts[path.name])
        except ValueError as error:
            why = "is not UTF-8 text. Save it as UTF-8" if isinstance(error, UnicodeError) else error
            problems.append(Problem("", "", f"{OVERRIDES}/{path.name} {why}."))
    if problems:
        raise InputError(problems)
    return Style(title_block.paper, texts.pop(STYLESHEET, ""), tuple(texts.items()))


def _check_template(text: str) -> None:
    import jinja2

    try:
        jinja2.Environment().parse(text)
    except jinja2.TemplateSyntaxError as error:
        raise ValueError(f"has a mistake on line {error.lineno}: {str(error.message).rstrip('.')}") from None


def _check_css(text: str) -> None:
    import tinycss2

    for node in _walk(tinycss2.parse_stylesheet(text)):
        if node.type == "error":
            raise ValueError(f"has a mistake on line {node.source_line}: {node.message.rstrip('.')}")
        is_url = node.type == "url" or (node.type == "function" and node.lower_name == "url")
        fetches = is_url and not node.serialize()[4:].lstrip("\"' ").startswith("data:")
        if fetches or (node.type == "at-rule" and node.lower_at_keyword == "import"):
            raise ValueError(f"names another file on line {node.source_line}. Embed it as a data: URL")


def _walk(nodes: list[Any]) -> Iterator[Any]:
    for node in nodes:
        yield node
        for part in ("prelude", "content", "arguments"):
            yield from _walk(getattr(node, part, None) or [])
