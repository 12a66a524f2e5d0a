"""Why [find] and [require] give no sizes, and how near the search came."""

import math
from collections.abc import Iterable, Iterator, Sequence

from solver.errors import Message, listed
from solver.synthesis.conditions import Reading
from solver.synthesis.sizing import Sizing

from . import fields, units
from .conditions import KEYS, count_conditions
from .syntax import Node
from .unknowns import Unknown

FAR = 60  # times the rough value: a guess is nearer than that, and a wrong unit is farther
NEGLIGIBLE = 1e-5  # of the rough value: an offset that came out as zero
UNIT_NAMES = {1.0: Message("m", "м"), 0.1: Message("dm", "дм"), 0.01: Message("cm", "см"), 0.001: Message("mm", "мм")}


def _quoted(names: Iterable[str]) -> str:
    return listed(f"`{name}`" for name in dict.fromkeys(names))


def check_counts(top: dict[str, Node], names: Sequence[str]) -> None:
    counts = count_conditions(top.get("require"))
    spare = sum(counts.values()) - len(names)
    if not spare:
        return
    unknowns = f"{len(names)} ({listed(names)})" if names else "0"
    keys = listed(key if count == 1 else f"{key}: {count}" for key, count in counts.items())
    conditions = f"{sum(counts.values())} ({keys})" if counts else "0"
    en = f"the unknowns of [find] number {unknowns}, and the conditions of [require] {conditions}"
    ru = f"неизвестных в [find] — {unknowns}, а условий в [require] — {conditions}"
    if spare > 0:
        raise top["require"].fault(
            f"too many conditions: {en}. Drop {spare} of them, or name {spare} more in [find], with rough values",
            f"условий слишком много: {ru}. Уберите лишние ({spare}) или впишите в [find] ещё столько же "
            "размеров с приближёнными значениями",
        )
    free = listed(key for key in KEYS if key not in counts)
    raise top["find"].fault(
        f"too few conditions: {en}. Move {-spare} of the unknowns to [given], or add to [require] from: {free}",
        f"условий слишком мало: {ru}. Перенесите лишние неизвестные ({-spare}) в [given] "
        f"или добавьте в [require] условия из числа: {free}",
    )


def _figure(value: float, reading: Reading, unit: float, digits: int) -> Message:
    if reading.kind == "time_ratio":
        shown, name = value, Message("", "")
    elif reading.kind == "mean_speed":
        shown, name = value, Message(" rad/s", " рад/с") if reading.angular else Message(" m/s", " м/с")
    elif reading.angular:
        shown, name = math.degrees(value), Message("°", "°")
    else:
        length = UNIT_NAMES.get(unit, UNIT_NAMES[units.LENGTHS["m"]])
        shown, name = value / unit, Message(f" {length.en}", f" {length.ru}")
    text = f"{float(f'{shown:.{digits}g}'):.12g}"
    return Message(text + name.en, text.replace(".", ",") + name.ru)


def _shortfall(reading: Reading, unit: float) -> Message:
    """With as many digits as it takes to tell the two apart."""
    for digits in range(4, 10):
        achieved, wanted = (_figure(value, reading, unit, digits) for value in (reading.achieved, reading.wanted))
        if achieved != wanted:
            break
    return Message(
        f"`{reading.kind}` is {achieved.en} instead of {wanted.en}",
        f"`{reading.kind}` = {achieved.ru} вместо {wanted.ru}",
    )


def _values(unknowns: Sequence[Unknown], sizing: Sizing) -> str:
    return listed(f"{unknown.name} = {unknown.typed(value)}" for unknown, value in zip(unknowns, sizing.values))


def _unmeasured(unknowns: Sequence[Unknown], sizing: Sizing, reason: Message) -> Message:
    values = _values(unknowns, sizing)
    return Message(
        f"the conditions cannot be checked with the rough values ({values}), nor near them: {reason.en}. "
        "Give rough values nearer to the answer, or check the given sizes",
        f"условия нельзя проверить ни при приближённых значениях ({values}), ни вблизи них: {reason.ru}. "
        "Задайте значения ближе к ответу или проверьте заданные размеры",
    )


def _unmet(unknowns: Sequence[Unknown], sizing: Sizing, unit: float) -> Message:
    keys, values = _quoted(reading.kind for reading in sizing.unmet), _values(unknowns, sizing)
    shortfalls = [_shortfall(reading, unit) for reading in sizing.unmet]
    en = f"no mechanism near the rough values meets {keys}. The nearest has {values}, where "
    ru = f"вблизи приближённых значений нет механизма, который выполняет {keys}. Ближе всего {values}: "
    en += "; ".join(shortfall.en for shortfall in shortfalls)
    ru += "; ".join(shortfall.ru for shortfall in shortfalls)
    if swinging := next((each for each in sizing.unmet if each.kind == "stroke" and each.angular), None):
        en += f". The stroke is the swing of link {swinging.link}; `output` in [cycle] names another link or a point"
        ru += f". Ход здесь — размах звена {swinging.link}; другое звено или точку задаёт `output` в [cycle]"
    if sizing.obstacle:
        en += f". Beyond that, {sizing.obstacle.message.en}"
        ru += f". Дальше {sizing.obstacle.message.ru}"
    if idle := _quoted(unknowns[i].name for i in sizing.loose):
        en += f". No condition depends on {idle}"
        ru += f". От {idle} не зависит ни одно условие"
    return Message(
        f"{en}. Check the conditions and their units, or give other rough values in [find]",
        f"{ru}. Проверьте условия и их единицы или задайте в [find] другие приближённые значения",
    )


def _unfixed(unknowns: Sequence[Unknown], sizing: Sizing) -> Message:
    names = _quoted(unknowns[i].name for i in sizing.loose)
    return Message(
        f"the conditions do not fix {names}: other values meet them just as well. One condition follows from "
        "the rest, or does not depend on the unknowns. Replace it, or drop it and move an unknown to [given]",
        f"условия не определяют {names}: другие значения подходят так же. Одно из условий следует из остальных "
        "или не зависит от неизвестных. Замените его или уберите, перенеся одну неизвестную в [given]",
    )


def far_from_rough(unknowns: Sequence[Unknown], sizing: Sizing) -> Iterator[Message]:
    """Metres taken for millimetres give a mechanism that meets its conditions, at a thousandth of its size."""
    for unknown, value in zip(unknowns, sizing.values):
        is_size = unknown.scale == abs(unknown.rough)
        if is_size and abs(value) > NEGLIGIBLE * unknown.scale and not 1 / FAR < abs(value) / unknown.scale < FAR:
            found, rough = f"{unknown.name} = {unknown.typed(value)}", unknown.typed(unknown.rough)
            yield Message(
                f"{found} is found, far from its rough value of {rough}. Check the units in [require] and [find]",
                f"найдено {found}, что далеко от приближённого значения {rough}. "
                "Проверьте единицы в [require] и [find]",
            )


def check_found(top: dict[str, Node], unknowns: Sequence[Unknown], sizing: Sizing, unit: float) -> None:
    if sizing.obstacle and not sizing.readings:
        raise top["find"].fault(*_unmeasured(unknowns, sizing, sizing.obstacle.message))
    if sizing.unmet:
        raise fields.table(top["require"], KEYS)[sizing.unmet[0].kind].fault(*_unmet(unknowns, sizing, unit))
    if sizing.loose:
        raise top["require"].fault(*_unfixed(unknowns, sizing))
