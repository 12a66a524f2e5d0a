"""Names as typed, brought to one spelling."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from solver.errors import Message

LOOKALIKES = str.maketrans("АВСЕНКМОРТХУІавсенкмортхуі₀₁₂₃₄₅₆₇₈₉'’", "ABCEHKMOPTXYIabcehkmoptxyi0123456789′′")
INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
LONGEST_POINT = 12
USUAL = {"n": "rpm", "w": "omega", "ω": "omega", "phi": "angle", "φ": "angle", "eps": "epsilon", "ε": "epsilon"}


def latin(name: str) -> str:
    """Cyrillic letters that look Latin become Latin, and O₁ becomes O1."""
    return unicodedata.normalize("NFKC", INVISIBLE.sub("", name).strip().translate(LOOKALIKES))


def keyword(word: str) -> str:
    return latin(word).lower()


def point_name(text: str) -> str | None:
    name = re.sub(r"_(?=\d)", "", latin(text))
    fits = len(name) <= LONGEST_POINT and re.fullmatch(r"[^\W\d_]\w*′*", name) and name[0].isupper()
    return name if fits else None


def suggestion(word: str, options: Iterable[str]) -> Message:
    by_case = {option.lower(): option for option in options}
    if (meant := USUAL.get(word.lower())) in by_case:
        word = meant or word
    if near := get_close_matches(word.lower()[:60], by_case, 1, 0.55):
        return Message(f"Did you mean `{by_case[near[0]]}`?", f"Может быть, `{by_case[near[0]]}`?")
    names = ", ".join(list(by_case.values())[:40])
    return Message(f"Use one of: {names}", f"Допустимы: {names}") if names else Message("", "")
