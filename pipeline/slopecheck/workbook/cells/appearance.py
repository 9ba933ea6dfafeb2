"""What a cell's look adds to its stored value, and what must be said about that."""

import re
import unicodedata
from dataclasses import dataclass, replace

from slopecheck.workbook.cells.grid import Cell
from slopecheck.workbook.cells.lettering import Lettering
from slopecheck.workbook.cells.number_formats import Shown, shown, text_format
from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.cells.values import Locale, Unreadable, text_of, unit_factor
from slopecheck.workbook.columns import Column
from slopecheck.workbook.quantities import SLOPE, is_unit
from slopecheck.workbook.words import quoted, tidy

_NUMERIC = ("number", "whole", "level")
_USUAL = re.compile(r"[0#,.]*[0#]")  # a format that says nothing
_TYPED_MARK = re.compile(r"([-−]?[\d.,]*\d) ?([⁰¹²³⁴-⁹⁽⁾ᵃᵇᶜᵈᵉ*†‡]{1,4})")
# Units that no column takes. Any other word in a number format is a label.
_STRANGE_UNIT = re.compile(r"(t|te|tonnes?|tons?|tf|kgf?|n|gpa|km|yd|inch(es)?|grad|gon|.*\bbgl|\w+/\w+\S*)\.?", re.I)


@dataclass(frozen=True)
class Remark:
    """A warning about how a cell looks."""

    message: str  # follows the column's heading
    code: str
    review: bool = False


@dataclass(frozen=True)
class Sight:
    """A cell as it is to be read."""

    cell: Cell
    scale: float  # to the project's unit
    remark: Remark | None = None


def sight_of(cell: Cell, column: Column, locale: Locale, scale: float) -> Sight:
    """The cell as it is to be read, given how it looks. `scale` is that of the unit in the heading."""
    if cell.lettering:
        return _lettered(cell, column, locale, scale)
    # Not where a name may stand for a level: a water line may be called 2020*.
    if column.kind in ("number", "whole") and not locale.as_stored and (marked := _with_typed_mark(cell)):
        return _lettered(marked, column, locale, scale)
    if isinstance(cell.value, str) and column.kind in _NUMERIC and (code := text_format(cell.look.code)):
        values, unit = readings(cell.value)
        typed = replace(cell, look=replace(cell.look, code=code))
        return _formatted(typed, values[0], column, locale, scale) if values and not unit else Sight(cell, scale)
    if not (isinstance(cell.value, float) and cell.look.code):
        return Sight(cell, scale)
    if column.kind in _NUMERIC and _USUAL.fullmatch(cell.look.code):
        return Sight(cell, scale)
    if column.kind in _NUMERIC:
        return _formatted(cell, cell.value, column, locale, scale)
    return Sight(
        replace(cell, value=name_of(cell, locale)) if column.kind in ("name", "names", "text") else cell, scale
    )


def name_of(cell: Cell, locale: Locale) -> str:
    """The cell's text as it is displayed: 1+250, 1.10 or 01."""
    if isinstance(cell.value, float) and cell.look.code and not locale.as_stored:
        return tidy(shown(cell.value, cell.look.code).text) or text_of(cell)
    return text_of(cell)


def _with_typed_mark(cell: Cell) -> Cell | None:
    """A number whose footnote mark is a character of its own, as in 8.5¹ or 8.5*."""
    found = _TYPED_MARK.fullmatch(cell.value.strip()) if isinstance(cell.value, str) else None
    if not found or (found[1].isdecimal() and found[2].isdigit()):  # 5² may be a power
        return None
    return replace(cell, lettering=Lettering(found[0], "", found[1], unicodedata.normalize("NFKC", found[2])))


