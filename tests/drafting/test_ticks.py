"""The round values along a chart's ordinate."""

import pytest

from drafting.charts.chart import Chart
from drafting.charts.ticks import add_ticks
from drafting.shapes import Line, Text
from drafting.style import NOTE
from drafting.words import words_of
from tests.support.lettering import number


@pytest.mark.parametrize(
    ("low", "high", "mu", "origin", "expected"),
    [
        (0, 25, 0.016, 0, ["0", "0,1", "0,2", "0,3", "0,4"]),
        (-21, 9, 70, 0, ["−1000", "−500", "0", "500"]),
        (-12, 12, 0.03, 10.47, ["10,2", "10,4", "10,6", "10,8"]),
    ],
)
def test_each_tick_stands_at_its_value(low, high, mu, origin, expected):
    chart = Chart(NOTE, 100, low, high)
    add_ticks(chart, mu, words_of("ru"), origin)
    assert [shape.text for shape in chart.board.shapes if isinstance(shape, Text)] == expected
    levels = [shape.start.imag for shape in chart.board.shapes if isinstance(shape, Line)]
    assert [origin + level * mu for level in levels] == pytest.approx([number(text) for text in expected])
