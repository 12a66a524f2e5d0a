"""One position of a mechanism, worked through: its construction, and its values rid of rounding noise."""

from collections.abc import Collection
from functools import cached_property

from .bodies import Pose
from .cycle import NOISE
from .equations import construct
from .structure import slides_of
from .terms import Role, Site, Term

LENGTH_NOISE = 1e-9  # of the mechanism's size: lengths are not differentiated, so they are far more exact than rates


class PositionAnalysis:
    """A `quantity` is "v" or "a"; `clean` also takes "ω", "ε" and "l"."""

    def __init__(self, pose: Pose) -> None:
        self.pose = pose
        self.mechanism = pose.mechanism
        self.construction = construct(pose)
        self._noise = self._noise_levels()

    def _noise_levels(self) -> dict[str, float]:
        """Below these, a value is what rounding left of zero."""
        states, size = self.construction.states.values(), self.mechanism.size
        speed = max(abs(state.v) for state in states)
        acceleration = max(speed**2 / size, *(abs(state.a) for state in states))
        v, a = NOISE * speed, NOISE * acceleration
        return {"v": v, "a": a, "ω": v / size, "ε": a / size, "l": LENGTH_NOISE * size}

    def clean(self, quantity: str, value: float) -> float:
        return 0.0 if abs(value) <= self._noise[quantity] else value

    def magnitude(self, term: Term) -> float:
        return self.clean(term.quantity, abs(term.value))

    def place(self, site: Site) -> complex:
        return complex(self.construction.states[site].r)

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
        about = term.about or term.of
        return self.clean("l", abs(states[Site(term.of.point)].r - states[Site(about.point)].r))

    def sliding(self, coriolis: Term) -> Term:
        """The relative velocity that gives a Coriolis term."""
        wanted = (Role.SLIDING, coriolis.of, coriolis.about)
        return next(term for term in self.construction.terms("v") if (term.role, term.of, term.about) == wanted)

    def sliding_mates(self, link: int, among: Collection[int]) -> list[int]:
        """Those of these links that form a sliding pair with this one, and so turn as it does."""
        pairs = [pair for pair in slides_of(self.mechanism) if link in (pair.link, pair.carrier)]
        return [pair.other(link) for pair in pairs if pair.other(link) in among]

    def is_fixed(self, site: Site) -> bool:
        """Whether the site belongs to the frame."""
        if site.link is None:
            return site.point in self.mechanism.shapes[0]
        return site.link == 0

    def is_implied(self, site: Site) -> bool:
        """Whether the site is a centre of mass that the task did not name."""
        mechanism = self.mechanism
        return site.point not in mechanism.owners and any(site.point in shape for shape in mechanism.shapes.values())

    @cached_property
    def moving_sites(self) -> list[Site]:
        """In the order in which the plans find them."""
        found: list[Site] = []
        for stage in self.construction.stages:
            found += [guide.site for guide in stage.guides]
            found += [step.target for step in stage.steps]
            found += [similar.site for similar in stage.similar]
        states, fixed = self.construction.states, self.mechanism.shapes[0]
        ordered = [site for site in dict.fromkeys([*found, *states]) if site in states]
        return [site for site in ordered if site.link or site.point not in fixed]

    def driving(self, quantity: str) -> tuple[Site, float]:
        """The first point that the input moves, and the size of its vector."""
        for site in self.moving_sites:
            if size := abs(self.vector(quantity, site)):
                return site, size
        if self.moving_sites:
            return self.moving_sites[0], 0.0
        return Site(""), 0.0
