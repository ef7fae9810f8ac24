"""Fixed openers and other good guesses in `assist`, and reviews of games as players have them."""

import re
from pathlib import Path

import pytest
from positions import families, follow

from gametree import Game, GametreeWarning, review, solve
from gametree.native.core import INFINITE, Core
from gametree.playing import advice
from gametree.playing.advice import Adviser
from gametree.search.problem import Problem

SECRETS = ["fight", "light", "might", "night", "sight", "stare", "stone", "store"]
LISTS = "--variant wordle --secrets words.txt --questions more.txt"
GAME = Game("wordle", secrets=SECRETS, questions=["flown", "wight"])
ANSWERED = "--after stare=BYBBB --after might=BGGGG --after night=GGGGG"


@pytest.fixture(autouse=True)
def lists(own_folder, patient):
    Path("words.txt").write_text("\n".join(SECRETS))
    Path("more.txt").write_text("flown\nwight\n")


@pytest.mark.parametrize("objective", ["average", "worst"])
def test_advice_behind_fixed_openers_is_optimal(objective):
    game = families(2, 60)
    first, second = list(game.rules.secrets)[:2]
    adviser = Adviser(game, objective=objective, openers=(first, second))
    games = [follow(adviser, secret) for secret in game.rules.secrets]
    best = solve(game, objective=objective, first=first, then=[second]).value
    assert (sum if objective == "average" else max)(map(len, games)) == best
    assert all(
        [step.question for step in steps[:2]] in ([first], [first, second]) for steps in games
    )


def test_openers_in_the_dialog(cli):
    line = f"assist {LISTS} --first stare --then wight"
    out = cli(line, typed="BYBBB\nsave game.txt\nundo\nflown=BBBBB\n").out
    assert out.count("Question 1: stare") == 2 and out.count("Question 2: wight") == 1
    assert "but you have fixed it" in out and "game.txt --first stare --then wight" in out
    assert "Question 2: wight" in cli(f"{line} --history game.txt").out
    assert cli(f"{line} --plain", typed="BYBBB\n").out == "s t a r e\nw i g h t\n"
    assert "Question 1: 000000000" in cli("assist --p 9 --c 9 --first 000000000").out


@pytest.mark.parametrize("objective", ["average", "worst"])
@pytest.mark.parametrize("strategy", ["any", "hard", "consistent"])
def test_other_guesses_are_allowed_and_reach_their_figures(strategy, objective):
    game = families(5, 80, more=(30,))
    adviser, rows, secret = (
        Adviser(game, strategy, objective=objective),
        (),
        min(game.rules.secrets),
    )
    while len((advised := adviser.advise(rows)).secrets) > 1 and advised.question != secret:
        others = adviser.alternatives(rows)
        assert 1 <= len(others) <= 3 and any(other.possible for other in others)
        for other in others:
            assert other.question != advised.question
            assert other.possible == (other.question in advised.secrets)
            best = solve(game, strategy, objective=objective, after=rows, first=other.question)
            assert (best.mean or best.value) <= other.cost + 1e-9
        rows += ((advised.question, game.score(advised.question, secret)),)
    assert rows


def test_other_guesses_in_the_dialog(cli):
    out = cli(f"assist {LISTS} --after stare=BYBBB").out
    assert re.search(r"Other good guesses: \w+ \(2\.\d+, can win\), .*\nQuestion 2: flown", out)
    assert (
        "can win, may miss the limit"
        in cli(f"assist {LISTS} --after stare=BYBBB --max-questions 3").out
    )


@pytest.mark.parametrize("seed", range(4))
def test_a_narrow_search_keeps_clear_of_traps(seed):
    game = families(seed, 400, more=(700,))
    limit, secrets = solve(game, "hard").value, Problem(game, "hard").secrets
    assert Core(game, hard=True).total(secrets, limit, INFINITE, 1)[1] < INFINITE


