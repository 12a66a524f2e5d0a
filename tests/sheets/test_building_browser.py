"""Building a mechanism by picture, in Chromium."""

import re
import threading

import ezdxf
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import WebDriverWait
from werkzeug.serving import make_server

import sheets
import solver
from sheets.web.app import create_app

PRESS = """
units = "mm"
[links]
0 = { O1 = [0, 0], O2 = [400, 250] }
1 = { O1 = 0, A = 80 }
2 = { A = 0, B = 380 }
3 = { lengths = { O2B = 250, O2C = 300, BC = 150 } }
4 = { C = 0, D = 350 }
5 = { D = 0, slides = { on = 0, through = [550, 0], angle = 90 } }
[sketch]
B = [440, 0]
C = [580, 10]
D = [550, -340]
[drive]
link = 1
angle = 60
omega = 10
"""


@pytest.fixture
def address():
    server = make_server("127.0.0.1", 0, create_app(), threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()
    server.server_close()


class Student:
    """Works the page, and counts each click, drag and typed value as an action."""

    def __init__(self, browser, address):
        self.browser, self.actions = browser, 0
        browser.set_window_size(1366, 768)
        browser.get(address)
        self.until(lambda: browser.find_elements("css selector", "#picture .joint"))

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def until(self, condition):
        WebDriverWait(self.browser, 90, 0.05).until(
            lambda _: condition() and self.find("body").get_attribute("aria-busy") != "true"
        )

    def act(self, chain):
        chain.perform()
        self.actions += 1
        self.until(lambda: True)

    def over(self, selector):
        return ActionChains(self.browser, duration=0).move_to_element(self.find(selector))

    def click(self, selector):
        self.act(self.over(selector).click())

    def drag(self, selector, right, down):
        self.act(self.over(selector).click_and_hold().move_by_offset(right, down).release())

    def keys(self, *keys):
        self.act(ActionChains(self.browser).send_keys(*keys))

    def add(self, kind, *clicks, **numbers):
        self.click(f"#builder [name={kind}]")
        for selector in clicks:
            self.click(selector)
        for name, value in numbers.items():
            self.act(self.over(f"#part [name={name}]").click().send_keys(str(value)))
        self.click("#add")
        assert not self.browser.find_elements("css selector", "#part"), self.find("#error").text

    @property
    def text(self):
        return self.find("#text").get_attribute("value")

    def place(self, name):
        return places(self.text)[name]


def joint(name):
    return f'[data-handle="point:{name}"] .joint'


def places(text):
    motion = solver.solve(sheets.parse_task(text).mechanism)
    return {name: point.r[0] * 1000 for name, point in motion.points.items()}


def test_a_press_is_built_in_under_25_actions(chromium, address, tmp_path):
    student = Student(chromium("ru"), address)
    student.click("#start")
    student.click('[data-handle="length:0"]')
    student.keys("80", Keys.ENTER)
    student.add("RRR", joint("A"), x=400, y=250, l1=380, l2=250)
    student.drag(joint("B"), 200, 300)
    student.add("distances", joint("O2"), d1=300, d2=150)
    student.add("RRP", l1=350, x=550, angle=90)
    assert student.actions < 25

    student.click("#tab-sheet")
    student.click("[data-format=dxf]")
    student.until(lambda: list(tmp_path.glob("*.dxf")))
    texts = [text.dxf.text for text in ezdxf.readfile(next(tmp_path.glob("*.dxf"))).query("TEXT")]
    printed = [float(number.replace(",", ".")) for text in texts for number in re.findall(r"\d+,\d+", text)]
    motion = solver.solve(sheets.parse_task(PRESS).mechanism)
    for name in "ABCD":
        point = motion.points[name]
        assert student.place(name) == pytest.approx(point.r[0] * 1000)
        for vector in (point.v[0], point.a[0]):
            assert pytest.approx(abs(complex(*vector)), rel=0.005) in printed


def test_a_shaper_is_moved_by_mouse_and_by_keys(chromium, address):
    student = Student(chromium(), address)
    student.click("#start")
    crank = student.text
    student.add("RPR", x=0, y=-300, l2=600)
    student.add("PRP", y=200, angle=0)
    assert student.place("C")[1] == pytest.approx(200)

    built = student.text
    student.drag(joint("O2"), 0, 20)
    x, y = student.place("O2")
    assert x == 0 and y < -300 and y == pytest.approx(round(y))
    student.click("#undo")
    assert student.text == built
    student.drag('[data-handle="guide:2"] .ground', 0, -20)
    assert student.place("C")[1] > 200

    student.find('[data-handle="point:A"]').send_keys(Keys.UP, Keys.UP)
    student.until(lambda: "\nangle = 70" in student.text)
    student.drag(joint("A"), -60, 0)
    assert student.place("A")[0] < 0

    pin = "return document.querySelector('[data-handle=\"point:A\"] .joint').getAttribute('cx')"
    rest = student.browser.execute_script(pin)
    student.click("#play")
    student.until(lambda: student.browser.execute_script(pin) != rest)
    student.click("#play")
    assert student.browser.execute_script(pin) == rest

    student.click("#remove")
    student.click("#remove")
    assert places(student.text).keys() == places(crank).keys()
    assert not student.find("#remove").is_enabled()


def test_a_slider_takes_its_other_assembly_and_a_short_rod_is_refused(chromium, address):
    student = Student(chromium(), address)
    student.click("#start")
    student.add("RRP", l1=400)
    crank_x, reach = 50, (400**2 - 100**2 * 3 / 4) ** 0.5
    student.drag(joint("B"), -100, 0)
    assert student.place("B")[0] == pytest.approx(crank_x + reach)
    student.drag(joint("B"), -720, 0)
    assert student.place("B")[0] == pytest.approx(crank_x - reach)
    student.find('[data-handle="point:B"]').send_keys(Keys.ENTER)
    student.until(lambda: student.place("B")[0] > 0)

    built = student.text
    student.click('[data-handle="length:1"]')
    student.keys("10", Keys.ENTER)
    assert student.find("#error").is_displayed() and student.text == built
