"""Chooses the importer for another program's model, and refuses a file that it cannot follow."""

import struct

from scipy.spatial import QhullError
from shapely.errors import ShapelyError

from slopecheck.importers.dstability.stix_model import read_stix
from slopecheck.importers.geostudio.gsz_model import read_gsz
from slopecheck.importers.imported import Imported, Unimportable
from slopecheck.importers.model_sheets import model_sheets
from slopecheck.importers.slide2.slide_model import read_sli, read_slim
from slopecheck.workbook.words import quoted

_READERS = {".gsz": read_gsz, ".slim": read_slim, ".stix": read_stix}
# The formats are not published. A part that is missing, or of another shape, raises one of these where it is read.
_MISSHAPEN = (
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    ArithmeticError,
    struct.error,
    ShapelyError,
    QhullError,
)


def import_model(name: str, content: bytes, results: bytes = b"") -> Imported:
    """`name` is that of the file. `results` is the .s01 that lies beside a .sli."""
    suffix = name[name.rfind(".") :].lower()
    try:
        return model_sheets(read_sli(content, results) if suffix == ".sli" else _READERS[suffix](content), name)
    except _MISSHAPEN as error:
        lacking = f": it has no {quoted(str(error.args[0]))}" if isinstance(error, KeyError) and error.args else ""
        raise Unimportable(
            f"is damaged, or has an unknown format{lacking}. Open it in its own program, and save it again"
        ) from error
