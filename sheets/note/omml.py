"""Phrases as Word's own equations."""

from collections.abc import Sequence

from drafting.lettering.formula import Phrase, Ratio, Symbol, pieces
from drafting.views.equations import Marked
from drafting.writers.svg import escaped

FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _run(text: str, variable: bool = False) -> str:
    # All but single letters is plain text: LibreOffice would read a leading = or a comma as its own markup.
    plain = "" if variable and len(text) == 1 else "<m:rPr><m:nor/></m:rPr>"
    font = FONT.replace("</w:rPr>", "<w:i/></w:rPr>") if variable and plain else FONT
    return _tag("r", plain, font, f'<m:t xml:space="preserve">{escaped(text)}</m:t>')


def _bar(inner: str, side: str) -> str:
    return _tag("bar", _tag("barPr", f'<m:pos m:val="{side}"/>'), _tag("e", inner))


def _symbol(symbol: Symbol) -> str:
    base = _run(symbol.base, True)
    parts = [_tag("e", _bar(base, "top") if symbol.bar else base)]
    parts += [_tag(name, markup(index)) for name, index in (("sub", symbol.sub), ("sup", symbol.sup)) if index]
    if len(parts) == 1:
        return _bar(base, "top") if symbol.bar else base
    return _tag("s" + "Sub" * bool(symbol.sub) + "Sup" * bool(symbol.sup), *parts)


def markup(phrase: Phrase) -> str:
    return "".join(_symbol(piece) if isinstance(piece, Symbol)
                   else _tag("f", _tag("num", markup(piece.top)), _tag("den", markup(piece.bottom))) if isinstance(piece, Ratio)
                   else _run(piece, piece.isalpha() and piece.isascii())
                   for piece in pieces(phrase) if piece)


def _marked(term: Marked) -> str:
    text = _symbol(term.symbol)
    for _ in range(term.underlines):
        text = _bar(text, "bot")
    return _tag("limLow", _tag("e", text), _tag("lim", markup(term.beneath))) if term.beneath else text


def system(equations: Sequence[Sequence[Marked]]) -> str:
    """Vector equations in underline notation; two are joined by a brace."""
    lines = [_marked(left) + _run(" = ") + _run(" + ").join(map(_marked, terms)) for left, *terms in equations]
    if len(lines) == 1:
        return lines[0]
    return _tag("d", _tag("dPr", '<m:begChr m:val="{"/><m:endChr m:val=""/>'),
                _tag("e", _tag("eqArr", *(_tag("e", line) for line in lines))))
