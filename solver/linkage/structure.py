"""Mobility, Assur groups and their order.

Links (three freedoms) and pins (two) are nodes, and each constraint is an edge between two of them.
Every edge is charged to one of its ends, as in the pebble game. A node then depends on the far ends
of its edges, and the strongly connected parts of that graph are the Assur groups.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from solver.errors import MechanismError, link_key, listed

from .mechanism import Mechanism
from .pairs import Pair, Pin, Roll, Slide, line_pairs

Node = int | str  # a link's number or a pin's name
DYADS = ("RRR", "RRP", "RPR", "PRP", "RPP")
ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(frozen=True)
class Group:
    """Links that are solved together. `outer` pairs each with what is already known."""

    links: tuple[int, ...]
    kind: str
    outer: tuple[tuple[int, Pair], ...]
    inner: tuple[Pair, ...]
    grade: int  # Artobolevsky's class
    driven: bool = False  # the input acts within the group

    @property
    def formula(self) -> str:
        return f"{ROMAN[min(self.grade, 10)]}({','.join(map(str, sorted(self.links)))})"

    def anchors(self, link: int) -> list[Pair]:
        return [pair for owner, pair in self.outer if owner == link]


@dataclass(frozen=True)
class Structure:
    moving_links: int
    lower_pairs: int  # a wheel that cannot slip takes two freedoms, and counts as one of these
    primary: Group | None  # the input link on the frame; a cylinder has none
    groups: tuple[Group, ...]

    @property
    def mobility(self) -> int:
        return 3 * self.moving_links - 2 * self.lower_pairs

    @property
    def formula(self) -> str:
        start = [f"I(0,{self.primary.links[0]})"] if self.primary else []
        return " → ".join(start + [group.formula for group in self.groups])


def structure(mechanism: Mechanism) -> Structure:
    if "structure" not in mechanism.memo:
        mechanism.memo["structure"] = _analyse(mechanism)
    return mechanism.memo["structure"]


class _Charges:
    """Which node pays for each constraint."""

    def __init__(self, freedoms: dict[Node, int]) -> None:
        self.freedoms = freedoms
        self.edges: dict[Node, list[Node]] = {node: [] for node in freedoms}

    def spare(self, node: Node) -> bool:
        return len(self.edges[node]) < self.freedoms[node]

    def add(self, a: Node, b: Node) -> bool:
        for payer, other in ((a, b), (b, a)):
            if self._free(payer, set()):
                self.edges[payer].append(other)
                return True
        return False

    def _free(self, node: Node, seen: set[Node]) -> bool:
        if self.spare(node):
            return True
        seen.add(node)
        for other in self.edges[node]:
            if other not in seen and self._free(other, seen):
                self.edges[node].remove(other)
                self.edges[other].append(node)
                return True
        return False

    def reach(self, start: Node) -> set[Node]:
        seen, stack = {start}, [start]
        while stack:
            fresh = set(self.edges[stack.pop()]) - seen
            seen |= fresh
            stack += fresh
        return seen


def _moving(nodes: Iterable[Node]) -> list[int]:
    return sorted(node for node in nodes if isinstance(node, int) and node)


def _analyse(mechanism: Mechanism) -> Structure:
    lines, drive = line_pairs(mechanism), mechanism.drive.link
    pins = {name: links for name, links in mechanism.owners.items() if len(links) > 1}
    counts = len(mechanism.links) - 1, sum(len(links) - 1 for links in pins.values()) + len(lines)
    freedoms: dict[Node, int] = {n: 3 if n else 0 for n in sorted(mechanism.links)}
    for name in pins:
        freedoms[name] = 2
    edges: list[tuple[Node, Node]] = [(name, link) for name, links in pins.items() for link in links]
    edges += [(pair.link, pair.carrier) for pair in lines.values()]
    charges = _Charges(freedoms)
    locked: set[Node] = set()
    for a, b in [*edges, *edges, (drive, 0 if mechanism.turns else lines[drive].carrier)]:
        if not charges.add(a, b):
            locked |= charges.reach(a) | charges.reach(b)
    reach = {node: charges.reach(node) for node in freedoms}
    loose = [node for node in freedoms if any(map(charges.spare, reach[node]))]
    if locked or loose:
        raise _mobility_error(mechanism, *counts, _moving(loose), _moving(locked))

    known, groups = {0}, []
    waiting = _moving(freedoms)
    while waiting:
        parts = ([n for n in _moving(reach[link]) if n not in known] for link in waiting)
        # A part is ready when all that it rests on rests on it in turn.
        links = next(part for part in parts if all(reach[n] == reach[part[0]] for n in part))
        groups.append(_group(mechanism, links, known))
        known |= set(links)
        waiting = [link for link in waiting if link not in known]
    primary = next((g for g in groups if g.kind == "input"), None)
    return Structure(*counts, primary, tuple(g for g in groups if g is not primary))


def _group(mechanism: Mechanism, links: list[int], known: set[int]) -> Group:
    outer: list[tuple[int, Pair]] = []
    inner: list[Pair] = []
    for name, owners in mechanism.owners.items():
        here = [link for link in owners if link in links]
        if known.intersection(owners):
            outer += [(link, Pin(name)) for link in here]
        elif len(here) > 1:
            inner.append(Pin(name))
    for pair in line_pairs(mechanism).values():
        here = [link for link in (pair.link, pair.carrier) if link in links]
        if len(here) == 2:
            inner.append(pair)
        elif here and known.intersection((pair.link, pair.carrier)):
            outer.append((here[0], pair))
    driven = mechanism.drive.link in links
    if driven and len(links) == 1 and all(0 in pair_links(mechanism, pair) for _, pair in outer):
        return Group(tuple(links), "input", tuple(outer), (), 1, True)
    if len(links) == 2 and not driven and len(inner) == 1 and sorted(n for n, _ in outer) == links:
        outer.sort(key=lambda item: ("RPW".index(item[1].letter), item[0]))
        kind = outer[0][1].letter + inner[0].letter + outer[1][1].letter
        if kind == "PPP":
            raise MechanismError(
                f"links {listed(links)} are held by sliding pairs alone, so nothing fixes their place. "
                "Make one of the pairs a revolute joint",
                f"звенья {listed(links)} связаны только поступательными парами, их положение не определено. "
                "Замените одну из пар шарниром",
                link_key(links[0]),
            )
        return Group((outer[0][0], outer[1][0]), kind, tuple(outer), tuple(inner), 2)
    grade = _grade(mechanism, links, inner, driven)
    kind = "cylinder" if driven and not mechanism.turns else "triad" if (len(links), grade) == (4, 3) else "general"
    return Group(tuple(links), kind, tuple(outer), tuple(inner), grade, driven)


def pair_links(mechanism: Mechanism, pair: Pair) -> tuple[int, ...]:
    return mechanism.owners[pair.name] if isinstance(pair, Pin) else (pair.link, pair.carrier)


def _grade(mechanism: Mechanism, links: list[int], inner: list[Pair], driven: bool) -> int:
    """The most inner pairs in one contour: a rigid link's, or a loop of links."""
    ends = [set(pair_links(mechanism, pair)) & set(links) for pair in inner]
    if driven and len(links) <= 3:
        return 2
    grade = max(2, *(sum(link in pair for pair in ends) for link in links))
    for closing in ends:
        first, *others = sorted(closing)
        front, length = {first}, 1
        while not front.intersection(others) and length <= len(links):
            front = front.union(*(pair for pair in ends if pair is not closing and pair & front))
            length += 1
        if front.intersection(others):
            grade = max(grade, length)
    return grade


