"""--compare and --ending guess, which make ordinary tables."""

from pathlib import Path
from random import Random

import pytest
from brute_force import BruteForce
from checks import require_proof, require_value
from tables import random_table

from gametree import Game, InputError, load, save, secrets, solve

HEROES = """\
hero,clan,year,powers
Abo,north,999,fire
Bex,north,2002,fire/ice
Cul,south,2002.0,ice/fire
Dov,south,-5,wind
Eri,north,2005,ice
"""
COMPARE = "--table heroes.csv --compare --or /"
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


@pytest.fixture
def heroes():
    Path("heroes.csv").write_text(HEROES)
    return Game.from_table("heroes.csv", compare=True, or_="/")


def outcome(asked, own):
    if own == asked:
        return "same"
    if isinstance(own, int):
        return "higher" if own > asked else "lower"
    return "partly" if isinstance(own, frozenset) and own & asked else "not"


@pytest.mark.parametrize("seed", range(10))
def test_it_is_the_game_of_the_definition(seed, tmp_path):
    rng = Random(seed)
    rows = {
        f"s{n}": [rng.choice("ab"), rng.choice([-2, 9, 10]), frozenset(rng.choices("xyz", k=2))]
        for n in range(rng.randint(3, 8))
    }
    answers = {s: {q: ",".join(map(outcome, rows[q], rows[s])) for q in rows} for s in rows}
    table = {s: {"text": t, "size": n, "set": "/".join(own)} for s, (t, n, own) in rows.items()}
    game = Game.from_table(table, compare=True, or_="/")
    assert game == Game.from_table(answers, "guess", exact=True)
    for objective in ("worst", "average"):
        value = BruteForce(answers, "guess").value(objective)
        require_value(game, value, objective=objective)
    require_proof(game, value, tmp_path, objective="average")


@pytest.mark.parametrize(
    "row",
    [
        "Abo=same,higher,partly",
        "abo Same Higher Partly",
        "Abo: yes, too low, some",
        "Abo 🟩⬆️🟨",
        "Abo = 🟩 🟥⬆️ 🟧",
        "Abo = = ↑ ~",
        "Abo,correct,up,partial",
        "Abo: powers=partly, clan=same, year: higher",
        ("Abo", ["same", "higher", "partly"]),
        ("Abo", {"year": "higher", "clan": "same", "powers": "partly"}),
    ],
)
def test_the_forms_of_a_row(heroes, row):
    assert secrets(heroes, [row]) == ["Bex"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Abo=same,>,partly", "may speak of the guess or of the secret"),
        ("Abo=y,up,partly", "may be yes or yellow"),
        ("Abo=same,higher", "no word for powers"),
        ("Abo=higher,same,not", "'higher' is no answer for clan"),
        ("Abo=same,up,not,not", "more than 3 words"),
        ("Abo=same,lower,not", "no secret answers Abo with clan: same, year: lower, powers: not"),
    ],
)
def test_a_row_that_is_unclear_is_refused(heroes, row, cause):
    with pytest.raises(InputError, match=cause):
        secrets(heroes, [row])


def test_the_dialogs_and_files_name_the_columns(heroes, cli):
    said = cli(f"assist {COMPARE} --first Abo", typed="🟩⬆️🟨\nsave game.txt\nyes yes yes\n").out
    assert "clan: same or not; year: same, higher or lower; powers: same, partly or not" in said
    assert "Won with question 2: Bex" in said
    assert "year: same, higher" in cli("assist --history game.txt").out
    assert "Abo  clan: not, year: " in cli(f"play {COMPARE} --devil", typed="Abo\n").out
    save(solve(heroes).strategy, "tree.json")
    assert secrets(load("tree.json").game, ["Abo no down no"]) == ["Dov"]
    Path("rows.csv").write_text("guess,clan,year,powers\nAbo,no,up,partly\n")
    assert cli(f"secrets {COMPARE} --history rows.csv").out == "Cul\n"


def test_a_row_like_the_secret_does_not_win():
    game = Game.from_table({"a": {"n": 1}, "b": {"n": 1}, "c": {"n": 2}}, compare=True)
    assert secrets(game, ["a=same"]) == ["b"] and secrets(game, ["a=win"]) == ["a"]
    assert secrets(game, ["c=same"]) == ["c"]


@pytest.mark.parametrize(
    ("old", "new", "options", "cause"),
    [
        ("999", "?", {}, "line 2.*not known cannot be compared"),
        ("999", "unknown", {}, "line 2.*'unknown' is no plain number"),
        ("999", "999 BC", {}, "line 2.*is no plain number"),
        ("", "", {"goal": "clan"}, "drop --goal"),
        ("", "", {"ending": "identify"}, "the ending is guess"),
        ("", "", {"or_": None}, "Give --or"),
    ],
)
def test_what_cannot_be_compared_is_refused(old, new, options, cause):
    Path("t.csv").write_text(HEROES.replace(old, new))
    with pytest.raises(InputError, match=cause):
        Game.from_table("t.csv", compare=True, **{"or_": "/"} | options)


@pytest.mark.parametrize("seed", range(10))
def test_the_ending_guess_adds_a_question_for_each_secret(seed):
    table = random_table(seed, "identify")
    table["twin"] = next(iter(table.values()))
    whole = {s: row | dict.fromkeys(table, "no") for s, row in table.items()}
    game = Game.from_table(table, "guess", exact=True)
    for objective in ("worst", "average"):
        require_value(game, BruteForce(whole, "guess").value(objective), objective=objective)


def test_a_column_with_a_secret_s_name_is_not_taken_for_its_guess():
    table = {"fly": {"fly": "yes"}, "ant": {"fly": "no"}, "bee": {"fly": "yes"}}
    with pytest.raises(InputError, match="'fly' is no guess, rename it"):
        Game.from_table(table, "guess")
