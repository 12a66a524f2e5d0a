"""What `solve` prints: JSON, CSV or a readable table. A long run is solved and written a piece at a time."""

import json
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from drafting.words import Words
from sheets.errors import TaskError
from solver import Mechanism, Motion
from solver.linkage.branch import branch
from solver.linkage.centres import centres
from solver.linkage.cycle import Cycle
from solver.linkage.known_speed import input_rates
from solver.linkage.motion import sweep
from solver.linkage.structure import structure

MOST_POSITIONS = 1_000_000
PIECE = 512
NOISE = 1e-9  # of the largest value of its kind: what rounding leaves of zero
POINT_COLUMNS = ("x", "y", "vx", "vy", "ax", "ay")
LINK_COLUMNS = ("angle", "omega", "epsilon", "centre_x", "centre_y")


class Run(NamedTuple):
    mechanism: Mechanism
    drive: np.ndarray
    rates: tuple[float, float]
    cycle: Cycle | None = None


def at_work(mechanism: Mechanism) -> Run:
    return Run(mechanism, np.array([mechanism.drive.position]), input_rates(mechanism))


def over_a_turn(mechanism: Mechanism, count: int, part: Cycle | None) -> Run:
    """Equal steps of one turn, in the direction of rotation; or from end to end of a part of it."""
    if not 1 <= count <= MOST_POSITIONS:
        raise TaskError(
            f"the number of positions must be from 1 to {MOST_POSITIONS:,}",
            f"число положений должно быть от 1 до {MOST_POSITIONS}",
            "--positions",
        )
    rates = input_rates(mechanism)
    if part:
        return Run(mechanism, part.drive(np.linspace(0, 1, count)), rates)
    if count > 1 and not branch(mechanism).turns_fully:
        raise branch(mechanism).reach_error()
    return Run(
        mechanism, mechanism.drive.position + math.copysign(math.tau, rates[0] or 1) * np.arange(count) / count, rates
    )


def over_the_cycle(cycle: Cycle) -> Run:
    shares = np.array([share for label, share in cycle.numbered().items() if label.isdigit()])
    return Run(cycle.mechanism, cycle.drive(shares), (cycle.speed, 0.0), cycle)


def _shown(mechanism: Mechanism, drive: Any) -> Any:
    return np.round(np.degrees(drive), 10) if mechanism.turns else drive


def _names(run: Run) -> tuple[list[str], list[int]]:
    shapes = run.mechanism.shapes
    return sorted({name for shape in shapes.values() for name in shape}), [link for link in shapes if link]


def rows(run: Run) -> Iterator[list[float]]:
    """For each position: the drive, then the columns of each point and of each link."""
    for start in range(0, len(run.drive), PIECE):
        drive = run.drive[start : start + PIECE]
        pose = sweep(run.mechanism, drive, *run.rates)
        motion = Motion(pose, drive)
        # The centres do not depend on the speed, so a mechanism at rest has them too.
        poles = centres(pose if run.rates[0] else sweep(run.mechanism, drive, 1.0, 0.0))
        columns = [_shown(run.mechanism, drive)]
        for point in motion.points.values():
            columns += [point.r, point.v, point.a]
        for number, link in motion.links.items():
            centre = np.broadcast_to(poles[number], drive.shape)
            columns += [np.round(np.degrees(link.angle), 10), link.omega, link.epsilon, centre.real, centre.imag]
        yield from (np.column_stack(columns) + 0.0).tolist()


def _entry(row: list[float], points: list[str], links: list[int]) -> dict[str, Any]:
    values = iter(row[1:])
    entry: dict[str, Any] = {
        "drive": row[0],
        "links": {},
        "points": {name: {key: [next(values), next(values)] for key in "rva"} for name in points},
    }
    for link in links:
        angle, omega, epsilon, x, y = (next(values) for _ in LINK_COLUMNS)
        entry["links"][str(link)] = {
            "angle": angle,
            "omega": omega,
            "epsilon": epsilon,
            "centre": None if math.isnan(x) else [x, y],
        }
    return {key: entry[key] for key in ("drive", "points", "links")}


def _stroke(cycle: Cycle) -> float | None:
    return cycle.stroke if cycle.output.pair or cycle.stroke is None else math.degrees(cycle.stroke)


