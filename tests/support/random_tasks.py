"""Seeded random task files: a crank and two-link groups of all five kinds, attached anywhere."""

import cmath
import math
import random

from sheets import TaskError, parse_task
from solver import MechanismError
from solver.linkage.branch import branch
from solver.linkage.motion import working_pose

KINDS = ("RRR", "RRR", "RRP", "RRP", "RPR", "RPR", "PRP", "RPP")


class _Builder:
    """Places points on a sketch, group after group, and gives each link its points from there."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.letters = (letter + index for index in ("", "1") for letter in "ABCDEFGHKLMNQTUVW")
        self.places = {"O": 0j}
        self.links = {0: ["O"], 1: ["O", self.point(0j, 40, 120)]}
        self.slides = {}
        self.tips = ["A"]

    def length(self, low, high):
        return self.random.randrange(low, high + 1, 10)

    def point(self, start, low, high, angle=None):
        name = next(self.letters)
        angle = math.radians(self.random.randrange(0, 360, 5)) if angle is None else angle
        self.places[name] = start + cmath.rect(self.length(low, high), angle)
        return name

    def pivot(self, near, low, high):
        name = self.point(near, low, high)
        self.places[name] = complex(round(self.places[name].real, -1), round(self.places[name].imag, -1))
        self.links[0].append(name)
        return name

    def axis(self, link):
        first, second = self.links[link][:2]
        return cmath.phase(self.places[second] - self.places[first])

    def bars(self):
        return [n for n, points in self.links.items() if n and len(points) > 1 and n not in self.slides]

    def guide_angle(self):
        return self.random.choice((0, 0, 0, 90, 90, 30, 45, 120, 160))

    def extra(self, link):
        """A further point, on the link's line or off it, for the next group to hold."""
        start = self.places[self.links[link][0]]
        span = abs(self.places[self.links[link][1]] - start)
        turn = math.radians(self.random.choice((0, 0, 180, 25, -35, 60)))
        low = int(span * self.random.choice((0.45, 1.3)) / 10) * 10 + 10
        self.links[link].append(self.point(start, low, low + 20, self.axis(link) + turn))
        return self.links[link][-1]

    def add(self, kind):
        a, b = len(self.links), len(self.links) + 1
        held = self.random.choice(self.tips)
        at = self.places[held]
        if kind == "RRR":
            joint = self.point(at, 200, 400)
            self.links |= {a: [held, joint], b: [self.pivot(self.places[joint], 170, 350), joint]}
            self.tips = [joint] if self.random.random() < 0.3 else [self.extra(self.random.choice((a, b)))]
        elif kind == "RRP":
            on = self.random.choice(self.bars()) if self.random.random() < 0.2 else 0
            if on and held not in self.links[on]:
                joint = self.point(self.places[self.links[on][0]], 150, 450, self.axis(on))
                self.slides[b] = f"{{ on = {on} }}"
            else:
                angle = self.guide_angle()
                joint = self.point(at, 200, 400, math.radians(angle + self.random.choice((-25, -10, 15, 170, 200))))
                self.slides[b] = f"{{ on = 0, angle = {angle} }}"
            self.links |= {a: [held, joint], b: [joint]}
            self.tips = [self.extra(a)] if self.random.random() < 0.7 else [joint]
        elif kind == "RPR":
            pivot = self.pivot(at, 180, 350)
            toward, span = cmath.phase(at - self.places[pivot]), int(abs(at - self.places[pivot]) / 10) * 10
            if self.random.random() < 0.6:
                self.links |= {a: [held], b: [pivot, self.point(self.places[pivot], span + 100, span + 220, toward)]}
                self.slides[a] = f"{{ on = {b} }}"
                self.tips = self.links[b][1:]
            else:
                self.links |= {a: [held, self.point(at, span + 120, span + 240, toward + math.pi)], b: [pivot]}
                self.slides[b] = f"{{ on = {a} }}"
                self.tips = self.links[a][1:]
        elif kind == "PRP":
            on = self.random.choice(self.bars() or [1])
            joint = self.point(self.places[self.links[on][0]], 150, 450, self.axis(on))
            self.links |= {a: [joint], b: [joint]}
            angle = round(math.degrees(self.axis(on)) / 90 + 1) * 90
            self.slides |= {a: f"{{ on = {on} }}", b: f"{{ on = 0, angle = {angle} }}"}
            self.tips = [joint]
        else:
            angle = self.guide_angle()
            self.links |= {
                a: [held],
                b: [self.point(at, 200, 320, math.radians(angle + self.random.choice((0, 20, 180))))],
            }
            self.slides |= {
                a: f"{{ on = {b}, angle = {self.random.choice((90, 90, 70, 120))} }}",
                b: f"{{ on = 0, angle = {angle} }}",
            }
            self.tips = self.links[b][:]

    def text(self):
        lines = [
            'units = "mm"',
            "[sketch]",
            *(f"{name} = [{z.real!r}, {z.imag!r}]" for name, z in self.places.items()),
            "[links]",
        ]
        for link, names in self.links.items():
            points = '"' + " ".join(names) + '"'
            lines.append(
                f"{link} = {{ points = {points}, slides = {self.slides[link]} }}"
                if link in self.slides
                else f"{link} = {points}"
            )
        omega, epsilon = self.random.choice((10, -10, 6.5, 25, -120)), self.random.choice((0, 0, 40, -200))
        return "\n".join([*lines, "[drive]", "link = 1", f"omega = {omega}", f"epsilon = {epsilon}", ""])


def _is_sound(task, full_turn):
    """No two points on top of each other, and no group on the verge of locking."""
    pose = working_pose(task.mechanism)
    places = [pose.points[name].r for name in task.mechanism.owners]
    speeds = [abs(state.v) for state in pose.points.values()]
    return (
        min(abs(a - b) for i, a in enumerate(places) for b in places[:i]) > 0.025
        and max(speeds) < 6 * abs(pose.points["A"].v)
        and (not full_turn or branch(task.mechanism).turns_fully)
    )


def random_text(seed, full_turn=False, groups=None):
    """The text of a four-, six- or eight-link mechanism at a random crank angle."""
    for attempt in range(1000):
        builder = _Builder(f"{seed}/{attempt}")
        for _ in range(groups or 1 + seed % 3):
            builder.add(builder.random.choice(KINDS))
        try:
            if _is_sound(parse_task(text := builder.text()), full_turn):
                return text
        except (TaskError, MechanismError):
            continue
    raise AssertionError(f"no mechanism for seed {seed}")


def random_task(seed, full_turn=False):
    return parse_task(random_text(seed, full_turn), f"random-{seed}")
