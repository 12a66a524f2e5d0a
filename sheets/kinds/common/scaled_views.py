"""Views that are drawn to a scale, as blocks of a layout."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, typeset
from drafting.scales import BETWEEN, standard
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.plan import clusters, plan
from drafting.views.scheme.scheme import reach, scheme
from sheets.layout.arrangement import Block, Choice, Form
from sheets.layout.paper import Paper
from sheets.task.options import Scales
from sheets.task.statement import Value
from solver.linkage.cycle import Step
from solver.linkage.mechanism import Mechanism
from solver.linkage.mechanism import extent as extent_of

from .fixed_scales import Fixed, fixed_scale
from .found_sizes import found_lines, found_sizes

SMALLEST, LARGEST = 0.1, 1.3  # ranks
AREA_WORTH = 2.0  # of a whole page: between views of equal rank, the one that uses more paper is worth more
WORTH_FITTING = 0.35  # the rank below which a view keeps to the standard coefficients
USUAL_PART = 14  # letter heights: a link of this length has room for its lettering
USUAL_TIPS, BUSIEST = 11, 2.0  # a plan with more tips has a claim on more paper, up to this many times
FURTHER_COST = 0.05  # of a coefficient that is not among the usual ones, so that those come first
BEYOND = 1.26  # about one step of the series
FLAT = 0.1  # breadth over length, below which a view is as good as a line


class Size(NamedTuple):
    mu: float
    rank: float  # 1 is full size


def placeholder(size: complex) -> Figure:
    """Takes up the room of a view that is not drawn yet."""
    return Figure(0j, size)


def heading(paper: Paper, title: Phrase, *subtitles: Phrase) -> Figure:
    style = paper.style
    return column(
        [typeset(title, style.heading), *(typeset(line, style.letter) for line in subtitles)], 0.6 * style.letter, 0.5
    )


def headed(figure: Figure, paper: Paper, *caption: Phrase) -> Figure:
    return column([heading(paper, *caption), figure], 1.1 * paper.style.letter, 0.5)


def standard_scales(paper: Paper, extent: complex, share: float = 1.0, grain: float = math.inf) -> list[Size]:
    """The standard coefficients for something of this extent, from the coarsest.

    `share` is of a full-sized view. `grain` is the size of its usual part: many small parts want a larger view.
    """
    longest = max(extent.real, extent.imag)
    if not longest:
        return [Size(1.0, 1.0)]
    whole = longest / (paper.span * share)
    natural = min(whole, grain / (USUAL_PART * paper.style.letter))
    # A view that has collapsed onto a line gains nothing from being very long.
    most = LARGEST if min(extent.real, extent.imag) > FLAT * longest else 1.0
    finest = min(max(natural / most, longest / max(paper.room.real, paper.room.imag)), whole / most)
    return [Size(mu, natural / mu) for mu in reversed(standard(finest, whole / SMALLEST))]


def _closer(sizes: Sequence[Size]) -> list[Size]:
    """Further coefficients: between these, and a step beyond the finest. A small view gains too little by them."""
    finest = sizes[-1]
    natural = finest.mu * finest.rank
    beyond = standard(finest.mu / BEYOND, finest.mu)
    between = standard(finest.mu / BEYOND, min(sizes[0].mu, natural / WORTH_FITTING), BETWEEN)
    return [Size(mu, natural / mu) for mu in (*beyond, *between) if mu != finest.mu]


def usual_link(mechanism: Mechanism) -> float:
    lengths = []
    for link, shape in mechanism.shapes.items():
        if link and len(shape) > 1:
            one_end, other_end = extent_of(list(shape.values()))
            lengths.append(abs(one_end - other_end))
    lengths.sort()
    usual = (lengths[len(lengths) // 2] if lengths else 0.0) or math.inf
    # The crank is short, and has the most written about it.
    crank = max(map(abs, mechanism.shapes[mechanism.drive.link].values()), default=0.0)
    return min(usual, max(2 * crank, usual / 2))


def drawing_worth(paper: Paper, rank: float, size: complex, weight: float = 1.0) -> float:
    """By the logarithm, so that no view grows large while another stays small."""
    return weight * math.log(rank) + AREA_WORTH * size.real * size.imag / (paper.field.real * paper.field.imag)


def scaled(
    paper: Paper,
    name: str,
    *,
    view: str,
    extent: complex,
    margin: Callable[[float], complex],
    draw: Callable[[Choice], Figure],
    caption: Callable[[float], Sequence[Phrase]],
    fixed: Fixed | None = None,
    share: float = 1.0,
    grain: float = math.inf,
    weight: float = 1.0,
    closely: bool = False,
) -> Block:
    """One view whose size is its extent over its coefficient, and a margin for its lettering.

    The coefficient that is chosen goes into the sheet's scales under `name`.
    A view that is to fit its room `closely` has more coefficients to choose from.
    """

    def guess(mu: float) -> complex:
        return headed(placeholder(extent / mu + margin(mu)), paper, *caption(mu)).size

    def figure(mu: float, choice: Choice) -> Figure:
        return headed(draw(choice), paper, *caption(mu))

    if fixed:
        fixed.check(paper, guess, extent)
    sizes = [Size(fixed.mu, 1.0)] if fixed else standard_scales(paper, extent, share, grain)
    further = _closer(sizes) if closely and len(sizes) > 1 else []
    forms = []
    for mu, rank in sorted([*sizes, *further], reverse=True):
        size = guess(mu)
        worth = drawing_worth(paper, rank, size, weight) - (FURTHER_COST if (mu, rank) in further else 0.0)
        # A further coefficient lets a view grow, but never makes a small one pass for large enough.
        usual_rank = max(usual.rank for usual in sizes if usual.mu >= mu)
        forms.append(Form(size, partial(figure, mu), worth, usual_rank, {name: mu}))
    return Block(view, forms, is_drawing=True)


def likely_scale(block: Block) -> Choice:
    """For sizing a table that names the scale, before that is chosen."""
    return block.forms[len(block.forms) * 2 // 3].scales


def scheme_block(
    paper: Paper,
    analysis: LetteredAnalysis,
    fixed: Fixed | None,
    name: str = "l",
    step: Step | None = None,
    found: Sequence[Value] = (),
    closely: bool = False,
    claim: float = 1.0,
) -> Block:
    words, style = analysis.words, paper.style
    position = [words("position_n", label=step.label)] if step else []
    return scaled(
        paper,
        name,
        view="scheme",
        extent=reach([analysis.pose]),
        margin=lambda mu: style.letter * (12 + 9j),
        draw=lambda choice: scheme(analysis, choice[name], style, found_sizes(found)),
        caption=lambda mu: (words("scheme"), *position, words.coefficient("l", mu, "m"), *found_lines(found, words)),
        fixed=fixed,
        share=1.35,
        grain=usual_link(analysis.mechanism),
        weight=1.7 * claim,
        closely=closely,
    )


def plan_block(
    paper: Paper,
    analysis: LetteredAnalysis,
    quantity: str,
    options: Scales,
    share: float = 0.9,
    closely: bool = False,
    claim: float = 1.0,
) -> Block:
    """`claim` is the power by which a plan's weight grows with the number of its tips."""
    polygon, words, style = analysis.polygons[quantity], analysis.words, paper.style

    def draw(choice: Choice) -> Figure:
        # Details are numbered through the sheet.
        before = len(clusters(analysis.polygons["v"], choice["v"])) if quantity == "a" and "v" in choice else 0
        return plan(polygon, choice[quantity], style, 1 + before)

    def margin(mu: float) -> complex:
        return style.letter * (7 + 5j + 7 * min(len(clusters(polygon, mu)), 2))

    block = scaled(
        paper,
        quantity,
        view={"v": "velocity-plan", "a": "acceleration-plan"}[quantity],
        extent=polygon.high - polygon.low,
        margin=margin,
        draw=draw,
        caption=lambda mu: (words(f"plan_{quantity}"), words.coefficient(quantity, mu, UNITS[quantity])),
        fixed=fixed_scale(options, quantity, analysis),
        share=share,
        weight=min(max(len(polygon.tips) / USUAL_TIPS, 1.0), BUSIEST) ** claim,
        closely=closely,
    )
    block.needs = ["v"] if quantity == "a" else []
    return block
