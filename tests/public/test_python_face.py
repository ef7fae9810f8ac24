"""All that docs/api.md shows, by the names that it shows. A redesign must leave this file alone."""

import pickle
import re
import sys
from fractions import Fraction
from pathlib import Path

import networkx
import pandas
import pytest

import gametree
from gametree import (
    Certificate,
    Game,
    GametreeWarning,
    InputError,
    Interrupted,
    MemoryOne,
    Node,
    Result,
    Static,
    Strategy,
    Tree,
    Verdict,
    breaker,
    construction,
    construction_step,
    equilibrium,
    load,
    rank,
    review,
    save,
    secrets,
    solve,
    verify,
)

MANUAL = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
SMALL = Game("classic", 2, 3)
WORDS = ["fight", "light", "might", "night", "wight"]
ANIMALS = {
    "hen": {"legs": 2, "swims": "no"},
    "duck": {"legs": 2, "swims": "yes"},
    "cat": {"legs": 4, "swims": "no"},
}
HOW_TO_RUN = {"time_limit": 60, "memory_limit": 1 << 30, "threads": 1, "engine": "native"}


def has(value, /, **attributes):
    assert {name: getattr(value, name) for name in attributes} == attributes


def test_every_word_in_the_manual_s_code_is_used_here():
    prose = re.sub(r"(?s)```.*?```", "", MANUAL)
    shown = set(re.findall(r"\w+", " ".join(re.findall("`([^`]+)`", prose))))
    used = set(re.findall(r"\w+", Path(__file__).read_text("utf-8")))
    assert shown - used <= {"compute", "export"}  # The manual names these commands.


def test_every_public_name_loads_and_is_documented():
    for name in gametree.__all__:
        assert getattr(gametree, name).__name__ == name and f"`{name}" in MANUAL


