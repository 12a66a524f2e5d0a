"""The cycle sheet: positions, a plan for each, the diagrams, and their comparison."""

from collections.abc import Collection, Sequence
from functools import cache, partial

from drafting.figure import Figure, column, row, runs
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.notation import letter, of_link
from drafting.scales import fitting
from drafting.shapes import bounds
from drafting.style import MIDDLE, SMALL, Style
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.hodograph import hodograph
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.positions import positions
from drafting.views.plans.plan import clusters, plan, sketch
from drafting.views.scheme.scheme import reach
from sheets.kinds.common.borrowed_scales import Borrower, with_borrowed_scales
from sheets.kinds.common.fixed_scales import Fixed, fixed_scale
from sheets.kinds.common.scaled_views import (
    Size,
    drawing_worth,
    headed,
    heading,
    placeholder,
    scaled,
    standard_scales,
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
from sheets.layout.search import COMFORTABLE, Layout, lay_out
from sheets.layout.text_blocks import across, tabled
from sheets.task.task import Task
from solver import MechanismError
from solver.errors import Message, listed

from .options import options_of
from .solving import lettered_cycle_of

LENGTHS = (72, 96, 120, 180, 240, 300, 360)  # of the abscissa: each divides into twelve
OUTSIZE = 6  # times the usual velocity plan: on a common scale, such a one would leave the others unreadable


def facts(lettered: LetteredCycle) -> list[Phrase]:
    """The input's steady speed, the stroke and the time ratio."""
    words, turn, drive = lettered.words, lettered.cycle, lettered.mechanism.drive.link
    symbol, unit = ("ω", "rad/s") if lettered.mechanism.turns else ("v", "m/s")
    found: list[Phrase] = [(of_link(symbol, drive), f" = {words.number(abs(turn.speed))} {words(unit)} = const")]
    if turn.stroke:
        found.append((lettered.stroke, f";  K = {words.number(turn.time_ratio)}" if turn.time_ratio else ""))
    return found


def _chosen(lettered: LetteredCycle, wanted: Sequence[str] | None) -> list[str]:
    """By default, the position drawn thick and the one most nearly opposite that is not an extreme."""
    if wanted is None:
        shown = int(lettered.shown)
        return [str(step) for step in sorted({shown, lettered.solved.opposite(shown)})]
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


def _longer_side(size: complex) -> float:
    return max(size.real, size.imag)


def _enclosing(sizes: Collection[complex]) -> complex:
    return complex(max(size.real for size in sizes), max(size.imag for size in sizes))


class VelocityPlans:
    """One for each position, all to one scale. Unless the task fixes that, an outsize plan has its own."""

    def __init__(self, lettered: LetteredCycle, paper: Paper, task: Task) -> None:
        self.paper, self.words, self.style = paper, lettered.words, _small(paper)
        self.polygons = {label: lettered.analysis(label).polygons["v"] for label in lettered.solved.shares}
        self.extents = {label: polygon.high - polygon.low for label, polygon in self.polygons.items()}
        self.usual = sorted(self.extents.values(), key=abs)[len(self.extents) * 2 // 3]
        self.fixed, self.gap = _fixed(lettered, task, "v"), 2 * self.style.letter
        self.plan = cache(self._plan)
        if self.fixed:
            extent = _enclosing(self.extents.values())
            margin = self.style.letter * (10 + 12j)
            self.fixed.check(
                paper, lambda mu: headed(placeholder(extent / mu + margin), paper, *self._caption(mu)).size, extent
            )
        self.sizes = [Size(self.fixed.mu, 1.0)] if self.fixed else standard_scales(paper, self.usual, 0.34)

    def _caption(self, mu: float) -> list[Phrase]:
        return [self.words("plans_v"), self.words.coefficient("v", mu, "m/s")]

    def _plan(self, label: str, common: float, guess: bool) -> Figure:
        extent, mu, letter = self.extents[label], common, self.style.letter
        lines: list[Phrase] = [self.words("position_n", label=label)]
        if not self.fixed and 0 < OUTSIZE * abs(self.usual) < abs(extent):
            mu = fitting(_longer_side(extent), 2 * _longer_side(self.usual) / common)
            lines.append(self.words.coefficient("v", mu, "m/s"))
        body = placeholder(extent / mu + letter * (5 + 3.2j)) if guess else sketch(self.polygons[label], mu, self.style)
        return column([*(typeset(line, letter) for line in lines), body], 0.7 * letter, 0.5)

    def _figure(self, mu: float, rows: Sequence[range], choice: Choice | None) -> Figure:
        plans = [self.plan(label, mu, choice is None) for label in self.polygons]
        body = column((row((plans[i] for i in run), self.gap) for run in rows), 0.7 * self.gap, 0.5)
        return headed(body, self.paper, *self._caption(mu))

    def block(self) -> Block:
        forms = []
        for mu, rank in self.sizes:
            widths = [self.plan(label, mu, True).size.real for label in self.polygons]
            total = sum(widths) + self.gap * len(widths)
            for rows in dict.fromkeys(tuple(runs(widths, self.gap, total / count * 1.15)) for count in range(1, 8)):
                size = self._figure(mu, rows, None).size
                worth = drawing_worth(self.paper, rank, size, weight=1.5)
                forms.append(Form(size, partial(self._figure, mu, rows), worth, rank, {"v": mu}))
        return Block("velocity-plans", forms, is_drawing=True)

    def over_pages(self) -> list[Block]:
        held = [
            size
            for size in self.sizes
            if all(self.paper.holds(self.plan(label, size.mu, True).size * 1.2) for label in self.polygons)
        ]
        mu = min(held or self.sizes[:1], key=lambda size: abs(size.rank - 1.5 * COMFORTABLE)).mu
        plans = [self.plan(label, mu, False) for label in self.polygons]
        blocks = across(self.paper, "velocity-plans", heading(self.paper, *self._caption(mu)), plans, self.gap)
        for block in blocks:
            block.forms = [form._replace(scales={"v": mu}) for form in block.forms]
        return blocks


def _acceleration_plan(lettered: LetteredCycle, paper: Paper, task: Task, label: str, earlier: Sequence[str]) -> Block:
    """Each to its own scale: through a cycle, accelerations differ several times over."""
    words, style, polygon = lettered.words, _small(paper), lettered.analysis(label).polygons["a"]

    def draw(choice: Choice) -> Figure:
        before = sum(len(clusters(lettered.analysis(own).polygons["a"], choice[f"a{own}"])) for own in earlier)
        return plan(polygon, choice[f"a{label}"], style, 1 + before)

    block = scaled(
        paper,
        f"a{label}",
        view=f"acceleration-plan-{label.replace('′', 'x')}",
        extent=polygon.high - polygon.low,
        margin=lambda mu: style.letter * (9 + 8j + 7 * min(len(clusters(polygon, mu)), 2)),
        draw=draw,
        caption=lambda mu: (words("plan_a_at", label=label), words.coefficient("a", mu, "m/s2")),
        fixed=_fixed(lettered, task, "a"),
        share=0.55,
        weight=0.5,
    )
    block.needs = [f"a{own}" for own in earlier]
    return block


def _diagrams(lettered: LetteredCycle, paper: Paper) -> Block:
    caption = lettered.words("diagrams"), lettered.words(f"by_{lettered.solved.method}")

    def figure(diagrams: Diagrams, choice: Choice) -> Figure:
        return headed(diagrams.figure(paper.style), paper, *caption)

    forms = []
    for length in (length for length in LENGTHS if length < 1.1 * paper.span):
        diagrams, rank = Diagrams(lettered, length), 1.2 * length / paper.span
        size = headed(placeholder(diagrams.size(paper.style)), paper, *caption).size
        forms.append(Form(size, partial(figure, diagrams), drawing_worth(paper, rank, size), rank, {"length": length}))
    return Block("diagrams", forms, is_drawing=True)


def _positions(lettered: LetteredCycle, paper: Paper, task: Task) -> Block:
    words, traces = lettered.words, options_of(task).traces or ()
    return scaled(
        paper,
        "l",
        view="positions",
        extent=reach(list(lettered.solved.poses.values())),
        margin=lambda mu: paper.style.letter * (11 + 10j),
        draw=lambda choice: positions(lettered, choice["l"], paper.style, traces),
        caption=lambda mu: (words("positions"), words.coefficient("l", mu, "m"), *facts(lettered)),
        fixed=_fixed(lettered, task, "l"),
        share=1.4,
        grain=usual_link(lettered.mechanism),
        weight=1.8,
    )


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


def _layout(lettered: LetteredCycle, paper: Paper, task: Task) -> Layout:
    options, labels = options_of(task), _chosen(lettered, options_of(task).accelerations)
    places, diagrams = _positions(lettered, paper, task), _diagrams(lettered, paper)
    velocities = VelocityPlans(lettered, paper, task)
    small_plans = velocities.block()
    others = [_acceleration_plan(lettered, paper, task, label, labels[:i]) for i, label in enumerate(labels)]
    if options.hodograph:
        others.insert(0, _hodograph(lettered, paper, options.hodograph))
    accelerations = either(beside(*others), stacked(*others))

    def compose(height: float) -> Composition:
        tables = tabled(paper, "comparison", comparison(lettered), height)
        foot = in_order(*tables, TITLE_BLOCK)
        one_page: Node = either(
            in_order(places, small_plans, accelerations, diagrams, foot),
            in_order(places, diagrams, small_plans, accelerations, foot),
        )
        return Composition(one_page, lambda: [places, *velocities.over_pages(), *others, diagrams, *tables])

    return lay_out(paper, compose)


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    lettered = lettered_cycle_of(task, warnings)
    borrower = Borrower("cycle", quantities="lva", own=options_of(task))
    return with_borrowed_scales(task, borrower, partial(_layout, lettered, paper), warnings)
