"""The Left out sheet: each row is a doubt, and its Dealt with is the response to that doubt."""

from hashlib import sha256

from slopecheck.model.commentary import Response
from slopecheck.workbook.cells.rows import Row
from slopecheck.workbook.sheets.commentary_sheets import is_placeholder
from slopecheck.workbook.sheets.draft import Draft
from slopecheck.workbook.words import quoted


def read_left_out(rows: list[Row], draft: Draft) -> tuple[Response, ...]:
    responses, rows = [], [row for row in rows if not row.broken]
    own_rows = {(_code(row), named.name) for row in rows if (named := draft.cases.get(row.text("case")))}
    for row in rows:
        code, answer = _code(row), row.text("dealt_with")
        row.doubt("not_carried_over", " ".join(row.text("not_carried_over").split()), code)
        if not answer:
            continue
        if is_placeholder(answer):
            row.warn(
                "dealt_with", f"{quoted(answer)} is not an answer. Say what you did about this item.", "unused-response"
            )
        elif not row.cells["dealt_with"].look.font.struck:
            # A row whose case was deleted must not answer the same item of a case that has a row of its own.
            named = draft.cases.get(row.text("case"))
            others = (each.name for each in draft.cases if (code, each.name) not in own_rows)
            if cases := (named.name,) if named else tuple(others):
                responses.append(Response(cases, "", code, answer, row.address("dealt_with"), "Left out"))
    return tuple(responses)


def _code(row: Row) -> str:
    """A response answers every doubt of its code, so each item has its own. It stays the same when the row moves."""
    return f"left-out-{sha256(row.text('not_carried_over').encode()).hexdigest()[:6]}"
