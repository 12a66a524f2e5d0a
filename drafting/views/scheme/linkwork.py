"""The links of one position as bars, plates, blocks and supports, with no lettering."""

from collections.abc import Collection, Sequence

from drafting.shapes import Circle, Line, Shape
from drafting.style import Layer, Style
from drafting.symbols import dot_mark, trimmed
from solver.linkage.bodies import Pose

from .link_bodies import add_body
from .pair_symbols import add_pairs
from .skeleton import Skeleton
from .supports import add_frame

GHOST_PIN = 0.5  # of a joint's radius, so that the main position stands out


class Linkwork(Skeleton):
    """`others` are further positions, which guides and slots are made long enough to serve.

    With `links`, only those are drawn, and the guides that they slide on are thin.
    With `hatched`, plates are left for `hatch_plates`; otherwise their corners are filled.
    """

    def __init__(
        self,
        pose: Pose,
        mu: float,
        style: Style,
        others: Sequence[Pose] = (),
        links: Collection[int] | None = None,
        *,
        hatched: bool = False,
    ) -> None:
        super().__init__(pose, mu, style, others, links)
        # Pairs give the links their bars, and the frame takes the room that the links leave.
        add_pairs(self)
        for link in self.moving:
            add_body(self, link, hatched)
        for link in self.mechanism.links.keys() - self.links:
            self.parts[link] = [Line(*bar.ends, Layer.CONSTRUCTION) for bar in self.bars[link]]
        if 0 in self.links:
            add_frame(self)

    def shapes(self) -> list[Shape]:
        """Lines stop at the rims of joints, and a bar at the edges of its block."""
        found: list[Shape] = []
        for link, parts in self.parts.items():
            own = [pin for name, pin in self.pins.items() if name in self.mechanism.shapes[link]]
            found += trimmed(parts, [*own, *self.covers[link]])
        return [*found, *self.pins.values()]

    def dots(self) -> list[Shape]:
        return [dot_mark(self.places[name], self.style) for name in self.names if name not in self.pins]

    def ghost(self, pose: Pose) -> list[Shape]:
        """Another position in thin lines. Blocks are left out: a dozen of them on one guide could not be read."""
        shapes = [shape for link in self.moving for shape in self._moved(link, pose)]
        pins = [
            Circle(complex(pose.points[name].r) / self.mu, GHOST_PIN * self.style.joint, Layer.POSITIONS)
            for name in self.pins
            if not self.is_fixed(name)
        ]
        return [*trimmed(shapes, [*pins, *self.pins.values()]), *pins]

    def _moved(self, link: int, pose: Pose) -> list[Shape]:
        here, there = self.pose.bodies[link], pose.bodies[link]
        turn = complex(there.axis / here.axis)
        shift = complex(there.place(0j) - turn * here.place(0j)) / self.mu
        shapes: list[Shape] = [Line(a * turn + shift, b * turn + shift, Layer.POSITIONS) for a, b in self.edges[link]]
        for part in self.parts[link]:
            if isinstance(part, Circle):
                shapes.append(Circle(part.centre * turn + shift, part.radius, Layer.POSITIONS))
        return shapes
