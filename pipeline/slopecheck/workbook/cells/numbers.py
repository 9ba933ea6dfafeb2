"""Numbers that were typed as text."""

import re

from slopecheck.workbook.quantities import is_unit
from slopecheck.workbook.words import fold

_NUMBER = re.compile(
    r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '](?=\d{3}))*)(?:e([+-]?\d{1,3})| ?[x×*] ?10\^([+-]?\d{1,3}))? ?(.*)"
)
_SUPERSCRIPT_POWER = re.compile("(?<=10)(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])")
_RAISED = re.compile(r"\d[¹²³⁰-₉¼-¾⅐-⅞]")  # a footnote, a power or a fraction, which would fold into a plain digit
_DECIMAL_COMMA = re.compile(r"[+-]?(\d+,(\d{1,2}|\d{4,})|0,\d+)")


def readings(text: str, *, among_commas: bool = False) -> tuple[list[float], str]:
    """Each number that the text could mean, the decimal reading first, and the unit that follows it.

    `1,200` has two readings. So has `1.200`, in a workbook that writes other numbers with a decimal comma.
    """
    marked = _SUPERSCRIPT_POWER.sub("^", text).replace("º", "°").replace("٫", ".")
    if len(text) > 60 or _RAISED.search(marked):
        return [], ""
    plain = fold(marked).lstrip("'")
    found = _NUMBER.fullmatch(plain)
    if not found or not is_unit(found[5]) or (found[5] and not found[5].strip("-^.()[] ")):
        return [], ""
    sign, digits, power = found[1], found[2], found[3] or found[4] or "0"
    spelt = [_with_mark(digits, mark) for mark in ".,"]
    if all(spelt) and "." in digits and not among_commas:
        spelt.pop()
    values = {float(f"{sign}{number}e{power}") for number in spelt if number}
    return sorted(values, key=abs), found[5]


def has_decimal_comma(text: str) -> bool:
    return "," in text and _DECIMAL_COMMA.fullmatch(fold(text)) is not None


def _with_mark(digits: str, mark: str) -> str | None:
    """The digits as Python spells them, if `mark` can be their decimal mark."""
    whole, _, fraction = digits.partition(mark)
    grouped = re.fullmatch(r"[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*", whole)
    if not re.fullmatch(r"\d*", fraction) or not (grouped or re.fullmatch(r"\d*", whole)):
        return None
    return re.sub(r"\D", "", whole) + "." + fraction
