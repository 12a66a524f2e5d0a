"""Rigid motion in the plane. Vectors are complex; each value is a number or an array over positions."""

from typing import Any, NamedTuple

import numpy as np

from .mechanism import Mechanism
from .pairs import Pair, Pin, Roll, Slide

Values = Any  # a number or a numpy array: the formulas serve both


class State(NamedTuple):
    r: Values
    v: Values
    a: Values


def cross(a: Values, b: Values) -> Values:
    return (a.conjugate() * b).imag


def dot(a: Values, b: Values) -> Values:
    return (a.conjugate() * b).real


class Body:
    """A link in motion: the state of its point `base`, and `axis`, the direction of its x axis."""

    __slots__ = ("_factors", "axis", "base", "epsilon", "omega", "state", "steady")

    def __init__(self, base: complex, state: State, axis: Values, omega: Values, epsilon: Values) -> None:
        self.base, self.state, self.axis, self.omega, self.epsilon = base, state, axis, omega, epsilon
        self.steady = isinstance(omega, float) and isinstance(epsilon, float) and omega == epsilon == 0
        self._factors: tuple[Values, Values] | None = None

    def place(self, local: complex) -> Values:
        return self.state.r if local == self.base else self.state.r + self.axis * (local - self.base)

    def point(self, local: complex) -> State:
        if local == self.base:
            return self.state
        arm = self.axis * (local - self.base)
        return self._at(self.state.r + arm, arm)

    def under(self, r: Values) -> State:
        """The state of the link's point that is at `r` just now."""
        return self._at(r, 0j if self.steady else r - self.state.r)

    def _at(self, r: Values, arm: Values) -> State:
        if self.steady:
            return State(r, self.state.v, self.state.a)
        if self._factors is None:
            self._factors = 1j * self.omega, 1j * self.epsilon - self.omega * self.omega
        spin, swing = self._factors
        return State(r, self.state.v + spin * arm, self.state.a + swing * arm)


class Pose:
    """The links and points solved so far. A `bare` one leaves out the centres of mass that the task does not state."""

    def __init__(self, mechanism: Mechanism, bare: bool = False) -> None:
        self.mechanism, self.bare = mechanism, bare
        self.bodies: dict[int, Body] = {}
        self.points: dict[str, State] = {}
        self.add(0, Body(0j, State(0j, 0j, 0j), 1 + 0j, 0.0, 0.0))

    def add(self, link: int, body: Body) -> None:
        self.bodies[link] = body
        for name, local in self.mechanism.shapes[link].items():
            if name not in self.points and not (self.bare and name not in self.mechanism.owners):
                self.points[name] = body.point(local)

    def copy(self) -> "Pose":
        twin = Pose.__new__(Pose)
        twin.mechanism, twin.bodies, twin.points = self.mechanism, dict(self.bodies), dict(self.points)
        twin.bare = self.bare
        return twin

    def line(self, pair: Slide | Roll) -> tuple[Values, Values]:
        """A point and the direction of a guide or a rail, in the drawing's axes."""
        carrier = self.bodies[pair.carrier]
        return carrier.place(pair.through), carrier.axis * pair.direction

    def contact(self, pair: Roll) -> Values:
        return self.bodies[pair.link].place(0j) - 1j * pair.radius * self.line(pair)[1]

    def add_input(self, link: int, pair: Pair, given: State) -> None:
        """Place the input link from its coordinate and that coordinate's two derivatives."""
        if isinstance(pair, Pin):
            axis = np.empty(np.shape(given.r), complex)
            axis.real, axis.imag = np.cos(given.r), np.sin(given.r)
            self.add(
                link, Body(self.mechanism.shapes[link][pair.name], self.points[pair.name], axis[()], given.v, given.a)
            )
            return
        radius = pair.radius if isinstance(pair, Roll) else 0.0
        e = pair.direction
        centre = State(pair.through + e * (given.r + 1j * radius), e * given.v, e * given.a)
        if radius:
            turn = (self.mechanism.drive.position - given.r) / radius
            self.add(link, Body(0j, centre, e * np.exp(1j * turn), -given.v / radius, -given.a / radius))
        else:
            self.add(link, Body(0j, centre, e, 0.0, 0.0))
