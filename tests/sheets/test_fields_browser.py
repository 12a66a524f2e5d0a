"""The Data tab, in Chromium."""

import subprocess
import sys

import pytest
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.support.ui import WebDriverWait

from tests.support.cases import text_of


@pytest.fixture
def browser(chromium):
    command = [sys.executable, "-m", "sheets", "serve", "compressor", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            session = chromium("ru")
            session.get(server.stdout.readline().strip())
            yield session
        finally:
            server.terminate()


def test_typing_undoing_pasting_and_a_load(browser):
    def one(selector):
        return browser.find_element("css selector", selector)

    def until(condition):
        WebDriverWait(browser, 60, 0.05, [StaleElementReferenceException]).until(lambda _: condition())

    def text():
        return one("#text").get_attribute("value")

    until(lambda: one("#given [name=V]"))
    one("#tab-fields").click()
    until(lambda: one("#find output").text == "= 100 мм")
    assert "диаметр цилиндра" in one("#given").text

    bore = one("#given [name=d]")
    bore.send_keys(Keys.END, Keys.BACKSPACE * 3, "2")
    until(lambda: "d = 2 " in text())
    bore.send_keys("05")
    until(lambda: "d = 205             # bore" in text())
    assert browser.switch_to.active_element == bore and bore.get_attribute("value") == "205"
    one("#undo").click()
    until(lambda: text() == text_of("compressor") and bore.get_attribute("value") == "160")

    one("#paste summary").click()
    one("#row").send_keys("5;500")
    until(lambda: "500 об/мин" in one("#paste table").text)
    assert text() == text_of("compressor")
    one("#apply-row").click()
    until(lambda: one("#find output").text == "= 150 мм")

    outline = one("#loads .share").get_attribute("d")
    one("#loads .stroke [data-route=pair]").click()
    until(lambda: "[[0, 1], [0.025, 0.675], [0.05, 0.35]" in text())
    until(lambda: one("#loads .share").get_attribute("d") != outline)
    one("#loads .card > .heading [data-route=remove]").click()
    until(lambda: "[loads" not in text() and not browser.find_elements("css selector", "#loads .card"))
    one("#loads [data-route=load]").click()
    until(lambda: one("#loads [name=force]").get_attribute("value") == "1000")
    one("#masses [name=mass]").send_keys(Keys.END, Keys.BACKSPACE * 2, Keys.TAB)
    until(lambda: '1 = "m1"' not in text())
    until(lambda: one("body").get_attribute("aria-busy") != "true")
    assert not one("#error").is_displayed()
