"""From a template to pages. A project's own templates run in a sandbox, and nothing but our fonts is fetched."""

import math
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from slopecheck.model.printing import counted, printed_factor
from slopecheck.model.problems import InputError, Problem
from slopecheck.report.figures.drawing import WIDTH
from slopecheck.report.figures.markup import drawing_html, swatch_html
from slopecheck.report.fonts import font_files, text_width
from slopecheck.report.pdf import wording
from slopecheck.report.pdf.chapters.method_descriptions import FRACTION
from slopecheck.report.pdf.chapters.statement import paragraphs_of
from slopecheck.report.pdf.package import PdfUnavailable
from slopecheck.report.pdf.pango import environment, in_fonts_folder, load_weasyprint
from slopecheck.report.pdf.pictures import forbid_smoothing, in_rgb
from slopecheck.report.pdf.style import OVERRIDES, STYLESHEET, TEMPLATES, Style

PAPER_WIDTHS = {"A4": 595.276, "Letter": 612.0}  # points
PLAIN_DATA = ("builtins", "datetime", "markupsafe", "jinja2", "slopecheck")  # all that a template may look into

Document = Any  # WeasyPrint's, which has no types


class Sandbox(ImmutableSandboxedEnvironment):
    """The restricted Jinja environment in which templates run."""

    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        """Whether a template may use this attribute. An array, for one, can write a file."""
        return type(obj).__module__.partition(".")[0] in PLAIN_DATA and super().is_safe_attribute(obj, attr, value)


def filled(template: str, style: Style, context: Mapping[str, object]) -> str:
    """The rendered template. Raises InputError if the fault may lie in one of the project's templates."""
    try:
        return _environment(style.templates).get_template(template).render(context)
    except Exception as error:
        if not style.templates:
            raise
        names = ", ".join(f"{OVERRIDES}/{name}" for name, _ in style.templates)
        raise InputError([Problem("", "", f"The report cannot be made with {names}: {error}.")]) from error


def laid_out(html: str, style: Style, figures: str = "") -> Document:
    """`figures` goes before the number of each figure, where the page does not say what does."""
    weasyprint = load_weasyprint()
    try:
        fonts, ours, theirs = _stylesheets(style.paper, style.css)
        numbering = [weasyprint.CSS(string=f':root {{ --figures: "{figures}" }}')] if figures else []
        source = weasyprint.HTML(string=html, base_url="report:/", url_fetcher=_fetcher())
        return source.render(font_config=fonts, stylesheets=[*ours, *numbering, theirs])
    except weasyprint.urls.FatalURLFetchingError as error:
        raise _refusal(error) from None


def warm_up() -> None:
    """Does what the first layout would otherwise wait for."""
    style = Style()
    for template in TEMPLATES.glob("*.html"):
        _environment(style.templates).get_template(template.name)
    pdf_of(laid_out("<p>F</p>", style))


def pdf_of(document: Document, **options: object) -> bytes:
    weasyprint = load_weasyprint()
    try:
        # Without HarfBuzz's subsetter, fontTools stamps each font with the time unless this is set.
        with environment({"SOURCE_DATE_EPOCH": "0"}):
            return bytes(document.write_pdf(finisher=forbid_smoothing, **options))
    except weasyprint.urls.FatalURLFetchingError as error:
        raise _refusal(error) from None


def equation_html(equation: str) -> Markup:
    fraction = r'<span class="fraction"><span>\1</span><span>\2</span></span>'
    return Markup(FRACTION.sub(fraction, str(wording.symbols(equation.replace(";  ", ";\u2003")))))


@cache
def _environment(overrides: tuple[tuple[str, str], ...]) -> Sandbox:
    ours = jinja2.FileSystemLoader(TEMPLATES)
    loaders = [jinja2.DictLoader(dict(overrides)), ours, jinja2.PrefixLoader({"default": ours})]
    sandbox = Sandbox(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    sandbox.filters |= {"drawing": drawing_html, "swatch": swatch_html, "equation": equation_html}
    sandbox.filters |= {"factor": printed_factor, "required": wording.required, "margin": wording.margin}
    sandbox.filters |= {"symbols": wording.symbols, "counted": counted, "paragraphs": paragraphs_of}
    sandbox.filters |= {"verdict": wording.verdict}
    return sandbox


@cache
def _stylesheets(paper: str, css: str) -> tuple[Any, list[Any], Any]:
    """The set of fonts, our stylesheets, and the project's."""
    weasyprint, (fonts, faces) = load_weasyprint(), _fonts(css)
    side = (PAPER_WIDTHS[paper] - WIDTH) / 2
    page = f"@page {{ size: {paper}; margin-left: {side}pt; margin-right: {side}pt }}"
    own = page + (TEMPLATES / STYLESHEET).read_text(encoding="utf-8")
    ours, theirs = (weasyprint.CSS(string=each, url_fetcher=_fetcher(), font_config=fonts) for each in (own, css))
    return fonts, [faces, ours], theirs


@cache
def _fonts(css: str) -> tuple[Any, Any]:
    """WeasyPrint's set of fonts, and the stylesheet that names them. Raises PdfUnavailable unless each has loaded.

    A project's `css` may add fonts to the set. So each has its own, and no other project's report is set in them.
    """
    weasyprint = load_weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    rules = "".join(f"@font-face {{ {_font_css(face)}; src: url(font:{face}) }}" for face in font_files())
    with in_fonts_folder(), suppress(UnicodeError):
        faces = weasyprint.CSS(string=rules, font_config=fonts, url_fetcher=_fetcher())
        if _are_loaded(fonts):
            return fonts, faces
    raise PdfUnavailable(
        f"The report's fonts could not be loaded from the temporary folder, {tempfile.gettempdir()}. "
        "Set the environment variable TEMP (on Linux and macOS, TMPDIR) to a folder with no accent in its path, "
        "such as C:\\Temp. Then run again."
    )


def _font_css(face: str) -> str:
    family = "Report Fallback" if "fallback" in face else "Report"
    return f"font-family: {family}; font-weight: {600 if 'bold' in face else 400}"


def _are_loaded(fonts: Any) -> bool:
    """Whether our fonts were loaded.

    Pango takes another font in silence. So a line is set in each face, and its length is measured.
    """
    letters, size = "iiii0000mm", 200
    lines = (f'<div><span id="{face}" style="{_font_css(face)}">{letters}</span></div>' for face in font_files())
    html = f'<body style="font-size: {size}px; line-height: 10px; font-kerning: none">{"".join(lines)}'
    [page] = load_weasyprint().HTML(string=html).render(font_config=fonts).pages
    return all(
        math.isclose(right - left, size * text_width(letters, face), rel_tol=0.005)
        for face, (left, _, right, _) in page.anchors.items()
    )


@cache
def _fetcher() -> Any:
    urls = load_weasyprint().urls
    fonts: dict[str, Path] = {f"font:{face}": path for face, path in font_files().items()}

    class Fetcher(urls.URLFetcher):  # type: ignore[misc, name-defined]
        """A URL fetcher for WeasyPrint that reads no file but our fonts."""

        def fetch(self, url: str, headers: object = None) -> object:
            if url in fonts:
                return urls.URLFetcherResponse(url, fonts[url].read_bytes())
            response = super().fetch(url, headers)
            return urls.URLFetcherResponse(url, in_rgb(response.read()), response.headers)

    return Fetcher(allowed_protocols={"data"}, fail_on_errors=True)


def _refusal(error: BaseException) -> InputError:
    message = f"{str(error)[:200]}. A picture or an override may name no other file: embed it as a data: URL."
    return InputError([Problem("", "", message)])
