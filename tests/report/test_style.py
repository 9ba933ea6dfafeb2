"""A project's logo and overrides, and the limits on what they may do."""

import subprocess
import sys
from pathlib import Path

import msgspec
import pytest

from slopecheck import InputError
from slopecheck.model.project import TitleBlock
from slopecheck.report.pdf.style import Style, load_style
from slopecheck.report.pdf.typesetting import filled, laid_out
from tests.report.making import ANSWERED, RESPONSE, analysed, flowing, report, text_of

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def style_from(folder, files):
    (folder / "report").mkdir()
    for name, text in files.items():
        (folder / "report" / name).write_text(text, encoding="utf-8")
    return load_style(folder, TitleBlock())


@pytest.mark.slow
def test_overrides_reach_the_report(tmp_path):
    files = {
        "report.css": ".check h1::after { content: ' (ours)' } .kind { display: none }",
        "cover.html": "<p>Our cover for {{ project.title }}</p>{% include 'default/cover.html' %}",
    }
    style = style_from(tmp_path, files)
    assert msgspec.json.decode(msgspec.json.encode(style), type=Style) == style
    text = flowing(report(tmp_path, *analysed([{}]), style=style)[0][0])
    assert "Our cover for Cutting" in text and "Approved by" in text and "left face (ours)" in text
    assert "Slope stability design check" not in text


RELEASED = {path.name: path.read_text("utf-8") for path in (Path(__file__).parent / "released/0.1.0").glob("*.html")}
WRAPPED = {name: f"<p>Ours: {name}</p>{{% include 'default/{name}' %}}" for name in RELEASED if name != "parts.html"}


@pytest.mark.parametrize(
    "files", [WRAPPED, RELEASED, {"parts.html": RELEASED["parts.html"]}], ids=["wrapped", "copied", "parts"]
)
@pytest.mark.slow
def test_the_templates_of_a_released_project_still_work_and_print_a_response(tmp_path, files):
    studies = [("Study", "Case", "Type", "Parameter", "From", "To"), ("Shaking", "Dry", "sweep", "kh", 0, 0.1)]
    project, results = analysed([{}], **ANSWERED, Studies=studies)
    [path], warnings = report(tmp_path, project, results, style=style_from(tmp_path, files))
    assert len(warnings) == 3 * (files is RELEASED)  # a whole copy of the cover, the summary and the check
    text = flowing(path)
    assert RESPONSE in " ".join(text_of(path)[1].split()) and "Slices: Spencer" in text
    assert all(f"Ours: {name}" in text for name in WRAPPED) == (files is WRAPPED)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("cover.html", "\n{% if %}", "mistake on line 2"),
        ("covers.html", "", "overrides nothing"),
        ("report.css", "h1 { color: red } }", "mistake on line 1"),
        ("report.css", "h1 { background: url('mark.png') }", "names another file"),
        ("report.css", "@import 'more.css';", "names another file"),
    ],
)
def test_a_broken_override_is_refused_by_name(tmp_path, name, text, message):
    with pytest.raises(InputError, match=f"report/{name} .*{message}"):
        style_from(tmp_path, {name: text})


@pytest.mark.parametrize("text", ["{{ title.__class__.__name__ }}", "{{ misspelt }}", "{{ file.read_text() }}"])
def test_a_template_is_sandboxed(tmp_path, text):
    (tmp_path / "private.txt").write_text("private", encoding="utf-8")
    with pytest.raises(InputError, match=r"report/cover\.html"):
        filled("cover.html", Style(templates=(("cover.html", text),)), {"title": "", "file": tmp_path / "private.txt"})


def test_a_page_cannot_fetch_a_file(tmp_path):
    (tmp_path / "mark.svg").write_bytes(SVG)
    with pytest.raises(InputError, match="data: URL"):
        laid_out(f'<img src="{(tmp_path / "mark.svg").as_uri()}">', Style())


def test_without_pango_the_message_says_what_to_install():
    script = """
import sys, cffi
def refuse(*_, **__): raise OSError("cannot load library")
cffi.FFI.dlopen = refuse
from slopecheck.report.pdf import check_pages, document, package, style, typesetting
try: typesetting.laid_out("", style.Style())
except package.PdfUnavailable as error: print(error)
"""
    printed = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout
    assert printed.startswith("The PDF needs the Pango library") and "cannot load library" in printed
    assert all(system in printed for system in ("Debian", "macOS", "Windows"))
