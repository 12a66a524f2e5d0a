"""The Data tab, in Chromium."""

import math
import subprocess
import sys

import pytest
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

import sheets
from tests.support.cases import text_of


class Page:
    def __init__(self, browser):
        self.browser = browser

    def __call__(self, selector):
        return self.browser.find_element("css selector", selector)

    def until(self, condition=lambda: True):
        WebDriverWait(self.browser, 60, 0.05, [StaleElementReferenceException]).until(
            lambda _: condition() and self("body").get_attribute("aria-busy") != "true"
        )

    def click(self, selector):
        self(selector).click()
        self.until()

    def unfold(self, section):
        self.click(f"details:has(> #{section}) > summary")

    def keys(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()
        self.until()

    def type(self, selector, *keys):
        self(selector).send_keys(Keys.CONTROL, "a")
        self.keys(*keys)

    def pick(self, selector, value):
        Select(self(selector)).select_by_value(value)
        self.until()

    def value(self, selector):
        return self(selector).get_attribute("value")

    @property
    def text(self):
        return self.value("#text")


@pytest.fixture
def page(chromium):
    command = [sys.executable, "-m", "sheets", "serve", "compressor", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page = Page(chromium("ru"))
            page.browser.set_window_size(1366, 768)
            page.browser.get(server.stdout.readline().strip())
            page.until(lambda: page("#given [name=V]"))
            page.click("#tab-fields")
            yield page
        finally:
            server.terminate()


def test_a_value_is_sent_when_it_is_finished(page):
    page.until(lambda: page("#find output").text == "= 100 мм")
    assert "диаметр цилиндра" in page("#given").text
    bore = "#given [name=d]"
    page.type(bore, "2*")
    assert page.text == text_of("compressor") and not page("#error").is_displayed()
    page.keys(Keys.ESCAPE)
    assert page.value(bore) == "160"

    page.type(bore, "2*", Keys.ENTER)
    page.until(lambda: page(bore).get_attribute("aria-invalid") == "true")
    page.keys("90", Keys.ENTER)
    assert 'd = "2*90"' in page.text and page.browser.switch_to.active_element == page(bore)
    page.until(lambda: page(bore).get_attribute("aria-invalid") == "false")

    page.type(bore, "205")
    page.click("#undo")
    assert page.value(bore) == "2*90"
    page.click("#redo")
    assert "d = 205             # bore" in page.text

    page.type("#given [name=λ]", "-", Keys.ENTER)
    page.until(lambda: page("#given [name=λ]").get_attribute("aria-invalid") == "true")
    assert len(page.browser.find_elements("css selector", "[aria-invalid=true]")) == 1


def test_a_row_is_pasted_and_a_load_is_edited(page):
    page.click("#paste summary")
    page("#row").send_keys("500;5")
    page.until(lambda: page("#paste table"))
    page.pick("#paste tr:nth-child(2) select", "given.n")
    page.pick("#paste tr:nth-child(3) select", "given.V")
    assert page.value("#paste table input") == "500 об/мин" and page.text == text_of("compressor")
    page.click("#apply-row")
    page.until(lambda: page("#find output").text == "= 150 мм")

    outline = page("#loads .share").get_attribute("d")
    page.click("#loads .stroke [data-route=pair]")
    page.keys("0,02", Keys.TAB, "0,5", Keys.TAB)
    assert "[[0, 1], [0.02, 0.5], [0.05, 0.35]" in page.text and page("#loads .share").get_attribute("d") != outline

    page.type("#loads [name=load]", "a name that is too long", Keys.ENTER)
    assert page("#fields-refusal").is_displayed() and page.value("#loads [name=load]") == "a name that is too long"
    page.type("#loads [name=load]", "Fг")
    page.click("#loads [name=bore]")
    page.keys(Keys.END, "/2", Keys.ENTER)
    assert sheets.parse_task(page.text).mechanism.loads["Fг"].bore == pytest.approx(0.08)
    page.type("#loads [name=load]", "Q")
    page.click("#loads .card > .heading [data-route=remove]")
    assert "[loads" not in page.text and not page("#error").is_displayed()


def test_a_built_slider_crank_is_stated_as_an_assignment_states_it(page):
    for selector in ("#examples", "#cards [name=crank]", "#tab-builder", "#builder [name=RRP]", "#add", "#tab-fields"):
        page.click(selector)
    page.click("#given [data-route=move]")
    page.type("#find [data-new]", "e", Keys.ENTER)
    page.keys("40", Keys.ENTER)
    page.unfold("places")
    page.type("#places tr:last-child td:last-child input", "e", Keys.ENTER)
    assert page("#require .advice").text.startswith("Искомых размеров: 2, условий: 0")
    for kind, value in (("stroke", "180"), ("time_ratio", "1,1")):
        page.click(f"#require [data-body*={kind}]")
        page.keys(value, Keys.ENTER)
    page.type("#drive [name=step]", "3", Keys.TAB, Keys.TAB, "120", Keys.TAB)
    page.unfold("cycle")
    page.type("#cycle [name=positions]", "8", Keys.ENTER)
    page.type("#masses tr:nth-child(3) [name=mass]", "12", Keys.TAB, "rod", Keys.TAB, "0,35*AB", Keys.TAB, "30")
    page.click("#loads [data-route=load]")
    page.keys("2 кН", Keys.ENTER)
    page.pick("#loads [data-route=strokes]", "2")
    page.type("#flywheel [name=delta]", "1/20", Keys.ENTER)
    page.pick("#flywheel [name=shape]", "rim")

    task = sheets.parse_task(page.text)
    r, e = (size.value for size in task.statement.found)
    rod = abs(task.mechanism.shapes[2]["B"])
    assert math.sqrt((rod + r) ** 2 - e**2) - math.sqrt((rod - r) ** 2 - e**2) == pytest.approx(0.18)
    theta = math.asin(e / (rod - r)) - math.asin(e / (rod + r))
    assert (math.pi + theta) / (math.pi - theta) == pytest.approx(1.1)
    assert task.mechanism.drive.speed == pytest.approx(4 * math.pi) and task.options["cycle"].positions == 8
    assert (task.mechanism.masses[3].mass, task.mechanism.loads["F"].force) == (30, 2000)
    assert task.options["flywheel"].shape == "rim"
    offered = [option.get_attribute("value") for option in Select(page("#kind")).options if option.is_enabled()]
    assert {"forces", "flywheel"} <= set(offered) and not page("#error").is_displayed()


def test_a_heading_shows_the_name_that_messages_use(page):
    assert page("details:has(> #require) > summary .table-name").text == "[require]"
