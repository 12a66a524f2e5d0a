"""The motion that the task gives, in the note. Values are unsigned, with their senses in words."""

import math
import re

from drafting.lettering.formula import Phrase, Ratio, Symbol, separated
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import Words
from sheets.document.document import Note
from sheets.task import fields
from sheets.task.names import keyword
from sheets.task.task import Task
from sheets.task.units import RPM_SPELLINGS, TURNS_A_MINUTE
from solver.linkage.known_speed import input_rates
from solver.linkage.pairs import line_pairs

from .wording import sense, way


def _amount(words: Words, value: float, unit: str) -> str:
    return f"{words.number(value)}\u00a0{words(unit)}"


def _turning(words: Words, rate: float, unit: str) -> str:
    return f"{_amount(words, abs(rate), unit)} ({sense(words, rate)})" if rate else "0"


def _running(words: Words, vector: complex, unit: str) -> str:
    return f"{_amount(words, abs(vector), unit)} ({way(words, vector)})" if vector else "0"


def _is_in_rpm(task: Task) -> bool:
    """By its key, by its unit, or by the value of [given] that it names."""
    top = {keyword(key): node for key, node in fields.entries(task.source).items()}
    drive = {keyword(key): node.value for key, node in fields.entries(top.get("drive")).items()}
    typed = str(drive.get("omega", "")).strip()
    if "rpm" in drive or re.search(rf"{RPM_SPELLINGS}|об\.?\s*/\s*мин", typed):
        return True
    speed = abs(task.mechanism.drive.speed)
    same = [value for value in task.statement.given if math.isclose(abs(value.value), speed)]
    return bool(same) and all(value.unit == TURNS_A_MINUTE for value in same)


def _omega_from_rpm(note: Note, link: int, omega: float) -> None:
    words, n = note.words, of_link("n", link)
    turns = words.exact(float(f"{omega / TURNS_A_MINUTE.size:.6g}"))
    note.say("note_from_rpm", link=link)
    note.formula(
        of_link("ω", link),
        Ratio(("π·", n), "30"),
        Ratio(f"π·{turns}", "30"),
        words.amount(omega, "rad/s"),
        where=[(n, note.phrase("note_where_rpm", link=link, value=(n, f" = {turns}\u00a0{words('rpm')}")))],
    )


def _known_speed(note: Note, analysis: LetteredAnalysis) -> None:
    """Where the task gives the speed of some other link or point than the input."""
    words, drive = analysis.words, analysis.mechanism.drive
    if drive.speed_of is None:
        return
    if isinstance(drive.speed_of, int):
        symbol, value = of_link("ω", drive.speed_of), _turning(words, drive.speed, "rad/s")
    else:
        velocity = complex(analysis.pose.points[drive.speed_of].v) if drive.speed else 0j
        symbol, value = Symbol("v", letter(drive.speed_of)), _running(words, velocity, "m/s")
    note.say("note_known_speed", speed=(symbol, f" = {value}"))


def _input_motion(note: Note, analysis: LetteredAnalysis) -> None:
    words, drive = analysis.words, analysis.mechanism.drive
    speed, acceleration = input_rates(analysis.mechanism)
    if analysis.mechanism.turns:
        key = "note_crank"
        values = {
            "φ": f"{words.size(round(math.degrees(drive.position), 6) % 360)}°",
            "ω": _turning(words, speed, "rad/s"),
            "ε": _turning(words, analysis.clean("ε", acceleration), "rad/s2"),
        }
    else:
        key = "note_slider"
        along = complex(analysis.pose.line(line_pairs(analysis.mechanism)[drive.link])[1])
        values = {
            "s": _amount(words, analysis.clean("l", drive.position), "m"),
            "v": _running(words, along * speed, "m/s"),
            "a": _running(words, along * analysis.clean("a", acceleration), "m/s2"),
        }
    equalities: list[Phrase] = [
        (words(f"note_input_{base}"), " ", of_link(base, drive.link), f" = {value}") for base, value in values.items()
    ]
    note.say(key, link=drive.link, values=separated(equalities, ", "))


def write_motion(note: Note, analysis: LetteredAnalysis, task: Task) -> None:
    drive = analysis.mechanism.drive
    subject = drive.link if drive.speed_of is None and analysis.mechanism.turns else drive.speed_of
    if isinstance(subject, int) and drive.speed and _is_in_rpm(task):
        _omega_from_rpm(note, subject, abs(drive.speed))
    _known_speed(note, analysis)
    _input_motion(note, analysis)
