"""What points, tips, vectors and guides are called. The sheets and the note share these names."""

import re
from collections.abc import Iterable

from solver.linkage.bodies import Pose, cross
from solver.linkage.pairs import Roll, Slide, line_pairs
from solver.linkage.terms import Construction, Direction, Role, Site, Term

from .lettering.formula import Phrase, Symbol, separated

UPPER = {Role.NORMAL: "n", Role.TANGENTIAL: "τ", Role.CORIOLIS: "k"}
GUIDE_LETTERS = "xyzuw"  # v is the velocity
NAME = re.compile(r"(.[^\d_′']*)_?(.*?)([′']*)")


def letter(name: str, links: Iterable[int] = ()) -> Symbol:
    """O1 is O₁. With links, it is their point at that place: B₁,₂."""
    match = NAME.fullmatch(name)
    base, index, primes = match.groups() if match else (name, "", "")
    if owners := ",".join(map(str, links)):
        index = f"{index}({owners})" if index else owners
    return Symbol(base + "′" * len(primes), index)


def lower(symbol: Symbol) -> Symbol:
    return symbol._replace(base=symbol.base.lower())


def of_link(base: str, link: int) -> Symbol:
    return Symbol(base, str(link))


def together(symbols: Iterable[Symbol]) -> Phrase:
    """One label for tips that coincide: b₁,₂, or p, a, d."""
    merged: list[Symbol] = []
    for symbol in symbols:
        twin = next((i for i, s in enumerate(merged) if s.base == symbol.base and s.sub and symbol.sub), None)
        if twin is None:
            merged.append(symbol)
        else:
            merged[twin] = symbol._replace(sub=f"{merged[twin].sub},{symbol.sub}")
    return separated(list(merged), ", ")


def _guide_names(pose: Pose, construction: Construction) -> dict[Slide | Roll, str]:
    """A letter for each guide that the equations mention. Guides on one line of one link share it."""
    mentioned = [term.direction.guide for term in construction.terms("v") if term.direction]
    lines: list[Slide | Roll] = []  # the first pair on each
    names = {}
    for pair in line_pairs(pose.mechanism).values():
        if pair not in mentioned:
            continue
        first = next((other for other in lines if _on_one_line(pose, other, pair)), pair)
        if first not in lines:
            lines.append(first)
        lap, place = divmod(lines.index(first), len(GUIDE_LETTERS))
        names[pair] = GUIDE_LETTERS[place] + str(lap or "")
    return names


def _on_one_line(pose: Pose, first: Slide | Roll, second: Slide | Roll) -> bool:
    (origin, along), (start, unit) = pose.line(first), pose.line(second)
    skew = abs(cross(along, unit))
    offset = abs(cross(along, start - origin)) / pose.mechanism.size
    return first.carrier == second.carrier and skew + offset < 1e-9


class Notation:
    def __init__(self, pose: Pose, construction: Construction) -> None:
        self.mechanism = pose.mechanism
        self._split = {site.point for site in construction.states if site.link}
        self.guides = _guide_names(pose, construction)
        self.poles = {"v": Symbol("p", "v" if "P" in pose.points else ""), "a": Symbol("π")}

    def site(self, site: Site) -> Symbol:
        return letter(site.point, () if site.link is None else (self.mechanism.printed(site.link),))

    def point(self, site: Site) -> Symbol:
        """As `site`, but a pin where links slide says whose it is."""
        if site.link is None and site.point in self._split:
            return letter(site.point, sorted(map(self.mechanism.printed, self.mechanism.owners.get(site.point, ()))))
        return self.site(site)

    def tip(self, site: Site) -> Symbol:
        return lower(self.point(site))

    def absolute(self, quantity: str, site: Site, bar: bool = False) -> Symbol:
        return Symbol(quantity, self.site(site), "", bar)

    def term(self, term: Term, bar: bool = False) -> Symbol:
        if term.about is None:
            return self.absolute(term.quantity, term.of, bar)
        upper = "r" if (term.role, term.quantity) == (Role.SLIDING, "a") else UPPER.get(term.role, "")
        return Symbol(term.quantity, (self.site(term.of), self.site(term.about)), upper, bar)

    def length(self, a: str, b: str) -> Symbol:
        return Symbol("l", (letter(a), letter(b)))

    def line(self, direction: Direction) -> Phrase:
        if direction.points:
            return tuple(map(letter, direction.points))
        name = letter(self.guides[direction.guide]) if direction.guide else Symbol("")
        return name, "–", name

    def direction(self, direction: Direction) -> Phrase:
        if direction.points and direction.sign == "→":
            return separated([letter(name) for name in direction.points], "→")
        return direction.sign, self.line(direction)
