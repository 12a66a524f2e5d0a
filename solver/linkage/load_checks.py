"""What can be wrong with masses and loads, whatever the mechanism's motion."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from solver.errors import MechanismError, listed

from .loads import AGAINST, MOST_LOADS, MOST_TABLE_POINTS, SENSES, Load, Mass, Table, Timing, is_number

LARGEST = 1e15  # of any mass, load or share: far beyond every machine, and no product of them overflows
Points = Mapping[int, Collection[str]]  # the names on each moving link


def load_error(name: str, part: str | None, en: str, ru: str) -> MechanismError:
    key = ("loads", name, part) if part else ("loads", name)
    return MechanismError(f"load {name}: {en}", f"нагрузка {name}: {ru}", key)


def _is_amount(value: object) -> bool:
    return is_number(value) and abs(value) <= LARGEST  # type: ignore[arg-type]


def check_gravity(gravity: float) -> None:
    if not _is_amount(gravity) or gravity < 0:
        raise MechanismError(
            "`gravity` must be a number that is not negative. Write 9.81, or 0 for a mechanism that lies flat",
            "`gravity` должно быть неотрицательным числом. Напишите 9.81 или 0 для горизонтального механизма",
            ("gravity",),
        )


def check_timing(timing: Timing) -> None:
    positions = [timing.start or 0.0, *(timing.range or ())]
    if timing.turn not in (1, 2) or not all(map(is_number, positions)):
        raise MechanismError(
            "the cycle's start and range must be finite numbers, and its turn 1 or 2",
            "начало и пределы цикла должны быть конечными числами, а оборот — 1 или 2",
            ("cycle",),
        )


def check_masses(masses: Mapping[int, Mass], points: Points) -> None:
    for link, mass in masses.items():
        key = ("masses", str(link))
        if link not in points:
            raise MechanismError(
                f"there is no moving link {link} to have a mass. The moving links are {listed(points)}",
                f"нет подвижного звена {link}, которому задана масса. Подвижные звенья: {listed(points)}",
                key,
            )
        parts = (("mass", mass.mass, "масса"), ("inertia", mass.inertia, "величина момента инерции"))
        for part, value, ru in parts:
            if not _is_amount(value) or value < 0:
                raise MechanismError(
                    f"the {part} of link {link} must be a number from 0 to {LARGEST:g}",
                    f"{ru} звена {link} должна быть числом от 0 до {LARGEST:g}",
                    (*key, part),
                )


def check_loads(loads: Mapping[str, Load], points: Points) -> None:
    if len(loads) > MOST_LOADS:
        raise MechanismError(
            f"there are {len(loads)} loads; the limit is {MOST_LOADS}",
            f"нагрузок {len(loads)}, а допустимо не более {MOST_LOADS}",
            ("loads",),
        )
    for name, load in loads.items():
        _check_place(name, load, points)
        _check_size(name, load)
        _check_direction(name, load)
        if load.strokes:
            _check_strokes(name, load)


def _check_place(name: str, load: Load, points: Points) -> None:
    if load.link not in points:
        raise load_error(
            name,
            "link",
            f"it must act on a moving link. Name one of {listed(points)}",
            f"она должна действовать на подвижное звено. Укажите одно из звеньев {listed(points)}",
        )
    if load.at is not None and load.at not in points[load.link]:
        own = listed(points[load.link]) or "—"
        raise load_error(
            name,
            "at",
            f"link {load.link} has no point {load.at}. Add it to the link, or name one of its own: {own}",
            f"на звене {load.link} нет точки {load.at}. Добавьте её в звено или укажите одну из его точек: {own}",
        )


def _check_size(name: str, load: Load) -> None:
    sizes = {"force": load.force, "moment": load.moment, "pressure": load.pressure}
    given = [part for part, value in sizes.items() if value is not None]
    if len(given) != 1:
        raise load_error(
            name,
            None,
            "give one of `force`, `moment` and `pressure`",
            "задайте что-то одно: `force`, `moment` или `pressure`",
        )
    if (load.pressure is None) != (load.bore is None):
        raise load_error(
            name,
            "bore",
            "`pressure` and `bore` go together. Give both, or a `force`",
            "`pressure` и `bore` задаются вместе. Задайте оба или `force`",
        )
    if load.bore is not None and not (_is_amount(load.bore) and load.bore > 0):
        raise load_error(name, "bore", "the bore must be above zero", "диаметр поршня должен быть больше нуля")
    if not _is_amount(sizes[given[0]]):
        raise load_error(
            name,
            given[0],
            f"its size must be a number no larger than {LARGEST:g}",
            f"её величина должна быть числом не больше {LARGEST:g}",
        )


def _check_direction(name: str, load: Load) -> None:
    if load.is_couple and load.direction not in (None, AGAINST, *SENSES):
        raise load_error(
            name,
            "direction",
            'a moment\'s `direction` is "cw", "ccw" or "against"',
            '`direction` момента — это "cw", "ccw" или "against"',
        )
    if not load.is_couple and load.direction != AGAINST and not is_number(load.direction):
        raise load_error(
            name,
            "direction",
            'a force needs a `direction`: an angle, or "against"',
            'силе нужно направление `direction`: угол или "against"',
        )


def _check_strokes(name: str, load: Load) -> None:
    if len(load.strokes) not in (2, 4):
        raise load_error(
            name,
            "strokes",
            "`strokes` has two entries, or four for a cycle of two turns. For example: strokes = [1, 0]",
            "в `strokes` два хода, а для цикла из двух оборотов четыре. Например: strokes = [1, 0]",
        )
    if not is_number(load.working) and load.working not in tuple(SENSES):
        raise load_error(
            name,
            "working",
            '`strokes` needs `working`, the way of the first stroke: a direction, or "cw" or "ccw" for a swing',
            'для `strokes` нужно `working`, направление первого хода; для качающегося звена это "cw" или "ccw"',
        )
    if load.turn not in range(1, len(load.strokes) // 2 + 1):
        raise load_error(
            name,
            "turn",
            "`turn` is 1, or 2 for a load of four strokes",
            "`turn` равно 1, а для нагрузки с четырьмя ходами — 1 или 2",
        )
    for number, stroke in enumerate(load.strokes, 1):
        if not _is_amount(stroke):
            _check_table(name, number, stroke)  # type: ignore[arg-type]


def _is_row(row: object) -> bool:
    return isinstance(row, Sequence) and len(row) == 2 and all(map(_is_amount, row))


def _check_table(name: str, number: int, table: Table) -> None:
    if not isinstance(table, Sequence) or not 2 <= len(table) <= MOST_TABLE_POINTS or not all(map(_is_row, table)):
        raise load_error(
            name,
            "strokes",
            f"stroke {number} must be a number, or a table of 2 to {MOST_TABLE_POINTS} points [s, share]",
            f"ход {number} задаётся числом или таблицей точек [s, доля], от 2 до {MOST_TABLE_POINTS}",
        )
    places = [s for s, _ in table]
    if min(places) < 0 or max(places) > 1:
        raise load_error(
            name,
            "strokes",
            f"on stroke {number}, s lies outside 0 to 1. Divide it by the length of the stroke",
            f"на ходе {number} s выходит за пределы от 0 до 1. Разделите его на длину хода",
        )
    if any(after < before for before, after in pairwise(places)) or places[0] == places[-1]:
        raise load_error(
            name,
            "strokes",
            f"the points of stroke {number} are out of order. List them by rising s, on a return stroke too",
            f"точки хода {number} идут не по порядку. Перечислите их по возрастанию s, и на обратном ходе тоже",
        )
