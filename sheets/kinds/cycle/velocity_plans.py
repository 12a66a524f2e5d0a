"""The small velocity plans of the cycle sheet, in rows."""

from collections.abc import Collection, Sequence
from decimal import ROUND_DOWN, Context
from functools import cache, cached_property, partial

from drafting.figure import Figure, column, row, runs
from drafting.lettering.formula import Phrase, typeset
from drafting.scales import fitting
from drafting.style import Style
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.plans.plan import sketch
from sheets.kinds.common.fixed_scales import Fixed
from sheets.kinds.common.scaled_views import (
    Size,
    drawing_worth,
    headed,
    heading,
    placeholder,
    standard_scales,
)
from sheets.layout.arrangement import (
    Block,
    Choice,
    Form,
)
from sheets.layout.paper import Paper
from sheets.layout.search import AMPLE
from sheets.layout.text_blocks import across

OUTSIZE = 6  # times the usual velocity plan: on a common scale, such a one would leave the others unreadable
SHARE = 0.3  # of a full-sized view, for the usual plan
WEIGHT = 2.1
FULL_SPAN = 260  # mm
# The crank's velocity in mm: what departments ask for on a project's sheet, and the least that serves in a report.
ASKED_CRANK, LEAST_CRANK = 50.0, 35.0
MEASURABLE_CRANK = 25.0  # with less, a ruler can tell nothing from the plans
ASKED_WORTH = 1.8  # of reaching what is asked: more than a step of scale is worth to any other view
MOST_ROWS = 7
ROW_COST = 0.03  # of each row: a few long rows read better than many short ones
PAGE_SCALES = 5  # tried for a page of their own; each costs a drawing of every plan
PAGE_SAVING = 0.7  # plans may shrink to this share, if they then all stand on one page
HOPE = 0.85  # of its guessed size: a real drawing is no smaller
ROW_SLACK = 1.15  # plans differ in width, so a row may run this much over an even share


def growth(paper: Paper) -> float:
    """Lettering does not shrink with the paper, so on a small page a view needs a larger share."""
    return max(1.0, FULL_SPAN / paper.span)


def _longer_side(size: complex) -> float:
    return max(size.real, size.imag)


def enclosing(sizes: Collection[complex]) -> complex:
    return complex(max(size.real for size in sizes), max(size.imag for size in sizes))


def _extents(lettered: LetteredCycle) -> dict[str, complex]:
    polygons = {label: lettered.analysis(label).polygons["v"] for label in lettered.solved.shares}
    return {label: polygon.high - polygon.low for label, polygon in polygons.items()}


