"""The cycle sheet: positions, a plan for each, the diagrams, and their comparison."""

from collections.abc import Collection, Sequence
from functools import cache

from drafting.figure import Figure, column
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
from sheets.kinds.common.scaled_views import (
    Fixed,
    fixed_scale,
    headed,
    heading,
    placeholder,
    scaled,
    standard_scales,
    usual_link,
)
from sheets.layout.search import Choice, Layout, Paper, Part, Size, Slot, lay_out
from sheets.layout.text_blocks import across, tabled, text_sizes, title_of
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


def _velocity_plans(lettered: LetteredCycle, paper: Paper, task: Task) -> Part:
    """One for each position, all to one scale. Unless the task fixes that, an outsize plan has its own."""
    words, style = lettered.words, _small(paper)
    polygons = {label: lettered.analysis(label).polygons["v"] for label in lettered.solved.shares}
    sizes = {label: polygon.high - polygon.low for label, polygon in polygons.items()}
    usual = sorted(sizes.values(), key=abs)[len(sizes) * 2 // 3]
    fixed = _fixed(lettered, task, "v")

    def caption(mu: float) -> list[Phrase]:
        return [words("plans_v"), words.coefficient("v", mu, "m/s")]

    @cache
    def block(label: str, common: float, guess: bool) -> Figure:
        size, mu = sizes[label], common
        lines: list[Phrase] = [words("position_n", label=label)]
        if not fixed and 0 < OUTSIZE * abs(usual) < abs(size):
            mu = fitting(_longer_side(size), 2 * _longer_side(usual) / common)
            lines.append(words.coefficient("v", mu, "m/s"))
        body = placeholder(size / mu + style.letter * (5 + 3.2j)) if guess else sketch(polygons[label], mu, style)
        return column([*(typeset(line, style.letter) for line in lines), body], 0.7 * style.letter, 0.5)

    def slots(choice: Choice, guess: bool) -> list[Slot]:
        mu = choice["v"]
        blocks = [block(label, mu, guess) for label in polygons]
        return across(
            paper,
            "velocity-plans",
            heading(paper, *caption(mu)),
            blocks,
            2.4 * style.letter,
            0.1 + 0.1j,
            shares=(0.56, 0.39, 1, 0.3, 0.23, 0.18),
        )

    if fixed:
        extent = _enclosing(sizes.values())
        fixed.check(
            paper,
            lambda mu: headed(placeholder(extent / mu + style.letter * (10 + 12j)), paper, *caption(mu)).size,
            extent,
        )
    return Part("v", [Size(fixed.mu, 1.0)] if fixed else standard_scales(paper, usual, 0.34), slots)


def _acceleration_plans(lettered: LetteredCycle, paper: Paper, task: Task, labels: list[str]) -> Part:
    """Each to its own scale: through a cycle, accelerations differ several times over."""
    words, style = lettered.words, _small(paper)
    polygons = {label: lettered.analysis(label).polygons["a"] for label in labels}
    fixed = _fixed(lettered, task, "a")

    def titled(label: str, mu: float, body: Figure | None = None) -> Figure:
        polygon = polygons[label]
        body = body or placeholder(
            (polygon.high - polygon.low) / mu + style.letter * (9 + 8j + 7 * min(len(clusters(polygon, mu)), 2))
        )
        return column(
            [title_of(words("plan_a_at", label=label), style.letter, words.coefficient("a", mu, "m/s2")), body],
            style.letter,
            0.5,
        )

    def slots(choice: Choice, guess: bool) -> list[Slot]:
        found, details = [], 1
        for label, polygon in polygons.items():
            size = polygon.high - polygon.low
            mu = fixed.mu if fixed else fitting(_longer_side(size), choice["a"])
            figure = titled(label, mu, None if guess else plan(polygon, mu, style, details))
            found.append(Slot(f"acceleration-plan-{label.replace('′', 'x')}", [figure], 0.45 + 0.6j))
            details += len(clusters(polygon, mu))
        return found

    if fixed:
        extent = _enclosing([polygon.high - polygon.low for polygon in polygons.values()])
        fixed.check(paper, lambda mu: _enclosing([titled(label, mu).size for label in polygons]), extent)
    return Part(
        "a",
        [Size(size, 1.3 * size / paper.span) for size in (25, 40, 60, 90, 120, 160, 210, 270) if size < paper.span],
        slots,
    )


def _diagrams(lettered: LetteredCycle, paper: Paper) -> Part:
    style = paper.style

    @cache
    def diagrams(length: float) -> Diagrams:
        return Diagrams(lettered, length)

    def slots(choice: Choice, guess: bool) -> list[Slot]:
        chosen = diagrams(choice["length"])
        body = placeholder(chosen.size(style)) if guess else chosen.figure(style)
        return [
            Slot(
                "diagrams",
                [headed(body, paper, lettered.words("diagrams"), lettered.words(f"by_{lettered.solved.method}"))],
                0.95 + 0.8j,
            )
        ]

    return Part(
        "length",
        [Size(length, (length / paper.span) ** 2 * 1.15) for length in LENGTHS if length < 1.1 * paper.span],
        slots,
        True,
    )


def parts(lettered: LetteredCycle, paper: Paper, task: Task) -> list[Part]:
    words, style, options = lettered.words, paper.style, options_of(task)
    table = comparison(lettered)
    traces = options.traces or ()
    found = [
        scaled(
            paper,
            "l",
            extent=reach(list(lettered.solved.poses.values())),
            margin=lambda mu: style.letter * (13 + 12j),
            draw=lambda choice: positions(lettered, choice["l"], style, traces),
            caption=lambda mu: (words("positions"), words.coefficient("l", mu, "m"), *facts(lettered)),
            home=0.1 + 0.85j,
            view="positions",
            fixed=_fixed(lettered, task, "l"),
            share=1.4,
            grain=usual_link(lettered.mechanism),
        ),
        _diagrams(lettered, paper),
        _velocity_plans(lettered, paper, task),
    ]
    if chosen := _chosen(lettered, options.accelerations):
        found.append(_acceleration_plans(lettered, paper, task, chosen))
    if name := options.hodograph:
        low, high = bounds([0j, *lettered.solved.fine_velocities(name).tolist()])
        title = (words("hodograph"), " ", letter(name))
        part = scaled(
            paper,
            "hodograph",
            extent=high - low,
            margin=lambda mu: style.letter * (4 + 3j),
            draw=lambda choice: hodograph(lettered, name, choice["hodograph"], style),
            caption=lambda mu: (title, words.coefficient(Symbol("v"), mu, "m/s")),
            home=0.5 + 0.5j,
            view="hodograph",
            share=0.45,
        )
        part.leading = False
        found.append(part)
    return [
        *found,
        Part(
            "text",
            text_sizes(paper),
            lambda choice, guess: tabled(paper, "comparison", table, choice["text"], 0.7 + 0.15j),
        ),
    ]


def arrange(task: Task, paper: Paper, warnings: list[Message]) -> Layout:
    lettered = lettered_cycle_of(task, warnings)
    borrower = Borrower("cycle", quantities="lva", own=options_of(task))
    return with_borrowed_scales(task, borrower, lambda own: lay_out(paper, parts(lettered, paper, own)), warnings)
