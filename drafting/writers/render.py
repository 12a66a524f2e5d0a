"""PDF and PNG by CairoSVG. Where the Cairo library does not load, PDF is written directly and PNG by resvg."""

import re
import struct
import zlib
from collections.abc import Sequence
from functools import cache
from types import ModuleType

from drafting.shapes import Page

from .svg import compact

PAPER_WIDTH = re.compile(r'viewBox="0 0 ([\d.]+) ')
PNG_HEADER = 33  # bytes: the signature and the IHDR chunk
PER_METRE = 1  # the code of the unit in a pHYs chunk


class NoRenderer(RuntimeError):
    """Neither Cairo nor resvg is installed."""

    ADVICE = {
        "en": "PNG and the note's pictures need the Cairo library, or else: pip install resvg-py",
        "ru": "для PNG и рисунков записки нужна библиотека Cairo, либо выполните: pip install resvg-py",
    }

    def __str__(self) -> str:
        return self.ADVICE["en"]


@cache
def _cairosvg() -> ModuleType | None:
    try:
        import cairosvg
    except (ImportError, OSError):
        return None
    return cairosvg


def pdf(pages: Sequence[Page]) -> bytes:
    """Vector pages, each of exactly its paper's size."""
    if pages and (cairosvg := _cairosvg()):
        return joined([cairosvg.svg2pdf(compact(page).encode()) for page in pages])
    from .pdf import write

    return write(pages)


def joined(pdfs: Sequence[bytes]) -> bytes:
    """The pages of all these in one PDF, with none drawn again."""
    if not pdfs:
        raise ValueError("a PDF needs at least one page")
    if len(pdfs) == 1:
        return pdfs[0]
    from .pdf import bound

    return bound(pdfs)


def _pixels(svg: str, pixels_wide: int) -> bytes:
    if cairosvg := _cairosvg():
        return cairosvg.svg2png(svg.encode(), output_width=pixels_wide, background_color="#fff")
    try:
        import resvg_py
    except ImportError:
        raise NoRenderer from None
    return bytes(
        resvg_py.svg_to_bytes(svg_string=svg, width=pixels_wide, dpi=96, background="#ffffff", skip_system_fonts=True)
    )


def _with_resolution(picture: bytes, pixels_per_metre: int) -> bytes:
    """Neither renderer records one, and a picture without it prints at whatever size the viewer guesses."""
    fields = struct.pack(">IIB", pixels_per_metre, pixels_per_metre, PER_METRE)
    named = b"pHYs" + fields
    chunk = struct.pack(">I", len(fields)) + named + struct.pack(">I", zlib.crc32(named))
    return picture[:PNG_HEADER] + chunk + picture[PNG_HEADER:]


def png(svg: str, pixels_wide: int) -> bytes:
    """A picture that prints at the size of the SVG, whose view box is in millimetres."""
    if pixels_wide < 1:
        raise ValueError(f"a PNG must be at least one pixel wide, not {pixels_wide}")
    width = PAPER_WIDTH.search(svg)
    if not width:
        raise ValueError("the SVG has no view box to give the picture its size")
    return _with_resolution(_pixels(svg, pixels_wide), round(1000 * pixels_wide / float(width[1])))
