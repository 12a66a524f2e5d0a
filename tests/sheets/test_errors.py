import random
import re

import pytest

import sheets
from tests.support.cases import ALL, text_of

SHAPER = text_of("shaper")
FAULTS = {
    "misspelt key": ("omega = 10", "omgea = 10", r"line 16, drive.omgea: unknown key `omgea`. Did you mean `omega`\?"),
    "wrong unit": ("B = 100", 'B = "100 рад/с"', "line 7, links.1.B: .*length"),
    "nan": ("omega = 10", "omega = nan", "line 16, drive.omega"),
    "infinite": ("omega = 10", 'omega = "1/0"', "line 16, drive.omega"),
    "circular": ("[links]", '[given]\na = "b"\nb = "2*a"\n[links]', "a → b → a"),
    "two speeds": ("omega = 10", "omega = 10\nrpm = 5", "both `omega` and `rpm`"),
    "later format": ("format = 1", "format = 2\nnovelty = 1", "format 2.*Update"),
    "coincident joints": ("E = 150", "E = 0", "joints C and E of link 4 coincide"),
    "loose": ("4 = { C = 0", "4 = { K = 0", "W = 3·5 − 2·6 = 3.*Loose links: 4, 5.*one link only: K"),
    "locked": ("[drive]", "6 = { A = 0, C = 200 }\n[drive]", "W = 3·6 − 2·9 = 0.*Locked links: 1, 2, 3, 6"),
    "cannot close": ("[0, 180]", "[0, 400]", r"links 4, 5 cannot close at 45°: they miss by 60\.55 mm"),
    "comma in a list": ("[0, -250]", "[0, -250,5]", "decimal comma inside a list is ambiguous"),
    "turns twice": ("omega = 10\nepsilon = 200", 'omega = "π*n/7"\n[given]\nn = "95 об/мин"', "converts turns twice"),
    "name or unit": ("[links]", '[given]\nm = 3\nl = "0.4 m"\n[links]', "may be a unit or the name"),
    "idle direction": ("omega = 10", "omega = 10\ndirection = -1", "goes with a point"),
    "crosswise": ("omega = 10\nepsilon = 200", 'speed_of = "E"\nvelocity = 5\ndirection = "up"', "moves across"),
    "code": ("omega = 10", "omega = \"__import__('os').getpid()\"", "line 16, drive.omega"),
    "long expression": ("omega = 10", 'omega = "' + "1+" * 100 + '1"', "200"),
    "deep expression": ("omega = 10", 'omega = "' + "(" * 40 + "1" + ")" * 40 + '"', "32"),
    "deep list": ("[100, 190]", "[" * 5000, "32 levels"),
    "large file": ("[title]", "#" * 1_000_000 + "\n[title]", "limit of 1 MB"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_gets_one_message_and_status_2(run, tmp_path, fault):
    old, new, message = FAULTS[fault]
    assert old in SHAPER
    (tmp_path / "bad.toml").write_text(SHAPER.replace(old, new), "utf-8")
    english, russian = run("draw", "bad.toml"), run("draw", "bad.toml", "--lang", "ru")
    assert (english.status, english.out, english.err.count("\n")) == (2, "", 1)
    assert re.search(f"^error: bad.toml.*{message}", english.err)
    assert russian.status == 2 and re.search("^ошибка: bad.toml.*[а-я]{4}", russian.err)
    assert [path.name for path in tmp_path.iterdir()] == ["bad.toml"]


def test_a_singular_position_names_the_group_and_an_angle_that_works(run):
    refusal = run("solve", "tangent", "--angle", 90)
    assert refusal.status == 2 and "links 2, 3 is in a singular position" in refusal.err
    assert run("solve", "tangent", "--angle", re.search(r"try (\S+)°", refusal.err)[1]).status == 0


def test_messages_follow_the_locale(run, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert "нет такого файла или примера. Может быть, `shaper`?" in run("draw", "shapper").err


TOKENS = [
    "0",
    "-1",
    "1e-9",
    "1e9",
    "90",
    "180",
    "0.5",
    "250",
    "100",
    "nan",
    '"A"',
    "B",
    "[",
    "]",
    "{",
    "}",
    ",",
    "=",
    '"',
    "[0, 0]",
    "on",
    "slides",
    "rolls",
    "angle",
    "\n",
    "\0",
    "true",
    "2",
    "3",
    "{ on = 1 }",
    "S2",
    '"A B"',
]


def mutated(seed):
    chance = random.Random(seed)
    words = re.findall(r"-?[\d.]+|\w+|.", text_of(chance.choice(ALL)).partition("\n")[2].partition("[title]")[0], re.S)
    for _ in range(chance.choice((1, 1, 2, 3))):
        numbers = [i for i, word in enumerate(words) if word[-1:].isdigit()]
        i = chance.choice(numbers) if chance.random() < 0.7 else chance.randrange(len(words))
        words[i] = chance.choice([*TOKENS[:9], chance.choice(TOKENS), chance.choice(words), ""])
    return "".join(words)


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_a_mutated_task_gives_a_sheet_or_a_clear_error(first):
    drawn = 0
    for seed in range(first, first + 40):
        try:
            svg = sheets.draw(sheets.parse_task(mutated(seed)), ("plans", "centres", "plans", "cycle")[seed % 4]).svg()
        except sheets.TaskError as error:
            assert error.text("en") != error.text("ru") and not re.search(
                r"\bnan\b(?![`'])|\binf\b", error.message.en.replace("= nan", "")
            )
        else:
            assert not re.search("nan|inf", svg, re.I), seed
            drawn += 1
    assert 0 < drawn < 40


@pytest.mark.parametrize(
    ("old", "new", "line"), [("D = 0, C", "D = 0, K", 9), ("4 = { C", "4 = { K", 10), ("E = 150", "K = 150", 10)]
)
def test_a_misspelt_joint_is_reported_at_its_own_line(old, new, line):
    with pytest.raises(sheets.TaskError, match=rf"line {line},.*one link only: K \(link \d\), [CE] "):
        sheets.parse_task(SHAPER.replace(old, new))
