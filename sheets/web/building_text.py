"""A task's text as the builder sees it: where things stand in it, and how they are added, set and struck out."""

import cmath
import copy
import math
import re
from collections.abc import Iterable
from functools import cached_property, lru_cache

from sheets.errors import TaskError
from sheets.loading.reader import as_written, parse_task
from sheets.task import fields
from sheets.task.drafts import link_number
from sheets.task.links import sketch_key
from sheets.task.names import keyword, latin, point_name
from sheets.task.shortfalls import UNIT_NAMES
from sheets.task.syntax import Node, parse
from solver.linkage.assembly import assemble
from solver.linkage.bodies import Pose
from solver.linkage.branch import branch
from solver.linkage.carrying import assembled_like, same_places
from solver.linkage.motion import poses
from solver.linkage.relocation import moved

from . import editing
from .building_refusals import refusal
from .editing import table_of

NUMBER = re.compile(r"\s*[-−+]?\d+(?:[.,]\d+)?\s*(?P<unit>mm|cm|m|мм|см|м|°)?\s*")
KEY_BEFORE = re.compile(r"""(?:"[^"\n]*"|[^\s,{="])+\s*=\s*\Z""")
COMMENT = re.compile(r""""[^"\n]*"|'[^'\n]*'|(#.*)""")  # a string may hold a #
LETTERS = "ABCDEFGHKLMNPQRTUVWXYZ"  # O is for pivots and S for centres of mass
FRAMES = 72
LIMIT_MARGIN = 0.01  # of the range: at a limit itself the speeds are infinite
RUNAWAY = ("PRP", "RPP")  # at these groups' limits their guides are parallel, and a link runs to infinity
RUNAWAY_MARGIN = 0.15  # of the range
SKETCH_FIGURES = 3  # of the mechanism's size


# One edit reads the same text several times, and a task with [find] is slow to read.
_read = lru_cache(maxsize=16)(parse_task)


def typed(value: float) -> str:
    return f"{round(value, 10) + 0:.12g}"


def typed_place(place: complex) -> str:
    return f"[{typed(place.real)}, {typed(place.imag)}]"


def keys(node: Node | None) -> dict[str, Node]:
    """A table's entries by their keywords; none if it is no table."""
    return {keyword(key): child for key, child in node.value.items()} if node and isinstance(node.value, dict) else {}


def points_in(node: Node | None) -> dict[str, Node]:
    if not node or not isinstance(node.value, dict):
        return {}
    return {name: child for key, child in node.value.items() if (name := point_name(key))}


def _name_in(node: Node) -> str:
    return latin(node.value).removeprefix("-") if isinstance(node.value, str) else ""


