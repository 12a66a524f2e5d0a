"""Seeded random task files with masses and loads, on the mechanisms of random_tasks."""

import random

from sheets import TaskError, parse_task
from tests.support.random_tasks import random_text

STROKES = ("[1, 0]", "[[[0.1, 0.4], [0.5, 1], [0.9, 0.7]], 0.2]", "[0.1, 0.3, [[0, 1], [0.3, 0.5], [1, 0.2]], -0.1]")


def _masses(chance, mechanism):
    lines = ["[masses]"]
    for link in filter(None, mechanism.links):
        if chance.random() < 0.8:
            mass = chance.choice((0.4, 2, 5, 12, 40))
            lines.append(f"{link} = {{ mass = {mass}, inertia = {mass * chance.choice((0, 0.004, 0.02)):g} }}")
    return lines


def _force(chance, mechanism, link, varies):
    direction = chance.choice(('"left"', '"down"', '"against"', 30, 200))
    lines = ["[loads.F]", f"link = {link}", f"force = {chance.choice((50, 400, 3000))}", f"direction = {direction}"]
    lines.append(f'at = "{chance.choice(list(mechanism.links[link].points))}"')
    if varies:
        lines += [f'working = "{chance.choice(("left", "right", "up"))}"', f"strokes = {chance.choice(STROKES)}"]
    return lines


def _moment(chance, link):
    direction = chance.choice(("cw", "ccw", "against"))
    return ["[loads.M]", f"link = {link}", f"moment = {chance.choice((5, 40, 200))}", f'direction = "{direction}"']


def random_loaded_text(seed, full_turn=False, groups=None):
    """A force on the last group, and often a moment. With `full_turn`, the force may vary along its stroke."""
    bare = random_text(seed, full_turn, groups)
    mechanism = parse_task(bare).mechanism
    links = sorted(filter(None, mechanism.links))
    for attempt in range(100):
        chance = random.Random(f"loads {seed}/{attempt}")
        lines = _masses(chance, mechanism)
        lines += _force(chance, mechanism, chance.choice(links[-2:]), varies=full_turn and chance.random() < 0.7)
        if chance.random() < 0.5:
            lines += _moment(chance, chance.choice(links[1:]))
        text = "\n".join([bare, *lines, ""])
        try:
            parse_task(text)
        except TaskError:  # the point has no stroke that way
            continue
        return text
    raise AssertionError(f"no loads for seed {seed}")


def random_loaded_task(seed, full_turn=False):
    return parse_task(random_loaded_text(seed, full_turn), f"loaded-{seed}")
