"""The engineer's text, pictures and PDFs."""

import sys
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject, RectangleObject

from slopecheck import InputError
from slopecheck.model.commentary import Passage
from slopecheck.model.project import TitleBlock
from slopecheck.report.pdf.chapters.statement import Paragraph, paragraphs_of
from slopecheck.report.pdf.enclosures import Enclosure, load_enclosures
from slopecheck.report.pdf.pictures import in_rgb
from slopecheck.report.pdf.style import Style
from slopecheck.report.pdf.typesetting import laid_out, pdf_of
from tests.report.making import analysed, flowing, report, text_of

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">%s</svg>'
TEXT = ("Heading", "Text", "Picture", "Caption", "Case")
LITERAL = "<i>{{ 7 * 7 }}</i> &amp; **c_u** <img src=x>"


def png():
    Image.new("RGB", (31, 17), "red").save(file := BytesIO(), "PNG")
    return file.getvalue()


def logs(change=lambda writer: None):
    """Two pages, of which the second is turned."""
    html = '<p>First log</p><p style="break-before: page">Second log</p>'
    writer = PdfWriter(clone_from=BytesIO(pdf_of(laid_out(html, Style()))))
    writer.pages[1].rotate(90)
    change(writer)
    writer.write(file := BytesIO())
    return file.getvalue()


def test_lines_are_paragraphs_or_items_and_keep_their_own_numbers():
    assert paragraphs_of("One.\n\n- two\n7. three\n(b) four\n-5 m is low\n1.5 is enough\n– 5 kPa\n\uf0b7 Word") == [
        *(Paragraph("One."), Paragraph("two", "•"), Paragraph("three", "7."), Paragraph("four", "(b)")),
        *(Paragraph("-5 m is low"), Paragraph("1.5 is enough"), Paragraph("5 kPa", "–")),
        Paragraph("Word", "•"),
    ]


@pytest.mark.slow
def test_text_stays_text_and_goes_in_its_chapter_or_with_its_case(tmp_path):
    rows = [TEXT, (LITERAL, LITERAL, "a.png", "Plan"), (None, "Only here.", "a.png", "Photograph", "Wet")]
    project, results = analysed([{}, {"Case": "Wet"}], Text=rows)
    (path,), _ = report(tmp_path, project, results, enclosures=(Enclosure("a.png", png()),))
    assert f"2.1 {LITERAL} {LITERAL} Figure 2.1. Plan" in flowing(path)
    [page] = [page for page in text_of(path) if "Only here." in page]
    assert "A · Wet · left face" in page and "Figure 4.2.2. Photograph" in page


@pytest.mark.slow
def test_a_pdf_is_appended_in_the_frame_with_its_stamps_and_embedded_whole(tmp_path):
    def stamp(writer):
        look = DecodedStreamObject()
        look.set_data(b"0.123 g 0 0 10 10 re f")
        look[NameObject("/BBox")] = RectangleObject((0, 0, 10, 10))
        note = writer.add_annotation(0, {"/Type": "/Annot", "/Subtype": "/Stamp", "/Rect": [50, 50, 70, 90]})
        note[NameObject("/AP")] = DictionaryObject({NameObject("/N"): writer._add_object(look)})
        writer.add_annotation(0, {"/Type": "/Annot", "/Subtype": "/FreeText", "/Rect": [0, 0, 9, 9]})  # with no look

    project, results = analysed([{}], Text=[TEXT, ("Ground model", None, "site/Logs.PDF", "Borehole logs")])
    (path,), [warning] = report(
        tmp_path, project, results, enclosures=(Enclosure("site/Logs.PDF", given := logs(stamp)),)
    )
    reader, pages = PdfReader(path), text_of(path)
    assert "See Appendix E.1: Borehole logs" in flowing(path)
    assert "First log" in pages[-2] and "Second log" in pages[-1] and f"page {len(pages)} of" in pages[-1]
    appended = reader.pages[-2]["/Resources"]["/XObject"]["/Check"]
    assert b"2.000000 0.000000 0.000000 4.000000 50.000000 50.000000 cm /Markup0 Do" in appended.get_data()
    assert b"0.123 g" in appended["/Resources"]["/XObject"]["/Markup0"].get_data()
    assert reader.attachments["E.1 Logs.PDF"] == [given]
    assert warning.startswith("Appendix E.1 leaves out 1 of the comments")
    assert "/OutputIntents" not in reader.root_object


def test_a_scan_in_16_bit_grey_keeps_its_shade():
    Image.new("I;16", (2, 2), 0x8000).save(file := BytesIO(), "PNG")
    assert Image.open(BytesIO(in_rgb(file.getvalue()))).getpixel((0, 0)) == 0x80


def test_each_file_must_be_what_it_is_called_and_inside_the_project(tmp_path):
    (project := tmp_path / "project" / "results").mkdir(parents=True)
    project = project.parent
    files = {
        "broken.png": (b"\x89PNG and no more", "cannot be read as a picture"),
        "notes.txt": (b"words", "cannot be read as a picture"),
        "linked.svg": (SVG % b'<image href="plan.png"/>', "names another file"),
        "cut.pdf": (logs()[:300], "is damaged"),
        "locked.pdf": (logs(lambda writer: writer.encrypt("secret")), "is protected"),
        "results/report.pdf": (logs(), "each run replaces"),
        "../outside.svg": (SVG % b"", "outside the project"),
    }
    for name, (content, _) in files.items():
        (project / name).write_bytes(content)
    refusals = {name: words for name, (_, words) in files.items()} | {"absent.png": "is not in"}
    if sys.platform != "win32":  # where a link needs a privilege
        (project / "link.svg").symlink_to(tmp_path / "outside.svg")
        refusals["link.svg"] = "outside the project"
    passages = [Passage("", picture=name, cell=f"C{n}") for n, name in enumerate(refusals)]
    with pytest.raises(InputError) as caught:
        load_enclosures(project, TitleBlock(logo="absent.png"), passages)
    logo, *others = map(str, caught.value.problems)
    assert logo.startswith("Project: The logo absent.png")
    for n, (problem, words) in enumerate(zip(others, refusals.values(), strict=True)):
        assert problem.startswith(f"Text!C{n}: ") and words in problem


def test_a_logo_may_lie_in_the_results_folder_as_it_could_in_the_first_release(tmp_path):
    (tmp_path / "results").mkdir()
    (tmp_path / "results/logo.svg").write_bytes(SVG % b"")
    assert load_enclosures(tmp_path, TitleBlock(logo="results/logo.svg"), ()) == (
        Enclosure("results/logo.svg", SVG % b""),
    )
