"""Closed forms for the five two-link groups.

Each solver adds its two links to the pose and returns a margin: about the squared sine of the angle
at which its two lines of action cross. Zero is a singular position; below zero the group cannot close.
`sign` picks one of the two assemblies.
"""

import numpy as np

from .bodies import Body, Pose, State, Values, cross
from .pairs import Pair, Pin, Slide
from .structure import Group

TWO_WAYS = ("RRR", "RRP", "RPR")


def _root(square: Values) -> Values:
    # A negative square shows in the margin. A NaN here would spoil the search for change points.
    return np.sqrt(abs(square))


class _Crossing:
    """Solves x·p − y·q = w for real x and y. Velocities and accelerations share p and q."""

    def __init__(self, p: Values, q: Values) -> None:
        p, q = p.conjugate(), q.conjugate()
        self.det = (q * p.conjugate()).imag
        inverse = np.divide(1.0, self.det)
        self.p, self.q = p * inverse, q * inverse

    def __call__(self, w: Values) -> tuple[Values, Values]:
        return (self.q * w).imag, (self.p * w).imag


class _Arm:
    """A link pinned to a known point. Its point `local` moves on a circle."""

    def __init__(self, pose: Pose, link: int, pin: Pin, local: complex) -> None:
        self.base = pose.mechanism.shapes[link][pin.name]
        self.pivot = pose.points[pin.name]
        self.span = local - self.base
        self.length = abs(self.span)

    def aim(self, r: Values) -> None:
        self.arm = r - self.pivot.r
        self.action = 1j * self.arm
        self.carried = self.pivot.v

    def known_acceleration(self, omega: Values) -> Values:
        return self.pivot.a - (omega * omega) * self.arm

    def body(self, state: State, omega: Values, epsilon: Values) -> Body:
        return Body(self.base, self.pivot, self.arm * (1 / self.span), omega, epsilon)


class _Runner:
    """A link that slides on a known one. Its point `local` moves on a line."""

    def __init__(self, pose: Pose, link: int, slide: Slide, local: complex) -> None:
        own_point, own_direction = slide.line(link)
        point, direction = slide.line(slide.other(link))
        turn = direction / own_direction
        self.local, self.guide = local, pose.bodies[slide.other(link)]
        self.axis = self.guide.axis * turn
        self.start = self.guide.place(point + turn * (local - own_point))
        self.action = self.guide.axis * direction

    def aim(self, r: Values) -> None:
        self.under = self.guide.under(r)
        self.carried = self.under.v

    def known_acceleration(self, speed: Values) -> Values:
        if self.guide.steady:
            return self.under.a
        return self.under.a + 2j * (speed * self.guide.omega) * self.action

    def body(self, state: State, speed: Values = 0.0, acceleration: Values = 0.0) -> Body:
        return Body(self.local, state, self.axis, self.guide.omega, self.guide.epsilon)


def _side(pose: Pose, link: int, pair: Pair, local: complex) -> _Arm | _Runner:
    if isinstance(pair, Pin):
        return _Arm(pose, link, pair, local)
    assert isinstance(pair, Slide)
    return _Runner(pose, link, pair, local)


def _sides(pose: Pose, group: Group, joint: Pin) -> list[_Arm | _Runner]:
    return [_side(pose, n, pair, pose.mechanism.shapes[n][joint.name]) for n, pair in group.outer]


def _meet(first: _Arm | _Runner, second: _Arm | _Runner, sign: Values) -> tuple[Values, Values]:
    """Where two circles, a circle and a line, or two lines meet, and the margin."""
    if isinstance(first, _Arm) and isinstance(second, _Arm):
        span = second.pivot.r - first.pivot.r
        square = span.real * span.real + span.imag * span.imag
        k = square + (first.length**2 - second.length**2)
        heron = (4 * first.length**2) * square - k * k
        r = first.pivot.r + span * ((k + (1j * sign) * _root(heron)) * np.divide(0.5, square))
        return r, heron * (0.25 / (first.length * second.length) ** 2)
    assert isinstance(second, _Runner)
    if isinstance(first, _Arm):
        local = (first.pivot.r - second.start) * second.action.conjugate()
        square = first.length**2 - local.imag * local.imag
        r = second.start + second.action * (local.real + sign * _root(square))
        return r, square * (1 / first.length**2)
    sine = cross(first.action, second.action)
    r = first.start + first.action * np.divide(cross(second.start - first.start, second.action), sine)
    return r, sine * sine


