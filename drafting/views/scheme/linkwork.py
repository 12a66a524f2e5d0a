"""The links of one position as bars, plates, blocks and supports, with no lettering."""

from collections.abc import Collection, Sequence

from drafting.shapes import Line, Shape
from drafting.style import Layer, Style
from drafting.symbols import dot_mark, trimmed
from solver.linkage.bodies import Pose

from .link_bodies import add_body
from .pair_symbols import add_pairs
from .skeleton import Skeleton
from .supports import add_frame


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
