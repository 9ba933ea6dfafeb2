"""Text as people type it."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u2060\ufeff\ud800-\udfff\ufffe\uffff]")
_DASHES = dict.fromkeys("‐‑‒–—−", "-")
_PRIMES = dict.fromkeys("′’‘`ʹʼ", "'")
_FOLDED = str.maketrans(_DASHES | _PRIMES)
_SYMBOLS = str.maketrans({"φ": "phi", "ø": "phi", "ɸ": "phi", "∅": "phi", "γ": "gamma", "ɣ": "gamma"})


def decoded(content: bytes) -> str:
    """The text of a file. A Windows program writes UTF-8 only if it is recent, and Excel saves a CSV as cp1252."""
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def tidy(text: str) -> str:
    """The text without stray, doubled, non-breaking or invisible spaces."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What two spellings of one of the user's names have in common."""
    plain = unicodedata.normalize("NFKC", tidy(text).replace("´", "'")).translate(_FOLDED)
    return plain.casefold().replace("i\u0307", "i").replace("ı", "i")  # Turkish has two more forms of i


@lru_cache(maxsize=4096)
def gist(text: str) -> str:
    """What two spellings of one of our own words have in common: its letters and digits."""
    return re.sub(r"[\s_\-.,:;*'()\[\]]", "", fold(text).translate(_SYMBOLS))


def nearest(text: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    by_gist = {gist(word): word for word in islice(known, 1000)}
    found = difflib.get_close_matches(gist(text[:200]), by_gist, 1, likeness)
    return by_gist[found[0]] if found else None


def misspelt(text: str, known: Iterable[str]) -> str | None:
    """The one of `known` that the text is, but for a slip of the fingers.

    Another word, symbol or number makes it another thing: Dry unit weight is not a slip for SD unit weight.
    """
    found = [word for word in islice(known, 1000) if _is_slip(_words(text[:200]), _words(word))]
    return nearest(text, found, 0)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+|'", fold(text))


def _is_slip(typed: list[str], meant: list[str]) -> bool:
    if len(typed) == 1 < len(meant) and min(map(len, meant)) > 2:  # run together
        meant = ["".join(meant)]
    return len(typed) == len(meant) and all(map(_is_nearly, typed, meant))


def _is_nearly(typed: str, meant: str) -> bool:
    if typed == meant or len(meant) < 4 or typed[0] != meant[0] or meant.isdigit():
        return typed == meant
    swapped = sorted(typed) == sorted(meant)
    return difflib.SequenceMatcher(None, typed, meant).ratio() >= (0.7 if swapped else 0.8)


def advice(text: str, known: Iterable[str], *, slips_only: bool = False) -> str:
    """The word that was probably meant, or else the words to choose from. Among parameters, only a slip is guessed."""
    words = list(known)
    if meant := misspelt(text, words) or (None if slips_only else nearest(text, words)):
        return f"Did you mean {quoted(meant)}?"
    return f"Use {listed(words, 'or', most=12)}."


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 70 else f'"{text[:67]}..."'


def listed(words: Iterable[str], joint: str = "and", most: int = 6) -> str:
    """The words joined as in a sentence: A, B and C."""
    items = list(words)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else "".join(items)
