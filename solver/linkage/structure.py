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
    frame: int = 0  # its printed number

    @property
    def mobility(self) -> int:
        return 3 * self.moving_links - 2 * self.lower_pairs

    @property
    def formula(self) -> str:
        start = [f"I({self.frame},{self.primary.links[0]})"] if self.primary else []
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
    pins = {name: links for name, links in mechanism.owners.items() if len(links) > 1}
    moving_links = len(mechanism.links) - 1
    lower_pairs = sum(len(links) - 1 for links in pins.values()) + len(line_pairs(mechanism))
    charges, locked = _charge_constraints(mechanism, pins)
    reach = {node: charges.reach(node) for node in charges.freedoms}
    loose = [node for node in reach if any(map(charges.spare, reach[node]))]
    if locked or loose:
        raise _mobility_error(mechanism, moving_links, lower_pairs, loose=_moving(loose), locked=_moving(locked))
    primary, groups = _split_off_input(_groups_in_order(mechanism, reach))
    return Structure(moving_links, lower_pairs, primary, groups, mechanism.frame)


def _charge_constraints(mechanism: Mechanism, pins: dict[str, tuple[int, ...]]) -> tuple[_Charges, set[Node]]:
    """The charges, and the nodes that have more constraints than freedoms."""
    freedoms: dict[Node, int] = dict.fromkeys(sorted(mechanism.links), 3)
    freedoms[0] = 0
    for name in pins:
        freedoms[name] = 2
    charges = _Charges(freedoms)
    locked: set[Node] = set()
    for a, b in _constraints(mechanism, pins):
        if not charges.add(a, b):
            locked |= charges.reach(a) | charges.reach(b)
    return charges, locked


def _constraints(mechanism: Mechanism, pins: dict[str, tuple[int, ...]]) -> list[tuple[Node, Node]]:
    """One edge for each freedom taken: two by a pair, one by the drive."""
    lines, driven = line_pairs(mechanism), mechanism.drive.link
    pairs: list[tuple[Node, Node]] = [(name, link) for name, links in pins.items() for link in links]
    pairs += [(pair.link, pair.carrier) for pair in lines.values()]
    driven_against = 0 if mechanism.turns else lines[driven].carrier
    return [*pairs, *pairs, (driven, driven_against)]


def _groups_in_order(mechanism: Mechanism, reach: dict[Node, set[Node]]) -> list[Group]:
    known, groups = {0}, []
    while len(known) < len(mechanism.links):
        links = _next_links(reach, known)
        groups.append(_group(mechanism, links, known))
        known |= set(links)
    return groups


def _next_links(reach: dict[Node, set[Node]], known: set[int]) -> list[int]:
    """A part is ready when all that it rests on is known, or rests on it in turn."""
    parts = (_moving(reach[link] - known) for link in _moving(reach.keys() - known))
    return next(part for part in parts if all(reach[link] == reach[part[0]] for link in part))


def _split_off_input(groups: list[Group]) -> tuple[Group | None, tuple[Group, ...]]:
    primary = next((group for group in groups if group.kind == "input"), None)
    return primary, tuple(group for group in groups if group is not primary)


def _group(mechanism: Mechanism, links: list[int], known: set[int]) -> Group:
    outer, inner = _pairs_of(mechanism, links, known)
    driven = mechanism.drive.link in links
    if driven:
        if len(links) == 1 and all(0 in pair_links(mechanism, pair) for _, pair in outer):
            return Group(tuple(links), "input", tuple(outer), inner=(), grade=1, driven=True)
    elif len(links) == 2 and len(inner) == 1 and sorted(link for link, _ in outer) == links:
        return _dyad(outer, inner[0])
    grade = _grade(mechanism, links, inner, driven)
    return Group(tuple(links), _kind(mechanism, links, grade), tuple(outer), tuple(inner), grade, driven)


