"""The kinedraft command. What only one command needs is imported there, to keep the others quick."""

import errno
import gc
import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, NamedTuple

import click

from drafting.words import words_of
from drafting.writers.dxf_lettering import DEFAULT_FONT, FONTS, Lettering
from drafting.writers.render import NoRenderer
from solver.errors import Message, listed

from .drawing import drawn_files
from .errors import TaskError
from .kinds import DEFAULT_KIND, KINDS
from .loading import reader, sources
from .output import console
from .output.folder import deliver
from .sheet import FORMATS
from .storage import files, interrupts
from .task.task import Task, located

Command = Callable[..., Any]
INPUT_FAULT = 2


def _remember_language(context: click.Context, _: click.Parameter, value: str | None) -> None:
    if value:
        context.meta["language"] = value


def language() -> str:
    return click.get_current_context().meta.get("language") or console.system_language()


language_option = click.option(
    "--lang",
    type=click.Choice(["ru", "en"], case_sensitive=False),
    expose_value=False,
    callback=_remember_language,
    help="Language of messages. By default, the system's.",
)
output_option = click.option("-o", "--output", "folder", type=Path, default=".", metavar="DIR", help="Where to write.")
paper_option = click.option("--paper", metavar="A0..A4", help="Paper size, in place of the file's.")


def sheet_options(command: Command) -> Command:
    for option in (
        click.option(
            "--dxf-font",
            type=click.Choice(list(FONTS), case_sensitive=False),
            default=DEFAULT_FONT,
            help="The font that a DXF names. kompas: GOST type BU, which comes with KOMPAS.",
        ),
        click.option(
            "--dxf-text",
            type=click.Choice(["text", "strokes"]),
            default="text",
            help="strokes: lettering as lines, for a CAD program without the font.",
        ),
        paper_option,
        click.option("--sheet", type=click.Choice([*KINDS, "all"], case_sensitive=False), default=DEFAULT_KIND),
        click.option(
            "--format", "formats", default="dxf,svg,pdf", show_default=True, help="Any of dxf, svg, pdf, png."
        ),
    ):
        command = option(command)
    return command


