"""The zip file of XML parts that a workbook is, read within fixed bounds of time and memory."""

import posixpath
import re
from collections.abc import Iterator
from io import BytesIO
from typing import Protocol
from xml.etree.ElementTree import XMLParser
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from slopecheck.model.problems import refusal
from slopecheck.workbook import limits

SAVE_AS = "Open it in Excel or LibreOffice, and save it as an Excel workbook (.xlsx)."
DAMAGED = "The workbook is damaged or incomplete. Copy it again, or open it in Excel and save it again."
TOO_MUCH = (
    f"The workbook holds too much to read: the limit is {limits.CELLS:,} filled cells in {limits.ROWS:,} rows. "
    "Split the project."
)

_OLE = bytes.fromhex("d0cf11e0a1b11ae1")  # the container of both .xls and encrypted files
_EMPTY_ROW = re.compile(rb"<row [^<>]*+(?:(?<=/)>|>(?:<c [^<>]*+(?:(?<=/)>|></c>))*+</row>)")
_MOST_TAGS = 8 * limits.CELLS
_CHUNK = limits.MB // 8
_LONGEST_RUN = 16  # chunks with no tag in them: no cell holds that much


class Listener(Protocol):
    """Is told of each element of a part, by its name without a namespace."""

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str, text: str) -> None: ...


class Archive:
    """An open workbook file, whose XML parts are parsed on demand."""

    def __init__(self, data: bytes) -> None:
        _require_zip(data)
        self._zip = ZipFile(BytesIO(data))
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            raise refusal(f"The workbook unpacks to over {limits.UNPACKED_BYTES // limits.MB} MB. Remove extra sheets.")
        if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or part.flag_bits & 1 for part in parts):
            raise refusal(f"The file is a locked or unusual zip archive, not a workbook. {SAVE_AS}")
        self._names = {part.filename.replace("\\", "/").lower(): part for part in parts}
        self._bytes = self._tags = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._names

    def parse(self, name: str, listener: Listener) -> None:
        parser = XMLParser(target=_Target(listener))
        for chunk in self._chunks(name):
            parser.feed(chunk)
        parser.close()

    def elements(self, name: str, *tags: str) -> list[tuple[str, dict[str, str]]]:
        """The elements with these names, in order, each with its attributes."""
        collector = _Collector(tags)
        self.parse(name, collector)
        return collector.found

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to, by its id."""
        folder, file = posixpath.split(name)
        return {
            link["Id"]: (
                posixpath.basename(link["Type"]),
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, link in self.elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
        }

    def _chunks(self, name: str) -> Iterator[bytes]:
        """The bytes of a part, in chunks and without its empty rows.

        A sheet formatted to its last row is mostly empty rows. Dropping them unparsed is many times quicker.
        """
        run = 0
        with self._zip.open(self._names[name.lower()]) as part:
            while chunk := part.read(_CHUNK):
                run = 0 if b"<" in chunk else run + 1
                chunk = _EMPTY_ROW.sub(b"", chunk)
                self._bytes += len(chunk)
                self._tags += chunk.count(b"<")
                if self._bytes > limits.CONTENT_BYTES or self._tags > _MOST_TAGS or run >= _LONGEST_RUN:
                    raise refusal(TOO_MUCH)
                yield chunk


def _require_zip(data: bytes) -> None:
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise refusal("The workbook is encrypted. Save a copy without its password.")
        raise refusal(f"The file is an old Excel workbook (.xls), or is encrypted with a password. {SAVE_AS}")
    if not data:
        raise refusal("The file is empty. Copy it again, or make a new one with `slopecheck new`.")
    if not data.startswith(b"PK"):
        raise refusal(f"The file is not an Excel workbook. {SAVE_AS}")


class _Target:
    """Adapts a listener to the XML parser, which then builds no tree."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._text: list[str] = []
        self._depth = 0
        self._names: set[str] = set()
        self.data = self._text.append

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        self._names.update(attributes, (tag,))
        if self._depth > 100 or len(self._names) > 10_000:  # the parser keeps every name that it meets
            raise refusal(DAMAGED)
        self._text.clear()
        self._listener.start(tag.rpartition("}")[2], attributes)

    def end(self, tag: str) -> None:
        self._depth -= 1
        self._listener.end(tag.rpartition("}")[2], "".join(self._text))
        self._text.clear()

    def doctype(self, *_: str) -> None:
        """Refuses a DOCTYPE. No spreadsheet program writes one, and its entities can expand without bound."""
        raise refusal(DAMAGED)


class _Collector:
    def __init__(self, tags: tuple[str, ...]) -> None:
        self._tags = tags
        self.found: list[tuple[str, dict[str, str]]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in self._tags:
            self.found.append((tag, {name.rpartition("}")[2]: value for name, value in attributes.items()}))
            if len(self.found) > limits.ROWS:
                raise refusal(TOO_MUCH)

    def end(self, tag: str, text: str) -> None:
        pass
