"""Phrases as running text."""

from collections.abc import Iterator

from drafting.labels import SUBSCRIPTS
from drafting.lettering.formula import Phrase, Symbol, pieces, plain

from .fields import Reference, referring, run
from .page_frame import SPACES


def _index(phrase: Phrase) -> str:
    """Plain text has one level of indices, so an index's own takes subscript characters."""
    return "".join(
        p.base + plain(p.sub).translate(SUBSCRIPTS) if isinstance(p, Symbol) else plain(p) for p in pieces(phrase)
    )


def _runs(phrase: Phrase) -> Iterator[str]:
    if isinstance(phrase, Symbol):
        yield run(phrase.base, "" if phrase.base.isdigit() else "<w:i/>")
        for text, side in ((phrase.sup, "superscript"), (_index(phrase.sub), "subscript")):
            if text:
                yield run(text, f'<w:vertAlign w:val="{side}"/>')
    elif isinstance(phrase, Reference):
        yield referring(phrase)
    elif isinstance(phrase, str):
        yield run(phrase)
    else:
        yield from (piece for part in phrase for piece in _runs(part))


def runs(phrase: Phrase) -> str:
    return "".join(_runs(phrase))


def paragraph(content: str, style: str, keep: bool = False, placing: str = "") -> str:
    kept = "<w:keepNext/>" if keep else ""
    return f'<w:p {SPACES}><w:pPr><w:pStyle w:val="{style}"/>{kept}{placing}</w:pPr>{content}</w:p>'
