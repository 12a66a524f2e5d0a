"""The live page and the animation, in Chromium."""

import subprocess
import sys
import tomllib
import zipfile

import ezdxf
import pytest
from selenium.webdriver import ActionChains, Keys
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
        self.until(lambda: self.text)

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

    def show(self, *tabs):
        for tab in tabs:
            self(f"#tab-{tab}").click()
        self.until(lambda: True)

    def pick(self, example):
        self("#examples").click()
        self(f"#cards [name={example}]").click()
        self.until(lambda: self.text == text_of(example))

    def type(self, text):
        self.show("text")
        self("#text").send_keys(text)
        self.until(lambda: text in self.text)
        return self.text

    def press(self, letter):
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys(letter).key_up(Keys.CONTROL).perform()

    def earlier_texts(self):
        """Opens each of the earlier tasks in turn."""
        self("#restore").click()
        count, texts = len(self.browser.find_elements("css selector", "#tasks .task")), []
        self("#close-earlier").click()
        for i in range(count):
            self("#restore").click()
            self(f"#tasks li:nth-child({i + 1}) .task").click()
            texts.append(self.text)
        return texts

    def redraws(self, action):
        before = self.sheet
        action()
        self.until(lambda: self.sheet != before)


def test_edit_error_reload_and_download(chromium, address, tmp_path):
    page = Page(chromium(), address)
    assert address.startswith("http://127.0.0.1:") and page.text == text_of("shaper")
    assert not page.sheet
    page.show("text", "sheet")
    page.redraws(lambda: page("#text").send_keys('author = "<img src=x>"\n'))
    page("#text").send_keys("autor = 1")
    page.until(lambda: "Did you mean `author`?" in page("#error").text)
    page.until(lambda: page("#lines .wrong").text == str(page.text.count("\n") + 1))
    assert page("#sheet").get_property("naturalWidth") > 0
    assert not page.browser.find_elements("css selector", "[data-format]:enabled")
    page.redraws(lambda: page("#text").send_keys(Keys.BACKSPACE * 9))
    page.until(lambda: not page("#error").is_displayed())
    typed = page.text
    page = Page(page.browser, address)
    assert page.text == typed and not page.browser.find_elements("css selector", "img[src=x]")
    for button, name in (
        ("[data-format=dxf]", "shaper.dxf"),
        ("[data-format=pdf]", "shaper.pdf"),
        ("[data-format=svg]", "shaper.svg"),
        ("[data-format=docx]", "shaper-note.docx"),
        ("[data-format=project]", "shaper.zip"),
        ("#save", "shaper.toml"),
    ):
        page(button).click()
        page.until(lambda name=name: (tmp_path / name).exists() and (tmp_path / name).stat().st_size)
    assert (tmp_path / "shaper.toml").read_text("utf-8") == typed
    assert "<img src=x>" in [text.dxf.text for text in ezdxf.readfile(tmp_path / "shaper.dxf").query("TEXT")]
    assert zipfile.ZipFile(tmp_path / "shaper.zip").read("shaper.toml").decode() == typed
    fetched = page.browser.execute_script("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert all(name.removeprefix("blob:").startswith(address) for name in fetched)


def test_the_controls_in_russian(chromium, address, tmp_path):
    page = Page(chromium("ru"), address)
    assert page("#examples").text == "Создать…"
    page.pick("variants")
    page.show("sheet")
    assert not page("#kind [value=flywheel]").is_enabled()
    page.redraws(lambda: page("#angle").send_keys(Keys.RIGHT))
    page.until(lambda: "angle = 46" in page.text)
    page.redraws(page("#flips button").click)
    page.redraws(lambda: Select(page("#paper")).select_by_visible_text("A4"))
    page.redraws(lambda: Select(page("#kind")).select_by_value("cycle"))
    page.redraws(lambda: Select(page("#page")).select_by_index(1))
    assert 'paper = "A4"' in page.text and "C = [-" in page.text
    width = page("#sheet").size["width"]
    page("#zoom-in").click()
    assert page("#sheet").size["width"] == pytest.approx(1.5 * width, abs=2)
    worked = page.text
    (tmp_path / "моё.toml").write_bytes(text_of("lift").encode("utf-16"))
    page("#file").send_keys(str(tmp_path / "моё.toml"))
    page.until(lambda: page.text == text_of("lift") and not page("#crank").is_displayed())
    assert worked in page.earlier_texts()
    page = Page(page.browser, address)
    assert page("#kind").get_attribute("value") == "cycle"


def test_picking_two_examples_loses_nothing(chromium, address):
    page = Page(chromium(), address)
    mine = page.type("# mine")
    page.pick("four-bar")
    other = page.type("# other")
    page.pick("lift")
    page.pick("slider-crank")
    assert Page(page.browser, address).earlier_texts() == [other, mine]


def test_the_gallery_starts_with_a_crank(chromium, address):
    page = Page(chromium("ru"), address)
    page("#examples").click()
    page("#cards button").click()
    page.until(lambda: page.text != text_of("shaper"))
    assert list(tomllib.loads(page.text)["links"]) == ["0", "1"] and not page("#error").is_displayed()


def test_two_tabs_keep_their_own_texts(chromium, address):
    page = Page(chromium(), address)
    shared, first_tab = page.type("# shared"), page.browser.current_window_handle
    page.browser.switch_to.new_window("tab")
    assert Page(page.browser, address).text == shared
    second = page.type(" second")
    page.browser.close()
    page.browser.switch_to.window(first_tab)
    assert Page(page.browser, address).text == shared
    first = page.type(" first")
    assert {first, second} <= set(page.earlier_texts())


def test_undo_passes_over_the_slider_the_typing_and_another_task(chromium, address):
    page = Page(chromium(), address)
    typed = page.type("#")
    page.show("sheet")
    page("#angle").send_keys(Keys.RIGHT)
    page.until(lambda: page.text != typed)
    turned = page.text
    page.show("mechanism")
    page.pick("four-bar")
    page("#text").click()
    for expected in (turned, typed, text_of("shaper")):
        page.press("z")
        page.until(lambda expected=expected: page.text == expected)
    assert not page("#undo").is_enabled()
    page.press("y")
    page("#redo").click()
    page.until(lambda: page.text == turned)


def test_a_reload_keeps_the_steps_to_undo_and_one_entry_for_the_task(chromium, address):
    page = Page(chromium(), address)
    before = page.type("# before")
    page = Page(page.browser, address)
    after = page.type(" after")
    assert page.earlier_texts() == [after]
    page = Page(page.browser, address)
    for expected in (after, before, text_of("shaper")):
        page("#undo").click()
        page.until(lambda expected=expected: page.text == expected)
    page = Page(page.browser, address)
    page("#redo").click()
    page.until(lambda: page.text == before)


def test_a_duplicated_tab_does_not_write_over_its_twin(chromium, address):
    page = Page(chromium(), address)
    page.type("# shared")
    page = Page(page.browser, address)
    first_tab = page.browser.current_window_handle
    inherited = page.browser.execute_script("dispatchEvent(new Event('pagehide')); return { ...sessionStorage }")
    first = page.type(" first")
    page.browser.switch_to.new_window("tab")
    page.browser.get(f"{address}static/page.css")
    page.browser.execute_script("Object.assign(sessionStorage, arguments[0])", inherited)
    twin_tab = page.browser.current_window_handle
    page.browser.switch_to.window(first_tab)
    page.browser.close()
    page.browser.switch_to.window(twin_tab)
    twin = Page(page.browser, address).type(" twin")
    assert twin.endswith("# shared twin") and {first, twin} <= set(page.earlier_texts())


def test_the_page_says_which_sheet_the_project_lacks(chromium, address):
    page = Page(chromium("ru"), address)
    page.pick("lift")
    page.type("\n[flywheel]\ndelta = 0.05\n")
    page("[data-format=project]").click()
    page.until(lambda: "пропущен" in page("#warnings").text)


def test_what_an_earlier_release_stored_is_taken_over(chromium, address):
    browser = chromium()
    browser.get(f"{address}static/page.css")
    texts = {"task": text_of("lift") + "# last", "previous": text_of("four-bar") + "# before"}
    for key, text in texts.items():
        record = {"name": key, "text": text, "typed": True}
        browser.execute_script("localStorage.setItem(arguments[0], JSON.stringify(arguments[1]))", key, record)
    page = Page(browser, address)
    assert page.text == texts["task"] and set(page.earlier_texts()) == set(texts.values())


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
