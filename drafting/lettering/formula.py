"""Formulas: indices, vector bars and fractions, set as runs of text and plain lines."""

from functools import lru_cache
from typing import NamedTuple, Union

from drafting.figure import Figure
from drafting.font.strokes import measure
from drafting.shapes import Line, Shape, Text
from drafting.style import Layer, smaller


class Symbol(NamedTuple):
    base: str
    sub: "Phrase" = ""
    sup: str = ""
    bar: bool = False


class Ratio(NamedTuple):
    top: "Phrase"
    bottom: "Phrase"


Phrase = Union[str, Symbol, Ratio, tuple["Phrase", ...]]  # noqa: UP007
LETTER_GAP, WORD_GAP, OVERHANG = 0.2, 0.5, 0.15  # of the height
PRIMED_WIDTH = 1.08  # of the height: a letter with its prime, in an upright CAD font


def plain(phrase: Phrase) -> str:
    if isinstance(phrase, Symbol):
        return phrase.base + plain(phrase.sub) + phrase.sup
    if isinstance(phrase, Ratio):
        return f"{plain(phrase.top)}/{plain(phrase.bottom)}"
    return phrase if isinstance(phrase, str) else "".join(map(plain, phrase))


def separated(phrases: list[Phrase], mark: str) -> Phrase:
    return tuple(part for phrase in phrases for part in (mark, phrase))[1:]


def pieces(phrase: Phrase) -> list[str | Symbol | Ratio]:
    """The phrase with its nesting undone, and neighbouring plain text joined."""
    if isinstance(phrase, Symbol) and phrase == Symbol(phrase.base):
        return [phrase.base]
    if isinstance(phrase, (str, Symbol, Ratio)):
        return [phrase]
    found: list[str | Symbol | Ratio] = []
    for piece in (piece for part in phrase for piece in pieces(part)):
        if found and isinstance(piece, str) and isinstance(found[-1], str):
            found[-1] += piece
        else:
            found.append(piece)
    return found


class _Setter:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.bottom = self.top = 0.0

    def set(self, phrase: Phrase, at: complex, height: float) -> float:
        """Returns where the phrase ends."""
        x = at.real
        for piece in pieces(phrase):
            here = complex(x, at.imag)
            if isinstance(piece, Symbol):
                x = self.symbol(piece, here, height)
            elif isinstance(piece, Ratio):
                x = self.ratio(piece, here, height)
            else:
                x = self.run(piece, here, height)
            x += LETTER_GAP * height
        return max(at.real, x - LETTER_GAP * height)

    def run(self, text: str, at: complex, height: float) -> float:
        words = text.strip()
        if not words:
            return at.real + (WORD_GAP * len(text) - LETTER_GAP) * height
        start = at + WORD_GAP * height * (len(text) - len(text.lstrip()))
        width, bottom, top = measure(words)
        if words in "/–":
            # A CAD font gives these a letter's width, and a run this short cannot be held to ours.
            start, width = start + 0.05 * height, max(width, 0.3)
        self.shapes.append(Text(words, start, height, follows=bool(self.shapes)))
        self.bottom, self.top = min(self.bottom, at.imag + bottom * height), max(self.top, at.imag + top * height)
        return start.real + height * (width + WORD_GAP * (len(text) - len(text.rstrip())))

    def rule(self, start: complex, length: float, height: float) -> None:
        self.shapes.append(Line(start, start + length, Layer.TEXT, height / 10, follows=bool(self.shapes)))
        self.top = max(self.top, start.imag + height / 20)

    def symbol(self, symbol: Symbol, at: complex, height: float) -> float:
        end = self.run(symbol.base, at, height)
        small, ends = smaller(height), [end]
        # An upright CAD font takes up to half a height for the narrowest letter.
        end = max(end, at.real + 0.45 * height)
        if symbol.bar:
            self.rule(at + height * complex(0.1, measure(symbol.base)[2] + 0.25), end - at.real + 0.05 * height, height)
        if symbol.sub and symbol.base.endswith("′"):
            # It gives a prime a letter's width too, and the index must stand clear of that.
            end = max(end, at.real + PRIMED_WIDTH * height)
        if symbol.sub:
            ends.append(self.set(symbol.sub, complex(end + 0.13 * height, at.imag - 0.45 * small), small))
        if symbol.sup:
            lift = max(0.6 * height, 0.7 * small + 0.25)
            ends.append(self.run(symbol.sup, complex(end + 0.36 * height, at.imag + lift), small))
        return max(ends)

    def ratio(self, ratio: Ratio, at: complex, height: float) -> float:
        top, bottom = typeset(ratio.top, height), typeset(ratio.bottom, height)
        width, middle = max(top.size.real, bottom.size.real) + 0.2 * height, at.imag + 0.45 * height
        for phrase, part, y in (
            (ratio.top, top, middle + 0.3 * height - top.low.imag),
            (ratio.bottom, bottom, middle - 0.3 * height - bottom.high.imag),
        ):
            self.set(phrase, complex(at.real + (width - part.size.real) / 2 - part.low.real, y), height)
        self.rule(complex(at.real, middle), width, height)
        return at.real + width


@lru_cache(maxsize=4096)
def typeset(phrase: Phrase, height: float) -> Figure:
    """The phrase with the left end of its baseline at the origin."""
    setter = _Setter()
    end = setter.set(phrase, 0j, height)
    return Figure(
        complex(-OVERHANG * height, setter.bottom), complex(end + OVERHANG * height, setter.top), tuple(setter.shapes)
    )


def placed(text: Figure, centre: complex, axis: complex = 1 + 0j) -> list[Shape]:
    """A typeset phrase about this centre, turned to run along `axis`."""
    origin = centre - axis * (text.low + text.high) / 2
    shapes: list[Shape] = []
    for shape in text.shapes:
        if isinstance(shape, Text):
            shapes.append(Text(shape.text, origin + axis * shape.start, shape.height, axis, *shape[4:]))
        elif isinstance(shape, Line):
            shapes.append(Line(origin + axis * shape.start, origin + axis * shape.end, *shape[2:]))
    return shapes
