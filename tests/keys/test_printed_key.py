"""The printed key, titles, and a ranking as CSV."""

import csv
import io
import re
from pathlib import Path

import pytest
from random_keys import MIXES, random_key

from gametree import Game, InputError, load, save, solve, verify

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def printed(strategy, **options):
    """For each step's number, its question and where each answer leads."""
    save(strategy, "steps.txt", "key", **options)
    steps = {}
    for block in Path("steps.txt").read_text("utf-8").strip().split("\n\n")[1:]:
        head, *lines = block.split("\n")
        if step := re.fullmatch(r"(\d+)\. +(\S+)( \(cost .*\))?", head):
            pairs = [re.split(r" \.{3,} ", line.strip()) for line in lines]
            assert len({lead for _, lead in pairs}) == len(pairs) or options
            leads = {answer: lead for said, lead in pairs for answer in said.split(" or ")}
            steps[int(step[1])] = step[2], leads
    return steps


def ends(steps, game, secret, number=1, asked=1):
    """Where a reader may get with this secret, and after how many questions."""
    question, leads = steps[number]
    for lead in map(leads.__getitem__, game.scores(question, secret)):
        if lead.startswith("go to "):
            assert int(lead[6:]) > number
            yield from ends(steps, game, secret, int(lead[6:]), asked + 1)
        else:
            yield lead, asked


@pytest.mark.parametrize("features", MIXES[::2])
def test_each_secret_gets_to_its_goal(features):
    for seed in range(8):
        key = random_key(seed, features, most_secrets=14)
        strategy = solve(game := key.game(), objective="average", cache=False).strategy
        if not (steps := printed(strategy)):
            assert "No question is needed" in Path("steps.txt").read_text()
            continue
        assert len(set(map(str, steps.values()))) == len(steps)
        found = {secret: list(ends(steps, game, secret)) for secret in key.cells}
        assert all(key.goal(s) in end.split(" or ") for s in found for end, _ in found[s])
        assert max(asked for own in found.values() for _, asked in own) == verify(strategy).depth


def test_equal_steps_stand_once_and_answers_share_a_line():
    table = {
        f"{size}{color}": {"size": size, "color": color, "goal": color if size < 3 else "big"}
        for size in (1, 2, 3)
        for color in "ab"
    }
    strategy = solve(Game.from_table(table, goal="goal"), first="size").strategy
    save(strategy, "steps.key", title="Sizes")
    assert Path("steps.key").read_text() == (
        "Sizes\nSecrets: 6. Questions: at most 2, and 1.667 on average.\n\n"
        "1. size\n   1 or 2 ... go to 2\n   3 ........ big\n\n"
        "2. color\n   a ........ a\n   b ........ b\n"
    )
    with pytest.raises(InputError, match="a printed key, which is not read"):
        load("steps.key")


@pytest.mark.parametrize("kind", ["any", "memory-one", "static"])
def test_it_is_a_crib_for_any_strategy(kind):
    game = Game("classic", 2, 4)
    steps = printed(solve(game, kind).strategy)
    for secret in map(game.text, game.codes.each_secret()):
        assert [end for end, _ in ends(steps, game, secret)] == [secret]


def test_a_crib_is_cut_by_depth():
    tree = solve(Game("classic", 4, 6), first="0011").strategy
    ((question, leads),) = printed(tree, depth=1).values()
    assert (question, leads["1B0W"], leads["4B0W"]) == ("0011", "256 secrets left", "0011")
    assert len(printed(tree, depth=2)) == 12


@pytest.mark.parametrize("format", ["key", "svg", "dot", "graphml", "html"])
def test_a_title_stays_text(cli, format):
    out = cli(f"export --p 2 --c 2 --format {format} --title", "Pond <script>\nlife").out
    assert "Pond" in out and "life" in out and "A strategy for" not in out
    assert ("Pond <script> life" in out) == (format in ("key", "dot"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [("--title x", "a title is only for"), ("--format key --answers 2", "cuts only")],
)
def test_what_cannot_apply_is_refused(cli, options, cause):
    done = cli(f"export --p 2 --c 2 {options}")
    assert done.status == 2 and cause in done.err


def test_a_ranking_as_csv_keeps_text_as_text(cli):
    Path("t.csv").write_text('name,=cmd(),"a,b"\nx,1,1\ny,2,1\nz,?,2\n')
    out = cli("rank --table t.csv --objective average --format csv").out
    rows = [(row["question"], row["value"]) for row in csv.DictReader(io.StringIO(out))]
    assert rows == [("a,b", "5"), ("'=cmd()", "6")]
