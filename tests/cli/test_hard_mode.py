"""Hard mode in each command."""

from pathlib import Path

import pytest

from gametree import Game, InputError, Node, Tree, breaker, load, verify

SECRETS = "fight light might night wight batch catch hatch latch match stare"
GAME = "--variant wordle --secrets secrets.txt --questions more.txt"
HARD = f"{GAME} --strategy hard"


@pytest.fixture(autouse=True)
def lists(own_folder):
    Path("secrets.txt").write_text(SECRETS)
    Path("more.txt").write_text("flown climb totem otter")


def test_compute_and_the_cache(cli):
    row = "--after stare=BYBBB"
    assert cli(f"compute {GAME} {row} --json").json["value"] == 2
    found = [cli(f"compute {HARD} {row} --json").json for _ in range(2)]
    assert [(f["value"], f["source"]) for f in found] == [(5, "search"), (5, "cache")]
    assert (found[0]["strategy"], found[0]["symbol"]) == ("hard", "w_hard(5,16)")
    assert cli(f"compute {HARD} {row} --max-questions 3").status == 1
    assert cli("cache check").status == cli(f"table {HARD}").status == 0


def test_a_first_question_must_keep_to_the_rule(cli):
    done = cli(f"compute {HARD} --after stare=BYBBB --first flown")
    assert done.status == 2 and "flown does not have t, so hard mode" in done.err
    assert "flown" not in cli(f"rank {HARD} --after stare=BYBBB --all").out


def test_rows_bind_even_if_they_broke_the_rule(cli):
    rows = "--after stare=BYBBB --after climb=BBYBB"
    texts = [row["text"] for row in cli(f"rank {HARD} {rows} --all --json").json["questions"]]
    assert sorted(texts) == ["fight", "light", "might", "night", "wight"]


@pytest.mark.parametrize(
    "command",
    ["compute", "rank", "export", "export --breaker knuth", "simulate", "assist", "play", "table"],
)
def test_it_needs_marks(cli, command):
    done = cli(f"{command} --p 3 --c 3 --strategy hard")
    assert done.status == 2 and "hard mode is a rule on Wordle's marks" in done.err


def test_verify_shows_a_play_that_breaks_the_rule(cli):
    cli(f"export {HARD} --objective average -o hard.json")
    assert cli("verify hard.json --json").json["hard"] is True
    cli(f"export {GAME} --after stare=BYBBB -o easy.json")
    done = cli("verify easy.json")
    assert done.status == 0 and "no\n  after stare=BYBBB, flown does not have t" in done.out
    assert cli("verify easy.json --json").json["breach"]["play"] == []
    assert "hard is not kept" in cli("export --from easy.json --strategy hard").err
    cli("export --p 2 --c 2 -o pegs.json")
    assert "hard" not in cli("verify pegs.json --json").json


@pytest.mark.parametrize(
    ("second", "hard"), [("aab", False), ("baa", True), ("bba", False), ("aaa", True)]
)
def test_a_color_is_needed_as_often_as_it_was_marked(second, hard):
    game = Game("wordle", secrets=["aca"], questions=["aab", "baa", "bba", "aaa"])
    root = Node(second, {game.score(second, "aca"): Node("aca")})
    verdict = verify(Tree(game, root, after=[("baa", "BYG")]))
    assert verdict.hard is hard


@pytest.mark.parametrize("name", ["knuth", "entropy", "most-parts", "expected-size", "auto"])
def test_the_one_step_rules(cli, name):
    done = cli(f"export {HARD} --breaker {name} --first stare -o tree.json")
    verdict = verify(load("tree.json"))
    assert verdict.hard and done.err == ""
    played = cli(f"simulate {HARD} --breaker {name} --first stare --all --json").json
    free = cli(f"simulate {GAME} --breaker {name} --first stare --all --json").json
    assert played["total"] == verdict.total > free["total"]


def test_a_breaker_in_a_program(cli):
    game = Game("wordle", secrets=Path("secrets.txt"), questions=Path("more.txt"))
    cli(f"export {HARD} --breaker knuth -o tree.json")
    for secret in game.rules.secrets:
        player, node = breaker("knuth", game, strategy="hard"), load("tree.json").root
        assert next(player) == node.question
        while node.question != secret:
            node = node.answers[answer := game.score(node.question, secret)]
            assert player.send(answer) == node.question
    with pytest.raises(InputError, match="cannot keep"):
        breaker("halving", Game("classic", 3, 3), strategy="consistent")


def test_assist(cli, patient):
    out = cli(f"assist {HARD}", typed="stare bybbb\nflown\nundo\nsave game.txt\n").out
    assert "in hard mode" in out and "3.000 more guesses on average, and at most 5" in out
    assert "Hard mode does not allow that: flown does not have t." in out
    assert "--history game.txt --strategy hard" in out


@pytest.mark.parametrize("maker", ["--devil", "--seed 1"])
def test_play_refuses_a_word_that_ignores_a_hint(cli, maker):
    Path("secrets.txt").write_text("fight light might night")
    Path("more.txt").write_text("stare flown otter")
    out = cli(f"play {HARD} {maker}", typed="stare\nflown\notter\nhint\n").out
    assert "flown does not have t" in out and out.count("Hard mode does not") == 1
    Path("secrets.txt").write_text("fight light")
    Path("more.txt").write_text("might totem")
    out = cli(f"play {HARD} {maker}", typed="might\ntotem\n").out
    assert "totem does not keep the green i in place 2" in out and "guess 3>" not in out