class Draft:
    """A text that reads, with its mechanism. Lengths are in the file's units, and links have their printed numbers."""

    def __init__(self, text: str) -> None:
        self.text, self.root, task = text, parse(text), _read(text)
        self.found, self.warnings = task.statement.found, task.warnings
        self.mechanism, self.unit = task.mechanism, task.unit
        self.frame = self.mechanism.frame
        self.pose = assemble(self.mechanism).pose
        self.size = self.mechanism.size / self.unit
        self.nodes = fields.renamed(table_of(self.root, "links"), link_number)

    def after(self, text: str) -> "Draft":
        """This draft with a changed text, which is refused if it does not read."""
        try:
            return Draft(text)
        except TaskError as error:
            raise refusal(text, error, self.unit) from None

    def retyped(self, text: str) -> "Draft":
        """The same mechanism, with a text that is halfway through a change and need not read."""
        draft = copy.copy(self)
        draft.text, draft.root = text, parse(text)
        draft.nodes = fields.renamed(table_of(draft.root, "links"), link_number)
        return draft

    def link(self, printed: int | None) -> int:
        """The solver's number of a link."""
        found = [number for number in self.mechanism.links if self.mechanism.printed(number) == printed]
        if not found:
            raise TaskError("choose one of the mechanism's links", "выберите одно из звеньев механизма")
        return found[0]

    def node(self, link: int) -> Node:
        return self.nodes.get(self.mechanism.printed(link)) or self.nodes[link]

    def place(self, name: str) -> complex:
        if name not in self.mechanism.owners:
            raise TaskError(f"there is no point {name[:20]}", f"точки {name[:20]} нет")
        return complex(self.pose.points[name].r) / self.unit

    def shape(self, link: int) -> dict[str, complex]:
        """Without a centre of mass that is no joint."""
        return {
            name: complex(*xy) / self.unit
            for name, xy in self.mechanism.links[link].points.items()
            if not re.fullmatch(r"S\d+", name) or len(self.mechanism.owners[name]) > 1
        }

    @cached_property
    def frames(self) -> list[Pose]:
        return poses(self.mechanism, self.positions, 1.0, 0.0)

    @cached_property
    def positions(self) -> list[float]:
        """The input's, over a loop of the motion: a turn, or from one limit to the other and back."""
        mechanism, path = self.mechanism, branch(self.mechanism)
        start = mechanism.drive.position
        if path.turns_fully:
            step = math.copysign(math.tau / FRAMES, mechanism.drive.speed)
            return [start + step * i for i in range(FRAMES)]
        low, high = path.limits
        clearance = RUNAWAY_MARGIN * (high - low)
        if path.low and path.low.group.kind in RUNAWAY:
            low = min(low + clearance, start)
        if path.high and path.high.group.kind in RUNAWAY:
            high = max(high - clearance, start)
        if not mechanism.turns:
            low, high = max(low, start - mechanism.size), min(high, start + mechanism.size)
        middle, swing = (low + high) / 2, (high - low) * (0.5 - LIMIT_MARGIN)
        phase = math.asin(min(max((start - middle) / swing, -1), 1))
        return [middle + swing * math.sin(phase + math.tau * i / FRAMES) for i in range(FRAMES)]

    def path(self, name: str) -> list[complex]:
        """A point's places over the motion, from the working one."""
        return [self.place(name), *(complex(pose.points[name].r) / self.unit for pose in self.frames)]

    def _unused(self, names: Iterable[str]) -> str:
        taken = {*self.mechanism.owners, *self.mechanism.sketch, *self.sizes("given"), *self.sizes("find")}
        return next(name for name in names if name not in taken)

    def new_point(self) -> str:
        return self._unused(f"{letter}{index or ''}" for index in range(99) for letter in LETTERS)

    def new_pivot(self) -> str:
        return self._unused(f"O{index}" for index in range(2, 999))

    def sizes(self, table: str) -> dict[str, Node]:
        return {latin(key): node for key, node in fields.entries(table_of(self.root, table)).items()}

    def stated(self, node: Node) -> Node:
        """What a name of [given] stands for. Anything else stands for itself."""
        return self.sizes("given").get(_name_in(node), node)

    def is_number(self, node: Node) -> bool:
        value = self.stated(node).value
        return isinstance(value, str) and bool(NUMBER.fullmatch(value))

    def is_found(self, node: Node) -> bool:
        return _name_in(node) in self.sizes("find")

    def with_numbers(self, changes: list[tuple[Node, float]], unit: str = "") -> str:
        """Each value goes where it is stated: in its own place, or under its name in [given]. It replaces a formula.

        `unit` is given for values that are no lengths.
        """
        literals: dict[tuple[int, int], str] = {}
        for node, value in changes:
            if self.is_found(node):
                raise TaskError(
                    "this size is found from the task's conditions. Change those under Data",
                    "этот размер находится по условиям задания. Измените их на вкладке «Данные»",
                )
            stated = self.stated(node)
            is_named = stated is not node
            literal = typed(-value if is_named and str(node.value).startswith("-") else value)
            number = NUMBER.fullmatch(str(stated.value))
            if number["unit"] if number else is_named:  # formulas of masses need the unit
                literal = f'"{literal}{unit or " " + UNIT_NAMES[self.unit].en}"'
            if literals.setdefault(span_of(stated), literal) != literal:
                name = _name_in(node)
                raise TaskError(
                    f"one size, {name}, gives both coordinates. Change it under Data",
                    f"обе координаты задаёт один размер {name}. Измените его на вкладке «Данные»",
                )
        text = self.text
        for (start, end), literal in sorted(literals.items(), reverse=True):
            text = text[:start] + literal + text[end:]
        return text

    @property
    def is_traced(self) -> bool:
        """Whether some link takes its shape from the sketch."""
        return any(isinstance(node.value, str) or "points" in keys(node) for node in self.nodes.values())

    @cached_property
    def _is_drawn_at_work(self) -> bool:
        stated = as_written(self.text)
        return stated is not None and math.isclose(stated.drawn.drive.position, self.mechanism.drive.position)

    def sketched(self, pose: Pose | None = None) -> str:
        """The text with a sketch of this pose, or of the working one."""
        pose, text = pose or self.pose, self.text
        if self.is_traced and self._is_drawn_at_work and same_places(pose, self.pose):
            return text
        digits = 10 if self.is_traced else SKETCH_FIGURES - 1 - math.floor(math.log10(self.size))
        marks = fields.renamed(table_of(self.root, "sketch"), sketch_key)
        for name in dict.fromkeys([*marks, *(name for link in self.mechanism.links for name in self.shape(link))]):
            is_derived = name in marks and isinstance(marks[name].value, dict)
            if name in pose.points and (is_derived or name not in self.mechanism.shapes[0]):
                place = complex(pose.points[name].r) / self.unit
                rounded = complex(round(place.real, digits), round(place.imag, digits))
                text = editing.with_literal(text, "sketch", name, typed_place(rounded))
        if not (stated := as_written(self.text)):
            return text
        position = editing.position_in(pose, stated)
        if stated.drawn.turns and not self.is_traced:
            position = math.radians(round(math.degrees(position % cmath.tau), 2))
        return editing.with_drawn_at(text, stated, position)

    def ready(self) -> "Draft":
        """For a change of sizes: sketched at the working position, unless the sketch holds sizes itself."""
        return self if self.is_traced else self.retyped(self.sketched())

    def resized(self, text: str) -> str:
        """A text of this mechanism with other sizes, sketched on the same assembly."""
        changed = self.after(text)
        model = moved(self.mechanism, changed.mechanism.drive.position) or self.mechanism
        like = assembled_like(changed.mechanism, model)
        pose = assemble(like).pose if like else changed.pose
        # A new sketch would replace the sizes typed in it, or cost another search for those of [find].
        is_dear = changed.is_traced or (changed.found and not changed.warnings)
        if is_dear and same_places(pose, changed.pose):
            return text
        return changed.sketched(pose)


