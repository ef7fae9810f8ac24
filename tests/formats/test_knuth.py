from pathlib import Path

import pytest

from gametree import Game, InputError, load, save, solve, verify

GAME = Game("classic", 2, 3)
TEXT = "9(12: 1, 2, 1; 0, 4A; 1)\n\nA = (13*)\n"


@pytest.mark.parametrize(
    "game",
    [
        *(Game(variant, 3, 5) for variant in ("classic", "black", "ab", "ab-black", "yes-no")),
        Game("classic", 4, 6),
        Game("ab", 2, 10),
        Game("classic", 2, 12),
        Game("classic", 1, 1),
        Game("classic", 1, 2),
        Game("classic", 3, 4, symbols="wxyz"),
        Game("classic", 3, 3, symbols="red,green,blue"),
    ],
    ids=str,
)
def test_round_trip(game):
    strategy = solve(game).strategy
    save(strategy, "tree.txt")
    assert verify(load("tree.txt", game)).histogram == verify(strategy).histogram


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT.replace("*", "x"),
        "9 (12: 1, 2 (23), 1; 4 (13*); 1)",
        "Figure 1 (a small game)\r\n\r\n" + TEXT.replace(", ", "\t").replace("\n", "\r\n"),
        "9(01: 1, 2, 1; 0, 4(02*); 1)",
    ],
)
def test_ways_to_write_it(text, cli):
    Path("tree.txt").write_bytes(text.encode("utf-16"))
    done = cli("verify tree.txt --p 2 --c 3 --json")
    assert done.status == 0 and done.json["worst"] == 3


@pytest.mark.parametrize(
    ("old", "new", "status", "cause"),
    [
        ("1, 2, 1", "1, 3, 1", 1, "line 1, column 10 (after 12=0B1W): the count is 3, but 2"),
        ("13*", "33", 1, "line 3, column 1 (after 12=1B0W): (33) allows 1"),
        ("13*", "14*", 1, "'4' is not one of"),
        ("4A", "4B", 1, "B is not defined"),
        ("4A", "4", 1, "no question is given"),
        ("1, 2, 1", "1", 1, "has 4 entries"),
        ("13*)", "13*", 2, "the end of the file"),
        ("(13*)", "(12: 0, 0, 0; 0, 4A; 0)", 2, "circle"),
        ("(13*)", "(13: 1" * 5000, 2, "nested deeper"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_slip_is_pointed_at(cli, old, new, status, cause):
    Path("tree.txt").write_text(TEXT.replace(old, new))
    done = cli("verify tree.txt --p 2 --c 3")
    assert done.status == status and cause in done.out + done.err


def test_the_game_must_be_named(cli):
    Path("tree.txt").write_text(TEXT)
    assert "--p and --c" in cli("verify tree.txt").err
    with pytest.raises(InputError, match="does not name its game"):
        load("tree.txt")
    assert cli("export --from tree.txt --p 2 --c 3 -o tree.json").status == 0
    assert "not for --c 4" in cli("verify tree.json --p 2 --c 4").err
