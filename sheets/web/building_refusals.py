"""Why a change by picture cannot be made, in terms of links and points: its author sees no text."""

import math

import numpy as np

from sheets.errors import TaskError
from sheets.loading.reader import as_written
from sheets.task.shortfalls import UNIT_NAMES
from solver import Mechanism, MechanismError
from solver.errors import Message, listed
from solver.linkage.assembly import bare, extend
from solver.linkage.bodies import Pose
from solver.linkage.branch import branch
from solver.linkage.dyads import shortfall
from solver.linkage.pairs import Pin
from solver.linkage.structure import Group, structure


def figure(value: float) -> Message:
    text = f"{float(f'{value:.4g}') + 0:.12g}".replace("-", "−")
    return Message(text, text.replace(".", ","))


def measure(length: float, unit: float) -> Message:
    """Of a length in the file's unit."""
    number, name = figure(length), UNIT_NAMES[unit]
    return Message(f"{number.en} {name.en}", f"{number.ru} {name.ru}")


def unjoined(ends: list[str], joint: str, lengths: list[float], span: float, unit: float) -> TaskError:
    """Two bars from these ends that do not meet at the joint."""
    if span >= sum(lengths):
        gap = measure(span - sum(lengths), unit)
        mend = Message(f"Lengthen one of them by more than {gap.en}", f"Удлините одно из них больше чем на {gap.ru}")
    else:
        gap = measure(abs(lengths[0] - lengths[1]) - span, unit)
        short, long = (end + joint for _, end in sorted(zip(lengths, ends)))
        mend = Message(
            f"Lengthen {short} or shorten {long} by more than {gap.en}",
            f"Удлините {short} или укоротите {long} больше чем на {gap.ru}",
        )
    first, second = (Message(*(f"{end}{joint} = {n}" for n in figure(size))) for end, size in zip(ends, lengths))
    apart = measure(span, unit)
    return TaskError(
        f"{first.en} and {second.en} do not meet at {joint}: {ends[0]} and {ends[1]} are {apart.en} apart. {mend.en}",
        f"{first.ru} и {second.ru} не сходятся в точке {joint}: от {ends[0]} до {ends[1]} — {apart.ru}. {mend.ru}",
    )


def short_rod(rod: str, gap: float, unit: float) -> TaskError:
    miss = measure(gap, unit)
    return TaskError(
        f"rod {rod} falls {miss.en} short of the guide. Lengthen it, or bring the guide nearer",
        f"шатун {rod} не достаёт до направляющей на {miss.ru}. Удлините его или придвиньте направляющую",
    )


def _open_group(pose: Pose, group: Group, unit: float) -> TaskError:
    hinges = [(link, pair.name) for link, pair in group.outer if isinstance(pair, Pin)]
    joint = next((pair.name for pair in group.inner if isinstance(pair, Pin)), "")
    if group.kind == "RRR":
        shapes, ends = pose.mechanism.shapes, [name for _, name in hinges]
        lengths = [abs(shapes[link][name] - shapes[link][joint]) / unit for link, name in hinges]
        return unjoined(ends, joint, lengths, abs(pose.points[ends[0]].r - pose.points[ends[1]].r) / unit, unit)
    if group.kind == "RRP":
        return short_rod(hinges[0][1] + joint, shortfall(pose, group) / unit, unit)
    links = listed(sorted(group.links))
    return TaskError(
        f"links {links} cannot be joined then. Make a smaller change, or first change their lengths or pivots",
        f"звенья {links} тогда не собираются. Измените размер не так сильно или сначала поправьте их длины и опоры",
    )


def _locked_group(group: Group) -> TaskError:
    links = listed(sorted(group.links))
    if group.kind in ("PRP", "RPP"):
        return TaskError(
            f"the guides of links {links} are then parallel. Give one of them another angle",
            f"направляющие звеньев {links} тогда параллельны. Задайте одной из них другой угол",
        )
    return TaskError(
        f"links {links} then stand in a dead position. Take a slightly different value",
        f"звенья {links} тогда встают в мёртвое положение. Возьмите немного другое значение",
    )


def _misfit(mechanism: Mechanism, unit: float) -> TaskError | None:
    """The first group that does not close on the sketched assembly."""
    current = bare(mechanism)
    for group in structure(mechanism).groups:
        if not (ways := extend(current, group)):
            is_open = group.kind not in ("PRP", "RPP")
            return _open_group(current.pose, group, unit) if is_open else _locked_group(group)
        current = min(ways, key=lambda way: way.distance)
        if current.singular:
            return _locked_group(group)
    return None


def reach(mechanism: Mechanism, unit: float) -> Message:
    """How far the input goes, and what stops it."""
    path = branch(mechanism)
    links = listed(sorted({link for stop in (path.low, path.high) if stop for link in stop.group.links}))
    if mechanism.turns:
        low, high = (Message(*(f"{n}°" for n in figure(round(math.degrees(end), 1)))) for end in path.limits)
        said = Message("the crank turns only", "кривошип поворачивается только")
    else:
        low, high = (measure(end / unit, unit) for end in path.limits)
        said = Message("the input travels only", "входное звено перемещается только")
    stopped = Message(f": links {links} stop it", f": дальше не пускают звенья {links}") if links else Message("", "")
    return Message(
        f"{said.en} from {low.en} to {high.en}{stopped.en}", f"{said.ru} от {low.ru} до {high.ru}{stopped.ru}"
    )


def _cause(mechanism: Mechanism, unit: float) -> TaskError | None:
    if misfit := _misfit(mechanism, unit):
        return misfit
    if not mechanism.turns or branch(mechanism).turns_fully:
        return None
    said = reach(mechanism, unit)
    return TaskError(
        f"this task needs a full turn, but then {said.en}. Lengthen them, or shorten the crank",
        f"заданию нужен полный оборот, а тогда {said.ru}. Удлините их или укоротите кривошип",
    )


def refusal(text: str, error: TaskError, unit: float) -> TaskError:
    """`error` is the reader's, on a changed text."""
    table, _, name = error.key.partition(".")
    if table in ("find", "require"):
        return TaskError(
            "no sizes then meet the task's conditions. Make a smaller change, or change the conditions under Data",
            "условия задания тогда не выполнить ни при каких размерах. "
            "Измените размер не так сильно или поправьте условия на вкладке «Данные»",
        )
    stated = as_written(text)
    try:
        with np.errstate(all="ignore"):
            if stated and (cause := _cause(stated.drawn, unit)):
                return cause
    except MechanismError:
        pass
    if table == "loads":
        load = name.partition(".")[0]
        return TaskError(
            f"load {load} does not suit its link's motion then. First change its direction and stroke under Data",
            f"нагрузка {load} тогда не подходит к движению своего звена. "
            "Сначала измените её направление и рабочий ход на вкладке «Данные»",
        )
    return TaskError(*error.message)
