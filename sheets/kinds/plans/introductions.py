"""Points that the plans need and the task does not name: those that coincide at a guide, and Assur's."""

from drafting.lettering.formula import Phrase, separated
from drafting.notation import letter
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.document.document import Note
from solver.linkage.terms import Chain, Site, SpecialPoint, Step, is_direction_only

from .wording import enumerated


def shown_sites(step: Step) -> list[Site]:
    """Those that a step's equations name."""
    first, *others = step.velocity
    chains = [first, *(chain for chain in others if not is_direction_only(chain))]
    return [step.target, *(site for chain in chains for term in chain for site in (term.of, term.about) if site)]


def introduce_coinciding(note: Note, analysis: LetteredAnalysis, point: str) -> None:
    """B₂ and B₃, if the equations tell the links' points at this place apart."""
    notation, mechanism, construction = analysis.notation, analysis.mechanism, analysis.construction
    sites = [site for stage in construction.stages for step in stage.steps for site in shown_sites(step)]
    links = {site.link for site in (*sites, *construction.states) if site.point == point and site.link is not None}
    if not links:
        return
    owned = [
        note.phrase("note_of_link", site=notation.site(Site(point, link)), link=mechanism.printed(link))
        for link in sorted(links, key=mechanism.printed)
    ]
    sentences = [note.phrase("note_coinciding", point=letter(point), sites=separated(owned, ", "))]
    owners, common = sorted(map(mechanism.printed, mechanism.owners.get(point, ()))), notation.point(Site(point))
    if len(owners) > 1 and common != letter(point):
        links_named = enumerated(note.words, owners)
        sentences.append(note.phrase("note_common_pin", links=links_named, point=letter(point), common=common))
    note.write(*sentences)


def _leg_line(note: Note, analysis: LetteredAnalysis, chain: Chain) -> Phrase:
    """It is square to the leg's unknown velocity, and passes through the leg's end."""
    direction = next(term.direction for term in chain if term.direction and not term.known)
    line = analysis.notation.line(direction)
    if direction.sign == "⊥" and direction.points:
        return note.phrase("note_leg_line", line=line)
    end = chain[-1].about or chain[-1].of
    return note.phrase("note_leg_normal", line=line, point=letter(end.point))


def introduce_special(note: Note, analysis: LetteredAnalysis, point: SpecialPoint, step: Step) -> None:
    first, second = (_leg_line(note, analysis, chain) for chain in step.velocity)
    note.say("note_special", point=letter(point.name), link=point.link, first=first, second=second)
