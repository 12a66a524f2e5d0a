"""The instant centres drawn, with the perpendiculars that find them and the velocities that they explain."""

from itertools import combinations
from typing import NamedTuple

from drafting import labels
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter, of_link, together
from drafting.shapes import Circle, Line, Polyline, unit, vector
from drafting.style import Layer, Style
from drafting.symbols import trimmed
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme.crowding import fitted_style
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import arrow_across, turn_arrow
from drafting.views.scheme.scheme import axes, laid_out, leader_starts, name_guides, name_points, number_links
from solver.linkage.bodies import cross
from solver.linkage.centres import InstantCentres
from solver.linkage.mechanism import extent
from solver.linkage.structure import slides_of
from solver.linkage.terms import Site

from .workings import centre_name

SAME = 0.5  # mm: places this close are one on paper
OVERRUN = 4  # mm that a ray runs past its centre, so that the crossing shows
PARALLEL_RAY = 8  # letter heights: enough to show that the rays of a link in translation never meet
BREAK = (-5, -4.5 + 1j, -3.5 - 1j, -3, 0)  # the zigzag that ends a broken ray, in joint radii from its end
BROKEN_RAY, BROKEN_SHARE = 0.3, 0.6  # of the mechanism's size, and at most of the way to the centre
PAST_A_POINT = 14  # joint radii: room for a support, and then for the zigzag
LARGE = 7  # moving links: from here on, centres of mass that the task did not name stay in the table alone
MOST_CHECKED = 12  # points of a link that are searched for threes in line


class Remark(NamedTuple):
    """What is written at the end of a ray that does not reach its centre."""

    phrase: Phrase
    end: complex


class Velocity(NamedTuple):
    site: Site
    tip: complex
    run: complex


