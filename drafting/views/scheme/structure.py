"""The structure: the input link and each Assur group drawn apart."""

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.shapes import bounds
from drafting.style import Style
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import Words
from solver.linkage.pairs import line_pairs
from solver.linkage.structure import DYADS, Group, structure

from .guides import body_points
from .linkwork import Linkwork
from .scheme import laid_out, name_points, number_links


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
    return [("→ " if i else "") + " → ".join(parts[i : i + 5]) for i in range(0, len(parts), 5)]


def kind(group: Group, words: Words) -> str:
    """A dyad's pairs in letters."""
    return "".join(words(f"pair_{letter}") for letter in group.kind) if group.kind in DYADS else ""


def _group(analysis: LetteredAnalysis, group: Group, style: Style, size: float) -> Figure:
    mechanism, pose = analysis.mechanism, analysis.pose
    names = list(dict.fromkeys(name for link in group.links for name in body_points(mechanism, link)))
    places = [complex(pose.points[name].r) for name in names]
    places += [
        pose.bodies[link].place(0j) + pair.radius * z
        for link, pair in line_pairs(mechanism).items()
        if link in group.links and hasattr(pair, "radius")
        for z in (1 + 1j, -1 - 1j)
    ]
    low, high = bounds(places or [0j])
    alone = group.kind == "input"
    mu = (abs(high - low) or mechanism.size / 2) / (size * (0.5 if alone else (len(group.links) / 2) ** 0.6))
    work = Linkwork(pose, mu, style, links=[*group.links, *[0] * alone])
    work.names = names
    board = laid_out(work)
    name_points(board, work, style.letter)
    number_links(board, work, style.letter)
    caption = f"I(0,{group.links[0]})" if alone else f"{group.formula}  {kind(group, analysis.words)}".rstrip()
    return column([board.figure(), typeset(caption, style.letter)], style.letter, 0.5)


def groups(analysis: LetteredAnalysis, style: Style, size: float) -> list[Figure]:
    """Each about `size` across, to no scale."""
    return [_group(analysis, stage.group, style, size) for stage in analysis.construction.stages]
