"""Coefficients that the task fixes, and whether they suit the paper."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from drafting.scales import standard
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.errors import TaskError
from sheets.layout.paper import Paper
from sheets.task.options import Scales
from solver.errors import Message

SHORTEST, LONGEST = 1, 2000  # mm, between which a view at a fixed scale is tried on the paper
VIEWS = {
    "l": Message("the mechanism", "изображение механизма"),
    "v": Message("a velocity plan", "изображение плана скоростей"),
    "a": Message("an acceleration plan", "изображение плана ускорений"),
}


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
