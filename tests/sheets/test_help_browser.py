import threading

import pytest
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from werkzeug.serving import make_server

from sheets.web.app import create_app


@pytest.fixture
def page(chromium):
    browser = chromium("ru")
    server = make_server("127.0.0.1", 0, create_app(), threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    browser.get(f"http://127.0.0.1:{server.server_port}/")
    yield browser
    server.shutdown()


def found(page, selector):
    return WebDriverWait(page, 30).until(lambda _: page.find_elements("css selector", selector))


def test_a_key_is_found_in_the_reference_and_explained_beside_its_field(page):
    found(page, "#help details")
    page.execute_script("document.querySelector('dialog[open]')?.close()")
    page.find_element("id", "tab-help").click()
    search = page.find_element("css selector", "#help input")
    search.send_keys("НЕРАВНОМЕРН")
    assert [term.text for term in found(page, "#help dt")] == ["delta"]
    search.send_keys("ъъ")
    assert page.find_element("id", "help").text == "Ничего не найдено."

    page.find_element("id", "tab-fields").click()
    angle = found(page, "#drive [name=angle]")[0]
    angle.send_keys(Keys.F1)
    tip = page.find_element("id", "help-tip")
    assert tip.text.startswith("Угол вращающегося звена")
    angle.send_keys(Keys.ESCAPE, Keys.TAB)
    assert not tip.is_displayed() and page.switch_to.active_element.get_attribute("name") == "step"
