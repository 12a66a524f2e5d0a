"""The links of one position as bars, plates, blocks and supports, with no lettering."""

import cmath
import math
from collections.abc import Collection, Sequence

import numpy as np

from drafting import symbols
from drafting.board import Board, best
from drafting.shapes import Arc, Circle, Line, Polyline, Shape, unit
from drafting.style import Layer, Style
from drafting.symbols import Box, hull, sides, trimmed
from solver.linkage.bodies import Pose, cross
from solver.linkage.pairs import Roll, Slide, line_pairs

from .guides import ON_LINE, Stretch, block_of, body_points


class Linkwork:
    """`others` are further positions, which guides and slots are made long enough to serve.

    With `links`, only those are drawn, and the guides that they slide on are thin.
    """

    def __init__(
        self, pose: Pose, mu: float, style: Style, others: Sequence[Pose] = (), links: Collection[int] | None = None
    ) -> None:
        self.pose, self.mu, self.style, self.mechanism = pose, mu, style, pose.mechanism
        self.links = list(self.mechanism.shapes) if links is None else list(links)
        self.poses = [pose, *others]
        self.places = {name: complex(state.r) / mu for name, state in pose.points.items()}
        moving = [link for link in self.links if link]
        self.names = list(
            dict.fromkeys(n for link in (moving if links else self.links) for n in self.mechanism.shapes[link])
        )
        self.pins = {
            name: Circle(self.places[name], style.joint, Layer.JOINTS)
            for name in self.names
            if self.mechanism.is_joint(name)
        }
        self.parts: dict[int, list[Shape]] = {link: [] for link in self.mechanism.links}
        self.edges: dict[int, list[tuple[complex, complex]]] = {link: [] for link in self.mechanism.links}
        self.blocks: dict[Slide, Box] = {}
        self.guides: dict[Slide | Roll, Stretch] = {}
        self.grounds: list[complex] = []  # places on the frame's symbols
        self._bars: dict[int, list[Stretch]] = {link: [] for link in self.mechanism.links}
        self._nodes = {
            link: [self.places[n] for n in body_points(self.mechanism, link)] for link in self.mechanism.links
        }
        self._covers: dict[int, list[Box]] = {link: [] for link in self.mechanism.links}
        pairs = [pair for pair in line_pairs(self.mechanism).values() if pair.link in moving or pair.carrier in moving]
        sleeves = [p for p in pairs if isinstance(p, Slide) and not block_of(self.mechanism, p)]
        for pair in pairs:
            if isinstance(pair, Roll):
                self._wheel(pair)
            elif pair.link == self.mechanism.drive.link and pair.carrier and not self.mechanism.turns:
                self._cylinder(pair)
            elif pair not in sleeves:
                self._block(pair)
        for pair in sleeves:
            self._sleeve(pair)
        for link in moving:
            self._body(link)
        for link in self.mechanism.links.keys() - self.links:
            self.parts[link] = [Line(bar.at(bar.low), bar.at(bar.high), Layer.CONSTRUCTION) for bar in self._bars[link]]
        if 0 in self.links:
            self._frame()

    def _line(self, pair: Slide | Roll) -> Stretch:
        start, axis = self.pose.line(pair)
        return Stretch(complex(start) / self.mu, complex(axis), math.inf, -math.inf)

    def _travel(self, place: complex, link: int, bar: int) -> list[complex]:
        """Where a point of `link` comes to lie on `bar`, in all the positions."""
        now, held = self.pose.bodies[link], self.pose.bodies[bar]
        local = (place * self.mu - now.place(0j)) / now.axis
        seen = [(p.bodies[link].place(local) - p.bodies[bar].place(0j)) / p.bodies[bar].axis for p in self.poses]
        return [complex(held.place(z)) / self.mu for z in seen]

    def _foot(self, link: int, line: Stretch) -> complex:
        """Where a link meets its guide: by its nearest joint."""
        names = body_points(self.mechanism, link)
        joints = [self.places[name] for name in names if self.mechanism.is_joint(name)] or self._nodes[link]
        nearest = min(joints or [self.pose.bodies[link].place(0j) / self.mu], key=lambda z: round(line.off(z), 3))
        return line.at(line.along(nearest))

    def _block(self, pair: Slide) -> None:
        line, link = self._line(pair), block_of(self.mechanism, pair)
        bar, foot = pair.other(link), self._foot(link, line)
        # Of two blocks on one pin, the second is larger and lies beneath.
        above = [box for box in self.blocks.values() if abs(box.centre - foot) < ON_LINE]
        box = symbols.block(foot, line.axis, self.style)
        self.blocks[pair] = box = box._replace(half=box.half + self.style.joint * (2.4 + 2.3j) * len(above))
        self.guides[pair] = line.reaching(
            *self._travel(foot, link, bar), margin=box.half.real + (6 if bar else 3) * self.style.joint
        )
        if bar or 0 not in self.links:
            self._bars[bar].append(self.guides[pair])
        if link in self.links:
            self._covers[bar] += [box] if bar else []
            self._nodes[link].append(foot)
            self._covers[link] += [box._replace(half=box.half - 0.01 - 0.01j), *above]
            edges = sides(box.outline().points)
            self.parts[link] += [Line(a, b, Layer.LINKS) for a, b in edges] if above else [box.outline()]

    def _sleeve(self, pair: Slide) -> None:
        """On the rod, clear of the slots that it carries and of everything else."""
        line, joint = self._line(pair), self.style.joint
        crossings = [z for bar in self._bars[pair.link] if (z := line.crossing(bar)) is not None]
        own = (
            line.reaching(*crossings, *self._nodes[pair.link])
            if crossings or self._nodes[pair.link]
            else line.reaching(self.pose.bodies[pair.link].place(0j) / self.mu)
        )
        swept = [line.along(z) for c in crossings + self._nodes[pair.link] for z in self._travel(c, pair.link, 0)]
        spots = np.linspace(min([own.low, *swept]) - 25 * joint, max([own.high, *swept]) + 25 * joint, 61)
        busy = np.array([*self.places.values(), *(line.at(d) for d in swept), line.at(own.low)])
        room = abs(line.start + line.axis * spots[:, None] - busy).min(axis=1)
        outside = np.maximum(own.low - spots, 0) + np.maximum(spots - own.high, 0)
        centre = line.at(float(spots[best(0.4 * outside - 3 * np.minimum(room, 9 * joint) - 0.05 * room)]))
        self.guides[pair] = own.reaching(*self._travel(centre, 0, pair.link), margin=6 * joint)
        self._bars[pair.link].insert(0, self.guides[pair])
        self.parts[0] += symbols.sleeve(centre, line.axis, self.style)
        self.grounds += [centre + line.axis * joint * complex(2, side) for side in (0.9, -0.9)]

    def _cylinder(self, pair: Slide) -> None:
        line = self._line(pair)
        base, eye = self._foot(pair.carrier, line), self._foot(pair.link, line)
        lengths = [abs(z - base) for z in self._travel(eye, pair.link, pair.carrier)]
        least, axis = min(lengths), unit(eye - base)
        if least < 10 * self.style.joint:
            self._block(pair)
            return
        piston = eye - axis * min(0.8 * least, max(0.5 * least, max(lengths) - 0.78 * least))
        box = Box(base + axis * 0.5 * least, axis, complex(0.33 * least, 2.2 * self.style.joint))
        self.guides[pair] = line.reaching(base, eye)
        self.parts[pair.carrier].append(
            Polyline((box.at(1, 1), box.at(-1, 1), box.at(-1, -1), box.at(1, -1)), Layer.LINKS)
        )
        self.parts[pair.link].append(Box(piston, axis, self.style.joint * (0.8 + 1.7j)).outline())
        self._bars[pair.carrier].append(line.reaching(base, box.at(-1, 0)))
        self._bars[pair.link].append(line.reaching(eye, piston + axis * 0.8 * self.style.joint))
        self.edges[pair.carrier].append((box.at(-1, 1), box.at(1, 1)))

    def _wheel(self, pair: Roll) -> None:
        line, radius = self._line(pair), pair.radius / self.mu
        centre = complex(self.pose.bodies[pair.link].place(0j)) / self.mu
        self.guides[pair] = line.reaching(
            *self._travel(centre, pair.link, pair.carrier), margin=max(0.8 * radius, 6 * self.style.joint)
        )
        if pair.carrier or 0 not in self.links:
            self._bars[pair.carrier].append(self.guides[pair])
        if pair.link in self.links:
            self.parts[pair.link].append(Circle(centre, radius, Layer.LINKS))
            spokes = [(centre, z) for z in self._nodes[pair.link] if abs(z - centre) > ON_LINE]
            self.parts[pair.link] += [
                Line(a, b, Layer.LINKS if abs(b - a) > radius + ON_LINE else Layer.CONSTRUCTION) for a, b in spokes
            ]
            self._nodes[pair.link] = []

    def _body(self, link: int) -> None:
        nodes, bars = self._nodes[link], self._bars[link]
        centre = self.places.get(f"S{link}")
        if centre is not None and nodes and f"S{link}" in self.mechanism.owners and len(hull([*nodes, centre])) == 2:
            nodes = [*nodes, centre]
        corners: list[tuple[complex, complex, complex]] = []
        bars = [self._fitted(bar, [z for z in nodes if bar.off(z) < ON_LINE]) for bar in bars]
        loose = [z for z in nodes if all(bar.off(z) >= ON_LINE for bar in bars)]
        edges: list[tuple[complex, complex]] = []
        if len(loose) > 1:
            outline = hull(nodes)
            edges += [(a, b) for a, b in sides(outline) if all(max(bar.off(a), bar.off(b)) >= ON_LINE for bar in bars)]
            if len(outline) > 2:
                corners += [(z, outline[i - 1], outline[(i + 1) % len(outline)]) for i, z in enumerate(outline)]
        for i, bar in enumerate(bars):
            held = [z for z in nodes if bar.off(z) < ON_LINE]
            crossing = next(((j, z) for j in range(i) if (z := bars[j].crossing(bar)) is not None), None)
            if crossing:
                j, foot = crossing
                bars[j] = bars[j].reaching(foot)
                other = max((bars[j].at(bars[j].low), bars[j].at(bars[j].high)), key=lambda z: abs(z - foot))
            elif len(loose) > 1 and held:
                foot, other = held[0], min(loose, key=lambda z: abs(z - held[0]))
            elif stems := (loose if i == 0 else loose or [bars[0].at(bars[0].low)]):
                other = min(stems, key=bar.off)
                foot = bar.at(bar.along(other))
                edges.append((other, foot))
            else:
                continue
            bars[i] = bar = bar.reaching(foot)
            if abs(other - foot) > ON_LINE:
                corners.append((foot, other, max((bar.at(bar.low), bar.at(bar.high)), key=lambda z: abs(z - foot))))
        edges += [(bar.at(bar.low), bar.at(bar.high)) for bar in bars]
        self.edges[link] += [(a, b) for a, b in edges if abs(a - b) > ON_LINE]
        self.parts[link] += [Line(a, b, Layer.LINKS) for a, b in edges]
        for corner, first, second in corners:
            pinned = any(abs(pin.centre - corner) < ON_LINE for pin in self.pins.values())
            if not any(abs(box.centre - corner) < ON_LINE for box in self._covers[link]):
                self.parts[link] += symbols.weld(corner, first, second, self.style, self.style.joint * pinned)
        for name in self.mechanism.shapes[link]:
            if name in self.pins and all(abs(box.centre - self.places[name]) > ON_LINE for box in self.blocks.values()):
                self._bridge(link, self.places[name], edges)

    def _fitted(self, bar: Stretch, points: list[complex]) -> Stretch:
        """Through the link's points. Its spare length past a block is not drawn beyond the last of them."""
        distances, spare = [bar.along(z) for z in points], 5.9 * self.style.joint
        return bar._replace(
            low=min([d for d in distances if d < bar.low + spare] or [bar.low]),
            high=max([d for d in distances if d > bar.high - spare] or [bar.high]),
        )

    def _bridge(self, link: int, pin: complex, edges: list[tuple[complex, complex]]) -> None:
        """An arc round a joint in mid bar shows that the bar is unbroken."""
        radius = 1.7 * self.style.joint
        for a, b in edges:
            if min(abs(pin - a), abs(pin - b)) > radius and abs(pin - a) + abs(pin - b) - abs(a - b) < 1e-6:
                pull = sum(
                    unit(self.places[n] - pin)
                    for other, shape in self.mechanism.shapes.items()
                    for n in shape
                    if other != link and any(abs(self.places[m] - pin) < ON_LINE for m in shape)
                )
                start = cmath.phase(b - a if cross(b - a, pull) < 0 else a - b)
                self.parts[link].append(Arc(pin, radius, start, math.pi, Layer.LINKS))
                return

    def _frame(self) -> None:
        """Each support and guide takes the side that the moving links leave free."""
        board, joint = Board(self.style), self.style.joint
        board.add(shape for parts in self.parts.values() for shape in parts)
        for pair, guide in self.guides.items():
            if pair.carrier or isinstance(pair, Slide) and pair not in self.blocks:
                continue
            side, offset = -1j * guide.axis, 0.0
            if isinstance(pair, Slide):
                offset = self.blocks[pair].half.imag
                options = np.array([side, -side])
                strips = guide.at((guide.low + guide.high) / 2) + options * (offset + joint + 1)
                crossed = board.measure(strips, complex((guide.high - guide.low) / 2, joint / 2), guide.axis).crossed()
                side = complex(options[best(crossed + 0.3 * options.imag - 0.1 * options.real)])
            ends = guide.at(guide.low) + side * offset, guide.at(guide.high) + side * offset
            self.parts[0] += symbols.ground(*ends, side, self.style)
            self.grounds += [ends[0] + guide.axis * joint, ends[1] - guide.axis * joint]
        board.add(self.parts[0])
        for name in (name for name in self.pins if name in self.mechanism.shapes[0]):
            pin = self.places[name]
            boxes = [box for box in self.blocks.values() if abs(box.centre - pin) < ON_LINE]
            height = joint * (6.5 if boxes else 4)
            downs = np.array([-1j, 1j, -1, 1])
            crossed = board.measure(pin + downs * (height - 0.2 * joint), joint * (1.6 + 3.4j), downs).crossed()
            down = complex(downs[best(crossed + np.array([0, 0.3, 0.4, 0.4]))])
            shapes = trimmed(symbols.support(pin, down, height, self.style), boxes)
            self.parts[0] += shapes
            board.add(shapes)
            self.grounds += [pin + down * complex(height, side * 2.8 * joint) for side in (1, -1)]

    def shapes(self) -> list[Shape]:
        """Lines stop at the rims of joints, and a bar at the edges of its block."""
        found: list[Shape] = []
        for link, parts in self.parts.items():
            own = [pin for name, pin in self.pins.items() if name in self.mechanism.shapes[link]]
            found += trimmed(parts, [*own, *self._covers[link]])
        return [*found, *self.pins.values()]

    def dots(self) -> list[Shape]:
        return [
            Circle(self.places[name], 0.42 * self.style.joint, Layer.JOINTS, True)
            for name in self.names
            if name not in self.pins
        ]

    def ghost(self, pose: Pose) -> list[Shape]:
        """Another position in thin lines. Blocks are left out: a dozen of them on one guide could not be read."""
        shapes: list[Shape] = []
        for link in filter(None, self.links):
            here, there = self.pose.bodies[link], pose.bodies[link]
            turn = complex(there.axis / here.axis)
            shift = complex(there.place(0j) - turn * here.place(0j)) / self.mu
            shapes += [Line(a * turn + shift, b * turn + shift, Layer.POSITIONS) for a, b in self.edges[link]]
            shapes += [
                Circle(s.centre * turn + shift, s.radius, Layer.POSITIONS)
                for s in self.parts[link]
                if isinstance(s, Circle)
            ]
        pins = [
            Circle(complex(pose.points[name].r) / self.mu, 0.5 * self.style.joint, Layer.POSITIONS)
            for name in self.pins
            if name not in self.mechanism.shapes[0]
        ]
        return [*trimmed(shapes, [*pins, *self.pins.values()]), *pins]
