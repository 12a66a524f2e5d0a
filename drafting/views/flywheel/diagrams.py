"""The flywheel's diagrams on one abscissa: from the reduced moment, through the works, to the true speed."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from drafting import dimensions, labels
from drafting.charts.chart import Chart
from drafting.charts.curves import name_curve
from drafting.charts.pole import NUMBERED_STEP, add_rays, letter_pole
from drafting.charts.ray_numbers import number_rays
from drafting.figure import Figure, joined
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.scales import fitting
from drafting.shapes import Line
from drafting.style import Layer, Style
from drafting.words import Words
from solver.machine.flywheel_records import Flywheel

from .abscissa import Abscissa, Diagram
from .numerals import per_millimetre

POLES = range(20, 61, 5)  # mm: the usual pole distances
FARTHEST_POLE = 0.3  # of the abscissa: a farther one would widen every diagram too much
TALLEST_WORKS = 1.25  # of the height: their coefficient is not free, so they are allowed more
SHARED_SCALE = 0.5  # of the height: a sum this tall keeps the works' coefficient, and is carried over with dividers
SPEED_HEIGHT = 0.7  # of the height: ω repeats the shape of ΔT_I
STEADY = 1e-9  # of the mean speed: a smaller swing is rounding
VISIBLE = 0.5  # mm: lines any nearer are drawn as one
LOWEST_NUMBERED = 2.0  # mm: the number of a ray any nearer to the abscissa would lie on it
MOST_IN_BUNDLE = 3  # rays of one height: a longer list of their numbers tells nothing
NAMED_GAP = 9.0  # heights of a mark: a shorter dimension has room for its number alone
GAP, FOOTER_GAP = 1.7, 0.8  # letter heights between diagrams in a column, and before the line that ends it

J_II, T_II, ENERGY = Symbol("J", "II"), Symbol("T", "II"), Symbol("ΔT", "I")
NET_WORK = Symbol("A", "Σ")


class Diagrams:
    """`length` is the abscissa's, and `height` the most for a curve. `method` None stands for both.

    Iterating gives the diagrams in their order. Wittenbauer's method has none of ΔT_I, and then `energy` is None.
    """

    def __init__(self, wheel: Flywheel, words: Words, length: float, height: float, method: str | None = None) -> None:
        self.abscissa = abscissa = Abscissa(wheel, words, length)
        by_mertsalov = method != "wittenbauer"
        self.moments = Moments(abscissa, height)
        self.works = Works(abscissa, self.moments)
        self.sum = Sum(abscissa, height, self.works)
        self.inertia = Inertia(abscissa, height, with_energy=by_mertsalov)
        self.energy = Energy(abscissa, height) if by_mertsalov else None
        self.speed = Speed(abscissa, SPEED_HEIGHT * height)
        for diagram in self:
            diagram.indent = self.moments.pole

    def __iter__(self) -> Iterator[Diagram]:
        return filter(None, (self.moments, self.works, self.sum, self.inertia, self.energy, self.speed))


def stacked(diagrams: Sequence[Diagram], style: Style) -> Figure:
    """One under another, on a common ordinate axis, with the coefficient that they share at the foot."""
    parts, y = [], 0.0
    for diagram in diagrams:
        figure = diagram.figure(style)
        parts.append((1j * (y - figure.high.imag), figure))
        y -= figure.size.imag + GAP * style.letter
    abscissa = diagrams[0].abscissa
    footer = typeset(abscissa.coefficient, style.letter)
    top = complex((abscissa.length - footer.size.real) / 2, y + (GAP - FOOTER_GAP) * style.letter)
    return joined([*parts, (top - complex(footer.low.real, footer.high.imag), footer)])


def footer_height(abscissa: Abscissa, style: Style) -> float:
    return FOOTER_GAP * style.letter + typeset(abscissa.coefficient, style.letter).size.imag


def stacked_size(diagrams: Sequence[Diagram], style: Style) -> complex:
    sizes = [diagram.size(style) for diagram in diagrams]
    gaps = GAP * style.letter * (len(sizes) - 1) + footer_height(diagrams[0].abscissa, style)
    return complex(max(size.real for size in sizes), sum(size.imag for size in sizes) + gaps)


def indices(wheel: Flywheel, words: Words) -> tuple[str, str]:
    """Of the loads' moment and work, and of the constant one's: which drives, and which resists."""
    driving, resisting = words("index_driving"), words("index_resisting")
    return (driving, resisting) if wheel.is_engine else (resisting, driving)


def _extremes(values: np.ndarray, *others: float) -> tuple[float, float]:
    """With the abscissa between them."""
    return min(0.0, float(values.min()), *others), max(0.0, float(values.max()), *others)


def _reach(extremes: tuple[float, float]) -> float:
    return extremes[1] - extremes[0]


class Moments(Diagram):
    """Positive along the rotation. The dashed ray, to the loads' mean, gives the works' straight line."""

    name, unit = "moments", "Nm"

    def __init__(self, abscissa: Abscissa, height: float) -> None:
        wheel = abscissa.wheel
        # Loads that do no work anywhere leave only rounding in their moment.
        self.values = wheel.curves.moment if wheel.curves.load_work.any() else np.zeros_like(wheel.curves.moment)
        extremes = _extremes(self.values, wheel.constant_moment)
        poles = [pole for pole in POLES if pole <= FARTHEST_POLE * abscissa.length] or [POLES[0]]
        area = _reach(_extremes(wheel.curves.load_work)) / abscissa.mu
        # A steady load would make the works tall, even from the farthest pole.
        mu = fitting(max(_reach(extremes), area / poles[-1] / TALLEST_WORKS), height)
        self.pole = next((pole for pole in poles if area / (mu * pole) <= height), poles[-1])
        super().__init__(abscissa, Symbol("M"), mu, extremes)

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.values)

    @cached_property
    def tops(self) -> list[tuple[complex, complex]]:
        """Of each interval's rectangle of equal area."""
        levels = [interval.mean_moment / self.mu for interval in self.wheel.intervals]
        return [(complex(a, y), complex(b, y)) for (a, b), y in zip(pairwise(self.abscissa.xs), levels)]

    def draw(self, chart: Chart) -> list[np.ndarray]:
        constant, mean = self.level(self.wheel.constant_moment), self.level(-self.wheel.constant_moment)
        add_rays(chart, self.pole, [start for start, _ in self.tops])
        chart.board.add(Line(start, end, Layer.CHORDS) for start, end in self.tops)
        chart.add_curve(self.curve)
        if self.wheel.constant_moment:
            chart.add_curve(constant)
            chart.add_curve([-self.pole, *mean], Layer.PATHS)
        starts, ends = np.array(self.tops).T
        return [self.curve, constant, starts, ends]

    def dimension(self, chart: Chart) -> None:
        letter_pole(chart, self.pole, "p", "h")

    def letter(self, chart: Chart) -> None:
        loads, constant = (Symbol("M", index) for index in indices(self.wheel, self.words))
        moment = self.wheel.constant_moment
        level, mean = self.level(moment), self.level(-moment)
        name_curve(chart, (constant, " = ", self.words.amount(moment, self.unit)), level, [self.curve])
        name_curve(chart, loads, self.curve, [level, mean] if moment else [])
        if moment:
            name_curve(chart, ("−", constant), mean, [self.curve, level])
        if self.abscissa.pitch >= NUMBERED_STEP:
            number_rays(chart.board, chart.grid, self._plain_rays(), needed=False)

    def _plain_rays(self) -> dict[str, complex]:
        """By their intervals: those that stand clear of the abscissa, and not in a bundle."""
        names = [f"{first}–{second}" for first, second in pairwise(self.wheel.labels)]
        middles = np.mean(self.tops, axis=1)
        bundled = (abs(middles.imag[:, None] - middles.imag) < VISIBLE).sum(axis=1)
        return {
            name: middle
            for name, middle, count in zip(names, middles.tolist(), bundled)
            if abs(middle.imag) > LOWEST_NUMBERED and count <= MOST_IN_BUNDLE
        }


