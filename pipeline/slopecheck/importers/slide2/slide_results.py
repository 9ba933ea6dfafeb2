"""The lowest factor of each method, from the .s01 file of a Slide2 model."""

from slopecheck.importers.foreign_model import StoredResult
from slopecheck.importers.model_features import rightwards
from slopecheck.importers.packed_file import finite
from slopecheck.importers.slide2.slide_text import SlideText, lines_of
from slopecheck.importers.stored_case import circle_through
from slopecheck.model.catalogue import METHODS

# Their name, our id, and their bit in the setting `methods`. The first that a model uses governs its search.
_METHODS = (
    ("spencer", "spencer", 8),
    ("gle/morgenstern-price", "morgenstern-price", 128),
    ("bishop simplified", "bishop", 2),
    ("janbu corrected", "janbu-corrected", 256),
    ("janbu simplified", "janbu", 4),
    ("lowe-karafiath", "lowe-karafiath", 64),
    ("corp of eng#2", "corps", 32),
    ("ordinary/fellenius", "ordinary-modified", 1),  # their normal force comes from the effective weight
)
_ORDER = {name: place for place, (name, _, _) in enumerate(_METHODS)}
_OTHER_FUNCTION = (
    "The model's interslice force function is not a half-sine. slopecheck uses a half-sine, so the factors may differ."
)


def governing_method(bits: int) -> str | None:
    return next((method for _, method, bit in _METHODS if bits & bit), None)


def stored_results(results: str, model: SlideText) -> list[StoredResult]:
    blocks: dict[str, list[list[str]]] = {}
    block: list[list[str]] = []
    for line in lines_of(results):
        if line.startswith("*"):
            block = blocks.setdefault(line.lstrip("* "), [])
        else:
            block.append(line.split())
    is_half_sine = all(row.get("type") == "half_sine" for row in model.rows("side force function"))
    found = []
    for heading, rows in blocks.items():
        if not heading.startswith("Global Minimum FS ("):
            continue
        *keys, _ = heading.partition("(")[2].rstrip(")").split(",")
        for row in rows[: 2 * len(_METHODS)]:
            values, name = dict(zip(keys, row, strict=False)), " ".join(row[len(keys) :])
            if (factor := finite(values["fs"])) <= 0:  # a code for an error
                continue
            method = _METHODS[_ORDER[name]][1] if name in _ORDER else None
            slices = blocks.get(f"minimum slice info(x,yt,yb loc.) method={name}", [])
            points = rightwards((finite(each[0]), finite(each[2])) for each in slices)
            circle = circle_through(points)
            if model.settings.get("mode") == "0":  # also where the circle is cut off by the base, as ours is
                circle = finite(values["xc"]), finite(values["yc"]), finite(values["r"])
                points = points or rightwards((finite(values[f"x{n}"]), finite(values[f"y{n}"])) for n in (1, 2))
            left_out = (_OTHER_FUNCTION,) if method == "morgenstern-price" and not is_half_sine else ()
            label = METHODS[method].title if method else name
            found.append(StoredResult(label, factor, name, method, points, circle, left_out))
    return sorted(found, key=lambda each: _ORDER.get(each.method_name, len(_ORDER)))
