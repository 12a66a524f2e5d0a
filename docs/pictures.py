"""Draws the manual's pictures anew: python docs/pictures.py [--page]"""

import argparse
import io
import logging
import os
import re
import shutil
import threading
from pathlib import Path

from PIL import Image
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait
from werkzeug.serving import make_server

import sheets
from drafting.lettering.specimen import specimen
from drafting.scales import fitting
from drafting.shapes import Page, View
from drafting.style import MIDDLE
from drafting.views.scheme.scheme import reach, scheme
from drafting.writers import render, svg
from sheets.kinds.common.working_position import analysis_of
from sheets.loading import sources
from sheets.output.animation import animated_svg
from sheets.web.app import create_app

DOCS = Path(__file__).parent
SHEETS = {
    "plans": ("shaping-machine", "press", "conveyor", "ten-link", "triad", "wheel"),
    "cycle": ("shaping-machine", "slider-crank"),
    "forces": ("shaping-machine", "slotting-machine"),
    "flywheel": ("shaping-machine", "two-cylinder-engine"),
    "centres": ("ten-link",),
}
SHOWN = re.compile(r"\(pictures/(group-[\w-]+\.png)\)\n\n```toml\n(.*?)```", re.S)
BROWSER_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--accept-lang=ru",
)
LAPTOP = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
PAGE_EXAMPLE = "press"
PAGE_IS_DRAWN = "return document.querySelector('#mechanism svg text') && document.querySelector('#builder button')"


def save(name: str, page: Page, pixels: int) -> None:
    """In a few greys, which keeps a picture small."""
    picture = Image.open(io.BytesIO(render.png(svg.compact(page), pixels))).convert("L")
    picture.quantize(8).save(DOCS / "pictures" / name, optimize=True)


def scheme_page(task: sheets.Task) -> Page:
    analysis = analysis_of(task)
    size = reach([analysis.pose])
    figure = scheme(analysis, fitting(max(size.real, 1.5 * size.imag), 210), MIDDLE)
    return Page("", figure.size + 8 + 8j, MIDDLE, [View("scheme", 4 + 4j - figure.low, figure.shapes)])


def chromium() -> webdriver.Chrome:
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (browser and driver):
        raise SystemExit("The page's picture needs Chromium and its driver (Debian: chromium, chromium-driver).")
    os.environ["no_proxy"] = "localhost,127.0.0.1"
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in BROWSER_FLAGS:
        options.add_argument(flag)
    if os.name == "posix" and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium refuses to run as root with its sandbox on
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


def photograph_page() -> None:
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    text = sources.read_text(sources.find(PAGE_EXAMPLE, examples_only=True))
    server = make_server("127.0.0.1", 0, create_app(PAGE_EXAMPLE, text), threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with chromium() as browser:
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", LAPTOP)
        browser.get(f"http://127.0.0.1:{server.server_port}/")
        WebDriverWait(browser, timeout=30).until(lambda _: browser.execute_script(PAGE_IS_DRAWN))
        picture = Image.open(io.BytesIO(browser.get_screenshot_as_png())).convert("RGB")
    server.shutdown()
    picture.quantize(128).save(DOCS / "pictures" / "page.png", optimize=True)


def draw_pictures() -> None:
    for kind, names in SHEETS.items():
        for name in names:
            save(f"{name}-{kind}.png", sheets.draw(sheets.load_task(name), kind).pages[0], 2400)
    # Each picture of the groups page is drawn from the task that stands under it.
    for name, text in SHOWN.findall((DOCS / "groups.md").read_text("utf-8")):
        page = scheme_page(sheets.parse_task(text))
        save(name, page, round(3.2 * page.size.real))
    save("specimen.png", specimen(), 1800)
    (DOCS / "pictures" / "shaper-motion.svg").write_bytes(animated_svg(sheets.load_task("shaper"), []).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--page", action="store_true", help="only the screenshot of the live page")
    if not parser.parse_args().page:
        draw_pictures()
    photograph_page()


if __name__ == "__main__":
    main()