class Picture:
    """`near` are the links whose centres are on the paper; `size` is the mechanism's, in metres."""

    def __init__(
        self,
        analysis: LetteredAnalysis,
        centres: InstantCentres,
        style: Style,
        *,
        near: set[int],
        size: float,
        mu: float,
        mu_v: float,
    ) -> None:
        self.analysis, self.centres, self.style = analysis, centres, style
        self.near, self.size = near, size
        self.mu, self.mu_v = mu, mu_v
        self.work = Linkwork(analysis.pose, mu, fitted_style(analysis.pose, mu, style), hatched=True)
        self.board = laid_out(self.work)
        self.pins = list(self.work.pins.values())

    def draw(self) -> Figure:
        """Lines first, then arrows, then lettering, which keeps clear of all that is there."""
        guide_axes = axes(self.board, self.work)
        remarks = [remark for link in self.centres.sites for remark in self._rays(link)]
        self._common_perpendiculars()
        for link in self.centres.sites:
            self._check_lines(link)
        velocities = self._velocities()
        spots = self._spots()
        self._dots(spots)
        self.board.points += [velocity.tip for velocity in velocities]
        self._rotations(spots)
        self._name_places(spots)
        for site, tip, run in velocities:
            symbol = Symbol("v", self.analysis.notation.point(site), bar=True)
            labels.label(self.board, symbol, tip, self.style.letter, rim=0.3, away=run)
        for remark in remarks:
            labels.label(self.board, remark.phrase, remark.end, self.style.mark, rim=0.3)
        for link in self.centres.sites:
            if link not in self.centres.places:
                self._note_translation(link)
        # The plan and its equations give directions by the guides' letters, and the sheet may have no scheme.
        name_guides(self.board, self.work, self.analysis, guide_axes)
        number_links(self.board, self.work, self.style.letter)
        hatch_plates(self.board, self.work)
        return self.board.figure()

    def _place(self, site: Site) -> complex:
        return self.analysis.place(site) / self.mu

    def _centre(self, link: int) -> complex:
        return self.centres.places[link] / self.mu

    def _add_ray(self, start: complex, end: complex) -> None:
        self.board.add(trimmed([Line(start, end, Layer.RAYS)], self.pins))

    def _rays(self, link: int) -> list[Remark]:
        """The perpendiculars to the velocities of a link's points."""
        sites = [site for site in self.centres.sites[link] if site.point != f"S{link}" and self.centres.speed(site)]
        velocities = {self._place(site): self.analysis.vector("v", site) for site in sites}
        if link not in self.centres.places:
            self._parallel_rays(link, velocities)
            return []
        centre, remarks = self._centre(link), []
        for start, velocity in velocities.items():
            if link in self.near:
                self._whole_ray(start, centre)
            else:
                toward = (self.analysis.words("toward"), " ", centre_name(self.analysis, link))
                remarks.append(Remark(toward, self._broken_ray(start, centre)))
            self._right_angle(start, centre, velocity)
        return remarks

    def _parallel_rays(self, link: int, velocities: dict[complex, complex]) -> None:
        """A link in translation. One on a guide needs no rays to show it."""
        if not self.analysis.mechanism.links[link].slides:
            for start, velocity in velocities.items():
                self._add_ray(start, start + 1j * unit(velocity) * PARALLEL_RAY * self.style.letter)

    def _note_translation(self, link: int) -> None:
        """The note points at the link itself: its rays often lie along other links."""
        starts, end = leader_starts(self.board, self.work, link)
        phrase = (of_link("ω", link), " = 0; ", centre_name(self.analysis, link), "→∞")
        if starts:
            labels.leader(self.board, phrase, starts, self.style.mark, end)

    def _whole_ray(self, start: complex, centre: complex) -> None:
        at_pin = any(abs(pin.centre - centre) < 0.1 for pin in self.pins)
        overrun = 0 if at_pin else OVERRUN
        self._add_ray(start, centre + unit(centre - start) * overrun)

    def _broken_ray(self, start: complex, centre: complex) -> complex:
        """Toward a centre off the paper. Returns where it ends."""
        length = self._broken_length(start, centre)
        zigzag = [start + unit(centre - start) * (length + z * self.style.joint) for z in BREAK]
        self._add_ray(start, zigzag[0])
        self.board.add([Polyline(tuple(zigzag), Layer.RAYS)])
        return zigzag[-1]

    def _broken_length(self, start: complex, centre: complex) -> float:
        """A ray often runs along a link. It breaks off past that link's end, where the zigzag can be seen."""
        toward, most = unit(centre - start), BROKEN_SHARE * abs(centre - start)
        length = min(BROKEN_RAY * self.size / self.mu, most)
        on_line = [(place - start) / toward for place in self.work.places.values()]
        farthest = max(z.real for z in [0j, *on_line] if abs(z.imag) < SAME)
        past = farthest + PAST_A_POINT * self.style.joint
        return max(length, past) if farthest > SAME and past < abs(centre - start) else length

    def _right_angle(self, start: complex, centre: complex, velocity: complex) -> None:
        """The square between a ray and its velocity, where both are long enough to carry it."""
        side, inward, along = 2.2 * self.style.joint, unit(centre - start), unit(velocity)
        if min(abs(velocity) / self.mu_v, abs(centre - start)) > 3 * side:
            corners = (start + side * inward, start + side * (inward + along), start + side * along)
            self.board.add([Polyline(corners, Layer.RAYS)])

    def _common_perpendiculars(self) -> None:
        """The centres of links that slide on each other lie on one perpendicular to the guide."""
        for pair in slides_of(self.analysis.mechanism):
            if {pair.link, pair.carrier} <= self.near:
                self._add_ray(self._centre(pair.link), self._centre(pair.carrier))

    def _check_lines(self, link: int) -> None:
        """The tips of the velocities of points on one line lie on one line."""
        sites = [Site(name) for name in self.analysis.mechanism.shapes[link]]
        sites += [site for site in self.centres.sites[link] if site.link]
        runs = {self._place(site): self.analysis.vector("v", site) / self.mu_v for site in sites}
        for a, b in _lines_of_three(list(runs)):
            if runs[a] or runs[b]:
                self.board.add([Line(a + runs[a], b + runs[b], Layer.CONSTRUCTION)])

    def _velocities(self) -> list[Velocity]:
        shown = {site for sites in self.centres.sites.values() for site in sites}
        if len(self.centres.sites) >= LARGE:
            shown = {site for site in shown if site.point in self.analysis.mechanism.owners}
        drawn = []
        for site in self.analysis.moving_sites:
            start, run = self._place(site), self.analysis.vector("v", site) / self.mu_v
            if abs(run) > SAME and site in shown:
                self.board.add([vector(start, start + run, Layer.RELATIVE, self.style.arrow)])
                drawn.append(Velocity(site, start + run, run))
        return drawn

    def _spots(self) -> dict[complex, list[int]]:
        """The links whose centres lie at each place. A centre beside another, or beside a point, joins it."""
        spots: dict[complex, list[int]] = {}
        for link in sorted(self.near):
            centre, taken = self._centre(link), [*spots, *self.work.places.values()]
            spot = next((place for place in taken if abs(place - centre) < SAME), centre)
            spots.setdefault(spot, []).append(link)
        return spots

    def _dots(self, spots: dict[complex, list[int]]) -> None:
        free = [place for place in spots if place not in self.work.places.values()]
        self.board.add(Circle(place, 0.6 * self.style.joint, Layer.JOINTS, filled=True) for place in free)
        self.board.points += free

    def _rotations(self, spots: dict[complex, list[int]]) -> None:
        """An arrow for each ω: round its centre, or across the link if the centre is off the paper."""
        for place, links in spots.items():
            alike: dict[float, list[int]] = {}
            for link in links:
                alike.setdefault(self.analysis.rate("ω", link), []).append(link)
            for omega, sharing in alike.items():
                if omega:
                    self._turn_arrow(place, omega, sharing)
        for link in sorted(self.centres.places.keys() - self.near):
            arrow_across(self.board, self.work, link, of_link("ω", link), self.analysis.rate("ω", link))

    def _turn_arrow(self, centre: complex, omega: float, links: list[int]) -> None:
        """Across one of the first rays; farther out at a pivot, to clear its support."""
        at_pivot = any(abs(pin.centre - centre) < SAME for pin in self.pins)
        reach = (9 if at_pivot else 5.5) * self.style.arrow
        ends = [self._place(site) for link in links for site in self.centres.sites[link]]
        bars = [(centre, centre + unit(end - centre) * min(abs(end - centre), reach)) for end in ends[:3]]
        symbol = Symbol("ω", ",".join(map(str, links)))
        turn_arrow(self.board, symbol, omega, bars or [(centre, centre + 1)], bend=100.0)

    def _name_places(self, spots: dict[complex, list[int]]) -> None:
        """A centre at a point shares that point's label."""
        work, style, named = self.work, self.style, []
        for place, links in spots.items():
            here = [name for name in work.names if abs(work.places[name] - place) < SAME]
            named += here
            centres = together(centre_name(self.analysis, link) for link in links)
            rim = style.joint * (1.05 if here else 0.65)
            labels.label(self.board, separated([*map(letter, here), centres], ", "), place, style.letter, rim=rim)
        name_points(self.board, work, style.letter, [name for name in work.names if name not in named])


def _lines_of_three(places: list[complex]) -> list[tuple[complex, complex]]:
    """The ends of each line that has three or more of the places on it, in a repeatable order."""
    lines = set()
    for a, b in combinations(places[:MOST_CHECKED], 2):
        if abs(a - b) > 0.1:
            on_line = [place for place in places if abs(cross(unit(b - a), place - a)) < 0.01]
            if len(on_line) > 2:
                lines.add(extent(on_line))
    return sorted(lines, key=str)
