"""The cycle sheet: positions, a plan for each, the diagrams, and their comparison."""

from collections.abc import Sequence
from functools import partial
from itertools import product

from drafting.figure import Figure
from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.shapes import bounds
from drafting.style import MIDDLE, SMALL, Style
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.diagrams import HEIGHTS, Diagrams
from drafting.views.cycle.hodograph import hodograph
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.positions import has_room_for_numbers, positions
from drafting.views.cycle.velocities import velocities
from drafting.views.plans.plan import clusters, plan
from drafting.views.plans.polygon import Polygon
from drafting.views.scheme.scheme import reach
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.fixed_scales import Fixed, fixed_scale
from sheets.kinds.common.scaled_views import (
    drawing_worth,
    headed,
    placeholder,
    scaled,
    usual_link,
)
from sheets.layout.arrangement import (
    TITLE_BLOCK,
    Block,
    Choice,
    Composition,
    Form,
    Node,
    beside,
    either,
    in_order,
    stacked,
)
from sheets.layout.paper import Paper
from sheets.layout.search import Layout, lay_out
from sheets.layout.text_blocks import piece_id, tabled
from sheets.task.task import Task
from solver import MechanismError
from solver.errors import Message, listed

from .extremes import is_sized_by_extremes
from .options import options_of
from .solving import lettered_cycle_of
from .velocity_plans import VelocityPlans, enclosing, growth

LENGTHS = (96, 120, 144, 180, 216, 240, 300, 360)  # of the abscissa: each divides into twelve
FULL_LENGTH = 1 / 1.2  # of a full-sized view
# What each view's size counts for. The positions lead, and a ruler needs the diagrams more than the acceleration plans.
POSITIONS_WEIGHT, DIAGRAMS_WEIGHT, ACCELERATION_WEIGHT = 2.8, 2.1, 0.8
LEADING_SHARE, LEADING_WORTH = 0.125, 0.8  # of the page: positions that take less do not look like its subject
ROOMY_WORTH = 0.6  # of a crank's circle that has room for its positions' letters
LOW_DIAGRAM = 40  # mm
HEIGHT_POWER = 0.25  # taller diagrams are read more exactly, though longer ones gain more
ACCELERATION_SHARE = 0.35  # of a full-sized view
MOST_IN_A_ROW = 4  # acceleration plans
MOST_COLUMNS, MOST_COLUMNS_UPRIGHT = 14, 9  # of velocities in one table, and on a page that is higher than wide


def facts(lettered: LetteredCycle) -> list[Phrase]:
    """The input's steady speed, the stroke and the time ratio."""
    words, turn, drive = lettered.words, lettered.cycle, lettered.mechanism.drive.link
    symbol, unit = ("ω", "rad/s") if lettered.mechanism.turns else ("v", "m/s")
    found: list[Phrase] = [(of_link(symbol, drive), f" = {words.number(abs(turn.speed))} {words(unit)} = const")]
    if turn.stroke:
        found.append(lettered.stroke_and_ratio)
    return found


def _chosen(lettered: LetteredCycle, wanted: Sequence[str] | None) -> list[str]:
    """By default, the position drawn thick and the one most nearly opposite that is not an extreme."""
    if wanted is None:
        pair = lettered.shown, lettered.solved.opposite(lettered.shown)
        return [label for label in lettered.solved.shares if label in pair]
    if unknown := [label for label in wanted if label not in lettered.solved.shares]:
        raise MechanismError(
            f"there is no position {unknown[0]}. The positions are {listed(lettered.solved.shares)}",
            f"положения {unknown[0]} нет. Есть положения {listed(lettered.solved.shares)}",
            ("cycle", "accelerations"),
        )
    return list(wanted)


def _small(paper: Paper) -> Style:
    return MIDDLE if paper.style.letter > 4 else SMALL


def _fixed(lettered: LetteredCycle, task: Task, quantity: str) -> Fixed | None:
    analysis = lettered.analysis(lettered.shown)
    return fixed_scale(options_of(task), quantity, analysis, "cycle") or fixed_scale(task.sheet, quantity, analysis)


