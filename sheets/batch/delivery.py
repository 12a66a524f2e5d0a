"""A batch's output folder, in which the key and the variants' folders agree however the run ends."""

import contextlib
from itertools import islice

from drafting.words import Words
from sheets.errors import TaskError
from sheets.loading.sources import stem
from sheets.output.folder import Leftovers, entries, tidy_variant
from sheets.storage import files
from sheets.tables.variants import ANSWERS, Variant, VariantTable
from solver.errors import Message

from .answers import Answers
from .worker import Order, Outcome, failed

NOT_REACHED = Message("not drawn: the run was stopped", "не построен: работа была прервана")
UNFINISHED = Message(
    "the run has not finished, so the folder may hold sheets of an earlier one",
    "работа не закончена, поэтому в папке могут быть листы прошлого запуска",
)


class Delivery:
    def __init__(self, order: Order, table: VariantTable, words: Words) -> None:
        self.folder, self.name, self.table, self.words = order.folder, stem(order.task), table, words
        self.rows: list[tuple[Variant, Outcome]] = []
        self.leftovers = Leftovers()
        self.backups: list[Message] = []

    @property
    def count(self) -> int:
        return len(self.rows)

    @property
    def whole(self) -> bool:
        return not any(outcome.fault for _, outcome in self.rows)

    def _write_key(self, rows: list[tuple[Variant, Outcome]]) -> None:
        answers = Answers([column.key for column in self.table.columns if column.sets_value], self.words)
        for variant, outcome in rows:
            answers.add(variant, outcome)
        self.backups += files.write({self.folder / ANSWERS: answers.content()}, guard_all=True)

    def add(self, variant: Variant, outcome: Outcome) -> Outcome:
        """Writes a variant's files. Returns the outcome with what came of that."""
        if not self.rows:
            # Even a power cut must not leave the old key beside new sheets.
            self._write_key([(variant, Outcome({}, [], UNFINISHED))])
        try:
            backups = files.write(outcome.contents, guard_all=True)
            outcome = outcome._replace(warnings=[*outcome.warnings, *backups])
        except TaskError as error:
            outcome = failed(error)
        if not outcome.fault:
            tidy_variant(self.folder / variant.folder, self.name, self.leftovers, outcome.contents, outcome.edition)
        self.rows.append((variant, outcome._replace(contents={})))
        return outcome

    def finish(self) -> None:
        """A run that is stopped before its first row leaves the folder as it was."""
        if not self.rows:
            return
        drawn = {variant.folder.casefold() for variant, outcome in self.rows if not outcome.fault}
        for folder in entries(self.folder):
            if folder.is_dir() and folder.name.casefold() not in drawn:
                before = len(self.leftovers.removed)
                tidy_variant(folder, self.name, self.leftovers)
                if len(self.leftovers.removed) > before:
                    with contextlib.suppress(OSError):  # it holds something else
                        folder.rmdir()
        rest = [(variant, Outcome({}, [], NOT_REACHED)) for variant in islice(self.table, self.count, None)]
        self._write_key([*self.rows, *rest])

    def warnings(self) -> list[Message]:
        warnings = [*self.backups, *self.leftovers.warnings()]
        if 0 < self.count < self.table.count:
            warnings.append(
                Message(
                    f"stopped after {self.count} of {self.table.count} variants. {ANSWERS} marks the rest",
                    f"работа прервана, готово вариантов: {self.count} из {self.table.count}. "
                    f"Остальные отмечены в {ANSWERS}",
                )
            )
        return warnings
