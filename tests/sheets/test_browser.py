"""The live page and the animation, in Chromium."""

import subprocess
import sys

import ezdxf
import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from tests.support.cases import text_of


@pytest.fixture
def address():
    with subprocess.Popen(
        [sys.executable, "-m", "sheets", "serve", "--no-browser", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


class Page:
    def __init__(self, browser, address):
        self.browser = browser
        browser.get(address)
        self.until(lambda: self.sheet)

    def __call__(self, selector):
        return self.browser.find_element("css selector", selector)

    def until(self, condition):
        WebDriverWait(self.browser, 90, 0.05).until(
            lambda _: condition() and self("body").get_attribute("aria-busy") != "true"
        )

    @property
    def sheet(self):
        return self("#sheet").get_attribute("src")

    @property
    def text(self):
        return self("#text").get_attribute("value")

    def redraws(self, action):
        before = self.sheet
        action()
        self.until(lambda: self.sheet != before)


def test_edit_error_reload_and_download(chromium, address, tmp_path):
    page = Page(chromium(), address)
    assert address.startswith("http://127.0.0.1:") and page.text == text_of("shaper")
    page.redraws(lambda: page("#text").send_keys('author = "<img src=x>"\n'))
    page.until(lambda: page("[name=author]").get_attribute("value") == "<img src=x>")
    page("#text").send_keys("autor = 1")
    page.until(lambda: "Did you mean `author`?" in page("#error").text)
    page.until(lambda: page("#lines .wrong").text == str(page.text.count("\n") + 1))
    assert page("#sheet").get_property("naturalWidth") > 0
    page.redraws(lambda: page("#text").send_keys(Keys.BACKSPACE * 9))
    page.until(lambda: not page("#error").is_displayed())
    typed = page.text
    page = Page(page.browser, address)
    assert page.text == typed and not page.browser.find_elements("css selector", "aside img")
    for button, name in (
        ("[data-format=dxf]", "shaper.dxf"),
        ("[data-format=pdf]", "shaper.pdf"),
        ("[data-format=svg]", "shaper.svg"),
        ("[data-format=docx]", "shaper-note.docx"),
        ("#save", "shaper.toml"),
    ):
        page(button).click()
        page.until(lambda name=name: (tmp_path / name).exists() and (tmp_path / name).stat().st_size)
    assert (tmp_path / "shaper.toml").read_text("utf-8") == typed
    assert "<img src=x>" in [text.dxf.text for text in ezdxf.readfile(tmp_path / "shaper.dxf").query("TEXT")]
    fetched = page.browser.execute_script("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert all(name.removeprefix("blob:").startswith(address) for name in fetched)


def test_the_controls_in_russian(chromium, address, tmp_path):
    page = Page(chromium("ru"), address)
    assert page("#examples").text == "Примеры"
    page("#examples").click()
    page.redraws(page("#cards [name=variants]").click)
    page.redraws(lambda: page("#given [name=l_AB]").send_keys(Keys.END, "2"))
    page.redraws(lambda: page("#angle").send_keys(Keys.RIGHT))
    page.until(lambda: "angle = 46" in page.text)
    page.redraws(page("#flips button").click)
    page.redraws(lambda: Select(page("#paper")).select_by_visible_text("A4"))
    page.redraws(lambda: Select(page("#kind")).select_by_value("cycle"))
    page.redraws(lambda: Select(page("#page")).select_by_index(1))
    assert "l_AB = 0.12" in page.text and 'paper = "A4"' in page.text and "C = [-" in page.text
    width = page("#sheet").size["width"]
    page("#zoom-in").click()
    assert page("#sheet").size["width"] == pytest.approx(1.5 * width, abs=2)
    worked = page.text
    (tmp_path / "моё.toml").write_bytes(text_of("lift").encode("utf-16"))
    page("#file").send_keys(str(tmp_path / "моё.toml"))
    page.until(lambda: page.text == text_of("lift") and not page("#crank").is_displayed())
    page("#restore").click()
    assert page.text == worked


def test_the_animation_moves_the_mechanism_and_both_plans(chromium, run, tmp_path):
    run("animate", "shaper")
    browser = chromium()
    browser.get((tmp_path / "shaper-motion.svg").as_uri())

    def pictures(seconds):
        browser.execute_script(
            f"document.documentElement.pauseAnimations(); document.documentElement.setCurrentTime({seconds})"
        )
        return browser.execute_script(
            "return [...document.querySelectorAll('g[id]')].map((g) => [g.getBBox().width, g.getBBox().height])"
        )

    first, later, again = pictures(0), pictures(2), pictures(6)
    assert len(first) == 3 and all(a != b for a, b in zip(first, later)) and again == first


@pytest.mark.parametrize("name", ("lift", "ten-link", "wheel", "kite", "scotch-yoke", "oldham"))
def test_the_animation_is_one_file_with_no_script(run, tmp_path, name):
    (tmp_path / "task.toml").write_text(text_of(name), "utf-8")
    assert run("animate", "task.toml").status == 0
    svg = (tmp_path / "task-motion.svg").read_text("utf-8")
    assert "<animateTransform" in svg and not any(word in svg for word in ("<script", "href", "nan"))
