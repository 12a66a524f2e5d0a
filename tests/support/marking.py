"""The tasks that are read back, each drawn once, and the checks of tables that a sheet and the note share."""

import math
import re
from functools import cache

import numpy as np

import sheets
import solver
from sheets.note import write_note
from tests.support import cases
from tests.support.answers import SENSES, Answers, sign
from tests.support.lettering import coefficient, lines, number, printed
from tests.support.note_reader import NoteReader
from tests.support.random_tasks import random_task
from tests.support.ruled import records
from tests.support.ruler import tables, view

EXAMPLES = ["shaper", "four-bar", "rocking-block", "four-bar-yoke", "turning-guide", "ten-link"]
AT_ONE_POSITION = [*EXAMPLES, *(f"random-{seed}" for seed in range(6))]
OVER_A_CYCLE = ["shaper", "four-bar", "turning-0", "turning-1"]
ANGLE_ROUNDING = math.radians(0.051)


@cache
def task(name):
    family, _, seed = name.partition("-")
    return random_task(int(seed), full_turn=family == "turning") if seed.isdigit() else cases.task(name)


@cache
def sheet(name, kind):
    return cases.sheet(name, kind) if name in cases.FILES else sheets.draw(task(name), kind)


@cache
def sheet_tables(name, kind):
    return tables(sheet(name, kind))


@cache
def note(name):
    return NoteReader(write_note(task(name), []))


@cache
def answers(name, position=None):
    return Answers(task(name).mechanism, position)


def scale(name, kind, view_id, index):
    return coefficient(lines(view(sheet(name, kind), view_id)), index)


def plan_scales(name):
    return {"v": scale(name, "plans", "velocity-plan", "v"), "a": scale(name, "plans", "acceleration-plan", "a")}


def drawn_length(text):
    """A coefficient printed to four figures is this far from the one used."""
    return printed(text, slack=5e-4 * number(text))


def check_points(found, right, mu):
    rows = records(found, "Точка", "v,", "a,")
    for row in rows:
        for quantity in "va":
            size = right.size(quantity + row["Точка"])
            assert size == printed(row[f"{quantity},"]), row
            assert size / mu[quantity] == drawn_length(row.after(f"{quantity},", "Отрезок")), row
    listed = [right.sites[row["Точка"]] for row in rows]
    assert all(point in listed for point in right.points.values() if 0 not in point.links)


def check_terms(found, right, mu):
    for row in records(found, "Вектор", "Значение"):
        name = row["Вектор"]
        assert right.size(name) == printed(row["Значение"]), row
        assert row["Значение"] == "0" or row["Значение"].endswith({"v": "м/с", "a": "м/с²"}[name[0]]), row
        assert right.size(name) / mu[name[0]] == drawn_length(row["Отрезок"]), row


def check_links(found, right):
    rows = records(found, "Звено", "ω,", "ε,")
    assert {int(row["Звено"]) for row in rows} == set(right.mechanism.links) - {0}
    for row in rows:
        for symbol in "ωε":
            rate = right.rates[symbol + row["Звено"]]
            assert abs(rate) == printed(row[f"{symbol},"]), row
            assert SENSES[row.after(f"{symbol},", "Направл")] == sign(rate), row


def check_centres(found, right, mu):
    for row in records(found, "Звено", "Радиус"):
        link = int(row["Звено"])
        assert right.size(f"ω{link}") == printed(row["ω,"]), row
        assert SENSES[row["Направл"]] == sign(right.rates[f"ω{link}"]), row
        if row["Радиус"] == "–":
            continue
        place = right.points[row["Радиус"].removeprefix(f"P{link}")].r
        assert abs(right.carried(link, place).v) == printed(row["v"]), row
        if right.centre(link) is None:
            assert row["R,"] == "∞", row
        else:
            radius = abs(place - right.centre(link))
            assert radius == printed(row["R,"]), row
            if row["Отрезок"] == "–":
                assert _is_outside(right.centre(link), [point.r for point in right.points.values()]), row
            else:
                assert radius / mu == drawn_length(row["Отрезок"]), row


