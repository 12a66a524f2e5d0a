import re

import pytest

from tests.support import marking
from tests.support.answers import SENSES, check_equation, check_results, sign
from tests.support.lettering import NUMBER, coefficients, printed
from tests.support.marking import answers, note, plan_scales, scale
from tests.support.ruled import records

pytestmark = pytest.mark.parametrize("name", ["shaper", "four-bar", "turning-1"])
SENSE = "(по ходу часовой стрелки|против хода часовой стрелки)"
# Each way of stating a sense: the sentence, and the rate that it speaks of.
SENTENCES = (
    (rf"(?P<rate>[ωε]\d+) = (?:[ωε]\d+ = )?{NUMBER} рад/с²?,? \(?(?P<sense>{SENSE})", "{rate}"),
    (rf"вращения звена (?P<link>\d+), то есть (?P<sense>{SENSE})", "ω{link}"),
    (rf"углового ускорения звена (?P<link>\d+), то есть (?P<sense>{SENSE})", "ε{link}"),
    (rf"вместе со звеном (?P<link>\d+),.*то есть (?P<sense>{SENSE})", "ω{link}"),
    (rf"(?P<sense>{SENSE}); так же направлена угловая скорость (?P<rate>ω\d+)", "{rate}"),
    (rf"ускорение (?P<rate>ε\d+) направлено (?P<sense>{SENSE})", "{rate}"),
)


def test_every_sense_is_the_solver_s(name):
    text, rates = "\n".join(note(name).paragraphs), answers(name).rates
    stated = [
        (rate.format(**match.groupdict()), SENSES[match["sense"]])
        for sentence, rate in SENTENCES
        for match in re.finditer(sentence, text)
    ]
    # The rule by which the cycle's tables are signed is checked with those tables.
    rules = text.count("«плюс» отвечает направлению против хода часовой стрелки")
    assert len(stated) + rules == len(re.findall(SENSE, text))
    assert set(stated) == {(symbol, sign(rate)) for symbol, rate in rates.items() if sign(rate)}


def test_every_result_is_the_solver_s(name):
    assert len(check_results(answers(name), note(name).paragraphs)) > 20


def test_the_equations_and_their_underlines(name):
    equations = note(name).vector_equations()
    assert len(equations) >= len(answers(name).mechanism.links)
    for equation in equations:
        check_equation(answers(name), equation)


def test_the_coefficients_and_segments_are_the_sheet_s(name):
    paragraphs, mu = note(name).paragraphs, {"l": scale(name, "plans", "scheme", "l"), **plan_scales(name)}
    assert {index: coefficients(paragraphs, index)[0] for index in mu} == mu
    segments = re.findall(rf"= \(([va][A-Z]\S*)\)/\(μ[va]\) = .* = ({NUMBER}) мм", "\n".join(paragraphs))
    assert segments
    for vector, length in segments:
        assert answers(name).size(vector) / mu[vector[0]] == marking.drawn_length(length), vector


def test_the_tables_of_the_working_position(name):
    found, right = note(name).tables, answers(name)
    marking.check_points(found, right, plan_scales(name))
    marking.check_terms(found, right, plan_scales(name))
    marking.check_links(found, right)
    marking.check_centres(found, right, scale(name, "centres", "centres", "l"))
    for row in records(found, "Размер", "Значение"):
        length = right.size(row["Размер"])
        assert length == printed(row["Значение"]), row
        assert length / scale(name, "plans", "scheme", "l") == marking.drawn_length(row["На схеме"]), row


def test_the_tables_of_the_cycle(name):
    found = note(name).tables
    marking.check_comparison(found, name)
    marking.check_velocities(found, name)


def test_the_angles_of_the_time_ratio(name):
    _, turns = marking.strokes(name, marking.output_symbol(note(name).tables))
    stated = re.search(
        rf"K = \(φ[рм]\)/\(φ[хб]\) = \(({NUMBER})°\)/\(({NUMBER})°\) = ({NUMBER})", "\n".join(note(name).paragraphs)
    )
    expected = [printed(stated[1], slack=0.03), printed(stated[2], slack=0.03), printed(stated[3], slack=1e-3)]
    assert expected in [[slow, 360 - slow, slow / (360 - slow)] for slow in turns]
