"""Advice on the average, under a limit, from the cache and from a file."""

import re
from pathlib import Path

import pytest
from positions import all_codes, follow

from gametree import Game, save, solve
from gametree.breakers.referee import tree_of
from gametree.playing import advice
from gametree.playing.advice import Adviser

WORDS = [start + end for start in "bcfhmprs" for end in ("at", "it", "ot")] + ["chm", "fps", "tab"]
GAME = Game("wordle", secrets=WORDS[:-3], questions=WORDS[-3:])
LISTS = "--variant wordle --secrets secrets.txt --questions questions.txt"


@pytest.fixture(autouse=True)
def lists(own_folder, patient):
    Path("secrets.txt").write_text("\n".join(WORDS[:-3]))
    Path("questions.txt").write_text("\n".join(WORDS[-3:]))


def games(adviser):
    game = adviser.game
    return [follow(adviser, secret) for secret in game.rules.secrets or all_codes(game)]


@pytest.mark.parametrize(
    ("game", "strategy", "limit"),
    [
        (GAME, "any", None),
        (GAME, "hard", None),
        (GAME, "consistent", None),
        (Game("ab", 3, 6), "any", None),
        (Game("classic", 4, 6), "any", 5),
    ],
    ids=str,
)
def test_following_the_advice_is_optimal(game, strategy, limit):
    played = games(Adviser(game, strategy, objective="average", max_questions=limit))
    best = solve(game, strategy, objective="average", max_questions=limit)
    assert sum(map(len, played)) == best.value and played[0][0].mean == best.mean
    assert max(map(len, played)) == played[0][0].guarantee <= (limit or 99)
    assert all(step.exact for steps in played for step in steps)


def test_the_cache_is_read_and_never_written(monkeypatch):
    Adviser(GAME, cache="store").advise(())
    assert not Path("store").exists()
    best = solve(GAME, objective="average", cache="store")
    monkeypatch.setattr(advice, "SECONDS", 0)
    assert sum(map(len, games(Adviser(GAME, cache="store")))) == best.value
    row = best.question, GAME.score(best.question, "bot")
    assert Adviser(GAME, cache="store", max_questions=9).advise((row,)).exact
    assert not Adviser(GAME).advise(()).exact


def test_a_part_is_optimal_only_under_the_same_limit(monkeypatch):
    game = Game("classic", 4, 6)
    best = solve(game, objective="average", cache="store")
    monkeypatch.setattr(advice, "SECONDS", 0)
    first = Adviser(game, objective="average", max_questions=5, cache="store").advise(())
    assert first.guarantee == 6 and first.mean == best.mean and not first.beyond_limit


def test_a_stopped_search_is_not_called_optimal(cli, stop_when):
    stop_when(lambda run: run.bounds.upper is not None)
    out = cli("assist --p 5 --c 7 --objective average").out
    assert re.search(r"best play found: 5\.\d{3} more questions on average, and at most \d", out)
    assert "not proved best" in out


def test_a_wordle_player_reads_words(cli):
    typed = "help\nca\nxyz\nbat gg\nbat=BGG\nfix\nlist\nundo\n"
    out = cli(f"assist {LISTS}", typed=typed).out
    assert "Optimal play: " in out and "Question 1: " in out and "2 letters, not 3" in out
    out += cli(f"play {LISTS}", typed="help\nhint\nab\nxyz\ntab\n").out
    assert not re.search("(?i)peg|color|code|auto|questions|secrets", out)
    assert "Exact play" in cli(f"assist {LISTS} --objective worst").out


def test_a_limit_that_cannot_be_kept_is_said(cli):
    for objective in ("worst", "average"):
        out = cli(f"assist {LISTS} --max-questions 2 --objective", objective).out
        assert "No play is sure to win within the limit of 2 guesses" in out
        assert "Question 1: " in out
    assert "limit" not in cli(f"assist {LISTS} --max-questions 6").out
    assert "at least 1" in cli(f"assist {LISTS} --max-questions 0").err
    assert "no effect" in cli("assist --p 9 --c 9 --objective average").err


def test_play_ends_at_its_limit(cli):
    out = cli(f"play {LISTS} --max-questions 2", typed="tab\nchm\nfps\n").out
    assert "You have used your 2 guesses" in out and "fps" not in out.partition("secret was")[0]


def test_a_file_is_followed_as_long_as_the_player_does(cli):
    save(tree_of("knuth", Game("classic", 4, 6), 0), "knuth.json")
    out = cli("assist --from knuth.json", typed="1B\n4444=0\nundo\n").out
    assert "Following the file: 4.476 more questions on average, and at most 5" in out
    assert out.count("Question 2: 0233") == 2 and out.count("has left the file") == 1
    assert "Question 2: 0233" in cli("assist --from knuth.json --after 0011=1B").out
    assert cli("assist --from knuth.json --plain", typed="1B\nwin\n").out == "0 0 1 1\n0 2 3 3\n"
    assert "is not kept" in cli("assist --from knuth.json --strategy consistent").err
    assert "not for --p 5" in cli("assist --from knuth.json --p 5").err


def test_a_file_for_a_position(cli):
    save(solve(Game("classic", 3, 4), "memory-one", after=["001=1B"]).strategy, "map.json")
    assert "Question 2: " in cli("assist --from map.json").out
    assert "is for the position 001=1B0W" in cli("assist --from map.json --after 012=1B").err


def test_a_file_that_is_not_valid_is_refused(cli):
    Path("games.csv").write_text("0\n0,1\n")
    done = cli("assist --p 1 --c 3 --from games.csv")
    assert done.status == 2 and "games.csv: the strategy is not valid" in done.err


def test_plain_with_an_objective(cli):
    assert cli("assist --plain --objective average", typed="win\n").out == "0 0 1 2\n"
    assert "contradict" in cli("assist --plain --objective worst --p 1 --c 2", typed="0\n0\n").err
    assert "its own rule" in cli("assist --plain --objective worst --breaker knuth").err
