"""Weights and exclusions in each command."""

from pathlib import Path

import pytest

from gametree import Game, review, secrets, solve

WEIGHTS = {"bat": 1, "cat": 60, "hat": 30, "mat": 0, "pat": 0, "rat": 0, "rot": 9}
WORDS = "--variant wordle --weights w.txt"
GAME = Game("wordle", weights=WEIGHTS)


@pytest.fixture(autouse=True)
def lists(own_folder, patient):
    Path("w.txt").write_text("".join(f"{word} {weight}\n" for word, weight in WEIGHTS.items()))
    Path("words.txt").write_text("\n".join(WEIGHTS))
    Path("past.txt").write_text("cat\ndog\n")


def test_compute_and_rank(cli):
    found = cli(f"compute {WORDS} --objective average --json").json
    assert (found["value"], found["weight"], found["text"]) == (141, 100, "cat")
    assert (
        "= 141 (mean 1.4100, for a weight of 100)"
        in cli(f"compute {WORDS} --objective average").out
    )
    worst = cli(f"compute {WORDS} --json")
    assert "no effect on the worst case" in worst.err and "weight" not in worst.json
    ranked = cli(f"rank {WORDS} --objective average --json").json
    assert (ranked["weight"], ranked["questions"][0]["mean"]) == (100, 1.41)


def test_secrets_come_likeliest_first(cli):
    assert cli(f"secrets {WORDS} --most 3").out == "cat\t60%\nhat\t30%\nrot\t9%\n"
    found = cli(f"secrets {WORDS} --after cat=BGG --json").json
    assert (found["text"][:2], found["chances"][:3]) == (["hat", "bat"], [30 / 31, 1 / 31, 0])
    none = cli(f"secrets {WORDS} --after cat=BGG --after hat=BGG --after bat=BGG")
    assert none.out == "mat\npat\nrat\n" and "weight 0" in none.err
    assert GAME.text(secrets(GAME)[0]) == "cat"


def test_a_file_is_played_with_its_own_weights_or_with_others(cli):
    cli(f"export {WORDS} --objective average -o weighted.json")
    cli("export --variant wordle --secrets words.txt --objective average -o plain.json")
    for more in ("", WORDS, f"{WORDS} --secrets words.txt"):
        done = cli(f"verify weighted.json --json {more}")
        assert (done.json["total"], done.json["weight"], done.err) == (141, 100, "")
    assert cli("verify plain.json --weights w.txt --json").json["total"] > 141
    Path("flat.txt").write_text("".join(f"{word} 2\n" for word in WEIGHTS))
    done = cli("verify weighted.json --weights flat.txt --json")
    assert done.json["weight"] == 14 and "not those that the file has" in done.err
    for format in ("svg", "html", "csv", "dot"):
        assert cli(f"export --from weighted.json -o out.{format}").status == 0
    assert cli(f"verify out.csv {WORDS} --json").json["total"] == 141


def test_a_certificate_holds_only_for_its_weights(cli):
    cli(f"compute {WORDS} --objective average --certificate p.cert")
    assert "= 141" in cli("verify p.cert").out == cli(f"verify p.cert {WORDS}").out
    Path("w.txt").write_text(Path("w.txt").read_text().replace("60", "61"))
    assert cli(f"verify p.cert {WORDS}").status == 2


def test_exclusions(cli):
    lists = "--variant wordle --secrets words.txt --exclude past.txt"
    done = cli(f"compute {lists} --first cat --json")
    assert done.json["secrets"] == 6 and done.err == ""
    assert (
        cli(f"compute {WORDS} --exclude past.txt --objective average --json").json["weight"] == 40
    )
    cli(f"export {lists} -o less.json")
    cli("export --variant wordle --secrets words.txt -o all.json")
    assert cli(f"verify less.json {lists}").status == 0
    assert cli("verify all.json --exclude past.txt").status == 2


def test_assist(cli):
    out = cli(f"assist {WORDS}", typed="BGG\nlist\nBGG\nBGG\nsave game.txt\n").out
    assert "Optimal play: 1.410 more" in out and "Question 1: cat" in out
    assert "\nhat 96.8%  bat 3.23%  mat 0%" in out
    assert "Each has the weight 0, so they count alike" in out and "2.000 more" in out
    assert "weight 0" in cli("assist --history game.txt").out
    assert "weight 0" in cli(f"assist --history game.txt {WORDS}").out
    assert "no effect" in cli(f"assist {WORDS} --objective worst").err


def test_play_draws_by_weight(cli):
    drawn = [cli(f"play {WORDS} --seed {seed}").out.split()[-1] for seed in range(60)]
    assert set(drawn) <= {"bat.", "cat.", "hat.", "rot."} and drawn.count("cat.") > 25


def test_review():
    rows = review(GAME, ["hat=BGG", "cat=BGG", "bat=BGG", "mat=GGG"])
    assert [row.weight for row in rows] == [100, 61, 1, 0]
    assert rows[0].asked.value == solve(GAME, objective="average", first="hat").value
    assert (rows[0].best.mean, rows[3].asked.value, rows.complete) == (1.41, 0, True)


def test_simulate(cli):
    for name in ("first", "entropy"):
        found = cli(f"simulate {WORDS} --all --json --breaker", name).json
        cli(f"export {WORDS} -o tree.json --breaker", name)
        assert found["total"] == cli("verify tree.json --json").json["total"]
        assert (found["weight"], found["mean"]) == (100, found["total"] / 100)
        drawn = cli(f"simulate {WORDS} --games 600 --json --breaker", name).json
        assert drawn["mean"] == pytest.approx(found["mean"], abs=0.15)


def test_a_table(cli):
    Path("t.csv").write_text(
        "name,legs,fur\nhen,2,no\ncat,4,yes\nnewt,4,no\nape,2,yes\ncow,4,yes\n"
    )
    Path("t.txt").write_text("name weight\nhen 1\ncat 2\ncow 3\nnewt 4\nape 5\n")
    line = "--table t.csv --weights t.txt"
    assert cli(f"compute {line} --objective average --json").json["value"] == 30
    assert cli(f"secrets {line}").out.startswith("ape\t33.3%\nnewt\t26.7%\ncow\t20%\ncat\t13.3%")


def test_a_histogram_goes_by_the_weights_of_its_mean(cli):
    cli("export --variant wordle --weights w.txt --objective average -o tree.json")
    for line in ("verify tree.json", "simulate --variant wordle --weights w.txt --all"):
        for breaker in ["--breaker knuth", "--breaker first"] if "--all" in line else [""]:
            found = cli(f"{line} {breaker} --json").json
            histogram = {int(length): weight for length, weight in found["histogram"].items()}
            assert sum(histogram.values()) == found["weight"] == sum(WEIGHTS.values())
            assert sum(length * n for length, n in histogram.items()) == found["total"]
            assert max(histogram) == found["worst"]
    assert "over 7 secrets with a weight of 100" in cli("verify tree.json").out