def _pairs_of(mechanism: Mechanism, links: list[int], known: set[int]) -> tuple[list[tuple[int, Pair]], list[Pair]]:
    """The outer pairs of these links, each with its link, and the inner ones."""
    outer: list[tuple[int, Pair]] = []
    inner: list[Pair] = []
    pairs: list[Pair] = [*map(Pin, mechanism.owners), *line_pairs(mechanism).values()]
    for pair in pairs:
        joined = pair_links(mechanism, pair)
        here = [link for link in joined if link in links]
        if known.intersection(joined):
            outer += [(link, pair) for link in here]
        elif len(here) > 1:
            inner.append(pair)
    return outer, inner


def _dyad(outer: list[tuple[int, Pair]], inner: Pair) -> Group:
    """Its links are put in the order of its kind's letters: RRP, never PRR."""
    first, second = sorted(outer, key=lambda item: ("RPW".index(item[1].letter), item[0]))
    links = (first[0], second[0])
    kind = first[1].letter + inner.letter + second[1].letter
    if kind == "PPP":
        raise MechanismError(
            f"links {listed(links)} are held by sliding pairs alone, so nothing fixes their place. "
            "Make one of the pairs a revolute joint",
            f"звенья {listed(links)} связаны только поступательными парами, их положение не определено. "
            "Замените одну из пар шарниром",
            link_key(links[0]),
        )
    return Group(links, kind, outer=(first, second), inner=(inner,), grade=2)


def _kind(mechanism: Mechanism, links: list[int], grade: int) -> str:
    """Of a group that is neither the input nor a dyad."""
    if mechanism.drive.link in links and not mechanism.turns:
        return "cylinder"
    if len(links) == 4 and grade == 3:
        return "triad"
    return "general"


def pair_links(mechanism: Mechanism, pair: Pair) -> tuple[int, ...]:
    return mechanism.owners[pair.name] if isinstance(pair, Pin) else (pair.link, pair.carrier)


def _grade(mechanism: Mechanism, links: list[int], inner: list[Pair], driven: bool) -> int:
    """The most inner pairs in one contour: a rigid link's, or a loop of links."""
    ends = [set(pair_links(mechanism, pair)) & set(links) for pair in inner]
    if driven and len(links) <= 3:
        return 2
    on_one_link = [sum(link in pair for pair in ends) for link in links]
    in_one_loop = [_shortest_loop(closing, ends, longest=len(links) + 1) for closing in ends]
    return max(2, *on_one_link, *in_one_loop)


def _shortest_loop(closing: set[int], ends: list[set[int]], longest: int) -> int:
    """How many pairs the shortest loop through `closing` has; zero if there is none."""
    first, *others = sorted(closing)
    reached = {first}
    for length in range(1, longest + 1):
        if reached.intersection(others):
            return length
        reached = reached.union(*(pair for pair in ends if pair is not closing and pair & reached))
    return 0


def _lone_points(mechanism: Mechanism, loose: list[int]) -> dict[str, int]:
    """A mistyped joint leaves two points on one link each. The likeliest slip comes first."""
    if not loose:
        return {}
    lone = {name: links[0] for name, links in mechanism.owners.items() if len(links) == 1}
    names = [name for name, link in lone.items() if name != f"S{link}"]
    # A name that the sketch repeats is spelt as it was meant.
    names.sort(key=lambda name: (name in mechanism.sketch, lone[name] not in loose, -lone[name]))
    return {name: mechanism.printed(lone[name]) for name in names}


def _mobility_error(mechanism: Mechanism, n: int, p: int, loose: list[int], locked: list[int]) -> MechanismError:
    mobility = 3 * n - 2 * p
    count = f"W = 3·{n} − 2·{p} = {mobility}".replace("-", "−")
    en = [f"the input does not set the motion: {count}"]
    ru = [f"входное звено не определяет движение: {count}"]
    if mobility != 1:
        en[0] += ", not 1"
        ru[0] += ", а нужно 1"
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
    suspects = [*single.values(), *reversed(loose), *reversed(locked), mechanism.frame]
    return MechanismError(". ".join(en), ". ".join(ru), link_key(suspects[0]))


def rolls_of(group: Group) -> list[Roll]:
    return [pair for pair in (*group.inner, *(p for _, p in group.outer)) if isinstance(pair, Roll)]


def slides_of(mechanism: Mechanism) -> list[Slide]:
    return [pair for pair in line_pairs(mechanism).values() if isinstance(pair, Slide)]
