import itertools
import random
from random import Random
from types import SimpleNamespace

import pytest
from positions import all_codes

from gametree import Game, InputError, Interrupted, review, solve
from gametree.model.codes import Codes
from gametree.playing import reviewing
from gametree.solving.run import Run

WORDS = [start + end for start in "bcfhmprs" for end in ("at", "it", "ot")]
GAME = Game("wordle", secrets=WORDS, questions=["chm", "fps", "tab"])
CLASSIC = "review --p 4 --c 6 --after 0011=1B0W"


def random_game(game, rng):
    codes = list(game.rules.secrets or all_codes(game))
    secret = rng.choice(codes)
    asked = [*rng.sample([code for code in codes if code != secret], 3), secret]
    return [(question, game.score(question, secret)) for question in asked]


@pytest.mark.parametrize("limit", [None, 5])
@pytest.mark.parametrize("objective", ["worst", "average"])
@pytest.mark.parametrize("game", [GAME, Game("classic", 3, 5), Game("yes-no", 3, 5)], ids=str)
def test_the_values_are_those_of_solve(game, objective, limit):
    rows = random_game(game, Random(1))
    found = review(game, rows, objective=objective, max_questions=limit, time_limit=600)
    assert found.complete and found[0].secrets == game.size and found[-1].left == 1
    assert [row.left for row in found[:-1]] == [row.secrets for row in found[1:]]
    for place, row in enumerate(found):
        left = limit and limit - place
        at = {"after": rows[:place], "objective": objective, "max_questions": left, "cache": False}
        for cost, first in ((row.asked, row.question), (row.best, None), (row.best, row.best.text)):
            result = solve(game, first=first, **at)
            assert (cost.status, cost.value, cost.mean) == (
                result.status,
                result.value,
                result.mean,
            )


@pytest.mark.parametrize("objective", ["worst", "average"])
def test_a_word_that_is_not_listed_costs_what_it_would_if_it_were(objective):
    (row,) = review(GAME, ["rim=BBB"], objective=objective)
    wider = Game("wordle", secrets=WORDS, questions=["chm", "fps", "tab", "rim"])
    assert row.asked.value == solve(wider, first="rim", objective=objective).value
    assert row.fault == "rim is not on the lists"


@pytest.mark.parametrize(
    ("strategy", "fault"), [("hard", "does not keep the green a"), ("consistent", "cannot be")]
)
def test_a_row_against_the_rules_is_named_and_may_beat_the_best(strategy, fault):
    first, second = review(GAME, ["bat=BGG", "chm=BBB"], strategy)
    assert first.fault is None and fault in second.fault
    # Seven words are tried one by one, or chm finds three of them and leaves four.
    assert (second.best.value, second.asked.value) == (28, 7 + 3 + 10)


def test_rows_past_the_limit():
    rows = review(GAME, ["bat=BGG", "cat=BGG"], max_questions=1)
    assert rows.complete and {row.best.status for row in rows} == {"infeasible"}


def test_json(cli):
    (row,) = cli(CLASSIC, "--objective", "average", "--json").json["rows"]
    assert row == {
        **{"text": "0011", "answer": "1B0W", "secrets": 1296, "left": 256},
        "asked": {"value": 5702, "lower": 5702, "upper": 5702},
        "best": {"text": "0012", "value": 5625, "lower": 5625, "upper": 5625},
    }
    assert cli(CLASSIC, "--max-questions", 4, "--json").json["rows"][0]["best"]["infeasible"]


def test_a_bound_is_marked(cli, monkeypatch, stop_when):
    monkeypatch.setattr(reviewing, "_GLANCE", 0)
    stop_when(lambda run: run.bounds.upper is not None)
    line = "review --p 5 --c 7 --objective average --after 00112=1B"
    done = cli(line, "--time-limit", 600)
    assert done.status == 3 and done.out.count("<=5.") == 2 and "only a bound" in done.out
    (row,) = cli(line, "--json").json["rows"]
    assert row["asked"]["value"] is None and row["best"]["lower"] <= row["asked"]["lower"]
    done = cli(CLASSIC, "--time-limit", 0, "--no-cache")
    assert done.status == 3 and ">=" in done.out


def test_an_interrupt_keeps_what_is_known(monkeypatch):
    work = Run.work

    def interrupted(run):
        if not run.problem.after:
            raise KeyboardInterrupt
        work(run)

    monkeypatch.setattr(Run, "work", interrupted)
    with pytest.raises(Interrupted) as caught:
        review(GAME, ["chm=GBB", "cat=GGG"])
    first, second = caught.value.result
    assert (first.best.status, second.best.status) == ("bounds", "exact")


@pytest.mark.parametrize(
    ("rows", "strategy", "cause"),
    [
        ([], "any", "needs the rows"),
        (["00=2B", "01=1B"], "any", "row 1 wins the game"),
        (["00=0B", "01=2B"], "any", "01=2B0W cannot win"),
        (["00=0B", "11=0B", "22=0B"], "any", "contradicts"),
        (["00=0B"], "static", "reviewed only for"),
        (["00=0B"], "hard", "has none"),
    ],
)
def test_what_is_no_game_is_refused(rows, strategy, cause):
    with pytest.raises(InputError, match=cause):
        review(Game("classic", 2, 3), rows, strategy)


@pytest.fixture
def scored(monkeypatch):
    """How many secrets each split in Python has scored."""
    sizes, split = [], Codes.split

    def counting(codes, question, secrets):
        sizes.append(len(secrets))
        return split(codes, question, secrets)

    monkeypatch.setattr(Codes, "split", counting)
    return sizes


def test_a_row_off_the_lists_is_scored_once_for_all_its_parts(scored):
    game = Game("wordle", secrets=[n for n in range(1000, 3000) if n % 7])
    (row,) = review(game, ["1204=GBBB"], objective="worst", time_limit=0, cache=False)
    assert row.fault and scored.count(game.size) <= 3


def test_no_search_starts_once_the_time_is_over(scored, monkeypatch):
    game, rng = Game("classic", 4, 7), random.Random(0)
    questions = [tuple(rng.choices(range(6), k=4)) for _ in range(1000)]
    rows = [(question, game.score(question, "0126")) for question in questions]
    clock = itertools.count()  # A second passes at each look.
    monkeypatch.setattr(reviewing, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    monkeypatch.setattr(reviewing, "Run", None)
    reviewed = review(game, rows, time_limit=0.5)
    assert len(reviewed) == 1000 and reviewed[-1].left == 1 and not reviewed.complete
    assert sum(scored) < 2 * game.size
