"""A point of a link that is already on the plan, placed by the theorem of similarity."""

from drafting.lettering.formula import Ratio, separated
from drafting.notation import letter
from solver.linkage.plans import Proportion, proportion, tip_distance
from solver.linkage.terms import Similar

from .ruler import Ruler, segment_of
from .sizes import Distances


class SimilarFigures:
    def __init__(self, ruler: Ruler, distances: Distances) -> None:
        self.ruler, self.distances = ruler, distances
        self.note, self.analysis, self.quantity = ruler.note, ruler.analysis, ruler.quantity
        self.words, self.notation, self.polygon = ruler.words, ruler.notation, ruler.polygon

    def write(self, similar: Similar) -> None:
        site, first = similar.site, similar.base[0]
        self.ruler.take_scale()
        point, tip = self.notation.site(site), self.polygon.name(site)
        apart = self.analysis.clean(self.quantity, tip_distance(self.analysis, self.quantity, first, site))
        if not apart:
            self._describe_coinciding(similar)
        elif len(similar.base) == 1:
            self.distances.measure((first.point, site.point))
            key, base = f"note_from_rates_{self.quantity}", self.notation.site(first)
            self.note.say(key, point=point, link=similar.link, base=base, tip=tip)
        else:
            found = proportion(self.analysis, self.quantity, similar)
            corners = similar.base[:1] if found.straight else similar.base
            spans = [(corner.point, site.point) for corner in corners]
            self.distances.measure((first.point, similar.base[1].point), *spans)
            self._describe_figure(similar, found)
            self._work_proportion(similar, found)
        self.ruler.read_absolute(site)

    def _describe_coinciding(self, similar: Similar) -> None:
        analysis, site, first = self.analysis, similar.site, similar.base[0]
        key = "note_same"
        if analysis.is_fixed(first) and not analysis.clean("l", abs(analysis.place(site) - analysis.place(first))):
            key = "note_centre_on_axis" if site.point == f"S{similar.link}" else "note_point_on_axis"
        point, base = self.notation.site(site), self.notation.site(first)
        self.note.say(key, point=point, base=base, tip=self.polygon.name(site), start=self.polygon.name(first))

    def _describe_figure(self, similar: Similar, found: Proportion) -> None:
        site, base = similar.site, similar.base
        first, second, tip = map(self.polygon.name, (*base, site))
        if not found.straight:
            key = "note_triangle"
        elif 0 <= found.share <= 1:
            key = "note_in_line"
        else:
            key = "note_beyond"
        self.note.say(
            key,
            end=second if found.share > 1 else first,
            point=self.notation.site(site),
            link=similar.link,
            tip=tip,
            line=separated([letter(end.point) for end in base], ""),
            segment=segment_of(first, second),
            figure=tuple(letter(corner.point) for corner in (*base, site)),
            image=(first, second, tip),
        )

    def _work_proportion(self, similar: Similar, found: Proportion) -> None:
        """One distance places a tip on a line; a triangle's corner needs both."""
        name, length, number = self.polygon.name, self.notation.length, self.words.value
        site, (first, second) = similar.site, similar.base
        whole = found.base_image / self.ruler.mu
        corners = [first] if found.straight else [first, second]
        for corner, distance in zip(corners, found.distances):
            ratio = Ratio(length(corner.point, site.point), length(first.point, second.point))
            self.note.formula(
                segment_of(name(corner), name(site)),
                (segment_of(name(first), name(second)), "·", ratio),
                (number(whole), "·", Ratio(number(distance), number(found.base_length))),
                self.words.amount(whole * distance / found.base_length, "mm"),
                end=";",
            )