def _is_outside(place, points):
    return any(not min(map(part, points)) <= part(place) <= max(map(part, points)) for part in (np.real, np.imag))


def crank_angles(found):
    return {row["Положение"]: math.radians(number(row["φ"])) for row in records(found, "Положение", "φ")}


def check_at_angle(name, angle, text, value_of):
    """The crank's angle is printed rounded, so the value may be any that the rounding allows."""
    values = [value_of(steady(name, angle + off)) for off in (0, -ANGLE_ROUNDING, ANGLE_ROUNDING)]
    assert values[0] == printed(text, slack=max(abs(value - values[0]) for value in values)), (angle, text)


@cache
def steady(name, angle):
    """The answers at a constant speed of the crank, as over a cycle."""

    own = task(name).mechanism
    right = Answers(own, angle)
    share = own.drive.acceleration / own.drive.speed
    for table in (right.points, right.sites):
        table.update({key: site._replace(a=site.a - share * site.v) for key, site in table.items()})
    for link in own.links:
        right.rates[f"ε{link}"] -= share * right.rates[f"ω{link}"]
    return right


def check_comparison(found, name):
    for row in records(found, "Положение", "φ", "Δ"):
        angle = math.radians(number(row["φ"]))
        for heading in [text for text in row.headings if text.endswith("план")]:
            symbol, exact = heading.partition(",")[0], row[heading]
            check_at_angle(name, angle, exact.lstrip("−"), lambda right: right.size(symbol))
            drawn, difference = row.after(heading, ".*диаграмма"), row.after(heading, "Δ")
            if difference != "–":
                assert 100 * abs(number(drawn) / number(exact) - 1) == printed(difference), row
            else:
                assert abs(number(exact)) < 0.1 * _largest(found, heading), row


def check_velocities(found, name):
    angles, speed, read = crank_angles(found), r"(v[A-Z]\S*|ω[\d,]+), (м|рад)/с$", set()
    for row in records(found, "Положение", speed):
        for heading, cell in zip(row.headings[1:], row.cells[1:]):
            symbol = re.match(speed, heading)[1]
            for own in [f"ω{link}" for link in symbol[1:].split(",")] if symbol[0] == "ω" else [symbol]:
                check_at_angle(name, angles[row["Положение"]], cell, lambda at: at.rates.get(own, at.size(own)))
                read.add(own)
    rates = steady(name, angles["1"]).rates
    assert {symbol for symbol, rate in rates.items() if symbol[0] == "ω" and abs(rate) > 1e-6} <= read


def _largest(found, heading):
    return max(abs(number(row[heading])) for row in records(found, "Положение", "φ", "Δ"))


@cache
def strokes(name, symbol):
    """The output's whole travel, and the crank's turn in degrees over its slow stroke.

    An output that reaches an end twice in a cycle has a turn for each.
    """

    angles = np.radians(np.arange(0, 360, 0.02))
    motion = solver.solve(task(name).mechanism, angles)
    if symbol[0] == "ψ":
        travel = np.unwrap(motion.links[int(symbol[1:])].angle)
    else:
        places = motion.points[symbol[1:]].r
        travel = places[:, np.ptp(places, axis=0).argmax()]
        travel = travel * np.hypot(*np.ptp(places, axis=0)) / np.ptp(travel)
    turns = [math.degrees(abs(far - near)) for far in angles[_peaks(travel)] for near in angles[_peaks(-travel)]]
    return float(np.ptp(travel)), [max(turn, 360 - turn) for turn in turns]


def _peaks(values):
    highest = values > values.max() - 1e-6 * np.ptp(values)
    return highest & (values >= np.roll(values, 1)) & (values >= np.roll(values, -1))


def output_symbol(found):
    row = records(found, "Положение", "φ", "Δ")[0]
    return next(text.partition(",")[0] for text in row.headings if text[0] in "sψ")
