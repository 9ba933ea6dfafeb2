"""Zip archives, and the XML, JSON and text in them, read within fixed limits. Nothing is unpacked to disk."""

import json
import re
import zlib
from io import BytesIO
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from slopecheck.importers.imported import Unimportable
from slopecheck.workbook.limits import MAGNITUDE, MB
from slopecheck.workbook.words import decoded, quoted

ENTRIES = 50_000
ENTRY_BYTES = 50 * MB
READ_BYTES = 300 * MB  # of all the entries that are read
ELEMENTS = 1_000_000  # of one XML or JSON entry
NESTING = 50

_JSON_TEXT = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


class PackedFile:
    """An open zip archive. Its names have forward slashes, whichever way they were written."""

    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > ENTRIES:  # counted first, since opening lists them all
            raise Unimportable(f"holds more than {ENTRIES:,} files, which is the most that is read")
        try:
            self._zip = ZipFile(BytesIO(content))
        except (BadZipFile, NotImplementedError, ValueError):
            raise Unimportable("is damaged, or is not the zip archive that its name implies. Copy it again") from None
        self._entries = {entry.filename.replace("\\", "/"): entry for entry in self._zip.infolist()}
        self._read = 0

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def names(self, pattern: str) -> list[str]:
        return sorted(filter(re.compile(pattern, re.IGNORECASE).fullmatch, self._entries))

    def read(self, name: str) -> bytes:
        entry = self._entries[name]
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or entry.flag_bits & 1:
            raise Unimportable("is locked with a password, or is packed in an unusual way. Save it again")
        self._read += entry.file_size
        if entry.file_size > ENTRY_BYTES or self._read > READ_BYTES:
            limits = f"{ENTRY_BYTES // MB} MB for each file in it, and {READ_BYTES // MB} MB in all"
            raise Unimportable(f"unpacks to too much. The limits are {limits}")
        try:
            with self._zip.open(entry) as opened:
                return opened.read(entry.file_size + 1)  # with a size, no more is inflated, whatever the entry holds
        except (BadZipFile, EOFError, NotImplementedError, ValueError, zlib.error):
            raise Unimportable(f"is damaged: {quoted(name)} cannot be unpacked. Copy it again") from None

    def text(self, name: str) -> str:
        return decoded(self.read(name))

    def xml(self, name: str) -> Element:
        parser = XMLParser(target=_BoundedTree())
        try:
            parser.feed(self.read(name))
            root: Element = parser.close()
        except (ParseError, LookupError, ValueError):
            raise Unimportable(f"is damaged: {quoted(name)} is not XML") from None
        return root

    def json(self, name: str) -> Any:
        content, depth = self.read(name), 0
        if content.count(b",") > ELEMENTS:
            raise Unimportable(f"holds more than {ELEMENTS:,} values in {quoted(name)}, which is the most that is read")
        for bracket in re.finditer(rb"[\[\]{}]", _JSON_TEXT.sub(b"", content)):
            depth += 1 if bracket[0] in b"[{" else -1
            if depth > NESTING:
                raise Unimportable(f"is damaged: {quoted(name)} is nested more than {NESTING} deep")
        try:
            return json.loads(decoded(content))
        except ValueError:
            raise Unimportable(f"is damaged: {quoted(name)} is not JSON") from None


def finite(value: object) -> float:
    """A number that the model cannot do without."""
    try:
        number = float(value) if isinstance(value, str | int | float) else None
    except (ValueError, OverflowError):
        number = None
    if number is None or not abs(number) <= MAGNITUDE:
        raise Unimportable(f"is damaged or unfinished: it has {quoted(str(value))} where a number belongs")
    return number


class _BoundedTree(TreeBuilder):
    _depth = _count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> Element:
        self._depth, self._count = self._depth + 1, self._count + 1
        if self._depth > NESTING or self._count > ELEMENTS:
            raise Unimportable(f"has XML with more than {ELEMENTS:,} elements, or nested more than {NESTING} deep")
        return super().start(tag, attributes)

    def end(self, tag: str) -> Element:
        self._depth -= 1
        return super().end(tag)

    def doctype(self, *_: str) -> None:
        """No such program writes one, and its entities can expand without bound."""
        raise Unimportable("is damaged: its XML has a DOCTYPE, which is not read")
