"""The note's chapter on instant centres."""

from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter, of_link
from drafting.views.centres.centres import Centres
from drafting.views.plans.results import IN_FULL
from sheets.document.document import Note
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from solver.linkage.centre_places import CentrePlace, Ray, centre_places

from .views import spread_on


def _velocity(centres: Centres, ray: Ray) -> Phrase:
    return Symbol("v", centres.analysis.notation.point(ray.site)) if ray.site else ""


def _ray(note: Note, centres: Centres, ray: Ray) -> Phrase:
    if ray.site and ray.through:
        line = centres.name(ray.through), letter(ray.site.point)
        return note.phrase(
            "centres_ray_along", velocity=_velocity(centres, ray), point=letter(ray.site.point), line=line
        )
    if ray.site:
        return note.phrase("centres_ray", velocity=_velocity(centres, ray), point=letter(ray.site.point))
    return note.phrase("centres_guide_ray", centre=centres.name(ray.mate or 0), mate=ray.mate or 0)


def _place(note: Note, centres: Centres, link: int, place: CentrePlace) -> list[Phrase]:
    """Where the link's centre is, and why."""
    sentences = [
        note.phrase(
            f"centres_{place.reason.value}",
            link=link,
            centre=centres.name(link),
            point=letter(place.point),
            mate=place.mate or 0,
            rays=separated([_ray(note, centres, ray) for ray in place.rays], note.words("centres_and")),
        )
    ]
    borrowed = [ray for ray in place.rays if ray.from_plan]
    return sentences + [note.phrase("centres_from_plan", velocity=_velocity(centres, ray)) for ray in borrowed]


def _measured(note: Note, centres: Centres, link: int) -> list[Phrase]:
    """The distances that the link's lines use."""
    solved, working = centres.solved, centres.solved.workings[link]
    if link not in centres.places or not centres.analysis.rate("ω", link):
        return []
    is_rate_found = working.source and not working.mate and not working.given
    sites = [working.source, *working.found] if is_rate_found else working.found
    radii = {site.point: solved.radius(link, site) for site in sites if site}
    lengths: list[Phrase] = [
        (centres.name(link), letter(point), "\u00a0=\u00a0", note.words.amount(radius, "m"))
        for point, radius in radii.items()
    ]
    key = "centres_measured" if link in centres.near else "centres_computed"
    return [note.phrase(key, centre=centres.name(link), lengths=separated(lengths, "; "))] if lengths else []


def _rate_source(note: Note, centres: Centres, link: int) -> Phrase:
    working = centres.solved.workings[link]
    if not centres.analysis.rate("ω", link):
        return note.phrase("centres_no_rate", link=link)
    if working.mate:
        return note.phrase("centres_rate_shared", link=link, mate=working.mate)
    if working.given:
        return note.phrase("centres_rate_given", link=link)
    return note.phrase("centres_rate_found" if working.source else "centres_rate_from_plan", link=link)


def _conclusion(note: Note, centres: Centres) -> Phrase:
    rates = {link: abs(centres.analysis.rate("ω", link)) for link in sorted(centres.workings)}
    values: list[Phrase] = [
        (of_link("ω", link), "\u00a0=\u00a0", note.words.amount(rate, "rad/s")) for link, rate in rates.items()
    ]
    return note.phrase("centres_conclusion", rates=separated(values, "; "))


def write(note: Note, sheet: Sheet) -> None:
    centres, words = Centres(analysis_of(sheet.task), spread_on(sheet.task.sheet.paper)), note.words
    note.heading(sheet.document)
    note.say("note_centres")
    meanings = [(Symbol("ω"), words("centres_where_rate")), (Symbol("R"), words("centres_where_radius"))]
    note.formula(Symbol("v"), (Symbol("ω"), "·", Symbol("R")), where=meanings)
    refer_to_view(note, sheet, "centres", sheet.document, "centres_figure")
    for link, place in centre_places(centres.solved).items():
        note.write(*_place(note, centres, link, place))
    note.say("centres_measuring", scale=words.coefficient("l", sheet.scales["l"], "m"))
    for link, lines in centres.workings.items():
        note.write(*_measured(note, centres, link), _rate_source(note, centres, link), leads=True)
        for line in lines[:-1]:
            note.formula(*line, end=";")
        note.formula(*lines[-1])
    key = "centres_in_table_far" if centres.places.keys() - centres.near else "centres_in_table"
    refer_to_table(note, centres.table(sheet.scales["l"], IN_FULL), key)
    note.conclusions.append(_conclusion(note, centres))
