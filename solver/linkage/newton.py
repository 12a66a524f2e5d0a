"""Groups with no closed form: Newton steps for the places, then exact linear solves for v and a."""

from dataclasses import dataclass, field

import numpy as np

from .bodies import Body, Pose, State, Values
from .pairs import Pin, Roll, Slide
from .structure import Group

STEPS = 40
DAMPED_STEPS = 150  # damped steps converge more slowly
TOLERANCE = 1e-12  # of the mechanism's size: further steps would only stir rounding errors
CLOSED = 1e-10  # a misfit below this: the group has closed
LONGEST_STEP = 0.5  # short steps keep an iterate near the assembly that it started from
Rates = tuple[Values, Values, Values]  # a constraint's residual and its two derivatives
Row = tuple[Rates, dict[int, Rates]]  # one equation, and its slopes by each link's x, y and angle


@dataclass
class Constraints:
    """A group's equations. The unknowns are x, y and the angle of each link; lengths go by the size."""

    pose: Pose
    group: Group
    given: State  # the input's coordinate
    # Where each wheel stands at the working position. Until that is known it is held parallel to its rail.
    rests: dict[int, float] = field(default_factory=dict)

    def bodies(self, q: np.ndarray, rate: Values = None, gain: Values = None) -> dict[int, Body]:
        """The links at places `q`, one row to a position; `rate` and `gain` are q′ and q″."""
        size, still = self.pose.mechanism.size, np.zeros_like(q)
        rate, gain = (still if values is None else values for values in (rate, gain))
        origins = [size * (values[:, 0::3] + 1j * values[:, 1::3]) for values in (q, rate, gain)]
        axes = np.exp(1j * q[:, 2::3])
        return {
            link: Body(
                0j, State(*(values[:, i] for values in origins)), axes[:, i], rate[:, 3 * i + 2], gain[:, 3 * i + 2]
            )
            for i, link in enumerate(self.group.links)
        }

    def evaluate(self, trial: dict[int, Body], order: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """The residuals, or their derivative of this order, and the Jacobian."""
        rows = self._rows({**self.pose.bodies, **trial})
        count = len(next(iter(trial.values())).axis)
        residual, jacobian = np.empty((count, len(rows))), np.zeros((count, len(rows), len(rows)))
        column = {link: 3 * i for i, link in enumerate(self.group.links)}
        for i, (rates, slopes) in enumerate(rows):
            residual[:, i] = rates[order]
            for link in column.keys() & slopes:
                for j, slope in enumerate(slopes[link]):
                    jacobian[:, i, column[link] + j] = slope
        return residual, jacobian

    def _rows(self, bodies: dict[int, Body]) -> list[Row]:
        mechanism, rows = self.pose.mechanism, []
        for link, pair in self.group.outer:
            rows += self._pin(bodies, pair, link) if isinstance(pair, Pin) else self._line(bodies, pair)
        for pair in self.group.inner:
            rows += self._inner_pin(bodies, pair) if isinstance(pair, Pin) else self._line(bodies, pair)
        if self.group.driven and mechanism.turns:
            rows.append(self._input_angle(bodies))
        return rows

    def _input_angle(self, bodies: dict[int, Body]) -> Row:
        link, given = self.pose.mechanism.drive.link, self.given
        body = bodies[link]
        turn = np.angle(body.axis * np.exp(-1j * given.r))
        return (turn, body.omega - given.v, body.epsilon - given.a), {link: (0, 0, 1)}

    def _inner_pin(self, bodies: dict[int, Body], pin: Pin) -> list[Row]:
        first, *others = (link for link in self.pose.mechanism.owners[pin.name] if link in self.group.links)
        return [row for link in others for row in self._pin(bodies, pin, link, first)]

    def _pin(self, bodies: dict[int, Body], pin: Pin, link: int, other: int | None = None) -> list[Row]:
        """The link's pin lies on that of `other`, or on the known point: a row for x and one for y."""
        mechanism = self.pose.mechanism
        states = {n: bodies[n].point(mechanism.shapes[n][pin.name]) for n in (link, other) if n is not None}
        target = self.pose.points[pin.name] if other is None else states[other]
        gap = [(own - far) / mechanism.size for own, far in zip(states[link], target)]
        slopes = {
            n: [sign * s for s in (1, 1j, 1j * (state.r - bodies[n].state.r) / mechanism.size)]
            for (n, state), sign in zip(states.items(), (1, -1))
        }
        return [_part(part, gap, slopes) for part in (np.real, np.imag)]

    def _line(self, bodies: dict[int, Body], pair: Slide | Roll) -> list[Row]:
        """The runner keeps its distance from the line and its angle to it; a driven one has a given travel too."""
        mechanism = self.pose.mechanism
        size, runner, carrier = mechanism.size, bodies[pair.link], bodies[pair.carrier]
        back = np.conj(carrier.axis * pair.direction)
        origin = runner.point(0j)
        under = carrier.under(origin.r)
        relative = origin.v - under.v
        # The runner's origin as seen from the line: along it in the real part, across in the imaginary.
        seen = [
            back * (origin.r - carrier.place(pair.through)) / size,
            back * relative / size,
            back * (origin.a - under.a - 2j * carrier.omega * relative) / size,
        ]
        slopes = {
            pair.link: [back, 1j * back, 0j],
            pair.carrier: [-back, -1j * back, -1j * back * (origin.r - carrier.place(0j)) / size],
        }
        along, along_slopes = _part(np.real, seen, slopes)
        radius = pair.radius / size if isinstance(pair, Roll) else 0.0
        distance = _part(np.imag, [seen[0] - 1j * radius, *seen[1:]], slopes)
        # A wheel turns by this much for each unit of its travel; a slider does not turn.
        roll = 1 / radius if pair.link in self.rests else 0.0
        rolled = roll * (along[0] - self.rests.get(pair.link, 0.0) / size)
        angle = (
            np.angle(runner.axis * back * np.exp(1j * rolled)),
            runner.omega - carrier.omega + roll * along[1],
            runner.epsilon - carrier.epsilon + roll * along[2],
        )
        angle_slopes = {
            link: (roll * x, roll * y, roll * turn + sign)
            for (link, (x, y, turn)), sign in zip(along_slopes.items(), (1, -1))
        }
        rows = [distance, (angle, angle_slopes)]
        if pair.link == mechanism.drive.link and not mechanism.turns:
            rows.append((tuple(own - given / size for own, given in zip(along, self.given)), along_slopes))
        return rows

    def settle(self, start: np.ndarray, steps: int = STEPS) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Newton steps from each row of `start`: where they end, the misfit left, and the Jacobian."""
        q = start.copy()
        for step in range(steps + 1):
            residual, jacobian = self.evaluate(self.bodies(q))
            misfit = np.abs(residual).max(axis=1)
            if step == steps or not (misfit > TOLERANCE).any():
                break
            change = _solve(jacobian, residual)
            q -= change / np.maximum(1, np.abs(change).max(axis=1, keepdims=True) / LONGEST_STEP)
        return q, misfit, jacobian

    def complete(self, q: np.ndarray) -> dict[int, Body]:
        """The links at settled places, with their velocities and accelerations."""
        residual, jacobian = self.evaluate(self.bodies(q), 1)
        rate = -_solve(jacobian, residual)
        gain = -_solve(jacobian, self.evaluate(self.bodies(q, rate), 2)[0])
        return self.bodies(q, rate, gain)

    def least_misfit(self, start: np.ndarray) -> float:
        """The smallest gap, in metres, that the group can be brought to."""
        q = start.copy()
        for _ in range(DAMPED_STEPS):
            residual, jacobian = self.evaluate(self.bodies(q))
            transposed = jacobian.swapaxes(1, 2)
            damping = np.linalg.norm(residual, axis=1)[:, None, None] * np.eye(q.shape[1])
            q -= _solve(transposed @ jacobian + damping, (transposed @ residual[..., None])[..., 0])
        gaps = np.linalg.norm(self.evaluate(self.bodies(q))[0], axis=1)
        # Least squares share one gap among the pairs of a loop.
        return float(np.nanmin(gaps)) * self.pose.mechanism.size * np.sqrt(len(self.group.links) + 1)


def _part(part: Values, values: list, slopes: dict[int, list]) -> tuple[tuple, dict[int, tuple]]:
    return tuple(map(part, values)), {link: tuple(map(part, row)) for link, row in slopes.items()}


def _solve(matrices: np.ndarray, right: np.ndarray) -> np.ndarray:
    try:
        return np.linalg.solve(matrices, right[..., None])[..., 0]
    except np.linalg.LinAlgError:
        # One singular position must not stop the others.
        return (np.linalg.pinv(np.nan_to_num(matrices)) @ right[..., None])[..., 0]


def starts(pose: Pose, group: Group, count: int = 48) -> np.ndarray:
    """First guesses: each link fitted to the sketch, then seeded others for what the sketch leaves out."""
    mechanism = pose.mechanism
    places = {name: complex(*xy) for name, xy in mechanism.sketch.items()}
    places |= {name: complex(state.r) for name, state in pose.points.items()}
    random = np.random.default_rng(0)
    q = np.empty((count, 3 * len(group.links)))
    for i, link in enumerate(group.links):
        pairs = [(local, places[name]) for name, local in mechanism.shapes[link].items() if name in places]
        own, drawn = np.array(pairs or [(0j, sum(places.values(), 0j) / max(len(places), 1))]).T
        angles = random.uniform(-np.pi, np.pi, count)
        if len(pairs) > 1:
            angles[: count // 2] = np.angle(np.vdot(own - own.mean(), drawn - drawn.mean()))
        origins = (drawn.mean() - np.exp(1j * angles) * own.mean()) / mechanism.size
        q[:, 3 * i : 3 * i + 3] = np.column_stack([origins.real, origins.imag, angles])
    return q