class Works(Diagram):
    """Each chord is parallel to its interval's ray. The constant moment's work is turned over, to close the curve."""

    name, unit = "works", "joule"

    def __init__(self, abscissa: Abscissa, moments: Moments) -> None:
        mu = moments.mu * abscissa.mu * moments.pole
        super().__init__(abscissa, Symbol("A"), mu, _extremes(abscissa.wheel.curves.load_work))

    @property
    def coefficient(self) -> Phrase:
        formula = Symbol("μ", "A"), " = ", Symbol("μ", "M"), "·", Symbol("μ", "φ"), "·h = "
        return formula, _derived(self.words, self.mu, self.unit)

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.wheel.curves.load_work)

    def draw(self, chart: Chart) -> list[np.ndarray]:
        points, closing = self.points(self.wheel.positions.load_work), self.curve[[0, -1]]
        chart.board.add(Line(start, end, Layer.CHORDS) for start, end in pairwise(points))
        chart.add_curve(self.curve)
        if self.wheel.constant_moment:
            chart.add_curve(closing)
        chart.add_points(points)
        return [self.curve, closing]

    def letter(self, chart: Chart) -> None:
        loads, constant = (Symbol("A", index) for index in indices(self.wheel, self.words))
        closing = self.curve[[0, -1]]
        name_curve(chart, loads, self.curve, [closing] if self.wheel.constant_moment else [])
        if self.wheel.constant_moment:
            name_curve(chart, ("−", constant), closing, [self.curve])


