"""The structure: the input link and each Assur group drawn apart."""

from itertools import combinations

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.shapes import bounds
from drafting.style import Style
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import Words
from solver.linkage.bodies import Pose
from solver.linkage.pairs import Roll, line_pairs
from solver.linkage.structure import DYADS, Group, structure

from .crowding import fitted_style
from .guides import ON_LINE, body_points, wheel_corners
from .hatching import hatch_plates
from .linkwork import Linkwork
from .scheme import laid_out, name_points, number_links

GROUPS_IN_LINE = 5
INPUT_SIZE = 0.5  # of a dyad's: it is a single link
POINT_SPACING = 4  # letter heights between points, for their letters and a leader
MOST_ENLARGED = 1.5  # to gain that room; more would dwarf the other groups
GROWTH = 0.6  # a group's size goes as this power of its links, which gives each about the same area


def mobility(analysis: LetteredAnalysis) -> Phrase:
    parts = structure(analysis.mechanism)
    return (
        "W = 3n − 2",
        Symbol("p", "5"),
        " − ",
        Symbol("p", "4"),
        f" = 3·{parts.moving_links} − 2·{parts.lower_pairs} − 0 = {parts.mobility}",
    )


def formula_lines(analysis: LetteredAnalysis) -> list[str]:
    """The structural formula, a few groups to a line."""
    parts = structure(analysis.mechanism).formula.split(" → ")
    first, *rest = (" → ".join(parts[i : i + GROUPS_IN_LINE]) for i in range(0, len(parts), GROUPS_IN_LINE))
    return [first, *("→ " + line for line in rest)]


def kind(group: Group, words: Words) -> str:
    """A dyad's pairs in letters."""
    return "".join(words(f"pair_{letter}") for letter in group.kind) if group.kind in DYADS else ""


def _span(pose: Pose, group: Group, names: list[str]) -> float:
    """The diagonal of a group's points and wheels, in metres."""
    places = [complex(pose.points[name].r) for name in names]
    for link, pair in line_pairs(pose.mechanism).items():
        if link in group.links and isinstance(pair, Roll):
            places += wheel_corners(pose.bodies[link].place(0j), pair.radius)
    low, high = bounds(places or [0j])
    return abs(high - low) or pose.mechanism.size / 2


def _enlargement(pose: Pose, names: list[str], mu: float, style: Style) -> float:
    places = [complex(pose.points[name].r) / mu for name in names]
    gaps = [abs(a - b) for a, b in combinations(places, 2) if abs(a - b) > ON_LINE]
    wanted = max((POINT_SPACING * style.letter / gap for gap in gaps), default=1.0)
    return min(MOST_ENLARGED, max(1.0, wanted))


def _group(analysis: LetteredAnalysis, group: Group, style: Style, size: float) -> Figure:
    names = list(dict.fromkeys(name for link in group.links for name in body_points(analysis.mechanism, link)))
    if group.kind == "input":
        links, share = [*group.links, 0], INPUT_SIZE
        caption = f"I({analysis.mechanism.frame},{group.links[0]})"
    else:
        links, share = list(group.links), (len(group.links) / 2) ** GROWTH
        caption = f"{group.formula}  {kind(group, analysis.words)}".rstrip()
    mu = _span(analysis.pose, group, names) / (size * share)
    mu /= _enlargement(analysis.pose, names, mu, style)
    work = Linkwork(analysis.pose, mu, fitted_style(analysis.pose, mu, style, names), links=links, hatched=True)
    work.names = names
    board = laid_out(work)
    name_points(board, work, style.letter)
    number_links(board, work, style.letter)
    hatch_plates(board, work)
    return column([board.figure(), typeset(caption, style.letter)], style.letter, 0.5)


def groups(analysis: LetteredAnalysis, style: Style, size: float) -> list[Figure]:
    """Each about `size` across, to no scale."""
    return [_group(analysis, stage.group, style, size) for stage in analysis.construction.stages]