def as_json(run: Run) -> Iterator[str]:
    groups = [{"links": sorted(group.links), "kind": group.kind} for group in structure(run.mechanism).groups]
    names = _names(run)
    for i, row in enumerate(rows(run)):
        yield (",\n  " if i else f'{{"format": 1,\n "groups": {json.dumps(groups)},\n "positions": [\n  ') + json.dumps(
            _entry(row, *names)
        )
    if cycle := run.cycle:
        extremes = [float(_shown(run.mechanism, cycle.start + cycle.span * share)) + 0.0 for share in cycle.extremes]
        yield (
            '],\n "cycle": '
            + json.dumps(
                {
                    "stroke": _stroke(cycle),
                    "time_ratio": cycle.time_ratio,
                    "output": cycle.output.link,
                    "extremes": extremes,
                }
            )
            + "}\n"
        )
    else:
        yield "]}\n"


def _scales(run: Run, entry: dict[str, Any]) -> dict[str, float]:
    """For each quantity, a size beside which noise is told. Where all its values are noise, the input gives one."""
    size = run.mechanism.size
    lever = size if run.mechanism.turns else 1.0
    r, v, a = (max((math.hypot(*point[key]) for point in entry["points"].values()), default=0.0) for key in "rva")
    v = max(v, abs(run.rates[0]) * lever)
    a = max(a, abs(run.rates[1]) * lever, v**2 / size)
    return {"r": max(r, size), "v": v, "a": a, "angle": 1.0, "omega": v / size, "epsilon": a / size}


def _without_noise(run: Run, row: list[float], points: list[str], links: list[int]) -> list[float]:
    scales = _scales(run, _entry(row, points, links))
    quantities = ["angle" if run.mechanism.turns else "r"]
    quantities += list("rrvvaa") * len(points) + ["angle", "omega", "epsilon", "r", "r"] * len(links)
    return [0.0 if abs(value) <= NOISE * scales[quantity] else value for value, quantity in zip(row, quantities)]


def as_csv(run: Run, excel: bool = False) -> Iterator[str]:
    points, links = _names(run)
    head = [
        "drive",
        *(f"{name}.{key}" for name in points for key in POINT_COLUMNS),
        *(f"{link}.{key}" for link in links for key in LINK_COLUMNS),
    ]
    for i, row in enumerate(rows(run)):
        if not i:
            yield (";" if excel else ",").join(head) + "\n"
        if excel:
            line = ";".join(f"{value:.12g}" for value in _without_noise(run, row, points, links)).replace(".", ",")
        else:
            line = ",".join(map(repr, row))
        yield line.replace("nan", "") + "\n"


def _aligned(table: list[list[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(*table)]
    return "".join("  ".join(cell.rjust(width) for cell, width in zip(cells, widths)) + "\n" for cells in table)


def as_table(run: Run, words: Words) -> Iterator[str]:
    """In plain letters, which any console can show."""
    mechanism, names = run.mechanism, _names(run)

    def numbers(*values: float) -> list[str]:
        return [words.number(value).replace("−", "-") for value in values]

    def head(*columns: tuple[str, str]) -> list[str]:
        return [f"{name}, {words(unit)}".replace("²", "^2") for name, unit in columns]

    intro = structure(mechanism).formula.replace("→", "->") + "\n"
    if cycle := run.cycle:
        for key, value, unit in (
            ("stroke", _stroke(cycle), words("m" if cycle.output.pair else "degrees")),
            ("time_ratio", cycle.time_ratio, ""),
        ):
            intro += f"{words(key)}: {words.number(value)} {unit}".rstrip() + "\n" if value else ""
    for i, row in enumerate(rows(run)):
        row = _without_noise(run, row, *names)
        entry = _entry(row, *names)
        points = [
            [
                words("point"),
                *head(
                    ("x", "m"),
                    ("y", "m"),
                    *((f"{q}{axis}", unit) for q, unit in (("v", "m/s"), ("a", "m/s2")) for axis in ("x", "y", "")),
                ),
            ]
        ]
        points += [
            [
                name,
                *numbers(*point["r"]),
                *(cell for key in "va" for cell in numbers(*point[key], math.hypot(*point[key]))),
            ]
            for name, point in entry["points"].items()
        ]
        links = [[words("link"), *head(("phi", "degrees"), ("omega", "rad/s"), ("epsilon", "rad/s2"))]]
        links += [
            [number, *numbers(link["angle"], link["omega"], link["epsilon"])] for number, link in entry["links"].items()
        ]
        place = (
            f"{words.size(row[0])} {words('degrees')}" if mechanism.turns else f"{words.number(row[0])} {words('m')}"
        )
        title = f"{words('position')} {i}" if len(run.drive) > 1 else words("position")
        yield f"{'' if i else intro}\n{title}: {place.replace('−', '-')}\n{_aligned(points)}\n{_aligned(links)}"
