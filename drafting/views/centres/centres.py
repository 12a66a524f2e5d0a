"""The instant centres of one position: their names, their table, and how much paper they take."""

from functools import cached_property

from drafting.figure import Figure
from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter
from drafting.scales import fitting
from drafting.shapes import bounds
from drafting.style import Style
from drafting.tables import Row, Table
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.plans.results import SHORTENED, SenseWords, sense
from drafting.views.scheme.scheme import reach
from solver.linkage.centres import InstantCentres
from solver.linkage.terms import Site

from .picture import Picture
from .workings import Equality, borrowed_line, centre_name, link_lines

LONGEST_VECTOR = 0.36  # at most, as a share of the mechanism's size
USUAL_VECTOR = 0.26  # what a standard scale leaves of that, for guessing the picture's extent
LEAST_ROOM = 20.0  # mm for the longest vector, however small the picture


class Centres:
    def __init__(self, analysis: LetteredAnalysis, spread: float = 2.0) -> None:
        """The picture may be `spread` times the mechanism's size, to take in centres."""
        self.analysis = analysis
        self.solved = InstantCentres(analysis)
        self.places = self.solved.places
        points = [complex(state.r) for state in analysis.pose.points.values()] or [0j]
        size, middle = reach([analysis.pose]), sum(bounds(points)) / 2
        self.size = max(size.real, size.imag)
        self.near = self._near(points, middle, spread * self.size)
        centres = [self.places[link] for link in self.near]
        low, high = bounds([*points, *centres, *self._likely_tips(), middle - size / 2, middle + size / 2])
        self.extent = high - low

    def _near(self, points: list[complex], middle: complex, limit: float) -> set[int]:
        """Centres are taken in, the nearest first, while the mechanism stays a good part of the picture."""
        near, taken = set(), list(points)
        for link, place in sorted(self.places.items(), key=lambda item: abs(item[1] - middle)):
            low, high = bounds([*taken, place])
            if max((high - low).real, (high - low).imag) <= limit:
                near.add(link)
                taken.append(place)
        return near

    def _likely_tips(self) -> list[complex]:
        analysis, fastest = self.analysis, self.solved.fastest or 1
        return [
            analysis.place(site) + analysis.vector("v", site) * USUAL_VECTOR * self.size / fastest
            for site in analysis.moving_sites
        ]

    def name(self, link: int) -> Symbol:
        return centre_name(self.analysis, link)

    def mu_v(self, mu: float) -> float:
        return fitting(self.solved.fastest, max(LONGEST_VECTOR * self.size / mu, LEAST_ROOM))

    def figure(self, mu: float, style: Style) -> Figure:
        picture = Picture(self.analysis, self.solved, style, near=self.near, size=self.size, mu=mu, mu_v=self.mu_v(mu))
        return picture.draw()

    @cached_property
    def workings(self) -> dict[int, list[Equality]]:
        """For each link, in the order of the work: its ω, then its velocities."""
        return {link: link_lines(self.analysis, self.solved, working) for link, working in self.solved.workings.items()}

    def written_lines(self) -> list[tuple[Phrase, ...]]:
        """The workings for the sheet. A value that comes from the plan has a line above it that says so."""
        written: list[tuple[Phrase, ...]] = []
        for link, equalities in self.workings.items():
            borrowed = borrowed_line(self.analysis, self.solved, self.solved.workings[link])
            for i, sides in enumerate(equalities):
                line = separated(list(sides), " = ")
                written.append((self.analysis.words("centres_by_plan"), line) if i == borrowed else (line,))
        return written

    def table(self, mu: float, senses: SenseWords = SHORTENED) -> Table:
        words = self.analysis.words
        head: list[list[Phrase]] = [
            [words("link")],
            ["ω,", words("rad/s")],
            [words(senses.head)],
            [words("radius"), "R"],
            [words("on_plan"), words("mm")],
            ["R,", words("m")],
            ["v = ω·R,", words("m/s")],
        ]
        rows = [row for link in self.solved.sites for row in self._rows(link, mu, senses)]
        return Table(words("centres_table"), head, rows)

    def _rows(self, link: int, mu: float, senses: SenseWords) -> list[Row]:
        """One for each point."""
        words, omega = self.analysis.words, self.analysis.rate("ω", link)
        points = [self._point_cells(link, site, mu) for site in self.solved.sites[link]] or [["–"] * 4]
        return [[str(link), words.value(abs(omega)), sense(words, omega, senses), *cells] for cells in points]

    def _point_cells(self, link: int, site: Site, mu: float) -> list[Phrase]:
        words = self.analysis.words
        lengths: list[Phrase] = ["∞", "∞"]
        if link in self.places:
            radius = self.solved.radius(link, site)
            lengths = [words.fixed(radius / mu) if link in self.near else "–", words.value(radius)]
        return [(self.name(link), letter(site.point)), *lengths, words.value(self.solved.speed(site))]
