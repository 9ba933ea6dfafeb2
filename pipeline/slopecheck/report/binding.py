"""Binds a volume: lays each check's pages on the framed pages that were kept for them, and embeds the files."""

import hashlib
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO, cast

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    ByteStringObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
    TextStringObject,
)


@dataclass(frozen=True)
class Attachment:
    name: str
    description: str
    media_type: str
    relationship: str  # to the report, in the words of PDF/A-3
    deflated: bytes
    size: int
    digest: str  # SHA-256


def attachment(file: BinaryIO, name: str, description: str, media_type: str, relationship: str) -> Attachment:
    """Read in pieces, since results can run to a hundred megabytes."""
    deflater, digest, pieces, size = zlib.compressobj(4), hashlib.sha256(), [], 0
    while piece := file.read(1 << 20):
        pieces.append(deflater.compress(piece))
        digest.update(piece)
        size += len(piece)
    deflated = b"".join([*pieces, deflater.flush()])
    return Attachment(name, description, media_type, relationship, deflated, size, digest.hexdigest())


def page_count(pdf: Path) -> int:
    return len(PdfReader(pdf).pages)


def bind(path: Path, frame: bytes, inserts: Mapping[int, Path], attachments: Sequence[Attachment], date: str) -> None:
    """`inserts` gives the index of the page on which each PDF starts. `date` is YYYYMMDD."""
    writer = PdfWriter(clone_from=BytesIO(frame))
    writer.pdf_header = "%PDF-1.7"
    identity = hashlib.sha256(frame + "".join(each.digest for each in attachments).encode())
    for start, insert in inserts.items():
        identity.update(content := insert.read_bytes())
        reader = PdfReader(BytesIO(content))
        _rename_fonts(reader, start)
        for n, page in enumerate(reader.pages):
            _overlay(writer, writer.pages[start + n], page)
        writer.reset_translation(reader)
    if attachments:
        _embed(writer, attachments, date)
    writer._ID = ArrayObject([ByteStringObject(identity.digest()[:16])] * 2)  # type: ignore[attr-defined]
    with path.open("wb") as file:
        writer.write(file)


def _rename_fonts(reader: PdfReader, serial: int) -> None:
    """Each check has its own subsets of the fonts. Under one name, a printer may take them for the same."""
    resources = cast(Any, reader.pages[0]["/Resources"])  # every page shares them
    for n, reference in enumerate(resources.get("/Font", DictionaryObject()).get_object().values()):
        font = reference.get_object()
        if "/DescendantFonts" in font:
            tag = "".join(chr(ord("A") + int(digit)) for digit in f"{serial:04}{n:02}"[-6:])
            name = NameObject(f"/{tag}+{font['/BaseFont'].partition('+')[2]}")
            descendant = font["/DescendantFonts"][0].get_object()
            font.update(_dictionary(BaseFont=name))
            descendant.update(_dictionary(BaseFont=name))
            descendant["/FontDescriptor"].update(_dictionary(FontName=name))


def _overlay(writer: PdfWriter, frame: PageObject, page: PageObject) -> None:
    """As a form, so that the page's content is copied without being parsed."""
    content = cast(StreamObject, page["/Contents"]).get_data()
    form = _stream(writer, zlib.compress(content), Type=NameObject("/XObject"), Subtype=NameObject("/Form"))
    cast(StreamObject, form.get_object()).update(
        _dictionary(BBox=ArrayObject(page.mediabox), Resources=page.raw_get("/Resources").clone(writer))
    )
    resources = DictionaryObject(cast(DictionaryObject, frame["/Resources"]))  # a copy: every page shares the original
    forms = cast(DictionaryObject, resources.get("/XObject", DictionaryObject()).get_object())
    resources[NameObject("/XObject")] = DictionaryObject(forms | _dictionary(Check=form))
    call = _stream(writer, zlib.compress(b"q /Check Do Q\n"))
    frame.update(_dictionary(Resources=resources, Contents=ArrayObject([call, frame.raw_get("/Contents")])))


def _embed(writer: PdfWriter, attachments: Sequence[Attachment], date: str) -> None:
    names, files = ArrayObject(), ArrayObject()
    for each in sorted(attachments, key=lambda each: each.name):
        about = _dictionary(Size=NumberObject(each.size), ModDate=TextStringObject(f"D:{date}000000Z"))
        subtype, name = NameObject(f"/{each.media_type}"), TextStringObject(each.name)
        stream = _stream(writer, each.deflated, Type=NameObject("/EmbeddedFile"), Subtype=subtype, Params=about)
        file = _dictionary(Type=NameObject("/Filespec"), F=name, UF=name, EF=_dictionary(F=stream, UF=stream))
        file |= _dictionary(Desc=TextStringObject(each.description), AFRelationship=NameObject(f"/{each.relationship}"))
        files.append(writer._add_object(file))
        names += [name, files[-1]]
    trees = cast(DictionaryObject, writer.root_object.setdefault(NameObject("/Names"), DictionaryObject()).get_object())
    trees.update(_dictionary(EmbeddedFiles=_dictionary(Names=names)))
    writer.root_object.update(_dictionary(AF=files))


def _stream(writer: PdfWriter, deflated: bytes, **entries: PdfObject) -> IndirectObject:
    stream = StreamObject.initialize_from_dictionary(
        {"__streamdata__": deflated} | dict(_dictionary(Filter=NameObject("/FlateDecode"), **entries))
    )
    return writer._add_object(stream)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
