"""The usual machines: stated as assignments state them, and sound when a size changes."""

import json
import math
import re

import pytest
from pytest import approx

import sheets
from sheets.drawing import drawn
from sheets.loading.sources import CATALOGUE
from sheets.task import fields
from sheets.task.syntax import parse
from tests.support.cases import text_of
from tests.support.inspection import faults


def stated_numbers(name):
    """Those of [given] that are no formulas, as a number and a unit."""
    given = fields.entries(fields.entries(parse(text_of(name)))["given"])
    matches = {key: re.fullmatch(r"([\d.]+)( \S+|°)?", node.value) for key, node in given.items()}
    return {key: (float(match[1]), match[2] or "") for key, match in matches.items() if match}


def test_examples_lists_the_catalogue_first(run):
    names = [line.split()[0] for line in run("examples").out.splitlines()]
    assert names[: len(CATALOGUE)] == list(CATALOGUE) and {"shaper", "conveyor", "v-engine"} < set(names)


@pytest.mark.parametrize(
    ("name", "stroke", "ratio"),
    [
        ("compressor", 0.2, 1),
        ("two-cylinder-engine", 0.1, 1),
        ("shaping-machine", 0.4, 1.5),
        ("slotting-machine", 0.2, 1.8),
        ("swinging-conveyor", None, None),
        ("pump-jack", math.degrees(1500 / 2500), None),
    ],
)
def test_a_machine_does_what_its_assignment_asks(run, name, stroke, ratio):
    solved = run("solve", name, "--cycle", "--json", *(["--set", "output=3"] if stroke is None else []))
    cycle = json.loads(solved.out)["cycle"]
    assert solved.err == "" and cycle["stroke"] == approx(stroke or 110 - 65, rel=1e-5)
    assert ratio is None or cycle["time_ratio"] == approx(ratio, rel=1e-5)


@pytest.mark.parametrize("name", CATALOGUE)
def test_any_size_may_change_by_a_fifth(name):
    """Each change is solved, and every seventh is drawn."""
    changes = [
        (key, f"{value * by:g}{unit}") for key, (value, unit) in stated_numbers(name).items() for by in (0.8, 1.2)
    ]
    solved = 0
    for i, (key, value) in enumerate(changes):
        try:
            task = sheets.load_task(name, {key: value})
        except sheets.TaskError as error:
            assert error.key and re.search("cannot|no |not ", error.message.en), error
            continue
        solved += 1
        assert i % 7 or faults(drawn(task, "plans", hasty=True)) == [], (key, value)
    assert solved >= 0.8 * len(changes)
