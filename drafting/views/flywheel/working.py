"""The flywheel's inertia by each method, as worked lines that take their lengths from the drawings."""

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.words import Words
from solver.machine.flywheel_records import Flywheel

from .loop import Loop
from .numerals import factor, given

CONSTANT = Symbol("J", "I")


class Working:
    """Each method gives the lines of one step."""

    def __init__(self, wheel: Flywheel, words: Words) -> None:
        self.wheel, self.words = wheel, words
        self.mean = Symbol("ω", words("index_mean"))
        self.divisor: Phrase = "δ·", self.mean._replace(sup="2")

    def _over_divisor(self, top: Phrase) -> Phrase:
        delta, omega = given(self.words, self.wheel.delta), self.words.value(self.wheel.omega)
        return Ratio(top, (delta, "·", omega, "²"))

    def _inertia(self, value: float) -> Phrase:
        return " = ", self.words.amount(value, "kgm2")

    def data(self) -> list[Phrase]:
        wheel, words = self.wheel, self.words
        moment = words("wheel_load_moment" if wheel.is_engine else "wheel_motor_moment")
        return [
            ("δ = ", given(words, wheel.delta), ";  ", self.mean, " = ", words.amount(wheel.omega, "rad/s")),
            (f"{moment}: ", words.amount(abs(wheel.moment), "Nm")),
        ]

    def mertsalov(self, mu: float | None) -> list[Phrase]:
        """`mu` is that of the diagram of ΔT_I, or None if the diagram is left out."""
        words, gap = self.words, self.wheel.extremes.gap
        letters: Phrase = (Symbol("ΔT", "I max"), " − ", Symbol("ΔT", "I min"))
        numbers = words.value(gap if self.wheel.mertsalov else 0.0)
        if mu:
            letters, numbers = ("ab·", Symbol("μ", "ΔT")), (f"{words.size(gap / mu)}·", factor(words, mu))
        formula = CONSTANT, " = ", Ratio(letters, self.divisor), " = ", self._over_divisor(numbers)
        return [words("wheel_by_mertsalov"), (formula, self._inertia(self.wheel.mertsalov))]

    def wittenbauer(self, loop: Loop | None) -> list[Phrase]:
        """`loop` is None if it is left out."""
        wheel, words = self.wheel, self.words
        if loop is None:
            return [words("wheel_by_wittenbauer"), (CONSTANT, self._inertia(wheel.required))]
        slopes = [self._slope(loop, index) for index in range(2)]
        sign = "−" if loop.cut_length < 0 else ""
        letters: Phrase = Ratio((f"{sign}kl·", Symbol("μ", "A")), self.divisor)
        numbers = self._over_divisor((f"{words.size(loop.cut_length)}·", factor(words, loop.mu_a)))
        if loop.offset:
            letters = letters, " − x·", Symbol("μ", "J")
            numbers = numbers, f" − {words.exact(loop.offset)}·", factor(words, loop.mu_j)
        formula = CONSTANT, " = ", letters, " = ", numbers, self._inertia(wheel.required)
        return [words("wheel_by_wittenbauer"), *slopes, formula]

    def _slope(self, loop: Loop, index: int) -> Phrase:
        wheel, words = self.wheel, self.words
        name, speed = (("max", wheel.omega_max), ("min", wheel.omega_min))[index]
        letters = Ratio((Symbol("ω", name, "2"), "·", Symbol("μ", "J")), ("2·", Symbol("μ", "A")))
        numbers = Ratio((words.value(speed), "²·", factor(words, loop.mu_j)), ("2·", factor(words, loop.mu_a)))
        slope = words.value(loop.slope(wheel.tangents[index]))
        return "tg ", Symbol("ψ", name), " = ", letters, " = ", numbers, " = ", slope

    def result(self) -> list[Phrase]:
        """From the exact inertia, which is Wittenbauer's."""
        wheel, words = self.wheel, self.words
        own = Symbol("J", words("wheel_index_flywheel"))
        letters: Phrase = CONSTANT, " − ", Symbol("J", words("wheel_index_input"))
        numbers: Phrase = words.value(wheel.required), " − ", words.value(wheel.own)
        if wheel.present:
            letters = letters, " − ", Symbol("J", "0")
            numbers = numbers, " − ", words.value(wheel.present)
        lines: list[Phrase] = [
            words("wheel_exactly"),
            (own, " = ", letters, " = ", numbers, self._inertia(wheel.inertia)),
        ]
        if wheel.section is None:
            return [
                *lines,
                words("wheel_not_needed"),
                (f"{words('wheel_true_delta')} δ = ", words.value(wheel.true_delta)),
            ]
        if wheel.section.ratio != 1:
            divided = own, "/u² = ", words.value(wheel.inertia), "/", given(words, wheel.section.ratio), "²"
            lines.append((f"{words('wheel_own_shaft')}: ", divided, self._inertia(wheel.section.inertia)))
        return lines
