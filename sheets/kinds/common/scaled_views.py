"""Views that are drawn to a scale, as parts of a layout."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, typeset
from drafting.scales import standard
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.plan import clusters, plan
from drafting.views.scheme.scheme import reach, scheme
from sheets.errors import TaskError
from sheets.layout.search import Choice, Paper, Part, Size, Slot
from sheets.task.options import Scales, SheetOptions
from solver.errors import Message
from solver.linkage.mechanism import Mechanism
from solver.linkage.mechanism import extent as extent_of

SMALLEST, LARGEST = 0.1, 1.3  # ranks
WORTH_ADDING = 0.35  # the rank below which an optional view is left out
USUAL_PART = 14  # letter heights: a link of this length has room for its lettering
FLAT = 0.1  # breadth over length, below which a view is as good as a line
SHORTEST, LONGEST = 1, 2000  # mm, between which a view at a fixed scale is tried on the paper
VIEWS = {
    "l": Message("the mechanism", "изображение механизма"),
    "v": Message("a velocity plan", "изображение плана скоростей"),
    "a": Message("an acceleration plan", "изображение плана ускорений"),
}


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


def scaled(
    paper: Paper,
    name: str,
    *,
    extent: complex,
    margin: Callable[[float], complex],
    draw: Callable[[Choice], Figure],
    caption: Callable[[float], Sequence[Phrase]],
    home: complex,
    view: str,
    fixed: "Fixed | None" = None,
    share: float = 1.0,
    grain: float = math.inf,
) -> Part:
    """One view whose size is its extent over its coefficient, and a margin for its lettering."""

    def slots(choice: Choice, guess: bool) -> list[Slot]:
        mu = choice[name]
        body = placeholder(extent / mu + margin(mu)) if guess and not fixed else draw(choice)
        return [Slot(view, [headed(body, paper, *caption(mu))], home)]

    if fixed:
        fixed.check(paper, lambda mu: headed(placeholder(extent / mu + margin(mu)), paper, *caption(mu)).size, extent)
    sizes = [Size(fixed.mu, 1.0)] if fixed else standard_scales(paper, extent, share, grain)
    return Part(name, sizes, slots, leading=True)


def if_room(part: Part, name: str) -> Part:
    """A view that is drawn only on paper which the others have no use for."""
    sizes = [Size(0.0, 1.0), *(Size(value, 1 + rank) for value, rank in part.sizes if rank > WORTH_ADDING)]
    return Part(name, sizes, lambda choice, guess: part.slots({part.name: choice[name]}, guess) if choice[name] else [])


def scheme_part(paper: Paper, analysis: LetteredAnalysis, fixed: "Fixed | None", home: complex) -> Part:
    words, style = analysis.words, paper.style
    return scaled(
        paper,
        "l",
        extent=reach([analysis.pose]),
        margin=lambda mu: style.letter * (15 + 14j),
        draw=lambda choice: scheme(analysis, choice["l"], style),
        caption=lambda mu: (words("scheme"), words.coefficient("l", mu, "m")),
        home=home,
        view="scheme",
        fixed=fixed,
        share=1.35,
        grain=usual_link(analysis.mechanism),
    )


@dataclass(frozen=True)
class Fixed:
    """A coefficient that the task fixes: by itself, or by the length of the driving point's vector."""

    table: str
    key: str
    view: Message
    mu: float
    driving: float = 0.0

    def _fault(self, paper: Paper, size: Callable[[float], complex], extent: complex) -> Message | None:
        longest = max(extent.real, extent.imag)
        if longest and longest / self.mu < SHORTEST:
            return Message(
                f"it makes {self.view.en} less than {SHORTEST} mm across",
                f"{self.view.ru} получается меньше {SHORTEST} мм",
            )
        if longest / self.mu < LONGEST and paper.holds(size(self.mu)):
            return None
        need = extent / self.mu
        return Message(
            f"it makes {self.view.en} {need.real:.0f} × {need.imag:.0f} mm, too large for {paper.name}",
            f"{self.view.ru} получается {need.real:.0f} × {need.imag:.0f} мм и не помещается на {paper.name}",
        )

    def _mend(self, paper: Paper, size: Callable[[float], complex], longest: float) -> str:
        """A line for the task file, with a value that fits."""
        options = standard(longest / LONGEST, longest)
        usual = longest / paper.span if longest / self.mu < SHORTEST else 0.0
        mu = next((mu for mu in options if mu >= usual and paper.holds(size(mu))), options[-1])
        value = math.floor(self.driving / mu * 10) / 10 if self.driving else mu
        return f"{self.key} = {value:g}"

    def check(self, paper: Paper, size: Callable[[float], complex], extent: complex) -> None:
        fault = self._fault(paper, size, extent)
        if fault is None:
            return
        mend = self._mend(paper, size, max(extent.real, extent.imag))
        raise TaskError(
            f"{fault.en}. `{mend}` in [{self.table}] would fit",
            f"{fault.ru}. Подойдёт `{mend}` в [{self.table}]",
            f"{self.table}.{self.key}",
        )


def fixed_scale(options: Scales, quantity: str, analysis: LetteredAnalysis, table: str = "sheet") -> Fixed | None:
    if mu := getattr(options, f"mu_{quantity}"):
        return Fixed(table, f"mu_{quantity}", VIEWS[quantity], float(f"{mu:.12g}"))
    key = {"v": "pb", "a": "pi_b"}.get(quantity, "")
    if not (length := getattr(options, key, None)):
        return None
    if not (value := analysis.driving(quantity)[1]):
        raise TaskError(
            f"the driving point's vector is zero, so `{key}` cannot set the scale. Use `mu_{quantity}`",
            f"вектор ведущей точки равен нулю, и `{key}` не задаёт масштаб. Используйте `mu_{quantity}`",
            f"{table}.{key}",
        )
    # Rounded before it is used, so that the printed coefficient is the one that was used.
    return Fixed(table, key, VIEWS[quantity], mu=float(f"{value / length:.6g}"), driving=value)


def plan_part(
    paper: Paper, analysis: LetteredAnalysis, quantity: str, options: SheetOptions, home: complex, share: float = 0.9
) -> Part:
    polygon, words, style = analysis.polygons[quantity], analysis.words, paper.style

    def draw(choice: Choice) -> Figure:
        # Details are numbered through the sheet.
        before = len(clusters(analysis.polygons["v"], choice["v"])) if quantity == "a" else 0
        return plan(polygon, choice[quantity], style, 1 + before)

    def margin(mu: float) -> complex:
        return style.letter * (8.5 + 8j + 7 * min(len(clusters(polygon, mu)), 2))

    part = scaled(
        paper,
        quantity,
        extent=polygon.high - polygon.low,
        margin=margin,
        draw=draw,
        caption=lambda mu: (words(f"plan_{quantity}"), words.coefficient(quantity, mu, UNITS[quantity])),
        home=home,
        view={"v": "velocity-plan", "a": "acceleration-plan"}[quantity],
        fixed=fixed_scale(options, quantity, analysis),
        share=share,
    )
    part.needs = ("v",)
    return part
