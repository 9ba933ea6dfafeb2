"""Paths and files: those that a workbook names, and the ways that Windows and its network drives need."""

import os
import sys
from io import BufferedReader
from pathlib import Path


def absolute(path: Path) -> Path:
    """The absolute path.

    On Windows a mapped drive keeps its letter: `resolve` would give a UNC path, in which cmd.exe cannot work.
    """
    return Path(os.path.abspath(path)) if sys.platform == "win32" else path.resolve()  # noqa: PTH100


def open_shared(path: Path) -> BufferedReader:
    """Open a file for reading, even while Excel or a synchronising program has it open."""
    return open(path, "rb", opener=_shared_descriptor)


def read_inside(folder: Path, path: Path, largest: int) -> bytes:
    """The bytes of a file in the project's folder. Raises ValueError, with the rest of a sentence about the file."""
    try:
        if not path.resolve().is_relative_to(folder.resolve()):
            raise ValueError("lies outside the project's folder. Put a copy of it inside")
        if not path.is_file():
            raise ValueError("is not in the project's folder")
        if path.stat().st_size > largest:
            raise ValueError(f"is larger than {largest // 10**6} MB")
        return path.read_bytes()
    except (OSError, RuntimeError) as error:  # the second is a loop of links
        raise ValueError(f"cannot be read: {error}") from None


def refuse_remade(path: str) -> None:
    """Raises ValueError, likewise, for a path in the project that a run would write over."""
    if path.split("/")[0].lower() in ("results", ".slopecheck"):
        raise ValueError("is in a folder that each run replaces. Put a copy of it beside the workbook")


def _shared_descriptor(path: str, flags: int) -> int:
    if sys.platform == "win32":
        # Windows refuses a reader who will not share each right that the holder has, and `os.open` does not share
        # the right to delete.
        import ctypes
        import msvcrt
        from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

        generic_read, share_read_write_delete, open_existing = 0x80000000, 0x7, 3
        create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
        create_file.argtypes, create_file.restype = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE), HANDLE
        handle = create_file(os.fspath(path), generic_read, share_read_write_delete, None, open_existing, 0, None)
        if handle == HANDLE(-1).value:
            code = ctypes.get_last_error()
            raise OSError(None, ctypes.FormatError(code).rstrip("."), os.fspath(path), code)
        return msvcrt.open_osfhandle(handle, os.O_RDONLY | os.O_NOINHERIT)
    return os.open(path, flags)
