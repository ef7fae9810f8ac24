import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pydot
import pytest

from gametree import Game, InputError, Node, Tree, load, save, solve, verify


@pytest.fixture(scope="module")
def tree():
    return solve(Game("classic", 2, 5), cache=False).strategy


@pytest.fixture
def document(tree):
    save(tree, "tree.json")
    return json.loads(Path("tree.json").read_text())


def test_json_round_trip(tree, document):
    assert (document["format"], document["version"]) == ("gametree-strategy", 5)
    assert load("tree.json") == tree


def test_a_position_is_kept():
    strategy = solve(Game("ab", 3, 5), after=[((0, 1, 2), "1b1w")]).strategy
    save(strategy, "after.json")
    assert load("after.json").after == (((0, 1, 2), "1B1W"),)
    assert verify(load("after.json")).valid


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_encodings(tree, document, encoding):
    Path("other.json").write_bytes(
        json.dumps(document, indent=1).replace("\n", "\r\n").encode(encoding)
    )
    assert load("other.json", encoding=encoding if encoding == "utf-16-be" else None) == tree


def test_verify_names_a_secret_that_fails(document, cli):
    answer, _ = document["root"]["answers"].popitem()
    Path("bad.json").write_text(json.dumps(document))
    done = cli("verify bad.json --json")
    assert (done.status, done.json["valid"]) == (1, False)
    assert Game("classic", 2, 5).score(document["root"]["question"], done.json["secret"]) == answer


def test_the_last_question_must_be_asked():
    game = Game("black", 1, 2)
    assert not verify(Tree(game, Node((0,)))).valid
    verdict = verify(Tree(game, Node((0,), {"0B": Node((1,))})))
    assert (verdict.worst, verdict.total, verdict.consistent) == (2, 3, True)


@pytest.mark.parametrize("question", [(0, 0), (0, 7), (0,), (-1, 0)])
def test_illegal_questions(question):
    assert "illegal" in verify(Tree(Game("ab", 2, 3), Node(question))).reason


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[:200], "cut off"),
        (lambda text: "", "empty"),
        (lambda text: "[]", "not an object"),
        (lambda text: '{"a":' * 100_000, "nested"),
        (lambda text: text.replace('"version": 5', '"version": 99'), "version is 99"),
        (lambda text: text.replace('"version": 5', '"version": ' + "9" * 9000), "long"),
        (lambda text: text.replace('"tree"', '"bush"'), "kind"),
        (lambda text: text.replace('"p": 2', '"p": 1000000000'), "too large"),
        (lambda text: text.replace('"p": 2', '"p": true'), "whole number"),
        (lambda text: text.replace('"p": 2', '"p": 2, "p": 3'), "twice"),
        (lambda text: text.replace("0B1W", "1B1W"), "impossible"),
        (lambda text: text.replace("[0,", "[0.5,"), "whole numbers"),
    ],
)
def test_malformed_files(document, cli, change, cause):
    Path("bad.json").write_text(change(json.dumps(document)))
    done = cli("verify bad.json")
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err


def test_the_graph(tree):
    graph = tree.to_networkx()
    assert nx.is_arborescence(graph) and graph.nodes[0]["secrets"] == 25
    assert sum(can_win for _, can_win in graph.nodes(data="can_win")) == 25
    for node, data in graph.nodes(data=True):
        assert data["secrets"] == data["can_win"] + sum(
            graph.nodes[n]["secrets"] for n in graph[node]
        )
    assert {answer for *_, answer in graph.edges(0, data="answer")} == set(tree.root.answers)
    assert len(tree.to_networkx(depth=2)) == 1 + len(tree.root.answers)


def test_dot_draws_questions_that_cannot_win_square(tree):
    save(tree, "tree.dot")
    (picture,) = pydot.graph_from_dot_file("tree.dot")
    shapes = {n: picture.get_node(str(n))[0].get_shape() for n in tree.to_networkx()}
    assert shapes == {
        n: "circle" if w else "square" for n, w in tree.to_networkx().nodes(data="can_win")
    }
    assert "square" in shapes.values()


def test_graphml(tree):
    save(tree, "tree.graphml")
    graph = nx.read_graphml("tree.graphml")
    assert len(graph) == len(tree.to_networkx()) and graph.nodes["0"]["secrets"] == 25


@pytest.mark.parametrize("graphviz", [True, False])
def test_svg(tree, graphviz, monkeypatch):
    if not graphviz:
        monkeypatch.setenv("PATH", "")
    elif not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    save(tree, "tree.svg")
    assert "25 left" in ElementTree.parse("tree.svg").getroot().itertext()


def test_a_failed_save_leaves_the_file(tree, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    Path("tree.json").write_text("precious")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(InputError, match="No space"):
        save(tree, "tree.json")
    assert [path.read_text() for path in Path().iterdir()] == ["precious"]


def test_networkx_writes_the_graph_with_text(tree):
    nx.write_graphml(tree.to_networkx(text=True), "own.graphml")
    assert nx.read_graphml("own.graphml").nodes["0"]["question"] == tree.game.text(
        tree.root.question
    )


def test_a_tall_picture_has_its_root_in_view_and_says_what_to_do(cli):
    assert "--depth" in cli("export --p 4 --c 6 -o tall.svg").err
    picture = ElementTree.parse("tall.svg").getroot()
    text = " ".join(picture.itertext())
    assert "A strategy for classic 4x6" in text and "A round question" in text and "html" in text
    root = next(group for group in picture if "1296 left" in group.itertext())
    assert float(root.get("transform").split()[1].rstrip(")")) < 200
    assert cli("export --p 4 --c 6 --depth 2 -o top.svg").err == ""


@pytest.mark.parametrize(
    ("game", "kind"),
    [
        (Game("classic", 2, 3), "any"),
        (Game("black", 2, symbols="red,light blue,green"), "memory-one"),
        (Game("wordle", symbols='node"\\é&', secrets=["node", "done", 'n"o\\', "é&é&"]), "any"),
    ],
)
def test_dot_has_the_attributes_of_graphml(game, kind):
    strategy = solve(game, kind).strategy
    save(strategy, "tree.dot")
    save(strategy, "tree.graphml")
    (dot,) = pydot.graph_from_dot_file("tree.dot", encoding="utf-8")
    graphml = nx.read_graphml("tree.graphml")
    nodes = {node.get_name(): node.get_attributes() for node in dot.get_nodes()}
    edges = {(e.get_source(), e.get_destination()): e.get_attributes() for e in dot.get_edges()}

    def require_same(read, expected):
        for name in expected.keys() - {"node_default", "edge_default"}:
            text = json.loads(read[name]) if read[name].startswith('"') else read[name]
            assert text == str(expected[name])

    assert nodes.keys() - {"graph", "node", "edge"} == set(graphml)
    assert set(edges) == set(graphml.edges)
    require_same(dot.get_attributes(), graphml.graph)
    for node in graphml:
        require_same(nodes[node], graphml.nodes[node])
    for edge in graphml.edges:
        require_same(edges[edge], graphml.edges[edge])