def _derived(words: Words, mu: float, unit: str) -> Phrase:
    return words.value(mu), f" {words('per_mm', unit=words(unit))}"


class Sum(Diagram):
    name, unit = "sum", "joule"

    def __init__(self, abscissa: Abscissa, height: float, works: Works) -> None:
        extremes = _extremes(abscissa.wheel.curves.work)
        reach = _reach(extremes)
        self.shares_scale = not reach or SHARED_SCALE <= reach / works.mu / height <= TALLEST_WORKS
        super().__init__(abscissa, NET_WORK, works.mu if self.shares_scale else fitting(reach, height), extremes)

    @property
    def coefficient(self) -> Phrase:
        if not self.shares_scale:
            return per_millimetre(self.words, "AΣ", self.mu, self.unit)
        return Symbol("μ", "A"), " = ", _derived(self.words, self.mu, self.unit)

    @cached_property
    def captions(self) -> list[Phrase]:
        driving, resisting = (Symbol("A", self.words(f"index_{role}")) for role in ("driving", "resisting"))
        return [(NET_WORK, " = ", driving, " + ", resisting), *super().captions]

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.wheel.curves.work)

    def draw(self, chart: Chart) -> list[np.ndarray]:
        chart.add_curve(self.curve)
        chart.add_points(self.points(self.wheel.positions.work))
        return [self.curve]


class Inertia(Diagram):
    """J_II with each link's part. With a second coefficient, the same curve is T_II."""

    name, unit = "inertia", "kgm2"

    def __init__(self, abscissa: Abscissa, height: float, with_energy: bool) -> None:
        extremes = _extremes(abscissa.wheel.curves.inertia)
        super().__init__(abscissa, J_II, fitting(_reach(extremes), height), extremes)
        self.mu_energy = self.mu * self.wheel.omega**2 / 2
        self.with_energy = with_energy

    @property
    def coefficient(self) -> Phrase:
        return per_millimetre(self.words, "J", self.mu, self.unit)

    @property
    def energy_coefficient(self) -> Phrase:
        formula = Symbol("μ", "T"), " = ", Symbol("μ", "J"), "·", Symbol("ω", self.words("index_mean"), "2"), "/2 = "
        return formula, _derived(self.words, self.mu_energy, "joule")

    @cached_property
    def captions(self) -> list[Phrase]:
        return [*super().captions, self.energy_coefficient] if self.with_energy else super().captions

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.wheel.curves.inertia)

    @cached_property
    def parts(self) -> dict[int, np.ndarray]:
        """Those that could be told from the abscissa and from the sum."""
        curves = self.wheel.curves
        return {
            link: self.line(part)
            for link, part in curves.inertia_parts.items()
            if min(part.max(), (curves.inertia - part).max()) > VISIBLE * self.mu
        }

    def draw(self, chart: Chart) -> list[np.ndarray]:
        for part in self.parts.values():
            chart.add_curve(part, Layer.CHORDS)
        chart.add_curve(self.curve)
        chart.add_points(self.points(self.wheel.positions.inertia))
        return [self.curve]

    def letter(self, chart: Chart) -> None:
        # Only a second coefficient makes the curve that of T_II, and the note's figure has none.
        is_energy = self.with_energy and chart.style.for_ruler
        name_curve(chart, (J_II, ", ", T_II) if is_energy else J_II, self.curve, list(self.parts.values()))
        for link, part in self.parts.items():
            others = [self.curve, *(other for other in self.parts.values() if other is not part)]
            name = Symbol("J", f"II({self.wheel.cycle.mechanism.printed(link)})")
            name_curve(chart, name, part, others)