def usual_extent(extents: Collection[complex]) -> complex:
    return sorted(extents, key=abs)[len(extents) * 2 // 3]


def _is_outsize(extent: complex, usual: complex) -> bool:
    return 0 < OUTSIZE * abs(usual) < abs(extent)


def has_outsize_plan(lettered: LetteredCycle) -> bool:
    extents = _extents(lettered).values()
    return _is_outsize(max(extents, key=abs), usual_extent(extents))


class VelocityPlans:
    """One for each position, all to one scale. Unless the task fixes that, an outsize plan has its own."""

    def __init__(self, lettered: LetteredCycle, paper: Paper, style: Style, fixed: Fixed | None) -> None:
        self.paper, self.words, self.style = paper, lettered.words, style
        self.polygons = {label: lettered.analysis(label).polygons["v"] for label in lettered.solved.shares}
        self.extents = _extents(lettered)
        self.usual = usual_extent(self.extents.values())
        self.fixed, self.gap = fixed, 1.5 * self.style.letter
        pin = lettered.leading_point(lettered.mechanism.drive.link)
        self.crank = abs(lettered.solved.poses[lettered.shown].points[pin].v) if pin else 0.0
        self.plan = cache(self._plan)
        if self.fixed:
            extent = enclosing(self.extents.values())
            margin = self.style.letter * (10 + 12j)
            self.fixed.check(
                paper, lambda mu: headed(placeholder(extent / mu + margin), paper, *self._caption(mu)).size, extent
            )
        self.sizes = [Size(self.fixed.mu, 1.0)] if self.fixed else self._scales()

    def _scales(self) -> list[Size]:
        """The standard ones, and those of two figures that draw the crank's velocity as long as is wanted."""
        sizes = standard_scales(self.paper, self.usual, SHARE * growth(self.paper))
        coarsest, finest = sizes[0], sizes[-1]
        for length in (ASKED_CRANK, LEAST_CRANK) if growth(self.paper) > 1 else (ASKED_CRANK,):
            mu = float(Context(prec=2, rounding=ROUND_DOWN).create_decimal(f"{self.crank / length:.9g}"))
            if finest.mu < mu < coarsest.mu and all(size.mu != mu for size in sizes):
                sizes.append(Size(mu, coarsest.rank * coarsest.mu / mu))
        return sorted(sizes, reverse=True)

    def _caption(self, mu: float) -> list[Phrase]:
        return [self.words("plans_v"), self.words.coefficient("v", mu, "m/s")]

    def _plan(self, label: str, common: float, guess: bool) -> Figure:
        extent, mu, letter = self.extents[label], common, self.style.letter
        lines: list[Phrase] = [self.words("position_n", label=label)]
        if not self.fixed and _is_outsize(extent, self.usual):
            mu = fitting(_longer_side(extent), 2 * _longer_side(self.usual) / common)
            lines.append(self.words.coefficient("v", mu, "m/s"))
        body = placeholder(extent / mu + letter * (4 + 3.2j)) if guess else sketch(self.polygons[label], mu, self.style)
        return column([*(typeset(line, letter) for line in lines), body], 0.7 * letter, 0.5)

    def _figure(self, mu: float, rows: Sequence[range], choice: Choice | None) -> Figure:
        plans = [self.plan(label, mu, choice is None) for label in self.polygons]
        body = column((row((plans[i] for i in run), self.gap) for run in rows), self.gap, 0.5)
        return headed(body, self.paper, *self._caption(mu))

    def _forms(self, mu: float, rank: float, guess: bool = True) -> list[Form]:
        """In one row, in two, and so on."""
        widths = [self.plan(label, mu, guess).size.real for label in self.polygons]
        total = sum(widths) + self.gap * len(widths)
        limits = [ROW_SLACK * total / count for count in range(1, MOST_ROWS + 1)]
        bonus = ASKED_WORTH if self._reaches(mu, ASKED_CRANK) else 0.0
        forms = []
        for rows in dict.fromkeys(tuple(runs(widths, self.gap, limit)) for limit in limits):
            size = self._figure(mu, rows, None if guess else {}).size
            # Rows that are ragged take more paper, and are no better for it.
            worth = drawing_worth(self.paper, rank, 0j, WEIGHT) + bonus - ROW_COST * len(rows)
            forms.append(Form(size, partial(self._figure, mu, rows), worth, rank, {"v": mu}))
        return forms

    def _reaches(self, mu: float, length: float) -> bool:
        return round(self.crank / mu, 6) >= length

    @cached_property
    def block(self) -> Block:
        """For a sheet of one page. A project's large sheet stays one at any cost; a smaller paper takes more pages."""
        measurable = [size for size in self.sizes if self._reaches(size.mu, MEASURABLE_CRANK)]
        sizes = measurable if measurable and growth(self.paper) > 1 else self.sizes
        return Block("velocity-plans", [form for size in sizes for form in self._forms(*size)], is_drawing=True)

    def _on_one_page(self, sizes: Sequence[Size]) -> list[Block]:
        """By their real sizes: a guess that proved too small would leave no way back to several pages."""
        likely = [size for size in sizes if any(self.paper.holds(HOPE * form.size) for form in self._forms(*size))]
        forms = [form for size in likely for form in self._forms(*size, guess=False) if self.paper.holds(form.size)]
        return [Block("velocity-plans", forms, is_drawing=True)] if forms else []

    def over_pages(self) -> list[Block]:
        """On one page if they can be read there; otherwise on several."""
        readable = [size for size in self.sizes if self._reaches(size.mu, LEAST_CRANK)][:PAGE_SCALES]
        if whole := self._on_one_page(readable):
            return whole
        held = [
            size
            for size in self.sizes
            if all(self.paper.holds(self.plan(label, size.mu, True).size * 1.2) for label in self.polygons)
        ]
        usual = min(held or self.sizes[:1], key=lambda size: abs(size.rank - AMPLE))
        mu = next((size for size in readable if size in held), usual).mu
        if whole := self._on_one_page([size for size in self.sizes if mu < size.mu <= mu / PAGE_SAVING]):
            return whole
        plans = [self.plan(label, mu, False) for label in self.polygons]
        blocks = across(self.paper, "velocity-plans", heading(self.paper, *self._caption(mu)), plans, self.gap)
        for block in blocks:
            block.forms = [form._replace(scales={"v": mu}) for form in block.forms]
        return blocks
