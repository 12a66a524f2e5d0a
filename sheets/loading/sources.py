"""Where a task's text comes from: a file, or a bundled example."""

from contextlib import suppress
from os import PathLike
from pathlib import Path

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.decoding import decode, read_bytes
from sheets.task.names import suggestion
from sheets.task.options import read_title
from sheets.task.syntax import parse
from sheets.task.task import located
from solver.errors import Message

EXAMPLES = Path(__file__).parents[1] / "examples"
# The usual machines of course projects, stated as assignments state them.
CATALOGUE = (
    "slider-crank",
    "compressor",
    "two-cylinder-engine",
    "shaping-machine",
    "slotting-machine",
    "press",
    "swinging-conveyor",
    "pump-jack",
    "jaw-crusher",
)
HIDDEN_ENDINGS = (".toml", ".txt", ".toml.txt")  # Notepad adds .txt, and Explorer hides it


def example_names() -> list[str]:
    others = sorted(path.stem for path in EXAMPLES.glob("*.toml") if path.stem not in CATALOGUE)
    return [*CATALOGUE, *others]


def summary(example: str) -> Message:
    """What an example's first comment says of it, and its Russian title."""
    text = read_text(EXAMPLES / f"{example}.toml")
    return Message(text.partition("\n")[0].lstrip("# "), read_title(fields.entries(parse(text)).get("title")).name)


def find(source: str | PathLike[str], examples_only: bool = False) -> Path:
    """A file, or failing that a bundled example."""
    with suppress(OSError, ValueError):  # a name that no file can have
        found = _example(source) if examples_only else _file_or_example(source)
        if found:
            return found
    hint = suggestion(Path(source).stem, example_names())
    raise TaskError(
        f"there is no such file or example. {hint.en}", f"нет такого файла или примера. {hint.ru}", file=str(source)
    )


def _example(source: str | PathLike[str]) -> Path | None:
    name = str(source).lower()
    return EXAMPLES / f"{name}.toml" if name in example_names() else None


def _file_or_example(source: str | PathLike[str]) -> Path | None:
    path = Path(source)
    if path.is_file():
        return path
    if example := _example(source):
        return example
    for ending in HIDDEN_ENDINGS:
        if (twin := Path(f"{source}{ending}")).is_file():
            return twin
    return path if path.exists() else None


def read_text(path: Path) -> str:
    with located(str(path), None):
        return decode(read_bytes(path))


def stem(path: Path) -> str:
    return (path.with_suffix("") if path.name.endswith(".toml.txt") else path).stem
