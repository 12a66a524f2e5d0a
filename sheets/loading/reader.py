"""A task file, read and checked."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike

from sheets.errors import TaskError
from sheets.kinds import OMITTABLE, OPTION_TABLES
from sheets.kinds.cycle.working_step import at_step, read_step
from sheets.task import fields, machine, units
from sheets.task.arithmetic import Numbers
from sheets.task.decoding import MOST_BYTES, check_size
from sheets.task.drive import read_mechanism
from sheets.task.names import keyword, latin
from sheets.task.options import LANGUAGES, SheetOptions, keys_of, read_sheet, read_title
from sheets.task.placing import Stated, placed, placed_like
from sheets.task.syntax import Node, parse
from sheets.task.task import Task, located
from sheets.task.unknowns import with_rough_values
from solver import MechanismError
from solver.errors import Message
from solver.linkage.known_speed import from_the_frame, input_rates

from .finding import find_unknowns, statement_of
from .load_slips import load_slips
from .mechanism_reader import MechanismReader, read_linkage
from .overrides import apply, far_values
from .slips import slips
from .sources import EXAMPLES, find, read_text, stem
from .symbols import Names, names_of
from .true_speed import at_true_speed

FORMAT = 1
TOP = (
    "format",
    "units",
    "frame",
    "given",
    "find",
    "require",
    "links",
    "drive",
    "sketch",
    *machine.KEYS,
    "title",
    "sheet",
    *OPTION_TABLES,
)
NEEDED = ("links", "drive")
Overrides = Mapping[str, str | float]


def unit_of(stated: Node | None) -> float:
    return fields.word(stated, units.LENGTHS) if stated else units.LENGTHS["mm"]


def names_and_language(text: str, overrides: Overrides) -> tuple[Names, str]:
    """What can be set, and the sheet's language, from a task whose numbers may be yet to come."""
    root = parse(text)
    top = _top_table(root)
    names = names_of(top)
    apply(top, overrides, unit_of(top.get("units")))
    stated = fields.table(top.get("sheet"), keys_of(SheetOptions)).get("language")
    language = fields.word(stated, LANGUAGES) if stated else SheetOptions.language
    return names, language


def load_task(source: str | PathLike[str], overrides: Overrides | None = None) -> Task:
    """Read a task file or a bundled example.

    `overrides` replaces values of the file: names of [given] or [find], or keys such as "drive.angle".
    """
    path = find(source)
    shown = path.name if path.parent == EXAMPLES else str(path)
    return parse_task(read_text(path), stem(path), overrides, file=shown)


def parse_task(text: str, name: str = "mechanism", overrides: Overrides | None = None, *, file: str = "") -> Task:
    """Read a task from its text."""
    with located(file, None):
        check_size(len(text), MOST_BYTES, file)
        root = parse(text.replace("\r\n", "\n"))
    with located(file, root):
        top = _top_table(root)
        unit = unit_of(top.get("units"))
        applied = apply(top, overrides or {}, unit)
        written = as_written(text) if applied.given else None
        found = find_unknowns(MechanismReader(top, unit, applied.move), written)
        numbers = Numbers(unit, found.given, machine.is_loaded(top))
        linkage = read_linkage(top, numbers, like=found.model or written)
        title, sheet = read_title(top.get("title")), read_sheet(top.get("sheet"), numbers, OMITTABLE)
        stated = read_mechanism(top["drive"], linkage, numbers, applied.move)
        warnings = [*applied.warnings, *far_values(applied, numbers), *linkage.warnings]
        if found.model:
            mechanism = from_the_frame(placed_like(stated, found.model, unit, warnings))
        else:
            mechanism = from_the_frame(placed(stated, written, unit, warnings))
        mechanism = machine.loaded(mechanism, top, numbers)
        options = {key: table.read(top.get(key), numbers, mechanism) for key, table in OPTION_TABLES.items()}
        step = None if applied.move else read_step(top["drive"], numbers)
        if not step:
            input_rates(mechanism)  # refuses a known speed that cannot drive the input
        statement = statement_of(top, numbers, found, mechanism)
        warnings += numbers.warnings
        if "units" not in top:
            warnings.append(
                Message("`units` is not given: lengths are taken in mm", "`units` не задано: длины приняты в мм")
            )
        warnings += [*_unused(applied.given, numbers), *found.warnings, *slips(top, numbers, mechanism, applied.given)]
        task = Task(
            mechanism=mechanism,
            name=name,
            title=title,
            sheet=sheet,
            options=options,
            warnings=tuple(warnings),
            file=file,
            source=root,
            unit=unit,
            statement=statement,
        )
        task = at_true_speed(at_step(task, step, mechanism.cycle_turns))
        return replace(task, warnings=(*task.warnings, *load_slips(task.mechanism)))


def _unused(names_set: list[str], numbers: Numbers) -> list[Message]:
    return [
        Message(
            f"`{name}` is set, but nothing in the task uses it", f"`{name}` задано, но в задании нигде не используется"
        )
        for name in names_set
        if latin(name) not in numbers.used
    ]


def as_written(text: str) -> Stated | None:
    """The mechanism with nothing replaced, and its unknowns at their rough values.

    None if the file has only stand-ins for a table's values.
    """
    try:
        top = fields.table(parse(text.replace("\r\n", "\n")), TOP, NEEDED)
        return MechanismReader(top, unit_of(top.get("units"))).read(with_rough_values(top))[1]
    except (TaskError, MechanismError):
        return None


def _top_table(root: Node) -> dict[str, Node]:
    _check_format(root)
    return fields.table(root, TOP, NEEDED)


def _check_format(root: Node) -> None:
    """First of all, since a later format may have keys that this one does not know."""
    for key, node in fields.entries(root).items():
        if keyword(key) == "format" and (version := Numbers(1.0, {}).whole(node, 1, 10**9)) > FORMAT:
            raise node.fault(
                f"the file has format {version}; this kinedraft reads up to {FORMAT}. Update kinedraft",
                f"у файла формат {version}, а эта версия читает до {FORMAT}. Обновите kinedraft",
            )