def _lettered(cell: Cell, column: Column, locale: Locale, scale: float) -> Sight:
    assert cell.lettering
    seen, struck, unmarked = (tidy(getattr(cell.lettering, part)) for part in ("seen", "struck", "unmarked"))
    whole = column.kind == "flag" or column.word(unmarked) or (column.kind in _NUMERIC and readings(unmarked)[0])
    marks = cell.lettering.marks if whole and not column.word(seen) else ""  # in a name, a mark is a letter like any
    if not (struck or marks):
        return Sight(cell, scale)
    found = f"has {quoted(struck)} struck through" if struck else f"has the raised or lowered mark {quoted(marks)}"
    code = "struck" if struck else "footnote"
    if locale.as_stored:
        message = f"{found}, but is read as {quoted(text_of(cell))}. Type only the value."
        return Sight(cell, scale, Remark(message, code, review=True))
    if marks:  # 10² may be a power, and 2.12⁵ is how some write 2.125
        unsure = bool(re.fullmatch(r"10\^-?[1-9]|.*[.,]\d\d\^5", f"{unmarked}^{marks}".replace("−", "-")))
        remedy = (
            "If the mark is part of the number, type the whole number without it." if unsure else "The mark is ignored."
        )
        message = f"{found}, and is read as {unmarked}. {remedy}"
        return Sight(replace(cell, value=unmarked), scale, Remark(message, code, unsure))
    # A value that is struck out beside its successor is plain. A name that is struck from a list has no successor.
    unsure = column.kind == "names" and column.key != "reinforcement"
    message = f"{found}, and is read as {quoted(seen)}.{' If that is correct, delete the struck text.' * unsure}"
    return Sight(cell, scale, Remark(message, code, unsure))


def _formatted(cell: Cell, number: float, column: Column, locale: Locale, scale: float) -> Sight:
    """A number as it is to be read, given its number format.

    The format may have come with a pasted cell, so a unit that changes the number is always a doubt.
    """
    look = shown(number, cell.look.code)
    if not look.text and number:
        message = f"is {number:g}, but its number format hides it. The value is used. Format the cell as General."
        return Sight(cell, scale, Remark(message, "hidden-data"))
    if column.quantity is SLOPE and re.search(r"\d.*[:/].*\d|\d in \d", look.text):
        return Sight(replace(cell, value=look.text), scale)
    unit = _unit_in(look.affixes)
    if not cell.look.percent and (_has_other_sign(number, look, cell.look.code) or (look.scale != 1 and not unit)):
        message = (
            f"shows {quoted(look.text)}, but holds {number:g}. The value {number:g} is used. "
            "Format the cell as General."
        )
        return Sight(cell, scale, Remark(message, "format-unit", review=True))
    if not unit or cell.look.percent:
        return Sight(cell, scale)
    try:
        factor = unit_factor(unit, column, locale) * look.scale
    except Unreadable:
        factor = None
    if factor is not None and abs(factor / scale - 1) < 1e-9:
        return Sight(cell, scale)
    own = column.quantity.unit(locale.units) if locale.units else ""
    used = scale if factor is None or locale.as_stored else factor
    message = (
        f"shows {quoted(look.text)}, but the unit is only in its number format. It is read as "
        f"{f'{number * used:g} {own}'.strip()}. Format the cell as General, and type the correct value."
    )
    return Sight(cell, used, Remark(message, "format-unit", review=True))


def _has_other_sign(number: float, look: Shown, code: str) -> bool:
    """Whether the number is shown with the wrong sign. Brackets or a colour may stand for a minus sign."""
    if number > 0:
        return look.affixes[0].endswith(("-", "−", "–"))
    return number < 0 and not (re.search(r"[-−–(]", look.text) or re.search(r";\[[a-z]", code, re.I))


def _unit_in(affixes: tuple[str, str]) -> str:
    before, after = (tidy(affix).strip("()[]*-– ") for affix in affixes)
    for text in filter(None, (after, before)):
        if _STRANGE_UNIT.fullmatch(text) or is_unit(text):
            return text
    first = after.partition(" ")[0]  # "MPa (assumed)"
    return first if first != "in" and is_unit(first) else ""
