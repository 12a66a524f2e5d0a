"""A user's text, fitted into a cell."""

import unicodedata

from drafting.font.strokes import measure
from drafting.shapes import Text

CLEARANCE = 0.8  # from the middle of a cell's line: half of a thick one, and a gap that shows in print
LEAN = 0.17  # of the height: how far slanted letters reach past the ends of their run
DESCENT = 0.3  # of the height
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


def _margin(height: float) -> float:
    return CLEARANCE + LEAN * height


def _setting(paragraphs: list[str], cell: complex, heights: tuple[float, ...]) -> tuple[list[str], float, float]:
    """The lines, their height and their narrowing. If no height suits, the last is taken."""
    for height in heights:
        width = (cell.real - 2 * _margin(height)) / height
        spare = cell.imag - 2 * CLEARANCE - (1 + DESCENT) * height
        most = max(1, int(spare / (PITCH * height)) + 1)
        keeps_breaks = len(paragraphs) <= most
        lines = _squeezed(paragraphs if keeps_breaks else [" ".join(paragraphs)], width, most)
        narrow = min(1.0, width / max(measure(line)[0] for line in lines))
        if narrow >= NARROWEST and keeps_breaks:
            break
    return lines, height, narrow


def _first_baseline(lines: list[str], height: float, foot: float, head: float) -> float:
    """Capitals stand midway, unless tails would then come too near the line below."""
    drop = PITCH * height * (len(lines) - 1)
    midway = (foot + head + drop - height) / 2
    lowest = foot + CLEARANCE + DESCENT * height + drop
    highest = head - CLEARANCE - measure(lines[0])[2] * height
    if highest < lowest:  # an accent above and tails below share what room there is
        return (lowest + highest) / 2
    return min(max(midway, lowest), highest)


def fitted(text: str, low: complex, high: complex, heights: tuple[float, ...], left: bool = False) -> list[Text]:
    """Wrapped at the largest of these heights that fits, and narrowed as far as it must be."""
    paragraphs = _paragraphs(text)
    if not paragraphs:
        return []
    lines, height, narrow = _setting(paragraphs, high - low, heights)
    top = _first_baseline(lines, height, low.imag, high.imag)
    texts: list[Text] = []
    for i, line in enumerate(lines):
        indent = _margin(height) if left else ((high - low).real - measure(line)[0] * height * narrow) / 2
        start = complex(low.real + indent, top - PITCH * height * i)
        if line.strip():
            texts.append(Text(line.strip(), start, height, narrow=narrow, follows=bool(texts)))
    return texts


def filled_in(text: str, low: complex, high: complex, heights: tuple[float, ...], left: bool = False) -> list[Text]:
    """Fitted as a value, which a user may retype."""
    return [line._replace(anchor="left" if left else "centre") for line in fitted(text, low, high, heights, left)]
