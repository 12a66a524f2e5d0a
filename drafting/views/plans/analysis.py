"""One position of a mechanism, worked through: what every view of it starts from."""

from functools import cached_property

from drafting.notation import Notation
from drafting.words import Words
from solver.linkage.bodies import Pose
from solver.linkage.cycle import NOISE
from solver.linkage.equations import construct
from solver.linkage.terms import Role, Site, Term

from .polygon import Polygon

UNITS = {"v": "m/s", "a": "m/s2"}


class LetteredAnalysis:
    def __init__(self, pose: Pose, words: Words) -> None:
        self.pose, self.words, self.mechanism = pose, words, pose.mechanism
        self.construction = construct(pose)
        self.notation = Notation(pose, self.construction)
        states, size = self.construction.states.values(), self.mechanism.size
        speed = max(abs(state.v) for state in states)
        # Below these, a value is what rounding left of zero.
        self._noise = {"v": NOISE * speed, "a": NOISE * max(speed**2 / size, *(abs(state.a) for state in states))}
        self._noise |= {"ω": self._noise["v"] / size, "ε": self._noise["a"] / size, "l": 1e-9 * size}

    def clean(self, quantity: str, value: float) -> float:
        return 0.0 if abs(value) <= self._noise[quantity] else value

    def magnitude(self, term: Term) -> float:
        return self.clean(term.quantity, abs(term.value))

    def vector(self, quantity: str, site: Site) -> complex:
        value = getattr(self.construction.states[site], quantity)
        return complex(value) if self.clean(quantity, abs(value)) else 0j

    def rate(self, symbol: str, link: int) -> float:
        """A link's ω or ε."""
        body = self.pose.bodies[link]
        return self.clean(symbol, body.omega if symbol == "ω" else body.epsilon)

    def arm(self, term: Term) -> float:
        """The distance between the two points of a turning term."""
        states = self.construction.states
        a, b = (states[Site(site.point)].r for site in (term.of, term.about or term.of))
        return self.clean("l", abs(a - b))

    def sliding(self, coriolis: Term) -> Term:
        """The relative velocity that gives a Coriolis term."""
        return next(
            term
            for term in self.construction.terms("v")
            if (term.role, term.of, term.about) == (Role.SLIDING, coriolis.of, coriolis.about)
        )

    @cached_property
    def moving_sites(self) -> list[Site]:
        """In the order in which the plans find them."""
        found = [
            site
            for stage in self.construction.stages
            for site in (
                *(g.site for g in stage.guides),
                *(s.target for s in stage.steps),
                *(s.site for s in stage.similar),
            )
        ]
        states, fixed = self.construction.states, self.mechanism.shapes[0]
        return [
            site
            for site in dict.fromkeys([*found, *states])
            if site in states and (site.link or site.point not in fixed)
        ]

    @cached_property
    def polygons(self) -> dict[str, Polygon]:
        return {quantity: Polygon(self, quantity) for quantity in "va"}

    def driving(self, quantity: str) -> tuple[Site, float]:
        """The first point that the input moves, and the size of its vector."""
        sizes = [(site, abs(self.vector(quantity, site))) for site in self.moving_sites]
        return next((pair for pair in sizes if pair[1]), sizes[0] if sizes else (Site(""), 0.0))
