"""The sheets that change no factor: Text, Responses and Boreholes."""

import re

from slopecheck.model.commentary import Borehole, LoggedLayer, Passage, Response
from slopecheck.model.lines import elevation
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.combinations import combination_names
from slopecheck.workbook.sheets.draft import Draft, groups
from slopecheck.workbook.sheets.project_sheet import inside_project
from slopecheck.workbook.words import advice, fold, quoted

_PLACEHOLDER = re.compile(
    r"""[\W\d_]*(open|n/?a|no|none|false|x+)?[\W_]*  # nothing, or a word that gives no reason
    | \[[^]]*\] | <[^>]*>  # a gap to fill
    | [\W_]*(t\.?b\.?[acd]|to\ ?do(?=\W*$|\s*[:-])|to\ be\ (confirmed|advised|decided|done)|to\ follow(?=\W*$)
        |pending|awaiting)\b.*""",
    re.VERBOSE | re.DOTALL,
)
_UNHEADED = "Notes"


def read_text(rows: list[Row], draft: Draft) -> tuple[Passage, ...]:
    passages, heading = [], ""
    for row in rows:
        name = row.text("case")
        case = _case(name, draft)
        if name and not case:  # words change no result, so a case that was deleted need not stop the run
            row.warn("case", f"This row is not printed. {_no_case(name, draft)}", "unused")
            continue
        if row.has("caption"):
            row.need("picture", "A Caption needs its picture.")
        if not name:  # a heading on a case's page does not run on into the chapter
            heading = row.text("heading") or heading or _UNHEADED
        picture = inside_project(row, "picture", "figures/plan.png")
        if row.text("text") or picture:
            words = row.text("heading") if name else heading, row.text("text"), picture, row.text("caption")
            passages.append(Passage(*words, (case,) if case else (), row.address("picture")))
    return tuple(passages)


def read_responses(rows: list[Row], draft: Draft) -> tuple[Response, ...]:
    """A response that cannot be placed is only warned of, since its doubt then stays open."""
    responses = []
    for row in (row for row in rows if not row.broken):
        case, section = _case(row.text("case"), draft), draft.sections.get(row.text("section"))
        if not case:
            _unused(row, "case", _no_case(row.text("case"), draft))
        elif row.has("section") and not section:
            _unused(row, "section", f"There is no section {quoted(row.text('section'))} on Geometry.")
        elif any(cell.look.font.struck for cell in row.cells.values()) or row.remarks.keys() - row.cells.keys():
            _unused(row, "response", "Part of its row is struck through.")
        elif is_placeholder(row.text("response")):
            _unused(
                row,
                "response",
                f"{quoted(row.text('response'))} is not an answer. Give the reason why the doubt does not matter.",
            )
        else:
            code = re.sub(r"[ _]", "-", fold(row.text("code")).strip("[]() "))
            where = (case,), section.name if section else ""
            responses.append(Response(*where, code, row.text("response"), row.address("code")))
    return tuple(responses)


def is_placeholder(answer: str) -> bool:
    """Whether an answer gives no reason, as TBC does not."""
    return _PLACEHOLDER.fullmatch(fold(answer)) is not None


def read_boreholes(rows: list[Row], draft: Draft) -> tuple[Borehole, ...]:
    logs = (_borehole(group, draft) for group in groups(draft.placed(rows), "section", "borehole"))
    return tuple(log for log in logs if log)


def _borehole(rows: list[Row], draft: Draft) -> Borehole | None:
    first, layers = rows[0], list[LoggedLayer]()
    first.need("x", "Give it on the borehole's first row.")
    first.need("top")
    section, x = draft.section(first.text("section")), first.figure("x")
    if section is None or x is None or any(row.broken for row in rows):
        return None
    left, right = section.span
    if not left <= x <= right:
        first.error("x", f"x is outside section {section.name}, which runs from {left:g} to {right:g}.")
    for row in rows:
        top, bottom = row.figures("top", "bottom") if row.has("top") else (layers[-1].bottom, *row.figures("bottom"))
        if bottom >= top:
            row.error("bottom", "Bottom is not below Top. Give elevations, not depths.")
        if row.figure("x") not in (None, x):
            row.error("x", f"{first.text('borehole')} is at x = {x:g} in row {first.number}. Give it one x.")
        known = draft.materials.get(row.text("material"))
        layers.append(LoggedLayer(top, bottom, known.name if known else row.text("material")))
    if any(row.broken for row in rows):
        return None
    if abs(max(layer.top for layer in layers) - float(elevation(section.ground, x))) > 2 * section.height > 0:
        first.warn("top", "This borehole starts far from the ground. Check that Top is an elevation.", "implausible")
    water = tuple(dict.fromkeys(level for row in rows for level in row.figures("water")))
    return Borehole(first.text("borehole"), section.name, x, tuple(layers), water)


def _case(name: str, draft: Draft) -> str:
    """The case of this name, which may be one combination of a row. Empty if there is none."""
    if named := draft.cases.get(name):
        return named.name
    parts = (part for case in draft.cases.values() for part in combination_names(case))
    return next((part for part in parts if fold(part) == fold(name)), "")


def _no_case(name: str, draft: Draft) -> str:
    return f"There is no case {quoted(name)}. {advice(name, [named.name for named in draft.cases])}"


def _unused(row: Row, key: str, why: str) -> None:
    row.warn(key, f"This response is not used. {why}", "unused-response")
