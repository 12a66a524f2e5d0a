"""Names as typed, brought to one spelling."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

from solver.errors import Message

LOOKALIKES = str.maketrans("АВСЕНКМОРТХУІавсенкмортхуі₀₁₂₃₄₅₆₇₈₉'’", "ABCEHKMOPTXYIabcehkmoptxyi0123456789′′")
INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
LONGEST_POINT = 12
LEAST_LIKENESS = 0.55  # takes two swapped letters in a short word for a slip
MOST_COMPARED = 60  # characters; comparing long words is slow
MOST_LISTED = 40  # names in one message
USUAL = {
    symbol: key
    for key, symbols in {
        "rpm": "n",
        "omega": "w ω",
        "angle": "phi φ",
        "epsilon": "eps ε",
        "stroke": "h s",
        "time_ratio": "k",
        "mass": "m",
        "weight": "g",
        "inertia": "j i js j_s",
        "force": "f p",
        "bore": "d",
        "delta": "δ",
    }.items()
    for symbol in symbols.split()
}
LENGTH_SYMBOL = re.compile("^l_?")


def latin(name: str) -> str:
    """Cyrillic letters that look Latin become Latin, and O₁ becomes O1."""
    return unicodedata.normalize("NFKC", INVISIBLE.sub("", name).strip().translate(LOOKALIKES))


def keyword(word: str) -> str:
    return latin(word).lower()


def point_name(text: str) -> str | None:
    name = re.sub(r"_(?=\d)", "", latin(text))
    fits = len(name) <= LONGEST_POINT and re.fullmatch(r"[^\W\d_]\w*′*", name) and name[0].isupper()
    return name if fits else None


def point_pairs(text: str) -> list[tuple[str, str]]:
    """The ways to read a name as two points: O2B is O2 and B."""
    name = latin(text)[: 2 * LONGEST_POINT + 2]
    halves = [(point_name(name[:cut].rstrip("-_")), point_name(name[cut:])) for cut in range(1, len(name))]
    return [(first, second) for first, second in halves if first and second and first != second]


def distance_ends(name: str) -> list[tuple[str, str]]:
    """The ways to read a name in an expression as a distance: AB, or as guides print it, lAB and l_AB."""
    return point_pairs(LENGTH_SYMBOL.sub("", name))


def nearest(word: str, options: Iterable[str]) -> str | None:
    """The option that the word is likely a slip for, or the usual symbol of."""
    by_case = {option.lower(): option for option in options}
    word = word.lower()
    if word in USUAL and USUAL[word] in by_case:
        return by_case[USUAL[word]]
    near = get_close_matches(word[:MOST_COMPARED], by_case, n=1, cutoff=LEAST_LIKENESS)
    return by_case[near[0]] if near else None


def suggestion(word: str, options: Iterable[str]) -> Message:
    """The nearest option, or failing that a list of them."""
    distinct = list({option.lower(): option for option in options}.values())
    if (meant := nearest(word, distinct)) is not None:
        return Message(f"Did you mean `{meant}`?", f"Может быть, `{meant}`?")
    names = ", ".join(distinct[:MOST_LISTED])
    if not names:
        return Message("", "")
    return Message(f"Use one of: {names}", f"Допустимы: {names}")