def test_help_describes_each_keyword_of_solve(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", None)  # No pager.
    help(solve)
    described = capsys.readouterr().out.partition("Parameters")[2]
    for keyword in ("objective", "max_questions", "below", "scheduler", "certificate", *HOW_TO_RUN):
        assert keyword in described


# ---- Games


def test_a_board():
    game = Game(variant="classic", p=4, c=6, symbols="RGBYOP")
    has(game, variant="classic", p=4, c=6, size=1296, repeats=True, whites=True)
    has(game, win="4B0W", ending="guess")
    assert game.score(question="RRGB", secret=(0, 1, 2, 3)) == "1B2W"
    assert game.text(code=(0, 0, 1, 2)) == "RRGB"
    assert game == Game("classic", 4, 6) != Game("black", 4, 6)
    has(Game("ab-black", 2, 4), size=12, repeats=False, whites=False)
    assert Game("black", 2, 2).score("00", "01") == "1B"
    assert Game("yes-no", 2, 3).score("01", "02") == "yes"


def test_codes_and_answers_may_be_text():
    game = Game("black", 1, 3, symbols="RGB")
    assert (game.score("R", "g"), game.text([2])) == ("0B", "B")
    assert solve(game, after=[("R", "0")]).after == solve(game, after=["R=0"]).after
    assert solve(game, first="B").question == (2,)
    assert verify(Tree(game, Node("G", {"0": Node((2,))}), after=[("R", "0")]))
    assert verify(MemoryOne(game, "R", [("R", "0", "G"), ("G", "0", "B")]))
    assert verify(Static(game, ["R", "G"]))


def test_the_keywords_of_a_game():
    assert Game("ab", 4, 10, no_leading_zero=True).size == 4536
    assert Game("classic", 2, 3, blanks=True).score("0_", "01") == "1B0W"
    assert Game("wordle", secrets=["cão", "mar"], same="aã").score("cao", "cão") == "GGG"
    game = Game("wordle", secrets=WORDS, questions=["flown"], exclude=["wight"])
    assert (game.size, game.score("wight", "light"), solve(game).value) == (4, "BGGGG", 2)
    weighted = Game("wordle", secrets=WORDS[:2], weights={"fight": 1, "light": 9})
    has(solve(weighted, objective="average"), value=11, weight=10, mean=1.1, text="light")


@pytest.mark.parametrize(
    "make",
    [
        lambda **more: Game.from_table(source=ANIMALS, ending=None, **more),
        lambda **more: Game.from_function(
            secrets=ANIMALS,
            questions=["legs", "swims"],
            answer=lambda question, secret: ANIMALS[secret][question],
            ending=None,
            **more,
        ),
    ],
)
def test_a_table(make):
    has(game := make(), variant="table", p=0, c=0, size=3, ending="identify")
    assert (game.score("legs", "cat"), game.text("hen"), solve(game).value) == ("4", "hen", 2)
    assert solve(make(exclude=["hen"])).value == 1
    weighted = make(weights={"hen": 1, "duck": 5, "cat": 1})
    has(solve(weighted, objective="average"), value=9, question="swims")


def test_a_flag_refuses_text():
    with pytest.raises(InputError, match="True or False"):
        Game("classic", 2, 3, blanks="no")


# ---- Solving


def test_a_result():
    result = solve(game=SMALL, strategy="any", cache=False, progress=False, **HOW_TO_RUN)
    assert isinstance(result, Result) and isinstance(result.strategy, Tree)
    has(result, value=3, lower=3, upper=3, status="exact", mean=None, weight=None)
    has(result, game=SMALL, variant="classic", p=2, c=3, strategy_class="any", objective="worst")
    has(result, after=(), first=None, then=(), max_questions=None, certificate=None)
    has(result, symbol="f(2,3)", secrets=9, text=SMALL.text(result.question))
    has(result, source="search", resumed=False, stopped=None, explored=None)
    assert result.seconds >= 0


def test_what_is_asked():
    game = Game("classic", 4, 6)
    asked = {"objective": "average", "max_questions": 5, "first": (0, 1, 2, 3)}
    result = solve(game, after=[("0011", "1B2W")], then=["4455"], **asked)
    has(result, after=(((0, 0, 1, 1), "1B2W"),), then=((4, 4, 5, 5),), secrets=36, **asked)
    assert result.mean == result.value / 36 and result.value == verify(result.strategy).total
    has(solve(SMALL, max_questions=2), status="infeasible", value=None, strategy=None)
    has(solve(SMALL, objective="average", below=20, cache=False), status="bounds", value=None)


@pytest.mark.parametrize(
    ("strategy", "value", "kind"),
    [("consistent", 3, Tree), ("memory-one", 3, MemoryOne), ("static", 2, Static)],
)
@pytest.mark.parametrize("engine", ["native", "python"])
def test_the_classes(strategy, value, kind, engine):
    result = solve(SMALL, strategy, engine=engine)
    assert (result.value, type(result.strategy), result.strategy_class) == (value, kind, strategy)


def test_the_cache(tmp_path):
    for cache in (True, tmp_path / "other"):
        assert [solve(SMALL, cache=cache).source for _ in range(2)] == ["search", "cache"]
    assert solve(SMALL, cache=False).source == "search"


def test_a_limit_and_ctrl_c():
    large = Game("classic", 5, 8)
    has(solve(large, time_limit=0), status="bounds", stopped="time limit", value=None)
    has(solve(large, memory_limit=1 << 20), status="bounds", stopped="memory limit")

    def press_ctrl_c(bounds):
        assert bounds.status == "bounds"
        raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        solve(large, objective="average", progress=press_ctrl_c)
    assert isinstance(stop.value, KeyboardInterrupt) and stop.value.result.stopped == "interrupt"


def test_a_cluster_takes_only_some_classes():
    with pytest.raises(InputError, match="cluster"):
        solve(SMALL, "static", scheduler="local")


def test_an_equilibrium():
    found = equilibrium(game=SMALL, strategy="any", max_questions=4, progress=False, **HOW_TO_RUN)
    value = Fraction(29, 12)
    has(found, value=value, lower=value, upper=value, status="exact", stopped=None)
    has(found, game=SMALL, strategy_class="any", max_questions=4)
    assert found.seconds >= 0 and sum(found.codemaker.values()) == 1
    assert found.codemaker[0, 0] == Fraction(1, 6)
    mix = found.codebreaker
    assert sum(chance for chance, _ in mix.strategies) == 1
    assert all(isinstance(tree, Tree) for _, tree in mix.strategies)
    assert mix.draw(seed=1) == mix.draw(1) and verify(mix.draw(seed=None))
    save(mix, "mix.json")
    has(verify(load("mix.json")), valid=True, kind="mix", guarantee=value, hard=None)
    each = [verify(tree) for _, tree in mix.strategies]
    worst, consistent = max(one.worst for one in each), all(one.consistent for one in each)
    has(verify(mix), worst=worst, consistent=consistent)


# ---- Questions about a position


def test_secrets():
    found = secrets(game=SMALL, after=["01=1B0W"], most=None, time_limit=None)
    assert found == [(0, 0), (0, 2), (1, 1), (2, 1)] and found.complete
    assert not secrets(SMALL, most=2).complete


def test_rank():
    asked = {"objective": "average", "max_questions": 4, "after": ()}
    run = HOW_TO_RUN | {"cache": False, "progress": False, "scheduler": None}
    best, other = rows = rank(game=SMALL, strategy="any", top=None, **asked, **run)
    has(best, question=(0, 1), text="01", status="exact", value=21, lower=21, upper=21)
    has(other, mean=24 / 9, possible=True, alike=3)
    assert rows.complete and rank(SMALL, top=1, objective="average") == [best]
    assert list(pandas.DataFrame(rows)["value"]) == [21, 24]


def test_review():
    run = HOW_TO_RUN | {"cache": False, "progress": False, "scheduler": None}
    asked = {"objective": "average", "max_questions": 4}
    (row,) = rows = review(game=SMALL, rows=["00=1B"], strategy="any", **asked, **run)
    has(row, question=(0, 0), text="00", answer="1B0W", secrets=9, left=4, weight=None, fault=None)
    has(row.asked, question=(0, 0), text="00", status="exact", value=24, lower=24, upper=24)
    has(row.best, question=(0, 1), text="01", value=21, mean=21 / 9)
    assert rows.complete and not row.beyond_limit
    assert "cannot be" in review(SMALL, ["00=1B", "11=1B"], "consistent")[1].fault


# ---- Files and proofs


def test_files():
    tree = solve(SMALL).strategy
    save(strategy=tree, path="tree.json")
    save(tree, "games.txt", format="paths")
    assert load(path="tree.json") == tree == load("games.txt", game=SMALL, encoding="cp1252")
    save(tree, "top.graphml", depth=2, answers=1)
    assert len(networkx.read_graphml("top.graphml")) == 2


def test_a_certificate():
    certificate = solve(SMALL, certificate=True).certificate
    save(certificate, "proof", format="cert")
    loaded = load("proof")
    assert isinstance(loaded, Certificate) and verify(loaded.strategy).worst == 3
    has(loaded, game=SMALL, after=(), consistent=False, hard=False, objective="worst")
    has(loaded, first=None, max_questions=None, lower=3, upper=3)
    has(verify(loaded), valid=True, kind="certificate", lower=3, upper=3, objective="worst")


def test_a_certificate_that_no_strategy_keeps_to_a_limit():
    solve(SMALL, max_questions=2, certificate="proof.cert")
    has(load("proof.cert"), upper=None, strategy=None, max_questions=2)


def test_the_verdict_on_a_tree():
    verdict = verify(strategy=solve(SMALL, "consistent", objective="average").strategy)
    assert isinstance(verdict, Verdict) and verdict
    has(
        verdict, valid=True, kind="tree", worst=3, total=21, secrets=9, weight=None, consistent=True
    )
    has(verdict, histogram={1: 1, 2: 4, 3: 4}, memory_one=True, clash=(), hard=None)
    easy = solve(Game("wordle", secrets=WORDS, questions=["flown"]), first="light").strategy
    play, following = verify(easy).breach
    assert not verify(easy).hard and play == ((easy.root.question, "BGGGG"),)
    assert easy.game.text(following) == "flown"
    verdict = verify(solve(Game("classic", 4, 6), first="0011", threads=1).strategy)
    (one, after_one), (other, after_other) = verdict.clash
    assert not verdict.memory_one and one[-1] == other[-1] and after_one != after_other


def test_the_verdict_on_a_list_and_on_a_fault():
    has(verify(Static(game=SMALL, questions=["01", "02"])), valid=True, kind="static", questions=2)
    verdict = verify(Tree(Game("black", 1, 3), Node((0,), {"0B": Node((1,))})))
    has(verdict, valid=False, secret=(2,), play=(((0,), "0B"), ((1,), "0B")))
    assert not verdict and "missing" in verdict.reason


# ---- Strategies


def test_the_kinds_of_strategy():
    game = Game("black", 1, 2)
    tree = Tree(game=game, root=Node(question=(0,), answers={"0B": Node((1,))}))
    rules = (((0,), "0B", (1,)),)  # (question, answer, next question)
    map_ = MemoryOne(game=game, first=(0,), rules=rules)
    for strategy, kind in ((tree, "tree"), (map_, "memory-one"), (Static(game, ["0"]), "static")):
        assert isinstance(strategy, Strategy)
        has(strategy, game=game, after=(), kind=kind)
        assert (strategy.to_tree(), strategy.to_memory_one()) == (tree, map_)


def test_the_graph():
    tree = solve(SMALL, objective="average", first="01").strategy
    graph = tree.to_networkx(depth=None, text=False)
    assert isinstance(graph, networkx.DiGraph) and len(graph) == 9
    assert graph.nodes[0] == {"question": (0, 1), "secrets": 9, "can_win": True, "depth": 1}
    assert {edge["answer"] for edge in graph[0].values()} == {"0B0W", "0B1W", "0B2W", "1B0W"}
    top = tree.to_networkx(depth=1, text=True)
    assert [question for _, question in top.nodes(data="question")] == ["01"]


def test_a_strategy_from_a_function():
    tree = Tree.from_function(game=SMALL, ask=min, after=["01=1B0W"])
    assert (tree.root.question, verify(tree).total) == ((0, 0), 8)
    graph = Tree.from_function(
        Game.from_table(ANIMALS), lambda left: "swims" if left[2:] else "legs"
    )
    assert graph.to_networkx().nodes[2]["names"] == ("duck",)


def test_a_breaker():
    game, secret = Game("classic", 4, 6), (2, 5, 2, 1)
    player = breaker(name="knuth", game=game, seed=0, strategy="any")
    asked = [next(player)]
    while asked[-1] != secret:
        asked.append(player.send(game.score(asked[-1], secret)))
    assert asked[0] == (0, 0, 1, 1) and len(asked) == 5


def test_the_constructions():
    game = Game("black", 2, 9)
    has(verify(construction(game=game)), kind="memory-one", worst=10)
    assert construction_step(game=game, question="78", answer="0B") == (8, 7)


def test_a_key():
    table = ANIMALS | {"drake": {"legs": 2, "swims": "yes/no"}}
    game = Game.from_table(table, or_="/")
    assert game.scores("swims", "drake") == ["no", "yes"]
    has(result := solve(game), value=2, shared_ends=2)
    save(result.strategy, "animals.key", title="Farm")
    assert Path("animals.key").read_text("utf-8").startswith("Farm\n")


def test_a_goal_and_costs():
    table = ANIMALS | {"price": {"legs": 1.5, "swims": ""}}
    assert solve(Game.from_table(table, goal="swims", costs="price")).value == Fraction(3, 2)


# ---- Errors, and what is good to know


def test_errors_and_warnings():
    with pytest.raises(InputError, match="variant") as refusal:
        Game("chess", 2, 3)
    assert isinstance(refusal.value, ValueError)
    with pytest.warns(GametreeWarning, match="no effect"):
        solve(Game("wordle", secrets=WORDS[:2], weights={"fight": 1, "light": 9}))


def test_results_pickle_and_make_a_frame():
    results = [solve(Game("classic", 4, 6)), solve(Game.from_table(ANIMALS))]
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, copy.strategy) == (result, result.strategy)
    assert str(pickle.loads(pickle.dumps(InputError("why")))) == "why"
    frame = pandas.DataFrame(results)
    assert (list(frame["value"]), frame["symbol"][0]) == ([5, 2], "f(4,6)")


def test_what_a_notebook_shows():
    assert solve(SMALL).strategy._repr_svg_().startswith("<svg")
    assert "<table>" in rank(SMALL)._repr_html_()
