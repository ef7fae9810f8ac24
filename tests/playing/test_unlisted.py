"""The real game may know more words than our lists do."""

import unicodedata
from pathlib import Path

import pytest

from gametree import Game, InputError, load, save, secrets, solve, verify

GAME = "--variant wordle --secrets secrets.txt --questions questions.txt"


@pytest.fixture(autouse=True)
def lists(own_folder):
    Path("secrets.txt").write_text("crate\nloser\nrosin")
    Path("questions.txt").write_text("roses\nopsin")


def test_the_list_is_named_before_the_player(cli):
    done = cli(f"secrets {GAME} --after loser=BGGGY --json")
    assert done.err.startswith("gametree: No listed secret fits, but 1 of the other questions")
    assert (done.status, done.json["unlisted"], done.json["conflict"]) == (1, ["roses"], [1])
    assert "does: roses" in cli(f"compute {GAME} --after loser=BGGGY").err
    assert "may lack the secret" in cli(f"rank {GAME} --after loser=YYYYY").err
    assert "no listed secret fits" in cli(f"assist {GAME} --plain", typed="YYYYY\n").err


def test_assist_goes_on_with_the_other_questions(cli):
    done = cli(f"assist {GAME}", typed="loser bgggy\nyes\nwin\n")
    assert "type yes to go on" in done.out and "Won with guess 2: roses" in done.out
    back = cli(f"assist {GAME}", typed="loser bgggy\nyes\nundo\n").out
    assert done.status == 0 and back.count("3 words left") == 2


def test_the_solution_goes_by_the_list(cli):
    out = cli(f"assist {GAME}", typed="quick\nbbybb\n").out
    assert "(yours, and not on the lists)" in out
    assert "The solution is rosin, going by the list" in out and "does: opsin" in out


@pytest.mark.parametrize(
    ("variant", "row"),
    [
        ("wordle", ("react", "BYGBY")),
        ("wordle", ("squid", "GBBBB")),
        ("wordle", ("ŠTÝL\u0301Y", "BYBBB")),
        ("classic", ("sqqqt", "1B1W")),
        ("ab", ("sssss", "1B0W")),
        ("black", ("sxxxx", "1B")),
    ],
)
def test_any_word_that_was_played_is_scored(variant, row, cli):
    game = Game(variant, secrets=["crane", "slate"])
    assert list(map(game.text, secrets(game, [row]))) == ["slate"]
    result = solve(game, after=[row], certificate=True)
    assert game.text(result.after[0][0]) == unicodedata.normalize("NFC", row[0].lower())
    assert solve(game, after=result.after).value == 1
    for proof, name in ((result.strategy, "file.json"), (result.certificate, "file.cert")):
        save(proof, name)
        assert verify(load(name))
    assert cli("cache check").status == 0


def test_an_unlisted_row_is_named_and_stored(cli):
    done = cli(f"assist {GAME} --after quick=BBYBB", typed="save game.txt\n")
    assert "not on the lists: quick" in done.err
    Path("game.json").write_text(cli("compute --history game.txt --json").out)
    assert cli(f"secrets {GAME} --history game.json").out == "rosin\n"
    assert '"q","u","i","c","k"' in cli("export --history game.txt --format html").out


@pytest.mark.parametrize("word", ["cr4ne", "cran", "cr ne", (-1, 0, 0, 0, 0), (99, 0, 0, 0, 0)])
def test_what_is_no_word_is_refused(word):
    with pytest.raises(InputError, match=r"no code|not a valid guess"):
        secrets(Game("wordle", secrets=["crane"]), [(word, "BBBBB")])


def test_only_a_listed_word_is_asked(cli):
    assert "not on the game's lists" in cli(f"compute {GAME} --first quick").err
    assert "not on the game's lists" in cli(f"play {GAME}", typed="quick\n").out


def test_a_list_needs_a_variant(cli):
    done = cli("compute --secrets secrets.txt")
    assert done.status == 2 and "give --variant wordle" in done.err
    assert cli("compute --secrets secrets.txt --variant classic").err == ""


@pytest.mark.parametrize("row", ["GGBY=GGBB", "GGBY GGBB"])
def test_a_row_whose_colors_look_like_marks(cli, row):
    done = cli("assist --variant wordle --symbols RGBY --p 4", typed=f"{row}\nrows\n")
    assert "1.  GGBY  GGBB" in done.out
    assert "is no answer" not in done.out + done.err
