"""Gives each value of a Project the type that the model declares, and holds it to the schema's range."""

import numbers
import reprlib
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from slopecheck.model.cases import Case, Limits
from slopecheck.model.materials import AngleRange, Material
from slopecheck.model.project import Entry, Project
from slopecheck.model.sections import Load, Member, Water
from slopecheck.model.standards import PartialFactors
from slopecheck.model.studies import Study
from slopecheck.workbook import schema
from slopecheck.workbook.columns import Range, Sheet
from slopecheck.workbook.sheets.materials_sheet import NO_WEIGHT
from slopecheck.workbook.words import listed, quoted

_SHEETS: dict[type, Sheet] = {
    Project: schema.PROJECT, Material: schema.MATERIALS, Water: schema.SEEPAGE, Load: schema.LOADS,
    Member: schema.REINFORCEMENT, Case: schema.CASES, Limits: schema.CASES, Study: schema.STUDIES,
    AngleRange: schema.ANISOTROPY,
}  # fmt: skip
_KEYS = {"water_weight": "unit_weight_of_water"}  # where a column is not named as its attribute is
_PARTIAL_FACTOR = Range(1)  # below 1, it would add strength
_UNUSED = ("entries", "defaults", "title_block", "passages", "boreholes")  # only a report prints them
_NOUNS = {float: "a number", int: "a whole number", str: "text", bool: "True or False", NoneType: "None"}
_MISFIT = object()


def conformed(project: Project, faults: list[str]) -> Project:
    """The project with floats for ints and NumPy's numbers, and tuples for lists and arrays.

    Adds to `faults` what will not fit.
    """
    if not isinstance(project, Project):
        faults.append(f"analyse needs a Project, not {_shown(project)}. Get one from slopecheck.load.")
        return project
    if not isinstance(project.entries, tuple | list) or not all(isinstance(each, Entry) for each in project.entries):
        faults.append("Project: entries must be those that were loaded, or empty.")  # too many to conform one by one
    result: Project = _record(project, "", faults)
    return result


def label(record: Any, within: str = "") -> str:
    """An object's name in messages: `Section "A", Load "Road"`."""
    name = getattr(record, "name", None)
    own = type(record).__name__ + (f" {quoted(name)}" if name and isinstance(name, str) else "")
    return f"{within}, {own}" if within and within != Project.__name__ else own


def out_of_range(where: str, attribute: str, value: float, allowed: Range) -> str:
    """The message for a number that its column would refuse; empty if it would not."""
    if value in allowed:
        return ""
    wanted = str(allowed) if value in Range() else f"finite, and no further from zero than {Range().high:g}"
    return f"{where}: {attribute} is {value:g}. It must be {wanted}."


def _record(record: Any, within: str, faults: list[str]) -> Any:
    where, changes = label(record, within), {}
    for attribute, (kind, allowed) in _declared(record.__class__).items():
        value = getattr(record, attribute)
        is_weightless = attribute == "unit_weight" and isinstance(record, Material) and record.impenetrable is True
        within_range = replace(allowed, low=NO_WEIGHT, above=False) if is_weightless else allowed
        changes[attribute] = _value(value, kind, within_range, where, attribute, faults)
    return replace(record, **changes)


@cache
def _declared(model: type) -> dict[str, tuple[Any, Range]]:
    """The type and the range of each attribute."""
    hints = get_type_hints(model)
    columns = next((sheet.by_key for owner, sheet in _SHEETS.items() if issubclass(model, owner)), {})
    usual = _PARTIAL_FACTOR if issubclass(model, PartialFactors) else Range()
    return {
        each.name: (hints[each.name], column.range if column else usual)
        for each in fields(model)
        if each.name not in _UNUSED
        for column in [columns.get(_KEYS.get(each.name, each.name))]
    }


def _value(value: Any, kind: Any, allowed: Range, where: str, attribute: str, faults: list[str]) -> Any:
    options = _options(kind)
    for option in options:
        if get_origin(option) is tuple:
            if (kinds := _item_kinds(value, option)) is not None:
                return tuple(
                    _value(item, each, allowed, where, f"{attribute}[{place}]", faults)
                    for place, (item, each) in enumerate(zip(value, kinds, strict=True))
                )
        elif isinstance(option, type) and is_dataclass(option):
            if isinstance(value, option):
                return _record(value, where, faults)
        elif (plain := _plain(value, option)) is not _MISFIT:
            if option in (float, int) and (fault := out_of_range(where, attribute, plain, allowed)):
                faults.append(fault)
            return plain
    wanted = listed((noun for option in options for noun in _nouns(option)), "or", most=12)
    faults.append(f"{where}: {attribute} is {_shown(value)}. It must be {wanted}.")
    return value


@cache
def _options(kind: Any) -> tuple[Any, ...]:
    return get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)


def _item_kinds(value: Any, kind: Any) -> Sequence[Any] | None:
    """The type of each item, if the value can stand for this kind of tuple."""
    if not (isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim)):
        return None
    kinds = get_args(kind)
    return kinds[:1] * len(value) if kinds[-1] is ... else kinds if len(kinds) == len(value) else None


def _plain(value: Any, kind: Any) -> Any:
    value = value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value
    if kind in (float, int):
        if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
            return _MISFIT
        try:
            number = float(value)
        except OverflowError:
            number = np.inf
        return number if kind is float else int(number) if number.is_integer() else _MISFIT
    if get_origin(kind) is Literal:
        return value if isinstance(value, str) and value in get_args(kind) else _MISFIT
    return value if isinstance(value, kind) else _MISFIT


def _nouns(kind: Any) -> list[str]:
    if get_origin(kind) is Literal:
        return [quoted(word) for word in get_args(kind)]
    if get_origin(kind) is tuple:
        return ["a tuple or list" if get_args(kind)[-1] is ... else f"a tuple of {len(get_args(kind))} values"]
    return [_NOUNS.get(kind) or f"a {kind.__name__}"]


def _shown(value: Any) -> str:
    if is_dataclass(value):
        return f"a {type(value).__name__}"
    return quoted(value) if isinstance(value, str) else reprlib.repr(value)
