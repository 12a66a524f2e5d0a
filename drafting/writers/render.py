"""PDF and PNG from the SVG: by CairoSVG, or where the Cairo library does not load, by Rust renderers."""

import io
from collections.abc import Sequence
from functools import cache
from types import ModuleType

POINTS = 72 / 25.4


class NoRenderer(RuntimeError):
    """Neither Cairo nor the fallback is installed."""

    ADVICE = {
        "en": "PDF and PNG need the Cairo library, or else: pip install resvg-py svg2pdf-py",
        "ru": "для PDF и PNG нужна библиотека Cairo, либо выполните: pip install resvg-py svg2pdf-py",
    }


@cache
def _cairosvg() -> ModuleType | None:
    try:
        import cairosvg
    except (ImportError, OSError):
        return None
    return cairosvg


def pdf(svgs: Sequence[str], size: complex) -> bytes:
    """One vector page for each SVG, of exactly this size in millimetres."""
    if cairosvg := _cairosvg():
        pages = [cairosvg.svg2pdf(svg.encode()) for svg in svgs]
        if len(pages) == 1:
            return pages[0]
    else:
        try:
            import svg2pdf_py
        except ImportError:
            raise NoRenderer from None
        pages = [bytes(svg2pdf_py.svg_to_pdf(svg, svg2pdf_py.FontDatabase())) for svg in svgs]
    from pypdf import PdfWriter

    writer, stream = PdfWriter(), io.BytesIO()
    for page in pages:
        writer.append(io.BytesIO(page))
    for leaf in writer.pages:
        # svg2pdf takes a CSS pixel for a point.
        if abs(leaf.mediabox.width - size.real * POINTS) > 0.01:
            leaf.scale_to(size.real * POINTS, size.imag * POINTS)
            leaf.compress_content_streams()
    writer.write(stream)
    return stream.getvalue()


def png(svg: str, pixels_wide: int) -> bytes:
    if cairosvg := _cairosvg():
        return cairosvg.svg2png(svg.encode(), output_width=pixels_wide, background_color="#fff")
    try:
        import resvg_py
    except ImportError:
        raise NoRenderer from None
    return bytes(
        resvg_py.svg_to_bytes(svg_string=svg, width=pixels_wide, dpi=96, background="#ffffff", skip_system_fonts=True)
    )
