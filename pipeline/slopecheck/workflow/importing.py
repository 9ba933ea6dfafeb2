"""`slopecheck import`: a drawing or another program's model becomes a project's workbook."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from slopecheck.filesystem import open_shared
from slopecheck.importers.filled_template import filled_template
from slopecheck.importers.imported import Imported, Unimportable
from slopecheck.model.printing import counted
from slopecheck.model.problems import InputError, refusal
from slopecheck.record.storage import write_whole
from slopecheck.workbook.limits import MB
from slopecheck.workbook.reader import parse_project
from slopecheck.workbook.words import listed, tidy
from slopecheck.workflow.folder import require_no_workbook

SUFFIXES = (".dxf", ".gsz", ".slim", ".sli", ".stix")
FILE_BYTES = 200 * MB
_FEW = 10


def import_project(
    file: Path,
    folder: Path,
    layers: Sequence[str] = (),
    without: Sequence[str] = (),
    units: str | None = None,
    exaggeration: float | None = None,
) -> list[str]:
    """Writes the folder's input.xlsx, and returns the lines to print."""
    suffix = file.suffix.lower()
    if suffix not in SUFFIXES:
        remedy = "Save a .dwg as .dxf first." if suffix == ".dwg" else f"Give a {listed(SUFFIXES, 'or')} file."
        raise refusal(f"{file.name} is not a kind of file that can be imported. {remedy}")
    if suffix != ".dxf" and (layers or without or units or exaggeration is not None):
        raise refusal("--layers, --without, --units and --exaggeration are only for a .dxf drawing. Leave them out.")
    require_no_workbook(folder)
    try:
        if suffix == ".dxf":
            from slopecheck.importers.dxf.drawing_import import import_drawing

            imported = import_drawing(_content(file), layers, without, units, exaggeration)
        else:
            imported = _import_model(file)
        workbook = filled_template(imported)
    except Unimportable as reason:
        raise refusal(f"{file.name} {tidy(str(reason)).rstrip('.')}.") from None
    require_no_workbook(folder)  # reading a large file takes a while
    write_whole(folder / "input.xlsx", [workbook])
    return [tidy(line) for line in (f"Wrote {folder / 'input.xlsx'}", *_account(imported), *_to_do(workbook, folder))]


def _import_model(file: Path) -> Imported:
    from slopecheck.importers.model_import import import_model

    beside = (file.with_suffix(suffix) for suffix in (".s01", ".S01") if file.suffix.lower() == ".sli")
    results = next((each for each in beside if each.is_file() and each.stat().st_size), None)
    return import_model(file.name, _content(file), _content(results) if results else b"")


def _content(file: Path) -> bytes:
    if not file.is_file():
        raise refusal(f"There is no file {file}. Check its name.")
    try:
        with open_shared(file) as opened:
            content = opened.read(FILE_BYTES + 1)
    except OSError as error:
        raise Unimportable(f"cannot be opened: {error.strerror}") from None
    if len(content) > FILE_BYTES:
        raise Unimportable(f"is larger than {FILE_BYTES // MB} MB, which is the most that is read")
    if not content:
        raise Unimportable("is empty. Copy it again")
    return content


def _account(imported: Imported) -> Iterator[str]:
    yield from (f"Note: {note}" for note in dict.fromkeys(imported.notes))
    left_out, cases = dict.fromkeys(imported.left_out), defaultdict[str, list[str]](list)
    for each in left_out:
        cases[each.what].append(each.case)
    yield from (f"Left out{f' of {listed(names)}' if all(names) else ''}: {what}" for what, names in cases.items())
    if left_out:
        yield (
            f"The sheet Left out lists {counted(len(left_out), 'item')}. A check cannot pass while it has such an "
            "item. For each one, correct the workbook and delete the row, or fill in Dealt with."
        )


def _to_do(workbook: bytes, folder: Path) -> Iterator[str]:
    """What the workbook still needs before it can be analysed."""
    try:
        parse_project(workbook)
    except InputError as error:
        yield from (f"To do: {problem}" for problem in error.problems[:_FEW])
        more = f" and {len(error.problems) - _FEW} more" * (len(error.problems) > _FEW)
        yield f"Correct these{more} in the workbook. `slopecheck validate {folder}` lists what remains."