def test_without_a_play_within_the_limit_the_advice_is_that_without_it():
    game = families(1, 120)
    limited, free = (
        Adviser(game, "hard", max_questions=2).advise(()),
        Adviser(game, "hard").advise(()),
    )
    assert limited.beyond_limit and (limited.mean, limited.exact) == (free.mean, True)


def test_the_fallback_searches_as_long_as_with_no_limit(monkeypatch):
    searched = []

    def first_search(problem):
        searched.append(problem.max_questions)
        return advice.short_search(problem, 0 if problem.max_questions else 60)

    monkeypatch.setattr(advice, "_first_search", first_search)
    assert Adviser(families(1, 120), "hard", max_questions=2).advise(()).exact
    assert searched == [2, None]


@pytest.mark.parametrize(
    "text",
    [
        "Wordle 100 3/6\n\nS T A R E\nM I G H T\nN I G H T\n",
        "stare\nmight\nnight",
        "1. stare\n2. might\n3. night\n",
        "stare, might, night\n",
        "STARE -> MIGHT -> NIGHT\n",
        '["stare", "might", "night"]',
        "stare\nmight BGGGG\nnight GGGGG\n",
    ],
)
def test_a_review_from_the_words_alone(cli, text):
    Path("game.txt").write_text(text)
    assert cli(f"review {LISTS} --history game.txt").out == cli(f"review {LISTS} {ANSWERED}").out
    other = cli(f"secrets {LISTS} --history game.txt")
    assert other.status == 2 or "it has no row" in other.err


def test_a_review_with_the_secret(cli):
    done = cli(f"review {LISTS} --after stare --after might --secret night --json")
    assert [row["answer"] for row in done.json["rows"]] == ["BYBBB", "BGGGG"] and not done.err
    assert (
        "the last, might, is the secret" in cli(f"review {LISTS} --after stare --after might").err
    )
    assert (
        cli("review --p 3 --c 4 --after 001 --after 123 --json").json["rows"][0]["answer"] == "0B1W"
    )
    Path("t.csv").write_text("name,legs,fur\nhen,2,no\ncat,4,yes\nnewt,4,no\n")
    assert cli("review --table t.csv --after legs --secret cat --json").json["rows"][0]["left"] == 2
    for more, cause in (
        (f"{LISTS} --after stare --after might=BGGGG", "row 1 has no answer"),
        (f"{LISTS} --after stare=BBBBB --secret night", "the secret night gives BYBBB"),
        (f"{LISTS} --after stare --secret nigh", "--secret: "),
        (f"{LISTS} --after night --after stare --secret night", "row 1 wins the game"),
        ("--table t.csv --after legs", "--secret"),
    ):
        done = cli(f"review {more}")
        assert done.status == 2 and cause in done.err


@pytest.mark.parametrize("word", ["wight", "tight", "bight"])
def test_a_winning_word_that_the_list_lacks(cli, word):
    """One that may be asked, one of the list's letters, and one with a new letter."""
    rows = [("stare", "BYBBB"), (word, "GGGGG")]
    longer = Game("wordle", secrets=[*SECRETS, word], questions=["flown", "wight"])
    with pytest.warns(GametreeWarning, match=f"{word} is no listed word, so it is added"):
        found = review(GAME, rows)
    figures = [
        [(row.secrets, row.asked.value, row.best.value) for row in one]
        for one in (found, review(longer, rows))
    ]
    assert figures[0] == figures[1] and found[0].secrets == 9
    assert cli(f"review {LISTS} --after stare --secret {word} --json").json["rows"][0]["left"] == 5
    assert cli(f"review {LISTS} --after stare=BBBBB --after {word}=GGGGG").status == 2
    Path("w.txt").write_text("".join(f"{secret} 5\n" for secret in SECRETS))
    done = cli(f"review --variant wordle --weights w.txt --after stare --after {word} --json")
    assert done.json["rows"][0]["weight"] == 45 and "the least weight" in done.err
