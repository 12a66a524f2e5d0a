"""Letters that a chapter needs, and that the task has given to quantities of its own."""

from collections.abc import Iterable

from drafting.lettering.formula import Phrase, Symbol, plain, separated
from sheets.document.amounts import symbol_of
from sheets.document.document import Note
from sheets.task.task import Task


def say_namesakes(note: Note, task: Task, symbols: Iterable[Symbol]) -> None:
    taken = {plain(symbol_of(value.name)) for value in (*task.statement.given, *task.statement.found)}
    shared: list[Phrase] = [symbol for symbol in dict.fromkeys(symbols) if plain(symbol) in taken]
    if shared:
        key = "forces_namesake" if len(shared) == 1 else "forces_namesakes"
        note.say(key, names=separated(shared, ", "))
