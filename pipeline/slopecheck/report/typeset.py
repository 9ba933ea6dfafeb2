"""From a template to pages. A project's own templates run in a sandbox, and nothing but our fonts is fetched."""

import contextlib
import io
import os
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from slopecheck.model.printing import printed_factor
from slopecheck.model.problems import InputError, Problem
from slopecheck.report.content import words
from slopecheck.report.content.descriptions import FRACTION
from slopecheck.report.figures.drawing import WIDTH
from slopecheck.report.figures.markup import drawing_html, swatch_html
from slopecheck.report.fonts import font_files
from slopecheck.report.package import PdfUnavailable
from slopecheck.report.style import OVERRIDES, STYLESHEET, TEMPLATES, Style

PAPER_WIDTHS = {"A4": 595.276, "Letter": 612.0}  # points
PLAIN_DATA = ("builtins", "datetime", "markupsafe", "jinja2", "slopecheck")  # all that a template may look into

Document = Any  # WeasyPrint's, which has no types


class Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        """An array, for one, can write a file."""
        return type(obj).__module__.partition(".")[0] in PLAIN_DATA and super().is_safe_attribute(obj, attr, value)


def filled(template: str, style: Style, context: Mapping[str, object]) -> str:
    """Raises InputError if the fault may lie in one of the project's templates."""
    try:
        return _environment(style.templates).get_template(template).render(context)
    except Exception as error:
        if not style.templates:
            raise
        names = ", ".join(f"{OVERRIDES}/{name}" for name, _ in style.templates)
        raise InputError([Problem("", "", f"The report cannot be made with {names}: {error}.")]) from error


def laid_out(html: str, style: Style) -> Document:
    weasyprint = _weasyprint()
    side = (PAPER_WIDTHS[style.paper] - WIDTH) / 2
    page = f"@page {{ size: {style.paper}; margin-left: {side}pt; margin-right: {side}pt }}"
    fonts, faces = _fonts()
    try:
        own = (TEMPLATES / STYLESHEET).read_text(encoding="utf-8")
        sheets = [
            weasyprint.CSS(string=css, url_fetcher=_fetcher(), font_config=fonts) for css in (page + own, style.css)
        ]
        source = weasyprint.HTML(string=html, base_url="report:/", url_fetcher=_fetcher())
        return source.render(font_config=fonts, stylesheets=[faces, *sheets])
    except weasyprint.urls.FatalURLFetchingError as error:
        raise _refusal(error) from None


def pdf_of(document: Document, **options: object) -> bytes:
    weasyprint = _weasyprint()
    try:
        with _timeless():
            return bytes(document.write_pdf(**options))
    except weasyprint.urls.FatalURLFetchingError as error:
        raise _refusal(error) from None


def equation_html(equation: str) -> Markup:
    fraction = r'<span class="fraction"><span>\1</span><span>\2</span></span>'
    return Markup(FRACTION.sub(fraction, str(words.symbols(equation.replace(";  ", ";\u2003")))))


@cache
def _environment(overrides: tuple[tuple[str, str], ...]) -> Sandbox:
    ours = jinja2.FileSystemLoader(TEMPLATES)
    loaders = [jinja2.DictLoader(dict(overrides)), ours, jinja2.PrefixLoader({"default": ours})]
    environment = Sandbox(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"drawing": drawing_html, "swatch": swatch_html, "equation": equation_html}
    environment.filters |= {"factor": printed_factor, "required": words.required, "margin": words.margin}
    environment.filters |= {"symbols": words.symbols, "counted": words.counted}
    return environment


@cache
def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # where it prints advice of its own
            import weasyprint
    except OSError:
        raise PdfUnavailable from None
    return weasyprint


@cache
def _fonts() -> tuple[Any, Any]:
    """WeasyPrint's set of fonts, and the stylesheet that names them."""
    weasyprint = _weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    rules = (
        f"@font-face {{ font-family: {'Report Fallback' if 'fallback' in face else 'Report'}; "
        f"font-weight: {600 if 'bold' in face else 400}; src: url(font:{face}) }}"
        for face in font_files()
    )
    return fonts, weasyprint.CSS(string="".join(rules), font_config=fonts, url_fetcher=_fetcher())


@cache
def _fetcher() -> Any:
    urls = _weasyprint().urls
    fonts: dict[str, Path] = {f"font:{face}": path for face, path in font_files().items()}

    class Fetcher(urls.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: object = None) -> object:
            return (
                urls.URLFetcherResponse(url, fonts[url].read_bytes()) if url in fonts else super().fetch(url, headers)
            )

    return Fetcher(allowed_protocols={"data"}, fail_on_errors=True)


def _refusal(error: BaseException) -> InputError:
    message = f"{str(error)[:200]}. The logo and the overrides may name no other file: embed it as a data: URL."
    return InputError([Problem("", "", message)])


@contextlib.contextmanager
def _timeless() -> Iterator[None]:
    """Without HarfBuzz's subsetter, fontTools stamps each font with the time unless this is set."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
