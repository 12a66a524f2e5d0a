"""A user's text, fitted into a cell."""

import unicodedata

from drafting.font.strokes import measure
from drafting.shapes import Text

MARGIN = 0.9
PITCH = 1.6
NARROWEST = 0.75  # before a smaller size is tried
LEGIBLE = 0.4


def _wrapped(paragraphs: list[str], width: float) -> list[str]:
    lines: list[str] = []
    for paragraph in paragraphs:
        start = len(lines)
        for word in paragraph.split(" "):
            if len(lines) > start and measure(f"{lines[-1]} {word}")[0] <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
    return lines


def _paragraphs(text: str) -> list[str]:
    lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
    return [line.strip() for line in lines if line.strip()]


def _squeezed(paragraphs: list[str], width: float, most: int) -> list[str]:
    """Wrapped ever wider than the cell, until there are no more lines than it holds."""
    squeeze = 1.0
    while len(lines := _wrapped(paragraphs, width / squeeze)) > most:
        squeeze *= 0.93
    return lines


def _setting(paragraphs: list[str], room: complex, heights: tuple[float, ...]) -> tuple[list[str], float, float]:
    """The lines, their height and their narrowing. If no height suits, the last is taken."""
    for height in heights:
        most = max(1, int((room.imag - 1.6 * height) / (PITCH * height)) + 1)
        keeps_breaks = len(paragraphs) <= most
        lines = _squeezed(paragraphs if keeps_breaks else [" ".join(paragraphs)], room.real / height, most)
        narrow = min(1.0, room.real / height / max(measure(line)[0] for line in lines))
        if narrow >= NARROWEST and keeps_breaks:
            break
    return lines, height, narrow


def fitted(text: str, low: complex, high: complex, heights: tuple[float, ...], left: bool = False) -> list[Text]:
    """Wrapped at the largest of these heights that fits, and narrowed as far as it must be."""
    paragraphs = _paragraphs(text)
    if not paragraphs:
        return []
    room = high - low - 2 * MARGIN
    lines, height, narrow = _setting(paragraphs, room, heights)
    top = (low + high).imag / 2 + (PITCH * (len(lines) - 1) - 1) * height / 2
    texts = []
    for i, line in enumerate(lines):
        indent = 0 if left else (room.real - measure(line)[0] * height * narrow) / 2
        start = complex(low.real + MARGIN + indent, top - PITCH * height * i)
        if line.strip():
            texts.append(Text(line.strip(), start, height, narrow=narrow))
    return texts