def _move(first: _Arm | _Runner, second: _Arm | _Runner, r: Values) -> tuple[State, Values, Values]:
    """The state of the point at `r` that both sides hold, with each side's rate and its derivative."""
    first.aim(r)
    second.aim(r)
    crossing = _Crossing(first.action, second.action)
    rates = crossing(second.carried - first.carried)
    known = first.known_acceleration(rates[0]), second.known_acceleration(rates[1])
    gains = crossing(known[1] - known[0])
    state = State(r, second.carried + rates[1] * second.action, known[1] + gains[1] * second.action)
    return state, rates, gains


def _pinned(pose: Pose, group: Group, joint: Pin, sign: Values) -> Values:
    """RRR, RRP and PRP: the inner joint lies on a circle or a line of each link."""
    first, second = _sides(pose, group, joint)
    r, margin = _meet(first, second, sign)
    state, rates, gains = _move(first, second, r)
    pose.points[joint.name] = state
    for link, side, rate, gain in zip(group.links, (first, second), rates, gains):
        pose.add(link, side.body(state, rate, gain))
    return margin


def _pivots(pose: Pose, group: Group, slot: Slide) -> tuple[list[complex], list[State], float]:
    """An RPR group's pivots, in their links and in the drawing, and their offset across the slot."""
    names = [pair.name for _, pair in group.outer if isinstance(pair, Pin)]
    bases = [pose.mechanism.shapes[link][name] for link, name in zip(group.links, names)]
    lines = [slot.line(link) for link in group.links]
    across = [cross(direction, base - point) for base, (point, direction) in zip(bases, lines)]
    return bases, [pose.points[name] for name in names], across[1] - across[0]


def _slotted(pose: Pose, group: Group, slot: Slide, sign: Values) -> Values:
    """RPR: the slot keeps a fixed distance from each of two pivots."""
    bases, (first, second), offset = _pivots(pose, group, slot)
    span = second.r - first.r
    square = span.real * span.real + span.imag * span.imag - offset**2
    along = np.divide(span, sign * _root(square) + 1j * offset)
    crossing = _Crossing(1j * span, -along)
    omega, speed = crossing(second.v - first.v)
    epsilon, _ = crossing(second.a - first.a + (omega * omega) * span - 2j * (omega * speed) * along)
    for link, base, pivot in zip(group.links, bases, (first, second)):
        pose.add(link, Body(base, pivot, along * slot.line(link)[1].conjugate(), omega, epsilon))
    return square * (1 / pose.mechanism.size**2)


def _yoke(pose: Pose, group: Group, slot: Slide) -> Values:
    """RPP: the guide gives both links their angle; the yoke's origin then lies on two lines."""
    (block, pin), (yoke, guide) = group.outer
    assert isinstance(pin, Pin) and isinstance(guide, Slide)
    first = _Runner(pose, yoke, guide, 0j)
    axis = first.axis * (slot.line(yoke)[1] / slot.line(block)[1])
    pose.add(
        block,
        Body(
            pose.mechanism.shapes[block][pin.name], pose.points[pin.name], axis, first.guide.omega, first.guide.epsilon
        ),
    )
    second = _Runner(pose, yoke, slot, 0j)
    r, margin = _meet(first, second, 1.0)
    state, _, _ = _move(first, second, r)
    pose.add(yoke, first.body(state))
    return margin


def solve_dyad(pose: Pose, group: Group, sign: Values) -> Values:
    inner = group.inner[0]
    if isinstance(inner, Pin):
        return _pinned(pose, group, inner, sign)
    assert isinstance(inner, Slide)
    return _slotted(pose, group, inner, sign) if group.kind == "RPR" else _yoke(pose, group, inner)


def shortfall(pose: Pose, group: Group) -> float:
    """By how many metres a dyad fails to close, at a single position."""
    inner = group.inner[0]
    if isinstance(inner, Slide):
        _, (start, end), offset = _pivots(pose, group, inner)
        return abs(offset) - abs(end.r - start.r)
    assert isinstance(inner, Pin)
    first, second = _sides(pose, group, inner)
    assert isinstance(first, _Arm)
    if isinstance(second, _Runner):
        return abs(cross(second.action, first.pivot.r - second.start)) - first.length
    span = abs(second.pivot.r - first.pivot.r)
    return max(span - first.length - second.length, abs(first.length - second.length) - span)


def guide_sine(pose: Pose, group: Group) -> Values:
    """The sine between a PRP group's guides. Where it changes sign, the joint has run to infinity."""
    first, second = (pose.line(pair)[1] for _, pair in group.outer if isinstance(pair, Slide))
    return cross(first, second)