def _plan_margin(paper: Paper, polygon: Polygon, mu: float) -> complex:
    """For an acceleration plan's lettering and details."""
    return _small(paper).letter * (9 + 8j + 7 * min(len(clusters(polygon, mu)), 2))


def _check_acceleration_scale(lettered: LetteredCycle, paper: Paper, task: Task, labels: Sequence[str]) -> None:
    """Against all the plans at once, so that the scale which a refusal offers suits each of them."""
    if not labels or not (fixed := _fixed(lettered, task, "a")):
        return
    polygons = [lettered.analysis(label).polygons["a"] for label in labels]
    extent = enclosing([polygon.high - polygon.low for polygon in polygons])

    def size(mu: float) -> complex:
        margins = enclosing([_plan_margin(paper, polygon, mu) for polygon in polygons])
        caption = lettered.words("plan_a_at", label=labels[0]), lettered.words.coefficient("a", mu, "m/s2")
        return headed(placeholder(extent / mu + margins), paper, *caption).size

    fixed.check(paper, size, extent)


def acceleration_view(label: str) -> str:
    return f"acceleration-plan-{label.replace('′', 'x')}"


def _acceleration_plan(lettered: LetteredCycle, paper: Paper, task: Task, label: str, earlier: Sequence[str]) -> Block:
    """Each to its own scale: through a cycle, accelerations differ several times over."""
    words, style, polygon = lettered.words, _small(paper), lettered.analysis(label).polygons["a"]

    def draw(choice: Choice) -> Figure:
        before = sum(len(clusters(lettered.analysis(own).polygons["a"], choice[f"a{own}"])) for own in earlier)
        return plan(polygon, choice[f"a{label}"], style, 1 + before)

    block = scaled(
        paper,
        f"a{label}",
        view=acceleration_view(label),
        extent=polygon.high - polygon.low,
        margin=partial(_plan_margin, paper, polygon),
        draw=draw,
        caption=lambda mu: (words("plan_a_at", label=label), words.coefficient("a", mu, "m/s2")),
        fixed=_fixed(lettered, task, "a"),
        share=ACCELERATION_SHARE * growth(paper),
        weight=ACCELERATION_WEIGHT,
    )
    block.needs = [f"a{own}" for own in earlier]
    return block


def _diagrams(lettered: LetteredCycle, paper: Paper) -> Block:
    caption = lettered.words("diagrams"), lettered.words(f"by_{lettered.solved.method}")

    def figure(diagrams: Diagrams, choice: Choice) -> Figure:
        return headed(diagrams.figure(paper.style), paper, *caption)

    forms, full_length = [], FULL_LENGTH * paper.span * growth(paper)
    lengths = [length for length in LENGTHS if length < 1.1 * paper.span]
    proportions = [*product(lengths, HEIGHTS)]
    if growth(paper) > 1:
        # A low page has no room for three diagrams of the usual height, but it has for long ones.
        proportions += [(length, LOW_DIAGRAM / length) for length in lengths if HEIGHTS[0] * length > LOW_DIAGRAM]
    for length, share in proportions:
        scales = {"length": length, "height": round(share * length)}
        diagrams, rank = Diagrams(lettered, **scales), length / full_length * (share / HEIGHTS[0]) ** HEIGHT_POWER
        size = headed(placeholder(diagrams.size(paper.style)), paper, *caption).size
        worth = drawing_worth(paper, rank, size, DIAGRAMS_WEIGHT)
        forms.append(Form(size, partial(figure, diagrams), worth, rank, scales))
    return Block("diagrams", forms, is_drawing=True)


