"""Phrases as running text."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from drafting.labels import SUBSCRIPTS
from drafting.lettering.formula import Phrase, Symbol, pieces, plain

from .fields import Reference, referring, run
from .page_frame import SPACES

NO_BREAK = "\u00a0"
UNITS = "мм|м|с|рад|Н|кг|Дж|об|mm|m|s|rad|N|kg|J|rpm"
BOUND_SPACE = re.compile(rf"(?<=\d) (?=\(?(?:{UNITS})\b|%)| (?==)|(?<==) (?=−?[\d,]++(?!·))")


def _index(phrase: Phrase) -> str:
    """Plain text has one level of indices, so an index's own takes subscript characters."""
    return "".join(
        p.base + plain(p.sub).translate(SUBSCRIPTS) if isinstance(p, Symbol) else plain(p) for p in pieces(phrase)
    )


def parts_of(phrase: Phrase) -> Iterator[Phrase]:
    """With its nesting undone. Symbols, references and the parts of equations stay whole."""
    if type(phrase) is tuple:
        yield from (part for own in phrase for part in parts_of(own))
    else:
        yield phrase


def _unbroken(phrase: Phrase) -> list[Phrase]:
    """A number keeps its unit, a symbol its value, and a word the number that it refers to."""
    parts: list[Phrase] = []
    for is_text, group in groupby(parts_of(phrase), lambda part: type(part) is str):
        own = list(group)
        parts += [BOUND_SPACE.sub(NO_BREAK, plain(tuple(own)))] if is_text else own
    for i, (part, following) in enumerate(pairwise(parts)):
        if isinstance(following, Reference) and type(part) is str and part.endswith(" "):
            parts[i] = part[:-1] + NO_BREAK
    return parts


def _runs(part: Phrase) -> Iterator[str]:
    if isinstance(part, Symbol):
        yield run(part.base, "" if part.base.isdigit() else "<w:i/>")
        indices = [(part.sup, "superscript"), (_index(part.sub), "subscript")]
        # Running text cannot stack them, and a word between a letter and its index would part the two.
        for text, side in indices[::-1] if len(part.sup) > 1 else indices:
            if text:
                yield run(text, f'<w:vertAlign w:val="{side}"/>')
    elif isinstance(part, Reference):
        yield referring(part)
    else:
        yield run(plain(part))


def runs(phrase: Phrase) -> str:
    return "".join(piece for part in _unbroken(phrase) for piece in _runs(part))


def paragraph(content: str, style: str, keep: bool = False, placing: str = "") -> str:
    kept = "<w:keepNext/>" if keep else ""
    return f'<w:p {SPACES}><w:pPr><w:pStyle w:val="{style}"/>{kept}{placing}</w:pPr>{content}</w:p>'
