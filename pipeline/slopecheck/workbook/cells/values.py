"""One cell, understood as its column asks. What cannot be understood is refused, never guessed."""

import datetime
import re
from dataclasses import dataclass

from slopecheck.model.units import SI, US, Units
from slopecheck.workbook import limits
from slopecheck.workbook.cells.grid import Cell
from slopecheck.workbook.cells.numbers import readings
from slopecheck.workbook.cells.slopes import slope_degrees
from slopecheck.workbook.columns import Column
from slopecheck.workbook.quantities import SLOPE
from slopecheck.workbook.words import advice, fold, listed, misspelt, quoted, tidy

Value = float | str | bool | datetime.date

_YES = ("yes", "y", "true", "x", "1", "✓", "✔", "☑")
_NO = ("no", "n", "false", "0", "☐")


class Unreadable(ValueError):
    """A cell cannot be understood. The message follows the column's heading, and says what to do."""

    def __init__(self, message: str, meant: str | None = None) -> None:
        super().__init__(message)
        self.meant = meant  # the word of which the cell is a misspelling


@dataclass(frozen=True)
class Locale:
    """How this workbook writes its numbers."""

    units: Units | None = None  # None where Project does not say
    decimal_commas: bool = False
    as_stored: bool = False  # each cell by its stored value, whatever its look, and one table to a sheet


def is_blank(cell: Cell, column: Column) -> bool:
    """Whether the cell holds only a dash, which in a table of soils means a blank."""
    return isinstance(cell.value, str) and column.kind != "text" and fold(cell.value) in ("-", "--")


def value_of(cell: Cell, column: Column, locale: Locale, scale: float = 1.0) -> Value:
    """The cell's value, or else raises Unreadable. `scale` converts from the unit in the heading."""
    if column.quantity is SLOPE and (degrees := _slope(cell.clock or text_of(cell))) is not None:
        return _within_range(degrees, column)
    if cell.clock and column.kind == "bound":  # it may be a slope, which its row will tell
        return cell.clock
    if cell.fault:
        raise Unreadable(cell.fault)
    if isinstance(cell.value, str) and (word := column.word(cell.value)):
        return word
    match column.kind:
        case "level" if isinstance(cell.value, str) and not readings(cell.value)[0]:
            return _name(cell)
        case "number" | "whole" | "level":
            return _number(cell, column, locale, scale)
        case "choice":
            text = text_of(cell)
            raise Unreadable(f"cannot be {quoted(text)}. {advice(text, column.words)}", misspelt(text, column.words))
        case "name":
            return _name(cell)
        case "names":
            return (
                "; ".join(filter(None, map(tidy, cell.value.splitlines())))
                if isinstance(cell.value, str)
                else _name(cell)
            )
        case "flag":
            return _flag(cell)
        case "date":
            return _date(cell)
        case "prose" if isinstance(cell.value, str):
            return "\n".join(filter(None, map(tidy, cell.value.splitlines())))
        case "text" | "prose" | "bound":
            return text_of(cell)


def text_of(cell: Cell) -> str:
    if isinstance(cell.value, bool):
        return str(cell.value).upper()
    return f"{cell.value:.15g}" if isinstance(cell.value, float) else tidy(str(cell.value))


def value_if_any(cell: Cell, column: Column, locale: Locale) -> Value | None:
    """The cell's value, or None if it is unreadable: for a cell that is only looked at, where a fault is no error."""
    try:
        return value_of(cell, column, locale)
    except Unreadable:
        return None


def unit_factor(typed: str, column: Column, locale: Locale) -> float:
    """The factor that converts a typed unit to the project's.

    A unit of the other system is refused: it more likely means that Units, and so every bare number, is wrong.
    """
    factors = {units: column.quantity.factor(typed, units) for units in (SI, US)}
    known = factors[SI] or factors[US]
    if factor := factors[locale.units] if locale.units else known:
        return factor
    if not typed.strip("-–— ()[]"):
        return 1.0
    own = column.quantity.unit(locale.units or SI)
    if known and locale.units:
        raise Unreadable(f"is in {typed}, but the project's Units are {locale.units.name}. Give it in {own}")
    raise Unreadable(f"cannot be in {typed}. Give it {f'in {own}' if own else 'with no unit'}")


