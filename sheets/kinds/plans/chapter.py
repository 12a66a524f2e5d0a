"""The note's chapters on the data, the structure and both plans."""

from drafting.notation import of_link
from drafting.views.plans import results
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import RATES
from sheets.document.document import Note
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from solver.linkage.terms import Role

from .opening import write_data, write_structure
from .sizes import Distances
from .wording import present_table, present_view
from .working import Working


def _plans(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words, distances = analysis.words, Distances(note, analysis, sheet.scales["l"])
    has_coriolis = any(term.role is Role.CORIOLIS for term in analysis.construction.terms("a"))
    openings = {"v": "note_plan_v", "a": "note_plan_a_coriolis" if has_coriolis else "note_plan_a"}
    for quantity, view in (("v", "velocity-plan"), ("a", "acceleration-plan")):
        note.heading(words(f"plan_{quantity}"))
        note.say(openings[quantity], pole=analysis.polygons[quantity].pole)
        Working(note, analysis, quantity, sheet.scales[quantity], distances).write()
        present_view(note, sheet, view, words(f"plan_{quantity}"))
    present_view(note, sheet, "coriolis", words("coriolis"))


def _results(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    note.heading(analysis.words("note_results"))
    present_table(note, "note_see_points", results.points_table(analysis, sheet.scales))
    present_table(note, "note_see_terms", results.terms_table(analysis, sheet.scales))
    present_table(note, "note_see_links", results.links_table(analysis, results.IN_FULL))


def _conclude(note: Note, analysis: LetteredAnalysis, quantity: str) -> None:
    """The largest values of one plan, among the mechanism's own points and its driven links."""
    mechanism, words = analysis.mechanism, analysis.words
    sites = [site for site in analysis.moving_sites if site.link is None and site.point in mechanism.owners]
    sizes = {site: abs(analysis.vector(quantity, site)) for site in sites}
    if any(sizes.values()):
        site = max(sizes, key=sizes.__getitem__)
        value = analysis.notation.absolute(quantity, site), " = ", words.amount(sizes[site], UNITS[quantity])
        note.conclusions.append(
            note.phrase(f"note_largest_{quantity}", point=analysis.notation.site(site), value=value)
        )
    base, unit, _ = RATES[quantity]
    driven = [link for link in mechanism.shapes if link not in (0, mechanism.drive.link)]
    rates = {link: abs(analysis.rate(base, link)) for link in driven}
    if any(rates.values()):
        # A block turns with its guide, which is the link to name.
        link = max(rates, key=lambda link: (float(f"{rates[link]:.9g}"), len(mechanism.shapes[link])))
        rate = of_link(base, link), " = ", words.amount(rates[link], unit)
        note.conclusions.append(note.phrase(f"note_largest_rate_{quantity}", link=link, value=rate))


def write(note: Note, sheet: Sheet) -> None:
    analysis = analysis_of(sheet.task)
    for chapter in (write_data, write_structure, _plans, _results):
        chapter(note, analysis, sheet)
    for quantity in "va":
        _conclude(note, analysis, quantity)
