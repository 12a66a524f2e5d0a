"""The instant centres, with the perpendiculars that find them and the velocities that they explain."""

import cmath
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import combinations

from drafting import labels
from drafting.board import Board
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter, of_link, together
from drafting.scales import fitting
from drafting.shapes import Circle, Line, Polyline, bounds, unit, vector
from drafting.style import Layer, Style
from drafting.symbols import trimmed
from drafting.tables import Row, Table
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.plans.results import sense
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import arrow_across, turn_arrow
from drafting.views.scheme.scheme import axes, laid_out, name_points, number_links, reach
from solver.linkage.bodies import cross
from solver.linkage.centres import centres
from solver.linkage.mechanism import extent
from solver.linkage.structure import slides_of
from solver.linkage.terms import Site


class Centres:
    def __init__(self, analysis: LetteredAnalysis, spread: float = 2.0) -> None:
        """The picture may be `spread` times the mechanism's size, to take in centres."""
        self.analysis, mechanism, states = analysis, analysis.mechanism, analysis.construction.states
        pivoted = {link for link, own in mechanism.links.items() if own.points.keys() & mechanism.shapes[0].keys()}
        self.places = {
            link: complex(z)
            for link, z in centres(analysis.pose).items()
            if not cmath.isnan(z) and (link in pivoted or analysis.rate("ω", link))
        }
        self.sites = {
            link: [
                *(Site(name) for name in shape if name not in mechanism.shapes[0]),
                *(site for site in states if site.link == link),
            ]
            for link, shape in mechanism.shapes.items()
            if link
        }
        points = [complex(state.r) for state in analysis.pose.points.values()] or [0j]
        size = reach([analysis.pose])
        self.size = max(size.real, size.imag)
        # Centres are taken in, the nearest first, while the mechanism stays a good part of the picture.
        self.near: set[int] = set()
        middle = sum(bounds(points)) / 2
        for link, place in sorted(self.places.items(), key=lambda item: abs(item[1] - middle)):
            low, high = bounds([*points, place])
            if max((high - low).real, (high - low).imag) <= spread * self.size:
                self.near.add(link)
                points.append(place)
        self.fastest = max((abs(analysis.vector("v", site)) for site in analysis.moving_sites), default=0.0)
        tips = [
            states[site].r + analysis.vector("v", site) * 0.26 * self.size / (self.fastest or 1)
            for site in analysis.moving_sites
        ]
        low, high = bounds([*points, *tips, middle - size / 2, middle + size / 2])
        self.extent = high - low

    def name(self, link: int) -> Symbol:
        return Symbol("P′" if f"P{link}" in self.analysis.pose.points else "P", str(link))

    def mu_v(self, mu: float) -> float:
        return fitting(self.fastest, max(0.36 * self.size / mu, 20.0))

    def _rays(self, board: Board, work: Linkwork, link: int) -> list[tuple[Phrase, list[complex]]]:
        """Returns what is to be written at the ends of rays that do not reach their centre."""
        analysis, mu, style = self.analysis, work.mu, work.style
        sites = [site for site in self.sites[link] if site.point != f"S{link}" and analysis.vector("v", site)]
        starts = {complex(analysis.construction.states[site].r) / mu: analysis.vector("v", site) for site in sites}
        rays: list[Line] = []
        pins, ends = list(work.pins.values()), []
        if link not in self.places:
            slides = analysis.mechanism.links[link].slides
            for start, velocity in starts.items() if not slides else ():
                rays.append(Line(start, start + 1j * unit(velocity) * 8 * style.letter, Layer.RAYS))
            ends = [ray.end for ray in rays] or [
                box.at(0, y) for pair, box in work.blocks.items() if pair.link == link for y in (1, -1)
            ]
            board.add(trimmed(rays, pins))
            ends = ends or [(a + b) / 2 for a, b in work.edges[link]]
            return [((of_link("ω", link), " = 0; ", self.name(link), "→∞"), ends)] if ends else []
        centre = self.places[link] / mu
        for start, velocity in starts.items():
            inward = unit(centre - start)
            if link in self.near:
                ray = Line(
                    start, centre + inward * (0 if any(abs(p.centre - centre) < 0.1 for p in pins) else 4), Layer.RAYS
                )
                board.add(trimmed([ray], pins))
            else:
                length = min(0.3 * self.size / mu, 0.6 * abs(centre - start))
                kink = [start + inward * (length + z * style.joint) for z in (-5, -4.5 + 1j, -3.5 - 1j, -3, 0)]
                board.add([*trimmed([Line(start, kink[0], Layer.RAYS)], pins), Polyline(tuple(kink), Layer.RAYS)])
                ends.append(kink[-1])
            side, along = 2.2 * style.joint, unit(velocity)
            if abs(velocity) / self.mu_v(mu) > 3 * side and abs(centre - start) > 3 * side:
                board.add(
                    [
                        Polyline(
                            (start + side * inward, start + side * (inward + along), start + side * along), Layer.RAYS
                        )
                    ]
                )
        return [((analysis.words("toward"), " ", self.name(link)), [end]) for end in ends]

    def _check_lines(self, board: Board, link: int, mu: float) -> None:
        """The tips of the velocities of points on one line lie on one line."""
        analysis, mu_v = self.analysis, self.mu_v(mu)
        sites = [*map(Site, analysis.mechanism.shapes[link]), *(site for site in self.sites[link] if site.link)]
        tips = {complex(analysis.construction.states[s].r) / mu: analysis.vector("v", s) / mu_v for s in sites}
        lines = {
            extent(on)
            for a, b in combinations(list(tips)[:12], 2)
            if abs(a - b) > 0.1 and len(on := [z for z in tips if abs(cross(unit(b - a), z - a)) < 0.01]) > 2
        }
        board.add(
            Line(a + tips[a], b + tips[b], Layer.CONSTRUCTION) for a, b in sorted(lines, key=str) if tips[a] or tips[b]
        )

    def figure(self, mu: float, style: Style) -> Figure:
        analysis, mu_v = self.analysis, self.mu_v(mu)
        work = Linkwork(analysis.pose, mu, style)
        board = laid_out(work)
        axes(board, work)
        notes = [note for link in self.sites for note in self._rays(board, work, link)]
        for pair in slides_of(analysis.mechanism):
            # The centres of links that slide on each other lie on one perpendicular to the guide.
            if {pair.link, pair.carrier} <= self.near:
                board.add(
                    trimmed(
                        [Line(self.places[pair.link] / mu, self.places[pair.carrier] / mu, Layer.RAYS)],
                        list(work.pins.values()),
                    )
                )
        for link in self.sites:
            self._check_lines(board, link, mu)
        # In a large mechanism, the centres of mass that the task did not name stay in the table alone.
        shown = {
            site
            for sites in self.sites.values()
            for site in sites
            if site.point in analysis.mechanism.owners or len(self.sites) < 7
        }
        tips = []
        for site in analysis.moving_sites:
            start, run = complex(analysis.construction.states[site].r) / mu, analysis.vector("v", site) / mu_v
            if abs(run) > 0.5 and site in shown:
                board.add([vector(start, start + run, Layer.RELATIVE, style.arrow)])
                tips.append((site, start + run, run))
        spots: dict[complex, list[int]] = {}
        for link in sorted(self.near):
            place = self.places[link] / mu
            spots.setdefault(
                next((z for z in [*spots, *work.places.values()] if abs(z - place) < 0.5), place), []
            ).append(link)
        free = [place for place in spots if place not in work.places.values()]
        board.add(Circle(place, 0.6 * style.joint, Layer.JOINTS, True) for place in free)
        board.points += [*free, *(tip for _, tip, _ in tips)]
        for place, links in spots.items():
            self._turn_arrows(board, work, place, links)
        for link in sorted(self.places.keys() - self.near):
            arrow_across(board, work, link, of_link("ω", link), analysis.rate("ω", link))
        named = []
        for place, links in spots.items():
            named += (here := [name for name in work.names if abs(work.places[name] - place) < 0.5])
            phrase = separated([*map(letter, here), together(map(self.name, links))], ", ")
            labels.label(board, phrase, place, style.letter, style.joint * (1.05 if here else 0.65))
        name_points(board, work, style.letter, [name for name in work.names if name not in named])
        for site, tip, run in tips:
            labels.label(board, Symbol("v", analysis.notation.point(site), "", True), tip, style.letter, 0.3, run)
        for phrase, ends in notes:
            if len(ends) > 1:
                labels.leader(board, phrase, ends[:4], style.mark)
            else:
                labels.label(board, phrase, ends[0], style.mark, 0.3)
        number_links(board, work, style.letter)
        return board.figure()

    def _turn_arrows(self, board: Board, work: Linkwork, centre: complex, links: list[int]) -> None:
        analysis, pivot = self.analysis, any(abs(pin.centre - centre) < 0.5 for pin in work.pins.values())
        for omega in dict.fromkeys(analysis.rate("ω", link) for link in links):
            alike = [link for link in links if analysis.rate("ω", link) == omega]
            ends = [
                complex(analysis.construction.states[site].r) / work.mu for link in alike for site in self.sites[link]
            ]
            bars = [
                (centre, centre + unit(z - centre) * min(abs(z - centre), (9 if pivot else 5.5) * work.style.arrow))
                for z in ends[:3]
            ]
            if omega:
                turn_arrow(
                    board, Symbol("ω", ",".join(map(str, alike))), omega, bars or [(centre, centre + 1)], bend=100.0
                )

    @cached_property
    def workings(self) -> dict[int, list[tuple[Phrase, ...]]]:
        """For each link, in the order of the work: its ω, then its velocities. A line is a list of sides."""
        analysis, known = self.analysis, set[Site]()
        found: dict[int, list[tuple[Phrase, ...]]] = {}
        for stage in analysis.construction.stages:
            waiting = list(stage.group.links)
            while waiting:
                link = next(
                    (n for n in waiting if known.intersection(self.sites[n]) or self._mate(n, found)), waiting[0]
                )
                waiting.remove(link)
                found[link] = list(self._working(link, known, self._mate(link, found), stage.group.kind == "input"))
                known.update(self.sites[link])
        return found

    def _mate(self, link: int, done: Collection[int]) -> int | None:
        """A link already worked that turns as this one does."""
        return next(
            (
                p.other(link)
                for p in slides_of(self.analysis.mechanism)
                if link in (p.link, p.carrier) and p.other(link) in done
            ),
            None,
        )

    def _working(self, link: int, known: set[Site], mate: int | None, given: bool) -> Iterator[tuple[Phrase, ...]]:
        analysis, words, number = self.analysis, self.analysis.words, self.analysis.words.number
        omega, symbol, centre = abs(analysis.rate("ω", link)), of_link("ω", link), self.places.get(link)
        speeds = {site: abs(analysis.vector("v", site)) for site in self.sites[link]}
        names = {site: Symbol("v", analysis.notation.point(site)) for site in speeds}
        rate, source = f"{number(omega)} {words('rad/s')}", next((s for s in speeds if s in known and speeds[s]), None)

        def radius(site: Site) -> tuple[Phrase, str]:
            return (self.name(link), letter(site.point)), number(
                analysis.clean("l", abs(analysis.construction.states[site].r - centre))
            )

        if not omega or centre is None:
            yield symbol, "0"
        elif mate or given or source is None:
            yield symbol, *([of_link("ω", mate)] if mate else []), rate
        else:
            yield symbol, (names[source], "/", radius(source)[0]), f"{number(speeds[source])}/{radius(source)[1]}", rate
        for site in (site for site in speeds if site not in known):
            result = f"{number(speeds[site])} {words('m/s')}" if speeds[site] else "0"
            if omega and centre is not None:
                yield names[site], (symbol, "·", radius(site)[0]), f"{number(omega)}·{radius(site)[1]}", result
            else:
                yield names[site], *([names[source]] if source else []), result

    def table(self, mu: float) -> Table:
        analysis, words = self.analysis, self.analysis.words
        rows: list[Row] = []
        for link, sites in self.sites.items():
            omega, centre = analysis.rate("ω", link), self.places.get(link)
            for i, site in enumerate(sites or [None]):
                own = [str(link), words.number(abs(omega)), sense(words, omega)] if i == 0 else [str(link), "", ""]
                if site is None:
                    rows.append([*own, *"––––"])
                    continue
                distance = (
                    None if centre is None else analysis.clean("l", abs(analysis.construction.states[site].r - centre))
                )
                lengths = ["∞", "∞"] if distance is None else [words.fixed(distance / mu), words.number(distance)]
                rows.append(
                    [
                        *own,
                        (self.name(link), letter(site.point)),
                        *lengths,
                        words.number(abs(analysis.vector("v", site))),
                    ]
                )
        head: list[list[Phrase]] = [
            [words("link")],
            ["ω,", words("rad/s")],
            [words("sense")],
            [words("radius"), "R"],
            [words("on_plan"), words("mm")],
            ["R,", words("m")],
            ["v = ω·R,", words("m/s")],
        ]
        return Table(words("centres_table"), head, rows)
