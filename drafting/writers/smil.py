"""SVG elements that move by themselves, in a loop of equally spaced frames. No script is needed."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from drafting.shapes import HEAD, Line, Shape, moved, outline
from drafting.style import Style

from .svg import elements, number, pair


class Carried(NamedTuple):
    """Rigid shapes, whose point `anchor` follows the track. `turns` are in radians."""

    shapes: Sequence[Shape]
    track: np.ndarray
    turns: np.ndarray | None = None
    anchor: complex = 0j
    opaque: bool = False

    def reach(self) -> np.ndarray:
        corners = np.array([z - self.anchor for shape in self.shapes for z in outline(shape)], complex)
        return (self.track + corners[:, None] * np.exp(1j * (0 if self.turns is None else self.turns))).ravel()


class Stretched(NamedTuple):
    """A line between two moving ends, drawn with the pen of `like`."""

    starts: np.ndarray
    ends: np.ndarray
    like: Line
    arrow: bool = False

    def reach(self) -> np.ndarray:
        return np.concatenate([self.starts, self.ends])


Actor = Carried | Stretched


def _animated(tag: str, attributes: str, values: Iterable[str], seconds: float) -> list[str]:
    frames = list(values)
    if len(set(frames)) == 1:
        return []
    return [f'<{tag} {attributes} dur="{number(seconds)}s" repeatCount="indefinite" values="{";".join(frames)}"/>']


def _morphing(frames: Sequence[str], pen: str, seconds: float) -> Iterator[str]:
    yield f'<path d="{frames[0]}" {pen}>'
    yield from _animated("animate", 'attributeName="d"', frames, seconds)
    yield "</path>"


def _stretched(actor: Stretched, style: Style, seconds: float) -> Iterator[str]:
    runs = actor.ends - actor.starts
    # The head shrinks with a vector that is about to vanish.
    backs = runs * np.minimum(0.7, style.arrow / (abs(runs) + 1e-9))
    # The shaft stops inside the head, or its round end would blunt the point.
    stops = actor.ends - 0.8 * backs if actor.arrow else actor.ends
    shafts = [f"M{pair(a)}L{pair(b)}" for a, b in zip(actor.starts.tolist(), stops.tolist())]
    yield from _morphing(shafts, f'stroke-width="{number(style.weight(actor.like.layer))}"', seconds)
    if actor.arrow:
        heads = [
            f"M{pair(tip)}L{pair(tip - back * complex(1, HEAD))}L{pair(tip - back * complex(1, -HEAD))}Z"
            for tip, back in zip(actor.ends.tolist(), backs.tolist())
        ]
        yield from _morphing(heads, 'fill="#000" stroke="none"', seconds)


def actors(cast: Iterable[Actor], style: Style, seconds: float) -> Iterator[str]:
    """Where nothing animates, as in a file manager's preview, the first frame shows."""
    for actor in cast:
        if isinstance(actor, Stretched):
            yield from _stretched(actor, style, seconds)
            continue
        yield f'<g transform="translate({pair(complex(actor.track[0]))})">'
        yield from _animated(
            "animateTransform", 'attributeName="transform" type="translate"', map(pair, actor.track.tolist()), seconds
        )
        yield '<g fill="#fff">' if actor.opaque else "<g>"
        if actor.turns is not None:
            degrees = map(number, (-np.degrees(actor.turns)).tolist())
            yield from _animated("animateTransform", 'attributeName="transform" type="rotate"', degrees, seconds)
        yield from elements([moved(shape, -actor.anchor) for shape in actor.shapes], style)
        yield "</g></g>"
