"""Finds a project's workbook in its folder, and reads its bytes."""

from pathlib import Path

from slopecheck.filesystem import open_shared
from slopecheck.model.problems import InputError, refusal
from slopecheck.workbook import limits

WORKBOOKS = ("input.xlsx", "input.xlsm")  # in order of preference
_NOT_WORKBOOKS = ("~$", "._")  # Excel's lock file, and the file that macOS keeps beside each on a network drive


def find_workbook(path: Path) -> Path:
    """The path itself, or the input.xlsx (or else input.xlsm) of a folder."""
    try:
        if not path.is_dir():
            if not path.exists():
                raise refusal(f"There is no file or folder {path}. Check its name.")
            return path
        files = {file.name.lower(): file for file in sorted(path.iterdir())}
    except OSError as error:
        raise _unopened(path, error) from error
    if found := next((files[name] for name in WORKBOOKS if name in files), None):
        return found
    books = [file.name for name, file in files.items() if ".xls" in file.suffix and not name.startswith(_NOT_WORKBOOKS)]
    remedy = f"Save {books[0]} under that name." if books else "Start one with `slopecheck new`."
    raise refusal(f"The folder {path} has no input.xlsx. {remedy}")


def read_bytes(path: Path) -> bytes:
    if path.name.startswith("~$"):
        raise refusal(f"{path.name} is Excel's lock file. Give the name of the workbook itself.")
    try:
        if not path.is_file():
            raise refusal(f"There is no workbook {path}. Check its name.")
        with open_shared(path) as file:
            return within_size(file.read(limits.FILE_BYTES + 1))
    except OSError as error:
        raise _unopened(path, error) from error


def within_size(data: bytes) -> bytes:
    if len(data) > limits.FILE_BYTES:
        raise refusal(
            f"The workbook is larger than {limits.FILE_BYTES // limits.MB} MB. Remove pictures and extra sheets."
        )
    return data


def _unopened(path: Path, error: OSError) -> InputError:
    return refusal(
        f"{path} cannot be opened: {error.strerror}. "
        "Check that you have permission to read it, and that no program has locked it."
    )
