"""A page of every glyph, for judging the font."""

import unicodedata

from drafting.figure import column
from drafting.font.glyphs import SIGNS
from drafting.font.strokes import LOWERED, RAISED
from drafting.shapes import Page, View
from drafting.style import LARGE

from .formula import Phrase, Ratio, Symbol, typeset

ALPHABETS = ("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ ҐЄІЇЎ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ ÄÉÑŠ", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ")


def specimen() -> Page:
    signs = " ".join(SIGNS)
    lines: list[Phrase] = [
        case for alphabet in ALPHABETS for case in (alphabet, unicodedata.normalize("NFC", alphabet.lower()))
    ]
    lines += [
        f"0123456789 x{RAISED} x{LOWERED} 字",
        signs[:60],
        signs[60:],
        "Механизм строгального станка. План ускорений",
        "Velocity plan of a quick-return linkage",
        (
            Symbol("a", "CB", "n", True),
            " + ",
            Symbol("a", (Symbol("B", "3"), Symbol("B", "2")), "k", True),
            " ⊥AB ∥x–x  ",
            Symbol("μ", "v"),
            " = 0,025 ",
            Ratio("м/с", "мм"),
        ),
    ]
    text = column((typeset(line, 10.0) for line in lines), 7)
    return Page("A3", text.size + 30 + 30j, LARGE, [View("specimen", 15 + 15j - text.low, text.flat())])
