"""What the PDF needs on Windows and macOS, as far as it can be shown on any system; and pictures in PDF/A."""

import os
import platform
import tempfile
from base64 import b64encode
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from slopecheck.report.fonts import font_files
from slopecheck.report.pdf import pango, typesetting
from slopecheck.report.pdf.package import PdfUnavailable
from slopecheck.report.pdf.style import Style


def test_on_windows_the_wheels_pango_is_used_unless_the_user_names_one(tmp_path, monkeypatch):
    for wheel in ("gstreamer_libs", "gstreamer_ext_runtime"):
        (tmp_path / wheel).mkdir()
        (tmp_path / wheel / "__init__.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("WEASYPRINT_DLL_DIRECTORIES", str(tmp_path))
    folders = f"{tmp_path / 'gstreamer_libs' / 'bin'};{tmp_path / 'gstreamer_ext_runtime' / 'bin'}"
    assert pango.search_paths("win32") == {"WEASYPRINT_DLL_DIRECTORIES": folders, "PATH": folders}
    (tmp_path / "libpango-1.0-0.dll").touch()
    assert pango.search_paths("win32") == {}


@pytest.mark.parametrize(("machine", "first"), [("arm64", "/opt/homebrew/lib"), ("x86_64", "/usr/local/lib")])
def test_on_macos_pythons_own_search_looks_in_the_right_homebrew_first(monkeypatch, machine, first):
    dyld = pytest.importorskip("ctypes.macholib.dyld")
    monkeypatch.setattr(platform, "machine", lambda: machine)
    monkeypatch.delenv("DYLD_FALLBACK_LIBRARY_PATH", raising=False)
    with pango.environment(pango.search_paths("darwin")):
        assert dyld.dyld_fallback_library_path()[0] == first
    assert "DYLD_FALLBACK_LIBRARY_PATH" not in os.environ


def test_the_fonts_are_not_put_under_a_name_with_an_accent_and_old_copies_go(tmp_path, monkeypatch):
    (tmp_path / "Łukasz").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "Łukasz"))
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "absent"))
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    for name in ("slopecheck-fonts-old", "slopecheck-fonts-in-use"):
        (tmp_path / name).mkdir()
    os.utime(tmp_path / "slopecheck-fonts-old", (1e9, 1e9))
    with pango._fonts_folder.__wrapped__() as folder:
        assert set(tmp_path.glob("slopecheck-*")) == {Path(folder), tmp_path / "slopecheck-fonts-in-use"}


def test_weasyprint_copies_the_fonts_to_that_folder():
    typesetting.laid_out("", Style())
    assert len(list(Path(pango._fonts_folder().name).glob("*/*"))) >= len(font_files())
    assert tempfile.gettempdir() != pango._fonts_folder().name


@pytest.mark.parametrize("lost", ["regular", "bold"])
def test_a_font_that_does_not_load_is_never_replaced_in_silence(monkeypatch, lost):
    configuration = pango.load_weasyprint().text.fonts.FontConfiguration

    def add(self, rule, fetcher, add=configuration.add_font_face):
        if rule["src"][0][1] != f"font:{lost}":
            add(self, rule, fetcher)

    monkeypatch.setattr(configuration, "add_font_face", add)
    with pytest.raises(PdfUnavailable, match="fonts could not be loaded"):
        typesetting._fonts.__wrapped__("")


def url(data, media_type):
    return f"data:{media_type};base64,{b64encode(data).decode()}"


@pytest.mark.parametrize("in_svg", [False, True])
@pytest.mark.parametrize(
    ("mode", "red", "kind"), [("CMYK", (0, 255, 255, 0), "JPEG"), ("RGB", "red", "JPEG"), ("RGBA", "red", "PNG")]
)
def test_a_picture_is_rgb_and_not_smoothed(mode, red, kind, in_svg):
    Image.new(mode, (16, 8), red).save(file := BytesIO(), kind)
    source = url(file.getvalue(), f"image/{kind.lower()}")
    if in_svg:
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="16" height="8"><image href="{source}"/></svg>'
        source = url(svg.encode(), "image/svg+xml")
    pdf = typesetting.pdf_of(typesetting.laid_out(f'<img src="{source}">', Style()), uncompressed_pdf=True)
    assert b"/Interpolate false" in pdf and b"/Interpolate true" not in pdf and b"DeviceCMYK" not in pdf
    [picture] = PdfReader(BytesIO(pdf)).pages[0].images
    assert picture.image.getpixel((4, 4))[:3] == pytest.approx((255, 0, 0), abs=3)


def test_the_settings_for_a_home_with_an_accent_name_only_plain_folders():
    settings = ElementTree.parse(file := pango._plain_font_settings())
    assert settings.findtext("dir") == "WINDOWSFONTDIR"
    assert Path(settings.findtext("cachedir")).parent == file.parents[1] and str(file).isascii()
