"""Building a mechanism by picture, in Chromium."""

import math
import re
import threading

import ezdxf
import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.support.ui import WebDriverWait
from werkzeug.serving import make_server

import sheets
import solver
from sheets.web.app import create_app
from sheets.web.building_model import crank_of
from sheets.web.building_text import Draft
from tests.support.cases import text_of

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
        assert not self.browser.find_elements("css selector", "#part"), self.notice

    @property
    def text(self):
        return self.find("#text").get_attribute("value")

    @property
    def notice(self):
        return self.find("#picture-notice").text

    @property
    def crank_pin(self):
        return crank_of(Draft(self.text))["pin"]

    def open(self, text):
        script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))"
        self.browser.execute_script(script, self.find("#text"), text)
        self.until(lambda: True)

    def pixel(self, name):
        return complex(*(float(self.find(joint(name)).get_attribute(axis)) for axis in ("cx", "cy")))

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
    student.keys(Keys.ENTER)
    student.until(lambda: student.place("B")[0] > 0)

    built = student.text
    student.click('[data-handle="length:1"]')
    student.keys("10", Keys.ENTER)
    assert student.notice.startswith("Rod AB falls 76.6 mm short of the guide") and student.text == built
    student.keys("00", Keys.ENTER)
    assert "l_AB = 1000" in student.text and not student.notice


def handle(name):
    return f'[data-handle="{name}"]'


def test_the_picture_zooms_and_pans(chromium, address):
    student = Student(chromium(), address)
    student.click("#start")
    student.add("RRP", l1=3000)
    built, pivot, crank = student.text, student.pixel("O1"), student.pixel("A") - student.pixel("O1")

    def zoom():
        return abs((student.pixel("A") - student.pixel("O1")) / crank)

    wheel = ScrollOrigin.from_element(student.find(joint("O1")))
    student.act(ActionChains(student.browser).scroll_from_origin(wheel, 0, -500))
    student.until(lambda: zoom() > 2)
    assert student.pixel("O1") == pytest.approx(pivot, abs=4)
    near, held = zoom(), student.pixel("O1")
    student.act(student.over("#picture").move_by_offset(0, 150).click_and_hold().move_by_offset(90, -30).release())
    assert student.pixel("O1") - held == pytest.approx(90 - 30j) and student.text == built
    student.keys(Keys.LEFT)
    assert student.pixel("O1") - held == pytest.approx(150 - 30j)
    student.keys("+")
    student.drag(joint("A"), -40, 0)
    assert student.text != built and zoom() == pytest.approx(1.5 * near)
    student.click("#picture-fit")
    assert student.pixel("O1") == pytest.approx(pivot, abs=1) and zoom() == pytest.approx(1, rel=0.01)


def test_a_guide_and_a_pivot_are_dragged_and_typed(chromium, address):
    student = Student(chromium("ru"), address)
    student.click("#start")
    student.add("RRP", l1=400)
    student.drag(handle("knob:0") + " .knob", 0, -100)
    assert 5 < int(re.search(r"through = \[0, 0\], angle = (\d+) ", student.text)[1]) < 15
    student.click(handle("slope:0"))
    student.keys("22,5", Keys.TAB, Keys.TAB, "-30", Keys.ENTER)
    assert "through = [0, -30], angle = 22.5 " in student.text
    student.click(joint("O1"))
    student.keys("12,5", Keys.TAB, "-7", Keys.ENTER)
    assert "O1 = [12.5, -7]" in student.text
    student.find(handle("point:O1")).send_keys(Keys.UP)
    student.until(lambda: student.place("O1")[1] > -7)
    assert student.place("O1")[0] == 12.5

    student.click("#builder [name=RRR]")
    student.act(student.over(joint("O1")).move_by_offset(200, 60).click())
    student.click("#add")
    x, y = student.place("O2")
    assert x > 100 and y < -20 and (x, y) == pytest.approx((round(x), round(y)))


def test_a_slider_and_a_cylinder_are_dragged_as_inputs(chromium, address):
    student = Student(chromium(), address)
    student.open(text_of("ladder"))
    student.drag(joint("A"), -60, 0)
    assert 5 < float(re.search(r"\nposition = (\d+\.?\d?)\n", student.text)[1]) < 14
    student.drag(joint("A"), 300, 0)  # beyond its reach
    assert 24000 <= student.place("A")[0] < 25000 and not student.notice
    student.open(text_of("lift"))
    student.drag(joint("B"), -20, -30)
    assert int(re.search(r"\nposition = (\d+)\n", student.text)[1]) > 800
    student.click(joint("B"))
    student.keys("700", Keys.ENTER)
    assert math.hypot(*student.place("B")) == pytest.approx(700)


CROSSED_NAMES = """
const inside = (box, x, y) => x > box.x && x < box.x + box.width && y > box.y + 4 && y < box.y + box.height - 4;
const dots = (bar) => Array.from({ length: bar.getTotalLength() }, (_, n) => bar.getPointAtLength(n));
const crosses = (box, bar) => dots(bar).some(({ x, y }) => inside(box, x, y));
const bars = [...document.querySelectorAll("#picture :is(.bar, .rail)")];
const names = [...document.querySelectorAll("#picture .name")];
return names.filter((name) => bars.some((bar) => crosses(name.getBBox(), bar))).map((name) => name.textContent);
"""


def test_no_name_lies_on_a_link(chromium, address):
    student = Student(chromium(), address)
    student.click("#start")
    student.add("RPR", x=-30, y=-320)
    student.add("RRP", angle=20)
    for text in (student.text, *map(text_of, ("press", "jaw-crusher", "conveyor", "ten-link", "shaper"))):
        student.open(text)
        for angle in (20, 75, 140):
            student.click(joint(student.crank_pin))
            student.keys(str(angle), Keys.ENTER, Keys.ESCAPE)
            assert student.browser.execute_script(CROSSED_NAMES) == []