def span_of(node: Node) -> tuple[int, int]:
    if not node.span:
        raise TaskError(
            f"`{node.key}` is written with dotted keys: change it under Text",
            f"`{node.key}` записано ключами с точками: измените это на вкладке «Текст»",
        )
    return node.span[:2]


def with_entry(text: str, table: Node, key: str, literal: str) -> str:
    """With a new last entry in a link, or in its `slides`."""
    (start, end), line = span_of(table), editing.assignment_line(key, literal)
    if isinstance(table.value, str):
        return f"{text[:start]}{{ points = {text[start:end]}, {line} }}{text[end:]}"
    if text[start] != "{":
        return editing.with_line(text, "", table, line)
    if not (children := fields.entries(table).values()):
        return f"{text[:start]}{{ {line} }}{text[end:]}"
    last = max(span_of(child)[1] for child in children)
    return f"{text[:last]}, {line}{text[last:]}"


def _cuts(text: str, node: Node) -> list[tuple[int, int]]:
    if not node.span or not node.span[2]:
        cuts = [cut for child in fields.entries(node).values() for cut in _cuts(text, child)]
        if node.span:  # a header, which may stand short of its closing bracket
            cuts.append((node.span[0], text.index("]", node.span[0]) + 1))
        return cuts
    start, end, _ = node.span
    line_start = text.rfind("\n", 0, start) + 1
    key = KEY_BEFORE.search(text, line_start, start)
    start = key.start() if key else start
    if comma := re.compile(r"[ \t]*,[ \t]*").match(text, end):
        return [(start, comma.end())]
    before = text[line_start:start].rstrip()
    if before.endswith(","):
        return [(line_start + len(before) - 1, end)]
    return [(start, end)]


def without(text: str, *path: str) -> str:
    """Without the entry at this path of keys, if there is one. Comments stay, even those within it."""
    node: Node | None = parse(text)
    for key in path:
        entries = node.value if node and isinstance(node.value, dict) else {}
        node = entries.get(key) or (keys(node).get(key) if key.islower() else None)
    for start, end in sorted(_cuts(text, node) if node else [], reverse=True):
        before, after = text[:start], text[end:]
        if before.endswith("\n"):
            before += "".join(f"{comment}\n" for comment in COMMENT.findall(text[start:end]) if comment)
            after = after.lstrip(" \t").removeprefix("\n")
        text = before + after
    return text
