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


def fitted(text: str, low: complex, high: complex, heights: tuple[float, ...], left: bool = False) -> list[Text]:
    """Wrapped at the largest of these heights that fits, and narrowed as far as it must be."""
    paragraphs = [
        line.strip() for line in unicodedata.normalize("NFC", text).replace("\t", " ").splitlines() if line.strip()
    ]
    if not paragraphs:
        return []
    room = high - low - 2 * MARGIN
    for height in heights:
        most = max(1, int((room.imag - 1.6 * height) / (PITCH * height)) + 1)
        kept = paragraphs if len(paragraphs) <= most else [" ".join(paragraphs)]
        squeeze = 1.0
        while len(lines := _wrapped(kept, room.real / height / squeeze)) > most:
            squeeze *= 0.93
        narrow = min(1.0, room.real / height / max(measure(line)[0] for line in lines))
        if narrow >= NARROWEST and kept is paragraphs:
            break
    top = (low + high).imag / 2 + (PITCH * (len(lines) - 1) - 1) * height / 2
    starts = [
        low.real + MARGIN + (0 if left else (room.real - measure(line)[0] * height * narrow) / 2) for line in lines
    ]
    return [
        Text(line.strip(), complex(x, top - PITCH * height * i), height, 1 + 0j, narrow)
        for i, (line, x) in enumerate(zip(lines, starts))
        if line.strip()
    ]
