"""Lettering for a CAD program: the fonts that a DXF may name, and runs cut into what those can show."""

import re
import string
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from drafting.font.strokes import INDEX_SIZE, LOWERED, LOWERED_BY, RAISED, RAISED_BY, SHEAR, advance, has_glyph
from drafting.shapes import Text


class Font(NamedTuple):
    file: str
    family: str


DEFAULT_FONT = "isocpeur"
FONTS = {DEFAULT_FONT: Font("isocpeur.ttf", "ISOCPEUR"), "kompas": Font("GOST_BU.ttf", "GOST type BU")}


class Lettering(NamedTuple):
    strokes: bool = False  # as lines, for a CAD program without the font
    font: str = DEFAULT_FONT


USUAL = Lettering()

# What a drawing font can be trusted to have. Any other character is replaced, or drawn as lines.
COMMON = frozenset(
    string.ascii_letters
    + string.digits
    + string.punctuation
    + "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІЇЎабвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїў"
    + "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρστυφχψω"
    + "ÀÁÂÃÄÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäçèéêëìíîïñòóôõöùúûüý"
    + " ²·−№∞°±×«»–—‘’“”„…"
)
LOOK_ALIKES = str.maketrans("′″", "'\"")
FULL_SIZE = str.maketrans(RAISED + LOWERED, "0123456789+−" * 2)
INDICES = re.compile(f"([{RAISED}]+|[{LOWERED}]+)")
SPACES = re.compile(r"\s")
# A CAD program reads codes in TEXT: %%u, \P, \U+0041, {…}, ^J. Cut apart, they show as typed.
# A caret itself is written with a space after it.
CODE = re.compile(r"(?<=%)(?=%)|(?<=[\\^{}])|(?=[{}<])(?<=[%{}])|(?=[{}])")


class Piece(NamedTuple):
    text: Text
    as_lines: bool = False


def _in_font(char: str) -> bool:
    return char in COMMON and has_glyph(char)


def _kinds(words: str) -> Iterator[str]:
    """Stretches that are wholly in the font, or wholly an index, or wholly neither."""
    level = ""
    for i, part in enumerate(INDICES.split(words)):
        is_index = i % 2 == 1 and not COMMON.issuperset(part)
        if is_index:
            yield from _by_font(level)
            yield part
            level = ""
        else:
            level += part
    yield from _by_font(level)


def _by_font(words: str) -> Iterator[str]:
    return ("".join(run) for _, run in groupby(words, _in_font))


def _piece(text: Text) -> Piece:
    if all(map(_in_font, text.text)):
        return Piece(text)
    if not INDICES.fullmatch(text.text):
        return Piece(text, as_lines=True)
    rise = RAISED_BY if text.text[0] in RAISED else LOWERED_BY
    shift = complex(SHEAR * max(rise, 0), rise) * text.height / 10
    return Piece(
        text._replace(
            text=text.text.translate(FULL_SIZE),
            start=text.start + text.axis * shift,
            height=round(INDEX_SIZE * text.height, 3),
        )
    )


def pieces(text: Text) -> list[Piece]:
    """The run in pieces that are safe as TEXT, and those that must be lines."""
    typed = SPACES.sub(" ", text.text).translate(LOOK_ALIKES)
    parts = [part for stretch in _kinds(typed) for part in CODE.split(stretch) if part]
    # Pieces must keep their widths, or they would run into each other.
    anchor = text.anchor if len(parts) == 1 else None
    found, done, step = [], 0, text.axis * text.height * text.narrow / 10
    for part in parts:
        if words := part.strip():
            before = text.text[: done + part.index(words)]
            start = text.start + step * sum(map(advance, before))
            found.append(_piece(Text(words, start, text.height, text.axis, text.narrow, anchor=anchor)))
        done += len(part)
    return found