def _positions(lettered: LetteredCycle, paper: Paper, task: Task) -> Block:
    words, traces = lettered.words, options_of(task).traces or ()
    block = scaled(
        paper,
        "l",
        view="positions",
        extent=reach(list(lettered.solved.poses.values())),
        margin=lambda mu: paper.style.letter * (11 + 10j),
        draw=lambda choice: positions(lettered, choice["l"], paper.style, traces, is_sized_by_extremes(task)),
        caption=lambda mu: (words("positions"), words.coefficient("l", mu, "m"), *facts(lettered)),
        fixed=_fixed(lettered, task, "l"),
        share=1.4,
        grain=usual_link(lettered.mechanism),
        weight=POSITIONS_WEIGHT,
    )
    page = paper.field.real * paper.field.imag
    for i, form in enumerate(block.forms):
        leads = form.size.real * form.size.imag >= LEADING_SHARE * page
        is_roomy = has_room_for_numbers(lettered, form.scales["l"], paper.style)
        block.forms[i] = form._replace(worth=form.worth + LEADING_WORTH * leads + ROOMY_WORTH * is_roomy)
    return block


def _hodograph(lettered: LetteredCycle, paper: Paper, name: str) -> Block:
    words = lettered.words
    low, high = bounds([0j, *lettered.solved.fine_velocities(name).tolist()])
    return scaled(
        paper,
        "hodograph",
        view="hodograph",
        extent=high - low,
        margin=lambda mu: paper.style.letter * (4 + 3j),
        draw=lambda choice: hodograph(lettered, name, choice["hodograph"], paper.style),
        caption=lambda mu: ((words("hodograph"), " ", letter(name)), words.coefficient(Symbol("v"), mu, "m/s")),
        share=0.45,
        weight=0.5,
    )


def _is_upright(paper: Paper) -> bool:
    return paper.field.imag > paper.field.real


def _tables(lettered: LetteredCycle, paper: Paper, height: float) -> list[Block]:
    parts = velocities(lettered, MOST_COLUMNS_UPRIGHT if _is_upright(paper) else MOST_COLUMNS)
    blocks = [block for table in parts for block in tabled(paper, "velocities-table", table, height)]
    for i, block in enumerate(blocks):
        block.id = piece_id("velocities-table", i)
    return blocks + tabled(paper, "comparison", comparison(lettered), height)


def _side_by_side(plans: Sequence[Block]) -> Node:
    """In one row; more than two may take several."""
    lengths = range(2, min(len(plans), MOST_IN_A_ROW + 1))
    grids = [stacked(*(beside(*plans[i : i + length]) for i in range(0, len(plans), length))) for length in lengths]
    return either(beside(*plans), *grids)


def _layout(lettered: LetteredCycle, paper: Paper, task: Task) -> Layout:
    options, labels = options_of(task), _chosen(lettered, options_of(task).accelerations)
    places, diagrams = _positions(lettered, paper, task), _diagrams(lettered, paper)
    small_plans = VelocityPlans(lettered, paper, _small(paper), _fixed(lettered, task, "v"))
    hodographs = [_hodograph(lettered, paper, options.hodograph)] if options.hodograph else []
    _check_acceleration_scale(lettered, paper, task, labels)
    large_plans = [_acceleration_plan(lettered, paper, task, label, labels[:i]) for i, label in enumerate(labels)]
    accelerations = in_order(*hodographs, _side_by_side(large_plans))

    # The drawings come first, so the tables always take the smaller letters.
    tables = _tables(lettered, paper, paper.text_heights[-1])

    def sequence() -> list[Node]:
        """Wide pages take the acceleration plans beside the positions, and the tables beside the diagrams."""
        pairs = [in_order(*large_plans[i : i + 2]) for i in range(0, len(large_plans), 2)]
        paged = [*small_plans.over_pages(), *hodographs]
        if _is_upright(paper) or len(pairs) > 1 or len(tables) > 2:
            return [places, *paged, *pairs, diagrams, *tables]
        return [places, *pairs, *paged, in_order(diagrams, *tables)]

    together = either(beside(*tables), stacked(*tables))
    orders = (
        (small_plans.block, accelerations, diagrams),
        (small_plans.block, diagrams, accelerations),
        (diagrams, small_plans.block, accelerations),
    )
    one_page = either(*(in_order(places, *order, together, TITLE_BLOCK) for order in orders))
    return lay_out(paper, lambda height: Composition(one_page, sequence))


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    lettered = lettered_cycle_of(task, warnings)
    borrower = Borrower("cycle", quantities="lva", own=options_of(task))
    return with_borrowed_scales(task, borrower, partial(_layout, lettered, paper), warnings)
