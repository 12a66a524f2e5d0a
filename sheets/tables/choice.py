"""One variant of a table, as a task."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from sheets.errors import TaskError
from sheets.loading.reader import load_task, names_and_language
from sheets.loading.sources import find, read_text
from sheets.loading.symbols import resolve
from sheets.task.names import keyword
from sheets.task.task import Task, located
from solver.errors import Message

from .variants import Variant, VariantTable, place_of, read_table

MOST_LISTED = 40  # variants in one message


def _plain(name: str) -> str:
    """07, №7 and "Вариант 7" are all 7."""
    bare = name.lower().strip().removeprefix("вариант").removeprefix("variant").strip("№ .")
    return keyword(bare.lstrip("0") or bare)


def choose(table: VariantTable, name: str | None) -> Variant:
    """A table of one variant needs no name."""
    listed = ", ".join(variant.name for variant in table.variants[:MOST_LISTED])
    if table.count > MOST_LISTED:
        listed += ", …"
    if name is None:
        if table.count == 1:
            return table.variants[0]
        raise TaskError(f"add --variant with one of: {listed}", f"добавьте --variant и один из вариантов: {listed}")
    exact = [variant for variant in table if variant.name == name]
    found = exact or [variant for variant in table if _plain(variant.name) == _plain(name)]
    if not found:
        raise TaskError(
            f"there is no variant `{name}`. The table has: {listed}", f"варианта `{name}` нет. В таблице есть: {listed}"
        )
    if len(found) > 1:
        place = place_of(found)
        raise TaskError(
            f"variant `{name}` comes more than once: {place.en}. Give each a name of its own",
            f"вариант `{name}` повторяется: {place.ru}. Дайте каждому своё имя",
        )
    return found[0]


def _passed_over(table: VariantTable, variant: Variant, overrides: Mapping[str, str]) -> list[Message]:
    return [
        Message(
            f"the table sets `{name}`, so the command's value is passed over",
            f"`{name}` задано в таблице, поэтому значение из команды не учтено",
        )
        for name in overrides
        if ".".join(resolve(name, table.names) or ()) in variant.values
    ]


def load_variant(source: str, overrides: dict[str, str], path: Path, name: str | None) -> Task:
    """The task that `batch` draws for this variant."""
    file = find(source)
    with located(str(file), None):
        names, _ = names_and_language(read_text(file), overrides)
    with located(str(path), None):
        table = read_table(path, names)
        variant = choose(table, name)
    place = place_of([variant])

    def placed(message: Message) -> Message:
        return Message(f"{path}, {place.en}: {message.en}", f"{path}, {place.ru}: {message.ru}")

    if variant.fault:
        raise TaskError(*placed(variant.fault))
    try:
        task = variant.on_title_page(load_task(source, overrides | variant.values))
    except TaskError as error:
        raise TaskError(*placed(Message(error.text("en"), error.text("ru")))) from None
    of_table = [Message(f"{path}: {warning.en}", f"{path}: {warning.ru}") for warning in table.warnings]
    of_variant = [*variant.warnings, *variant.blank_warnings(), *_passed_over(table, variant, overrides)]
    return replace(task, warnings=(*of_table, *map(placed, of_variant), *task.warnings))