def _name(cell: Cell) -> str:
    if isinstance(cell.value, datetime.date):
        raise Unreadable("holds a date. Format the cell as Text, and type the name again")
    name = text_of(cell)
    if len(name) > limits.NAME_LENGTH:
        raise Unreadable(f"is longer than {limits.NAME_LENGTH} characters. Shorten it")
    return name


def _number(cell: Cell, column: Column, locale: Locale, scale: float) -> float:
    if isinstance(cell.value, datetime.date):
        raise Unreadable("holds a date where a number belongs. Format the cell as General, and type the number again")
    if isinstance(cell.value, float):
        values = [cell.value]
        if cell.look.percent:  # the stored value is already a fraction
            unit_factor("%", column, locale)
            scale = 1.0
    else:
        values, unit = readings(text_of(cell), among_commas=locale.decimal_commas)
        scale = unit_factor(unit, column, locale) if unit else scale
    if not values:
        wanted = listed(("a number", *column.words), "or")
        or_blank = ", or leave it blank" if column.blank and not column.needed else ""
        raise Unreadable(f"is {quoted(text_of(cell))}, which is not a number. Type {wanted}{or_blank}")
    if len(values) > 1 and values[1] * scale in column.range:
        first, second = (f"{value:.15g}" for value in values)
        raise Unreadable(
            f"is {quoted(text_of(cell))}, which could be {first} or {second}. Enter it as a number, not text"
        )
    return _within_range(values[0] if scale == 1 else float(f"{values[0] * scale:.15g}"), column)


def _slope(text: str) -> float | None:
    angles = slope_degrees(text)
    if len(angles) > 1:
        doubt = f"could be {angles[0]:.1f}° or {angles[1]:.1f}°"
        raise Unreadable(f"is {quoted(text)}, which {doubt}. Say which side is vertical, as in 2V:3H")
    return angles[0] if angles else None


def _within_range(number: float, column: Column) -> float:
    if not abs(number) <= limits.MAGNITUDE:
        raise Unreadable(f"is {number:g}, which is too large. Check its unit")
    if number not in column.range:
        raise Unreadable(f"is {number:g}. It must be {column.range}")
    if column.kind == "whole" and not number.is_integer():
        raise Unreadable(f"is {number:g}. It must be a whole number")
    return number + 0.0  # never minus zero


def _flag(cell: Cell) -> bool:
    word = fold(text_of(cell))
    if word not in _YES + _NO:
        raise Unreadable(f"cannot be {quoted(text_of(cell))}. Type yes or no")
    return word in _YES


def _date(cell: Cell) -> datetime.date:
    if isinstance(cell.value, datetime.date):
        return cell.value
    text = text_of(cell)
    if re.fullmatch(r"[3-6][0-9]{4}(\.[0-9]+)?", text):  # Excel's count of days, in a cell that has lost its format
        return datetime.date(1899, 12, 30) + datetime.timedelta(int(float(text)))
    dates = _dates(fold(text)) if len(text) < 60 else []
    if len(dates) != 1:
        doubt = (
            f"could be {listed((f'{date:%d %B %Y}' for date in dates), 'or')}" if dates else "is not a complete date"
        )
        raise Unreadable(f"is {quoted(text)}, which {doubt}. Type it as year-month-day, such as 2026-03-14")
    return dates[0]


def _dates(text: str) -> list[datetime.date]:
    """Each day that the text could mean. With dots the day comes first, and after a year the month does."""
    from dateutil.parser import parse

    text = re.sub("[年月]", "-", text).removesuffix("日")
    orders = [False] if re.match(r"\d{4}", text) else [True] if re.match(r"\d+\. ?\d+\.", text) else [True, False]
    found = set()
    for day_first in orders:
        try:  # a part that is missing would be taken from the default, so two defaults show it
            first, second = (
                parse(text, dayfirst=day_first, default=datetime.datetime(2000 + n, n, n), ignoretz=True)
                for n in (1, 3)
            )
        except (ValueError, ArithmeticError):
            continue
        if first.date() == second.date():
            found.add(first.date())
    return sorted(found)
