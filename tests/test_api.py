from pathlib import Path

import gametree
from gametree import Game, MemoryOne, Node, Static, Tree, construction_step, solve, verify


def test_every_public_name_loads_and_is_documented():
    manual = (Path(gametree.__file__).parent.parent / "docs" / "api.md").read_text()
    for name in gametree.__all__:
        assert getattr(gametree, name).__name__ == name and f"`{name}" in manual


def test_codes_may_be_text():
    game = Game("black", 1, 3, symbols="RGB")
    assert (game.score("R", "g"), game.text([2])) == ("0B", "B")
    assert solve(game, after=[("R", "0")]).after == solve(game, after=["R=0"]).after
    assert solve(game, first="B").question == (2,)
    assert verify(Tree(game, Node("G", {"0": Node((2,))}), after=[("R", "0")]))
    assert verify(MemoryOne(game, "R", [("R", "0", "G"), ("G", "0", "B")]))
    assert verify(Static(game, ["R", "G"]))
    assert construction_step(Game("black", 2, 9), "78", "0B") == (8, 7)
