"""One position of a mechanism on paper, and the store that its symbols are gathered in."""

import math
from collections.abc import Collection, Sequence

from drafting.shapes import Circle, Shape
from drafting.style import Layer, Style
from drafting.symbols import Box
from solver.linkage.bodies import Pose
from solver.linkage.pairs import Roll, Slide

from .guides import ON_LINE, Edge, Stretch, body_points


class Skeleton:
    """Points and joints in paper millimetres; `mu` is metres to a millimetre, and link 0 is the frame."""

    def __init__(
        self, pose: Pose, mu: float, style: Style, others: Sequence[Pose], links: Collection[int] | None
    ) -> None:
        self.pose = pose
        self.mu = mu
        self.style = style
        self.mechanism = pose.mechanism
        self.poses = [pose, *others]
        self.links = list(self.mechanism.shapes if links is None else links)
        self.moving = list(filter(None, self.links))
        self.places = {name: complex(state.r) / mu for name, state in pose.points.items()}
        # A group drawn apart shows no fixed points but its own.
        self.names = self._names_on(self.moving if links else self.links)
        self.pins = self._pins()
        self.blocks: dict[Slide, Box] = {}
        self.guides: dict[Slide | Roll, Stretch] = {}
        self.plates: dict[int, list[complex]] = {}  # the outlines that are to be hatched
        self.grounds: list[complex] = []  # places on the frame's symbols, for its number to point at

        self.parts: dict[int, list[Shape]] = {}  # all that is drawn of each link, not yet trimmed
        self.edges: dict[int, list[Edge]] = {}  # its straight sides, which arrows and leaders aim at
        self.bars: dict[int, list[Stretch]] = {}  # its rods and guides
        self.nodes: dict[int, list[complex]] = {}  # the places that its body must join
        self.covers: dict[int, list[Box]] = {}  # the blocks that hide its lines
        for link in self.mechanism.links:
            self.parts[link], self.edges[link], self.bars[link], self.covers[link] = [], [], [], []
            self.nodes[link] = [self.places[name] for name in body_points(self.mechanism, link)]

    def _names_on(self, links: Sequence[int]) -> list[str]:
        return list(dict.fromkeys(name for link in links for name in self.mechanism.shapes[link]))

    def _pins(self) -> dict[str, Circle]:
        joints = filter(self.mechanism.is_joint, self.names)
        return {name: Circle(self.places[name], self.style.joint, Layer.JOINTS) for name in joints}

    def origin_of(self, link: int) -> complex:
        """The origin of a link's own axes, which is the centre of a wheel."""
        return complex(self.pose.bodies[link].place(0j)) / self.mu

    def is_fixed(self, name: str) -> bool:
        return name in self.mechanism.shapes[0]

    def fixed_places(self) -> list[complex]:
        return [self.places[name] for name in self.mechanism.shapes[0]]

    def blocks_at(self, place: complex) -> list[Box]:
        return [box for box in self.blocks.values() if abs(box.centre - place) < ON_LINE]

    def line_of(self, pair: Slide | Roll) -> Stretch:
        """The line of a pair, with no length until it is made to reach something."""
        start, axis = self.pose.line(pair)
        return Stretch(complex(start) / self.mu, complex(axis), low=math.inf, high=-math.inf)

    def travel(self, place: complex, link: int, over: int) -> list[complex]:
        """Where a point of `link` comes to lie on the link `over`, in all the positions."""
        body, beneath = self.pose.bodies[link], self.pose.bodies[over]
        local = (place * self.mu - body.place(0j)) / body.axis
        track = []
        for pose in self.poses:
            seen = (pose.bodies[link].place(local) - pose.bodies[over].place(0j)) / pose.bodies[over].axis
            track.append(complex(beneath.place(seen)) / self.mu)
        return track
