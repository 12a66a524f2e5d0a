"""The right value of anything that a sheet names, from `solver.solve` and the formulas of a rigid body."""

import re
from typing import NamedTuple

import solver
from tests.support.lettering import printed

SENSES = {"против ч. с.": 1, "по ч. с.": -1, "–": 0, "против хода часовой стрелки": 1, "по ходу часовой стрелки": -1}
SENSES |= {"против часовой стрелки": 1, "по часовой стрелке": -1}
ZERO = 1e-7


def sign(value):
    if abs(value) < ZERO:
        return 0
    return 1 if value > 0 else -1


class Site(NamedTuple):
    r: complex
    v: complex
    a: complex
    links: tuple


class Answers:
    def __init__(self, mechanism, position=None):
        motion = solver.solve(mechanism, None if position is None else [position])
        self.mechanism = mechanism
        self.rates = {"ω0": 0.0, "ε0": 0.0}
        for link, own in motion.links.items():
            self.rates |= {f"ω{link}": float(own.omega[0]), f"ε{link}": float(own.epsilon[0])}
        self.points = {
            name: Site(complex(*own.r[0]), complex(*own.v[0]), complex(*own.a[0]), self._owners(name))
            for name, own in motion.points.items()
        }
        self.sites = dict(self.points)
        for name, point in self.points.items():
            spelling = "{}({})" if name[-1].isdigit() else "{}{}"
            self.sites.setdefault(spelling.format(name, ",".join(map(str, point.links))), point)
            for link in mechanism.links:
                self.sites.setdefault(spelling.format(name, link), self.carried(link, point.r))

    def _owners(self, name):
        owners = tuple(sorted(link for link, own in self.mechanism.links.items() if name in own.points))
        return owners or (int(name.removeprefix("S")),)

    @property
    def pins(self):
        return [point.r for point in self.points.values() if len(point.links) > 1]

    def carried(self, link, place):
        """The link's own point at this place."""
        base = next(point for point in self.points.values() if link in point.links)
        omega, epsilon, arm = self.rates[f"ω{link}"], self.rates[f"ε{link}"], place - base.r
        return Site(place, base.v + 1j * omega * arm, base.a + (1j * epsilon - omega**2) * arm, (link,))

    def centre(self, link):
        """The instant centre, or None for a link that does not turn."""
        omega = self.rates[f"ω{link}"]
        return 1j * self.carried(link, 0j).v / omega if sign(omega) else None

    def pair(self, names):
        """The two sites of an index such as B3B2."""
        for cut in range(1, len(names)):
            if names[:cut] in self.sites and names[cut:] in self.sites:
                return self.sites[names[:cut]], self.sites[names[cut:]]
        raise AssertionError(f"{names} names no two points")

    def span(self, names):
        start, end = self.pair(names)
        return end.r - start.r

    def vector(self, name):
        """Such as vB, vBA or aB3B2^k."""
        quantity, (index, _, part) = name[0], name[1:].partition("^")
        if index in self.sites:
            return getattr(self.sites[index], quantity)
        of, about = self.pair(index)
        whole = getattr(of, quantity) - getattr(about, quantity)
        if part in ("n", "τ"):
            arm = of.r - about.r
            normal = arm * (whole / arm).real if sign(abs(arm)) else 0j
            return normal if part == "n" else whole - normal
        coriolis = 2j * self.rates[f"ω{about.links[0]}"] * (of.v - about.v)
        return {"": whole, "k": coriolis, "r": whole - coriolis}[part]

    def size(self, name):
        """Of a vector, a rate such as ω2, or a length such as lAB."""
        if name in self.rates:
            return abs(self.rates[name])
        return abs(self.span(name[1:]) if name[0] == "l" else self.vector(name))

    def is_known(self, name):
        """Whether the size of a term is known before its equation is drawn."""
        index, _, part = name[1:].partition("^")
        if index in self.sites or part in ("n", "k"):
            return True
        of, about = self.pair(index)
        drive = self.mechanism.drive.link
        return drive in of.links and drive in about.links


def check_direction(answers, name, mark):
    vector, mark = answers.vector(name), mark.replace(" ", "")
    if mark == "=0":
        assert abs(vector) < ZERO, name
    elif "→" in mark:
        along = vector / answers.span(mark.replace("→", ""))
        assert abs(along.imag) < 1e-6 < along.real, (name, mark)
    elif mark and "–" not in mark:
        along = vector / answers.span(mark[1:])
        assert abs({"⊥": along.real, "∥": along.imag}[mark[0]]) < 1e-6, (name, mark)


def check_equation(answers, equation):
    """It holds, two lines mark what is known and one a direction, and the directions are true."""
    left, *terms = equation
    assert abs(answers.vector(left.name) - sum(answers.vector(term.name) for term in terms)) < 1e-6, equation
    assert left.underlines == (1 if left.beneath else 0), equation
    for term in terms:
        assert term.underlines == (2 if answers.is_known(term.name) else 1), equation
        assert term.beneath or term.underlines == 2, equation
    for term in equation:
        check_direction(answers, term.name, term.beneath)


def check_results(answers, lines):
    """Each line that works out a v, a, ω or ε ends in its true size. Returns their names."""
    found = []
    for line in lines:
        if " + " in line:
            continue
        if match := re.fullmatch(r"([va][A-Z]\S*|[ωε]\d+) ?=(?:.*=)? ?(\d\S*)( (м|рад)/с²?)?", line):
            assert answers.size(match[1]) == printed(match[2]), line
            found.append(match[1])
    return found
