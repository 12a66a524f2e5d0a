"""Draws the manual's pictures anew: python docs/pictures.py"""

import io
import re
from pathlib import Path

from PIL import Image

import sheets
from drafting.lettering.specimen import specimen
from drafting.scales import fitting
from drafting.shapes import Page, View
from drafting.style import MIDDLE
from drafting.views.scheme.scheme import reach, scheme
from drafting.writers import render, svg
from sheets.kinds.common.working_position import analysis_of
from sheets.output.animation import animated_svg

DOCS = Path(__file__).parent
SHEETS = {
    "plans": ("shaping-machine", "press", "conveyor", "ten-link", "triad", "wheel"),
    "cycle": ("shaping-machine", "slider-crank"),
    "forces": ("shaping-machine", "slotting-machine"),
    "flywheel": ("shaping-machine", "two-cylinder-engine"),
    "centres": ("ten-link",),
}
SHOWN = re.compile(r"\(pictures/(group-[\w-]+\.png)\)\n\n```toml\n(.*?)```", re.S)


def save(name: str, page: Page, pixels: int) -> None:
    """In a few greys, which keeps a picture small."""
    picture = Image.open(io.BytesIO(render.png(svg.compact(page), pixels))).convert("L")
    picture.quantize(8).save(DOCS / "pictures" / name, optimize=True)


def scheme_page(task: sheets.Task) -> Page:
    analysis = analysis_of(task)
    size = reach([analysis.pose])
    figure = scheme(analysis, fitting(max(size.real, 1.5 * size.imag), 210), MIDDLE)
    return Page("", figure.size + 8 + 8j, MIDDLE, [View("scheme", 4 + 4j - figure.low, figure.shapes)])


def main() -> None:
    for kind, names in SHEETS.items():
        for name in names:
            save(f"{name}-{kind}.png", sheets.draw(sheets.load_task(name), kind).pages[0], 2400)
    # Each picture of the groups page is drawn from the task that stands under it.
    for name, text in SHOWN.findall((DOCS / "groups.md").read_text("utf-8")):
        page = scheme_page(sheets.parse_task(text))
        save(name, page, round(3.2 * page.size.real))
    save("specimen.png", specimen(), 1800)
    (DOCS / "pictures" / "shaper-motion.svg").write_bytes(animated_svg(sheets.load_task("shaper"), []).encode())


if __name__ == "__main__":
    main()