class Energy(Diagram):
    """Mertsalov's: the level tangents to ΔT_I cut a and b on the axis, `gap` millimetres apart."""

    name, unit = "energy", "joule"

    def __init__(self, abscissa: Abscissa, height: float) -> None:
        extremes = _extremes(abscissa.wheel.curves.energy_change)
        super().__init__(abscissa, ENERGY, fitting(_reach(extremes), height), extremes)
        upper, lower = (complex(touch.angle / abscissa.mu, touch.cut / self.mu) for touch in self.wheel.extremes)
        self.touches, self.gap = (upper, lower), upper.imag - lower.imag

    @property
    def coefficient(self) -> Phrase:
        return per_millimetre(self.words, "ΔT", self.mu, self.unit)

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.wheel.curves.energy_change)

    def draw(self, chart: Chart) -> list[np.ndarray]:
        chart.add_curve(self.curve)
        chart.add_points(self.points(self.wheel.positions.energy_change))
        if self.gap > VISIBLE:
            for touch in self.touches:
                chart.add_curve([1j * touch.imag, chart.length + 1j * touch.imag], Layer.RAYS)
                chart.add_points([touch, 1j * touch.imag])
        return [self.curve]

    def dimension(self, chart: Chart) -> None:
        if self.gap <= VISIBLE:
            return
        a, b = (1j * touch.imag for touch in self.touches)
        inside = (complex(chart.length, self.low), complex(chart.length, self.high))
        prefix = "ab=" if self.gap > NAMED_GAP * chart.style.mark else ""
        text = prefix + self.words.size(self.gap) if chart.style.for_ruler else "ab"
        dimensions.Linear(chart.board, b, a, text, outline=inside).number()
        away = -1 + 0j if chart.style.for_ruler else 1 + 0j  # the note has its ticks' numbers on the left
        for name, cut in (("a", a), ("b", b)):
            labels.label(chart.board, name, cut, chart.style.letter, away=away)


class Speed(Diagram):
    """The abscissa stands for the mean speed."""

    name, unit = "speed", "rad/s"

    def __init__(self, abscissa: Abscissa, height: float) -> None:
        wheel = abscissa.wheel
        self.is_steady = math.isclose(wheel.true_delta, 0, abs_tol=STEADY)
        extremes = (0.0, 0.0) if self.is_steady else _extremes(wheel.curves.omega - wheel.omega)
        super().__init__(abscissa, Symbol("Δω"), fitting(_reach(extremes), height), extremes)

    @property
    def coefficient(self) -> Phrase:
        return per_millimetre(self.words, "ω", self.mu, self.unit)

    @cached_property
    def captions(self) -> list[Phrase]:
        mean = Symbol("ω", self.words("index_mean"))
        return [*super().captions, ("Δω = ω − ", mean), (mean, " = ", self.words.amount(self.wheel.omega, self.unit))]

    @cached_property
    def curve(self) -> np.ndarray:
        return self.line(self.wheel.curves.omega - self.wheel.omega)

    @property
    def bounds(self) -> dict[str, float]:
        omega = self.wheel.curves.omega
        return {} if self.is_steady else {"max": float(omega.max()), "min": float(omega.min())}

    def draw(self, chart: Chart) -> list[np.ndarray]:
        chart.add_curve(self.curve)
        chart.add_points(self.points(self.wheel.positions.omega - self.wheel.omega))
        for speed in self.bounds.values():
            chart.add_curve(self.level(speed - self.wheel.omega), Layer.RAYS)
        return [self.curve]

    def dimension(self, chart: Chart) -> None:
        if not chart.style.for_ruler:
            return
        for index, speed in self.bounds.items():
            text = typeset((Symbol("ω", index), " = ", self.words.value(speed)), chart.style.mark)
            # Left of the axis, at its level unless the swing is too small to hold both.
            level = (speed - self.wheel.omega) / self.mu
            beyond = math.copysign(max(abs(level), text.size.imag), level)
            chart.board.write(text, complex(-text.size.real / 2 - chart.style.mark / 2, beyond))

    def letter(self, chart: Chart) -> None:
        """Beside the ticks, which are of Δω, the bounds are named as differences too."""
        if chart.style.for_ruler:
            return
        for index, speed in self.bounds.items():
            name = Symbol("ω", index), " − ", Symbol("ω", self.words("index_mean"))
            labels.label(chart.board, name, self.level(speed - self.wheel.omega)[1], chart.style.mark, away=1 + 0j)
