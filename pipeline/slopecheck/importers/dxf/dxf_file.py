"""Opens a DXF file, in text or in binary."""

import logging
import re
from io import BytesIO, StringIO

from ezdxf import recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing as DxfDocument
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.const import DXFStructureError
from ezdxf.lldxf.tagger import binary_tags_loader

from slopecheck.importers.imported import Unimportable
from slopecheck.workbook.limits import MB

FILE_BYTES = 50 * MB
DAMAGED = "is damaged, and cannot be read as a drawing. Save it again from CAD as DXF"
_BINARY = b"AutoCAD Binary DXF\r\n\x1a\x00"
_LOSSES = (AuditError.REMOVED_INVALID_GRAPHIC_ENTITY, AuditError.FOUND_TAG_OUTSIDE_SECTION, AuditError.UNDEFINED_BLOCK)

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or its remarks would reach the console


def open_drawing(content: bytes) -> DxfDocument:
    if len(content) > FILE_BYTES:
        raise Unimportable(f"is larger than {FILE_BYTES // MB} MB. Save the section alone as a new drawing")
    if re.match(rb"AC\d{4}", content):
        raise Unimportable("is a DWG file. Save it from CAD as DXF")
    if not content.startswith(_BINARY) and not re.search(rb"\bSECTION\s", content[:MB]):
        raise Unimportable("is not a DXF drawing")
    try:
        if content.startswith(_BINARY):
            return DxfDocument.load(binary_tags_loader(content))
        return _from_text(content.removeprefix(b"\xef\xbb\xbf"))
    except Unimportable:
        raise
    except Exception:  # ezdxf meets damage with errors of every kind
        raise Unimportable(DAMAGED) from None


def _from_text(content: bytes) -> DxfDocument:
    if not re.search(rb"[\r\n] *0\s+EOF\b", content):
        raise Unimportable("is incomplete: the end of the file is missing. Copy it again, or save it again from CAD")
    if re.search(rb"\bSECTION[ \t]+[\r\n]", content[:MB]):  # its lines are padded, and ezdxf would find no section
        content = b"\n".join(line.rstrip(b" \t") for line in content.splitlines())
    encoding = dxf_stream_info(StringIO(content[:MB].decode("ascii", "ignore"), newline=None)).encoding
    try:
        text = content.decode("utf-8")  # as many programs write, whatever code page they name
    except UnicodeDecodeError:
        text = content.decode(encoding, "replace")
    try:
        return DxfDocument.read(StringIO(text, newline=None))
    except DXFStructureError:
        # Some programs write coordinates out of order. That is mended, but no repair may lose or guess anything.
        document, auditor = recover.read(BytesIO(content))
        if auditor.errors or any(fix.code in _LOSSES for fix in auditor.fixes):
            raise
        return document
