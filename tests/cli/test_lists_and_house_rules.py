"""The commands, on the three-digit primes."""

import json
import os
from pathlib import Path

import pytest
from systems import windows_lacks

from gametree.text.letters import uncolored

PRIMES = [str(n) for n in range(100, 1000) if all(n % k for k in range(2, n))]
GAME = "--variant wordle --secrets primes.txt"


@pytest.fixture(autouse=True)
def primes(own_folder):
    Path("primes.txt").write_text("\n".join(PRIMES))
    Path("more.txt").write_text("024\n568")


def test_a_strategy_file_needs_nothing_else(cli):
    assert cli(f"export {GAME} --questions more.txt --objective average -o tree.json").status == 0
    document = json.loads(Path("tree.json").read_text())
    assert document["game"]["secrets"] == PRIMES
    assert "143 secrets" in cli("verify tree.json").out
    assert cli(f"verify tree.json {GAME} --questions more.txt").status == 0
    assert "other lists" in cli("verify tree.json --secrets more.txt").err
    for ending in ("svg", "dot", "graphml", "html", "csv"):
        assert cli(f"export --from tree.json -o tree.{ending}").status == 0


def test_the_cache_knows_a_list_by_its_content(cli):
    assert "w(3,10) with 143 listed secrets = " in cli(f"compute {GAME}").out
    Path("same.json").write_text(json.dumps(PRIMES[::-1] * 2))
    assert cli("compute --variant wordle --secrets same.json --json").json["source"] == "cache"
    Path("primes.txt").write_text("\n".join([*PRIMES[1:], "100"]))
    assert cli(f"compute {GAME} --json").json["source"] == "search"
    assert cli("cache check").out.count("143 listed secrets") == 2


@pytest.mark.parametrize(
    "row", ["137=BYG", "137 -yg", "137 .yg", "137,012", "137⬛🟨🟩", "1. 137 b y g"]
)
def test_marks(cli, row):
    assert cli(f"secrets {GAME} --after", row).out == "307\n347\n367\n397\n"


def test_assist_saves_the_list(cli, monkeypatch):
    out = cli(f"assist {GAME}", typed="137 -yg\nsave game.txt\n").out
    assert "4 numbers left" in out and "proved best" in out
    Path("primes.txt").unlink()
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.delenv("NO_COLOR", raising=False)
    out = cli("assist --history game.txt").out
    assert "\x1b[" in out and "4 numbers left: 307" in uncolored(out)


def test_play_and_the_breakers(cli):
    assert "Y one that belongs elsewhere" in cli(f"play {GAME} --devil", typed="137\nhint\n").out
    results = cli(f"simulate {GAME} --all --breaker auto,first,random,knuth --json").json["results"]
    assert [result["games"] for result in results] == [143] * 4


def test_blanks_and_a_table(cli):
    done = cli("compute --variant ab --p 3 --c 4 --blanks --after 0__=1B --first _1_ --json")
    assert (done.json["secrets"], done.json["text"], done.json["question"]) == (6, "_1_", [4, 1, 4])
    assert "with no leading zero" in cli("table --variant ab --p 2-3 --c 3 --no-leading-zero").out


def test_knuths_notation_holds_house_rules(cli):
    game = "--variant ab --p 3 --c 5 --no-leading-zero --questions all"
    assert cli(f"export {game} -o tree.txt").status == cli(f"verify tree.txt {game}").status == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (
            "simulate --variant classic --secrets primes.txt --breaker halving",
            "builds its own questions",
        ),
        (f"simulate {GAME} --breaker arya", "plays only classic and black"),
        (f"export {GAME} --format knuth", "none for marks"),
        ("export --p 2 --c 4 --blanks --construction", "no construction"),
        (f"compute {GAME} --first 100", "not on the game's lists"),
        (f"compute {GAME} --after 137=GGY", "impossible"),
        (f"compute {GAME} --after 137=GG", "2 marks, not 3"),
        ("compute --variant wordle --p 5 --c 26", "--secrets takes a list"),
        ("assist --variant ab --p 9 --c 10 --no-leading-zero", "too large"),
        ("compute --p 2 --c 1 --no-leading-zero", "no secret"),
        ("compute --variant wordle --secrets missing.txt", "cannot read"),
    ],
)
def test_what_has_no_meaning_is_refused(cli, line, cause):
    done = cli(line)
    assert (done.status, done.err.count("\n")) == (2, 1) and cause in done.err


@windows_lacks("/dev/fd")
def test_a_list_from_a_pipe_serves_every_board(cli):
    reading, writing = os.pipe()
    os.write(writing, b"012\n120\n")
    os.close(writing)
    done = cli(f"table --variant classic --secrets /dev/fd/{reading} --c 3-4")
    os.close(reading)
    assert (done.status, done.out.split()[-3:]) == (0, ["3", "2", "2"])
