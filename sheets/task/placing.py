"""From the position that the sketch shows to the working one, on the assembly that the user chose."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver import Mechanism, MechanismError
from solver.errors import Message, listed
from solver.linkage.assembly import Choice, assemble, coordinate
from solver.linkage.carrying import assembled_like, same_places
from solver.linkage.relocation import moved
from solver.linkage.sketching import fits_sketch, misleading_position, narrow_choices


class Stated(NamedTuple):
    """A mechanism as its task states it: with the input where the sketch shows it."""

    drawn: Mechanism
    working: float  # the input's position for the plans
    dated: bool  # the task says which position the sketch shows
    exact: bool  # the input takes its shape from the sketch, which therefore moves with it
    sides: Mapping[int, tuple[int, ...]] = {}  # of the links given by `lengths`
    open_sides: Sequence[Message] = ()


def _at(mechanism: Mechanism, position: float) -> Mechanism:
    return replace(mechanism, drive=replace(mechanism.drive, position=position))


def _closes(mechanism: Mechanism) -> bool:
    try:
        assemble(mechanism)
    except MechanismError:
        return False
    return True


def typed_position(mechanism: Mechanism, position: float, unit: float) -> str:
    """As a task file would have it."""
    value = math.degrees(position) if mechanism.turns else position / unit
    return f"{round(value, 10) + 0:.12g}"


def placed(stated: Stated, written: Stated | None, unit: float, warnings: list[Message]) -> Mechanism:
    """At the working position. `written` is the task as its file has it, where names of [given] were replaced."""
    if written and not (_same_scheme(written.drawn, stated.drawn) and _closes(written.drawn)):
        written = None
    model = written or stated
    warnings += model.open_sides
    if _closes(model.drawn):
        warnings += _sketch_warnings(model, unit)
    kept = _carried(stated, written) if written else moved(stated.drawn, stated.working)
    if written and (redrawn := _redrawn(stated, written, kept)):
        warnings.append(
            Message(
                "the new values move the sketch to another assembly than the file's, and that one is taken",
                "новые значения переносят эскиз в другую сборку, чем в файле; взята она",
            )
        )
        return redrawn
    return kept or _nearest_to_sketch(stated, warnings)


def assembly_model(rough: Stated, written: Stated | None) -> Stated | None:
    """Whose assembly a search for sizes keeps. None if neither closes, so that the sketch alone must choose."""
    if not written or not (_same_scheme(written.drawn, rough.drawn) and _closes(written.drawn)):
        return rough if _closes(rough.drawn) else None
    return rough if _redrawn(rough, written, _carried(rough, written)) else written


def resized(stated: Stated, model: Stated | None) -> Mechanism | None:
    """On the model's assembly, at whichever position is the nearest to hand."""
    if model is None:
        return stated.drawn if _closes(stated.drawn) else None
    if stated.drawn.drive.speed_of is not None:  # the input's speed then depends on the working position
        return _carried(stated, model)
    return next(_alike(stated, model), None)


def placed_like(stated: Stated, model: Stated, unit: float, warnings: list[Message]) -> Mechanism:
    """At the working position, on the assembly for which the sizes were found."""
    warnings += _sketch_warnings(model, unit)
    return _carried(stated, model) or _nearest_to_sketch(stated, warnings)


def _nearest_to_sketch(stated: Stated, warnings: list[Message]) -> Mechanism:
    nearest = _at(stated.drawn, stated.working)
    assemble(nearest)
    en, ru = coordinate(nearest, stated.working)
    warnings.append(
        Message(
            f"the sketched assembly cannot be carried to {en}, so the one nearest to the sketch is taken. "
            "It may not be the one that you mean: check the scheme",
            f"сборку с эскиза не удаётся перевести в положение {ru}, поэтому взята ближайшая к эскизу. "
            "Она может оказаться не той: проверьте схему",
        )
    )
    return nearest


def _same_scheme(first: Mechanism, second: Mechanism) -> bool:
    return (first.drive.link, first.turns) == (second.drive.link, second.turns)


def _alike(stated: Stated, written: Stated) -> Iterator[Mechanism]:
    """The sizes change where the sketch was drawn; if the links cannot close there, at the working position."""
    home = stated.drawn if stated.exact else _at(stated.drawn, written.drawn.drive.position)
    for changed in (home, _at(stated.drawn, stated.working)):
        model = moved(written.drawn, changed.drive.position) or written.drawn
        if like := assembled_like(changed, model):
            yield like


def _carried(stated: Stated, written: Stated) -> Mechanism | None:
    return next(filter(None, (moved(like, stated.working) for like in _alike(stated, written))), None)


def _redrawn(stated: Stated, written: Stated, kept: Mechanism | None) -> Mechanism | None:
    """A sketch that is written in names of [given] may pick another assembly on purpose."""
    if stated.drawn.sketch == written.drawn.sketch:
        return None
    readings = [stated.drawn] if stated.exact else [_at(stated.drawn, written.drawn.drive.position), stated.drawn]
    for drawn in readings:
        if _closes(drawn) and fits_sketch(drawn) and (found := moved(drawn, stated.working)):
            unchanged = kept and same_places(assemble(found).pose, assemble(kept).pose)
            return None if unchanged else found
    return None


def _sketch_warnings(stated: Stated, unit: float) -> Iterator[Message]:
    mechanism = stated.drawn
    assembly = assemble(mechanism)
    if not stated.dated and (shown := misleading_position(mechanism)) is not None:
        here, there = coordinate(mechanism, mechanism.drive.position), coordinate(mechanism, shown)
        line = f"drawn_at = {typed_position(mechanism, shown, unit)}"
        yield Message(
            f"the sketch looks drawn at about {there[0]}, not at {here[0]}, so the assembly may not be the one "
            f"that it shows. To keep that one, put this in [sketch]: {line}",
            f"эскиз, похоже, сделан для положения около {there[1]}, а не {here[1]}, поэтому сборка может быть "
            f"не той, что на нём. Чтобы сохранить её, впишите в [sketch]: {line}",
        )
        return
    if assembly.strayed:
        links = listed(sorted(assembly.strayed.links))
        yield Message(
            f"links {links} cannot close as sketched, so another assembly is taken. Check their lengths",
            f"звенья {links} не собираются так, как на эскизе, поэтому взята другая сборка. Проверьте их длины",
        )
    narrow = [] if assembly.strayed else narrow_choices(mechanism)
    for choice in {choice.group: choice for choice in (*narrow, *assembly.choices)}.values():
        yield _open_choice(choice, unit)


def _open_choice(choice: Choice, unit: float) -> Message:
    links = listed(sorted(choice.group.links))
    taken, other = (
        f"[{round(z.real / unit, 3) + 0:.4g}, {round(z.imag / unit, 3) + 0:.4g}]" for z in (choice.taken, choice.other)
    )
    return Message(
        f"the sketch leaves the assembly of links {links} open: {choice.point} is taken at {taken}. "
        f"For the other, put this in [sketch]: {choice.point} = {other}",
        f"эскиз не определяет сборку звеньев {links}: точка {choice.point} взята в {taken}. "
        f"Для другой сборки впишите в [sketch]: {choice.point} = {other}",
    )
