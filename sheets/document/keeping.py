"""Word's marks that hold blocks together on a page."""

from collections.abc import Iterator, Sequence
from typing import Any

from docx.oxml.ns import qn

from .measures import style_of

Chain = list[Any]  # blocks that stay on one page


def _holds_on(block: Any, following: Any) -> bool:
    if style_of(following) == "Heading1":
        return False
    if style_of(block).startswith("Heading") or style_of(following) in ("Legend", "Gap"):
        return True
    return bool(block.xpath("w:pPr/w:keepNext | w:tr[last()]/w:tc/w:p/w:pPr/w:keepNext"))


def chains(blocks: Sequence[Any]) -> Iterator[Chain]:
    chain: Chain = []
    for block in blocks:
        if chain and not _holds_on(chain[-1], block):
            yield chain
            chain = []
        chain.append(block)
    if chain:
        yield chain


def keep_together(blocks: Chain) -> None:
    """Each paragraph and row stays whole and with the next, up to the last."""
    parts = [part for block in blocks for part in block.findall(qn("w:tr")) or [block]]
    for part in parts:
        for paragraph in part.iter(qn("w:p")):
            look = paragraph.get_or_add_pPr()
            if part is not parts[-1]:
                look.keepNext_val = True
            if style_of(paragraph) in ("Normal", "Legend"):
                look.keepLines_val = True