def reporting(command: Command) -> Command:
    """A fault in the input is one message and status 2."""

    @language_option
    @wraps(command)
    def run(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            if error.errno == errno.EINVAL and not error.filename:  # how Windows reports a closed pipe
                raise BrokenPipeError(errno.EPIPE, "") from None
            console.fail(files.failure(Path(error.filename or "stdout"), error).text(language()), language())
            console.drop_output()
            sys.exit(INPUT_FAULT)
        except TaskError as error:
            console.fail(error.text(language()), language())
            sys.exit(INPUT_FAULT)
        except NoRenderer:
            console.fail(NoRenderer.ADVICE[language()], language())
            sys.exit(1)

    return run


def overriding(command: Command) -> Command:
    """Gathers --angle, --set and --paper into the argument `overrides`."""

    @click.option("--angle", metavar="DEGREES", help="The crank angle, in place of the file's.")
    @click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Replace a name of [given], or a key.")
    @wraps(command)
    def run(angle: str | None, settings: tuple[str, ...], paper: str | None = None, **options: Any) -> None:
        overrides = {}
        for setting in settings:
            name, equals, value = setting.partition("=")
            if not equals:
                raise TaskError(
                    f"`{setting}` has no value. Write it as l_AB=120",
                    f"у `{setting}` нет значения. Пишите так: l_AB=120",
                    "--set",
                )
            overrides[name.strip()] = value
        overrides |= {
            key: value for key, value in (("drive.angle", angle), ("sheet.paper", paper)) if value is not None
        }
        command(overrides=overrides, **options)

    return run


class Source(NamedTuple):
    """A task, as the command line names it."""

    task: str
    overrides: dict[str, str]
    table: Path | None
    variant: str | None

    def load(self, **more: Any) -> Task:
        if self.table is None:
            return reader.load_task(self.task, self.overrides | more)
        from .tables.choice import load_variant

        return load_variant(self.task, self.overrides | more, self.table, self.variant)


def one_variant(command: Command) -> Command:
    """Gathers TASK, what replaces its values, --table and --variant into the argument `source`."""

    @overriding
    @click.option("--table", type=Path, metavar="FILE", help="A table of variants, CSV or XLSX.")
    @click.option("--variant", metavar="NAME", help="The variant to take from the table.")
    @wraps(command)
    def run(task: str, overrides: dict[str, str], table: Path | None, variant: str | None, **options: Any) -> None:
        if variant is not None and table is None:
            raise TaskError("add --table with the table's file", "добавьте --table и файл таблицы", "--variant")
        command(source=Source(task, overrides, table, variant), **options)

    return run


def _formats(text: str) -> list[str]:
    names = list(dict.fromkeys(text.lower().replace(",", " ").split()))
    if not names or set(names) - set(FORMATS):
        raise TaskError(
            f"`{text}` is not a list of {listed(FORMATS)}", f"`{text}`: допустимы только {listed(FORMATS)}", "--format"
        )
    return names


def _deliver(task: Task, contents: dict[Path, bytes], warnings: list[Message]) -> None:
    folder = next(iter(contents)).parent
    with interrupts.held():
        console.warn([*task.warnings, *warnings, *deliver(task, folder, contents)], language())
    print(*contents, sep="\n")


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kinedraft")
@language_option
def kinedraft() -> None:
    """Course-project sheets for planar linkages. TASK is a task file, or the name of an example."""


@kinedraft.command()
@click.argument("task")
@output_option
@sheet_options
@reporting
@one_variant
def draw(source: Source, folder: Path, formats: str, sheet: str, dxf_text: str, dxf_font: str) -> None:
    """Draw a sheet as DXF, SVG and PDF."""
    suffixes, loaded = _formats(formats), source.load()
    _deliver(loaded, *drawn_files(loaded, sheet, folder, suffixes, Lettering(dxf_text == "strokes", dxf_font)))


@kinedraft.command()
@click.argument("task")
@click.option("--json", "as_json", is_flag=True, help="As JSON, in SI units.")
@click.option("--csv", "as_csv", is_flag=True, help="As CSV, a row for each position.")
@click.option("--excel", is_flag=True, help="As CSV for Russian Excel: semicolons and decimal commas.")
@click.option("--positions", type=int, metavar="N", help="N equal steps of one turn.")
@click.option("--cycle", is_flag=True, help="The positions of the cycle sheet, with stroke and time ratio.")
@reporting
@one_variant
def solve(source: Source, as_json: bool, as_csv: bool, excel: bool, positions: int | None, cycle: bool) -> None:
    """Print places, velocities and accelerations, and any forces."""
    from .output import csv_report, json_report, runs, text_report

    if as_json and (as_csv or excel):
        raise TaskError("choose one of --json and --csv", "выберите что-то одно: --json или --csv")
    cycle_count = {"cycle.positions": positions} if cycle and positions is not None else {}
    loaded = source.load(**cycle_count)
    warnings = list(loaded.warnings)
    with located(loaded.file, loaded.source):
        run = runs.asked_for(loaded, positions, cycle, warnings)
        console.warn(warnings, language())
        if as_json:
            sys.stdout.writelines(json_report.as_json(run))
        elif as_csv or excel:
            sys.stdout.writelines(csv_report.as_csv(run, excel))
        else:
            sys.stdout.writelines(text_report.as_text(run, words_of(language())))


@kinedraft.command()
@reporting
def examples() -> None:
    """List the bundled examples."""
    for name in sources.example_names():
        print(f"{name:21}{sources.summary(name).text(language())}")


@kinedraft.command()
@click.argument("example")
@click.argument("file", required=False, type=Path)
@reporting
def new(example: str, file: Path | None) -> None:
    """Copy an example, to edit."""
    source = sources.find(example, examples_only=True)
    target = file or Path(source.name)
    if file and file.is_dir():
        target = file / source.name
    copies = {target: source}
    if (table := source.with_suffix(".csv")).exists():
        copies[target.with_suffix(".csv")] = table
    for path, original in copies.items():
        files.create(path, original.read_bytes())
        print(path)


@kinedraft.command()
@click.argument("task")
@output_option
@reporting
@one_variant
def animate(source: Source, folder: Path) -> None:
    """Write an SVG in which the mechanism moves and its plans change."""
    from .output.animation import animated_svg

    loaded, warnings = source.load(), list[Message]()
    _deliver(loaded, {folder / f"{loaded.name}-motion.svg": animated_svg(loaded, warnings).encode()}, warnings)


@kinedraft.command()
@click.argument("task")
@output_option
@paper_option
@reporting
@one_variant
def note(source: Source, folder: Path) -> None:
    """Write the explanatory note as DOCX."""
    from .note import write_note

    loaded, warnings = source.load(), list[Message]()
    _deliver(loaded, {folder / f"{loaded.name}-note.docx": write_note(loaded, warnings)}, warnings)


@kinedraft.command()
@click.argument("task")
@click.argument("table", type=Path)
@output_option
@sheet_options
@click.option("--note", "with_note", is_flag=True, help="Write each variant's note too.")
@click.option("--jobs", type=click.IntRange(1), help="How many processes. By default, one for each core.")
@reporting
@overriding
def batch(
    task: str,
    table: Path,
    overrides: dict[str, str],
    folder: Path,
    formats: str,
    sheet: str,
    dxf_text: str,
    dxf_font: str,
    with_note: bool,
    jobs: int | None,
) -> None:
    """Draw each variant of a CSV or XLSX table, and write the answers."""
    from .batch import Order, run_batch

    order = Order(
        task=sources.find(task),
        overrides=overrides,
        folder=folder,
        sheet=sheet,
        formats=_formats(formats),
        lettering=Lettering(dxf_text == "strokes", dxf_font),
        note=with_note,
    )
    if not run_batch(order, table, language(), jobs):
        sys.exit(INPUT_FAULT)


@kinedraft.command()
@click.argument("task", required=False)
@click.option("--port", type=click.IntRange(0, 65535), help="By default 8765, or any that is free.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@reporting
@overriding
def serve(task: str | None, overrides: dict[str, str], port: int | None, no_browser: bool) -> None:
    """Open a page on which the sheet redraws as you type."""
    from .web import run_server

    run_server(task, overrides, port, not no_browser)


def main() -> None:
    console.tolerate_encoding()
    # Imports and drawing make many objects and little garbage, and looking for it takes a tenth of a run.
    gc.set_threshold(100_000)
    try:
        with interrupts.stopping_quietly():
            kinedraft(prog_name="kinedraft", windows_expand_args=False)
    finally:
        gc.freeze()
