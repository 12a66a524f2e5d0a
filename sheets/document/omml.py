"""Phrases as Word's own equations."""

from collections.abc import Sequence
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Ratio, Symbol, pieces
from drafting.views.plans.equations import Marked
from drafting.writers.svg import escaped

FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
SYSTEM_END = "</m:e></m:eqArr></m:e></m:d>"
INDEXED = {(True, False): "sSub", (False, True): "sSup", (True, True): "sSubSup"}  # by lower and upper index


class Root(NamedTuple):
    """Like `Power` and `Fenced`, a part of a phrase that only the note's equations have."""

    radicand: Phrase


class Power(NamedTuple):
    base: Phrase
    exponent: Phrase


class Fenced(NamedTuple):
    """In brackets that grow with what they hold."""

    opening: str
    inner: Phrase
    closing: str


class Underlined(NamedTuple):
    inner: Phrase


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _run(text: str, variable: bool = False) -> str:
    # All but single letters is plain text: LibreOffice would read a leading = or a comma as its own markup.
    plain = "" if variable and len(text) == 1 else "<m:rPr><m:nor/></m:rPr>"
    font = FONT.replace("</w:rPr>", "<w:i/></w:rPr>") if variable and plain else FONT
    return _tag("r", plain, font, f'<m:t xml:space="preserve">{escaped(text)}</m:t>')


def _underlined(inner: str) -> str:
    return _tag("bar", _tag("barPr", '<m:pos m:val="bot"/>'), _tag("e", inner))


def _symbol(symbol: Symbol) -> str:
    base = _run(symbol.base, not symbol.base.isdigit())
    if symbol.bar:
        base = _tag("acc", _tag("accPr", '<m:chr m:val="\u0305"/>'), _tag("e", base))
    indices = [_tag(name, markup(index)) for name, index in (("sub", symbol.sub), ("sup", symbol.sup)) if index]
    if not indices:
        return base
    return _tag(INDEXED[bool(symbol.sub), bool(symbol.sup)], _tag("e", base), *indices)


def markup(phrase: Phrase) -> str:
    if isinstance(phrase, Symbol):
        return _symbol(phrase)
    if isinstance(phrase, Ratio):
        return _tag("f", _tag("num", _centred(phrase.top)), _tag("den", _centred(phrase.bottom)))
    if isinstance(phrase, Root):
        return _tag("rad", _tag("radPr", '<m:degHide m:val="1"/>'), _tag("deg"), _tag("e", markup(phrase.radicand)))
    if isinstance(phrase, Power):
        return _tag("sSup", _tag("e", markup(phrase.base)), _tag("sup", markup(phrase.exponent)))
    if isinstance(phrase, Underlined):
        return _underlined(markup(phrase.inner))
    if isinstance(phrase, Fenced):
        return _bracketed(markup(phrase.inner), phrase.opening, phrase.closing)
    if isinstance(phrase, str):
        return _run(phrase, phrase.isalpha()) if phrase else ""
    return "".join(map(markup, phrase))


def breaks_off(phrase: Phrase) -> bool:
    """Whether it stops at a sign, and so goes on in the next line."""
    last = pieces(phrase)[-1]
    return isinstance(last, str) and last.rstrip().endswith(("=", "+", "−", "·"))


def punctuated(equation: str, mark: str) -> str:
    """A system's mark follows its last row: after the brace it would stand between the rows."""
    if equation.endswith(SYSTEM_END):
        return equation.removesuffix(SYSTEM_END) + markup(mark) + SYSTEM_END
    return equation + markup(mark)


def _bracketed(inner: str, opening: str = "", closing: str = "") -> str:
    return _tag("d", _tag("dPr", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'), _tag("e", inner))


def _centred(phrase: Phrase) -> str:
    """Without the invisible brackets, LibreOffice sets a fraction's part that opens with plain text to the left."""
    return _bracketed(markup(phrase))


def _marked(term: Marked) -> str:
    text = _symbol(term.symbol)
    for _ in range(term.underlines):
        text = _underlined(text)
    # Without the invisible brackets, LibreOffice underlines the direction too.
    return _tag("limLow", _tag("e", _bracketed(text)), _tag("lim", markup(term.beneath))) if term.beneath else text


def system(equations: Sequence[Sequence[Marked]]) -> str:
    """Vector equations in underline notation; two are joined by a brace."""
    lines = [_marked(left) + _run(" = ") + _run(" + ").join(map(_marked, terms)) for left, *terms in equations]
    if len(lines) == 1:
        return lines[0]
    return _bracketed(_tag("eqArr", *(_tag("e", line) for line in lines)), "{")