def _lone_points(mechanism: Mechanism, loose: list[int]) -> dict[str, int]:
    """A mistyped joint leaves two points on one link each. The likeliest slip comes first."""
    if not loose:
        return {}
    lone = {name: links[0] for name, links in mechanism.owners.items() if len(links) == 1}
    names = [name for name, link in lone.items() if name != f"S{link}"]
    # A name that the sketch repeats is spelt as it was meant.
    names.sort(key=lambda name: (name in mechanism.sketch, lone[name] not in loose, -lone[name]))
    return {name: lone[name] for name in names}


def _mobility_error(mechanism: Mechanism, n: int, p: int, loose: list[int], locked: list[int]) -> MechanismError:
    count = f"W = 3·{n} − 2·{p} = {3 * n - 2 * p}".replace("-", "−")
    en = [f"the input does not set the motion: {count}" + (", not 1" if 3 * n - 2 * p != 1 else "")]
    ru = [f"входное звено не определяет движение: {count}" + (", а нужно 1" if 3 * n - 2 * p != 1 else "")]
    if loose:
        en.append(
            f"Loose links: {listed(loose)}. Add a pair, or check that a joint has the same name on both of its links"
        )
        ru.append(
            f"Свободные звенья: {listed(loose)}. Добавьте пару или проверьте, что шарнир одинаково "
            "назван в обоих звеньях"
        )
    single = _lone_points(mechanism, loose)
    if single:
        shown = list(single.items())[:10]
        en.append("Points that are on one link only: " + listed(f"{name} (link {link})" for name, link in shown))
        ru.append("Только на одном звене лежат точки: " + listed(f"{name} (звено {link})" for name, link in shown))
    if locked:
        en.append(f"Locked links: {listed(locked)}. Remove a spare link or pair")
        ru.append(f"Заклиненные звенья: {listed(locked)}. Уберите лишнее звено или пару")
    return MechanismError(". ".join(en), ". ".join(ru), link_key([*single.values(), *loose[::-1], *locked[::-1], 0][0]))


def rolls_of(group: Group) -> list[Roll]:
    return [pair for pair in (*group.inner, *(p for _, p in group.outer)) if isinstance(pair, Roll)]


def slides_of(mechanism: Mechanism) -> list[Slide]:
    return [pair for pair in line_pairs(mechanism).values() if isinstance(pair, Slide)]
