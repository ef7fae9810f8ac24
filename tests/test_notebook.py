"""How values show in a notebook, and a real Jupyter kernel."""

import pickle
import re

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter
from nbclient import NotebookClient

from gametree import Game, Node, Tree, rank, review, secrets, solve, verify


def test_a_picture_and_a_bar():
    cells = [
        "from gametree import Game, solve\nsolve(Game('classic', 4, 6)).strategy",
        "import time, types, gametree.solving.limits as limits\n"
        "limits.time = types.SimpleNamespace(monotonic=time.process_time)\n"
        "solve(Game('black', 5, 7), time_limit=2.5, threads=1)",
        "from dataclasses import replace\n"
        "from gametree.solving.progress import progress_bar\n"
        "with progress_bar() as report: report(replace(_, explored=0.25))",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    shown = []

    class Client(NotebookClient):
        def process_message(self, message, *more):
            shown.append(message["content"].get("data", {}).get("text/html", ""))
            return super().process_message(message, *more)

    Client(notebook, kernel_name="python3", startup_timeout=500).execute()
    assert "1296 left" in notebook.cells[0].outputs[0].data["image/svg+xml"]
    assert any("<progress" in page and "b(5,7)" in page for page in shown)
    assert any('<progress value="0.2500"></progress> 25.0% ' in page for page in shown)
    assert "stopped by the time limit" in notebook.cells[1].outputs[-1].data["text/plain"]


GAME = Game("wordle", secrets=["abbey", "kebab", "babes"], questions=["abyss"])
MARKUP = Game("black", 1, 2, symbols=["<b>", "&"])


@pytest.mark.parametrize(
    ("make", "text"),
    [
        (lambda: solve(GAME, after=["abyss=GGYBB"]), "after abyss=GGYBB = 1; ask abbey"),
        (lambda: solve(GAME, max_questions=1), "no strategy wins within 1 question"),
        (lambda: verify(solve(GAME).strategy), "total: 5 over 3 secrets"),
        (lambda: verify(Tree(GAME, Node("abyss"))), "secret: abbey\nplay: abyss=GGYBB"),
        (lambda: solve(GAME, certificate=True).certificate, "takes at least 2 questions"),
        (lambda: verify(solve(GAME, certificate=True).certificate), "the worst case is 2"),
        (lambda: rank(GAME, objective="average"), "abyss      6  2.0000       no"),
        (lambda: rank(GAME, objective="average")[-1], "kebab: 6 (mean 2.0000)"),
        (lambda: review(GAME, ["abyss=GGYBB"]), "abyss   GGYBB      3     1  2.000"),
        (lambda: review(GAME, ["abyss=GGYBB"])[0], "abyss=GGYBB: 1 of 3 left, costs 2.000"),
        (lambda: secrets(GAME), "3 words\nabbey, babes, kebab"),
        (lambda: secrets(Game("classic", 4, 6), most=99), "0135 and 39 more"),
    ],
)
def test_values_show_in_words(make, text):
    value = make()
    for copy in (value, pickle.loads(pickle.dumps(value))):
        shown = DisplayFormatter().format(copy)[0]
        assert text in shown["text/plain"] and not re.search(r"\(\d+, ", "".join(shown.values()))
        assert ("text/html" in shown) == isinstance(value, list)


def test_programs_get_what_they_got():
    result = solve(GAME, first="kebab")
    assert result.text == "kebab" and repr(result.question) in repr(result)
    assert secrets(MARKUP) == [(0,), (1,)] and repr(secrets(MARKUP)) == "[(0,), (1,)]"


def test_symbols_stay_text():
    for table in (secrets(MARKUP), rank(MARKUP), review(MARKUP, [("<b>", "0")])):
        assert "&lt;b&gt;" in table._repr_html_()
